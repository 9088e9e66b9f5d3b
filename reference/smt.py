"""An exact solver on Z3, for any weights. It shares no scoring code with brute force.

A row of utilities is a positive sum of approval ballots, one for each of its levels, and a
ballot earns the l-th weight when it approves at least l chosen items. So nothing is sorted.
"""

import time
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

import z3

from .errors import UndecidedError
from .instance import Committee, Instance
from .rationals import over_one_denominator
from .solution import Request, Solution


def _layers(instance: Instance, counts: list[int]) -> Counter[Committee]:
    """The mass of each approval ballot."""
    masses: Counter[Committee] = Counter()
    for count, row in zip(counts, instance.profile.numerators.tolist(), strict=True):
        for below, level in pairwise(sorted({0, *row})):
            masses[tuple(j for j, x in enumerate(row) if x >= level)] += count * (level - below)
    return masses


class _Encoding:
    """Committees as models of a Z3 solver, with the score as an integer term."""

    def __init__(self, instance: Instance, time_limit: float | None) -> None:
        self.deadline = None if time_limit is None else time.monotonic() + time_limit
        context = z3.Context()
        self.chosen = [z3.Bool(f"chosen_{j}", context) for j in range(instance.m)]
        counts, count_scale = over_one_denominator(instance.profile.counts)
        weights, weight_scale = over_one_denominator(instance.owa)
        self.unit = Fraction(1, count_scale * weight_scale * instance.profile.denominator)
        self.ceiling = 0
        zero = z3.IntVal(0, context)
        terms: list[Any] = [zero]
        for ballot, mass in _layers(instance, counts).items():
            approved = [self.chosen[j] for j in ballot]
            for ell, weight in enumerate(weights[: len(ballot)], 1):
                if mass * weight:
                    reward = z3.IntVal(mass * weight, context)
                    terms.append(z3.If(z3.AtLeast(*approved, ell), reward, zero))
                    self.ceiling += mass * weight
        self.total: Any = z3.Sum(terms)
        self.solver = z3.Solver(ctx=context)
        self.solver.add(z3.AtLeast(*self.chosen, instance.k), z3.AtMost(*self.chosen, instance.k))

    def find(self, condition: Any) -> tuple[Committee, int] | None:
        """A committee that meets `condition`, and its total; None only if Z3 proves none."""
        if self.deadline is not None:
            left = min(self.deadline - time.monotonic(), 2**21)  # Z3 takes 32-bit milliseconds
            self.solver.set(timeout=max(1, int(1000 * left)))
        verdict = self.solver.check(condition)
        if verdict == z3.unsat:
            return None
        if verdict != z3.sat:
            raise UndecidedError(f"Z3 stopped without an answer ({self.solver.reason_unknown()})")
        model = self.solver.model()
        committee = tuple(j for j, x in enumerate(self.chosen) if z3.is_true(model.eval(x, True)))
        total: Any = model.eval(self.total, True)
        return committee, total.as_long()

    def forbid(self, committee: Committee) -> None:
        self.solver.add(z3.Or([z3.Not(self.chosen[j]) for j in committee]))


def solve_with_z3(instance: Instance, request: Request) -> Solution:
    """Ask for a better committee until Z3 proves that there is none."""
    encoding = _Encoding(instance, request.time_limit)
    best, total, bound = (), -1, encoding.ceiling
    notes: tuple[str, ...] = ()
    try:
        while better := encoding.find(encoding.total > total):
            best, total = better
            if request.progress:
                request.progress(total * encoding.unit, bound * encoding.unit)
        bound = total
    except UndecidedError as stop:
        if not best:
            raise
        notes = (f"{stop}.",)
    solution = Solution(
        committee=best,
        score=total * encoding.unit,
        upper_bound=bound * encoding.unit,
        method="z3",
        notes=notes,
    )
    if not request.all_optima:
        return solution
    ties, complete = [best], False
    try:
        while total == bound:
            encoding.forbid(ties[-1])
            tie = encoding.find(encoding.total == total)
            complete = tie is None
            if tie is None or len(ties) == request.max_committees:
                break
            ties.append(tie[0])
    except UndecidedError as stop:
        notes = (f"{stop}.",)
    return replace(
        solution, committee=min(ties), committees=sorted(ties), complete=complete, notes=notes
    )
