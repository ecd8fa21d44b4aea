"""Quantities in the project's own units, and tables as TOML that a person can edit."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from calc.case.pgsuper.document import METER, NEWTON

T = TypeVar("T")
Table = dict[str, Any]
GirderKey = tuple[int, int]  # the span and the girder, from 0
_WIDTH = 100
_SUBTABLES = ("stirrups", "outline")


def _decimal(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Units:
    """Each method writes a value that is given in kips and inches."""

    metric: bool

    def _written(self, value: float, us: tuple[float, str, int], si: tuple[float, str, int]) -> str:
        scale, unit, places = si if self.metric else us
        return f"{_decimal(value / scale, places)} {unit}"

    def distance(self, value: float) -> str:
        return self._written(value, (12, "ft", 3), (METER, "m", 4))

    def size(self, value: float) -> str:
        return self._written(value, (1, "in", 3), (METER / 1000, "mm", 1))

    def area(self, value: float) -> str:
        return self._written(value, (1, "in2", 3), ((METER / 1000) ** 2, "mm2", 1))

    def stress(self, value: float) -> str:
        places = 1 if value > 100 else 3
        return self._written(value, (1, "ksi", places), (1e6 * NEWTON / METER**2, "MPa", places))

    def force(self, value: float) -> str:
        return self._written(value, (1, "kip", 2), (1000 * NEWTON, "kN", 1))

    def line_load(self, value: float) -> str:
        return self._written(value, (1 / 12_000, "plf", 1), (1000 * NEWTON / METER, "kN/m", 3))

    def pressure(self, value: float) -> str:
        return self._written(value, (1 / 144_000, "psf", 1), (1000 * NEWTON / METER**2, "kPa", 3))

    def unit_weight(self, value: float) -> str:
        return self._written(
            value, (1 / 1_728_000, "pcf", 1), (1000 * NEWTON / METER**3, "kN/m3", 2)
        )

    def points(self, ring: Iterable[Sequence[float]]) -> list[list[float]]:
        scale, places = (25.4, 2) if self.metric else (1, 4)
        return [[round(value * scale, places) + 0.0 for value in point] for point in ring]


def angle(degrees: float) -> str:
    return f"{_decimal(degrees, 3)} deg"


def one_or_each(values: Iterable[T]) -> T | list[T]:
    first, *rest = values
    return first if all(value == first for value in rest) else [first, *rest]


def shared(tables: Iterable[tuple[GirderKey, Table]], counts: Sequence[int]) -> list[Table]:
    """Each distinct table once, with the spans and girders that it is for."""
    girders_by_span: dict[tuple[str, int], dict[int, list[int]]] = defaultdict(dict)
    repeats: dict[tuple[GirderKey, str], int] = defaultdict(int)
    for (span, girder), table in tables:
        text = json.dumps(table)
        repeats[(span, girder), text] += 1  # two equal loads on one girder are still two loads
        alike = girders_by_span[text, repeats[(span, girder), text]]
        alike.setdefault(span, []).append(girder + 1)
    listed = []
    for (text, _), alike in girders_by_span.items():
        spans_by_girders: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for span, girders in alike.items():
            spans_by_girders[() if len(girders) == counts[span] else (*girders,)].append(span + 1)
        for numbers, spans in spans_by_girders.items():
            table = json.loads(text)
            head: Table = {"name": table.pop("name")} if "name" in table else {}
            # A load's stations count from the start of its span only if it lists its spans.
            if len(counts) > 1 and (len(spans) < len(counts) or table.keys() & {"at", "start"}):
                head["spans"] = spans
            if numbers:
                head["girders"] = sorted(numbers)
            listed.append(head | table)
    return listed


def as_toml(case: Table) -> str:
    return "\n".join(_lines("", case)) + "\n"


def _lines(name: str, table: Mapping[str, Any]) -> Iterator[str]:
    def has_heading(key: str) -> bool:
        if name == "girder_type":
            return isinstance(table[key], dict)
        return key in _SUBTABLES if name else key != "format"

    yield from (_assignment(key, table[key]) for key in table if not has_heading(key))
    for key in filter(has_heading, table):
        path, value = f"{name}.{key}".lstrip("."), table[key]
        for inner in value if isinstance(value, list) else filter(None, [value]):
            if isinstance(value, list):
                yield f"\n[[{path}]]"
            elif inner.keys() - _SUBTABLES:
                yield f"\n[{path}]"
            yield from _lines(path, inner)


def _assignment(key: str, value: Any) -> str:
    line = f"{key} = {_inline(value)}"
    if len(line) <= _WIDTH or not isinstance(value, list):
        return line
    rows: list[str] = []
    for item in value:
        text = f" {_inline(item)},"
        if rows and key != "notes" and not isinstance(item, dict) and len(rows[-1] + text) < _WIDTH:
            rows[-1] += text
        else:
            rows.append(f" {text}")
    return "\n".join((f"{key} = [", *rows, "]"))


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    # JSON spells a string, a number and a boolean as TOML does.
    text = json.dumps(value, ensure_ascii=False, allow_nan=False)
    return text.removesuffix(".0")
