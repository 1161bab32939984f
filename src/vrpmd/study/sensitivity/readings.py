"""How far Table 4 moves with the reading of the paper and with the order of equal savings."""

from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from vrpmd.solvers.common.assemble import assemble
from vrpmd.solvers.common.interface import Result, as_data
from vrpmd.solvers.savings.readings import VERSIONS, Reading, construct, sorted_pairs
from vrpmd.solvers.savings.switches import Switches
from vrpmd.study.paper.summary import figures, run_columns, write_csv
from vrpmd.study.sensitivity.names import reading_name
from vrpmd.study.setup.cases import Case

# Two pairs of switches, each in every combination while the other pair is off.
_PAIR = list(product([False, True], repeat=2))
_SWITCHES = [
    *(Switches(try_larger_crews=a, continue_within_fleet=b) for a, b in _PAIR),
    *(Switches(one_join=b, first_round=a) for a, b in _PAIR),
]


def run_readings(cases: list[Case], tie_orders: int, also: list[Switches], runs: Path) -> None:
    """Solve each case under every reading with ties by stop number, which is order 0.

    The seeded orders are run for the readings with our version of SAV. `also` has settings of the
    switches that must be among the readings.
    """
    settings = dict.fromkeys([*_SWITCHES, *also])
    readings = [Reading(version, switches) for version in VERSIONS for switches in settings]
    ours = readings[: len(settings)]
    rows: list[dict[str, Any]] = []
    for case in cases:
        problem = case.problem()
        data = as_data(problem)
        sizes = run_columns(problem)
        known: dict[Any, dict[str, Any]] = {}  # most runs repeat a solution already checked
        for order in range(tie_orders + 1):
            pairs = sorted_pairs(data, order or None)
            for reading, algorithm in product(ours if order else readings, ("sav", "savmd")):
                if algorithm == "savmd" or reading.switches == Switches():
                    tours = construct(data, pairs, reading, algorithm == "savmd")
                    key = algorithm, frozenset((crew, *nodes) for crew, nodes in tours)
                    if key not in known:
                        known[key] = figures(case, assemble(problem, Result(tours), algorithm))
                    rows.append(
                        {
                            "reading": reading_name(reading.switches, reading.version),
                            "order": order,
                            **known[key],
                            **sizes,
                        }
                    )
    write_csv(runs, pd.DataFrame(rows))
