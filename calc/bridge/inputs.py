"""The case's keys as ledger entries. A default enters the ledger when it is first used."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from calc.case import Case
from calc.case.fields import CaseTable
from calc.case.keys import Setting, covers, settings
from calc.case.plans import Changed
from calc.case.values.places import Place, write_places
from calc.case.values.unknown import Presumed
from calc.ledger import Input, Ledger
from calc.ledger.entries import Status
from calc.ledger.record import record

_NOT_INPUTS = ("format", "project", "inspection", "photo")
# Defaults that follow from other keys of a girder, so that each type has its own.
_BY_TYPE = tuple(
    f"strands.{key}" for key in ("jacking", "relaxation", "rows", "draped", "hold_down")
)


@record
class Inputs:
    ledger: Ledger
    settings: dict[str, Setting]
    assumed: tuple[str, ...]
    prefix: str = ""

    @classmethod
    def recorded(
        cls, ledger: Ledger, table: CaseTable, path: str = "", assumed: Iterable[str] = ()
    ) -> Inputs:
        """Of a whole case, or of one table of it at `path`."""
        found = {
            setting.name: setting
            for setting in settings(table, path)
            if setting.name.split(".")[0] not in _NOT_INPUTS
            and not re.fullmatch(r"location\.[^.]*\.name", setting.name)
        }
        given = cls(ledger, found, tuple(assumed))
        for setting in found.values():
            if setting.given:
                given._record(setting, "given")
        return given

    def as_changed(self, changed: Changed, tables: Iterable[str], home: str = "") -> Inputs:
        """The plain keys of some tables then lead to those that replace them. `home` starts the
        names of a girder type's own defaults.
        """
        found = dict(self.settings)
        for table in tables:
            found = {name: own for name, own in found.items() if not covers(table, name)}
            for setting in settings(getattr(changed.case, table), f"{table}."):
                in_file = self.settings.get(changed.key(setting.name))
                own = setting
                if setting.given and in_file and in_file.given:
                    own = in_file
                elif home and setting.name.startswith(_BY_TYPE):
                    own = replace(setting, name=f"{home}.{setting.name}")
                found[setting.name] = own
        return replace(self, settings=found)

    def each(self, key: str, count: int) -> list[Input]:
        """Of a key that has one value for all, or a list."""
        if self.is_list(key):
            return [self[f"{key}.{number}"] for number in range(1, count + 1)]
        return [self[key]] * count

    def is_list(self, key: str) -> bool:
        return f"{self.prefix}{key}.1" in self.settings

    def under(self, table: str) -> Inputs:
        return replace(self, prefix=f"{self.prefix}{table}.")

    def has(self, key: str) -> bool:
        """Whether the file gives this key."""
        setting = self.settings.get(self.prefix + key) or self.settings.get(f"{self.prefix}{key}.1")
        return setting is not None and setting.given

    def __getitem__(self, key: str) -> Input:
        return self.otherwise(key, self.settings[self.prefix + key].value)

    def within(self, table: str) -> list[Input]:
        """Every key that the file gives in a table."""
        path = (self.prefix + table).rstrip(".")
        names = (name for name, key in self.settings.items() if key.given and covers(path, name))
        return [self[name.removeprefix(self.prefix)] for name in names]

    def geometry(self, *tables: str) -> tuple[Input, ...]:
        """The keys of tables that are read as bare numbers, and so may decide what is calculated."""
        found = tuple(entry for table in tables for entry in self.within(table))
        for entry in found:
            entry.steers = True
        return found

    def otherwise(self, key: str, default: Any) -> Input:
        """The key, with a default that depends on the rest of the case."""
        setting = self.settings[self.prefix + key]
        if (id := _id(setting.name)) in self.ledger:
            return self.ledger[id]  # type: ignore[return-value]
        return self._record(replace(setting, value=default), "default")

    def left_to(self, key: str, rule: str, title: str = "") -> None:
        """List as a default that a rule stands in for a key, or for a whole table with a `title`."""
        name = self.prefix + key
        if f"{_id(name)}_rule" in self.ledger:
            return
        entry = Input(f"{_id(name)}_rule", "", title or self.settings[name].key.title, rule, "")
        entry.status, entry.key, entry.steers = "default", name, True
        self.ledger.record(entry)

    def _record(self, setting: Setting, status: Status) -> Input:
        value = _plain(setting.value)
        unit = "" if isinstance(value, str) else setting.key.unit
        symbol = "" if isinstance(value, str) else setting.key.symbol
        entry = Input(_id(setting.name), symbol, setting.key.title, value, unit)
        assumed = status == "given" and any(covers(key, setting.name) for key in self.assumed)
        assumed = assumed or isinstance(setting.value, Presumed)
        entry.status = "assumed" if assumed else status
        entry.key, entry.typed = setting.name, getattr(setting.value, "typed", "")
        entry.steers = not isinstance(value, float) or value == 0
        return self.ledger.record(entry)


def _id(key: str) -> str:
    return key.removeprefix("location.")


def _plain(value: Any) -> float | str | bool:
    if isinstance(value, str | bool):
        return value
    if not isinstance(value, tuple):
        return float(value)
    if value and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    if all(isinstance(item, Place) for item in value):
        return "; ".join(write_places(value)) or "none"
    return " ".join(f"({x:.10g}, {y:.10g})" for x, y in value)


def fingerprint(case: Case) -> str:
    """Twelve digits that change with any engineering input, but not with comments or layout."""
    inputs = (
        setting
        for setting in settings(case)
        if setting.given and setting.name.split(".")[0] not in _NOT_INPUTS
    )
    lines = sorted(f"{entry.name}={_canonical(_plain(entry.value))}" for entry in inputs)
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]


def _canonical(value: float | str | bool) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)
