"""`vrpmd check`."""

from argparse import Namespace

from vrpmd.cli.loading import load_problem
from vrpmd.cli.notes import note_missed_windows
from vrpmd.cli.report import Report, printable
from vrpmd.cli.summary import describe_problem, totals
from vrpmd.formats.read.solutions.reader import read_solution
from vrpmd.model.check.plan import check
from vrpmd.model.measuring import measured
from vrpmd.solvers.catalogue import DEFAULT_ALGORITHM


def run(arguments: Namespace, report: Report) -> int:
    """Print the verdict. The exit status is 1 if there is a violation."""
    problem, instance, settings = load_problem(arguments, DEFAULT_ALGORITHM, report)
    solution = read_solution(arguments.solution, problem, settings.options.encoding)
    report.enforce()
    violations = check(problem, solution)
    print(describe_problem(problem))
    if not violations:
        note_missed_windows(instance, problem, solution)
        driven = measured(problem, solution.routes)
        served = f"{solution.served} served"
        if solution.unserved:
            served += f", {len(solution.unserved)} unserved"
        print(f"{arguments.solution} is feasible: {served}, {totals(problem, driven)}")
        print(report.count())
        return 0
    print(f"{arguments.solution} has {len(violations)} violation(s):")
    print(*(f"  {printable(violation)}" for violation in violations), sep="\n")
    if solution.instance not in ("", problem.name):
        print(
            f"It was made for {printable(solution.instance)}. "
            "Pass the options that it was solved with, such as --scenario and --max-time."
        )
    print(report.count())
    return 1
