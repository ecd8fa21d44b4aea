"""The deck of some continuous spans as a grillage, built from the bridge model alone."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.bridge.bridge import Bridge
from calc.bridge.damage import Damage
from calc.bridge.girder import Girder
from calc.catalog import vehicles
from calc.codes.lrfd import loads
from calc.ledger import Entry, Sheet, Topic
from calc.mechanics.beams import Array, Beam
from calc.mechanics.grillage.deck import DIVISIONS, Bay, Deck, Diaphragm, GirderLine, Weakening
from calc.mechanics.traffic import worst
from calc.studies.grillage.members import Members
from calc.studies.grillage.weakening import Weakened, weakened
from calc.studies.loads.placing import train

_KNOTS_TO_A_BAY = 6
BESIDE_A_KEY = 0.01
MOST_SPANS = 10  # in one model, which keeps a long viaduct quick
PAST_A_PIER = 0.2  # of the span: about where deck bars end
FOR_MOMENT = (0.3, 0.5, 0.7)  # shares of the span at which a girder's share of moment is found


class Structure(NamedTuple):
    """One of the ways in which the deck is modeled."""

    braced: bool  # it has a diaphragm in each span
    damaged: frozenset[tuple[int, int]]  # by span and line

    @property
    def title(self) -> str:
        damage = "With the damage" if self.damaged else "Sound"
        return f"{damage}, with {'a' if self.braced else 'no'} diaphragm"


class DeckModel:
    """Girders are named by span and line. A station is along its own line, and `x` along the whole deck."""

    def __init__(self, bridge: Bridge, spans: range, members: Members) -> None:
        self.bridge, self.spans, self.members = bridge, spans, members
        self.lines = bridge.plans.lines(spans[0])
        self._decks: dict[Structure, Deck] = {}
        self.beams = {line: self._beam(line) for line in self.lines}
        lean = math.tan(math.radians(float(bridge.girder(spans[0], 1).span.skews[0])))
        self.shifts = np.array(
            [
                lean * bridge.girder(spans[0], line).offset - self.beams[line].supports[0]
                for line in self.lines
            ]
        )

    def _line(self, line: int) -> list[Girder]:
        return [self.bridge.girder(span, line) for span in self.spans]

    def _beam(self, line: int) -> Beam:
        first = self.bridge.girder(self.spans[0], line).span
        own = slice(first.index, first.index + len(self.spans))
        return Beam(
            first.beam.spans[own].tolist(),
            first.beam.supports[first.index],
            first.beam.stiffness[own].tolist(),
        )

    def x(self, line: int, station: Array | float) -> Array:
        return np.asarray(station + self.shifts[line - 1])

    @cached_property
    def damages(self) -> dict[tuple[int, int], list[Damage]]:
        """A girder whose deck is off gets a new one, and an end's damage changes little of its stiffness."""
        found: dict[tuple[int, int], list[Damage]] = {}
        for at in self.bridge.locations:
            if (
                at.girder.span.number in self.spans
                and at.damage.is_real
                and not (at.damage.deck_is_off or at.table.is_end)
            ):
                found.setdefault((at.girder.span.number, at.girder.line), []).append(at.damage)
        return found

    @cached_property
    def weakened(self) -> dict[tuple[int, int], Weakened]:
        found = {}
        for place, damages in self.damages.items():
            girder = self.bridge.girder(*place)
            sheet = Sheet.on(
                self.bridge.ledger,
                Topic.GRILLAGE,
                f"loads.grillage.{girder.key}.damaged",
                girder.name.capitalize(),
            )
            sheet.section("Stiffness of a damaged girder", self.members.supporting)
            found[place] = weakened(sheet, girder, damages, self._live_moments(girder))
        return found

    def _live_moments(self, girder: Girder) -> Array:
        """Of HL-93 at the tenth points, to judge cracking: its share of a truck in every lane, or of
        one wheel line if that is more.
        """
        lines = girder.span.beam.moment(
            girder.span.on_beam(np.linspace(0, float(girder.L), 11))
        ).part(1)
        truck = (
            lines.each_at(worst(lines, train(vehicles.DESIGN_TRUCK), 1).positions)
            @ vehicles.DESIGN_TRUCK.axles
        )
        g = max(float(girder.framing.lanes) / len(self.lines), 0.5)
        return loads.live.over(
            g, loads.IMPACT.number, truck, float(loads.LANE), lines.areas.sum(axis=1)
        )

    @cached_property
    def sources(self) -> Entry:
        girders = [girder for line in self.lines for girder in self._line(line)]
        parts = [
            (
                own,
                own.framings,
                own.span.skews,
                own.framing.overhangs,
                self.members.along(own),
                self.members.across(own),
            )
            for own in girders
        ]
        stations = [at.x for at in self.bridge.locations]
        drawn_on = (
            parts,
            [own.entries for own in self.weakened.values()],
            stations,
            self.bridge.given.within("framing"),
        )
        return self.members.sheet.bundle(f"span_{self.spans[0]}.model", "The grillage", *drawn_on)

    @cached_property
    def is_braced(self) -> bool:
        return all(
            float(self.members.across(own).diaphragm)
            for line in self.lines
            for own in self._line(line)
        )

    def structures(self, girder: Girder | None, credited: bool = False) -> list[Structure]:
        """Those of which a girder takes the worst. Its own damage may add to its load, and
        lessens it only if that is `credited`.
        """
        every = frozenset(place for place, own in self.weakened.items() if own.lengths)
        own = {(girder.span.number, girder.line)} if girder else set()
        states = [every] if credited and own <= every else [frozenset(), every - own, every]
        return [
            Structure(braced, damaged)
            for damaged in dict.fromkeys(states)
            for braced in (False, True)[: 1 + self.is_braced]
        ]

    def deck(self, structure: Structure) -> Deck:
        if structure not in self._decks:
            lines = [self._girder_line(line, structure.damaged) for line in self.lines]
            diaphragms = [*self._diaphragms(lines)] if structure.braced else []
            self._decks[structure] = Deck(lines, [*map(self._bay, self.lines[:-1])], diaphragms)
        return self._decks[structure]

    def for_moment(self, girder: Girder) -> list[float]:
        """How far into its span a girder's share of positive moment is found: also abreast of
        any location.
        """
        located = (
            at
            for at in self.bridge.locations
            if at.girder.span.number == girder.span.number and not at.table.is_end
        )
        shares = dict.fromkeys((*FOR_MOMENT, *(float(at.x) / float(at.girder.L) for at in located)))
        return [share * float(girder.L) for share in shares]

    @staticmethod
    def for_shear(girder: Girder) -> list[float]:
        L = float(girder.L)
        # Shear steps at each cross member, so each place has a second one half a member's length on.
        near = [
            u + step
            for u in (min(float(girder.type.depth), L / 4), L / 4)
            for step in (0, L / DIVISIONS / 2)
        ]
        return [*near, *(L - u for u in near)]

    def _girder_line(self, line: int, damaged: frozenset[tuple[int, int]]) -> GirderLine:
        girders, stations, weakenings = self._line(line), list[float](), list[Weakening]()
        for girder in girders:
            start, place = float(self.x(line, girder.span.start)), (girder.span.number, line)
            stations += [start + u for u in (*self.for_moment(girder), *self.for_shear(girder))]
            stations += [
                start + share * float(girder.L) for share in (PAST_A_PIER, 1 - PAST_A_PIER)
            ]
            if place in damaged:
                weakenings += [
                    Weakening(start + low, start + high, share)
                    for low, high, share in self.weakened[place].lengths
                ]
        along = [self.members.along(girder) for girder in girders]
        offsets = [*(girder.offset for girder in girders), girders[-1].at_each_end[-1].offset]
        supports = self.x(line, self.beams[line].supports).tolist()
        return GirderLine(
            supports,
            offsets,
            [own.EI for own in along],
            [own.GJ for own in along],
            stations,
            weakenings,
        )

    def _bay(self, line: int) -> Bay:
        """To the right of a girder, as the weakest of its spans has it."""
        found = []
        for left, right in zip(self._line(line), self._line(line + 1), strict=True):
            widths = left.type.gross.shape.bounds[2], -right.type.gross.shape.bounds[0]
            bay = self.members.across(left).bay(self.members.across(right), widths[0] / sum(widths))
            found.append(
                bay if line + 1 in left.framing.keyed_to(line) else Bay(0, 0, 0, bay.key_at)
            )
        return min(found, key=lambda bay: bay[:3])

    def _diaphragms(self, lines: list[GirderLine]) -> Iterator[Diaphragm]:
        """One line of them, square across the middle of each span."""
        for span, ends in zip(
            self.spans, pairwise(np.mean([own.supports for own in lines], axis=0)), strict=True
        ):
            for line in self.lines[:-1]:
                EI = min(
                    float(self.members.across(self.bridge.girder(span, own)).diaphragm)
                    for own in (line, line + 1)
                )
                yield Diaphragm(line - 1, float(np.mean(ends)), EI)

    def knots(self, girder: Girder, x: float) -> Array:
        """Across the deck, between which a transverse influence line is taken as straight."""
        deck = self.deck(Structure(False, frozenset()))
        offsets = np.array([line.offset(x) for line in deck.lines])
        found = [*self.at_section(girder, x, "deck_edges"), offsets[-1]]
        for bay, (left, right) in zip(deck.bays, pairwise(offsets), strict=True):
            if bay.key_at is None:
                found += [*np.linspace(left, right, _KNOTS_TO_A_BAY + 1)[:-1]]
            else:
                key = left + bay.key_at * (right - left)
                found += [left, key - BESIDE_A_KEY, key, key + BESIDE_A_KEY]
        return np.unique(np.round(found, 6))

    def at_section(self, girder: Girder, x: float, edges: str) -> tuple[float, float]:
        """The `curbs` or the `deck_edges`, which a splay moves along the span."""
        share = np.clip((x - self.x(girder.line, girder.span.start)) / float(girder.L), 0, 1)
        first, second = (np.array(getattr(girder.framings[end], edges)) for end in (0, -1))
        left, right = (first + share * (second - first)).tolist()
        return left, right


class Grillages:
    """A bridge's models, each built when it is first asked for."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge, self._models = bridge, dict[int, DeckModel]()

    @property
    def is_for_rating(self) -> bool:
        return self.bridge.case.rating.distribution == "grillage"

    @cached_property
    def _members(self) -> Members:
        return Members(
            Sheet.on(self.bridge.ledger, Topic.GRILLAGE, "loads.grillage"), not self.is_for_rating
        )

    def model(self, span: int) -> DeckModel:
        """It ends at a joint, at a pier where the number of girders changes, and at every tenth pier."""
        if span not in self._models:
            first = last = span
            while self._goes_on(first - 1):
                first -= 1
            while self._goes_on(last):
                last += 1
            model = DeckModel(self.bridge, range(first, last + 1), self._members)
            self._models |= dict.fromkeys(model.spans, model)
        return self._models[span]

    def _goes_on(self, span: int) -> bool:
        plans = self.bridge.plans
        return (
            span % MOST_SPANS != 0
            and self.bridge.girder(span, 1).span.is_pier(1)
            and plans.lines(span) == plans.lines(span + 1)
        )
