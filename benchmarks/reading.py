"""CPU time and peak memory of reading large files: python benchmarks/reading.py [NAME...]

Each file is made here from a fixed seed, and read in a process of its own.
"""

import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

MEASURE = """
import resource, sys, time
from owa_winner.formats import read_profile
start = time.process_time()
shape = read_profile(sys.argv[1]).numerators.shape
seconds = time.process_time() - start
unit = 1 if sys.platform == "darwin" else 1024
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
print(f"{shape[0]:>7} x {shape[1]:<5} {seconds:5.2f} s {peak / 1e6:5.0f} MB")
"""
Lines = Iterator[str]


def long_csv(ratings: int, rng: random.Random) -> Lines:
    yield "userId,movieId,rating,timestamp"
    for user in range(ratings // 160):
        for movie in rng.sample(range(4000), 160):
            yield f"{user},{movie},{rng.randint(1, 10) / 2},{rng.randrange(10**9, 2 * 10**9)}"


def _wide(ratings: int, cell: Callable[[], float]) -> Lines:
    yield "id," + ",".join(f"item {j}" for j in range(100))
    for i in range(ratings // 100):
        yield f"v{i}," + ",".join(str(cell()) for _ in range(100))


def wide_csv(ratings: int, rng: random.Random) -> Lines:
    return _wide(ratings, lambda: rng.randint(0, 10) / 2)


def floats_csv(ratings: int, rng: random.Random) -> Lines:
    """The worst case: every cell differs, and has 17 digits."""
    return _wide(ratings, rng.random)


def preflib(ratings: int, rng: random.Random) -> Lines:
    yield "# NUMBER ALTERNATIVES: 20"
    for _ in range(ratings // 20):
        yield "1: " + ",".join(map(str, rng.sample(range(1, 21), 20)))


def pabulib(ratings: int, rng: random.Random) -> Lines:
    yield from ["META", "key;value", "vote_type;approval", "PROJECTS", "project_id;cost"]
    yield from (f"{j};1" for j in range(100))
    yield from ["VOTES", "voter_id;vote"]
    for i in range(ratings // 10):
        yield f"{i};" + ",".join(map(str, rng.sample(range(100), 10)))


def abc_yaml(ratings: int, rng: random.Random) -> Lines:
    yield "profile:"
    for _ in range(ratings // 10):
        yield f"- {rng.sample(range(100), 10)}"


def json_instance(ratings: int, rng: random.Random) -> Lines:
    rows = [[rng.randint(0, 10) / 2 for _ in range(100)] for _ in range(ratings // 100)]
    yield json.dumps({"utilities": rows})


FILES = {
    "long.csv": long_csv,
    "wide.csv": wide_csv,
    "floats.csv": floats_csv,
    "orders.soc": preflib,
    "votes.pb": pabulib,
    "ballots.abc.yaml": abc_yaml,
    "instance.json": json_instance,
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or FILES:
            for ratings in (100_000, 1_000_000):
                path = Path(folder, name)
                with path.open("w") as file:
                    file.writelines(f"{x}\n" for x in FILES[name](ratings, random.Random(0)))
                print(f"{name:17} {ratings:>9,} entries ", end="", flush=True)
                subprocess.run([sys.executable, "-c", MEASURE, path], check=True)
