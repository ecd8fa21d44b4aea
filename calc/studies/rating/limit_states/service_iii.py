"""Tension in the concrete at Service III."""

from __future__ import annotations

from calc.codes import elastic
from calc.codes.lrfd import loads
from calc.codes.mbe import rating
from calc.ledger import ABSENT
from calc.studies.criteria.method import Effect
from calc.studies.rating.effects import LoadEffectTable
from calc.studies.rating.limit_states.limit_state import NO_MOMENT, LimitCheck, LimitState, Rated


def _service(table: LoadEffectTable) -> Rated:
    table = table.taken(table.rows.values("M_LL") > NO_MOMENT)
    rows, factors = table.rows, [load.service_factor for load in table.traffic.live.loads]
    gamma = table.of_loads("gamma_III", "γ_III", "Live-load factor, Service III", factors)
    f_t = table.of_section("f_t", "f_t", "Limit on tension", "ksi")
    f_P = table.of_section("f_P", "f_P", "Permanent stress at the critical corner", "ksi")
    S_c = table.of_section("S_c", "S_c", "Section modulus at that corner", "in**3")
    f_LL = rows.add("f_LL", elastic.bottom_stress(rows["M_LL"], S_c))
    rows.add("RF", rating.service_rating(f_t, f_P, gamma, f_LL))
    return Rated(table, loads.service_iii.over(f_P, gamma, f_LL), f_t.magnitude)


SERVICE_III = LimitCheck(
    name="service",
    limit=LimitState(key="service", stored="Service III", label="Service III", is_strength=False),
    title="Service III",
    cite=rating.service_rating.cite,
    rate=_service,
    effects=(Effect.POSITIVE_MOMENT,),
    applies=lambda _, point: point.station.bent,
    columns="s f_t f_P M_LL S_c f_LL RF",
    first_step="f_LL",
    note="Each row is at the corner of the girder, or of its patch, that reaches its limit first.",
    takes=lambda load: load.service_factor is not ABSENT,
)
