"""What a run checks before its first job, and says after its last."""

import errno
import fcntl
import os
import shlex
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

from vrpmd.errors import InputError, located
from vrpmd.formats.read.options import Options
from vrpmd.formats.read.problem_file import read_instance
from vrpmd.study.config import Config, merged, read_values, validate
from vrpmd.study.report.latex import require_latex
from vrpmd.study.setup.cases import Base
from vrpmd.study.workflow.layout import outdated
from vrpmd.study.workflow.site import Site
from vrpmd.study.workflow.wiring import file_arguments


def require_up_to_date(folder: Path) -> None:
    """Refuse a workflow whose rules or templates were written for another version."""
    if outdated(folder):
        refuse(
            "another version of vrpmd laid out this workflow. `vrpmd reproduce "
            f"{shlex.quote(str(folder))}` brings it up to date, keeps your changes and results, "
            "and runs it."
        )


def checked_config(values: Mapping[str, Any], site: Site) -> Config:
    """Lay the overrides over config.yaml and check the result and the user's own bases.

    Snakemake's own merge, `values`, lets a key of the file outlive its override where one is a
    number and the other text. So the overrides are applied once more, in their order.
    """
    defaults = [] if site.replaces_config else [site.config_file]
    names = [os.path.relpath(path) for path in (*defaults, *site.override_files)]
    try:
        layers = [read_values(Path(name)) for name in names]
        layers.insert(len(defaults), dict(values))
        config = validate(merged(*layers, site.overrides), " or ".join([*names, "--config"]))
        for name, base in config.bases.items():
            if base.sha256 is None and name in (config.only_bases or config.bases):
                _check_own_base(base, site.root / base.path, (*names, "--config")[0], name)
    except InputError as error:
        refuse(str(error))
    return config


def _check_own_base(base: Base, path: Path, source: str, name: str) -> None:
    if not path.is_file():
        raise located(source, f"bases.{name}.file", f"there is no file {path}")
    instance = read_instance(path, Options())
    if instance.has_loads and not ("capacity" in instance.options or base.capacity):
        raise located(source, f"bases.{name}.capacity", "the file gives none")
    if instance.geographic and base.speed is None:
        raise located(source, f"bases.{name}.speed", "lat and lon need one")
    for note in instance.notes:
        print(f"note: {path}: {note}", file=sys.stderr)


def date_committed_outputs(site: Site) -> None:
    """Where no job has run yet, give the outputs that came with the folder one time stamp.

    A clone dates files in the order of their names, which would make some look out of date.
    """
    if any(Path(".snakemake/metadata").glob("*")) or (site.root / "logs").exists():
        return
    now = time.time_ns()
    for path in (*site.root.glob("results/*.*"), *site.root.glob("paper_tables/*.*")):
        with suppress(OSError):
            os.utime(path, ns=(now, now))


def needing_latex(path: str) -> Callable[[Any], str]:
    """An input that ends the run before its first job if LaTeX is wanted and missing."""

    def checked(wildcards: Any) -> str:
        try:
            require_latex()
        except InputError as error:
            refuse(str(error))
        return path

    return checked


def job_files(site: Site) -> Callable[..., Callable[..., str]]:
    """`files(...)`, a rule parameter that passes on the named inputs and outputs.

    Snakemake does not track it, so it also carries arguments that cannot change a result. In a
    real run its first use takes the lock. An `onstart` hook would not do: `--no-hooks` skips it,
    and so does use as a module.
    """

    def files(**untracked: Any) -> Callable[..., str]:
        def parameter(wildcards: Any, input: Any, output: Any) -> str:
            if site.runs_jobs:
                _hold_lock()
            return file_arguments({**dict(input.items()), **dict(output.items())}, site, untracked)

        return parameter

    return files


@cache
def _hold_lock() -> None:
    """Keep a second run out of this folder. Unlike Snakemake's lock, it ends with the process."""
    descriptor = os.open(".snakemake/vrpmd.lock", os.O_CREAT | os.O_RDWR, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        refuse("another run is working in this folder; wait for it to end")
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.ENOTSUP):
            raise
        print("note: this file system has no locks; start one run at a time", file=sys.stderr)


def announce(paths: Iterable[str], since: float) -> None:
    """Print those of the closing messages that this run wrote."""
    for path in map(Path, paths):
        if path.is_file() and path.stat().st_mtime >= int(since):
            print("\n" + path.read_text(encoding="utf-8"), flush=True)


def refuse(message: str) -> NoReturn:
    """Exit at once: Snakemake would wrap an exception, even SystemExit, in a traceback."""
    print(f"error: {message}", file=sys.stderr, flush=True)
    os._exit(2)
