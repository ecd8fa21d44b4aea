"""Terms: numbers that remember how they were made.

Arithmetic on terms builds a tree. Each node holds its magnitude in base units and its
dimension, so a dimension mistake raises where it is written. Arithmetic between a term and a numpy
value gives a plain numpy value: that is how one definition also serves as the fast path.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from functools import cache, reduce
from typing import Any, TypeAlias

import numpy as np

from calc.ledger import units
from calc.ledger.units import RATIO, Dimension

Magnitude: TypeAlias = Any  # a float, or an array of them in a certificate's column
Operand: TypeAlias = "Term | float"

_NUMPY = (np.ndarray, np.generic)


class DimensionError(TypeError):
    """An equation combines quantities whose dimensions do not fit."""


class Term:
    __slots__ = ("dimension", "magnitude")
    __array_ufunc__ = None  # makes numpy hand `array * term` over to __rmul__

    magnitude: Magnitude
    dimension: Dimension

    def __float__(self) -> float:
        return float(self.magnitude)

    def __add__(self, other: Operand) -> Term:
        return _between("+", self, other)

    def __radd__(self, other: float) -> Term:
        return _between("+", other, self)

    def __sub__(self, other: Operand) -> Term:
        return _between("-", self, other)

    def __rsub__(self, other: float) -> Term:
        return _between("-", other, self)

    def __mul__(self, other: Operand) -> Term:
        return _between("*", self, other)

    def __rmul__(self, other: float) -> Term:
        return _between("*", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return _between("/", self, other)

    def __rtruediv__(self, other: float) -> Term:
        return _between("/", other, self)

    def __pow__(self, other: Operand) -> Term:
        return _between("**", self, other)

    def __rpow__(self, other: float) -> Term:
        return _between("**", other, self)

    def __neg__(self) -> Term:
        return apply("neg", self)

    def __abs__(self) -> Term:
        return apply("abs", self)


class Number(Term):
    """A constant as the book prints it, with or without a unit."""

    __slots__ = ("number", "unit")

    def __init__(self, number: float, unit: str = "") -> None:
        self.number, self.unit = number, unit
        self.magnitude, self.dimension = number * units.scale(unit), units.dimension(unit)


class Named(Term):
    """A leaf with a symbol of its own: a ledger entry, or a certificate's column."""

    __slots__ = ("id", "symbol", "title", "unit")

    def __init__(self, id: str, symbol: str, title: str, magnitude: Magnitude, unit: str) -> None:
        self.id, self.symbol, self.title, self.unit = id, symbol, title, unit
        self.magnitude, self.dimension = magnitude, units.dimension(unit)


class Bare(Term):
    """The bare number of a leaf in a stated unit, as an empirical equation takes it."""

    __slots__ = ("leaf", "unit")

    def __init__(self, leaf: Term, unit: str) -> None:
        if not isinstance(leaf, Named):
            raise TypeError("an empirical equation takes recorded values only")
        require(leaf.dimension, unit, leaf.id)
        self.leaf, self.unit = leaf, unit
        self.magnitude, self.dimension = leaf.magnitude / units.scale(unit), RATIO


class Node(Term):
    __slots__ = ("operands", "operator")

    def __init__(self, name: str, operands: tuple[Term, ...]) -> None:
        self.operator, self.operands = name, operands
        if len(operands) != 2:
            self.dimension = _dimension_of(name, *[term.dimension for term in operands])
            self.magnitude = OPERATORS[name](*[term.magnitude for term in operands])
            return
        left, right = operands
        if name == "**":
            self.dimension = _raised(left.dimension, right.dimension, float(right))
        else:
            self.dimension = _dimension_of(name, left.dimension, right.dimension)
        self.magnitude = OPERATORS[name](left.magnitude, right.magnitude)


_WORKED = (Node, Named)
ABSENT: Term = Number(0.0)
"""Something that a case does not have. It drops out of sums and products, unprinted."""


def _total(column: Magnitude) -> Magnitude:
    """A column's sum. What is left of exact cancellation is rounding, and is dropped."""
    found, size = np.add.reduce(column), np.add.reduce(abs(column))
    if not found.ndim:
        found, size = float(found), float(size)
    return found * (abs(found) > 1e-11 * size) + 0.0


def _power(base: Magnitude, exponent: Magnitude) -> Magnitude:
    raised = base**exponent
    if isinstance(raised, complex):
        raise ArithmeticError(f"{base:g} has no real power {exponent:g}")
    return raised


def _plain(function: Callable[..., Magnitude]) -> Callable[..., Magnitude]:
    """A numpy function that gives a Python float for Python floats."""

    def call(*operands: Magnitude) -> Magnitude:
        found = function(*operands)
        if isinstance(found, np.ndarray):
            return found
        return found if any(isinstance(operand, _NUMPY) for operand in operands) else float(found)

    return call


OPERATORS: dict[str, Callable[..., Magnitude]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": _power,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": lambda square: _power(square, 0.5),
    "min": _plain(lambda *values: reduce(np.minimum, values)),
    "max": _plain(lambda *values: reduce(np.maximum, values)),
    # 36 ft typed in meters must still hold three 12 ft lanes.
    "floor": _plain(lambda value: np.floor(value + 1e-9)),
    "tan": _plain(lambda degrees: np.tan(np.radians(degrees))),
    "sin": _plain(lambda degrees: np.sin(np.radians(degrees))),
    "cos": _plain(lambda degrees: np.cos(np.radians(degrees))),
    "tanh": _plain(np.tanh),
    "sum": _total,
}


@cache
def _dimension_of(name: str, *operands: Dimension) -> Dimension:
    first = operands[0]
    match name:
        case "*":
            return first.times(operands[1])
        case "/":
            return first.times(operands[1], -1)
        case "sqrt":
            return RATIO.times(first, 0.5)
        case "floor" | "tanh" | "tan" | "sin" | "cos":
            require(first, "" if name in ("floor", "tanh") else "deg", f"the argument of {name}")
            return RATIO
    for other in operands[1:]:
        if other != first:
            raise DimensionError(f"{name} cannot join {first} and {other}")
    return first


@cache
def _raised(base: Dimension, exponent: Dimension, power: float) -> Dimension:
    require(exponent, "", "an exponent")
    return RATIO.times(base, power)


def require(found: Dimension, unit: str, what: str) -> None:
    if found is not units.dimension(unit):
        raise DimensionError(f"{what} is {found}, not {units.dimension(unit)}")


def apply(name: str, *operands: Operand) -> Term:
    """Apply an operator: as a node over terms, or at once if any operand is a numpy value."""
    terms: list[Term] = []
    for operand in operands:
        if isinstance(operand, Term):
            terms.append(operand)
        elif isinstance(operand, _NUMPY):
            raw = [
                operand.magnitude if isinstance(operand, Term) else operand for operand in operands
            ]
            return OPERATORS[name](*raw)  # type: ignore[no-any-return]
        else:
            terms.append(Number(operand))
    if ABSENT in terms:
        return _without_absent(name, terms)
    if name == "*" and isinstance(terms[0], Number) and isinstance(terms[1], Number):
        return _constant(*terms) or Node(name, tuple(terms))  # type: ignore[arg-type]
    return Node(name, tuple(terms))


def _between(name: str, left: Any, right: Any) -> Term:
    """As `apply`, with short ways for the usual cases."""
    if isinstance(left, _WORKED):
        if isinstance(right, _WORKED):
            return Node(name, (left, right))
    elif isinstance(left, np.ndarray):
        return OPERATORS[name](left, right.magnitude)  # type: ignore[no-any-return]
    return apply(name, left, right)


def _constant(factor: Number, unit: Number) -> Number | None:
    """`12 * KSI` is the one constant 12 ksi."""
    return Number(factor.number, unit.unit) if unit.number == 1 and not factor.unit else None


def _without_absent(name: str, terms: list[Term]) -> Term:
    present = [term for term in terms if term is not ABSENT]
    if name in ("/", "**") and terms[1] is ABSENT:
        raise ZeroDivisionError(f"the right side of {name} is absent")
    if not present or name in ("*", "/", "**"):
        return ABSENT
    if name == "-" and terms[0] is ABSENT:
        return -present[0]
    return present[0] if len(present) == 1 else Node(name, tuple(present))


def sqrt(square: Term) -> Term:
    return apply("sqrt", square)


def tan(angle: Term) -> Term:
    return apply("tan", angle)


def sin(angle: Term) -> Term:
    return apply("sin", angle)


def cos(angle: Term) -> Term:
    return apply("cos", angle)


def tanh(number: Term) -> Term:
    return apply("tanh", number)


def floor(number: Term) -> Term:
    return apply("floor", number)


def least(first: Operand, *others: Operand) -> Term:
    return apply("min", first, *others) if others else _term(first)


def greatest(first: Operand, *others: Operand) -> Term:
    return apply("max", first, *others) if others else _term(first)


def within(value: Term, low: Operand, high: Operand) -> Term:
    return least(greatest(value, low), high)


def total(column: Term) -> Term:
    """Σ over the rows of a certificate."""
    return apply("sum", column)


def added(terms: Iterable[Term]) -> Term:
    return reduce(operator.add, terms, ABSENT)


def unless_zero(term: Term) -> Term:
    return term if np.count_nonzero(term.magnitude) else ABSENT


def _term(operand: Operand) -> Term:
    return operand if isinstance(operand, (Term, *_NUMPY)) else Number(operand)


def leaves(term: Term) -> Iterator[Named]:
    """The named leaves, left to right, with repeats."""
    waiting = [term]
    while waiting:
        if isinstance(term := waiting.pop(), Node):
            waiting += term.operands[::-1]
        elif isinstance(term, Named):
            yield term
        elif isinstance(term, Bare):
            yield term.leaf


KSI, INCH, FT, KIP, DEG = (Number(1, unit) for unit in ("ksi", "in", "ft", "kip", "deg"))
