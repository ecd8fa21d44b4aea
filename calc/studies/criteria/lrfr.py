"""Load and resistance factor rating, by Part 6A of the Manual for Bridge Evaluation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from calc.bridge.bridge import Bridge
from calc.bridge.span import Span
from calc.catalog import vehicles
from calc.catalog.vehicles import Vehicle
from calc.codes.lrfd import fatigue, flexure, loads, refined
from calc.codes.mbe import loads as mbe
from calc.codes.mbe import rating
from calc.codes.sources import STATICS
from calc.ledger import (
    ABSENT,
    Entry,
    Formula,
    Heading,
    Number,
    Sheet,
    Standard,
    Term,
    Text,
    Topic,
    units,
)
from calc.ledger.entries import holds
from calc.ledger.text import numeral
from calc.studies.criteria.method import (
    Beside,
    Crossing,
    Effect,
    FatigueLimits,
    LoadKind,
    LoadPattern,
    RatedLoad,
    RatingMethod,
)

_TANDEM = 8.0  # ft: axles this close together are weighed as one group
_AT_PIERS = ("negative", "shear", "tie")
_NEGATIVE = (Effect.NEGATIVE_MOMENT,)


class LRFR(RatingMethod):
    def capacity(self, resistance: Term) -> Formula:
        return rating.capacity(self.condition, self.system, resistance)

    def shear_capacity(self, resistance: Term) -> Formula:
        return rating.shear_capacity(self.condition, resistance)

    def counts(self, load: RatedLoad, span: Span, limit_state: str) -> bool:
        if load.kind is not LoadKind.LANE_TYPE:
            return limit_state != "service1"  # the MBE leaves it optional, so it is a check apart
        long = float(span.length) > rating.LONGEST_SPAN_FOR_TRUCKS_ALONE
        return long or (span.continuous and limit_state in _AT_PIERS)

    def post(self, sheet: Sheet, load: RatedLoad, RF: Entry) -> dict[str, Entry]:
        if load.kind is LoadKind.EMERGENCY:
            return _post_emergency(sheet, load, RF)
        if load.kind not in (LoadKind.LEGAL, LoadKind.LANE_TYPE, LoadKind.STATE_LEGAL):
            return {}
        formula = mbe.posting(load.weight, RF)
        if formula.magnitude == 0 or holds(formula.magnitude, ">=", mbe.LEAST_POSTING):
            return {"posting": sheet.cell("posting", formula)}
        too_low = sheet.cell("posting_by_formula", formula)
        return {
            "posting_by_formula": too_low,
            "posting": sheet.cell("posting", mbe.closed(too_low)),
        }


def _post_emergency(sheet: Sheet, load: RatedLoad, RF: Entry) -> dict[str, Entry]:
    """The gross weight; and the heaviest group of axles, which limits a single axle too."""
    vehicle = load.patterns[0].vehicle
    group_of = [
        sum(gap > _TANDEM for gap in vehicle.spacings[:n]) for n in range(len(vehicle.axles))
    ]
    groups = [
        [vehicle.axles[n] for n in members]
        for _, members in groupby(range(len(vehicle.axles)), group_of.__getitem__)
    ]
    heaviest = max(groups, key=sum)
    tandem = sum(heaviest) if len(heaviest) > 1 else sum(vehicle.axles)
    found: dict[str, Entry] = {
        "posting": sheet.cell("posting", mbe.emergency_posting(load.weight, RF), f"W_{load.key}")
    }
    for name, title, weight in (
        ("posting_single_axle", "Posting load of a single axle", sum(heaviest)),
        ("posting_tandem", "Posting load of a tandem", tandem),
    ):
        formula = mbe.emergency_posting(Number(weight, "kip"), RF)
        if name == "posting_single_axle" and len(heaviest) > 1:
            formula = mbe.axle_of_a_tandem(Number(weight, "kip"), RF)
        found[name] = sheet.cell(name, formula, f"W_{load.key},{name.rpartition('_')[2]}", title)
    return found


def lrfr(bridge: Bridge, refined_losses: bool) -> RatingMethod:
    sheet = Sheet.on(bridge.ledger, Topic.RATING_CRITERIA, "rating")
    given, types = bridge.given.under("rating"), bridge.types
    sheet.section("Load factors")
    service = given.otherwise("service3_factor", loads.service_iii_factor(refined_losses))
    dead: dict[str, tuple[Entry, Entry]] = {
        kind: (
            sheet.standard(f"gamma_{kind}", loads.dead_load_factor(kind, True)),
            sheet.standard(f"gamma_{kind}_least", loads.dead_load_factor(kind, False, ",min")),
        )
        for kind in ("DC", "DW")
    }
    adequate = sheet.standard("adequate", rating.ADEQUATE)
    cracking = (
        sheet.standard("gamma_1", flexure.GAMMA_1),
        sheet.standard("gamma_2", flexure.GAMMA_2),
        sheet.standard("gamma_3", flexure.GAMMA_3),
    )
    rated = _Fleet(sheet, bridge, service).loads()
    tiring = sheet.under("fatigue")
    cracks = {
        f_c: tiring.add(f"f_cracking_{n + 1}" if n else "f_cracking", fatigue.cracking(f_c))
        for n, f_c in enumerate(dict.fromkeys(kind.concrete.f_c for kind in types))
    }
    limits = FatigueLimits(
        tiring.standard("threshold", fatigue.STRAIGHT),
        tiring.standard("threshold_harped", fatigue.HARPED)
        if any(kind.pattern.is_draped for kind in types)
        else ABSENT,
        {kind: cracks[kind.concrete.f_c] for kind in types},
    )
    sheet.note(
        "Service III takes {} of the live load. LRFD Table 3.4.1-4 calls for 1.0 where refined losses "
        "are used with the elastic gains of a transformed section, and for 0.8 otherwise.",
        service,
    )
    _tabulate(sheet, rated)
    factors = given["condition_factor"], given["system_factor"]
    return LRFR("LRFR", rated, dead, adequate, cracking, limits, *factors)


class _Fleet:
    """Records each vehicle's weight and load factor."""

    def __init__(self, sheet: Sheet, bridge: Bridge, service: Entry) -> None:
        self.sheet, self.bridge, self.service = sheet, bridge, service
        self.impact = sheet.standard("IM", loads.IMPACT)
        self.legal = sheet.add("gamma_legal", rating.legal_factor(bridge.given["rating.adtt"]))
        self.emergency = sheet.standard("gamma_emergency", mbe.EMERGENCY)
        self.legal_service: Term = ABSENT
        if bridge.given["rating.legal_service3"].value:
            self.legal_service = sheet.standard("gamma_service_legal", mbe.LEGAL_SERVICE)

    def loads(self) -> list[RatedLoad]:
        own = (self._of_the_case(n) for n in range(1, len(self.bridge.case.vehicle) + 1))
        return [*self._design(), *self._legal(), *filter(None, own), self._fatigue()]

    def _weight(self, key: str, vehicle: Vehicle) -> Entry:
        tons = sum(vehicle.axles) / units.scale("ton")
        listed = Standard("W", f"Weight, {vehicle.name}", tons, "ton", STATICS)
        return self.sheet.standard_cell(f"loads.{key}.W", listed)

    def _design(self) -> Iterator[RatedLoad]:
        lane = self.sheet.standard("w_lane", loads.LANE)
        trucks = vehicles.DESIGN_TRUCK, vehicles.DESIGN_TANDEM
        patterns = tuple(LoadPattern(truck, lane, adverse_only=True) for truck in trucks)
        if self.bridge.continuous:
            less = self.sheet.add("w_pier", loads.lane_near_pier(lane))
            patterns += (LoadPattern(vehicles.NEAR_PIER, less, True, _NEGATIVE, near_pier=True),)
        weight = self._weight("HL-93", vehicles.DESIGN_TRUCK)
        for key, factor, service in (
            ("inventory", rating.INVENTORY, self.service),
            ("operating", rating.OPERATING, ABSENT),
        ):
            gamma = self.sheet.standard(f"gamma_{key}", factor)
            yield RatedLoad(
                key, f"HL-93 {key}", LoadKind.DESIGN, gamma, self.impact, weight, patterns,
                service_factor=service,
            )  # fmt: skip

    def _legal(self) -> Iterator[RatedLoad]:
        def load(
            key: str, kind: LoadKind, gamma: Entry, truck: Vehicle, *patterns: LoadPattern
        ) -> RatedLoad:
            name = "Lane-type" if kind is LoadKind.LANE_TYPE else truck.name
            return RatedLoad(
                key, name, kind, gamma, self.impact, self._weight(key, truck),
                patterns or (LoadPattern(truck),), service_factor=self.legal_service,
            )  # fmt: skip

        for key, truck in vehicles.LEGAL.items():
            yield load(key, LoadKind.LEGAL, self.legal, truck)
        lane = self.sheet.standard("w_legal", mbe.LANE)
        single = LoadPattern(vehicles.LANE_TYPE, lane)
        pair = LoadPattern(vehicles.LANE_TYPE_PAIR, lane, effects=_NEGATIVE)
        yield load("lane", LoadKind.LANE_TYPE, self.legal, vehicles.LEGAL["Type3-3"], single, pair)
        notional = LoadPattern(vehicles.NOTIONAL, adverse_only=True)
        yield load("NRL", LoadKind.SCREENING, self.legal, vehicles.NOTIONAL, notional)
        for key, truck in vehicles.EMERGENCY.items():
            yield load(key, LoadKind.EMERGENCY, self.emergency, truck)

    def _of_the_case(self, number: int) -> RatedLoad | None:
        """A preload has to be driven onto the bridge, so by default it is an escorted permit."""
        case, given = self.bridge.case, self.bridge.given.under(f"vehicle.{number}")
        own, key = case.vehicle[number - 1], f"vehicle_{number}"
        preload = any(table.repair and table.repair.preload == own.name for table in case.location)
        kind = given.otherwise("rated_as", "escorted permit" if preload else "legal").value
        if kind == "not rated":
            return None
        vehicle = Vehicle(own.name, tuple(own.axles), tuple(gap / 12 for gap in own.spacings))
        sheet = self.sheet.under(f"loads.{key}")
        given.geometry("spacings")
        weight = sheet.cell("W", mbe.weight(*given.geometry("axles")))
        load = partial(RatedLoad, key, impact=self.impact, weight=weight)
        if kind in ("legal", "emergency"):
            legal = kind == "legal"
            return load(
                own.name,
                LoadKind.STATE_LEGAL if legal else LoadKind.EMERGENCY,
                self.legal if legal else self.emergency,
                patterns=(LoadPattern(vehicle),),
                service_factor=self.legal_service,
            )
        gamma: Entry
        crossing = None
        if case.rating.distribution == "grillage":
            beside = {"escorted permit": Beside.NOTHING, "routine permit": Beside.ITSELF}.get(
                kind, Beside.LEGAL_TRUCK
            )
            given.geometry("gauge", "wheel_lines", "path")
            crossing = Crossing(tuple(own.wheels), own.path, beside)
        if crossing and crossing.beside is Beside.LEGAL_TRUCK:
            title = f"Live-load factor, {kind}, beside a legal truck at 1.10"
            gamma = sheet.standard_cell("gamma", Standard("γ", title, 1, "", refined.PERMITS))
        elif kind in mbe.SPECIAL:
            title = f"Live-load factor, {kind}"
            listed = Standard("γ", title, mbe.SPECIAL[kind], "", mbe.PERMIT_FACTORS)
            gamma = sheet.standard_cell("gamma", listed)
        else:
            columns = map(Number, mbe.routine_factors(float(weight) / (sum(vehicle.spacings) or 1)))
            formula = mbe.routine_factor(self.bridge.given["rating.adtt"], *columns)
            gamma = sheet.cell(
                "gamma", refined.routine_factor(formula.term) if crossing else formula
            )
        return load(
            f"{own.name}, {kind}",
            LoadKind.PERMIT,
            gamma,
            patterns=self._permit_patterns(vehicle),
            one_lane=kind in mbe.SPECIAL,
            crossing=crossing,
        )

    def _permit_patterns(self, vehicle: Vehicle) -> tuple[LoadPattern, ...]:
        longest = max(float(girder.L) for girder in self.bridge.girders())
        long = longest > rating.LONGEST_SPAN_FOR_TRUCKS_ALONE
        if not (long or self.bridge.continuous):
            return (LoadPattern(vehicle),)
        lane = self.sheet.found("w_permit") or self.sheet.standard("w_permit", mbe.PERMIT_LANE)
        return (
            LoadPattern(vehicle, lane if long else ABSENT, effects=(Effect.POSITIVE_MOMENT,)),
            LoadPattern(vehicle, lane, effects=tuple(Effect)[1:]),
        )

    def _fatigue(self) -> RatedLoad:
        sheet, truck = self.sheet.under("fatigue"), vehicles.FATIGUE_TRUCK
        gamma, impact = (
            sheet.standard("gamma", fatigue.FACTOR),
            sheet.standard("IM", fatigue.IMPACT),
        )
        weight = self._weight("fatigue", truck)
        pattern = LoadPattern(truck, effects=tuple(Effect)[:2])
        return RatedLoad(
            "fatigue", "Fatigue truck", LoadKind.FATIGUE, gamma, impact, weight, (pattern,), True
        )


def _tabulate(sheet: Sheet, rated: Sequence[RatedLoad]) -> None:
    def series(values: Sequence[float], unit: str) -> str:
        scale = units.scale(unit) / units.printed_scale(unit, sheet.ledger.system)
        return ", ".join(numeral(value * scale) for value in values)

    rows = []
    for load in rated:
        first = load.patterns[0].vehicle
        axles, spacings = series(first.axles, "kip"), series(first.spacings, "ft")
        if first.longest:
            spacings += f"; gap {first.variable + 1} up to {series([first.longest], 'ft')}"
        lanes = "one" if load.one_lane else "all"
        rows.append(
            (Text("{}", load.name), load.key, axles, spacings, load.weight, load.gamma, lanes)
        )
    sheet.section("Vehicles")
    headings = (
        "Load", "Key", Heading("Axles", "kip"), Heading("Spacings", "ft"), Heading("`W`", "ton"),
        "`γ`", "Lanes",
    )  # fmt: skip
    sheet.table("Vehicles, and their live-load factors", headings, rows)
    sheet.note(
        "HL-93 is the worse of its truck and its tandem, with its lane load. Near a pier, 90 % of two "
        "trucks and of the lane load apply too. Axles that would help are left off HL-93 and the NRL, "
        "and the other vehicles act whole. The lane-type load is 75 % of the Type 3-3 with a lane "
        "load, or two such trucks 30 ft apart for negative moment. It counts on spans over 200 ft, "
        "and for negative moment and shear in continuous spans; elsewhere its factor is for "
        "information. A permit takes a lane load in the same places."
    )
