"""The links, named destinations and bookmarks of the bound PDF."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from typing import Any

from pydyf import Array, Dictionary, String  # type: ignore[import-untyped]

from calc.report.printing.sheets import Link, Point, Sheet
from calc.report.printing.stamps import MARK

_PRINTABLE = 4  # the flag that PDF/A asks of every annotation


def add_links(pdf: Any, pages: Sequence[Any], sheets: Sequence[Sheet]) -> None:
    places: dict[str, Any] = {}
    for page, sheet in zip(pages, sheets, strict=True):
        for name, point in sheet.anchors.items():
            places.setdefault(name, _place(page, point))
    for page, sheet in zip(pages, sheets, strict=True):
        for link in sheet.links:
            is_broken = link.target.startswith("#") and link.target[1:] not in places
            if not (is_broken or link.target.startswith(MARK)):
                pdf.add_object(annotation := _annotation(link))
                page.setdefault("Annots", Array()).append(annotation.reference)
    if places:
        names = sorted(places, key=_as_stored)  # a PDF's name tree must be in order
        tree = Array(entry for name in names for entry in (String(name), places[name]))
        pdf.add_object(destinations := Dictionary({"Names": tree}))
        pdf.catalog.setdefault("Names", Dictionary())["Dests"] = destinations.reference


def add_bookmarks(pdf: Any, pages: Sequence[Any], sheets: Sequence[Sheet]) -> None:
    if not any(sheet.bookmarks for sheet in sheets):
        return
    pdf.add_object(root := Dictionary())
    pdf.catalog["Outlines"] = root.reference
    ancestors = [(0, root)]
    for page, sheet in zip(pages, sheets, strict=True):
        for level, label, point in sheet.bookmarks:
            previous = None
            while ancestors[-1][0] >= level:
                _, previous = ancestors.pop()
            _, parent = ancestors[-1]
            entry = Dictionary(
                {"Title": String(label), "Dest": _place(page, point), "Parent": parent.reference}
            )
            pdf.add_object(entry)
            if previous is None:
                parent["First"] = entry.reference
            else:
                previous["Next"], entry["Prev"] = entry.reference, previous.reference
            parent["Last"] = entry.reference
            for _, ancestor in ancestors:
                ancestor["Count"] = ancestor.get("Count", 0) + 1
            ancestors.append((level, entry))


def _place(page: Any, point: Point) -> Any:
    return Array([page.reference, "/XYZ", *(round(length, 2) for length in point), 0])


def _annotation(link: Link) -> Any:
    annotation = Dictionary(
        {
            "Type": "/Annot",
            "Subtype": "/Link",
            "Rect": Array(round(edge, 2) for edge in link[1:]),
            "BS": Dictionary({"W": 0}),
            "F": _PRINTABLE,
        }
    )
    if link.target.startswith("#"):
        annotation["Dest"] = String(link.target[1:])
    else:
        annotation["A"] = Dictionary({"Type": "/Action", "S": "/URI", "URI": String(link.target)})
    return annotation


def _as_stored(name: str) -> bytes:
    return name.encode() if name.isascii() else codecs.BOM_UTF16_BE + name.encode("utf-16-be")
