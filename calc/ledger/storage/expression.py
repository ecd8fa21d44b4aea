"""A formula as text, in the syntax that the results file stores.

The syntax is a small part of Python's. Names stand for quantities with their units, so an empirical
equation divides each by the unit that its article requires: `0.24 * sqrt(f_c / ksi) * ksi`.
"""

from __future__ import annotations

import keyword
import re
import unicodedata
from functools import cache

from calc.ledger.equation import Formula
from calc.ledger.record import record
from calc.ledger.terms import OPERATORS, Bare, Named, Node, Number, Term, leaves

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "neg": _SIGN, "**": _POWER}
UNIT_NAMES = ("inch", "ft", "kip", "ksi", "psi", "kcf", "day", "deg", "MPa", "mm", "percent")
_RESERVED = {*keyword.kwlist, *OPERATORS, *UNIT_NAMES}


@record
class Expression:
    text: str
    names: dict[str, Named]


def expression(formula: Formula) -> Expression:
    names = names_for(dict.fromkeys(leaves(formula.term)))
    text, binding = _written(formula.term, {leaf: name for name, leaf in names.items()})
    if formula.equation.takes is not None and formula.unit:
        text = f"{_bracketed(text, binding < _PRODUCT)} * {_unit(formula.unit)}"
    return Expression(text, names)


def names_for(named: dict[Named, None] | tuple[Named, ...]) -> dict[str, Named]:
    """A distinct ASCII name for each leaf, from its symbol."""
    names: dict[str, Named] = {}
    for leaf in named:
        name = stem = identifier(leaf.symbol or leaf.id)
        count = 1
        while name in names:
            count += 1
            name = f"{stem}_{count}"
        names[name] = leaf
    return names


@cache
def identifier(symbol: str) -> str:
    """`Δf_pLT` is `Delta_f_pLT`, and `f'_c` is `f_c`."""
    spelled = "".join(_spelled(letter) for letter in symbol.replace("'", ""))
    name = re.sub(r"[^A-Za-z0-9]+", "_", spelled).strip("_")
    return f"{name}_" if name in _RESERVED else name


def _spelled(letter: str) -> str:
    words = unicodedata.name(letter).split()
    if words[0] != "GREEK":
        return letter
    word = words[-1].lower().replace("lamda", "lambda")
    return (word.title() if "CAPITAL" in words else word) + "_"


def _written(term: Term, names: dict[Named, str]) -> tuple[str, int]:
    if isinstance(term, Named):
        return names[term], _ATOM
    if isinstance(term, Bare):
        return f"{names[term.leaf]} / {_unit(term.unit)}", _PRODUCT
    if isinstance(term, Number):
        number = repr(term.number)
        if term.unit:
            return f"{number} * {_unit(term.unit)}", _PRODUCT
        return number, _SIGN if term.number < 0 else _ATOM
    assert isinstance(term, Node)
    operands = [_written(operand, names) for operand in term.operands]
    if term.operator not in _BINDING:
        return f"{term.operator}({', '.join(text for text, _ in operands)})", _ATOM
    binding = _BINDING[term.operator]
    right = _bracketed(operands[-1][0], operands[-1][1] <= binding)
    if term.operator == "neg":
        return f"-{right}", binding
    left = _bracketed(operands[0][0], operands[0][1] < binding + (binding == _POWER))
    return f"{left} {term.operator} {right}", binding


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text


def _unit(unit: str) -> str:
    return _bracketed(re.sub(r"\bin\b", "inch", unit), not unit.isalpha())
