"""A hash of a module's source and of all that it imports from this package.

Neither Snakemake nor Numba's cache notices an edit to an imported module; both are given this.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(rb"^ *from (vrpmd[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def code_hash(*modules: str) -> str:
    """Hash the named modules with everything they reach through `from vrpmd... import`."""
    digest = hashlib.sha256()
    for module in sorted(reachable(*modules)):
        digest.update(module.encode() + _source(module))
    return digest.hexdigest()[:16]


def reachable(*modules: str) -> set[str]:
    """The named modules and those of this package that they import, directly or not."""
    found: set[str] = set()
    pending = list(modules)
    while pending:
        module = pending.pop()
        if module in found:
            continue
        found.add(module)
        for origin, names in _IMPORT.findall(_source(module)):
            members = (origin + b"." + name for name in re.findall(rb"\w+", names))
            candidates = (name.decode() for name in (origin, *members))
            pending += [name for name in candidates if name.islower() and _path(name).is_file()]
    return found


def _path(module: str) -> Path:
    return _ROOT / (module.replace(".", "/") + ".py")


@cache
def _source(module: str) -> bytes:
    return _path(module).read_bytes()
