"""Asking one server for JSON, and no other: no redirect is followed and no proxy is used."""

import json
import os
import time
from typing import Any
from urllib.parse import urlsplit

import requests
import tenacity

from vrpmd.errors import InputError
from vrpmd.formats.roads.engine import EngineError

ATTEMPTS = 3
PAUSE = 0.5  # seconds before the second attempt, doubling after that
CONNECT_SECONDS = 5.0
ANSWER_SECONDS = 30.0
LARGEST_ANSWER = 50_000_000  # bytes


class _PassingError(Exception):
    """A fault that may be over at the next attempt."""


class Server:
    """An address, which may have a path, a login and a query. `name` shows neither of the last."""

    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url.strip())
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise InputError("the road server's address must look like http://127.0.0.1:5000")
        self._parts = parts._replace(path=parts.path.rstrip("/"), fragment="")
        self.name = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{self._parts.path}"
        self.identity = f"{self.name}?{parts.query}"
        self._session = requests.Session()
        self._session.trust_env = False
        self._session.verify = os.environ.get("REQUESTS_CA_BUNDLE") or True

    def get(self, path: str, query: str) -> tuple[int, Any]:
        """The status of the answer, and its content, which is None unless it is JSON."""
        query = "&".join(filter(None, [query, self._parts.query]))
        url = self._parts._replace(path=f"{self._parts.path}/{path}", query=query).geturl()
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(_PassingError),
            stop=tenacity.stop_after_attempt(ATTEMPTS),
            wait=tenacity.wait_exponential(multiplier=PAUSE),
            reraise=True,
        )
        try:
            return retrying(self._attempt, url)
        except _PassingError as error:
            raise self.error(f"{error} ({ATTEMPTS} attempts)") from None

    def error(self, cause: str) -> EngineError:
        """An error that names the server."""
        return EngineError(f"{self.name}: {cause}")

    def _attempt(self, url: str) -> tuple[int, Any]:
        """The library's own messages are not passed on, since they quote all the coordinates."""
        deadline, limits = time.monotonic() + ANSWER_SECONDS, (CONNECT_SECONDS, ANSWER_SECONDS)
        slow = _PassingError(f"the server is too slow: no answer in {ANSWER_SECONDS:g} s")
        try:
            answer = self._session.get(url, timeout=limits, allow_redirects=False, stream=True)
        except requests.ReadTimeout:
            raise slow from None
        except requests.exceptions.SSLError:
            cause = "no secure connection: it speaks plain http, or its certificate is not trusted"
            raise self.error(cause) from None
        except requests.ConnectionError:
            raise _PassingError("no connection; is the server running at this address?") from None
        except (OSError, ValueError) as error:
            raise self.error(f"no request can be sent there ({type(error).__name__})") from None

        content = bytearray()
        with answer:
            self._require_service(answer.status_code)
            try:
                for chunk in answer.iter_content(4096):
                    content += chunk
                    if time.monotonic() > deadline:
                        raise slow
                    if len(content) > LARGEST_ANSWER:
                        return answer.status_code, None
            except requests.RequestException:
                cut_off = _PassingError("the server's answer was cut off")
                raise (slow if time.monotonic() > deadline else cut_off) from None
        try:
            return answer.status_code, json.loads(content)
        except (ValueError, RecursionError):
            return answer.status_code, None

    def _require_service(self, status: int) -> None:
        if status >= 500 or status in (408, 429):
            raise _PassingError(f"the server is failing or busy: HTTP {status}")
        if status in (401, 403):
            raise self.error(f"the server refuses access: HTTP {status}")
        if 300 <= status < 400:
            raise self.error(
                f"the server redirects (HTTP {status}). Coordinates go only to the address that "
                "you give, so give the final one, which may begin with https"
            )
