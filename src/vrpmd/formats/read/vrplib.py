"""The VRPLIB format: `KEY : value` lines, and sections of numbers."""

import re
from collections.abc import Callable, Collection
from pathlib import PurePath
from urllib.parse import unquote

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.read.common.instance import Instance
from vrpmd.formats.read.common.text import is_number, number, whole_number
from vrpmd.formats.read.tsplib_distances import LAYOUTS, METRICS, unfold, weights_needed
from vrpmd.problem import StopId

_KEYWORD = re.compile(r"([A-Za-z]\w*)\s*:?\s*(.*)")
_ID = re.compile(r'(-?\d+)|"([^"]*)"', re.ASCII)
_DESCRIPTIVE = {"NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"}
_PLAIN_TYPES = ("CVRP", "ACVRP", "DCVRP", "ADCVRP", "VRP", "TSP", "ATSP", "CVRPTW", "VRPTW")


def parse(text: str, source: str, admit: Callable[[int], None]) -> Instance:
    """Read a file with one depot. `admit` sees the number of stops before any matrix is built."""
    file = _File(text, source)
    nodes = file.count("DIMENSION")
    if nodes is None:
        raise located(source, None, "DIMENSION is missing")
    admit(nodes - 1)

    metric = file.choice("EDGE_WEIGHT_TYPE", [*METRICS, "EXPLICIT"])
    points = file.table("NODE_COORD_SECTION", nodes, 2, signed=True)
    if metric == "EXPLICIT":
        layout = file.choice("EDGE_WEIGHT_FORMAT", LAYOUTS)
        distance = unfold(layout, file.weights(weights_needed(layout, nodes)), nodes)
        if points is None:
            points = file.table("DISPLAY_DATA_SECTION", nodes, 2, signed=True)
    elif points is None:
        raise located(source, None, f"{metric} needs a NODE_COORD_SECTION")
    else:
        distance = METRICS[metric](points)
        file.used.add("EDGE_WEIGHT_FORMAT")

    demand = file.table("DEMAND_SECTION", nodes, 1)
    if demand is None and "CAPACITY" in file.entries:
        raise located(source, None, "there is a CAPACITY, but DEMAND_SECTION is missing")
    service, notes = file.table("SERVICE_TIME_SECTION", nodes, 1), []
    max_crew = file.count("MAX_CREW")
    by_crew = file.table("CREW_SERVICE_TIME_SECTION", nodes, max_crew) if max_crew else None
    service = service if by_crew is None else by_crew
    travel_time, ids = file.table("TRAVEL_TIME_SECTION", nodes, nodes), file.ids(nodes)
    if not file.labels:
        file.labels = list(range(1, nodes + 1))
    depot = file.depot()
    if service is None:
        service = np.full((nodes, 1), file.limit("SERVICE_TIME", zero_allowed=True) or 0.0)
        service[depot] = 0.0
    demand = np.zeros((nodes, 1)) if demand is None else demand
    for name, values in (("demand", demand), ("service time", service)):
        if values[depot].any():
            notes.append(f"the depot's {name} of {values[depot, 0]:g} is ignored")
            values[depot] = 0.0

    order = [depot, *(node for node in range(nodes) if node != depot)]
    return Instance(
        source=source,
        name=PurePath(source).stem,
        ids=[(ids or file.labels)[node] for node in order],
        coordinates=None if points is None else points[order],
        geographic="COORDINATES" in file.entries and bool(file.choice("COORDINATES", ["LON_LAT"])),
        distance=distance[np.ix_(order, order)] if depot else distance,
        travel_time=None if travel_time is None else travel_time[np.ix_(order, order)],
        demand=demand[order, 0],
        service=service[order, 0] if by_crew is None else service[order],
        capacity=file.limit("CAPACITY"),
        max_time=file.route_limit(),
        fleet=file.count("VEHICLES"),
        max_crew=max_crew,
        depot_row=depot,
        notes=notes + file.unused(),
    )


class _File:
    """The lines under each keyword, and which keywords have been used."""

    def __init__(self, text: str, source: str) -> None:
        self.source = source
        self.entries: dict[str, list[tuple[str, str]]] = {}
        self.used = set(_DESCRIPTIVE)
        self.labels: list[int] = []
        section = None
        for count, line in enumerate(map(str.strip, text.split("\n")), 1):
            place, keyword = f"line {count}", _KEYWORD.fullmatch(line)
            if not line or line.startswith("#"):
                continue
            if line.upper() == "EOF":
                break
            if keyword and keyword[1].lower() not in ("nan", "inf"):
                key = keyword[1].upper()
                if key in self.entries and key not in _DESCRIPTIVE:
                    raise located(source, place, f"{key} is given twice")
                self.entries[key] = [(place, keyword[2])]
                section = self.entries[key] if key.endswith("_SECTION") else None
            elif section is None:
                raise located(source, place, "these values are in no section")
            else:
                section.append((place, line))

    def _lines(self, key: str) -> list[tuple[str, str]]:
        self.used.add(key)
        return self.entries.get(key, [])

    def choice(self, key: str, known: Collection[str]) -> str:
        for place, value in self._lines(key):
            if value.upper() not in known:
                cause = f"{key} {value!r} is not supported; use one of {', '.join(known)}"
                raise located(self.source, place, cause)
            return value.upper()
        raise located(self.source, None, f"{key} is missing")

    def limit(self, key: str, zero_allowed: bool = False) -> float | None:
        for place, value in self._lines(key):
            if not number(value, key, self.source, place) and not zero_allowed:
                raise located(self.source, place, f"{key} must be above 0")
            return float(value)
        return None

    def route_limit(self) -> float | None:
        """DISTANCE, or else VEHICLES_MAX_DURATION, which counts as used if it says the same."""
        limit, other = self.limit("DISTANCE", zero_allowed=True), "VEHICLES_MAX_DURATION"
        if not limit:
            return self.limit(other)
        if any(is_number(v) and float(v) == limit for _, v in self.entries.get(other, [])):
            self.used.add(other)
        return limit

    def count(self, key: str) -> int | None:
        if self.limit(key) is None:
            return None
        place, value = self.entries[key][0]
        return whole_number(value, key, self.source, place)

    def table(self, key: str, nodes: int, width: int, signed: bool = False) -> Floats | None:
        """A section of numbers with a row per node."""
        what = key.removesuffix("_SECTION").lower().replace("_", " ")
        rows = [
            [number(token, what, self.source, place, signed=signed) for token in tokens]
            for place, tokens in self._rows(key, nodes, width)
        ]
        return np.array(rows) if rows else None

    def ids(self, nodes: int) -> list[StopId]:
        """What NODE_ID_SECTION calls the nodes: whole numbers, or percent-encoded text."""
        ids: list[StopId] = []
        for place, (token,) in self._rows("NODE_ID_SECTION", nodes, 1):
            if not (found := _ID.fullmatch(token)):
                raise located(self.source, place, "an id is a whole number or text in quotes")
            ids.append(int(found[1]) if found[1] else unquote(found[2]))
        return ids

    def _rows(self, key: str, nodes: int, width: int) -> list[tuple[str, list[str]]]:
        """The place and the `width` values of each node's row, by rising node number."""
        if not self._lines(key):
            return []
        rows: dict[int, tuple[str, list[str]]] = {}
        for place, line in filter(lambda entry: entry[1], self.entries[key]):
            label, *tokens = line.split()
            if len(tokens) != width:
                raise located(self.source, place, f"{key} takes a node and {width} value(s) a row")
            node = whole_number(label, "the node", self.source, place)
            if node in rows or (self.labels and not self.labels[0] <= node <= self.labels[-1]):
                fault = "is listed twice" if node in rows else "is unknown"
                raise located(self.source, place, f"node {node} {fault} in {key}")
            rows[node] = place, tokens
        place = self.entries[key][0][0]
        if len(rows) != nodes:
            raise located(self.source, place, f"{key} has {len(rows)} rows; DIMENSION is {nodes}")
        self.labels = self.labels or sorted(rows)
        if sorted(rows) != self.labels:
            raise located(self.source, place, f"{key} lists other nodes than the section before")
        return [rows[label] for label in self.labels]

    def weights(self, needed: int) -> Floats:
        """The numbers of the matrix, however they are wrapped over lines."""
        lines = self._lines("EDGE_WEIGHT_SECTION")
        if not lines:
            raise located(self.source, None, "EDGE_WEIGHT_SECTION is missing")
        rows = [
            np.array([number(token, "a weight", self.source, place) for token in line.split()])
            for place, line in lines
        ]
        if (found := sum(map(len, rows))) != needed:
            cause = f"EDGE_WEIGHT_SECTION has {found} values; its format takes {needed}"
            raise located(self.source, lines[0][0], cause)
        return np.concatenate(rows)

    def depot(self) -> int:
        """The depot's row: the first unless DEPOT_SECTION names another."""
        listed = [
            (place, token)
            for place, line in self._lines("DEPOT_SECTION")
            for token in line.split()
            if token != "-1"
        ]
        if len(listed) > 1:
            raise located(self.source, listed[1][0], "several depots are not supported")
        for place, token in listed:
            if not is_number(token) or float(token) not in self.labels:
                raise located(self.source, place, f"the depot {token} is not a node")
            return self.labels.index(int(float(token)))
        return 0

    def unused(self) -> list[str]:
        """A note for each feature that has no effect."""
        notes = []
        for key, ((place, value), *_) in self.entries.items():
            if key.startswith("TIME_WINDOW"):
                notes.append("time windows are ignored")
            elif key == "TYPE" and value.upper() not in _PLAIN_TYPES:
                notes.append(f"TYPE {value} ({place}) is read as plain CVRP")
            elif key != "TYPE" and key not in self.used:
                notes.append(f"{key} ({place}) is not supported, and is ignored")
        return notes
