"""The plan that a run works on. Routes are linked lists, so that memory is linear in the stops.

A route is a list of visits. In a plain problem these are the stops themselves. On foot they are
halts, and with several trips some are reloads. Their rows follow those of the problem's nodes.
"""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Ints, Nodes, Records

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
        ("stops", "i8"),  # this and the next two are kept only under `Model.rules`
        ("trips", "i8"),
        ("last", "u4"),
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

# What a route takes with a crew of some size. It is `busy` for its duration but the waiting.
EFFORT = np.dtype([(name, "f8") for name in ("duration", "warp", "walked", "busy")])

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
        ("missed", "f8"),  # the worth of the stops that are OUT
        ("forfeits", "f8"),  # and their price
        ("prizes", "f8"),  # gained in this step
        ("shortfall", "f8"),  # the least by which the run has missed its aim, in vehicles' worth
        ("cursor", "i8"),  # where the search for a vacant halt goes on
        ("reload", "i8"),  # and that for a vacant reload
        ("whole", "f8"),  # in this step, the chance that a halt stays together when it is cut out
        ("haste", "f8"),  # in this step, what a halt's time counts for beyond its cost
        ("new_trip", "i8"),  # in this step, the next visit starts a trip
        ("splits", "i8"),  # in this step, the next stop starts a halt
    ]
)

_STRETCH = [(name, "f8") for name in ("duration", "warp", "earliest", "latest")]
STRETCH = np.dtype(_STRETCH)
STAY = np.dtype([*_STRETCH, ("walked", "f8")])

VISIT = np.dtype(
    [
        ("place", "u4"),  # its row of the matrices
        ("entry", "u4"),  # its column; at a depot that is where the route ends
        ("counts", "f8"),  # 0 if the way there does not, and else 1
        ("stops", "i4"),
        ("demand", "f8"),
        ("pickup", "f8"),
        ("release", "f8"),
        ("ready", "f8"),  # the latest release of its trip
        ("next_trip", "u4"),  # if it starts a trip: the start of the next, or the depot
        ("window", "u4"),
        ("was_window", "u4"),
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


class Ruled(NamedTuple):
    """What the rules keep per visit."""

    loads: Floats  # [visit, hold, (demand, pickup)]
    peaks: Floats  # [visit, hold], as `holds` describes
    kinds: Nodes  # [visit, and then route], as in `Rules`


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
    windows: Nodes  # the one that each stop has, if any has several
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
    record: Floats  # the best plan's (missed, vehicles, deliverymen, cost), and stops served
    visits: Visits  # or LEFT_OUT
    halts: Halts  # or LEFT_OUT
    ruled: Ruled  # or LEFT_OUT


TOUCHED, DIRTY, OFFERED, WAITING, OUT, HALTS = range(6)
