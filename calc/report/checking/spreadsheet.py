"""A formula's tree as a spreadsheet formula."""

from __future__ import annotations

from collections.abc import Callable

from calc.ledger import units
from calc.ledger.entries import Column
from calc.ledger.equation import Formula
from calc.ledger.terms import Bare, Named, Node, Number, Term, leaves
from calc.ledger.units import Dimension, System

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {
    "+": ("+", _SUM),
    "-": ("-", _SUM),
    "*": ("*", _PRODUCT),
    "/": ("/", _PRODUCT),
    "**": ("^", _POWER),
}
_CALLS = {
    "abs": "ABS({})", "sqrt": "SQRT({})", "min": "MIN({})", "max": "MAX({})", "floor": "INT({}+1E-9)",
    "sin": "SIN(RADIANS({}))", "cos": "COS(RADIANS({}))", "tan": "TAN(RADIANS({}))", "tanh": "TANH({})",
}  # fmt: skip
# A cell holds its value in the unit that is printed. Formulas work in these, so that factors are round.
_WORKING = {"US": {"[length]": "in", "[force]": "kip"}, "SI": {"[length]": "mm", "[force]": "N"}}

# The cell of an entry; or of a column, the cell in one row, or its whole range for None.
Address = Callable[[Named, int | None], str]
Written = tuple[str, int]


class Writer:
    def __init__(self, system: System, address: Address) -> None:
        self.system, self.address = system, address

    def formula(self, formula: Formula, row: int | None = None) -> str:
        shown = self.shown(formula.unit)
        if formula.equation.takes is not None:
            factor = units.scale(formula.unit) / shown
        else:
            factor = self._working(formula.term.dimension) / shown
        return "=" + _scaled(self._written(formula.term, row), factor)[0]

    def reference(self, entry: Named, unit: str) -> str:
        """An entry's cell, in another printed unit."""
        return _scaled(
            (self.address(entry, None), _ATOM), self.shown(entry.unit) / self.shown(unit)
        )[0]

    def shown(self, unit: str) -> float:
        return units.printed_scale(unit, self.system)

    def _working(self, dimension: Dimension) -> float:
        size = 1.0
        for name, unit in _WORKING[self.system].items():
            size *= units.scale(unit) ** dimension.powers.get(name, 0)
        return size

    def _written(self, term: Term, row: int | None) -> Written:
        if isinstance(term, Number):
            number = term.magnitude / self._working(term.dimension)
            return (f"({number:.15g})" if number < 0 else f"{number:.15g}"), _ATOM
        if isinstance(term, Bare):
            return _scaled(
                (self.address(term.leaf, row), _ATOM),
                self.shown(term.leaf.unit) / units.scale(term.unit),
            )
        if isinstance(term, Named):
            return _scaled(
                (self.address(term, row), _ATOM),
                self.shown(term.unit) / self._working(term.dimension),
            )
        assert isinstance(term, Node)
        if term.operator == "sum":
            return self._summed(term.operands[0])
        operands = [self._written(operand, row) for operand in term.operands]
        if term.operator in _CALLS:
            return _CALLS[term.operator].format(",".join(text for text, _ in operands)), _ATOM
        if term.operator == "neg":  # a spreadsheet's minus binds tighter than its power
            return f"(-{_bracketed(operands[0], _ATOM)})", _ATOM
        sign, binding = _INFIX[term.operator]
        left = _bracketed(operands[0], binding + (binding == _POWER))
        return left + sign + _bracketed(operands[1], binding + 1), binding

    def _summed(self, term: Term) -> Written:
        """MIN and MAX would swallow a whole range, so a sum with one is written row by row."""
        if not _has_extreme(term):
            return f"SUMPRODUCT({self._written(term, None)[0]})", _ATOM
        rows = next(len(leaf.magnitude) for leaf in leaves(term) if isinstance(leaf, Column))
        return "+".join(self._written(term, row)[0] for row in range(rows)), _SUM


def _has_extreme(term: Term) -> bool:
    return isinstance(term, Node) and (
        term.operator in ("min", "max") or any(map(_has_extreme, term.operands))
    )


def _bracketed(written: Written, least: int) -> str:
    return written[0] if written[1] >= least else f"({written[0]})"


def _scaled(written: Written, factor: float) -> Written:
    if abs(factor - 1) < 1e-13:
        return written
    sign, size = ("*", factor) if factor > 1 else ("/", 1 / factor)
    return f"{_bracketed(written, _PRODUCT)}{sign}{size:.14g}", _PRODUCT
