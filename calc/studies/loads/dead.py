"""The moments and shears of a girder's dead loads, at one station or at many."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from calc.bridge.girder import Girder
from calc.bridge.loads import DeadLoad
from calc.codes import arithmetic, statics
from calc.ledger import ABSENT, Recorder, Term, added
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.studies.loads.placed import placed_moment, placed_shear


@record
class DeadMoments:
    each: Mapping[DeadLoad, Term]
    composite: Term  # all that acts on the composite girder
    DC: Term
    DW: Term

    def acting(self, stage: str) -> Term:
        return added(moment for load, moment in self.each.items() if load.acts_on == stage)

    @property
    def girder(self) -> Term:
        return self.acting("transfer")

    @property
    def deck(self) -> Term:
        return self.acting("noncomposite")

    @property
    def noncomposite(self) -> Term:
        return self.girder + self.deck


def moment_area(girder: Girder, x: Array) -> Array:
    """Under the influence line for moment at each `x` into the span."""
    span = girder.span
    return np.asarray(span.beam.moment(span.on_beam(x)).areas.sum(axis=1))


def dead_moments(sheet: Recorder, girder: Girder, x: Term, area: Term = ABSENT) -> DeadMoments:
    """`area` is that under the influence line. It is absent on a simple span."""
    each = {}
    for load in girder.dead_loads:
        if load.acts_on == "composite" and area is not ABSENT:
            formula = statics.uniform_moment(load.weight, area)
        else:
            formula = statics.simple_span_moment(load.weight, x, girder.L)
        title = f"Moment of {load.title}" + (", with the placed loads" if load.placed else "")
        if not load.is_uniform:
            parabola = statics.parabolic_moment(load.at_bearings, x, girder.L).term
            formula = statics.total_moment(
                formula.term, parabola, placed_moment(sheet, girder, load, x)
            )
        # `M_DC` and `M_DW` are always the totals, so a load with such a key gives way to them.
        shared = (
            load.key == load.kind
            and sum(other.kind == load.kind for other in girder.dead_loads) > 1
        )
        suffix = "_1" if shared else ""
        each[load] = sheet.add(
            f"M_{load.key}{suffix}",
            formula,
            f"M_{load.mark}{suffix.replace('_', ',')}",
            title,
        )
    later = [moment for load, moment in each.items() if load.acts_on == "composite"]
    composite = ABSENT
    if later:
        title = "Moment on the composite girder"
        composite = sheet.add("M_composite", arithmetic.sum_of(*later), "M_sd", title)
    return DeadMoments(each, composite, *_by_kind(sheet, "M", "Moment", each))


def dead_shears(sheet: Recorder, girder: Girder, x: Term, area: Term) -> tuple[Term, Term]:
    """Of DC and of DW. `area` is that under the influence line for shear."""
    each = {
        load: statics.uniform_shear(load.weight, area).term
        if load.acts_on == "composite" and area is not ABSENT
        else statics.simple_span_shear(load.weight, x, girder.L).term
        for load in girder.dead_loads
    }
    for load in (load for load in girder.dead_loads if not load.is_uniform):
        parabola = statics.parabolic_shear(load.at_bearings, x, girder.L).term
        each[load] += parabola + placed_shear(sheet, girder, load, x)
    DC, DW = (
        sheet.add(
            f"V_{kind}",
            statics.total_shear(*(shear for load, shear in each.items() if load.kind == kind)),
            f"V_{kind}",
            f"Shear of the {kind} loads",
        )
        for kind in ("DC", "DW")
    )
    return DC, DW


def _by_kind(sheet: Recorder, symbol: str, title: str, each: Mapping[DeadLoad, Term]) -> list[Term]:
    found = []
    for kind in ("DC", "DW"):
        parts = [effect for load, effect in each.items() if load.kind == kind]
        if len(parts) > 1:
            words = f"{title} of the {kind} loads"
            parts = [
                sheet.add(f"{symbol}_{kind}", arithmetic.sum_of(*parts), f"{symbol}_{kind}", words)
            ]
        found.append(parts[0] if parts else ABSENT)
    return found
