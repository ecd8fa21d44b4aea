"""Minimum reinforcement, and the capacity that is left where a section has less."""

from __future__ import annotations

from calc.bridge.girder import Girder
from calc.codes import elastic
from calc.codes.lrfd import flexure
from calc.codes.mbe import rating
from calc.ledger import Entry, Recorder, Sheet, Term
from calc.studies.criteria.method import RatingMethod
from calc.studies.section.corner import CriticalCorner
from calc.studies.section.properties import Properties
from calc.studies.section.staging import StagedSection


def cracking_moment(
    sheet: Sheet, method: RatingMethod, section: StagedSection, corner: CriticalCorner
) -> Entry:
    """At the girder's corner that governs Service III. The stresses of damage and repair count as prestress."""
    dead, bare, S_c = section.prestressed.dead, section.prestressed.properties, corner.S_c
    S_nc = sheet.add("S_nc", elastic.bare_modulus(bare.I_x, bare.y_b, corner.y))
    formula = elastic.prestress_alone(corner.f_P, dead.noncomposite, S_nc, dead.composite, S_c)
    f_cpe, f_r = sheet.add("f_cpe", formula), section.cross_section.type.limits.f_r
    return sheet.add(
        "M_cr",
        flexure.cracking_moment(*method.cracking_factors, f_r, f_cpe, S_c, S_nc, dead.noncomposite),
    )


def deck_cracking_moment(
    sheet: Sheet, method: RatingMethod, girder: Girder, gross: Properties
) -> Entry:
    bars, deck = girder.deck_bars, girder.type.deck
    assert bars is not None
    assert deck is not None
    formula = flexure.deck_cracking_moment(
        method.cracking_factors[0], bars.gamma_3, bars.f_r, gross.I_x, deck.concrete.n,
        girder.type.depth, gross.y_b,
    )  # fmt: skip
    return sheet.add("M_cr_deck", formula)


def flexural_capacity(sheet: Recorder, method: RatingMethod, M_r: Term, M_min: Term) -> Term:
    K = sheet.add("K", rating.reinforcement_factor(M_r, M_min))
    return sheet.add("C", method.capacity(K * M_r))
