"""What must hold between the keys of a case. A rule yields a key and a message for each fault."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from calc.case.model import Case
from calc.case.plans import Changed, Plans
from calc.case.problems import Problem
from calc.case.rules import (
    bars,
    bridge,
    damage,
    ends,
    grillage,
    laboratory,
    layout,
    locations,
    nonlinear,
    repairs,
    shear,
    strands,
)
from calc.case.rules.common import Faults, Undecidable, each_kind_of_girder, in_the_files_keys

_OF_A_LOCATION = (
    *locations.RULES,
    ends.keys_are_not_an_ends,
    *damage.RULES,
    *repairs.RULES,
    bars.anchors_fit_the_flange,
    *shear.OF_A_LOCATION,
    *nonlinear.RULES,
)
_OF_AN_END = (*locations.RULES, *damage.OF_AN_END, *ends.OF_AN_END)


_OF_A_GIRDER = (*bridge.RULES, *strands.RULES, *bars.OF_THE_BRIDGE, *shear.OF_THE_BRIDGE)
_OF_THE_CASE = (
    bridge.assumed_keys_exist,
    bridge.vehicles_are_whole,
    *layout.RULES,
    *grillage.RULES,
    *laboratory.RULES,
    locations.observations_name_locations,
)


def problems(case: Case, whole: bool) -> list[Problem]:
    """If the case is not `whole`, its bad keys are missing, and a rule that needs one is passed over."""
    passed_over = (Undecidable,) if whole else (Undecidable, AttributeError)

    def run(faults: Faults, location: str = "") -> Iterator[Problem]:
        with suppress(*passed_over):
            yield from (Problem(key, message, location) for key, message in faults)

    found, plans, is_laid_out = list[Problem](), Plans(case), False
    with suppress(*passed_over):
        for rule in layout.IN_ORDER:
            if found := [Problem(*fault) for fault in rule(case)]:
                break
        is_laid_out = not found
    girders: list[Changed] = []
    if is_laid_out:
        found += run(layout.loads_are_on_the_bridge(case))
        with suppress(*passed_over):
            girders = [*each_kind_of_girder(plans)]
    elif whole and not found:  # some type's outline is at fault
        girders = [*map(plans.typed, {plans.type_numbers(*at) for at in plans.girders()})]
        return [
            Problem(girder.key(key), message)
            for girder in girders
            for rule in (bridge.girder_has_one_outline, bridge.voids_are_inside)
            for key, message in rule(girder.case)
        ]
    is_plain = not (getattr(case, "girder_type", True) or getattr(case, "framing", True))
    is_plain = is_plain and not found and not getattr(getattr(case, "strands", None), "count", None)
    for girder in girders or ([Changed(case, {})] if is_plain else []):
        for rule in _OF_A_GIRDER:
            found += run(in_the_files_keys(girder, rule(girder.case)))
    found += [problem for rule in _OF_THE_CASE for problem in run(rule(case))]
    for index, location in enumerate(getattr(case, "location", []), 1):
        name = getattr(location, "name", "") or str(index)
        at_end = getattr(getattr(location, "damage", None), "kind", "") == "end"
        own = case if is_plain else None
        with suppress(*passed_over):
            own = plans.at(location) if girders else own
        for rule_there in _OF_AN_END if at_end else _OF_A_LOCATION:
            found += run(rule_there(own, location), name) if own else ()
    return found
