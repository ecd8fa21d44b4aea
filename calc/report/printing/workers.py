"""Laying out the parts on several cores.

A worker is this module, run as a program. It is not started by `multiprocessing`, which would run
the caller's own script again in each worker.
"""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence

from calc.report.printing.sheets import Printed
from calc.report.printing.weasy import lay_out, pango_loads

_MOST_PROCESSES = 4  # each takes its own memory, and the largest part soon sets the time
_READY = b"ready"


def processes() -> int:
    """One, within a batch's or a cluster's worker: the other cores have their own jobs."""
    if multiprocessing.parent_process() or threading.current_thread() != threading.main_thread():
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_PROCESSES)


def lay_out_all(
    pages: Sequence[str], progress: Callable[[str], None], meanwhile: Callable[[], object]
) -> list[Printed]:
    """This process calls `meanwhile`, and then takes its share. Who lays out a part changes no byte."""
    waiting = deque(sorted(range(len(pages)), key=lambda index: -pages[index].count("<")))
    done: dict[int, Printed] = {}

    def lay_out_here(index: int) -> None:
        if len(pages) > 1:
            progress(f"Laying out the PDF: {len(done)} of {len(pages)} parts done")
        done[index] = lay_out(pages[index])

    def feed(worker: subprocess.Popen[bytes]) -> None:
        assert worker.stdin is not None
        assert worker.stdout is not None
        with contextlib.suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            if worker.stdout.read(len(_READY)) == _READY:
                for index in _taken(waiting):
                    pickle.dump(pages[index], worker.stdin)
                    worker.stdin.flush()
                    done[index] = pickle.load(worker.stdout)
        worker.kill()

    with contextlib.ExitStack() as stack:
        feeders = []
        for _ in range(min(processes(), len(pages)) - 1):
            with contextlib.suppress(OSError):
                feeder = threading.Thread(target=feed, args=[stack.enter_context(_worker())])
                feeder.daemon = True
                feeder.start()
                feeders.append(feeder)
        meanwhile()
        for index in _taken(waiting):
            lay_out_here(index)
        for feeder in feeders:
            while len(done) < len(pages) and feeder.is_alive():
                feeder.join(0.05)
    # What a worker failed at is done here, where a fault of the page gives its own message.
    for index in range(len(pages)):
        if index not in done:
            lay_out_here(index)
    return [done[index] for index in range(len(pages))]


def _taken(waiting: deque[int]) -> Iterator[int]:
    with contextlib.suppress(IndexError):
        while True:
            yield waiting.popleft()


@contextlib.contextmanager
def _worker() -> Iterator[subprocess.Popen[bytes]]:
    worker = subprocess.Popen(
        [sys.executable or "", "-P", "-m", "calc.report.printing.workers"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    try:
        yield worker
    finally:
        worker.kill()
        worker.wait()
        for pipe in filter(None, (worker.stdin, worker.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()


def _serve() -> None:
    """Answers each page with its layout, until the parent closes the pipe or dies."""
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    if pango_loads():
        answers.write(_READY)
        while True:
            answers.flush()
            pickle.dump(lay_out(pickle.load(sys.stdin.buffer)), answers)


if __name__ == "__main__":
    _serve()
