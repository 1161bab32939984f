"""Routes and stops as GeoJSON (RFC 7946), for problems with latitudes and longitudes."""

import json
import math
from pathlib import Path
from typing import Any

from vrpmd.arrays import Floats
from vrpmd.atomic import write_text
from vrpmd.formats.write.columns import AddedColumns
from vrpmd.formats.write.lines import cut_at_antimeridian, route_line, walk_line
from vrpmd.formats.write.schedule import Tour, Visit, cost_by_rate, tours, unserved_nodes
from vrpmd.formats.write.scope import Scope
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def write(problem: Problem, solution: Solution, path: Path) -> None:
    """A line per route and per loop on foot, and a point per visit. `kind` tells them apart."""
    assert problem.coordinates is not None
    points, added, scope = problem.coordinates.tolist(), AddedColumns(problem), Scope(problem)

    def point(kind: str, node: int, properties: dict[str, Any]) -> dict[str, Any]:
        geometry = {"type": "Point", "coordinates": points[node]}
        return _feature(geometry, {"kind": kind, "id": problem.ids[node]} | properties)

    def visited(tour: Tour, visit: Visit, properties: dict[str, Any]) -> dict[str, Any]:
        times = {"arrival": visit.arrival, "departure": visit.departure}
        own = added.of_visit(visit, tour.is_placeless(visit))
        return point(visit.kind, visit.node, properties | times | own)

    features = [point("depot", node, added.of_node(node)) for node in problem.depots]
    driven = tours(problem, solution)
    for tour in driven:
        shared = {"vehicle": tour.number, "crew": tour.crew} | added.of_tour(tour)
        totals: dict[str, Any] = {
            "distance": tour.distance,
            "duration": tour.end.start - tour.start.departure,
            "load": tour.delivered[0],
        }
        totals |= added.of_goods(load=tour.delivered)
        totals |= {"trips": tour.end.trip} if scope.trips else {}
        totals |= {"end": problem.ids[tour.end.node]} if scope.ends else {}
        totals |= {"walked": tour.walked} if problem.walking else {}
        totals |= {"overtime": tour.overtime} if problem.max_overtime else {}
        totals |= {"cost": tour.cost} if problem.costs else {}
        line = _line(route_line(problem, tour.path))
        features.append(_feature(line, {"kind": "route"} | shared | totals))
        for visit in (visit for visit in tour.visits if visit.kind != "depot"):
            step = shared | {"order": visit.order}
            features.append(visited(tour, visit, step))
            for loop in visit.loops:
                whose = step | added.of_loop(loop)
                if len(set(loop.path)) > 1:
                    walk = {"departure": loop.departure, "distance": loop.distance}
                    line = _line(walk_line(problem, loop.path))
                    features.append(_feature(line, {"kind": "walk"} | whose | walk))
                for call in loop.calls:
                    features.append(visited(tour, call, whose | {"demand": call.demand[0]}))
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
