"""What a guide is given, and what it must decide."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.codes import arithmetic
from calc.ledger import (
    Citation,
    Entry,
    Equation,
    Formula,
    Number,
    Sheet,
    Standard,
    Term,
    equation,
    least,
)
from calc.ledger.citation import DEFINITION
from calc.ledger.record import record

Law: TypeAlias = Callable[[NDArray[np.float64]], NDArray[np.float64]]
ONE = Number(1)


class Mix(NamedTuple):
    f_c: Entry
    E_c: Entry
    block: tuple[Entry, Entry]  # LRFD's stress and depth, which are ACI 318's up to 10 ksi


@record
class Stock:
    """The materials. The concretes are by name, with the one at the top first."""

    concretes: Mapping[str, Mix]
    substrate: Entry  # the strength of the weakest that the FRP is on
    plies: Term
    thickness: Entry
    modulus: Entry
    rupture: Entry  # as the maker reports it
    fiber: str
    exposure: str
    width: Entry
    face: Entry  # the width of what it is bonded to


@record
class Squeezed:
    """One concrete in compression. With both, the curve holds short of crushing."""

    curve: Law | None = None
    block: tuple[Entry, Entry] | None = None  # its stress, and its share of the depth
    knee: float = 0.0  # the strain at which the curve changes its form


class Sums(NamedTuple):
    """Of a balanced section."""

    M: Entry
    M_f: Entry  # the FRP's part, about the concrete's force
    strain: Term  # of the strands, at their centroid


def _as_found(sheet: Sheet, sums: Sums) -> Formula:
    return arithmetic.same_as(sums.M)


@record
class Rules:
    concretes: Mapping[str, Squeezed]
    crushing: Entry
    rupture: Entry
    limit: Entry  # on the FRP's strain: its rupture, or less where it debonds
    resistance: Callable[[Sheet, Sums], Formula] = _as_found
    gamma_s: Term = ONE  # divides the strength of steel, and leaves its modulus
    shares: Mapping[str, Term] = field(default_factory=dict)  # of each kind's stress, that counts


@record
class Pen:
    """A sheet, and whether it is for the design strength. The nominal one has no factors."""

    sheet: Sheet
    design: bool

    def factor(self, name: str, standard: Standard) -> Term:
        return self.sheet.standard(name, standard) if self.design else ONE

    def each(self, stock: Stock, law: Callable[[Marked, Mix], Squeezed]) -> dict[str, Squeezed]:
        return {
            name: law(Marked(self.sheet.under(name), name), mix)
            for name, mix in stock.concretes.items()
        }


class Marked(NamedTuple):
    """Writes for one concrete, and marks its symbols as that one's."""

    sheet: Sheet
    name: str

    def add(self, id: str, formula: Formula) -> Entry:
        made = formula.equation
        mark = f"{',' if '_' in made.symbol else '_'}{self.name[0]}"
        return self.sheet.add(id, formula, made.symbol + mark, f"{made.title}, {self.name}")


@equation("ε_fd", "Limit on the FRP's strain: debonding, or rupture", DEFINITION)
def strain_limit(epsilon_fb: Term, epsilon_fu: Term) -> Term:
    return least(epsilon_fb, epsilon_fu)


def law_of(equation: Equation[...], *constants: Term) -> Law:
    return lambda strain: equation.over(strain, *constants)


@record
class Guide:
    """With its ways in a few words each, for the comparison."""

    name: str
    key: str
    cite: Citation
    rules: Callable[[Pen, Stock], Rules]
    concrete: str
    limit: str
    factors: str
    loads: str  # the code whose load factors it was made for
    remark: str = ""
    unchecked: str = ""  # what else it asks, as recalled
