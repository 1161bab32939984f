"""Solutions as JSON."""

import json
import math
from dataclasses import asdict
from typing import Any

from vrpmd.model.solution import Solution

# The format that brought each key. A plan is written in the earliest that has all of its own, and
# such a key is left out where it is empty.
_FIRST_IN = {
    "cost": 2,
    "type": 2,
    "depot": 2,
    "labels": 2,
    "halts": 3,
    "walked": 3,
    "trips": 3,
    "break_after": 3,
}


def dumps(solution: Solution) -> str:
    """The solution as a document with a line per route and per unserved stop."""
    entries = []
    for key, value in to_record(solution).items():
        text = _compact(value)
        if isinstance(value, list) and value:
            text = "[\n" + ",\n".join(f"    {_compact(item)}" for item in value) + "\n  ]"
        entries.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def one_line(solution: Solution) -> str:
    """The solution as a line of an archive, without the figures per route."""
    routes = [{"crew": route.crew, "stops": route.stops} for route in solution.routes]
    return json.dumps(to_record(solution) | {"routes": routes}, separators=(",", ":")) + "\n"


def to_record(solution: Solution) -> dict[str, Any]:
    """The solution as plain values."""
    routes = [
        {k: v for k, v in asdict(route).items() if k not in _FIRST_IN or v not in (None, {})}
        for route in solution.routes
    ]
    cost = {} if solution.cost is None else {"cost": solution.cost}
    walked = {} if solution.walked is None else {"walked": solution.walked}
    keys = {*cost, *walked, *(key for route in routes for key in route)}
    return {
        "format": max((_FIRST_IN.get(key, 1) for key in keys), default=1),
        "instance": solution.instance,
        "algorithm": solution.algorithm,
        "served": solution.served,
        "vehicles": solution.vehicles,
        "deliverymen": solution.deliverymen,
        "distance": None if math.isnan(solution.distance) else solution.distance,
        **walked,
        **cost,
        "routes": routes,
        "unserved": [asdict(stop) for stop in solution.unserved],
        "details": dict(solution.details),
    }


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
