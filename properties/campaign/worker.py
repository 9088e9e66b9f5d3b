"""Run shards for another process: one JSON line in, one JSON line out."""

import json
import os
import sys
from collections.abc import Iterable
from queue import SimpleQueue
from threading import Thread
from typing import Any

from ...reference import InputError
from ..claim import Claim
from .plan import CheckId, Shard, run_shard
from .records import to_record
from .selection import claims_named


def answer(shard: Shard, claims: Iterable[Claim]) -> dict[str, Any]:
    if claim := next((claim for claim in claims if claim.id == shard.check.claim), None):
        return to_record(run_shard(claim, shard))
    raise InputError(f"{shard.name} no longer has the claim {shard.check.claim}")


def serve() -> None:
    sys.set_int_max_str_digits(0)
    # The pipes move aside, so that a claim which prints or reads cannot disturb them.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    waiting: SimpleQueue[str] = SimpleQueue()

    def listen() -> None:
        for line in requests:
            waiting.put(line)
        os._exit(0)  # the parent is gone, so even a shard that never ends must stop

    Thread(target=listen, daemon=True).start()
    while True:
        name, check, *rest = json.loads(waiting.get())
        try:
            record = answer(Shard(name, CheckId(*check), *rest), claims_named(name))
        except InputError as error:
            record = {"error": str(error)}
        print(json.dumps(record), file=replies, flush=True)


if __name__ == "__main__":
    serve()
