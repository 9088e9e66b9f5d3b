"""Theorem 11's program on HiGHS. Floats find the committee, so it is rescored and not trusted."""

import time
from typing import Any

import highspy
import numpy as np

from .definition import score
from .ilp import Program, decimal_shift, program
from .instance import Instance
from .lazy_greedy import lazy_greedy
from .problem import Problem
from .solution import Request, Solution, approximate


def _loaded(model: Program) -> Any:
    highs: Any = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 0.0)
    size, scale = len(model.objective), 10 ** decimal_shift(model.objective)
    everything = np.arange(size, dtype=np.int32)
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, everything, np.array([c / scale for c in model.objective]))
    highs.changeColsIntegrality(size, everything, np.ones(size, np.uint8))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for _, variables, coefficients, relation, bound in model.constraints:
        rows, width = variables.shape
        upper = np.full(rows, float(bound))
        lower = upper if relation == "=" else np.full(rows, -highspy.kHighsInf)
        starts = np.arange(rows, dtype=np.int32) * width
        entries = variables.ravel().astype(np.int32), coefficients.ravel().astype(float)
        highs.addRows(rows, lower, upper, variables.size, starts, *entries)
    return highs


def _run(highs: Any, interruptible: bool) -> None:
    """HiGHS works in a thread, so that Ctrl-C is heard."""
    highs.HandleUserInterrupt = True
    highs.startSolve()
    try:
        while not highs.wait(0.1)[0]:
            pass
    except KeyboardInterrupt:
        highs.cancelSolve()
        highs.wait()
        if not interruptible:
            raise


def solve_with_highs(instance: Instance, request: Request) -> Solution:
    started = time.monotonic()
    highs = _loaded(program(Problem.of(instance).merged()))
    if request.time_limit is not None:
        left = request.time_limit - (time.monotonic() - started)
        highs.setOptionValue("time_limit", max(0.0, left))
    _run(highs, request.interruptible)
    status, values = highs.getModelStatus(), highs.getSolution().col_value
    found = tuple(j for j, x in enumerate(values[: instance.m]) if x > 0.5)
    if status == highspy.HighsModelStatus.kOptimal and len(found) == instance.k:
        note = "HiGHS found no better committee; it works in floating point, so that is no proof."
        return approximate(instance, found, "ilp", None, note)
    stopped = f"HiGHS stopped without an optimum ({highs.modelStatusToString(status).lower()})"
    greedy = tuple(lazy_greedy(instance))
    if len(found) == instance.k and score(instance, found) >= score(instance, greedy):
        return approximate(instance, found, "ilp", None, f"{stopped}.")
    return approximate(instance, greedy, "ilp", None, f"{stopped}; this committee is greedy's.")
