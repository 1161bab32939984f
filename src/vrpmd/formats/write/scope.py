"""Which rules a problem has. The outputs have a column or a word for those, and for no other."""

import math
from collections.abc import Callable

import numpy as np

from vrpmd.model.hours import Window
from vrpmd.model.problem import Problem


class Scope:
    """Flags for the whole problem, so that every vehicle's sheet has the same columns."""

    def __init__(self, problem: Problem) -> None:
        self.problem, fleet = problem, problem.vehicles
        self.shifts = any(vehicle.open or vehicle.close < math.inf for vehicle in fleet)
        self.breaks = any(vehicle.rests for vehicle in fleet)
        self.trips = any(vehicle.max_trips > 1 for vehicle in fleet)
        self.ends = any(vehicle.end != vehicle.home for vehicle in fleet)
        self.releases = bool(problem.release.any())
        # Whether a route may have other steps than its stops and a depot at each end.
        self.steps = self.breaks or self.trips or self.ends
        timed_breaks = any(vehicle.rests and vehicle.break_window for vehicle in fleet)
        self.windows = problem.has_windows or self.shifts or timed_breaks
        self.waits = self.windows or self.releases
        # The holds into which anything is picked up.
        self.pickups: list[int] = np.flatnonzero(problem.pickups.any(axis=0)).tolist()

    def texts(self, span: Callable[[Window], str]) -> dict[str, list[str]]:
        """Per node, its `priority`, `skills` and several `windows`, for those that any stop has."""
        problem = self.problem
        ranked, stops = [*(problem.priorities or ()), ""], set(problem.stops.tolist())
        several = {node: problem.windows(node) for node in problem.more_windows}
        nodes = range(len(problem.ids))
        found = {
            "priority": [ranked[problem.rank[node]] * (node in stops) for node in nodes],
            "skills": [", ".join(sorted(needs)) for needs in problem.skills],
            "windows": [", ".join(map(span, several.get(node, ()))) for node in nodes],
        }
        return {name: texts for name, texts in found.items() if any(texts)}
