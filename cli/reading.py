"""The options that say how a file of preferences is read."""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..reference import Instance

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
    from ..reference import Instance, Profile

    with open(file) as f:
        fields = json.load(f)
    profile = Profile(fields["utilities"], fields.get("counts"), fields.get("items"))
    return Instance(profile, owa or fields["owa"], k), "JSON"
