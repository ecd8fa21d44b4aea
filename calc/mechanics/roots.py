"""Bracketed root finders. scipy has them, but takes longer to import than a whole run."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array

Margin: TypeAlias = Callable[[Array], Array]
_WORTH_DROPPING = 500  # rows


class SolverError(RuntimeError):
    """A solver found no answer. It never returns its last try."""


def root(function: Callable[[float], float], low: float, high: float, what: str) -> float:
    """The zero of `function` between `low` and `high`, to rounding, by Chandrupatla's method."""
    a, b = high, low
    f_a, f_b = function(a), function(b)
    if f_a == 0 or f_b == 0:
        return a if f_a == 0 else b
    if not f_a * f_b < 0:
        raise SolverError(f"{what}: there is no solution between {low:.4g} and {high:.4g}")
    tolerance = 1e-14 * (high - low)
    share = 0.5
    for _ in range(200):
        x = a + share * (b - a)
        f_x = function(x)
        if (f_x > 0) == (f_a > 0):
            c, f_c = a, f_a
        else:
            c, f_c, b, f_b = b, f_b, a, f_a
        a, f_a = x, f_x
        least = tolerance / abs(b - a) if a != b else 1.0
        if f_a == 0 or least > 0.5:
            return a if abs(f_a) < abs(f_b) else b
        # Inverse quadratic interpolation where the three points allow it, else bisection.
        xi, phi = (a - b) / (c - b), (f_a - f_b) / (f_c - f_b)
        share = 0.5
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            share = f_a / (f_b - f_a) * f_c / (f_b - f_c)
            share += (c - a) / (b - a) * f_a / (f_c - f_a) * f_b / (f_c - f_b)
        share = min(max(share, least), 1 - least)
    raise SolverError(f"{what}: the search did not converge")


def crossings(
    margin: Margin,
    low: Array,
    high: Array,
    what: str,
    tolerance: float = 1e-13,
    margin_of: Callable[[NDArray[np.intp]], Margin] | None = None,
) -> Array:
    """Row by row, where a falling `margin` reaches zero: `low` if it starts below, `high` if it never does.

    By the Anderson-Björck form of false position, on all rows at once. With `margin_of`, which gives
    the margin of some rows alone, those that are solved drop out.
    """
    f_low, f_high = margin(low), margin(high)
    open_ = (f_low > 0) & (f_high < 0)
    b = np.where(f_low > 0, high, low)
    a, f_a, f_b = np.where(open_, low, b), np.where(open_, f_low, 1.0), np.where(open_, f_high, 0.0)
    enough = tolerance * np.abs(f_low - f_high)
    found, rows = b.copy(), np.arange(len(b))
    for _ in range(200):
        open_ = np.abs(f_b) > enough
        left = np.count_nonzero(open_)
        if not left:
            found[rows] = b
            return found
        if margin_of and len(b) - left > max(len(b) / 4, _WORTH_DROPPING):
            found[rows], still = b, np.flatnonzero(open_)
            a, f_a, b, f_b, enough = (values[still] for values in (a, f_a, b, f_b, enough))
            rows, open_ = rows[still], open_[still]
            margin = margin_of(rows)
        x = np.where(open_, b - f_b * (b - a) / np.where(open_, f_b - f_a, 1.0), b)
        f_x = np.where(open_, margin(x), 0.0)
        kept = 1 - f_x / np.where(open_, f_b, 1.0)
        crossed = f_x * f_b < 0
        a, f_a = (
            np.where(crossed, b, a),
            np.where(crossed, f_b, f_a * np.where(kept > 0.1, kept, 0.5)),
        )
        b, f_b = x, f_x
    raise SolverError(f"{what}: the search did not converge")
