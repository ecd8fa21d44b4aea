"""The case as it is in one span or for one girder, with `[[framing]]` and `[[girder_type]]` applied.

What reads the plain tables `bridge`, `girder`, `strands` and `deck` is given such a case.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from calc.case.fields import CaseTable
from calc.case.geometry import layout
from calc.case.model import Case, LocationTable
from calc.case.structure import Drape, StrandRow, Strands
from calc.case.values.places import Place
from calc.case.values.unknown import Presumed
from calc.catalog.shapes import SHAPES
from calc.catalog.shapes.grid import GridStrand

T = TypeVar("T", bound=CaseTable)
GRID_HOLD_DOWN = 0.4  # assumed for a grid's harped strands, if the case gives none
# Giving one of these keys takes the others away.
_REPLACES = {
    "shape": ("outline", "type"),
    "outline": ("shape", "type"),
    "rows": ("count", "harped", "harped_top"),
    "count": ("rows", "draped"),
    "diameter": ("area",),
    "zones": ("far_zones",),
}


class Changed(NamedTuple):
    case: Case
    keys: dict[str, str]  # where the file has each key that is replaced; "" if one is taken away

    def key(self, plain: str) -> str:
        """As the file has it."""
        for key, own in self.keys.items():
            if own and f"{plain}.".startswith(f"{key}."):
                return own + plain.removeprefix(key)
        return plain


def applies(table: Any, span: int, line: int) -> bool:
    """Whether a table's `spans` and `girders` take in a girder. Left out, they take in all."""
    return span in (table.spans or [span]) and line in (table.girders or [line])


def replaced(table: T, changes: CaseTable, path: str, source: str, keys: dict[str, str]) -> T:
    """A copy with the keys that `changes` gives. They are added to `keys`."""
    fields, copy = type(table).model_fields, table.model_copy()
    given = [name for name in fields if name in changes.model_fields_set and name != "spans"]
    for name in (gone for new in given for gone in _REPLACES.get(new, ()) if gone not in given):
        if not keys.get(f"{path}.{name}"):
            vars(copy)[name], keys[f"{path}.{name}"] = fields[name].get_default(), ""
            copy.model_fields_set.discard(name)
    for name in given:
        new, old, at = (
            getattr(changes, name),
            getattr(copy, name),
            (f"{path}.{name}", f"{source}.{name}"),
        )
        if name in ("stirrups", "ages") and old:
            new = replaced(old, new, *at, keys)
        else:
            keys[at[0]] = at[1]
        vars(copy)[name] = new
        copy.model_fields_set.add(name)
    return copy


def on_grid(case: Case) -> Case:
    """With a number of strands laid out in rows. Raises ValueError if the grid cannot hold them."""
    strands, shape = case.strands, SHAPES.get(case.girder.shape or "")
    if isinstance(strands.grade, Presumed) and "relaxation" not in strands.model_fields_set:
        strands = strands.model_copy()
        vars(strands)["relaxation"] = "stress-relieved"
    if strands.count and not strands.rows:
        if not (shape and shape.grid):
            raise ValueError(
                "is for a shape that has a strand grid in the catalog. Give rows instead."
            )
        top = strands.harped_top or (shape.grid.highest_end if strands.harped else None)
        strands = _in_rows(strands, shape.grid.fill(strands.count, strands.harped, top))
    return case if strands is case.strands else case.model_copy(update={"strands": strands})


def _in_rows(strands: Strands, filled: Sequence[GridStrand]) -> Strands:
    rows, drapes = [], []
    by_height = groupby(sorted(filled, key=lambda at: (at.y, at.x, at.end_y)), lambda at: at.y)
    for number, (y, level) in enumerate(by_height, 1):
        in_row, ends = [*level], dict[float, list[Place]]()
        bundled = any(at.harped for at in in_row)
        rows.append(StrandRow.model_construct(height=y, x=[at.x for at in in_row], bundled=bundled))
        for place, at in enumerate(in_row, 1):
            if at.harped and at.end_y != y:
                ends.setdefault(at.end_y, []).append(Place(number, place))
        drapes += [
            Drape.model_construct(strands=(*own,), end_height=end) for end, own in ends.items()
        ]
    copy = strands.model_copy()
    vars(copy).update(
        rows=rows, draped=strands.draped or drapes, hold_down=strands.hold_down or GRID_HOLD_DOWN
    )
    return copy


class Plans:
    """Spans and girders count from 1."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self._framed: dict[tuple[int, bool], Changed] = {}
        self._typed: dict[tuple[int, ...], Changed] = {}
        self._offsets: dict[tuple[int, bool], list[float]] = {}
        self._numbers: dict[tuple[int, int], tuple[int, ...]] = {}

    @property
    def spans(self) -> range:
        return range(1, len(self.case.bridge.spans) + 1)

    def lines(self, span: int) -> range:
        return range(1, 2 if self.case.laboratory else len(self.offsets(span)) + 1)

    def girders(self) -> Iterator[tuple[int, int]]:
        return ((span, line) for span in self.spans for line in self.lines(span))

    @cached_property
    def _framing_numbers(self) -> dict[int, int]:
        return {span: n for n, table in enumerate(self.case.framing, 1) for span in table.spans}

    def framing_number(self, span: int) -> int:
        """0 for a span that is as `[bridge]` has it."""
        return self._framing_numbers.get(span, 0)

    def is_splayed(self, span: int) -> bool:
        number = self.framing_number(span)
        return bool(number and self.case.framing[number - 1].far_end)

    def framed(self, span: int, far: bool = False) -> Changed:
        """At the span's first bearing, or its second."""
        number, far = self.framing_number(span), far and self.is_splayed(span)
        if (number, far) not in self._framed:
            bridge, keys = self.case.bridge, dict[str, str]()
            if number:
                table, source = self.case.framing[number - 1], f"framing.{number}"
                bridge = replaced(bridge, table, "bridge", source, keys)
                if far and table.far_end:
                    bridge = replaced(bridge, table.far_end, "bridge", f"{source}.far_end", keys)
            self._framed[number, far] = Changed(
                self.case.model_copy(update={"bridge": bridge}), keys
            )
        return self._framed[number, far]

    def offsets(self, span: int, far: bool = False) -> list[float]:
        if (key := (self.framing_number(span), far)) not in self._offsets:
            self._offsets[key] = layout.girder_offsets(self.framed(span, far).case)
        return self._offsets[key]

    def type_numbers(self, span: int, line: int) -> tuple[int, ...]:
        if (span, line) not in self._numbers:
            tables = enumerate(self.case.girder_type, 1)
            self._numbers[span, line] = tuple(
                n for n, table in tables if applies(table, span, line)
            )
        return self._numbers[span, line]

    def typed(self, numbers: tuple[int, ...]) -> Changed:
        """A number of strands is not yet laid out."""
        if numbers not in self._typed:
            tables = {name: getattr(self.case, name) for name in ("girder", "strands", "deck")}
            keys: dict[str, str] = {}
            for number in numbers:
                for name, table in tables.items():
                    if changes := getattr(self.case.girder_type[number - 1], name):
                        tables[name] = replaced(
                            table, changes, name, f"girder_type.{number}.{name}", keys
                        )
            self._typed[numbers] = Changed(self.case.model_copy(update=tables), keys)
        return self._typed[numbers]

    def joints(self, span: int, line: int, far: bool = False) -> tuple[float, ...]:
        """The clear distance to each neighbor."""
        if self.case.laboratory:
            return ()
        offsets = self.offsets(span, far)

        def edges(line: int) -> list[float]:
            outline = layout.outline(self.typed(self.type_numbers(span, line)).case.girder)
            return [offsets[line - 1] + x for x in outline.bounds[::2]]

        lefts = (left for left in (line - 1, line) if 1 <= left < len(offsets))
        return tuple(round(edges(left + 1)[0] - edges(left)[1], 6) for left in lefts)

    def girder(self, span: int, line: int, far: bool = False) -> Changed:
        """Its `bridge.spans` are the lengths of this line of girders."""
        framed, typed = self.framed(span, far), self.typed(self.type_numbers(span, line))
        bridge = framed.case.bridge
        if self.lengths_differ:
            lengths = [
                self.length(*girder) for girder in enumerate(self.line_through(span, line), 1)
            ]
            bridge = bridge.model_copy(update={"spans": lengths})
        case = on_grid(typed.case).model_copy(update={"bridge": bridge})
        case._joints = self.joints(span, line, far) if self.case.girder_type else ()
        return Changed(case, framed.keys | typed.keys)

    def line_through(self, span: int, line: int) -> list[int]:
        """The girder in each span that continues one. Where their numbers differ, an exterior girder
        goes on as the exterior one, and another as the nearest interior one.
        """
        if not self.case.framing:
            return [line] * len(self.spans)
        own, found = self.offsets(span), []
        for offsets in map(self.offsets, self.spans):
            if len(offsets) == len(own) or line == 1:
                found.append(line)
            elif line == len(own):
                found.append(len(offsets))
            else:
                inner = range(2, len(offsets)) or (1, 2)
                away = {n: round(abs(offsets[n - 1] - own[line - 1]), 6) for n in inner}
                found.append(min(away, key=away.__getitem__))
        return found

    @cached_property
    def lengths_differ(self) -> bool:
        skews = layout.skews(self.case)
        return len(set(skews)) > 1 or (any(skews) and any(map(self.is_splayed, self.spans)))

    def length(self, span: int, line: int) -> float:
        """Between the girder's own bearings."""
        first, second = (
            self.offsets(span, far)[line - 1] * math.tan(math.radians(skew))
            for far, skew in zip((False, True), layout.skews(self.case)[span - 1 :], strict=False)
        )
        return self.case.bridge.spans[span - 1] + second - first

    def span_of(self, location: LocationTable) -> int:
        """Its station is measured along its own line of girders."""
        span = min(max(layout.span_index(self.case, location.at) + 1, 1), len(self.spans))
        for tried in (span, span - 1, span + 1) if self.lengths_differ else ():
            if tried in self.spans and location.girder in self.lines(tried):
                along = self.girder(tried, location.girder).case
                if layout.span_index(along, location.at) + 1 == tried:
                    return tried
        return span

    def at(self, location: LocationTable) -> Case:
        """For a girder that is not there, the last one of its span."""
        span = self.span_of(location)
        return self.girder(span, min(location.girder, self.lines(span)[-1])).case

    def distinct(self) -> Iterator[tuple[int, int, bool, list[int]]]:
        """One girder of each kind in each framing, at each end of a splay, with the spans of its kind."""
        kinds: dict[object, tuple[int, int, bool, list[int]]] = {}
        for span, line in self.girders():
            beside = [
                self.type_numbers(span, n) for n in (line - 1, line + 1) if n in self.lines(span)
            ]
            own = self.type_numbers(span, line)
            for far in (False, True)[: 1 + self.is_splayed(span)]:
                bays = self.joints(span, line, far) if self.case.girder_type else ()
                key = self.framing_number(span), far, own, frozenset(beside), frozenset(bays)
                kinds.setdefault(key, (span, line, far, []))[3].append(span)
        return iter(kinds.values())
