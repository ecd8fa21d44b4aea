"""Laying out the parts on several cores."""

from __future__ import annotations

import contextlib
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence

from calc.report.printing.sheets import Printed
from calc.report.printing.weasy import lay_out, pango_loads
from calc.report.processes import processes, worker

_READY = b"ready"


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

    def feed(process: subprocess.Popen[bytes]) -> None:
        assert process.stdin is not None
        assert process.stdout is not None
        with contextlib.suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            if process.stdout.read(len(_READY)) == _READY:
                for index in _taken(waiting):
                    pickle.dump(pages[index], process.stdin)
                    process.stdin.flush()
                    done[index] = pickle.load(process.stdout)
        process.kill()

    with contextlib.ExitStack() as stack:
        feeders = []
        for _ in range(min(processes(), len(pages)) - 1):
            with contextlib.suppress(OSError):
                feeder = threading.Thread(target=feed, args=[stack.enter_context(worker(__name__))])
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
