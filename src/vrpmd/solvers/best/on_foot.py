"""Walking, between the problem's terms and the kernels': its model, and halts in both forms."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from vrpmd.arrays import Ints, Nodes, Records
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.solution import Halt, Route
from vrpmd.model.walking import Walking
from vrpmd.solvers.best.kernel.allocation import table
from vrpmd.solvers.best.kernel.foot.walks import may_serve
from vrpmd.solvers.best.kernel.model import PART, PLACE, Foot
from vrpmd.solvers.best.kernel.state import ENDS, GOES_ON, RETURNS, Walks

_SITES = 16  # per stop

# A halt by rows: its site, and per walk and loop the stops.
Layout = tuple[int, list[list[list[int]]]]


def make_foot(problem: Problem, walking: Walking, usable: Ints, slack: float) -> Foot:
    """Times are in the units of the problem's `travel_basis`."""
    pace = problem.travel_basis[1]
    places = table(len(problem.ids), PLACE)
    places.parking, places.is_site = walking.parking_time / pace, walking.is_site
    places.open, places.close = walking.open / pace, (walking.close + slack) / pace
    places.given, places.mate = walking.given, range(len(places))
    clusters = defaultdict(list)
    for stop in usable[walking.given[usable] >= 0].tolist():
        clusters[walking.given[stop]].append(stop)
    for mates in clusters.values():
        places["mate"][mates] = np.roll(mates, -1)
    places.parts[usable] = walking.parts[usable]
    places.part = 1 + np.cumsum(places.parts) - places.parts

    stops = np.r_[0, np.repeat(usable, places.parts[usable])]
    parts, shares = table(len(stops), PART), walking.parts[stops]
    parts.stop, parts.service = stops, problem.service[stops, 0] / shares / pace
    parts.open, parts.close = problem.open[stops] / pace, (problem.close[stops] + slack) / pace
    loads = np.stack([problem.demands[stops], problem.pickups[stops]], axis=2)
    carry = np.array(walking.carry) * (1 + 1e-12) + slack
    limited = (loads / shares[:, None, None] / carry[:, None])[:, carry < np.inf]
    return Foot(
        distance=problem.walk_distance,
        places=places,
        parts=parts,
        shares=np.ascontiguousarray(limited),
        sites=_nearest_sites(problem, walking, usable, places),
        pace=walking.pace / pace,
        reach=min(problem.max_walk + slack, np.finfo(float).max),
        budget=problem.walk_budget + slack / problem.max_crew,
        windows=problem.has_windows,
    )


def _nearest_sites(problem: Problem, walking: Walking, usable: Ints, places: Records) -> Nodes:
    """Those that no road joins to a depot come last."""
    depots, nearest = list(problem.depots), np.zeros((len(places), _SITES), np.uint32)
    roads = (problem.distance[depots] + problem.distance[:, depots].T).min(axis=0) < np.inf
    for stop in usable.tolist():
        sites = problem.sites_of(stop)
        ways = problem.walk_distance[sites, stop]
        ways += ~roads[sites] * (ways.max() + 1)
        if len(sites) > _SITES:
            near = ways <= np.partition(ways, _SITES - 1)[_SITES - 1]
            sites, ways = sites[near], ways[near]
        chosen = sites[np.argsort(ways, kind="stable")[:_SITES]]
        nearest[stop, : len(chosen)], places.sites[stop] = chosen, len(chosen)
    return nearest


def read_halt(problem: Problem, foot: Foot, walks: Walks, halt: int, crew: int) -> Halt:
    """A halt of a plan, as its crew walks it."""
    done: list[tuple[tuple[StopId, ...], ...]] = []
    loops: list[tuple[StopId, ...]] = []
    loop, part = [], walks.first[halt, crew - 1]
    while part:
        loop.append(problem.ids[foot.parts["stop"][part]])
        part, then = walks.links[part, crew - 1].item()
        if then != GOES_ON:
            loops, loop = [*loops, tuple(loop)], []
        if then == ENDS:
            done, loops = [*done, tuple(loops)], []
    return Halt(problem.ids[walks.site[halt]], tuple(done))


def write_halt(foot: Foot, walks: Walks, halt: int, layout: Layout) -> None:
    """Store a halt for every crew. In a crew that is too small, the last takes the other walks."""
    walks.site[halt], seen = layout[0], Counter[int]()
    steps = []
    for walker, walk in enumerate(layout[1]):
        for loop in walk:
            for stop in loop:
                steps.append([foot.places["part"][stop] + seen[stop], GOES_ON, walker])
                seen[stop] += 1
            steps[-1][1] = RETURNS
        steps[-1][1] = ENDS
    walks.first[halt] = steps[0][0]
    for (part, then, walker), (behind, *_) in pairwise([*steps, [0]]):
        walks.links[part] = behind, then
        if then == ENDS and behind:
            walks.links["then"][part, : walker + 1] = RETURNS


def layouts(problem: Problem, foot: Foot, route: Route, unseen: set[int]) -> Iterator[Layout]:
    """What still holds of an earlier route's halts. Without any, each stop gets its own.

    The stops that they serve are taken from `unseen`, and so are those that share their clusters.
    """
    for site, walks in _stated(problem, foot, route, unseen):
        visits = Counter(stop for walk in walks for loop in walk for stop in loop)
        kept = {stop for stop in visits if stop in unseen and may_serve(foot, site, stop)}
        kept = {stop for stop in kept if visits[stop] == foot.places["parts"][stop]}
        for loop in (loop for walk in walks for loop in walk):
            kept -= set() if _can_walk(foot, loop) else set(loop)
        walks = [[[s for s in loop if s in kept] for loop in walk] for walk in walks]
        walks = [loops for walk in walks if (loops := [loop for loop in walk if loop])]
        if walks and all(_can_walk(foot, loop) for walk in walks for loop in walk):
            unseen -= kept
            if (foot.places["given"][list(kept)] == site).any():
                unseen -= set(np.flatnonzero(foot.places["given"] == site).tolist())
            yield site, walks


def _stated(problem: Problem, foot: Foot, route: Route, unseen: set[int]) -> Iterator[Layout]:
    """A route's halts by rows, without the ids that the problem lacks."""

    def rows(ids: tuple[object, ...]) -> list[int]:
        return [row for id_ in ids if (row := problem.row_of.get(str(id_))) in unseen]

    for halt in route.halts or ():
        if str(halt.site) in problem.row_of:
            yield problem.row_of[str(halt.site)], [list(map(rows, walk)) for walk in halt.walks]
    for stop in () if route.halts else rows(route.stops):
        yield int(foot.sites[stop, 0]), [[[stop]] * int(foot.places["parts"][stop])]


def _can_walk(foot: Foot, loop: list[int]) -> bool:
    out, back = foot.shares[foot.places["part"][loop]].transpose(2, 0, 1)
    peaks = out.sum(axis=0) + np.cumsum(back - out, axis=0).max(axis=0, initial=0.0)
    return bool((peaks <= 1).all() and np.isfinite(foot.distance[loop[:-1], loop[1:]]).all())
