"""The columns of text that shape the plan, such as one whose cells name other rows."""

from collections.abc import Mapping, Set

from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import NO, YES, plain
from vrpmd.formats.read.stop_list.merging import Merger
from vrpmd.formats.read.tables.table import Table
from vrpmd.model import validation
from vrpmd.model.precedence import spelled
from vrpmd.model.terms.columns import TEXT_PER_NODE

_LONGEST_ID = 2  # words, of one that no row has
_NOTHING = ("none", "n/a")  # in a list of words


def may_name_rows(cells: list[str], labels: list[str], of_lots: list[str]) -> bool:
    """Whether a column is neither yes and no nor prose. Both lists have all that could be ids."""
    filled, ids = {cell for cell in cells if not is_blank(cell)}, Ids(labels)
    if set(map(plain, filled)) <= YES | NO:
        return bool(filled) and filled <= set(of_lots)  # 1 and X are ids as well
    is_prose = any(len(cell.split()) > _LONGEST_ID for cell in filled)
    return not is_prose or any(ids.row_by_value(cell) is not None for cell in filled)


def read_texts(
    table: Table, merger: Merger, apart: Set[int], ids: Mapping[str, str]
) -> dict[str, list[str]]:
    """A text per node. Rows `apart` are no stops, and `ids` has the node of each row's label."""
    texts = {}
    for name, term in TEXT_PER_NODE.items():
        if name not in table.taken or name in table.idle:
            continue
        with table.trying(name):
            given = table.columns[name].texts()
            cells = ["" if is_blank(c) or row in apart else c for row, c in enumerate(given)]
            if term.held == "id":
                cells = _as_nodes(table, name, cells, ids)
            if term.measure == "words":
                texts[name] = merger.texts(["" if plain(c) in _NOTHING else c for c in cells])
            elif term.merged == "min":
                texts[name] = _foremost(table, name, cells, merger)
            else:
                texts[name] = merger.same(cells, name)
    return texts


def _as_nodes(table: Table, name: str, cells: list[str], ids: Mapping[str, str]) -> list[str]:
    index, nodes = Ids(list(ids)), list(ids.values())
    rows = [index.row_by_value(cell) for cell in cells]
    for row, cell in enumerate(cells):
        if cell and rows[row] is None:
            among = " that --only keeps" * bool(table.options.only)
            cause = f"{cell!r}, the id of no row{among}; {table.unless_text(name)}"
            raise table.columns[name].refusal(row, cause)
    return ["" if row is None else nodes[row] for row in rows]


def _foremost(table: Table, name: str, cells: list[str], merger: Merger) -> list[str]:
    """Of the values of each stop's rows, the first in the option that the column needs."""
    option = table.term(name).needs
    order = list(map(spelled, validation.words(option, getattr(table.options, option))))
    if lacking := [value for value in order if value not in {*map(spelled, cells)}]:
        there = ", ".join(map(repr, list(filter(None, dict.fromkeys(cells)))[:8]))
        said = f"--{option} lists {', '.join(map(repr, lacking))}, which no stop has"
        table.notes.append(f"{said}; the column has {there}")
    place = {value: n for n, value in enumerate(order)}
    return [
        min((cells[row] for row in rows), key=lambda cell: place.get(spelled(cell), len(place)))
        for rows in merger.groups
    ]
