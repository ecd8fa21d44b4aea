"""The long-term loss of prestress at a station: given, approximate or refined."""

from __future__ import annotations

from enum import Enum, auto

import numpy as np

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import losses
from calc.ledger import Entry, Sheet, Text
from calc.studies.loads.dead import DeadMoments
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.planes import Plane
from calc.studies.section.refined_losses import refined_loss


class LossMethod(Enum):
    GIVEN = auto()
    APPROXIMATE = auto()
    REFINED = auto()
    GREATER = auto()  # of the two, for a girder outside the range of the approximate one

    @property
    def is_refined(self) -> bool:
        return self in (LossMethod.REFINED, LossMethod.GREATER)


def loss_method(girder: Girder) -> LossMethod:
    asked = girder.inputs["strands.losses"].value
    if not isinstance(asked, str):
        return LossMethod.GIVEN
    if asked == "refined":
        return LossMethod.REFINED
    in_range = girder.type.normal_weight and (girder.type.deck or not girder.framings)
    return LossMethod.APPROXIMATE if in_range else LossMethod.GREATER


def long_term_loss(
    sheet: Sheet, bare: CrossSection, at_transfer: Plane, dead: DeadMoments
) -> Entry:
    girder, steel = bare.station.girder, bare.steel
    strand, method = girder.type.strand, loss_method(girder)
    sheet.section("Prestress losses")
    title = "Concrete stress at the strands, at transfer"
    f_cgp = sheet.add("f_cgp", at_transfer.at(steel.x_p, steel.y_p), "f_cgp", title)
    elastic = sheet.add(
        "elastic", losses.elastic_shortening(strand.metal.E, girder.type.E_ci, f_cgp)
    )
    if method is LossMethod.GIVEN:
        formula = arithmetic.same_as(girder.inputs["strands.losses"])
        loss: Entry = sheet.add("long_term", formula, "Δf_pLT", "Long-term loss, as given")
    elif method is LossMethod.APPROXIMATE:
        loss = _approximate(sheet, bare)
    elif method is LossMethod.REFINED:
        loss = refined_loss(sheet, bare, f_cgp, elastic, dead)
    else:
        both = (
            _approximate(sheet.under("approximate"), bare),
            refined_loss(sheet.under("refined"), bare, f_cgp, elastic, dead),
        )
        title = "Long-term loss: the greater of the two estimates"
        loss = sheet.add("long_term", arithmetic.greatest_of(*both), "Δf_pLT", title)
    title = "Total loss, before the elastic gains from later load"
    sheet.add("total", arithmetic.sum_of(elastic, loss), "Δf_pT", title)
    if np.any(loss.magnitude > 0.4 * strand.f_pj.magnitude):
        sheet.warn(Text("The long-term loss, {}, is over 40 % of the jacking stress.", loss))
    return loss


def warn_of_method(sheet: Sheet, girder: Girder) -> None:
    if loss_method(girder) is LossMethod.GREATER:
        words = (
            "strands.losses: the approximate estimate of LRFD 5.9.3.3 presumes normal-weight concrete "
            "and a composite deck. The refined estimate is worked too, and the greater is used."
        )
        sheet.warn(Text(words))


def _approximate(sheet: Sheet, bare: CrossSection) -> Entry:
    girder, given = bare.type, bare.station.girder.inputs
    gamma_h = sheet.add("gamma_h", losses.humidity_factor(given["bridge.humidity"]))
    gamma_st = sheet.add("gamma_st", losses.strength_factor(girder.f_ci))
    relaxation = sheet.standard("relaxation", losses.relaxation(given["strands.relaxation"].value))
    formula = losses.approximate(
        girder.strand.f_pj, bare.steel.A_ps, girder.gross.A, gamma_h, gamma_st, relaxation
    )
    return sheet.add("long_term", formula)
