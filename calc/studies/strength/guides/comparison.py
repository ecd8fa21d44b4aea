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
    sheet = location.sheet(Topic.FRP_GUIDES, "guides", "Calculation by each guide")
    sheet.section("Inputs common to all of the guides")
    sheet.note(
        "Every guide is applied to the same repaired section, with the same locked-in strains "
        "and stress-strain curves for steel. A nominal strength includes no resistance, material "
        "or environmental factor. Where a guide uses a stress-strain curve for concrete, the "
        "table gives the mean stress. The stress block for the American guides is the one in the "
        "chapter on materials. The guides themselves were not available, so † marks a provision "
        "that was recalled and must be checked."
    )
    stock, compared = stock_of(sheet, cross_section, bonded), {}
    for name, guide in GUIDES.items():
        sheet.section(name, supporting=True)
        compared[name] = by_guide(
            sheet.under(guide.key), guide, stock, cross_section, section.tendons, bonded
        )
    _tabulate(results, compared, bonded.laminate.given["guide"].value)
    _explain(results, compared)
    if not cross_section.type.case.laboratory:
        results.note(
            "Only AASHTO's resistance factors are intended for LRFD's loads. Do not compare "
            "another guide's design strength with LRFD's factored loads without a reason, "
            "because each code divides its safety margin differently between load and resistance."
        )
    return compared


def _tabulate(sheet: Sheet, compared: Compared, chosen: str) -> None:
    moment = "kip*ft"
    headings = (
        "", Heading("Nominal", moment), "`ε_fe`", "Failure mode",
        Heading("Design", moment), "`ε_fe`", "Failure mode",
    )  # fmt: skip
    rows = (
        row(
            name,
            *(cell for by in pair for cell in (by.M, by.strain, by.mode)),
            strong=name == chosen,
        )
        for name, pair in compared.items()
    )
    sheet.table(
        "Flexural strength with the FRP. The guide chosen in the case file is in bold",
        headings,
        rows,
    )
    series = tuple(
        (title, tuple(float(pair[index].M) for pair in compared.values()))
        for index, title in enumerate(("Nominal", "Design"))
    )
    sheet.figure(
        lambda: BarsView("Moment", moment, (*compared,), series), "Strength by each guide."
    )
    sheet.table(
        "Assumptions of each guide",
        ("", "Concrete", "Limit on the FRP's strain", "Factors", "Intended for the loads of"),
        (
            (name, guide.concrete, guide.limit, guide.factors, guide.loads)
            for name, guide in GUIDES.items()
        ),
    )
    asked = "; ".join(
        f"{name} requires {guide.unchecked}" for name, guide in GUIDES.items() if guide.unchecked
    )
    sheet.note(
        "These strengths are not a complete check by each guide. As recalled, there are further "
        f"requirements: {asked}."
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
            f"Ratio of the {level} strength by {high} to that by {low}",
        )
        words = (
            f"The highest {level} strength, by {high}, is {{}} times the lowest, by {low}. The "
            "FRP strains are {} and {} respectively, and the FRP contributes {} and {}."
        )
        words += " The rest of the difference comes from the factors on steel and concrete." * index
        parts = (by.found.sums.M_f for by in (strongest, weakest))
        sheet.note("{}", Text(words, spread, strongest.strain, weakest.strain, *parts))
