"""What a VRPLIB file means."""

from collections.abc import Callable
from pathlib import PurePath

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.choices import ROUNDINGS
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.request import Request
from vrpmd.formats.read.vrplib.distances import LAYOUTS, METRICS, unfold, weights_needed
from vrpmd.formats.read.vrplib.fleet import vehicle_types
from vrpmd.formats.read.vrplib.syntax import File
from vrpmd.formats.read.windows import require_ordered
from vrpmd.model.extras import Extras

_NOTABLE_ROUNDING = 0.005
_WORDING = {
    "EUC_2D": "straight lines, rounded to the nearest whole number",
    "CEIL_2D": "straight lines, rounded up",
    "FLOOR_2D": "straight lines, rounded down",
    "EXACT_2D": "straight lines, not rounded",
}


def parse(text: Text, request: Request, admit: Callable[[int], None]) -> Instance:
    """Read the nodes and the fleet. `admit` sees the number of stops before any matrix is built."""
    file, choices = File(text, admit), request.choices
    source, nodes = file.source, file.count("DIMENSION")
    if nodes is None:
        raise located(source, None, "DIMENSION is missing")

    metric, distance = _metric(file, request.metric), None
    points = file.table("NODE_COORD_SECTION", nodes, 2, signed=True)
    if metric == "EXPLICIT":
        layout = file.choice("EDGE_WEIGHT_FORMAT", LAYOUTS)
        distance = unfold(layout, file.weights(weights_needed(layout, nodes)), nodes)
        if points is None:
            points = file.table("DISPLAY_DATA_SECTION", nodes, 2, signed=True)
    elif points is None:
        raise located(source, None, f"{metric} needs a NODE_COORD_SECTION")
    file.used.add("EDGE_WEIGHT_FORMAT")

    demand, pickup = _loads(file, nodes)
    service = file.table("SERVICE_TIME_SECTION", nodes, 1)
    max_crew = file.count("MAX_CREW")
    by_crew = file.table("CREW_SERVICE_TIME_SECTION", nodes, max_crew) if max_crew else None
    travel_time = file.table("TRAVEL_TIME_SECTION", nodes, nodes)
    windows = _windows(file, nodes, choices.time_windows)
    named = file.ids(nodes)
    file.labels = file.labels or list(range(1, nodes + 1))
    ids = named or [*file.labels]
    listed = [(place, token) for place, token in file.tokens("DEPOT_SECTION") if token != "-1"]
    depots = list(dict.fromkeys(file.node(t, "the depot", place) for place, t in listed)) or [0]
    if service is None:
        service = np.full((nodes, 1), file.limit("SERVICE_TIME", zero_allowed=True) or 0.0)
        service[depots] = 0.0
    capacity = file.limit("CAPACITY")
    if metric == "EUC_2D" and points is not None and not (request.metric or choices.matrix):
        shares = demand / (capacity or np.inf)
        if _rounding_error(points, depots[0], shares) > _NOTABLE_ROUNDING:
            file.notes.append(
                "EUC_2D rounds distances to whole numbers, which matters at this scale; "
                "some sets, such as Golden's, Li's and Taillard's, mean --rounding none"
            )

    return Instance(
        source=source,
        name=PurePath(source).stem,
        format="VRPLIB",
        ids=ids,
        depots=depots,
        coordinates=points,
        geographic="COORDINATES" in file.entries and bool(file.choice("COORDINATES", ["LON_LAT"])),
        metric=METRICS.get(metric),
        metric_name=_WORDING.get(metric, f"TSPLIB's {metric}"),
        distance=distance,
        travel_time=travel_time,
        demand=demand,
        pickup=pickup,
        windows=windows,
        service=service[:, 0] if by_crew is None else by_crew,
        capacity=capacity,
        max_time=file.route_limit(),
        fleet=file.count("VEHICLES"),
        max_crew=max_crew,
        vehicles=vehicle_types(file, ids, depots, choices),
        extras=Extras(understood=[f"VRPLIB's format, with {', '.join(file.sections())}"]),
        notes=file.notes + file.unused(),
    )


def _metric(file: File, chosen: str | None) -> str:
    metric = file.choice("EDGE_WEIGHT_TYPE", [*METRICS, "EXPLICIT"])
    if chosen and metric not in ROUNDINGS.values():
        raise located(file.source, None, f"--rounding is for straight lines, not for {metric}")
    return chosen or metric


def _rounding_error(points: Floats, depot: int, shares: Floats) -> float:
    """How much of a plan's length is rounding, judged by a sample of the stops.

    A stop takes about the way to its nearest neighbour, and its load's share of a round trip.
    """
    error = length = 0.0
    for node in range(0, len(points), len(points) // 200 + 1):
        ways = np.hypot(*(points - points[node]).T)
        if ways.any():
            nearest = ways[ways > 0].min()
            error += abs(nearest - np.floor(nearest + 0.5))
            length += nearest + 2 * ways[depot] * shares[node]
    return error / length if length else 0.0


def _loads(file: File, nodes: int) -> tuple[Floats, Floats | None]:
    """Demands and pickups. A BACKHAUL_SECTION has amounts, or lists nodes that only send."""
    key = "DEMAND_SECTION" if "DEMAND_SECTION" in file.entries else "LINEHAUL_SECTION"
    table = file.table(key, nodes, 1)
    if table is None and "CAPACITY" in file.entries:
        raise located(file.source, None, "there is a CAPACITY, but DEMAND_SECTION is missing")
    demand = np.zeros(nodes) if table is None else table[:, 0]
    senders = file.tokens("BACKHAUL_SECTION")
    if senders and senders[-1][1] == "-1":
        rows = [file.node(token, "the backhaul", place) for place, token in senders[:-1]]
        pickup = np.where(np.isin(np.arange(nodes), rows), demand, 0.0)
        return demand - pickup, pickup
    table = file.table("BACKHAUL_SECTION" if senders else "PICKUP_SECTION", nodes, 1)
    return demand, None if table is None else table[:, 0]


def _windows(file: File, nodes: int, binding: bool) -> Floats | None:
    key = next((key for key in file.entries if key.startswith("TIME_WINDOW")), "")
    try:
        windows = file.table(key, nodes, 2)
        if windows is not None:
            require_ordered(windows, file.source, [place for place, _ in file.rows(key, nodes, 2)])
    except InputError as error:
        if binding:
            raise
        file.notes.append(f"time windows are ignored, and --time-windows would find: {error}")
        return None
    return windows
