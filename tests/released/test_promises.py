"""What was written against a release, or stored by it, still works."""

import inspect
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import vrpmd
from tests.factories import ROOT
from tests.study.exact.test_best_known import CASES
from tests.workflow.project import SUMMARY, Project
from vrpmd.cli.main import main
from vrpmd.solvers.bounds.checking.proof import Claim
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.solvers.common.interface import Result, as_data
from vrpmd.study.config import read_values, validate
from vrpmd.study.exact.archive import Archive
from vrpmd.study.exact.checking import fault_of
from vrpmd.study.exact.grid import Grid

OLD, WIDE = RELEASES = [Path(__file__).parent / version for version in ("0.1.0", "0.2.0")]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def test_a_solution_opens_whole_and_is_written_and_found_again_byte_for_byte(tmp_path):
    problem = vrpmd.read(OLD / "round.csv", capacity=10, max_time=60)
    stored = vrpmd.load(OLD / "round.json")
    assert vrpmd.check(problem, stored) == []
    for solution in (stored, vrpmd.solve(problem, "savmd")):
        vrpmd.save(solution, tmp_path / "again.json")
        assert (tmp_path / "again.json").read_bytes() == (OLD / "round.json").read_bytes()


@pytest.mark.filterwarnings("ignore::vrpmd.InputWarning")
@pytest.mark.parametrize("name", ["orders", "shuffled", "midway", "two_ids"])
def test_a_plan_under_the_ids_of_its_day_means_the_same_stops(name, tmp_path, capsys):
    stops, stored = OLD / f"{name}.csv", OLD / f"{name}.json"
    depot = "3" if name == "midway" else None
    problem, plan = vrpmd.read(stops, capacity=8, depot=depot), vrpmd.load(stored)
    assert vrpmd.check(problem, plan) == []
    vrpmd.save(plan, tmp_path / "plan.sol", problem)
    assert (tmp_path / "plan.sol").read_text().startswith("Route #1: 1 2\nRoute #2: 3\n")
    assert vrpmd.plot(problem, plan).axes[0].lines[0].get_xydata().tolist() == (
        problem.coordinates[[0, 1, 2, 0]].tolist()
    )
    options = ["--capacity", "8", *["--depot", depot] * bool(depot)]
    assert main(["check", str(stops), str(stored), *options]) == 0
    assert "as an earlier release did" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::vrpmd.InputWarning")
def test_a_search_starts_from_a_plan_by_row_numbers(monkeypatch):
    starts = []

    def run(problem, options):
        starts.extend(route.stops for route in options.initial.routes)
        return Result([])

    monkeypatch.setattr(f"{ALGORITHMS['best'].module}.run", run)
    problem = vrpmd.read(OLD / "shuffled.csv", capacity=8)
    vrpmd.solve(problem, initial=vrpmd.load(OLD / "shuffled.json"))
    assert starts == [("3", "1"), ("4",)]


@each_release
def test_a_config_keeps_every_value(release):
    def holds(now, then):
        if isinstance(then, dict):
            return all(holds(now[str(key)], value) for key, value in then.items())
        if isinstance(then, list):
            return all(holds(*pair) for pair in zip(now, then, strict=True))
        return now == then

    values = read_values(release / "config.yaml")
    assert holds(validate(values, "config.yaml").model_dump(), values)


def test_the_flags_keep_working(tmp_path):
    problem = [str(OLD / "round.csv"), "--capacity", "10", "--max-time", "60", "--max-crew", "3"]
    problem += ["--fleet", "3", "--speed", "1", "--depot", "depot"]
    problem += ["--config", str(OLD / "config.yaml")]
    search = ["--algorithm", "savmd", "--seed", "1", "--iterations", "9", "--time-limit", "9"]
    assert main(["solve", *problem, *search, "--json", "-o", str(tmp_path / "plan.csv")]) == 0
    assert main(["check", *problem, str(OLD / "round.json")]) == 0


def test_a_plan_in_format_2_opens_whole_and_is_written_again_byte_for_byte(tmp_path):
    vrpmd.save(vrpmd.load(WIDE / "day.json"), tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == (WIDE / "day.json").read_bytes()


@pytest.mark.parametrize("plan", ["day.json", "day.sol", "sheets.csv", "sheets.xlsx"])
def test_a_plan_of_the_wider_model_is_valid_at_its_cost(plan, monkeypatch, capsys):
    monkeypatch.chdir(WIDE)
    options = Path("options.txt").read_text().split()
    assert main(["check", "day.csv", plan, *options]) == 0
    assert "3 deliverymen, distance 39.899, cost 821.93" in capsys.readouterr().out


def test_a_proof_still_holds():
    base = vrpmd.read(WIDE / "mine.txt", max_time=210)
    scenario = validate(read_values(WIDE / "config.yaml"), "config.yaml").scenarios["6"]
    data, claim = as_data(scenario.apply(base, "Mine")), Claim(9, 4, 12)
    assert fault_of(WIDE / "proof-9-4-12.json", data, claim) is None
    assert fault_of(WIDE / "proof-9-4-12.json", data._replace(capacity=999.0), claim)


@pytest.mark.slow
def test_the_proofs_that_the_archive_has_since_replaced_still_hold(tmp_path):
    """`check_proofs` verifies those that it still has."""
    laid_out(WIDE, tmp_path)
    shipped = Archive(folder=tmp_path / "results/archive", drafts=tmp_path)
    gone = [
        (path, instance.data, claim)
        for instance in Grid(CASES, [], shipped).all
        for claim, path in instance.entry.proofs().items()
        if not (ours := ROOT / path.relative_to(tmp_path)).exists()
        or ours.read_bytes() != path.read_bytes()
    ]
    assert gone
    assert [fault for proof in gone if (fault := fault_of(*proof))] == []


@pytest.mark.parametrize("line", (WIDE / "interface.txt").read_text().splitlines())
def test_every_argument_attribute_and_flag_is_still_there(line, capsys):
    owner, names = line.split(": ")
    if owner.endswith("()"):
        present = list(inspect.signature(getattr(vrpmd, owner[:-2])).parameters)
    elif owner == "Problem":
        present = dir(vrpmd.Problem(coordinates=[(0, 0), (1, 1)]))
    else:
        with pytest.raises(SystemExit):
            main([owner.split()[1], "--help"])
        present = capsys.readouterr().out.split()
    assert set(names.split()) <= set(present)


def laid_out(release, folder):
    with tarfile.open(release / "folder.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return Project(folder)


def reproduce(project, *arguments):
    command = [sys.executable, "-m", "vrpmd", "reproduce", project.folder, *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
@each_release
def test_a_laid_out_folder_is_brought_up_to_date_and_loses_nothing(release, tmp_path):
    project = laid_out(release, tmp_path)
    own = [SUMMARY, "config.yaml", "Snakefile"]
    if release != OLD:  # in which best_known was not run
        own += ["results/best_known.csv", "results/best_known.jsonl"]
    before = {name: project.read(name) for name in own}
    archive = {path: path.read_bytes() for path in tmp_path.glob("results/archive/*/*")}
    edited = project.read("workflow/rules/solve.smk")
    assert f"`vrpmd reproduce {tmp_path}` brings it up to date" in project.run(succeeds=False)

    reproduce(project, SUMMARY, "--forceall")
    assert {name: project.read(name) for name in before} == before
    assert [path.read_bytes() for path in tmp_path.rglob("solve.smk.yours-*")] == [edited]
    targets = {line.split(" ")[0] for line in project.run("--list-target-rules").splitlines()}
    assert targets >= set((release / "targets.txt").read_text().split())

    if release != OLD:
        assert "back the bounds of 1 of 1 instances" in project.run("check_proofs")
        assert sum(path.parent.name.startswith("Mine-") for path in archive) == 2
    for path, content in archive.items():
        if path.read_bytes() != content:  # a file that came with the release follows ours
            assert path.read_bytes() == (ROOT / path.relative_to(tmp_path)).read_bytes()


@pytest.mark.slow
def test_a_laid_out_folder_that_serves_as_a_module_is_named_and_then_serves_again(tmp_path):
    module, user = laid_out(WIDE, tmp_path / "paper"), Project(tmp_path)
    (tmp_path / "Snakefile").write_text(
        'module paper:\n    snakefile: "paper/Snakefile"\n    prefix: "paper"\n'
        "use rule * from paper as paper_*\n"
    )
    plan = "paper_summary", "--dry-run", "--forceall"
    assert f"`vrpmd reproduce {module.folder}` brings" in user.run(*plan, succeeds=False)
    reproduce(module, "--dry-run")
    assert "paper/results/solutions/sav/Mine-s6-T210.json" in user.run(*plan)
