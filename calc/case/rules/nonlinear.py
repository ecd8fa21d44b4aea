"""Rules on the choice of a guide, and on the analysis to failure."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.geometry import layout
from calc.case.model import GUIDES, Case, LocationTable
from calc.case.rules.common import Faults, Undecidable, shown, typed
from calc.case.rules.locations import station_fault
from calc.case.vehicles import unknown_vehicle, vehicle_name


def options_suit_the_guide(case: Case, location: LocationTable) -> Faults:
    if location.repair and (frp := location.repair.frp) and frp.guide != GUIDES[0]:
        for key in sorted(frp.model_fields_set & {"phi", "concrete_law"}):
            yield f"repair.frp.{key}", f"is for {GUIDES[0]} only: {frp.guide} has its own rule."


def loads_are_on_the_span(case: Case, location: LocationTable) -> Faults:
    if not (asked := location.nonlinear):
        return
    if asked.vehicle and asked.loads:
        yield "nonlinear.vehicle", "give a vehicle or point loads, not both."
    elif asked.vehicle and vehicle_name(case, asked.vehicle) is None:
        yield "nonlinear.vehicle", unknown_vehicle(case, asked.vehicle)
    if station_fault(case, location):
        raise Undecidable
    start, end = layout.span_at(case, location.at)
    for number, at in enumerate(asked.loads, 1):
        if not start + 0.5 < at < end - 0.5:
            between = f"{shown(case, start, 'ft')} and {shown(case, end, 'ft')}"
            yield (
                f"nonlinear.loads.{number}",
                f"{typed(at)} is not between the location's bearings, at {between}.",
            )


def tests_have_points(case: Case, location: LocationTable) -> Faults:
    if not (asked := location.nonlinear):
        return
    if asked.frp_strain and not (location.repair and location.repair.frp):
        yield "nonlinear.frp_strain", "is given, but there is no FRP."
    for number, test in enumerate(asked.tests, 1):
        if not (test.points and test.units):
            yield (
                f"nonlinear.tests.{number}",
                "needs its units and points, or a file beside the case file.",
            )


RULES: tuple[Callable[[Case, LocationTable], Faults], ...] = (
    options_suit_the_guide,
    loads_are_on_the_span,
    tests_have_points,
)
