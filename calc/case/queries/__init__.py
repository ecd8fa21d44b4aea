"""Values that are legal, but more likely slips than meant. A query is a warning, and changes nothing."""

from __future__ import annotations

from calc.case.model import Case
from calc.case.plans import Plans
from calc.case.problems import Problem
from calc.case.queries import bridge, locations, ranges
from calc.case.rules.common import each_kind_of_girder


def queries(case: Case) -> list[Problem]:
    """Of a case that is valid. A key gets one query at most, and a location's come under its name."""
    found: dict[tuple[str, str], str] = {}
    plans = Plans(case)
    for girder in each_kind_of_girder(plans):
        asked = [query(girder.case) for query in bridge.QUERIES]
        for faults in (*asked, ranges.outside_the_usual(girder.case, None)):
            for key, message in faults:
                found.setdefault(("", girder.key(key)), message)
    for location in case.location:
        own = plans.at(location)
        asked = [query(own, location) for query in locations.QUERIES]
        for faults in (*asked, ranges.outside_the_usual(own, location)):
            for key, message in faults:
                found.setdefault((location.name, key), message)
    return [Problem(key, message, name) for (name, key), message in found.items()]
