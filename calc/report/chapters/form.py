"""The load rating summary: one sheet, of the kind that an agency files."""

from __future__ import annotations

from calc.bridge.girder import Girder, girders_in_words
from calc.ledger import Entry, Heading, Sheet, Text, listed, row
from calc.ledger.blocks import Cell
from calc.ledger.text import capitalized
from calc.studies.analysis import BridgeResults
from calc.studies.rating.detailing import not_rated
from calc.studies.rating.girders import BridgeRating, RatedGirder
from calc.studies.rating.limit_states import LIMIT_STATES
from calc.studies.repair.state import State


def what_is_not_rated(girder: Girder) -> str:
    """A sentence, or nothing."""
    if not (missing := not_rated(girder)):
        return ""
    names = [limit.label for limit in LIMIT_STATES if limit.key in missing]
    if girder.type.stirrups:
        names.append("shear wherever the moment is negative")
    keys = listed([*dict.fromkeys(missing.values())], "or")
    return f"NOT RATED: {listed(names)}. The case gives no {keys}."


def rating_summary(sheet: Sheet, rated: BridgeResults) -> None:
    sheet.section("")
    _about(sheet, rated)
    columns = {
        "As found": rated.as_found,
        **({"Repaired": rated.repaired} if rated.repaired else {}),
    }
    _by_load(sheet, rated, columns)
    _emergency_sign(sheet, rated.as_found)
    _by_limit_state(sheet, rated, columns)
    _by_girder(sheet, rated)
    _conditions(sheet, rated)
    if rated.restriction:
        sheet.section("Emergency restriction, as found")
        finding = rated.restriction.finding
        sheet.table("", ["Finding", "Why"], [(finding, finding.rule)])
        if rated.restriction.view:
            sheet.figure(rated.restriction.view, "The restriction, looking up-station.")


def _emergency_sign(sheet: Sheet, rating: BridgeRating) -> None:
    if rating.emergency_sign:
        sheet.note(
            "As found, emergency vehicles are posted: single axle {}, tandem {}, gross {}.",
            *rating.emergency_sign.values(),
        )


def _by_girder(sheet: Sheet, rated: BridgeResults) -> None:
    alike: dict[tuple[Entry, Entry], list[RatedGirder]] = {}
    for own in rated.girders.values():
        alike.setdefault((own.as_found.inventory.RF, own.repaired.inventory.RF), []).append(own)
    rows = []
    for girders in alike.values():
        found, repaired = girders[0].as_found, girders[0].repaired
        rows.append(
            row(
                Text("{}", girders_in_words([own.girder for own in girders])),
                girders[0].factors.all_lanes.moment,
                girders[0].factors.all_lanes.shear,
                found.inventory.RF,
                found.inventory.governs,
                found.loads["operating"].RF,
                found.legal,
                None if repaired is found else repaired.inventory.RF,
            )
        )
    headings = (
        "Girders", "`g_M`", "`g_V`", "Inventory `RF`", "Governs", "Operating `RF`",
        "Legal `RF`", "Repaired inventory `RF`"
    )  # fmt: skip
    sheet.table("Every girder, as found", headings, rows)


def _conditions(sheet: Sheet, rated: BridgeResults) -> None:
    for own in rated.girders.values():
        name = capitalized(own.girder.name)
        if (lost := own.states.get(State.LOWER_BOUND)) and float(lost.legal) < 1:
            words = (
                "{}: the rating counts on the exposed strands. Without them, the legal `RF` is {}."
            )
            sheet.note(words, name, lost.legal)
    if any(location.damage.deck_is_off for location in rated.engine.bridge.locations):
        sheet.note(
            "The bridge is taken as closed while a girder's deck is off. That girder's rating as "
            "found is the rating with its new deck and its repair."
        )
    for end in rated.ends:
        if float(end.as_found.rating.legal) < 1:
            sheet.note(
                "{}: as found, this end does not carry the legal loads. Post the bridge, or shore the end.",
                end.location.name,
            )


def _about(sheet: Sheet, rated: BridgeResults) -> None:
    bridge, method = rated.engine.bridge, rated.engine.method
    given, count, girder = bridge.given, len(bridge.spans), bridge.girder(1, 1)
    section = girder.type.section_type
    kind = (
        f"{count} {'continuous' if bridge.continuous else 'simple'} span{'s' if count > 1 else ''}"
    )
    sheet.note(
        "Load and resistance factor rating, by the MBE. The bridge has {}, {} {} girders at {}, "
        "and a roadway of {}. The section type is {}: type {} of LRFD Table 4.6.2.2.1-1. "
        "ADTT {}; `φ_c` = {}; `φ_s` = {}; impact {}; wearing surface {}; "
        "Service III takes {} of the live load. Every girder of every span is rated. {}",
        kind, given["bridge.girders"], girder.type.name or "prestressed", given["bridge.spacing"],
        given["bridge.roadway"], section.name, section.letter(bool(girder.type.deck)),
        given["rating.adtt"], method.condition, method.system,
        method.inventory.impact, given["loads.wearing_surface"], method.inventory.service_factor,
        what_is_not_rated(girder),
    )  # fmt: skip


def _by_load(sheet: Sheet, rated: BridgeResults, columns: dict[str, BridgeRating]) -> None:
    headings: list[Heading | str] = ["Load", Heading("`W`", "ton")]
    for title in columns:
        headings += [f"{title} `RF`", Heading("`RT`", "ton"), "Governs", Heading("Posting", "ton")]
    rows = []
    for load in rated.engine.method.loads[:-1]:
        cells: list[Cell] = []
        for column in columns.values():
            if load.key not in column.loads:
                cells += ["over 100", None, None, None]
                continue
            girder, worst = column.loads[load.key]
            where = Text("{}, {}, {}", worst.governs, girder.name, worst.worst.station)
            if not worst.applies:
                where = Text("not applicable to these spans")
            if cells and worst.RF is cells[0]:
                where = Text("the same")
            cells += [worst.RF, worst.tons, where, worst.postings.get("posting")]
        rows.append(row(Text("{}", load.name), load.weight, *cells))
    title = (
        "The least of the girders. `RT` is the safe load. A posting of 0 closes the bridge "
        "to that vehicle."
    )
    sheet.table(title, headings, rows)


def _by_limit_state(sheet: Sheet, rated: BridgeResults, columns: dict[str, BridgeRating]) -> None:
    rows, missing = [], not_rated(rated.engine.bridge.girder(1, 1))
    for limit in LIMIT_STATES:
        cells: list[Cell] = []
        for column in columns.values():
            if limit in column.limits:
                girder, worst = column.limits[limit]
                cells += [worst.factor, Text("{}, {}", girder.name, worst.station)]
            else:
                cells += ["not rated" if limit.key in missing else None, None]
        if any(cells):
            rows.append((capitalized(limit.label), *cells))
    headings = ["Limit state", *(text for title in columns for text in (f"{title} `RF`", "Where"))]
    sheet.table("HL-93 inventory, and the fatigue truck, by limit state", headings, rows)
