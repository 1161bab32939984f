"""The order in which the objectives get their turn."""

import math

import numpy as np

from vrpmd.solvers.best import policies
from vrpmd.solvers.best.goals import DELIVERYMEN, SERVED, VEHICLES, Climb
from vrpmd.solvers.best.plans import Goal
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.best.starts import suits_savings

# The shares of the budget by which the phases end.
_SWAP_END, _FILL_END, _VEHICLES_END, _GOALS_END, _TRIM_END = 0.25, 0.35, 0.4, 0.75, 0.85

# With fewer steps per stop than this, stops and vehicles keep their turn, and trimming ends, later.
_FEW_STEPS, _LATE_VEHICLES_END, _LATE_TRIM_END = 1000, 0.65, 0.95

# Steps per stop that a run wants. With fewer it is cooled; with more there are several runs.
_FILL_STEPS, _TRIM_STEPS, _REMIX_STEPS, _FINAL_STEPS = 30, 250, 200, 600
_MOST_RUNS = 16

# More routes than this are seldom all feasible at once, and need longer to take in more stops.
_MANY_ROUTES, _LONG_FILL_STEPS = 20, 100

# With more routes than this, the last phase keeps to the limits.
_MOST_SOFT_ROUTES = 80

# A run is hotter by a factor of 1 for so many stops on a route, or on one with several trips.
_STOPS_PER_HEAT, _STOPS_PER_HEAT_WITH_TRIPS, _MOST_HEAT = 5, 2, 12

# On foot, this share of the last phase goes to the walks, whose differences are small.
_POLISH_SHARE = 0.3

# A price of so many mean legs outranks distance.
_DOMINANT, _DOMINANT_ON_FOOT = 30, 8

# Where types differ much in their fixed costs, the search for their mix gets this share of the
# budget, from a temperature of this share of the difference.
_MIX_SHARE, _MIX_HEAT = 0.4, 0.1
_MOST_REMIXED = 150

# Where vehicles and crews cost far more than moving, a rough plan gets this share. Then it is
# heated again and again. With few steps or on foot, the outlay on them is lowered as a goal
# instead, each time by at least so many mean legs.
_ROUGH_SHARE, _LEAST_SAVING = 0.2, 3


def by_rank(search: Search, climb: Climb) -> None:
    """Stops served, vehicles, deliverymen, distance."""
    _fill(search, climb)
    climb.until(_VEHICLES_END, VEHICLES)
    if is_hurried := _is_hurried(search):
        climb.until(_LATE_VEHICLES_END, VEHICLES)
    _trim(search, climb, _LATE_TRIM_END if is_hurried else _TRIM_END)
    _finish(search, policies.SHORTEN)


def by_cost(search: Search, climb: Climb) -> None:
    """Prices so far apart that they rank the objectives are treated as ranks."""
    model, vehicles = search.judge.model, search.judge.model.vehicles
    _fill(search, climb)
    leg, wage = climb.top.leg.cost(model), vehicles["wage"].max()
    dominant = (_DOMINANT_ON_FOOT if model.foot else _DOMINANT) * leg
    serves_first = model.stops["worth"][model.usable].all()
    alike = np.ptp(vehicles["cost"]) == np.ptp(vehicles["rate"]) == 0
    if serves_first and alike and vehicles["cost"][0] > max(dominant, 3 * wage):
        _as_ranks(search, climb, ranks_crews=wage > dominant or model.service.shape[1] == 1)
        return
    climb.until(_VEHICLES_END if serves_first else 0, SERVED)
    goal = search.judge.manned(climb.top.reached.served, climb.stops)
    saves = serves_first and leg and vehicles["cost"].min() + wage > dominant
    is_mixed = suits_savings(model) and climb.stops > _MOST_REMIXED  # by its first plan
    if leg and not is_mixed and (heat := _MIX_HEAT * float(np.ptp(vehicles["cost"])) / leg) > 1:
        mixing = policies.REMIX._replace(temperature=(heat, 0.3))
        _finish(search, mixing, goal, _ROUGH_SHARE if saves else _MIX_SHARE)
    elif saves:
        _finish(search, policies.CHEAPEN, goal, _ROUGH_SHARE)
    if saves and not (model.foot or _is_hurried(search)):
        _reheat(search, goal)
    elif saves:
        climb.top, climb.step = search.best, _LEAST_SAVING * leg
        climb.until(_GOALS_END, DELIVERYMEN)
        goal = goal._replace(outlay=search.best.outlay + climb.step)
    _finish(search, policies.CHEAPEN, goal)


def _as_ranks(search: Search, climb: Climb, ranks_crews: bool) -> None:
    model = search.judge.model
    climb.until(_VEHICLES_END, VEHICLES)
    if ranks_crews:
        _trim(search, climb, _TRIM_END)
    by_time = any(model.vehicles[name].any() for name in ("per_time", "hourly", "per_overtime"))
    if ranks_crews and not (model.foot or by_time):
        _finish(search, policies.SHORTEN)
    else:
        _finish(search, policies.CHEAPEN, search.judge.manned(*search.best.reached[:2]))


def _is_hurried(search: Search) -> bool:
    return search.budget.total_steps() < _FEW_STEPS * len(search.judge.model.usable)


def _fill(search: Search, climb: Climb) -> None:
    """Serve more stops, in ever longer runs for as long as each gains several."""
    has_many = climb.top.reached.vehicles > _MANY_ROUTES
    steps = (_LONG_FILL_STEPS if has_many else _FILL_STEPS) * climb.stops
    while climb.top.reached.served < climb.most and search.budget.spent() < _FILL_END:
        before = climb.top.reached.served
        runs = search.start(climb.top, climb.with_fleet(climb.most), policies.FILL)
        climb.adopt(search.pursue(runs, _FILL_END - search.budget.spent(), steps))
        if climb.top.reached.served < before + 2:
            break
        steps *= 3
    if search.judge.model.uneven and climb.top.rank[0]:  # a stop may take the place of a lesser one
        goal, left = climb.with_fleet(climb.most), _SWAP_END - search.budget.spent()
        climb.adopt(
            search.anneal(climb.top, goal, policies.FILL._replace(stops_at_goal=False), left)
        )


def _trim(search: Search, climb: Climb, end: float) -> None:
    """Save deliverymen: on all routes at once by their price, and then one by one."""
    budget, (served, vehicles, deliverymen, _) = search.budget, climb.top.reached
    if deliverymen > vehicles:
        wanted = _TRIM_STEPS * climb.stops / max(1.0, budget.total_steps())
        share = min(wanted, end - budget.spent())
        policy = policies.TRIM_MANY if vehicles > _MANY_ROUTES else policies.TRIM
        goal = search.judge.manned(served, vehicles)
        climb.adopt(search.anneal(climb.top, goal, policy.cooled(share / wanted), share))
    climb.until(_GOALS_END, DELIVERYMEN)
    if climb.top.reached[:2] != (served, vehicles):
        _trim(search, climb, end)


def _reheat(search: Search, goal: Goal) -> None:
    """Short hot runs from the best plan, in which its mix of vehicles and crews can change."""
    budget, steps = search.budget, _REMIX_STEPS * len(search.judge.model.usable)
    left = max(0.0, _GOALS_END - budget.spent())
    runs = min(_MOST_RUNS, math.ceil(left * budget.total_steps() / steps))
    for _ in range(runs):
        heat = _heat(search)
        policy = policies.REMIX._replace(temperature=(2 * heat, 0.2 * heat), feasible_share=0.3)
        search.anneal(search.best, goal, policy, left / runs)


def _finish(
    search: Search, policy: policies.Policy, goal: Goal | None = None, share: float = 1.0
) -> None:
    """Spend a share of the rest on one run or, with steps to spare, on several of varied kinds."""
    budget, stops = search.budget, len(search.judge.model.usable)
    if search.judge.model.foot and share == 1:
        _finish(search, policy, goal, 1 - _POLISH_SHARE)
        search.anneal(search.best, goal or search.best.reached, policy.for_walks(), 1.0)
        return
    if search.best.reached.vehicles > _MOST_SOFT_ROUTES:
        policy = policy._replace(penalty=None)
    if not budget.steps:  # to learn the pace
        search.anneal(search.best, goal or search.best.reached, policy.cooled(0), 0.01)
    ample = (
        share
        * budget.steps_left()
        * search.workers_on(search.best)
        / (stops * min(_FINAL_STEPS, 20 * stops))
    )
    variants = policy.cooled(ample).variants(_heat(search))
    end = 1 - (1 - share) * (1 - budget.spent())
    for left in range(max(1, min(_MOST_RUNS, int(ample))), 0, -1):
        variant, own = variants[(left - 1) % len(variants)], (end - budget.spent()) / left
        search.anneal(search.best, goal or search.best.reached, variant, own)


def _heat(search: Search) -> float:
    """The longer the routes, the more mean legs a change of their course costs."""
    model, (served, vehicles, _, _) = search.judge.model, search.best.reached
    if model.foot or not model.stops["worth"][model.usable].all():
        return 1.0  # more would melt halts, and the stops that are only worth their price
    has_trips = model.vehicles["max_trips"].max() > 1
    heat = (
        served / max(1, vehicles) / (_STOPS_PER_HEAT_WITH_TRIPS if has_trips else _STOPS_PER_HEAT)
    )
    return min(max(1.0, heat), _MOST_HEAT)
