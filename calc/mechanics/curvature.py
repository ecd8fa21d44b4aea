"""Moment against curvature, from no moment to failure.

Strength is that of the section at a crack, where concrete takes no tension. The curvature is the mean
between cracks: it lies between the uncracked section's and the cracked one's.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calc.mechanics import fibers
from calc.mechanics.beams import Array
from calc.mechanics.fibers import Fibers
from calc.mechanics.roots import SolverError

_THINNEST = 2e-3  # of the depth: less concrete than this in compression holds nothing
CRACKING = "cracking"


class Limit(NamedTuple):
    """Something that happens when the plane has a `strain` at a height."""

    name: str
    y: float
    strain: float
    ends: bool = False


class Face(NamedTuple):
    """The lowest fiber of a concrete, with the plane's strain there when it is at rest and when it cracks."""

    y: float
    at_rest: float
    cracks: float


class Model(NamedTuple):
    cracked: Sequence[Fibers]
    whole: Sequence[Fibers]  # the same, with concrete that is elastic in tension
    faces: Sequence[Face]
    crushing: Sequence[Limit]
    limits: Sequence[Limit]  # in tension
    top: float
    cracked_share: Callable[
        [Array, float, float], Array
    ]  # of a moment, that of cracking and that at rest


class Event(NamedTuple):
    name: str
    origin: float
    curvature: float  # of the section's own plane
    moment: float
    mean: float  # between cracks


class Response(NamedTuple):
    moment: Array  # it never falls
    mean: Array
    events: list[Event]  # in order. The last is the failure, unless it is `unsolved`
    cracking: float  # the moment
    at_rest: float  # the moment under which the fiber that cracks has no stress
    unsolved: str = ""  # why it stops short of failure

    @property
    def failure(self) -> Event:
        if self.unsolved:
            raise SolverError(self.unsolved)
        return self.events[-1]


def respond(model: Model, steps: int = 48) -> Response:
    """Raises `SolverError` if not even the uncracked section balances."""
    rest, crack = _cracking(model)
    start = min(fibers.under(model.whole, 0, model.top)[1], rest.curvature)
    curvatures = np.linspace(start, crack.curvature, 6)
    moments = _moments(model.whole, curvatures, model.top)[1]
    uncracked = Response(moments, curvatures, [crack], crack.moment, rest.moment)
    if np.isnan(moments).any():
        raise SolverError("the forces of the uncracked section do not balance")
    try:
        events = _events(model, start)
        if not events:
            return uncracked
        if events[-1].curvature > crack.curvature:
            return (
                uncracked
                if events[-1].moment <= crack.moment
                else _after(model, uncracked, rest, events, steps)
            )
        never_cracks = Response(np.empty(0), np.empty(0), [], np.inf, rest.moment)
        return _traced(
            model, never_cracks, start, events, steps, lambda moment, curvature: curvature
        )
    except SolverError as error:
        return uncracked._replace(unsolved=f"past cracking, {error}")


def _moments(section: Sequence[Fibers], curvature: Array, top: float) -> tuple[Array, Array]:
    origin = fibers.at_curvatures(section, curvature, top)
    return origin, fibers.moment(section, origin, curvature)


def _reached(
    section: Sequence[Fibers], limits: Sequence[Limit], low: float, high: float, sign: int = -1
) -> list[Event]:
    """Those that are, in order."""
    if not limits:
        return []
    y, strain = np.array([(limit.y, limit.strain) for limit in limits]).T
    curvature = fibers.through(section, y, strain, low, high, sign)
    origin = strain - curvature * y
    found = zip(
        limits,
        origin.tolist(),
        curvature.tolist(),
        fibers.moment(section, origin, curvature).tolist(),
        strict=True,
    )
    events = (
        Event(candidate.name, at, bent, moment, bent)
        for candidate, at, bent, moment in found
        if not np.isnan(bent)
    )
    return sorted(events, key=lambda event: event.curvature)


def _cracking(model: Model) -> tuple[Event, Event]:
    """The first concrete to crack: when it was at rest, and then."""
    reach = 0.03 / model.top
    cracks = [Limit(str(index), face.y, face.cracks) for index, face in enumerate(model.faces)]
    for first in _reached(model.whole, cracks, -reach, reach)[:1]:
        face = model.faces[int(first.name)]
        for rest in _reached(model.whole, [Limit("", face.y, face.at_rest)], -reach, reach):
            return rest, first._replace(name=CRACKING)
    raise SolverError("no balanced state cracks the concrete")


def _events(model: Model, start: float) -> list[Event]:
    """Of the cracked section, to its failure. There are none if nothing is there to take the tension."""
    highest = max(limit.strain for limit in model.crushing) / (_THINNEST * model.top)
    crushed = _reached(model.cracked, model.crushing, start, highest, sign=1)[:1]
    pulled = _reached(
        model.cracked, model.limits, start, crushed[0].curvature if crushed else highest
    )
    ending, events = (
        {limit.name for limit in (*model.crushing, *model.limits) if limit.ends},
        dict[str, Event](),
    )
    for limit in (*pulled, *crushed):
        events.setdefault(limit.name, limit)
        if limit.name in ending:
            return [*events.values()]
    top = max(model.crushing, key=lambda limit: limit.y)
    if fibers.force(model.cracked, np.array(top.strain - highest * top.y), np.array(highest)) < 0:
        raise SolverError("the concrete cannot balance the steel at any curvature")
    return []


def _after(
    model: Model, uncracked: Response, rest: Event, events: list[Event], steps: int
) -> Response:
    (crack,) = uncracked.events
    slope = (crack.curvature - rest.curvature) / (crack.moment - rest.moment)

    def mean(moment: Array, curvature: Array) -> Array:
        share = model.cracked_share(np.maximum(moment, crack.moment), crack.moment, rest.moment)
        return share * curvature + (1 - share) * (crack.curvature + slope * (moment - crack.moment))

    return _traced(model, uncracked, crack.curvature, events, steps, mean)


def _traced(
    model: Model,
    before: Response,
    start: float,
    events: list[Event],
    steps: int,
    mean: Callable[[Array, Array], Array],
) -> Response:
    """The cracked section, from where it carries more than was carried `before`."""
    carried = before.moment[-1] if before.moment.size else -np.inf
    grid = start + (events[-1].curvature - start) * np.linspace(0, 1, steps + 1)[:-1] ** 3
    curvature = np.sort(np.concatenate([grid, [event.curvature for event in events]]))
    moment, unsolved = _moments(model.cracked, curvature, model.top)[1], ""
    if (lost := np.isnan(moment)).any():
        unsolved = (
            f"no strain balances the forces at a curvature of {curvature[lost][0]:.3g} per inch"
        )
        curvature, moment = curvature[: lost.argmax()], moment[: lost.argmax()]
        events = [event for event in events[:-1] if (event.curvature <= curvature).any()]
    kept = moment > carried
    later = [
        event._replace(mean=float(mean(np.array(event.moment), np.array(event.curvature))))
        for event in events
        if event.moment > carried
    ]
    return Response(
        np.concatenate([before.moment, np.maximum.accumulate(moment[kept])]),
        np.concatenate([before.mean, mean(moment[kept], curvature[kept])]),
        [*before.events, *later],
        before.cracking,
        before.at_rest,
        unsolved,
    )
