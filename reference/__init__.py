"""The OWA-Winner problem and its solvers. Only the names listed here are public."""

from .algorithm_1 import greedy_outcomes, greedy_trace
from .definition import brute_force, score
from .errors import InputError, UndecidedError
from .instance import Instance
from .methods import solve
from .profile import Profile
from .recheck import CertificateError, recheck
from .solution import Solution
from .weights import owa_weights

__all__ = [
    "CertificateError",
    "InputError",
    "Instance",
    "Profile",
    "Solution",
    "UndecidedError",
    "brute_force",
    "greedy_outcomes",
    "greedy_trace",
    "owa_weights",
    "recheck",
    "score",
    "solve",
]
