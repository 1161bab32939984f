"""The climb through the ranked objectives: one more stop, one vehicle less, one deliveryman less.

No rule says in advance which way of pursuing a goal suits a problem. Each way gets a short
attempt, and every failure makes its next attempt longer and its turn later: much later if it
missed by far, or if the other way has been doing better on this problem.
"""

from collections import Counter
from dataclasses import dataclass, field

from vrpmd.arrays import Floats
from vrpmd.solvers.best.plans import Goal, Judged
from vrpmd.solvers.best.policies import REINSERT, SQUEEZE, Policy
from vrpmd.solvers.best.run import Run
from vrpmd.solvers.best.search import Search

SERVED, VEHICLES, DELIVERYMEN = range(3)

_FIRST_STEPS = {REINSERT: 5, SQUEEZE: 25}  # per stop
_GROWTH = 2.5
_LONGEST = 0.12  # of the budget

# A miss of this much, in vehicles' worth, halves a goal's turns; one of `_HOPELESS` ends them.
_NEAR, _HOPELESS = 0.03, 0.15
_WEIGHT = {SERVED: 1.0, VEHICLES: 1.0, DELIVERYMEN: 1.5}


@dataclass
class _Pursuit:
    """One way of pursuing one goal."""

    level: int
    goal: Goal
    policy: Policy
    steps: float
    spent: int = 0
    miss: float = float("inf")
    runs: list[Run] = field(default_factory=list)


class Climb:
    """Reaches goal after goal from a plan, which need not be the cheapest that the search knows."""

    def __init__(self, search: Search, origin: Judged, needed: Floats, all_direct: bool) -> None:
        self.search, self.top, self.needed, self.all_direct = search, origin, needed, all_direct
        self.passed = [origin]
        self.wins: Counter[tuple[int, Policy]] = Counter()
        self.pursuits: dict[tuple[Goal, Policy], _Pursuit] = {}
        self.gained_at = 0.0
        self.stops = len(search.judge.model.usable)

    def until(self, end: float, levels: range) -> Judged:
        """Pursue these levels' goals until so much of the budget is spent, or none is left."""
        budget = self.search.budget
        while budget.spent() < end and (open_ := self._open(levels)):
            pursuit = min(open_, key=self._turn)
            share = min(_LONGEST, end - budget.spent() + _LONGEST / 4)
            self._attempt(pursuit, share)
        return self.top

    def _attempt(self, pursuit: _Pursuit, share: float) -> None:
        search, first = self.search, self.search.budget.steps
        if pursuit.policy.penalty or not pursuit.runs:
            pursuit.runs = search.start(self.top, pursuit.goal, pursuit.policy)
        found = search.pursue(pursuit.runs, share, pursuit.steps)
        pursuit.spent += max(search.budget.steps - first, 1)
        pursuit.steps *= _GROWTH
        pursuit.miss = min(pursuit.miss, *(run.shortfall for run in pursuit.runs))
        if found is not None and found.objective[:3] < self.top.objective[:3]:
            self.wins[pursuit.level, pursuit.policy] += pursuit.spent > 10 * self.stops
            self.gained_at = search.budget.spent()
            self.passed.append(found)
        if found is not None and found.objective < self.top.objective:
            self.top = found

    def _open(self, levels: range) -> list[_Pursuit]:
        """The pursuits of the next goals, but for those that have proved hopeless."""
        known, self.pursuits = self.pursuits, {}
        for level, goal in self._next_goals():
            for policy, steps in _FIRST_STEPS.items():
                pursuit = known.get((goal, policy)) or _Pursuit(
                    level, goal, policy, steps * self.stops
                )
                self.pursuits[goal, policy] = pursuit
        return [p for p in self.pursuits.values() if p.level in levels and not self._is_hopeless(p)]

    def _is_hopeless(self, pursuit: _Pursuit) -> bool:
        soft = self.pursuits[pursuit.goal, SQUEEZE]
        tried = min(soft.spent, self.pursuits[pursuit.goal, REINSERT].spent)
        return tried > 30 * self.stops and self._miss(pursuit) > _HOPELESS

    def _miss(self, pursuit: _Pursuit) -> float:
        return min(self.pursuits[pursuit.goal, policy].miss for policy in _FIRST_STEPS)

    def _turn(self, pursuit: _Pursuit) -> tuple[float, int]:
        if not pursuit.spent:
            return 0.0, pursuit.level
        wins = [self.wins[pursuit.level, policy] + 1 for policy in _FIRST_STEPS]
        record = (self.wins[pursuit.level, pursuit.policy] + 1) / sum(wins)
        remoteness = 1 + self._miss(pursuit) / _NEAR
        return pursuit.spent * _WEIGHT[pursuit.level] * remoteness / record, pursuit.level

    def _next_goals(self) -> list[tuple[int, Goal]]:
        """Each next improvement, unless counting rules it out."""
        served, vehicles, deliverymen = self.top.reached
        most = most_served(self.search, self.needed)
        more = {served + 1}
        if not self.all_direct:  # some stops may fit only together, as on a one-way ring
            more |= {served + 2, most}
        goals = [
            (SERVED, self.with_fleet(count)) for count in sorted(more) if served < count <= most
        ]
        if vehicles > self.needed[served]:
            goals.append((VEHICLES, manned(self.search, served, vehicles - 1)))
        if deliverymen > vehicles:
            goals.append((DELIVERYMEN, Goal(served, vehicles, deliverymen - 1)))
        return goals

    def with_fleet(self, served: int) -> Goal:
        """More stops, with as many vehicles of the fleet as they could need."""
        reached = self.top.reached
        return manned(self.search, served, reached.vehicles + served - reached.served + 1)


def most_served(search: Search, needed: Floats) -> int:
    """A bound on the stops that the fleet can serve."""
    return int(needed.searchsorted(search.judge.aim.vehicles, side="right")) - 1


def manned(search: Search, served: int, vehicles: int) -> Goal:
    """A goal with as many deliverymen as the vehicles and the staff allow."""
    aim, crew = search.judge.aim, search.judge.model.service.shape[1]
    vehicles = min(vehicles, aim.vehicles)
    return Goal(served, vehicles, min(vehicles * crew, aim.deliverymen))
