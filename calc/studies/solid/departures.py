"""A girder's solid models, and how far they depart from plane sections at any station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from calc.bridge.damage import Damage
from calc.codes import solid
from calc.ledger import ABSENT, Entry, Sheet
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.mechanics.polygons import Shape
from calc.studies.repair.state import ON_EDGE, GirderState
from calc.studies.section.staging import StressedConcrete
from calc.studies.section.stresses import Departure
from calc.studies.solid.model import FAILURES, SpallModel

_POINT_SPACING = 2.0  # in, around an outline
_UNIT_MOMENT = float(solid.UNIT_MOMENT)


@record
class Solids:
    """Of a girder in one state. Each spall is modeled alone, and their departures are added."""

    models: Sequence[SpallModel] = ()
    failures: Sequence[tuple[Damage, str]] = ()

    def finer(self, fineness: float) -> Solids:
        return Solids([replace(model, fineness=fineness) for model in self.models])

    def reach(self, x: Array) -> NDArray[np.bool_]:
        """Which stations are near enough to a spall to be rated with its departure."""
        near = [np.abs(x - float(model.damage.x)) - ON_EDGE <= model.reach for model in self.models]
        return np.asarray(np.any([np.zeros(len(x), bool), *near], axis=0))

    def around(self, x: float) -> list[SpallModel]:
        """Those whose spall a station is in."""
        return [model for model in self.models if _is_inside(model, np.array(x))]

    def departure(
        self, concrete: StressedConcrete, x: Array, points: Array | None = None
    ) -> Departure:
        """At some stations, and at some points or else around the concrete's outline.

        With several spalls, the outline comes again with each one's own departure, after the sum. The
        sum is only a first approximation, so another spall is given no credit for lessening a stress.
        """
        at = outline_points(concrete.body.shape) if points is None else points
        each = np.array([_of_one(model, concrete, at, x) for model in self.models])
        found = [each.sum(axis=0)]
        inside = np.array([_is_inside(model, x) for model in self.models])
        if points is None and self.models[1:]:
            alone = zip(each, inside, strict=True)
            found += [np.where(within, own, found[0]) for own, within in alone if within.any()]
        permanent, live = np.concatenate(found, axis=1)
        # Rounded, so that another computer's arithmetic gives the very same results.
        per_moment = (live * _UNIT_MOMENT).round(5) / _UNIT_MOMENT
        sources = [model.sources for model in self.models]
        return Departure(np.tile(at, (len(found), 1)), x, permanent.round(4), per_moment, sources)


NO_SOLIDS = Solids()


def _of_one(model: SpallModel, concrete: StressedConcrete, points: Array, x: Array) -> Array:
    """Under permanent load, and then per unit of live moment: by point and station."""
    n = 1.0 if concrete.n is ABSENT else float(concrete.n)
    inside, away = _is_inside(model, x), np.abs(x - float(model.damage.x))
    beside, found = ~inside & (away - ON_EDGE <= model.reach), np.zeros((2, len(points), len(x)))
    for beyond, stations in ((False, inside), (True, beside)):
        if stations.any():
            z = model.read_at(away[stations], beyond)
            loads = model.permanent_actions(concrete, not beyond), [(model.live, n)]
            found[..., stations] = [model.departure(own, points, z, beyond) for own in loads]
    return found


def _is_inside(model: SpallModel, x: Array) -> NDArray[np.bool_]:
    return np.asarray(np.abs(x - float(model.damage.x)) - ON_EDGE <= model.damage.half_length)


@lru_cache(maxsize=32)
def outline_points(shape: Shape) -> Array:
    """Its corners, and points between them. The axial stress is extreme on the surface."""
    rings = (shapely.LinearRing(ring) for ring in polygons.rings(shape))
    points = [shapely.get_coordinates(ring.segmentize(_POINT_SPACING * 1.0173)) for ring in rings]
    return np.unique(np.vstack(points).round(9), axis=0)


def has_solid(damage: Damage) -> bool:
    return bool(damage.half_length and not damage.spall.is_empty)


def solids_of(state: GirderState) -> Solids:
    """None are made if the case turns them off."""
    spalls, memo = [*filter(has_solid, state.damages)], state.girder.span.memo
    if not (spalls and state.girder.inputs["rating.solid_model"].value):
        return NO_SOLIDS
    models, failures = [], []
    for damage in spalls:
        work = state.repair_of(damage)
        if (key := ("solid", damage, work, state.noncomposite)) not in memo:
            memo[key] = _model(replace(state, damages=(damage,), repairs=(work,) if work else ()))
        if isinstance(found := memo[key], str):
            failures.append((damage, found))
        else:
            models.append(found)
    return Solids(models, failures)


def _model(alone: GirderState) -> SpallModel | str:
    """Or else the reason that there is none."""
    (damage,) = alone.damages
    staged = alone.section(Sheet.scratch(), Entry("", "x", "", float(damage.x), "ft"))
    model = SpallModel(damage, staged, (alone, alone.girder.inputs["rating.solid_model"]))
    try:
        model.solution(model.live)
    except FAILURES as error:
        return str(error) or "there is too little memory"
    return model
