"""Barriers and sidewalks: their weights, their curbs, and the girders that carry them."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import shapely

from calc.case.pgsuper.concrete import deck_concrete
from calc.case.pgsuper.document import METER
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.project import Project
from calc.case.pgsuper.sections import ModelSection
from calc.case.pgsuper.writing import Table, one_or_each


class Railing(NamedTuple):
    """Along one edge of the deck. Distances are inward from that edge."""

    barrier: float
    curb: float  # of the outer barrier, which bounds the lanes even where there is a sidewalk
    sidewalk: float = 0
    walkway: tuple[float, float] = (0, 0)
    inner_barrier: float = 0
    inner_center: float = 0

    @property
    def sidewalk_width(self) -> float:
        return self.walkway[1] - self.walkway[0]


class _Barrier(NamedTuple):
    """Places are inward from the origin of its outline, which for an outer barrier is the deck's edge."""

    weight: float
    faces: tuple[float, float]
    toes: tuple[float, float]
    curb: float


def railing(project: Project, side: str) -> Railing:
    system = project.bridge.child(f"{side}RailingSystem/RailingSystem")
    concrete = system.find(".//WeightDensity")
    unit_weight = concrete.unit_weight(".") if concrete else deck_concrete(project).weight
    outer = _barrier(project, system.text("ExteriorRailingName"), unit_weight)
    if not system.flag("Sidewalk"):
        return Railing(outer.weight, outer.curb)
    project.note(
        "The roadway runs between the outer barriers, over any sidewalk, as PGSuper's lanes do. To keep "
        "trucks off a sidewalk, narrow bridge.roadway. An inner barrier weighs with the sidewalk."
    )
    # The stated width is clear of the barriers. The slab runs on to their toes, or under them.
    walkway = outer.faces[1], outer.faces[1] + system.length("Width")
    is_under = system.flag("BarriersOnTopOfSidewalk")
    start, end = max(outer.toes[0], 0) if is_under else outer.toes[1], walkway[1]
    inner_weight = inner_center = 0.0
    if system.flag("InteriorRailing"):
        inner = _barrier(project, system.text("InteriorRailingName"), unit_weight)
        inner_weight, inner_center = inner.weight, end + (inner.faces[1] - inner.faces[0]) / 2
        end += inner.toes[is_under] - inner.faces[0]
    depth = (system.length("LeftDepth") + system.length("RightDepth")) / 2
    slab = (end - start) * depth * unit_weight
    return Railing(outer.weight, outer.curb, slab, walkway, inner_weight, inner_center)


def _barrier(project: Project, name: str, unit_weight: float) -> _Barrier:
    entry = project.entry("TrafficBarrierEntry", name)
    points = [(point.length("X"), point.length("Y")) for point in entry.all("BarrierPoints/Point")]
    outline = shapely.make_valid(shapely.Polygon(points if len(points) > 2 else None))
    if entry.flag("IsBarrierStructurallyContinuous"):
        project.note("A structurally continuous barrier is taken as weight only.")
    if entry.code("BarrierWeight/WeightMethod", 2):
        weight = entry.line_load("BarrierWeight/Weight")
    else:
        weight = outline.area * unit_weight
    places = [x for x, _ in points] or [0]
    faces = min(places), max(places)
    base = outline & shapely.box(faces[0] - 1, 1e-4, faces[1] + 1, 2e-4)
    toes = (0, 0) if base.is_empty else (base.bounds[0], base.bounds[2])
    return _Barrier(weight, faces, toes, max(faces[1] - entry.length("CurbOffset", default=0), 0))


def _supports(project: Project, section: ModelSection) -> int:
    """How many of the places that share a railing are on one girder."""
    tags = (".//Bs2TrafficBarrierDistributionType", ".//TrafficBarrierDistribution")
    match project.criteria.whole(*tags, default=0), section.type:
        case (1, "tub") | (2, "tub" | "box" | "double tee"):
            return 2
    return 1


def _shares(project: Project, plan: SpanPlan, side: int, start: float, end: float) -> list[float]:
    """Of a load between two distances from one edge, by girder from that edge, as PGSuper shares it."""
    tags = (".//Bs2MaxGirdersTrafficBarrier", ".//MaxGirdersTrafficBarrier")
    if not project.criteria.find(*tags):
        project.note(
            "The model's rule for sharing a barrier was not found, so three girders share it."
        )
    nearest = max(project.criteria.whole(*tags, default=3), 1)
    offsets, sections = plan.offsets(), plan.sections
    if side:
        offsets, sections = [-offset for offset in reversed(offsets)], sections[::-1]
    places = [
        (offset - offsets[0] + plan.overhangs[side] + shift, girder)
        for girder, (offset, section) in enumerate(zip(offsets, sections, strict=True))
        for shift in (
            (-section.width / 3, section.width / 3) if _supports(project, section) > 1 else (0,)
        )
    ]
    if len(places) <= 2 * nearest:
        return [1 / len(offsets)] * len(offsets)
    count = max(nearest, sum(start <= place <= end for place, _ in places))
    places.sort(key=lambda place: round(abs(place[0] - (start + end) / 2), 3))
    carried = Counter(girder for _, girder in places[:count])
    return [carried[girder] / count for girder in range(len(offsets))]


def _case_shares(project: Project, plans: list[SpanPlan]) -> list[float]:
    """From the edge inward, or none if all girders share alike."""
    shares = _shares(project, min(plans, key=lambda plan: len(plan.girders)), 0, 0, 0)
    return [] if all(shares) else [share for share in shares if share]


def railing_table(project: Project, plans: list[SpanPlan], railings: list[Railing]) -> Table:
    units = project.units
    table: Table = {"barrier": one_or_each(units.line_load(side.barrier) for side in railings)}
    if any(side.sidewalk_width for side in railings):
        table["sidewalk"] = [
            units.line_load(side.sidewalk + side.inner_barrier) for side in railings
        ]
    if len(set(shares := _case_shares(project, plans))) == 1:
        table["barrier_girders"] = len(shares)
    elif shares:
        inner = [round(share, 4) for share in shares[1:]]
        table["barrier_shares"] = [round(1 - sum(inner), 4), *inner]
    least = project.criteria.length(".//MinSidewalkWidth", default=24 / METER)
    if any(
        widths := [side.sidewalk_width if side.sidewalk_width > least else 0 for side in railings]
    ):
        if project.data.flag("RatingSpecification/IncludePedestrianLiveLoad"):
            project.note(
                "Pedestrians cover each sidewalk's whole width, and are shared as a barrier is."
            )
            table["pedestrian"] = {
                "width": one_or_each(map(units.distance, widths)),
                "pressure": units.pressure(project.criteria.stress(".//PedestrianLoad")),
            }
        else:
            project.note("Pedestrians are left out, as they are from the model's own load rating.")
    return table


def railing_shortfalls(
    project: Project, plans: list[SpanPlan], plan: SpanPlan, railings: list[Railing]
) -> list[float]:
    """By girder, how much more of the railings PGSuper gives it than the case's shares do."""
    count = len(plan.girders)
    stated = [*_case_shares(project, plans), *[0.0] * count][:count]
    stated = stated if any(stated) else [1 / count] * count
    shortfalls = [0.0] * count
    for side, edge in enumerate(railings):
        parts = (
            (edge.barrier, 0, 0),
            (edge.sidewalk, *edge.walkway),
            (edge.inner_barrier, edge.inner_center, edge.inner_center),
        )
        for weight, start, end in parts:
            for girder, share in enumerate(_shares(project, plan, side, start, end)):
                shortfalls[count - 1 - girder if side else girder] += weight * (
                    share - stated[girder]
                )
    return shortfalls
