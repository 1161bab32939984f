"""Solutions as JSON: format 1, or format 2 where they have vehicle types or a cost."""

import json
import math
from dataclasses import asdict
from typing import Any

from vrpmd.model.solution import Solution

_UNSAID: list[tuple[str, object]] = [("type", None), ("depot", None), ("labels", {})]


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
        {k: v for k, v in asdict(route).items() if (k, v) not in _UNSAID}
        for route in solution.routes
    ]
    cost = {} if solution.cost is None else {"cost": solution.cost}
    return {
        "format": 2 if cost or any({"type", "depot"} & set(route) for route in routes) else 1,
        "instance": solution.instance,
        "algorithm": solution.algorithm,
        "served": solution.served,
        "vehicles": solution.vehicles,
        "deliverymen": solution.deliverymen,
        "distance": None if math.isnan(solution.distance) else solution.distance,
        **cost,
        "routes": routes,
        "unserved": [asdict(stop) for stop in solution.unserved],
        "details": dict(solution.details),
    }


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
