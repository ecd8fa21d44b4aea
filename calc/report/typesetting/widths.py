"""The widths of a table's columns. With them given, the layout need not measure every cell twice."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Sequence
from functools import lru_cache

from calc.report.typesetting.fonts import advances

_SHEET = 7 * 72  # points
_SPARE = 1.07  # for bold figures, and for italics
_SMALL = 0.72  # a subscript's size
_UNKNOWN_LETTER = 1.0  # ems


def shares(
    columns: Sequence[Sequence[tuple[str, bool]]], size: float, padding: float, part: float = 1.0
) -> list[float]:
    """In percent, for cells of HTML that each may wrap or not. Empty if they cannot fit.

    The table has `part` of the sheet's width. Its type's `size` and its cells' `padding` are in points.
    """
    least, most = (
        [padding + _SPARE * size * _widest(column, end) for column in columns] for end in (0, 1)
    )
    room = part * _SHEET
    if sum(least) > room:
        return []
    if sum(most) <= room:
        widths = [width + (room - sum(most)) / len(most) for width in most]
    else:
        given = (room - sum(least)) / (sum(most) - sum(least))
        widths = [low + given * (high - low) for low, high in zip(least, most, strict=True)]
    return [math.floor(1000 * width / room) / 10 for width in widths]


def _widest(column: Sequence[tuple[str, bool]], end: int) -> float:
    """A heading is the first to wrap."""
    heading, *cells = (_width(*cell) for cell in column)
    return max(heading[0], *(cell[end] for cell in cells), 0)


@lru_cache(maxsize=20_000)
def _width(markup: str, wraps: bool) -> tuple[float, float]:
    """In ems: with every break that it may take, and with none."""
    lines = [
        [*map(_run, re.sub(r"<(?!/?su[bp]>)[^>]*>", "", line).split(" "))]
        for line in markup.split("<br>")
    ]
    whole = max(sum(words) + _run(" ") * (len(words) - 1) for words in lines)
    return max(map(max, lines)) if wraps else whole, whole


def _run(markup: str) -> float:
    known, pieces = advances(), re.split(r"</?su[bp]>", markup)
    return sum(
        (_SMALL if index % 2 else 1) * known.get(ord(letter), _UNKNOWN_LETTER)
        for index, piece in enumerate(pieces)
        for letter in html.unescape(piece)
    )
