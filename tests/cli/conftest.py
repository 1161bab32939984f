import shlex

import pytest

from vrpmd.cli.main import main


@pytest.fixture
def vrpmd(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder, requires its status, and gives its output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        ended, said = main(shlex.split(command)), capsys.readouterr()
        assert ended == status, said.err
        return said

    return run
