"""votelib's PAV. Check it with --utilities approval --owa pav."""

from collections import Counter

from votelib.evaluate.approval import ProportionalApproval


def solve(utilities: list[list[int]], counts: list[int], k: int) -> object:
    votes: Counter[frozenset[int]] = Counter()
    for row, count in zip(utilities, counts, strict=True):
        votes[frozenset(item for item, x in enumerate(row) if x)] += count
    # votelib learns the items from the ballots, so one with no weight names them all.
    votes[frozenset(range(len(utilities[0])))] += 0
    try:
        return ProportionalApproval().evaluate(votes, k)
    except NotImplementedError:
        return {"skip": "votelib does not break ties"}
