import re
import shutil

import pandas as pd
import pytest

from tests.factories import ROOT

pytestmark = pytest.mark.slow

OURS = "{python} -m vrpmd solve {instance} --algorithm savmd -o {solution} # {braces} 'stay'"


def test_contenders_of_each_kind_from_config_to_table(project):
    shutil.copy(ROOT / "data/examples/contenders/nearest.py", project.folder / "my solver.py")
    project.configure(
        contenders={
            "mine": {"python": "my solver.py:solve", "seeds": 2},
            "savmd": {"command": OURS},
            "best": {"algorithm": "best", "time_limit": 0.2},
            "broken": {"command": "exit 3"},
        },
    )
    output = project.run("compare", "instances")
    runs = pd.read_csv(project.folder / "results/compare.csv")
    assert sorted(runs["algorithm"] + " " + runs["status"]) == [
        "best ok",
        "broken failed",
        "mine ok",
        "mine ok",
        "savmd ok",
    ]
    assert b"savmd,SAVmd,reference,0,1,0,1\n" in project.read("paper_tables/compare_wins.csv")
    assert "broken, 1 failed" in output
    assert b"MAX_CREW : 3" in project.read("results/instances/A-s1-T210.vrp")

    with (project.folder / "my solver.py").open("a") as file:
        file.write("# edited\n")
    plan = project.run("--dry-run", "compare")
    assert set(re.findall(r"output: results/contenders/(\w+)", plan)) == {"mine"}


def test_a_missing_contender_is_named_before_any_job_and_stops_no_other_target(project):
    assert "there are none to compare" in project.run("compare", succeeds=False)
    project.configure(contenders={"mine": {"python": "gone.py:solve"}})
    output = project.run("compare", succeeds=False)
    assert "contenders.mine.python: there is no file gone.py" in output
    assert "Nothing to be done" in project.run()
