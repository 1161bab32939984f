"""PyVRP through the adapter that ships as a contender, which describes the model that it gets."""

from instances import ROOT

from vrpmd import Problem, Solution, check
from vrpmd.formats.read.common.routes import from_routes
from vrpmd.study.compare.kinds import load_function

_adapter = load_function(ROOT / "data/examples/contenders/pyvrp_adapter.py", "solve")


def solve(problem: Problem, seconds: float, seed: int = 0) -> Solution:
    """PyVRP's solution, after our feasibility check."""
    solution = from_routes(problem, _adapter(problem, seed, time_limit=seconds))
    if violations := check(problem, solution):
        raise RuntimeError(f"PyVRP's plan for {problem.name} is infeasible: {violations}")
    return solution
