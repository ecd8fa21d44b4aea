"""Each number that a case gives, against its usual range."""

from __future__ import annotations

import math
import re
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

from calc.case.geometry import layout
from calc.case.keys import Setting, settings
from calc.case.model import Case, LocationTable
from calc.case.queries.usual import FIBER_MODULUS, OF_A_BRIDGE, OF_ANY_BEAM, Basis, Usual
from calc.case.rules.common import Faults, shown, typed
from calc.case.values.quantities import Kind
from calc.case.values.unknown import Presumed
from calc.ledger.text import rounded
from calc.ledger.units import printed_scale, scale


@cache
def usual_ranges(key: str, laboratory: bool) -> list[Usual]:
    listed = OF_ANY_BEAM if laboratory else (*OF_ANY_BEAM, *OF_A_BRIDGE)
    return [usual for usual in listed if any(_matches(key, name) for name in usual.keys.split())]


def _matches(key: str, name: str) -> bool:
    return fnmatchcase(key, name) if "*" in name else key == name  # a pattern is slow to compile


def outside_the_usual(case: Case, location: LocationTable | None) -> Faults:
    """The keys of a location, or else those of the bridge."""
    table = location or case.model_copy(update={"location": [], "girder_type": [], "framing": []})
    every = {setting.name: setting for setting in settings(table)}
    for name, setting in every.items():
        if not setting.given or not isinstance(setting.value, int | float):
            continue
        if isinstance(setting.value, Presumed) or (
            name.startswith("bridge.spans") and not setting.value
        ):
            continue  # it was not typed
        for usual in usual_ranges(re.sub(r"\.\d+", "", name), bool(case.laboratory)):
            unit = setting.key.unit
            size = _size_of(usual.basis, case, name, every) / scale(unit) if usual.basis else 1
            kind = Kind(unit, usual.low * size, usual.high * size)
            if not kind.holds(abs(setting.value)) and (setting.value or not usual.or_zero):
                yield name, _query(case, setting.value, kind, usual.basis)


def _size_of(basis: Basis, case: Case, name: str, every: dict[str, Setting]) -> float:
    def beside(key: str) -> Any:
        return every[f"{name.rpartition('.')[0]}.{key}"].value

    strands, depth = case.strands, layout.outline(case.girder).bounds[3]
    circle = math.pi * strands.diameter**2 / 4
    match basis:
        case Basis.MODULUS:  # the older LRFD formula, as a yardstick only
            strength = beside("fci" if name.endswith("Eci") else "fc") or case.girder.fc
            return 33_000 * math.sqrt((beside("unit_weight") / scale("kcf")) ** 3 * strength)
        case Basis.GIRDER_STRENGTH:
            return case.girder.fc
        case Basis.GRADE:
            return strands.grade
        case Basis.STRAND_CIRCLE:
            return circle
        case Basis.DEPTH:
            return depth
        case Basis.STRAND_COUPLE:
            return len(layout.strand_positions(strands)) * circle * strands.grade * depth
        case Basis.FIBER:
            return FIBER_MODULUS[beside("fiber")]
        case Basis.FRP_MODULUS:
            return 1 / float(beside("modulus"))


def _query(case: Case, value: float, kind: Kind, basis: Basis | None) -> str:
    above = abs(value) > kind.high * scale(kind.unit)
    limit = (kind.high if above else kind.low) * scale(kind.unit)
    step = printed_scale(kind.unit, case.project.system)
    edge = shown(case, rounded(limit / step, 3) * step, kind.unit).strip()
    side = f"above {edge}, the most" if above else f"below {edge}, the least"
    words = f"{typed(value)} is {side} that is usual{f' for {basis}' if basis else ''}."
    hint = kind.hint(getattr(value, "typed", ""))
    if kind.unit == "percent":
        hint = f' Did you mean "{value * 1e4:g} %"?'
    return words + (hint or " Check it.")
