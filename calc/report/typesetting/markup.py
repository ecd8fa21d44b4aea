"""Symbols, numbers and sentences as HTML."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup, escape

from calc.ledger import units
from calc.ledger.entries import Entry
from calc.ledger.terms import Named, Number
from calc.ledger.text import FIGURES, Piece, Reported, Text, amount, numeral
from calc.ledger.units import System

_UPRIGHT = ("RF", "IM", "ADTT")


@cache
def symbol(text: str) -> Markup:
    """`f'_c` is an italic f, an upright prime and an upright subscript. STIX has no italic prime."""
    base, _, subscript = text.partition("_")
    html = (
        escape(base)
        if base in _UPRIGHT
        else Markup(re.sub(r"[A-Za-zα-ω]+", r"<i>\g<0></i>", base).replace("'", "′"))
    )
    return html + Markup("<sub>{}</sub>").format(subscript) if subscript else html


def raised(text: str) -> Markup:
    """Text of ours in which `^` marks a power. STIX lacks some superscript characters."""
    return Markup(re.sub(r"\^(−?\d+)", r"<sup>\1</sup>", str(escape(text))))


def marked(text: str) -> Markup:
    """Text of ours, with its symbols in backticks."""
    parts = text.split("`")
    return Markup().join(symbol(part) if index % 2 else part for index, part in enumerate(parts))


@cache
def anchor(id: str) -> str:
    """An id as a fragment that needs no escaping."""
    return re.sub(r"[^A-Za-z0-9_.-]", lambda found: f"~{ord(found[0]):x}~", id)


@dataclass(frozen=True)
class Printer:
    """Prints in one system of units. `home` gives the id under which an entry is printed."""

    system: System
    home: Callable[[str], str] = str

    def link(self, entry: Named, content: Markup, style: str = "") -> Markup:
        if not isinstance(entry, Entry):
            return content
        opening = f'<a class="{style}"' if style else "<a"
        return Markup(f'{opening} href="#{anchor(self.home(entry.id))}">{content}</a>')

    def label(self, unit: str) -> Markup:
        return raised(units.display(unit, self.system).label)

    def number(self, magnitude: float, unit: str) -> Markup:
        """Without its unit, for a table whose heading gives it."""
        return raised(numeral(magnitude / units.printed_scale(unit, self.system)))

    def value(self, term: Named | Number, figures: int = FIGURES) -> Markup:
        if isinstance(term.magnitude, bool):
            return Markup("yes" if term.magnitude else "no")
        if isinstance(term.magnitude, str):
            return escape(getattr(term, "label", "") or term.magnitude)
        return raised(amount(term.magnitude, term.unit, self.system, figures))

    def text(self, text: Text) -> Markup:
        return marked(text.template).format(*map(self._piece, text.pieces))

    def _piece(self, piece: Piece) -> Markup:
        if isinstance(piece, Text):
            return self.text(piece)
        if isinstance(piece, Reported):
            html = raised(piece.plain(self.system))
            return self.link(piece.term, html) if isinstance(piece.term, Named) else html
        if isinstance(piece, Named):
            return self.link(piece, self.value(piece))
        return self.value(piece) if isinstance(piece, Number) else escape(piece)
