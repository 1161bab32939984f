"""`best`, as the catalogue calls it."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from vrpmd.model.problem import Problem
from vrpmd.solvers.best import phases, starts
from vrpmd.solvers.best.budget import Budget
from vrpmd.solvers.best.goals import Climb
from vrpmd.solvers.best.kinds import Kinds
from vrpmd.solvers.best.modelling import make_model
from vrpmd.solvers.best.plans import Judge
from vrpmd.solvers.best.routes import to_routes
from vrpmd.solvers.best.ruled import needs_rules
from vrpmd.solvers.best.search import Search
from vrpmd.solvers.common.interface import Options, Result
from vrpmd.solvers.common.unserved import Obstacles
from vrpmd.solvers.savings.switches import Switches

# A search that the clock ends after fewer steps per stop has not settled the counts.
_TOO_FEW_STEPS = 50


def run(problem: Problem, options: Options) -> Result:
    """Improve the best cheap plan, or the caller's, until the budget is spent or Ctrl-C ends it."""
    switches = Switches.parse(options.settings.get("savmd", {}))
    _compile(problem, switches)
    budget = Budget(options, problem.num_stops)
    with budget.ended_by_ctrl_c():
        result = _solve(problem, options, switches, budget)
    ran_out = bool(result.routes) and not budget.interrupted and budget.steps != options.iterations
    details = {
        "seed": options.seed,
        "iterations": budget.steps,
        "interrupted": budget.interrupted,
        "cut_short": ran_out and budget.steps < _TOO_FEW_STEPS * problem.num_stops,
    }
    return replace(result, details=details)


def _compile(problem: Problem, switches: Switches) -> None:
    """Reach the kernels on a toy problem, so that the budget does not pay for the compiler."""
    pickup = 1.0 if problem.has_windows or problem.pickup.any() else 0.0  # no savings, then
    walk_speed = 1.0 if problem.walking else None
    max_stops = 1 if needs_rules(problem) else None
    toy = Problem(
        coordinates=[(0, 0), (1, 0)], pickup=pickup, walk_speed=walk_speed, max_stops=max_stops
    )
    options = Options(iterations=1)
    _solve(toy, options, switches, Budget(options, 1))


def _solve(problem: Problem, options: Options, switches: Switches, budget: Budget) -> Result:
    obstacles = Obstacles(problem)
    usable = problem.stops[obstacles.usable[problem.stops]]
    if not len(usable):
        return Result([])
    kinds = Kinds(problem)
    judge = Judge(problem, make_model(problem, kinds.vehicles, usable))
    with ThreadPoolExecutor(options.workers) as pool:
        search = Search(judge, options, budget, pool)
        origin = starts.first_plan(kinds, search, options.initial, switches)
        climb = Climb(search, origin, all_direct=bool(obstacles.direct[usable].all()))
        (phases.by_rank if problem.costs is None else phases.by_cost)(search, climb)
    return Result([], routes=to_routes(kinds, judge.model, search.best.plan, options.initial))
