"""The vehicle that a name in a case means: the case's own, or else the catalog's."""

from __future__ import annotations

from calc.case.model import Case
from calc.case.problems import quoted, suggestion
from calc.case.values.names import chosen
from calc.catalog.vehicles import BY_NAME, Vehicle
from calc.ledger.units import scale


def vehicle_name(case: Case, typed: str) -> str | None:
    """As the case or the catalog spells it."""
    return chosen(typed, [own.name for own in case.vehicle]) or chosen(typed, [*BY_NAME])


def unknown_vehicle(case: Case, typed: str) -> str:
    hint = suggestion(typed, [*(own.name for own in case.vehicle), *BY_NAME])
    return f"{quoted(typed)} is not a vehicle of this case or of the catalog.{hint}"


def preload_vehicle(case: Case, name: str) -> tuple[Vehicle, str]:
    """Its axles and spacings, and the table of the case that gives them, or "" for the catalog.

    A spacing that the catalog lets vary is at its shortest.
    """
    for number, own in enumerate(case.vehicle, 1):
        if own.name == name:
            spacings = tuple(spacing / scale("ft") for spacing in own.spacings)
            return Vehicle("preload vehicle", tuple(own.axles), spacings), f"vehicle.{number}"
    return Vehicle("preload vehicle", BY_NAME[name].axles, BY_NAME[name].spacings), ""
