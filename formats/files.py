"""Read and write files."""

import json
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..reference import InputError, Instance, Profile
from .json_instance import instance_to_json
from .json_text import read_json
from .output import FilePath, write_text

if TYPE_CHECKING:
    import networkx as nx


def _text(path: FilePath) -> str:
    try:
        return Path(path).read_text()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def read_profile(path: FilePath) -> Profile:
    if str(path).endswith(".json"):
        fields = read_json(path)
        return Profile(fields["utilities"], fields.get("counts"), fields.get("items"))
    text = _text(path)
    names = re.findall(r"ALTERNATIVE NAME \d+: (.*)", text)
    counts, rows = [], []
    for count, order in re.findall(r"(?m)^(\d+): (.*)", text):
        ties = [re.findall(r"\d+", tie) for tie in re.findall(r"\{.*?\}|\d+", order)]
        row, left = [0] * len(names), len(names)
        for rank, tie in enumerate(ties, 1):
            left -= len(tie)
            for item in tie:
                row[int(item) - 1] = len(ties) - rank if str(path).endswith(".cat") else left
        counts.append(count)
        rows.append(row)
    return Profile(rows, counts, names)


def read_instance(path: FilePath, owa: Any = None, k: int | None = None) -> Instance:
    if owa is None and str(path).endswith(".json"):
        owa = read_json(path).get("owa")
    return Instance(read_profile(path), owa or "harmonic", k)


def read_graph(path: FilePath, *, format: str | None = None) -> "nx.Graph":
    import networkx as nx

    graph = nx.Graph()
    for words in map(str.split, _text(path).splitlines()):
        if words[:1] == ["p"]:
            graph.add_nodes_from(range(1, int(words[2]) + 1))
        elif words and words[0] not in ("c", "n", "#"):
            graph.add_edge(*(int(x) if x.isdigit() else x for x in words[-2:]))
    return graph


def write_instance(instance: Instance, path: FilePath) -> None:
    write_text(path, json.dumps(instance_to_json(instance)) + "\n")
