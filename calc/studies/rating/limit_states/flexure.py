"""Flexure at Strength I, each way."""

from __future__ import annotations

from calc.codes import arithmetic
from calc.codes.lrfd import flexure
from calc.codes.mbe import rating
from calc.ledger import Term
from calc.studies.criteria.method import Effect
from calc.studies.rating.effects import LoadEffectTable
from calc.studies.rating.limit_states.limit_state import NO_MOMENT, LimitCheck, LimitState, Rated
from calc.studies.strength.minimum import flexural_capacity

_COLUMNS = "s M_DC M_DW M_LL M_uD M_uL M_r K C RF"


def _bent(table: LoadEffectTable, side: int) -> tuple[LoadEffectTable, Term, Term]:
    table = table.taken(side * table.rows.values("M_uL") > NO_MOMENT).on(side)
    total = arithmetic.sum_of(table.rows["M_uD"], table.rows["M_uL"])
    M_u = table.rows.add("M_u", total, "M_u", "Factored moment")
    return table, M_u, table.of_section("M_r", "M_r", "Factored flexural resistance", "kip*ft")


def _positive(table: LoadEffectTable) -> Rated:
    table, M_u, M_r = _bent(table, 1)
    rows = table.rows
    M_cr = table.of_section("M_cr", "M_cr", "Cracking moment", "kip*ft")
    M_uI = table.of_section("M_uI", "M_u,I", "Strength I moment under HL-93", "kip*ft")
    M_min = rows.add("M_min", flexure.least_resistance(M_cr, M_uI))
    C = flexural_capacity(rows, table.traffic.method, M_r, M_min)
    rows.add("RF", rating.factor(C, rows["M_uD"], rows["M_uL"]))
    return Rated(table, M_u.magnitude, C.magnitude)


def _negative(table: LoadEffectTable) -> Rated:
    table, M_u, M_r = _bent(table, -1)
    rows = table.rows
    M_cr = table.of_section("M_cr_deck", "M_cr,n", "Moment that cracks the deck", "kip*ft")
    M_min = rows.add("M_min", flexure.least_negative_resistance(M_cr, M_u))
    C = flexural_capacity(rows, table.traffic.method, M_r, M_min)
    rows.add("RF", rating.factor(-C, rows["M_uD"], rows["M_uL"]))
    return Rated(table, M_u.magnitude, -C.magnitude)


POSITIVE = LimitCheck(
    "flexure",
    LimitState("flexure", "positive flexure", "positive flexure"),
    "Positive flexure",
    rating.GENERAL,
    _positive,
    (Effect.POSITIVE_MOMENT,),
    lambda _, point: point.station.bent,
    _COLUMNS,
    first_step="M_min",
)
NEGATIVE = LimitCheck(
    "negative",
    LimitState("negative", "negative flexure", "negative flexure"),
    "Negative flexure",
    rating.GENERAL,
    _negative,
    (Effect.NEGATIVE_MOMENT,),
    lambda traffic, _: traffic.live.continuous and bool(traffic.girder.deck_bars),
    _COLUMNS,
    first_step="M_min",
    note="The deck's bars act alone, against the girder's bottom flange. The strands are left out.",
)
