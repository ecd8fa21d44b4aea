"""What the general procedure for shear needs of a section: its tension side, and its draped strands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.bridge.strands import StrandSet
from calc.codes.aci440 import flexure as aci
from calc.codes.lrfd import materials, shear
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Entry, Number, Sheet, Term
from calc.ledger.terms import Magnitude
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.tendons import Tendon
from calc.studies.strength.flexure import Strength
from calc.studies.strength.forces import ForceRow


class TensionSide(NamedTuple):
    T_n: Entry
    d_e: Entry
    d_c: Entry
    EA: Entry
    A_ct: Entry
    N_po: Term = ABSENT


def _number(value: Magnitude | Term) -> Magnitude:
    return value.magnitude if isinstance(value, Term) else value


def tension_side(
    sheet: Sheet, section: CrossSection, strength: Strength, negative: bool = False
) -> TensionSide:
    """At nominal strength. In `negative` moment the rows are those of the section turned upside down."""
    girder, h = section.type, section.type.depth.magnitude
    top = -min(body.shape.bounds[1] for body in section.bodies) if negative else h
    pulled = [
        (part, part.area * acts)
        for part in strength.rows
        if part.kind != "concrete"
        and np.any(acts := (top - part.y > h / 2) & (_number(part.stress) < 0))
    ] or [(ForceRow("No steel", "bar", 0.0, 0.0, top, 0.0, 0.0), 0.0)]
    parts = [part for part, _ in pulled]
    title, labels = "The tension side at nominal strength", (part.label for part in parts)
    table = sheet.certify("rows", title, shear.GENERAL, labels, [strength.M_n, girder.depth])

    def areas(symbol: str, words: str, *kinds: str) -> Term:
        if not any(part.kind in kinds for part in parts):
            return ABSENT
        cells = (area if part.kind in kinds else 0.0 for part, area in pulled)
        return table.column(symbol, symbol, words, "in**2", cells)

    A_p, A_s = areas("A_p", "Strand", "strand"), areas("A_s", "Bars", "bar", "deck bar")
    A_f = areas("A_f", "FRP", "frp")
    d = table.column("d", "d", "Depth", "in", (top - part.y for part in parts))
    f = table.column("f", "f", "Tension", "ksi", (-_number(part.stress) for part in parts))
    pushed = [
        (p.area * _number(p.stress), top - p.y) for p in strength.rows if p.kind == "concrete"
    ]
    depth = sum(F * arm for F, arm in pushed) / np.maximum(sum(F for F, _ in pushed), 1e-9)
    d_c = table.unknown("d_c", "d_c", "Depth to the compressive force", depth, "in")
    # That of the sound section, since less concrete would make a compressive strain look larger.
    sound = replace(section, damages=(), patch=None) if section.damages else section
    half = sound.concrete_between(*((h / 2, h) if negative else (-1.0, h / 2)))
    A_ct = table.unknown("A_ct", "A_ct", "Concrete in the tension half, transformed", half, "in**2")
    T_n = table.result("T_n", shear.chord_force(A_p + A_s + float(aci.PSI_F) * A_f, f))
    steel = A_f if A_p + A_s is ABSENT else A_p + A_s
    d_e = table.result("d_e", shear.effective_depth(steel, f, d))
    A_e = N_po = ABSENT
    if A_p is not ABSENT:
        f_pu = girder.strand.f_pu
        strands = [
            part.member.tendon if part.member and part.kind == "strand" else None for part in parts
        ]
        caps = ((tendon.cap or f_pu) if tendon else 0 for tendon in strands)
        f_px = table.column("f_px", "f_px", "Stress that bond can develop", "ksi", caps)
        effective = (tendon.f_pe if tendon else f_pu for tendon in strands)
        f_pe = table.column("f_pe", "f_pe", "Effective prestress", "ksi", effective)
        A_e = table.derive("A_e", shear.developed_area(A_p, f_px, f_pu))
        N_po = table.result("N_po", shear.locked_force(A_e, f_pu, f_px, f_pe))
    if any(part.kind == "bar" and part.member and part.member.cap for part in parts):
        assert girder.bars is not None
        caps = (
            (part.member.cap if part.member and part.kind == "bar" else None) or girder.bars.f_y
            for part in parts
        )
        A_s = (
            A_s
            * table.column("f_sx", "f_sx", "What bond can develop in a bar", "ksi", caps)
            / girder.bars.f_y
        )
    E_s = Number(materials.E_S.number, "ksi")
    stiffness = shear.chord_stiffness(
        girder.strand.metal.E, A_e, E_s, 0 * A_f if A_e + A_s is ABSENT else A_s
    )
    return TensionSide(T_n, d_e, d_c, table.result("EA", stiffness), A_ct, N_po)


def prestress_shear(sheet: Sheet, section: CrossSection, tendons: Sequence[Tendon]) -> Term:
    """The upward force of the draped strands. At a hold-down they count as level."""
    L, x = section.station.girder.L.magnitude, section.station.x.magnitude
    draped = [
        (tendon, *_slope(strands, x, L))
        for tendon in tendons
        if (strands := tendon.group.strands) and strands.drape
    ]
    if not any(np.any(sloping) for _, sloping, _ in draped):
        return ABSENT
    labels = (tendon.label for tendon, *_ in draped)
    table = sheet.certify(
        "drapes", "Draped strands", STATICS, labels, [section, [t for t, *_ in draped]]
    )
    areas = (
        t.area.magnitude * len(t.positions) * t.group.present * sloping for t, sloping, _ in draped
    )
    stresses = (np.minimum((t.cap or t.f_pe).magnitude, t.f_pe.magnitude) for t, *_ in draped)
    A, f = (
        table.column("A", "A", "Area", "in**2", areas),
        table.column("f", "f", "Stress", "ksi", stresses),
    )
    psi = table.column(
        "psi",
        "ψ",
        "Slope",
        "deg",
        (slope for *_, slope in draped),
    )
    return table.result("V_p0", shear.prestress_shear(A, f, psi))


def _slope(strands: StrandSet, x: Magnitude, L: float) -> tuple[Magnitude, Magnitude]:
    """Whether a set slopes at each station, and the angle of its half of the span."""
    far = 2 * x > L
    run, end = (
        far * pair[1].magnitude + (1 - far) * pair[0].magnitude
        for pair in (strands.hold_downs, strands.end_heights)
    )
    return np.minimum(x, L - x) < run * L - 1e-3, np.degrees(
        np.arctan2(end - strands.height.magnitude, run * L)
    )
