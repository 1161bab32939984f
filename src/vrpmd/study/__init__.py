"""The experiment, with a folder per stage."""

import os
import sys
from typing import TYPE_CHECKING

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Tell a Snakefile of version 0.1, which begins by importing this name, how to go on."""
        if name != "lifecycle":
            raise AttributeError(f"module 'vrpmd.study' has no attribute {name!r}")
        print(
            "error: this folder was laid out by vrpmd 0.1. `vrpmd reproduce FOLDER` brings it up "
            "to date, keeps your changes and results, and runs it.",
            file=sys.stderr,
            flush=True,
        )
        os._exit(2)  # Snakemake would wrap an exception in a traceback
