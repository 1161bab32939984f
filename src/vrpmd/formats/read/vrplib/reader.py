"""What a VRPLIB file means."""

from collections.abc import Callable
from pathlib import PurePath

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.instance import Instance, present
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.vrplib.distances import LAYOUTS, METRICS, ROUNDINGS, unfold, weights_needed
from vrpmd.formats.read.vrplib.fleet import has_own_types, vehicle_types
from vrpmd.formats.read.vrplib.rules import Rules
from vrpmd.formats.read.vrplib.syntax import File
from vrpmd.formats.read.windows import excused, require_ordered
from vrpmd.model.numbering import Listing

# The choice of `--rounding` that an EDGE_WEIGHT_TYPE of straight lines stands for.
_STRAIGHT = {"EUC_2D": "nearest", "CEIL_2D": "up", "FLOOR_2D": "down", "EXACT_2D": "none"}
_NOTABLE_ROUNDING = 0.005


def parse(text: Text, options: Options, admit: Callable[[int], None]) -> Instance:
    """Read the nodes and the fleet. `admit` sees the number of stops before any matrix is built."""
    file = File(text, admit)
    source, nodes = file.source, file.count("DIMENSION")
    if nodes is None:
        raise located(source, None, "DIMENSION is missing")

    metric, distance = file.choice("EDGE_WEIGHT_TYPE", [*METRICS, "EXPLICIT"]), None
    measure, wording = _measure(metric, options.rounding, source)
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
    holds = [f"load{number}" for number in range(1, demand.shape[1] + 1)]
    if holds[1:] and (keys := sorted({"CAPACITY", "CAPACITIES"} & file.entries.keys())):
        cause = f"{keys[0]} is for one kind of load, but there are {len(holds)}"
        raise located(source, None, f"{cause}; give each vehicle's in a CAPACITY_SECTION")
    loads = {
        name: dict(zip(holds, table.T, strict=True)) if holds[1:] else table[:, 0]
        for name, table in present(demand=demand, pickup=pickup).items()
    }
    service = file.table("SERVICE_TIME_SECTION", nodes, 1)
    max_crew = file.count("MAX_CREW")
    by_crew = file.table("CREW_SERVICE_TIME_SECTION", nodes, max_crew) if max_crew else None
    travel_time = file.table("TRAVEL_TIME_SECTION", nodes, nodes)
    windows = _windows(file, nodes, options.time_windows)
    named = file.ids(nodes)
    file.labels = file.labels or list(range(1, nodes + 1))
    ids = named or [*file.labels]
    listed = [(place, token) for place, token in file.tokens("DEPOT_SECTION") if token != "-1"]
    depots = list(dict.fromkeys(file.node(t, "the depot", place) for place, t in listed)) or [0]
    if service is None:
        service = np.full((nodes, 1), file.limit("SERVICE_TIME", zero_allowed=True) or 0.0)
        service[depots] = 0.0
    times = service[:, 0] if by_crew is None else by_crew
    capacity = file.limit("CAPACITY")
    if metric == "EUC_2D" and points is not None and not (options.rounding or options.matrix):
        shares = demand[:, 0] / (capacity or np.inf)
        if _rounding_error(points, depots[0], shares) > _NOTABLE_ROUNDING:
            file.notes.append(
                "EUC_2D rounds distances to whole numbers, which matters at this scale; "
                "some sets, such as Golden's, Li's and Taillard's, mean --rounding none"
            )

    rules = Rules(file, depots)
    vehicles, type_of_vehicle = vehicle_types(file, ids, holds, rules, options)
    is_ruled_apart = vehicles and not has_own_types(file, depots)
    return Instance(
        source=source,
        name=PurePath(source).stem,
        format="VRPLIB",
        ids=ids,
        depots=depots,
        geographic="COORDINATES" in file.entries and bool(file.choice("COORDINATES", ["LON_LAT"])),
        metric=measure,
        metric_name=wording,
        texts=rules.texts,
        per_node=rules.per_node | windows | present(coordinates=points, **loads, service=times),
        per_pair=present(distance=distance, travel_time=travel_time),
        options=rules.options
        | present(
            capacity=capacity,
            max_time=file.route_limit(),
            fleet=file.count("VEHICLES"),
            max_crew=max_crew,
            vehicles=vehicles,
        ),
        unasked=("vehicles",) if is_ruled_apart else (),
        extras=Listing(
            understood=[f"VRPLIB's format, with {', '.join(file.sections())}"],
            depots=[ids[row] for row in sorted(depots)],
            nodes=nodes,
            type_of_vehicle=type_of_vehicle,
        ),
        notes=file.notes + file.unused(),
    )


def _measure(
    metric: str, rounding: str | None, source: str
) -> tuple[Callable[[Floats], Floats] | None, str]:
    """The way from coordinates to distances, and what the summary calls it."""
    if metric in _STRAIGHT:
        return ROUNDINGS[rounding or _STRAIGHT[metric]]
    if rounding:
        raise located(source, None, f"--rounding is for straight lines, not for {metric}")
    return METRICS.get(metric), f"TSPLIB's {metric}"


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
    """Demands and pickups by hold. A BACKHAUL_SECTION has amounts, or nodes that only send."""
    key = "DEMAND_SECTION" if "DEMAND_SECTION" in file.entries else "LINEHAUL_SECTION"
    width = file.width(key)
    table = file.table(key, nodes, width)
    if table is None and "CAPACITY" in file.entries:
        raise located(file.source, None, "there is a CAPACITY, but DEMAND_SECTION is missing")
    demand = np.zeros((nodes, 1)) if table is None else table
    senders = file.tokens("BACKHAUL_SECTION")
    if senders and senders[-1][1] == "-1":
        rows = [file.node(token, "the backhaul", place) for place, token in senders[:-1]]
        pickup = np.where(np.isin(np.arange(nodes), rows)[:, None], demand, 0.0)
        return demand - pickup, pickup
    return demand, file.table("BACKHAUL_SECTION" if senders else "PICKUP_SECTION", nodes, width)


def _windows(file: File, nodes: int, binding: bool) -> dict[str, Floats]:
    key = next((key for key in file.entries if key.startswith("TIME_WINDOW")), "")
    try:
        if (table := file.table(key, nodes, 2)) is None:
            return {}
        opens, closes = table.T
        places = [place for place, _ in file.rows(key, nodes, 2)]
        require_ordered(opens, closes, file.source, places)
    except InputError as error:
        file.notes.append(excused(error, binding))
        return {}
    return {"open": opens, "close": closes}
