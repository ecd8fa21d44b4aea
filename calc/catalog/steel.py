"""Nominal sizes of strands and bars."""

import math

from calc.catalog.sources import A416, A615

STRAND_CITE = A416.whole
BAR_CITE = A615.whole

GRADES = (250, 270)
# Area by grade and nominal diameter.
_STRAND_AREAS: dict[int, dict[float, float]] = {
    250: {0.25: 0.036, 0.3125: 0.058, 0.375: 0.080, 0.4375: 0.108, 0.5: 0.144, 0.6: 0.216},
    270: {0.375: 0.085, 0.4375: 0.115, 0.5: 0.153, 0.52: 0.167, 0.6: 0.217, 0.7: 0.294},
}
BAR_AREAS = {
    "#3": 0.11, "#4": 0.20, "#5": 0.31, "#6": 0.44, "#7": 0.60,
    "#8": 0.79, "#9": 1.00, "#10": 1.27, "#11": 1.56,
}  # fmt: skip
# ASTM A615M names the same bars by their diameters in millimeters.
SOFT_METRIC = {
    "#10": "#3", "#13": "#4", "#16": "#5", "#19": "#6", "#22": "#7",
    "#25": "#8", "#29": "#9", "#32": "#10", "#36": "#11",
}  # fmt: skip
# 10M to 55M, in mm2. They are known only so that they are not taken for US bars.
CANADIAN_AREAS = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000, 45: 1500, 55: 2500}


def bar_diameter(area: float) -> float:
    return math.sqrt(4 * area / math.pi)


def nominal_grade(f_pu: float) -> int | None:
    """The grade of a tensile strength: 1860 MPa is grade 270."""
    return next((grade for grade in GRADES if abs(f_pu - grade) <= 0.005 * grade), None)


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
