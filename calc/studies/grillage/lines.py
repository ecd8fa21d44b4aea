"""Transverse influence lines: a girder's share of one line of a vehicle's wheels, anywhere across the deck.

An ordinate is the girder's effect in the grillage, over the effect of the same line of load on one beam.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc.bridge.girder import Girder
from calc.catalog.vehicles import Vehicle
from calc.mechanics.beams import Array, Beam, Lines
from calc.mechanics.traffic import worst
from calc.studies.criteria.method import LoadKind, RatedLoad
from calc.studies.grillage.model import BESIDE_A_KEY, PAST_A_PIER, DeckModel, Structure
from calc.studies.loads.placing import train

_HAIR = 1e-3
_LANE_POINTS = 24  # to a span


class Shared(Enum):
    """What a factor is for. The value is its place in a row of factors."""

    MOMENT = 0
    FIRST_PIER = 1
    SECOND_PIER = 2
    SHEAR = 3


class Section(NamedTuple):
    shared: Shared
    station: float
    sign: int
    side: int = 0  # 1 or −1 if only the loads past it, or before it, count


class AlongLoad(NamedTuple):
    """Vehicles of which the worst counts, with a lane load. It covers the adverse part of the beam."""

    vehicles: tuple[Vehicle, ...]
    impact: float = 0.0
    lane: float = 0.0

    @classmethod
    def of(cls, load: RatedLoad) -> AlongLoad:
        patterns = load.patterns[: 2 if load.kind is LoadKind.DESIGN else 1]
        return cls(
            tuple(own.vehicle for own in patterns),
            load.impact.magnitude,
            patterns[0].lane.magnitude,
        )


UNIFORM = AlongLoad((), lane=1.0)


class SectionLines(NamedTuple):
    """At one section of one girder, in one structure."""

    structure: Structure
    section: Section
    knots: Array
    curbs: tuple[float, float]
    ordinates: Array  # by load and knot
    on_beam: Array  # each load's effect


def sections_of(model: DeckModel, girder: Girder) -> Iterator[Section]:
    start, index = girder.span.start, model.spans.index(girder.span.number)
    yield from (Section(Shared.MOMENT, start + u, 1) for u in model.for_moment(girder))
    for end, shared in enumerate((Shared.FIRST_PIER, Shared.SECOND_PIER)):
        if 0 < index + end < len(model.spans):
            pier, inward = float(model.beams[girder.line].supports[index + end]), 1 - 2 * end
            # Damage on one side changes the shares of that side's loads, so each side is tried alone.
            yield from (Section(shared, pier, -1, side) for side in (-1, 1))
            yield Section(
                shared, start + float(girder.L) * (end + inward * PAST_A_PIER), -1, -inward
            )
    for u in model.for_shear(girder):
        yield Section(Shared.SHEAR, start + u, 1 if 2 * u < float(girder.L) else -1)


def transverse_lines(
    model: DeckModel, girder: Girder, structures: Sequence[Structure], loads: Sequence[AlongLoad]
) -> Iterator[SectionLines]:
    """On a skew, a load in another lane is tried abreast of the section and parallel to the supports."""
    line, beam, sections = girder.line - 1, model.beams[girder.line], [*sections_of(model, girder)]
    for structure in structures:
        deck = model.deck(structure)
        at = [
            float(deck.points[deck.node(line, float(model.x(girder.line, own.station))), 0])
            for own in sections
        ]
        responses = [
            deck.shear(line, x, before=own.sign > 0)
            if own.shared is Shared.SHEAR
            else deck.moment(line, x)
            for own, x in zip(sections, at, strict=True)
        ]
        for section, x, surface in zip(sections, at, deck.surfaces(responses), strict=True):
            on_node = section._replace(station=round(x - float(model.shifts[line]), 6))
            stations, weights, on_beam = _placed(beam.key, on_node, tuple(loads))
            knots = model.knots(girder, x)
            abreast = np.tile(model.x(girder.line, stations), (len(deck.lines), 1))
            parallel = np.array(
                [np.interp(stations, beam.supports, own.supports) for own in deck.lines]
            )
            across = deck.across(x, knots)
            each = [
                across @ deck.on_girders(surface, along) @ weights / on_beam
                for along in (abreast, parallel)
            ]
            ordinates, close = np.maximum(*each), np.diff(knots) < 2 * BESIDE_A_KEY
            keys = (
                np.flatnonzero(close[:-1] & close[1:]) + 1
            )  # a wheel on one counts for the worse side
            ordinates[keys] = np.maximum(ordinates[keys - 1], ordinates[keys + 1])
            yield SectionLines(
                structure,
                section,
                knots,
                model.at_section(girder, x, "curbs"),
                ordinates.T,
                np.abs(on_beam),
            )


@lru_cache(maxsize=512)
def _placed(
    key: tuple[tuple[float, ...], float, tuple[float, ...]],
    section: Section,
    loads: tuple[AlongLoad, ...],
) -> tuple[Array, Array, Array]:
    """Stations; the force at each, by load; and each load's effect on one beam."""
    beam = Beam(*key)
    line = (
        beam.shear(section.station)
        if section.shared is Shared.SHEAR
        else beam.moment(section.station)
    )
    if section.side:
        middles = (line.knots[:, :-1] + line.knots[:, 1:]) / 2
        line = Lines(
            line.knots, line.cubics * (section.side * (middles - section.station) > 0)[..., None]
        )
    edges = np.union1d(
        np.linspace(beam.supports[:-1], beam.supports[1:], _LANE_POINTS + 1), [section.station]
    )
    stations, columns = [(edges[:-1] + edges[1:]) / 2], []
    adverse = section.sign * line.ordinates(stations[0])[0] > 0
    for load in loads:
        tried = [_axles(line, section, vehicle) for vehicle in load.vehicles] or [
            (np.empty(0), np.empty(0))
        ]
        at, forces = max(
            tried,
            key=lambda own: (
                section.sign * float(line.ordinates(own[0])[0] @ own[1]) if len(own[0]) else 0.0
            ),
        )
        columns.append(
            (
                sum(map(len, stations)),
                (1 + load.impact) * forces,
                load.lane * np.diff(edges) * adverse,
            )
        )
        stations.append(at)
    every = np.concatenate(stations)
    weights = np.zeros((len(every), len(loads)))
    for column, (first, forces, lane) in zip(weights.T, columns, strict=True):
        column[: len(lane)], column[first : first + len(forces)] = lane, forces
    return every, weights, line.ordinates(every)[0] @ weights


def _axles(line: Lines, section: Section, vehicle: Vehicle) -> tuple[Array, Array]:
    """Where they stand for the greatest effect, and their weights. One that would help is left off."""
    weights = np.array(vehicle.axles, float)
    if section.shared in (Shared.FIRST_PIER, Shared.SECOND_PIER):
        tried = worst(line.part(-1), train(vehicle), -1).positions
    else:
        offsets = np.cumsum([0.0, *train(vehicle).gaps])
        apart = offsets - offsets[:, None]
        tried = section.station + section.sign * _HAIR + np.vstack([apart, -apart])
    harm = (section.sign * line.ordinates(tried.ravel())[0].reshape(tried.shape)).clip(0)
    best = int((harm @ weights).round(9).argmax())
    return tried[best], weights * (harm[best] > 0)
