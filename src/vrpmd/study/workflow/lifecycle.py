"""What a run checks before its first job, and says after its last."""

import errno
import fcntl
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NoReturn

from vrpmd.errors import InputError, located
from vrpmd.formats.read.problem_file import Choices, read_instance
from vrpmd.study.report.latex import require_latex
from vrpmd.study.setup.config import Config
from vrpmd.study.setup.config_loading import read_values, validate


def checked_config(values: Mapping[str, Any], files: Iterable[str]) -> Config:
    """Validate Snakemake's merged config and the user's own bases, or end the run."""
    paths = list(dict.fromkeys(os.path.relpath(file) for file in files))
    try:
        for path in paths:
            read_values(Path(path))
        config = validate(values, " or ".join([*paths, "--config"]))
        for name, base in config.bases.items():
            if base.sha256 is None and name in (config.only_bases or config.bases):
                if not base.path.is_file():
                    raise located(paths[0], f"bases.{name}.file", f"there is no file {base.path}")
                instance = read_instance(base.path, Choices())
                if instance.demand.any() and not (instance.capacity or base.capacity):
                    raise located(paths[0], f"bases.{name}.capacity", "the file gives none")
                if instance.geographic and base.speed is None:
                    raise located(paths[0], f"bases.{name}.speed", "lat and lon need one")
                for note in instance.notes:
                    print(f"note: {base.path}: {note}", file=sys.stderr)
    except InputError as error:
        _refuse(str(error))
    return config


def needing_latex(path: str) -> Callable[[Any], str]:
    """An input that ends the run before its first job if LaTeX is wanted and missing."""

    def checked(wildcards: Any) -> str:
        try:
            require_latex()
        except InputError as error:
            _refuse(str(error))
        return path

    return checked


def hold_lock() -> None:
    """Keep a second run out of this folder. Unlike Snakemake's lock, it ends with the process."""
    descriptor = os.open(".snakemake/vrpmd.lock", os.O_CREAT | os.O_RDWR, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        _refuse("another run is working in this folder; wait for it to end")
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.ENOTSUP):
            raise
        print("note: this file system has no locks; start one run at a time", file=sys.stderr)


def announce(paths: Iterable[str], since: float) -> None:
    """Print those of the closing messages that this run wrote."""
    for path in map(Path, paths):
        if path.is_file() and path.stat().st_mtime >= int(since):
            print("\n" + path.read_text(encoding="utf-8"), flush=True)


def _refuse(message: str) -> NoReturn:
    """Exit at once: Snakemake would wrap an exception, even SystemExit, in a traceback."""
    print(f"error: {message}", file=sys.stderr, flush=True)
    os._exit(2)
