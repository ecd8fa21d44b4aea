"""A location in one line: what an owner's inventory keeps of it."""

from __future__ import annotations

from typing import NamedTuple

from calc.case import Case, layout
from calc.case.model import Location
from calc.ledger import Entry, Ledger


class Digest(NamedTuple):
    """The ratings are the whole girder's, as found. A bare girder's are for the wet deck."""

    location: Location
    category: Entry | None
    inventory: Entry | None
    operating: Entry | None
    legal: Entry | None
    governs: str
    posting: tuple[str, Entry] | None  # the least, with its vehicle
    repaired: tuple[Entry | None, Entry | None]  # inventory and legal
    repaired_governs: str
    not_rated: list[str]
    failed: int  # checks, as found or repaired
    warnings: int
    recommendation: Entry | None
    status: str


def digest(case: Case, ledger: Ledger, location: Location) -> Digest:
    name = location.name
    rated = name if location.is_end else f"{name}.rating"
    state = "damaged" if f"{rated}.damaged.RF_legal" in ledger else "undamaged"
    found, find = f"{rated}.{state}", ledger.find
    levels = [find(f"{found}.{id}") for id in ("inventory.RF", "operating.RF", "RF_legal")]
    governs, repaired_governs = (
        one.value if (one := find(f"{rated}.{id}.inventory.governs")) else ""
        for id in (state, "repaired")
    )
    postings = [
        (id.split(".")[-2], ledger[id])
        for id in ledger
        if id.startswith(f"{found}.") and id.endswith(".posting")
    ]
    if location.deck_is_off:
        levels, postings = (
            [find(f"{name}.damaged.RF_{id}") for id in ("inventory", "operating", "legal")],
            [],
        )
    lacking = {
        "shear": not case.girder.stirrups,
        "negative flexure": layout.is_continuous(case) and not case.deck.bars,
    }
    inventory, operating, legal = levels
    failed = sum(one.scope in (name, "") for one in ledger.failed)
    status = "not rated" if case.laboratory else "checks fail" if failed else "ok"
    if postings:
        status = "post" if any(float(one) for _, one in postings) else "close"
    return Digest(
        location,
        find(f"{name}.category"),
        inventory,
        operating,
        legal,
        "the wet deck" if location.deck_is_off else governs,
        min(postings, key=lambda one: float(one[1]), default=None),
        (find(f"{rated}.repaired.inventory.RF"), find(f"{rated}.repaired.RF_legal")),
        repaired_governs,
        [limit for limit, lacks in lacking.items() if lacks and not case.laboratory],
        failed,
        sum(one.scope in (name, "") for one in ledger.warnings),
        find(f"{name}.recommendation"),
        status,
    )
