"""The strains that each concrete of a section had locked in when it was cast."""

from __future__ import annotations

from typing import Any

from calc.codes.aci440 import flexure as aci
from calc.mechanics import concrete
from calc.studies.section.planes import NO_STRESS
from calc.studies.section.staging import StagedSection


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
