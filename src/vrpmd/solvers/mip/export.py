"""The model as a file for other solvers."""

from pathlib import Path

import highspy
import numpy as np

from vrpmd.errors import located
from vrpmd.formats.write.atomic import replacing
from vrpmd.problem import Problem
from vrpmd.solvers.base import as_data
from vrpmd.solvers.mip.model import Model


def export_model(problem: Problem, path: Path) -> None:
    """Write LP or MPS, with objective (1) weighted so that each term outranks all later ones."""
    if path.suffix not in (".lp", ".mps"):
        raise located(path, None, "the name must end in .lp or .mps")
    data = as_data(problem)
    model = Model(data)
    costs = model.objectives()
    longest = data.distance[1:].max(axis=1, initial=0).sum() + data.fleet * data.distance[0].max()
    per_deliveryman = np.floor(longest) + 1
    per_vehicle = per_deliveryman * (data.fleet * data.max_crew + 1)
    prize = per_vehicle * (data.fleet + 1)
    weighted = np.array([prize, per_vehicle, per_deliveryman, 1.0]) @ np.array(costs)

    highs = model.highs()
    highs.changeColsCost(len(weighted), np.arange(len(weighted), dtype=np.int32), weighted)
    for column, name in enumerate(model.columns):
        highs.passColName(column, name)
    for row, name in enumerate(model.rows):
        highs.passRowName(row, name)
    with replacing(path) as partial:
        partial.touch()  # HiGHS would not say why it cannot write
        if highs.writeModel(str(partial)) == highspy.HighsStatus.kError:
            raise located(path, None, "HiGHS could not write the model")
