"""Writing a package's files, so that a failure leaves the earlier ones whole."""

from __future__ import annotations

from collections.abc import Callable, Collection
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from calc.files import replace_all
from calc.ledger.storage.results import results_json
from calc.studies.analysis import Analysis

if TYPE_CHECKING:
    from calc.report.edition import Edition

FORMATS = ("pdf", "html", "json", "xlsx")


class Written(NamedTuple):
    paths: list[Path]
    shortfall: str = ""  # why a format that was asked for is missing


def write_package(
    ledger: Analysis,
    edition: Edition,
    folder: Path,
    stem: str,
    formats: Collection[str],
    progress: Callable[[str], None],
) -> Written:
    made, shortfall = package_files(ledger, edition, formats, progress)
    files = {folder / f"{stem}.{suffix}": content for suffix, content in made.items()}
    replace_all(files)
    earlier = folder / f"{stem}.pdf"
    stale = f"\n{earlier} is from an earlier run." if bool(shortfall) and earlier.exists() else ""
    return Written(list(files), shortfall + stale)


def package_files(
    ledger: Analysis, edition: Edition, formats: Collection[str], progress: Callable[[str], None]
) -> tuple[dict[str, bytes], str]:
    """By format; and why the PDF is missing, if it is."""
    made, shortfall = {}, ""
    if "json" in formats:
        made["json"] = results_json(ledger).encode()
    if "xlsx" in formats:
        from calc.report.checking.workbook import package_workbook

        progress("Writing the workbook")
        made["xlsx"] = package_workbook(ledger)
    if "html" in formats or "pdf" in formats:
        from calc.report.html import Pages
        from calc.report.pdf import NoPdf, package_pdf
        from calc.studies.sensitivity import sensitivity

        progress("Typesetting, and drawing the figures")
        pages = Pages(ledger, edition, sensitivity(ledger.bridge.case))
        if "html" in formats:
            made["html"] = pages.for_screen().encode()
        if "pdf" in formats:
            progress("Laying out the PDF")
            try:
                made["pdf"] = package_pdf(pages)
            except NoPdf as error:
                shortfall = str(error)
    return made, shortfall
