"""The climb through the ranked objectives: one more stop, one vehicle less, one deliveryman less.

No rule says in advance whether hard or soft limits suit a problem. Each gets a short attempt at
each goal, and a failure makes its next attempt longer and its turn later: much later if it missed
by far.
"""

import math
from dataclasses import dataclass, field

from vrpmd.solvers.best.modelling import vehicles_needed
from vrpmd.solvers.best.plans import Goal, Judged
from vrpmd.solvers.best.policies import REINSERT, SQUEEZE, Policy
from vrpmd.solvers.best.run import Run
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.bounds.counting import most_served

SERVED, VEHICLES, DELIVERYMEN = range(3)

# Steps per stop.
_FIRST_STEPS = {REINSERT: 5, SQUEEZE: 25}
_FAIR_TRIAL = 50  # before a goal is given up
_AMPLE = 25  # a soft attempt with fewer is cooled

_GROWTH = 2.5
_LONGEST = 0.12  # of the budget

# A miss of this much, in vehicles' worth, halves a goal's turns; one of `_HOPELESS` ends them.
_NEAR, _HOPELESS = 0.03, 0.1

# A soft attempt that does not cut its miss to this share is stuck, and the next starts afresh.
_CLOSING_IN = 0.7


@dataclass
class _Pursuit:
    """One way of pursuing one goal."""

    level: int
    goal: Goal
    policy: Policy
    steps: float  # of the next attempt
    spent: int = 0
    miss: float = math.inf
    runs: list[Run] = field(default_factory=list)


class Climb:
    """Reaches goal after goal. Its `top` need not be the cheapest plan that the search knows."""

    def __init__(self, search: Search, origin: Judged, all_direct: bool) -> None:
        self.search, self.top, self.all_direct = search, origin, all_direct
        self.stops = len(search.judge.model.usable)
        self.needed = vehicles_needed(search.judge.model)
        self.most = most_served(self.needed, search.judge.aim.vehicles)
        # If above 0, the least saving on vehicles and deliverymen together that is a goal.
        self.step = 0.0
        self.futile: set[Goal] = set()
        self.pursuits: dict[tuple[Goal, Policy], _Pursuit] = {}

    def until(self, end: float, last_level: int) -> None:
        """Pursue the goals down to a level until so much of the budget is spent or none is left."""
        budget = self.search.budget
        while budget.spent() < end and (hopeful := self._hopeful(last_level)):
            share = min(_LONGEST, end - budget.spent() + _LONGEST / 4)
            self._attempt(min(hopeful, key=self._turn), share)

    def adopt(self, found: Judged | None) -> None:
        """Go on from a plan if it ranks higher."""
        if found is not None and self._standing(found) < self._standing(self.top):
            self.top = found

    def _standing(self, found: Judged) -> tuple[float, ...]:
        served, _, _, length = found.objective
        counts = (served, found.outlay, 0, length) if self.step else found.objective
        return found.rank[0], *counts

    def with_fleet(self, served: int) -> Goal:
        """More stops, with as many vehicles of the fleet as they could need."""
        reached = self.top.reached
        return self.search.judge.manned(served, reached.vehicles + served - reached.served + 1)

    def _attempt(self, pursuit: _Pursuit, share: float) -> None:
        budget, is_soft = self.search.budget, pursuit.policy.penalty is not None
        first = budget.steps
        runs = pursuit.runs or self.search.start(self.top, pursuit.goal, pursuit.policy)
        ample = min(pursuit.steps, share * budget.total_steps()) / (_AMPLE * self.stops)
        for run in runs:
            run.policy = pursuit.policy.cooled(ample)
        found = self.search.pursue(runs, share, pursuit.steps)
        miss = min(run.shortfall for run in runs)
        pursuit.runs = [] if is_soft and miss > _CLOSING_IN * pursuit.miss else runs
        pursuit.miss = min(pursuit.miss, miss)
        pursuit.spent += max(budget.steps - first, 1)
        pursuit.steps *= _GROWTH
        rose = found is not None and self._standing(found)[:-1] < self._standing(self.top)[:-1]
        if not rose and any(run.arrived for run in runs):
            self.futile.add(pursuit.goal)  # at the problem's prices the crews grow back
        self.adopt(found)

    def _hopeful(self, last_level: int) -> list[_Pursuit]:
        """The pursuits of the next goals, but for those that have missed by far in a fair trial."""
        known, self.pursuits = self.pursuits, {}
        trial = min(_FAIR_TRIAL * self.stops, self.search.budget.total_steps() / 15)
        hopeful = []
        for level, goal in self._next_goals():
            ways = [
                known.get((goal, policy)) or _Pursuit(level, goal, policy, steps * self.stops)
                for policy, steps in _FIRST_STEPS.items()
            ]
            self.pursuits |= {(goal, way.policy): way for way in ways}
            tried = all(way.spent for way in ways) and sum(way.spent for way in ways) > trial
            if level <= last_level and not (tried and min(way.miss for way in ways) > _HOPELESS):
                hopeful += ways
        return hopeful

    def _turn(self, pursuit: _Pursuit) -> tuple[float, int]:
        """The pursuit with the least goes next."""
        if not pursuit.spent:
            return 0.0, pursuit.level
        nearest = min(self.pursuits[pursuit.goal, policy].miss for policy in _FIRST_STEPS)
        remoteness = 1 + (nearest + pursuit.miss) / (2 * _NEAR)
        return pursuit.spent * remoteness, pursuit.level

    def _next_goals(self) -> list[tuple[int, Goal]]:
        """Each next improvement, unless counting rules it out."""
        served, vehicles, deliverymen, _ = self.top.reached
        more = {served + 1}
        if not self.all_direct:  # some stops may fit only together, as on a one-way ring
            more |= {served + 2, self.most}
        goals = [
            (SERVED, self.with_fleet(count))
            for count in sorted(more)
            if served < count <= self.most
        ]
        judge, outlay = self.search.judge, self.top.outlay - self.step if self.step else math.inf
        if vehicles > self.needed[served]:
            goals.append((VEHICLES, judge.manned(served, vehicles - 1, outlay)))
        if self.step:
            kinds = judge.model.vehicles
            if outlay >= self.needed[served] * (kinds["outlay"] + kinds["per_head"]).min():
                goals.append((DELIVERYMEN, judge.manned(served, vehicles + 1, outlay)))
        elif deliverymen > vehicles:
            goals.append((DELIVERYMEN, Goal(served, vehicles, deliverymen - 1)))
        return [(level, goal) for level, goal in goals if goal not in self.futile]
