"""From a ledger to the numbered chapters of a package."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count, groupby

from markupsafe import Markup

from calc.ledger import Source
from calc.ledger.blocks import Block, Calculation, Figure, Items, Listing, Note, Panel, Table
from calc.ledger.entries import (
    Alias,
    Bundle,
    Certificate,
    Check,
    Entry,
    Finding,
    FindingAlias,
    Input,
    Step,
)
from calc.ledger.storage.results import results
from calc.ledger.storage.stored import Results
from calc.ledger.text import listed
from calc.ledger.views import View
from calc.report.chapters.front import front_sheets
from calc.report.outline import Chapter, chapters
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
from calc.report.typesetting.twins import cells_of, find_twins
from calc.report.typesetting.typeset import worked
from calc.studies.analysis import Analysis

_LINE = 48.0  # ems
Draw = Callable[[View], Markup]


@dataclass(frozen=True)
class Document:
    summary: list[SectionPart]
    ratings: list[SectionPart]
    chapters: list[ChapterPart]
    references: list[Source]
    symbols: list[lists.IndexEntry]
    printer: Printer


def compose(ledger: Analysis, draw: Draw) -> Document:
    return _Composer(ledger, draw).document()


def _with_lines(blocks: Sequence[Block]) -> set[str]:
    """The ids that a listing or a certificate will work out."""
    listed = (entry for block in blocks if isinstance(block, Listing) for entry in block.entries)
    summed = (
        entry for block in blocks if isinstance(block, Certificate) for entry in block.results
    )
    return {entry.id for entry in (*listed, *(entry for entry in summed if entry.formula))}


class _Composer:
    """Steps, tables and figures share one run of numbers in each chapter, as in "(4.12)"."""

    def __init__(self, ledger: Analysis, draw: Draw) -> None:
        self.ledger, self.draw = ledger, draw
        self.chapters, self.front = chapters(ledger), front_sheets(ledger)
        self.twins = find_twins(self.chapters)
        self.twins.ids |= {
            id: entry.original.id
            for id, entry in ledger.items()
            if isinstance(entry, Alias | FindingAlias) and id not in self.twins.ids
        }
        self.printer = Printer(ledger.system, self.twins.home)
        sections = (section for chapter in self.chapters for section in chapter.sections)
        blocks = [block for section in sections for block in section.blocks]
        placed = {block.id for block in blocks if isinstance(block, Entry)}
        self.typed = ledger.inputs("given", "assumed", "default")
        homeless = set(ledger) - placed - {entry.id for entry in self.typed} - set(self.twins.ids)
        homeless -= {id for id, entry in ledger.items() if isinstance(entry, Bundle)}
        self.tables = Tables(self.printer, homeless, _with_lines(blocks))
        self.printed: dict[int, tuple[ChapterPart, SectionPart]] = {}
        self.places: dict[str, str] = {}
        self.chapter, self.count = "", 0
        self.stored = Results.read(results(ledger))
        self.revised = ledger.revised
        self.keys: set[str] = set()

    def document(self) -> Document:
        basis = self._chapter(self.front.basis, "1")
        defaults = self._inputs(
            sorted(self.ledger.inputs("default"), key=lambda entry: entry.key), marked=False
        )
        basis.sections.append(
            SectionPart(f"1.{len(basis.sections) + 1}", "Defaults used", [defaults])
        )
        inputs = (
            SectionPart(f"2.{number}", title, [self._inputs(entries, marked=True)])
            for number, (title, entries) in enumerate(lists.by_table(self.ledger), 1)
        )
        chapters = [basis, ChapterPart("2", "Inputs", list(inputs))]
        self.places |= {
            entry.id: "§1" if entry.status == "default" else "§2" for entry in self.typed
        }
        for chapter in self.chapters:
            if (shared := self._shared_whole(chapter)) is not None:
                shared.scopes.append(chapter.scope)
            else:
                chapters.append(self._chapter(chapter, str(len(chapters) + 1)))
        summary, ratings = (self._chapter(sheet, "").sections for sheet in self.front[:2])
        assert not self.tables.homeless, f"never printed: {sorted(self.tables.homeless)}"
        symbols = lists.symbol_index(self.ledger, self.places)
        return Document(
            summary, ratings, chapters, lists.references(self.ledger), symbols, self.printer
        )

    def _inputs(self, entries: list[Input], marked: bool) -> Item:
        """Here each row has its own revision bar."""
        table = lists.input_table(entries, self.printer, marked, self.revised)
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

    def _shared_whole(self, chapter: Chapter) -> ChapterPart | None:
        """The printed chapter that holds all of this one, and nothing else."""
        originals = [self.twins.of(section) for section in chapter.sections]
        if None in originals:
            return None
        first, *others = (self.printed[id(original)][0] for original in originals)
        whole = all(other is first for other in others) and len(first.sections) == len(originals)
        return first if whole else None

    def _chapter(self, chapter: Chapter, number: str) -> ChapterPart:
        self.chapter, self.count = number, 0
        part = ChapterPart(number, chapter.title, [], [chapter.scope] if chapter.scope else [])
        for index, section in enumerate(chapter.sections, 1):
            made = SectionPart(
                f"{number}.{index}" if number else "",
                section.title,
                [*self._parts(section, chapter)],
            )
            part.sections.append(made)
            self.printed[id(section)] = part, made
        return part

    def _parts(self, section: Calculation, owner: Chapter) -> Iterator[Part | Item | Barred]:
        if original := self.twins.of(section):
            chapter, same = self.printed[id(original)]
            pointer = Markup('The same as for {0}: see <a href="#s{1}">section {1}</a>.')
            yield NotePart(pointer.format(listed(chapter.scopes), same.number), "pointer")
            return
        for kind, run in groupby(section.blocks, type):
            alike = list(run)
            for blocks in [alike] if kind in (Check, Input) else ([block] for block in alike):
                ids = [
                    block.id for block in blocks if isinstance(block, Entry | Check | Certificate)
                ]
                ids += [block.certificate.id for block in blocks if isinstance(block, Panel)]
                shown = (cell.id for block in blocks for cell in cells_of(block))
                ids += sorted(shown, key=lambda id: id not in self.tables.homeless)
                part = self._joined(blocks) if kind in (Check, Input) else self._part(blocks[0])
                if ids and self.chapter:
                    yield self._item(part, ids)
                elif any(is_revised(block, section, owner, self.revised) for block in blocks):
                    yield Barred(part)
                else:
                    yield part

    def _joined(self, blocks: list[Block]) -> Part:
        if checks := [block for block in blocks if isinstance(block, Check)]:
            return self.tables.checks(checks, self._number(), on_summary=not self.chapter)
        entries = [block for block in blocks if isinstance(block, Input)]
        return LinesPart(
            self._number(*entries),
            "From the code or the catalog",
            [*map(self.tables.line, entries)],
        )

    def _number(self, *indexed: Entry) -> str:
        if not self.chapter:
            return ""
        self.count += 1
        number = f"({self.chapter}-{self.count})"
        self.places |= {entry.id: number for entry in indexed}
        return number

    def _part(self, block: Block) -> Part:
        text = self.printer.text
        match block:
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
                return self.tables.table(block, self._number())
            case Figure():
                return FigurePart(self._number(), text(block.caption), self.draw(block.view()))
            case Note():
                return NotePart(text(block.text), block.tone)
            case Items():
                return ItemsPart([text(item) for item in block.items])
        raise TypeError(f"{block!r} cannot be printed")
