"""What a file says about a problem, on its way to becoming one."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.errors import InputError, Note, about, located
from vrpmd.formats.read.notation.holds import Hold
from vrpmd.model import loads
from vrpmd.model.extras import Extras
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.terms.columns import LOADS, MAX_STOPS, PER_NODE, STOP_COLUMNS, is_hours
from vrpmd.model.walking import lots

# The most stops, with room for their depots.
MAX_ROWS = MAX_STOPS + 100
WINDOW = ("open", "close")


class Needs(NamedTuple):
    """What the vehicles ask of a file of stops, by their table or by the options."""

    depots: Sequence[str] = ()  # each row's, or nothing for it
    ends: Sequence[str] = ()
    holds: Sequence[Hold] = ()  # that have a capacity
    by_kind: bool = False  # whether loads and capacities pair by what they measure
    gives: Collection[str] = ()  # the options that the table stands for, such as `costs`
    times: Mapping[str, str] = {}  # the unit of each of their times of day, by what it is called


@dataclass(frozen=True, kw_only=True)
class Instance:
    """Nodes, and such limits as the file gives. A reader leaves the nodes in the file's order."""

    source: str
    name: str
    format: Literal["stop list", "Solomon", "VRPLIB"]
    ids: list[StopId]
    depots: list[int]  # rows; the first is home to the vehicles that name none
    remarks: Mapping[str, str] = field(default_factory=dict)  # on how a depot was found
    # These four hold keywords of `Problem`, and lack those that nothing gives.
    per_node: Mapping[str, Any]  # each an array, a list, or a dict with an array per hold
    texts: Mapping[str, list[Any]] = field(default_factory=dict)  # per node too
    per_pair: Mapping[str, Floats] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    # Those keywords that the paper's algorithms pass by, since only the file asks for them.
    unasked: tuple[str, ...] = ()
    # In which the file gives `per_node`. Loads are in that of `load`, or of `load_HOLD`.
    units: Mapping[str, str] = field(default_factory=dict)
    # Where a table has each stop, by its id; and the file and the place of each vehicle's row.
    places: Mapping[str, str] = field(default_factory=dict)
    vehicle_places: Sequence[tuple[str, str]] = ()
    # The values of `columns` and `vehicle_columns` that would read its tables in just this way.
    choices: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    keeps_windows: bool = False
    window_advice: str = ""  # the end of the warning that they are ignored
    geographic: bool = False
    metric: Callable[[Floats], Floats] | None = None  # from coordinates to distances, if rounded
    metric_name: str = ""
    extras: Extras = field(default_factory=Extras)
    notes: list[str] = field(default_factory=list)  # what was ignored or assumed
    other_files: tuple[str, ...] = ()  # with whose names some of the notes begin

    @property
    def has_loads(self) -> bool:
        """Whether there is anything to carry."""
        return any(np.any(values) for name in LOADS for values in _held(self.per_node.get(name)))

    @property
    def holds(self) -> tuple[str, ...]:
        """As those of `Problem`."""
        return loads.holds(map(self.per_node.get, LOADS))

    @property
    def is_lot(self) -> Flags:
        """Which rows are for parking, and no stops."""
        return lots(self.texts.get("type"), len(self.ids), self.depots)

    def having(self, **more: Mapping[str, Any]) -> "Instance":
        """With more entries in the mappings that are named."""
        merged: dict[str, Any] = {name: {**getattr(self, name), **more[name]} for name in more}
        return replace(self, **merged)

    def saying(self, *understood: str, notes: Sequence[str] = (), **extras: Any) -> "Instance":
        """With more lines for the summary, more notes, and other `Extras`."""
        said = replace(self.extras, understood=[*self.extras.understood, *understood], **extras)
        return replace(self, extras=said, notes=[*self.notes, *notes])

    def noting(self, file: str, notes: Sequence[str]) -> "Instance":
        """With notes on another file."""
        return replace(self, other_files=(*self.other_files, file)).saying(notes=about(file, notes))

    @property
    def named_notes(self) -> list[str]:
        """Each after the name of the one file that it is about."""
        starts = tuple(f"{file}: " for file in self.other_files)
        return [n if n.startswith(starts) else about(self.source, [n])[0] for n in self.notes]

    def refusal(self, cause: str) -> InputError:
        """An error about the whole file."""
        return located(self.source, None, cause)

    def vehicle_refusal(self, row: int, cause: str) -> InputError:
        """An error about a row of the vehicle table, or else about the whole file."""
        if not self.vehicle_places:
            return self.refusal(cause)
        return located(*self.vehicle_places[row], cause)

    def arranged(self) -> "Instance":
        """With the vehicles' first depot in row 0, and without the depots that have none."""
        depots = self._homes()
        idle = [row for row in self.depots if row not in depots]
        self._refuse_references({str(self.ids[row]) for row in idle})
        order = [depots[0], *sorted(set(range(len(self.ids))) - {depots[0], *idle})]
        ids, homes = [self.ids[row] for row in order], [order.index(row) for row in depots]
        notes: list[str] = [
            Note(f"no vehicle is based at {self.ids[row]!r}, so it is left out") for row in idle
        ]
        is_list = self.format == "stop list"
        per_node = {name: _picked(values, order) for name, values in self.per_node.items()}
        for name, term in PER_NODE.items():
            for home in homes if name in per_node and name not in WINDOW else ():
                for values in _held(per_node[name]):
                    is_stated = np.any(values[home]) and np.any(values[home] != term.default)
                    if is_stated and not term.tentative:
                        said = f"{ids[home]!r} is the depot, so its {name} is ignored"
                        notes.append(f"{said}; make it 0{', or see --depot' * is_list}")
                    values[home] = term.default
        per_pair = self.per_pair
        if order != list(range(len(self.ids))):
            per_pair = {name: matrix[np.ix_(order, order)] for name, matrix in per_pair.items()}
        texts, columns = (
            {name: _picked(cells, order) for name, cells in each.items()}
            for each in (self.texts, self.extras.columns)
        )
        named = [
            f"{stop!r} ({self.remarks[str(stop)]})" if str(stop) in self.remarks else repr(stop)
            for stop in (ids[home] for home in homes)
        ]
        moved = replace(self, ids=ids, per_node=per_node, texts=texts, per_pair=per_pair)
        return replace(moved, depots=homes).saying(
            f"Depot{'s' * (len(homes) > 1)}: {', '.join(named)}", notes=notes, columns=columns
        )

    def problem(self, **options: Any) -> Problem:
        """The problem of an arranged instance, or an error that names the option it lacks."""
        per_node = {
            name: values
            for name, values in self.per_node.items()
            if self.keeps_windows or not is_hours(name)
        }
        given: dict[str, Any] = {**per_node, **self.texts, **self.per_pair, **self.options}
        given |= present(**options)
        self._require_complete(given)
        try:
            problem = Problem(**given, geographic=self.geographic, ids=self.ids, name=self.name)
        except InputError as error:
            if self.vehicle_places and (row := re.match(r"vehicles\[(\d+)\]: (.*)", str(error))):
                raise self.vehicle_refusal(int(row[1]), row[2]) from None
            raise self.refusal(str(error)) from None
        if self.metric and "distance" not in given and problem.coordinates is not None:
            # As an argument the matrix would be copied, which takes 800 MB at the limit.
            problem.distance = self.metric(problem.coordinates)
        problem.extras = self.extras
        if self.unasked:
            problem.plain = partial(self.plain().problem, **options)
        return problem

    def plain(self) -> "Instance":
        """Without what is `unasked`. Only `--start` then tells the time of day."""
        kept: dict[str, Any] = {
            field: {k: v for k, v in getattr(self, field).items() if k not in self.unasked}
            for field in ("per_node", "texts", "options")
        }
        return replace(self, **kept, unasked=()).saying(clock=self.extras.clock or None)

    def _homes(self) -> list[int]:
        """The rows at which vehicles start or end; first that of the types which name no depot."""
        row_of = {str(stop): row for row, stop in enumerate(self.ids)}
        vehicles = self.options.get("vehicles", [{}])
        named = [row_of[str(row["depot"])] for row in vehicles if "depot" in row]
        ends = [row_of[end] for row in vehicles if (end := str(row.get("end", ""))) in row_of]
        return list(dict.fromkeys(self.depots[:1] * (len(named) < len(vehicles)) + named + ends))

    def _refuse_references(self, left_out: set[str]) -> None:
        for name in (name for name in self.texts if STOP_COLUMNS[name].held == "id"):
            for stop, named in zip(self.ids, self.texts[name], strict=True):
                if named in left_out:
                    cause = f"the {name} of {stop!r} is {named!r}, a depot without vehicles"
                    raise self.refusal(f"{cause}, which is left out; name another row")

    def _require_complete(self, given: Mapping[str, Any]) -> None:
        unsized = [row for row in given.get("vehicles", [{}]) if "capacity" not in row]
        unsized = list(filter(goes_out, unsized))
        if self.has_loads and unsized and "capacity" not in given:
            whose = f" for the type {unsized[0]['type']!r}" if "type" in unsized[0] else ""
            raise self.refusal(f"no vehicle capacity is given{whose}; pass --capacity")
        if given.keys().isdisjoint(("coordinates", "distance", "travel_time")):
            raise self.refusal("no x, y or lat, lon columns; add them or --matrix")
        if self.geographic and given.keys().isdisjoint(("speed", "travel_time")):
            raise self.refusal("lat and lon need --speed in km/h, --time-matrix or --osrm")
        if given.get("max_overtime") and "overtime" not in given.get("costs", {}):
            raise self.refusal("--max-overtime needs its price, as in --costs overtime=2")


def _held(values: Any) -> list[Any]:
    """The array of each hold, or the only one."""
    return list(values.values()) if isinstance(values, Mapping) else [values]


def _picked(values: Any, rows: list[int]) -> Any:
    if isinstance(values, Mapping):
        return {hold: _picked(each, rows) for hold, each in values.items()}
    return values[rows] if isinstance(values, np.ndarray) else [values[row] for row in rows]


def goes_out(vehicle: Mapping[str, Any]) -> bool:
    """Whether a row of the vehicle table has any vehicle to plan with."""
    return vehicle.get("count") != 0 and "available" not in vehicle


def present(**values: Any) -> dict[str, Any]:
    """Those that are not None."""
    return {name: value for name, value in values.items() if value is not None}


def too_long(source: str, what: str = "stops") -> InputError:
    """The refusal of a file that is not read to its end."""
    cause = f"there are more than {MAX_STOPS:,} {what}, which is the limit"
    return located(source, None, f"{cause}; split it into smaller problems")
