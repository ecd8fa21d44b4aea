"""An end's rating: for each load and limit state, the least of every structural model."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from calc.codes.mbe import rating
from calc.ledger import Entry, Sheet
from calc.ledger.text import capitalized
from calc.studies.criteria.method import INVENTORY, LoadKind, RatingMethod
from calc.studies.ends.bond_shear import Crack
from calc.studies.ends.end import EndState
from calc.studies.ends.failure_type import name_failure
from calc.studies.ends.models import EndSections, StructuralModel
from calc.studies.rating.governing import GoverningFactor, Least, factor_id
from calc.studies.rating.limit_states import STRENGTH_CHECKS
from calc.studies.rating.limit_states.limit_state import LimitState
from calc.studies.rating.search import GirderSearch, RatingRow
from calc.studies.rating.tables import RatingTables


class ModelSearch(NamedTuple):
    model: StructuralModel
    search: GirderSearch
    least: dict[tuple[int, LimitState], RatingRow]

    @property
    def inventory(self) -> float:
        return min(self.search.rank(row) for row in self.least.values() if row.load == INVENTORY)

    @property
    def legal(self) -> float:
        loads = self.search.traffic.live.loads
        return min(
            self.search.factor(row)
            for row in self.least.values()
            if loads[row.load].kind is LoadKind.LEGAL
        )


def search_models(
    sections: EndSections, models: Sequence[StructuralModel], design_only: bool = False
) -> list[ModelSearch]:
    stations, extent = sections.stations()
    found = []
    for model in models:
        traffic = model.traffic.design_only() if design_only else model.traffic
        search = GirderSearch(traffic, [sections], stations, extent, STRENGTH_CHECKS).finish()
        found.append(ModelSearch(model, search, search.least(sections)))
    return found


def least_factors(
    sheet: Sheet, searches: Sequence[ModelSearch], in_full: bool = False
) -> tuple[Least, list[RatingTables]]:
    """With each model's tables. `in_full`, they have every station, and the design load's rows of
    every limit state.
    """
    lowest: dict[tuple[int, LimitState], ModelSearch] = {}
    for searched in searches:
        for key, row in searched.least.items():
            if key not in lowest or searched.search.rank(row) < lowest[key].search.rank(
                lowest[key].least[key]
            ):
                lowest[key] = searched
    found, every, weakest = {}, [], min(searches, key=lambda searched: searched.inventory)
    for searched in searches:
        model, search, least = searched
        governing = {key: row for key, row in least.items() if lowest[key] is searched}
        design = [row for row in least.values() if row.load == INVENTORY]
        stations = (point.station.x for point in search.points if in_full)
        every.append(
            tables := RatingTables(
                sheet.under(model.name), search, [*governing.values(), *design], stations
            )
        )
        sheet.section(f"{model.title}: stations", supporting=True)
        tables.print_stations()
        controls = in_full and searched is weakest
        sheet.section(f"{model.title}: rating factors", supporting=not controls)
        for check in tables.rows:
            tables.print(check, design, [*governing.values()])
        for (number, limit), row in governing.items():
            load, label = (
                search.traffic.live.loads[number],
                f"{tables.label(row)} ({model.title.lower()})",
            )
            factor = tables.entry(
                sheet,
                factor_id(load, limit),
                row,
                "RF",
                f"RF_{limit.key}",
                f"Rating factor, {limit.label}",
            )
            found[load, limit] = GoverningFactor(factor, tables.station(row), limit, label)
    return found, every


def check_limits(sheet: Sheet, method: RatingMethod, least: Least) -> None:
    for (load, limit), found in least.items():
        if load is method.inventory:
            sheet.check(
                limit.key,
                f"{capitalized(limit.label)} at the end",
                method.adequate,
                "<=",
                found.factor,
                rating.GENERAL,
            )


def name_governing(
    sheet: Sheet, state: EndState, method: RatingMethod, least: Least, crack: Crack
) -> Entry:
    """Where the strands are still developing, the longitudinal reinforcement fails in bond."""
    design, end = (
        {limit.key: found for (load, limit), found in least.items() if load is method.inventory},
        state.end,
    )

    def developed(found: GoverningFactor) -> float:
        u = end.from_end(float(found.station) - end.girder.span.start)
        return min(max(u - float(state.last_loose), 0) / float(end.l_d), 1)

    def lowest(*limits: str) -> GoverningFactor | None:
        return min(
            (design[limit] for limit in limits if limit in design),
            key=lambda found: float(found.factor),
            default=None,
        )

    slips = "tie" in design and developed(design["tie"]) < 1
    bond = lowest("bond", "tie") if slips else lowest("bond")
    flexure = lowest("flexure", "negative") if slips else lowest("flexure", "negative", "tie")
    assert flexure is not None
    share = 1 if flexure is design.get("negative") else developed(flexure)
    return name_failure(
        sheet,
        bond.factor if bond else None,
        design["shear"].factor,
        flexure.factor,
        share,
        crack.cot,
    )
