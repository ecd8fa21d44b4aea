"""What must hold between the keys of a case. A rule yields a key and a message for each fault."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from calc.case.model import Case
from calc.case.problems import Problem
from calc.case.rules import (
    bars,
    bridge,
    damage,
    ends,
    laboratory,
    locations,
    nonlinear,
    repairs,
    shear,
)
from calc.case.rules.common import Faults, Undecidable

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


def problems(case: Case, whole: bool) -> list[Problem]:
    """If the case is not `whole`, its bad keys are missing, and a rule that needs one is passed over."""
    passed_over = (Undecidable,) if whole else (Undecidable, AttributeError)

    def run(faults: Faults, location: str = "") -> Iterator[Problem]:
        with suppress(*passed_over):
            yield from (Problem(key, message, location) for key, message in faults)

    found = [
        problem
        for rule in (
            *bridge.RULES,
            *bars.OF_THE_BRIDGE,
            *shear.OF_THE_BRIDGE,
            *laboratory.RULES,
            locations.observations_name_locations,
        )
        for problem in run(rule(case))
    ]
    for index, location in enumerate(getattr(case, "location", []), 1):
        name = getattr(location, "name", "") or str(index)
        at_end = getattr(getattr(location, "damage", None), "kind", "") == "end"
        found += [
            problem
            for rule in (_OF_AN_END if at_end else _OF_A_LOCATION)
            for problem in run(rule(case, location), name)
        ]
    return found
