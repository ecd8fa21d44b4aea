"""The corner that governs tension, over every concrete, method and time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc.ledger import Sheet
from calc.ledger.bulk import unrecorded
from calc.studies.section.corner import CriticalCorner, critical_corner, is_pulled
from calc.studies.section.staging import StagedSection, StressedConcrete
from calc.studies.section.stresses import Departure
from calc.studies.solid.departures import Solids


class Way(NamedTuple):
    concrete: StressedConcrete
    departure: Departure | None


def _ways(staged: StagedSection, solids: Solids) -> Iterator[Way]:
    """The first is the girder by plane sections, at first."""
    x = np.atleast_1d(staged.station.x.magnitude)
    concretes = staged.concretes
    for concrete in concretes:
        if concrete.body.material == "girder" or is_pulled(staged, concrete):
            yield Way(concrete, None)
            if solids.models:
                yield Way(concrete, solids.departure(concrete, x))
    if not staged.aged and any(model.staged.aged for model in solids.models):
        late = replace(
            concretes[0], late=True
        )  # a patch that shrinks pulls on the girder beside it
        yield Way(late, solids.departure(late, x))


def service_corners(
    sheet: Sheet, staged: StagedSection, solids: Solids, first: CriticalCorner
) -> Iterator[tuple[Way, CriticalCorner]]:
    """The `first` way's is at hand."""
    for number, way in enumerate(_ways(staged, solids)):
        yield way, critical_corner(sheet.under(f"{number}"), staged, *way) if number else first


def lowest(corners: Sequence[CriticalCorner], stations: int) -> CriticalCorner:
    """At each of many stations, the corner that can take the least moment."""
    if len(corners) == 1:
        return corners[0]
    first = np.argmin([np.broadcast_to(own.spare, stations).round(3) for own in corners], axis=0)
    return CriticalCorner(
        *(
            unrecorded(np.choose(first, [own.magnitude for own in alike]), alike[0].unit)
            for alike in zip(*corners, strict=True)
        )
    )


def worst_corner(
    sheet: Sheet, staged: StagedSection, solids: Solids, first: CriticalCorner
) -> CriticalCorner:
    """Of one station. It is worked in steps, unless it is the `first`, which has been."""
    tried = [*service_corners(Sheet.scratch(), staged, solids, first)]
    way, corner = min(tried, key=lambda pair: pair[1].spare.round(3))
    if corner is first:
        return first
    how = " by the solid model" if way.departure else ""
    when = ", once the patch has shrunk and crept" if way.concrete.late else ""
    sheet.note("The {} reaches its limit sooner{}{}.", way.concrete.body.material, how, when)
    return critical_corner(sheet, staged, *way)
