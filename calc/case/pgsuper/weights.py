"""The weights that PGSuper works out for itself, and that a case has to list as loads."""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

import shapely

from calc.case.pgsuper.concrete import deck_concrete, girder_concrete
from calc.case.pgsuper.deck import gross_depth, haunch
from calc.case.pgsuper.document import METER, Node, Refusal
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.project import DeckType, ModelGirder, Project

_KEYED_SIDES = ("AASHTOBoxBeamDimensions", "VoidedSlab2Dimensions", "DeckedSlabBeamDimensions")


class PointLoad(NamedTuple):
    name: str
    force: float
    at: float  # from the girder's first bearing
    kind: str = "noncomposite"


class LineLoad(NamedTuple):
    name: str
    weight: float
    kind: str = "noncomposite"
    reach: tuple[float, float] | None = None
    note: str = ""  # for the list of what was approximated, if the load is large enough to keep


def diaphragm_rules(plan: SpanPlan, girder: ModelGirder) -> list[Node]:
    span = plan.length_of(girder.index)
    return [
        rule
        for rule in girder.entry.all("DiaphragmLayoutRule")
        if rule.length("MinSpan") + 1e-3 < span <= rule.length("MaxSpan") + 1e-3
    ]


def diaphragms(project: Project, plan: SpanPlan, girder: ModelGirder) -> Iterator[PointLoad]:
    span, ends = plan.length_of(girder.index), [end.end_distance for end in plan.ends]
    for rule in diaphragm_rules(plan, girder):
        distance = rule.number("Location")
        distance *= rule.choice("MeasurementType", {0: span, 1: span + sum(ends), 2: METER})
        places = {
            0: (distance - ends[0], span + ends[1] - distance),  # from the girder's ends
            1: (distance, span - distance),  # from the bearings
            2: (span / 2 - distance, span / 2 + distance),
        }
        first, second = rule.choice("MeasurmentLocation", places)  # so spelled
        for at in (first,) if abs(second - first) < 0.1 else (first, second):
            if 0 < at < span:
                yield PointLoad("Diaphragm", _diaphragm(project, plan, girder, rule, at / span), at)
    for end, connection in enumerate(project.connections(girder.span)):
        how = connection.text(".//DiaphragmLoadType", default="DontApply")
        if how == "ApplyAtSpecifiedLocation":
            project.note(
                "An end diaphragm's stated distance is measured from the bearing, into the span."
            )
            height, thickness = map(connection.length, (".//DiaphragmHeight", ".//DiaphragmWidth"))
            if min(height, thickness) < 0:
                raise Refusal("an end diaphragm that is off its bearing needs a stated size.")
            length = plan.tributary(girder.index) / math.cos(plan.ends[end].skew)
            force = height * thickness * length * deck_concrete(project).weight
            at = min(abs(connection.length(".//DiaphragmLoadLocation")), span / 2)
            yield PointLoad("End diaphragm", force, span - at if end else at)
        elif how != "DontApply":
            project.note(
                "End diaphragms are left out, because their weight goes straight to the supports."
            )


def _diaphragm(
    project: Project, plan: SpanPlan, girder: ModelGirder, rule: Node, at: float
) -> float:
    section, is_inside = plan.sections[girder.index], rule.code("DiaphragmType", 2) == 1
    if is_inside:
        length = section.width - section.web_width
    else:
        offsets = plan.offsets(at)[max(girder.index - 1, 0) : girder.index + 2]
        clear = (offsets[-1] - offsets[0] - section.web_width * (len(offsets) - 1)) / 2
        length = clear / math.cos(plan.ends[0].skew * (1 - at) + plan.ends[1].skew * at)
    if rule.code("Method", 2, default=0):
        return rule.force("Weight") if is_inside else rule.line_load("Weight") * length
    if is_inside:
        project.note(
            "A diaphragm inside a girder is weighed over the girder's whole width, less its webs."
        )
    concrete = (
        deck_concrete(project) if rule.code("ConstructionType", 2) else girder_concrete(girder)
    )
    return rule.length("Height") * rule.length("Thickness") * length * concrete.weight


def girder_weights(project: Project, plan: SpanPlan, girder: ModelGirder) -> Iterator[LineLoad]:
    """Of concrete that is cast with the girder, but is not in its outline."""
    section, concrete = plan.sections[girder.index], girder_concrete(girder)
    dimensions, span = section.dimensions, plan.length_of(girder.index)
    if concrete.is_lightweight:
        weight = (concrete.weight - concrete.plain_weight) * section.structural.area
        yield LineLoad("Steel in lightweight girder", weight)
    note = (
        "The sacrificial depth is taken off the girders' outline at every stage, and only weighs."
    )
    worn = section.whole.area - section.structural.area
    yield LineLoad("Sacrificial depth", worn * concrete.weight, note=note)
    if section.type == "deck bulb tee" and not project.bridge.flag("GirderOrientation"):
        tags = (".//LeftSlope", ".//RightSlope", ".//Slope", ".//Left", ".//Right")
        slopes = [
            abs(node.number(".")) for tag in tags for node in project.data.child("Crown").all(tag)
        ]
        note = (
            "The wedge that gives a top flange its cross slope only weighs, at the steepest slope."
        )
        wedge = max(slopes, default=0) * section.width**2 / 2
        yield LineLoad("Cross slope of the flange", wedge * concrete.weight, note=note)
    is_exterior = girder.index in (0, len(plan.girders) - 1)
    if is_exterior and (dimensions.flag("FlushExteriorFace") or dimensions.tag in _KEYED_SIDES):
        top = shapely.box(
            0, section.depth - section.tip_thickness, section.width / 2, section.depth
        )
        face = top if dimensions.tag == "DeckedSlabBeamDimensions" else section.whole.envelope
        keyway = (face - section.filled).area / (1 if face is top else 2)
        note = "An exterior girder keeps the keyway of its outer face, and carries the weight of filling it."
        yield LineLoad("Flush exterior face", keyway * concrete.weight, note=note)
    if not dimensions.find("EndBlockWidth"):
        solid = section.whole.convex_hull if section.type == "tub" else section.filled
        weight = (solid.area - section.whole.area) * concrete.weight
        note = "The solid ends of a hollow girder only weigh."
        for end, bearing in enumerate(plan.ends):
            reach = min(
                dimensions.length("EndBlockLength", default=0) - bearing.end_distance, span / 2
            )
            if reach > 0.5:
                yield LineLoad(
                    "Solid end",
                    weight,
                    reach=(span - reach, span) if end else (0, reach),
                    note=note,
                )


def site_weights(project: Project, plan: SpanPlan, girder: ModelGirder) -> Iterator[LineLoad]:
    """Of what is cast or placed on site, and is neither the deck nor its haunch."""
    index, section = girder.index, plan.sections[girder.index]
    unit_weight, width = deck_concrete(project).weight, plan.tributary(index)
    sides = [side for side, exterior in enumerate((0, len(plan.girders) - 1)) if index == exterior]
    note = "The model's construction load stays on the girders, as a noncomposite load."
    pressure = project.data.stress(".//ConstructionLoad", default=0)
    yield LineLoad("Construction load", pressure * width, note=note)
    if project.deck_type == DeckType.NONSTRUCTURAL:
        depth = gross_depth(project) + max(haunch(project, plan, girder))
        note = "The nonstructural overlay is a dead load, DC, at its greatest depth."
        yield LineLoad("Nonstructural overlay", depth * width * unit_weight, note=note)
    if project.deck_type.has_own_edges:
        for side in sides:
            area = _overhang_area(project, plan, girder, side)
            note = (
                "What an overhang has over the deck's depth is a line load on its exterior girder."
            )
            yield LineLoad("Thickened overhang", area * unit_weight, note=note)
    if project.spacing_type.is_adjacent:
        joints = max(width - section.width, 0)
        if depth := section.dimensions.length("ShearKeyDepth", default=0):
            block = shapely.box(
                -section.width / 2, section.depth - depth, section.width / 2, section.depth
            )
            keyways = (block - section.filled).area * (1 - len(sides) / 2)
            yield LineLoad("Shear keys", (keyways + joints * depth) * unit_weight)
        elif section.type == "deck bulb tee":
            concrete = project.bridge.find("Concrete") or deck_concrete(project).node
            weight = joints * section.tip_thickness * concrete.unit_weight("WeightDensity")
            yield LineLoad(
                "Longitudinal joints", weight, note="The longitudinal joints only weigh."
            )


def _overhang_area(project: Project, plan: SpanPlan, girder: ModelGirder, side: int) -> float:
    """Beyond that of a slab of the deck's own depth."""
    deck, section, name = project.deck, plan.sections[girder.index], ("Left", "Right")[side]
    edge = deck.length(f"{name}OverhangEdgeDepth", "OverhangEdgeDepth")
    to_flange = gross_depth(project) + max(haunch(project, plan, girder))
    tag = (
        f"{name}OverhangTaperType" if deck.find(f"{name}OverhangTaperType") else "OverhangTaperType"
    )
    root = deck.choice(tag, {0: edge, 1: to_flange, 2: to_flange + section.tip_thickness})
    tip = max(x for x, y in section.whole.exterior.coords if y > section.depth - 1e-6)
    return (fmean((edge, root)) - gross_depth(project)) * max(plan.overhangs[side] - tip, 0)
