"""Brute force in plain Python: right, and too slow for the large cases, which are skipped."""

from itertools import combinations


def solve(utilities: list[list[int]], counts: list[int], owa: list[int], k: int) -> tuple[int, ...]:
    def score(committee: tuple[int, ...]) -> int:
        total = 0
        for row, count in zip(utilities, counts, strict=True):
            best_first = sorted((row[item] for item in committee), reverse=True)
            total += count * sum(w * x for w, x in zip(owa, best_first, strict=True))
        return total

    return max(combinations(range(len(utilities[0])), k), key=score)
