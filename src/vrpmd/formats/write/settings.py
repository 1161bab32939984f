"""Options as YAML, for `--settings`."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from vrpmd.atomic import write_text
from vrpmd.model.terms.options import STORED

_HEAD = "# For `vrpmd solve` and `vrpmd check`, with --settings. Paths are relative to this file.\n"


def write(values: Mapping[str, Any], path: Path) -> None:
    """Those that can be stored, in the order of their declarations."""
    folder = path.parent.resolve()
    stored = {name: _plain(values[name], folder) for name in STORED if name in values}
    stored = {name: value for name, value in stored.items() if value != {}}
    write_text(path, _HEAD + yaml.safe_dump(stored, sort_keys=False, allow_unicode=True, width=999))


def _plain(value: Any, folder: Path) -> Any:
    """In the types that YAML knows."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each, folder) for key, each in value.items()}
    if isinstance(value, Path):
        # A link such as `latest.csv` is kept, and not what it points to today.
        return Path(os.path.relpath(value.parent.resolve() / value.name, folder)).as_posix()
    return str(value) if isinstance(value, str) else value
