"""The bound for nonincreasing weights: look for good duals in floats, then price in integers.

The search for duals is the primal-dual hybrid gradient method on the linear relaxation, in which
a committee holds a share of each item. Nothing rests on its converging.
"""

import numpy as np

from ..integers import Array
from .nodes import Bounds, Nodes, priced_bounds
from .relaxations import Relaxation

ROUNDS = 4
STEPS = 4
BOLDNESS = 1.0
POWER = 3
NEWTON = 2
_TINY = np.float32(1e-20)


class Descent:
    def __init__(self, relaxation: Relaxation, k: int) -> None:
        self.relaxation, self.k = relaxation, k
        self.batch_size = relaxation.batch_size
        self.node_cost = ROUNDS * STEPS * relaxation.step_cost
        self.start = relaxation.start
        self.direction = np.cos(np.arange(len(relaxation.all_columns), dtype=np.float32) ** 2)
        self.items = np.zeros(0, np.intp)

    def __call__(self, nodes: Nodes, wanted: int) -> Bounds:
        relaxation = self.relaxation
        items = np.flatnonzero((nodes.fixed | nodes.free).any(axis=0))
        if not np.array_equal(items, self.items):
            self.items = items
            relaxation.focus(items)
        shares = np.zeros_like(nodes.shares)
        with np.errstate(all="ignore"):
            duals, shares[:, items] = self._descend(
                nodes.fixed[:, items],
                nodes.free[:, items],
                nodes.shares[:, items],
                nodes.duals,
                wanted / relaxation.unit,
            )
            shares[~np.isfinite(shares)] = 0
            duals[~np.isfinite(duals)] = 0
            evidence, constant, some_prices = relaxation.exact(duals, items)
        prices = np.zeros(shares.shape, some_prices.dtype)
        prices[:, items] = some_prices
        whole, with_item, without_item = (
            bound // relaxation.scale for bound in priced_bounds(constant, prices, nodes, self.k)
        )
        appeal = shares + (prices / (prices.max() + 1)).astype(np.float32) * PRICE_WEIGHT
        return Bounds(whole, with_item, without_item, appeal, shares, duals, evidence)

    def _rates(self, duals: Array, free: Array) -> Array:
        """The longest stable step for each item's share, by the power method."""
        matrix = self.relaxation.coupling(duals)
        own = np.einsum("ij,ij->i", matrix, matrix)
        rates = free / (own + own[free].mean() + _TINY)
        vector, stretch = self.direction[self.items] + np.float32(1e-3), 1
        for _ in range(POWER):
            vector = rates * (vector - rates @ vector / rates.sum())
            size = np.sqrt(vector @ (vector / (rates + _TINY)))
            vector = matrix @ (vector / (size + _TINY) @ matrix)
            centred = vector - rates @ vector / rates.sum()
            stretch = np.sqrt(rates @ centred**2)
        self.direction[self.items] = np.nan_to_num(vector / (np.abs(vector).max() + _TINY))
        return rates * (BOLDNESS / np.fmax(stretch, np.float32(0.1)))

    def _descend(
        self, fixed: Array, free: Array, shares: Array, duals: Array, target: float
    ) -> tuple[Array, Array]:
        """The best duals seen for each subproblem, and its last shares."""
        relaxation = self.relaxation
        room = self.k - fixed.sum(axis=1)
        duals = relaxation.tightened(duals, fixed, free, room)
        rates = free * self._rates(duals[:: len(duals) // 8 + 1], free.any(axis=0))
        low, high = fixed.astype(np.float32), (fixed | free).astype(np.float32)
        shares = shares.clip(low, high)
        best_duals, last_shares = duals.copy(), shares.copy()
        best = np.full(len(duals), np.inf, np.float32)
        rows = np.arange(len(duals))
        for round_ in range(ROUNDS + 1):
            constant, prices = relaxation.constant_and_prices(duals)
            ranked = np.sort(prices * (high - low), axis=1)[:, : -self.k - 1 : -1].cumsum(axis=1)
            bound = constant + (prices * low).sum(axis=1) + ranked[np.arange(len(rows)), room - 1]
            better = bound < best[rows]
            best[rows[better]], best_duals[rows[better]] = bound[better], duals[better]
            last_shares[rows] = shares
            going = bound >= target * (1 - 1e-6)
            if round_ == ROUNDS or not going.any():
                break
            if not going.all():
                rows, room, duals, prices, shares, rates, low, high = (
                    x[going] for x in (rows, room, duals, prices, shares, rates, low, high)
                )
            for step in range(STEPS):
                if step:
                    prices = relaxation.prices(duals)
                shifted = _shifted(shares, prices, rates, low, high, self.k)
                duals, shares = relaxation.moved(duals, 2 * shifted - shares), shifted
        return best_duals, last_shares


PRICE_WEIGHT = 0.1


def _shifted(shares: Array, prices: Array, rates: Array, low: Array, high: Array, k: int) -> Array:
    """Move shares to items above a break-even price, set by Newton's method to keep their sum."""
    ones = np.ones(shares.shape[1], np.float32)
    damped = rates * np.float32(0.02)
    aim = shares + rates * prices
    inner = np.where((shares > 0) & (shares < 1), rates, damped)
    slope = inner @ ones + _TINY
    excess = (inner * prices + shares) @ ones - k
    for step in range(NEWTON + 1):
        aim -= rates * (excess / slope)[:, None]
        shares = np.minimum(np.maximum(aim, low), high)
        if step < NEWTON:
            excess = shares @ ones - k
            # One step moves no share by more than the whole excess, or by more than 1.
            slope = (
                np.maximum(
                    (rates * (shares == aim)) @ ones, rates.max(axis=1) * np.maximum(1, abs(excess))
                )
                + _TINY
            )
    return shares
