"""From the command line's options to a problem."""

from argparse import Namespace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vrpmd.cli.notes import road_progress
from vrpmd.cli.report import Report, note
from vrpmd.errors import InputError, located
from vrpmd.formats.read.instance import Instance
from vrpmd.formats.read.problem_file import read_problem
from vrpmd.formats.read.settings.layers import Settings
from vrpmd.formats.read.solutions.reader import read_solution
from vrpmd.model.problem import Problem
from vrpmd.model.solution import Solution
from vrpmd.model.terms.options import OPTIONS
from vrpmd.solvers.catalogue import ALGORITHMS, require_size
from vrpmd.study.setup.names import instance_name

if TYPE_CHECKING:
    from vrpmd.study.config import Config


def load_problem(
    arguments: Namespace, algorithm: str, report: Report
) -> tuple[Problem, Instance, Settings]:
    """The problem, within the algorithm's size limit, and what it was built from."""
    settings = Settings(arguments.file, {name: getattr(arguments, name) for name in OPTIONS})
    report.strict = settings.options.strict
    problem, instance = read_problem(
        arguments.file,
        settings,
        admit=lambda stops: require_size(algorithm, stops, arguments.file),
        progress=road_progress,
    )
    for text in instance.notes:
        report.say(text)
    if arguments.scenario is not None:
        base = as_the_papers(problem, "--scenario")
        problem = _under_scenario(base, arguments, settings)
        problem.extras = base.extras
    return problem, instance, settings


def load_initial(path: Path | None, problem: Problem, settings: Settings) -> Solution | None:
    """The plan that `--initial` names, which may be for other stops."""
    if path is None:
        return None
    plan = read_solution(path, problem, settings.options.encoding)
    planned = {str(stop) for route in plan.routes for stop in route.stops}
    stops = {str(problem.ids[node]) for node in problem.stops}
    if planned and not planned & stops:
        raise located(path, None, f"none of its stops is in {problem.name}")
    if planned != stops:
        gone, new = len(planned - stops), len(stops - planned)
        note(f"{path}: {gone} of its stops are gone, and {new} are on none of its routes")
    return plan


def as_the_papers(problem: Problem, option: str) -> Problem:
    """Pass by the rules that nobody asked for, and refuse an option that would drop any other."""
    problem = problem.passing_by(option)
    if problem.features:
        raise InputError(
            f"{option} is for the paper's model, without {', '.join(problem.features)}"
        )
    return problem


def _under_scenario(problem: Problem, arguments: Namespace, settings: Settings) -> Problem:
    """Explicit limits override a scenario's."""
    scenarios = _config(arguments.config).scenarios
    if arguments.scenario not in scenarios:
        raise InputError(f"--scenario {arguments.scenario}: choose from {', '.join(scenarios)}")
    scenario = scenarios[arguments.scenario]
    if "fleet" in settings.values:
        scenario = scenario.model_copy(update={"fleet": settings.values["fleet"]})
    if "capacity" in settings.values:
        scenario = scenario.model_copy(update={"capacity_factor": 1.0})
    return scenario.apply(
        problem, instance_name(problem.name, arguments.scenario, problem.max_time)
    )


def load_parameters(arguments: Namespace) -> dict[str, Any]:
    """The algorithm's parameters from `--config`, if one is given."""
    if arguments.config is None:
        return {}
    values = _config(arguments.config).model_dump()
    return {name: values[name] for name in ALGORITHMS[arguments.algorithm].sections}


@cache
def _config(path: Path | None) -> "Config":
    from vrpmd.study.config import read_values, validate
    from vrpmd.study.workflow.layout import workflow_root

    path = path or workflow_root() / "config.yaml"
    return validate(read_values(path), str(path))
