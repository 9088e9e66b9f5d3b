"""Greedy in NumPy. It keeps the promise `greedy`, and the check shows that it is not `optimal`."""

import numpy as np


def solve(utilities: list[list[int]], counts: list[int], owa: list[int], k: int) -> list[int]:
    table = np.array(utilities)
    chosen: list[int] = []
    for size in range(1, k + 1):
        free = [item for item in range(table.shape[1]) if item not in chosen]
        ascending = np.sort(table[:, [[*chosen, item] for item in free]])
        scores = counts @ (ascending @ owa[:size][::-1])
        chosen.append(free[scores.argmax()])
    return chosen
