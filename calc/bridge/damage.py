"""A location on a girder, and what its damage has taken from the section."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import field, replace

import numpy as np
import shapely

from calc.bridge.girder import Girder
from calc.bridge.inputs import Inputs
from calc.bridge.strands import Place
from calc.case import model
from calc.case.geometry import spalls
from calc.codes import arithmetic, prestress
from calc.ledger import ABSENT, Entry, Sheet, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.mechanics.polygons import NOTHING, Shape

_EXPOSURE_STATIONS = 41  # along a spall: draped strands may enter it at any


@record
class Damage:
    """The same section is lost all along its `length`. A girder that is only strengthened lost nothing."""

    name: str
    x: Entry  # of its middle, from the span's first bearing
    length: Term
    spall: Shape = NOTHING
    severed: frozenset[Place] = frozenset()
    severed_bars: frozenset[Place] = frozenset()
    weakened: Mapping[Place, Entry] = field(default_factory=dict)  # the area left of each
    exposed: frozenset[Place] = frozenset()  # weakened, or reached by the spall; but not severed
    cut_stirrups: Term = ABSENT  # legs
    web_loss: Term = ABSENT
    deck_is_off: bool = False
    interface_is_cut: bool = False
    inputs: tuple[Entry, ...] = ()

    @property
    def is_real(self) -> bool:
        return bool(self.inputs)

    @property
    def half_length(self) -> float:
        return float(self.length) / 2

    def with_exposed_lost(self) -> Damage:
        return self.with_lost(self.exposed) if self.exposed else self

    def with_lost(self, strands: Iterable[Place]) -> Damage:
        severed = self.severed.union(strands)
        weakened = {place: area for place, area in self.weakened.items() if place not in severed}
        return replace(self, severed=severed, weakened=weakened, exposed=self.exposed - severed)


@record
class Location:
    """A place that the case asks about. `table` is what the case says of it."""

    girder: Girder
    x: Entry  # from the span's first bearing
    damage: Damage
    table: model.LocationTable = field(metadata=CONTEXT)
    given: Inputs = field(metadata=CONTEXT)

    @property
    def name(self) -> str:
        return self.table.name

    @property
    def station(self) -> Entry:
        return self.given["at"]

    @property
    def at_far_end(self) -> bool:
        """Whether it is nearer its span's second bearing than its first."""
        return float(self.x) > float(self.girder.L) / 2 + 1e-6

    def sheet(self, topic: Topic, under: str = "", title: str = "") -> Sheet:
        sheet = Sheet.on(self.given.ledger, topic, self.name, self.name, title)
        return sheet.under(under) if under else sheet

    def trying(self, **tables: model.DamageTable | model.Repair | None) -> Location:
        """The same place with another damage or repair, and a scratch ledger for it."""
        table, path = self.table.model_copy(update=tables), f"location.{self.name}"
        given = Inputs.recorded(Sheet.scratch().ledger, table, f"{path}.").under(path)
        trial = replace(self, table=table, given=given)
        return replace(trial, damage=_damage(trial)) if "damage" in tables else trial


def locate(girder: Girder, table: model.LocationTable) -> Location:
    given = girder.inputs.under(f"location.{table.name}")
    sheet = Sheet.on(given.ledger, Topic.DEAD_LOAD_EFFECTS, f"{table.name}.loads", table.name)
    sheet.section("Dead load moments")
    formula = arithmetic.difference(*given.geometry("at"), *girder.span.before)
    x = sheet.add("x", formula, "x", "From the span's first bearing")
    location = Location(girder, x, Damage(table.name, x, ABSENT), table, given)
    return replace(location, damage=_damage(location))


def _damage(location: Location) -> Damage:
    table, given, girder = location.table.damage, location.given, location.girder
    if table is None:
        return Damage(location.name, location.x, ABSENT)
    sheet, keys = location.sheet(Topic.DAMAGE, "damaged"), given.under("damage")
    spall, _ = spalls.lost_and_left(table, girder.type.case.girder)
    weakened: dict[Place, Entry] = {}
    for number, strands in enumerate(table.weakened, 1):
        of_set = keys.under(f"weakened.{number}")
        if of_set.otherwise("severed", strands.counts_as_severed).value:
            continue
        if not weakened:
            sheet.section("Weakened strands")
        area_of = girder.type.strand.area_at
        for size, A_1 in enumerate(dict.fromkeys(map(area_of, strands.strands))):
            if strands.wires:
                formula = prestress.nicked_area(A_1, of_set["wires"])
            else:
                formula = prestress.corroded_area(A_1, of_set["area_loss"])
            mark = f"{number}_{size + 1}" if size else str(number)
            area = sheet.add(f"A_weakened_{mark}", formula, f"A_w{mark.replace('_', ',')}")
            weakened |= {place: area for place in strands.strands if area_of(place) is A_1}
    length = keys["spall.length"] if keys.has("spall.length") else ABSENT
    along = float(location.x) + float(length) * np.linspace(-0.5, 0.5, _EXPOSURE_STATIONS)
    if location.table.is_end:
        along = np.array([float(girder.L) if location.at_far_end else 0.0])
    reached = _reached(girder, spall, along.clip(0, float(girder.L)))
    return Damage(
        location.name,
        location.x,
        length,
        spall,
        table.cut,
        frozenset(table.severed_bars),
        weakened,
        frozenset((*reached, *weakened)) - table.cut,
        keys["severed_stirrups"] if table.severed_stirrups else ABSENT,
        keys["web_loss"] if table.web_loss else ABSENT,
        location.table.deck_is_off,
        table.interface_bars != "none",
        given.geometry("damage"),
    )


def _reached(girder: Girder, spall: Shape, x: Array) -> list[Place]:
    """The strands whose surface the spall reaches, at any of some distances into the span."""
    if spall.is_empty:
        return []
    pattern, L, places, points = girder.type.pattern, girder.L, [], []
    for strands in pattern.sets:
        heights = {*strands.heights(x, float(L)).tolist()}
        places += [position.place for position in strands.positions for _ in heights]
        points += [(position.x, y) for position in strands.positions for y in heights]
    gaps = shapely.distance(spall, shapely.points(points))
    radius = float(girder.type.strand.diameter) / 2
    return [place for place, gap in zip(places, gaps.tolist(), strict=True) if gap < radius]
