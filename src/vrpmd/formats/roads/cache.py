"""An engine's answers on disk, so that no question is asked twice."""

import hashlib
import time
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import platformdirs

from vrpmd.arrays import Floats
from vrpmd.atomic import replacing
from vrpmd.errors import InputError, InputWarning
from vrpmd.formats.roads.engine import Engine, EngineError, Moves, Table

_FORMAT = 2


def cache_folder() -> Path:
    """Where the answers are kept."""
    return platformdirs.user_cache_path("vrpmd") / "roads"


class Cached:
    """An engine that keeps a file per answer, named by a hash of `identity` and the question.

    The files tell where customers are, so only their owner can read them.
    """

    def __init__(self, engine: Engine, identity: str) -> None:
        self.folder = cache_folder()
        # The days since the oldest answer that was read from disk; None if none was.
        self.age: float | None = None
        self._engine, self._identity = engine, identity
        self._used: list[Path] = []
        self._writable = True
        self._failure: EngineError | None = None

    def moves(self, points: Floats, anchor: Floats) -> Moves:
        """The engine's moves."""
        path = self._path("moves", points, anchor)
        return Moves(*self._answer(path, 2, lambda: self._engine.moves(points, anchor)))

    def nearest(self, points: Floats) -> Floats:
        """The engine's distances to the nearest roads."""
        return self._array("nearest", self._engine.nearest, points)

    def table(self, origins: Floats, destinations: Floats, anchor: Floats) -> Table:
        """The engine's table."""
        question = origins, destinations, anchor
        path = self._path("table", *question)
        return Table(*self._answer(path, 2, lambda: self._engine.table(*question)))

    def line(self, places: Floats) -> Floats:
        """The engine's line."""
        return self._array("line", self._engine.line, places)

    def legs_onward(self, places: Floats) -> Floats:
        """The engine's legs."""
        return self._array("legs", self._engine.legs_onward, places)

    def give_up(self, error: EngineError) -> None:
        """Raise this from now on for what is not on disk, rather than wait for the engine again."""
        self._failure = error

    def forget(self) -> None:
        """Delete the answers that this object has given."""
        for path in self._used:
            with suppress(OSError):
                path.unlink()

    def _path(self, kind: str, *points: Floats) -> Path:
        question = _FORMAT, self._identity, kind, [rows.tolist() for rows in points]
        return self.folder / f"{hashlib.sha256(repr(question).encode()).hexdigest()}.npz"

    def _array(self, kind: str, ask: Callable[[Floats], Floats], points: Floats) -> Floats:
        return self._answer(self._path(kind, points), 1, lambda: [ask(points)])[0]

    def _answer(
        self, path: Path, parts: int, ask: Callable[[], Sequence[Floats]]
    ) -> Sequence[Floats]:
        self._used.append(path)
        # The archive has a checksum per array, and a damaged one can raise anything.
        with suppress(Exception), path.open("rb") as file, np.load(file) as stored:
            arrays = [stored[f"arr_{part}"] for part in range(parts)]
            self.age = max(self.age or 0.0, (time.time() - path.stat().st_mtime) / 86_400)
            return arrays
        if self._failure is not None:
            raise self._failure
        answer = ask()
        if self._writable:
            self._store(path, answer)
        return answer

    def _store(self, path: Path, arrays: Sequence[Floats]) -> None:
        try:
            for folder in (self.folder.parent, self.folder):
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with replacing(path) as partial:
                partial.touch(mode=0o600)
                np.savez_compressed(partial, *arrays)
        except (OSError, InputError):
            self._writable = False
            cause = "cannot be written, so the next run will need the road server again"
            warnings.warn(f"{self.folder}: {cause}", InputWarning, stacklevel=2)
