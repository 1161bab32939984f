"""The columns of a stop list and of a vehicle table."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from vrpmd.model.terms.options import in_scope
from vrpmd.model.terms.term import Term

# A matrix for this many stops takes 800 MB.
MAX_STOPS = 10_000


def _by_name(*terms: Term) -> dict[str, Term]:
    return {term.name: term for term in terms}


STOP_COLUMNS = _by_name(
    Term("id", "text", "what the plan calls the stop; each row has its own"),
    Term("name", "text", "what people call the stop; it is the id if no column is"),
    Term("x", "axis", "the position on a plane, from west to east", needed=True),
    Term("y", "axis", "the position on a plane, from south to north", needed=True),
    Term("lat", "degrees", "the latitude, such as -22.04", needed=True),
    Term("lon", "degrees", "the longitude, such as -47.86", needed=True),
    Term("coordinates", "point", "latitude and longitude in one cell"),
    Term("demand", "load", "what the stop receives", 0.0, needed=True, merged="sum"),
    Term(
        "service",
        "time",
        "how long a crew of one takes",
        0.0,
        needed=True,
        numbered=True,
        merged="max",
    ),
    Term(
        "open",
        "time of day",
        "the earliest start of service",
        0.0,
        merged="max",
        needs="time_windows",
        feature="time windows",
    ),
    Term(
        "close",
        "time of day",
        "the latest start of service",
        math.inf,
        merged="min",
        needs="time_windows",
        feature="time windows",
    ),
    Term(
        "window", "window", "open and close in one cell, such as 8:00-12:00", needs="time_windows"
    ),
    Term(
        "pickup", "load", "what the stop sends to the depot", 0.0, merged="sum", feature="pickups"
    ),
    Term(
        "release",
        "time of day",
        "when the order is ready at the depot",
        0.0,
        merged="max",
        tentative=True,
        feature="release times",
    ),
    Term(
        "penalty",
        "money",
        "the price of leaving the stop out",
        math.inf,
        merged="sum",
        tentative=True,
        needs="costs",
        feature="penalties",
    ),
    Term(
        "priority",
        "text",
        "how urgent the stop is; the setting priorities gives the order",
        merged="min",
        held="text",
        tentative=True,
        needs="priorities",
    ),
    Term(
        "skills",
        "words",
        "what its vehicle must have, or that vehicle's name or type",
        merged="sum",
        held="text",
        tentative=True,
        needs="vehicles",
    ),
    Term("type", "text", "depot, delivery, parking, or pickup, whose demand goes to the depot"),
    Term(
        "parking",
        "text",
        "with walk_speed: the id of the row that the stop has to be served from",
        held="id",
        needs="walk_speed",
    ),
)

# Of a column with a default, `Problem` holds a value per node.
PER_NODE = {name: term for name, term in STOP_COLUMNS.items() if term.default is not None}
TEXT_PER_NODE = {name: term for name, term in STOP_COLUMNS.items() if term.held}
LOADS = [name for name, term in PER_NODE.items() if term.measure == "load"]
# A stop's hours. With a number, as in `open2`, they are those of a further window.
HOURS = ("open", "close", "window")

VEHICLE_COLUMNS = _by_name(
    Term("type", "text", "what the plan calls this kind of vehicle"),
    Term("count", "count", "how many there are"),
    *in_scope("vehicle").values(),
    Term("depot", "text", "the id of the row at which they are based"),
    Term("cost", "money", "the price of using one"),
    Term("cost_per_distance", "money per distance", "the price of a unit of distance"),
    Term("cost_per_time", "money per time", "the price of a unit of route time"),
    Term("open", "time of day", "the start of its shift", 0.0, tentative=True, feature="shifts"),
    Term(
        "close", "time of day", "the end of its shift", math.inf, tentative=True, feature="shifts"
    ),
    Term(
        "end",
        "text",
        "the id of the row at which its route ends, or none for its last stop",
        tentative=True,
    ),
    Term(
        "skills",
        "words",
        "what it has that some stops need, such as a fridge",
        tentative=True,
        said="skills {}",
    ),
    Term("id", "text", "the number or name of a single vehicle"),
    Term("plate", "text", "the number plate of a single vehicle"),
    Term("driver", "text", "who drives a single vehicle"),
    Term("available", "flag", "no, or a status such as in repair, keeps it at home"),
)

# A row with any of these is one vehicle, unless it has a count.
OF_ONE_VEHICLE = ("id", "plate", "driver")


def declared(name: str, terms: Mapping[str, Term] = STOP_COLUMNS) -> Term | None:
    """A column's term, also if it is one of a series: `service_2`, `open2` or `demand_kg`."""
    if name in terms:
        return terms[name]
    stem, _, rest = name.partition("_")
    if (term := terms.get(stem)) and rest:
        is_member = term.numbered and re.fullmatch(r"[1-9]\d?", rest)
        return replace(term, name=name) if is_member or term.measure == "load" else None
    if is_hours(name) and (term := terms.get(name.rstrip("0123456789"))) and term.needs:
        return replace(term, name=name, tentative=True)
    return None


def is_hours(name: str) -> bool:
    """Whether a column gives a window, or an end of one."""
    return bool(re.fullmatch(rf"({'|'.join(HOURS)})([2-9]|[1-9]\d)?", name))
