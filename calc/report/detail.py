"""How much of a package is printed."""

from enum import StrEnum


class Detail(StrEnum):
    SHORT = "short"  # each distinct calculation, worked once
    FULL = "full"  # every value
