"""Timing calls and processes."""

from __future__ import annotations

import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
INPUTS = ROOT / "inputs"
GIRDERCALC = [sys.executable, "-m", "calc"]


@dataclass(frozen=True)
class Result:
    work: str
    peer: str
    ours: float
    theirs: float
    goal: float | None  # the most that ours may take, as a multiple of the peer's time
    remark: str = ""
    also_holds: bool = True

    @property
    def met(self) -> bool:
        return self.also_holds and (self.goal is None or self.ours <= self.goal * self.theirs)


@dataclass(frozen=True)
class Usage:
    seconds: float  # of processor time, with that of the command's workers
    megabytes: float  # the peak of its largest process
    elapsed: float  # on the clock


def best_of(runs: int, *works: Callable[[], object]) -> list[float]:
    """Each work's least time. They take turns, so that a busy spell slows them alike."""
    times = [float("inf")] * len(works)
    for _ in range(runs):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            times[index] = min(times[index], time.perf_counter() - start)
    return times


def least_usage(runs: int, *works: Callable[[], Usage]) -> list[Usage]:
    """Each work's run with the least processor time. They take turns, as in `best_of`."""
    rounds = [[work() for work in works] for _ in range(runs)]
    return [min(tries, key=lambda used: used.seconds) for tries in zip(*rounds, strict=True)]


def process(*command: str | Path) -> None:
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def usage(*command: str | Path, folder: Path | None = None) -> Usage:
    """Run a command to its end, in `folder`.

    A child's peak counts its parent's size at the fork, so a small process starts it.
    """
    launcher = (
        "import resource as r, subprocess as s, sys;"
        "s.run(sys.argv[1:], stdout=s.DEVNULL, stderr=s.DEVNULL, check=True);"
        "used = r.getrusage(r.RUSAGE_CHILDREN);"
        "print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
    )
    start = time.perf_counter()
    printed = subprocess.check_output([sys.executable, "-S", "-c", launcher, *command], cwd=folder)
    seconds, peak = map(float, printed.split())
    return Usage(
        seconds, peak / (1e6 if sys.platform == "darwin" else 1e3), time.perf_counter() - start
    )


@contextmanager
def memory_watched() -> Iterator[list[float]]:
    """Gives the peak, in MB, of the memory of all the processes that this one starts."""
    peak, done = [0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.25):
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                peak[0] = max(peak[0], sum(child.memory_info().rss for child in children) / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        done.set()
        watcher.join()


def peak_memory(*command: str | Path) -> float:
    return usage(*command).megabytes
