"""The chapters of a package: each calculation in its place, and printed or folded away."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field

from calc.ledger import Sheet, Topic
from calc.ledger.blocks import Block, Calculation, Panel, Subject
from calc.ledger.citation import DEFINITION
from calc.ledger.entries import Alias, Certificate, FindingAlias
from calc.ledger.text import uncapitalized
from calc.report.chapters.contents import Contents, is_about, state_of
from calc.report.outline import APPENDICES, BODY, MENDED, ChapterPlan, Depth, Worked, Writer
from calc.report.typesetting.markup import Printer
from calc.report.typesetting.twins import Twins, cells_of
from calc.studies.repair.state import State

# The state that is worked, where several could be.
_STATES = State.DAMAGED, None, State.REPAIRED, State.PATCHED, State.UNDAMAGED, State.LOWER_BOUND


@dataclass(eq=False)
class Section:
    title: str
    blocks: list[Block]
    scopes: list[str] = field(default_factory=list)
    folded: bool = False
    gathered: bool = False  # it repeats values that are worked elsewhere


@dataclass(eq=False)
class Chapter:
    title: str
    sections: list[Section]  # those that are folded come last
    terse: bool = False

    @property
    def is_folded(self) -> bool:
        return all(section.folded for section in self.sections)


def written(write: Writer, contents: Contents) -> list[Section]:
    subject = Subject(Topic.RECOMMENDATION, "", "")
    write(Sheet(contents.ledger, subject), contents)
    return [
        Section(calculation.title, calculation.blocks, [], calculation.supporting, gathered=True)
        for calculation in subject.calculations
        if calculation.blocks
    ]


class Arrangement:
    """A chapter with nothing to print in the short package goes to the very end."""

    def __init__(self, contents: Contents) -> None:
        self.contents, self.twins = contents, Twins()
        self._order = [*dict.fromkeys(contents.scopes())]
        self._known: dict[Hashable, set[Hashable]] = defaultdict(set)  # the equations worked so far
        self._by_topic: dict[Topic, list[Subject]] = defaultdict(list)
        for subject in contents.ledger.subjects.values():
            self._by_topic[subject.topic].append(subject)
        body, appendices = ([*self._chapters(plans)] for plans in (BODY, APPENDICES))
        self.body = [chapter for chapter in body if not chapter.is_folded]
        self.appendices = [chapter for chapter in appendices if not chapter.is_folded]
        self.appendices += [chapter for chapter in (*body, *appendices) if chapter.is_folded]
        self.twins.ids |= {
            id: entry.original.id
            for id, entry in contents.ledger.items()
            if isinstance(entry, Alias | FindingAlias) and id not in self.twins.ids
        }
        self.printer = Printer(contents.ledger.system, self.twins.home)

    def _chapters(self, plans: Iterable[ChapterPlan]) -> Iterator[Chapter]:
        for plan in plans:
            sections = [
                section
                for part in plan.parts
                for section in (
                    self._worked(part) if isinstance(part, Worked) else written(part, self.contents)
                )
            ]
            if sections:
                sections.sort(key=lambda section: section.folded)
                yield Chapter(plan.title, sections, plan.terse)

    def _worked(self, part: Worked) -> list[Section]:
        """What two locations share is one section, under the ids of the first."""
        subjects = [
            subject
            for subject in self._by_topic[part.topic]
            if part.repaired in (None, is_about(subject, *MENDED))
        ]
        printed = self._printed(part, subjects)
        sections: dict[Calculation, Section] = {}
        in_order: list[Section] = []  # of the calculations that are printed
        for subject in subjects:
            for calculation in (own for own in subject.calculations if own.blocks):
                first = self.twins.first_of(subject, calculation)
                section = sections.setdefault(
                    first, Section(_title(subject, calculation), calculation.blocks, folded=True)
                )
                section.scopes += filter(None, [subject.scope])
                if calculation in printed:
                    section.folded = False
                    in_order.append(section)
        return [*dict.fromkeys([*in_order, *sections.values()])]

    def _printed(self, part: Worked, subjects: list[Subject]) -> set[Calculation]:
        if part.depth is Depth.NONE:
            return set()
        if part.depth is Depth.UNLESS_LOCATED:
            first = [own for subject in subjects[:1] for own in subject.calculations[:1]]
            return set() if self.contents.studies() else {*first}
        if part.depth is Depth.CONTROLLING:
            present = {subject.scope for subject in subjects if subject.calculations}
            every = self.contents.controlling_scopes()
            chosen = {next(filter(present.__contains__, scopes), None) for scopes in every}
            subjects = [subject for subject in subjects if subject.scope in chosen]
        printed = set()
        for subject in sorted(subjects, key=self._priority):
            for calculation in (own for own in subject.calculations if not own.supporting):
                if part.depth in (Depth.ONCE, Depth.ONCE_IN_ALL):
                    if is_about(subject, State.LOWER_BOUND):
                        continue
                    # An end has each of its states printed, as a subject with a title of its own.
                    title = (
                        subject.title if part.topic is Topic.GIRDER_END else "",
                        calculation.title,
                    )
                    kind = title if part.depth is Depth.ONCE else ""
                    known = self._known[
                        part.topic, kind, bool(part.repaired and self._strengthens(subject))
                    ]
                    methods = {"any", *_methods(calculation.blocks)}
                    if methods <= known or (known and is_about(subject, State.UNDAMAGED)):
                        continue
                    known |= methods
                printed.add(calculation)
        return printed

    def _priority(self, subject: Subject) -> tuple[int, int]:
        scope = subject.scope
        place = self._order.index(scope) if scope in self._order else len(self._order)
        return place if scope else -1, _STATES.index(state_of(subject.title))

    def _strengthens(self, subject: Subject) -> bool:
        """A repair that leaves the strength as it was is not worked as a calculation of its own."""
        study = next((s for s in self.contents.studies() if s.location.name == subject.scope), None)
        if not (study and (state := study.states.get(state_of(subject.title) or State.REPAIRED))):
            return True
        capacities = float(state.rating.capacity), float(study.found.rating.capacity)
        return bool(state.resistance.with_frp) or not math.isclose(*capacities, rel_tol=1e-3)


def _title(subject: Subject, calculation: Calculation) -> str:
    """As in "Flexural strength (damaged)"."""
    state, title = subject.title, calculation.title
    if not (state and title) or state.lower() in title.lower():
        return title or state
    if state_of(state):
        return f"{title} ({uncapitalized(state)})"
    return f"{state}. {title}"


def _methods(blocks: Iterable[Block]) -> Iterator[Hashable]:
    """The equations that some blocks apply."""
    for block in blocks:
        table = block.certificate if isinstance(block, Panel) else block
        columns = table.columns if isinstance(table, Certificate) else ()
        for made in (block, *columns, *cells_of(block)):
            formula = getattr(made, "formula", None)
            if formula and (equation := formula.equation).cite != DEFINITION:
                yield equation.title, equation.cite
