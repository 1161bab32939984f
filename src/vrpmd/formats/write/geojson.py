"""Routes and stops as GeoJSON (RFC 7946), for problems with latitudes and longitudes."""

import json
import math
from pathlib import Path
from typing import Any

from vrpmd.arrays import Floats
from vrpmd.atomic import write_text
from vrpmd.formats.write.columns import AddedColumns
from vrpmd.formats.write.lines import cut_at_antimeridian, route_line, walk_line
from vrpmd.formats.write.schedule import Visit, cost_by_rate, trips, unserved_nodes
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """A line per route and per loop on foot, and a point per visit. `kind` tells them apart."""
    assert problem.coordinates is not None
    points, added = problem.coordinates.tolist(), AddedColumns(problem)

    def point(kind: str, node: int, properties: dict[str, Any]) -> dict[str, Any]:
        geometry = {"type": "Point", "coordinates": points[node]}
        return _feature(geometry, {"kind": kind, "id": problem.ids[node]} | properties)

    def visited(visit: Visit, properties: dict[str, Any]) -> dict[str, Any]:
        times = {"arrival": visit.arrival, "departure": visit.departure}
        return point(visit.kind, visit.node, properties | times | added.of_visit(visit))

    features = [point("depot", node, added.of_node(node)) for node in problem.depots]
    driven = trips(problem, solution)
    for trip in driven:
        shared = {"vehicle": trip.number, "crew": trip.crew} | added.of_trip(trip)
        totals = {
            "distance": trip.distance,
            "duration": trip.visits[-1].arrival - trip.visits[0].departure,
            "load": trip.visits[0].load,
        }
        totals |= {"walked": trip.walked} if problem.walking else {}
        totals |= {"overtime": trip.overtime} if problem.max_overtime else {}
        totals |= {"cost": trip.cost} if problem.costs else {}
        line = _line(route_line(problem, trip.path))
        features.append(_feature(line, {"kind": "route"} | shared | totals))
        for order, visit in enumerate(trip.visits[1:-1], 1):
            step = shared | {"order": order}
            features.append(visited(visit, step))
            for loop in visit.loops:
                whose = step | added.of_loop(loop)
                if len(set(loop.path)) > 1:
                    walk = {"departure": loop.departure, "distance": loop.distance}
                    line = _line(walk_line(problem, loop.path))
                    features.append(_feature(line, {"kind": "walk"} | whose | walk))
                features += [visited(call, whose | {"demand": call.demand}) for call in loop.calls]
    for node, reason in unserved_nodes(problem, solution).items():
        features.append(point("unserved", node, {"reason": reason} | added.of_node(node)))
    cost = {"cost": math.fsum(cost_by_rate(problem, driven).values())} if problem.costs else {}
    collection = {"type": "FeatureCollection", **cost, "features": features}
    write_text(path, json.dumps(collection, ensure_ascii=False) + "\n")


def _line(points: Floats) -> dict[str, Any]:
    parts = cut_at_antimeridian(points.tolist())
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def _feature(geometry: dict[str, Any], properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "Feature", "geometry": geometry, "properties": properties}
