"""The table `[loads]`."""

from __future__ import annotations

from collections.abc import Iterator
from operator import attrgetter

from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.project import Project
from calc.case.pgsuper.railings import Railing, railing_shortfalls, railing_table
from calc.case.pgsuper.user_loads import user_line_loads, user_point_loads
from calc.case.pgsuper.weights import LineLoad, diaphragms, girder_weights, site_weights
from calc.case.pgsuper.writing import GirderKey, Table, shared

_LEAST_WEIGHT = 0.1 / 12_000  # 0.1 plf, which is the last digit that is written
_OVERLAY, _FUTURE_OVERLAY = 1, 2


def loads_table(project: Project, plans: list[SpanPlan], railings: list[Railing]) -> Table:
    table, counts = railing_table(project, plans, railings), [len(plan.girders) for plan in plans]
    if pressure := _overlay(project, _OVERLAY):
        table["wearing_surface"] = project.units.pressure(pressure)
    if pressure := _overlay(project, _FUTURE_OVERLAY):
        project.note("The future overlay is not on the bridge, so the ratings leave it out.")
        table["future_overlay"] = project.units.pressure(pressure)
    if points := shared(_point_loads(project, plans), counts):
        table["point"] = points
    if lines := shared(_line_loads(project, plans, railings), counts):
        table["line"] = lines
    return table


def _overlay(project: Project, kind: int) -> float:
    deck = project.deck
    if deck.code("WearingSurfaceType", 3) != kind:
        return 0
    if deck.number("InputAsDepthAndDensity", default=1):
        return deck.length("OverlayDepth") * deck.unit_weight("OverlayDensity")
    return deck.stress("OverlayWeight")


def _point_loads(project: Project, plans: list[SpanPlan]) -> Iterator[tuple[GirderKey, Table]]:
    units = project.units
    for plan in plans:
        for girder in plan.girders:
            own = user_point_loads(project, girder, plan.length_of(girder.index))
            for load in sorted((*diaphragms(project, plan, girder), *own), key=attrgetter("at")):
                if load.force >= 0.01:
                    at = min(load.at, plan.farthest(girder.index))
                    place = {"force": units.force(load.force), "at": units.distance(at)}
                    yield girder.key, {"name": load.name, **place, "kind": load.kind}


def _line_loads(
    project: Project, plans: list[SpanPlan], railings: list[Railing]
) -> Iterator[tuple[GirderKey, Table]]:
    units = project.units
    for plan in plans:
        shortfalls = railing_shortfalls(project, plans, plan, railings)
        for girder, shortfall in zip(plan.girders, shortfalls, strict=True):
            note = (
                "A girder to which PGSuper gives more of the railings has the rest as a line load."
            )
            for load in (
                *girder_weights(project, plan, girder),
                *site_weights(project, plan, girder),
                LineLoad("Further share of the railings", shortfall, "DC", note=note),
                *_overlay_shortfall(project, plan, girder.index, railings),
                *user_line_loads(project, girder, plan.length_of(girder.index)),
            ):
                if load.weight < _LEAST_WEIGHT:
                    continue
                if load.note:
                    project.note(load.note)
                table = {"name": load.name, "weight": units.line_load(load.weight)}
                if load.reach:
                    (start, end), farthest = load.reach, plan.farthest(girder.index)
                    table["start"] = units.distance(min(start, farthest))
                    if end < farthest:
                        table["end"] = units.distance(end)
                yield girder.key, table | {"kind": load.kind}


def _overlay_shortfall(
    project: Project, plan: SpanPlan, girder: int, railings: list[Railing]
) -> Iterator[LineLoad]:
    if project.criteria.flag(".//OverlayLoadDistribution", ".//OverlayDistribution"):
        curbs = railings[0].curb, railings[1].curb
        widths = [plan.tributary(index, curbs) for index in range(len(plan.girders))]
        weight = _overlay(project, _OVERLAY) * (widths[girder] - sum(widths) / len(widths))
        note = (
            "The overlay is shared equally, and a girder with a greater tributary width has the rest as "
            "a line load."
        )
        yield LineLoad("Further share of the overlay", weight, "DW", note=note)
