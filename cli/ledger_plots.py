"""The plots of the report, as SVG images. They use floats, and decide nothing."""

from base64 import b64encode
from io import BytesIO
from math import log10
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..properties.campaign.results import Result
from ..properties.tally import Tally
from .ledger_words import counted

_INK, _GREY, _FORBIDDEN = "#1f5fa8", "#555555", "#f6e3e1"
_LEVELS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99]


class Plot(NamedTuple):
    title: str
    caption: str
    source: str


def theorem_25_bound(beta: Any, gamma: Any, k_over_ell: Any) -> Any:
    return beta * (1 - np.exp(-gamma * k_over_ell))


def observed_ratios(result: Result) -> Plot | None:
    """Each passing case's ratio against its guarantee; None if the claim has no guarantee."""
    total = Tally()
    for evidence in result.evidence:
        total.add(evidence.tally)
    if not total.closest:
        return None
    guarantees, ratios = np.array(list(total.observed), dtype=float).T / 100
    top = max(1, ratios.max())
    axes = _axes("guarantee", "observed ratio", (3.1, 2.9))
    axes.fill_between([0, top], [0, top], color=_FORBIDDEN, linewidth=0)
    axes.plot([0, top], [0, top], color=_GREY, linewidth=0.8)
    axes.text(0.96, 0.04, "would fail", color=_GREY, ha="right", transform=axes.transAxes)
    sizes = [6 + 14 * log10(times) for times in total.observed.values()]
    axes.scatter(guarantees, ratios, sizes, _INK, alpha=0.55, linewidths=0, clip_on=False)
    axes.set(xlim=(0, top * 1.03), ylim=(0, top * 1.03))
    ratio, guarantee = float(total.closest.ratio), float(total.closest.guarantee)
    cases = counted(total.observed.total(), "case")
    caption = f"{cases}; the closest is {ratio:.3f} against {guarantee:.3f}"
    return Plot(result.claim.id, caption, _data_url(axes))


def figure_1() -> list[Plot]:
    share = np.linspace(0, 1, 101)
    panels = []
    for letter, k_over_ell in zip("ab", (5, 10), strict=True):
        bound = theorem_25_bound(share[:, None], share, k_over_ell)
        image = _contours(share, bound, "β")
        panels.append(Plot(f"({letter})", f"β against γ, for K/ℓ = {k_over_ell}", image))
    k_over_ell = np.linspace(1, 30, 101)
    for letter, beta in zip("cd", (1, 0.8), strict=True):
        bound = theorem_25_bound(beta, share, k_over_ell[:, None])
        image = _contours(k_over_ell, bound, "K/ℓ", ceiling=beta)
        panels.append(Plot(f"({letter})", f"K/ℓ against γ, for β = {beta}", image))
    return panels


def _contours(heights: np.ndarray, bound: np.ndarray, label: str, ceiling: float = 1) -> str:
    axes = _axes("γ", label, (4.6, 3.5))
    gammas = np.linspace(0, 1, bound.shape[1])
    levels = [level for level in _LEVELS if level < ceiling]
    lines = axes.contour(gammas, heights, bound, levels, colors=_INK, linewidths=1)
    axes.clabel(lines, fmt="%g", fontsize=8, colors="black")
    return _data_url(axes)


def _axes(x_label: str, y_label: str, inches: tuple[float, float]) -> Axes:
    axes = Figure(inches, layout="constrained").subplots()
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _data_url(axes: Any) -> str:
    """With no date and no random ids in it, the same run gives the same page."""
    image = BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "owa-winner"}):
        axes.figure.savefig(image, format="svg", metadata={"Date": None, "Creator": None})
    return "data:image/svg+xml;base64," + b64encode(image.getvalue()).decode()
