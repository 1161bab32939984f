"""From the rules of a real fleet to the kernels' model of them."""

import math

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.model.problem import Problem
from vrpmd.model.vehicles import VehicleType
from vrpmd.solvers.best.kernel.model import END, Rules

# With any of these, the kernels are compiled with `Rules`.
_FEATURES = {
    *("shifts", "several capacities", "skills", "several windows", "a break", "several trips"),
    *("release times", "another end", "a range", "a limit on stops"),
}
_TIMED = {"shifts", "a break", "several trips", "release times"}


def needs_rules(problem: Problem) -> bool:
    """Paid time needs none of them, but their kernels bound its cost better."""
    is_paid = any(v.cost_per_time for v in problem.vehicles) or (
        problem.costs and problem.costs.wage
    )
    return bool(_FEATURES.intersection(problem.features) or (is_paid and not problem.walking))


def is_timed(problem: Problem) -> bool:
    """Whether a route's times depend on when it gets where."""
    return problem.has_windows or not _TIMED.isdisjoint(problem.features)


def make_rules(
    problem: Problem, kinds: list[VehicleType], vehicles: Records, usable: Ints, slack: float
) -> Rules:
    """This also completes `vehicles`. Times are in the units of the problem's `travel_basis`."""
    travel, pace = problem.travel_basis
    ends = [_end(problem, kind, pace, slack) for kind in kinds]
    distinct = list(dict.fromkeys(ends))
    vehicles["depot"] = [len(problem.ids) + 2 * distinct.index(end) for end in ends]
    for row, kind in zip(vehicles, kinds, strict=True):
        row["max_distance"], row["max_stops"] = (
            kind.max_distance + slack,
            min(kind.max_stops, 2**40),
        )
        row["break_time"], row["break_open"], row["break_close"] = _break(kind, pace, slack)

    loads = np.stack([problem.demands, problem.pickups], axis=2)
    means = loads[usable].max(axis=2).mean(axis=0)
    scales = (means[0] or 1.0) / np.where(means > 0, means, 1.0)
    capacity = (np.array([kind.capacities for kind in kinds]) + slack) * scales
    mean_load = float(means[0] or 1.0)
    ways = [matrix[0, usable] for matrix in (travel, problem.distance)]
    times, lengths = (float(way[np.isfinite(sum(ways))].sum()) for way in ways)
    windows, hours = _windows(problem, pace, slack)
    return Rules(
        ends=np.array([end[:-3] for end in distinct], END).view(np.recarray),
        capacity=capacity,
        loads=loads * scales[:, None],
        kinds=_able(problem, kinds),
        windows=windows,
        hours=hours,
        release=problem.release / pace,
        first_reload=len(problem.ids) + 2 * len(distinct),
        pace=times / lengths if times and lengths else 1.0,
        mean_load=mean_load,
        full_load=float(min(capacity.min(axis=1).max(), mean_load * len(usable))),
    )


def count_reloads(vehicles: Records, stops: int) -> int:
    """Twice as many as a plan can have, so that a vacant one is soon found."""
    most = int(min((vehicles["count"] * (vehicles["max_trips"] - 1)).sum(), stops))
    return 2 * most + 2 if most else 0


def _end(problem: Problem, kind: VehicleType, pace: float, slack: float) -> tuple[float, ...]:
    """A row of END, and what else two kinds must share to have the same stretches."""
    reloading = kind.reload_time / pace if kind.max_trips > 1 else 0.0
    windows = *problem.hours(kind), (problem.open[kind.home], problem.close[kind.home])
    leaving, ending, home = ((opens / pace, (closes + slack) / pace) for opens, closes in windows)
    end = -1 if kind.end is None else kind.end
    return kind.home, end, *leaving, *ending, reloading, *home, *_break(kind, pace, slack)


def _break(kind: VehicleType, pace: float, slack: float) -> tuple[float, float, float]:
    if kind.rests is None:
        return 0.0, 0.0, math.inf
    return kind.break_time / pace, kind.rests[0] / pace, (kind.rests[1] + slack) / pace


def _able(problem: Problem, kinds: list[VehicleType]) -> Nodes:
    able = np.ones((len(problem.ids), 32 * math.ceil(len(kinds) / 32)), bool)
    for index, kind in enumerate(kinds):
        able[:, index] = [needs.issubset(kind.skills) for needs in problem.skills]
    return np.packbits(able, axis=1, bitorder="little").view("<u4").astype(np.uint32)


def _windows(problem: Problem, pace: float, slack: float) -> tuple[Nodes, Floats]:
    each = [problem.windows(node) for node in range(len(problem.ids))]
    most = max(map(len, each))
    hours = np.array([own + own[-1:] * (most - len(own)) for own in each]) + np.array([0, slack])
    return np.array(list(map(len, each)), np.uint32), hours / pace
