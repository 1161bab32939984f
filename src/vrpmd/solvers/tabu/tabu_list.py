"""Which arcs are tabu-active.

A tabu-active arc weighs +1 while it is out of the solution and -1 while it is in. The number of
them that a move adds or removes is then the move's change in total weight, which the formulas
for its change in distance give in constant time.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes
from vrpmd.solvers.runtime.jit import helper

_MOST_ARCS_PER_MOVE = 14


class TabuList(NamedTuple):
    """Arc weights, and a ring with one row for each of the last `tenure + 1` iterations."""

    weight: Floats  # [from, to]
    marked_at: Ints  # [from, to]: the iteration of the arc's last change
    ring: Ints  # [row, entry, (from, to)]
    entries: Ints  # [row]
    successor: Nodes  # scratch, by stop


def make_tabu_list(nodes: int, tenure: int) -> TabuList:
    """A list in which a changed arc stays tabu-active for the next `tenure` iterations."""
    return TabuList(
        weight=np.zeros((nodes, nodes)),
        marked_at=np.zeros((nodes, nodes), np.int64),
        ring=np.zeros((tenure + 1, _MOST_ARCS_PER_MOVE, 2), np.int64),
        entries=np.zeros(tenure + 1, np.int64),
        successor=np.zeros(nodes, np.uint32),
    )


@helper
def expire(tabu: TabuList, iteration: int) -> None:
    """Release the arcs whose tenure ended before `iteration`."""
    row = iteration % len(tabu.entries)
    for entry in range(tabu.entries[row]):
        here, there = tabu.ring[row, entry, 0], tabu.ring[row, entry, 1]
        if tabu.marked_at[here, there] == iteration - len(tabu.entries):
            tabu.weight[here, there] = 0.0
    tabu.entries[row] = 0


@helper
def mark(
    tabu: TabuList,
    routes: tuple[Nodes, Nodes],
    others: tuple[Nodes, Nodes],
    weight: float,
    iteration: int,
) -> None:
    """Give `weight` to the arcs that `routes` have and `others`, over the same stops, lack."""
    for stops in others:
        position = 1
        while stops[position]:
            tabu.successor[stops[position]] = stops[position + 1]
            position += 1
    row = iteration % len(tabu.entries)
    for stops in routes:
        position = 0
        while stops[max(position, 1)]:
            here, there = stops[position], stops[position + 1]
            starts_other = (there == others[0][1]) | (there == others[1][1])
            if not (tabu.successor[here] == there if here else starts_other):
                tabu.weight[here, there], tabu.marked_at[here, there] = weight, iteration
                entry = tabu.ring[row, tabu.entries[row]]
                entry[0], entry[1] = here, there
                tabu.entries[row] += 1
            position += 1
