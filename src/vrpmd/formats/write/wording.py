"""Names, figures and times as the outputs write them."""

import math
import re
from typing import Any

from vrpmd.model.problem import Problem

_DAY = 24 * 60

# What XML forbids, and the other control characters but tabs and line ends.
_ILLEGIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def legible(text: object) -> str:
    r"""Spell out, as in `\x07`, the characters that a workbook or a page cannot hold."""
    return _ILLEGIBLE.sub(lambda found: ascii(found[0])[1:-1], str(text))


def unlike(heading: str, taken: set[str], form: str = "{} (input)") -> str:
    """A heading of the input, changed until it is none of `taken`, which it joins in lower case."""
    while heading.casefold() in taken:
        heading = form.format(heading)
    taken.add(heading.casefold())
    return heading


def rounded(value: Any) -> Any:
    """A float to three decimals, or to none if it is whole. Anything else stays as it is."""
    if not isinstance(value, float):
        return value
    return int(near) if (near := round(value, 3)).is_integer() else near


def clock_time(minutes: float) -> str:
    """Minutes after midnight, to the nearest: `07:30`, or `01:15 +1` on the next day."""
    days, rest = divmod(math.floor(minutes + 0.5), _DAY)
    return f"{rest // 60:02}:{rest % 60:02}" + (f" {days:+}" if days else "")


def distance_unit(problem: Problem) -> str:
    """Empty if nobody said."""
    return problem.extras.distance_unit or ("km" if problem.geographic else "")


def hold_units(problem: Problem) -> list[str]:
    """What follows an amount in each hold: its unit, its name, or both where a unit is shared."""
    names, extras = problem.holds, problem.extras
    units = list(extras.hold_units) or [extras.load_unit, *[""] * (len(names) - 1)]
    return [
        f"{unit} {name}".strip() if not unit or units.count(unit) > 1 else unit
        for name, unit in zip(names, units, strict=True)
    ]


def time_unit(problem: Problem) -> str:
    """Empty if nobody said. Clock times and a speed in km/h both imply minutes."""
    by_speed = problem.geographic and problem.travel_basis[0] is problem.distance
    in_minutes = problem.extras.clock is not None or (by_speed and problem.coordinates is not None)
    return problem.extras.time_unit or ("min" if in_minutes else "")
