"""The strands' stress range under Fatigue I."""

from __future__ import annotations

import numpy as np

from calc.codes import arithmetic
from calc.codes.lrfd import fatigue, loads
from calc.ledger import ABSENT
from calc.studies.criteria.method import Effect, LoadKind
from calc.studies.rating.effects import LoadEffectTable
from calc.studies.rating.limit_states.limit_state import LimitCheck, LimitState, Rated


def _fatigue(table: LoadEffectTable) -> Rated:
    rows, traffic = table.rows, table.traffic
    gamma, least = rows["gamma"], ABSENT
    greatest = rows.add(
        "M_Fmax", loads.live_moment(gamma, rows["M_LL"]), "M_F,max", "Fatigue I moment, greatest"
    )
    if traffic.live.continuous:
        placed = traffic.live.extremes[table.stations, table.load, Effect.NEGATIVE_MOMENT]
        formula = loads.live_moment(gamma, table.live_moment(placed, "_min"))
        least = rows.add("M_Fmin", formula, "M_F,min", "Fatigue I moment, least")
    else:
        rows.absent("M_Fmin")
    f_P = table.of_section("f_Pg", "f_P", "Permanent stress at the critical corner", "ksi")
    S_c = table.of_section("S_g", "S_c", "Section modulus at that corner", "in**3")
    rows.add("f_F", fatigue.concrete_stress(f_P, greatest, S_c))
    S_p = table.of_section("S_p", "S_p", "Section modulus at the worst strand", "in**3")
    uncracked = rows.add(
        "range_u", fatigue.uncracked_range(traffic.girder.type.strand.metal.n, greatest, least, S_p)
    )
    cracked = table.of_section(
        "range_cr", "Δf_cr", "Stress range in the cracked section", "ksi", optional=True
    )
    stress = rows.add("range", arithmetic.greatest_of(uncracked, cracked), "Δf", "Stress range")
    limit = table.of_section("threshold", "ΔF", "Fatigue threshold", "ksi")
    with np.errstate(all="ignore"):
        rows.add("RF", fatigue.rating(limit, stress))
    return Rated(table, stress.magnitude, limit.magnitude, stress.magnitude > 0)


FATIGUE = LimitCheck(
    "fatigue",
    LimitState("fatigue", "fatigue", "fatigue", is_strength=False),
    "Fatigue of the strands",
    fatigue.METHOD,
    _fatigue,
    (Effect.POSITIVE_MOMENT,),
    lambda _, point: point.station.bent and point.capacity["threshold"] > 0,
    "s M_Fmax M_Fmin f_F S_p range_u range_cr threshold RF",
    first_step="M_Fmax",
    note="The section counts as cracked where `f_F` passes 0.095 √`f'_c` in tension. Near a "
    "hold-down, the threshold for curved strand is applied to every strand. The rating is the threshold "
    "over the stress range, which in a cracked section is not in proportion to the load.",
    takes=lambda load: load.kind is LoadKind.FATIGUE,
)
