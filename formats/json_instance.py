"""The project's own instance format."""

from typing import Any

from ..reference import Instance, Profile
from ..reference.profile import literals

FORMAT = "owa-instance/1"


def instance_to_json(instance: Instance) -> dict[str, Any]:
    profile = instance.profile
    return {
        "format": FORMAT,
        "items": list(profile.items),
        "utilities": [literals(row) for row in profile.utilities],
        "counts": literals(profile.counts),
        "owa": literals(instance.owa),
    }


def instance_from_json(fields: dict[str, Any]) -> Instance:
    profile = Profile(fields["utilities"], fields.get("counts"), fields.get("items"))
    return Instance(profile, fields["owa"])
