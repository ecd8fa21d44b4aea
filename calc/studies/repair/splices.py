"""Stage 6: severed strands spliced and tensioned."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from calc.bridge.strands import Place, StrandPosition, write_places
from calc.codes import arithmetic, elastic, prestress
from calc.codes.lrfd import development
from calc.codes.research import wisdot
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Heading, Number, Sheet, Term, Text
from calc.ledger.entries import holds
from calc.studies.repair.repair import RepairWork, Splices
from calc.studies.section import planes
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.planes import Action, Plane, Stage
from calc.studies.section.staging import StagedSection
from calc.studies.section.tendons import Tendon


def crowd(first: StrandPosition, second: StrandPosition) -> bool:
    return math.dist((first.x, first.y), (second.x, second.y)) < wisdot.SPLICE_ROOM


def spliced(sheet: Sheet, damaged: StagedSection, repairs: Sequence[RepairWork]) -> StagedSection:
    """Past a spall's end, a splice's force passes into the concrete as the strand's own left it."""
    of = {work.name: work.splices for work in repairs if work.splices}
    section = damaged.cross_section

    def splices_of(place: Place, names: Sequence[str]) -> Splices | None:
        """A strand counts as spliced only if it is so at each of the places that cut it."""
        found = [of.get(name) for name in names]
        every = [splices for splices in found if splices and place in splices.areas]
        return (
            min(every, key=lambda splices: float(splices.factor))
            if len(every) == len(found) > 0
            else None
        )

    new: list[tuple[Tendon, Term]] = []  # each splice, and the share of its force that acts here
    areas, tendons = {}, []
    for sound in damaged.sound_tendons:
        for position in section.cut(sound.group) if sound.is_strand else ():
            cuts = [damage.name for damage in section.damages if position.place in damage.severed]
            if splices := splices_of(position.place, cuts):
                areas[position.place] = splices.areas[position.place]
                new.append((_splice(sound, position, splices), Number(1)))
    inside = len(new)
    for tendon in damaged.tendons:
        cuts = [damage.name for damage in tendon.cut_at] if tendon.is_strand else []
        joined = {at: splices for at in tendon.positions if (splices := splices_of(at.place, cuts))}
        if rest := tuple(position for position in tendon.positions if position not in joined):
            tendons.append(replace(tendon, positions=rest) if joined else tendon)
        for position, splices in joined.items():
            tendons.append(_beside_splice(sheet, section, tendon, position, splices))
            if tendon.regained is not ABSENT:
                new.append((_splice(tendon, position, splices), 1 - tendon.regained))
    if not new:
        return replace(damaged, tendons=tendons)
    sheet.section("Stage 6: splices tensioned")
    stages = [*damaged.stages, _tensioned(sheet.under("stage_6"), new, damaged)]
    if inside:
        since_damage = [stage.plane for stage in stages[1:]]
        tendons += _locked_in(
            sheet.under("splices"), damaged, [t for t, _ in new[:inside]], since_damage
        )
    return replace(
        damaged, cross_section=replace(section, splices=areas), stages=stages, tendons=tendons
    )


def _splice(strand: Tendon, position: StrandPosition, splices: Splices) -> Tendon:
    stress = strand.stress if splices.stress is ABSENT else splices.stress
    area = splices.areas[position.place]
    return replace(strand, positions=(position,), area=area, stress=stress, spliced=True)  # type: ignore[arg-type]


def _beside_splice(
    sheet: Sheet, section: CrossSection, strand: Tendon, position: StrandPosition, splices: Splices
) -> Tendon:
    """It can reach what the splice holds, as far as its bond from the girder's end allows."""
    steel, place = section.type.strand, position.place
    if strand.regained is not ABSENT:
        splice = _splice(strand, position, splices)
        share = splice.area * splice.stress / (strand.area * strand.stress)
        restored = arithmetic.sum_of(strand.regained, (1 - strand.regained) * share)
        title = "Share of its prestress that a spliced strand has back"
        name = f"splices.{place.row}_{place.place}.regained"
        strand = replace(strand, regained=sheet.add(name, restored, f"τ_s{place}", title))
    if strand.cap is None:
        return replace(strand, positions=(position,))
    lengths = strand.group.bonded, steel.transfer_length, strand.l_d
    from_end = development.developed_stress(strand.f_pe, *lengths, steel.f_pu).term
    formula = development.spliced_stress(strand.cap, splices.factor, steel.f_pu, from_end)
    cap = sheet.add(f"splices.{place.row}_{place.place}.f_px", formula, f"f_px,s{place}")
    return replace(strand, positions=(position,), cap=cap)


def _tensioned(sheet: Sheet, splices: list[tuple[Tendon, Term]], damaged: StagedSection) -> Stage:
    sheet.note(
        "Each splice pulls on the damaged section, and then becomes part of it. Its stress is on "
        "`A_sp`, not on the strand's whole area: the force to lock off is `N`."
    )
    tendons, section = [tendon for tendon, _ in splices], damaged.properties
    labels = (tendon.label for tendon in tendons)
    table = sheet.certify("splices", "Forces of the splices", STATICS, labels, [splices])
    x = table.column(
        "x", "x", "Right of the web", "in", (tendon.positions[0].x for tendon in tendons)
    )
    y = table.column("y", "y", "Above the soffit", "in", (tendon.group.y for tendon in tendons))
    acting = (t.area.magnitude * t.group.present * share.magnitude for t, share in splices)
    A = table.column("A", "A_sp", "Area that acts here", "in**2", acting)
    f = table.column("f", "f_sp", "Stress", "ksi", (tendon.stress for tendon in tendons))
    N = table.derive("N", elastic.force(A, f))
    M_x = table.derive("Mx", elastic.moment_about(N, y, section.y_b), "M_x")
    M_y = table.derive("My", elastic.moment_about(N, x, section.x_b), "M_y")
    plane = planes.act_summed(sheet, "6", section, table, N, M_x, M_y)
    pulls = [*zip(x.magnitude, y.magnitude, N.magnitude, strict=True)]
    return Stage("6", "6  Splices", plane, (Action(section.of, anchored=pulls),))


def _locked_in(
    sheet: Sheet, damaged: StagedSection, splices: list[Tendon], since_damage: list[Plane]
) -> list[Tendon]:
    sheet.note(
        "The section changed by stages 4 to 6 while a strand was cut, so its splice locks "
        "in a different strain."
    )
    change = planes.summed(sheet.add_if_present, "46", since_damage)
    original = {tendon.group: tendon.stress for tendon in damaged.sound_tendons}
    E_c = damaged.cross_section.type.concrete.E_c
    done, rows = [], []
    for splice in splices:
        (position,), group, was = splice.positions, splice.group, original[splice.group]
        place = position.place
        own, x = sheet.under(f"{place.row}_{place.place}"), Number(position.x, "in")
        f_c = own.cell("f_c", change.at(x, group.y), f"Δf_c,{place}", "Change of concrete stress")
        f_p0 = splice.f_p0 if splice.stress is was else splice.f_p0 + splice.stress - was
        formula = prestress.locked_strain(f_p0, group.metal.E, f_c, E_c)
        done.append(replace(splice, locked=own.cell("epsilon_0", formula, f"ε_0,s{place}")))
        rows.append((splice.label, x, group.y, f_c, done[-1].locked))
    headings = ("", "`x`", "`y`", Heading("`Δf_c`", "ksi"), Heading("`ε_0`"))
    sheet.table("Locked-in strain of the splices", headings, rows, unit="in")
    return done


def warn_of_crowding(sheet: Sheet, section: CrossSection) -> None:
    positions = [position for _, position in section.spliced()]
    severed = sum(len(section.cut(group)) for group in section.steel.strands)
    strands = sum(len(group.positions) for group in section.steel.strands)
    if crowded := {at.place for pair in combinations(positions, 2) if crowd(*pair) for at in pair}:
        words = "Splices {} crowd each other: a wrench may not fit unless they are staggered lengthwise."
        sheet.warn(Text(words, "; ".join(write_places(crowded))))
    if len(positions) > wisdot.most_splices(severed):
        words = "{} of the {} severed strands are spliced; there is usually room for only about half ({})."
        sheet.warn(Text(words, len(positions), severed, wisdot.SPLICING.brief))
    if not holds(len(positions) / strands, "<=", wisdot.MOST_SPLICED_SHARE):
        words = "{} of the {} strands are spliced; Harries et al. advise 15 % at most."
        sheet.warn(Text(words, len(positions), strands))
