"""How the hot loops are compiled, and where the machine code is kept.

Compiled functions avoid `:=`, whose type Numba 0.68 fails to infer.
"""

import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.extending import register_jitable

from vrpmd.fingerprint import code_hash

Function = TypeVar("Function", bound=Callable[..., Any])

# Compiled code works in arrays that its caller allocates. Numba's runtime can then be left out,
# and with it the reference counting that otherwise dominates loops over tuples of arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, cached under the hash of all the code it can reach."""
    root = _cache_root()
    previous = numba.config.CACHE_DIR
    try:
        if root is not None:
            numba.config.CACHE_DIR = str(root / code_hash(function.__module__))
        return cast(Function, numba.njit(cache=root is not None, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = previous


def helper(function: Function) -> Function:
    """Let kernels call a function. Called from Python, it stays plain Python."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def inline(function: Function) -> Function:
    """A helper whose body is copied into its callers, for the innermost loops."""
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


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
