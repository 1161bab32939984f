import pytest

from tests.formats.roads.mock_osrm import MockOsrm
from vrpmd.formats.roads import cache as caching
from vrpmd.formats.roads import server


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """The folder of an empty cache. Compiled kernels stay where they are."""
    monkeypatch.setattr(caching, "cache_folder", lambda: tmp_path / "cache/vrpmd/roads")
    monkeypatch.setattr(server, "PAUSE", 0)
    return caching.cache_folder()


@pytest.fixture
def osrm():
    mock = MockOsrm()
    yield mock
    mock.stop()
