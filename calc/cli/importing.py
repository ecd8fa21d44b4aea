"""`import`."""

from pathlib import Path
from typing import Annotated

import typer

from calc.cli.common import Exit, fail, named_errors, say, writing


def import_model(
    model: Annotated[Path, typer.Argument(metavar="MODEL.pgs", help="A PGSuper project.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="CASE.toml", help="The case to write. [default: the model's name]"),
    ] = None,
    copy_designs: Annotated[
        bool,
        typer.Option(
            "--copy-designs",
            help="Give a girder with no strands the design of the nearest girder of its shape.",
        ),
    ] = False,
) -> None:
    """Write a case file from a PGSuper project. An existing file is never overwritten."""
    from calc.case import CaseError, load_case
    from calc.case.pgsuper import import_case

    out = out or Path(f"{model.stem}.toml")
    with writing(out):
        if out.exists() or out.is_symlink():
            fail(Exit.BAD_INPUT, f"{out}: already exists, and was not changed. Give another name.")
    with named_errors(model):
        text, notes = import_case(model, copy_designs)
    with writing(out):
        out.parent.mkdir(parents=True, exist_ok=True)
        with out.open("x", encoding="utf-8") as file:
            file.write(text)
    say("Approximated or left out:", *(f"- {note}" for note in notes))
    try:
        load_case(out)
    except CaseError as error:
        fail(
            Exit.BAD_INPUT,
            f"{error}\n{out}: was written, but cannot be rated until that is corrected.",
        )
    say(str(out))
