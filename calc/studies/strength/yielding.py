"""The moment at which a cracked section's steel reaches the MBE's limit for permits."""

from __future__ import annotations

import numpy as np

from calc.bridge.girder_type import GirderType
from calc.codes import elastic
from calc.codes.mbe import rating
from calc.ledger import Entry, Sheet, Term
from calc.ledger.bulk import BulkSheet
from calc.mechanics import flexure
from calc.mechanics.beams import Array
from calc.mechanics.roots import SolverError, root
from calc.studies.section.staging import StagedSection
from calc.studies.strength import forces, many
from calc.studies.strength.cracked import cracked_section, members_in_service

_NO_LIMIT = 1.0


def _yield_strengths(girder: GirderType) -> dict[str, Entry]:
    return {"strand": girder.strand.f_py, **({"bar": girder.bars.f_y} if girder.bars else {})}


def _strain_limits(girder: GirderType) -> dict[str, float]:
    strand, limits = girder.strand, _yield_strengths(girder)
    stress = {kind: float(rating.yield_limit.over(f_y)) for kind, f_y in limits.items()}

    def short(strain: float) -> float:
        return float(strand.curve.over(np.array(strain), strand.metal.E)) - stress["strand"]

    found = {"strand": root(short, 0.0, 0.03, "the strand's strain at its limit")}
    return found | ({"bar": stress["bar"] / girder.bars.metal.E.magnitude} if girder.bars else {})


def yield_moments(staged: StagedSection) -> Array:
    """Of many stations. A section with no steel left has none."""
    stations = len(staged.station.x.magnitude)
    if not staged.tendons:
        return np.zeros(stations)
    members = members_in_service(BulkSheet.of(stations), staged)
    limits = _strain_limits(staged.cross_section.type)
    strains = [limits.get(member.kind, _NO_LIMIT) for member in members]
    return np.maximum(many.moments_at_strains(staged, members, strains), 0)


def prove_yield_moment(sheet: Sheet, staged: StagedSection, moment: float) -> dict[str, Term]:
    """The forces under that `moment`, of which the first steel's stress is its limit."""
    posed = cracked_section(staged, members_in_service(sheet.under("frp"), staged))
    if not moment:
        return {}
    try:
        balance = flexure.under_moment(posed.section, moment)
    except SolverError:
        return {}
    sheet.section("The cracked section at the limit on its steel")
    for kind, f_y in _yield_strengths(staged.cross_section.type).items():
        sheet.add(
            f"f_R_{kind}", rating.yield_limit(f_y), f"f_R,{kind[0]}", f"Limit on a {kind}'s stress"
        )
    title = "Forces when the first steel reaches its limit"
    found = forces.certify(sheet, title, rating.YIELDING, posed, balance, staged.permanent)
    title = "Moment at which the steel reaches its limit"
    return {"M_y": found.table.result("M", elastic.net_moment(found.M), "M_lim", title)}
