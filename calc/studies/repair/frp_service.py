"""Strands and FRP in service, on a section whose concrete carries no tension."""

from __future__ import annotations

from calc.codes import arithmetic, elastic
from calc.codes.aci440 import flexure as aci
from calc.ledger import Entry, Number, Sheet, Term, Text
from calc.mechanics import flexure
from calc.studies.section.staging import StagedSection
from calc.studies.strength import forces
from calc.studies.strength.bonded import Bonded
from calc.studies.strength.cracked import cracked_section
from calc.studies.strength.flexure import most_strained_strand


def service_limits(
    sheet: Sheet, section: StagedSection, bonded: Bonded, live: Term, M_n: Entry
) -> None:
    sheet.section("Strand and FRP stresses in service")
    girder, dead, given = (
        section.cross_section.type,
        section.prestressed.dead,
        bonded.laminate.given,
    )
    total = arithmetic.sum_of(dead.DC, dead.DW, live)
    M = sheet.add("M_service", total, "M_I", "Service I moment")
    if float(M) >= float(M_n) or not any(tendon.is_strand for tendon in section.tendons):
        sheet.warn(
            Text("The Service I moment passes the strength, so no stresses are found for it.")
        )
        return
    sheet.note(
        "The concrete is elastic and takes no tension, so this holds whether or not it has cracked. "
        "The axis is level. Each concrete's `ε_0` is the strain that the girder had before it took load. "
        "A concrete's row is its part in compression, with its mean stress, at its resultant."
    )
    members = [*forces.steel_members(section.tendons, in_service=True), *bonded.members]
    posed = cracked_section(section, members)
    balance = flexure.under_moment(posed.section, float(M))
    found = forces.certify(
        sheet,
        "Forces under the Service I moment",
        aci.METHOD,
        posed,
        balance,
        [M, section.permanent],
    )
    found.table.result("M", elastic.net_moment(found.M), "M_all", "Moment of all the forces")
    _, f_ps = most_strained_strand(sheet, posed, balance, found)
    f_f = sheet.add(
        "f_f", aci.stress(bonded.greatest_strain(sheet, balance, found), given["modulus"])
    )
    steel = sheet.add(
        "f_ps_limit", aci.strand_service_limit(girder.strand.f_py, girder.strand.f_pu)
    )
    ratio = Number(aci.SUSTAINED_RATIO[given["fiber"].value])
    creep = sheet.add(
        "f_f_limit", aci.creep_rupture_limit(ratio, given["modulus"], bonded.laminate.rupture)
    )
    sheet.check("strand_stress", "Strand stress in service", f_ps, "<=", steel, aci.SERVICE_STEEL)
    sheet.check(
        "creep_rupture", "Creep rupture and fatigue of the FRP", f_f, "<=", creep, aci.CREEP_RUPTURE
    )
