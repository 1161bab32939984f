"""The entries for a fleet's further rules, which mean what they do to PyVRP."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.errors import InputError, located
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.vrplib.syntax import File
from vrpmd.model.terms.options import OPTIONS


class Rules:
    """Keywords of `Problem`. `of_vehicle` has those in which the vehicles differ, by number.

    Not every algorithm needs them, so one that cannot be read is ignored, with a warning.
    """

    def __init__(self, file: File, depots: list[int]) -> None:
        self.file, self.depots = file, depots
        self.per_node: dict[str, Floats] = {}
        self.texts: dict[str, list[str]] = {}
        self.options: dict[str, Any] = {"open_routes": True} if file.says_open() else {}
        self.of_vehicle: dict[str, dict[str, Any]] = {}
        self._read(self._releases, self._prizes, self._range)

    def read_vehicles(self) -> None:
        """Add what the file says of each of its vehicles."""
        self._read(self._ranges, self._trips, self._skills)

    def _read(self, *rules: Callable[[], None]) -> None:
        for rule in rules:
            try:
                rule()
            except InputError as error:
                fault = str(error).removeprefix(f"{self.file.source}, ")
                self.file.notes.append(f"a rule cannot be read, and is ignored; {fault}")

    def _give(self, name: str, values: dict[str, Any]) -> None:
        """A value per vehicle. An option that all share makes no vehicle types."""
        if name in OPTIONS and len(shared := set(values.values())) == 1:
            self.options[name] = shared.pop()
            return
        for vehicle, value in values.items():
            self.of_vehicle.setdefault(vehicle, {})[name] = value

    def _column(self, key: str) -> Floats | None:
        table = self.file.table(key, len(self.file.labels), 1)
        return table[:, 0] if table is not None and table.any() else None

    def _releases(self) -> None:
        if (release := self._column("RELEASE_TIME_SECTION")) is not None:
            self.per_node["release"] = release

    def _prizes(self) -> None:
        if (prize := self._column("PRIZE_SECTION")) is not None:
            self.per_node["penalty"] = np.where(prize > 0, prize, np.inf)
            self.options["costs"] = {"distance": 1.0}

    def _range(self) -> None:
        if limit := self.file.limit("VEHICLES_MAX_DISTANCE"):
            self.options["max_distance"] = limit

    def _ranges(self) -> None:
        rows = self.file.by_vehicle("VEHICLES_MAX_DISTANCE_SECTION", 1).items()
        ranges = {k: number(token, "the range", self.file.source, at) for k, (at, (token,)) in rows}
        self._give("max_distance", ranges)

    def _trips(self) -> None:
        """A vehicle reloads only where it is based. With no maximum it may make a trip per stop."""
        file, stops = self.file, len(self.file.labels) - len(self.depots)
        if not (listed := file.nodes_by_vehicle("VEHICLES_RELOAD_DEPOT_SECTION", "the depot")):
            return
        homes = file.nodes_by_vehicle("VEHICLES_DEPOT_SECTION", "the depot")
        shared = file.count("VEHICLES_MAX_RELOADS", zero_allowed=True)
        most = dict.fromkeys(listed, stops if shared is None else shared)
        for vehicle, (at, (token,)) in file.by_vehicle("VEHICLES_MAX_RELOADS_SECTION", 1).items():
            most[vehicle] = whole_number(token, "the number of reloads", file.source, at)
        trips, elsewhere = {}, []
        for vehicle, (place, reloads) in listed.items():
            if strangers := reloads - {*self.depots}:
                cause = f"node {file.labels[min(strangers)]} is no depot to reload at"
                raise located(file.source, place, cause)
            own = homes[vehicle][1] if homes else {self.depots[0]}
            elsewhere += [place] * bool(reloads - own)
            trips[vehicle] = max(1, min(most[vehicle] + 1, stops)) if reloads & own else 1
        if elsewhere:
            said = f"VEHICLES_RELOAD_DEPOT_SECTION ({elsewhere[0]}) names other depots"
            file.notes.append(f"{said} than a vehicle's own, which are ignored")
        self._give("max_trips", trips)

    def _skills(self) -> None:
        """A stop that is closed to some vehicles needs a skill that is named after the others."""
        allowed = self.file.nodes_by_vehicle("VEHICLES_ALLOWED_CLIENTS_SECTION", "the client")
        needs = [""] * len(self.file.labels)
        for row in range(len(needs)):
            able = [k for k, (_, clients) in enumerate(allowed.values(), 1) if row in clients]
            if len(able) < len(allowed) and row not in self.depots:
                whose = f" of vehicle{'s' * (len(able) > 1)} {_spans(able)}"
                needs[row] = f"access{whose * bool(able)}"
        if any(needs):
            self.texts["skills"] = needs
            skills = {k: {needs[row] for row in rows} - {""} for k, (_, rows) in allowed.items()}
            self._give("skills", {k: tuple(sorted(own)) for k, own in skills.items()})


def _spans(numbers: Iterable[int]) -> str:
    """As in `1-4 and 7`."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return " and ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
