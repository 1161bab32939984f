import re
from pathlib import Path

import pytest

from vrpmd import InputError
from vrpmd.study.compare.settings import Contender
from vrpmd.study.compare.sources import sources


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {
        "src/mine.py": "import numpy, helper",
        "src/helper.py": "def f():\n    from moves.swap import g",
        "src/moves/swap.py": "import mine",
        "src/other.py": "",
        "my solver": "",
        "tuning.toml": "",
        "out.log": "",
    }
    for name, text in texts.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    return lambda root=".", shipped=str, **entry: sources(
        "mine", Contender(**entry), Path(root), shipped
    )


def test_a_function_consists_of_its_file_and_the_neighbours_that_it_imports(files):
    expected = ["src/mine.py", "tuning.toml", "src/helper.py", "src/moves/swap.py"]
    assert files(python="src/mine.py:solve", files=["tuning.toml"]) == expected


def test_a_command_consists_of_the_files_that_it_names_but_not_of_its_output(files):
    command = "'./my solver' --with=tuning.toml {instance} {solution} 2>> out.log"
    assert files(command=command) == ["my solver", "tuning.toml"]


def test_under_a_prefix_paths_start_from_it(files):
    assert files("src", python="mine.py:solve") == ["mine.py", "helper.py", "moves/swap.py"]


def test_a_shipped_function_is_found_from_another_directory(files, tmp_path):
    found = files(shipped=lambda name: str(tmp_path / "src" / name), python="other.py:f")
    assert found == [str(tmp_path / "src/other.py")]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"python": "gone.py:solve"}, "contenders.mine.python: there is no file gone.py"),
        ({"command": "./gone {instance}"}, "contenders.mine.command: there is no file gone"),
        ({"command": "{python} gone.py"}, "there is no file gone.py"),
        ({"command": "echo 'a"}, "no closing quotation"),
        ({"algorithm": "sav", "files": ["gone"]}, "contenders.mine.files"),
    ],
)
def test_a_missing_file_is_named(files, entry, message):
    with pytest.raises(InputError, match=re.escape(message)):
        files(**entry)
