"""Writing a file so that a reader finds either all of it or what was there before."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from vrpmd.errors import located


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path, with the same suffix, that replaces `path` if the block succeeds."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".partial-{uuid.uuid4().hex}{path.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        with partial.open("rb+") as written:
            os.fsync(written.fileno())
        partial.replace(target)
    except OSError as error:
        raise located(path, None, f"cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write text atomically, leaving its line ends as they are.

    A lone surrogate, which comes of a file name in another encoding, is spelled out.
    """
    with replacing(path) as partial:
        partial.write_bytes(text.encode(encoding, "backslashreplace"))
