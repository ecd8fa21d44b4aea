"""Rules on where a location is."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.model import Case, LocationTable
from calc.case.problems import quoted
from calc.case.rules.common import (
    Faults,
    Undecidable,
    shown,
    typed,
)
from calc.ledger.text import listed

_ON_A_BEARING = 0.5
_NEWER_TABLES = ("inspection", "framing", "girder_type", "distribution")  # once free as names


def name_is_usable(case: Case, location: LocationTable) -> Faults:
    name = location.name
    if not name or "." in name:
        yield (
            "name",
            (
                f"{quoted(name)} cannot be used. The name starts each result's id, so it needs some "
                "text and no dot."
            ),
        )
    elif name in Case.model_fields and name not in _NEWER_TABLES:
        yield "name", f"{quoted(name)} is the name of a table. Choose another, such as G3."
    elif sum(getattr(other, "name", "") == name for other in case.location) > 1:
        yield "name", f"{quoted(name)} names more than one location."


def observations_name_locations(case: Case) -> Faults:
    names = [location.name for location in case.location]
    for number, observation in enumerate(case.inspection.observation, 1):
        if observation.location not in names:
            known = f"The locations are {listed(names)}." if names else "The case has none."
            words = f"no location is named {quoted(observation.location)}. {known}"
            yield f"inspection.observation.{number}.location", words


def girder_exists(case: Case, location: LocationTable) -> Faults:
    if location.girder > case.bridge.girders:
        count = case.bridge.girders
        yield (
            "girder",
            f"the {'span' if case.framing else 'bridge'} has {count} girders, so there is no "
            f"girder {location.girder}.",
        )


def station_fault(case: Case, location: LocationTable) -> str:
    supports = layout.supports(case)
    if any(abs(location.at - support) < _ON_A_BEARING for support in supports):
        return "is on a bearing line, where there is no positive moment to rate."
    if not 0 < location.at < supports[-1]:
        return f"is off the bridge, which runs from 0 to {shown(case, supports[-1], 'ft')}."
    if location.at > layout.span_at(case, location.at)[1]:
        return "is between the two bearings on a pier."
    return ""


def station_is_in_a_span(case: Case, location: LocationTable) -> Faults:
    if fault := station_fault(case, location):
        yield "at", f"{typed(location.at)} {fault}"


def some_strand_remains(case: Case, location: LocationTable) -> Faults:
    if station_fault(case, location):
        raise Undecidable
    every = (position.place for position in layout.strand_positions(case.strands))
    bonded = {place for place in every if layout.is_bonded(case, location.at, place)}
    if not bonded:
        yield "at", f"every strand is debonded at {typed(location.at)}."


RULES: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    name_is_usable,
    girder_exists,
    station_is_in_a_span,
    some_strand_remains,
)
