"""What the commands share: their arguments, exit statuses, errors and progress."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

if TYPE_CHECKING:
    from calc.case import Case

CaseFile = Annotated[Path, typer.Argument(metavar="CASE.toml", help="The case file.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 if any check fails.")]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Where to write. [default: reports/<case>]")
]
LocationName = Annotated[
    str | None, typer.Option(metavar="NAME", help="One location. [default: all]")
]
FirmFolder = Annotated[
    Path | None,
    typer.Option(
        "--firm",
        metavar="DIR",
        envvar="GIRDERCALC_FIRM",
        help="A folder with firm.toml, and any templates.",
    ),
]


class Exit(IntEnum):
    CHECKS_FAIL = 1
    BAD_INPUT = 2
    SOLVER_FAILED = 3
    NOT_WRITTEN = 4


def say(*lines: str) -> None:
    """Print lines that may quote a stranger's file, without letting it drive the terminal."""
    for line in lines:
        print(_harmless(line))


def fail(status: Exit, message: str) -> NoReturn:
    print(*map(_harmless, message.split("\n")), sep="\n", file=sys.stderr)
    raise typer.Exit(status)


def _harmless(line: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line)


@contextmanager
def named_errors(path: Path) -> Iterator[None]:
    """Bad input, or a solver's failure, ends the command with a message and no traceback."""
    from calc.case import CaseError
    from calc.files import AssetError
    from calc.mechanics.roots import SolverError

    try:
        yield
    except (CaseError, AssetError) as error:
        fail(Exit.BAD_INPUT, str(error))
    except (SolverError, ArithmeticError) as error:
        fail(Exit.SOLVER_FAILED, f"{path}: the calculation failed: {error}.")


@contextmanager
def opened(path: Path) -> Iterator[Case]:
    from calc.case import load_case

    with named_errors(path):
        yield load_case(path)


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fail(Exit.NOT_WRITTEN, f"{error.filename2 or folder}: cannot be written: {error.strerror}.")


def folder_for(case: Path, out: Path | None) -> Path:
    return out or Path("reports", case.stem.strip(".") or "case")


def chosen_formats(option: str, typed: str) -> set[str]:
    from calc.report.output import FORMATS

    wanted = {name.strip().lower() for name in typed.split(",")}
    if unknown := sorted(wanted - set(FORMATS)):
        fail(Exit.BAD_INPUT, f'{option}: "{unknown[0]}" is not one of {", ".join(FORMATS)}.')
    return wanted


def chosen_locations(case: Case, name: str | None) -> list[str]:
    from calc.case.problems import quoted, suggestion

    names = [place.name for place in case.location]
    if not names:
        fail(Exit.BAD_INPUT, "location: the case has none, so it has no damage to work on.")
    if name is not None and name not in names:
        fail(
            Exit.BAD_INPUT,
            f"--location: {quoted(name)} is not in the case.{suggestion(name, names)}",
        )
    return [name] if name else names


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal; elsewhere, a line for each piece of work."""
    if not sys.stderr.isatty():
        yield lambda message: print(f"{message} ...", file=sys.stderr)
        return
    from rich.console import Console
    from rich.markup import escape

    with Console(stderr=True).status("Calculating") as status:
        yield lambda message: status.update(escape(message))
