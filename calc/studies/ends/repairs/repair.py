"""An end's repair: laying it on, what it costs, and how to detail it."""

from __future__ import annotations

from dataclasses import replace

from calc.bridge.damage import Location
from calc.bridge.inputs import Inputs
from calc.catalog.ends import MATERIALS
from calc.codes.research import oklahoma
from calc.ledger import ABSENT, Entry, Sheet, Standard, Term
from calc.studies.ends.bond_shear import Crack
from calc.studies.ends.drawing import end_view
from calc.studies.ends.end import EndState
from calc.studies.ends.repairs.encasement import encase
from calc.studies.ends.repairs.frp_tie import lay_tie
from calc.studies.repair.state import State

_FIRST = [
    "Correct the cause of the damage first: repair any leaking joint, and free any frozen bearing.",
    "Shore the end if it does not carry its dead load. Remove loose concrete, clean exposed "
    "steel, and inject every crack that is 0.010 in (0.25 mm) or wider.",
]
_TIE = [
    "Patch the flange flat to within 1/32 in (0.8 mm), and round its corners to a radius of at "
    "least 0.5 in (13 mm). Verify the surface with pull-off tests.",
    "Run the fibers along the girder. Keep the sheet out of the corner between flange and web.",
    "Stop the FRP on the soffit at the bearing. Continue the FRP on the flange's sides and "
    "slopes past the bearing. Do not put fasteners through the FRP.",
    "Bond the longest ply first. Install the FRP at a cool time of day, when the cracks are "
    "closed, and coat it for protection from sunlight.",
]
_ENCASEMENT = [
    "Roughen and clean the girder, and wet it or leave it dry as the manufacturer directs.",
    "Stagger the anchors over both faces of the web, clear of stirrups and strands. Where the "
    "calculation requires only a few anchors, provide several times that number.",
    "Stop the encasement under the soffit at the bearing, unless the girder is jacked and the "
    "bearing is reset.",
    "Fill the form from one side, vent it at the top, and leave the bearing free to move.",
]


def repaired(sheet: Sheet, found: EndState, location: Location, crack: Crack) -> EndState:
    """With the repair of `location`, which is the end's own or a trial's."""
    repair, given = location.table.repair, location.given.under("repair")
    assert repair is not None
    tie = lay_tie(sheet.under("tie"), found, given.under("tie")) if repair.tie else None
    encased = (
        encase(sheet.under("encasement"), found, given.under("encasement"), crack)
        if repair.encasement
        else None
    )
    mended = replace(found, name=State.REPAIRED, tie=tie, encased=encased)
    sheet.section("The repaired end")
    sheet.figure(
        lambda: end_view(mended),
        "Elevation of the repair, and section at the bearing. An open circle is a strand that is "
        "not bonded there.",
    )
    return mended


def price(sheet: Sheet, prices: Inputs, name: str) -> Term:
    """The case's, or else the Oklahoma report's. It has none for FRP or anchors."""
    key = MATERIALS[name].key if name in MATERIALS else name
    if prices.has(key):
        return prices[key]
    if name not in MATERIALS:
        return ABSENT
    listed = Standard(
        "p",
        f"Price of {name}, in 2021, for the materials alone",
        MATERIALS[name].price,
        "USD/ft**3",
        oklahoma.PRICES,
    )
    return sheet.found(f"price.{key}") or sheet.standard_cell(f"price.{key}", listed)


def cost(
    sheet: Sheet, quantity: Term, unit_price: Term, anchors: Term = ABSENT, each: Term = ABSENT
) -> Entry | None:
    return (
        None
        if unit_price is ABSENT
        else sheet.cell("cost", oklahoma.cost(quantity, unit_price, anchors, each))
    )


def detail(sheet: Sheet, mended: EndState) -> None:
    sheet.section("Detailing")
    sheet.items([*_FIRST, *(_TIE if mended.tie else ()), *(_ENCASEMENT if mended.encased else ())])
