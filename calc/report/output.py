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
    from calc.studies.sensitivity import Sensitivity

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
    found: Callable[[], Sensitivity | None] | None = None,
) -> Written:
    made, shortfall = package_files(ledger, edition, formats, progress, found)
    files = {folder / f"{stem}.{suffix}": content for suffix, content in made.items()}
    replace_all(files)
    earlier = folder / f"{stem}.pdf"
    stale = f"\n{earlier} is from an earlier run." if bool(shortfall) and earlier.exists() else ""
    return Written(list(files), shortfall + stale)


def package_files(
    ledger: Analysis,
    edition: Edition,
    formats: Collection[str],
    progress: Callable[[str], None],
    found: Callable[[], Sensitivity | None] | None = None,
) -> tuple[dict[str, bytes], str]:
    """By format; and why the PDF is missing, if it is. `found` waits for a sensitivity that is under way."""
    made, shortfall = {}, ""
    if "json" in formats:
        made["json"] = results_json(ledger).encode()
    if "xlsx" in formats:
        from calc.report.checking.workbook import package_workbook

        progress("Writing the workbook")
        made["xlsx"] = package_workbook(ledger)
    if "html" in formats or "pdf" in formats:
        from calc.report.html import Pages, prepare
        from calc.report.pdf import NoPdf, package_pdf
        from calc.report.printing.weasy import pango_loads
        from calc.studies.sensitivity import sensitivity

        desk = None
        if found and "html" in formats:
            progress("Drawing the figures")
            desk = prepare(ledger)
        if found and "pdf" in formats:
            pango_loads()  # while there is time to spare
        progress("Finding what would change the decision")
        changes = found() if found else sensitivity(ledger.bridge.case)
        progress("Typesetting")
        pages = Pages(ledger, edition, changes)

        def for_screen() -> None:
            if "html" in formats and "html" not in made:
                made["html"] = pages.for_screen(desk).encode()

        if "pdf" in formats:
            progress("Laying out the PDF")
            try:
                made["pdf"] = package_pdf(pages, progress=progress, meanwhile=for_screen)
            except NoPdf as error:
                shortfall = str(error)
        for_screen()
    return made, shortfall
