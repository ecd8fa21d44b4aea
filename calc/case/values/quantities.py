"""Quantities as engineers type them.

Users' text never goes to pint's parser, which reads 146'-6" as 140 and `k` as Boltzmann's constant.
"""

from __future__ import annotations

import math
import re
from functools import cache

from calc.case.problems import quoted
from calc.ledger import units
from calc.ledger.record import record
from calc.ledger.text import numeral

_LENGTHS = {
    "in": ("in", "inch", "inches", '"', "''"),
    "ft": ("ft", "foot", "feet", "'", "lf"),
    "yd": ("yd", "yard"),
    "mm": ("mm", "millimeter", "millimetre"),
    "cm": ("cm", "centimeter", "centimetre"),
    "m": ("m", "meter", "metre"),
    "ft**2": ("sf",),
    "ft**3": ("cf",),
    "yd**3": ("cy",),
}
_FORCES = {
    "kip": ("kip", "k"),
    "lbf": ("lb", "lbf", "pound", "#"),
    "N": ("N", "newton"),
    "kN": ("kN", "kilonewton"),
    "MN": ("MN",),
}
_OTHERS = {
    **{unit: (unit,) for unit in ("ksi", "psi", "ksf", "psf", "klf", "plf", "kcf", "pcf")},
    **{unit: (unit,) for unit in ("Pa", "kPa", "MPa", "GPa")},
    "deg": ("deg", "degree", "°"),
    "day": ("day", "d"),
    "hour": ("hour", "h", "hr"),
    "year": ("year", "yr"),
    "USD": ("USD", "$"),
    "percent": ("%", "percent"),
}
# Units that are read as so many of another. A mass is read as its weight.
_MULTIPLES = {
    r"(short|us|u\.s\.)[ -]?tons?": (2, "kip"),
    r"long[ -]?tons?": (2.24, "kip"),
    r"metric[ -]?ton(ne)?s?|tonnes?": (9.80665, "kN"),
    r"kgf|kgs?|kilograms?": (9.80665, "N"),
    r"mils?": (0.001, "in"),
    r"msi": (1000, "ksi"),
}
# By a key's unit, the US and the SI units that are typed in place of each other.
_CONFUSED = {
    "in": ("in ft", "mm m"),
    "ft": ("ft in", "m mm"),
    "in**2": ("in2", "mm2"),
    "kip": ("kip lb", "kN N"),
    "kip/ft": ("klf plf", "kN/m N/m"),
    "kip*ft": ("kip*ft kip*in lb*ft", "kN*m N*m"),
    "ksi": ("ksi psi", "MPa GPa"),
    "psf": ("psf ksf", "kPa Pa"),
    "kcf": ("kcf pcf", "kN/m3 kg/m3"),
    "deg": ("deg", ""),
    "day": ("days hours years", ""),
    "USD/ft**3": ("USD/ft3 USD/yd3", "USD/m3"),
}
_SPELLINGS = {
    spelling.casefold(): unit
    for table in (_LENGTHS, _FORCES, _OTHERS)
    for unit, spellings in table.items()
    for spelling in spellings
}
_TYPOGRAPHY = str.maketrans(
    {"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "−": "-", "–": "-", "‑": "-"}
    | {"²": "^2", "³": "^3", "·": "*", "⋅": "*", "×": "*", "⁄": "/", "º": "°"}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)

# A comma before exactly three digits groups thousands, unless a lone 0 leads.
_DECIMAL = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d+)(?:\.\d*)?(?:[eE][-+]?\d{1,3})?|\.\d+(?:[eE][-+]?\d{1,3})?"
_NUMBER = rf"(?:\d+(?: ?- ?| ))?\d+/\d+|{_DECIMAL}"
_INCH = r" ?(?:\"|''|in\.?|inch|inches)"
# The inches need no mark after a foot mark or a hyphen, but "2 ft3" and 68'.5 are something else.
_FEET_AND_INCHES = re.compile(
    rf"([-+]?)(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?"
    rf"(?:({_NUMBER}){_INCH}|(?:(?<=['-])|(?<=['-] ))(?=\d)({_NUMBER}))",
    re.IGNORECASE | re.ASCII,
)
_DEGREES_AND_MINUTES = re.compile(
    r"(\d+) ?°[ -]*([0-5]?\d) ?'(?:[ -]*([0-5]?\d(?:\.\d+)?) ?(?:\"|'')?)?", re.ASCII
)
_GRADE = re.compile(r"gr(?:ade|\.)? ?(\d+)k?", re.IGNORECASE | re.ASCII)
_QUANTITY = re.compile(rf"([-+]?)({_NUMBER}) ?(.*)", re.ASCII)
_FACTOR = re.compile(r"(\D+?)(?:\^?([234]))?")


class Measure(float):
    """A quantity in base units that remembers how it was typed."""

    typed: str = ""

    @classmethod
    def of(cls, magnitude: float, typed: str) -> Measure:
        measure = cls(magnitude)
        measure.typed = typed
        return measure


@record
class Kind:
    """What a key holds: the unit that it is recorded in, and its plausible range in that unit."""

    unit: str
    low: float
    high: float

    def read(self, found: object) -> Measure:
        if _is_number(found) and math.isfinite(found):  # type: ignore[arg-type]
            example = self._example(str(found))
            raise ValueError(f"{found} has no unit. Type it in quotes, such as {example}.")
        if not isinstance(found, str):
            raise ValueError(f"{quoted(found)} is not a number with a unit, such as {self.unit}.")
        if re.fullmatch(rf"[-+]?(?:{_NUMBER})", digits := _tidied(found)[:81], re.ASCII):
            raise ValueError(
                f"{quoted(found)} has no unit. Add one, such as {self._example(digits)}."
            )
        number, unit = split(found, self.unit)
        if units.dimension(unit) != units.dimension(self.unit):
            raise ValueError(
                f"{quoted(found)} has the wrong kind of unit. Use one like {self.unit}."
            )
        if not self.holds(magnitude := number * units.scale(unit)):
            span = f"{numeral(self.low)} to {numeral(self.high)} {self.unit}".replace("−", "-")
            raise ValueError(f"{quoted(found)} is outside {span}.{self.hint(found)}")
        return Measure.of(magnitude, found)

    def holds(self, magnitude: float) -> bool:
        size = magnitude / units.scale(self.unit)
        return self.low - 1e-9 * abs(self.low) <= size <= self.high + 1e-9 * abs(self.high)

    def hint(self, typed: str) -> str:
        """A sentence that offers the same digits in a unit that brings them into the range."""
        meant = self._meant(typed)
        return f' Did you mean "{meant}"?' if meant else ""

    def _meant(self, typed: str) -> str:
        text = _tidied(typed)
        in_parts = _FEET_AND_INCHES.fullmatch(text) or _DEGREES_AND_MINUTES.fullmatch(text)
        if in_parts or not (match := _QUANTITY.fullmatch(text)):
            return ""
        sign, digits, unit = match.groups()
        us, si = (names.split() for names in _CONFUSED.get(self.unit, ("", "")))
        metric = re.search(r"pa|kg|\bk?n|\b[cm]?m(?!il|si)", unit, re.IGNORECASE)
        for other in si + us if metric else us + si:
            number, read = split(meant := f"{sign}{digits} {other}", other)
            if self.holds(number * units.scale(read)):
                return meant
        return ""

    def _example(self, digits: str) -> str:
        return quoted(self._meant(digits) or f"{self.high:g} {self.unit}")


def _is_number(found: object) -> bool:
    return isinstance(found, int | float) and not isinstance(found, bool)


def _tidied(typed: str) -> str:
    return " ".join(typed.translate(_TYPOGRAPHY).split())


def split(typed: str, example: str) -> tuple[float, str]:
    """The number, and the unit in the registry's spelling."""
    text = _tidied(typed)
    if len(text) > 80:
        raise ValueError(f"{quoted(typed)} is too long to be a quantity.")
    if match := _FEET_AND_INCHES.fullmatch(text):
        sign, feet, inches = match[1], float(match[2]), _number(match[3] or match[4], typed)
        if inches >= 12:
            raise ValueError(f"{quoted(typed)} has 12 or more inches after its feet.")
        return float(f"{sign}1") * (feet + inches / 12), "ft"
    if match := _DEGREES_AND_MINUTES.fullmatch(text):
        return float(match[1]) + float(match[2]) / 60 + float(match[3] or 0) / 3600, "deg"
    if match := _GRADE.fullmatch(text):
        return float(match[1]), "ksi"
    if not (match := _QUANTITY.fullmatch(text)):
        raise ValueError(f"{quoted(typed)} does not start with a number.")
    sign, digits, unit = match.groups()
    if re.match(r",\d", unit):
        raise ValueError(
            f"{quoted(typed)} has a comma that does not group thousands. Use a point for decimals."
        )
    if not unit:
        raise ValueError(f"{quoted(typed)} has no unit.")
    number, spelled = float(f"{sign}1") * _number(digits, typed), unit
    for pattern, (factor, other) in _MULTIPLES.items():
        if match := re.fullmatch(rf"([^/]*?)\b(?:{pattern})\b(?P<rest>\D*(?:/.*)?)", spelled, re.I):
            number, spelled = number * factor, f"{match[1]}{other}{match['rest']}"
    if re.search(r"\b(t|tons?)\b", spelled, re.IGNORECASE):
        raise ValueError(
            f'{quoted(typed)} could be in a short or a metric ton. Type "short tons" or "metric tons".'
        )
    try:
        return number, read_unit(spelled)
    except KeyError:
        words = f"has an unknown unit, {quoted(unit)}. Use one like {example}."
        raise ValueError(f"{quoted(typed)} {words}") from None


def is_in(typed: str, unit: str) -> bool:
    """Whether the words are a quantity of that unit's dimension."""
    try:
        return units.dimension(split(typed, unit)[1]) == units.dimension(unit)
    except ValueError:
        return False


def _number(digits: str, typed: str) -> float:
    if "/" not in digits:
        return float(digits.replace(",", ""))
    *whole, above, below = map(float, re.findall(r"\d+", digits))
    if below == 0 or (whole and above >= below):
        raise ValueError(f"{quoted(typed)} has a fraction that is not valid.")
    return sum(whole) + above / below


@cache
def read_unit(text: str) -> str:
    """`k-ft` is `kip*ft`, and `kN/m3` is `kN/m**3`. An unknown unit raises KeyError."""
    text = text.translate(_TYPOGRAPHY).casefold().replace("**", "^").replace(" per ", "/")
    if text in _SPELLINGS:
        return _SPELLINGS[text]
    text = re.sub(r"\b(?:square |sq\.? ?)([a-z]+)\.?", r"\1^2", text)
    text = re.sub(r"\b(?:cubic |cu\.? ?)([a-z]+)\.?", r"\1^3", text)
    text = re.sub(r"\blin(?:ear|eal|\.)? ", "", text)
    text = re.sub(r"^(kn|n)(mm|m)$", r"\1*\2", text)
    above, slash, below = text.partition("/")
    factors = re.split(r" ?[-*] ?|\.(?=\w)| ", above.strip())
    unit = "1" if slash and factors in (["1"], ["rad"]) else "*".join(map(_factor, factors))
    return f"{unit}/{_factor(below.strip())}" if slash else unit


def _factor(text: str) -> str:
    if not (match := _FACTOR.fullmatch(text)):
        raise KeyError(text)
    name, power = match.groups()
    name = name.removesuffix(".")
    unit = _SPELLINGS.get(name) or _SPELLINGS[re.sub(r"(?<=\w\w)s$", "", name)]
    return f"{unit}**{power}" if power else unit
