"""Fetching a seed file from the first source that has it intact."""

from importlib import metadata
from pathlib import Path

import requests
import tenacity
from pydantic import Field

from vrpmd.atomic import replacing
from vrpmd.errors import InputError
from vrpmd.study.setup.checksum import checksum, normalised
from vrpmd.study.setup.schema import Strict


class Download(Strict):
    """The `download` section of config.yaml."""

    sources: list[str] = Field(min_length=1)
    attempts: int = Field(default=3, ge=1)
    pause: float = Field(default=1.0, ge=0)
    timeout: float = Field(default=30.0, gt=0)


class _UnavailableError(Exception):
    """A source does not give the file, and asking again would not help."""


class _TransientError(_UnavailableError):
    """A source did not give the file this time."""


def fetch(target: Path, sha256: str, download: Download) -> None:
    """Write the file named like `target` there, or say what each source did wrong."""
    failures = []
    for source in download.sources:
        try:
            content = _from_source(source, target.name, sha256, download)
        except _UnavailableError as error:
            failures.append(f"  {source}: {error}")
            continue
        with replacing(target) as partial:
            partial.write_bytes(normalised(content))
        print(f"{target}: verified, from {source}", *failures, sep="\n")
        return
    advice = (
        f"Get {target.name} elsewhere (sha256 {sha256} with LF line ends), put it in a folder, "
        "and add that folder to download.sources in config.yaml."
    )
    raise InputError("\n".join([f"{target}: no source has this file intact.", *failures, advice]))


def _from_source(source: str, name: str, sha256: str, download: Download) -> bytes:
    if source.startswith(("http://", "https://")):
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(_TransientError),
            stop=tenacity.stop_after_attempt(download.attempts),
            wait=tenacity.wait_exponential(multiplier=download.pause),
            reraise=True,
        )
        url = f"{source.rstrip('/')}/{name}"
        return retrying(lambda: _verified(_get(url, download.timeout), sha256))
    try:
        return _verified((_folder(source) / name).read_bytes(), sha256)
    except OSError as error:
        raise _UnavailableError(error.strerror) from None


def _folder(source: str) -> Path:
    if not source.startswith("package:"):
        return Path(source).expanduser()
    inside = source.removeprefix("package:")
    try:
        return Path(str(metadata.distribution(inside.split("/")[0]).locate_file(inside)))
    except (metadata.PackageNotFoundError, ValueError):
        raise _UnavailableError("the package is not installed") from None


def _get(url: str, timeout: float) -> bytes:
    try:
        response = requests.get(url, timeout=timeout)
    except requests.exceptions.ChunkedEncodingError:
        raise _TransientError("the transfer was cut off") from None
    except requests.RequestException as error:
        raise _TransientError(f"no answer ({type(error).__name__})") from None
    if not response.ok:
        passing = response.status_code >= 500 or response.status_code in (408, 429)
        raise (_TransientError if passing else _UnavailableError)(f"HTTP {response.status_code}")
    return response.content


def _verified(content: bytes, sha256: str) -> bytes:
    if checksum(content) != sha256:
        raise _TransientError(f"wrong checksum {checksum(content)}")
    return content
