"""Copying objects from a PDF that pyHanko reads into one that pydyf writes."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from string import ascii_uppercase
from typing import Any

import pydyf  # type: ignore[import-untyped]
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader

_SUBSET_TAG = re.compile(rb"(?<=^/[A-Z]{4})[A-Z]{2}(?=\+)")


def pages_of(node: Any) -> Iterator[Any]:
    if "/Kids" not in node:
        yield node
        return
    for child in node["/Kids"]:
        yield from pages_of(child.get_object())


class SourcePdf:
    def __init__(self, raw: bytes, target: Any, number: int) -> None:
        self.reader: Any = PdfFileReader(io.BytesIO(raw))
        self.pages = list(pages_of(self.reader.root["/Pages"]))
        self._target = target
        self._references: dict[int, bytes] = {}
        # Each source has its own cut of a font, and a viewer may take two of one name for the same.
        self._tag = f"{ascii_uppercase[number // 26 % 26]}{ascii_uppercase[number % 26]}".encode()

    def entries(self, dictionary: Any, *keys: str) -> dict[str, Any]:
        """Copies of those of `keys` that it has; or, with no keys, of all its entries."""
        copies = {}
        for key, value in dict.items(dictionary):
            if key in keys or not keys:
                copy = self.copy(value)
                if key in ("/BaseFont", "/FontName"):
                    copy = _SUBSET_TAG.sub(self._tag, copy)
                copies[_written(key)[1:].decode()] = copy
        return copies

    def copy(self, value: Any) -> Any:
        if isinstance(value, generic.IndirectObject):
            return self._indirect(value)
        if isinstance(value, dict):
            return pydyf.Dictionary(self.entries(value))
        if isinstance(value, list):
            return pydyf.Array(map(self.copy, list.__iter__(value)))
        return _written(value)

    def _indirect(self, reference: Any) -> Any:
        if reference.idnum in self._references:
            return self._references[reference.idnum]
        value = reference.get_object()
        if not isinstance(value, generic.DictionaryObject):
            return self.copy(value)
        data = value.encoded_data if isinstance(value, generic.StreamObject) else None
        copy = pydyf.Dictionary() if data is None else pydyf.Stream([data])
        self._target.add_object(copy)
        self._references[reference.idnum] = copy.reference  # first, as its entries may lead back
        entries = self.entries(value)
        if data is not None:
            del entries["Length"]
            entries.pop(
                "Interpolate", None
            )  # WeasyPrint asks for it on images, and PDF/A forbids it
            copy.extra = entries
        else:
            copy.update(entries)
        return copy.reference


def _written(value: Any) -> bytes:
    stream = io.BytesIO()
    value.write_to_stream(stream)
    return stream.getvalue()
