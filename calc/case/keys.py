"""Every key of a case by its dotted name, whether the file gives it or not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, get_args

from calc.case.fields import CaseTable, Key
from calc.case.model import LocationTable
from calc.case.structure import FramingTable, GirderTypeTable
from calc.ledger.record import record


@record
class Setting:
    name: str  # such as "strands.rows.2.height" or "location.G3.at"
    key: Key
    value: Any
    given: bool


def settings(table: CaseTable, path: str = "", number: int = 0) -> Iterator[Setting]:
    """Items of a list count from 1, and carry their number in their symbol and title."""
    for name, field in type(table).model_fields.items():
        value, dotted = getattr(table, name, None), f"{path}{name}"
        given = name in table.model_fields_set
        if isinstance(value, CaseTable):
            yield from settings(value, f"{dotted}.", number)
        elif isinstance(value, list):
            for index, item in enumerate(value, 1):
                if isinstance(item, LocationTable):
                    yield from settings(item, f"{dotted}.{getattr(item, 'name', index)}.")
                elif isinstance(item, GirderTypeTable | FramingTable):
                    yield from settings(item, f"{dotted}.{index}.")
                elif isinstance(item, CaseTable):
                    yield from settings(item, f"{dotted}.{index}.", index)
                elif field.metadata and isinstance(key := field.metadata[0], Key):
                    key = _of_each(_numbered(key, number) if number else key, index)
                    yield Setting(f"{dotted}.{index}", key, item, given)
                else:
                    key = get_args(get_args(field.annotation)[0])[1]
                    yield Setting(f"{dotted}.{index}", _numbered(key, index), item, given)
        elif field.metadata and isinstance(key := field.metadata[0], Key):
            yield Setting(dotted, _numbered(key, number) if number else key, value, given)


def _numbered(key: Key, number: int) -> Key:
    symbol = key.symbol and f"{key.symbol}{'' if '_' in key.symbol else '_'}{number}"
    return replace(key, symbol=symbol, title=f"{key.title} {number}")


def _of_each(key: Key, number: int) -> Key:
    names = {"side": ("left", "right"), "end": ("first end", "second end")}.get(key.each)
    words = names[number - 1] if names else f"{key.each} {number}"
    mark = "LR"[number - 1] if key.each == "side" else number
    symbol = key.symbol and f"{key.symbol}{',' if '_' in key.symbol else '_'}{mark}"
    return replace(key, symbol=symbol, title=f"{key.title}, {words}")


def covers(prefix: str, name: str) -> bool:
    """Whether a key, or the table `prefix`, takes in the key `name`."""
    return name == prefix or name.startswith(f"{prefix}.")
