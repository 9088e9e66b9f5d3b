"""JSON with exact decimals."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Any

from ..reference import InputError
from .output import FilePath


def read_json(path: FilePath) -> Any:
    try:
        return json.loads(Path(path).read_bytes(), parse_float=Decimal)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {error}") from None
