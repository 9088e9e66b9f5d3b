"""One door to every method."""

from .errors import InputError, shown
from .exact_methods import EXACT_METHODS
from .instance import Instance
from .paper_methods import PAPER_METHODS
from .rationals import Number, exact, whole
from .solution import Progress, Request, Solution

METHODS = EXACT_METHODS | PAPER_METHODS


def solve(
    instance: Instance,
    method: str = "auto",
    *,
    all_optima: bool = False,
    max_committees: int = 1000,
    time_limit: float | None = None,
    certify: bool = False,
    epsilon: Number | None = None,
    progress: Progress | None = None,
) -> Solution:
    """Find a committee; by default an optimal one, by the fastest exact method.

    `all_optima` lists the ties, up to `max_committees`. After `time_limit` seconds the best
    committee so far is returned as feasible. `certify` adds a proof for `recheck`. `epsilon` is
    the loss that a PTAS may accept. `progress` is called with the best score and bound so far.

    >>> solution = solve(Instance([[1, 1, 0], [0, 0, 1]], "pav", k=2), all_optima=True)
    >>> solution.status, str(solution.score), solution.committees
    ('optimal', '2', [(0, 2), (1, 2)])
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve needs an Instance, not {shown(instance)}")
    if method not in METHODS:
        raise InputError(f"the method {shown(method)} is unknown; choose from {', '.join(METHODS)}")
    if all_optima and method not in EXACT_METHODS:
        raise InputError(f"the method {method} cannot list all optima; use auto")
    request = Request(
        all_optima=all_optima,
        max_committees=whole(max_committees, "the cap on committees"),
        time_limit=None if time_limit is None else float(exact(time_limit, "the time limit")),
        certify=certify,
        epsilon=None if epsilon is None else exact(epsilon, "epsilon"),
        progress=progress,
    )
    return METHODS[method](instance, request)
