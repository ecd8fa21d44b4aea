"""What cannot be printed until every sheet is counted: title blocks, and the contents' numbers.

The parts leave room for these, and mark it with links, whose boxes every engine reports. The stamps
are then laid out on blank sheets, which the binding lays over the printed ones.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from urllib.parse import unquote

from calc.report.assets import shipped
from calc.report.printing.parts import CutPage
from calc.report.printing.sheets import Link, Point, Printed, Sheet

MARK = "girdercalc:"  # begins the address of a link that only measures
_PAGE_AREA, _SHEET_OF = f"{MARK}page-area", f"{MARK}sheet-of/"
_THIS_SHEET = f"{MARK}this-sheet"
_SHEET_CELL = '<td class="sheet"></td>'
_CONTENTS = re.compile(r"(?s)<nav\b.*?</nav>")
_ENTRY = re.compile(r'(?s)(<a\b[^>]*\bhref="#([^"]+)"[^>]*>)(.*?)</a>')
_NUMBER_WIDTH = 2  # of `.sheet-number`, in ems


def styles(*names: str) -> str:
    folder = shipped("templates") / "printing"
    return "".join((folder / f"{name}.css").read_text("utf-8") for name in names)


def with_room(page: CutPage) -> list[str]:
    """The parts, with a blank for each sheet number of the contents."""
    entry = rf'\1<span>\3</span></a><a class="sheet-number" href="{_SHEET_OF}\2"></a>'
    parts = list(page.parts)
    if "target-counter" in page.head:
        parts = [_CONTENTS.sub(lambda nav: _ENTRY.sub(entry, nav[0]), part) for part in parts]
    parts[0] += f'<a class="page-area" href="{_PAGE_AREA}"></a>'
    return parts


def blank_title_block(page: CutPage) -> str | None:
    """A sheet with just the title block, and a blank for its number. One layout serves every sheet.

    None, if a firm's title block has no cell like ours for the number.
    """
    if page.title_block.count(_SHEET_CELL) != 1:
        return None
    blank = f'<td><a class="sheet-number" href="{_THIS_SHEET}"></a></td>'
    return page.page(page.title_block.replace(_SHEET_CELL, blank), styles("parts", "stamps"))


def stamps_for_weasyprint(
    page: CutPage, sheets: Sequence[Sheet], title_block: Printed | None
) -> str:
    """Without a `title_block` that is laid out already, the page's runs in every sheet's margin."""
    _, area = page_area(sheets)
    corner, numbers = (area.left, area.top), _sheet_of(sheets)
    links = title_block.sheets[0].links if title_block else []
    cells = [link for link in links if link.target == _THIS_SHEET]
    body = "" if title_block else page.title_block
    for number, sheet in enumerate(sheets, 1):
        label = "".join(
            _filled(cell, f"Sheet {number} of {len(sheets)}", corner, "left") for cell in cells
        )
        body += f'<div class="stamp">{label}{_numbers(sheet, numbers, corner)}</div>'
    return page.page(body, styles("parts", "stamps"))


def stamps_for_browser(page: CutPage, sheets: Sequence[Sheet]) -> str:
    """A browser has no running elements, so each sheet has no margin, and a title block of its own."""
    height, area = page_area(sheets)
    numbers = _sheet_of(sheets)
    margin = (
        f"left: {area.left:.2f}pt; width: {area.right - area.left:.2f}pt; "
        f"height: {height - area.top:.2f}pt"
    )
    blanks = "".join(
        f'<div class="stamp" style="counter-reset: page {number} pages {len(sheets)}">'
        f'<div class="top-margin" style="{margin}">{page.title_block}</div>'
        f"{_numbers(sheet, numbers, (0, sheet.height))}</div>"
        for number, sheet in enumerate(sheets, 1)
    )
    return page.page(blanks, styles("parts", "stamps", "browser", "browser-stamps"))


def page_area(sheets: Sequence[Sheet]) -> tuple[float, Link]:
    """A sheet's height, and a box along the top of the area within its margins."""
    return next(
        (sheet.height, link)
        for sheet in sheets
        for link in sheet.links
        if link.target == _PAGE_AREA
    )


def _sheet_of(sheets: Sequence[Sheet]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for number, sheet in enumerate(sheets, 1):
        for anchor in sheet.anchors:
            numbers.setdefault(anchor, number)
    return numbers


def _numbers(sheet: Sheet, numbers: dict[str, int], corner: Point) -> str:
    return "".join(
        _filled(
            blank, numbers.get(unquote(blank.target.removeprefix(_SHEET_OF)), ""), corner, "right"
        )
        for blank in sheet.links
        if blank.target.startswith(_SHEET_OF)
    )


def _filled(blank: Link, words: str | int, corner: Point, side: str) -> str:
    """Placed from the upper left `corner` of its stamp. A blank's width gives the size of its type."""
    left, top = corner
    size = (blank.right - blank.left) / _NUMBER_WIDTH
    return (
        f'<span class="sheet-number" style="left: {blank.left - left:.2f}pt; '
        f'top: {top - blank.top:.2f}pt; font-size: {size:.2f}pt; text-align: {side}">{words}</span>'
    )
