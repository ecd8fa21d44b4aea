"""A concrete's extreme stresses against their limits, by whichever method gives the worst."""

from __future__ import annotations

from collections.abc import Sequence

from calc.codes import arithmetic
from calc.codes.lrfd import materials
from calc.ledger import Entry, Sheet, row
from calc.studies.section.stresses import (
    GREATEST_PERMANENT,
    LEAST_LOADED,
    Extreme,
    ServiceLoad,
    Stresses,
    id_in,
)


def check_stresses(
    sheet: Sheet, found: Sequence[Stresses], demand: ServiceLoad, checked: bool
) -> None:
    """`found` are of one concrete. Unless they are `checked`, the stresses are only listed."""
    first = found[0]
    body, limits = first.body, first.limits
    worst = _worst(sheet, found, demand) if found[1:] else first.extremes
    unchecked = []
    for extreme, stress in worst.items():
        if not (checked and (extreme.is_least or float(stress) > 0)):  # a patch may have none
            unchecked.append((stress.title, stress))
            continue
        words = f"in the {body.material}, {extreme.words(demand)}"
        if extreme.is_least:
            name, cite = id_in(body, f"tension_{extreme.load}"), materials.TENSION_LIMITS
            sheet.check(name, f"Tension {words}", stress, ">=", limits.tension, cite)
        else:
            name, cite = id_in(body, f"compression_{extreme.load}"), materials.COMPRESSION_LIMITS
            limit = limits.permanent if extreme == GREATEST_PERMANENT else limits.service
            sheet.check(name, f"Compression {words}", stress, "<=", limit, cite)
    if unchecked and not found[1:]:
        sheet.table("Extreme stresses", ["", "Stress"], unchecked, unit="ksi")


def _worst(sheet: Sheet, found: Sequence[Stresses], demand: ServiceLoad) -> dict[Extreme, Entry]:
    """Service III along a spall is left to the girder's rating, which has each station's own moments."""
    body, worst, rows = found[0].body, dict[Extreme, Entry](), []
    for extreme in found[0].extremes:
        is_rated = extreme == LEAST_LOADED and demand.traffic
        each = [own.extremes[extreme] for own in found]
        counted = [
            own.extremes[extreme] for own in found if not (is_rated and own.method.along_spall)
        ]
        formula = (arithmetic.least_of if extreme.is_least else arithmetic.greatest_of)(*counted)
        title = extreme.title(body, demand)
        name, symbol = f"worst.{id_in(body, extreme.id)}", extreme.symbol(body) + ",w"
        worst[extreme] = sheet.cell(name, formula, symbol, title)
        rows.append(row(title, *each, worst[extreme]))
    headings = ("", *(own.method.title for own in found), "Checked")
    sheet.table(f"Extreme stresses in the {body.material}", headings, rows, "ksi", worked=False)
    if (
        demand.traffic
        and body.material == "girder"
        and any(own.method.along_spall for own in found)
    ):
        sheet.note(
            "Service III along the spall is not checked here, but in the girder's rating, where each "
            "station has its own moments."
        )
    return worst
