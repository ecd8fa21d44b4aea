"""Changing a case file's values, and keeping its comments and its order."""

from __future__ import annotations

from collections.abc import MutableMapping
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable

from calc.case.load import as_toml, data_of
from calc.case.problems import CaseError, Problem

_OWN_HEADING = ("damage", "repair")


def rewritten(text: str, data: dict[str, Any], source: str) -> str:
    """The `text`, with only those values changed that differ from `data`."""
    old, crlf = data_of(text, source), "\r\n" in text
    try:
        document = tomlkit.parse(as_toml(text).replace("\r\n", "\n"))
        _merge(document, old, data, top=True)
        new = tomlkit.dumps(document).replace("\n", "\r\n" if crlf else "\n")
        if data_of(new, source) == data:
            return new
    except (TOMLKitError, CaseError):
        pass
    words = (
        "was not saved, because its tables are laid out in a way that cannot be changed safely. "
        "Keep each table's keys together."
    )
    raise CaseError(source, [Problem("", words)])


def _merge(
    table: MutableMapping[str, Any], old: dict[str, Any], new: dict[str, Any], top: bool = False
) -> None:
    spelled = {key.casefold(): key for key in table}
    for name in old.keys() - new.keys():
        del table[spelled[name.casefold()]]
    for name, value in new.items():
        key, was = spelled.get(name.casefold(), name), old.get(name)
        if name in old and value == was:
            continue
        if isinstance(value, dict) and isinstance(was, dict):
            _merge(table[key], was, value)
        elif _are_tables(value) and _are_tables(was) and len(value) == len(was or ()):
            for parts in zip(table[key], was or (), value, strict=True):
                _merge(*parts)
        elif (
            isinstance(value, dict)
            and (top or name in _OWN_HEADING)
            and not isinstance(table, InlineTable)
        ):
            headed = tomlkit.table()
            headed.update({inner: _inline(item) for inner, item in value.items()})
            table[key] = headed.add(tomlkit.nl())
        else:
            table[key] = value if isinstance(table.get(key), AoT) else _inline(value)


def _are_tables(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _inline(value: Any) -> Any:
    return tomlkit.value(spelled(value))


def spelled(value: Any) -> str:
    """As TOML, on one line."""
    if isinstance(value, dict):
        pairs = (f"{tomlkit.key(key).as_string()} = {spelled(item)}" for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(spelled, value))}]"
    return str(tomlkit.item(value).as_string())
