"""The plans that the search may start from."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from vrpmd.arrays import Nodes
from vrpmd.model.solution import Solution
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import Plan
from vrpmd.solvers.best.kinds import Kinds
from vrpmd.solvers.best.plans import Judge, Judged
from vrpmd.solvers.best.policies import FILL
from vrpmd.solvers.best.routes import from_solution, from_tours
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.common.interface import Data, Tour
from vrpmd.solvers.savings.routes import largest
from vrpmd.solvers.savings.sav import savings
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches

# SAVmd's time grows faster than the square of the stops.
_MOST_FOR_SAVMD = 2_000

# The lengths of a leg between stops that are tried, in units of their spacing.
_LEGS = (0.25, 0.5, 1.0, 2.0)


def first_plan(
    kinds: Kinds, search: Search, initial: Solution | None, switches: Switches
) -> Judged:
    """The caller's plan or the better savings plan, with all further stops that fit inserted."""
    judge = search.judge
    if initial is None:
        plans = list(_by_savings(judge, switches, search.budget))
    else:
        plans = [from_solution(kinds, judge.model, judge.aim.deliverymen, initial)]
    found = [search.offer(judge(plan)) for plan in plans] or [search.best]
    everyone = judge.manned(len(judge.model.usable), judge.aim.vehicles)
    for origin in [plan for plan in found if plan.reached.served < everyone.served]:
        run = search.start(origin, everyone, FILL)[0]
        run.fill()
        found.append(search.offer(judge(run.state.best)))
    return min(found, key=lambda plan: (plan.rank[0], plan.objective))


def suits_savings(model: Model) -> bool:
    """Whether the problem is the paper's, but for its costs and its kinds of vehicle."""
    is_wider = model.foot or model.rules or model.windows or model.pickups
    return not (is_wider or model.vehicles["depot"].any())


def _by_savings(judge: Judge, switches: Switches, budget: Budget) -> Iterator[Plan]:
    """SAVmd, and SAV with the largest crews, where they model the problem."""
    model, aim = judge.model, judge.aim
    if not suits_savings(model):
        return
    is_small = len(model.usable) <= _MOST_FOR_SAVMD
    if len(model.vehicles) > 1:
        yield from _by_kind(judge) if is_small and not aim.ranked else ()
        return
    data = _data(judge, 0, model.usable)
    if is_small:
        yield _within_staff(model, construct(data, switches), aim.deliverymen)
    if not is_small or budget.spent() < 0.5:
        tours = largest(savings(data, data.max_crew, data.max_crew), data.fleet)
        yield _within_staff(model, tours, aim.deliverymen)


def _by_kind(judge: Judge) -> Iterator[Plan]:
    """SAV for each kind of vehicle on the stops that it suits best, if it were always full.

    A stop pays its share of the vehicle and of the trip out and back, and a leg between stops. The
    plans differ in how long that leg is taken to be.
    """
    model, kinds = judge.model, judge.model.vehicles[:, None]
    usable, stops = model.usable, model.stops[model.usable]
    near = model.neighbours[usable, 1:4]
    spacing = model.distance[usable[:, None], near].sum(axis=1) / max(1, near.shape[1])
    haul = (kinds["cost"] + kinds["wage"] + kinds["rate"] * stops["trip"]) / kinds["capacity"]
    fits = (stops["demand"] <= kinds["capacity"]) & (kinds["count"] > 0)
    seen = []
    for leg in _LEGS:
        price = haul * stops["demand"].mean() + leg * kinds["rate"] * spacing
        suited = np.where(fits, price, np.inf).argmin(axis=0).tolist()
        if suited not in seen:
            seen.append(suited)
            pairs = []
            for kind in sorted(set(suited)):
                data = _data(judge, kind, usable[np.equal(suited, kind)])
                routes = savings(data, data.max_crew, data.max_crew)
                pairs += [(tour, kind) for tour in largest(routes, int(kinds["count"][kind, 0]))]
            manned = np.cumsum([tour.crew for tour, _ in pairs]) <= judge.aim.deliverymen
            pairs = list(compress(pairs, manned))
            yield from_tours(model, [tour for tour, _ in pairs], [kind for _, kind in pairs])


def _data(judge: Judge, kind: int, stops: Nodes) -> Data:
    """The paper's problem for one kind of vehicle, in which all other stops are too heavy."""
    model, vehicle = judge.model, judge.model.vehicles[kind]
    demand = np.full(len(model.stops), np.inf)
    demand[0], demand[stops] = 0.0, model.stops["demand"][stops]
    capacity = min(float(vehicle["capacity"]), np.finfo(float).max)
    limits = float(capacity), float(vehicle["limit"]), judge.aim.vehicles, int(vehicle["max_crew"])
    return Data(model.distance, model.travel, demand, model.service, *limits)


def _within_staff(model: Model, tours: list[Tour], staff: int) -> Plan:
    """Tours come largest first; those that the staff cannot man are left out."""
    manned = [tour for tour in tours if (staff := staff - tour.crew) >= 0]
    return from_tours(model, manned, [0] * len(manned))
