"""The end as it was built, and as it is found: which strands are loose, and how far."""

from __future__ import annotations

from dataclasses import replace

import shapely

from calc.bridge.damage import Damage
from calc.bridge.strands import Place, write_places
from calc.codes import arithmetic, prestress
from calc.codes.research import auburn
from calc.ledger import ABSENT, Entry, Heading, Sheet, Text
from calc.ledger.entries import holds
from calc.studies.ends.end import End, EndState, inside_edge
from calc.studies.rating.web import sound_web, width_left
from calc.studies.repair.state import State


def as_built(sheet: Sheet, end: End) -> EndState:
    sound = Damage(end.location.name, end.location.x, ABSENT)
    return EndState(
        State.UNDAMAGED,
        end,
        sound,
        sound_web(end.type),
        end.type.bearing_length,
        inside_edge(sheet, end),
    )


def as_found(sheet: Sheet, built: EndState) -> EndState:
    """The end as built, if the case names no damage."""
    end, damage, given = built.end, built.end.damage, built.end.location.given.under("damage")
    if not (damage.cracks or damage.length or damage.bearing_loss):
        sheet.note("The case file gives no cracks and no deterioration.")
        return built
    found = replace(
        built, name=State.DAMAGED, damage=replace(built.damage, inputs=end.location.damage.inputs)
    )
    if damage.bearing_loss:
        found = found.with_bearing_loss(sheet, given["bearing_loss"])
    starts: list[tuple[Place, Entry]] = []
    if damage.length:
        found = _deteriorated(sheet, found)
        starts += [(place, given["length"]) for place in (*damage.cut, *_exposed(found))]
    if damage.cracks and (freed := _cracks(sheet, end)):
        starts += [(strand.place, freed) for strand in end.strands]
    if damage.slipped:
        limits = [given[f"cracks.{n}.at"] for n in range(1, len(damage.cracks) + 1)] or [
            given["length"]
        ]
        starts += [(place, max(limits, key=float)) for place in damage.slipped]
    loose = dict(sorted(starts, key=lambda start: float(start[1])))  # the furthest is kept
    for start in dict.fromkeys(loose.values()):
        strands = "; ".join(write_places(place for place, own in loose.items() if own is start))
        sheet.note(
            "Strands {} are taken as unbonded for {} from the girder's end, and develop again "
            "from there.",
            strands,
            start,
        )
    return replace(found, loose=loose)


def _cracks(sheet: Sheet, end: End) -> Entry | None:
    """The furthest crack that frees the strands."""
    sheet.section("Cracks and loss of strand bond")
    given, strand = end.location.given.under("damage"), end.type.strand
    rule, rows, freeing, evidence = given["bond"], [], [], []
    for number in range(1, len(end.damage.cracks) + 1):
        at, width = given[f"cracks.{number}.at"], given[f"cracks.{number}.width"]
        formula = auburn.slip(end.prestress.f_pe, strand.metal.E, at, strand.transfer_length)
        slip = sheet.cell(f"crack_{number}.slip", formula, f"δ_s{number}")
        share = sheet.cell(
            f"crack_{number}.share",
            arithmetic.share(width, slip),
            f"ρ_s{number}",
            "Crack width / slip",
        )
        wide = holds(float(width), ">=", float(slip))
        if rule.value == "lost" or (wide and rule.value == "by slip"):
            freeing.append(at)
        elif rule.value == "kept" and wide:
            sheet.warn(
                Text(
                    "The crack at {} is wide enough to indicate that the strands have lost their "
                    "bond, but the case file takes them as bonded.",
                    at,
                )
            )
        rows.append((f"Crack {number}", at, width, slip, share))
        evidence.append(share)
    sheet.table(
        "Cracks",
        ("", "`u_cr`", "`w_cr`", "`δ_s`", Heading("Crack width / slip", "percent")),
        rows,
        unit="in",
    )
    freed = max(freeing, key=float, default=None)
    reasons = {
        "lost": "The strands are taken as unbonded from the girder's end to any crack. A crack "
        "narrower than the slip does not prove that they are still bonded.",
        "by slip": (
            "The strands are taken as unbonded up to a crack that is at least as wide as the "
            "slip. A narrower crack is taken to cause no loss of bond, which is unconservative "
            "if the strands have partly slipped."
        ),
        "kept": "The case file states that the strands are still bonded.",
    }
    verdict = (
        Text("The prestress is lost for {} from the girder's end.", freed).plain(
            sheet.ledger.system
        )
        if freed
        else "The cracks are taken to cause no loss of prestress."
    )
    sheet.finding(
        "prestress_lost",
        "Prestress",
        verdict,
        Text(reasons[rule.value]),
        auburn.BOND,
        rule,
        *evidence,
    )
    return freed


def _deteriorated(sheet: Sheet, found: EndState) -> EndState:
    sheet.section("Deterioration")
    sheet.note(
        "A strand that is exposed by lost cover is taken as unbonded over the whole deteriorated "
        "length. Corroded strands keep their reduced area for one development length past the "
        "deterioration. Web loss and cut stirrups apply for one girder depth past it."
    )
    end, given = found.end, found.end.location.given.under("damage")
    if not end.type.case.laboratory and float(end.girder.inputs["rating.condition_factor"]) == 1:
        sheet.warn(
            Text(
                "The end is deteriorated, but the condition factor is 1. Consider a lower "
                "condition factor."
            )
        )
    damage = replace(
        end.location.damage, length=given["length"], severed=frozenset(), exposed=frozenset()
    )
    web = found.web._replace(width=width_left(sheet, end.type, damage))
    if damage.cut_stirrups is not ABSENT:
        legs = prestress.steel_area(damage.cut_stirrups, end.stirrups.zones[0].bar)
        web = web._replace(cut=sheet.add("A_cut", legs, "A_cut", "Area of the cut stirrup legs"))
    return replace(found, damage=damage, web=web)


def _exposed(found: EndState) -> list[Place]:
    spall, girder = found.damage.spall, found.end.type
    radius = float(girder.strand.diameter) / 2
    strands = () if spall.is_empty else found.end.strands
    return [
        strand.place
        for strand in strands
        if spall.distance(shapely.Point(strand.x, strand.y)) < radius
    ]
