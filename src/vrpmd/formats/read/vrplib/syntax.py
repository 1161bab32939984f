"""The syntax of VRPLIB: `KEY : value` lines, and sections of numbers."""

import re
from collections.abc import Callable, Collection
from statistics import mode
from urllib.parse import unquote

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.instance import MAX_ROWS, too_long
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.model.problem import StopId

_KEYWORD = re.compile(r"([A-Za-z]\w*)\s*:?\s*(.*)")
_ID = re.compile(r'(-?\d+)|"([^"]*)"', re.ASCII)
_DESCRIPTIVE = {"NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"}
_LONGEST_LINE = 2**25  # a matrix may be written on one line
_KNOWN_TYPE = "(A?D?C?|HF|MD)VRP(TW|SPD|MPD)?|A?TSP"
# These are known too where such a section says what they mean: SD is also for split deliveries.
_TYPE_OF_SECTION = {
    "VEHICLES_RELOAD_DEPOT_SECTION": "MTVRP(TW)?R?",
    "VEHICLES_ALLOWED_CLIENTS_SECTION": "SDVRP(TW)?",
    "PRIZE_SECTION": "PCVRP(TW)?",
}
# The mixed-fleet files made from the X set put a value per vehicle type under each of these.
_LISTS = ("CAPACITIES", "FIXED_COSTS", "VARIABLE_COSTS", "NUMBER_OF_VEHICLES")


class File:
    """The lines under each keyword, and which keywords have been used."""

    def __init__(self, text: Text, admit: Callable[[int], None]) -> None:
        """`admit` sees the number of stops as soon as the file states it."""
        self.source = source = text.source
        self.entries: dict[str, list[tuple[str, str]]] = {}
        self.used = set(_DESCRIPTIVE)
        self.labels: list[int] = []
        self.vehicles: list[str] = []  # their numbers, if some section lists them
        self.notes: list[str] = []
        section, key, nodes = None, "", MAX_ROWS
        for count, line in enumerate(map(str.strip, text.lines(_LONGEST_LINE)), 1):
            if not line or line[0] == "#":
                continue
            place, keyword = f"line {count}", _KEYWORD.fullmatch(line)
            if keyword and keyword[1].upper() == "EOF":
                break
            if keyword and keyword[1].lower() not in ("nan", "inf"):
                key = keyword[1].upper()
                if key in self.entries and key not in _DESCRIPTIVE:
                    raise located(source, place, f"{key} is given twice")
                self.entries[key] = [(place, keyword[2])]
                section = self.entries[key] if key.endswith(("_SECTION", *_LISTS)) else None
                if key == "DIMENSION":
                    nodes = self.count(key) or 0
                    admit(nodes - 1)
            elif section is None:
                raise located(source, place, "these values are in no section")
            elif len(section) > max(MAX_ROWS, nodes**2 * key.startswith("EDGE_")):
                if "DIMENSION" not in self.entries:
                    raise too_long(source)
                raise located(source, place, f"{key} has far more rows than DIMENSION allows")
            else:
                section.append((place, line))

    def lines(self, key: str) -> list[tuple[str, str]]:
        self.used.add(key)
        return self.entries.get(key, [])

    def choice(self, key: str, known: Collection[str]) -> str:
        for place, value in self.lines(key):
            if value.upper() not in known:
                cause = f"{key} {value!r} is not supported; use one of {', '.join(known)}"
                raise located(self.source, place, cause)
            return value.upper()
        raise located(self.source, None, f"{key} is missing")

    def limit(self, key: str, zero_allowed: bool = False) -> float | None:
        for place, value in self.lines(key):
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

    def says_open(self) -> bool:
        """Whether its TYPE says that routes end at their last stop."""
        found = any(re.fullmatch("(?i)OVRP(TW)?", kind) for _, kind in self.entries.get("TYPE", []))
        self.used |= {"TYPE"} if found else set()
        return found

    def count(self, key: str, zero_allowed: bool = False) -> int | None:
        if self.limit(key, zero_allowed) is None:
            return None
        place, value = self.entries[key][0]
        return whole_number(value, key, self.source, place)

    def table(self, key: str, nodes: int, width: int, signed: bool = False) -> Floats | None:
        """A section of numbers with a row per node."""
        what = key.removesuffix("_SECTION").lower().replace("_", " ")
        rows = [
            [number(token, what, self.source, place, signed=signed) for token in tokens]
            for place, tokens in self.rows(key, nodes, width)
        ]
        return np.array(rows) if rows else None

    def ids(self, nodes: int) -> list[StopId]:
        """What NODE_ID_SECTION calls the nodes: whole numbers, or percent-encoded text."""
        ids: list[StopId] = []
        for place, (token,) in self.rows("NODE_ID_SECTION", nodes, 1):
            if not (found := _ID.fullmatch(token)):
                raise located(self.source, place, "an id is a whole number or text in quotes")
            ids.append(int(found[1]) if found[1] else unquote(found[2]))
        return ids

    def rows(self, key: str, nodes: int, width: int) -> list[tuple[str, list[str]]]:
        """The place and the `width` values of each node's row, by rising node number."""
        if not self.lines(key):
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

    def by_vehicle(self, key: str, width: int | None = None) -> dict[str, tuple[str, list[str]]]:
        """The place and the values of each vehicle's row. Without `width` it may have any."""
        rows: dict[str, tuple[str, list[str]]] = {}
        lines = [(place, line.split()) for place, line in self.lines(key) if line]
        for place, (vehicle, *tokens) in lines:
            if vehicle in rows or width not in (None, len(tokens)):
                values = {None: "", 1: ", with one value"}.get(width, f", with {width} values")
                raise located(self.source, place, f"{key} takes each vehicle once{values}")
            rows[vehicle] = place, tokens
        if not rows:
            return {}
        known = self.vehicles or list(rows)
        fleet = self.count("VEHICLES") or len(known)
        if len(rows) != fleet or rows.keys() != set(known):
            raise located(self.source, lines[0][0], f"{key} must list each of the {fleet} vehicles")
        self.vehicles = known
        return {vehicle: rows[vehicle] for vehicle in known}

    def nodes_by_vehicle(self, key: str, what: str) -> dict[str, tuple[str, set[int]]]:
        """The place of each vehicle's row, and the rows of the nodes that it names."""
        return {
            vehicle: (place, {self.node(token, what, place) for token in tokens})
            for vehicle, (place, tokens) in self.by_vehicle(key).items()
        }

    def width(self, key: str) -> int:
        """How many values most rows of a section have after their node, and at least one."""
        rows = (line.split() for _, line in self.entries.get(key, []) if line)
        return max(1, mode([len(row) - 1 for row in rows] or [1]))

    def weights(self, needed: int) -> Floats:
        """The numbers of the matrix, however they are wrapped over lines."""
        lines = self.lines("EDGE_WEIGHT_SECTION")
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

    def node(self, token: str, what: str, place: str) -> int:
        """The row of the node with this number."""
        if not is_number(token) or float(token) not in self.labels:
            raise located(self.source, place, f"{what} {token} is not a node")
        return self.labels.index(int(float(token)))

    def tokens(self, key: str) -> list[tuple[str, str]]:
        """Each value under a keyword, with its place."""
        return [(place, token) for place, line in self.lines(key) for token in line.split()]

    def sections(self) -> list[str]:
        """The sections that have been read."""
        read = [key for key in self.entries if key in self.used and key.endswith("_SECTION")]
        return [key.removesuffix("_SECTION") for key in read]

    def unused(self) -> list[str]:
        """A note for each feature that has no effect."""
        notes, read = [], self.used & self.entries.keys()
        known = [_KNOWN_TYPE, *(kind for key, kind in _TYPE_OF_SECTION.items() if key in read)]
        for key, ((place, value), *_) in self.entries.items():
            if key == "TYPE" and not (key in read or re.fullmatch("|".join(known), value.upper())):
                notes.append(f"TYPE {value} ({place}) may have rules of its own, which are ignored")
            elif key != "TYPE" and key not in self.used:
                notes.append(f"{key} ({place}) is not supported, and is ignored")
        return notes
