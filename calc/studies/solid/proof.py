"""What lets a checker trust a solid model: its balance, its change on a finer mesh, and its picture."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from calc.codes import arithmetic, elastic, solid
from calc.codes.lrfd import loads
from calc.ledger import Heading, Number, Sheet, Text, row, units
from calc.ledger.entries import Concern
from calc.ledger.views import Curve, Region, SolidField, SolidView
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.mechanics.solid.modes import POISSON
from calc.mechanics.solid.prism import TAIL
from calc.studies.section.planes import Stage
from calc.studies.section.staging import StagedSection, StressedConcrete
from calc.studies.section.stresses import (
    GREATEST_LOADED,
    LEAST_LOADED,
    LEAST_PERMANENT,
    PLANE_SECTIONS,
    SOLID,
    ServiceLoad,
    Stresses,
)
from calc.studies.solid.departures import Solids
from calc.studies.solid.model import FAILURES, SETBACK, SHORTEST, SpallModel

FINER = 1.3
_MOST_CHANGE = 0.05  # ksi, on the finer mesh
_PICTURE_POINTS = 25  # across a concrete, and twice as many up it


def explain(sheet: Sheet, models: Sequence[SpallModel]) -> None:
    sheet.note(
        "At a spall {} long, sections do not stay plane. The girder and any deck are therefore modeled as an "
        "elastic solid too, with Poisson's ratio {}, for {} depths past the spall. Cut strands regain their "
        "force over a transfer length, and exposed strands are unbonded. Each departure `δ` is the solid's "
        "stress less that of plane sections. The spall's square ends make the stress singular, so a section "
        "within {} of an end takes the departure at that distance, or at the middle if that is nearer. "
        "The girder's rating takes the departures along the spall, and beside it.",
        models[0].damage.length,
        Number(POISSON),
        TAIL,
        Number(SETBACK, "in"),
    )
    if any(model.damage.half_length < model.half_length for model in models):
        sheet.note(
            "For the same reason, a shorter spall is modeled as {} long.", Number(SHORTEST, "in")
        )


def prove(
    sheet: Sheet,
    staged: StagedSection,
    solids: Solids,
    found: Sequence[Stresses],
    load: ServiceLoad,
) -> None:
    x = float(staged.station.x)
    model = min(solids.around(x), key=lambda own: abs(float(own.damage.x) - x))
    flat = [own for own in found if own.method == PLANE_SECTIONS]
    by_solid = [own for own in found if own.method == SOLID]
    sheet.section("Checks on the solid model")
    sheet.figure(
        lambda: _view(staged, solids, model, by_solid, load),
        "{} stress by the solid model: over the section, and along the spall under the moments of the "
        "location{}. Compression is positive, and tension hatched.",
        "Service III" if load.traffic else "Wet-deck",
        ", before the patch ages" if staged.patch else "",
    )
    _balance(sheet, model, flat[0], load)
    try:
        _finer(sheet.under("finer"), staged, solids, model, flat[0], by_solid[0], load)
    except FAILURES as error:
        words = "The solid model's finer mesh failed ({}), so its accuracy here is not shown."
        sheet.warn(Text(words, str(error)), Concern.MAY_FAIL_A_CHECK)


def _in_words(stage: Stage) -> str:
    return f"stage {'4' if stage.mark == 'D' else stage.mark}"


def _balance(sheet: Sheet, model: SpallModel, flat: Stresses, load: ServiceLoad) -> None:
    """The solid's own stresses, summed over the middle section, against statics."""
    carried: dict[str, Array] = defaultdict(lambda: np.zeros(3))
    applied: dict[str, Array] = defaultdict(lambda: np.zeros(3))
    stages = [
        (_in_words(stage), action, 1.0) for stage in model.staged.stages for action in stage.actions
    ]
    added = "the live load" if load.traffic else "the wet deck"
    for title, action, times in (*stages, (added, model.live, float(load.live))):
        solution, loads_ = model.solution(action), times * model.loads(action)
        names = "Girder", *(body.name for body in action.section.deck), "Patch", "Steel and any FRP"
        for name, forces in zip(names, solution.forces @ loads_, strict=True):
            if name != "Patch" or action.section.patch:
                carried[name] += forces
        applied[f"Less {title}"] -= solution.resultants(0.0) @ loads_
    rows = dict(sorted(carried.items(), key=lambda item: item[0].startswith("Steel"))) | applied
    N, lateral, moment = np.transpose([*rows.values()])
    centroid = model.staged.properties
    title = "The solid's change of stress since the damage, summed over the middle section, less the loads"
    given = [model.sources, flat.permanent, load.live]
    table = sheet.certify("balance", title, solid.METHOD, rows, given)
    for id, symbol, words, unit, values in (
        ("N", "N", "Force", "kip", N),
        ("Mx", "M_x", "Moment about the centroid", "kip*ft", moment - N * float(centroid.y_b)),
        ("My", "M_y", "Lateral moment", "kip*ft", lateral - N * float(centroid.x_b)),
    ):
        rounded = (values / units.scale(unit)).round(3) * units.scale(unit)
        column = table.column(id, symbol, words, unit, rounded)
        total = elastic.net_force(column) if id == "N" else elastic.net_moment(column)
        table.result(f"residual_{id}", total, f"R_{id}", f"{words}, out of balance")


def _finer(
    sheet: Sheet,
    staged: StagedSection,
    solids: Solids,
    model: SpallModel,
    flat: Stresses,
    usual: Stresses,
    load: ServiceLoad,
) -> None:
    finer, x = solids.finer(FINER), np.array([float(staged.station.x)])
    departure = finer.departure(staged.concretes[0], x)
    f_P = flat.permanent.over(*departure.points.T) + departure.permanent[:, 0]
    f_LL = flat.live.over(*departure.points.T) + departure.per_moment[:, 0] * float(load.live)
    stresses = {
        LEAST_PERMANENT: f_P.min(),
        LEAST_LOADED: loads.service_iii.over(f_P, load.factor, f_LL).min(),
        GREATEST_LOADED: loads.service_i.over(f_P, f_LL).max(),
    }
    given = [departure.sources, flat.permanent, flat.live, load.factor]
    table = sheet.certify("mesh", "A finer mesh", solid.METHOD, ["Finer"], given, placed=False)
    rows, changes = [], []
    for extreme, value in stresses.items():
        title, symbol = extreme.title(flat.body, load), extreme.symbol(flat.body)
        stress = table.unknown(
            extreme.id, f"{symbol},fine", f"{title}, on the finer mesh", value, "ksi"
        )
        formula = arithmetic.difference(stress, usual.extremes[extreme])
        changes.append(
            sheet.cell(f"{extreme.id}_change", formula, f"Δ{symbol}", "Change on the finer mesh")
        )
        rows.append(row(title, usual.extremes[extreme], stress, changes[-1]))
    fine = next(own for own in finer.models if own.damage is model.damage)
    counts = (f"{own.solution(own.live).unknowns:,} unknowns" for own in (model, fine))
    sheet.table(
        "The change on a finer mesh",
        ("", *counts, Heading("Change", "ksi", 4)),
        rows,
        "ksi",
        worked=False,
    )
    if abs(float(most := max(changes, key=lambda change: abs(float(change))))) > _MOST_CHANGE:
        words = (
            "The solid model's stress changes by {} on a finer mesh: allow for that in its checks."
        )
        sheet.warn(Text(words, most))


def _view(
    staged: StagedSection,
    solids: Solids,
    model: SpallModel,
    found: Sequence[Stresses],
    load: ServiceLoad,
) -> SolidView:
    def stress(own: Stresses, concrete: StressedConcrete, points: Array, x: Array) -> Array:
        departure = solids.departure(concrete, x, points)
        f_P, f_LL = (plane.over(*points.T[:, :, None]) for plane in (own.permanent, own.live))
        f_LL = f_LL + departure.per_moment * float(load.live)
        return np.asarray(loads.service_iii.over(f_P + departure.permanent, load.factor, f_LL))

    here, fields = np.array([float(staged.station.x)]), []
    pairs = [*zip(found, staged.concretes, strict=False)]
    for own, concrete in pairs:
        left, bottom, right, top = (shape := own.body.shape).bounds
        across, up = (
            np.linspace(left, right, _PICTURE_POINTS),
            np.linspace(bottom, top, 2 * _PICTURE_POINTS),
        )
        grid = shapely.points(*(axis.ravel() for axis in np.meshgrid(across, up)))
        nearest = shapely.get_coordinates(shapely.shortest_line(shape, grid))[::2]
        values = stress(own, concrete, nearest, here).reshape(len(up), -1)
        region = Region(own.body.material, polygons.rings(shape))
        fields.append(SolidField(region, (*across,), (*up,), (*map(tuple, values.tolist()),)))

    z = np.linspace(-1, 1, 81) * model.damage.half_length
    curves, points = list[tuple[Curve, float]](), []
    for own, concrete in pairs:
        lowest = sorted(own.fibers, key=lambda fiber: float(fiber.service3))
        for number, fiber in enumerate(lowest):
            name, at = fiber.corner.name, (float(fiber.corner.x), float(fiber.corner.y))
            points.append((name, at, float(fiber.service3)))
            if number < (2 if own is found[0] else 1):
                values = stress(own, concrete, np.array([at]), float(model.damage.x) + z)[0]
                flat = loads.service_iii.over(
                    own.permanent.over(*at), load.factor, own.live.over(*at)
                )
                curves.append((Curve(name, (*zip(z, values, strict=True),)), float(flat)))
    reach = max(model.damage.half_length - SETBACK, 0.0)
    return SolidView((*fields,), (*points,), (*curves,), reach, float(found[0].limits.tension))
