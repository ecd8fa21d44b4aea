"""A girder in one state, with all of its damage and repairs; and its staged section at any station."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from calc.bridge.damage import Damage
from calc.bridge.girder import Girder
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.ledger.bulk import BulkSheet, unrecorded
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.studies.loads.dead import DeadMoments, dead_moments, moment_area
from calc.studies.repair.repair import RepairWork
from calc.studies.repair.staging import patched_section, repaired_section
from calc.studies.section.damage import damaged_section
from calc.studies.section.laminate import Laminate
from calc.studies.section.staging import Prestressed, StagedSection, prestressed, undamaged_section
from calc.studies.section.station import GirderStation, NearbyDamage

T = TypeVar("T")
ON_EDGE = 1e-3  # a station this near the end of a length is in it


class State(StrEnum):
    """By its part in an id."""

    UNDAMAGED = "undamaged"
    DAMAGED = "damaged"
    LOWER_BOUND = "whatif"
    PATCHED = "patched"
    REPAIRED = "repaired"

    @property
    def label(self) -> str:
        return (
            "Exposed strands ineffective" if self is State.LOWER_BOUND else self.value.capitalize()
        )


class Surroundings(NamedTuple):
    """What a station has of a state's damage and repairs. Stations that agree in it are staged together."""

    damage: tuple[NearbyDamage, ...] = ()
    repairs: tuple[RepairWork, ...] = ()
    laminate: Laminate | None = None


@record
class GirderState:
    girder: Girder
    name: State = State.UNDAMAGED
    damages: tuple[Damage, ...] = ()
    repairs: tuple[RepairWork, ...] = ()
    noncomposite: bool = False  # its deck is off, and it carries no traffic

    @property
    def title(self) -> str:
        return self.name.label + (", noncomposite" if self.noncomposite else "")

    def repair_of(self, damage: Damage) -> RepairWork | None:
        return next((work for work in self.repairs if work.name == damage.name), None)

    @cached_property
    def reaches(self) -> list[float]:
        """How far from its middle each damage changes the section."""
        return [damage.half_length + redevelopment(self.girder, damage) for damage in self.damages]

    def frp_reach(self, number: int) -> float:
        """FRP with no length of its own is taken as the least that the package asks for."""
        work = self.repair_of(self.damages[number])
        if not (work and work.laminate) or self.noncomposite:
            return -1.0
        return (
            work.laminate.reach - 2 * ON_EDGE
            if work.laminate.given.has("length")
            else self.reaches[number]
        )

    def zones(self, x: Array) -> NDArray[np.intp]:
        """By station and damage: 1 within its reach, 2 more inside its length, and 4 more under its FRP."""
        found = np.zeros((len(x), len(self.damages)), np.intp)
        for number, damage in enumerate(self.damages):
            away = np.abs(x - damage.x.magnitude) - ON_EDGE
            found[:, number] = (away <= self.reaches[number]) + 2 * (away <= damage.half_length)
            found[:, number] += 4 * (away <= self.frp_reach(number))
        return found

    def surroundings(self, zones: Sequence[int]) -> Surroundings:
        pairs = [*zip(self.damages, zones, strict=True)]
        works = [
            (work, zone) for damage, zone in pairs if zone and (work := self.repair_of(damage))
        ]
        wraps = [work.laminate for work, zone in works if zone & 4 and work.laminate]
        return Surroundings(
            tuple(NearbyDamage(damage, bool(zone & 2)) for damage, zone in pairs if zone & 1),
            tuple(work for work, _ in works),
            max(wraps, key=lambda laminate: float(laminate.area), default=None),
        )

    def at(self, x: float) -> Surroundings:
        return self.surroundings(self.zones(np.array([x]))[0].tolist())

    def section(self, sheet: Sheet, x: Entry) -> StagedSection:
        """The whole working at one station."""
        return Staging.at(sheet, self.girder, x).section(sheet, self)

    def sections(self, x: Array) -> Iterator[tuple[NDArray[np.intp], StagedSection]]:
        """Many stations, a run at a time: which they are, and their sections as arrays."""
        zones = self.zones(x)
        for zone in {*map(tuple, zones.tolist())}:
            rows = np.flatnonzero((zones == zone).all(axis=1))
            staging = Staging.of_many(self.girder, x[rows])
            yield rows, staging.section(staging.sheet, self, self.surroundings(zone))


def redevelopment(girder: Girder, damage: Damage) -> float:
    """How far past its end a damage lessens the steel: a development length of the sound girder there."""
    if not (damage.severed or damage.severed_bars or damage.exposed):
        return 0.0
    x = damage.x.magnitude
    staging = Staging.of_many(girder, np.array([x]))
    tendons = staging.section(staging.sheet, GirderState(girder), Surroundings()).tendons
    sleeves = girder.type.pattern.sleeves
    l_d = max(float(np.max(tendon.l_d.magnitude)) for tendon in tendons)
    if sleeves and not any(tendon.group.debonded for tendon in tendons):
        l_d *= 2.0  # strands that are debonded at its middle may be bonded at its end
    clear = min(x, girder.L.magnitude - x) - damage.half_length + girder.type.end_distance.magnitude
    in_development = clear - max(sleeves, default=0.0) < l_d
    return (
        l_d if damage.severed or damage.severed_bars or damage.weakened or in_development else 0.0
    )


class Staging:
    """The sections of every state at one station, or at one run of them. What they share is staged once."""

    def __init__(self, sheet: Sheet, station: GirderStation, dead: DeadMoments) -> None:
        self.sheet, self.station, self.dead = sheet, station, dead
        self._done: dict[Hashable, object] = {}

    @classmethod
    def at(cls, sheet: Sheet, girder: Girder, x: Entry) -> Staging:
        area: Term = ABSENT
        if girder.span.continuous:
            table = sheet.certify(
                "line", "Influence line for moment", BEAM_THEORY, ["Station"], [girder.span, x]
            )
            under = float(moment_area(girder, np.array([float(x)]))[0])
            area = table.unknown("Omega_M", "Ω_M", "Area under the line", under, "ft**2")
            table.column("Omega", "Ω_M", "Area", "ft**2", [area])
        return cls(sheet, GirderStation(girder, x), dead_moments(sheet, girder, x, area))

    @classmethod
    def of_many(cls, girder: Girder, x: Array) -> Staging:
        """Girders that are built and loaded alike share it."""
        key = girder.loading, x.tobytes()
        if key not in girder.span.memo:
            sheet, at = BulkSheet.of(len(x)), unrecorded(x, "ft")
            area = unrecorded(moment_area(girder, x), "ft**2") if girder.span.continuous else ABSENT
            dead = dead_moments(sheet, girder, at, area)
            girder.span.memo[key] = cls(sheet, GirderStation(girder, at), dead)
        return girder.span.memo[key]  # type: ignore[no-any-return]

    def branch(self) -> Staging:
        """For a trial, whose own stages are not kept."""
        other = Staging(self.sheet, self.station, self.dead)
        other._done = dict(self._done)
        return other

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self._done:
            self._done[key] = work()
        return self._done[key]  # type: ignore[return-value]

    def prestressed(self, deck_is_off: bool) -> Prestressed:
        sheet = (
            self.sheet.under("other_deck")
            if ("prestress", not deck_is_off) in self._done
            else self.sheet
        )
        return self._once(
            ("prestress", deck_is_off),
            lambda: prestressed(sheet, self.station, self.dead, deck_is_off),
        )

    def section(
        self, sheet: Sheet, state: GirderState, around: Surroundings | None = None
    ) -> StagedSection:
        """Its last stage is written on `sheet`, and any earlier one that is not yet staged, under it."""
        damage, repairs, laminate = around or state.at(self.station.x.magnitude)
        off = state.noncomposite or any(near.damage.deck_is_off for near in damage)
        hurt = tuple(near for near in damage if near.damage.is_real)
        before_deck = off and any(work.before_deck for work in repairs)
        last = State.UNDAMAGED
        if hurt:
            last = State.DAMAGED
        if repairs:
            last = State.PATCHED if state.noncomposite else State.REPAIRED

        def on(stage: State) -> Sheet:
            return sheet if stage is last else sheet.under(f"when_{stage}")

        found = self._once(
            ("sound", off), lambda: undamaged_section(on(State.UNDAMAGED), self.prestressed(off))
        )
        if hurt:
            mark, sound = "w" if state.name is State.LOWER_BOUND else "d", found
            found = self._once(
                (hurt, off), lambda: damaged_section(on(State.DAMAGED), sound, hurt, mark)
            )
        if not repairs:
            return found
        patched = None
        if before_deck or state.noncomposite:
            patched = self._once(
                (hurt, repairs), lambda: patched_section(on(State.PATCHED), found, repairs)
            )
        if patched and state.noncomposite:
            return patched
        return self._once(
            (hurt, repairs, laminate),
            lambda: repaired_section(sheet, found, repairs, laminate, patched),
        )
