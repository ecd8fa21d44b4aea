"""What the templates lay out. Every number here is already text: templates do no arithmetic."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, TypeAlias

from markupsafe import Markup

from calc.report.typesetting.typeset import Worked
from calc.report.typesetting.widths import shares

EMPTY = Markup()


@dataclass(frozen=True)
class StepPart:
    kind: ClassVar[str] = "step"
    anchor: str
    number: str
    title: str
    cite: str
    math: Worked
    one_line: bool


@dataclass(frozen=True)
class PrintedLine:
    """A short result on one line, or on half of one."""

    anchor: str
    title: str
    cite: str
    math: Worked
    half: bool = False
    number: str = ""


@dataclass
class LinesPart:
    kind: ClassVar[str] = "lines"
    number: str
    title: str
    lines: list[PrintedLine]


@dataclass(frozen=True)
class PrintedCell:
    """A table's cell."""

    html: Markup
    style: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class TablePart:
    kind: ClassVar[str] = "table"
    title: Markup
    head: list[PrintedCell]
    rows: list[list[PrintedCell]]
    number: str = ""
    anchor: str = ""
    cite: str = ""
    style: str = ""
    legend: Markup = EMPTY
    lines: list[PrintedLine] = field(default_factory=list)
    more: list[TablePart] = field(default_factory=list)  # the rest of one that is too wide

    @cached_property
    def widths(self) -> list[float]:
        """Of its columns, in percent; or none, which leaves them to the layout."""
        styles = self.style.split()
        columns = [
            [
                (str(cell.html), not row or "w" in cell.style.split())
                for row, cell in enumerate(column)
            ]
            for column in zip(self.head, *self.rows, strict=True)
        ]
        if "sides" in styles:
            columns[0] = [(words, False) for words, _ in columns[0]]
        size, padding = (7.4, 5.0) if "dense" in styles else (8.3, 11.0)
        return (
            []
            if "inputs" in styles
            else shares(columns, size, padding, 0.55 if "narrow" in styles else 1)
        )


@dataclass(frozen=True)
class FigurePart:
    kind: ClassVar[str] = "figure"
    number: str
    caption: Markup
    draw: Callable[[], Markup]

    @cached_property
    def svg(self) -> Markup:
        """A figure that is folded away is drawn only if a page asks for it."""
        return self.draw()


@dataclass(frozen=True)
class NotePart:
    kind: ClassVar[str] = "note"
    html: Markup
    tone: str = "plain"


@dataclass(frozen=True)
class ItemsPart:
    kind: ClassVar[str] = "items"
    items: list[Markup]


@dataclass(frozen=True)
class FindingPart:
    kind: ClassVar[str] = "finding"
    anchor: str
    number: str
    title: str
    cite: str
    verdict: str
    rule: Markup


Part: TypeAlias = StepPart | LinesPart | TablePart | FigurePart | NotePart | ItemsPart | FindingPart


@dataclass(frozen=True)
class Item:
    """A part that a checker can mark. `signature` changes with its formulas and values."""

    kind: ClassVar[str] = "item"
    part: Part
    key: str
    signature: str
    revised: bool


@dataclass(frozen=True)
class Barred:
    """Any other part that a revision has changed."""

    kind: ClassVar[str] = "barred"
    part: Part


@dataclass
class SectionPart:
    number: str
    title: str
    parts: list[Part | Item | Barred]
    folded: bool = False


@dataclass
class ChapterPart:
    number: str
    title: str
    sections: list[SectionPart]

    @property
    def folded(self) -> list[SectionPart]:
        return [section for section in self.sections if section.folded]
