"""Repairs of an end side by side. Each is the ordinary calculation, on a scratch ledger."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from calc.bridge.damage import Location
from calc.bridge.girder_type import Form
from calc.case.model import Repair
from calc.catalog.ends import LAMINATE, MATERIALS
from calc.codes.research import oklahoma
from calc.ledger import ABSENT, Check, Heading, Sheet, Term, Text, size
from calc.ledger.entries import Caution
from calc.ledger.record import record
from calc.studies.ends.end import EndState
from calc.studies.ends.repairs.repair import cost, price
from calc.studies.repair.trials import Block, as_typed


class EndTrial(NamedTuple):
    mended: EndState
    merit: float  # its inventory rating, or a laboratory's load
    anchors: float
    failed: Sequence[Check] = ()
    warnings: Sequence[Caution] = ()


TryRepair: TypeAlias = Callable[[Location], EndTrial]


@record
class Option:
    plies: int
    material: str
    block: Block

    @property
    def title(self) -> str:
        parts = (
            f"FRP tie, {self.plies} {'ply' if self.plies == 1 else 'plies'}" if self.plies else "",
            self.material and f"{self.material} encasement",
        )
        return " and ".join(filter(None, parts)) or "no repair"

    def tried(self, location: Location, trial: TryRepair) -> EndTrial:
        return trial(location.trying(repair=Repair.model_validate(self.block)))


def option(found: EndState, plies: int, material: str) -> Option:
    """In the case's own laminate and length where it has them, or else the reports'."""
    repair, block = found.end.location.table.repair, {}
    tie, own = (repair.tie, repair.encasement) if repair else (None, None)
    if plies:
        block["tie"] = {
            "plies": plies,
            **(as_typed(tie, without=("plies", "length")) if tie else LAMINATE),
        }
    if material:
        same = own is not None and own.material == material
        kept = as_typed(own, without=("anchors", *(() if same else ("fc", "thickness"))))
        reach = max(
            found.web_reach, float(found.last_loose), float(found.edge) + float(found.end.depth)
        )
        length = min(
            math.ceil(reach + float(found.end.depth) / 2),
            math.floor(found.end.overhang + float(found.end.girder.L) / 2),
        )
        block["encasement"] = {"length": f"{length} in", **kept, "material": material}
    return Option(plies, material, block)


def materials(found: EndState) -> list[str]:
    return [*MATERIALS] if found.end.type.section_type.form is Form.I_GIRDER else []


def compare(
    sheet: Sheet, found: EndState, plies: Iterable[int], trial: TryRepair, merit: Heading
) -> None:
    sheet.section("Comparison of repairs")
    location, prices = found.end.location, found.end.girder.inputs.under("prices")
    options = [
        *(option(found, n, "") for n in plies),
        *(option(found, 0, material) for material in materials(found)),
    ]
    tried = [candidate.tried(location, trial) for candidate in options]
    sheet.note(
        "Each alternative is calculated in the same way as a proposed repair. It uses the "
        "materials in the case file, or else those of the Auburn and Oklahoma reports. To see "
        "the full calculation of an alternative, enter it as the repair in the case file. Where "
        "the case file gives no price, the Oklahoma report's 2021 material price is used. That "
        "report has no price for FRP or anchors. Labor, access and shoring are not included."
    )
    given = sheet.ledger.inputs("given", "assumed", "default")
    table = sheet.certify(
        "options",
        "Repairs that were tried",
        oklahoma.PRICES,
        (candidate.title for candidate in options),
        given,
        placed=False,
    )
    rows = []
    for candidate, (mended, worth, anchors, failed, _) in zip(options, tried, strict=True):
        name = f"plies_{candidate.plies}" if candidate.plies else MATERIALS[candidate.material].key
        part = mended.tie or mended.encased
        assert part is not None
        quantity = table.unknown(
            f"{name}.quantity", "Q", "Quantity", float(part.quantity), part.quantity.unit
        )
        count: Term = (
            table.unknown(f"{name}.anchors", "N_an", "Anchors", anchors, "")
            if candidate.material
            else ABSENT
        )
        each = price(sheet, prices, candidate.material or "frp")
        found_worth = table.unknown(
            f"{name}.merit",
            "P" if merit.unit else "RF",
            merit.words.replace("`", ""),
            worth,
            merit.unit or "",
        )
        total = cost(sheet.under(name), quantity, each, count, price(sheet, prices, "anchor"))
        fails = None if merit.unit else size(len(failed), "")
        title = Text("{}", candidate.title)
        if mended.encased:
            t, f_c = (float(mended.encased.given[key]) for key in ("thickness", "fc"))
            title = Text("{}: {}, {}", candidate.title, size(t, "in"), size(f_c, "ksi"))
        rows.append(
            (
                title,
                size(float(part.length), "in"),
                quantity,
                count,
                each,
                total or "no price",
                found_worth,
                fails,
            )
        )
    headings = (
        "",
        Heading("Length", "in"),
        "Quantity",
        "Anchors",
        "Price",
        "Cost",
        merit,
        "Failed checks",
    )
    sheet.table("Quantities, costs and results", headings, rows)
