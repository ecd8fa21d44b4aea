"""Every guide side by side."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from calc.bridge.damage import Location
from calc.codes import arithmetic
from calc.codes.guides.every import GUIDES
from calc.ledger import Heading, Sheet, Text, Topic, listed, row
from calc.ledger.views import BarsView
from calc.studies.section.staging import StagedSection
from calc.studies.strength.bonded import Bonded
from calc.studies.strength.guides.girder import GuideStrength, by_guide, stock_of

Compared: TypeAlias = Mapping[
    str, tuple[GuideStrength, GuideStrength]
]  # nominal and design, by the guide's name


def compare_guides(location: Location, section: StagedSection, bonded: Bonded) -> Compared:
    cross_section = section.cross_section
    results = location.sheet(Topic.FRP_GUIDES, "guides", "Results")
    sheet = location.sheet(Topic.FRP_GUIDES, "guides", "Guide by guide")
    sheet.section("What every guide is given")
    sheet.note(
        "The repaired section, with its locked-in strains and its curves for steel. A nominal strength "
        "has no factor for resistance, material or environment. Where a guide's concrete has a curve, a "
        "row gives its mean stress; the American guides' block is that of the materials' chapter. The "
        "guides were not at hand: † marks what was recalled."
    )
    stock, compared = stock_of(sheet, cross_section, bonded), {}
    for name, guide in GUIDES.items():
        sheet.section(name)
        compared[name] = by_guide(
            sheet.under(guide.key), guide, stock, cross_section, section.tendons, bonded
        )
    _tabulate(results, compared, bonded.laminate.given["guide"].value)
    _explain(results, compared)
    if not cross_section.type.case.laboratory:
        results.note(
            "Only AASHTO's factors were made for LRFD's loads. Do not set another guide's design "
            "strength against them without a reason: each code shares its margin differently."
        )
    return compared


def _tabulate(sheet: Sheet, compared: Compared, chosen: str) -> None:
    moment = "kip*ft"
    headings = (
        "", Heading("Nominal", moment), "Its `ε_fe`", "Its mode",
        Heading("Design", moment), "Its `ε_fe`", "Its mode",
    )  # fmt: skip
    rows = (
        row(
            name,
            *(cell for by in pair for cell in (by.M, by.strain, by.mode)),
            strong=name == chosen,
        )
        for name, pair in compared.items()
    )
    sheet.table("Flexural strength with the FRP. The case's own guide is in bold", headings, rows)
    series = tuple(
        (title, tuple(float(pair[index].M) for pair in compared.values()))
        for index, title in enumerate(("Nominal", "Design"))
    )
    sheet.figure(
        lambda: BarsView("Moment", moment, (*compared,), series), "Strength by each guide."
    )
    sheet.table(
        "How each guide goes about it",
        ("", "Concrete", "Limit on the FRP's strain", "Factors", "Made for the loads of"),
        (
            (name, guide.concrete, guide.limit, guide.factors, guide.loads)
            for name, guide in GUIDES.items()
        ),
    )
    asked = "; ".join(
        f"{name}, for {guide.unchecked}" for name, guide in GUIDES.items() if guide.unchecked
    )
    sheet.note(
        f"A strength here is not a whole check by its guide. As recalled, these also ask: {asked}."
    )


def _explain(sheet: Sheet, compared: Compared) -> None:
    for index, level in enumerate(("nominal", "design")):
        trials = {name: pair[index] for name, pair in compared.items()}
        weakest, strongest = (
            pick(trials.values(), key=lambda by: float(by.M)) for pick in (min, max)
        )
        low, high = (
            listed([name for name, by in trials.items() if abs(float(by.M / end.M) - 1) < 1e-9])
            for end in (weakest, strongest)
        )
        formula = arithmetic.ratio(strongest.M, weakest.M)
        spread = sheet.add(
            f"spread_{level}",
            formula,
            f"ρ_{level[0]}",
            f"{level.capitalize()} strength by {high}, over that by {low}",
        )
        words = (
            f"The greatest {level} strength, by {high}, is {{}} times the least, by {low}. The FRP is at "
            f"{{}} in "
            "the one and {} in the other, and gives {} and {}."
        )
        words += " The rest of the gap is in the factors on steel and concrete." * index
        parts = (by.found.sums.M_f for by in (strongest, weakest))
        sheet.note("{}", Text(words, spread, strongest.strain, weakest.strain, *parts))
