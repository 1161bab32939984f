"""Where compiled kernels are kept, and how they are read back."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from numba.core.caching import FunctionCache

from vrpmd.fingerprint import code_hash


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba's cache, for which a damaged or unwritable file only means compiling again."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Numba would first load the whole of its compiler, which finished code does not need."""
        try:
            return self._load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """A full disk must not end the run."""
        with suppress(OSError):
            super().save_overload(signature, compiled)


def attach_cache(dispatcher: Any, function: Callable[..., Any]) -> None:
    """Keep a kernel's machine code under the hash of all the source that it can reach."""
    root, previous = _cache_root(), numba.config.CACHE_DIR
    if root is None or numba.config.DISABLE_JIT:
        return
    try:
        numba.config.CACHE_DIR = str(root / code_hash(function.__module__))
        dispatcher._cache = _Cache(function)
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
