"""The patch over time: what is left of its precompression, and how much it may shrink."""

from __future__ import annotations

import numpy as np

from calc.codes import arithmetic, elastic, patch
from calc.codes.lrfd import loads
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Term, Text, Topic, added, greatest
from calc.ledger.record import record
from calc.ledger.text import Reported
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.studies.location.assessment import Assessment
from calc.studies.repair.aging import aged
from calc.studies.section import planes
from calc.studies.section.planes import Plane
from calc.studies.section.staging import Aged, Aging
from calc.studies.section.stresses import Candidates, Stresses


@record
class ShrinkageLimits:
    """At which the patch cracks, once it has crept. One that is negative is an expansion."""

    permanent: Entry
    loaded: Entry
    aging: Aging

    @property
    def in_words(self) -> Text:
        """For the specification."""
        if float(self.loaded) > 0:
            words = "Specify a patch that shrinks less than {}, or it cracks in service."
            return Text(words, Reported(self.loaded, 3))
        words = "Once it has crept, the patch cracks in service even if it does not shrink"
        if float(self.permanent) > 0:
            return Text(
                words + "; past {} of shrinkage, the cracks stay open.", Reported(self.permanent, 3)
            )
        return Text(words + ".")


def patch_over_time(sheet: Sheet, found: Assessment) -> ShrinkageLimits | None:
    """None without a patch of a material of its own."""
    staged = found.section
    if not (staged.patch and staged.patch.aging and staged.cross_section.patch):
        return None
    late, flat = staged.aged or aged(sheet, staged), found.service.of("patch")[0]
    aging, sheet = late.aging, sheet.about(Topic.PATCH_LIFE).under("patch_life")
    sheet.section("The patch over time")
    sheet.note(
        "Stage 10 has the patch's creep{}. A trial shrinkage `ε_1` acts on the same section, and the "
        "stress is in proportion to it. {}",
        "" if aging.shrinkage is ABSENT else " and shrinkage",
        "" if aging.is_given else "The case gives no figure for either, so no check counts them.",
    )
    own, trial = polygons.moments(flat.body.shape), sheet.standard("epsilon_1", patch.TRIAL)
    table = sheet.certify("shape", "The patch", GEOMETRY, ["Patch"], [staged.cross_section], False)
    A = table.unknown("A", "A_pa", "Area of the patch", own.area, "in**2")
    x = table.unknown("x", "x_pa", "Its centroid, right of the web", own.x, "in")
    y = table.unknown("y", "y_pa", "Its centroid, above the soffit", own.y, "in")
    sheet.listing("", [A, x, y])
    section = late.properties
    sizes = (
        ("`A_a`", "in**2"),
        ("`x_a`", "in"),
        ("`y_a`", "in"),
        ("`I_x,a`", "in**4"),
        ("`I_y,a`", "in**4"),
        ("`I_xy,a`", "in**4"),
    )
    cells = section.A, section.x_b, section.y_b, section.I_x, section.I_y, section.I_xy
    title = "The section, with the patch at its age-adjusted modulus"
    sheet.table(title, [Heading(*size) for size in sizes], [cells], worked=False)
    N = sheet.add("N", patch.holding_force(aging.modulus, trial, A))
    held = planes.act_at(sheet.under("trial"), "s", late.properties, N, x, y, ABSENT)
    shrinking = _Shrinking(sheet, found, flat, late, trial, held)
    limits = ShrinkageLimits(shrinking.limit(False), shrinking.limit(True), aging)
    sheet.note("{}", limits.in_words)
    return limits


@record
class _Shrinking:
    sheet: Sheet
    found: Assessment
    flat: Stresses  # of the patch at first, by plane sections
    late: Aged
    trial: Entry
    held: Plane  # in the girder, from the trial

    def _adverse(self, at: Candidates, factor: Term) -> Array:
        """A solid model's departure at each corner, where it is toward tension."""
        solids, staged = self.found.service.solids, self.found.section
        if not solids.around(x := float(staged.station.x)):
            return np.zeros(len(at.x))
        own = solids.departure(staged.concretes[1], np.array([x]), np.column_stack([at.x, at.y]))
        live = own.per_moment * float(self.found.demand.live)
        return np.asarray(np.minimum(own.permanent + float(factor) * live, 0)[:, 0])

    def limit(self, loaded: bool) -> Entry:
        """At the corner that cracks first, under permanent load alone or `loaded`."""
        flat, aging, load = self.flat, self.late.aging, self.found.demand.service
        name, mark, words = (
            ("loaded", "III", load.names[0]) if loaded else ("permanent", "P", "permanent load")
        )
        at, factor, sheet = (
            Candidates(flat.body),
            load.factor if loaded else ABSENT,
            self.sheet.under(name),
        )
        first, change, live, held = (
            plane.over(at.x, at.y)
            for plane in (flat.permanent, self.late.in_patch, flat.live, self.held)
        )
        adverse, q = self._adverse(at, factor), aging.modulus * self.trial
        spare = first + change + float(factor) * live + adverse + float(flat.limits.f_r)
        index = at.least(spare / -np.minimum(patch.change.over(aging.n, held, q), -1e-9))

        given = [self.late.in_patch, flat.permanent, flat.live, self.held]
        corner = sheet.certify("corner", "Corner", GEOMETRY, ["Corner"], given, placed=False)
        x = corner.unknown("x", f"x_{mark}", "Right of the web", at.x[index], "in")
        y = corner.unknown("y", f"y_{mark}", "Above the soffit", at.y[index], "in")
        title = "The solid model's departure, as it is adverse"
        delta = (
            [corner.unknown("delta", f"δ_{mark}", title, adverse[index], "ksi")]
            if adverse[index]
            else []
        )
        sheet.listing(f"The corner that cracks first under {words}", [x, y, *delta])
        f_P = sheet.add("f_first", flat.permanent.at(x, y), "f_P", "Permanent stress at first")
        formula = elastic.stress_sum(f_P, self.late.in_patch.at(x, y).term)
        f = sheet.add("f_late", formula, "f_P,a", "Permanent stress after stage 10")
        if loaded:
            if float(f_P) > 1e-6:
                sheet.add(
                    "kept",
                    arithmetic.share(greatest(f, Number(0, "ksi")), f_P),
                    "ρ_pre",
                    "Share of its precompression that is kept",
                )
            formula = loads.service_iii(f, factor, flat.live.at(x, y).term)
            f = sheet.add("f_loaded", formula, "f_III,a", f"Stress under {words}, after stage 10")
        formula = patch.change(aging.n, self.held.at(x, y).term, q)
        step = sheet.add("f_trial", formula, "Δf_1", "Change under the trial shrinkage")
        formula = patch.cracking_shrinkage(
            aging.shrinkage, self.trial, added([f, *delta]), flat.limits.f_r, step
        )
        title = f"Shrinkage at which the patch cracks under {words}"
        return self.sheet.add(f"shrinkage_{name}", formula, f"ε_cr,{mark}", title)
