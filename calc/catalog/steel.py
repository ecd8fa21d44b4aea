"""Nominal sizes of strands and bars."""

import math

from calc.catalog.sources import A416, A615
from calc.ledger import Citation, Source

STRAND_CITE = A416.whole
BAR_CITE = A615.whole
_PLAIN_BAR = Source(
    "A plain bar of ¼ in", "", "The #2 bar of old plans is a plain round bar of ¼ in."
).whole
_WIRE = Source(
    "ASTM A1064", "", "ASTM A1064, steel wire and welded wire reinforcement for concrete."
)
_CANADIAN = Source("CSA G30.18", "", "CSA G30.18, carbon steel bars for concrete reinforcement.")

GRADES = (250, 270, 300)
OLDEST_GRADE = 232  # the MBE's, for unknown strand. It has the sizes of grade 250.
# Area by grade and nominal diameter.
_STRAND_AREAS: dict[int, dict[float, float]] = {
    250: {0.25: 0.036, 0.3125: 0.058, 0.375: 0.080, 0.4375: 0.108, 0.5: 0.144, 0.6: 0.216},
    270: {0.375: 0.085, 0.4375: 0.115, 0.5: 0.153, 0.52: 0.167, 0.6: 0.217, 0.7: 0.294},
}
_STRAND_AREAS |= {300: _STRAND_AREAS[270], OLDEST_GRADE: _STRAND_AREAS[250]}
BAR_AREAS = {
    "#2": 0.05, "#3": 0.11, "#4": 0.20, "#5": 0.31, "#6": 0.44, "#7": 0.60,
    "#8": 0.79, "#9": 1.00, "#10": 1.27, "#11": 1.56, "#14": 2.25, "#18": 4.00,
}  # fmt: skip
# ASTM A615M names the same bars by their diameters in millimeters.
SOFT_METRIC = {
    "#10": "#3", "#13": "#4", "#16": "#5", "#19": "#6", "#22": "#7",
    "#25": "#8", "#29": "#9", "#32": "#10", "#36": "#11", "#43": "#14", "#57": "#18",
}  # fmt: skip
# 10M to 55M, in mm2.
CANADIAN_AREAS = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000, 45: 1500, 55: 2500}
BAR_AREAS |= {f"{size}M": round(area / 25.4**2, 4) for size, area in CANADIAN_AREAS.items()}
LARGEST_WIRE = 45


def bar_area(size: str) -> float:
    """A wire, such as D20, is named by its area in hundredths of a square inch."""
    return float(size[1:]) / 100 if size[0] in "WD" else BAR_AREAS[size]


def bar_cite(size: str) -> Citation:
    if size[0] in "WD":
        return _WIRE.whole
    return _CANADIAN.whole if size.endswith("M") else _PLAIN_BAR if size == "#2" else BAR_CITE


def bar_diameter(area: float) -> float:
    return math.sqrt(4 * area / math.pi)


def nominal_grade(f_pu: float) -> int | None:
    """The grade of a tensile strength: 1860 MPa is grade 270."""
    return next((grade for grade in _STRAND_AREAS if abs(f_pu - grade) <= 0.005 * grade), None)


def nominal_diameter(diameter: float, grade: int) -> float | None:
    """The listed size that a diameter means: 15.2 mm is 0.6 in."""
    return next((size for size in _STRAND_AREAS[grade] if abs(diameter - size) <= 0.004), None)


def strand_area(diameter: float, grade: int) -> float | None:
    size = nominal_diameter(diameter, grade)
    return None if size is None else _STRAND_AREAS[grade][size]


def strand_sizes(grade: int) -> list[float]:
    return list(_STRAND_AREAS[grade])


def splice_factor(diameter: float) -> float | None:
    """The share of a strand that a splice restores, where the WisDOT report gives one."""
    if diameter <= 0.504:
        return 0.85
    return 0.60 if abs(diameter - 0.6) <= 0.004 else None
