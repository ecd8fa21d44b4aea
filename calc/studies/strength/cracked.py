"""An elastic section whose concrete carries no tension."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from calc.codes.aci440 import flexure as aci
from calc.ledger import Sheet
from calc.mechanics import concrete
from calc.studies.section.planes import NO_STRESS
from calc.studies.section.staging import StagedSection
from calc.studies.strength import forces
from calc.studies.strength.bonded import bond


def members_in_service(sheet: Sheet, staged: StagedSection) -> list[forces.Member]:
    bonded = bond(sheet, staged)
    return [
        *forces.steel_members(staged.tendons, in_service=True),
        *(bonded.members if bonded else ()),
    ]


def locked_strains(section: StagedSection, lateral: bool = False) -> dict[str, Any]:
    """By material: minus the girder's strain when that concrete was at rest on its own modulus."""
    girder, first = section.cross_section.type, section.at_transfer
    cast = {"girder": NO_STRESS, "deck": section.deck_cast, "patch": section.patch_cast}
    strain: Any = aci.substrate_strain.over
    found = {
        material: concrete.Strain(
            strain(first.f_0, girder.E_ci, then.f_0, girder.concrete.E_c)[()],
            strain(first.k_x, girder.E_ci, then.k_x, girder.concrete.E_c)[()] if lateral else 0.0,
            strain(first.k_y, girder.E_ci, then.k_y, girder.concrete.E_c)[()],
        )
        for material, then in cast.items()
    }
    if late := section.aged:  # the patch has since shortened of itself
        f_0, k_x, k_y = (term.magnitude / late.aging.modulus.magnitude for term in late.held.terms)
        origin, per_x, per_y = found["patch"]
        found["patch"] = concrete.Strain(origin - f_0, per_x - k_x * lateral, per_y - k_y)
    return found


def cracked_section(
    section: StagedSection, members: Iterable[forces.Member], lateral: bool = False
) -> forces.FlexureProblem:
    """The locked-in strains vary across the width only if it is to bend that way too, as `lateral`."""
    return forces.problem(
        section.cross_section,
        members,
        lambda body: concrete.StressCurve(partial(np.multiply, float(body.concrete.E_c))),
        locked=locked_strains(section, lateral),
    )
