"""Units: their sizes and dimensions, and how each unit is printed in US and SI packages.

Bare floats anywhere in girdercalc are in the base units: kip, inch, day, degree, °F and the dollar.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from calc.ledger.record import record

if TYPE_CHECKING:
    import pint

# In pint's syntax, and from the left with no brackets. Temperatures are differences.
_DEFINITIONS = """
inch = [length] = in
kip = [force]
day = [time]
degree = [angle] = deg
degF = [temperature]
USD = [money]
degC = 1.8 * degF
foot = 12 * inch = ft = feet
yard = 3 * foot = yd
millimeter = inch / 25.4 = mm
centimeter = 10 * millimeter = cm
meter = 1000 * millimeter = m
pound_force = kip / 1000 = lbf
ton = 2 * kip
newton = pound_force / 4.4482216152605 = N
kilonewton = 1000 * newton = kN
tonne_force = 9.80665 * kilonewton
meganewton = 1000 * kilonewton = MN
ksi = kip / inch ** 2
psi = ksi / 1000
ksf = kip / foot ** 2
psf = ksf / 1000
klf = kip / foot
plf = klf / 1000
kcf = kip / foot ** 3
pcf = kcf / 1000
pascal = newton / meter ** 2 = Pa
kilopascal = 1000 * pascal = kPa
megapascal = 1000 * kilopascal = MPa
gigapascal = 1000 * megapascal = GPa
year = 365.25 * day
hour = day / 24
percent = 0.01
"""

Quantity: TypeAlias = "pint.Quantity[Any]"
System: TypeAlias = Literal["US", "SI"]

_LINES = _DEFINITIONS.strip().splitlines()
_MEANINGS = {
    spelling: meaning
    for name, meaning, *others in (line.split(" = ") for line in _LINES)
    for spelling in (name, *others)
}
_FACTOR = re.compile(r"([*/]?)([^*/]+)((?:\*\*[^*/]+)*)")


@record
class Dimension:
    """Powers of `[length]`, `[force]` and the rest. Equal dimensions are one object."""

    powers: Mapping[str, float]

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        """With the other raised to a power."""
        powers = dict(self.powers)
        for name, own in other.powers.items():
            powers[name] = powers.get(name, 0) + power * own
        return _interned(*sorted(pair for pair in powers.items() if pair[1]))

    def __str__(self) -> str:
        parts = (name if n == 1 else f"{name} ** {n:g}" for name, n in self.powers.items())
        return " * ".join(parts) or "a pure number"


@cache
def _interned(*powers: tuple[str, float]) -> Dimension:
    return Dimension(dict(powers))


RATIO = _interned()


@cache
def _measured(unit: str) -> tuple[float, Dimension]:
    """The size and dimension of a product of units and numbers, such as `kip/ft**3`."""
    if unit.startswith("["):
        return 1.0, _interned((unit, 1))
    size, found = 1.0, RATIO
    for sign, name, exponents in _FACTOR.findall(unit.replace(" ", "")):
        factor, of = (float(name), RATIO) if name[0].isdigit() else _measured(_MEANINGS[name])
        power = math.prod(map(float, exponents.split("**")[1:]))
        size = size / factor**power if sign == "/" else size * factor**power
        found = found.times(of, -power if sign == "/" else power)
    return size, found


@cache
def dimension(unit: str) -> Dimension:
    return _measured(unit)[1]


@cache
def scale(unit: str) -> float:
    """The size of one `unit` in base units."""
    return _measured(unit)[0]


@cache
def registry() -> pint.UnitRegistry[Any]:
    """The same units in pint, for programs that use the results. It is slow to load."""
    import pint

    return pint.UnitRegistry(_LINES)


@cache
def stored_unit(unit: str) -> str:
    """The unit in which results hold a value that is printed in `unit`."""
    fixed = ("", "kip", "ksi", "kip*ft")
    return next((stored for stored in fixed if dimension(stored) == dimension(unit)), unit)


@dataclass(frozen=True)
class Display:
    """A unit as printed. In a label, `^` raises what follows it."""

    unit: str
    label: str


_DISPLAY = {
    "": ("", "", ""),
    "percent": ("%", "percent", "%"),
    "deg": ("°", "deg", "°"),
    "day": ("days", "day", "days"),
    "in": ("in", "mm", "mm"),
    "ft": ("ft", "m", "m"),
    "in**2": ("in^2", "mm**2", "mm^2"),
    "in**3": ("in^3", "mm**3", "mm^3"),
    "in**4": ("in^4", "mm**4", "mm^4"),
    "in**8": ("in^8", "mm**8", "mm^8"),
    "1/in": ("/in", "1/m", "/m"),
    "kip*in**3": ("kip·in^3", "N*mm**3", "N·mm^3"),
    "kip*in**5": ("kip·in^5", "N*mm**5", "N·mm^5"),
    "ft**2": ("ft^2", "m**2", "m^2"),
    "kip": ("kip", "kN", "kN"),
    "ton": ("tons", "tonne_force", "t"),
    "kip*ft": ("kip·ft", "kN*m", "kN·m"),
    "kip/ft": ("kip/ft", "kN/m", "kN/m"),
    "kip/in": ("kip/in", "N/mm", "N/mm"),
    "ksi": ("ksi", "MPa", "MPa"),
    "psi": ("psi", "MPa", "MPa"),
    "ksi/in": ("ksi/in", "MPa/mm", "MPa/mm"),
    "psf": ("psf", "kPa", "kPa"),
    "kcf": ("kcf", "kN/m**3", "kN/m^3"),
    "MPa": ("MPa", "MPa", "MPa"),
    "mm": ("mm", "mm", "mm"),
    "ft**3": ("ft^3", "m**3", "m^3"),
    "degF": ("°F", "degC", "°C"),
    "1/degF": ("/°F", "1/degC", "/°C"),
    "degF/in": ("°F/in", "degC/m", "°C/m"),
    "USD": ("USD", "USD", "USD"),
    "USD/ft**2": ("USD/ft^2", "USD/m**2", "USD/m^2"),
    "USD/ft**3": ("USD/ft^3", "USD/m**3", "USD/m^3"),
}

KNOWN = frozenset(_DISPLAY)


@cache
def display(unit: str, system: System) -> Display:
    us_label, si_unit, si_label = _DISPLAY[unit]
    return Display(unit, us_label) if system == "US" else Display(si_unit, si_label)


def printed_scale(unit: str, system: System) -> float:
    """The size, in base units, of the unit in which a system prints `unit`."""
    return scale(display(unit, system).unit)
