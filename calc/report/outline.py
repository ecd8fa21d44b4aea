"""The order of the package, and how much of each calculation the short package prints."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from calc.ledger import Sheet, Topic
from calc.report.chapters import basis, columns, damage, ends, inputs, sensitivity, verdicts
from calc.report.chapters.contents import Contents
from calc.studies.repair.state import State


class Depth(Enum):
    """Which of a topic's calculations the short package prints. The rest are folded away."""

    EVERY = auto()
    ONCE = (
        auto()
    )  # each title for the case that controls, and again only if it needs another equation
    ONCE_IN_ALL = auto()  # the same, whatever its title
    CONTROLLING = auto()  # those of the girder that controls and of the worst damaged one
    UNLESS_LOCATED = auto()  # the first, unless a location has worked the same
    NONE = auto()


class Worked(NamedTuple):
    topic: Topic
    depth: Depth = Depth.ONCE
    repaired: bool | None = None  # only the states after a repair, or only those before it


Writer = Callable[[Sheet, Contents], None]  # of tables and figures that gather results


class ChapterPlan(NamedTuple):
    title: str
    parts: tuple[Worked | Writer, ...]
    terse: bool = False  # its steps take a line each


MENDED = State.PATCHED, State.REPAIRED

BODY = (
    ChapterPlan("Sensitivity", (sensitivity.what_would_change,)),
    ChapterPlan("The bridge", (basis.describe_bridge, basis.list_assumptions)),
    ChapterPlan(
        "Damage",
        (
            damage.inspection_record,
            damage.draw_damage,
            Worked(Topic.CATEGORY),
            Worked(Topic.DAMAGE),
        ),
        terse=True,
    ),
    ChapterPlan(
        "Loads, section properties and losses",
        (
            Worked(Topic.DEAD_LOADS),
            columns.girder_loads,
            Worked(Topic.GRILLAGE),
            Worked(Topic.DISTRIBUTION),
            Worked(Topic.DEAD_LOAD_EFFECTS),
            Worked(Topic.SECTION_PROPERTIES, Depth.ONCE_IN_ALL),
            columns.section_properties,
            Worked(Topic.LOSSES),
            columns.losses,
        ),
        terse=True,
    ),
    ChapterPlan(
        "Flexure and service stress",
        (
            Worked(Topic.FLEXURE, repaired=False),
            columns.flexure,
            Worked(Topic.STRESSES, repaired=False),
            Worked(Topic.SOLID, repaired=False),
            columns.stresses,
            Worked(Topic.CROSS_CHECKS, Depth.NONE),
        ),
    ),
    ChapterPlan("The girder's end", (ends.tabulate_ends, Worked(Topic.GIRDER_END))),
    ChapterPlan(
        "Controlling ratings",
        (Worked(Topic.CONTROLLING_RATING, Depth.EVERY), Worked(Topic.DIAGRAMS, Depth.CONTROLLING)),
    ),
    ChapterPlan("Emergency restriction", (Worked(Topic.RESTRICTION, Depth.EVERY),)),
    ChapterPlan(
        "Repair",
        (
            Worked(Topic.REPAIR),
            Worked(Topic.STRESSES, repaired=True),
            Worked(Topic.SOLID, repaired=True),
            columns.patches,
            Worked(Topic.FLEXURE, repaired=True),
            Worked(Topic.RECOMMENDATION),
        ),
        terse=True,
    ),
    ChapterPlan("Curves against damage", (Worked(Topic.DAMAGE_CURVES, Depth.EVERY),)),
    ChapterPlan("FRP guides compared", (Worked(Topic.FRP_GUIDES),)),
    ChapterPlan("Analysis to failure", (Worked(Topic.TO_FAILURE),)),
)

APPENDICES = (
    ChapterPlan("Inputs", (inputs.list_inputs,)),
    ChapterPlan(
        "Materials and rating criteria",
        (
            Worked(Topic.GROSS_SECTION, Depth.EVERY),
            Worked(Topic.MATERIALS, Depth.EVERY),
            Worked(Topic.REINFORCEMENT, Depth.EVERY),
            Worked(Topic.RATING_CRITERIA, Depth.EVERY),
        ),
        terse=True,
    ),
    ChapterPlan("Live load", (Worked(Topic.LIVE_LOAD_EFFECTS),), terse=True),
    ChapterPlan("Staged stresses", (Worked(Topic.STAGES),), terse=True),
    ChapterPlan(
        "Cracked sections, and the patch over time",
        (Worked(Topic.CRACKING), Worked(Topic.PATCH_LIFE)),
        terse=True,
    ),
    ChapterPlan(
        "Controlling sections, and other limit states",
        (
            Worked(Topic.CONTROLLING_STAGES, Depth.UNLESS_LOCATED),
            Worked(Topic.CONTROLLING_SECTION),
            Worked(Topic.OTHER_RATINGS, Depth.EVERY),
        ),
        terse=True,
    ),
    ChapterPlan(
        "Along the girder",
        (Worked(Topic.ALONG_THE_GIRDER, Depth.EVERY), Worked(Topic.DESIGN_CHECKS)),
        terse=True,
    ),
    ChapterPlan(
        "Ratings by vehicle",
        (Worked(Topic.RATINGS, Depth.CONTROLLING), Worked(Topic.DECISION, Depth.NONE)),
    ),
    ChapterPlan("Failed checks and warnings", (verdicts.list_verdicts,)),
    ChapterPlan("Method, conventions and limits", (basis.state_method,)),
)
