"""`owa-winner verify`: run the paper's claims, or your own."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Argument, Option

from .terminal import Exit, JsonFlag, emit_json, note, progress, say, table

if TYPE_CHECKING:
    from ..properties.campaign.plan import Plan, Shard
    from ..properties.campaign.pools import Pool
    from ..properties.campaign.results import Result
    from ..properties.tally import Tally

EXAMPLES = """
owa-winner verify
owa-winner verify theorem-11
owa-winner verify --effort full --html report.html
owa-winner verify examples/conjectures.py:greedy_gets_nine_tenths
owa-winner verify theorem-13 theorem-25 --seconds 600 --results campaign.jsonl
"""


def command(
    claims: Annotated[
        list[str] | None,
        Argument(metavar="[CLAIM]...", help="An id such as lemma-12, or your own MODULE:OBJECT."),
    ] = None,
    effort: Annotated[
        str, Option(metavar="quick|full", help="Full samples ten times more and lists further.")
    ] = "quick",
    seed: Annotated[int, Option(metavar="N", help="The seed of all sampling.")] = 0,
    jobs: Annotated[
        int | None, Option(metavar="N", help="Local processes.  [default: the usable cores]")
    ] = None,
    cases: Annotated[
        int | None, Option(metavar="N", help="Draw N cases for each sampled check.")
    ] = None,
    seconds: Annotated[
        float | None, Option(metavar="S", help="Sample for S seconds; with --cases, at most S.")
    ] = None,
    witness_dir: Annotated[
        str, Option(metavar="FOLDER", help="Where the case of a failure is saved.")
    ] = ".",
    only_list: Annotated[bool, Option("--list", help="List the claims, and run none.")] = False,
    as_json: JsonFlag = False,
) -> int:
    """Check the paper's claims, and say how far the evidence reaches.

    With no CLAIM it runs them all; with one, it explains that one in full. A repaired erratum
    leaves the exit status 0. A failure makes it 1, and an undecided claim or a run cut short, 3.
    """
    from ..properties.campaign.driver import drive
    from ..properties.campaign.plan import Plan
    from ..properties.campaign.results import Gathered
    from ..properties.campaign.selection import select
    from ..reference import InputError, UndecidedError
    from .ledger_fields import claim_fields, versions

    plan = Plan(select(claims or []), cast(Any, effort), seed, cases, seconds)
    if only_list:
        return _list(plan, as_json)
    if not Path(witness_dir).is_dir():
        raise InputError(f"{witness_dir}: there is no such folder")
    gathered, cut = Gathered(plan), ""
    with progress("starting") as show:

        def keep(shard: "Shard", tally: "Tally") -> None:
            show(f"{gathered.shards:,} shards, {gathered.cases:,} cases: {shard.check.claim}")

        try:
            drive(gathered, _pool(plan, jobs), keep)
        except KeyboardInterrupt:
            cut = "interrupted"
        except UndecidedError as reason:
            cut = str(reason)
    found = gathered.results()
    report = {
        "claims": [claim_fields(result) for result in found],
        "complete": not cut,
        "effort": effort,
        "seed": seed,
        "command": shlex.join(["owa-winner", "verify", *(claims or [])]),
        "versions": versions(),
    }
    _save_witnesses(found, report["claims"], Path(witness_dir))
    if as_json:
        emit_json(report)
    else:
        _show(report)
    if any(result.verdict == "failed" for result in found):
        return Exit.FAILED
    return Exit.OK if all(found) and not cut else Exit.UNDECIDED


def _list(plan: "Plan", as_json: bool) -> int:
    listed = [{"id": claim.id, "statement": claim.statement} for _, claim in plan.claims]
    if as_json:
        emit_json({"claims": listed})
    else:
        table(["claim", "statement"], (list(claim.values()) for claim in listed))
    return Exit.OK


def _pool(plan: "Plan", jobs: int | None) -> "Pool":
    from ..properties.campaign.pools import LocalProcesses, ThisProcess, usable_cores
    from ..reference.rationals import whole

    if jobs is None:
        small = len(plan.claims) == 1 and plan.effort == "quick" and plan.cases is None
        jobs = 1 if small and plan.seconds is None else usable_cores()
    # Only another process can be stopped when the time is up.
    if whole(jobs, "--jobs") == 1 and plan.seconds is None:
        return ThisProcess(plan)
    return LocalProcesses(jobs)


def _save_witnesses(found: "list[Result]", claims: list[dict[str, Any]], folder: Path) -> None:
    from ..properties.campaign.witnesses import portable, save
    from ..reference import InputError

    for result, claim in zip(found, claims, strict=True):
        for evidence, check in zip(result.evidence, claim["evidence"], strict=True):
            failure = evidence.tally.failure
            if failure and (witness := portable(failure.case)).file:
                try:
                    check["failure"]["file"] = str(save(witness, claim["id"], folder))
                except InputError as error:
                    note(f"The witness was not saved. {error}")


def _show(report: dict[str, Any]) -> None:
    from .ledger_report import show_claim, show_ledger
    from .ledger_words import summary

    if len(report["claims"]) == 1:
        show_claim(report["claims"][0])
    else:
        show_ledger(report)
    say()
    say(f"{summary(report)} Effort {report['effort']}, seed {report['seed']}.")
