"""`batch`."""

from __future__ import annotations

import datetime
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import partial
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from calc.cli.common import Exit, chosen_formats, fail, named_errors, say, writing

_MOST_SHOWN = 20


def batch(
    source: Annotated[
        Path,
        typer.Argument(
            metavar="DIR", help="A folder of cases; or, with --base, a CSV file or a workbook."
        ),
    ],
    out: Annotated[
        Path,
        typer.Option(
            metavar="OUT", help="The folder to write to. Give the same folder again to resume."
        ),
    ],
    base: Annotated[
        Path | None,
        typer.Option(
            metavar="CASE.toml", help="The base case, which each row of the table changes."
        ),
    ] = None,
    packages: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="Packages to write: any of pdf, html and xlsx, with commas."
        ),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="How many workers to run on this machine. [default: all cores]"),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    no_solid: Annotated[
        bool, typer.Option("--no-solid", help="Find stresses at spalls by plane sections alone.")
    ] = False,
) -> None:
    """Rate every case in a folder, or every row of a table, and write a summary."""
    from calc.batch import pools
    from calc.batch.jobs import in_folder, in_table
    from calc.batch.run import Batch
    from calc.batch.worker import Order

    formats = {"json", *(chosen_formats("--packages", packages) if packages else ())}
    if jobs and scheduler:
        fail(
            Exit.BAD_INPUT,
            "--jobs: cannot be used with --scheduler, because a cluster has its own workers.",
        )
    if source.is_dir() if base else source.is_file():
        fail(
            Exit.BAD_INPUT,
            f"{source}: give a folder of cases, or else a table with --base CASE.toml.",
        )
    remarks: list[str] = []
    with named_errors(source):
        cases = in_table(source, base, remarks.append) if base else in_folder(source)
        with redirect_stdout(sys.stderr):
            say(*_first([f"{source}: {remark}" for remark in remarks], "index.html"))
        pool = (
            partial(pools.cluster, scheduler)
            if scheduler
            else partial(pools.local, jobs or pools.cores())
        )
        order = Order(frozenset(formats), datetime.date.today().isoformat(), solid=not no_solid)
        work = Batch(cases, out, order, remarks)
        with writing(out), _bar(len(cases)) as advance:
            work.run(pool, advance)
    say(str(out / "summary.csv"), str(out / "index.html"))
    errors = work.errors
    print(
        f"Cases: {len(cases)}. Already done: {work.kept}. With errors: {len(errors)}.",
        file=sys.stderr,
    )
    if errors:
        lines = [f"{name}: {line}" for name, error in errors for line in error.splitlines()]
        fail(Exit.BAD_INPUT, "\n".join(_first(lines, "the summary")))


def _first(lines: list[str], place_of_all: str) -> list[str]:
    if len(lines) <= _MOST_SHOWN:
        return lines
    return [*lines[:_MOST_SHOWN], f"The other {len(lines) - _MOST_SHOWN:,} are in {place_of_all}."]


@contextmanager
def _bar(total: int) -> Iterator[Callable[[], None]]:
    """On a terminal; elsewhere, a line at each tenth."""
    if not sys.stderr.isatty():
        done = count(1)

        def advance() -> None:
            if 10 * (now := next(done)) // total > 10 * (now - 1) // total:
                print(f"{now} of {total} ...", file=sys.stderr)

        yield advance
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(
        *Progress.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True)
    ) as bar:
        yield partial(bar.advance, bar.add_task("Rating", total=total))
