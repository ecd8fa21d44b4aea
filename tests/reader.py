"""Reads typeset mathematics back as a checker would, from the HTML alone."""

import math
import re
from html import unescape

import numpy as np

from calc.ledger.units import registry

Q = registry().Quantity
_UNITS = {
    "°F": "degF",
    "°C": "degC",
    "1/°F": "1/degF",
    "1/°C": "1/degC",
    "°": "deg",
    "%": "percent",
    "days": "day",
    "tons": "ton",
    "t": "tonne_force",
}
_UNIT = r"(?:kip|kN|N|ksi|psi|MPa|kPa|psf|kcf|in|ft|mm|m|days|tons|t|%|USD|°F|°C)(?:\^\d)?"
_NUMBER = re.compile(
    rf"(\d{{1,3}}(?:,\d{{3}})+|\d+)(\.\d+)?(?:×10\^(-?\d+))?(°|\xa0/?{_UNIT}(?:[·/]{_UNIT})?)?"
)
_FUNCTIONS = {
    "Q": Q,
    "min": min,
    "max": max,
    "abs": abs,
    "tanh": lambda x: math.tanh(float(x)),
    "sqrt": lambda x: x**0.5,
    "floor": lambda x: math.floor(float(x) + 1e-9),
    "sin": lambda x: np.sin(np.radians(x.m_as("deg"))),
    "cos": lambda x: np.cos(np.radians(x.m_as("deg"))),
    "tan": lambda x: math.tan(math.radians(x.m_as("deg") if isinstance(x, Q) else x)),
}


def _flattened(html):
    """Fractions, roots and powers as brackets, innermost first."""
    text = re.sub(r"</?a\b[^>]*>", "", str(html)).replace("−", "-")
    text = re.sub(r"(×10|[\xa0/·](?:in|ft|mm|m))<sup>(-?\d+)</sup>", r"\1^\2", text)
    rules = [
        (r'<span class="p">(.)</span>', r"\1"),
        (r"<sup[^>]*>([^<]*)</sup>", r" ** (\1)"),
        (r'√<span class="r">([^<]*)</span>', r"sqrt(\1)"),
        (r'<span class="f"><span class="n">([^<]*)</span>([^<]*)</span>', r"((\1) / (\2))"),
    ]
    while "<" in text:
        before = text
        for pattern, replacement in rules:
            text = re.sub(pattern, replacement, text)
        assert text != before, f"unreadable: {text}"
    return re.sub(r"\|([^|]*)\|", r"abs(\1)", unescape(text))


def read(html, bare=False):
    """The value of a substituted form. An empirical equation's numbers are read `bare`."""

    def quantity(found):
        number = f"{found[1].replace(',', '')}{found[2] or '.0'}e{found[3] or 0}"
        unit = (found[4] or "").strip("\xa0").replace("·", "*").replace("^", "**")
        unit = "1" * unit.startswith("/") + unit
        return number if bare or not unit else f"Q({number}, {_UNITS.get(unit, unit)!r})"

    source = _NUMBER.sub(quantity, _flattened(html)).replace("×", "*")
    return eval(source, dict(_FUNCTIONS))


def evaluate(expression, names):
    """A stored expression, with pint quantities for its names."""
    units = {one: Q(1.0, one) for one in "inch ft kip ksi psi kcf day deg MPa mm percent".split()}  # noqa: SIM905
    return eval(expression, {**_FUNCTIONS, **units, **names})
