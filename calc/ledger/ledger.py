"""The ledger: every value of one calculation, by id, and the blocks that work them out."""

from __future__ import annotations

import difflib
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import TypeVar

from calc.ledger.blocks import CaseFile, Photograph, Project, Revision, Subject
from calc.ledger.entries import Caution, Certificate, Check, Entry, Input, Status
from calc.ledger.topics import Topic
from calc.ledger.units import System

E = TypeVar("E", bound=Entry)


class Ledger(Mapping[str, Entry]):
    def __init__(self, project: Project | None = None, system: System = "US") -> None:
        self.project = project or Project()
        self.system: System = system
        self.source: CaseFile | None = None
        self.photographs: list[Photograph] = []
        self.revisions: list[Revision] = []
        self.checks: dict[str, Check] = {}
        self.certificates: dict[str, Certificate] = {}
        self.warnings: list[Caution] = []
        self.subjects: dict[tuple[Topic, str, str], Subject] = {}
        self._entries: dict[str, Entry] = {}

    def __getitem__(self, id: str) -> Entry:
        if id in self._entries:
            return self._entries[id]
        near = difflib.get_close_matches(id, self._entries, n=3)
        raise KeyError(
            f"no value {id!r}" + (f"; the nearest are {', '.join(near)}" if near else "")
        )

    @property
    def revised(self) -> frozenset[str]:
        """The ids that the latest revision changed."""
        return frozenset(self.revisions[-1].ids if self.revisions else ())

    def find(self, id: str) -> Entry | None:
        return self._entries.get(id)

    def find_cell(self, id: str) -> Entry | None:
        """A cell of a certificate, by the certificate's id, the column's and the row's label."""
        for table in self.certificates.values():
            column, _, row = id.removeprefix(f"{table.id}.").partition(".")
            if (
                id.startswith(table.id)
                and row in table.rows
                and any(own.id == column for own in table.columns)
            ):
                return table.cell(column, table.rows.index(row))
        return None

    def __contains__(self, id: object) -> bool:
        return id in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def record(self, entry: E) -> E:
        if entry.id in self._entries:
            raise ValueError(f"{entry.id} is already in the ledger")
        self._entries[entry.id] = entry
        return entry

    def subject(self, topic: Topic, scope: str, title: str) -> Subject:
        return self.subjects.setdefault((topic, scope, title), Subject(topic, scope, title))

    def since(self, count: int) -> list[Entry]:
        """What was recorded after the ledger held so many."""
        return [*islice(reversed(self._entries.values()), len(self) - count)][::-1]

    def inputs(self, *statuses: Status) -> list[Input]:
        found = (entry for entry in self._entries.values() if isinstance(entry, Input))
        return [entry for entry in found if entry.status in statuses]

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks.values() if not check.ok]
