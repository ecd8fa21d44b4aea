"""A row of an inventory as a case: the base case, with some of its keys changed."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import Any

from calc.case.problems import CaseError, Problem
from calc.case.tables.inventory import REMOVED, InventoryRow


def overridden(base: dict[str, Any], row: InventoryRow) -> dict[str, Any]:
    """The bridge takes the row's name, unless a column names it. Raises `CaseError`."""
    data = copy.deepcopy(base)
    for path, value in [(("project", "bridge"), row.name), *sorted(row.changes, key=_in_order)]:
        _set(data, path, value)
    if isinstance(data["project"].get("assumed"), list):
        gone = [_dotted(base, path) for path, value in row.changes if value is REMOVED]
        kept = (
            key
            for key in data["project"]["assumed"]
            if not any(f"{key}.".startswith(f"{removed}.") for removed in gone)
        )
        data["project"]["assumed"] = [*kept]
    return data


def _in_order(change: tuple[tuple[str | int, ...], Any]) -> tuple[bool, list[int]]:
    """Items are added from the first, and then removed from the last."""
    path, value = change
    return value is REMOVED, [
        -part if value is REMOVED else part for part in path if isinstance(part, int)
    ]


def _dotted(base: dict[str, Any], path: Sequence[str | int]) -> str:
    parts = [str(part + 1) if isinstance(part, int) else part for part in path]
    if parts[0] == "location" and len(path) > 1:
        parts[1] = str(base["location"][path[1]]["name"])
    return ".".join(parts)


def _set(data: Any, path: Sequence[str | int], value: Any) -> None:
    for index, part in enumerate(path):
        if isinstance(part, int) and not isinstance(data, list):
            words = "is one value in the base case, so it has no items. Give the whole list."
            raise CaseError("", [Problem(str(path[index - 1]), words)])
        there = part < len(data) if isinstance(part, int) else part in data
        if index == len(path) - 1 and value is REMOVED and there:
            del data[part]
        if value is REMOVED and (index == len(path) - 1 or not there):
            return
        if isinstance(part, int) and part > len(data):
            words = f"has no item {len(data) + 1}, so it cannot have an item {part + 1}."
            raise CaseError("", [Problem(str(path[index - 1]), words)])
        if isinstance(part, int) and not there:
            data.append(None)
        if index == len(path) - 1:
            data[part] = value
        elif not there:
            data[part] = [] if isinstance(path[index + 1], int) else {}
        data = data[part]
