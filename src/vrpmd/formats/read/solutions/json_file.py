"""Reading solutions from JSON."""

import json
import math
from os import PathLike
from pathlib import Path
from typing import Any

from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_text
from vrpmd.model.solution import Halt, Route, Solution, Unserved

_FORMATS = (1, 2, 3)
_REQUIRED = object()
_KINDS: dict[str, tuple[type, ...]] = {
    "a whole number": (int,),
    "a number": (int, float),
    "a list": (list,),
    "an object": (dict,),
    "text": (str,),
    "an id": (int, str),
}


def load(path: str | PathLike[str]) -> Solution:
    """Read a solution file. Only `routes`, with `crew` and `stops`, has to be there."""
    return loads(read_text(Path(path)), str(path))


def loads(text: str, source: str) -> Solution:
    """Parse a solution, or say where and why the text is none."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            raise located(source, None, f"the key {max(keys, key=keys.count)!r} is given twice")
        return dict(pairs)

    def refuse(constant: str) -> None:
        raise located(source, None, f"{constant} is not a number that JSON allows")

    try:
        record = json.loads(text, object_pairs_hook=unique, parse_constant=refuse)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise located(source, place, f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise located(source, None, "nested too deeply to be a solution") from None
    return _Reader(source).solution(record)


class _Reader:
    """Takes typed values out of parsed JSON, and names the key of any that is wrong."""

    def __init__(self, source: str) -> None:
        self.source = source

    def solution(self, record: Any) -> Solution:
        self._expect(record, "an object", "the top level")
        version = self._get(record, "", "format", "a whole number", 1)
        if version not in _FORMATS:
            raise located(self.source, "format", f"is {version}; this version reads 1, 2 and 3")
        routes = tuple(
            self._route(route, f"routes[{index}]")
            for index, route in enumerate(self._get(record, "", "routes", "a list"))
        )
        counts = {
            "served": sum(len(route.stops) for route in routes),
            "vehicles": len(routes),
            "deliverymen": sum(route.crew for route in routes),
        }
        return Solution(
            routes=routes,
            unserved=tuple(
                self._unserved(stop, f"unserved[{index}]")
                for index, stop in enumerate(self._get(record, "", "unserved", "a list", []))
            ),
            distance=self._get(record, "", "distance", "a number", math.nan),
            cost=self._get(record, "", "cost", "a number", None),
            walked=self._get(record, "", "walked", "a number", None),
            instance=self._get(record, "", "instance", "text", ""),
            algorithm=self._get(record, "", "algorithm", "text", ""),
            details=self._get(record, "", "details", "an object", {}),
            **{key: self._get(record, "", key, "a whole number", n) for key, n in counts.items()},
        )

    def _route(self, record: Any, place: str) -> Route:
        self._expect(record, "an object", place)
        stops = self._ids(self._get(record, place, "stops", "a list"), f"{place}.stops", 1)
        trips = self._get(record, place, "trips", "a list", None)
        halts = self._get(record, place, "halts", "a list", None)
        if halts is not None:
            halts = tuple(self._halt(h, f"{place}.halts[{n}]") for n, h in enumerate(halts))
        labels = self._get(record, place, "labels", "an object", {})
        for heading, text in labels.items():
            self._expect(text, "text", f"{place}.labels.{heading}")
        return Route(
            self._get(record, place, "crew", "a whole number"),
            stops,
            distance=self._get(record, place, "distance", "a number", None),
            duration=self._get(record, place, "duration", "a number", None),
            load=self._get(record, place, "load", "a number", None),
            type=self._get(record, place, "type", "text", None),
            depot=self._get(record, place, "depot", "an id", None),
            labels=labels,
            halts=halts,
            trips=None if trips is None else self._ids(trips, f"{place}.trips", 2),
            break_after=self._get(record, place, "break_after", "a whole number", None),
            walked=self._get(record, place, "walked", "a number", None),
        )

    def _halt(self, record: Any, place: str) -> Halt:
        self._expect(record, "an object", place)
        walks = self._ids(self._get(record, place, "walks", "a list"), f"{place}.walks", 3)
        return Halt(self._get(record, place, "site", "an id"), walks)

    def _ids(self, value: Any, place: str, depth: int) -> Any:
        """Ids in lists so deep, as tuples."""
        self._expect(value, "a list" if depth else "an id", place)
        if not depth:
            return value
        return tuple(self._ids(item, f"{place}[{n}]", depth - 1) for n, item in enumerate(value))

    def _unserved(self, record: Any, place: str) -> Unserved:
        self._expect(record, "an object", place)
        return Unserved(
            self._get(record, place, "id", "an id"), self._get(record, place, "reason", "text", "")
        )

    def _get(self, record: Any, place: str, key: str, kind: str, default: Any = _REQUIRED) -> Any:
        place = f"{place}.{key}" if place else key
        if record.get(key) is None:
            if default is _REQUIRED:
                raise located(self.source, place, "is missing")
            return default
        value = record[key]
        if kind == "a whole number" and isinstance(value, float) and value.is_integer():
            return int(value)
        self._expect(value, kind, place)
        return value

    def _expect(self, value: Any, kind: str, place: str) -> None:
        if type(value) not in _KINDS[kind]:
            raise located(self.source, place, f"must be {kind}, not {json.dumps(value)[:40]}")
