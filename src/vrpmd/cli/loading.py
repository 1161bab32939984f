"""From the command line's options to a problem."""

from argparse import Namespace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vrpmd.errors import InputError
from vrpmd.formats.read.problem_file import Choices, read_problem
from vrpmd.problem import Problem
from vrpmd.solvers.catalogue import ALGORITHMS, require_size
from vrpmd.study.setup.names import instance_name

if TYPE_CHECKING:
    from vrpmd.study.setup.config import Config


def load_problem(arguments: Namespace, algorithm: str) -> Problem:
    """Read the file within the algorithm's size limit. Explicit limits override a scenario's."""
    problem = read_problem(
        arguments.file,
        Choices(**{name: getattr(arguments, name) for name in Choices._fields}),
        admit=lambda stops: require_size(algorithm, stops, arguments.file),
    )
    if arguments.scenario is None:
        return problem

    scenarios = _config(arguments.config).scenarios
    if arguments.scenario not in scenarios:
        raise InputError(f"--scenario {arguments.scenario}: choose from {', '.join(scenarios)}")
    scenario = scenarios[arguments.scenario]
    if arguments.fleet is not None:
        scenario = scenario.model_copy(update={"fleet": arguments.fleet})
    if arguments.capacity is not None:
        scenario = scenario.model_copy(update={"capacity_factor": 1.0})
    return scenario.apply(
        problem, instance_name(problem.name, arguments.scenario, problem.max_time)
    )


def load_settings(arguments: Namespace) -> dict[str, Any]:
    """The algorithm's parameters from `--config`, if one is given."""
    if arguments.config is None:
        return {}
    values = _config(arguments.config).model_dump()
    return {name: values[name] for name in ALGORITHMS[arguments.algorithm].sections}


@cache
def _config(path: Path | None) -> "Config":
    from vrpmd.study.setup.config_loading import read_values, validate
    from vrpmd.study.workflow.layout import workflow_root

    path = path or workflow_root() / "config.yaml"
    return validate(read_values(path), str(path))
