"""A girder's stirrups, its joint with the deck, and the deck's bars over the piers."""

from __future__ import annotations

from calc.bridge.inputs import Inputs
from calc.bridge.materials import Concrete, bar_area
from calc.case import Case
from calc.case.geometry import layout
from calc.codes import arithmetic, prestress
from calc.codes.lrfd import development, flexure, interface, materials, shear
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Term, size
from calc.ledger.entries import holds
from calc.ledger.record import record


@record
class StirrupZone:
    start: float  # from each bearing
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
    zones: tuple[StirrupZone, ...]
    f_y: Entry
    phi: Term
    joint: DeckJoint | None
    inputs: tuple[Entry, ...]

    def zone_at(self, from_bearing: float) -> StirrupZone:
        """At a change of zone, the lighter."""
        touching = [
            zone for zone in self.zones if zone.start - 0.1 <= from_bearing <= zone.end + 0.1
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
    given, zones = inputs.under("girder.stirrups"), []
    limits = layout.zone_limits(case.girder.stirrups)
    for number, (zone, ends) in enumerate(zip(case.girder.stirrups.zones, limits, strict=True), 1):
        keys, bar = given.under(f"zones.{number}"), bar_area(sheet, number, zone.size, "s")
        formula = prestress.steel_area(keys["legs"], bar)
        area = sheet.cell(f"{number}.A_v", formula, f"A_v{number}", "Area of a stirrup")
        into_deck = bool(deck and keys["into_deck"].value)
        zones.append(StirrupZone(*ends, bar, area, keys["spacing"], into_deck))
    sheet.table(
        "Zones, from each bearing. The first runs on to the girder's end, and the last to midspan. "
        "Where two zones meet, the lighter is taken.",
        ("Zone", Heading("From", "ft"), Heading("`A_v`", "in**2"), Heading("`s_v`", "in")),
        (
            (str(number), size(zone.start, "ft"), zone.area, zone.spacing)
            for number, zone in enumerate(zones, 1)
        ),
    )
    phi: Term = Number(1)
    joint = None
    if not case.laboratory:
        phi = sheet.standard("phi", shear.phi(bool(case.strands.debonded)))
        if deck:
            joint = _deck_joint(sheet.under("interface"), case, given, girder, deck, top)
    return Stirrups(tuple(zones), given["fy"], phi, joint, given.geometry("zones"))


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
        given.left_to("interface_width", "the whole top of the girder")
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
    density = sheet.add("lambda", materials.density_factor(given["unit_weight"]), "λ_c,d")
    f_r = sheet.add("f_r", materials.modulus_of_rupture(density, deck.f_c), "f_r,d")
    for number, bars in enumerate(case.deck.bars, 1):
        keys, area = given.under(f"bars.{number}"), bar_area(sheet, number, bars.size, "d")
        length = l_d = ABSENT
        if bars.length:
            formula = development.bar_length(area, given["fy"], deck.f_c, density)
            length, l_d = keys["length"], sheet.add(f"{number}.l_d", formula, f"l_d{number}")
        else:
            keys.left_to("length", "right through the spans")
        sets.append(DeckBarSet(area, keys["spacing"], keys["depth"], length, l_d))
    gamma_3 = sheet.standard("gamma_3", flexure.gamma_3_bars(float(given["fy"])))
    return DeckBars(tuple(sets), given["fy"], f_r, gamma_3)
