"""What counts as a plain number, in files that are read and in those that are written."""

import re

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def is_number(token: str) -> bool:
    """Whether a token is a plain decimal number, which `nan` and `1_000` are not."""
    return _NUMBER.fullmatch(token) is not None
