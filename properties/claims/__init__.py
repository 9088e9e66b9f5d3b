"""The paper's claims. Each module here defines `CLAIMS`, a list."""

import pkgutil
import re
from functools import cache
from importlib import import_module

from ..claim import Claim

_SORTS = {"example": 2, "observation": 1}


def _place(claim: Claim) -> tuple[int, int, str]:
    """Numbered results, then the observation, the examples and the remarks in prose."""
    numbered = re.fullmatch(r"([a-z]+)-(\d+)", claim.id)
    return (_SORTS.get(numbered[1], 0), int(numbered[2]), "") if numbered else (3, 0, claim.id)


@cache
def ledger() -> dict[str, Claim]:
    modules = (import_module(f".{m.name}", __name__) for m in pkgutil.iter_modules(__path__))
    claims = sorted((claim for module in modules for claim in module.CLAIMS), key=_place)
    return {claim.id: claim for claim in claims}
