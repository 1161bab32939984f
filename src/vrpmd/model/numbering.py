"""How PyVRP numbers a problem's stops and vehicles in a solution file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vrpmd.model.extras import Extras
from vrpmd.model.problem import Problem, StopId
from vrpmd.model.vehicles import VehicleType


@dataclass(frozen=True, kw_only=True)
class Listing(Extras):
    """What a VRPLIB file lists, and its problem does not keep."""

    depots: Sequence[StopId]  # in its order, with those at which no vehicle is based
    nodes: int  # with those too
    type_of_vehicle: Sequence[int]  # empty unless the file lists its vehicles one by one


def first_location(problem: Problem) -> int:
    """The number of the first stop, where the depots come before it and count from 0."""
    extras = problem.extras
    return (extras.nodes if isinstance(extras, Listing) else len(problem.ids)) - problem.num_stops


def reload_number(problem: Problem, vehicle: VehicleType, first: int) -> int:
    """What stands for a reload where the first stop is `first`: 0, or its depot's location."""
    listed = problem.extras.depots if isinstance(problem.extras, Listing) else ()
    home = problem.ids[vehicle.home]
    if first == 1:
        return 0
    return listed.index(home) if home in listed else problem.depots.index(vehicle.home)


def each_vehicle(problem: Problem) -> Iterator[VehicleType]:
    """The type of each vehicle: as the file lists them if the fleet is its own, or type by type."""
    types = problem.vehicles
    listed = problem.extras.type_of_vehicle if isinstance(problem.extras, Listing) else ()
    if Counter(listed) == {row: vehicle.count for row, vehicle in enumerate(types)}:
        return (types[row] for row in listed)
    return (vehicle for vehicle in types for _ in range(vehicle.count))
