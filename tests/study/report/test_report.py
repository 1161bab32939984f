import re

import pandas as pd
import pytest

from tests.factories import ROOT
from tests.study.exact.test_best_known import CASES
from vrpmd.errors import InputError
from vrpmd.study.paper.summary import COLUMNS, read_csv
from vrpmd.study.rendering.templating import render
from vrpmd.study.rendering.text_table import Table
from vrpmd.study.report.blocks import split_blocks
from vrpmd.study.report.explanations import explain
from vrpmd.study.report.statements import examine


def test_names_stay_text_in_both_forms():
    names = "=1+1 A&B_50% <b>"
    values = {
        "blocks": split_blocks(f"# {names}\n\n- {names}\n  more\n- two\n\n@table t"),
        "tables": {"t": Table("t", names, [names], "l", [[[names]]])},
    }
    html, tex = (
        render(ROOT / f"workflow/templates/report.{k}.j2", **values) for k in ("html", "tex")
    )
    assert (html.count("=1+1 A&amp;B_50% &lt;b&gt;"), html.count("<b>")) == (6, 0)
    assert tex.count(r"=1+1 A\&B\_50\% \textless{}b\textgreater{}") == 5


def test_tables_and_figures_are_numbered_in_order_and_linked():
    blocks = split_blocks(
        "See @table:b, @figure:a.\n\n@table a\n\n@figure a Of @table:a.\n\n@table b"
    )
    assert [block.title for block in blocks] == ["", "Table R1", "Figure R1", "Table R2"]
    assert (blocks[0].lines, blocks[2].lines) == (["See Table R2, Figure R1."], ["Of Table R1."])
    tables = {name: Table(name, name, [], "", []) for name in "ab"}
    template = ROOT / "workflow/templates/report.html.j2"
    html = render(template, blocks=blocks, tables=tables, images={"a": b""})
    assert 'See <a href="#table-r2">Table R2</a>, <a href="#figure-r1">Figure R1</a>.' in html
    assert re.search(r'id="table-r2">\s*<figcaption><strong>Table R2.</strong> b<', html)
    with pytest.raises(InputError, match="refers to @table:c"):
        split_blocks("See @table:c.")


def test_the_text_refers_to_every_table_and_figure():
    text = (ROOT / "workflow/templates/report.txt.j2").read_text(encoding="utf-8")
    shown, named = (set(re.findall(rf"@(table|figure){mark}(\w+)", text)) for mark in " :")
    assert shown == named != set()


def test_a_statement_follows_the_runs():
    runs = read_csv(ROOT / "data/expected/summary.csv", COLUMNS).assign(stops=100, fleet=18, cpu=0)
    tabu = runs["algorithm"] == "tsvrpmd"
    runs.loc[tabu, "distance"] -= 1
    assert examine(runs, CASES)[1].holds
    runs.loc[tabu.idxmax(), "served"] = 1
    statement = examine(runs, CASES)[1]
    assert (statement.holds, statement.evidence[-11:]) == (False, "worse in 1.")


def test_a_missed_claim_gets_the_first_cause_that_applies():
    columns = ["verdict", "ties_low", "ties_high", "all_low", "all_high", "reached_by"]
    rows = [
        ("exact", 5, 5, 5, 5, "parallel"),
        ("close", 4, 6, 4, 6, None),
        ("close", 6, 7, 5, 7, "reversing parallel+larger"),
        ("differs", 8, 9, 1, 9, None),
        ("differs", 8, 9, 8, 9, None),
    ]
    causes = explain(pd.DataFrame(rows, columns=columns).assign(published="5"), "parallel")["cause"]
    assert list(causes) == ["", "ties", "reading", "range", "none"]
