"""The live-load moments at a location, in steps: HL-93 and the legal trucks."""

from __future__ import annotations

from calc.catalog import vehicles
from calc.codes.lrfd import loads
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Entry, Sheet, Term, row
from calc.ledger.record import record
from calc.studies.criteria.method import LoadKind, RatedLoad, RatingMethod
from calc.studies.loads.distribution import LaneFactors
from calc.studies.loads.influence import Influence


@record
class LiveMoments:
    """On the girder, with impact."""

    design: Entry
    negative: Term  # absent on a simple span
    legal: dict[RatedLoad, Entry]


def live_moments(
    sheet: Sheet, influence: Influence, method: RatingMethod, factors: LaneFactors
) -> LiveMoments:
    sheet.section("HL-93 moment")
    sheet.note(
        "Each vehicle is driven both ways, with the truck's rear spacing anywhere from 14 to 30 ft. "
        "An axle that would lessen the moment is left off. Stations are from the first bearing."
    )
    design = method.inventory
    lane = sheet.add("M_LL_lane", loads.hl93(design.impact, *_hl93(sheet, influence, design, 1)))
    walkers = _pedestrians(sheet, influence, "positive")
    live = sheet.add("M_LL", loads.distributed(factors.moment, lane, walkers))
    negative: Term = ABSENT
    if influence.areas:
        negative = _negative(sheet.under("negative"), influence, design, factors)
    return LiveMoments(live, negative, _legal(sheet, influence, method, factors.moment))


def _pedestrians(sheet: Sheet, influence: Influence, part: str) -> Term:
    formula = influence.uniform(influence.location.girder.pedestrians, part)
    return sheet.add_if_present(
        "M_ped", formula, "M_ped", f"Pedestrians, on the {part} part of the line"
    )


def _hl93(
    sheet: Sheet, influence: Influence, design: RatedLoad, sign: int
) -> tuple[Entry, Entry, Entry]:
    """The truck's, the tandem's and the lane load's moments."""
    mark, part = ("", "positive") if sign > 0 else (",n", "negative")
    truck, tandem = (
        influence.axles(sheet, name, symbol + mark, vehicle, sign, loads.PLACEMENT, design=True)
        for name, symbol, vehicle in (
            ("M_truck", "M_tr", vehicles.DESIGN_TRUCK),
            ("M_tandem", "M_ta", vehicles.DESIGN_TANDEM),
        )
    )
    if sign > 0:
        name, worse = (
            ("truck", truck) if float(truck.moment) >= float(tandem.moment) else ("tandem", tandem)
        )
        sheet.figure(
            worse.view,
            f"Influence line for moment at the location, with the design {name} placed for the "
            "greatest moment. The lane load covers the hatched part.",
        )
    formula = influence.uniform(design.patterns[0].lane, part)
    lane = sheet.add("M_lane", formula, f"M_ln{mark}", f"Lane load, on the {part} part of the line")
    return truck.moment, tandem.moment, lane


def _negative(sheet: Sheet, influence: Influence, design: RatedLoad, factors: LaneFactors) -> Entry:
    assert influence.areas is not None
    sheet.section("Negative HL-93 moment", supporting=True)
    sheet.note("Traffic on other spans lifts this one, and adds compression to the bottom flange.")
    truck, tandem, lane = _hl93(sheet, influence, design, -1)
    single, g = loads.hl93_negative(design.impact, truck, tandem, lane), factors.moment
    if float(influence.areas.whole) >= 0:
        per_lane = sheet.add("M_LL_lane", single)
    else:
        sheet.note(
            "The location is between a pier and the point of contraflexure: two trucks apply."
        )
        one_truck = sheet.add("M_one", single, "M_1,n")
        two = influence.axles(
            sheet, "M_two", "M_2,n", vehicles.TWO_TRUCKS, -1, loads.PLACEMENT, design=True
        )
        formula = loads.hl93_near_pier(one_truck, design.impact, two.moment, lane)
        per_lane = sheet.add("M_LL_lane", formula)
        g = factors.near_piers[influence.location.at_far_end]
    title = "Negative live-load moment on the girder"
    return sheet.add(
        "M_LL",
        loads.distributed(g, per_lane, _pedestrians(sheet, influence, "negative")),
        "M_LL,n",
        title,
    )


def _legal(
    sheet: Sheet, influence: Influence, method: RatingMethod, g: Term
) -> dict[RatedLoad, Entry]:
    sheet.section("Legal trucks", supporting=True)
    in_one_lane, found = [], dict[RatedLoad, Entry]()
    for load in method.of_kind(LoadKind.LEGAL):
        symbol, truck = f"M_{load.key.removeprefix('Type')}", load.patterns[0].vehicle
        axles = influence.axles(
            sheet.under("legal"), load.key, symbol, truck, 1, rating.LEGAL_LOADS, design=False
        )
        formula = loads.live(g, load.impact, axles.moment, ABSENT, ABSENT)
        found[load] = sheet.cell(f"M_legal.{load.key}", formula, f"{symbol},g")
        in_one_lane.append(axles.moment)
    body = [row("In one lane", *in_one_lane), row("On the girder, with impact", *found.values())]
    headings = ("", *(load.name for load in found))
    sheet.table("Moments of the legal trucks", headings, body, unit="kip*ft")
    return found
