"""How a Snakemake rule calls the library.

`python -m vrpmd.study.workflow.job` reads two JSON objects from standard input: a call, which
Snakemake tracks to decide on reruns, and the job's files. Together they are the arguments.
"""

import gc
import json
import os
import resource
import sys
import time
from collections.abc import Callable
from importlib import import_module

from vrpmd.errors import InputError


def main() -> None:
    """Run the call on standard input, and log the time and memory that it took."""
    started = time.perf_counter()
    call, files = (json.loads(line) for line in sys.stdin if line.strip())
    module, function = call["function"].rsplit(".", 1)
    try:
        _load(module, function)(**call["arguments"], **files)
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # kB, but bytes on macOS
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{function}: {time.perf_counter() - started:.1f} s, {megabytes:.0f} MB", flush=True)
    os._exit(0)  # taking the interpreter apart would last longer than many jobs


def _load(module: str, function: str) -> Callable[..., object]:
    """Import a function that converts its arguments, sparing the imports the garbage collector."""
    gc.disable()
    from pydantic import validate_call

    loaded = validate_call(getattr(import_module(module), function))
    gc.freeze()
    gc.enable()
    return loaded


if __name__ == "__main__":
    main()
