"""A reduction, step by step in the terminal."""

from ..reductions import Reduced
from ..reductions.shape import Answer
from .reduction_sources import Source
from .terminal import say


def walk(reduced: Reduced, answer: Answer, source: Source, sweep: dict[int, Answer]) -> None:
    say(f"{reduced.reduction.result} on {source.title}: score {answer.found.score}")
