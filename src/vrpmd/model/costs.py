"""What a plan costs, where money takes the place of the paper's ranking."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from vrpmd.errors import InputError
from vrpmd.model import validation


@dataclass(frozen=True)
class Costs:
    """Rates per vehicle, deliveryman (drivers too), unit driven or walked, and unit of overtime.

    `time` is per unit of route time, and `wage` per unit of route time and deliveryman.

    Without a rate for `unserved`, serving the most stops comes before any cost.
    """

    vehicle: float = 0.0
    deliveryman: float = 0.0
    distance: float = 0.0
    overtime: float | None = None
    unserved: float | None = None
    walking: float = 0.0
    time: float = 0.0
    wage: float = 0.0

    @classmethod
    def parse(cls, rates: Mapping[str, float]) -> "Costs":
        """Refuse unknown names and negative rates."""
        known = [field.name for field in fields(cls)]
        if not isinstance(rates, Mapping):
            raise InputError(f"costs must map some of {', '.join(known)} to rates, not {rates!r}")
        for name in rates:
            if name not in known:
                raise InputError(f"costs: unknown rate {name!r}; choose from {', '.join(known)}")
        return cls(**{name: validation.amount(f"costs: {name}", v) for name, v in rates.items()})
