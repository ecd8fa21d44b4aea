"""How much of its strength bond can develop in each strand and bar."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc.bridge.girder_type import GirderType
from calc.codes.lrfd import development
from calc.ledger import Entry, Heading, Sheet, Term
from calc.studies.section.tendons import Tendon


def develop(sheet: Sheet, girder: GirderType, tendons: Sequence[Tendon]) -> list[Tendon]:
    """The same tendons, each with its development length and any cap on its stress."""
    sheet.section("Development of the strands")
    strand, found = girder.strand, []
    kappa = {
        debonded: sheet.standard(
            "kappa_debonded" if debonded else "kappa",
            development.kappa(girder.gross.depth.magnitude, debonded),
        )
        for debonded in sorted({tendon.group.debonded for tendon in tendons if tendon.is_strand})
    }
    for tendon in tendons:
        group = tendon.group
        if tendon.is_strand:
            needed = development.development_length(
                kappa[group.debonded], strand.f_pu, tendon.f_pe, strand.diameter
            )
            l_d: Entry = sheet.under(group.name).cell("l_d", needed, f"l_d,{group.mark}")
        else:
            assert girder.bars is not None
            l_d = girder.bars.development[group.positions[0].place.row - 1]
        found.append(capped(sheet, girder, replace(tendon, l_d=l_d), group.bonded))
    tabulate_bond(sheet, [(tendon, tendon.group.bonded) for tendon in found])
    return found


def capped(sheet: Sheet, girder: GirderType, tendon: Tendon, bonded: Term) -> Tendon:
    """Held to the stress that a bonded length can develop, if that is less than its strength."""
    if np.all(bonded.magnitude >= tendon.l_d.magnitude):
        return tendon
    strand, place = girder.strand, tendon.positions[0].place
    if tendon.is_strand:
        lengths = bonded, strand.transfer_length, tendon.l_d
        formula = development.developed_stress(tendon.f_pe, *lengths, strand.f_pu)
    else:
        assert girder.bars is not None
        formula = development.developed_bar_stress(girder.bars.f_y, bonded, tendon.l_d)
    name = f"{tendon.group.kind}_{place.row}_{place.place}.f_px"
    return replace(tendon, cap=sheet.cell(name, formula, f"{formula.equation.symbol},{place}"))


def tabulate_bond(sheet: Sheet, bonded: Sequence[tuple[Tendon, Term]]) -> None:
    rows = (
        (tendon.label, length, tendon.l_d, tendon.cap, "in part" if tendon.cap else "fully")
        for tendon, length in bonded
    )
    headings = ("", "`l_px`", "`l_d`", Heading("`f_px`", "ksi"), Heading("Developed"))
    sheet.table("Bonded length against development length", headings, rows, unit="in")
