"""A spalled composite section, described once for girdercalc and for the solid model. Kips, inches."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

import calc
from calc.case import parse_case
from calc.catalog.shapes import SHAPES
from calc.ledger import Ledger

E_GIRDER, E_DECK, E_STRAND = 6351.0, 4125.0, 28_500.0
DECK_WIDTH, DECK_THICKNESS, HAUNCH = 90.0, 7.5, 2.0
STRAND_AREA, STRAND_DIAMETER, STRAND_SPACING = 0.217, 0.6, 2.0
E_PATCH, SPLICE_FACTOR, PRELOAD = 4500.0, 0.85, 600.0  # the last in kip·ft


@dataclass(frozen=True)
class Plane:
    """A stress in the girder's concrete, positive in compression."""

    f0: float
    kx: float
    ky: float

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.f0 + self.kx * x + self.ky * y


@dataclass(frozen=True)
class Section:
    name: str
    shape: str
    span: float  # ft
    rows: tuple[int, ...]  # strands in each row, from the soffit up
    cut: tuple[tuple[float, float], ...]  # the spall, which may overhang the outline
    length: float  # of the spall
    severed: tuple[tuple[int, int], ...] = ()  # row and place
    spliced: tuple[tuple[int, int], ...] | None = (
        None  # with a patch and a preload, unless it is None
    )
    top: bool = False  # its deck is off

    @property
    def outline(self) -> shapely.Polygon:
        own = SHAPES[self.shape]
        half, void = (
            [*half, *((-x, y) for x, y in reversed(half))] for half in (own.half, own.half_void)
        )
        return shapely.Polygon(half, [void] if void else [])

    @property
    def depth(self) -> float:
        return self.outline.bounds[3]

    @property
    def spall(self) -> shapely.Polygon:
        return self.outline & shapely.Polygon(self.cut)

    @property
    def deck(self) -> shapely.Polygon:
        if self.top:
            return shapely.Polygon()
        top, underside = SHAPES[self.shape].half[-1][0], self.depth + HAUNCH
        slab = shapely.box(-DECK_WIDTH / 2, underside, DECK_WIDTH / 2, underside + DECK_THICKNESS)
        return slab | shapely.box(-top, self.depth, top, underside)

    @property
    def strands(self) -> np.ndarray:
        """x in the first row, y in the second."""
        places = [
            (place - (count - 1) / 2, row)
            for row, count in enumerate(self.rows, 1)
            for place in range(count)
        ]
        return STRAND_SPACING * np.array(places).T

    def among(self, places: tuple[tuple[int, int], ...]) -> np.ndarray:
        """Whether each strand is one of them."""
        every = (
            (row, place + 1) for row, count in enumerate(self.rows, 1) for place in range(count)
        )
        return np.array([place in places for place in every])


def case_of(section: Section) -> dict[str, Any]:
    """The bridge of the 72W example, with this girder, struck at midspan."""
    rows = [
        {"height": f"{STRAND_SPACING * row} in", "count": count}
        for row, count in enumerate(section.rows, 1)
    ]
    spall = {
        "unit": "in",
        "polygons": [[*map(list, section.cut)]],
        "length": f"{section.length} in",
    }
    damage = {
        "kind": "top" if section.top else "bottom",
        "spall": spall,
        "severed": _written(section.severed),
    }
    location = {"name": "L", "girder": 3, "at": f"{section.span / 2} ft", "damage": damage}
    if section.spliced is not None:
        location["repair"] = {
            "patch": {"fc": "6 ksi", "Ec": f"{E_PATCH} ksi"},
            "preload": f"{PRELOAD} kip*ft",
            "spliced": _written(section.spliced),
            "splice_factor": SPLICE_FACTOR,
        }
    return {
        "format": 1,
        "project": {"bridge": section.name},
        "bridge": {
            "spans": [f"{section.span} ft"],
            "girders": 6,
            "spacing": f"{DECK_WIDTH} in",
            "overhang": "2.5 ft",
            "roadway": "40 ft",
        },
        "deck": {
            "thickness": f"{DECK_THICKNESS} in",
            "sacrificial": "0.5 in",
            "haunch": f"{HAUNCH} in",
            "fc": "4 ksi",
            "Ec": f"{E_DECK} ksi",
        },
        "loads": {"barrier": "387 plf", "wearing_surface": "20 psf"},
        "girder": {
            "shape": section.shape,
            "fc": "8 ksi",
            "fci": "6.8 ksi",
            "Ec": f"{E_GIRDER} ksi",
            "Eci": "4999 ksi",
        },
        "strands": {"diameter": "0.6 in", "spacing": f"{STRAND_SPACING} in", "rows": rows},
        "location": [location],
    }


def _written(places: tuple[tuple[int, int], ...]) -> list[str]:
    return [f"{row}:{place}" for row, place in places]


@dataclass(frozen=True)
class Before:
    """What the solid model takes from girdercalc: the girder before the damage, and its live load."""

    stress: Plane
    strand_stress: np.ndarray  # of each strand
    moment: float

    @classmethod
    def of(cls, section: Section, ledger: Ledger) -> Before:
        def value(id: str) -> float:
            return float(ledger[f"L.{id}"])

        plane = Plane(value("undamaged.permanent.f0"), 0.0, value("undamaged.permanent.ky"))
        rows = range(1, len(section.rows) + 1)
        by_row = [value(f"undamaged.steel.strand_{row}_1.f_pe") for row in rows]
        moment = value("loads.M_deck" if section.top else "loads.M_LL")
        return cls(plane, np.repeat(by_row, section.rows), moment)


IDS = ("f_min_permanent", "f_min_service3", "f_max_service1")

_TIP = ((-16, -1), (-5, -1), (-6, 4), (-8, 7), (-16, 8))  # the spall of the 72W example
_SOFFIT = ((-16, -1), (16, -1), (16, 1.5), (-16, 1.5))
_SIDE = ((-14, -1), (-4, -1), (-6, 6), (-14, 12))
_BOX_CORNER = ((-25, -1), (-12, -1), (-12, 3), (-25, 3))
_THROUGH_BOX = ((-25, -1), (-12, -1), (-12, 9), (-25, 12))
_TOP = ((-25, 60), (-10, 60), (-10, 73), (-25, 73))
_FIVE = ((1, 1), (1, 2), (1, 3), (2, 1), (2, 2))

TYPE_IV = Section("AASHTO IV, 5 strands cut", "AASHTO IV", 100, (12, 12, 8), _SIDE, 48, _FIVE)
_72W = Section("WI 72W, flange tip", "WI 72W", 146, (14, 14, 14, 4), _TIP, 48)
SECTIONS = (
    TYPE_IV,
    replace(TYPE_IV, name="The same, shorter", length=18),
    replace(TYPE_IV, name="The same, longer", length=144),
    replace(TYPE_IV, name="The same, with 2 splices and a patch", spliced=((1, 1), (1, 3))),
    _72W,
    replace(_72W, name="The same, 5 strands cut", severed=_FIVE),
    replace(_72W, name="WI 72W, whole soffit", cut=_SOFFIT),
    replace(_72W, name="WI 72W, top flange", cut=_TOP, length=120, top=True),
    Section("BT-72, 5 strands cut", "BT-72", 120, (12, 12, 8), _SIDE, 48, _FIVE),
    Section("AASHTO II, 2 strands cut", "AASHTO II", 50, (8, 6), _SIDE, 24, _FIVE[:2]),
    Section("Box, 3 strands cut", "AASHTO BIII-48", 85, (23,), _BOX_CORNER, 48, _FIVE[:3]),
    Section("Box, open to its void", "AASHTO BIII-48", 85, (23,), _THROUGH_BOX, 48, _FIVE[:3]),
)


def analyzed(section: Section) -> Ledger:
    return calc.analyze(parse_case(case_of(section)))


def ours(ledger: Ledger, part: str, method: str = "solid.") -> list[float]:
    prefix = f"L.repaired.{method}patch_" if part == "patch" else f"L.{part}.{method}"
    return [float(ledger[prefix + id]) for id in IDS]
