"""A girder's strength by one guide: nominal, with no factor of any kind, and for design."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calc.bridge.materials import Concrete
from calc.codes import arithmetic
from calc.codes.guides.every import GUIDES
from calc.codes.guides.rules import Guide, Mix, Pen, Stock
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Sheet, Text
from calc.ledger.record import record
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.tendons import Tendon
from calc.studies.strength.bonded import AtLimit, Bonded, Strengthened, at_limit, warn_of_pairing


@record
class GuideStrength:
    found: AtLimit
    strain: Entry  # the FRP's greatest
    mode: Entry
    M: Entry


def _mix(concrete: Concrete) -> Mix:
    return Mix(concrete.f_c, concrete.E_c, (concrete.block_stress, concrete.beta_1))


def stock_of(sheet: Sheet, cross_section: CrossSection, bonded: Bonded) -> Stock:
    laminate, given = bonded.laminate, bonded.laminate.given
    table = sheet.certify("widths", "Widths", GEOMETRY, ["FRP"], [laminate.area], placed=False)
    width = table.unknown("b_f", "b_f", "Width of the FRP", laminate.widths[0], "in")
    face = table.unknown(
        "b", "b", "Width of the faces to which the FRP is bonded", laminate.widths[1], "in"
    )
    sheet.listing("", [width, face])
    return Stock(
        {body.material: _mix(body.concrete) for body in cross_section.bodies},
        laminate.f_c, given["plies"], given["thickness"], given["modulus"], given["rupture_strain"],
        given["fiber"].value, given["exposure"].value, width, face,
    )  # fmt: skip


def by_guide(
    sheet: Sheet,
    guide: Guide,
    stock: Stock,
    cross_section: CrossSection,
    tendons: Sequence[Tendon],
    bonded: Bonded,
) -> tuple[GuideStrength, GuideStrength]:
    """Nominal, and then for design."""
    if guide.remark:
        sheet.note(guide.remark)

    def trial(name: str, title: str) -> GuideStrength:
        own, before = replace(sheet.under(name), terse=True), len(sheet.ledger)
        rules = guide.rules(Pen(own, design=name == "design"), stock)
        given = [*sheet.ledger.since(before), rules.limit, bonded.lowest_strain]
        found = at_limit(
            own,
            f"{guide.name}: forces {title}",
            guide.cite,
            cross_section,
            tendons,
            bonded,
            rules,
            given,
        )
        strain, mode = found.failure(own, bonded)
        if name == "design":
            M = own.add("Mr", rules.resistance(own, found.sums), "M_r", "Design strength")
        else:
            M = own.add("Mn", arithmetic.same_as(found.sums.M), "M_n", "Nominal strength")
        return GuideStrength(found, strain, mode, M)

    return trial("nominal", "with no factors"), trial("design", "for design")


def governing(
    sheet: Sheet, name: str, cross_section: CrossSection, tendons: Sequence[Tendon], bonded: Bonded
) -> Strengthened:
    guide, own, laminate = GUIDES[name], sheet.under("frp"), bonded.laminate
    sheet.note(
        f"The case file selects {name} for the strength. Service limits and detailing still "
        "follow ACI 440.2R-17."
    )
    nominal, design = by_guide(
        own, guide, stock_of(own, cross_section, bonded), cross_section, tendons, bonded
    )
    steel = nominal.found.steel(own)
    strain = own.add(
        "epsilon_fe", arithmetic.same_as(nominal.strain), "ε_fe", "Maximum strain in the FRP"
    )
    M_n = sheet.add("Mn", arithmetic.same_as(nominal.M), "M_n", "Nominal strength with the FRP")
    M_r = own.add("Mr", arithmetic.same_as(design.M), "M_r,f", "Factored resistance with the FRP")
    sheet.add("phi", arithmetic.ratio(M_r, M_n), "φ", "Combined effect of the guide's factors")
    warn_of_pairing(sheet, cross_section, name, guide.loads)
    if guide.unchecked:
        sheet.warn(
            Text(f"As recalled, {name} also requires {guide.unchecked}. That is not checked here.")
        )
    if float(design.strain) > float(laminate.debonding):
        words = (
            f"{name} allows an FRP strain of {{}}, which exceeds the debonding strain of {{}} by "
            "ACI 440.2R-17."
        )
        sheet.warn(Text(words, design.strain, laminate.debonding))
    return Strengthened(nominal.found.strength(M_n, steel), M_r, strain)
