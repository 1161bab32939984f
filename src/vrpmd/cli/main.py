"""The entry point: parse, dispatch, and turn errors into messages."""

import os
import sys
from importlib import import_module

from vrpmd.cli.parser import parse
from vrpmd.cli.report import Report
from vrpmd.errors import InputError
from vrpmd.formats.read.strictness import hearing


def main(argv: list[str] | None = None) -> int:
    """Run a command. The exit status is 2 for bad input and 130 after an interrupt."""
    arguments = parse(sys.argv[1:] if argv is None else argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    report = Report()
    try:
        with hearing(report.say):
            status: int = import_module(f"vrpmd.cli.{arguments.command}").run(arguments, report)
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
