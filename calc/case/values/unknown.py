"""Strengths that old plans do not give. The case types "unknown", and gets the MBE's for its year."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from calc.case.fields import Key
from calc.case.values.quantities import Measure

UNKNOWN = "unknown"
TRANSFER_SHARE = 0.8  # of f'c. The MBE has no strength at transfer, so this is ours.
# By material: a year, the strength in ksi before it and from it on, and the MBE's table.
# Prestressed concrete takes a quarter more than the table's.
_BY_YEAR = {
    "deck": (1959, 2.5, 3.0, "6A.5.2.1-1"),
    "girder": (1959, 1.25 * 2.5, 1.25 * 3.0, "6A.5.2.1-1"),
    "transfer": (1959, TRANSFER_SHARE * 1.25 * 2.5, TRANSFER_SHARE * 1.25 * 3.0, ""),
    "bars": (1954, 33.0, 40.0, "6A.5.2.2-1"),
    "strand": (1963, 232.0, 250.0, "6A.5.2.3-1"),
}


class Presumed(Measure):
    """A strength that stands in for an unknown one."""

    material: str

    @classmethod
    def for_year(cls, material: str, year: int, f_c: float = 0.0) -> Presumed:
        """`f_c` is the girder's, if the strength at transfer is wanted."""
        since, before, after, _ = _BY_YEAR[material]
        found = cls(TRANSFER_SHARE * f_c or (after if year >= since else before))
        found.typed, found.material = UNKNOWN, material
        return found

    @property
    def source(self) -> str:
        if table := _BY_YEAR[self.material][3]:
            more = ", with 25 % more for prestressed concrete" if self.material == "girder" else ""
            return f"MBE Table {table} † for the year built{more}"
        return f"{100 * TRANSFER_SHARE:.0f} % of the girder's strength, as the MBE gives none"


def or_unknown(key: Key, material: str) -> Key:
    """It reads as the oldest strength, until the case's year is known."""

    def read(found: object) -> Any:
        if isinstance(found, str) and found.strip().casefold() == UNKNOWN:
            return Presumed.for_year(material, 0)
        return key.read(found)

    return replace(key, read=read, hint=f'{key.hint} Or "{UNKNOWN}", with bridge.year_built.')
