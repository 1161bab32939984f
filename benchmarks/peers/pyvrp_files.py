"""PyVRP on a VRPLIB file as its own `read` understands it. Plans go to and fro as `.sol` files.

It knows no `TYPE : OVRP`, so there the ways back to the depot are made free.
"""

import tempfile
import warnings
from pathlib import Path

import pyvrp
import vrplib
from pyvrp.cli import write_solution
from pyvrp.stop import MaxRuntime

import vrpmd
from peers import Answer, apart
from vrpmd.formats.read.solutions import sol_file

# For each of our roundings: PyVRP's, its scale, and by how much it may miss the length of a leg.
_ROUNDINGS = {"dimacs": ("dimacs", 10, 1e-9), "none": ("exact", 1000, 0.0005)}


def solve(problem: vrpmd.Problem, file: Path, rounding: str, seconds: float, seed: int) -> Answer:
    """Its plan, with what our check finds. It can hang where stops are closed to some vehicles."""
    timeout = 2 * seconds + 30
    text = apart(timeout, _solve, file, rounding, seconds, seed)
    if not text:
        return Answer(None, seconds, f"no answer in {timeout:g} s" if text is None else "no plan")
    solution = sol_file.loads(text, "PyVRP's plan", problem)
    return Answer(solution, seconds, "; ".join(vrpmd.check(problem, solution)))


def objection(problem: vrpmd.Problem, file: Path, rounding: str, solution: vrpmd.Solution) -> str:
    """Why PyVRP does not take a plan as feasible and at its cost; empty if it does."""
    _, scale, error = _ROUNDINGS[rounding]
    with tempfile.TemporaryDirectory() as folder:
        vrpmd.save(solution, path := Path(folder, "plan.sol"), problem, sol_style="pyvrp")
        theirs = pyvrp.read_solution(path, _data(file, rounding))
    if not theirs.is_feasible():
        return (
            f"infeasible to PyVRP: late by {theirs.time_warp() / scale:g}, excess load "
            f"{theirs.excess_load()}, {theirs.num_missing_clients()} stops missing"
        )
    cost = pyvrp.CostEvaluator([0], 0, 0).cost(theirs) / scale
    agrees = abs(cost - solution.cost) <= error * (theirs.num_clients() + theirs.num_trips())
    return "" if agrees else f"to PyVRP it costs {cost}"


def _solve(file: Path, rounding: str, seconds: float, seed: int) -> str:
    """The text of a `.sol` file, or none if no plan is feasible."""
    data = _data(file, rounding)
    with warnings.catch_warnings(action="ignore"), tempfile.TemporaryDirectory() as folder:
        result = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False)
        write_solution(path := Path(folder, "plan.sol"), data, result)
        return path.read_text() if result.is_feasible() else ""


def _data(file: Path, rounding: str) -> pyvrp.ProblemData:
    data = pyvrp.read(file, _ROUNDINGS[rounding][0])
    said = vrplib.read_instance(file, compute_edge_weights=False)
    if said["type"] != "OVRP":
        return data
    # Its reader has EXACT_2D in thousandths already, before it scales them.
    matrix = data.distance_matrix(0) // (1000 if said["edge_weight_type"] == "EXACT_2D" else 1)
    matrix[:, 0] = 0
    return data.replace(distance_matrices=[matrix], duration_matrices=[matrix])
