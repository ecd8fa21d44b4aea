"""Binding the printed parts, their stamps and the attachments into one PDF."""

from __future__ import annotations

import datetime
import hashlib
import io
import zlib
from collections.abc import Sequence
from itertools import count
from pathlib import PurePath
from typing import Any

from pydyf import PDF, Array, Dictionary, Stream, String  # type: ignore[import-untyped]

from calc.report.printing.copying import SourcePdf
from calc.report.printing.navigation import add_bookmarks, add_links
from calc.report.printing.sheets import Layout, NoPdf
from calc.report.sealing.envelope import Attachment
from calc.version import VERSION

_PAGE_KEYS = "/MediaBox", "/TrimBox", "/BleedBox", "/Group"
_MEDIA_TYPES = {".json": "/application#2fjson", ".jpg": "/image#2fjpeg"}


def bind(layout: Layout, attachments: Sequence[Attachment], issued: datetime.datetime) -> bytes:
    """It claims PDF/A only if its first part does. Nothing that is added here breaks that claim."""
    pdf, numbers = PDF(), count()
    sources = [SourcePdf(part.pdf, pdf, next(numbers)) for part in layout.parts]
    originals = [(source, page) for source in sources for page in source.pages]
    overlays: list[dict[str, bytes]] = [{} for _ in originals]
    if layout.title_block:
        source = SourcePdf(layout.title_block, pdf, next(numbers))
        title_block = _form(pdf, source, source.pages[0])
        for overlay in overlays:
            overlay["TitleBlock"] = title_block
    if layout.stamps:
        source = SourcePdf(layout.stamps, pdf, next(numbers))
        if len(source.pages) != len(originals):
            raise NoPdf("The PDF was not written: the title block does not fit on its sheet.")
        for overlay, page in zip(overlays, source.pages, strict=True):
            overlay["Stamp"] = _form(pdf, source, page)
    pages = [
        _page(pdf, *original, overlay)
        for original, overlay in zip(originals, overlays, strict=True)
    ]
    sheets = [sheet for part in layout.parts for sheet in part.sheets]
    add_links(pdf, pages, sheets)
    add_bookmarks(pdf, pages, sheets)
    date = String(f"D:{issued:%Y%m%d%H%M%S}Z")
    _attach(pdf, attachments, date)
    _describe(pdf, sources[0], date)
    file = io.BytesIO()
    pdf.write(file, b"1.7", identifier=True, compress=True)
    return file.getvalue()


def _page(pdf: Any, source: SourcePdf, original: Any, overlay: dict[str, bytes]) -> Any:
    page = Dictionary(
        {"Type": "/Page", "Parent": pdf.pages.reference, **source.entries(original, *_PAGE_KEYS)}
    )
    ink, resources = source.copy(original.raw_get("/Contents")), original["/Resources"]
    page["Contents"], page["Resources"] = ink, Dictionary(source.entries(resources))
    if overlay:
        forms = source.entries(resources["/XObject"]) if "/XObject" in resources else {}
        page["Resources"]["XObject"] = Dictionary(forms | overlay)
        before = _added(pdf, Stream(["q"]))
        after = _added(pdf, Stream(["Q", *(f"/{name} Do" for name in overlay)]))
        page["Contents"] = Array([before, ink, after])
    pdf.add_page(page)
    return page


def _form(pdf: Any, source: SourcePdf, page: Any) -> bytes:
    """A whole sheet, as something that another sheet can draw."""
    ink = page["/Contents"]
    about = {
        "Type": "/XObject",
        "Subtype": "/Form",
        "BBox": source.copy(page["/MediaBox"]),
        **source.entries(page, "/Resources"),
        **source.entries(ink, "/Filter", "/DecodeParms"),
    }
    return _added(pdf, Stream([ink.encoded_data], about))


def _attach(pdf: Any, attachments: Sequence[Attachment], date: Any) -> None:
    tree, pdf.catalog["AF"] = Array(), Array()
    for name, content, description, relationship in attachments:
        checksum = hashlib.md5(content, usedforsecurity=False).hexdigest()
        facts = {
            "CheckSum": f"<{checksum}>",
            "Size": len(content),
            "CreationDate": date,
            "ModDate": date,
        }
        about = {
            "Type": "/EmbeddedFile",
            "Subtype": _MEDIA_TYPES.get(PurePath(name).suffix, "/application#2foctet-stream"),
            "Params": Dictionary(facts),
            "Filter": "/FlateDecode",
        }
        file = {
            "Type": "/Filespec",
            "F": String(name),
            "UF": String(name),
            "EF": Dictionary({"F": _added(pdf, Stream([zlib.compress(content)], about))}),
            "Desc": String(description),
            "AFRelationship": f"/{relationship}",
        }
        reference = _added(pdf, Dictionary(file))
        tree.extend([String(name), reference])
        pdf.catalog["AF"].append(reference)
    names = pdf.catalog.setdefault("Names", Dictionary())
    names["EmbeddedFiles"] = _added(pdf, Dictionary({"Names": tree}))


def _describe(pdf: Any, first: SourcePdf, date: Any) -> None:
    root, about = first.reader.root, first.reader.trailer_view["/Info"]
    pdf.catalog.update(first.entries(root, "/Lang", "/Metadata", "/OutputIntents"))
    if "/Metadata" in root:
        pdf.info.update(first.entries(about))  # PDF/A wants the two to agree
    else:  # a browser's dates are from the clock
        pdf.info.update(first.entries(about, "/Title", "/Producer"))
        pdf.info.update(Creator=String(f"girdercalc {VERSION}"), CreationDate=date, ModDate=date)


def _added(pdf: Any, new: Any) -> bytes:
    pdf.add_object(new)
    return bytes(new.reference)
