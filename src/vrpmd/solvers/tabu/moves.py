"""What a move is, and how it is made."""

from typing import NamedTuple

from vrpmd.arrays import Floats, Nodes
from vrpmd.solvers.runtime.jit import helper, inline
from vrpmd.solvers.tabu.state import State, detour, refresh
from vrpmd.solvers.tabu.tabu_list import TabuList, mark

SINGLE_INSERTION, DOUBLE_INSERTION, EXCHANGE, EXCHANGE_INSERTION = range(4)
OPERATORS = 4


class Move(NamedTuple):
    """A change to routes `a` and `b`. Positions index `Plan.nodes`; 0 means unused.

    single insertion    a[i] goes to b, after position j
    double insertion    the same, and then a[k] goes after position `after` of the new b
    exchange            a[i] and b[j] trade places
    exchange/insertion  the same, and then a[k] goes after position `after` of the new b
    """

    operator: int
    a: int
    b: int
    i: int
    j: int
    k: int
    after: int


NO_MOVE = Move(-1, 0, 0, 0, 0, 0, 0)


class Query(NamedTuple):
    """A request for the cheapest admissible move from `a` to `b` that costs less than `cutoff`.

    A move costs its change in distance plus the weighted change in crews. It is admissible if it
    is feasible and its change in `tabu` weight is within the tolerance.
    """

    a: int
    b: int
    cutoff: float
    tabu: Floats
    tolerance: int


class Found(NamedTuple):
    """The answer to a query, and a floor under the cost of all feasible moves, tabu or not."""

    cost: float
    move: Move
    floor: float


@inline
def stops_moved(operator: int) -> int:
    """How many stops route `a` loses to route `b`, net."""
    return 0 if operator == EXCHANGE else 2 if operator == DOUBLE_INSERTION else 1


@inline
def gain_of_two(arc: Floats, route: Nodes, i: int, k: int) -> float:
    """What removing the stops at positions i < k saves."""
    before = route[i - 1] if k == i + 1 else route[k - 1]
    first = detour(arc, route[i - 1], route[i], route[i + 1])
    return first + detour(arc, before, route[k], route[k + 1])


@helper
def apply(state: State, tabu: TabuList, move: Move, iteration: int, trial: Nodes) -> None:
    """Make a move and mark its arcs tabu-active. `trial` is scratch for two routes."""
    plan = state.plan
    _build(state, move, trial)
    old, new = (plan.nodes[move.a], plan.nodes[move.b]), (trial[0], trial[1])
    mark(tabu, old, new, 1.0, iteration)
    mark(tabu, new, old, -1.0, iteration)
    plan.size[move.a] -= stops_moved(move.operator)
    plan.size[move.b] += stops_moved(move.operator)
    for row, route in enumerate((move.a, move.b)):
        for position in range(1, plan.size[route] + 2):
            plan.nodes[route, position] = trial[row, position]
        refresh(state, route)
        if not plan.size[route]:
            plan.crew[route] = 0
        while (
            state.rules.trim_crews
            and plan.crew[route] > 1
            and plan.duration[route, plan.crew[route] - 2] <= state.data.max_time
        ):
            plan.crew[route] -= 1


@inline
def _build(state: State, move: Move, trial: Nodes) -> None:
    source, target = state.plan.nodes[move.a], state.plan.nodes[move.b]
    trades = move.operator >= EXCHANGE
    length = 0
    for position in range(1, state.plan.size[move.a] + 2):
        if position != move.k and (position != move.i or trades):
            length += 1
            trial[0, length] = target[move.j] if position == move.i else source[position]

    length = state.plan.size[move.b]
    for position in range(1, length + 2):
        trial[1, position] = target[position]
    if trades:
        trial[1, move.j] = source[move.i]
    else:
        _insert(trial[1], length, move.j, source[move.i])
        length += 1
    if move.k:
        _insert(trial[1], length, move.after, source[move.k])


@inline
def _insert(row: Nodes, size: int, after: int, node: int) -> None:
    for position in range(size + 1, after, -1):
        row[position + 1] = row[position]
    row[after + 1] = node
