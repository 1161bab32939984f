"""The real engine on loopback, which `.ci/osrm` installs."""

import os
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

from tests.factories import ROOT


def installed():
    """The folder of the engine's package."""
    osrm = next(ROOT.glob(".venv-osrm/lib/*/site-packages/osrm"), None)
    if osrm is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no engine; run bash .ci/osrm")
    return osrm


def built(extract, *options, profile="car"):
    """The graph of a map, beside it."""
    osrm, graph = installed(), extract.with_name(extract.name.partition(".")[0] + ".osrm")
    profile = osrm / f"share/profiles/{profile}.lua"
    subprocess.run([osrm / "bin/osrm-extract", *options, "--profile", profile, extract], check=True)
    subprocess.run([osrm / "bin/osrm-contract", graph], check=True)
    return graph


@contextmanager
def serving(graph, *options):
    """The URL and the process of a server."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address = ["--ip", "127.0.0.1", "--port", str(port)]
    command = [installed() / "bin/osrm-routed", *address, *options, graph]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            wait_for(port, process)
            yield f"http://127.0.0.1:{port}", process
        finally:
            process.kill()


def wait_for(port, process):
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        assert process.poll() is None, "osrm-routed has ended"
        time.sleep(0.05)
    pytest.fail("osrm-routed does not listen")
