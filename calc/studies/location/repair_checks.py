"""What a repair asks of the girder while it is being made: the preload, the splices' room and the anchors."""

from __future__ import annotations

import numpy as np

from calc.codes.lrfd import materials
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Sheet, Term, added
from calc.ledger.entries import Concern
from calc.mechanics import polygons
from calc.studies.location.assessment import Assessment
from calc.studies.repair.anchors import flange_anchors
from calc.studies.repair.repair import RepairWork
from calc.studies.repair.splices import warn_of_crowding
from calc.studies.section import planes
from calc.studies.section.staging import StagedSection
from calc.studies.section.stresses import corners, cracked, first_least


def check_work(
    sheet: Sheet, work: RepairWork, damaged: Assessment, repaired: StagedSection
) -> None:
    if work.preload:
        with_deck = work.location.damage.deck_is_off and not work.before_deck
        _check_preload(
            sheet.under("stage_5"),
            damaged,
            work.preload.greatest,
            damaged.demand.dead.deck if with_deck else ABSENT,
        )
    if work.splices:
        warn_of_crowding(sheet, repaired.cross_section)
    if work.before_deck and work.location.damage.deck_is_off:
        flange_anchors(sheet.under("anchors"), work.location, repaired.cross_section)


def _check_preload(sheet: Sheet, damaged: Assessment, M_pre: Term, also: Term) -> None:
    """`also` is a dead load that comes onto the girder while the preload stands."""
    sheet.section("The damaged girder under the preload")
    demand, section, limits = damaged.demand, damaged.section, damaged.demand.service.limits
    plane = planes.act(sheet.under("most"), "5m", section.properties, ABSENT, added([M_pre, also]))
    loaded, girder = planes.combined([section.permanent, plane]), section.cross_section.girder
    hull = polygons.hull(girder.shape)
    x, y = np.array(hull).T
    extremes = [first_least(sign * loaded.over(x, y), x) for sign in (1, -1)]
    found = {(float(at.x), float(at.y)): at for at in corners(sheet, girder, extremes, [loaded])}
    low, high = (found[hull[index]] for index in extremes)
    least = sheet.add("f_min", loaded.at(low.x, low.y), "f_5,min", "Least stress under the preload")
    most = sheet.add(
        "f_max", loaded.at(high.x, high.y), "f_5,max", "Greatest stress under the preload"
    )
    dead = demand.factored_dead + demand.method.dead_factors["DC"][0] * also
    M_u = sheet.add(
        "M_u", rating.under_preload(dead, demand.method.operating.gamma, M_pre), "M_u,5"
    )
    sheet.check(
        "tension",
        "Tension in the girder under the preload",
        least,
        ">=",
        limits.tension,
        materials.TENSION_LIMITS,
    )
    sheet.check(
        "compression",
        "Compression in the girder under the preload",
        most,
        "<=",
        limits.service,
        materials.COMPRESSION_LIMITS,
    )
    sheet.check(
        "flexure", "Flexure under the preload", M_u, "<=", damaged.rating.capacity, rating.GENERAL
    )
    if float(least) < -float(limits.f_r):
        sheet.warn(
            cracked(damaged.state.title, girder, "the preload", least, limits), Concern.CRACKING
        )
