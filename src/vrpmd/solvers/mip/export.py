"""The model as a file for other solvers."""

import re
from pathlib import Path

import highspy
import numpy as np

from vrpmd.arrays import Floats
from vrpmd.atomic import replacing
from vrpmd.errors import located
from vrpmd.model.problem import Problem
from vrpmd.solvers.catalogue import require_model
from vrpmd.solvers.common.interface import as_data
from vrpmd.solvers.mip.model import Model, unit_for

_COMMENT = {".lp": "\\", ".mps": "*"}


def export_model(problem: Problem, path: Path) -> None:
    """Write LP or MPS, with objective (1) weighted so that each term outranks all later ones."""
    if path.suffix not in _COMMENT:
        raise located(path, None, "the name must end in .lp or .mps")
    require_model("mip", problem.features, problem.name or "the problem")
    if not problem.num_stops:
        raise located(path, None, "a problem without stops has no model")
    model = Model(as_data(problem))
    weights, distance_unit = _weights(model)
    costs = weights @ np.array(model.objectives())
    notes = [
        "Objective: -{:.0f} served + {:.0f} vehicles + {:.0f} deliverymen + distance".format(
            *weights
        ),
        f"Units: distance {distance_unit:g}, time {model.time_unit:g}, load {model.load_unit:g}",
    ]

    highs = model.highs()
    highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
    for column, name in enumerate(model.columns):
        highs.passColName(column, name)
    for row, name in enumerate(model.rows):
        highs.passRowName(row, name)
    with replacing(path) as partial:
        partial.touch()  # HiGHS would not say why it cannot write
        if highs.writeModel(str(partial)) == highspy.HighsStatus.kError:
            raise located(path, None, "HiGHS could not write the model")
        text = partial.read_text("ascii")
        if path.suffix == ".lp":
            text = _with_common_headings(text)
        head = "".join(f"{_COMMENT[path.suffix]} {note}\n" for note in notes)
        partial.write_text(head + text, "ascii")


def _weights(model: Model) -> tuple[Floats, float]:
    """The weights of the four objectives, and the unit in which the distance counts."""
    data = model.data
    farthest = np.zeros(len(data.demand))
    for i, j, _ in model.x:
        farthest[i] = max(farthest[i], data.distance[i, j])
    longest = float(farthest[1:].sum() + data.fleet * farthest[0])
    unit = unit_for(longest)
    per_deliveryman = np.floor(longest / unit) + 1
    per_vehicle = per_deliveryman * (data.fleet * data.max_crew + 1)
    prize = per_vehicle * (data.fleet + 1)
    return np.array([prize, per_vehicle, per_deliveryman, 1 / unit]), unit


def _with_common_headings(text: str) -> str:
    """CBC takes HiGHS's `bin`, `gen` and `semi` for variables, and the model for a continuous one.

    All our integers are binary, so the last two sections are empty.
    """
    text = re.sub(r"^(gen|semi)\n", "", text, flags=re.MULTILINE)
    return re.sub(r"^bin$", "binaries", text, flags=re.MULTILINE)
