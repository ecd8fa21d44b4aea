"""Minimum reinforcement, and the capacity that is left where a section has less."""

from __future__ import annotations

from collections.abc import Sequence

from calc.bridge.girder import Girder
from calc.codes import arithmetic, elastic
from calc.codes.lrfd import flexure
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Entry, Number, Recorder, Sheet, Term, added
from calc.studies.criteria.method import RatingMethod
from calc.studies.section.corner import CriticalCorner, girder_corner
from calc.studies.section.properties import Properties
from calc.studies.section.staging import StagedSection
from calc.studies.section.tendons import Tendon


def cracking_moment(
    sheet: Sheet, method: RatingMethod, section: StagedSection, corner: CriticalCorner | None = None
) -> Entry:
    """At the corner that governs Service III, which may be given.

    Damage lowers it only by the prestress that is lost. Were it the damaged section's own, a larger
    spall would raise the factor `K`, and so the rating.
    """
    whole = section.sound if section.sound and section.sound.cross_section.decked else section
    if corner is None or whole is not section:
        corner = girder_corner(
            sheet.under("uncracked"), whole, "undamaged girder" if whole is not section else ""
        )
    dead, bare, S_c = section.prestressed.dead, section.prestressed.properties, corner.S_c
    S_nc = sheet.add("S_nc", elastic.bare_modulus(bare.I_x, bare.y_b, corner.y))
    formula = elastic.prestress_alone(corner.f_P, dead.noncomposite, S_nc, dead.composite, S_c)
    f_cpe, f_r = sheet.add("f_cpe", formula), section.cross_section.type.limits.f_r
    slackened = any(tendon.regained is not ABSENT for tendon in section.tendons)
    if whole is not section and (section.cross_section.has_lost_steel or slackened):
        sheet.note(
            "Lost concrete earns no credit: the section is the undamaged one, with less prestress."
        )
        areas = _prestressed_area(section.tendons), _prestressed_area(whole.tendons)
        left = arithmetic.scaled(areas[0] / areas[1], f_cpe)
        f_cpe = sheet.add(
            "f_cpe_left", left, "f_cpe,d", "Compression from the prestress that remains"
        )
    return sheet.add(
        "M_cr",
        flexure.cracking_moment(*method.cracking_factors, f_r, f_cpe, S_c, S_nc, dead.noncomposite),
    )


def _prestressed_area(tendons: Sequence[Tendon]) -> Term:
    counts: dict[Entry, list[Term]] = {}
    for tendon in (tendon for tendon in tendons if tendon.is_strand):
        count = Number(len(tendon.positions))
        share = count if tendon.regained is ABSENT else count * tendon.regained
        counts.setdefault(tendon.area, []).append(share)
    areas = added(added(shares) * area for area, shares in counts.items())
    return Number(0, "in**2") if areas is ABSENT else areas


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
