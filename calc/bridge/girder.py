"""One girder in one span: its type, its place in the bridge, its width of deck and its dead loads."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import field, replace
from functools import cached_property

from calc.bridge.framing import Framing
from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.bridge.loads import DeadLoad
from calc.bridge.reinforcement import DeckBars
from calc.bridge.span import Span
from calc.ledger import Entry, Term
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.ledger.text import capitalized, listed
from calc.mechanics.polygons import Shape


@record
class Girder:
    span: Span
    line: int  # from 1, at the left
    type: GirderType
    width: Entry  # of the deck that acts with it
    deck_bars: DeckBars | None
    dead_loads: tuple[DeadLoad, ...] = field(metadata=CONTEXT)
    pedestrians: Term = field(metadata=CONTEXT)  # their weight per length
    inputs: Inputs = field(
        metadata=CONTEXT
    )  # all of the case's, with its own type's in their place
    framings: tuple[Framing, ...] = field(
        metadata=CONTEXT
    )  # two if it is splayed; none in a laboratory
    joint: float = 0.0  # the wider of those beside an adjacent unit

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
        """At its first bearing."""
        return self.framings[0]

    @property
    def at_each_end(self) -> list[Girder]:
        """As if all of it were spaced as one end is. There are two if it is splayed."""
        return (
            [replace(self, framings=(own,)) for own in self.framings]
            if self.framings[1:]
            else [self]
        )

    @property
    def spacing(self) -> Entry:
        return self.framing.spacing(self.line)

    @property
    def bays(self) -> tuple[Entry, Entry]:
        """Outboard of it, and inboard. An exterior girder has its one bay for both."""
        beside = self.framing.beside(self.line)[:: self.inward]
        return beside[0], beside[-1]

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

    def hold_downs(self, far: bool) -> list[float]:
        """From one bearing to each point at which draped strands are held down."""
        shares = {float(own.hold_downs[far]) for own in self.type.pattern.sets if own.drape}
        return [share * float(self.L) for share in sorted(shares)]

    @cached_property
    def loading(self) -> Hashable:
        """Girders of one span that have the same are built and loaded alike."""
        return self.type, self.width, self.pedestrians, *(load.parts for load in self.dead_loads)

    @property
    def is_symmetric(self) -> bool:
        """Whether its steel and its own loads are the same from each end."""
        L, stirrups = float(self.L), self.type.stirrups
        for load in self.dead_loads:
            forward, backward = (
                sorted(
                    (
                        own.amount.magnitude,
                        *sorted(round(abs(end - at), 3) for at in (own.start, own.end)),
                    )
                    for own in load.placed
                )
                for end in (0.0, L)
            )
            if forward != backward or (load.placed and load.acts_on == "composite"):
                return False
        return self.type.pattern.is_symmetric and not (
            stirrups and stirrups.far_zones is not stirrups.zones
        )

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
