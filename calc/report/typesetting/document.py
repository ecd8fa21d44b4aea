"""From a ledger to the numbered chapters of a package."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count, groupby
from string import ascii_uppercase

from markupsafe import Markup

from calc.ledger import Source
from calc.ledger.blocks import Block, Figure, Items, Listing, Note, Panel, Table
from calc.ledger.entries import (
    Bundle,
    Certificate,
    Check,
    Entry,
    Finding,
    Input,
    Step,
)
from calc.ledger.storage.results import results
from calc.ledger.storage.stored import Results
from calc.ledger.text import listed
from calc.ledger.views import View
from calc.report.chapters.contents import Contents
from calc.report.chapters.findings import state_findings
from calc.report.chapters.form import rating_summary
from calc.report.depth import Arrangement, Chapter, Section, written
from calc.report.typesetting import lists
from calc.report.typesetting.bars import is_revised
from calc.report.typesetting.markup import Printer, anchor
from calc.report.typesetting.parts import (
    Barred,
    ChapterPart,
    FigurePart,
    FindingPart,
    Item,
    ItemsPart,
    LinesPart,
    NotePart,
    Part,
    SectionPart,
    StepPart,
)
from calc.report.typesetting.tables import Tables, lists_points
from calc.report.typesetting.twins import cells_of
from calc.report.typesetting.typeset import worked

_LINE = 48.0  # ems
Draw = Callable[[View, str], Markup]  # with a name for the figure


@dataclass(frozen=True)
class Document:
    summary: list[SectionPart]  # the findings
    ratings: list[SectionPart]
    body: list[ChapterPart]
    appendices: list[ChapterPart]
    references: list[Source]
    symbols: list[lists.IndexEntry]
    printer: Printer


def compose(contents: Contents, draw: Draw) -> Document:
    return _Composer(contents, draw).document()


def _with_lines(blocks: Sequence[Block]) -> set[str]:
    """The ids that a listing or a certificate will work out."""
    listed = (entry for block in blocks if isinstance(block, Listing) for entry in block.entries)
    summed = (
        entry for block in blocks if isinstance(block, Certificate) for entry in block.results
    )
    return {entry.id for entry in (*listed, *(entry for entry in summed if entry.formula))}


class _Composer:
    """Steps, tables and figures share one run of numbers in each chapter, as in "(4-12)".

    What is folded away comes last in its chapter, so the short package has the same numbers with no gaps.
    """

    def __init__(self, contents: Contents, draw: Draw) -> None:
        self.contents, self.ledger, self.draw = contents, contents.ledger, draw
        ledger, arranged = contents.ledger, Arrangement(contents)
        self.body, self.appendices, self.printer = (
            arranged.body,
            arranged.appendices,
            arranged.printer,
        )
        sections = (own for chapter in (*self.body, *self.appendices) for own in chapter.sections)
        blocks = [block for section in sections for block in section.blocks]
        placed = {block.id for block in blocks if isinstance(block, Entry)}
        homeless = set(ledger) - placed - set(arranged.twins.ids)
        homeless -= {id for id, entry in ledger.items() if isinstance(entry, Bundle)}
        self.working = Tables(self.printer, homeless, _with_lines(blocks))
        self.gathering = Tables(self.printer)
        self.tables = self.working
        self.places: dict[str, lists.Place] = {}
        self.chapter, self.count = Chapter("", []), 0
        self.number, self.section = "", Section("", [])
        self.stored = Results.read(results(ledger))
        self.revised = ledger.revised
        self.keys: set[str] = set()
        self.figures = count(1)

    def document(self) -> Document:
        body = [*map(self._chapter, self.body, map(str, count(1)))]
        appendices = [*map(self._chapter, self.appendices, ascii_uppercase)]
        findings, form = (
            self._chapter(Chapter("", written(write, self.contents)), "").sections
            for write in (state_findings, rating_summary)
        )
        assert not self.working.homeless, f"never printed: {sorted(self.working.homeless)}"
        symbols = lists.symbol_index(self.ledger, self.places)
        references = lists.references(self.ledger)
        return Document(findings, form, body, appendices, references, symbols, self.printer)

    def _inputs(self, entries: list[Input]) -> Item:
        """Here each row has its own revision bar."""
        table = lists.input_table(entries, self.printer, self.revised)
        return replace(self._item(table, [entry.id for entry in entries]), revised=False)

    def _item(self, part: Part, ids: Sequence[str]) -> Item:
        """Its key is the first of its ids that no earlier part has taken."""
        repeats = (f"{ids[0]} again{f' {n}' * (n > 1)}" for n in count(1))
        key = next(id for id in chain(ids, repeats) if id not in self.keys)
        self.keys.add(key)
        signature = hashlib.sha256("".join(map(self.stored.signature, ids)).encode()).hexdigest()[
            :10
        ]
        return Item(part, key, signature, not self.revised.isdisjoint(ids))

    def _chapter(self, chapter: Chapter, number: str) -> ChapterPart:
        self.chapter, self.number, self.count = chapter, number, 0
        sections = []
        for index, section in enumerate(chapter.sections, 1):
            # A laboratory's results are at home on the findings sheet.
            self.tables = self.gathering if section.gathered and number else self.working
            self.section, scopes = section, [*dict.fromkeys(section.scopes)]
            scope = "; ".join(scopes) if any("," in own for own in scopes) else listed(scopes)
            title = ": ".join(filter(None, (scope, section.title)))
            label = f"{number}.{index}" if number else ""
            sections.append(SectionPart(label, title, [*self._parts(section)], section.folded))
        return ChapterPart(number, chapter.title, sections)

    def _parts(self, section: Section) -> Iterator[Part | Item | Barred]:
        for kind, run in groupby(section.blocks, type):
            alike = list(run)
            if kind is Input and section.gathered:
                yield self._inputs([block for block in alike if isinstance(block, Input)])
                continue
            for blocks in [alike] if kind in (Check, Input) else ([block] for block in alike):
                ids = [
                    block.id for block in blocks if isinstance(block, Entry | Check | Certificate)
                ]
                ids += [block.certificate.id for block in blocks if isinstance(block, Panel)]
                shown = (cell.id for block in blocks for cell in cells_of(block))
                ids += sorted(shown, key=lambda id: id not in self.tables.homeless)
                part = self._joined(blocks) if kind in (Check, Input) else self._part(blocks[0])
                if ids and not section.gathered:
                    yield self._item(part, ids)
                elif self.revised and any(is_revised(own, section, self.revised) for own in blocks):
                    yield Barred(part)
                else:
                    yield part

    def _joined(self, blocks: list[Block]) -> Part:
        if checks := [block for block in blocks if isinstance(block, Check)]:
            return self.tables.checks(checks, self._number(), on_summary=self.section.gathered)
        entries = [block for block in blocks if isinstance(block, Input)]
        number, (first, *others) = self._number(*entries), map(self.tables.line, entries)
        return LinesPart("", "", [replace(first, number=number, half=False), *others])

    def _number(self, *indexed: Entry) -> str:
        if not self.number:
            return ""
        self.count += 1
        number = f"({self.number}-{self.count})"
        self.places |= {entry.id: lists.Place(number, self.section.folded) for entry in indexed}
        return number

    def _part(self, block: Block) -> Part:
        text = self.printer.text
        match block:
            case Step() if self.chapter.terse:
                line = replace(self.tables.line(block), number=self._number(block), half=False)
                return LinesPart("", "", [line])
            case Step():
                math = worked(block, block.formula, self.printer)
                return StepPart(
                    anchor(block.id),
                    self._number(block),
                    block.title,
                    block.cite.brief,
                    math,
                    math.width < _LINE,
                )
            case Finding():
                cite = block.cite.brief if block.cite else ""
                return FindingPart(
                    anchor(block.id),
                    self._number(),
                    block.title,
                    cite,
                    block.label or block.value,
                    text(block.rule),
                )
            case Certificate():
                results = () if lists_points(block) else block.results
                return self.tables.certificate(block, self._number(*results))
            case Listing():
                self.tables.homeless.difference_update(entry.id for entry in block.entries)
                lines = [self.tables.line(entry, cite=block.cited) for entry in block.entries]
                return LinesPart(self._number() if block.title else "", block.title, lines)
            case Panel():
                return self.tables.panel(block, self._number())
            case Table():
                return self.tables.table(block, self._number() if block.title else "")
            case Figure():
                name = f"figure{next(self.figures)}"
                return FigurePart(
                    self._number(), text(block.caption), lambda: self.draw(block.view(), name)
                )
            case Note():
                return NotePart(text(block.text), block.tone)
            case Items():
                return ItemsPart([text(item) for item in block.items])
        raise TypeError(f"{block!r} cannot be printed")
