"""A stand-in for OSRM on loopback. Its roads run along the meridians and parallels."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

import numpy as np


def metres(origins, destinations):
    """A degree is 100 km, and twice that northwards, so that a transposed table shows."""
    steps = np.asarray(destinations)[None] - np.asarray(origins)[:, None]
    return 1e5 * (np.abs(steps).sum(axis=2) + steps[..., 1].clip(0))


class MockOsrm:
    """`faults` are functions of the handler that answer the next requests in its place."""

    def __init__(self):
        self.requests, self.faults = [], []
        self.table_size, self.route_size = 100, 500
        self.offsets, self.islands, self.radius = {}, set(), np.inf
        self.speed = 10  # m/s
        self.detours = {}  # seconds that it takes to drive on from a point, and not turn round
        self.http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.http.mock = self
        self.url = f"http://127.0.0.1:{self.http.server_port}"
        threading.Thread(target=self.http.serve_forever, args=[0.005], daemon=True).start()

    def stop(self):
        self.http.shutdown()
        self.http.server_close()

    def table(self, points, query):
        origins, destinations = (
            [points[int(place)] for place in query[side][0].split(";")]
            for side in ("sources", "destinations")
        )
        if len(origins) * len(destinations) > self.table_size**2:
            return {"code": "TooBig"}
        if any(self.offsets.get(point, 0) > self.radius for point in points):
            return {"code": "NoSegment"}
        lengths = metres(origins, destinations)
        apart = np.not_equal.outer(
            *([point in self.islands for point in side] for side in (origins, destinations))
        )
        return {
            "code": "Ok",
            "distances": np.where(apart, None, lengths).tolist(),
            "durations": np.where(apart, None, lengths / self.speed).tolist(),
            "sources": [{"distance": self.offsets.get(point, 3.0)} for point in origins],
            "destinations": [{"location": point} for point in destinations],
        }

    def nearest(self, points, query):
        (point,) = points
        return {"code": "Ok", "waypoints": [{"distance": self.offsets[point]}]}

    def route(self, points, query):
        if len(points) > self.route_size:
            return {"code": "TooBig"}
        line = [points[0], *(p for a, b in pairwise(points) for p in ((b[0], a[1]), b))]
        detours = self.detours if query["continue_straight"] == ["true"] else {}
        legs = [
            {"duration": metres([a], [b]).item() / self.speed + detours.get(a, 0)}
            for a, b in pairwise(points)
        ]
        return {"code": "Ok", "routes": [{"geometry": {"coordinates": line}, "legs": legs}]}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        mock, url = self.server.mock, urlsplit(self.path)
        mock.requests.append(self)
        if mock.faults:
            return mock.faults.pop(0)(self)
        *_, service, _, _, places = url.path.split("/")
        points = [tuple(map(float, place.split(","))) for place in places.split(";")]
        answer = getattr(mock, service)(points, parse_qs(url.query))
        return reply(200 if answer["code"] == "Ok" else 400, answer)(self)

    def log_message(self, *arguments):
        pass


def reply(status, content="", **headers):
    """An answer of text, or of anything else as JSON."""

    def send(handler):
        body = (content if isinstance(content, str) else json.dumps(content)).encode()
        handler.send_response(status)
        for name, value in ({"Content_Length": len(body)} | headers).items():
            handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return send
