"""The optimum of a tiny problem, from every route there is. It uses no timetable of the product."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

import numpy as np

SLACK = 1e-9


class Span(NamedTuple):
    """Begun at t, which is at most `latest`, it ends at max(t + `least`, `end`)."""

    least: float = 0.0
    end: float = -math.inf
    latest: float = math.inf
    walked: float = 0.0

    def then(self, drive, other):
        if drive == math.inf or self.end + drive > other.latest + SLACK:
            return None
        return Span(
            self.least + drive + other.least,
            max(self.end + drive + other.least, other.end),
            min(self.latest, other.latest - drive - self.least),
            self.walked + other.walked,
        )


def within(opens, closes, time=0.0):
    return Span(time, opens + time, closes)


def undominated(spans):
    kept = []
    for span in sorted(filter(None, spans), key=lambda s: (s.least, s.end, -s.latest, s.walked)):
        if not any(
            k.end <= span.end and k.latest >= span.latest and k.walked <= span.walked for k in kept
        ):
            kept.append(span)
    return kept


def rank(problem, left_out, vehicles, deliverymen, length, cost):
    """Of two, the smaller is better. Every entry adds up over routes and stops left out."""
    missed = [0] * (len(problem.priorities or ()) + 1)
    for stop in left_out:
        missed[problem.rank[stop]] += (
            problem.rank[stop] < len(missed) - 1 or problem.forfeit[stop] == math.inf
        )
    return (*missed, vehicles, deliverymen, length) if problem.costs is None else (*missed, cost)


def rank_of(problem, solution):
    left_out = problem.stop_rows(stop.id for stop in solution.unserved)
    return rank(problem, left_out, *solution.objective[1:], solution.cost)


def optimum(problem):
    """The best rank, over every way to share out the stops, the vehicles and the staff."""
    routes, visits = {}, cache(lambda *key: ways_to_serve(problem, *key))
    for subset in subsets(problem.stops.tolist()):
        for index, vehicle in enumerate(problem.vehicles):
            for crew in range(1, vehicle.max_crew + 1):
                if values := list(_ranks(problem, visits, subset, vehicle, crew)):
                    routes[frozenset(subset), index, crew] = min(values)

    @cache
    def best(left, barred, counts, staff):
        if not left:
            return rank(problem, [], 0, 0, 0.0, 0.0)
        stop = min(left)
        skipped = rank(problem, [stop], 0, 0, 0.0, np.nan_to_num(problem.forfeit[stop], posinf=0))
        options = [(skipped, best(left - {stop}, barred, counts, staff))]
        for (subset, index, crew), value in routes.items():
            named = _named(problem, subset)
            if stop in subset and subset <= left and counts[index] and crew <= staff:
                fewer = tuple(count - (i == index) for i, count in enumerate(counts))
                if not named & barred:
                    options.append(
                        (value, best(left - subset, barred | named, fewer, staff - crew))
                    )
        return min(tuple(map(sum, zip(*pair, strict=True))) for pair in options)

    counts, staff = tuple(v.count for v in problem.vehicles), problem.deliverymen or math.inf
    return best(frozenset(problem.stops.tolist()), frozenset(), counts, staff)


def subsets(items):
    return [subset for size in range(len(items)) for subset in combinations(items, size + 1)]


def _named(problem, stops):
    return frozenset(problem.walking.given[list(stops)]) - {-1} if problem.walking else frozenset()


def _ranks(problem, visits, subset, vehicle, crew):
    """Those of all feasible routes through these stops."""
    names = {vehicle.type, *vehicle.skills}
    if len(subset) > vehicle.max_stops or not all(problem.skills[stop] <= names for stop in subset):
        return
    for length, span in _Day(problem, visits, vehicle, crew).routes(subset):
        duration = max(span.least, span.end - span.latest)
        overtime = duration - vehicle.max_time
        tired = span.walked > crew * problem.walk_budget + SLACK
        far = length > min(vehicle.max_distance + SLACK, 1e300)
        if overtime <= problem.max_overtime + SLACK and not tired and not far:
            cost = (
                vehicle.cost + vehicle.cost_per_distance * length + vehicle.cost_per_time * duration
            )
            if rates := problem.costs:
                cost += (rates.deliveryman + rates.wage * duration) * crew
                cost += rates.walking * span.walked + (rates.overtime or 0) * max(0, overtime)
            yield rank(problem, [], 1, crew, duration if problem.walking else length, cost)


class _Day:
    """A vehicle's routes. A part of one is two lists of spans: without its break, and with it."""

    def __init__(self, problem, visits, vehicle, crew):
        self.problem, self.visits, self.vehicle, self.crew = problem, visits, vehicle, crew
        first, last = vehicle.break_window or (0, math.inf)
        self.pause = within(
            max(first, vehicle.open),
            min(last, vehicle.close - vehicle.break_time),
            vehicle.break_time,
        )
        self.rests = vehicle.break_time and max(first, vehicle.open) <= self.pause.latest

    def routes(self, stops):
        problem, vehicle, home = self.problem, self.vehicle, self.vehicle.home
        opens, closes = (
            max(vehicle.open, problem.open[home]),
            min(vehicle.close, problem.close[home]),
        )
        leaving = [
            Span(0, time, closes)
            for time in (opens, max(opens, self.pause.end) if self.rests else opens)
        ]
        spans = [[span] * bool(span.end <= closes) for span in leaving]
        return self._trips(
            stops, vehicle.max_trips, 0.0, (spans[0] if self.rests else [], spans[1])
        )

    def _trips(self, left, trips, length, spans):
        problem, home = self.problem, self.vehicle.home
        for trip in subsets(left) if trips > 1 else [tuple(left)]:
            rest = [stop for stop in left if stop not in trip]
            if _named(problem, trip) & _named(problem, rest):
                continue
            ready = self._then(
                spans, 0.0, [within(problem.release[list(trip)].max(), math.inf)], False
            )
            load = problem.demands[list(trip)].sum(axis=0)
            for here, far, done in self._calls(home, trip, load, length, ready):
                if rest:
                    reload = within(
                        problem.open[home], problem.close[home], self.vehicle.reload_time
                    )
                    again = self._then(done, problem.travel_time[here, home], [reload])
                    yield from self._trips(
                        rest, trips - 1, far + problem.distance[here, home], again
                    )
                else:
                    yield from self._ends(here, far, done)

    def _calls(self, here, left, load, length, spans):
        problem = self.problem
        if (load > np.array(self.vehicle.capacities) + SLACK).any() or not any(spans):
            return
        if not left:
            yield here, length, spans
        for group in subsets(left) if problem.walking else [(stop,) for stop in left]:
            rest = [stop for stop in left if stop not in group]
            after = load + (problem.pickups - problem.demands)[list(group)].sum(axis=0)
            splits = _named(problem, group) & _named(problem, rest)
            for site, ways in () if splits else self.visits(group, self.crew):
                longer = self._then(spans, problem.travel_time[here, site], ways)
                yield from self._calls(
                    site, rest, after, length + problem.distance[here, site], longer
                )

    def _ends(self, here, length, spans):
        problem, end, closes = self.problem, self.vehicle.end, self.vehicle.close
        hours = (0, closes) if end is None else (problem.open[end], min(closes, problem.close[end]))
        end = here if end is None else end
        tired, rested = self._then(
            spans,
            problem.travel_time[here, end],
            [within(*hours)] * bool(hours[0] <= hours[1]),
            False,
        )
        in_time = (span.then(0.0, within(0, self.pause.latest)) for span in tired)
        return [
            (length + problem.distance[here, end], s) for s in filter(None, [*rested, *in_time])
        ]

    def _then(self, spans, drive, ways, may_rest=True):
        tired, rested = (
            undominated(s.then(drive, way) for s in own for way in ways) for own in spans
        )
        return tired, rested + undominated(span.then(0.0, self.pause) for span in tired * may_rest)


def ways_to_serve(problem, stops, crew):
    """Each place where the vehicle may stand for these stops, with its undominated spans."""
    if not (walking := problem.walking):
        stop, time = stops[0], problem.service[stops[0], crew - 1]
        windows = [(problem.open[stop], problem.close[stop]), *problem.more_windows.get(stop, [])]
        return [(stop, [within(*window, time) for window in windows])]
    found, parts = [], [stop for stop in stops for _ in range(walking.parts[stop])]
    for site in range(len(problem.ids)):
        if all(_may_serve(problem, site, stop) for stop in stops):
            parking = within(walking.open[site], walking.close[site], walking.parking_time[site])
            walks = cache(lambda own, site=site: undominated(_walks(problem, site, own)))
            shares = {
                tuple(
                    sorted(
                        tuple(p for p, w in zip(parts, who, strict=True) if w == walker)
                        for walker in range(crew)
                    )
                )
                for who in product(range(crew), repeat=len(parts))
            }
            spans = (
                parking.then(
                    0.0,
                    Span(
                        *map(lambda f, v: f(v), (max, max, min, sum), zip(*together, strict=True))
                    ),
                )
                for share in shares
                for together in product(*map(walks, filter(None, share)))
            )
            found.append((site, undominated(spans)))
    return found


def _may_serve(problem, site, stop):
    given, is_site = problem.walking.given[stop], problem.walking.is_site[site]
    if problem.walk_distance[site, stop] + problem.walk_distance[stop, site] == math.inf:
        return False
    return given == site or (
        given < 0 and is_site and problem.walk_distance[site, stop] <= problem.max_walk
    )


def _walks(problem, site, parts):
    """One deliveryman takes these parts in any order, and passes the vehicle wherever he likes."""
    walking = problem.walking
    for order, returns in product(
        set(permutations(parts)), product([False, True], repeat=len(parts) - 1)
    ):
        loops = np.split(order, np.flatnonzero(returns) + 1)
        span = Span() if all(_is_carried(problem, loop) for loop in loops) else None
        for loop in loops:
            for index, (here, there) in enumerate(pairwise([site, *loop, site])):
                way, call = problem.walk_distance[here, there], Span()
                if index < len(loop):
                    share = problem.service[there, 0] / walking.parts[there]
                    call = within(problem.open[there], problem.close[there], share)
                span = (
                    span
                    and way < math.inf
                    and span.then(walking.pace * way, call._replace(walked=way))
                )
        yield span


def _is_carried(problem, loop):
    out, back = (
        goods[loop] / problem.walking.parts[loop, None]
        for goods in (problem.demands, problem.pickups)
    )
    peaks = out.sum(axis=0) + np.cumsum(back - out, axis=0).max(axis=0, initial=0)
    return (peaks <= np.array(problem.walking.carry) + SLACK).all()
