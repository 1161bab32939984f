"""A problem as the kernels see it, and what a run aims for."""

from typing import NamedTuple

import numpy as np

from vrpmd.arrays import Floats, Nodes, Records

SITE = np.dtype(
    [
        ("demand", "f8"),
        ("pickup", "f8"),
        ("open", "f8"),
        ("close", "f8"),
        ("bulk", "f8"),  # its share of a vehicle's load and time
        ("trip", "f8"),  # the distance from the nearest depot and back
    ]
)

VEHICLE = np.dtype(
    [
        ("depot", "u4"),
        ("count", "i8"),
        ("max_crew", "i8"),
        ("capacity", "f8"),
        ("regular", "f8"),  # the route time after which overtime is paid
        ("limit", "f8"),  # the longest route time, overtime included
        ("cost", "f8"),
        ("rate", "f8"),  # per unit of distance
    ],
    align=True,
)


class Model(NamedTuple):
    """Limits include a tolerance. Times are in the units of `travel`."""

    distance: Floats
    travel: Floats
    service: Floats  # [node, crew - 1]
    sites: Records  # by node
    vehicles: Records  # by type
    usable: Nodes  # the stops that some route might serve
    neighbours: Nodes  # [stop]: itself, then the usable stops nearest to it
    wage: float
    per_overtime: float
    least_detour: float  # in time; below 0 where the triangle inequality fails
    symmetric: bool
    windows: bool
    pickups: bool
    monotone: bool  # a larger crew is nowhere slower


class Moves(NamedTuple):
    """The chances of what a step may do besides removing strings of stops."""

    focus: float = 0.3  # start at a stop that is absent or on a route that breaks a limit
    relocate: float = 0.02  # rebuild a whole route around an absent stop
    dissolve: float = 0.0  # remove a whole route
    found: float = 0.0  # start a new route, whatever it costs
    retype: float = 0.03  # give a route another type of vehicle
    cross: float = 0.0  # let two routes trade their ends, or reverse a part of one


class Aim(NamedTuple):
    """Least cost, with at most these vehicles and deliverymen, at these prices for the limits.

    With a quota, exactly that many stops are routed. Without, a stop stays out if its prize does
    not pay for it.
    """

    quota: int
    vehicles: int
    deliverymen: int
    per_late: float
    per_excess: float
    prize_growth: float  # what a stop's prize gains with each step that it is absent
    ranked: bool  # a record has fewest vehicles, then fewest deliverymen, then least cost
    per_unserved: float  # what an absent stop adds to a record's cost; infinite: it ranks first
    moves: Moves


# The price of a limit that holds.
FORBIDDEN = 1e30
