"""The sensitivity sheet: what would change the decision."""

from __future__ import annotations

from calc.ledger import Heading, Number, Row, Sheet, Text, listed, size
from calc.ledger.blocks import Cell
from calc.ledger.views import RankedPanel, RankedView
from calc.report.chapters.contents import Contents
from calc.studies.sensitivity import RATINGS, Ratings, Sensitivity, StrandMargin

_LOADS = ("HL-93 inventory", "HL-93 operating", "Legal trucks", "Emergency vehicles")
_CONDITIONS = {"1": "good", "0.95": "fair", "0.85": "poor"}


def what_would_change(sheet: Sheet, contents: Contents) -> None:
    if not (found := contents.sensitivity):
        return
    sheet.section("What would change the decision")
    if not any(lowest.RF for lowest in found.base.values()):
        sheet.note("Every rating is 0 as found, so no change for the worse is tried.")
        return
    sheet.note(
        "The bridge, as found, is rated again with one thing changed at a time. Traffic is restricted "
        "once a legal truck or an emergency vehicle rates under 1. These ratings are not worked in steps: "
        "to check one, make the same change in the case file."
    )
    _strands(sheet, found.strands)
    _conditions(sheet, found)
    _inputs(sheet, found)


def _strands(sheet: Sheet, margins: list[StrandMargin]) -> None:
    for own in (own for own in margins if not own.more):
        sheet.note("No answer was found for more strands lost at {}.", own.location)
    if not (margins := [own for own in margins if own.order]):
        return

    def count(margin: StrandMargin, name: str) -> Cell:
        more = margin.more[name]
        return "under 1 now" if more is None else "all" if more == margin.left else str(more)

    sheet.table(
        "How many more strands may be lost at the damage, with each rating still 1 or more, "
        "and before the girder is replaced",
        ("Location", "Exposed now", *_LOADS, "Repair, not replacement"),
        (
            (
                Text("{}", own.location),
                str(own.exposed),
                *(count(own, name) for name in RATINGS),
                "replace now" if own.repairable is None else str(own.repairable),
            )
            for own in margins
        ),
    )
    names: dict[tuple[str, ...], list[str]] = {}
    for own in (own for own in margins if own.order):
        names.setdefault(own.order, []).append(own.location)
    for order, locations in names.items():
        sheet.note(
            "At {} the strands are taken from the struck corner, the exposed ones first: {}.",
            listed(locations),
            ", ".join(order),
        )


def _conditions(sheet: Sheet, found: Sensitivity) -> None:
    def line(words: str, ratings: Ratings, strong: bool = False) -> Row:
        if not ratings:
            return Row((words, *[None] * len(RATINGS), "no answer was found", None))
        lowest = ratings["inventory"]
        where = Text("{}, at {}", lowest.limit, size(lowest.station, "ft"))
        is_posted = min(ratings["legal"].RF, ratings["emergency"].RF) < 1
        factors = (Number(ratings[name].RF) for name in RATINGS)
        return Row((words, *factors, where, "yes" if is_posted else "no"), strong)

    rows = [line("As found", found.base, strong=True)]
    for variant in found.conditions:
        words = f"Condition factor `φ_c` = {variant.change} ({_CONDITIONS[variant.change]})"
        rows.append(line(words, variant.ratings))
    if found.discontinuous:
        rows.append(line("No continuity", found.discontinuous.ratings))
    if found.overlaid:
        rows.append(line(found.overlaid.change, found.overlaid.ratings))
    if rows[1:]:
        factors = (Heading(name, decimals=2) for name in _LOADS)
        headings: tuple[Heading | str, ...] = (
            "",
            *factors,
            "What controls the inventory rating",
            "Posted",
        )
        sheet.table("The lowest rating factors of any girder", headings, rows)


def _inputs(sheet: Sheet, found: Sensitivity) -> None:
    if rated := [own for own in found.inputs if own.ratings]:
        panels = tuple(
            RankedPanel(
                f"{found.base[name].load} rating factor",
                found.base[name].RF,
                tuple(own.ratings[name].RF for own in rated),
            )
            for name in (found.deciding, "inventory")
        )
        changes = tuple(own.change + (" (assumed)" if own.is_assumed else "") for own in rated)
        sheet.figure(
            lambda: RankedView(changes, panels),
            "The inputs that matter most to the girders that control, ranked by the vehicle that decides "
            "the posting. The dashed line is at 1. Every span changes alike, and the damage keeps its "
            "place in proportion. The roadway widens with the girder spacing.",
        )
    for variant in (own for own in found.inputs if not own.ratings):
        sheet.note("No answer was found for this change: {}.", variant.change.lower())
