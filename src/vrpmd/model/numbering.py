"""How PyVRP numbers a problem's stops and vehicles in a solution file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vrpmd.model.extras import Extras
from vrpmd.model.problem import Problem
from vrpmd.model.vehicles import VehicleType


@dataclass(frozen=True, kw_only=True)
class Listing(Extras):
    """What a VRPLIB file lists, and its problem does not keep."""

    nodes: int  # with the depots at which no vehicle is based
    type_of_vehicle: Sequence[int]  # empty unless the file lists its vehicles one by one


def first_location(problem: Problem) -> int:
    """The number of the first stop, where the depots come before it and count from 0."""
    extras = problem.extras
    return (extras.nodes if isinstance(extras, Listing) else len(problem.ids)) - problem.num_stops


def each_vehicle(problem: Problem) -> Iterator[VehicleType]:
    """The type of each vehicle: as the file lists them if the fleet is its own, or type by type."""
    types = problem.vehicles
    listed = problem.extras.type_of_vehicle if isinstance(problem.extras, Listing) else ()
    if Counter(listed) == {row: vehicle.count for row, vehicle in enumerate(types)}:
        return (types[row] for row in listed)
    return (vehicle for vehicle in types for _ in range(vehicle.count))
