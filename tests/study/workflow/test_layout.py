import tomllib

from tests.factories import ROOT
from vrpmd.study.workflow import layout


def test_an_edited_file_is_kept_and_an_unedited_one_follows_the_package(tmp_path, monkeypatch):
    package, folder = tmp_path / "package", tmp_path / "run"
    package.mkdir()
    monkeypatch.setattr(layout, "workflow_root", lambda: package)

    def ship(text):
        for name in ("Snakefile", "config.yaml"):
            (package / name).write_text(text)
        return layout.lay_out(folder)

    assert ship("first") == []
    (folder / "config.yaml").write_text("mine")
    assert ship("second") == ship("third") == [f"keeping your version of {folder}/config.yaml"]
    assert [(folder / n).read_text() for n in ("Snakefile", "config.yaml")] == ["third", "mine"]


def test_only_a_change_in_the_packages_rules_outdates_a_folder(tmp_path, monkeypatch):
    package, folder, rules = tmp_path / "package", tmp_path / "run", "workflow/rules/a.smk"
    (package / rules).parent.mkdir(parents=True)
    monkeypatch.setattr(layout, "workflow_root", lambda: package)
    for name in (rules, "config.yaml"):
        (package / name).write_text("first")
    layout.lay_out(folder)
    (folder / rules).write_text("mine")
    (package / "config.yaml").write_text("second")
    assert layout.outdated(folder) == []

    (package / rules).write_text("second")
    assert layout.outdated(folder) == [rules]
    layout.lay_out(folder)
    assert layout.outdated(folder) == []


def test_the_wheel_packs_what_is_laid_out():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert {*wheel["only-include"], *wheel["force-include"]} == {"src/vrpmd", *layout.PARTS}
