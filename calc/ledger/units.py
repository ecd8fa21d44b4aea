"""Units: a short pint registry, and how each unit is printed in US and SI packages.

Bare floats anywhere in girdercalc are in the base units: kip, inch, day, degree, °F and the dollar.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, TypeAlias

import pint
from pint.util import UnitsContainer

# pint's default registry takes as long to build as the rest of a run. Temperatures are differences.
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

registry: pint.UnitRegistry[Any] = pint.UnitRegistry(_DEFINITIONS.strip().splitlines())

Quantity: TypeAlias = "pint.Quantity[Any]"
Dimension: TypeAlias = UnitsContainer
System: TypeAlias = Literal["US", "SI"]

_BASE = {
    "[length]": "inch",
    "[force]": "kip",
    "[time]": "day",
    "[angle]": "degree",
    "[temperature]": "degF",
    "[money]": "USD",
}


@cache
def interned(of: Dimension) -> Dimension:
    """Equal dimensions are one object, as pint is slow to compare two."""
    return of


RATIO = interned(UnitsContainer())


@cache
def dimension(unit: str) -> Dimension:
    return interned(registry.get_dimensionality(registry.Unit(unit)))


@cache
def base_unit(of: Dimension) -> pint.Unit:
    return registry.Unit(registry.UnitsContainer({_BASE[name]: of[name] for name in of}))


@cache
def scale(unit: str) -> float:
    """The size of one `unit` in base units."""
    return float(registry.Quantity(1.0, unit).m_as(base_unit(dimension(unit))))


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
