"""The effects of point loads and partial line loads, from the influence lines."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calc.bridge.girder import Girder
from calc.bridge.loads import DeadLoad
from calc.bridge.placed import PlacedLoad
from calc.bridge.span import Span
from calc.codes import elastic, statics
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Certifier, Recorder, Schedule, Sheet, Term
from calc.mechanics.beams import Array, Lines

_HAIR = 1e-4


def carrying(girder: Girder, load: DeadLoad) -> Span:
    return girder.span if load.acts_on == "composite" else girder.span.simply_supported()


def mean_ordinates(
    lines: Lines, span: Span, placed: Sequence[PlacedLoad], nudge: float = 0.0
) -> Array:
    """By load, and then by line. A point load is moved toward midspan by the `nudge`."""
    found = []
    for load in placed:
        start, end = span.start + load.start, span.start + load.end
        if end > start:
            found.append(lines.area_between(start, end) / (end - start))
        else:
            found.append(
                lines.ordinates([start + nudge * np.sign(float(span.length) / 2 - load.start)])[
                    :, 0
                ]
            )
    return np.array(found)


def load_table(
    sheet: Sheet, name: str, title: str, span: Span, placed: Sequence[PlacedLoad], *given: object
) -> tuple[Certifier, Term]:
    """With each load's place, and the column of their forces."""
    table = sheet.certify(
        name, title, STATICS, (load.name for load in placed), [span, placed, given]
    )
    is_spread = any(load.end > load.start for load in placed)
    table.column(
        "s",
        "s",
        "From station" if is_spread else "Station",
        "ft",
        (span.start + load.start for load in placed),
    )
    if is_spread:
        table.column("to", "s_to", "To station", "ft", (span.start + load.end for load in placed))
    return table, table.column("P", "P", "Whole load", "kip", (load.force for load in placed))


def placed_moment(sheet: Recorder, girder: Girder, load: DeadLoad, x: Term) -> Term:
    return _effect(sheet, girder, load, x, "M") if load.placed else ABSENT


def placed_shear(sheet: Recorder, girder: Girder, load: DeadLoad, x: Term) -> Term:
    """A load that is right at the station counts on the side where it adds to the shear."""
    return _effect(sheet, girder, load, x, "V") if load.placed else ABSENT


def prove_placed(sheet: Sheet, girder: Girder, station: Term, sheared: bool) -> dict[str, Term]:
    """By the columns of a schedule that they stand for."""
    x = station - sum(girder.span.before, ABSENT)
    return {
        f"{effect}_{load.key}_placed": _effect(sheet, girder, load, x, effect)
        for load in girder.dead_loads
        for effect in "MV"[: 1 + sheared]
        if load.placed
    }


def _effect(sheet: Recorder, girder: Girder, load: DeadLoad, x: Term, effect: str) -> Term:
    span, is_moment = carrying(girder, load), effect == "M"
    stations = span.on_beam(np.atleast_1d(x.magnitude))
    lines = span.beam.moment(stations) if is_moment else span.beam.shear(stations)
    ordinates = mean_ordinates(lines, span, load.placed, 0.0 if is_moment else _HAIR)
    if not is_moment:
        ordinates += _beside_a_bearing(girder, load.placed, np.atleast_1d(x.magnitude))
    name, symbol = f"{effect}_{load.key}_placed", f"{effect}_{load.mark},p"
    whose = {"transfer": "end blocks", "noncomposite": "placed noncomposite loads"}.get(
        load.acts_on, f"placed {load.kind} loads"
    )
    title = f"{'Moment' if is_moment else 'Shear'} of the {whose}"
    if isinstance(sheet, Schedule):
        total = (np.array([float(own.force) for own in load.placed]) @ ordinates).round(9) + 0.0
        return sheet.number(
            name,
            symbol,
            title,
            "kip*ft" if is_moment else "kip",
            total,
            span,
            load.placed,
            girder.type,
        )
    assert isinstance(sheet, Sheet)
    beam = "continuous beam" if span.continuous else "simple span"
    if not is_moment and _beside_a_bearing(girder, load.placed, np.atleast_1d(x.magnitude)).any():
        sheet.note(
            "A load between the bearing and this section counts in the shear as it would at the "
            "bearing's face (LRFD 5.7.3.2 †)."
        )
    table, P = load_table(
        sheet, f"{name}_loads", f"{title}, on the {beam}", span, load.placed, x, girder.type
    )
    cells = ordinates if np.ndim(x.magnitude) else ordinates[:, 0]
    eta = table.column(
        "eta", "η", "Mean ordinate of the influence line", "ft" if is_moment else "", cells
    )
    if is_moment:
        return table.result(
            name,
            elastic.net_moment(table.derive("M", statics.axle_moment(P, eta), "M")),
            symbol,
            title,
        )
    return table.result(
        name,
        elastic.net_force(table.derive("V", statics.axle_shear(P, eta), "V")),
        symbol,
        title,
    )


def _beside_a_bearing(girder: Girder, placed: Sequence[PlacedLoad], x: Array) -> Array:
    """By load and station, the part of a load that the station has passed, signed as the shear is.

    A load that lies wholly within the girder's depth of a bearing's face moves the critical section
    to that face. It is therefore kept in the shear of every section that near the bearing.
    """
    face, L = float(girder.type.bearing_length) / 2, float(girder.L)
    reach, found = min(face + float(girder.type.depth), L / 2), np.zeros((len(placed), len(x)))
    for row, load in zip(found, placed, strict=True):
        for sign, u, near, far in (
            (1, x, load.start, load.end),
            (-1, L - x, L - load.end, L - load.start),
        ):
            if near < 0 or not face < far <= reach:
                continue
            passed = (
                (u > far + _HAIR)
                if far == near
                else (u.clip(near, far) - max(near, face)).clip(0) / (far - near)
            )
            row += sign * passed * (u <= reach)
    return found
