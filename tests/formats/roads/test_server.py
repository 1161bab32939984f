"""Servers that are down, slow, or something other than OSRM."""

import time

import pytest

from tests.formats.roads.mock_osrm import MockOsrm, reply
from vrpmd.errors import InputError
from vrpmd.formats.roads import server
from vrpmd.formats.roads.lookup import on_roads

SQUARE = [[0, 1], [1, 0]]
TABLE = {"code": "Ok", "distances": SQUARE, "durations": SQUARE, "sources": [{"distance": 1}] * 2}
MOVES = TABLE | {"destinations": [{"location": [24.9, 60.1]}]}


def ask(url):
    return on_roads(url, [(24.9, 60.1), (24.91, 60.1)], ["yard", "a"])


@pytest.mark.parametrize(
    ("fault", "message", "requests"),
    [
        (reply(200, "<html>Welcome</html>"), r"not answer like an OSRM server \(HTTP 200", 1),
        (reply(404, {"error": "no such page"}), r"not answer like an OSRM server \(HTTP 404", 1),
        (reply(200, [1, 2]), "not answer like an OSRM server", 1),
        (reply(200, TABLE), "not a whole table", 1),
        (reply(200, MOVES | {"sources": [{"distance": None}] * 2}), "not a whole table", 1),
        (reply(400, {"code": "NoTable", "message": "none"}), "refuses: 'NoTable', 'none'", 1),
        (reply(400, {"code": "InvalidUrl"}), "only what precedes /table/v1", 1),
        (reply(414), "even two points too many", 2),
        (reply(401), "refuses access", 1),
        (reply(503), r"failing or busy: HTTP 503 \(3 attempts", 3),
        (reply(200, "{", Content_Length=99), "cut off", 3),
        (lambda handler: None, "no connection", 3),
    ],
)
def test_a_fault_is_named_and_nothing_is_cached(osrm, cache, fault, message, requests):
    osrm.faults = [fault] * 9
    with pytest.raises(InputError, match=f"^{osrm.url}: .*{message}"):
        ask(osrm.url)
    assert len(osrm.requests) == requests
    assert not cache.exists()


@pytest.mark.parametrize(
    "part",
    [
        {"distances": None},
        {"durations": [[0, 1]]},
        {"distances": [[0, "far"], [1, 0]]},
        {"distances": [[0, -500], [1, 0]]},
    ],
)
def test_a_table_that_is_not_whole_is_refused_and_not_cached(osrm, part):
    osrm.faults = [reply(200, MOVES), reply(200, TABLE | part)]
    with pytest.raises(InputError, match="not a whole table"):
        ask(osrm.url)
    assert ask(osrm.url).distance[0, 1] == pytest.approx(1)


def test_passing_faults_are_outlasted(osrm):
    osrm.faults = [reply(429), reply(502)]
    assert ask(osrm.url).distance[0, 1] == pytest.approx(1)


def test_rounding_below_zero_is_zero(osrm):
    osrm.faults = [reply(200, MOVES), reply(200, TABLE | {"distances": [[0, -0.1], [1, 0]]})]
    assert ask(osrm.url).distance[0, 1] == 0


@pytest.mark.parametrize("begins", [False, True])
def test_a_slow_server(osrm, monkeypatch, begins):
    def stall(handler):
        if begins:
            reply(200, "{", Content_Length=99)(handler)
        time.sleep(5)

    monkeypatch.setattr(server, "ANSWER_SECONDS", 0.05)
    osrm.faults = [stall] * 3
    with pytest.raises(InputError, match="too slow"):
        ask(osrm.url)


def test_an_endless_answer_is_not_read_to_its_end(osrm, monkeypatch):
    monkeypatch.setattr(server, "LARGEST_ANSWER", 10)
    with pytest.raises(InputError, match="not answer like an OSRM server"):
        ask(osrm.url)


def test_a_login_and_a_key_are_sent_and_never_shown(osrm):
    url = osrm.url.replace("//", "//me:secret@") + "/car?key=secret"
    ask(url)
    request = osrm.requests[-1]
    assert request.path.startswith("/car/table/v1/")
    assert request.path.endswith("&key=secret")
    assert request.headers["Authorization"] == "Basic bWU6c2VjcmV0"
    osrm.stop()
    with pytest.raises(InputError, match=f"^{osrm.url}/car: no connection") as error:
        ask(url + "2")
    assert "secret" not in str(error.value)


def test_neither_a_redirect_nor_a_proxy_takes_the_coordinates_elsewhere(osrm, monkeypatch):
    other = MockOsrm()
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("http_proxy", other.url)
    osrm.faults = [lambda handler: reply(307, Location=other.url + handler.path)(handler)]
    with pytest.raises(InputError, match="redirects"):
        ask(osrm.url)
    other.stop()
    assert other.requests == []


def test_https_to_a_plain_server(osrm):
    osrm.http.RequestHandlerClass = lambda connection, *_: connection.sendall(b"HTTP/1.0 400\r\n")
    with pytest.raises(InputError, match="no secure connection"):
        ask(osrm.url.replace("http", "https"))


@pytest.mark.parametrize("url", ["", "127.0.0.1:5000", "http://", "http://127.0.0.1:x", "http://["])
def test_what_is_no_address_is_refused(url):
    with pytest.raises(InputError, match="must look like http://"):
        ask(url)
