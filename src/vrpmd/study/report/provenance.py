"""What the results were computed with."""

import platform
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import yaml

from vrpmd.formats.read.files.text import read_bytes
from vrpmd.study.config import Config
from vrpmd.study.setup.checksum import checksum

_PACKAGES = ("vrpmd", "snakemake", "numpy", "numba", "pandas", "matplotlib", "jinja2", "highspy")


def versions() -> str:
    """Python, the kind of machine, and the packages that can affect a result."""
    packages = (f"{name} {metadata.version(name)}" for name in _PACKAGES)
    python = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    return ", ".join([python, *packages])


def checksums(config: Config, results: Iterable[Path]) -> str:
    """The checksum of each base and of each table of results, as they are on disk."""
    files = [*dict.fromkeys(case.file for case in config.cases()), *results]
    return "\n".join(f"{checksum(read_bytes(path))}  {path.name}" for path in files)


def settings(config: Config) -> str:
    """The config as this run merged it, without the data sources."""
    values = config.model_dump(mode="json", exclude={"bases", "download"}, exclude_none=True)
    return yaml.safe_dump(values, default_flow_style=None, sort_keys=False, width=96).rstrip()
