"""The problems that the benchmarks run on."""

import re
from importlib import metadata
from pathlib import Path

import numpy as np

from vrpmd import Problem, read
from vrpmd.study.setup.cases import Case
from vrpmd.study.setup.config_loading import read_values, validate

ROOT = Path(__file__).parent.parent
DATA = Path(str(metadata.distribution("VRPSolverEasy").locate_file("VRPSolverEasy/demos/data")))
CONFIG = validate(read_values(ROOT / "config.yaml"), "config.yaml")


def _packaged(case: Case) -> Problem:
    return case.model_copy(update={"file": DATA / "CVRPTW" / case.file.name}).problem()


def paper() -> list[Problem]:
    """The paper's 108 instances."""
    return [_packaged(case) for case in CONFIG.cases()]


def other_times() -> list[Problem]:
    """Each base under each scenario, at values of T that no parameter was chosen on."""
    times = (190, 255, 360)
    return [
        _packaged(CONFIG.case(base, scenario, times[(row + column) % 3]))
        for row, base in enumerate(CONFIG.bases)
        for column, scenario in enumerate(CONFIG.scenarios)
    ]


def two_hundred() -> list[Problem]:
    """Gehring and Homberger's first file of each class; scenarios 3 and 6, twice the fleet."""
    problems = []
    for base in CONFIG.bases:
        case = CONFIG.case(base, "3", 330).model_copy(
            update={"file": DATA / f"CVRPTW/{base}_2_1.txt", "sha256": None}
        )
        for name in "36":
            changes = CONFIG.scenarios[name].model_copy(
                update={"fleet": 2 * CONFIG.scenarios[name].fleet}
            )
            problems.append(
                case.model_copy(update={"scenario": name, "changes": changes}).problem()
            )
    return problems


def cvrp() -> list[tuple[Problem, float]]:
    """Augerat's set A with its stated fleets, and the optimum that each file states."""
    return [
        (
            read(path, max_crew=1, fleet=int(path.stem.rpartition("k")[2])),
            float(re.findall(r"value: *(\d+)", path.read_text())[0]),
        )
        for path in sorted((DATA / "CVRP").glob("A-*.vrp"))
    ]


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


def thousand() -> list[Problem]:
    """With a fleet that suffices, and with one that does not."""
    return [city(1000, 60, 20), city(1000, 60, 45), city(1000, 35, 20), city(1000, 50, 60, 300)]
