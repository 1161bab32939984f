"""Checksums of the seed files, which do not depend on line ends."""

import hashlib
from pathlib import Path

from vrpmd.errors import located
from vrpmd.formats.read.files.text import read_bytes


def normalised(content: bytes) -> bytes:
    """The content with LF line ends."""
    return content.replace(b"\r\n", b"\n")


def checksum(content: bytes) -> str:
    """The sha256 of the content with LF line ends."""
    return hashlib.sha256(normalised(content)).hexdigest()


def verify(path: Path, sha256: str) -> None:
    """Refuse a file that has changed since it was fetched."""
    if checksum(read_bytes(path)) != sha256:
        cause = (
            "the checksum is not the one in the config; delete the file and run again to fetch it"
        )
        raise located(path, None, cause)
