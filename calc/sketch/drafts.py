"""A location's damage and repair as the page edits them: the case's own tables, with each strand listed."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, TypeAlias

from calc.case.values.places import read_places, write_places

Data: TypeAlias = dict[str, Any]
Draft: TypeAlias = dict[str, Data]  # "damage" and "repair"
_STRANDS = {"damage": "severed", "repair": "spliced"}


def draft_of(location: Data) -> Draft:
    draft = {table: copy.deepcopy(location.get(table, {})) for table in _STRANDS}
    for table, key in _STRANDS.items():
        draft[table][key] = [*map(str, read_places(draft[table].get(key, [])))]
    return draft


def with_drafts(data: Data, drafts: Mapping[int, Draft]) -> Data:
    """The case with each draft in its location. What the draft did not change stays as it was typed."""
    locations = [
        _applied(table, drafts[index])
        if index in drafts and drafts[index] != draft_of(table)
        else table
        for index, table in enumerate(data["location"])
    ]
    return _keeping_assumed(data, locations)


def alone(data: Data, index: int) -> Data:
    """One location, without the chapters that it asks for."""
    kept = {
        key: value
        for key, value in data["location"][index].items()
        if key not in ("curves", "nonlinear")
    }
    if isinstance(frp := kept.get("repair", {}).get("frp"), dict):
        kept["repair"] = kept["repair"] | {"frp": frp | {"compare": False}}
    return data | {"location": [kept], "project": data["project"] | {"assumed": []}}


def _applied(location: Data, draft: Draft) -> Data:
    location = dict(location)
    for name, key in _STRANDS.items():
        table, before = dict(draft[name]), location.get(name, {}).get(key, [])
        with suppress(ValueError):  # which the case's own rules will report
            places = read_places(table.get(key, []))
            table[key] = before if places == read_places(before) else write_places(places)
        if not table.get(key):
            table.pop(key, None)
        if table and table != {"kind": "bottom"}:
            location[name] = table
        else:
            location.pop(name, None)
    return location


def _keeping_assumed(data: Data, locations: list[Data]) -> Data:
    """An assumed key that is gone passes its mark to the table that it was in, if that is still there."""
    project = data["project"]
    assumed = []
    for key in project.get("assumed", []):
        for before, after in zip(data["location"], locations, strict=True):
            start = f"location.{before['name']}."
            if key.casefold().startswith(start.casefold()) and before is not after:
                parts = key[len(start) :].lower().split(".")
                if (depth := _depth(after, parts)) < _depth(before, parts):
                    key = start + ".".join(parts[:depth]) if depth > 1 else ""
        assumed += [key] if bool(key) and key not in assumed else []
    return data | {
        "location": locations,
        "project": project | {"assumed": assumed} if "assumed" in project else project,
    }


def _depth(table: object, parts: list[str]) -> int:
    """How many parts of a dotted key are there."""
    if not (parts and isinstance(table, dict)):
        return 0
    found = {key.lower(): value for key, value in table.items()}
    return 1 + _depth(found[parts[0]], parts[1:]) if parts[0] in found else 0
