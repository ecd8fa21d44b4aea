"""Where the jobs run. Only a few are out at a time, so that memory does not grow with the batch."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from itertools import chain, islice
from typing import TypeAlias

from calc.batch.jobs import Job, Listed
from calc.batch.worker import Order, Outcome, failed, rate
from calc.files import AssetError

Pool: TypeAlias = Callable[[], AbstractContextManager[tuple[Executor, int]]]  # with its workers
Task: TypeAlias = tuple[Listed, Job]
_PATIENCE = 20  # seconds, for a cluster to answer


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local(workers: int) -> Iterator[tuple[Executor, int]]:
    pool = ProcessPoolExecutor(
        min(workers, 61), multiprocessing.get_context("spawn"), _settle_in
    )  # Windows's most
    try:
        yield pool, workers
    except BaseException:
        for child in multiprocessing.active_children():
            child.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _settle_in() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()
    gc.freeze()
    gc.set_threshold(200_000, 2, 2)  # seldom, but soon enough to free each ledger


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise AssetError(
            '--scheduler: needs Dask. Install it with: pip install "girdercalc[dask]"'
        ) from None
    try:
        client = Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise AssetError(f"--scheduler: {address} cannot be reached: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            raise AssetError(f"--scheduler: {address} has no workers.") from None
        yield client.get_executor(pure=False), sum(client.nthreads().values())


def outcomes(pool: Pool, tasks: Iterator[Task], order: Order) -> Iterator[tuple[Task, Outcome]]:
    """As they finish. Jobs that are out when a worker dies are tried again, each on its own."""
    while first := [*islice(tasks, 1)]:
        lost: list[Task] = []
        with pool() as (executor, workers):
            yield from _until_broken(executor, 2 * workers + 1, chain(first, tasks), order, lost)
        for task in lost:
            again: list[Task] = []
            with pool() as (executor, _):
                yield from _until_broken(executor, 1, iter([task]), order, again)
            if again:
                words = "its worker died, twice. It may have run out of memory, or may not have girdercalc."
                yield task, failed(task[1], words, final=False)


def _until_broken(
    executor: Executor, most: int, tasks: Iterator[Task], order: Order, lost: list[Task]
) -> Iterator[tuple[Task, Outcome]]:
    out: dict[Future[Outcome], Task] = {}
    while True:
        for task in islice(tasks, 0 if lost else most - len(out)):
            try:
                out[executor.submit(rate, task[1], order)] = task
            except RuntimeError:  # the pool is broken already
                lost.append(task)
                break
        if not out:
            return
        for future in wait(out, return_when=FIRST_COMPLETED).done:
            task = out.pop(future)
            if future.cancelled() or future.exception():
                lost.append(task)
            else:
                yield task, future.result()
