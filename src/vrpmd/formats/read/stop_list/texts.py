"""The columns of text that shape the plan, such as one whose cells name other rows."""

from collections.abc import Mapping, Set

from vrpmd.formats.read.notation.ids import Ids
from vrpmd.formats.read.notation.numbers import is_blank
from vrpmd.formats.read.notation.words import NO, YES, plain
from vrpmd.formats.read.stop_list.merging import Merger
from vrpmd.formats.read.tables.table import Table
from vrpmd.model.terms.columns import TEXT_PER_NODE
from vrpmd.model.terms.options import OPTIONS

_LONGEST_ID = 2  # words, of one that no row has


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
    texts, index, nodes = {}, Ids(list(ids)), list(ids.values())
    for name, term in TEXT_PER_NODE.items():
        if name not in table.taken:
            continue
        title = table.titles[table.taken[name]]
        as_text = f"if it is only text: {table.how_to_dismiss([table.taken[name]])}"
        if name in table.idle:
            flag = OPTIONS[term.needs].flag
            table.notes.append(f"the column {title!r} has no effect without {flag}; {as_text}")
            continue
        column = table.columns[name]
        cells = ["" if is_blank(c) or row in apart else c for row, c in enumerate(column.texts())]
        for row, cell in enumerate(cells) if term.held == "id" else ():
            if cell:
                if (found := index.row_by_value(cell)) is None:
                    among = " that --only keeps" * bool(table.options.only)
                    raise column.refusal(row, f"{cell!r}, the id of no row{among}; {as_text}")
                cells[row] = nodes[found]
        texts[name] = merger.same(cells, name)
    return texts
