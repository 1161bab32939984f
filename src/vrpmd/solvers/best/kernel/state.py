"""The plan that a run works on. Routes are linked lists, so that memory is linear in the stops.

A route is a list of visits. In a plain problem these are the stops themselves. On foot they are
halts, whose rows follow those of the problem's nodes.
"""

from typing import NamedTuple, cast

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records
from vrpmd.solvers.best.kernel.model import Model
from vrpmd.solvers.runtime.specialising import LEFT_OUT

ABSENT, DEPOT = -1, -2

NODE = np.dtype(
    [
        ("behind", "u4"),  # the next visit, or the route's depot
        ("before", "u4"),
        ("leg", "f8"),  # the distance to `behind`
        ("route", "i4"),  # or ABSENT, or DEPOT
        ("listed", "i4"),  # a stop's place among those that are OUT, or -1
        ("prize", "f8"),
        ("key", "f8"),  # scratch
        ("peak_before", "f8"),  # the highest load until the vehicle leaves this visit
        ("peak_behind", "f8"),  # the highest load from when it arrives
        ("was_leg", "f8"),  # before this step
        ("was_behind", "u4"),
        ("waits", "?"),  # it is among those that are WAITING
    ],
    align=True,
)

ROUTE = np.dtype(
    [
        ("first", "u4"),  # its first visit, or its depot
        ("depot", "u4"),
        ("visits", "i8"),
        ("crew", "i8"),  # 0 while it has no vehicle
        ("vehicle", "i8"),  # the kind
        ("length", "f8"),
        ("load", "f8"),  # delivered
        ("picked", "f8"),
        ("peak", "f8"),
        ("excess", "f8"),  # load beyond the capacity
        ("late", "f8"),  # time beyond the windows and the limits
        ("outlay", "f8"),
        ("labour", "f8"),  # all that the crew and its time cost
        ("cost", "f8"),  # vehicle, distance and labour
    ],
    align=True,
)

# What a route takes with a crew of some size.
EFFORT = np.dtype([(name, "f8") for name in ("duration", "warp", "walked")])

MARKS = np.dtype([(name, "?") for name in ("touched", "ruined", "offered", "dirty")])

TOTALS = ["served", "vehicles", "deliverymen"]
TALLY = np.dtype(
    [
        ("random", "u8"),
        *((name, "i8") for name in TOTALS),
        ("visits", "i8"),  # before this step
        ("rows", "i8"),  # no later row of `routes` is in use
        *((name, "i8") for name in ("touched", "dirty", "waiting", "absent", "halts")),  # lengths
        ("late_routes", "i8"),
        ("full_routes", "i8"),
        ("outlay", "f8"),
        ("cost", "f8"),
        ("prizes", "f8"),  # gained in this step
        ("shortfall", "f8"),  # the least by which the run has missed its aim, in vehicles' worth
        ("cursor", "i8"),  # where the search for a vacant visit goes on
        ("whole", "f8"),  # in this step, the chance that a halt stays together when it is cut out
        ("haste", "f8"),  # in this step, what a halt's time counts for beyond its cost
        ("splits", "i8"),  # in this step, the next stop starts a halt
    ]
)

_STRETCH = [(name, "f8") for name in ("duration", "warp", "earliest", "latest")]
STRETCH = np.dtype(_STRETCH)
STAY = np.dtype([*_STRETCH, ("walked", "f8")])

VISIT = np.dtype(
    [
        ("place", "u4"),  # its row of the matrices
        ("stops", "i4"),
        ("demand", "f8"),
        ("pickup", "f8"),
        ("touched", "?"),
        ("offered", "?"),
    ],
    align=True,
)

# After a part, the deliveryman goes on to the next, or returns to the vehicle first, or has done.
GOES_ON, RETURNS, ENDS = range(3)
LINK = np.dtype([("behind", "u4"), ("then", "i4")])

# A part with the rest of its walk, and a walk with the range of its parts.
TRAIL = np.dtype([*_STRETCH, ("onward", "f8"), ("part", "u4"), ("stop", "u4"), ("then", "i8")])
SIDE = np.dtype([*_STRETCH, ("start", "i8"), ("end", "i8")])


class Visits(NamedTuple):
    """What each visit takes, where that is not simply its stop's row of the model."""

    rows: Records
    stays: Records  # [visit, crew - 1]


class Walks(NamedTuple):
    """Each halt's parts, walk after walk. It has such a list for every size of crew."""

    site: Nodes  # [halt]
    first: Nodes  # [halt, crew - 1]
    links: Records  # [part, crew - 1]


class Halts(NamedTuple):
    """The walks as they are and as they were before this step."""

    now: Walks
    saved: Walks
    holder: Nodes  # [stop]: its halt, or itself while it has none
    trail: Records  # scratch
    sides: Records  # scratch


class Plan(NamedTuple):
    """Routes, and each visit's successor. The first rows are an empty route per kind of vehicle."""

    routes: Records
    behind: Nodes
    walks: Walks  # or LEFT_OUT


class State(NamedTuple):
    """The current plan, its form before this step, and the best feasible plan of the run."""

    nodes: Records  # by visit
    routes: Records
    times: Records  # [route, crew - 1]
    stretches: Records  # [(up to, from), visit, crew - 1]; only with windows
    in_use: Ints  # [kind of vehicle]
    tally: Records  # one row
    marks: Records  # by route
    saved: Records
    saved_times: Records
    lists: Nodes  # [TOUCHED, DIRTY, OFFERED]: routes; [WAITING, OUT, HALTS]: stops and halts
    best: Plan
    record: Floats  # the best plan's (-served, vehicles, deliverymen, cost)
    visits: Visits  # or LEFT_OUT
    halts: Halts  # or LEFT_OUT


TOUCHED, DIRTY, OFFERED, WAITING, OUT, HALTS = range(6)


def table(shape: int | tuple[int, ...], dtype: np.dtype[np.void]) -> Records:
    """Rows of zeros."""
    return np.zeros(shape, dtype).view(np.recarray)


def make_plan(model: Model, routes: int) -> Plan:
    """A plan with room for so many routes, and none in it."""
    kinds, behind = len(model.vehicles), np.zeros(_count_visits(model), np.uint32)
    plan = Plan(table(kinds + routes, ROUTE), behind, _make_walks(model))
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
        stretches=table((2, visits if model.windows else 0, crews), STRETCH),
        in_use=np.zeros(len(model.vehicles), np.int64),
        tally=table(1, TALLY),
        marks=table(rows, MARKS),
        saved=table(rows, ROUTE),
        saved_times=table((rows, crews), EFFORT),
        lists=np.zeros((HALTS + 1, max(rows, visits) + 1), np.uint32),
        best=best,
        record=np.full(4, np.inf),
        visits=_make_visits(model),
        halts=_make_halts(model),
    )
    state.tally["random"], state.tally["shortfall"] = seed | 1, np.inf
    if model.windows:
        state.stretches["earliest"][:, :nodes] = model.stops["open"][:, None]
        state.stretches["latest"][:, :nodes] = model.stops["close"][:, None]
    return state


def current_plan(state: State) -> Plan:
    """A copy of the plan as it stands."""
    routes = cast(Records, state.routes[: state.tally["rows"][0]].copy())
    walks = Walks._make(array.copy() for array in state.halts.now) if state.halts else LEFT_OUT
    return Plan(routes, state.nodes["behind"].copy(), walks)


def _count_visits(model: Model) -> int:
    """Halts get twice the room that they can need, so that a vacant row is soon found."""
    return len(model.stops) + (2 * len(model.usable) + 1 if model.foot else 0)


def _make_visits(model: Model) -> Visits:
    if not model.foot:
        return LEFT_OUT
    count, (nodes, crews) = _count_visits(model), model.service.shape
    visits = Visits(table(count, VISIT), table((count, crews), STAY))
    visits.rows["place"][:nodes] = range(nodes)
    return visits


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
