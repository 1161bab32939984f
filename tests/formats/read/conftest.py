import warnings

import pytest

from vrpmd import InputWarning, read


class Reader:
    """Reads text as stops.csv, or a path, and keeps the notes."""

    def __init__(self, folder):
        self.folder, self.notes = folder, ""

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def __call__(self, stops, **options):
        source = self.file("stops.csv", stops) if isinstance(stops, str) else stops
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", InputWarning)
            problem = read(source, **{"capacity": 1000} | options)
        self.notes = "\n".join(str(note.message) for note in caught)
        return problem


@pytest.fixture
def reader(tmp_path):
    return Reader(tmp_path)
