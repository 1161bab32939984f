from pathlib import Path

import pandas as pd
import pytest

from tests.factories import ROOT
from vrpmd import InputError
from vrpmd.study.compare import tables
from vrpmd.study.compare.listing import gather
from vrpmd.study.paper.summary import write_csv


@pytest.fixture
def compare(contend, cases, monkeypatch):
    """Compare a contender that serves two stops with references that serve one."""
    folder, _ = contend("savmd", command="echo Route 1: 1 2 > {solution}")
    weaker = gather(cases, [contend("weaker", command="echo Route 1: 1 > {solution}")[0]])
    paper = pd.concat([weaker.assign(algorithm=name) for name in ("savmd", "tsvrpmd")])
    write_csv(Path("runs.csv"), paper)

    def run(served_bound):
        known = weaker[:1].assign(
            served_bound=served_bound, vehicles_bound=1, deliverymen_bound=1, distance_bound=0
        )
        monkeypatch.setattr(tables, "read_verified", lambda *_: known)
        names = {"runs": "runs.csv", "tex": "c.tex", "markdown": "c.md", "csv": "c.csv"}
        names |= {"wins": "wins.csv", "best_known": "stored.csv", "archive": "stored.jsonl"}
        tables.write_comparison(
            cases,
            [folder],
            template=ROOT / "workflow/templates/table.tex.j2",
            figures=[],
            **{key: Path(name) for key, name in names.items()},
        )

    return run


def test_a_better_solution_is_pointed_out_and_a_name_of_ours_is_no_clash(compare, capsys):
    compare(served_bound=2)
    for text in (capsys.readouterr().out, Path("c.md").read_text()):
        assert "stored for 1 of 2 instances" in text
        assert "1 solution(s) beat the best known one" in text
        assert "seed0/A-s1-T210.json: 2 served" in text
    assert Path("wins.csv").read_text().splitlines()[1:] == [
        "savmd,SAVmd,reference,2,0,0,0.5",
        "savmd,TSvrpmd,reference,2,0,0,0.5",
        "savmd,best known,reference,1,0,0,1",
    ]
    assert Path("c.tex").read_text().count("+100.0 (7.1 / 14.3)") == 6


def test_a_contradicted_proof_leaves_no_table(compare):
    with pytest.raises(InputError, match="served is 2, but the bound is 1"):
        compare(served_bound=1)
    assert not Path("c.md").exists()
