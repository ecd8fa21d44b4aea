"""The package as a PDF, laid out by WeasyPrint."""

from __future__ import annotations

import contextlib
import gc
import html
import io
import platform
import re
from collections.abc import Iterator
from importlib import resources
from typing import Any

from calc.files import AssetError
from calc.ledger.text import listed
from calc.report.assets import issue_time
from calc.report.edition import Seal
from calc.report.html import Pages
from calc.report.sealing.envelope import attachments
from calc.report.typesetting import fonts

_PANGO = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "Darwin": "brew install pango",
    "Windows": "pacman -S mingw-w64-x86_64-pango (in MSYS2, from msys2.org)",
}
_NEEDS_MARKERS = re.compile(r"float\s*:\s*footnote|\bnote\(|list-item", re.IGNORECASE)


class NoPdf(RuntimeError):
    """This machine cannot make the PDF. The message says what it lacks."""


def install_command() -> str:
    names = [platform.system()]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        names += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_PANGO[name] for name in names if name in _PANGO), _PANGO["debian"])


def package_pdf(pages: Pages, seal: Seal | None = None) -> bytes:
    """PDF/A-3b, with the case and the results attached. The same pages give the same bytes."""
    weasyprint, ledger = _weasyprint(), pages.ledger
    unsealed, page = pages.for_print(), pages.for_print(seal)
    if missing := fonts.unprintable(html.unescape(page), pages.edition.firm.fonts):
        needed = listed(sorted({*map(fonts.font_for, missing)}))
        raise NoPdf(
            f"The PDF was not written: its fonts lack {missing[:20]!r}. Put a font such as {needed} in "
            'the folder of --firm, and name it in firm.toml: fonts = ["its file"].'
        )
    # The package holds all that it needs, so no file or address may be read for it.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    when = issue_time(ledger.project)
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(attachment.content),
            name=attachment.name,
            description=attachment.description,
            relationship=attachment.relationship,
            created=when,
            modified=when,
        )
        for attachment in attachments(ledger, pages.edition, unsealed, seal)
    ]
    try:
        with _collector_paused():
            pdf: bytes = _lean_html(page, fetcher).write_pdf(
                font_config=weasyprint.text.fonts.FontConfiguration(),
                pdf_variant="pdf/a-3b",
                attachments=attached,
            )
    except weasyprint.urls.FatalURLFetchingError as error:
        raise AssetError(f"A template asks for something outside the package: {error}") from None
    return pdf


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints its own advice before raising
            import weasyprint
    except OSError as error:
        words = "The PDF was not written: the Pango library does not load. Install it, then run this again:"
        raise NoPdf(f"{words}\n    {install_command()}") from error
    return weasyprint


def _lean_html(page: str, fetcher: Any) -> Any:
    """WeasyPrint's own stylesheet gives every element a list marker and the marks of a footnote.

    Their styles take a third of the memory. Only `li` keeps one, unless a firm's CSS may need more.
    """
    weasyprint = _weasyprint()
    document = weasyprint.HTML(string=page, url_fetcher=fetcher)
    if not _NEEDS_MARKERS.search(page):
        defaults = (resources.files("weasyprint.css") / "html5_ua.css").read_text("utf-8")
        lean = weasyprint.CSS(string=re.sub(r"(?m)^::", "li::", defaults))
        document._ua_stylesheets = lambda forms=False: [lean]
    return document


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes millions of objects that all stay alive; looking for garbage among them is waste."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # with the next line, ages them all, or the very next collection would scan them
        gc.unfreeze()
        if was_enabled:
            gc.enable()
