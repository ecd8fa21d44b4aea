"""Shapes, bars, vehicles and other options, as plans and people write them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from calc.case.problems import quoted
from calc.catalog import steel
from calc.catalog.shapes import SHAPES

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi")
_NUMERAL = re.compile(r"(?:\b|(?<=type)|(?<=aashto))(b?)(iv|vi?|i{1,3})(?![a-z])")
_IDLE_WORDS = re.compile(
    r"(?:(?<=[iv\d]) i |\bi-|\b)(?:girder|beam)s?\b|\b(?:pci|standard)\b|(?<=[\dw -])in(?:ch)?\b"
)
_MAKER_OR_KIND = re.compile(
    r"\b(?:aashto|type|box|shape|section|adjacent|spread|precast|prestressed|concrete)\b"
)
_PUNCTUATION = re.compile(r"""[-‐–—−_ .,'"’”′()]+""")
_BAR = re.compile(r"(?:#|no\.?|number)? ?#?([0-9]{1,2}) ?(m?)(?: (?:re)?bars?)?\.?")
_WIRE = re.compile(r"([wd])[ -]?([0-9]{1,2}(?:\.[0-9])?)")
_OTHER_NAMES = {
    "Type 3": ("AASHTO Type 3",),
    "Type 3S2": ("3S2", "AASHTO Type 3S2", "AASHTO 3S2"),
    "Type 3-3": ("3-3", "AASHTO Type 3-3", "AASHTO 3-3"),
    "NRL": ("notional rating load",),
    "design truck": ("HL-93 truck", "HL-93 design truck", "HS20", "HS20-44"),
    "design tandem": ("HL-93 tandem", "HL-93 design tandem"),
    "low-relaxation": ("low-lax", "lo-lax"),
    "carbon": ("CFRP",),
    "glass": ("GFRP",),
    "aramid": ("AFRP",),
    "I girder": ("I beam",),
}


class Name(str):
    """A choice as the catalog has it, which remembers how it was typed."""

    typed: str = ""

    @classmethod
    def of(cls, choice: str, typed: str) -> Name:
        name = cls(choice)
        name.typed = "" if typed == choice else " ".join(typed.split())
        return name


def _folded(words: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", words).casefold().replace("×", "x").split())


def plain(words: str) -> str:
    """Without capitals, spaces or punctuation. Two numbers stay apart: 3-3 is not 33."""
    return re.sub(r"(?<!\d)-|-(?!\d)", "", _PUNCTUATION.sub("-", _folded(words)))


def _gist(words: str) -> str:
    """Plain, with Arabic numerals, and without the words that do not tell one shape from another."""
    words = re.sub(r"wisdot|wisconsin", "wi", _IDLE_WORDS.sub(" ", _folded(words)))
    words = re.sub(r"bulb[- ]?t(ee)?", "bt", words)
    return plain(_NUMERAL.sub(lambda found: f"{found[1]} {_ROMAN.index(found[2]) + 1} ", words))


def _names_of_shape(shape: str) -> Iterator[str]:
    yield shape
    maker, _, size = shape.replace("BT-", "BT ").partition(" ")
    if maker == "AASHTO":
        yield from (f"Type {size}", f"AASHTO Type {size}", f"Type {size} AASHTO")
        if SHAPES[shape].box:
            yield from (size, f"{size} box", f"{shape} box", f"AASHTO box {size}")
    elif maker == "BT":
        yield from (f"AASHTO {shape}", f"{size} BT")
    elif size.endswith("W") or (maker == "TX" and size[0].isdigit()):
        yield size


@cache
def _choices_by_gist() -> dict[str, list[str]]:
    choices: dict[str, list[str]] = {}
    shapes = {shape: tuple(_names_of_shape(shape)) for shape in SHAPES}
    for choice, names in (shapes | _OTHER_NAMES).items():
        for name in names:
            choices.setdefault(_gist(name), []).append(choice)
    return choices


def chosen(typed: str, choices: list[str]) -> str | None:
    """The one choice that the words name, if there is just one."""
    if typed in choices:
        return typed
    named = [choice for choice in choices if plain(choice) == plain(typed) != ""]
    named = named or [
        choice for choice in _choices_by_gist().get(_gist(typed), ()) if choice in choices
    ]
    return named[0] if len(set(named)) == 1 else None


def nearest_shape(typed: str, choices: list[str]) -> str | None:
    """The one shape that has the typed size, under whatever other words. It is only ever offered."""
    size = _size(typed)
    alike = [shape for shape in choices if shape in SHAPES and _size(shape) == size]
    if "box" in _folded(typed):
        alike = [shape for shape in alike if SHAPES[shape].box]
    return alike[0] if len(alike) == 1 else None


def _size(words: str) -> str:
    """What is left of a name without its maker and its kind: "b2-48" of "Type B II-48 box beam"."""
    return _gist(_MAKER_OR_KIND.sub(" ", _folded(words)))


def read_bar(found: object) -> Name:
    """Of the soft-metric names only #10 is also an inch-pound one, and it is read as that."""
    typed = str(found) if isinstance(found, str | int) else ""
    wire = _WIRE.fullmatch(_folded(typed))
    if wire and 1 <= float(wire[2]) <= steel.LARGEST_WIRE:
        return Name.of(f"{wire[1].upper()}{float(wire[2]):g}", typed)
    if match := _BAR.fullmatch(_folded(typed)):
        number, metric = int(match[1]), bool(match[2])
        size = f"#{number}"
        if size in steel.BAR_AREAS and not metric:
            return Name.of(size, typed)
        if number in steel.CANADIAN_AREAS and metric and not typed.lstrip().startswith("#"):
            return Name.of(f"{number}M", typed)
        if number in steel.CANADIAN_AREAS and (metric or size not in steel.SOFT_METRIC):
            area = steel.CANADIAN_AREAS[number]
            raise ValueError(
                f"{quoted(found)} is not a US size, or could be either of two. For the Canadian bar "
                f'of {area} mm2, type "{number}M".'
            )
        if size in steel.SOFT_METRIC:
            return Name.of(steel.SOFT_METRIC[size], typed)
    raise ValueError(
        f"{quoted(found)} is not a bar size. The choices are #2 to #11, #14 and #18; their "
        "soft-metric names from #13 to #57; 10M to 55M; and wire from W1 or D1 to W45 or D45."
    )


def is_soft_metric(size: str | None) -> bool:
    """Whether it was typed under another number than its own."""
    match = _BAR.fullmatch(_folded(getattr(size, "typed", "")))
    return match is not None and size not in (f"#{int(match[1])}", f"{int(match[1])}M")


def soft_metric_hint(size: str | None) -> str:
    other = None if is_soft_metric(size) else steel.SOFT_METRIC.get(size or "")
    return f' On soft-metric plans, a {size} is a {other}: if so, type "{other}".' if other else ""
