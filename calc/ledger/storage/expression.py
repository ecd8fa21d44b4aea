"""A formula as text, in the syntax that the results file stores.

The syntax is a small part of Python's. Names stand for quantities with their units, so an empirical
equation divides each by the unit that its article requires: `0.24 * sqrt(f_c / ksi) * ksi`.
"""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Container, Iterable
from functools import cache

from calc.ledger.equation import Formula
from calc.ledger.record import record
from calc.ledger.terms import OPERATORS, Bare, Named, Node, Number, Term

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "neg": _SIGN, "**": _POWER}
UNIT_NAMES = ("inch", "ft", "kip", "ksi", "psi", "kcf", "day", "deg", "MPa", "mm", "percent")
_RESERVED = {*keyword.kwlist, *OPERATORS, *UNIT_NAMES}


@record
class Expression:
    text: str
    names: dict[str, Named]


def expression(formula: Formula) -> Expression:
    names: dict[Named, str] = {}
    text, binding = _written(formula.term, names)
    if formula.equation.takes is not None and formula.unit:
        text = f"{_bracketed(text, binding < _PRODUCT)} * {_unit(formula.unit)}"
    return Expression(text, {name: leaf for leaf, name in names.items()})


def names_for(named: Iterable[Named]) -> dict[str, Named]:
    """A distinct ASCII name for each leaf, from its symbol."""
    names: dict[str, Named] = {}
    for leaf in named:
        names[_unused(leaf, names)] = leaf
    return names


def _unused(leaf: Named, taken: Container[str]) -> str:
    name = stem = identifier(leaf.symbol or leaf.id)
    count = 1
    while name in taken:
        count += 1
        name = f"{stem}_{count}"
    return name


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
    """Each leaf gets its name when it is first met."""
    if isinstance(term, Named):
        if term not in names:
            names[term] = _unused(term, names.values())
        return names[term], _ATOM
    if isinstance(term, Node):
        return _operation(term, names)
    if isinstance(term, Bare):
        return f"{_written(term.leaf, names)[0]} / {_unit(term.unit)}", _PRODUCT
    assert isinstance(term, Number)
    if term.unit:
        return f"{term.number!r} * {_unit(term.unit)}", _PRODUCT
    return repr(term.number), _SIGN if term.number < 0 else _ATOM


def _operation(node: Node, names: dict[Named, str]) -> tuple[str, int]:
    if node.operator not in _BINDING:
        operands = [_written(operand, names)[0] for operand in node.operands]
        return f"{node.operator}({', '.join(operands)})", _ATOM
    binding, (left, of_left) = _BINDING[node.operator], _written(node.operands[0], names)
    if node.operator == "neg":
        return f"-{_bracketed(left, of_left <= binding)}", binding
    right, of_right = _written(node.operands[1], names)
    left = _bracketed(left, of_left < binding + (binding == _POWER))
    return f"{left} {node.operator} {_bracketed(right, of_right <= binding)}", binding


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text


@cache
def _unit(unit: str) -> str:
    return _bracketed(re.sub(r"\bin\b", "inch", unit), not unit.isalpha())
