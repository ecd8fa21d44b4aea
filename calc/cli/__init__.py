"""The `girdercalc` command. The heavy libraries load inside the commands that need them."""

import gc
import os
import sys
import warnings
from typing import Annotated

import typer

from calc.cli import check, decide, importing, inventory, package, seal, start
from calc.version import VERSION

app = typer.Typer(
    help="Calculation packages for damaged and repaired prestressed bridge girders.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    start.init,
    start.sketch,
    package.run,
    package.report,
    decide.design,
    decide.sweep,
    inventory.batch,
    check.trace,
    check.verify,
    check.diff,
    seal.seal,
    seal.countersign,
    start.catalog,
    start.schema,
):
    app.command()(command)
app.command("import")(importing.import_model)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"girdercalc {VERSION}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a narrow locale must not lose a result
    # Notices between our libraries are nothing that a user can act on.
    warnings.filterwarnings("ignore", "DSA is deprecated")
    # Or pydantic searches every installed package for plug-ins, which have no business with a case.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Our matrices are small, and idle threads spin.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Imports and ledgers are many objects that all stay alive, so frequent collection is waste.
    gc.set_threshold(200_000, 50, 50)
    # Once it has freed a block this large, glibc keeps the memory of our arrays for the next ones.
    bytes(2**24)
    try:
        app(prog_name="girdercalc")
    finally:
        gc.freeze()
