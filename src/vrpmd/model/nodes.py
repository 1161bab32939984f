"""Checks on what a caller says about the nodes of a problem."""

from collections.abc import Iterable, Mapping
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from vrpmd.arrays import Floats
from vrpmd.errors import InputError
from vrpmd.model.terms.columns import PER_NODE
from vrpmd.model.validation import LARGEST

StopId = int | str


def array(
    name: str, values: ArrayLike | None, *, signed: bool = False, infinite: bool = False
) -> Floats:
    """Copy `values` to floats, refusing what is missing, huge or (unless signed) negative."""
    try:
        result = np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None
    good = (result >= (-LARGEST if signed else 0)) & (result <= LARGEST)
    if infinite:
        good |= result == np.inf
    if not good.all():
        index = np.unravel_index(np.argmin(good), result.shape)
        place = str([int(i) for i in index]) if index else ""
        lowest = f"{-LARGEST:g}" if signed else "0"
        raise InputError(
            f"{name}{place} is {result[index]:g}; it must lie between {lowest} and {LARGEST:g}"
        )
    return result


def points(coordinates: ArrayLike, geographic: bool) -> Floats:
    """A pair of coordinates per node."""
    pairs = array("coordinates", coordinates, signed=True)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"coordinates must have two columns, not the shape {pairs.shape}")
    if geographic and (outside := (np.abs(pairs) > (180, 90)).any(axis=1)).any():
        raise InputError(f"coordinates[{outside.argmax()}] is not a (longitude, latitude) pair")
    return pairs


def matrix(name: str, values: ArrayLike | None) -> Floats | None:
    """A value per pair of nodes. Infinity means that there is no road."""
    if values is None:
        return None
    square = array(name, values, infinite=True)
    if square.ndim != 2 or square.shape[0] != square.shape[1]:
        raise InputError(f"{name} must be a square matrix, not of shape {square.shape}")
    # No route stays in place, and some sources mark that with a huge diagonal.
    np.fill_diagonal(square, 0.0)
    return square


def count(*arrays: Floats | None) -> int:
    """The number of nodes, on which the arrays must agree."""
    sizes = {len(each) for each in arrays if each is not None}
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


def per_node(name: str, values: ArrayLike | None, default: float, nodes: int) -> Floats:
    """From one value for all nodes, or one for each."""
    found = array(name, default if values is None else values, infinite=default == np.inf)
    if found.ndim and found.shape != (nodes,):
        raise InputError(f"{name} needs {nodes} rows, depot included, not shape {found.shape}")
    return found if found.ndim else np.full(nodes, found)


def entries(name: str, values: Iterable[object] | None, nodes: int) -> list[object]:
    """A caller's list with an entry per node."""
    if values is None:
        return [None] * nodes
    given = [] if isinstance(values, str) or not isinstance(values, Iterable) else list(values)
    if len(given) != nodes:
        raise InputError(f"{name} needs a list of {nodes} entries, depot included")
    return given


def column(name: str, values: ArrayLike | None, nodes: int, others: Mapping[int, str]) -> Floats:
    """One value for all stops, or one per node. The rows in `others` have only hours."""
    term = PER_NODE[name]
    assert term.default is not None
    found = per_node(name, values, term.default, nodes)
    for row in () if name in ("open", "close") else others:
        if found[row] != term.default and np.asarray(values).ndim:
            cause = f"must be {term.default:g}, not {found[row]:g}"
            raise InputError(f"{name} of the {others[row]} (row {row}) {cause}")
        found[row] = term.default
    return found


def service_table(service: Floats, max_crew: int, nodes: int, depots: Mapping[int, str]) -> Floats:
    """A column of service times per crew size."""
    if service.ndim != 2:
        return column("service", service, nodes, depots)[:, None] / np.arange(1, max_crew + 1)
    if service.shape[1] < max_crew:
        raise InputError(f"service has {service.shape[1]} crew sizes, but max_crew is {max_crew}")
    return np.column_stack([column("service", c, nodes, depots) for c in service.T[:max_crew]])


def require_ordered(opens: Floats, closes: Floats) -> None:
    """Refuse a node that closes before it opens."""
    if (reversed_ := closes < opens).any():
        row = reversed_.argmax()
        raise InputError(f"close[{row}] is {closes[row]:g}, before open[{row}], {opens[row]:g}")
