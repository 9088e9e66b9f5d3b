"""Write a file whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from uuid import uuid4

from ..reference import InputError

FilePath = str | os.PathLike[str]


def check_destination(path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
    """Refuse a destination that cannot work. Call it before long work, so that none is lost."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"{path}: it is a folder, so it cannot be written")
    if not target.resolve().parent.is_dir():
        raise InputError(f"{path}: its folder does not exist")
    if target.exists() and any(Path(x).exists() and target.samefile(x) for x in inputs):
        raise InputError(f"{path}: it is an input of this command, so it is not overwritten")


def write_text(path: FilePath, text: str, inputs: Iterable[FilePath] = ()) -> None:
    check_destination(path, inputs)
    target = Path(path).resolve()
    draft = target.with_name(f".{uuid4().hex}.tmp")
    try:
        with draft.open("x", encoding="utf-8", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror})") from None
    finally:
        draft.unlink(missing_ok=True)
