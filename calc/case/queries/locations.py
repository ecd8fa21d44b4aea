"""Keys of a location that are at odds with the girder, or with each other."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import shapely

from calc.case.geometry import layout, spalls
from calc.case.model import Case, DamageTable, LocationTable
from calc.case.queries import usual
from calc.case.queries.bridge import large_bar
from calc.case.rules.common import Faults, listing, shown, typed
from calc.case.values.places import Place
from calc.case.values.quantities import Kind, split
from calc.ledger.units import scale
from calc.mechanics import polygons


def station_is_in_the_spans_unit(case: Case, location: LocationTable) -> Faults:
    """A station in inches, on spans in feet, is a slip if its digits suit feet too."""
    if location.is_end:
        return
    unit = split(getattr(case.bridge.spans[0], "typed", "1 in"), "ft")[1]
    loads = location.nonlinear.loads if location.nonlinear else []
    stations = {f"nonlinear.loads.{number}": at for number, at in enumerate(loads, 1)}
    for key, at in ({"at": location.at} | stations).items():
        number = split(getattr(at, "typed", "0 in"), "ft")[0]
        if 10 * at < number * scale(unit) < sum(case.bridge.spans):
            where = f"{typed(at)} is only {shown(case, at, 'ft')} from the first bearing."
            yield key, f'{where} Did you mean "{number:g} {unit}"?'


def spall_suits_the_flange(case: Case, location: LocationTable) -> Faults:
    if not ((damage := location.damage) and (spall := damage.spall)):
        return
    shape = layout.outline(case.girder)
    if spall.polygons:
        drawn = shapely.union_all(spalls.as_drawn(damage, case.girder))
        left, bottom, right, top = drawn.bounds
        across = max(right - left, top - bottom)
        if not 1 <= across <= 1.5 * max(shape.bounds[2] - shape.bounds[0], shape.bounds[3]):
            words = f"makes the spall {shown(case, across, 'in')} across. Check the unit."
            yield "damage.spall.unit", words
    elif spall.width:
        depth = shape.bounds[3]
        levels = (depth / 2, depth) if damage.kind == "top" else (0, depth / 2)
        left, _, right, _ = polygons.band(shape, *levels).bounds
        most = (right - left) / (2 if spall.side == "both" else 1)
        if spall.width > most + 0.05:
            hint = Kind("in", 1, most).hint(getattr(spall.width, "typed", ""))
            each = " on each side" if spall.side == "both" else ""
            yield (
                "damage.spall.width",
                f"{typed(spall.width)}{each} is more than the flange's whole width, "
                f"{shown(case, right - left, 'in')}.{hint or ' Check it.'}",
            )


def _damaged_steel(
    case: Case, damage: DamageTable, station: float
) -> Iterator[tuple[str, dict[Place, polygons.Shape]]]:
    """By key, where each strand or bar may lie: a draped one, anywhere between its two heights."""
    named = {*damage.severed, *(place for some in damage.weakened for place in some.strands)}
    strands = {
        end.place: shapely.MultiPoint([(end.x, end.y), (end.x, end.y - end.rise)]).convex_hull
        for end in layout.at_end(case, station)
        if end.place in named
    }
    bars = {
        position.place: shapely.Point(position.x, position.y)
        for position in layout.bar_positions(case.girder)
    }
    yield "severed", {place: strands[place] for place in damage.severed}
    yield "severed_bars", {place: bars[place] for place in damage.severed_bars}
    for number, weakened in enumerate(damage.weakened, 1):
        yield f"weakened.{number}.strands", {place: strands[place] for place in weakened.strands}


def spall_reaches_the_steel(case: Case, location: LocationTable) -> Faults:
    """Corrosion may weaken strands under whole cover, so those are queried only if they mirror it."""
    if not (damage := location.damage) or case.laboratory:
        return
    if not damage.spall:
        if damage.severed and not location.is_end:
            yield "damage.severed", "has no spall, so no concrete is taken as lost. Give the spall."
        return
    lost, _ = spalls.lost_and_left(damage, case.girder)
    mirrored = shapely.transform(lost, lambda points: points * (-1, 1))
    for key, steel in _damaged_steel(case, damage, location.at):
        far = [place for place, at in steel.items() if lost.distance(at) > usual.SPALL_REACH]
        opposite = [
            place
            for place, at in steel.items()
            if lost.distance(at) > usual.COVER >= mirrored.distance(at)
        ]
        if opposite and len(steel) in (len(far), len(opposite)):
            yield (
                f"damage.{key}",
                f"the spall is on the other side from {listing(steel)}. Both the spall's side and "
                "the strand numbers are taken looking up-station, with strand 1 on the left.",
            )
        elif far and key.startswith("severed"):
            yield (
                f"damage.{key}",
                f"the spall is over {shown(case, usual.SPALL_REACH, 'in')} from {listing(far)}. "
                "Check its size and side. Rows count from the soffit, and strands from the left.",
            )


def repair_is_of_usual_parts(case: Case, location: LocationTable) -> Faults:
    if not (repair := location.repair):
        return
    yield from large_bar("repair.anchors.size", repair.anchors.size, "anchor")
    for key in ("frp", "shear_frp", "tie"):
        frp = getattr(repair, key)
        if (
            frp
            and frp.modulus * frp.rupture_strain > usual.DRY_STRENGTH
            and frp.thickness > usual.LAMINATE_THICKNESS
        ):
            yield (
                f"repair.{key}.thickness",
                f"{typed(frp.thickness)} is typical of a cured laminate, but the modulus and "
                "strain are typical of dry fiber. Take all three from the same column of the "
                "manufacturer's data sheet.",
            )


QUERIES: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    station_is_in_the_spans_unit,
    spall_suits_the_flange,
    spall_reaches_the_steel,
    repair_is_of_usual_parts,
)
