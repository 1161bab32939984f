"""What the results were computed with."""

import platform
from importlib import metadata

import yaml

from vrpmd.fingerprint import code_hash
from vrpmd.formats.read.common.text import read_bytes
from vrpmd.solvers.catalogue import ALGORITHMS
from vrpmd.study.setup.checksum import checksum
from vrpmd.study.setup.config import Config

_PACKAGES = ("vrpmd", "snakemake", "numpy", "numba", "pandas", "matplotlib", "jinja2", "highspy")


def versions() -> str:
    """Python, the kind of machine, and the packages that can affect a result."""
    packages = (f"{name} {metadata.version(name)}" for name in _PACKAGES)
    python = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    return ", ".join([python, *packages])


def hashes(config: Config) -> str:
    """The checksum of each base as it is on disk, and a hash of each solver's source."""
    files = dict.fromkeys(case.file for case in config.cases())
    lines = [f"{path.name:12} {checksum(read_bytes(path))}" for path in files]
    lines += [f"{name:12} {code_hash(entry.module)}" for name, entry in ALGORITHMS.items()]
    return "\n".join(lines)


def settings(config: Config) -> str:
    """The config as this run merged it, without the data sources."""
    values = config.model_dump(mode="json", exclude={"bases", "download"}, exclude_none=True)
    return yaml.safe_dump(values, default_flow_style=None, sort_keys=False, width=96).rstrip()
