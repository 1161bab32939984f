"""Routes and stops as GeoJSON (RFC 7946), for problems with latitudes and longitudes."""

import json
from pathlib import Path
from typing import Any

from vrpmd.formats.write.atomic import write_text
from vrpmd.formats.write.schedule import node_numbers, schedules
from vrpmd.problem import Problem
from vrpmd.solution import Solution


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """A line per route and a point per node. The property `kind` tells them apart."""
    assert problem.coordinates is not None
    points = problem.coordinates.tolist()
    features = [_feature("Point", points[0], kind="depot", id=problem.ids[0])]
    for vehicle, visits in enumerate(schedules(problem, solution), 1):
        route = solution.routes[vehicle - 1]
        shared = {"vehicle": vehicle, "crew": route.crew}
        totals = {
            "distance": route.distance,
            "duration": visits[-1].arrival,
            "load": visits[0].load,
        }
        line = [points[visit.node] for visit in visits]
        features.append(_feature("LineString", line, kind="route", **shared, **totals))
        for order, (node, arrival, departure, _) in enumerate(visits[1:-1], 1):
            halt = {
                "id": problem.ids[node],
                "order": order,
                "arrival": arrival,
                "departure": departure,
            }
            features.append(_feature("Point", points[node], kind="stop", **shared, **halt))
    node_of = node_numbers(problem)
    for stop in solution.unserved:
        point = points[node_of[str(stop.id)]]
        features.append(_feature("Point", point, kind="unserved", id=stop.id, reason=stop.reason))
    collection = {"type": "FeatureCollection", "features": features}
    write_text(path, json.dumps(collection, ensure_ascii=False) + "\n")


def _feature(shape: str, coordinates: Any, **properties: Any) -> dict[str, Any]:
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
