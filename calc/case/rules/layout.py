"""Rules on what differs by span, by pier or by girder, and on the loads that are placed."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

from calc.case.geometry import layout
from calc.case.keys import settings
from calc.case.model import Case
from calc.case.plans import Plans, applies, on_grid, replaced
from calc.case.problems import quoted
from calc.case.rules.common import Faults, shown, sound_outline, typed
from calc.case.structure import LineLoad, PlacedLoad, PointLoad
from calc.case.values.unknown import Presumed

_SHORTEST_GIRDER = 60.0
_HAIR = 0.05


def lists_suit_the_bridge(case: Case) -> Faults:
    spans = len(case.bridge.spans)
    for key, wanted, noun in (
        ("skew", spans + 1, "support, abutments too"),
        ("continuity", spans - 1, "pier"),
        ("bearing_offset", spans - 1, "pier"),
    ):
        if isinstance(items := getattr(case.bridge, key), list) and len(items) != wanted:
            yield (
                f"bridge.{key}",
                f"has {len(items)} items, but needs {wanted}: one to each {noun}.",
            )
    plans = Plans(case)
    for span in plans.spans:
        for far in (False, True):
            framed = plans.framed(span, far)
            count, given = framed.case.bridge.girders, len(layout.bays(framed.case))
            if given != count - 1:
                words = f"has {given} items, but {count} girders have {count - 1} bays."
                yield framed.key("bridge.spacing"), words


def spans_are_framed_once(case: Case) -> Faults:
    seen: dict[int, int] = {}
    for number, table in enumerate(case.framing, 1):
        for span in table.spans:
            if span > len(case.bridge.spans):
                yield f"framing.{number}.spans", f"the bridge has no span {span}."
            elif seen.setdefault(span, number) != number:
                yield f"framing.{number}.spans", f"span {span} is in framing {seen[span]} too."


def _choosers(case: Case) -> Iterator[tuple[str, Any]]:
    for key, tables in (
        ("girder_type", case.girder_type),
        ("distribution", case.distribution),
        ("loads.point", case.loads.point),
        ("loads.line", case.loads.line),
    ):
        yield from ((f"{key}.{number}", table) for number, table in enumerate(tables, 1))


def chosen_girders_exist(case: Case) -> Faults:
    plans = Plans(case)
    for key, table in _choosers(case):
        if missing := [span for span in table.spans if span not in plans.spans]:
            yield f"{key}.spans", f"the bridge has no span {missing[0]}."
            continue
        spans = table.spans or plans.spans
        if isinstance(table, PointLoad) and not table.spans:
            spans = [layout.span_index(case, table.at) + 1]
        most = max(plans.lines(span)[-1] for span in spans)
        if missing := [line for line in table.girders if line > most]:
            yield f"{key}.girders", f"there are {most} girders, so there is no girder {missing[0]}."
        for name in ("spans", "girders"):
            if len(set(numbers := getattr(table, name))) < len(numbers):
                yield f"{key}.{name}", "lists a number twice."


def types_do_not_clash(case: Case) -> Faults:
    plans, given = Plans(case), []
    for number, table in enumerate(case.girder_type, 1):
        keys: dict[str, str] = {}
        for name in ("girder", "strands", "deck"):
            if changes := getattr(table, name):
                replaced(getattr(case, name), changes, name, name, keys)
        given.append(
            {key.replace("outline", "shape").replace("count", "rows") for key in keys if keys[key]}
        )
        if not keys:
            yield f"girder_type.{number}", "changes nothing. Give it girder, strands or deck keys."
    for numbers, (span, line) in {plans.type_numbers(*at): at for at in plans.girders()}.items():
        for first, second in combinations(numbers, 2):
            if both := sorted(given[first - 1] & given[second - 1]):
                yield (
                    f"girder_type.{second}",
                    f"it and type {quoted(case.girder_type[first - 1].name)} both set {both[0]} for span "
                    f"{span}, girder {line}. Keep their spans or girders apart.",
                )


def strands_are_given_once(case: Case) -> Faults:
    plans = Plans(case)
    for numbers in dict.fromkeys(plans.type_numbers(*at) for at in plans.girders()):
        own = plans.typed(numbers)
        strands = own.case.strands
        if not (strands.rows or strands.count):
            yield "strands.rows", "is missing."
        elif strands.rows and strands.count:
            yield own.key("strands.count"), "rows are given too. Keep only one of the two."
        elif strands.rows:
            for key in sorted(strands.model_fields_set & {"harped", "harped_top"}):
                yield (
                    own.key(f"strands.{key}"),
                    "goes with strands.count. With rows, give strands.draped.",
                )
        else:
            try:
                on_grid(own.case)
            except ValueError as error:
                yield own.key("strands.count"), str(error)
        for number, row in enumerate(strands.rows, 1):
            key = own.key(f"strands.rows.{number}")
            if not (row.x or row.count):
                yield f"{key}.count", "is missing. Give it, or each strand's x."
            elif row.x and (row.spacing or (row.count or len(row.x)) != len(row.x)):
                yield f"{key}.x", "takes the place of count and spacing. Leave those out."
            elif row.x != sorted(row.x):
                yield f"{key}.x", "must be listed from left to right."


def outlines_are_sound(case: Case) -> Faults:
    """It finds nothing itself. A girder's neighbors cannot be measured until each has an outline."""
    plans = Plans(case)
    for numbers in {plans.type_numbers(*at) for at in plans.girders()} if case.girder_type else ():
        sound_outline(plans.typed(numbers).case)
    yield from ()


def girders_have_length(case: Case) -> Faults:
    plans = Plans(case)
    for span, line in plans.girders() if plans.lengths_differ else ():
        if (length := plans.length(span, line)) < _SHORTEST_GIRDER:
            words = f"leaves girder {line} of span {span} a length of {shown(case, length, 'ft')}."
            yield "bridge.skew", words
            return


def unknowns_have_a_year(case: Case) -> Faults:
    unknown = (own.name for own in settings(case) if isinstance(own.value, Presumed))
    if not case.bridge.year_built and (key := next(unknown, None)):
        yield "bridge.year_built", f'is missing. It is needed, as {key} is "unknown".'


def factors_are_given_once(case: Case) -> Faults:
    for number, table in enumerate(case.distribution, 1):
        key = f"distribution.{number}"
        if not (table.moment or table.shear):
            yield key, "needs a factor for moment, for shear, or for both."
        if case.bridge.failed_keys and not table.girders:
            yield (
                f"{key}.girders",
                "is missing. With failed keys, list the units whose factors are replaced.",
            )
        for part, whole in (
            ("negative", "moment"),
            ("moment_one_lane", "moment"),
            ("shear_one_lane", "shear"),
        ):
            if getattr(table, part) and not getattr(table, whole):
                yield f"{key}.{whole}", f"is missing, and {part} is given."
    for span, line in Plans(case).girders() if case.distribution[1:] else ():
        numbers = [n for n, table in enumerate(case.distribution, 1) if applies(table, span, line)]
        if numbers[1:]:
            words = f"span {span}, girder {line} has its factors in distribution {numbers[0]} too."
            yield f"distribution.{numbers[1]}", words
            return


def barriers_can_be_shared(case: Case) -> Faults:
    loads, plans = case.loads, Plans(case)
    fewest, shares = min(plans.lines(span)[-1] for span in plans.spans), loads.barrier_shares
    if loads.barrier_girders and shares:
        yield "loads.barrier_shares", "barrier_girders is given too. Keep only one of the two."
    elif shares and abs(sum(shares) - 1) > 0.005:
        yield "loads.barrier_shares", f"they add up to {sum(shares):g}, and must add up to 1."
    elif (sharing := loads.barrier_girders or len(shares)) > fewest:
        key = "barrier_shares" if shares else "barrier_girders"
        yield f"loads.{key}", f"takes {sharing} girders, but there are only {fewest}."
    for key in ("barrier", "sidewalk"):
        weight, count = getattr(loads, key), getattr(loads, f"{key}s")
        if isinstance(weight, list):
            if count != 2 and f"{key}s" in loads.model_fields_set:
                yield f"loads.{key}s", f"must be left out, as loads.{key} lists the two sides."
        elif weight and count not in (0, 2) and (shares or loads.barrier_girders):
            yield (
                f"loads.{key}",
                'must list the left and the right, as in ["0 plf", "600 plf"], since only '
                "the nearest girders share it. "
                "Give a median as a line load.",
            )


def _room(plans: Plans, load: PlacedLoad) -> float:
    """The furthest that a load may be from where it is measured.

    A point load must be on every girder that it names. A line load ends with a shorter one.
    """
    case = plans.case
    if not plans.lengths_differ:
        lengths = [case.bridge.spans[span - 1] for span in load.spans]
        return min(lengths, default=layout.supports(case)[-1])
    last, pick = plans.spans[-1], min if isinstance(load, PointLoad) else max
    named = [
        (span, line)
        for span in load.spans or [last]
        for line in plans.lines(span)
        if applies(load, span, line)
    ]
    if load.spans:
        return min(
            pick((plans.length(*at) for at in named if at[0] == span), default=math.inf)
            for span in load.spans
        )
    ends = (layout.supports(plans.girder(*at).case)[-1] for at in named)
    return pick(ends, default=layout.supports(case)[-1])


def loads_are_on_the_bridge(case: Case) -> Faults:
    plans = Plans(case)
    for key, load in _choosers(case):
        for name in ("at", "start", "end") if isinstance(load, PlacedLoad) else ():
            if (at := getattr(load, name, None)) and at > (room := _room(plans, load)) + _HAIR:
                where = (
                    "a girder that it is on"
                    if plans.lengths_differ
                    else "its span"
                    if load.spans
                    else "the bridge"
                )
                yield (
                    f"{key}.{name}",
                    f"{typed(at)} is past the end of {where}, at {shown(case, room, 'ft')}.",
                )
        if isinstance(load, LineLoad) and (load.end or _room(plans, load)) <= (load.start or 0):
            yield f"{key}.start", "is not before the load's end."


# Each of these must hold before the next can be tried, and all before a girder can be picked out.
IN_ORDER: tuple[Callable[[Case], Faults], ...] = (
    spans_are_framed_once,
    lists_suit_the_bridge,
    chosen_girders_exist,
    types_do_not_clash,
    strands_are_given_once,
    girders_have_length,
    outlines_are_sound,
)
RULES: tuple[Callable[[Case], Faults], ...] = (
    unknowns_have_a_year,
    factors_are_given_once,
    barriers_can_be_shared,
)
