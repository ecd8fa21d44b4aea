"""The certificate of a key point on a section's curve."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calc.codes import compatibility, elastic, nonlinear
from calc.ledger import Entry, Sheet
from calc.mechanics.curvature import CRACKING, Event
from calc.studies.failure.sections import FiberSection

_SLIPPING = 1 - 1e-9


class Point(NamedTuple):
    name: str
    M: Entry
    curvature: Entry  # the mean


class _Row(NamedTuple):
    label: str
    area: float
    y: float
    locked: float
    stress: float
    slips: bool = False


def certified(
    sheet: Sheet, section: FiberSection, event: Event, sources: Sequence[Entry], place: str = ""
) -> Point:
    rows = [*_concrete(section, event), *_steel(section, event)]
    title = f"Forces at {event.name}{place}"
    table = sheet.certify("forces", title, nonlinear.METHOD, (line.label for line in rows), sources)
    origin = table.unknown("epsilon_b", "ε_b", "Section strain at the soffit", event.origin, "")
    kappa = mean = table.unknown("kappa", "κ", "Curvature", event.curvature, "1/in")
    A = table.column("A", "A", "Area", "in**2", (line.area for line in rows))
    y = table.column("y", "y", "Height of the force", "in", (line.y for line in rows))
    locked = table.column(
        "epsilon_0", "ε_0", "Locked-in strain", "", (line.locked for line in rows)
    )
    table.derive("epsilon", nonlinear.strain(origin, kappa, y, locked), totalled=False)
    f = table.column("f", "f", "Mean stress", "ksi", (line.stress for line in rows))
    F = table.derive("F", elastic.force(A, f), "F")
    M = table.derive("M", compatibility.moment(F, y))
    table.residual("residual", elastic.net_force(F), "R", "Residual force")
    moment = table.result("M", elastic.net_moment(M), "M", f"Moment at {event.name}")
    if event.name == CRACKING:
        table.unknown(
            "M_0",
            "M_0",
            "Decompression moment of the fiber that cracks",
            section.response.at_rest,
            "kip*ft",
        )
    if event.mean != event.curvature:
        mean = table.unknown(
            "kappa_mean", "κ_m", "Mean curvature, between cracks", event.mean, "1/in"
        )
    return Point(event.name, moment, mean)


def slips(section: FiberSection, event: Event) -> bool:
    """Whether bond holds back every strand that is in tension below mid-depth."""
    low = [
        line
        for line in _steel(section, event)
        if line.label.startswith(("Strand", "Splice")) and line.y < section.model.top / 2
    ]
    return bool(low) and all(line.slips for line in low)


def _concrete(section: FiberSection, event: Event) -> Iterator[_Row]:
    fibers = section.model.whole if event.name == CRACKING else section.model.cracked
    for body, part, found in zip(
        section.posed.cross_section.bodies, section.posed.section.concrete, fibers, strict=False
    ):
        stress = found.law(found.strains(np.array(event.origin), np.array(event.curvature)))
        for words, acting in (("", stress > 0), (", in tension", stress < 0)):
            if acting.any():
                force = found.area[acting] * stress[acting]
                area, y = (
                    float(found.area[acting].sum()),
                    float(force @ found.y[acting] / force.sum()),
                )
                yield _Row(
                    body.name + words, area, y, -part.locked.at(0, y), float(force.sum()) / area
                )


def _steel(section: FiberSection, event: Event) -> list[_Row]:
    """Members that act alike share a row."""
    origin, curvature = np.array(event.origin), np.array(event.curvature)
    sets = section.model.cracked[len(section.posed.section.concrete) :]
    stresses = iter(
        np.concatenate([group.law(group.strains(origin, curvature)) for group in sets]).tolist()
    )
    alike: dict[tuple[str, float, float, float], list[_Row]] = {}
    for member in section.posed.members:
        stress, *_ = (next(stresses) for _ in member.points)
        area, y = sum(area for area, _, _ in member.points), member.points[0][2]
        held = member.cap is not None and -stress >= _SLIPPING * float(member.cap)
        row = _Row(member.label, area, y, float(member.locked), stress, held)
        alike.setdefault((member.kind, y, round(row.locked, 12), round(stress, 9)), []).append(row)
    rows = (
        first._replace(
            label=f"{first.label}, and {len(rest)} like it" if rest else first.label,
            area=first.area + sum(line.area for line in rest),
        )
        for first, *rest in alike.values()
    )
    return sorted(rows, key=lambda line: -line.y)
