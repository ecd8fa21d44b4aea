"""Rules on a rating by grillage, and on the permits that cross the deck in their own way."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.model import PERMITS, Case
from calc.case.plans import Plans
from calc.case.rules.common import Faults, shown


def grillage_has_no_rivals(case: Case) -> Faults:
    by_grillage = case.rating.distribution == "grillage"
    if by_grillage and case.distribution:
        yield (
            "rating.distribution",
            'is "grillage", but [[distribution]] gives factors. Keep only one of the two.',
        )
    if case.rating.credit_shedding and not by_grillage:
        yield "rating.credit_shedding", 'needs rating.distribution = "grillage".'
    elif case.rating.credit_shedding and (
        repaired := [at.name for at in case.location if at.repair]
    ):
        yield (
            "rating.credit_shedding",
            f"is for the bridge as found, but location {repaired[0]} has a repair, which would draw the load "
            "back. Rate the repair in a case without it.",
        )


def permits_fit_the_roadway(case: Case) -> Faults:
    plans = Plans(case)
    for number, vehicle in enumerate(case.vehicle, 1):
        if not (keys := sorted(vehicle.model_fields_set & {"gauge", "wheel_lines", "path"})):
            continue
        key, wheels = f"vehicle.{number}.{keys[0]}", vehicle.wheels
        roadway = min(
            plans.framed(span, far).case.bridge.roadway
            for span in plans.spans
            for far in (False, True)
        )
        middle = roadway / 2 if vehicle.path is None else vehicle.path
        if any(at.repair and at.repair.preload == vehicle.name for at in case.location):
            yield (
                key,
                "is not for a preload, which has a gauge of 6 ft and stands over the girder. "
                "List the permit as a second vehicle.",
            )
        elif vehicle.rated_as not in PERMITS:
            yield key, "is for a vehicle that is rated_as a permit."
        elif case.rating.distribution != "grillage":
            yield (
                key,
                'needs rating.distribution = "grillage". The formulas presume a gauge of 6 '
                "ft, anywhere on the roadway.",
            )
        elif vehicle.gauge and vehicle.wheel_lines:
            yield key, "wheel_lines is given too. Keep only one of the two."
        elif wheels != sorted(set(wheels)) or not wheels[0] < 0 < wheels[-1]:
            yield (
                f"vehicle.{number}.wheel_lines",
                "must be listed from left to right, measured from the vehicle's middle.",
            )
        elif middle + wheels[0] < 0 or middle + wheels[-1] > roadway:
            yield (
                f"vehicle.{number}.{'path' if 'path' in keys else keys[0]}",
                f"puts a wheel line off the roadway, which is {shown(case, roadway, 'ft')} wide.",
            )


RULES: tuple[Callable[[Case], Faults], ...] = (grillage_has_no_rivals, permits_fit_the_roadway)
