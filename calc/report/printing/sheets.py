"""What a layout engine hands back. Positions are in points, from a sheet's lower left corner."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]


class NoPdf(RuntimeError):
    """This machine cannot make the PDF. The message says what it lacks."""


class Link(NamedTuple):
    target: str  # "#id", or an address
    left: float
    bottom: float
    right: float
    top: float


class Bookmark(NamedTuple):
    level: int
    label: str
    point: Point


class Sheet(NamedTuple):
    height: float
    links: list[Link]
    anchors: dict[str, Point]
    bookmarks: list[Bookmark]


class Printed(NamedTuple):
    """Only the ink is taken from `pdf`, since a link may lead to a sheet of another PDF."""

    pdf: bytes
    sheets: list[Sheet]


class Layout(NamedTuple):
    parts: list[Printed]
    stamps: bytes | None = None  # a PDF with a sheet to lay over each sheet of the parts
    title_block: bytes | None = None  # a PDF with one sheet, to lay over them all
