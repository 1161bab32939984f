"""`best`: the order in which the objectives get their turn."""

from vrpmd.arrays import Floats
from vrpmd.problem import Problem
from vrpmd.solvers.base import Options, Result, as_data, smallest_crew
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.policies import FILL, REINSERT, SHORTEN, SQUEEZE, TRIM
from vrpmd.solvers.best.run import Goal
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.bounds.counting import most_served, vehicles_needed
from vrpmd.solvers.savings.routes import largest
from vrpmd.solvers.savings.sav import savings
from vrpmd.solvers.savings.savmd import construct
from vrpmd.solvers.savings.switches import Switches

# With more routes than this, all of them are too seldom feasible at once under soft limits.
_FEW_ROUTES = 30

# Shares of the budget.
_PROBE, _ATTEMPT, _PACK, _ALL_ATTEMPTS = 0.03, 0.1, 0.06, 0.65
_FILL, _REINSERT, _BEFORE_TRIM = 0.5, 0.15, 0.55

# A goal missed by more than this, in vehicles' worth of time and load, is given up.
_HOPELESS = 0.1


def run(problem: Problem, options: Options) -> Result:
    """Improve SAVmd's solution until the budget is spent or Ctrl-C is pressed."""
    switches = Switches.parse(options.settings.get("savmd", {}))
    _compile()
    data, budget = as_data(problem), Budget(options)
    with budget.ended_by_ctrl_c():
        tours = construct(data, switches)
        if budget.spent() < 1 and (needed := vehicles_needed(data)).size > 1:
            search = Search(data, tours, options, budget)
            _improve(search, needed)
            tours = search.tours
    details = {"seed": options.seed, "iterations": budget.steps, "interrupted": budget.interrupted}
    return Result(tours, details)


def _compile() -> None:
    """Reach every kernel on a toy problem, so that the budget does not pay for the compiler."""
    data, options = as_data(Problem(coordinates=[(0, 0), (1, 0)])), Options(iterations=1)
    Search(data, construct(data, Switches()), options, Budget(options)).anneal(
        Goal(1, 1, 1), TRIM, 1
    )


def _improve(search: Search, needed: Floats) -> None:
    data = search.data
    if search.budget.spent() < _BEFORE_TRIM:
        full_crews = savings(data, data.max_crew, data.max_crew)
        search.offer([tour.nodes for tour in largest(full_crews, data.fleet)])
    everyone = _with_fleet(search, most_served(needed, data.fleet))
    few_routes = len(search.tours) <= _FEW_ROUTES
    if search.reached.served < everyone.served:
        search.anneal(everyone, FILL, _PROBE if few_routes else _FILL)

    if few_routes:
        _squeeze(search, needed)
        search.pack(_PACK)
        for runs_left in (2, 1):
            share = (1 - _PACK / 2 - search.budget.spent()) / runs_left
            search.anneal(search.reached, SHORTEN, share)
        search.pack(_PACK)
    else:
        _remove_routes(search, needed)
        search.anneal(search.reached, TRIM, 1)


def _squeeze(search: Search, needed: Floats) -> None:
    """Probe each next goal, then give longer attempts to those that came closest."""
    misses: dict[Goal, list[float]] = {}
    while search.budget.spent() < _ALL_ATTEMPTS:
        goals = _next_goals(search, needed)
        hopeful = [goal for goal in goals if goal in misses and min(misses[goal]) < _HOPELESS]
        if untried := [goal for goal in goals if goal not in misses]:
            goal, share = untried[0], _PROBE
        elif hopeful:
            goal = min(hopeful, key=lambda g: (min(misses[g]) + _HOPELESS / 4) * len(misses[g]))
            share = _ATTEMPT
        else:
            return
        misses.setdefault(goal, []).append(search.anneal(goal, SQUEEZE, share))


def _next_goals(search: Search, needed: Floats) -> list[Goal]:
    """One more stop, one vehicle less and one deliveryman less, unless counting rules them out."""
    served, vehicles, deliverymen = search.reached
    goals = []
    if served < (most := most_served(needed, search.data.fleet)):
        goals.append(_with_fleet(search, served + 1))
        # Stops that are too far for a direct trip may fit only together, as on a one-way ring.
        if not all(smallest_crew(search.data, [stop]) for stop in search.geography.usable):
            goals += [_with_fleet(search, more) for more in sorted({min(served + 2, most), most})]
    if vehicles > needed[served]:
        goals.append(Goal(served, vehicles - 1, (vehicles - 1) * search.data.max_crew))
    if deliverymen > vehicles:
        goals.append(Goal(served, vehicles, deliverymen - 1))
    return goals


def _remove_routes(search: Search, needed: Floats) -> None:
    """Empty the smallest route into the others, for as long as that succeeds."""
    while search.budget.spent() < _BEFORE_TRIM:
        served, vehicles, _ = search.reached
        goal = Goal(served, vehicles - 1, (vehicles - 1) * search.data.max_crew)
        if vehicles <= needed[served] or search.anneal(goal, REINSERT, _REINSERT):
            return


def _with_fleet(search: Search, served: int) -> Goal:
    """More stops, with as many vehicles of the fleet as they could need."""
    vehicles = min(search.data.fleet, len(search.tours) + served - search.reached.served + 1)
    return Goal(served, vehicles, vehicles * search.data.max_crew)
