"""Laying out the package with Edge, Chrome or Chromium, where WeasyPrint cannot run."""

from __future__ import annotations

import html
import io
import re
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.reader import PdfFileReader

from calc.files import AssetError
from calc.report.printing.copying import pages_of
from calc.report.printing.headless import BrowserFailed, print_to_pdf
from calc.report.printing.parts import CutPage
from calc.report.printing.sheets import Bookmark, Link, Printed, Sheet
from calc.report.printing.stamps import page_area, styles, with_room

_CORNER = "corner-of-the-page-area"
_GUTTERS = {"left": "18pt", "top": "6pt"}
_PAGE_RULE = re.compile(r"@page\s*\{([^{}]*)")
_MARGIN = re.compile(r"(?<![\w-])margin(?:-(left|top))?\s*:([^;!@]+)")
_LENGTH = re.compile(r"\w+\([^()]*\)|\S+")
_HEADING = re.compile(r"(?s)<h([12])\b([^>]*)>(.*?)</h\1>")
_ID = re.compile(r'<[^<>]*\sid="([^"]+)"')
_FIGURE = re.compile(r"(?s)<svg\b.*?</svg>")
_TAG = re.compile(r"<[^>]*>")
_STYLES = re.compile(r'(?is)<style\b.*?</style>|\sstyle="[^"]*"')
_ADDRESS = r"""["']?((?!data:)[a-z][a-z0-9+.-]*:[^\s"')>]+)"""
_FETCHED_BY_TAG = re.compile(rf"(?i)<(?:link\b[^<>]*\shref|[^<>]*\ssrc)={_ADDRESS}")
_FETCHED_BY_STYLE = re.compile(rf"(?i)(?:url\(|@import)\s*{_ADDRESS}")


def lay_out(browser: Path, page: CutPage) -> Printed:
    """All the parts at once, with room for the stamps."""
    _refuse_outside_files(page.head + page.title_block + "".join(page.parts))
    body, headings = _named_headings("".join(with_room(page)))
    body += f'<div class="page-area" id="{_CORNER}"></div>'
    # A browser reports where an id lies only if something links to it.
    ids = map(html.unescape, _ID.findall(_FIGURE.sub("", body)))
    body += f"<div hidden>{''.join(f'<a href=#{quote(name)}></a>' for name in ids)}</div>"
    pdf = print_to_pdf(browser, page.page(body, styles("parts", "browser") + _gutters(page.head)))
    try:
        sheets = _sheets(pdf)
    except (KeyError, StopIteration, ValueError, PdfError):  # such as a page that says "blocked"
        raise BrowserFailed("printed something other than the package") from None
    for sheet in sheets:
        sheet.bookmarks.extend(
            Bookmark(level, label, sheet.anchors[name])
            for name, level, label in headings
            if name in sheet.anchors
        )
    return Printed(pdf, sheets)


def _gutters(head: str) -> str:
    """The body takes some of the margins, since a browser cuts off whatever stands in them.

    Revision bars stand in the left one, and an exponent on a sheet's first line reaches into the top.
    """
    margins = {}
    for side, value in _MARGIN.findall(";".join(_PAGE_RULE.findall(head))):
        lengths = _LENGTH.findall(value)
        if side:
            margins[side] = value
        elif 1 <= len(lengths) <= 4:  # top, right, bottom and left, or fewer
            margins = {"top": lengths[0], "left": lengths[{1: 0, 4: 3}.get(len(lengths), 1)]}
    rules = "html { -webkit-box-decoration-break: clone; box-decoration-break: clone }"
    for side, gutter in _GUTTERS.items():
        if side in margins:
            rules += (
                f"@page {{ margin-{side}: calc({margins[side]} - {gutter}) }}"
                f"html {{ padding-{side}: {gutter} }} .page-area {{ {side}: {gutter} }}"
            )
    return rules


def _refuse_outside_files(page: str) -> None:
    """The browser would not fetch one, but it would leave a gap and say nothing."""
    found = _FETCHED_BY_TAG.search(page) or _FETCHED_BY_STYLE.search("".join(_STYLES.findall(page)))
    if found:
        raise AssetError(f"A template asks for something outside the package: {found[1]}")


def _named_headings(body: str) -> tuple[str, list[tuple[str, int, str]]]:
    """The body with an id on every h1 and h2; and the id, level and words of each."""
    headings, numbers = [], count(1)

    def named(heading: re.Match[str]) -> str:
        level, attributes, words = heading.groups()
        if found := _ID.match(heading[0]):
            name = html.unescape(found[1])
        else:
            name = f"heading-{next(numbers)}"
            attributes += f' id="{name}"'
        headings.append((name, int(level), html.unescape(_TAG.sub("", words)).strip()))
        return f"<h{level}{attributes}>{words}</h{level}>"

    return _HEADING.sub(named, body), headings


def _sheets(pdf: bytes) -> list[Sheet]:
    root: Any = PdfFileReader(io.BytesIO(pdf)).root
    sheets = {
        page.container_ref.idnum: Sheet(float(page["/MediaBox"][3]), _links(page), {}, [])
        for page in pages_of(root["/Pages"])
    }
    places = {
        unquote(name[1:]): [*list.__iter__(place.get_object())]
        for name, place in root["/Dests"].items()
    }
    # Chromium's destinations leave out the margins, and its links do not. One place is known as both.
    _, area = page_area(list(sheets.values()))
    _, _, left, top, *_ = places.pop(_CORNER)
    for name, (page, _, x, y, *_) in places.items():
        sheets[page.idnum].anchors[name] = area.left + float(x - left), area.top + float(y - top)
    return list(sheets.values())


def _links(page: Any) -> list[Link]:
    links = []
    for reference in page["/Annots"] if "/Annots" in page else ():  # noqa: SIM401 (get does not resolve)
        annotation = reference.get_object()
        if "/Dest" in annotation:
            target = "#" + unquote(annotation["/Dest"][1:])
        else:
            target = str(annotation["/A"]["/URI"])
        links.append(Link(target, *map(float, annotation["/Rect"])))
    return links
