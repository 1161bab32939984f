"""Solutions as JSON, format 1."""

import json
import math
from dataclasses import asdict
from typing import Any

from vrpmd.solution import Solution

FORMAT = 1


def dumps(solution: Solution) -> str:
    """The solution as a document with a line per route and per unserved stop."""
    entries = []
    for key, value in to_record(solution).items():
        text = _compact(value)
        if isinstance(value, list) and value:
            text = "[\n" + ",\n".join(f"    {_compact(item)}" for item in value) + "\n  ]"
        entries.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def to_record(solution: Solution) -> dict[str, Any]:
    """The solution as plain values."""
    return {
        "format": FORMAT,
        "instance": solution.instance,
        "algorithm": solution.algorithm,
        "served": solution.served,
        "vehicles": solution.vehicles,
        "deliverymen": solution.deliverymen,
        "distance": None if math.isnan(solution.distance) else solution.distance,
        "routes": [asdict(route) for route in solution.routes],
        "unserved": [asdict(stop) for stop in solution.unserved],
        "details": dict(solution.details),
    }


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
