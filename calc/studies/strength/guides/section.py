"""A guide's rules on the one section solver. It needs no bridge, so tests of any beam can use it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calc.codes.guides.rules import ONE, Rules, Squeezed
from calc.ledger.entries import holds
from calc.mechanics import concrete, flexure
from calc.mechanics.flexure import Balance, Points, Section, Tether
from calc.mechanics.polygons import Point, Ring
from calc.mechanics.roots import root


class Parts(NamedTuple):
    """A section, with its steel and FRP on their own laws."""

    concretes: Sequence[tuple[str, Sequence[Ring]]]  # each by its name among the rules'
    points: Sequence[tuple[str, Points]]  # each with its kind
    edge: Sequence[Point]  # the FRP's lowest
    substrate: float  # the strain there when it was bonded
    free_to_tilt: bool = False


def balanced(rules: Rules, parts: Parts) -> tuple[Section, Balance]:
    """Where the curves crush first but the block would strain the FRP too far, the curves stand."""
    crushing, stretch = float(rules.crushing), float(rules.limit) + parts.substrate
    tethers = [Tether(x, y, stretch) for x, y in parts.edge]
    points = [_factored(rules, *point) for point in parts.points]

    def solved(
        law: Callable[[Squeezed], concrete.Block | concrete.StressCurve], held: Sequence[Tether]
    ) -> tuple[Section, Balance]:
        bodies = [
            concrete.ConcreteZone(rings, law(rules.concretes[name]))
            for name, rings in parts.concretes
        ]
        section = Section(bodies, points, crushing, held)
        return section, flexure.strength(section, parts.free_to_tilt)

    def blocked(top: float, held: Sequence[Tether]) -> tuple[Section, Balance]:
        return solved(lambda concrete: _block(concrete, top), held)

    first = next(iter(rules.concretes.values()))
    if first.curve is None:
        found = blocked(crushing, tethers)
        if holds(found[1].top_strain, ">=", crushing):
            return found
        top = root(
            lambda top: blocked(top, tethers)[1].top_strain - top, 0, crushing, "the block's depth"
        )
        return blocked(top, tethers)
    curved = solved(_curve, tethers)
    if first.block and holds(curved[1].top_strain, ">=", crushing):
        crushed = blocked(crushing, ())
        if all(-crushed[1].plane.at(x, y) <= stretch for x, y in parts.edge):
            return crushed
    return curved


def _block(squeezed: Squeezed, top: float) -> concrete.Block:
    assert squeezed.block is not None
    stress, depth = map(float, squeezed.block)
    return concrete.Block(stress, top * (1 - depth))


def _curve(squeezed: Squeezed) -> concrete.StressCurve:
    assert squeezed.curve is not None
    return concrete.StressCurve(squeezed.curve, knee=squeezed.knee)


def _factored(rules: Rules, kind: str, points: Points) -> Points:
    share, gamma = (
        float(rules.shares.get(kind, ONE)),
        float(ONE if kind == "frp" else rules.gamma_s),
    )
    return points._replace(law=lambda strain: share * points.law(gamma * strain) / gamma)


def mode_of(rules: Rules, strain: float) -> str:
    """`strain` is the FRP's greatest."""
    if not holds(strain, ">=", float(rules.limit)):
        return "concrete crushing"
    return (
        "FRP rupture" if holds(float(rules.limit), ">=", float(rules.rupture)) else "FRP debonding"
    )
