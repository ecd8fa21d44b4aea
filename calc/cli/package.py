"""`run` and `report`."""

from __future__ import annotations

import gc
import sys
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc.cli.common import (
    CaseFile,
    Exit,
    FirmFolder,
    Out,
    Strict,
    chosen_formats,
    fail,
    folder_for,
    opened,
    progress,
    writing,
)
from calc.report.detail import Detail

if TYPE_CHECKING:
    from calc.report.edition import Edition
    from calc.studies.analysis import Analysis


def run(
    case: CaseFile,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the results, and nothing else.")
    ] = False,
    strict: Strict = False,
    detail: Annotated[
        Detail,
        typer.Option(help="The decision on one screen; or every rating, check and warning too."),
    ] = Detail.SHORT,
) -> None:
    """Calculate a case and print the decision."""
    ledger = analyzed(case)
    if as_json:
        from calc.ledger.storage.results import results_json

        sys.stdout.write(results_json(ledger))
    else:
        from calc.report.terminal import decision_text, summary_text

        print(summary_text(ledger) if detail is Detail.FULL else decision_text(ledger))
    _finish(ledger, strict)


def report(
    case: CaseFile,
    out: Out = None,
    formats: Annotated[
        str,
        typer.Option(
            "--format", metavar="LIST", help="Any of pdf, html, json and xlsx, with commas."
        ),
    ] = "pdf,html,json",
    since: Annotated[
        Path | None,
        typer.Option(
            metavar="OLD", help="An earlier PDF, results or case file: mark what has changed."
        ),
    ] = None,
    firm: FirmFolder = None,
    date: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="For a case with no date. [default: today]"),
    ] = None,
    strict: Strict = False,
    detail: Annotated[
        Detail,
        typer.Option(
            help="Each distinct calculation once; or every value. The HTML always has all."
        ),
    ] = Detail.SHORT,
) -> None:
    """Write the calculation package."""
    wanted = chosen_formats("--format", formats)
    folder = folder_for(case, out)
    with opened(case) as loaded, ExitStack() as stack:
        from calc.report.background import sensitivity_of

        has_sheets = "pdf" in wanted or "html" in wanted
        found = stack.enter_context(sensitivity_of(loaded)) if has_sheets else None
        from calc.report.output import write_package
        from calc.studies.analysis import analyze

        ledger = analyze(loaded, date.date().isoformat() if date else None)
        if since:
            _revise(ledger, since)
        edition = edition_of(ledger, case.parent, firm)._replace(detail=detail)
        with writing(folder), progress() as say:
            written = write_package(ledger, edition, folder, case.stem, wanted, say, found)
    for path in written.paths:
        print(path)
    counts = len(ledger.failed), len(ledger.checks), len(ledger.warnings)
    print("Failed checks: {} of {}. Warnings: {}.".format(*counts), file=sys.stderr)
    if written.shortfall:
        fail(Exit.NOT_WRITTEN, written.shortfall)
    _finish(ledger, strict)


def _revise(ledger: Analysis, since: Path) -> None:
    from calc.cli.files import results_in, stored
    from calc.ledger.storage.changes import revisions_since

    *_, before, now = ledger.revisions = revisions_since(results_in(since), stored(ledger))
    if before.label == now.label:
        print(
            f"Both packages are revision {now.label}: set project.revision in the case.",
            file=sys.stderr,
        )


def edition_of(ledger: Analysis, folder: Path | None, firm: Path | None) -> Edition:
    """The firm, and the photographs that the case names in `folder`."""
    from calc.report.edition import Edition
    from calc.report.firm import Firm, read_firm
    from calc.report.images import read_photograph

    photographs = (
        {
            photograph.file: read_photograph(folder, photograph.file)
            for photograph in ledger.photographs
        }
        if folder
        else {}
    )
    return Edition(read_firm(firm) if firm else Firm(), photographs)


def analyzed(path: Path, date: str | None = None) -> Analysis:
    with opened(path) as case:
        from calc.studies.analysis import analyze

        gc.freeze()  # what is loaded so far stays to the end
        return analyze(case, date)


def _finish(ledger: Analysis, strict: bool) -> None:
    if strict and ledger.failed:
        fail(Exit.CHECKS_FAIL, "Failed checks: " + ", ".join(check.id for check in ledger.failed))
