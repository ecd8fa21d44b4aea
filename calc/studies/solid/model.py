"""One spall's solid model: the stages of its middle section, each on the section of its time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.errors import ShapelyError

from calc.bridge.damage import Damage
from calc.ledger import ABSENT, Number
from calc.ledger.record import record
from calc.mechanics.beams import Array
from calc.mechanics.polygons import Point
from calc.mechanics.roots import SolverError
from calc.mechanics.solid import prism
from calc.mechanics.solid.mesh import Outline
from calc.mechanics.solid.prism import Prism, Solution
from calc.mechanics.solid.sections import Bar, Concrete, Section
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.planes import Action
from calc.studies.section.staging import StagedSection, StressedConcrete

SETBACK = 12.0  # in: stress is read no nearer than this to a spall's end, where it is singular
SHORTEST = (
    12.0  # in: a shorter spall is modeled at this length, as its middle would be singular too
)
FAILURES = SolverError, ShapelyError, np.linalg.LinAlgError, MemoryError
_ON_THE_SURFACE = 1e-4  # in


@record
class SpallModel:
    """`staged` is the middle of the spall, on a girder that has no other damage."""

    damage: Damage
    staged: StagedSection
    sources: object  # what it is made from, on the case's own ledger
    fineness: float = 1.0

    @property
    def half_length(self) -> float:
        return max(self.damage.half_length, SHORTEST / 2)

    @property
    def reach(self) -> float:
        """How far from its middle a departure is counted."""
        girder = self.staged.cross_section.type
        return self.half_length + float(girder.strand.transfer_length) + float(girder.gross.depth)

    @cached_property
    def actions(self) -> list[Action]:
        """Since the damage."""
        return [action for stage in self.staged.stages for action in stage.actions]

    @cached_property
    def live(self) -> Action:
        """A unit moment."""
        return Action(self.staged.cross_section, Number(1, "kip*in"))

    @cached_property
    def _anchors(self) -> tuple[Point, ...]:
        places = {(float(x), float(y)) for action in self.actions for x, y, _ in action.anchored}
        return tuple(sorted(places))

    @cached_property
    def _solutions(self) -> dict[CrossSection, Solution]:
        """All are found at once, so that a failure is met in one place."""
        late = self.staged.aged.stage.actions if self.staged.aged else ()
        sections = dict.fromkeys(action.section for action in (*self.actions, self.live, *late))
        return {section: self._solved(section) for section in sections}

    def solution(self, action: Action) -> Solution:
        return self._solutions[action.section]

    def _solved(self, section: CrossSection) -> Solution:
        sound = replace(section, damages=(), weakened={}, patch=None, splices={})
        girder, found = section.type, _as_solid(section)
        steel = tuple((at.x, float(own.y)) for own in section.steel.groups for at in own.positions)
        outline = Outline(
            girder.gross.shape,
            section.spall,
            found.concrete,
            steel,
            self.half_length,
            self.fineness,
        )
        holes = (hole for hole in section.displaced(section.spall) if hole.count)
        whole = Prism(
            outline,
            _as_solid(sound)._replace(concrete=found.concrete, filling=1.0),
            tuple(Bar(hole.x, float(hole.y), hole.area) for hole in holes),
            float(girder.strand.transfer_length),
        )
        return prism.solution(whole, found, self._anchors)

    def loads(self, action: Action) -> Array:
        """How much of each unit load it is."""
        found = np.zeros(prism.ANCHORED + len(self._anchors))
        found[prism.MOMENT] = float(action.moment)
        found[prism.RELEASED] = [float(term) for term in action.released.terms]
        for x, y, force in action.anchored:
            found[prism.ANCHORED + self._anchors.index((float(x), float(y)))] += force
        return found

    def permanent_actions(
        self, concrete: StressedConcrete, inside: bool
    ) -> list[tuple[Action, float]]:
        """Those that a concrete has taken, each with the concrete's modular ratio under it.

        A patch that is `inside` this spall is its own. Any other is taken to be cast last.
        """
        staged, late = self.staged, self.staged.aged if concrete.late else None
        actions, n, n_late = self.actions, 1.0, 1.0
        if concrete.n is not ABSENT:
            if not (inside and staged.patch):
                return []
            actions = [action for stage in staged.patch.stages for action in stage.actions]
            n, n_late = float(concrete.n), float(late.aging.n) if late else 0.0
        aging = late.stage.actions if late else ()
        return [*((action, n) for action in actions), *((action, n_late) for action in aging)]

    def departure(
        self, actions: Sequence[tuple[Action, float]], points: Array, z: Array, beyond: bool
    ) -> Array:
        """By point, and distance from the middle. Those are all in the spall, or all `beyond` it."""
        loads: dict[Solution, Array] = {}
        for action, n in actions:
            solution = self.solution(action)
            loads[solution] = loads.get(solution, 0.0) + n * self.loads(action)
        found = np.zeros((len(points), len(z)))
        for solution, own in loads.items():
            stations, departures = solution.departures(own, points, beyond)
            units, past = np.eye(len(stations)), 0.0 if beyond else None
            found += departures @ [np.interp(z, stations, unit, right=past) for unit in units]
        return found

    def stations(self) -> list[float]:
        """Some from the middle toward one end, as far as stress is read. None in a short spall."""
        reach = self.damage.half_length - SETBACK
        shares = (0.3, 0.55, 0.75, 0.9, 1.0) if reach > 0 else ()
        return [float(self.damage.x) + share * reach for share in shares]

    def read_at(self, away: Array, beyond: bool) -> Array:
        """Where the stress of some stations is read: outside the reach of the spall's square end."""
        half = self.half_length
        return (
            np.maximum(away, half + SETBACK) if beyond else np.minimum(away, max(half - SETBACK, 0))
        )


class _Reinforcing(NamedTuple):
    x: float
    y: float
    area: float
    n: float
    is_exposed: bool = False
    displaces: bool = True  # concrete


def _as_solid(section: CrossSection) -> Section:
    """In girder concrete. Steel that is exposed, or that no concrete surrounds, is a tie."""
    bodies = section.girder, *section.deck, *filter(None, [section.patch])
    concrete = tuple(Concrete(body.shape, float(body.concrete.n)) for body in bodies)
    bonded, ties = list[Bar](), list[Bar]()
    for own in _reinforcement(section):
        point = shapely.Point(own.x, own.y)
        host = next((E for shape, E in concrete if shape.distance(point) < _ON_THE_SURFACE), 0.0)
        bar = Bar(own.x, own.y, own.area * (own.n - host * own.displaces))
        (ties if own.is_exposed or not host else bonded).append(bar)
    if section.patch:
        return Section(concrete[:-1], concrete[-1].modulus, tuple(bonded), tuple(ties))
    return Section(concrete, 0.0, tuple(bonded), tuple(ties))


def _reinforcement(section: CrossSection) -> Iterator[_Reinforcing]:
    unpatched = () if section.patch else section.damages
    for group in section.steel.groups:
        y, n = float(group.y), float(group.metal.n)
        for at in section.whole(group):
            exposed = group.kind == "strand" and any(at.place in own.exposed for own in unpatched)
            yield _Reinforcing(at.x, y, float(section.area(group, at)), n, exposed)
    for group, at in section.spliced():
        area = float(section.splices[at.place])
        yield _Reinforcing(at.x, float(group.y), area, float(group.metal.n), bool(unpatched))
    if laminate := section.laminate:
        for area, x, y in (point for band in laminate.bands for point in band.points):
            # A band that turns a corner has its centroid off the face.
            x, y = shapely.shortest_line(section.type.gross.shape, shapely.Point(x, y)).coords[0]
            yield _Reinforcing(x, y, area, float(laminate.n), displaces=False)
