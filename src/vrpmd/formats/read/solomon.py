"""Solomon's format: an optional vehicle block, optional headings and a row per node."""

import re
from pathlib import PurePath

import numpy as np

from vrpmd.errors import located
from vrpmd.formats.numerals import is_number
from vrpmd.formats.read.files.text import Text
from vrpmd.formats.read.instance import MAX_ROWS, Instance, present, too_long
from vrpmd.formats.read.notation.numbers import number, whole_number
from vrpmd.formats.read.windows import require_ordered
from vrpmd.model.extras import Extras
from vrpmd.model.problem import StopId

# The columns in their usual order. Headings hold spaces, so they are matched and not split.
_HEADINGS = {
    "id": r"cust(?:omer)?[ _.]*(?:no|nr|number|id)?|id|no|node",
    "x": r"x[ _]?(?:coord(?:inate)?)?",
    "y": r"y[ _]?(?:coord(?:inate)?)?",
    "demand": r"demand",
    "ready": r"ready(?:[ _]*time)?",
    "due": r"due(?:[ _]*(?:date|time))?",
    "service": r"service(?:[ _]*time)?",
}
_HEADING = re.compile(
    "|".join(rf"\b(?P<{name}>{pattern})\b" for name, pattern in _HEADINGS.items()) + r"|\w+",
    re.IGNORECASE,
)
_LIMITS = {"number": "fleet", "capacity": "capacity"}

_LONGEST_LINE = 2**13

_Line = tuple[str, list[str]]


def parse(text: Text, time_windows: bool) -> Instance:
    """Read the nodes. The first is the depot, and its due date is the route limit."""
    source, lines = text.source, list[_Line]()
    for count, line in enumerate(text.lines(_LONGEST_LINE), 1):
        if (row := _split(line)) and not row[0].startswith("#"):
            lines.append((f"line {count}", row))
        if len(lines) > MAX_ROWS:
            raise too_long(source)
    start = next((i for i, (_, row) in enumerate(lines) if _starts_table(row)), None)
    if start is None:
        raise located(source, None, "no rows of id, x, y, demand, ready time, due date, service")
    preamble, rows, columns = lines[:start], lines[start:], list(_HEADINGS)
    notes: list[str] = []
    if not is_number(rows[0][1][0]):
        columns, notes = _columns(*rows.pop(0), source)
    if rows and rows[-1][1] == ["EOF"]:
        rows.pop()
    if not rows:
        raise located(source, lines[start][0], "no depot row follows the headings")

    ids, values = _table(rows, columns, source)
    per_node = {name: np.array(values[name]) for name in ("demand", "service")}
    per_node["coordinates"] = np.column_stack([values["x"], values["y"]])
    opens, due = (np.array(values.get(name, [0.0] * len(ids))) for name in ("ready", "due"))
    if values.keys() & {"ready", "due"}:
        per_node |= {"open": opens, "close": due if due.any() else np.full(len(ids), np.inf)}
        if time_windows:
            require_ordered(opens, per_node["close"], source, [place for place, _ in rows])
    max_time = float(due[0] - opens[0]) if due[0] > opens[0] else None
    return Instance(
        source=source,
        name=PurePath(source).stem,
        format="Solomon",
        ids=ids,
        remarks={str(ids[0]): "the first row"},
        depots=[0],
        per_node=per_node,
        options=_limits(preamble, source) | present(max_time=max_time),
        extras=Extras(understood=[f"Solomon's format, with the columns {', '.join(columns)}"]),
        notes=notes,
    )


def _split(line: str) -> list[str]:
    """Between white space, or between the commas or semicolons of a row of seven values."""
    cells = [cell.strip() for cell in re.split("[,;]", line.strip().rstrip(",;"))]
    return cells if len(cells) == len(_HEADINGS) and is_number(cells[0]) else line.split()


def _starts_table(row: list[str]) -> bool:
    if is_number(row[0]):
        return len(row) > 2 and is_number(row[1])
    return len({match.lastgroup for match in _HEADING.finditer(" ".join(row))} - {None}) >= 3


def _columns(place: str, row: list[str], source: str) -> tuple[list[str], list[str]]:
    found = [match.lastgroup or repr(match.group()) for match in _HEADING.finditer(" ".join(row))]
    for name in ("id", "x", "y", "demand", "service"):
        if found.count(name) != 1:
            amount = "more than one" if name in found else "no"
            raise located(source, place, f"the headings name {amount} {name} column")
    return found, [
        f"column {name} is ignored; delete it" for name in found if name not in _HEADINGS
    ]


def _table(
    rows: list[_Line], columns: list[str], source: str
) -> tuple[list[StopId], dict[str, list[float]]]:
    places: dict[StopId, str] = {}
    values: dict[str, list[float]] = {name: [] for name in columns if name in _HEADINGS}
    for place, row in rows:
        if len(row) != len(columns):
            cause = f"{len(row)} values, where {len(columns)} are expected: {', '.join(columns)}"
            raise located(source, place, cause)
        stop = whole_number(row[columns.index("id")], "id", source, place)
        if places.setdefault(stop, place) != place:
            raise located(source, place, f"id {stop} is already used on {places[stop]}")
        for name, token in zip(columns, row, strict=True):
            if name in values:
                values[name].append(number(token, name, source, place, signed=name in ("x", "y")))
    return list(places), values


def _limits(preamble: list[_Line], source: str) -> dict[str, float]:
    """Fleet and capacity, from `NUMBER CAPACITY` over two values, or from `CAPACITY 200`."""
    limits: dict[str, float] = {}
    names: list[str] = []
    for position, (place, row) in enumerate(preamble):
        words = [word.lower().strip(":") for word in row]
        tokens = [word for word in words if word not in (*_LIMITS, "vehicle", "")]
        labelled = [_LIMITS[word] for word in words if word in _LIMITS]
        names = labelled or names
        if not tokens or (not names and not is_number(tokens[0])):
            continue
        if position == 0 and not (len(tokens) == len(names or _LIMITS) and is_number(tokens[0])):
            names = []  # a title
            continue
        names = names or list(_LIMITS.values())
        if len(tokens) != len(names):
            raise located(source, place, f"expected the values of {' and '.join(names)}")
        for name, token in zip(names, tokens, strict=True):
            limits[name] = (whole_number if name == "fleet" else number)(token, name, source, place)
            if not limits[name]:
                raise located(source, place, f"{name} must be above 0")
        names = []
    return limits
