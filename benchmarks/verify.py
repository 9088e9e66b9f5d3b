"""Time `verify`, the speed-up of a campaign on two cores, and `ratio`. Use a quiet machine.

python benchmarks/verify.py [quick] [full] [scaling] [ratio]
"""

import json
import sys
import time
from collections.abc import Iterator
from typing import Any

from measures import Row, markdown, python, seconds

CAMPAIGN = ["verify", "lemma-12", "theorem-13", "theorem-23", "--cases", "2500"]


def owa_winner(*arguments: str) -> tuple[Any, float, float]:
    """The command's JSON, its wall time, and the CPU time of all its processes."""
    started = time.monotonic()
    run = python("-m", "owa_winner.cli", *arguments, "--json")
    return json.loads(run.output), time.monotonic() - started, run.seconds


def cases_in(report: Any) -> str:
    return f"{sum(check['cases'] for c in report['claims'] for check in c['evidence']):,}"


def ledger(effort: str) -> Iterator[Row]:
    yield "Effort", "Cases", "Wall (s)", "CPU (s)"
    report, wall, cpu = owa_winner("verify", "--effort", effort, "--jobs", "2")
    yield effort, cases_in(report), seconds(wall), seconds(cpu)


def scaling() -> Iterator[Row]:
    yield "Jobs", "Cases", "Wall (s)", "CPU (s)", "Speed-up"
    runs = {jobs: owa_winner(*CAMPAIGN, "--jobs", jobs) for jobs in ("1", "2")}
    assert runs["1"][0] == runs["2"][0], "the report depends on the number of jobs"
    for jobs, (report, wall, cpu) in runs.items():
        yield jobs, cases_in(report), seconds(wall), seconds(cpu), f"{runs['1'][1] / wall:.2f}"


def ratio() -> Iterator[Row]:
    families = ("best:1", "harmonic", "geometric:2")
    yield "K", *(f"`{family}`" for family in families), "Slowest (CPU s)"
    for k in map(str, range(2, 8)):
        runs = [owa_winner("ratio", "-k", k, "--owa", family) for family in families]
        yield k, *(report["ratio"] for report, _, _ in runs), seconds(max(run[2] for run in runs))


if __name__ == "__main__":
    tables = {
        "quick": ledger("quick"),
        "full": ledger("full"),
        "scaling": scaling(),
        "ratio": ratio(),
    }
    for name in sys.argv[1:] or ["quick", "scaling", "ratio"]:
        print(markdown(tables[name]), end="\n\n", flush=True)
