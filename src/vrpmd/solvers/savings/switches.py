"""The two points on which the paper's description of SAVmd can be read either way."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from vrpmd.errors import InputError


@dataclass(frozen=True)
class Switches:
    """The `savmd` section of config.yaml."""

    try_larger_crews: bool = False
    continue_within_fleet: bool = False

    @classmethod
    def parse(cls, section: Mapping[str, Any]) -> "Switches":
        """Refuse unknown keys and values that are not booleans."""
        known = [field.name for field in fields(cls)]
        for key, value in section.items():
            if key not in known:
                raise InputError(f"settings, savmd.{key}: unknown key; use {' or '.join(known)}")
            if not isinstance(value, bool):
                raise InputError(f"settings, savmd.{key}: must be true or false, not {value!r}")
        return cls(**section)
