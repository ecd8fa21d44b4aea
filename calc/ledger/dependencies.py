"""The entries that a solver's result comes from, derived from the typed values that it was given."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any

from calc.ledger.entries import Entry
from calc.ledger.terms import Term, leaves

CONTEXT = MappingProxyType({"context": True})
"""Metadata for a field that a record refers to, but is not made from."""


def entries_in(*values: object) -> tuple[Entry, ...]:
    """Every entry in some terms, records and collections. A record's `bundle` stands for all of it."""
    found: dict[Entry, None] = {}
    seen: set[int] = set()
    waiting = [*reversed(values)]
    while waiting:
        value = waiting.pop()
        if isinstance(value, Entry):
            found[value] = None
        elif isinstance(value, Term):
            waiting += [leaf for leaf in leaves(value) if isinstance(leaf, Entry)]
        elif id(value) not in seen:
            seen.add(id(value))
            waiting += _parts(value)[::-1]
    return tuple(found)


def _parts(value: Any) -> list[object]:
    if names := _fields(value.__class__):
        bundle = getattr(value, "bundle", None)
        return [bundle] if bundle else [getattr(value, name) for name in names]
    if isinstance(value, Mapping):
        return [*value.values()]
    return [*value] if type(value) in (tuple, list) or hasattr(value, "_fields") else []


@cache
def _fields(kind: type) -> tuple[str, ...]:
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    return tuple(field.name for field in fields if not field.metadata.get("context"))
