"""Checks on what a caller says about the nodes of a problem."""

from collections.abc import Iterable, Sequence
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.model import validation

StopId = int | str


def points(coordinates: ArrayLike, geographic: bool) -> Floats:
    """A pair of coordinates per node."""
    pairs = validation.array("coordinates", coordinates, signed=True)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"coordinates must have two columns, not the shape {pairs.shape}")
    if geographic and (outside := (np.abs(pairs) > (180, 90)).any(axis=1)).any():
        raise InputError(f"coordinates[{outside.argmax()}] is not a (longitude, latitude) pair")
    return pairs


def matrix(name: str, values: ArrayLike | None) -> Floats | None:
    """A value per pair of nodes. Infinity means that there is no road."""
    if values is None:
        return None
    square = validation.array(name, values, infinite=True)
    if square.ndim != 2 or square.shape[0] != square.shape[1]:
        raise InputError(f"{name} must be a square matrix, not of shape {square.shape}")
    # No route stays in place, and some sources mark that with a huge diagonal.
    np.fill_diagonal(square, 0.0)
    return square


def count(*arrays: Floats | None) -> int:
    """The number of nodes, on which the arrays must agree."""
    sizes = {len(array) for array in arrays if array is not None}
    if not sizes or sizes == {0}:
        raise InputError("give coordinates, distance or travel_time, with the depot in row 0")
    if len(sizes) > 1:
        raise InputError(f"coordinates and matrices differ in their rows: {sorted(sizes)}")
    return sizes.pop()


def ids(values: Iterable[StopId], nodes: int) -> tuple[StopId, ...]:
    """A name per node, each different from the others even as text."""
    names = tuple(int(value) if isinstance(value, Integral) else str(value) for value in values)
    if len(names) != nodes:
        raise InputError(f"ids has {len(names)} entries for {nodes} nodes, depot included")
    rows: dict[str, int] = {}
    for row, stop in enumerate(names):
        if rows.setdefault(str(stop), row) != row:
            raise InputError(f"ids[{row}] repeats {stop!r} from ids[{rows[str(stop)]}]")
    return names


def per_stop(name: str, values: ArrayLike, nodes: int, depots: Sequence[int]) -> Floats:
    """One value for all stops, or one per node with 0 at the depots."""
    array = validation.array(name, values)
    if array.ndim == 0:
        array = np.full(nodes, array)
        array[list(depots)] = 0.0
    for row in depots:
        if _sized(name, array, nodes)[row] != 0:
            raise InputError(f"{name} of the depot (row {row}) must be 0, not {array[row]:g}")
    return array


def service_table(service: Floats, max_crew: int, nodes: int, depots: Sequence[int]) -> Floats:
    """A column of service times per crew size."""
    if service.ndim != 2:
        return per_stop("service", service, nodes, depots)[:, None] / np.arange(1, max_crew + 1)
    if service.shape[1] < max_crew:
        raise InputError(f"service has {service.shape[1]} crew sizes, but max_crew is {max_crew}")
    return np.column_stack([per_stop("service", c, nodes, depots) for c in service.T[:max_crew]])


def windows(opens: ArrayLike | None, closes: ArrayLike | None, nodes: int) -> tuple[Floats, Floats]:
    """When each node opens and closes: by default at 0 and never."""
    earliest = validation.array("open", 0.0 if opens is None else opens)
    latest = validation.array("close", np.inf if closes is None else closes, infinite=True)
    earliest, latest = (
        np.full(nodes, times) if times.ndim == 0 else _sized(name, times, nodes)
        for name, times in (("open", earliest), ("close", latest))
    )
    if (reversed_ := latest < earliest).any():
        row = reversed_.argmax()
        raise InputError(f"close[{row}] is {latest[row]:g}, before open[{row}], {earliest[row]:g}")
    return earliest, latest


def _sized(name: str, values: Floats, nodes: int) -> Floats:
    if values.shape != (nodes,):
        raise InputError(f"{name} needs {nodes} rows, depot included, not shape {values.shape}")
    return values
