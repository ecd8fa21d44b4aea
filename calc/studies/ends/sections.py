"""A section near the end, in one state: the steel that is bonded there, and its strength.

As for the whole girder, the working goes on a sheet, which is a scratch one for most sections.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.bridge.strands import StrandPosition
from calc.codes import arithmetic
from calc.codes.lrfd import flexure, shear
from calc.codes.research import auburn
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Term
from calc.studies.ends.end import EndState, Pen
from calc.studies.rating.effects import Known
from calc.studies.repair.state import GirderState
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.damage import remaining_tendons, with_damage
from calc.studies.section.development import capped
from calc.studies.section.station import GirderStation, NearbyDamage
from calc.studies.section.steel import steel_at
from calc.studies.section.tendons import Tendon
from calc.studies.strength.flexure import Strength, nominal_strength, resistance
from calc.studies.strength.forces import steel_members
from calc.studies.strength.resistance import negative_resistance
from calc.studies.strength.tension_side import prestress_shear, tension_side

_GRIP = 0.5  # a shorter bond holds nothing
_PHI_WITH_FRP = 0.9


class Pull(NamedTuple):
    """One part of the tension side."""

    label: str
    area: float
    y: float
    stress: Term | float
    modulus: Term
    developed: Term | float = 0.0  # of a strand: the stress that bond allows
    share: float = 1.0  # of its stiffness, that its bond can draw on


class BondedSection(NamedTuple):
    cross_section: CrossSection
    tendons: list[Tendon]
    u: Entry


def cross_section_at(
    sheet: Sheet, found: EndState, x: Entry, span: GirderState | None
) -> tuple[CrossSection, Sequence[NearbyDamage]]:
    """With any other damage of the `span` that reaches it, which is taken as not repaired."""
    station, others = GirderStation(found.end.girder, x), span.at(float(x)).damage if span else ()
    own = NearbyDamage(found.damage, found.end.from_end(float(x)) <= float(found.length) + 1e-3)
    return with_damage(
        CrossSection(station, steel_at(sheet.under("strands"), station), decked=True),
        [own, *others],
    ), others


def bonded_near_end(
    sheet: Sheet, found: EndState, x: Entry, span: GirderState | None = None
) -> BondedSection:
    end, (f_pe, locked, l_d) = found.end, found.end.prestress
    u = sheet.add("u", arithmetic.same_as(end.distance(x)), "u", "Distance from the girder's end")
    section, others = cross_section_at(sheet, found, x, span)
    own, tendons, rows = sheet.under("development"), [], list[tuple[str | Term | None, ...]]()
    gaps = {
        start: own.cell(
            f"l_{n}",
            arithmetic.difference(u, start),
            f"l_c{n}",
            "Distance past the unbonded length",
        )
        for n, start in enumerate(dict.fromkeys(found.loose.values()), 1)
        if float(u) - float(start) >= _GRIP
    }
    for group in section.steel.groups:
        if group.kind == "bar" and end.type.bars:
            needed = end.type.bars.development[group.positions[0].place.row - 1]
            bars = Tendon(group, group.positions, group.area, f_pe, f_pe, ABSENT, ABSENT, needed)
            tendons.append(capped(own, end.type, bars, group.bonded))
            continue
        alike: dict[Entry | None, list[StrandPosition]] = {}
        for position in group.positions:
            alike.setdefault(found.loose.get(position.place), []).append(position)
        for start, positions in alike.items():
            tendon = Tendon(
                group, (*positions,), group.area, f_pe, f_pe, ABSENT, locked, l_d[group.debonded]
            )
            if start and start not in gaps:
                rows.append((tendon.label, "unbonded", None, None, None))
                continue
            length = min(group.bonded, gaps[start], key=float) if start else group.bonded
            tendon = replace(tendon, group=replace(group, bonded=length))
            tendons.append(tendon := capped(own, end.type, tendon, length))
            rows.append(
                (tendon.label, "bonded", gaps[start] if start else None, length, tendon.cap)
            )
    headings = ("", Heading("Bond"), "`l_c`", "`l_px`", Heading("`f_px`", "ksi"))
    sheet.table(
        "Stress that bond can develop. A blank means that the strand is fully developed",
        headings,
        rows,
        unit="in",
    )
    return BondedSection(
        section, remaining_tendons(sheet.under("past_damage"), section, tendons, others), u
    )


def section_near_end(
    sheet: Sheet, found: EndState, x: Entry, span: GirderState | None = None
) -> Known:
    """The greater of the strength with the FRP, which limits the strain, and that without it."""
    section = bonded_near_end(sheet, found, x, span)
    known: Known = {"V_p0": prestress_shear(sheet, section.cross_section, section.tendons)}
    anchored = anchored_at(sheet.add, found, section.u)
    if any(tendon.is_strand for tendon in lower_half(found, section)):
        plain = _by_compatibility(Sheet.scratch() if anchored else sheet, section)
        if not anchored:
            return known | plain
        if float(plain["T_n"]) >= float(_plastic(Sheet.scratch(), found, section, anchored)["T_n"]):
            sheet.note(
                "The strands alone give more strength than the strands and FRP together at the "
                "FRP's strain limit, so the FRP is not counted here."
            )
            return known | _by_compatibility(sheet, section)
    return known | _plastic(sheet, found, section, anchored)


def negative_near_end(sheet: Sheet, found: EndState, x: Entry, span: GirderState) -> Known:
    """Lost cover leaves less of the bottom flange to take negative moment."""
    section, _ = cross_section_at(sheet, found, x, span)
    resisted = negative_resistance(sheet, section)
    return _terms(sheet, section, resisted.strength, resisted.M_r, negative=True)


def _by_compatibility(sheet: Sheet, section: BondedSection) -> Known:
    strength = nominal_strength(sheet, section.cross_section, steel_members(section.tendons))
    return _terms(sheet, section.cross_section, strength, resistance(sheet, strength))


def _terms(
    sheet: Sheet, section: CrossSection, strength: Strength, M_r: Entry, negative: bool = False
) -> Known:
    return {
        "M_r": M_r,
        "M_n": strength.M_n,
        **tension_side(sheet.under("chord"), section, strength, negative)._asdict(),
    }


def lower_half(found: EndState, section: BondedSection) -> list[Tendon]:
    return [
        tendon for tendon in section.tendons if float(tendon.group.y) < float(found.end.depth) / 2
    ]


def anchored_at(pen: Pen, found: EndState, u: Entry) -> Entry | None:
    """The force that the FRP can anchor. It counts from the bearing's edge to its shortest ply's end."""
    tie = found.tie
    if tie is None or not float(found.edge) - 1e-6 <= float(u) < float(tie.cut_off) - _GRIP:
        return None
    formula = auburn.anchorage_between(
        tie.at_bearing, tie.width, tie.tau, tie.alpha, u - found.edge, tie.cut_off - u
    )
    return pen("F_a", formula)


def steel_pulls(found: EndState, section: BondedSection, most: Entry) -> list[Pull]:
    """The steel in the lower half, with no strand past the stress `most`."""
    girder, pulls = found.end.type, []
    for tendon in lower_half(found, section):
        area, y, E = (
            float(tendon.area) * len(tendon.positions),
            float(tendon.group.y),
            tendon.group.metal.E,
        )
        if tendon.is_strand:
            developed = tendon.cap or girder.strand.f_pu
            stress, share = min(developed, most, key=float), float(developed / girder.strand.f_pu)
            pulls.append(Pull(tendon.label, area, y, stress, E, developed, share))
        elif girder.bars:
            pulls.append(Pull(tendon.label, area, y, tendon.cap or girder.bars.f_y, E))
    return pulls


def _plastic(
    sheet: Sheet, found: EndState, section: BondedSection, anchored: Entry | None
) -> Known:
    """Each part at its own limit, against a stress block at the top. There may be no part at all."""
    end, tie, h = found.end, found.tie, found.end.depth
    pulls = steel_pulls(
        found, section, tie.strand_stress if tie and anchored else end.type.strand.f_py
    )
    if tie and anchored:
        usable = sheet.add("F_fe", auburn.usable(tie.psi, tie.force, tie.phi_a, anchored))
        f_f = sheet.add("f_f", auburn.stress(usable, tie.area))
        share = min(float(anchored) / float(tie.force), 1)
        pulls.append(
            Pull("FRP", float(tie.area), tie.height, f_f, tie.given["modulus"], share=share)
        )
        sheet.note(
            "No specification gives `φ` for this type of section. A value of 0.9 is assumed, in "
            "addition to the FRP's own factors."
        )
    if not pulls:
        sheet.note(
            "No strand, bar or FRP is anchored in the lower half of the section, so the tension "
            "side has no strength and no stiffness."
        )
        pulls = [Pull("Nothing", 0.0, 0.0, 0.0, end.type.strand.metal.E)]
    table = sheet.certify(
        "pulls",
        "Tension reinforcement, with each part at its stress limit",
        shear.GENERAL,
        (pull.label for pull in pulls),
        [found.sources, section],
    )
    A = table.column("A", "A", "Area", "in**2", (pull.area for pull in pulls))
    d = table.column("d", "d", "Depth", "in", (float(h) - pull.y for pull in pulls))
    f = table.column("f", "f", "Tensile stress", "ksi", (pull.stress for pull in pulls))
    E = table.column("E", "E", "Modulus", "ksi", (pull.modulus for pull in pulls))
    k = table.column("k", "k", "Fraction developed", "", (pull.share for pull in pulls))
    A_ct = section.cross_section.concrete_between(-1, float(h) / 2)
    known: Known = {
        "A_ct": table.unknown(
            "A_ct",
            "A_ct",
            "Transformed area of concrete on the flexural tension side",
            A_ct,
            "in**2",
        ),
        "T_n": table.result("T_n", shear.chord_force(A, f)),
        "EA": table.result("EA", shear.chord_stiffness(E, k * A, ABSENT, ABSENT)),
    }
    if any(pull.developed for pull in pulls):
        f_px = table.column(
            "f_px",
            "f_px",
            "Strand stress that bond can develop",
            "ksi",
            (pull.developed for pull in pulls),
        )
        known["N_po"] = table.result(
            "N_po", shear.locked_force(k * A, end.type.strand.f_pu, f_px, end.prestress.f_pe)
        )
    if not float(known["T_n"]):
        nothing = (("d_e", "in"), ("d_c", "in"), ("M_n", "kip*ft"), ("M_r", "kip*ft"))
        return known | {
            name: table.unknown(
                name, name, "Zero, because no tension reinforcement is anchored", 0, unit
            )
            for name, unit in nothing
        }
    known["d_e"] = table.result("d_e", shear.effective_depth(A, f, d))
    known["d_c"] = d_c = sheet.add(
        "d_c", flexure.block_center(known["T_n"], end.top.concrete.block_stress, end.top.width)
    )
    known["M_n"] = M_n = sheet.add("Mn", flexure.couple(known["T_n"], known["d_e"], d_c))
    return known | {"M_r": sheet.add("Mr", flexure.resistance(Number(_PHI_WITH_FRP), M_n))}
