"""A laboratory's beam: a case with a span, but no bridge around it."""

from __future__ import annotations

from typing import Annotated as A

from pydantic import Field

from calc.case.fields import count, quantity
from calc.case.model import Case
from calc.case.structure import BridgeTable, Loads


class SpecimenSpan(BridgeTable):
    """A rule refuses these keys. Their values only keep the bridge's rules content."""

    girders: A[int, count("", "", 2, 60)] = 2
    spacing: A[float, quantity("", "", "ft", 1, 30)] = 360
    overhang: A[float, quantity("", "", "ft", 0, 15)] = 0
    roadway: A[float, quantity("", "", "ft", 10, 300)] = 120


class Specimen(Case):
    bridge: SpecimenSpan
    loads: Loads = Field(default_factory=lambda: Loads.model_construct(set(), barrier=0))
