"""The stress in the steel under a permit, at Service I."""

from __future__ import annotations

from calc.codes.mbe import rating
from calc.studies.criteria.method import Effect, LoadKind
from calc.studies.rating.effects import LoadEffectTable
from calc.studies.rating.limit_states.limit_state import NO_MOMENT, LimitCheck, LimitState, Rated


def _yielding(table: LoadEffectTable) -> Rated:
    table = table.taken(table.rows.values("M_LL") > NO_MOMENT)
    rows, M_LL = table.rows, table.live_moment(table.placed, "_I", all_lanes=True)
    M_y = table.of_section("M_y", "M_lim", "Moment at which the steel reaches its limit", "kip*ft")
    rows.add("RF", rating.yield_rating(M_y, rows["M_DC"], rows["M_DW"], M_LL))
    return Rated(table, (rows["M_DC"] + rows["M_DW"] + M_LL).magnitude, M_y.magnitude)


SERVICE_I = LimitCheck(
    name="service1",
    limit=LimitState(key="service1", stored="Service I", label="Service I", is_strength=False),
    title="Steel stress at Service I",
    cite=rating.YIELDING,
    rate=_yielding,
    effects=(Effect.POSITIVE_MOMENT,),
    applies=lambda _, point: point.station.bent,
    columns="s M_y M_DC M_DW g_M_I M_LL_I RF",
    first_step="M_LL_I",
    note=(
        "The section is cracked, and its steel is held to 0.9 of its yield strength. Every permit takes "
        "the distribution factor for any number of lanes. This check is not part of the permit's rating."
    ),
    takes=lambda load: load.kind is LoadKind.PERMIT,
)
