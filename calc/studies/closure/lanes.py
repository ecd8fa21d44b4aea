"""Where traffic may stand on part of the roadway, and a girder's share of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from calc.bridge.framing import Framing
from calc.bridge.girder import Girder
from calc.codes.lrfd import loads
from calc.mechanics.beams import Array
from calc.mechanics.transverse import worst_wheels
from calc.studies.criteria.method import RatedLoad
from calc.studies.grillage.lines import UNIFORM, AlongLoad, Shared, transverse_lines
from calc.studies.grillage.model import Grillages
from calc.studies.loads.lever_rule import roadway_between

_NARROWEST = 120.0  # one lane
_STEP, _MOST_STEPS = 6.0, 80
Strip = tuple[float, float]


def lanes_offered(strip: Strip) -> int:
    """A strip from 18 to 20 ft wide is loaded with two lanes, but is striped for one."""
    return min(lanes_in(strip), int((strip[1] - strip[0] + 1e-6) // _NARROWEST))


def lanes_in(strip: Strip) -> int:
    return _lanes(round(strip[1] - strip[0], 6))


@cache
def _lanes(width: float) -> int:
    return int(loads.lanes_rule(width).over(width))


class Rule(NamedTuple):
    """Which transverse influence line."""

    for_shear: bool
    braced: bool


class Opening(NamedTuple):
    """What stays open, and the middle of each barrier. Offsets are from the centroid of the girders."""

    strips: tuple[Strip, ...]
    barriers: tuple[float, ...]

    @property
    def lanes(self) -> int:
        return sum(map(lanes_offered, self.strips))

    @property
    def width(self) -> float:
        return sum(right - left for left, right in self.strips)


def openings(framing: Framing, width: float, weak: Sequence[float]) -> list[Opening]:
    """Most lanes first, and then the widest. A barrier `width` wide stands just outside each new edge.

    The roadway is closed from one curb or both, or else over one of the `weak` girders.
    """
    left, right = framing.curbs
    step = _STEP * np.ceil((right - left) / _STEP / _MOST_STEPS)
    steps = np.arange(np.ceil(width / step) * step, right - left, step).tolist()
    found = [
        Opening(
            ((a, b),),
            tuple(at for at, new in ((a - width / 2, a > left), (b + width / 2, b < right)) if new),
        )
        for a, b in product(
            [left, *(left + u for u in steps)], [right, *(right - u for u in steps)]
        )
        if b - a >= _NARROWEST - 1e-6 and (a, b) != (left, right)
    ]
    faces = [left + u for u in steps if _NARROWEST <= u <= right - left - _NARROWEST]
    found += [
        Opening(((left, a), (b, right)), (a + width / 2, b - width / 2))
        for a, b in product(faces, faces)
        if b - a >= 2 * width and any(a < offset < b for offset in weak)
    ]
    return sorted(
        found, key=lambda opening: (-opening.lanes, -round(opening.width, 6), len(opening.barriers))
    )


class TransverseDistribution:
    """One girder's share of a line of load anywhere across the deck, by the grillage.

    Each line is the envelope of the legal trucks, at every section, with or without a diaphragm.
    """

    def __init__(self, grillages: Grillages, girder: Girder, legal: Sequence[RatedLoad]) -> None:
        self.model = model = grillages.model(girder.span.number)
        structures = model.structures(girder, grillages.bridge.case.rating.credit_shedding)
        every = [*transverse_lines(model, girder, structures, [UNIFORM, *map(AlongLoad.of, legal)])]
        self.knots, self.uniform = (
            every[0].knots,
            np.max([own.ordinates[0] for own in every], axis=0),
        )
        self.lines: dict[Rule, Array] = {}
        for own in every:
            rule, line = (
                Rule(own.section.shared is Shared.SHEAR, own.structure.braced),
                own.ordinates[1:].max(axis=0),
            )
            self.lines[rule] = np.maximum(self.lines.get(rule, line), line)
        self._placed: dict[tuple[Rule, Strip, int], tuple[float, Array]] = {}

    def ordinates(self, rule: Rule, at: Array) -> Array:
        return np.asarray(np.interp(at, self.knots, self.lines[rule]))

    def of_barriers(self, opening: Opening) -> Array:
        return np.asarray(np.interp(opening.barriers, self.knots, self.uniform))

    def shares(self, rule: Rule, opening: Opening) -> Iterator[tuple[float, Array]]:
        """For each number of trucks in each strip: the share, with multiple presence, and the wheel lines."""
        for counts in product(*(range(lanes_in(strip) + 1) for strip in opening.strips)):
            if trucks := sum(counts):
                placed = [
                    self._in_strip(rule, *pair)
                    for pair in zip(opening.strips, counts, strict=True)
                    if pair[1]
                ]
                share = loads.multiple_presence(trucks) * sum(part for part, _ in placed)
                yield share, np.concatenate([wheels for _, wheels in placed])

    def _in_strip(self, rule: Rule, strip: Strip, trucks: int) -> tuple[float, Array]:
        if (key := (rule, strip, trucks)) not in self._placed:
            road, line = (
                roadway_between(*strip, lanes_in(strip), trucks),
                partial(self.ordinates, rule),
            )
            peaks = self.knots[
                np.diff(
                    np.diff(self.lines[rule]) / np.diff(self.knots), prepend=np.inf, append=-np.inf
                )
                < 0
            ]
            wheels = worst_wheels(line, peaks.tolist(), road, trucks)
            self._placed[key] = float(line(wheels).sum()) / 2, wheels
        return self._placed[key]
