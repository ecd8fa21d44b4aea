"""Where an equation or a number comes from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property


@dataclass(frozen=True)
class Source:
    """A document. `short` heads a citation, and `reference` goes in the list of references."""

    short: str
    edition: str
    reference: str

    def article(self, number: str) -> Citation:
        return Citation(self, f"§{number}" if self.short[-1].isdigit() else number)

    def eq(self, number: str) -> Citation:
        return Citation(self, f"Eq. {number}")

    def table(self, number: str) -> Citation:
        return Citation(self, f"Table {number}")

    @property
    def whole(self) -> Citation:
        return Citation(self, "")


@dataclass(frozen=True)
class Citation:
    source: Source
    place: str
    confirmed: bool = True

    @property
    def recalled(self) -> Citation:
        """The same place, marked † because no copy or open implementation confirmed it."""
        return replace(self, confirmed=False)

    @property
    def brief(self) -> str:
        return self._joined(self.source.short)

    def __str__(self) -> str:
        return self._full

    @cached_property
    def _full(self) -> str:
        edition = self.source.edition
        return self._joined(f"{self.source.short} ({edition})" if edition else self.source.short)

    def _joined(self, document: str) -> str:
        return " ".join(filter(None, (document, self.place, "" if self.confirmed else "†")))


DEFINITION = Source("By definition", "", "").whole
