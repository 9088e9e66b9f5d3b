"""The methods of `solve` that look for the optimum."""

from math import comb

from .definition import brute_force
from .errors import UndecidedError
from .instance import Instance
from .solution import Request, Solution

# About ten minutes of arithmetic on fractions.
MAX_BRUTE_FORCE_CELLS = 2 * 10**8


def by_brute_force(instance: Instance, request: Request) -> Solution:
    cells = comb(instance.m, instance.k) * len(instance.profile.counts) * instance.k
    if cells > MAX_BRUTE_FORCE_CELLS:
        raise UndecidedError(
            f"brute force over C({instance.m}, {instance.k}) committees is hopeless; "
            "use the method auto"
        )
    best, committees = brute_force(instance)
    return Solution(
        committee=committees[0],
        score=best,
        upper_bound=best,
        method="brute-force",
        committees=committees[: request.max_committees] if request.all_optima else None,
        complete=len(committees) <= request.max_committees if request.all_optima else None,
    )


def by_z3(instance: Instance, request: Request) -> Solution:
    from .smt import solve_with_z3

    return solve_with_z3(instance, request)


EXACT_METHODS = {"auto": by_brute_force, "brute-force": by_brute_force, "z3": by_z3}
