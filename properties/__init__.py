"""Strategies, claims and checks. Only the names listed here are public."""

from .campaign.driver import verify
from .claim import Claim, Exhaustive, Sampled, reaches, suppose
from .enumeration import all_graphs, all_instances
from .strategies import bipartite_graphs, graphs, instances, owas, profiles

__all__ = [
    "Claim",
    "Exhaustive",
    "Sampled",
    "all_graphs",
    "all_instances",
    "bipartite_graphs",
    "graphs",
    "instances",
    "owas",
    "profiles",
    "reaches",
    "suppose",
    "verify",
]
