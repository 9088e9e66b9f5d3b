"""The paper's reductions, and the parts for writing one. Only the names listed here are public."""

from .biclique import maximum_edge_biclique
from .catalogue import reduction
from .construction import Agent, Construction, Dummy, padded
from .problems import Problem
from .shape import Reduced, Reduction, Size

__all__ = [
    "Agent",
    "Construction",
    "Dummy",
    "Problem",
    "Reduced",
    "Reduction",
    "Size",
    "maximum_edge_biclique",
    "padded",
    "reduction",
]
