"""The order of the package: which calculations go in which chapter."""

from __future__ import annotations

from dataclasses import dataclass, field

from calc.ledger import Ledger, Topic
from calc.ledger.blocks import Calculation, Subject

OUTLINE: tuple[tuple[str, tuple[Topic, ...]], ...] = (
    ("The girder and its materials", (Topic.GROSS_SECTION, Topic.MATERIALS, Topic.REINFORCEMENT)),
    ("Loads and rating criteria", (Topic.DEAD_LOADS, Topic.RATING_CRITERIA)),
    ("Distribution of live load", (Topic.DISTRIBUTION,)),
    ("Damage", (Topic.DAMAGE, Topic.CATEGORY)),
    ("Load effects", (Topic.DEAD_LOAD_EFFECTS, Topic.LIVE_LOAD_EFFECTS)),
    ("Section properties and losses", (Topic.SECTION_PROPERTIES, Topic.LOSSES)),
    ("Stages and stresses", (Topic.STAGES, Topic.STRESSES)),
    ("Flexure", (Topic.FLEXURE, Topic.CROSS_CHECKS)),
    ("Repair", (Topic.REPAIR,)),
    ("The girder's end", (Topic.GIRDER_END,)),
    ("Along the girder", (Topic.ALONG_THE_GIRDER, Topic.DESIGN_CHECKS)),
    ("Controlling ratings", (Topic.CONTROLLING_SECTION, Topic.CONTROLLING_RATING)),
    ("Ratings", (Topic.RATINGS,)),
    ("Emergency restriction", (Topic.RESTRICTION,)),
    ("Recommendation", (Topic.RECOMMENDATION,)),
    ("Curves against damage", (Topic.DAMAGE_CURVES,)),
    ("FRP guides compared", (Topic.FRP_GUIDES,)),
    ("To failure", (Topic.TO_FAILURE,)),
)


@dataclass(eq=False)
class Chapter:
    title: str
    scope: str = ""
    sections: list[Calculation] = field(default_factory=list)


def chapters(ledger: Ledger) -> list[Chapter]:
    """Each title once for the whole bridge, and once for each location or girder that has it."""
    found: dict[tuple[str, str], Chapter] = {}
    for title, topics in OUTLINE:
        for subject in (
            subject
            for topic in topics
            for subject in ledger.subjects.values()
            if subject.topic is topic
        ):
            if sections := _sections(subject):
                found.setdefault(
                    (title, subject.scope), Chapter(title, subject.scope)
                ).sections += sections
    return [*found.values()]


def _sections(subject: Subject) -> list[Calculation]:
    return [
        Calculation(
            ": ".join(dict.fromkeys(filter(None, (subject.title, calculation.title)))),
            calculation.blocks,
        )
        for calculation in subject.calculations
        if calculation.blocks
    ]
