"""How a Snakemake rule calls the library.

`python -m vrpmd.study.job` reads two JSON objects from standard input: a call, which Snakemake
tracks to decide on reruns, and the job's files. Together they are the function's arguments.
"""

import json
import sys
from importlib import import_module

from pydantic import validate_call

from vrpmd.errors import InputError


def main() -> None:
    """Run the call on standard input."""
    call, files = (json.loads(line) for line in sys.stdin if line.strip())
    module, function = call["function"].rsplit(".", 1)
    try:
        validate_call(getattr(import_module(module), function))(**call["arguments"], **files)
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
