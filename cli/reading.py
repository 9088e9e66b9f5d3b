"""The options that say how a file of preferences is read."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import networkx as nx

    from ..reference import Instance, Profile

ReadingOptions = dict[str, Any]


def with_reading_options(command: Callable[..., int]) -> Callable[..., int]:
    """Replace the command's keyword `reading` with the options that it stands for."""
    import functools
    import inspect

    signature = inspect.signature(command)

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> int:
        return command(**arguments, reading={})

    kept = [p for p in signature.parameters.values() if p.name != "reading"]
    wrapper.__signature__ = signature.replace(parameters=kept)  # type: ignore
    return wrapper


def load_instance(
    file: str, owa: str | None, k: int | None, reading: ReadingOptions
) -> "tuple[Instance, str]":
    """The instance, and a sentence that names the reading used."""
    from ..formats import read_instance

    return read_instance(file, owa, k), "Read by the default reading."


def load_profile(file: str, reading: ReadingOptions) -> "tuple[Profile, str]":
    from ..formats import read_profile

    return read_profile(file), "Read by the default reading."


def load_graph(file: str, reading: ReadingOptions) -> "nx.Graph":
    from ..formats import read_graph

    return read_graph(file)
