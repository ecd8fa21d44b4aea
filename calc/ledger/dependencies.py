"""The entries that a solver's result comes from, derived from the typed values that it was given."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from types import MappingProxyType
from typing import Any

from calc.ledger.entries import Entry
from calc.ledger.terms import Term, leaves

CONTEXT = MappingProxyType({"context": True})
"""Metadata for a field that a record refers to, but is not made from."""

_BARE = {"bool", "float", "int", "str"}  # the types of fields that cannot hold an entry


def entries_in(*values: object) -> tuple[Entry, ...]:
    """Every entry in some terms, records and collections. A record's `bundle` stands for all of it."""
    found: dict[Entry, None] = {}
    seen: set[int] = set()
    waiting = [*reversed(values)]
    while waiting:
        value: Any = waiting.pop()
        if isinstance(value, Entry):
            found[value] = None
        elif isinstance(value, Term):
            waiting += [leaf for leaf in leaves(value) if isinstance(leaf, Entry)]
        elif (parts := _parts_of(value.__class__)) and id(value) not in seen:
            seen.add(id(value))
            waiting += parts(value)
    return tuple(found)


@cache
def _parts_of(kind: type) -> Callable[[Any], Iterable[object]] | None:
    """What gives the parts of a value, last first; or None for a kind that holds no entries."""
    if dataclasses.is_dataclass(kind):
        fields = dataclasses.fields(kind)[::-1]
        names = [
            field.name
            for field in fields
            if field.type not in _BARE and not field.metadata.get("context")
        ]

        def parts(value: Any) -> list[object]:
            bundle = getattr(value, "bundle", None)
            return [bundle] if bundle else [getattr(value, name) for name in names]

        return parts if names else None
    if issubclass(kind, Mapping):
        return lambda value: [*value.values()][::-1]
    return reversed if kind in (tuple, list) or hasattr(kind, "_fields") else None
