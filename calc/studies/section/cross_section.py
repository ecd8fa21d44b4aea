"""What a section is made of at one time, and its drawing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from calc.bridge.damage import Damage
from calc.bridge.girder_type import GirderType
from calc.bridge.materials import Concrete
from calc.bridge.strands import Place, StrandPosition
from calc.ledger import Entry
from calc.ledger.record import record
from calc.ledger.terms import Magnitude
from calc.ledger.views import Drawing, Material, Region, SteelKind, SteelMark
from calc.mechanics import polygons
from calc.mechanics.polygons import NOTHING, Shape
from calc.studies.section.laminate import Laminate
from calc.studies.section.station import GirderStation
from calc.studies.section.steel import Steel, SteelGroup


@record
class Body:
    """An area of one concrete."""

    name: str
    material: Material
    shape: Shape
    concrete: Concrete


class Displaced(NamedTuple):
    """Concrete that one strand or bar takes the place of, if `count` is 1."""

    area: float
    x: float
    y: Magnitude
    count: Magnitude


@lru_cache(maxsize=64)
def without(whole: Shape, part: Shape) -> Shape:
    return whole if part.is_empty else polygons.tidy(whole.difference(part))


@lru_cache(maxsize=64)
def joined(*shapes: Shape) -> Shape:
    real = [shape for shape in shapes if not shape.is_empty]
    return polygons.tidy(shapely.union_all(real)) if real[1:] else real[0] if real else NOTHING


@record
class CrossSection:
    station: GirderStation
    steel: Steel
    decked: bool = False
    damages: tuple[Damage, ...] = ()  # those whose length the station is in
    weakened: Mapping[Place, Entry] = field(default_factory=dict)  # the area left of each
    patch: Body | None = None
    splices: Mapping[Place, Entry] = field(default_factory=dict)  # the area of each
    laminate: Laminate | None = None

    @property
    def type(self) -> GirderType:
        return self.station.girder.type

    @cached_property
    def spall(self) -> Shape:
        return joined(*(damage.spall for damage in self.damages))

    @cached_property
    def girder(self) -> Body:
        """The original concrete that remains."""
        return Body(
            "Girder", "girder", without(self.type.gross.shape, self.spall), self.type.concrete
        )

    @cached_property
    def deck(self) -> tuple[Body, ...]:
        """The slab, and then the haunch if there is one."""
        if not (self.decked and self.type.deck):
            return ()
        parts = zip(("Deck", "Haunch"), self.station.girder.deck_shapes, strict=True)
        concrete = self.type.deck.concrete
        return tuple(
            Body(name, "deck", shape, concrete) for name, shape in parts if not shape.is_empty
        )

    @property
    def bodies(self) -> tuple[Body, ...]:
        return (*self.deck, self.girder, *filter(None, [self.patch]))

    def concrete_between(self, bottom: float, top: float) -> float:
        """Its transformed area."""
        return sum(
            body.concrete.n.magnitude * polygons.area_between(body.shape, bottom, top)
            for body in self.bodies
        )

    def area(self, group: SteelGroup, position: StrandPosition) -> Entry:
        """Of one strand or bar that is not severed."""
        return (
            self.weakened.get(position.place, group.area) if group.kind == "strand" else group.area
        )

    @cached_property
    def _severed(self) -> dict[str, frozenset[Place]]:
        return {
            "strand": frozenset().union(*(damage.severed for damage in self.damages)),
            "bar": frozenset().union(*(damage.severed_bars for damage in self.damages)),
        }

    def whole(self, group: SteelGroup) -> tuple[StrandPosition, ...]:
        if not (severed := self._severed[group.kind]):
            return group.positions
        return tuple(at for at in group.positions if at.place not in severed)

    def cut(self, group: SteelGroup) -> tuple[StrandPosition, ...]:
        return tuple(at for at in group.positions if at.place in self._severed[group.kind])

    @property
    def has_lost_steel(self) -> bool:
        return bool(self.weakened or any(self._severed.values()))

    def spliced(self) -> Iterator[tuple[SteelGroup, StrandPosition]]:
        for group in self.steel.strands:
            yield from ((group, at) for at in group.positions if at.place in self.splices)

    def displaced(self, shape: Shape) -> list[Displaced]:
        """By the steel inside a part of the girder's outline."""
        found, spalled, in_girder = [], not self.spall.is_empty, shape is self.girder.shape
        highest = (self.spall if in_girder else shape).bounds[3]
        for group in self.steel.groups:
            area, y = group.area.magnitude, group.y.magnitude
            counts = [group.present] * len(group.positions)
            if spalled and np.min(y) <= highest:
                x = np.array([position.x for position in group.positions])
                x = x[:, None] if np.ndim(y) else x
                inside = (
                    shapely.intersects_xy(self.spall if in_girder else shape, x, y) != in_girder
                )
                counts = [
                    group.present * held for held in (inside if np.ndim(y) else inside.tolist())
                ]
            elif spalled and not in_girder:
                continue
            found += [
                Displaced(area, position.x, y, count)
                for position, count in zip(group.positions, counts, strict=True)
                if isinstance(count, np.ndarray) or count
            ]
        return found

    @cached_property
    def in_girder(self) -> list[Displaced]:
        return self.displaced(self.girder.shape)

    def holes(self, body: Body) -> list[Displaced]:
        if body.material == "deck":
            return []
        return self.in_girder if body.material == "girder" else self.displaced(body.shape)

    @cached_property
    def drawing(self) -> Drawing:
        regions = [Region(body.material, polygons.rings(body.shape)) for body in self.bodies]
        open_spall = without(self.spall, self.patch.shape) if self.patch else self.spall
        if not open_spall.is_empty:
            regions.append(Region("spall", polygons.rings(open_spall)))
        kinds = [
            (self._kind(group, at), at) for group in self.steel.groups for at in group.positions
        ]
        kinds += [("debonded", position) for position in self.steel.sleeved]
        marks = tuple(SteelMark(kind, *at.place, (at.x, at.y)) for kind, at in kinds)
        return Drawing(tuple(regions), marks, self.laminate.lines if self.laminate else ())

    def _kind(self, group: SteelGroup, position: StrandPosition) -> SteelKind:
        place = position.place
        severed = place in self._severed[group.kind]
        if group.kind == "bar":
            return "severed bar" if severed else "bar"
        if severed:
            return "spliced" if place in self.splices else "severed"
        if place in self.weakened:
            return "weakened"
        exposed = any(place in damage.exposed for damage in self.damages)
        return "exposed" if exposed and not self.patch else "strand"
