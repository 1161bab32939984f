"""What a file says about a problem, on its way to becoming one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from vrpmd.arrays import Flags, Floats
from vrpmd.errors import InputError, Note, about, located
from vrpmd.model.extras import Extras
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.terms.columns import LOADS, MAX_STOPS, PER_NODE, STOP_COLUMNS
from vrpmd.model.walking import lots

# The most stops, with room for their depots.
MAX_ROWS = MAX_STOPS + 100
WINDOW = ("open", "close")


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
    per_node: Mapping[str, Floats]
    texts: Mapping[str, list[str]] = field(default_factory=dict)  # per node too
    per_pair: Mapping[str, Floats] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)  # in which the file gives `per_node`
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
        return any(self.per_node[name].any() for name in LOADS if name in self.per_node)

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
        per_node = {name: values[order] for name, values in self.per_node.items()}
        for name, term in PER_NODE.items():
            for home in homes if name in per_node and term.measure != "time of day" else ():
                if np.any(per_node[name][home] != term.default):
                    said = f"{ids[home]!r} is the depot, so its {name} is ignored"
                    notes.append(f"{said}; make it 0{', or see --depot' * is_list}")
                    per_node[name][home] = term.default
        per_pair = self.per_pair
        if order != list(range(len(self.ids))):
            per_pair = {name: matrix[np.ix_(order, order)] for name, matrix in per_pair.items()}
        texts, columns = (
            {name: [cells[row] for row in order] for name, cells in each.items()}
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
        unused = () if self.keeps_windows else WINDOW
        per_node = {name: values for name, values in self.per_node.items() if name not in unused}
        given: dict[str, Any] = {**per_node, **self.texts, **self.per_pair, **self.options}
        given |= present(**options)
        self._require_complete(given)
        try:
            problem = Problem(**given, geographic=self.geographic, ids=self.ids, name=self.name)
        except InputError as error:
            raise self.refusal(str(error)) from None
        if self.metric and "distance" not in given and problem.coordinates is not None:
            # As an argument the matrix would be copied, which takes 800 MB at the limit.
            problem.distance = self.metric(problem.coordinates)
        problem.extras = self.extras
        return problem

    def _homes(self) -> list[int]:
        """The rows at which vehicles are based; first that of the types which name no depot."""
        row_of = {str(stop): row for row, stop in enumerate(self.ids)}
        vehicles = self.options.get("vehicles", [{}])
        named = [row_of[str(row["depot"])] for row in vehicles if "depot" in row]
        return list(dict.fromkeys(self.depots[:1] * (len(named) < len(vehicles)) + named))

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
