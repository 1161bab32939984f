"""The entry point: parse, dispatch, and turn errors into messages."""

import os
import sys
import warnings
from importlib import import_module

from vrpmd.cli.parser import parse
from vrpmd.errors import InputError, InputWarning


def main(argv: list[str] | None = None) -> int:
    """Run a command. The exit status is 2 for bad input and 130 after an interrupt."""
    arguments = parse(sys.argv[1:] if argv is None else argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_: print(f"note: {message}", file=sys.stderr)
            status: int = import_module(f"vrpmd.cli.{arguments.command}").run(arguments)
            sys.stdout.flush()
            return status
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
