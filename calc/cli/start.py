"""`init`, `catalog`, `schema` and `sketch`."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc.cli.common import CaseFile, Exit, FirmFolder, Out, fail, folder_for, opened, say, writing

if TYPE_CHECKING:
    from calc.catalog.listing import CatalogPage

_KINDS = ("bottom", "top", "end", "none")
_SCHEMA = "girdercalc.schema.json"


def init(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[CASE.toml]", help="[default: case.toml, or the example's name]"),
    ] = None,
    shape: Annotated[
        str | None, typer.Option(metavar="NAME", help="The girder's shape. [default: AASHTO III]")
    ] = None,
    damage: Annotated[
        str | None, typer.Option(metavar="KIND", help="bottom, top, end or none. [default: bottom]")
    ] = None,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="Copy one of the examples, such as B-20-157.")
    ] = None,
) -> None:
    """Write a starter case file. An existing file is never overwritten."""
    from calc.report.assets import shipped

    if example and (shape or damage):
        fail(
            Exit.BAD_INPUT,
            "--example: cannot be used with --shape or --damage. An example has its own.",
        )
    if example:
        examples = {file.stem: file for file in sorted(shipped("inputs").glob("*.toml"))}
        chosen = examples[_chosen("--example", example.removesuffix(".toml"), examples)]
        file, text = file or Path(chosen.name), chosen.read_text("utf-8")
    else:
        file, text = (
            file or Path("case.toml"),
            _first_case(shape or "AASHTO III", damage or "bottom"),
        )
    if file.exists() or file.is_symlink():
        fail(Exit.BAD_INPUT, f"{file}: already exists, and was not changed. Give another name.")
    with writing(file):
        _create(file, text)
        if not example:
            with suppress(FileExistsError):
                _create(file.with_name(_SCHEMA), _schema())
    say(str(file))


def _create(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8") as file:
        file.write(text)


def _chosen(option: str, word: str, choices: Collection[str]) -> str:
    from calc.case.fields import option as one_of

    try:
        return str(one_of("", choices).read(word))
    except ValueError as error:
        fail(Exit.BAD_INPUT, f"{option}: {error}")


def _first_case(shape: str, damage: str) -> str:
    import jinja2

    from calc.case.starter import starter
    from calc.catalog.shapes import SHAPES
    from calc.report.assets import shipped

    source = (shipped("templates") / "case.toml").read_text("utf-8")
    template: jinja2.Template = jinja2.Template(
        source, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    return template.render(
        starter(_chosen("--shape", shape, SHAPES)), damage=_chosen("--damage", damage, _KINDS)
    )


def _schema() -> str:
    from calc.case.schema import case_schema

    return json.dumps(case_schema(), indent=1) + "\n"


def schema() -> None:
    """Print the case file's JSON Schema, for an editor."""
    print(_schema(), end="")


def catalog(
    part: Annotated[
        str | None,
        typer.Argument(
            metavar="[PART]", help="shapes, strands, bars, materials or vehicles. [default: all]"
        ),
    ] = None,
) -> None:
    """List the shapes, strands, materials and vehicles, with their sources."""
    from calc.catalog.listing import LISTINGS

    names = [_chosen("PART", part, LISTINGS)] if part else LISTINGS
    print("\n\n".join("\n".join(_lines(LISTINGS[name]())) for name in names))


def _lines(listing: CatalogPage) -> Iterator[str]:
    def shown(cell: str | float | None) -> str:
        return cell if isinstance(cell, str) else "" if cell is None else f"{cell:,.6g}"

    table = [listing.headings, *([*map(shown, row)] for row in listing.rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    pads = [str.ljust if isinstance(cell, str) else str.rjust for cell in listing.rows[0]]
    yield listing.title
    for cells in table:
        yield "  ".join(
            pad(cell, width) for pad, cell, width in zip(pads, cells, widths, strict=True)
        ).rstrip()
    yield from listing.sources


def sketch(
    case: CaseFile,
    out: Out = None,
    firm: FirmFolder = None,
    port: Annotated[
        int,
        typer.Option(
            min=0,
            max=65535,
            help="The port to listen on. [default: any that is free]",
            show_default=False,
        ),
    ] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    """Draw the damage and its repair on a local page, and see the ratings update."""
    with opened(case) as read:
        if read.laboratory:
            fail(
                Exit.BAD_INPUT,
                f"{case}: laboratory: a laboratory beam carries no traffic, so the sketch page "
                "has no ratings to show.",
            )
        if not read.location:
            fail(
                Exit.BAD_INPUT,
                f"{case}: location: the case has none. Add a [[location]] at which to draw the damage.",
            )
    from calc.sketch.server import listen, serve

    try:
        door = listen(port)
    except OSError as error:
        fail(Exit.BAD_INPUT, f"--port: cannot listen on {port}: {error.strerror}.")
    serve(door, case, folder_for(case, out), firm, browser)
