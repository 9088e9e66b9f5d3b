"""Time the solver against its targets, and print the tables of docs/performance.md.

Everything runs on one core, and times are CPU seconds. It needs Linux and the extra `peers`.
"""

import os

# Before NumPy loads.
os.environ |= dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"], "1")

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

import scale
from families import FAMILIES, SEEDS, Family
from measures import Row, markdown, seconds, timed
from peers import Timing, fastest_peer

from owa_winner.reference import recheck, score, solve

PARTS = ["peers", "certificates", "files", "theorem-7", "greedy", "agents"]


def _peer(family: Family, seed: int, limit: int, cache: Path | None) -> Timing:
    known = json.loads(cache.read_text()) if cache and cache.exists() else {}
    key = f"{family.name}, seed {seed}"
    if key not in known:
        known[key] = fastest_peer(family, seed, limit)
        if cache:
            cache.write_text(json.dumps(known))
    return Timing(*known[key])


def against_peers(limit: int, cache: Path | None) -> Iterator[Row]:
    yield "Family, agents × items, K", "This solver, s", "Peer, s", "Fastest peer", "Ratios"
    ratios: dict[bool, list[float]] = {True: [], False: []}
    for family in FAMILIES:
        print(family.name, file=sys.stderr)
        ours, peers = [], []
        for seed in SEEDS:
            instance = family.instance(seed)
            solution, time = timed(solve, instance, repeats=3)
            peer = _peer(family, seed, limit, cache)
            if solution.status != "optimal" or (
                peer.committee and score(instance, peer.committee) != solution.score
            ):
                sys.exit(f"{family.name}, seed {seed}: the scores differ from {peer.peer}'s")
            ours.append(time)
            peers.append(peer)
            ratios[family.approval].append(peer.seconds / time)
        over = ["" if peer.committee else ">" for peer in peers]
        yield (
            family.name,
            seconds(*ours),
            ", ".join(sign + seconds(peer.seconds) for sign, peer in zip(over, peers, strict=True)),
            ", ".join(sorted({peer.peer for peer in peers if peer.committee})) or "none finished",
            ", ".join(
                f"{sign}{ratio:.0f}"
                for sign, ratio in zip(over, ratios[family.approval][-len(SEEDS) :], strict=True)
            ),
        )
    for approval, title in [(True, "Approval"), (False, "Borda")]:
        mean, least = geometric_mean(ratios[approval]), min(ratios[approval])
        yield f"**{title}: geometric mean; least**", "", "", "", f"**{mean:.0f}; {least:.1f}**"


def certificates() -> Iterator[Row]:
    yield "Family, agents × items, K", "Search, s", "Writing, s", "Rechecking, s", "Largest, MB"
    for family in FAMILIES:
        searching, writing, checking, sizes = [], [], [], []
        for instance in map(family.instance, SEEDS):
            _, plain = timed(solve, instance, repeats=3)
            solution, certified = timed(solve, instance, certify=True, repeats=3)
            text, dumping = timed(json.dumps, solution.certificate, separators=(",", ":"))
            proof, loading = timed(json.loads, text)
            optimum, rechecking = timed(recheck, instance, proof)
            assert optimum == solution.score
            searching.append(plain)
            writing.append(max(certified - plain, 0) + dumping)
            checking.append(loading + rechecking)
            sizes.append(len(text) / 1e6)
        times = (seconds(*column) for column in (searching, writing, checking))
        yield family.name, *times, f"{max(sizes):.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--limit", type=int, default=15, help="CPU seconds for each run of a peer")
    parser.add_argument(
        "--peer-times", type=Path, help="keep the peers' times here, and reuse them"
    )
    options = parser.parse_args()
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    tables = {
        "peers": against_peers(options.limit, options.peer_times),
        "certificates": certificates(),
        "files": scale.public_files(),
        "theorem-7": scale.theorem_7(),
        "greedy": scale.greedy(),
        "agents": scale.more_agents(),
    }
    for part in options.only:
        print(markdown(tables[part]), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
