"""Laying out one page with WeasyPrint."""

from __future__ import annotations

import contextlib
import gc
import io
import re
from collections.abc import Iterator
from functools import cache
from importlib import resources
from typing import Any

from calc.files import AssetError
from calc.report.printing.sheets import Bookmark, Link, Point, Printed, Sheet

_NEEDS_MARKERS = re.compile(r"float\s*:\s*footnote|\bnote\(|list-item", re.IGNORECASE)
_POINTS_PER_PIXEL = 0.75


def pango_loads() -> bool:
    try:
        _weasyprint()
    except OSError:
        return False
    return True


def lay_out(page: str) -> Printed:
    """As PDF/A-3b."""
    weasyprint = _weasyprint()
    try:
        with _collector_paused():
            return _printed(page)
    except weasyprint.urls.FatalURLFetchingError as error:
        raise AssetError(f"A template asks for something outside the package: {error}") from None


def _printed(page: str) -> Printed:
    weasyprint = _weasyprint()
    # The package holds all that it needs, so no file or address may be read for it.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    html = weasyprint.HTML(string=page, url_fetcher=fetcher)
    if not _NEEDS_MARKERS.search(page):
        _use_lean_defaults(html)
    fonts = weasyprint.text.fonts.FontConfiguration()
    document = html.render(font_config=fonts, pdf_variant="pdf/a-3b")
    sheets = [_sheet(laid_out) for laid_out in document.pages]
    for laid_out in document.pages:  # the binding writes these
        laid_out.links, laid_out.anchors, laid_out.bookmarks = [], {}, []
    return Printed(document.write_pdf(pdf_variant="pdf/a-3b"), sheets)


def _sheet(laid_out: Any) -> Sheet:
    def point(x: float, y: float) -> Point:
        return x * _POINTS_PER_PIXEL, (laid_out.height - y) * _POINTS_PER_PIXEL

    links = [
        Link(
            f"#{target}" if kind == "internal" else target, *point(left, bottom), *point(right, top)
        )
        for kind, target, (left, top, right, bottom), *_ in laid_out.links
        if kind in ("internal", "external")
    ]
    return Sheet(
        laid_out.height * _POINTS_PER_PIXEL,
        links,
        {name: point(*box[:2]) for name, box in laid_out.anchors.items()},
        [Bookmark(level, label, point(*place)) for level, label, place, *_ in laid_out.bookmarks],
    )


def _weasyprint() -> Any:
    with contextlib.redirect_stdout(io.StringIO()):  # it prints its own advice before raising
        import weasyprint
    return weasyprint


def _use_lean_defaults(html: Any) -> None:
    """WeasyPrint's own stylesheet gives every element a list marker and the marks of a footnote.

    Their styles take a third of the memory, and only `li` needs one. No public way drops them, so
    where the private one is not as we know it, the same sheets are laid out with them.
    """
    with contextlib.suppress(AttributeError, ImportError, OSError, TypeError):
        if len(html._ua_stylesheets()) == 1:
            lean = _lean_defaults()
            html._ua_stylesheets = lambda *_, **__: [lean]


@cache
def _lean_defaults() -> Any:
    defaults = (resources.files("weasyprint.css") / "html5_ua.css").read_text("utf-8")
    return _weasyprint().CSS(string=re.sub(r"(?m)^::", "li::", defaults))


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that live until it ends. They are then freed at one go."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)  # all that the layout made is still in the youngest generation
        if was_enabled:
            gc.enable()
