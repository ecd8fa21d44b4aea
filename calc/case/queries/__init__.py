"""Values that are legal, but more likely slips than meant. A query is a warning, and changes nothing."""

from __future__ import annotations

from calc.case.model import Case
from calc.case.problems import Problem
from calc.case.queries import bridge, locations, ranges


def queries(case: Case) -> list[Problem]:
    """Of a case that is valid. A key gets one query at most, and a location's come under its name."""
    found: dict[tuple[str, str], str] = {}
    for location in (None, *case.location):
        if location:
            asked = [query(case, location) for query in locations.QUERIES]
        else:
            asked = [query(case) for query in bridge.QUERIES]
        for faults in (*asked, ranges.outside_the_usual(case, location)):
            for key, message in faults:
                found.setdefault((location.name if location else "", key), message)
    return [Problem(key, message, name) for (name, key), message in found.items()]
