"""One girder in one span: its type, its place in the bridge, its width of deck and its dead loads."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import cached_property
from typing import Any, Literal

from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.bridge.reinforcement import DeckBars
from calc.ledger import Entry, Term
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.ledger.text import capitalized, listed
from calc.mechanics.beams import Beam
from calc.mechanics.polygons import Shape


@record
class DeadLoad:
    """A load all along a girder. `key` and `mark` name its effects, as in `M_deck` and M_d."""

    key: str
    mark: str
    title: str
    weight: Term  # per length
    kind: Literal["DC", "DW"]
    acts_on: Literal["transfer", "noncomposite", "composite"]


@record
class Span:
    number: int  # from 1
    length: Entry
    before: tuple[Entry, ...]  # the lengths of the spans before it
    beam: Beam  # the one that carries composite loads
    lengths: tuple[Entry, ...]  # of that beam's spans
    memo: dict[Any, Any] = field(default_factory=dict, metadata=CONTEXT)  # what its girders share

    @cached_property
    def start(self) -> float:
        """The station of its first bearing."""
        return sum((float(length) for length in self.before), 0.0)

    @property
    def continuous(self) -> bool:
        return len(self.lengths) > 1

    @property
    def index(self) -> int:
        """Its place among the beam's spans, from 0."""
        return self.number - 1 if self.continuous else 0

    def is_pier(self, support: int) -> bool:
        """Whether it is continuous at its first bearing, 0, or its second, 1."""
        return 0 < self.index + support < len(self.lengths)

    def beside(self, support: int) -> Entry:
        """The length of the span across a pier."""
        return self.lengths[self.index + 2 * support - 1]


@record
class Framing:
    """The bridge's cross-section in one span. Offsets are to the right of the middle of the girders."""

    count: Entry
    spacing: Entry
    roadway: Entry
    lanes: Entry
    skew: Entry
    offsets: tuple[float, ...]
    curbs: tuple[float, float]
    deck_edges: tuple[float, float]
    roadway_offset: Entry
    failed_keys: tuple[Entry, ...]  # each by the unit on its left
    given: Inputs = field(metadata=CONTEXT)

    def keyed_to(self, line: int) -> range:
        """The girders that act together with one."""
        keys = [round(key.magnitude) for key in self.failed_keys]
        first = max((key + 1 for key in keys if key < line), default=1)
        return range(
            first, min((key for key in keys if key >= line), default=len(self.offsets)) + 1
        )

    def is_beside_failed_key(self, line: int) -> bool:
        return any(round(key.magnitude) in (line - 1, line) for key in self.failed_keys)


@record
class Girder:
    span: Span
    line: int  # from 1, at the left
    type: GirderType
    width: Entry  # of the deck that acts with it
    deck_bars: DeckBars | None
    dead_loads: tuple[DeadLoad, ...] = field(metadata=CONTEXT)
    inputs: Inputs = field(metadata=CONTEXT)  # all of the case's
    in_bridge: Framing | None = field(metadata=CONTEXT)  # a laboratory's beam is in none

    @property
    def key(self) -> str:
        """For ids."""
        return f"span_{self.span.number}.girder_{self.line}"

    @property
    def name(self) -> str:
        return f"span {self.span.number}, girder {self.line}"

    @property
    def L(self) -> Entry:
        return self.span.length

    @property
    def framing(self) -> Framing:
        assert self.in_bridge is not None
        return self.in_bridge

    @property
    def exterior(self) -> bool:
        return self.line in (1, len(self.framing.offsets))

    @property
    def inward(self) -> int:
        """1 where the left edge is the nearer, and −1 for the right: mirrored girders then read alike."""
        return 1 if 2 * self.line <= len(self.framing.offsets) + 1 else -1

    @property
    def offset(self) -> float:
        return self.framing.offsets[self.line - 1]

    @property
    def curbs(self) -> tuple[float, float]:
        """How far inboard of the girder the nearer curb is, and the farther."""
        near, far = sorted(self.inward * (curb - self.offset) for curb in self.framing.curbs)
        return near, far

    @property
    def hold_down(self) -> float:
        """From each bearing to the hold-down, or 0 with no draped strands."""
        return float(self.type.pattern.hold_down) * float(self.L)

    @cached_property
    def deck_shapes(self) -> tuple[Shape, Shape]:
        return self.type.deck_shapes(self.width.magnitude)

    def weight(self, key: str) -> Term:
        return next(load.weight for load in self.dead_loads if load.key == key)


def girders_in_words(girders: Iterable[Girder]) -> str:
    """As in "Spans 1 and 2, girders 2 to 5; span 3, girder 1"."""
    lines_by_span: dict[int, list[int]] = {}
    for girder in girders:
        lines_by_span.setdefault(girder.span.number, []).append(girder.line)
    spans_by_lines: dict[tuple[int, ...], list[int]] = {}
    for span, lines in sorted(lines_by_span.items()):
        spans_by_lines.setdefault(tuple(sorted(lines)), []).append(span)
    parts = (
        f"{_numbered('span', spans)}, {_numbered('girder', lines)}"
        for lines, spans in spans_by_lines.items()
    )
    return capitalized("; ".join(parts))


def _numbered(noun: str, numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    if len(numbers) > 3 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"{noun}s {numbers[0]} to {numbers[-1]}"
    return f"{noun}s {listed([*map(str, numbers)])}"
