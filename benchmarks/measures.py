"""Time a call or a process, and print a table."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from math import inf
from typing import Any, NamedTuple

Row = tuple[str, ...]

# A process counts its parent's peak memory as its own, so a small parent starts it.
_LAUNCHER = """
import os, sys
_, status, use = os.wait4(os.spawnv(os.P_NOWAIT, sys.executable, sys.argv[1:]), 0)
print(use.ru_utime + use.ru_stime, use.ru_maxrss * 1024 / 1e6)
sys.exit(status != 0)
"""


class Run(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def timed(function: Callable[..., Any], *args: Any, repeats: int = 1, **options: Any) -> Any:
    """The function's result, and its least CPU time."""
    result, least = None, inf
    for _ in range(repeats):
        started = time.process_time()
        result = function(*args, **options)
        least = min(least, time.process_time() - started)
    return result, least


def python(*arguments: str | os.PathLike[str]) -> Run:
    """Run a new interpreter, and measure the whole process."""
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, *arguments]
    printed = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    output, _, use = printed.rstrip().rpartition("\n")
    return Run(output, *map(float, use.split()))


def seconds(*times: float) -> str:
    return ", ".join(f"{time:.3f}" if time < 1 else f"{time:.1f}" for time in times)


def markdown(rows: Iterable[Row]) -> str:
    header, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])
