"""The rating engine: each girder's traffic and states, and the search of those that differ."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import field
from functools import partial

import numpy as np

from calc.bridge.bridge import Bridge
from calc.bridge.damage import Location
from calc.bridge.girder import Girder, girders_in_words
from calc.bridge.span import Span
from calc.ledger import Sheet, Topic
from calc.ledger.record import record
from calc.studies.criteria.method import RatingMethod
from calc.studies.grillage.model import Grillages
from calc.studies.grillage.parked import parked
from calc.studies.loads.distribution import Distribution
from calc.studies.loads.placing import LiveLoad
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.effects import Traffic
from calc.studies.rating.search import GirderSearch, finish
from calc.studies.rating.stations import span_stations
from calc.studies.rating.web import DamagedWeb, damaged_web
from calc.studies.repair.repair import RepairWork, repair_work
from calc.studies.repair.state import GirderState, State

_TENTH_OF_A_FOOT = 1.2


@record
class GirderGroup:
    """Girders that are built and loaded alike, and so are searched together and rated once when sound."""

    traffic: Traffic
    sound: StateSections
    girders: list[Girder] = field(default_factory=list)
    states: dict[Girder, dict[State, StateSections]] = field(
        default_factory=dict
    )  # but the sound one
    searches: list[GirderSearch] = field(default_factory=list)

    @property
    def search(self) -> GirderSearch:
        return self.searches[0]

    def sections(self, girder: Girder, state: State) -> StateSections:
        """The sound ones, if the girder has no such state."""
        return self.states.get(girder, {}).get(state, self.sound)


class RatingEngine:
    def __init__(
        self, bridge: Bridge, method: RatingMethod, distribution: Distribution, grillages: Grillages
    ) -> None:
        self.bridge, self.method, self.distribution = bridge, method, distribution
        self.grillages = grillages
        self._traffic: dict[Hashable, Traffic] = {}
        self._live: dict[tuple[Span, float], LiveLoad] = {}
        self._likenesses: dict[Girder, Hashable] = {}
        self._works: dict[Location, RepairWork] = {}
        self._webs: dict[tuple[Location, bool], DamagedWeb] = {}
        self._states: dict[Girder, dict[State, GirderState]] = {}
        self._peaks: dict[Traffic, tuple[float, float]] = {}
        self._locations: dict[Girder, list[Location]] = {}
        for location in bridge.locations:
            if not location.table.is_end:
                self._locations.setdefault(location.girder, []).append(location)

    def locations_on(self, girder: Girder) -> list[Location]:
        """But not its ends."""
        return self._locations.get(girder, [])

    def _likeness(self, girder: Girder) -> Hashable:
        if girder not in self._likenesses:
            self._likenesses[girder] = girder.loading, self.distribution.likeness(girder)
        return self._likenesses[girder]

    def scope(self, girder: Girder) -> str:
        """The girders of its span that are alike, in words."""
        every = (
            other for other in self.bridge.in_span(girder.span.number) if other.span is girder.span
        )
        likeness = self._likeness(girder)
        return girders_in_words(other for other in every if self._likeness(other) == likeness)

    def traffic(self, girder: Girder) -> Traffic:
        if (key := (girder.span, self._likeness(girder))) not in self._traffic:
            span, depth = girder.span, girder.type.depth.magnitude if girder.type.stirrups else 0.0
            if (span, depth) not in self._live:
                self._live[span, depth] = LiveLoad(
                    span.beam, span.index, self.method.loads, depth, span.inset_lengths
                )
            sheet = Sheet.on(
                self.bridge.ledger, Topic.DISTRIBUTION, f"loads.{girder.key}", self.scope(girder)
            )
            factors = self.distribution.factors(sheet, girder)
            self._traffic[key] = Traffic(girder, self.method, factors, self._live[span, depth])
        return self._traffic[key]

    def greatest_moment(self, girder: Girder) -> tuple[float, float]:
        """How far into the span the Strength I moment is greatest, and that moment."""
        if (whole := self.traffic(girder)) not in self._peaks:
            traffic, L = whole.design_only(), float(girder.L)
            x = np.linspace(0.2 * L, 0.8 * L, 13)
            rough = x[traffic.strength_moment(x.tolist()).round(6).argmax()]
            x = (
                (rough + np.linspace(-L, L, 21) / 20) / _TENTH_OF_A_FOOT
            ).round() * _TENTH_OF_A_FOOT
            M_u = traffic.strength_moment(x.tolist())
            self._peaks[whole] = float(x[M_u.round(6).argmax()]), float(M_u.max())
        return self._peaks[whole]

    def work(self, location: Location) -> RepairWork:
        if location not in self._works:
            self._works[location] = repair_work(location, partial(parked, self.grillages))
        return self._works[location]

    def states(self, girder: Girder, trial: Location | None = None) -> dict[State, GirderState]:
        """Those that carry traffic. A `trial` takes the place of the location that has its name.

        A girder whose deck is off carries none, so its top damage counts as repaired in every state.
        """
        if trial is None and girder in self._states:
            return self._states[girder]
        places = [
            trial if trial and trial.name == at.name else at for at in self.locations_on(girder)
        ]
        damages = tuple(at.damage for at in places if at.damage.is_real)
        works = tuple(self.work(at) for at in places if at.table.repair)
        redecked = tuple(work for work in works if work.location.damage.deck_is_off)
        found = {State.UNDAMAGED: GirderState(girder)}
        if len(damages) > len(redecked) or (redecked and works != redecked):
            found[State.DAMAGED] = GirderState(girder, State.DAMAGED, damages, redecked)
        if any(damage.exposed and not damage.deck_is_off for damage in damages):
            worse = tuple(
                damage if damage.deck_is_off else damage.with_exposed_lost() for damage in damages
            )
            found[State.LOWER_BOUND] = GirderState(girder, State.LOWER_BOUND, worse, redecked)
        if works:
            every = tuple(at.damage for at in places if at.damage.is_real or at.table.repair)
            found[State.REPAIRED] = GirderState(girder, State.REPAIRED, every, works)
        return found if trial else self._states.setdefault(girder, found)

    def as_found(self, girder: Girder) -> State:
        states = self.states(girder)
        redecked = any(location.damage.deck_is_off for location in self.locations_on(girder))
        return (
            State.DAMAGED
            if State.DAMAGED in states
            else State.REPAIRED
            if redecked
            else State.UNDAMAGED
        )

    def sections(self, state: GirderState) -> StateSections:
        webs = []
        for location in self.locations_on(state.girder) if state.girder.type.stirrups else ():
            if any(damage.name == location.name for damage in state.damages):
                work = state.repair_of(location.damage)
                if (key := (location, bool(work))) not in self._webs:
                    self._webs[key] = damaged_web(location, work)
                webs.append(self._webs[key])
        return StateSections(self.traffic(state.girder), state, webs)

    def searched_groups(self, only: Sequence[Girder] | None = None) -> list[GirderGroup]:
        """Every girder is in one, or `only` some. A span that repeats or mirrors another is searched
        only for its own locations.
        """
        groups: dict[Hashable, GirderGroup] = {}
        by_class: dict[Hashable, GirderGroup] = {}
        girders = self.bridge.girders() if only is None else only
        for girder in sorted(girders, key=lambda girder: not self.locations_on(girder)):
            likeness, located = self._likeness(girder), bool(self.locations_on(girder))
            alike = _span_class(girder), likeness
            group = groups.get((girder.span, likeness)) or (
                None if located else by_class.get(alike)
            )
            if group is None:
                traffic = self.traffic(girder)
                group = GirderGroup(traffic, StateSections(traffic, GirderState(traffic.girder)))
                groups[girder.span, likeness] = group
                by_class.setdefault(alike, group)
            group.girders.append(girder)
            if located:
                states = [*self.states(girder).items()][1:]
                group.states[girder] = {name: self.sections(state) for name, state in states}
        for group in groups.values():
            group.searches.append(self._search(group))
        finish(group.search for group in groups.values())
        return [*groups.values()]

    def _search(self, group: GirderGroup) -> GirderSearch:
        states = [state for own in group.states.values() for state in own.values()]
        located: Sequence[Location] = [
            at for girder in group.states for at in self.locations_on(girder)
        ]
        others = [(float(location.x), location.name) for location in located]
        if any(location.damage.is_real for location in located):
            others.append((self.greatest_moment(group.traffic.girder)[0], "greatest moment"))
        others += [place for state in states for place in state.solid_places()]
        breaks = [place for state in states for place in state.places()]
        stations, extent = span_stations(
            group.sound, sorted(breaks, key=lambda place: not place[1]), others
        )
        return GirderSearch(group.traffic, [group.sound, *states], stations, extent)


def _span_class(girder: Girder) -> Hashable:
    """Girders of one class that are alike have the same load effects, or their mirror image."""
    span = girder.span
    return frozenset((span.pattern(), span.pattern(-1 if girder.is_symmetric else 1)))
