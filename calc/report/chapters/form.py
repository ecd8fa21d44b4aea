"""The load rating summary: one sheet, of the kind that an agency files."""

from __future__ import annotations

from calc.bridge.girder import girders_in_words
from calc.ledger import Entry, Heading, Sheet, Text, row
from calc.ledger.blocks import Cell
from calc.ledger.text import Reported, capitalized
from calc.report.chapters.contents import Contents
from calc.report.chapters.decision import permits_past_yield, what_is_not_rated
from calc.report.chapters.layout import layout_in_words
from calc.studies.analysis import BridgeResults
from calc.studies.decision import TrafficDecision, lowest_legal
from calc.studies.rating.detailing import not_rated
from calc.studies.rating.girders import RatedGirder
from calc.studies.rating.governing import LoadRating
from calc.studies.rating.limit_states import LIMIT_STATES
from calc.studies.rating.whole_bridge import BridgeRating, Controlling

_SHEAR = (
    "Shear is by the general procedure of LRFD 5.7.3.4.2, iterated until the strength is that under "
    "the rated load. "
)


_NOTES = {"shear": ", iterated", "fatigue": " (threshold over stress range)"}


def _factor(words: str) -> Heading:
    return Heading(words, decimals=2)


def rating_summary(sheet: Sheet, contents: Contents) -> None:
    if not (rated := contents.rated):
        return
    sheet.section("")
    _about(sheet, rated)
    columns = {
        "As found": rated.as_found,
        **({"Repaired": rated.repaired} if rated.repaired else {}),
    }
    _by_load(sheet, rated, columns)
    _emergency_sign(sheet, rated.as_found)
    for sentence in permits_past_yield(rated):
        sheet.note("{}", sentence)
    _by_limit_state(sheet, rated, columns)
    _by_girder(sheet, rated)
    if rated.restriction:
        sheet.section("Emergency restriction, as found")
        finding = rated.restriction.finding
        is_needed = rated.traffic is not TrafficDecision.OPEN
        sheet.note(
            "{} {}",
            finding,
            finding.rule if is_needed else "That rests on the conditions in the findings.",
        )
        if rated.restriction.view:
            sheet.figure(
                rated.restriction.view,
                "The restriction, looking up-station, with each girder's lowest rating factor for the legal "
                "loads under it, rounded down. A solid block is a temporary barrier, or a line of drums.",
            )


def _emergency_sign(sheet: Sheet, rating: BridgeRating) -> None:
    if rating.emergency_sign:
        sheet.note(
            "As found, emergency vehicles are posted: single axle {}, tandem {}, gross {}.",
            *(Reported(limit, 1) for limit in rating.emergency_sign.values()),
        )


def _by_girder(sheet: Sheet, rated: BridgeResults) -> None:
    alike: dict[tuple[Entry, Entry], list[RatedGirder]] = {}
    for own in rated.girders.values():
        alike.setdefault((own.as_found.inventory.RF, own.repaired.inventory.RF), []).append(own)
    rows = []
    for girders in alike.values():
        found, repaired = girders[0].as_found, girders[0].repaired
        legal = lowest_legal(found.loads.values())
        rows.append(
            row(
                Text("{}", girders_in_words([own.girder for own in girders])),
                found.inventory.RF,
                found.inventory.governs,
                found.loads["operating"].RF,
                legal.RF,
                Text("{}", legal.load.name),
                None if repaired is found else repaired.inventory.RF,
            )
        )
    headings = (
        "Girders", _factor("Inventory"), "Controlled by", _factor("Operating"),
        _factor("Legal or emergency"), "Vehicle", _factor("Inventory, repaired"),
    )  # fmt: skip
    sheet.table("Rating factors of every girder, as found", headings, rows)


def _about(sheet: Sheet, rated: BridgeResults) -> None:
    bridge, method = rated.engine.bridge, rated.engine.method
    given, girders = bridge.given, [*bridge.girders()]
    sections = dict.fromkeys(
        f"{kind.section_type.name}: type {kind.section_type.letter(bool(kind.deck))}"
        for kind in bridge.types
    )
    sheet.note(
        "Load and resistance factor rating, by the MBE. The bridge has {}. "
        "The section type is {} of LRFD Table 4.6.2.2.1-1. "
        "ADTT {}; `φ_c` = {}; `φ_s` = {}; impact {}; wearing surface {}; "
        "Service III takes {} of the live load. Every girder of every span is rated. {}{}",
        layout_in_words(bridge), "; or ".join(sections), given["rating.adtt"],
        method.condition, method.system,
        method.inventory.impact, given["loads.wearing_surface"], method.inventory.service_factor,
        _SHEAR if any(kind.stirrups for kind in bridge.types) else "", what_is_not_rated(*girders),
    )  # fmt: skip


def _by_load(sheet: Sheet, rated: BridgeResults, columns: dict[str, BridgeRating]) -> None:
    headings: list[Heading | str] = ["Load", Heading("`W`", "ton")]
    for title in columns:
        headings += [
            _factor(f"{title} `RF`"),
            Heading("Safe load", "ton", 1),
            "Controlled by",
            Heading("Posting", "ton", 1),
        ]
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
            elif cells and _is_unchanged(worst, rated.as_found.loads.get(load.key)):
                where = Text("as found")
            cells += [worst.RF, worst.tons, where, worst.postings.get("posting")]
        rows.append(row(Text("{}", load.name), load.weight, *cells))
    title = "The lowest rating of any girder, rounded down. A posting of 0 closes the bridge to that vehicle."
    sheet.table(title, headings, rows)


def _is_unchanged(repaired: LoadRating, found: Controlling | None) -> bool:
    return bool(found and abs(float(repaired.RF) - float(found.rating.RF)) < 1e-9)


def _by_limit_state(sheet: Sheet, rated: BridgeResults, columns: dict[str, BridgeRating]) -> None:
    rows, missing = [], not_rated(*rated.engine.bridge.girders())
    for limit in LIMIT_STATES:
        cells: list[Cell] = []
        for column in columns.values():
            if limit in column.limits:
                girder, worst = column.limits[limit]
                cells += [worst.factor, Text("{}, {}", girder.name, worst.station)]
            else:
                cells += ["not rated" if limit.key in missing else None, None]
        if any(cells):
            rows.append(
                (
                    capitalized(limit.label)
                    + _NOTES.get(limit.key, "") * (limit.key not in missing),
                    *cells,
                )
            )
        if limit.key == "shear" and (once := rated.not_iterated):
            cells = [once.RF, Text("{}, {}", once.girder.name, once.station), None, None]
            but = ", away from the assessed ends" if rated.ends else " (for comparison)"
            rows.append((f"Shear, not iterated{but}", *cells[: 2 * len(columns)]))
    headings = [
        "Limit state",
        *(text for title in columns for text in (_factor(f"{title} `RF`"), "Where")),
    ]
    sheet.table("HL-93 inventory, and the fatigue truck, by limit state", headings, rows)
