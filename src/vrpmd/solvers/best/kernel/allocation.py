"""Making the arrays of a plan and of a state. This runs in Python: kernels allocate nothing."""

from typing import cast

import numpy as np

from vrpmd.arrays import Records
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.best.kernel.state import (
    EFFORT,
    HALTS,
    LINK,
    MARKS,
    NODE,
    ROUTE,
    SIDE,
    STAY,
    STRETCH,
    TALLY,
    TRAIL,
    VISIT,
    Halts,
    Plan,
    Ruled,
    State,
    Visits,
    Walks,
)
from vrpmd.solvers.best.kernel.stretches import NEVER
from vrpmd.solvers.runtime.specialising import LEFT_OUT


def table(shape: int | tuple[int, ...], dtype: np.dtype[np.void]) -> Records:
    """Rows of zeros."""
    return np.zeros(shape, dtype).view(np.recarray)


def make_plan(model: Model, routes: int) -> Plan:
    """A plan with room for so many routes, and none in it."""
    kinds, behind = len(model.vehicles), np.zeros(_count_visits(model), np.uint32)
    windows = np.zeros(len(behind) if model.rules else 0, np.uint32)
    plan = Plan(table(kinds + routes, ROUTE), behind, windows, _make_walks(model))
    plan.routes["vehicle"][:kinds] = range(kinds)
    return plan


def make_state(model: Model, seed: int) -> State:
    """A state that `annealing.adopt` has yet to fill."""
    (nodes, crews), visits = model.service.shape, _count_visits(model)
    best = make_plan(model, min(len(model.usable), int(model.vehicles["count"].sum())))
    rows = len(best.routes)
    state = State(
        nodes=table(visits, NODE),
        routes=table(rows, ROUTE),
        times=table((rows, crews), EFFORT),
        stretches=table((4 if model.rules else 2, visits if model.windows else 0, crews), STRETCH),
        in_use=np.zeros(len(model.vehicles), np.int64),
        tally=table(1, TALLY),
        marks=table(rows, MARKS),
        saved=table(rows, ROUTE),
        saved_times=table((rows, crews), EFFORT),
        lists=np.zeros((HALTS + 1, max(rows, visits) + 1), np.uint32),
        best=best,
        record=np.full(5, np.inf),
        visits=_make_visits(model),
        halts=_make_halts(model),
        ruled=_make_ruled(model, rows),
    )
    state.tally["random"], state.tally["shortfall"] = seed | 1, np.inf
    if model.windows:
        state.stretches["earliest"][:, :nodes] = model.stops["open"][:, None]
        state.stretches["latest"][:, :nodes] = model.stops["close"][:, None]
    if model.windows and model.rules:
        ends, depots = model.rules.ends, slice(len(model.distance), model.rules.first_reload, 2)
        for side, name in enumerate(("leaves", "ends")):
            state.stretches["earliest"][side, depots] = ends[f"{name}_from"][:, None]
            state.stretches["latest"][side, depots] = ends[f"{name}_by"][:, None]
        state.stretches[2:] = NEVER
    return state


def current_plan(state: State) -> Plan:
    """A copy of the plan as it stands."""
    routes = cast(Records, state.routes[: state.tally["rows"][0]].copy())
    walks = Walks._make(array.copy() for array in state.halts.now) if state.halts else LEFT_OUT
    windows = state.visits.rows["window"].copy() if state.ruled else state.best.windows
    return Plan(routes, state.nodes["behind"].copy(), windows, walks)


def _count_visits(model: Model) -> int:
    """Halts get twice the room that they can need, so that a vacant row is soon found."""
    return len(model.stops) + (2 * len(model.distance) if model.foot else 0)


def _make_visits(model: Model) -> Visits:
    if not (model.foot or model.rules):
        return LEFT_OUT
    count, (known, crews), nodes = _count_visits(model), model.service.shape, len(model.distance)
    rows, stays = visits = Visits(table(count, VISIT), table((count, crews), STAY))
    rows["place"][:nodes] = rows["entry"][:nodes] = range(nodes)
    rows["counts"], rows["stops"][model.usable] = 1.0, 1
    for name in ("demand", "pickup"):
        rows[name][:known] = model.stops[name]
    stays["duration"][:known] = model.service
    stays["earliest"][:known] = model.stops["open"][:, None]
    stays["latest"][:known] = model.stops["close"][:, None]
    if model.rules:
        ends, own = model.rules.ends, slice(nodes, model.rules.first_reload)
        rows["release"][:nodes] = model.rules.release
        rows["place"][own] = rows["entry"][own] = ends["home"].repeat(2)
        rows["entry"][own][::2], rows["counts"][own][::2] = ends["end"].clip(0), ends["end"] >= 0
        for name, source in (("duration", "time"), ("earliest", "open"), ("latest", "close")):
            stays[name][own][1::2] = ends[f"reload_{source}"][:, None]
    return visits


def _make_ruled(model: Model, routes: int) -> Ruled:
    if not model.rules:
        return LEFT_OUT
    count, (nodes, holds, _) = _count_visits(model), model.rules.loads.shape
    kinds = np.full((count + routes, model.rules.kinds.shape[1]), 2**32 - 1, np.uint32)
    ruled = Ruled(np.zeros((count, holds, 2)), np.zeros((count, holds, 4)), kinds)
    ruled.loads[:nodes], kinds[:nodes] = model.rules.loads, model.rules.kinds
    return ruled


def _make_walks(model: Model) -> Walks:
    if not model.foot:
        return LEFT_OUT
    count, crews = _count_visits(model), model.service.shape[1]
    first = np.zeros((count, crews), np.uint32)
    return Walks(np.zeros(count, np.uint32), first, table((len(model.foot.parts), crews), LINK))


def _make_halts(model: Model) -> Halts:
    if not model.foot:
        return LEFT_OUT
    return Halts(
        now=_make_walks(model),
        saved=_make_walks(model),
        holder=np.arange(len(model.stops), dtype=np.uint32),
        trail=table(len(model.foot.parts), TRAIL),
        sides=table(model.service.shape[1] + 1, SIDE),
    )
