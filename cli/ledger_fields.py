"""The results of `verify` as plain data: the JSON output, and what the terminal and page show."""

import platform
from importlib.metadata import version
from typing import Any

from ..properties.campaign.results import Evidence, Result
from ..properties.claim import Erratum, Proved
from ..properties.tally import show

Fields = dict[str, Any]
_LIBRARIES = ("hypothesis", "z3-solver", "highspy", "networkx", "numpy")


def versions() -> dict[str, str]:
    ours = {"owa-winner": version("owa-winner"), "python": platform.python_version()}
    return ours | {name: version(name) for name in _LIBRARIES}


def claim_fields(result: Result) -> Fields:
    return {
        "id": result.claim.id,
        "verdict": result.verdict,
        "statement": result.claim.statement,
        "not_run": result.claim.not_run,
        "evidence": [_evidence_fields(evidence) for evidence in result.evidence],
    }


def _evidence_fields(evidence: Evidence) -> Fields:
    check, tally = evidence.check, evidence.tally
    fields: Fields = {
        "kind": check.kind,
        "cases": tally.cases,
        "scope": evidence.scope,
        "set_aside": tally.set_aside,
        "labels": dict(sorted(tally.labels.items())),
    }
    if tally.closest:
        fields["closest"] = {key: str(value) for key, value in tally.closest._asdict().items()}
    if isinstance(check, Proved):
        fields["written"] = check.written
    if isinstance(check, Erratum):
        fields["erratum"] = {
            "where": check.where,
            "printed": check.printed,
            "witness": show(check.witness),
            "refutation": tally.finding,
            "repair": check.repair,
            "stands": check.stands,
        }
    elif tally.finding:
        fields["finding"] = tally.finding
    if tally.failure:
        fields["failure"] = {
            "message": tally.failure.message,
            "case": show(tally.failure.case),
            "reproduce": evidence.reproduce,
        }
    if evidence.gap:
        fields["undecided"] = evidence.gap
    return fields
