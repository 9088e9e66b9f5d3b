"""The seeded instances of the solver's benchmark."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from owa_winner.reference import Instance

SEEDS = (0, 1, 2)


def _distances(rng: Generator, n: int, m: int) -> np.ndarray:
    return np.linalg.norm(rng.random((n, 1, 2)) - rng.random((m, 2)), axis=2)


def _borda(closeness: np.ndarray) -> np.ndarray:
    return closeness.argsort(axis=1).argsort(axis=1)


def independent(rng: Generator, n: int, m: int) -> np.ndarray:
    return rng.random((n, m)) < 0.2


def euclidean(rng: Generator, n: int, m: int) -> np.ndarray:
    return _distances(rng, n, m) < 0.25


def resampling(rng: Generator, n: int, m: int) -> np.ndarray:
    """Each cell of one central ballot is drawn afresh with chance 1/2; p is 0.2."""
    central = rng.permutation(m) < m // 5
    return np.where(rng.random((n, m)) < 0.5, independent(rng, n, m), central)


def uniform_borda(rng: Generator, n: int, m: int) -> np.ndarray:
    return _borda(rng.random((n, m)))


def euclidean_borda(rng: Generator, n: int, m: int) -> np.ndarray:
    return _borda(-_distances(rng, n, m))


class Family(NamedTuple):
    title: str
    owa: str
    model: Callable[[Generator, int, int], np.ndarray]
    n: int
    m: int
    k: int

    @property
    def name(self) -> str:
        return f"{self.title}, {self.n} × {self.m}, {self.k}"

    @property
    def approval(self) -> bool:
        return self.model not in (uniform_borda, euclidean_borda)

    def instance(self, seed: int) -> Instance:
        return Instance(self.model(np.random.default_rng(seed), self.n, self.m), self.owa, self.k)


FAMILIES = [
    Family("PAV, independent", "pav", independent, 100, 30, 8),
    Family("PAV, independent", "pav", independent, 300, 50, 10),
    Family("PAV, Euclidean", "pav", euclidean, 300, 60, 10),
    Family("PAV, Euclidean", "pav", euclidean, 2000, 200, 20),
    Family("PAV, resampling", "pav", resampling, 1000, 100, 10),
    Family("CC, independent", "cc", independent, 200, 50, 6),
    Family("CC, Euclidean", "cc", euclidean, 1000, 100, 6),
    Family("Borda 1-best, uniform", "cc", uniform_borda, 100, 30, 6),
    Family("Borda harmonic, uniform", "harmonic", uniform_borda, 100, 30, 6),
    Family("Borda 1-best, Euclidean", "cc", euclidean_borda, 200, 100, 10),
    Family("Borda harmonic, Euclidean", "harmonic", euclidean_borda, 200, 100, 10),
]
