"""One span of one line of girders, and the beam that carries its composite loads."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import field, replace
from functools import cached_property
from typing import Any

import numpy as np

from calc.ledger import ABSENT, Entry, Term
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.mechanics.beams import Array, Beam

_BESIDE = 1e-4  # a station on a support stands so far into its own span


@record
class Span:
    number: int  # from 1
    length: Entry  # between its bearings
    before: tuple[Entry, ...]  # the lengths that add up to the station of its first bearing
    beam: Beam  # the one that carries composite loads
    lengths: tuple[Entry, ...]  # of that beam's spans, between the piers' centerlines
    index: int = 0  # its place among those, from 0
    insets: tuple[Term, Term] = (ABSENT, ABSENT)  # from the beam's supports to its bearings
    stiffness: tuple[Entry, ...] = ()  # what the spans' EI come from, if they differ
    skews: tuple[Entry, ...] = field(default=(), metadata=CONTEXT)  # at its two supports
    memo: dict[Any, Any] = field(default_factory=dict, metadata=CONTEXT)  # what its girders share

    @cached_property
    def start(self) -> float:
        """The station of its first bearing."""
        return sum((float(length) for length in self.before), 0.0)

    @property
    def continuous(self) -> bool:
        return len(self.lengths) > 1

    def is_pier(self, support: int) -> bool:
        """Whether it is continuous at its first bearing, 0, or its second, 1."""
        return 0 < self.index + support < len(self.lengths)

    def beside(self, support: int) -> Entry:
        """The length of the span across a pier."""
        return self.lengths[self.index + 2 * support - 1]

    def on_beam(self, x: Array) -> Array:
        return stations_on(self.beam, self.index, self.inset_lengths, x)

    @property
    def inset_lengths(self) -> tuple[float, float]:
        return self.insets[0].magnitude, self.insets[1].magnitude

    def simply_supported(self) -> Span:
        beam = Beam([float(self.length)], self.start)
        return Span(self.number, self.length, self.before, beam, (self.length,), skews=self.skews)

    def on(self, beam: Beam) -> Span:
        """On another beam of the same spans."""
        return replace(self, beam=beam, memo={})

    def pattern(self, way: int = 1) -> Hashable:
        """Spans of one pattern have the same load effects. With `way` −1, that of its mirror image."""
        index = self.index if way > 0 else len(self.lengths) - 1 - self.index
        skews = sorted(abs(skew.magnitude) for skew in self.skews)
        twist = abs(self.skews[0].magnitude - self.skews[1].magnitude) if self.skews else 0.0
        parts = (
            self.beam.spans[::way],
            self.beam.stiffness[::way],
            self.inset_lengths[::way],
            [*skews, twist],
        )
        return index, *(tuple(np.round(part, 6).tolist()) for part in parts)


def stations_on(beam: Beam, index: int, insets: tuple[float, float], x: Array) -> Array:
    """Of distances from a span's first bearing. At a bearing itself, the beam's own support is
    taken, since the negative moment is greatest there.
    """
    length = float(beam.spans[index])
    at = np.where(
        x <= _BESIDE, 0, np.where(x >= length - sum(insets) - _BESIDE, length, x + insets[0])
    )
    return np.asarray(beam.supports[index] + at.clip(_BESIDE, length - _BESIDE))
