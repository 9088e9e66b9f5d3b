/* Brute force that speaks the JSON-lines protocol.
 *
 *     cc -O2 -o solver examples/solvers/solver.c
 *     owa-winner check --cmd ./solver
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef long long number; /* no score is above 2^53 */

static number *utilities, *counts, *owa, best_score;
static int rows, m, k, *held, *best;

/* Copy the integers under `key` to `out`, and return how many there are. */
static int read_numbers(char *line, const char *key, number *out) {
    int found = 0;
    char *at = strstr(line, key) + strlen(key);
    while (*at && *at != '"') /* a value is all numbers, so the next quote ends it */
        if (*at >= '0' && *at <= '9') out[found++] = strtoll(at, &at, 10);
        else at++;
    return found;
}

static number score(void) {
    number total = 0, sorted[k];
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < k; j++) {
            number x = utilities[i * m + held[j]];
            int place = j;
            for (; place > 0 && sorted[place - 1] < x; place--) sorted[place] = sorted[place - 1];
            sorted[place] = x;
        }
        for (int j = 0; j < k; j++) total += counts[i] * owa[j] * sorted[j];
    }
    return total;
}

static void search(int size, int next) {
    if (size < k) {
        for (held[size] = next; held[size] <= m - k + size; held[size]++)
            search(size + 1, held[size] + 1);
        return;
    }
    number total = score();
    if (total > best_score) {
        best_score = total;
        memcpy(best, held, k * sizeof *held);
    }
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length;
    while ((length = getline(&line, &capacity, stdin)) > 0) {
        number id, *numbers = malloc(length * sizeof *numbers);
        if (!numbers) return 1;
        read_numbers(line, "\"id\"", &id);
        k = read_numbers(line, "\"owa\"", owa = numbers);
        rows = read_numbers(line, "\"counts\"", counts = owa + k);
        m = read_numbers(line, "\"utilities\"", utilities = counts + rows) / rows;

        int committees[2][k];
        held = committees[0];
        best = committees[1];
        best_score = -1;
        search(0, 0);

        printf("{\"id\": %lld, \"score\": %lld, \"committee\": [", id, best_score);
        for (int j = 0; j < k; j++) printf("%s%d", j ? ", " : "", best[j]);
        puts("]}");
        fflush(stdout); /* the checker waits for this line before it sends the next */
        free(numbers);
    }
    free(line);
    return 0;
}
