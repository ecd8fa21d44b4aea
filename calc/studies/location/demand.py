"""What a location's section must carry: traffic, or the wet deck while its deck is off."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from calc.bridge.damage import Location
from calc.codes.lrfd import loads
from calc.codes.research import wisdot
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Topic
from calc.ledger.record import record
from calc.studies.criteria.method import RatedLoad, RatingMethod
from calc.studies.loads.dead import DeadMoments, dead_moments
from calc.studies.loads.influence import influence_line
from calc.studies.loads.live import live_moments
from calc.studies.rating.effects import Traffic
from calc.studies.section.stresses import ServiceLoad


@record
class Demand:
    method: RatingMethod
    dead: DeadMoments
    factored_dead: Entry
    strength: Entry  # with the factored live load
    extreme: Entry
    legal: Mapping[RatedLoad, Entry]
    service: ServiceLoad

    @property
    def live(self) -> Term:
        return self.service.live

    @property
    def traffic(self) -> bool:
        return self.service.traffic


def under_traffic(location: Location, traffic: Traffic) -> Demand:
    sheet, method = location.sheet(Topic.DEAD_LOAD_EFFECTS, "loads"), traffic.method
    on_live = sheet.about(Topic.LIVE_LOAD_EFFECTS)
    influence = influence_line(on_live, location)
    beam = "the continuous beam" if influence.areas else "the simple span too"
    sheet.note(
        f"Weight on the noncomposite girder acts on the simple span, and later weight on {beam}."
    )
    dead = dead_moments(
        sheet, location.girder, location.x, influence.areas.whole if influence.areas else ABSENT
    )
    factors = traffic.factors.all_lanes
    alias_factors(location, traffic)
    live = live_moments(on_live, influence, method, factors)
    sheet.section("Factored moments")
    DC, DW = (
        method.dead_factors[kind][float(M) < 0] for kind, M in (("DC", dead.DC), ("DW", dead.DW))
    )
    M_uD = sheet.add(
        "M_dead", loads.dead(DC, dead.DC, DW, dead.DW), "M_uD", "Factored dead-load moment"
    )
    M_u = sheet.add("M_u", loads.factored(M_uD, method.inventory.gamma, live.design))
    sheet.section("Extreme Event II, for reference", supporting=True)
    extreme = sheet.add("M_extreme", loads.extreme_event(dead.DC, dead.DW, live.design))
    service = ServiceLoad(
        live.design, live.negative, method.inventory.service_factor, location.girder.type.limits
    )
    return Demand(method, dead, M_uD, M_u, extreme, live.legal, service)


def under_wet_deck(sheet: Sheet, location: Location, demand: Demand) -> Demand:
    sheet.section("What the girder must carry with its deck off")
    sheet.note(
        "The permanent load is the girder's own weight, and the live load is the wet deck, in full for "
        "stresses too. The girder is taken to be braced against buckling."
    )
    dead, limits, method = demand.dead, demand.service.limits, demand.method
    formula = loads.dead(method.dead_factors["DC"][0], dead.girder, ABSENT, ABSENT)
    M_uD = sheet.add("M_dead", formula, "M_uD", "Factored moment of the girder's weight")
    M_u = sheet.add("M_u", wisdot.construction_moment(M_uD, method.inventory.gamma, dead.deck))
    if location.given["damage.overstress"].value:
        raised = {
            name: sheet.add(
                name, wisdot.overstressed(limit := getattr(limits, name)), f"{limit.symbol},c"
            )
            for name in ("tension", "permanent", "service")
        }
        limits = replace(limits, **raised)
    service = ServiceLoad(dead.deck, ABSENT, Number(1), limits, traffic=False)
    return replace(demand, factored_dead=M_uD, strength=M_u, legal={}, service=service)


def alias_factors(location: Location, traffic: Traffic) -> None:
    """Gives the girder's distribution factors their ids at a location."""
    factors = traffic.factors.all_lanes
    for name, factor in (("loads.g_moment", factors.moment), ("girder.g_shear", factors.shear)):
        if isinstance(factor, Entry):
            location.sheet(Topic.DEAD_LOAD_EFFECTS).alias(name, factor)
