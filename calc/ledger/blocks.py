"""What a study writes beside its values: titled calculations, and the blocks that they hold."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

from calc.ledger.entries import Certificate, Check, Entry
from calc.ledger.record import record
from calc.ledger.terms import Number
from calc.ledger.text import Text
from calc.ledger.topics import Topic
from calc.ledger.views import View

Cell: TypeAlias = Entry | Number | Text | Check | str | None


@dataclass(frozen=True)
class Heading:
    """A column's heading. With a `unit`, the unit is printed here and not in each cell.

    Compared by value, so that a table that two locations share is printed once.
    """

    text: str | Text
    unit: str | None = None
    decimals: int | None = None  # for a reported rating, which is rounded down

    @property
    def words(self) -> str:
        return self.text if isinstance(self.text, str) else self.text.plain()


@record
class Row:
    cells: tuple[Cell, ...]
    strong: bool = False
    unit: str = ""  # of all its cells, which its first cell then names


@record
class Table:
    """Cells that were made with `Sheet.cell` are at home here, and the table prints their formulas.

    Any other entry in a cell is a link to its own step.
    """

    title: str
    headings: tuple[Heading, ...]
    rows: tuple[Row, ...]
    worked: bool = True  # or else its formulas are too plain to print


@record
class Figure:
    """`view` works out what to draw, and is called only if the figure is drawn."""

    caption: Text
    view: Callable[[], View]


@dataclass(frozen=True)
class Note:
    """Compared by value, so that a section holds a warning once."""

    text: Text
    tone: Literal["plain", "warning", "decision"] = "plain"


@record
class Items:
    """A list of sentences."""

    items: tuple[Text, ...]


@record
class Listing:
    """Minor steps, each worked on one line."""

    title: str
    entries: tuple[Entry, ...]
    cited: bool = False


@record
class Panel:
    """Some columns and rows of a certificate that is too large to print whole."""

    title: str
    certificate: Certificate
    columns: tuple[str, ...]
    rows: tuple[int, ...]
    strong: tuple[int, ...] = ()
    worked: tuple[str, ...] = ()  # the columns that a checker can work from the others


Block: TypeAlias = Panel | Listing | Entry | Certificate | Check | Table | Figure | Note | Items


@dataclass(eq=False)
class Calculation:
    """A titled run of blocks, with no page of its own."""

    title: str
    blocks: list[Block] = field(default_factory=list)
    supporting: bool = False  # it only backs up what another calculation reports


@dataclass(eq=False)
class Subject:
    """The calculations on one topic, for one location or girder and one of its states."""

    topic: Topic
    scope: str  # the location or the girder; empty for the whole bridge
    title: str  # the state, or whatever else tells it from others of its topic
    calculations: list[Calculation] = field(default_factory=list)


@dataclass(frozen=True)
class Project:
    """What the cover and the title block say."""

    bridge: str = ""
    title: str = ""
    owner: str = ""
    job: str = ""
    by: str = ""
    checked: str = ""
    date: str = ""
    revision: str = ""
    fingerprint: str = ""
    revision_note: str = ""


class CaseFile(NamedTuple):
    name: str
    text: str
    tests: dict[str, dict[str, Any]] | None = (
        None  # the units and points in each table that it names
    )


class Photograph(NamedTuple):
    file: str
    caption: str

    @property
    def id(self) -> str:
        return f"photograph {self.file}"


class Change(NamedTuple):
    what: str
    old: str
    new: str


class Revision(NamedTuple):
    """One issue of a package. Only the latest keeps what changed."""

    label: str
    date: str
    fingerprint: str
    note: str
    changes: tuple[Change, ...] = ()
    ids: tuple[str, ...] = ()
