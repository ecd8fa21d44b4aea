"""Numbers and sentences as they are printed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TypeAlias

from calc.ledger import units
from calc.ledger.terms import Named, Number, Term
from calc.ledger.units import System

FIGURES = 4
MINUS = "−"


def rounded(number: float, figures: int = FIGURES) -> float:
    """The number that `numeral` prints. From 10,000 up it keeps a fifth figure."""
    if 1e4 <= abs(number) < 1e7:
        figures = max(figures, 5)
    return float(f"{number:.{figures - 1}e}")


def numeral(number: float, figures: int = FIGURES) -> str:
    """About four figures: 0.6361, 2,540, 16,129, 5.440×10^11. An exact value has no idle zeros."""
    shown = abs(rounded(number, figures))
    if shown == 0:
        return "0"
    power = math.floor(math.log10(shown))
    scientific = not -5 < power < 7
    lead = shown / 10**power if scientific else shown
    digits = f"{lead:,.{max(figures - 1 - (0 if scientific else power), 0)}f}"
    if "." in digits and math.isclose(shown, abs(number), rel_tol=1e-11):
        digits = digits.rstrip("0").rstrip(".")
    tail = f"×10^{power}".replace("-", MINUS) if scientific else ""
    return (MINUS if number < 0 else "") + digits + tail


def amount(magnitude: float, unit: str, system: System, figures: int = FIGURES) -> str:
    """A magnitude in base units, printed with its unit in the package's system."""
    shown = units.display(unit, system)
    return labeled(numeral(magnitude / units.scale(shown.unit), figures), shown.label)


def labeled(number: str, label: str) -> str:
    return number + label if label in ("", "°") else f"{number}\N{NO-BREAK SPACE}{label}"


def cut(number: float, decimals: int = 2) -> str:
    """As a rating is reported: rounded down, so that 0.996 never reads as 1.00."""
    whole = math.floor(number * 10**decimals + 1e-7)
    return f"{whole / 10**decimals:,.{decimals}f}".replace("-", MINUS)


@dataclass(frozen=True)
class Reported:
    """A rating factor or a safe load, as a piece of a sentence."""

    term: Term
    decimals: int = 2

    def plain(self, system: System) -> str:
        assert isinstance(self.term, Named | Number)
        shown = units.display(self.term.unit, system)
        return labeled(
            cut(self.term.magnitude / units.scale(shown.unit), self.decimals), shown.label
        )


Piece: TypeAlias = "str | int | Term | Text | Reported"  # a term must be a named value or a number


@dataclass(frozen=True, init=False)
class Text:
    """A sentence of ours, with `{}` for each piece and backticks around symbols.

    Quantities among the pieces print in the package's units. Strings among them stay plain text,
    so anything that a user typed must come as a piece.
    """

    template: str
    pieces: tuple[Piece, ...]

    def __init__(self, template: str, *pieces: Piece) -> None:
        if template.count("{}") != len(pieces):
            raise ValueError(f"{len(pieces)} pieces for {template!r}")
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "pieces", pieces)

    def plain(self, system: System = "US") -> str:
        pieces = (_plain(piece, system) for piece in self.pieces)
        return self.template.replace("`", "").format(*pieces)


def _plain(piece: Piece, system: System) -> str:
    if isinstance(piece, Text | Reported):
        return piece.plain(system)
    if isinstance(piece, str | int):
        return str(piece)
    assert isinstance(piece, Named | Number)
    if isinstance(piece.magnitude, str):
        return getattr(piece, "label", "") or piece.magnitude
    return amount(piece.magnitude, piece.unit, system).replace("\N{NO-BREAK SPACE}", " ")


def size(magnitude: float, unit: str) -> Number:
    """A magnitude in base units as a piece of a sentence."""
    return Number(magnitude / units.scale(unit), unit)


def listed(words: list[str], joint: str = "and") -> str:
    """`a, b and c`."""
    return f" {joint} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def capitalized(words: str) -> str:
    """The first letter alone: `str.capitalize` would spoil "Service III"."""
    return words[:1].upper() + words[1:]


def uncapitalized(words: str) -> str:
    return words[:1].lower() + words[1:]


def prints(text: str) -> bool:
    """Whether it has no control character. Some scripts need the two joiners."""
    return all(
        letter.isprintable() or letter in "\N{NO-BREAK SPACE}\u200c\u200d" for letter in text
    )
