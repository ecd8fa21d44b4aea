"""Strength, stress and rating against the amount of damage, as in the WisDOT report's chapter 7.

Each point is the ordinary calculation, run on a scratch ledger.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import shapely

from calc.case.model import DamageTable, Repair
from calc.case.values.places import write_places
from calc.codes.research import wisdot
from calc.codes.sources import WISDOT
from calc.ledger import Topic, listed
from calc.ledger.views import Curve, SweepPanel, SweepView
from calc.studies.location.assessment import Assessment
from calc.studies.location.study import LocationStudy, trial_of, with_damage, with_repair
from calc.studies.repair.state import State
from calc.studies.repair.trials import Block, Materials, splice_sets

_STRAND_SHARES = (0.05, 0.10, 0.15, 0.20, 0.25)
_FLANGE_SHARES = (0.10, 0.20, 0.30, 0.40, 0.50)


class SweepMeasure(NamedTuple):
    symbol: str
    title: str
    unit: str
    of: Callable[[Assessment], float]


class SweepPoint(NamedTuple):
    curve: str
    lost: float
    state: Assessment


class Sweep(NamedTuple):
    lost: str
    measures: tuple[SweepMeasure, ...]
    points: list[SweepPoint]
    view: SweepView
    method: str


_STRENGTH = SweepMeasure(
    "M_n", "Nominal strength", "kip*ft", lambda state: float(state.strength.M_n)
)
_CAPACITY = SweepMeasure(
    "C", "Factored capacity", "kip*ft", lambda state: float(state.rating.capacity)
)
_RATING = SweepMeasure("RF", "Inventory rating", "", lambda state: float(state.rating.inventory))
_STRAIN = SweepMeasure(
    "ε_ps", "Strand strain at failure", "", lambda state: float(state.strength.epsilon_ps)
)
_TENSION = SweepMeasure(
    "f_III",
    "Service III, in the girder",
    "ksi",
    lambda state: min(float(fiber.service3) for fiber in state.service.found[0].fibers),
)
_PATCH = SweepMeasure(
    "f_III,p",
    "Service III, in any patch",
    "ksi",
    lambda state: min(
        (
            float(fiber.service3)
            for patch in state.service.of("patch")[:1]
            for fiber in patch.fibers
        ),
        default=0.0,
    ),
)
_COMPRESSION = SweepMeasure(
    "f_P",
    "Greatest permanent stress",
    "ksi",
    lambda state: max(float(fiber.permanent) for fiber in state.service.found[0].fibers),
)


def sweep(study: LocationStudy) -> Sweep:
    demand, materials = study.states[State.UNDAMAGED].demand, Materials.of(study.location.table)
    if study.location.table.deck_is_off:
        lost, points = "Top flange lost", list(_top(study, materials))
        stress, limit = _COMPRESSION, demand.service.limits.permanent
        moments = [("Factored moment", demand.strength)]
        method = (
            "The same width is lost from both edges of the flange. Each state is the "
            "noncomposite girder, rated for the wet deck."
        )
    else:
        lost, points = "Strands severed", list(_bottom(study, materials))
        stress, limit = _TENSION, demand.service.limits.tension
        moments = [("Strength I", demand.strength), ("Extreme Event II", demand.extreme)]
        method = (
            "Strands are severed in order from the struck corner, and the concrete around them "
            "is removed. Each repair is a patch, with splices on about half of the severed "
            "strands and no preload. The FRP is one ply over the whole face. Where the capacity "
            "curves coincide, the FRP adds no capacity once its own φ is applied."
        )
    if assumed := [
        name.replace("frp", "FRP")
        for name in materials.assumed
        if name == "patch" or demand.traffic
    ]:
        method += (
            f" The case file gives no {listed(assumed, 'or')} material, so that of the WHRP "
            "report is assumed."
        )
    limits: dict[SweepMeasure, list[tuple[str, float]]] = {
        _STRENGTH: [],
        _CAPACITY: [(name, float(moment)) for name, moment in moments],
        _RATING: [("1", 1.0)],
        stress: [("Limit", float(limit))],
        _STRAIN: [],
    }
    if demand.traffic and (patch := points[-1].state.section.patch):
        limits[_PATCH] = [("Limit", float(patch.limits.tension))]
    panels = (
        SweepPanel(measure.title, measure.unit, _curves(measure, points), tuple(lines))
        for measure, lines in limits.items()
    )
    return Sweep(lost, tuple(limits), points, SweepView(lost, tuple(panels)), method)


def _curves(measure: SweepMeasure, points: list[SweepPoint]) -> tuple[Curve, ...]:
    """One for each repair, in order. That of a patch's stress is empty where there is no patch."""
    shown = [point for point in points if measure is not _PATCH or point.state.section.patch]
    return tuple(
        Curve(
            name,
            tuple((state.lost, measure.of(state.state)) for state in shown if state.curve == name),
        )
        for name in dict.fromkeys(point.curve for point in points)
    )


def record_sweep(study: LocationStudy) -> None:
    sheet, found = study.location.sheet(Topic.DAMAGE_CURVES, "sweep"), sweep(study)
    sheet.section("Strength, stress and rating")
    sheet.note(
        "Each point repeats the whole calculation with a different amount of damage. Those steps "
        "are not printed. {}",
        found.method,
    )
    sheet.figure(
        lambda: found.view,
        "Results at the location for a range of damage, before and after each repair.",
    )
    sheet.section("Values plotted in the curves", supporting=True)
    rows = (point.curve for point in found.points)
    table = sheet.certify(
        "points",
        "Values plotted in the curves",
        WISDOT.article("7.2"),
        rows,
        [study.demand.strength],
    )
    table.column("lost", "ρ", found.lost, "percent", (point.lost for point in found.points))
    for measure in found.measures:
        table.column(
            measure.symbol,
            measure.symbol,
            measure.title,
            measure.unit,
            (measure.of(point.state) for point in found.points),
        )


def _states(
    study: LocationStudy, damage: Block, repairs: dict[str, Block]
) -> Iterator[tuple[str, Assessment]]:
    sound = replace(study, states={State.UNDAMAGED: study.states[State.UNDAMAGED]})
    damaged = with_damage(
        trial_of(
            sound, study.location.trying(damage=DamageTable.model_validate(damage), repair=None)
        )
    )
    yield "Damaged", damaged.found
    for name, block in repairs.items():
        location = damaged.location.trying(repair=Repair.model_validate(block))
        states = with_repair(trial_of(damaged, location), along=False).states
        yield name, states.get(State.PATCHED) or states[State.REPAIRED]


def _top(study: LocationStudy, materials: Materials) -> Iterator[SweepPoint]:
    repairs = {"Patched before the deck": {"patch": {**materials.patch, "cast": "before deck"}}}
    for name in ("Damaged", *repairs):
        yield SweepPoint(name, 0.0, study.states[State.UNDAMAGED])
    for share in _FLANGE_SHARES:
        damage = {"kind": "top", "spall": {"side": "both", "flange_share": f"{100 * share:g} %"}}
        yield from (
            SweepPoint(name, share, state) for name, state in _states(study, damage, repairs)
        )


def _bottom(study: LocationStudy, materials: Materials) -> Iterator[SweepPoint]:
    girder, cross_section = study.location.girder.type, study.found.section.cross_section
    left, _, right, _ = girder.gross.shape.bounds
    on_right = not cross_section.spall.is_empty and cross_section.spall.centroid.x > 0
    corner = (right + 1 if on_right else left - 1, -1.0)
    positions = sorted(
        (position for group in cross_section.steel.strands for position in group.positions),
        key=lambda position: math.dist(corner, (position.x, position.y)),
    )
    spliceable = materials.can_splice(float(girder.strand.diameter))
    yield SweepPoint("Damaged", 0.0, study.states[State.UNDAMAGED])
    for count in sorted({round(share * len(positions)) for share in _STRAND_SHARES} - {0}):
        cut = positions[:count]
        reach = shapely.MultiPoint(
            [
                corner,
                *((at, position.y) for position in cut for at in (position.x, corner[0])),
                *((position.x, -1) for position in cut),
            ]
        )
        outline = shapely.get_coordinates(reach.convex_hull.buffer(0.7, join_style="mitre"))[
            :-1
        ].tolist()
        damage = {
            "spall": {"unit": "in", "polygons": [outline]},
            "severed": write_places(position.place for position in cut),
        }
        *_, sets = splice_sets(cut, wisdot.most_splices(count) if spliceable else 0)
        spliced = [position.place for position in sets[0]]
        repairs = {"Spliced": materials.block(True, spliced)} | {
            f"Spliced, FRP on the {name}": materials.block(True, spliced, [name])
            for name in ("soffit", "web")
            if not girder.face(name).is_empty
        }
        yield from (
            SweepPoint(name, count / len(positions), state)
            for name, state in _states(study, damage, repairs)
        )
