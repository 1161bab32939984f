import logging
import warnings

import pytest

from vrpmd import InputWarning, read


class Reader:
    """Reads text as stops.csv, or a path, and keeps the notes: as warnings, and with the log."""

    def __init__(self, folder, log):
        self.folder, self.log, self.warnings, self.notes = folder, log, [], ""

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def __call__(self, stops, **options):
        source = self.file("stops.csv", stops) if isinstance(stops, str) else stops
        self.log.clear()
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            problem = read(source, **{"capacity": 1000} | options)
        self.warnings = [str(note.message) for note in caught]
        self.notes = "\n".join([*self.log.messages, *self.warnings])
        return problem


@pytest.fixture
def reader(tmp_path, caplog):
    caplog.set_level(logging.INFO, "vrpmd")
    return Reader(tmp_path, caplog)
