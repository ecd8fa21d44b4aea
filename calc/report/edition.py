"""All that a package shows beyond its ledger."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from calc.report.detail import Detail
from calc.report.firm import Firm


class Seal(NamedTuple):
    name: str
    licence: str
    state: str
    date: str
    image: str  # a data URL


class Edition(NamedTuple):
    firm: Firm = Firm()
    photographs: Mapping[str, bytes] = MappingProxyType({})  # by the name that the case gives
    detail: Detail = Detail.SHORT
