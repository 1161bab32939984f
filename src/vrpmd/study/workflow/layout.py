"""Copying the workflow out of the package, without losing what a user has changed."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from vrpmd.atomic import replacing, write_text
from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_bytes

# pyproject.toml packs the same list into the wheel.
PARTS = (
    "Snakefile",
    "config.yaml",
    "workflow",
    "profiles",
    "data/published_claims.csv",
    "data/published_r1.csv",
    "data/expected",
    "data/examples",
    "results/archive",
    "results/best_known.csv",
    "results/best_known.jsonl",
    "results/service_times.csv",
    "results/service_times_grid.csv",
)

_TIED_TO_THE_LIBRARY = ("workflow/rules", "workflow/templates")
_MANIFEST = ".vrpmd-files.json"


def workflow_root() -> Path:
    """The folder with the Snakefile: inside an installed package, or the checkout."""
    package = Path(__file__).parents[2]
    return package / "_workflow" if (package / "_workflow").is_dir() else package.parent.parent


def lay_out(folder: Path) -> list[str]:
    """Write the files that are missing or as an earlier version left them.

    A file that someone has changed is kept: in place or, if it is a rule file or a template of an
    earlier version, beside its successor. Returns a note on each.
    """
    if folder.exists() and not folder.is_dir():
        raise located(folder, None, "this is a file, where a folder is needed")
    written, stale, notes = _read_manifest(folder), outdated(folder), []
    for name, content in _shipped(PARTS):
        target = folder / name
        present = _digest(read_bytes(target)) if target.exists() else None
        if present not in (None, _digest(content), written.get(name)):
            if name not in stale:
                notes.append(f"keeping your version of {target}")
                continue
            aside = target.with_name(f"{target.name}.yours-{present!s:.8}")
            with replacing(aside) as partial:
                partial.write_bytes(read_bytes(target))
            notes.append(f"{target} has a new version; yours is now {aside}")
        if present != _digest(content):
            with replacing(target) as partial:
                partial.write_bytes(content)
        written[name] = _digest(content)
    write_text(folder / _MANIFEST, json.dumps(written, indent=2) + "\n")
    return notes


def outdated(folder: Path) -> list[str]:
    """The rule files and templates that were laid out there otherwise than this version has them.

    It goes by the record, so a user's edit outdates nothing, and nor does a version number.
    """
    written = _read_manifest(folder)
    return [
        name
        for name, content in _shipped(_TIED_TO_THE_LIBRARY)
        if written.get(name) not in (None, _digest(content))
    ]


def _shipped(parts: tuple[str, ...]) -> Iterator[tuple[str, bytes]]:
    root = workflow_root()
    for part in parts:
        for path in sorted([root / part, *(root / part).rglob("*")]):
            if path.is_file():
                yield path.relative_to(root).as_posix(), path.read_bytes()


def _read_manifest(folder: Path) -> dict[str, str]:
    """Without a readable record, every file that differs counts as changed by the user."""
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((folder / _MANIFEST).read_bytes()))
    return {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
