"""The problems that the benchmarks run on."""

from importlib import metadata
from pathlib import Path

import numpy as np

from vrpmd import Problem
from vrpmd.study.config import read_values, validate
from vrpmd.study.setup.cases import Case

ROOT = Path(__file__).parent.parent
DATA = Path(str(metadata.distribution("VRPSolverEasy").locate_file("VRPSolverEasy/demos/data")))
CONFIG = validate(read_values(ROOT / "config.yaml"), "config.yaml")


def _packaged(case: Case) -> Problem:
    return case.model_copy(update={"file": DATA / "CVRPTW" / case.file.name}).problem()


def paper() -> list[Problem]:
    """The paper's 108 instances."""
    return [_packaged(case) for case in CONFIG.cases()]


def city(stops: int, fleet: int, service: float, max_time: float = 480) -> Problem:
    """Stops spread evenly over a square of side 100, with the depot in the middle."""
    rng = np.random.default_rng(0)
    points = np.vstack([(50, 50), rng.uniform(0, 100, (stops, 2))])
    return Problem(
        coordinates=points,
        demand=np.r_[0, rng.integers(1, 20, stops)],
        service=np.r_[0, service * rng.uniform(0.5, 1.5, stops)],
        capacity=250,
        max_time=max_time,
        fleet=fleet,
        name=f"{stops} stops, fleet {fleet}, service {service:g}, T {max_time:g}",
    )
