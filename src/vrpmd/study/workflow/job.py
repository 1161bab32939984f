"""How a Snakemake rule calls the library.

`python -m vrpmd.study.workflow.job` reads two JSON objects from standard input: a call, which
Snakemake tracks to decide on reruns, and the job's files. Together they are the arguments.
"""

import json
import resource
import sys
import time
from importlib import import_module

from pydantic import validate_call

from vrpmd.errors import InputError


def main() -> None:
    """Run the call on standard input, and log the time and memory that it took."""
    started = time.perf_counter()
    call, files = (json.loads(line) for line in sys.stdin if line.strip())
    module, function = call["function"].rsplit(".", 1)
    try:
        validate_call(getattr(import_module(module), function))(**call["arguments"], **files)
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # kB, but bytes on macOS
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{function}: {time.perf_counter() - started:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
