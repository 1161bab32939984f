"""How the plan's page responds in Chromium: `python -m benchmarks.page [STOPS]`."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests.formats.write.page.browser import DESK, chromium
from tests.formats.write.plans import city, quarter, saved

ACTIONS = {
    "pick a route": "document.querySelectorAll('#routes a')[1].click()",
    "show all": "document.querySelector('#picked button').click()",
    "zoom": "document.querySelector('#zoom button').click()",
    "find a stop": "const box = document.querySelector('#find'); box.value = 'market 7';"
    "box.dispatchEvent(new Event('input'))",
}


def until_painted(script: str) -> str:
    """A function that runs `script`, and returns the time from its `start` to the next frame."""
    frame = "await new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
    return f"async () => {{ {script}; {frame}; return performance.now() - start; }}"


def measure(plan: tuple) -> None:
    """Print the median of five times from each action to the next frame."""
    times = {name: [] for name in ("open", *ACTIONS)}
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        start = time.perf_counter()
        path = saved(plan, Path(folder) / "plan.html")
        print(f"{path.stat().st_size / 1e6:.2f} MB, written in {time.perf_counter() - start:.2f} s")
        page = browser.new_page(viewport=DESK)
        for _ in range(5):
            page.goto(path.as_uri())
            times["open"].append(page.evaluate(until_painted("const start = 0")))
            for name, action in ACTIONS.items():
                timed = until_painted(f"const start = performance.now(); {action}")
                times[name].append(page.evaluate(timed))
    for name, milliseconds in times.items():
        print(f"{name}: {statistics.median(milliseconds):.0f} ms")


if __name__ == "__main__":
    stops = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    for title, day in (("From door to door", city(stops, 20)), ("On foot", quarter(stops))):
        print(title)
        measure(day)
