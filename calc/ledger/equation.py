"""The `equation` decorator: one definition for the value, the print and the fast path."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from functools import cached_property
from typing import Any, Generic, Literal, ParamSpec, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calc.ledger import units
from calc.ledger.citation import Citation
from calc.ledger.record import record
from calc.ledger.terms import ABSENT, Bare, Named, Number, Term, greatest, least, leaves, require
from calc.ledger.text import Text

P = ParamSpec("P")
Safe: TypeAlias = Literal["greater", "lesser"] | None


@record
class Formula:
    """An equation applied to terms, not yet in a ledger."""

    equation: Equation[...]
    term: Term
    unit: str
    out_of_range: tuple[Text, ...] = ()

    @property
    def magnitude(self) -> Any:
        """The value in base units. An empirical term is a bare number of the equation's unit."""
        empirical = self.equation.takes is not None
        return self.term.magnitude * (units.scale(self.unit) if empirical else 1)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """The ids of the leaves that hold a value for each row of a table."""
        return tuple(
            leaf.id for leaf in leaves(self.term) if isinstance(leaf.magnitude, np.ndarray)
        )


@record
class Equation(Generic[P]):
    function: Callable[P, Term]
    symbol: str
    title: str
    cite: Citation
    unit: str | None
    takes: Mapping[str, str] | None
    valid: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    safe: Safe = None

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Formula:
        given: tuple[Any, ...] = self._in_order(args, kwargs)
        if self.takes is not None:
            given = tuple(
                Bare(argument, unit) if unit else argument
                for argument, unit in self._with_units(given)
            )
        given, warnings = self._within_range(given) if self.valid else (given, ())
        term = self.function(*given)  # type: ignore[call-arg]
        if not isinstance(term, Term):
            raise TypeError(f"{self.title}: a numpy value is not a term; use .over() for arrays")
        unit = self.unit if self.unit is not None else _unit_like(term)
        if term is not ABSENT:
            require(term.dimension, unit if self.takes is None else "", self.title)
        return Formula(self, term, unit, warnings)

    def over(self, *arrays: ArrayLike | Term) -> NDArray[np.float64]:
        """The fast path: the same function on arrays in base units, with no tree and no checks."""
        raw = [
            np.asarray(array.magnitude if isinstance(array, Term) else array, float)
            for array in arrays
        ]
        if self.takes is None:
            return np.asarray(self.function(*raw))  # type: ignore[call-arg,arg-type]
        bare = [argument / units.scale(unit) for argument, unit in self._with_units(raw)]
        return np.asarray(self.function(*bare) * units.scale(self.unit or ""))  # type: ignore[call-arg]

    @cached_property
    def _names(self) -> tuple[str, ...]:
        code = self.function.__code__
        return code.co_varnames[: code.co_argcount]

    def _in_order(self, args: tuple[Any, ...], kwargs: Mapping[str, Any]) -> tuple[Any, ...]:
        return inspect.signature(self.function).bind(*args, **kwargs).args if kwargs else args

    def _with_units(self, given: Any) -> Iterator[tuple[Any, str]]:
        for name, argument in zip(self._names, given, strict=True):
            yield argument, (self.takes or {}).get(name, "")

    def _within_range(self, given: tuple[Any, ...]) -> tuple[tuple[Any, ...], tuple[Text, ...]]:
        """An argument past its range is taken at its limit, wherever that is the safer."""
        warnings = []
        for name, (low, high) in self.valid.items():
            at = self._names.index(name)
            term, leaf = given[at], next(leaves(given[at]))
            unit = term.unit if isinstance(term, Bare) else leaf.unit
            number = leaf.magnitude / units.scale(unit)
            end = high if number > high else low
            if low <= number <= high or math.isclose(number, end, rel_tol=1e-9):
                continue
            limit = Number(end, "" if isinstance(term, Bare) else unit)
            clamp, side = (least, "above") if number > high else (greatest, "below")
            held = (*given[:at], clamp(term, limit), *given[at + 1 :])
            words = f"`{leaf.symbol}` = {{}}{{}} is {side} the range of {{}}, which ends at {{}}."
            if self._is_safer(held, given):
                given, words = held, f"{words} It is taken at that limit."
            key = f" ({key})" if (key := getattr(leaf, "key", "")) else ""
            warnings.append(Text(words, leaf, key, self.cite.brief, Number(end, unit)))
        return given, tuple(warnings)

    def _is_safer(self, held: tuple[Any, ...], given: tuple[Any, ...]) -> bool:
        if self.safe is None:
            return False
        change = float(self.function(*held) - self.function(*given))  # type: ignore[call-arg]
        return change > 0 if self.safe == "greater" else change < 0


def _unit_like(term: Term) -> str:
    alike: Iterator[Named] = (leaf for leaf in leaves(term) if leaf.dimension == term.dimension)
    return next((leaf.unit for leaf in alike), "")


def equation(
    symbol: str,
    title: str,
    cite: Citation,
    unit: str | None = "",
    *,
    takes: Mapping[str, str] | None = None,
    valid: Mapping[str, tuple[float, float]] | None = None,
    safe: Safe = None,
) -> Callable[[Callable[P, Term]], Equation[P]]:
    """Make an equation of a function over terms.

    `unit` is the result's; `None` takes it from an input of the same dimension.
    `takes` makes the equation empirical: it names the unit in which the article wants each
    argument, the function sees bare numbers, and its result is a bare number of `unit`.
    `valid` gives an argument's stated range, in the unit that it is taken or recorded in. Outside
    it there is a warning. `safe` says which result lowers a rating: the equation is then never
    extrapolated the other way.
    """

    def decorate(function: Callable[P, Term]) -> Equation[P]:
        made = Equation(function, symbol, title, cite, unit, takes, valid or {}, safe)
        if unknown := {name for name in (*(takes or ()), *made.valid) if name not in made._names}:
            raise TypeError(f"{function.__name__} has no argument {', '.join(sorted(unknown))}")
        return made

    return decorate
