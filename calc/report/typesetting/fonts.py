"""The package's fonts, cut down to the characters that it uses and embedded in it."""

from __future__ import annotations

import base64
import io
import string
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
from fontTools import subset
from fontTools.ttLib import TTFont

FONT, FALLBACK = "STIXGeneral", "DejaVu Sans"
# Family, style, weight and file. matplotlib ships these, so the text and the figures match.
_FACES = (
    (FONT, "normal", "normal", "STIXGeneral.ttf"),
    (FONT, "italic", "normal", "STIXGeneralItalic.ttf"),
    (FONT, "normal", "bold", "STIXGeneralBol.ttf"),
    ("STIXBrackets", "normal", "normal", "STIXSizTwoSymReg.ttf"),
)
_FALLBACK_FACE = (FALLBACK, "normal", "normal", "DejaVuSans.ttf")
_ALWAYS = set(string.printable) | set("•‐")  # what the style sheet and the layout may add
# With these, a package's pages nearly always need the same fonts, which are then cut once.
USUAL = "αβγδεζηθκλμνξπρστφχψωΔΣΦΩ±×÷·°′″−–—√≤≥≈†§²½¾“”‘’\u00a0\u2002\u2003\u2009"


@dataclass(frozen=True)
class FontFace:
    family: str
    style: str
    weight: str
    url: str


def faces(text: str, added: Sequence[bytes] = ()) -> list[FontFace]:
    """The `added` fonts join the fallback's family, each for the letters that no earlier font has."""
    wanted, usual = frozenset(map(ord, _ALWAYS | set(text))), frozenset(map(ord, USUAL))
    found = [
        FontFace(*face[:3], _embedded(_shipped(face[3]), wanted | usual, "kern")) for face in _FACES
    ]
    common = characters(_shipped(_FACES[2][3]))
    rare = frozenset(code for code in wanted if code > 127) - common
    for font in (_shipped(_FALLBACK_FACE[3]), *added):
        if own := rare & characters(font):
            kept = own | (usual - common) | {ord(" ")}
            found.append(FontFace(*_FALLBACK_FACE[:3], _embedded(font, kept, "*")))
            rare -= own
    return found


def unprintable(text: str, added: Sequence[bytes] = ()) -> str:
    """The characters that none of the package's fonts has."""
    fonts = _shipped(_FACES[0][3]), _shipped(_FALLBACK_FACE[3]), *added
    known = set[int]().union(*map(characters, fonts))
    return "".join(
        sorted(letter for letter in set(text) if ord(letter) > 127 and ord(letter) not in known)
    )


def font_for(letter: str) -> str:
    """Noto's families are named for their scripts, as Unicode's letters are."""
    words = unicodedata.name(letter, "").split()
    if unicodedata.east_asian_width(letter) in "WFH" and unicodedata.category(letter) != "So":
        return "Noto Sans CJK"
    return (
        f"Noto Sans {words[0].title()}"
        if words and unicodedata.category(letter)[0] in "LM"
        else "Noto Emoji"
    )


@cache
def _shipped(name: str) -> bytes:
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name).read_bytes()


def _font(raw: bytes) -> TTFont:
    return TTFont(io.BytesIO(raw), recalcTimestamp=False, fontNumber=0)


@lru_cache(maxsize=8)
def characters(raw: bytes) -> frozenset[int]:
    return frozenset(_font(raw).getBestCmap())


@cache
def advances() -> dict[int, float]:
    """The width of each character of the text's font, in ems."""
    font = _font(_shipped(_FACES[0][3]))
    em, metrics = font["head"].unitsPerEm, font["hmtx"]
    return {code: metrics[name][0] / em for code, name in font.getBestCmap().items()}


@lru_cache(maxsize=12)
def _embedded(raw: bytes, wanted: frozenset[int], features: str) -> str:
    font, file = _font(raw), io.BytesIO()
    options = subset.Options(hinting=False, layout_features=[features], notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=wanted)
    cutter.subset(font)
    font.save(file)
    return "data:font/ttf;base64," + base64.b64encode(file.getvalue()).decode()
