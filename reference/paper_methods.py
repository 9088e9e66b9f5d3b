"""The methods of `solve` that are the paper's algorithms."""

from .algorithm_1 import greedy_trace
from .instance import Instance
from .solution import Request, Solution, approximate


def by_greedy(instance: Instance, request: Request) -> Solution:
    picks = tuple(step.item for step in greedy_trace(instance))
    return approximate(instance, picks, "greedy", None)


PAPER_METHODS = {"greedy": by_greedy}
