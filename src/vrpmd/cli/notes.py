"""Notes on standard error: how the reading goes, and what a plan leaves out of account."""

import sys

from vrpmd.cli.report import note
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.windows import are_ignored, count_missed
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution


def road_progress(done: int, total: int) -> None:
    """Follow a road engine: on a terminal in one line, and elsewhere by tenths."""
    line = f"Road distances: {done} of {total} parts"
    if sys.stderr.isatty():
        print(f"\r{line * (done < total)}\x1b[K", end="", file=sys.stderr, flush=True)
    elif total > 1 and 10 * done // total > 10 * (done - 1) // total:
        print(line, file=sys.stderr)


def note_missed_windows(instance: Instance, problem: Problem, solution: Solution) -> None:
    """Say what comes of planning without the windows that the file gives."""
    if are_ignored(instance) and (missed := count_missed(instance, problem, solution)):
        note(f"the plan misses {missed} of the ignored time windows")


def note_free_crews(problem: Problem, solution: Solution) -> None:
    """Published costs are for drivers alone, so help that costs nothing would beat them."""
    extra = solution.deliverymen - solution.vehicles
    if extra and problem.costs is not None and not problem.costs.deliveryman:
        note(
            f"the plan has {extra} extra deliverymen, who cost nothing; "
            "give --costs a rate for deliveryman, or pass --max-crew 1 for drivers alone"
        )
