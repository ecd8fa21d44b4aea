"""What a repair asks of the girder while it is being made: the preload, the splices' room and the anchors."""

from __future__ import annotations

import numpy as np

from calc.codes import arithmetic, elastic
from calc.codes.lrfd import materials
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Entry, Sheet, Term, added
from calc.ledger.entries import Concern
from calc.studies.location.assessment import Assessment
from calc.studies.location.cracking import cracks_in_words
from calc.studies.repair.anchors import flange_anchors
from calc.studies.repair.repair import RepairWork
from calc.studies.repair.splices import warn_of_crowding
from calc.studies.section import planes
from calc.studies.section.planes import Plane
from calc.studies.section.staging import StagedSection
from calc.studies.section.stresses import Candidates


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
    least, most = _extremes(sheet, Candidates(girder), loaded, "")
    x, solids = float(section.station.x), damaged.service.solids
    if models := solids.around(x):
        stations = np.array([x, *(at for model in models for at in model.stations())])
        at = Candidates(girder, solids.departure(section.concretes[0], stations), M_pre + also)
        low, high = _extremes(sheet.under("solid"), at, loaded, ",3D")
        least = sheet.add("worst.f_min", arithmetic.least_of(least, low), "f_5,min,w", "The lesser")
        most = sheet.add(
            "worst.f_max", arithmetic.greatest_of(most, high), "f_5,max,w", "The greater"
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
        words = cracks_in_words(
            damaged.state.title, "girder", "the preload", -float(least), limits.f_r
        )
        sheet.warn(words, Concern.CRACKING)


def _extremes(sheet: Sheet, at: Candidates, loaded: Plane, mark: str) -> list[Entry]:
    """The least stress, and the greatest."""
    stresses = loaded.over(at.x, at.y) + at.permanent + at.live
    chosen = [at.least(sign * stresses) for sign in (1, -1)]
    corners, found = at.corners(sheet, chosen, loaded), list[Entry]()
    for index, name, words in zip(chosen, ("min", "max"), ("Least", "Greatest"), strict=True):
        corner, title = corners[index], f"{words} stress under the preload"
        formula = loaded.at(corner.x, corner.y)
        if corner.departures:
            formula = elastic.stress_sum(formula.term, *corner.departures)
            title += ", by the solid model"
        found.append(sheet.add(f"f_{name}", formula, f"f_5,{name}{mark}", title))
    return found
