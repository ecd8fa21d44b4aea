"""A girder's stirrups, its joint with the deck, and the deck's bars over the piers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calc.bridge.inputs import Inputs
from calc.bridge.materials import Concrete, bar_area, covered
from calc.case import Case
from calc.case.geometry import layout
from calc.case.structure import Zone
from calc.codes import arithmetic, prestress
from calc.codes.lrfd import development, flexure, interface, materials, shear
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Standard, Term, size
from calc.ledger.entries import holds
from calc.ledger.record import record

_MOST_YIELD = Standard(
    "f_y,max", "Greatest yield strength that is counted", 75, "ksi", materials.GREATEST_YIELD.cite
)


@record
class StirrupZone:
    key: str  # in the case
    size: str
    start: float  # from its bearing
    end: float
    bar: Entry
    area: Entry
    spacing: Entry
    into_deck: bool


@record
class DeckJoint:
    constants: tuple[Entry, ...]  # c, μ, K_1 and K_2
    width: Entry
    f_c: Entry
    waiver: Term  # the stress under which it needs no minimum steel; absent unless it is roughened


@record
class Stirrups:
    zones: tuple[StirrupZone, ...]  # from the first bearing
    far_zones: tuple[StirrupZone, ...]  # from the second: the same, unless the case has others
    f_y: Entry
    phi: Term
    joint: DeckJoint | None
    inputs: tuple[Entry, ...]

    def seen_from(self, far: bool) -> Stirrups:
        """With the zones of one end first."""
        return replace(self, zones=self.far_zones, far_zones=self.zones) if far else self

    def zone_at(self, x: float, L: float) -> StirrupZone:
        """`x` is from the first bearing. At a change of zone, the lighter."""
        touching = [
            zone
            for zones, u in ((self.zones, max(x, 0.0)), (self.far_zones, max(L - x, 0.0)))
            for zone in zones
            if zone.start - 0.1 <= u <= min(zone.end, L / 2) + 0.1
        ]
        return min(touching, key=lambda zone: zone.area.magnitude / zone.spacing.magnitude)


@record
class DeckBarSet:
    area: Entry
    spacing: Entry
    depth: Entry
    length: Term  # absent where it runs right through
    l_d: Term


@record
class DeckBars:
    sets: tuple[DeckBarSet, ...]
    f_y: Entry
    f_r: Entry  # of the deck
    gamma_3: Entry


def stirrups(
    sheet: Sheet, case: Case, inputs: Inputs, girder: Concrete, deck: Concrete | None, top: Entry
) -> Stirrups | None:
    """`top` is the width of the girder's top. A laboratory's beam has no factor and no joint."""
    if not case.girder.stirrups:
        return None
    sheet.section("Stirrups")
    given, table = inputs.under("girder.stirrups"), case.girder.stirrups
    where = "the first bearing" if table.far_zones else "each bearing"
    zones = far = _zones(sheet, given.under("zones"), table.zones, bool(deck), where, "")
    if table.far_zones:
        own = sheet.under("far"), given.under("far_zones")
        far = _zones(*own, table.far_zones, bool(deck), "the second bearing", ",f")
    phi: Term = Number(1)
    joint = None
    if not case.laboratory:
        phi = sheet.standard("phi", shear.phi(bool(case.strands.debonded)))
        if deck:
            joint = _deck_joint(sheet.under("interface"), case, given, girder, deck, top)
    f_y = covered(sheet, given, "fy", _MOST_YIELD)
    return Stirrups(zones, far, f_y, phi, joint, given.geometry("zones", "far_zones"))


def _zones(
    sheet: Sheet, given: Inputs, tables: Sequence[Zone], decked: bool, where: str, mark: str
) -> tuple[StirrupZone, ...]:
    zones = []
    for number, (zone, ends) in enumerate(zip(tables, layout.zone_limits(tables), strict=True), 1):
        keys, bar = given.under(str(number)), bar_area(sheet, number, zone.size, f"s{mark[1:]}")
        formula = prestress.steel_area(keys["legs"], bar)
        area = sheet.cell(f"{number}.A_v", formula, f"A_v{number}{mark}", "Area of a stirrup")
        into_deck, key = (
            bool(decked and keys["into_deck"].value),
            keys["spacing"].key.removesuffix(".spacing"),
        )
        zones.append(StirrupZone(key, str(zone.size), *ends, bar, area, keys["spacing"], into_deck))
    sheet.table(
        f"Zones, from {where}. The first runs on to the girder's end, and the last to midspan. "
        "Where two zones meet, the lighter is taken.",
        ("Zone", Heading("From", "ft"), Heading("`A_v`", "in**2"), Heading("`s_v`", "in")),
        (
            (str(number), size(zone.start, "ft"), zone.area, zone.spacing)
            for number, zone in enumerate(zones, 1)
        ),
    )
    return tuple(zones)


def _deck_joint(
    sheet: Sheet, case: Case, given: Inputs, girder: Concrete, deck: Concrete, top: Entry
) -> DeckJoint:
    sheet.section("Interface with the deck")
    roughened = given["interface"].value == "roughened"
    listed = [*(interface.ROUGHENED if roughened else interface.NOT_ROUGHENED)]
    lightest = min(case.girder.unit_weight, case.deck.unit_weight)
    if roughened and not holds(lightest, ">=", materials.NORMAL_WEIGHT):
        listed[-1] = interface.LIGHTWEIGHT_K_2
    names = ("c", "mu", "K_1", "K_2")
    constants = tuple(map(sheet.standard, names, listed))
    waiver = sheet.standard("v_w", interface.WAIVED_BELOW) if roughened else ABSENT
    if not given.has("interface_width"):
        given.left_to(
            "interface_width",
            f"the whole top of the girder{', between the panels' if case.deck.panels else ''}",
        )
    if case.deck.panels:
        bearing = replace(given, prefix="")["deck.panels.bearing"]
        title = "Width of the girder's top between the panels"
        top = sheet.add("b_between", arithmetic.difference(top, 2 * bearing), "b_vi", title)
    width = given["interface_width"] if given.has("interface_width") else top
    weaker = arithmetic.least_of(girder.f_c, deck.f_c)
    f_c = sheet.add("f_c", weaker, "f'_c,i", "Strength of the weaker concrete")
    return DeckJoint(constants, width, f_c, waiver)


def deck_bars(sheet: Sheet, case: Case, inputs: Inputs, deck: Concrete | None) -> DeckBars | None:
    if not (deck and case.deck.bars and layout.is_continuous(case)):
        return None
    sheet.section("Deck bars over the piers")
    given, sets = inputs.under("deck"), []
    given.geometry("bars")
    f_y = covered(sheet, given, "fy", _MOST_YIELD)
    density = sheet.add("lambda", materials.density_factor(given["unit_weight"]), "λ_c,d")
    f_r = sheet.add("f_r", materials.modulus_of_rupture(density, deck.f_c), "f_r,d")
    for number, bars in enumerate(case.deck.bars, 1):
        keys, area = given.under(f"bars.{number}"), bar_area(sheet, number, bars.size, "d")
        length = l_d = ABSENT
        if bars.length:
            formula = development.bar_length(area, f_y, deck.f_c, density)
            length, l_d = keys["length"], sheet.add(f"{number}.l_d", formula, f"l_d{number}")
        else:
            keys.left_to("length", "right through the spans")
        sets.append(DeckBarSet(area, keys["spacing"], keys["depth"], length, l_d))
    gamma_3 = sheet.standard("gamma_3", flexure.gamma_3_bars(float(f_y)))
    return DeckBars(tuple(sets), f_y, f_r, gamma_3)
