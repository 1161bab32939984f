"""A problem as the kernels see it, and what a run aims for."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Nodes, Records

STOP = np.dtype(
    [
        ("demand", "f8"),
        ("pickup", "f8"),
        ("open", "f8"),
        ("close", "f8"),
        ("bulk", "f8"),  # its share of a vehicle's load and time
        ("trip", "f8"),  # the distance from the nearest depot and back
        ("drive", "f8"),  # the time that this takes
        ("stay", "f8"),  # the time that a driver alone spends there
        ("worth", "f8"),  # what serving it counts for, ahead of any cost
        ("forfeit", "f8"),  # what leaving it out costs
    ]
)

VEHICLE = np.dtype(
    [
        ("depot", "u4"),  # the visit at which its routes start and end
        ("count", "i8"),
        ("max_crew", "i8"),
        ("capacity", "f8"),
        ("regular", "f8"),  # the route time after which overtime is paid
        ("limit", "f8"),  # the longest route time, overtime included
        ("cost", "f8"),
        ("rate", "f8"),  # per unit of distance
        ("wage", "f8"),  # per deliveryman
        ("per_overtime", "f8"),
        ("per_time", "f8"),
        ("hourly", "f8"),  # per unit of time and deliveryman
        ("per_walked", "f8"),
        ("outlay", "f8"),  # this and the next are the problem's own, whatever the prices above
        ("per_head", "f8"),
        ("shift", "f8"),  # the longest that the limit and the hours allow
        ("max_distance", "f8"),
        ("max_stops", "i8"),
        ("max_trips", "i8"),
        *((f"break_{name}", "f8") for name in ("time", "open", "close")),
    ],
    align=True,
)

# A node, as a site to park at and as a stop to walk to.
PLACE = np.dtype(
    [
        ("parking", "f8"),  # the time with which a halt here begins
        ("open", "f8"),  # when a halt may begin
        ("close", "f8"),
        ("is_site", "?"),  # for stops that name none
        ("given", "i4"),  # the site that it names, or -1
        ("mate", "u4"),  # the next stop that names the same site, in a ring
        ("part", "u4"),  # the first of its parts
        ("parts", "u4"),
        ("sites", "u4"),  # how many of its row of `Foot.sites` count
    ],
    align=True,
)

# As much of an order as one deliveryman takes at a time. Part 0 stands for none.
PART = np.dtype([("stop", "u4"), *((name, "f8") for name in ("service", "open", "close"))], True)

# How a route starts and ends. Kinds of vehicle that agree in it can trade routes as they are.
END = np.dtype(
    [
        ("home", "i8"),
        ("end", "i8"),  # or -1, for its last stop
        *((name, "f8") for name in ("leaves_from", "leaves_by", "ends_from", "ends_by")),
        *((f"reload_{name}", "f8") for name in ("time", "open", "close")),
    ]
)


class Foot(NamedTuple):
    """What a problem with walking adds."""

    distance: Floats  # infinite where there is no way
    places: Records  # by node
    parts: Records
    shares: Floats  # [part, hold, (out, back)], of what one deliveryman carries
    sites: Nodes  # [stop]: the nearest from which it may be served
    pace: float  # time per unit walked
    reach: float
    budget: float  # per deliveryman
    windows: bool


class Rules(NamedTuple):
    """What the rules of a real fleet add.

    After the nodes, the tables by node have two rows for each way to start and end a route: that
    depot, and its reload. The rest are for the reloads of the routes.
    """

    ends: Records  # a row for each of those, as END
    capacity: Floats  # [kind, hold]
    loads: Floats  # [node, hold, (demand, pickup)]
    kinds: Nodes  # [node]: a bit for each kind of vehicle that may serve it
    windows: Nodes  # [node]: how many it has
    hours: Floats  # [node, window, (open, close)]
    release: Floats
    first_reload: int
    pace: float  # time per distance, roughly
    mean_load: float
    full_load: float


class Model(NamedTuple):
    """Limits include a tolerance. Times are in the units of `travel`."""

    distance: Floats
    travel: Floats
    service: Floats  # [node, crew - 1]; on foot, the least that a stop can add to its halt
    stops: Records  # by node
    vehicles: Records  # by kind
    usable: Nodes  # the stops that some route might serve
    neighbours: Nodes  # [stop]: itself, then the usable stops nearest to it
    least_detour: float  # in time; below 0 where the triangle inequality fails
    symmetric: bool
    windows: bool
    pickups: bool
    uneven: bool  # the stops differ in their worth
    monotone: bool  # a larger crew is nowhere slower
    foot: Foot  # or LEFT_OUT
    rules: Rules  # or LEFT_OUT


class Moves(NamedTuple):
    """The chances of what a step may do besides removing strings of visits."""

    focus: float = 0.3  # start at a stop that is absent or on a route that breaks a limit
    relocate: float = 0.02  # rebuild a whole route around an absent stop
    dissolve: float = 0.0  # remove a whole route
    found: float = 0.0  # start a new route, whatever it costs
    retype: float = 0.03  # give a route another type of vehicle
    cross: float = 0.0  # let two routes trade their ends, or reverse a part of one
    new_trip: float = 0.05  # start a new trip, whatever it costs
    move_trip: float = 0.3  # give a trip to another vehicle
    regroup: float = 0.5  # on foot: take stops out of their halts, in place of the strings
    repark: float = 0.2  # and then move a halt to another site
    split: float = 0.1  # or make a stop start a new halt


class Aim(NamedTuple):
    """Least cost within these vehicles, deliverymen and outlay, at these prices for the limits.

    With a quota, exactly that many stops are routed. Without, a stop stays out if its prize does
    not pay for it.
    """

    quota: int
    vehicles: int
    deliverymen: int
    outlay: float  # on those two, at the problem's own prices
    per_late: float
    per_excess: float
    prize_growth: float  # what a stop's prize gains with each step that it is absent
    ranked: bool  # a record has fewest vehicles, then fewest deliverymen, then least cost
    missed: float  # the worth of the absent stops; with soft limits, no step adds to it
    haste: float  # roughly what a unit of time is worth, for sharing out a halt's stops
    moves: Moves


# The price of a limit that holds.
FORBIDDEN = 1e30
