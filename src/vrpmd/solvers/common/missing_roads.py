"""Missing roads, as solvers see them: too slow for any route."""

import numpy as np

from vrpmd.arrays import Floats
from vrpmd.model.problem import Problem


def closed_by_time(
    problem: Problem, travel: Floats, pace: float = 1.0
) -> tuple[Floats, Floats, float]:
    """Finite distances and travel times, and a route time that a missing road alone exceeds.

    Times are in units of `pace`. Where no road is missing, nothing is copied, and the route time
    is infinite.
    """
    distance = problem.distance
    if distance.max() < np.inf and (travel is distance or travel.max() < np.inf):
        return distance, travel, np.inf
    exists = np.isfinite(distance) & np.isfinite(travel)
    driving = travel.max(axis=1, where=exists, initial=0.0).sum()
    halting = problem.service.max(axis=1).sum() + problem.open.max()
    if problem.walking:
        ways = problem.walk_distance
        loop = 2 * problem.walking.pace * ways.max(where=ways < np.inf, initial=0.0)
        halting += problem.walking.parts.sum() * (loop + problem.walking.parking_time.max())
        driving = problem.num_stops * travel.max(where=exists, initial=0.0) + driving
    vehicles, windows = problem.vehicles, problem.more_windows.values()
    halting += problem.release.max() + max(
        (opens for own in windows for opens, _ in own), default=0
    )
    halting += max(v.open + v.break_time + (v.rests or (0,))[0] for v in vehicles)
    if any(vehicle.max_trips > 1 for vehicle in vehicles):
        halting += problem.num_stops * max(vehicle.reload_time for vehicle in vehicles)
        driving += problem.num_stops * travel.max(where=exists, initial=0.0)
    ample = 2 * (driving + halting / pace)
    longest = float(min(ample, (problem.max_time + problem.max_overtime) / pace))
    far = 2 * distance.max(where=exists, initial=0.0) + 1
    return np.where(exists, distance, far), np.where(exists, travel, 2 * longest + 1), longest
