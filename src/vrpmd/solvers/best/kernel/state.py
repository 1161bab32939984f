"""The plan that a run works on. Routes are linked lists, so that memory is linear in the stops."""

from typing import NamedTuple, cast

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.solvers.best.kernel.model import Model

ABSENT, DEPOT = -1, -2

NODE = np.dtype(
    [
        ("behind", "u4"),  # the next stop, or the route's depot
        ("before", "u4"),
        ("leg", "f8"),  # the distance to `behind`
        ("route", "i4"),  # or ABSENT, or DEPOT
        ("listed", "i4"),  # its place in `State.absent`, or -1
        ("prize", "f8"),
        ("key", "f8"),  # scratch
        ("peak_before", "f8"),  # the highest load until the vehicle leaves this stop
        ("peak_behind", "f8"),  # the highest load from when it arrives
        ("was_leg", "f8"),  # before this step
        ("was_behind", "u4"),
        ("waits", "?"),  # it is in `State.waiting`
    ],
    align=True,
)

ROUTE = np.dtype(
    [
        ("first", "u4"),  # its first stop, or its depot
        ("depot", "u4"),
        ("stops", "i8"),
        ("crew", "i8"),  # 0 while it has no vehicle
        ("vehicle", "i8"),  # the type
        ("length", "f8"),
        ("load", "f8"),  # delivered
        ("picked", "f8"),
        ("peak", "f8"),
        ("excess", "f8"),  # load beyond the capacity
        ("late", "f8"),  # time beyond the windows and the limit
        ("labour", "f8"),  # wages and overtime
        ("cost", "f8"),  # vehicle, distance and labour
    ],
    align=True,
)

MARKS = np.dtype([(name, "?") for name in ("touched", "ruined", "offered", "dirty")])

TOTALS = ["served", "vehicles", "deliverymen"]
TALLY = np.dtype(
    [
        ("random", "u8"),
        *((name, "i8") for name in TOTALS),
        ("rows", "i8"),  # no later row of `routes` is in use
        *((name, "i8") for name in ("touched", "dirty", "waiting", "absent")),  # the lists' lengths
        ("late_routes", "i8"),
        ("full_routes", "i8"),
        ("cost", "f8"),
        ("prizes", "f8"),  # gained in this step
        ("shortfall", "f8"),  # the least by which the run has missed its aim, in vehicles' worth
    ]
)

# A stretch of a route, as in Vidal, Crainic, Gendreau and Prins (2013).
STRETCH = np.dtype([(name, "f8") for name in ("duration", "warp", "earliest", "latest")])


class Plan(NamedTuple):
    """Routes, and each stop's successor. The first rows are an empty route per vehicle type."""

    routes: Records
    behind: Nodes


class State(NamedTuple):
    """The current plan, its form before this step, and the best feasible plan of the run."""

    nodes: Records
    routes: Records
    times: Floats  # [route, crew - 1, (duration, time warp)]
    stretches: Records  # [(up to, from), node, crew - 1]; only with windows
    in_use: Ints  # [vehicle type]
    tally: Records  # one row
    marks: Records  # by route
    saved: Records
    saved_times: Floats
    lists: Nodes  # [TOUCHED, DIRTY, OFFERED]: routes; [WAITING, OUT]: stops
    best: Plan
    record: Floats  # the best plan's (-served, vehicles, deliverymen, cost)


TOUCHED, DIRTY, OFFERED, WAITING, OUT = range(5)


def table(shape: int | tuple[int, ...], dtype: np.dtype[np.void]) -> Records:
    """Rows of zeros."""
    return np.zeros(shape, dtype).view(np.recarray)


def make_plan(model: Model, routes: int) -> Plan:
    """A plan with room for so many routes, and none in it."""
    types = len(model.vehicles)
    plan = Plan(table(types + routes, ROUTE), np.zeros(len(model.sites), np.uint32))
    plan.routes["vehicle"][:types] = range(types)
    return plan


def make_state(model: Model, seed: int) -> State:
    """A state that `journal.adopt` has yet to fill."""
    nodes, crews = model.service.shape
    best = make_plan(model, min(len(model.usable), int(model.vehicles["count"].sum())))
    rows = len(best.routes)
    state = State(
        nodes=table(nodes, NODE),
        routes=table(rows, ROUTE),
        times=np.zeros((rows, crews, 2)),
        stretches=table((2, nodes if model.windows else 0, crews), STRETCH),
        in_use=np.zeros(len(model.vehicles), np.int64),
        tally=table(1, TALLY),
        marks=table(rows, MARKS),
        saved=table(rows, ROUTE),
        saved_times=np.zeros((rows, crews, 2)),
        lists=np.zeros((OUT + 1, max(rows, nodes) + 1), np.uint32),
        best=best,
        record=np.full(4, np.inf),
    )
    state.tally["random"], state.tally["shortfall"] = seed | 1, np.inf
    if model.windows:
        state.stretches["earliest"] = model.sites["open"][:, None]
        state.stretches["latest"] = model.sites["close"][:, None]
    return state


def current_plan(state: State) -> Plan:
    """A copy of the plan as it stands."""
    routes = cast(Records, state.routes[: state.tally["rows"][0]].copy())
    return Plan(routes, state.nodes["behind"].copy())
