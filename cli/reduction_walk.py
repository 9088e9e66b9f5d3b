"""A reduction, step by step in the terminal."""

from ..reductions import Reduced
from ..reductions.folding import Column, agent_label, columns, counted, grouped
from ..reductions.shape import Answer
from ..reference.definition import owa_value
from .reduction_list import headline
from .reduction_sources import Source
from .reduction_steps import Sweep, steps
from .terminal import paragraph, plain, say

_MOST_ROWS = 40
_MOST_WIDTH = 120


def walk(reduced: Reduced, answer: Answer, source: Source, sweep: Sweep) -> None:
    say(f"{headline(reduced.reduction.name)}, on {source.title}", "bold")
    if source.reading:
        paragraph(source.reading)
    for number, step in enumerate(steps(reduced, answer, sweep), 1):
        say()
        say(f"{number}. {step.title}", "bold")
        paragraph(step.text, 3)
        if step.title == "Agents":
            say()
            _show_table(reduced, answer.found.committee)


def _show_table(reduced: Reduced, committee: tuple[int, ...]) -> None:
    """Laid out by hand, since a utility table must not have its cells wrapped."""
    instance, profile = reduced.instance, reduced.instance.profile
    rows, weighted = len(profile.counts), set(profile.counts) != {1}
    chosen = profile.columns(committee)

    def line(i: int, shown: list[Column]) -> list[str]:
        label = agent_label(reduced.construction.agents[i], i)
        cells = [column.cell(profile, i) for column in shown]
        earned = grouped(owa_value(instance.owa, chosen[i]))
        return [label, *[grouped(profile.counts[i])] * weighted, *cells, earned]

    every = columns(reduced, committee)
    # The gadgets' agents come last, so a long table keeps both of its ends.
    kept = range(rows) if rows <= _MOST_ROWS else [*range(8), *range(rows - 4, rows)]
    shown = every[: _MOST_WIDTH // 3]
    while True:
        marked = ["*" * (column.positions[0] in committee) + column.label for column in shown]
        header = ["Agent", *["Count"] * weighted, *marked, "Earns"]
        grid = [list(map(plain, cells)) for cells in (header, *(line(i, shown) for i in kept))]
        widths = [max(map(len, cells)) for cells in zip(*grid, strict=True)]
        if sum(widths) + 2 * len(widths) <= _MOST_WIDTH or len(shown) == 1:
            break
        shown = shown[:-1]
    for place, (label, *cells) in enumerate(grid):
        if place == 9 and len(kept) < rows:
            say("   …")
        padded = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True))
        say("   " + "  ".join([label.ljust(widths[0]), *padded]), None if place else "bold")
    say()
    note = "Items with * form the committee of step 7. “Earns” is what one agent gets from it."
    if len(kept) < rows or len(shown) < len(every):
        note += (
            f" The whole table has {counted(rows, 'row')} and {counted(instance.m, 'item')}; "
            "--out writes it."
        )
    paragraph(note, 3)
