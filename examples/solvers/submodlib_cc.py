"""submodlib's greedy facility location, which is 1-best. Check it with --promise greedy --owa cc.

It computes in single precision, so add --max-score 2^24.
"""

import numpy as np
from submodlib import FacilityLocationFunction


def solve(utilities: list[list[int]], counts: list[int], k: int) -> object:
    kernel = np.array(utilities, float) * np.array(counts)[:, None]
    rows, items = kernel.shape
    if k == items:
        return {"skip": "submodlib needs K below the number of items"}
    function = FacilityLocationFunction(items, "dense", separate_rep=True, n_rep=rows, sijs=kernel)
    return [item for item, _ in function.maximize(k, "LazyGreedy", show_progress=False)]
