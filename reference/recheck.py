"""Check a certificate of optimality, in integers and fractions, with no code of the solver."""

from array import array
from fractions import Fraction
from itertools import pairwise
from math import gcd, lcm
from operator import index
from typing import Any

import numpy as np

from .errors import InputError
from .instance import Instance

FORMAT = "owa-certificate/1"


class CertificateError(InputError):
    """A certificate does not prove its claim for the instance."""


def recheck(instance: Instance, certificate: dict[str, Any]) -> Fraction:
    """The optimum, if `certificate` proves it for `instance`; otherwise a CertificateError."""
    if not isinstance(certificate, dict) or certificate.get("format") != FORMAT:
        raise InputError(f'a certificate is a JSON object with "format": "{FORMAT}"')
    try:
        return _check(instance, certificate)
    except (KeyError, TypeError, OverflowError) as error:
        raise CertificateError(f"a field is missing or of the wrong kind ({error})") from None


def _require(condition: Any, otherwise: str) -> None:
    if not condition:
        raise CertificateError(otherwise)


def _among(items: list[int], allowed: set[int]) -> list[int]:
    distinct = set(map(type, items)) <= {int} and len(set(items)) == len(items)
    _require(distinct and allowed.issuperset(items), "an item is repeated or out of place")
    return list(items)


def _coprime(numbers: Any) -> tuple[Any, Fraction]:
    """The numbers as whole multiples of the largest possible unit, and that unit."""
    top, bottom = gcd(*(x.numerator for x in numbers)) or 1, lcm(*(x.denominator for x in numbers))
    multiples = [x.numerator * bottom // (x.denominator * top) for x in numbers]
    return np.array(multiples, object), Fraction(top, bottom)


def _value(table: Any, counts: Any, weights: Any, items: list[int]) -> int:
    return int(counts @ np.sort(table[:, items], axis=1)[:, ::-1] @ weights)


def _check(instance: Instance, proof: dict[str, Any]) -> Fraction:
    table, k, everything = instance.profile.numerators, instance.k, set(range(instance.m))
    (counts, unit), (weights, weight_unit) = map(_coprime, (instance.profile.counts, instance.owa))
    drops = weights - np.append(weights[1:], 0)
    _require(min(drops) >= 0, "the weights rise, so the bounds do not hold")

    # A committee with a dropped item lacks one of K kept items that no agent values less.
    kept = everything - {item for group in proof["dropped"] for item in group["items"]}
    for group in proof["dropped"]:
        by, items = _among(group["by"], kept), _among(group["items"], everything)
        dominated = len(by) == k and (table[:, by].min(axis=1) >= table[:, items].T).all()
        _require(dominated, "a dropped item is not dominated by K others")
    committee = _among(proof["committee"], kept)
    _require(len(committee) == k, f"the committee does not have K = {k} items")
    unit *= weight_unit / instance.profile.denominator
    score = unit * _value(table, counts, weights, committee)
    _require(proof["score"] == str(score), f"the committee scores {score}, not what is claimed")

    # Renumber the kept items. Shifting a row, scaling, layering and merging keep scores in order.
    table, committee = table[:, sorted(kept)], np.searchsorted(sorted(kept), committee).tolist()
    table = table - table.min(axis=1, keepdims=True)
    table //= np.gcd.reduce(table, axis=None) or 1
    layered = {"multipliers": True, "thresholds": False}[proof["bound"]]
    masses: dict[tuple[int, ...], int] = {}
    for row, count in zip(table.tolist(), counts, strict=True):
        levels = sorted(set(row)) if layered else [0, 1]
        for below, level in pairwise(levels):
            key = tuple([int(x >= level) for x in row] if layered else row)
            masses[key] = masses.get(key, 0) + count * (level - below)
    counts, scale, top = _coprime(masses.values())[0], proof["scale"], int(table.max()) + 1
    _require(type(scale) is int and scale > 0, "the scale is not a positive integer")
    largest = scale * (weights[0] if layered else top)  # of any dual
    kind = (
        np.int64 if 4 * k * (sum(counts) + 1) * (weights[0] + 1) * top * scale < 2**63 else object
    )
    table = np.array(list(masses), kind).reshape(len(masses), len(kept)).copy(order="F")
    counts, weights, drops = (x.astype(kind) for x in (counts, weights, drops))
    best, ranks = _value(table, counts, weights, committee), np.flatnonzero(drops)

    def bound(duals: list[int], items: list[int]) -> tuple[int, list[int]]:
        """A constant and prices: `scale` times a value is at most the constant plus its prices."""
        _require(len(duals) == len(counts) * (1 if layered else len(ranks)), "duals do not fit")
        y = np.array(array("q", duals) if kind is np.int64 else [*map(index, duals)], kind)
        _require(y.min(initial=0) >= 0 and y.max(initial=0) <= largest, "a dual is out of range")
        if layered:  # s approved items earn at most y * s + the sum of (weight - y)+
            constant = np.maximum(scale * weights[:, None] - y, 0).sum(axis=0) @ counts
            return int(constant), np.einsum("ji,i", table.T[items], y * counts).tolist()
        t = y.reshape(len(ranks), len(counts))  # the l best sum to at most l * t + all (u - t)+
        excess = np.maximum(scale * table.T[items, None] - t, 0) @ counts
        return int(t @ counts @ (drops[ranks] * (ranks + 1))), (excess @ drops[ranks]).tolist()

    # Each entry stands for the committees of `fixed` plus some of `free`. None may beat `best`.
    stack, steps = [(set(), set(range(len(kept))))], iter(proof["steps"])
    while stack:
        fixed, free = stack.pop()
        room = k - len(fixed)
        if room in (0, len(free)):
            only = [*fixed, *free][:k]
            _require(_value(table, counts, weights, only) <= best, "another committee is better")
        if not 0 < room < len(free):
            continue
        step: Any = next(steps, None)
        _require(step is not None, "a branch is missing")
        if "branch" in step:
            item, *lesser = _among([step["branch"], *step["lesser"]], free)
            _require((table.T[lesser] <= table.T[item]).all(), "a lesser item is not dominated")
            stack += [(fixed, free - {item, *lesser}), (fixed | {item}, free - {item})]
            continue
        constant, prices = bound(step["duals"], [*fixed, *free])
        price = dict(zip([*fixed, *free], prices, strict=True))
        ranked = sorted(prices[len(fixed) :], reverse=True)
        gap = constant + sum(prices[: len(fixed)]) + sum(ranked[:room]) - scale * (best + 1)
        if "in" not in step:
            _require(gap < 0, "a bound does not close its branch")
            continue
        put_in, left_out = _among(step["in"], free), _among(step["out"], free)
        losses = [price[j] - ranked[room] for j in put_in]
        losses += [ranked[room - 1] - price[j] for j in left_out]
        _require(all(gap < loss for loss in losses), "a bound does not settle an item")
        stack.append((fixed | {*put_in}, free - {*put_in, *left_out}))
    _require(not list(steps), "steps are left over")
    return score
