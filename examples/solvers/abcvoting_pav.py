"""abcvoting's PAV back ends. Check them with --utilities approval --owa pav."""

from abcvoting import abcrules
from abcvoting.preferences import Profile, Voter


def _profile(utilities: list[list[int]], counts: list[int]) -> Profile:
    profile = Profile(len(utilities[0]))
    for row, count in zip(utilities, counts, strict=True):
        profile.add_voter(Voter([item for item, x in enumerate(row) if x], weight=count))
    return profile


def brute_force(utilities: list[list[int]], counts: list[int], k: int) -> list[set[int]]:
    """Every winning committee, so it may be checked with --promise all-optimal."""
    return abcrules.compute_pav(_profile(utilities, counts), k, algorithm="brute-force")


def highs(utilities: list[list[int]], counts: list[int], k: int) -> set[int]:
    profile = _profile(utilities, counts)
    return abcrules.compute_pav(profile, k, algorithm="pulp-highs", resolute=True)[0]


def sequential(utilities: list[list[int]], counts: list[int], k: int) -> set[int]:
    """Check it with --promise greedy."""
    return abcrules.compute_seqpav(_profile(utilities, counts), k, resolute=True)[0]
