"""A location's service stresses: in each concrete, by each method, and the checks on the worst of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calc.codes import arithmetic
from calc.ledger import ABSENT, Entry, Sheet, Topic
from calc.ledger.record import record
from calc.ledger.views import StressPanel, StressView
from calc.studies.section import planes
from calc.studies.section.deck_stress import deck_stress
from calc.studies.section.planes import Plane, Stage
from calc.studies.section.staging import StagedSection, StressedConcrete
from calc.studies.section.stress_checks import check_stresses
from calc.studies.section.stresses import (
    PLANE_SECTIONS,
    Departure,
    Method,
    ServiceLoad,
    Stresses,
    service_stresses,
)
from calc.studies.solid.departures import Solids
from calc.studies.solid.proof import explain, prove


@record
class Service:
    found: Sequence[Stresses]  # by plane sections first: the girder's, and then any patch's
    rating: Entry  # the least of them
    solids: Solids

    def of(self, material: str) -> list[Stresses]:
        return [own for own in self.found if own.body.material == material]

    def worst(self, material: str) -> Stresses | None:
        """Of those at the section itself that live load pulls, the one that rates lowest."""
        rated = (own for own in self.of(material) if own.rating is not ABSENT)
        return min(rated, key=lambda own: own.spare, default=None)


class _Loaded(NamedTuple):
    """A concrete, with its planes."""

    concrete: StressedConcrete
    stages: Sequence[Stage]
    permanent: Plane
    live: Plane

    def stresses(
        self,
        sheet: Sheet,
        load: ServiceLoad,
        departure: Departure | None = None,
        along: bool = False,
    ) -> Stresses:
        body, stages = self.concrete.body, self.stages
        limits = load.limits if body.material == "girder" else self.concrete.limits
        if departure:
            stages = [Stage("P0", "Permanent, plane sections", self.permanent)]
        method = Method(departure is not None, self.concrete.late, along)
        return service_stresses(
            sheet, body, limits, stages, self.permanent, self.live, load, method, departure
        )


def in_service(
    sheet: Sheet, staged: StagedSection, load: ServiceLoad, solids: Solids, real: bool, proved: bool
) -> Service:
    """A state that is not `real` gets no checks. The solid models are `proved` if that is asked."""
    concretes, found = _by_plane_sections(sheet, staged, load, real)
    if solids.around(x := float(staged.station.x)):
        sheet = sheet.about(Topic.SOLID)
        found += _by_solid(sheet, concretes, load, solids, x)
        if real and proved:
            prove(sheet.under("solid"), staged, solids, found, load)
    if any(own.method != PLANE_SECTIONS for own in found):
        sheet.section("Checks of the worst service stresses")
    for material in dict.fromkeys(own.body.material for own in found):
        check_stresses(sheet, [own for own in found if own.body.material == material], load, real)
    if staged.aged:
        sheet.note(
            "In a symbol, g is the girder, p the patch, 3D the solid model, and a after aging."
        )
    least = arithmetic.least_of(*(own.rating for own in found))
    rating = sheet.add("RF_service3", least, "RF_III", "Rating factor, Service III")
    return Service(found, rating, solids)


def _by_plane_sections(
    sheet: Sheet, staged: StagedSection, load: ServiceLoad, real: bool
) -> tuple[list[_Loaded], list[Stresses]]:
    sheet.section("Service stresses")
    live = planes.act(sheet.under("live"), "LL", staged.properties, ABSENT, load.live)
    concretes = [_Loaded(staged.concretes[0], staged.stages, staged.permanent, live)]
    at_first = [concretes[0].stresses(sheet, load)]
    if real and staged.cross_section.deck:
        deck_stress(sheet.under("deck"), staged, live)
    if staged.patch and staged.cross_section.patch:
        sheet.section("Service stresses in the patch")
        concretes.append(_in_patch(sheet, staged, live))
        at_first.append(concretes[1].stresses(sheet, load))
    if real:
        caption = "Stress over the section, by plane sections. Compression is positive, and tension hatched."
        sheet.figure(lambda: _stress_view(at_first, load), caption)
    late = []
    if staged.aged:
        sheet.section("Service stresses, once the patch has shrunk and crept")
        late = _aged(sheet.under("aged"), staged, concretes)
    return [*concretes, *late], [
        *at_first,
        *(own.stresses(sheet.under("aged"), load) for own in late),
    ]


def _by_solid(
    sheet: Sheet, concretes: Sequence[_Loaded], load: ServiceLoad, solids: Solids, x: float
) -> Iterator[Stresses]:
    """The short package has the girder's alone, unless the patch's aging counts."""
    models = solids.around(x)
    along = np.array([at for model in models for at in model.stations()])
    for own in concretes:
        concrete, is_first = own.concrete, own is concretes[0]
        inner = sheet.under("aged.solid" if concrete.late else "solid")
        name = f"{concrete.body.material}, aged" if concrete.late else concrete.body.material
        is_printed = is_first or concretes[-1].concrete.late
        inner.section(f"Stresses by the solid model: {name}", supporting=not is_printed)
        if is_first:
            explain(inner, models)
        yield own.stresses(inner, load, solids.departure(concrete, np.array([x])))
        if along.size:
            inner.section(f"Stresses by the solid model, along the spall: {name}", supporting=True)
            inner.note("The moments are held at those of the location.")
            yield own.stresses(
                inner.under("along"), load, solids.departure(concrete, along), along=True
            )


def _in_patch(sheet: Sheet, staged: StagedSection, live: Plane) -> _Loaded:
    assert staged.patch is not None
    concrete = staged.concretes[1]
    sheet.note(
        "The patch is cast free of stress. It then takes {} times each later change in the girder's "
        "stress at the same place. Its bond to the girder is taken as sound.",
        concrete.n,
    )

    def scaled(mark: str, plane: Plane) -> Plane:
        write = sheet.under(f"patch_{mark}").cell_if_present
        return planes.scaled(write, f"{mark}p", concrete.n, plane)

    stages = [
        Stage(own.mark, own.title, scaled(own.mark, own.plane)) for own in staged.patch.stages
    ]
    write = sheet.under("patch_permanent").cell_if_present
    permanent = planes.summed(write, "Pp", [stage.plane for stage in stages])
    return _Loaded(concrete, stages, permanent, scaled("LL", live))


def _aged(sheet: Sheet, staged: StagedSection, at_first: Sequence[_Loaded]) -> list[_Loaded]:
    assert staged.aged is not None
    stage, found = staged.aged.stage, []
    changes = stage.plane, staged.aged.in_patch
    for own, concrete, change in zip(at_first, staged.concretes[2:], changes, strict=True):
        material = concrete.body.material
        write = sheet.under(f"{material}_permanent").cell_if_present
        permanent = planes.summed(write, f"Pa{material[0]}", [own.permanent, change])
        stages = [Stage("P0", "At first", own.permanent), Stage(stage.mark, stage.title, change)]
        found.append(_Loaded(concrete, stages, permanent, own.live))
    return found


def _stress_view(concretes: list[Stresses], load: ServiceLoad) -> StressView:
    def panel(title: str, factor: float, stress: str) -> StressPanel:
        points = (
            (
                fiber.corner.name,
                (float(fiber.corner.x), float(fiber.corner.y)),
                float(getattr(fiber, stress)),
            )
            for concrete in concretes
            for fiber in concrete.fibers
        )
        return StressPanel(
            title, tuple(concrete.field(factor) for concrete in concretes), tuple(points)
        )

    loaded = "Service III" if load.traffic else "With the wet deck"
    return StressView(
        (panel("Permanent load", 0.0, "permanent"), panel(loaded, float(load.factor), "service3"))
    )
