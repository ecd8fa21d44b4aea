"""Many calculations: a batch of cases, a large case, and the edits on a sketch page."""

from __future__ import annotations

import http.client
import json
import math
import random
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

from benchmarks.timing import GIRDERCALC, INPUTS, Result, best_of, peak_memory, process

_EDITS = 30


def varied_cases(folder: Path, count: int) -> Path:
    """Each has its own span, strength and damage."""
    folder.mkdir()
    text, draw = (INPUTS / "example-72W.toml").read_text("utf-8"), random.Random(1)
    for number in range(count):
        changes = {
            "146 ft": f"{110 + number / 25:g} ft",
            '"8 ksi"': f'"{draw.uniform(7, 9):.2f} ksi"',
            "73 ft": f"{draw.uniform(35, 75):.1f} ft",
            '"3:1-3"': f'"3:1-{draw.randint(3, 5)}"',
        }
        case = text
        for old, new in changes.items():
            case = case.replace(old, new)
        (folder / f"{number:04}.toml").write_text(case, "utf-8")
    return folder


def batch() -> Result:
    def run(cases: Path, workers: int) -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as out:
            start = time.perf_counter()
            memory = peak_memory(*GIRDERCALC, "batch", cases, "--out", out, "--jobs", str(workers))
            return time.perf_counter() - start, memory

    with tempfile.TemporaryDirectory() as folder:
        few, many = (varied_cases(Path(folder, str(count)), count) for count in (100, 1000))
        (_, small), (ours, large), (theirs, _) = run(few, 2), run(many, 2), run(many, 1)
    remark = (
        f"{theirs / ours:.2f} times as fast; peak memory {large:.0f} MB, and {small:.0f} for 100"
    )
    return Result(
        "batch of 1,000, two workers",
        "one worker",
        ours,
        theirs,
        1 / 1.7,
        remark,
        large <= 1.2 * small,
    )


def _grown(size: int) -> str:
    """The example, with `size` times two spans, two locations and 40 corners to each spall."""
    head, location = (INPUTS / "example-72W.toml").read_text("utf-8").split("[[location]]")
    head = re.sub(r"(?s)assumed = \[.*?\]", "", head).replace(
        '["146 ft"]', str(["146 ft"] * 2 * size)
    )
    angles = (math.tau * n / (40 * size) for n in range(40 * size))
    spall = [[round(9 * math.cos(one) - 15, 4), round(7 * math.sin(one), 4)] for one in angles]
    location = re.sub(r"\[\[\[.*\]\]\]", str([spall]), location)
    each = (
        location.replace('"G3"', f'"G{n}"').replace("73 ft", f"{146 * n + 73} ft")
        for n in range(2 * size)
    )
    return "[[location]]".join([head, *each])


def scaling() -> Result:
    with tempfile.TemporaryDirectory() as folder:
        memory: dict[int, float] = {}

        def run(size: int) -> None:
            (case := Path(folder, f"{size}.toml")).write_text(_grown(size), "utf-8")
            memory[size] = peak_memory(*GIRDERCALC, "run", "--json", case)

        ours, theirs = best_of(2, lambda: run(10), lambda: run(1))
    remark = f"peak memory {memory[10]:.0f} MB, and {memory[1]:.0f}"
    return Result(
        "run --json at ten times the size",
        "the usual size",
        ours,
        theirs,
        10,
        remark,
        memory[10] <= 10 * memory[1],
    )


def sketch() -> Result:
    """From sending an edit to having its answer. Each edit is another spall, on a girder with FRP."""
    case = INPUTS / "example-72W-frp.toml"
    with subprocess.Popen(
        [*GIRDERCALC, "sketch", case, "--no-browser"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as server:
        try:
            times = _edits(server.stdout.readline().strip())
        finally:
            server.terminate()
    (whole,) = best_of(3, lambda: process(*GIRDERCALC, "run", case))
    remark = f"the median of {_EDITS}; the slowest took {1000 * max(times):.0f} ms, against an aim of 200"
    return Result(
        "An edit on the sketch page",
        "run on the same case",
        statistics.median(times),
        whole,
        0.2 / whole,
        remark,
    )


def _edits(address: str) -> list[float]:
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.netloc)

    def ask(name: str, body: object = None) -> dict:
        connection.request(
            "POST" if body else "GET", f"{parts.path}api/{name}", body and json.dumps(body)
        )
        return json.load(connection.getresponse())

    opened, times = ask("case"), []
    draft = opened["locations"][0]["draft"]
    for number in range(_EDITS + 1):
        draft["damage"]["spall"]["polygons"][0][2][0] = -6 + number / 20
        start = time.perf_counter()
        assert "rows" in ask("at-location", {"version": opened["version"], "drafts": {0: draft}})
        times.append(time.perf_counter() - start)
    return times[1:]  # the first comes with the page
