"""`best`: the order in which the objectives get their turn."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from vrpmd.problem import Problem
from vrpmd.solvers.base import Options, Result, Tour
from vrpmd.solvers.best import policies, starts
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.goals import DELIVERYMEN, SERVED, VEHICLES, Climb, manned, most_served
from vrpmd.solvers.best.modelling import make_model, vehicles_needed
from vrpmd.solvers.best.plans import Goal, Judge, Judged, from_tours, to_tours
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.obstacles import Obstacles
from vrpmd.solvers.savings.switches import Switches

# Shares of the budget: what filling the fleet may take, and when the goals' turns end.
_FILL, _VEHICLES_END, _DELIVERYMEN_END = 0.4, 0.5, 0.7

# A price of so many mean legs outranks distance.
_DOMINANT = 30

# The first temperature, as a share of what a vehicle and its driver cost.
_HEAT = 0.05

# Steps per stop: below these, a run is cooled; above, the budget goes to several runs.
_AMPLE = 1000


def run(problem: Problem, options: Options) -> Result:
    """Improve the best cheap plan, or the caller's, until the budget is spent or Ctrl-C ends it."""
    switches = Switches.parse(options.settings.get("savmd", {}))
    _solve(Problem(coordinates=[(0, 0), (1, 0)]), Options(iterations=1), switches)  # compiles
    return _solve(problem, options, switches)


def _solve(problem: Problem, options: Options, switches: Switches) -> Result:
    budget = Budget(options, problem.num_stops)
    tours: list[Tour] = []
    types, cut_short = None, False
    with budget.ended_by_ctrl_c(), ThreadPoolExecutor(options.workers) as pool:
        obstacles = Obstacles(problem)
        usable = problem.stops[obstacles.usable[problem.stops]]
        if len(usable):
            judge = Judge(problem, make_model(problem, usable))
            search = Search(judge, judge(from_tours(judge.model, [], [])), options, budget, pool)
            origin = _start(problem, search, options, switches)
            climb = Climb(
                search, origin, vehicles_needed(judge.model), bool(obstacles.direct[usable].all())
            )
            (_by_rank if problem.costs is None else _by_cost)(search, climb)
            tours, types = to_tours(search.best.plan)
            cut_short = budget.steps < 20 * len(usable) and options.iterations is None
    details = {"seed": options.seed, "iterations": budget.steps, "interrupted": budget.interrupted}
    return Result(tours, details | {"cut_short": bool(cut_short)}, types)


def _start(problem: Problem, search: Search, options: Options, switches: Switches) -> Judged:
    """The best of the savings plans, or the caller's, with all stops that fit inserted."""
    judge = search.judge
    if options.initial is None:
        plans = list(starts.by_savings(judge, switches, search.budget))
    else:
        plans = [starts.from_solution(problem, judge, options.initial)]
    found = [search.offer(judge(plan)) for plan in plans] or [search.best]
    for origin in list(found):
        everyone = manned(search, len(judge.model.usable), judge.aim.vehicles)
        if origin.reached.served < everyone.served:
            run = search.start(origin, everyone, policies.FILL)[0]
            run.fill()
            found.append(search.offer(judge(run.state.best)))
    return min(found, key=lambda plan: plan.objective)


def _fill(search: Search, climb: Climb) -> None:
    """Serve more stops, in ever longer runs for as long as each gains several."""
    most, steps = most_served(search, climb.needed), 30 * len(search.judge.model.usable)
    while climb.top.reached.served < most and search.budget.spent() < _FILL:
        before, runs = climb.top, search.start(climb.top, climb.with_fleet(most), policies.FILL)
        found = search.pursue(runs, _FILL - search.budget.spent(), steps) or before
        climb.top, steps = min(before, found, key=lambda plan: plan.objective), 3 * steps
        if found.reached.served < before.reached.served + 2:
            return


def _by_rank(search: Search, climb: Climb) -> None:
    _fill(search, climb)
    climb.until(_VEHICLES_END, range(3))
    climb.until(_DELIVERYMEN_END, range(DELIVERYMEN, 3))
    _shorten(search, None, policies.SHORTEN)


def _by_cost(search: Search, climb: Climb) -> None:
    """Costs that rank the objectives are treated as ranks. Others are annealed as they are."""
    model, top = search.judge.model, climb.top
    fixed, rates = model.vehicles["cost"], model.vehicles["rate"]
    leg = float(rates.mean()) * top.distance / max(1, top.reached.served + top.reached.vehicles)
    same_prices = np.ptp(fixed) == 0 and np.ptp(rates) == 0
    serves_first = search.judge.aim.per_unserved == math.inf
    _fill(search, climb)
    if same_prices and serves_first and fixed[0] > max(_DOMINANT * leg, 3 * model.wage):
        climb.until(_VEHICLES_END, range(3 if model.wage > _DOMINANT * leg else VEHICLES + 1))
        if model.wage > _DOMINANT * leg or model.service.shape[1] == 1:
            climb.until(_DELIVERYMEN_END, range(DELIVERYMEN, 3))
            if not model.per_overtime and search.best.objective[:3] == climb.top.objective[:3]:
                return _shorten(search, None, policies.SHORTEN)
        return _shorten(search, None, policies.CHEAPEN)
    climb.until(_VEHICLES_END if serves_first else 0, range(SERVED + 1))
    hot, cold = policies.CHEAPEN.temperature
    hot = max(hot, _HEAT * (float(fixed.mean()) + model.wage) / leg) if leg else hot
    goal = manned(search, climb.top.reached.served, search.judge.aim.vehicles)
    return _shorten(search, goal, policies.CHEAPEN._replace(temperature=(hot, cold)))


def _shorten(search: Search, goal: Goal | None, policy: policies.Policy) -> None:
    budget = search.budget
    per_stop = budget.steps_left() / len(search.judge.model.usable) if budget.steps else _AMPLE
    runs = max(1, min(4, int(per_stop / _AMPLE)))
    hot, cold = policy.temperature
    policy = policy._replace(
        temperature=(max(cold, hot * min(1, math.sqrt(per_stop / _AMPLE))), cold)
    )
    for left in range(runs, 0, -1):
        search.anneal(search.best, goal or search.best.reached, policy, (1 - budget.spent()) / left)
