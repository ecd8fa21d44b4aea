"""Mild steel: a girder's stirrups and longitudinal bars, and the deck's bars over the piers."""

from __future__ import annotations

import math
from typing import NamedTuple

import shapely

from calc.case.pgsuper.concrete import girder_concrete
from calc.case.pgsuper.document import METER, Node
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.outlines import centered
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.writing import Table
from calc.catalog.steel import bar_diameter

_AREAS = {
    "#3": 0.11, "#4": 0.20, "#5": 0.31, "#6": 0.44, "#7": 0.60, "#8": 0.79,
    "#9": 1.00, "#10": 1.27, "#11": 1.56, "#14": 2.25, "#18": 4.00,
}  # fmt: skip
# Each size and each grade is one bit of a code.
SIZE_CODES = {size: 1 << bit for bit, size in enumerate(_AREAS)}
NO_BAR, GRADE_60 = 0xFFF, 1 << 17
_SIZES: dict[int, str | None] = {code: size for size, code in SIZE_CODES.items()} | {NO_BAR: None}
_GRADES = {1 << bit: grade for bit, grade in enumerate((40, 60, 75, 80, 100, 120), 16)}
_BARS_IN_FLEXURE = (
    ".//MomentCapacity/IncludeRebarForCapacity",
    ".//MomentCapacityCriteria/IncludeRebarForCapacity",
    "IncludeRebar_MomentCapacity",
)
_SHORTEST_ZONE = 1.25
_MATS = ("Top", "Bottom")


def _yield_strength(project: Project, grade: float, most: float) -> Table:
    if grade > most:
        project.note(f"Stirrups and deck bars of grade {grade} are counted as grade {most}.")
    return {} if grade == 60 else {"fy": project.units.stress(min(grade, most))}


def stirrups_table(project: Project, plan: SpanPlan, girder: ModelGirder) -> Table:
    shear, section = girder.segment.child("ShearData"), plan.sections[girder.index]
    if min(end.end_distance for end in plan.ends) < 0.01:
        project.note(
            "Shear is not rated for a girder that ends at the centerline of its bearing.",
            urgent=True,
        )
        return {}
    near, far = (_zones(project, plan, girder, shear, end) for end in (0, 1))
    table: Table = {"zones": near} if near == far else {"zones": near, "far_zones": far}
    table |= _yield_strength(project, shear.choice("ShearBarGrade", _GRADES), 75)
    table["aggregate"] = project.units.size(girder_concrete(girder).node.length("MaxAggregateSize"))
    if project.deck_type.is_composite:
        table["interface"] = "roughened" if shear.flag("IsRoughenedSurface") else "smooth"
        if unbonded := girder.entry.length(".//InterfaceShearWidthReduction", default=0):
            table["interface_width"] = project.units.size(section.top_width - unbonded)
        for zone in shear.all("HorizontalInterfaceZoneData"):
            if zone.flag("nBars") and zone.choice("BarSize", _SIZES):
                project.note(
                    "Bars that only cross the interface with the deck are left out, so interface shear may "
                    "rate lower than in PGSuper."
                )
    if shear.flag("nSplittingBars") and shear.choice("SplittingBarSize", _SIZES):
        project.note("The additional splitting bars at the girders' ends are left out.")
    return {"stirrups": table}


def _zones(
    project: Project, plan: SpanPlan, girder: ModelGirder, shear: Node, end: int
) -> list[Table]:
    """From one bearing to midspan. PGSuper's run from the girder's end, and the last has no limit."""
    zones, span = shear.all("ShearZoneData"), plan.length_of(girder.index)
    if not zones:
        return [_stirrups(project, None)]
    limits = [-math.inf]
    for zone in zones[:-1]:
        limits.append(max(limits[-1], 0) + zone.length("ZoneLength"))
    if end and not shear.flag("AreZonesSymmetrical"):
        bearing = plan.ends[0].end_distance + span
        reaches = [*zip(zones, (bearing - start for start in limits), strict=True)][::-1]
    else:
        ends = (stop - plan.ends[end].end_distance for stop in (*limits[1:], math.inf))
        reaches = [*zip(zones, ends, strict=True)]
    tables: list[Table] = []
    reached = 0.0
    for zone, reach in reaches:
        if reach < _SHORTEST_ZONE or reach < reached + 0.05:
            continue
        stirrups, reached = _stirrups(project, zone), reach
        if tables and {key: value for key, value in tables[-1].items() if key != "end"} == stirrups:
            tables.pop()
        if reach >= span / 2:
            return [*tables, stirrups]
        tables.append({"end": project.units.distance(reach), **stirrups})
    return tables


def _stirrups(project: Project, zone: Node | None) -> Table:
    size = zone and zone.choice("VertBarSize", _SIZES)
    if not zone or not size or zone.number("VertBars") < 1 or zone.length("BarSpacing") <= 0:
        return {"size": "#3", "legs": 0, "spacing": project.units.size(24)}
    legs, into_deck = zone.number("VertBars"), zone.number("HorzInterfaceBars")
    table: Table = {"size": size, "spacing": project.units.size(zone.length("BarSpacing"))}
    if legs != int(legs):
        project.note("A fraction of a stirrup's leg is left out.")
    if int(legs) != 2:
        table["legs"] = int(legs)
    if project.deck_type.is_composite and into_deck < int(legs):
        table["into_deck"] = False
        if into_deck:
            project.note(
                "Where only some of a stirrup's legs reach into the deck, none is counted."
            )
    return table


def girder_bars(project: Project, plan: SpanPlan, girder: ModelGirder) -> Table:
    units, section, rows = project.units, plan.sections[girder.index], []
    listed = girder.segment.all("LongitudinalRebar/RebarRow")
    if listed and not project.criteria.flag(*_BARS_IN_FLEXURE):
        project.note(
            "The girders' bars are left out, because the model does not count them in flexure."
        )
        return {}
    for row in listed:
        if row.whole("BarLayout") != 0:
            project.note("Girder bars that do not run the girder's whole length are left out.")
            continue
        size, count = row.choice("BarSize", _SIZES), row.code("NumberOfBars", 61)
        if not size or not count:
            continue
        radius, spacing = bar_diameter(_AREAS[size]) / 2, row.length("BarSpacing")
        inset = row.length("Cover") + radius
        height = inset if row.code("Face", 2) else section.depth - inset
        bars = shapely.MultiPoint([(x, height) for x in centered(count, spacing)]).buffer(radius)
        if not section.structural.contains(bars) or (count > 1 and spacing < max(2 * radius, 0.5)):
            project.note(
                "A row of girder bars that overlap, or lie outside the concrete, is left out."
            )
            continue
        table = {"size": size, "count": count, "height": units.size(height)}
        rows.append((height, table | ({"spacing": units.size(spacing)} if count > 1 else {})))
    if not rows:
        return {}
    grade = girder.segment.child("LongitudinalRebar").choice("BarGrade", _GRADES)
    rows.sort(key=lambda row: row[0])
    return {"bars": [table for _, table in rows], **_yield_strength(project, grade, 120)}


class _DeckBars(NamedTuple):
    mat: str
    size: str | None  # None where only an area is given
    area: float  # to an inch of width
    length: float
    grade: int


def _bar_sets(node: Node, prefix: str, mat: str, length: float) -> list[_DeckBars]:
    size, grade = (
        node.choice(f"{prefix}RebarSize", _SIZES),
        node.choice(f"{prefix}RebarGrade", _GRADES),
    )
    sets = [_DeckBars(mat, None, node.length(f"{prefix}LumpSumArea"), length, grade)]
    if size and (spacing := node.length(f"{prefix}Spacing")):
        sets.append(_DeckBars(mat, size, _AREAS[size] / spacing, length, grade))
    return [bars for bars in sets if bars.area > 0 and length >= 12]


def deck_bars(project: Project, continuous: list[bool], gross: float, worn: float) -> Table:
    rebar = project.deck.child("DeckRebar")
    by_pier: dict[int, list[_DeckBars]] = {pier: [] for pier, on in enumerate(continuous, 1) if on}
    for node in rebar.all("NegMomentRebar"):
        if (pier := node.whole("Pier")) in by_pier:
            cutoffs = node.length("LeftCutoff"), node.length("RightCutoff")
            if cutoffs[0] != cutoffs[1]:
                project.note("Deck bars with two different cutoffs take the shorter on both sides.")
            by_pier[pier] += _bar_sets(
                node, "", node.choice("Mat", {0: "Top", 1: "Bottom"}), min(cutoffs)
            )
    if bare := [str(pier + 1) for pier, sets in by_pier.items() if not sets]:
        area = sum(bars.area for mat in _MATS for bars in _bar_sets(rebar, mat, mat, math.inf))
        unit, width = ("meter", METER) if project.units.metric else ("foot", 12)
        outcome = (
            f"Only the deck's mats resist it, with {project.units.area(area * width)} to a {unit}, so "
            "negative flexure may rate near 0."
            if area
            else "The deck has no mats either, so negative flexure is not rated."
        )
        project.note(
            f"The model is continuous at support {', '.join(bare)}, but adds no deck bars there for "
            f"negative moment. {outcome} Add the bars of the plans to deck.bars, or set "
            "bridge.continuity = false.",
            urgent=True,
        )
    sets = []
    for mat in _MATS:
        sets += _bar_sets(rebar, mat, mat, math.inf)
        sets += _at_every_pier(
            project, [[b for b in at if b.mat == mat] for at in by_pier.values()]
        )
    tables = [
        table for bars in sets if (table := _deck_bar_table(project, rebar, bars, gross, worn))
    ]
    if not tables:
        return {}
    return {"bars": tables, **_yield_strength(project, min(bars.grade for bars in sets), 75)}


def _at_every_pier(project: Project, piers: list[list[_DeckBars]]) -> list[_DeckBars]:
    """Sets that, at any distance from a pier, have no more area than the weakest pier has there."""
    if all(sets == piers[0] for sets in piers):
        return piers[0]
    project.note("The piers have different deck bars, and each is given the least that any has.")
    every = [bars for sets in piers for bars in sets]
    common: list[_DeckBars] = []
    for length in sorted({bars.length for bars in every}, reverse=True):
        least = min(sum(bars.area for bars in sets if bars.length >= length) for sets in piers)
        if (added := least - sum(bars.area for bars in common)) > 1e-9:
            common.append(_DeckBars(every[0].mat, None, added, length, min(b.grade for b in every)))
    return common


def _deck_bar_table(
    project: Project, rebar: Node, bars: _DeckBars, gross: float, worn: float
) -> Table:
    size, cover = bars.size, rebar.length(f"{bars.mat}Cover")
    if size is None:
        project.note("Deck steel that is given as an area is written as bars of that same area.")
        size = next((name for name, area in _AREAS.items() if area / bars.area >= 5), "#11")
    spacing, radius = _AREAS[size] / bars.area, bar_diameter(_AREAS[size]) / 2
    # Cover is to the face of a bar, or the center of an area. The top's is below the sacrificial depth.
    inset = cover + radius if bars.size else max(cover, radius + 0.01)
    depth = inset if bars.mat == "Top" else gross - worn - inset
    if spacing > 48 or not 0.5 <= depth <= gross - worn - radius:
        project.note(
            "Deck bars that are over 48 in apart, or outside the structural deck, are left out."
        )
        return {}
    table = {
        "size": size,
        "spacing": project.units.size(spacing),
        "depth": project.units.size(depth),
    }
    return (
        table
        if math.isinf(bars.length)
        else table | {"length": project.units.distance(bars.length)}
    )
