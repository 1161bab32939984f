"""Where compiled kernels are kept."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numba
import platformdirs

from vrpmd.fingerprint import code_hash


@contextmanager
def cache_folder(*modules: str) -> Iterator[bool]:
    """Meanwhile, new kernels are kept under the hash of all the source that these modules reach.

    Yields whether there is such a folder.
    """
    root, previous = _cache_root(), numba.config.CACHE_DIR
    try:
        if root is not None:
            numba.config.CACHE_DIR = str(root / code_hash(*modules))
        yield root is not None
    finally:
        numba.config.CACHE_DIR = previous


@cache
def _cache_root() -> Path | None:
    """The first usable of $NUMBA_CACHE_DIR, the user's cache and a private temporary folder."""
    chosen = [Path(numba.config.CACHE_DIR) / "vrpmd"] if numba.config.CACHE_DIR else []
    for folder in [*chosen, platformdirs.user_cache_path("vrpmd")]:
        if _writable(folder):
            return folder
    if not hasattr(os, "getuid"):
        return None
    # The cache holds code, so a folder that another user made under this name is not trusted.
    folder = Path(tempfile.gettempdir()) / f"vrpmd-{os.getuid()}"
    return folder if _writable(folder) and folder.lstat().st_uid == os.getuid() else None


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
