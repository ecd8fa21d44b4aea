"""Rules on a laboratory's beam."""

from __future__ import annotations

from collections.abc import Callable

from calc.case.model import Case
from calc.case.rules.common import Faults

_NO_TRAFFIC = "is not for a laboratory beam, which carries no traffic."


def has_one_beam(case: Case) -> Faults:
    if not case.laboratory:
        return
    unused = [f"bridge.{key}" for key in sorted(case.bridge.model_fields_set - {"spans"})]
    unused += sorted(
        case.model_fields_set
        & {"loads", "rating", "vehicle", "framing", "girder_type", "distribution"}
    )
    yield from ((key, _NO_TRAFFIC) for key in unused)
    if case.girder.end_block or case.deck.haunch_at_bearings is not None:
        key = "girder.end_block" if case.girder.end_block else "deck.haunch_at_bearings"
        yield key, "is not calculated for a laboratory beam."
    if len(case.bridge.spans) > 1:
        yield "bridge.spans", "a laboratory beam has one span."
    if len(case.location) != 1:
        yield "location", "a laboratory beam needs exactly one location, where it is loaded."
    elif case.laboratory.retested and not case.location[0].repair:
        yield "laboratory.retested", "is given, but the beam has no repair."


def end_is_loaded(case: Case) -> Faults:
    if not (case.laboratory and case.location):
        return
    if not ((location := case.location[0]).is_end and location.damage):
        return
    if location.damage.prestress is None:
        yield (
            f"location.{location.name}.damage.prestress",
            "is missing: a laboratory beam needs it.",
        )
    if min(location.at, case.bridge.spans[0] - location.at) <= case.girder.bearing_length:
        yield f"location.{location.name}.at", "puts the load over the bearing."
    for key in sorted(case.laboratory.model_fields_set & {"published", "camber", "loaded_camber"}):
        yield f"laboratory.{key}", "is for a flexural test, and does not apply to a girder end."


def flexure_has_what_it_uses(case: Case) -> Faults:
    if not (case.laboratory and case.location) or (location := case.location[0]).is_end:
        return
    own, repair = f"location.{location.name}", location.repair
    if location.deck_is_off:
        yield f"{own}.damage.kind", "a laboratory beam keeps its deck, so it has no top damage."
    if location.curves:
        yield f"{own}.curves", _NO_TRAFFIC
    unused = {"preload", "shear_frp", "stirrups_restored", "splice_fatigue_limit"}
    for key in sorted(unused & repair.model_fields_set if repair else ()):
        yield f"{own}.repair.{key}", "is not calculated for a laboratory beam."
    methods = [published.by for published in case.laboratory.published]
    if len(set(methods)) < len(methods):
        yield "laboratory.published", "lists one method twice."


RULES: tuple[Callable[[Case], Faults], ...] = (
    has_one_beam,
    end_is_loaded,
    flexure_has_what_it_uses,
)
