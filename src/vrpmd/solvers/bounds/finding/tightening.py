"""Closing a case without a branch, by more memory and by cuts."""

import numpy as np

from vrpmd.solvers.bounds.checking.proof import Triple
from vrpmd.solvers.bounds.checking.verifier import Path
from vrpmd.solvers.bounds.finding import separation
from vrpmd.solvers.bounds.finding.branching import crew_branch
from vrpmd.solvers.bounds.finding.columns import Generator
from vrpmd.solvers.bounds.finding.diving import rounded
from vrpmd.solvers.bounds.finding.master import Constraint, Master
from vrpmd.solvers.common.interface import Data

_MOST_CUTS = 120
_FEW_CLUSTERS = 3
_FEW_LOOPS = 0.15  # as a share of the routes in use
_LEAST_PROGRESS = 0.1  # the share of the gap that two rounds should close


def closes(data: Data, generator: Generator, master: Master, path: Path) -> bool:
    """Tighten while it pays: by clusters, which cost pricing little, then memory and triples."""
    draft, nodes = generator.draft, master.relaxation.nodes
    values: list[float] = []
    tolled = False
    while not generator.closes(master, path):
        if rounded(data, master) or ((path or values) and crew_branch(master)):
            return False
        columns, amounts = master.support()
        whole = bool(np.allclose(amounts, 1))
        values.append(master.value)
        slow = len(values) > 2 and values[-1] < (1 - _LEAST_PROGRESS) * values[-3] + 1e-6
        if slow and tolled and not whole:
            return False

        master.drop_slack_cuts()
        cuts: list[Constraint] = []
        if draft.claim.served == nodes - 1:
            flow = separation.edge_flows(nodes, columns, amounts)
            cuts += separation.clusters(master.relaxation, flow)
        learnt = False
        if slow or len(cuts) < _FEW_CLUSTERS:
            learnt = draft.learn(columns, insist=whole)
            loops = [len({*column[1:]}) < len(column) - 1 for column in columns]
            if slow or not learnt or amounts[loops].sum() < _FEW_LOOPS * amounts.sum():
                values, tolled = values if tolled else values[-1:], True
                if len(master.rows) - len(path) < _MOST_CUTS:
                    present = [row for row in master.rows if isinstance(row, Triple)]
                    cuts += separation.triples(nodes, columns, amounts, present)
        cuts = [cut for cut in cuts if cut not in master.rows]
        if not (learnt or cuts):
            return False
        master.add_rows(cuts)
        master.drop_columns(np.array(draft.forbids(master.columns), bool))
    return True
