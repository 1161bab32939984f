"""`vrpmd check`."""

from argparse import Namespace

from vrpmd.cli.loading import load_problem
from vrpmd.cli.summary import describe_problem, printable
from vrpmd.feasibility import check
from vrpmd.formats.read import solution_json
from vrpmd.solvers.catalogue import DEFAULT_ALGORITHM


def run(arguments: Namespace) -> int:
    """Print the verdict. The exit status is 1 if there is a violation."""
    problem = load_problem(arguments, DEFAULT_ALGORITHM)
    solution = solution_json.load(arguments.solution)
    violations = check(problem, solution)
    print(describe_problem(problem))
    if not violations:
        print(
            f"{arguments.solution} is feasible: {solution.served} served, "
            f"{solution.vehicles} vehicles, {solution.deliverymen} deliverymen"
        )
        return 0
    print(f"{arguments.solution} has {len(violations)} violation(s):")
    print(*(f"  {printable(violation)}" for violation in violations), sep="\n")
    if solution.instance not in ("", problem.name):
        print(
            f"It was made for {printable(solution.instance)}. "
            "Pass the options that it was solved with, such as --scenario and --max-time."
        )
    return 1
