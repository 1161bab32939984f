import os
import threading
from contextlib import suppress

import pytest

from vrpmd import InputError

pytestmark = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")


def piped(path, chunks):
    """Feed a new pipe. The list has the chunks that it has taken so far."""
    taken = []

    def feed():
        with suppress(BrokenPipeError), path.open("wb") as pipe:
            for chunk in chunks:
                pipe.write(chunk)
                taken.append(chunk)

    os.mkfifo(path)
    threading.Thread(target=feed, daemon=True).start()
    return taken


def test_a_pipe_is_read_as_a_file_is(reader, tmp_path):
    piped(tmp_path / "pipe", ["id;x;y\ndepot;0;0\nCafé;1,5;2".encode("utf-16")])
    assert reader(tmp_path / "pipe").ids == ("depot", "Café")


def test_a_pipe_is_read_only_until_it_passes_the_limit(reader, tmp_path):
    taken = piped(tmp_path / "pipe", [b"id,x,y\n", *[b"stop,1,1\n" * 100_000] * 100])
    with pytest.raises(InputError, match="more than 10,000 stops"):
        reader(tmp_path / "pipe")
    assert len(taken) < 20
