"""Other readings of the paper's SAVmd. With every switch off, the reading is the literal one."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from vrpmd.errors import InputError


@dataclass(frozen=True)
class Switches:
    """The `savmd` section of config.yaml.

    try_larger_crews       try more extra deliverymen where one joins nothing
    continue_within_fleet  go on once the routes fit the fleet
    one_join               a candidate makes one join only, and the result has the candidate's crew
    first_round            make one round of candidates even if SAV's routes fit the fleet
    """

    try_larger_crews: bool = False
    continue_within_fleet: bool = False
    one_join: bool = False
    first_round: bool = False

    @classmethod
    def parse(cls, section: Mapping[str, Any]) -> "Switches":
        """Refuse unknown keys and values that are not booleans."""
        known = [field.name for field in fields(cls)]
        for key, value in section.items():
            if key not in known:
                raise InputError(f"settings, savmd.{key}: unknown key; use {', '.join(known)}")
            if not isinstance(value, bool):
                raise InputError(f"settings, savmd.{key}: must be true or false, not {value!r}")
        return cls(**section)
