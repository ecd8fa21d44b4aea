"""The package as a PDF, laid out by WeasyPrint or, where Pango does not load, by a browser."""

from __future__ import annotations

import contextlib
import html
import os
import platform
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from calc.ledger.text import listed
from calc.report.assets import issue_time
from calc.report.edition import Seal
from calc.report.firm import Firm
from calc.report.printing import stamps, weasy
from calc.report.printing.installed import BROWSER, browsers
from calc.report.printing.parts import cut
from calc.report.printing.sheets import Layout, NoPdf
from calc.report.printing.workers import lay_out_all
from calc.report.sealing.envelope import Attachment, attachments
from calc.report.typesetting import fonts

if TYPE_CHECKING:
    from calc.report.html import Pages

__all__ = ["NoPdf", "install_command", "package_pdf"]

ENGINE = "GIRDERCALC_PDF_ENGINE"
_PANGO = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "Darwin": "brew install pango",
    "Windows": "pacman -S mingw-w64-x86_64-pango (in MSYS2, from msys2.org)",
}
Progress: TypeAlias = Callable[[str], None]


def install_command() -> str:
    names = [platform.system()]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        names += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_PANGO[name] for name in names if name in _PANGO), _PANGO["debian"])


def package_pdf(
    pages: Pages,
    seal: Seal | None = None,
    progress: Progress | None = None,
    meanwhile: Callable[[], object] | None = None,
) -> bytes:
    """With the case and the results attached. The same pages and engine give the same bytes.

    `meanwhile` is other work, which is done once, while the other cores start on the layout.
    It may not have been done if this raises.
    """
    tell, ledger, page = progress or (lambda _: None), pages.ledger, pages.for_print(seal)
    if missing := fonts.unprintable(html.unescape(page), pages.edition.firm.fonts):
        needed = listed(sorted({*map(fonts.font_for, missing)}))
        raise NoPdf(
            f"The PDF was not written: its fonts lack {missing[:20]!r}. Put a font such as {needed} in "
            'the folder of --firm, and name it in firm.toml: fonts = ["its file"].'
        )

    @cache
    def other_work() -> list[Attachment]:
        if meanwhile:
            meanwhile()
        return attachments(ledger, pages.edition, pages.for_print(), seal)

    if found := _browsers_to_use():
        layout = _by_browser(page, found, tell)
    else:
        layout = _by_weasyprint(page, pages.edition.firm, tell, other_work)
    from calc.report.printing.binding import bind

    return bind(layout, other_work(), issue_time(ledger.project))


def _browsers_to_use() -> list[Path]:
    """None, if WeasyPrint is to do the work."""
    engine = os.environ.get(ENGINE, "").strip().lower()
    if engine not in ("", "weasyprint", "browser"):
        raise NoPdf(f"The PDF was not written: {ENGINE} is {engine}. Use weasyprint or browser.")
    if engine != "browser" and weasy.pango_loads():
        return []
    if engine != "weasyprint" and (found := browsers()):
        return found
    get_browser = f"Install Microsoft Edge or Google Chrome, or set {BROWSER} to its path."
    lack = {
        "browser": f"no browser was found. {get_browser}",
        "weasyprint": f"the Pango library does not load. Install it:\n    {install_command()}",
        "": f"it needs a browser or the Pango library, and neither was found. {get_browser} "
        f"Or install Pango:\n    {install_command()}",
    }
    raise NoPdf(f"The PDF was not written: {lack[engine]}")


def _by_weasyprint(
    page: str, firm: Firm, tell: Progress, meanwhile: Callable[[], object]
) -> Layout:
    cut_page = cut(page)
    if len(cut_page.parts) == 1 or _has_own_styles(firm):
        return Layout([weasy.lay_out(page)])
    styles = stamps.styles("parts")
    part_pages = [cut_page.page(part, styles) for part in stamps.with_room(cut_page)]
    blank = stamps.blank_title_block(cut_page)
    parts = lay_out_all([*part_pages, blank] if blank else part_pages, tell, meanwhile)
    title_block = parts.pop() if blank else None
    sheets = [sheet for part in parts for sheet in part.sheets]
    tell(f"Numbering the {len(sheets)} sheets")
    stamped = weasy.lay_out(stamps.stamps_for_weasyprint(cut_page, sheets, title_block))
    return Layout(parts, stamped.pdf, title_block.pdf if title_block else None)


def _has_own_styles(firm: Firm) -> bool:
    """They may count or carry something from sheet to sheet, which parts laid out apart would lose."""
    if firm.templates is None:
        return False
    return any(firm.templates.rglob("*.css")) or any(
        b"<style" in template.read_bytes().lower() for template in firm.templates.rglob("*.html")
    )


def _by_browser(page: str, found: list[Path], tell: Progress) -> Layout:
    """A firm's policy may forbid one browser to run unseen, so each is tried in turn."""
    from calc.report.printing import browser, headless

    cut_page, failures = cut(page), []
    for program in found:
        try:
            tell(f"Printing with {program.stem}, so the PDF will not be PDF/A")
            printed = browser.lay_out(program, cut_page)
            tell(f"Numbering the {len(printed.sheets)} sheets")
            blanks = stamps.stamps_for_browser(cut_page, printed.sheets)
            return Layout([printed], headless.print_to_pdf(program, blanks))
        except headless.BrowserFailed as failure:
            failures.append(f"{program} {failure}")
    raise NoPdf(
        f"The PDF was not written: {'; '.join(failures)}. Set {BROWSER} to the path of another "
        f"Edge or Chrome, or install the Pango library:\n    {install_command()}"
    )
