"""An elastic section whose concrete carries no tension."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

import numpy as np

from calc.ledger import Sheet
from calc.mechanics import concrete
from calc.studies.section.staging import StagedSection
from calc.studies.strength import forces
from calc.studies.strength.bonded import bond
from calc.studies.strength.locked import locked_strains


def members_in_service(sheet: Sheet, staged: StagedSection) -> list[forces.Member]:
    bonded = bond(sheet, staged)
    return [
        *forces.steel_members(staged.tendons, in_service=True),
        *(bonded.members if bonded else ()),
    ]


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
