"""The tables `[bridge]` and `[[framing]]`."""

from __future__ import annotations

import math
from itertools import pairwise
from statistics import fmean

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.framing import SpanEnd, SpanPlan
from calc.case.pgsuper.project import Project
from calc.case.pgsuper.sections import TEES
from calc.case.pgsuper.writing import Table, Units, angle, one_or_each

# By PGSuper's code for a connection: whether it is continuous, integral, and so before the deck.
_CONNECTIONS = {
    1: (False, False, False),
    2: (True, False, False),
    3: (True, False, True),
    4: (True, True, False),
    5: (True, True, True),
    6: (False, False, False),
    **dict.fromkeys((7, 8, 9, 10), (False, True, False)),
}


def continuity(project: Project) -> list[bool]:
    """At each pier between two spans."""
    return [_is_continuous(project, pier) for pier in project.piers][1:-1]


def _is_continuous(project: Project, pier: Node) -> bool:
    tag = "PierConnectionType" if pier.find("PierConnectionType") else "ConnectionType"
    continuous, integral, before_deck = pier.choice(tag, _CONNECTIONS)
    if integral:
        project.note(
            "An integral support is taken as free to rotate. The moment that it fixes is not rated."
        )
    if not continuous or pier in (project.piers[0], project.piers[-1]):
        return False
    analysis = project.data.child("Specification").code("AnalysisType", 3, default=1)
    if analysis == 0:
        reason = "the model's analysis is of simple spans"
    elif not project.deck_type.is_composite:
        reason = "there is no deck to hold bars over it"
    elif before_deck:
        reason = "a case cannot make it continuous before the deck is cast"
    else:
        if analysis == 2:
            project.note(
                "PGSuper envelopes simple and continuous spans, and this case is continuous. For the "
                "simple spans, rate it again with bridge.continuity = false.",
                urgent=True,
            )
        return True
    project.note(
        f"The spans at a continuous pier are rated as simple spans, because {reason}. Negative moment "
        "is not rated there."
    )
    return False


def bridge_tables(
    project: Project, plans: list[SpanPlan], curbs: tuple[float, float], continuous: list[bool]
) -> tuple[Table, list[Table]]:
    units = project.units
    skews = _skews(project, plans)
    spans = [_span_length(project, plan, skews[i : i + 2]) for i, plan in enumerate(plans)]
    framings = [_framing(units, plan, curbs) for plan in plans]
    usual = {
        key: value for key, value in max(framings, key=framings.count).items() if key != "far_end"
    }
    bridge: Table = {"spans": [*map(units.distance, spans)], **usual}
    if bridge["roadway_offset"] == units.distance(0):
        del bridge["roadway_offset"]
    if any(angles := [round(math.degrees(skew), 3) for skew in skews]):
        # One value has no sign, and stands for a skew with the right side further up-station.
        each = [*map(angle, angles)]
        bridge["skew"] = one_or_each(each) if angles[0] > 0 else each
    if continuous:
        bridge["continuity"] = one_or_each(continuous)
    if any(continuous):
        bridge["bearing_offset"] = one_or_each(map(units.size, _bearing_offsets(project, plans)))
    bridge["humidity"] = project.data.number("Environment/RelHumidity")
    bridge |= _arrangement(project, plans[0].sections[0].type)
    changes = []
    for framing in {repr(framing): framing for framing in framings if framing != usual}.values():
        numbers = [number for number, other in enumerate(framings, 1) if other == framing]
        changed = {key: value for key, value in framing.items() if value != usual.get(key)}
        if "girders" in changed:
            changed["spacing"] = framing["spacing"]
        changes.append({"spans": numbers, **changed})
    return bridge, changes


def _arrangement(project: Project, kind: str) -> Table:
    if kind in ("I girder", "tub"):
        return {}
    if not project.spacing_type.is_adjacent:
        return {} if kind in TEES else {"arrangement": "spread"}
    acts_as_unit = project.deck.code("TransverseConnectivity", 2) == 0
    if kind in TEES and not project.deck_type.is_composite:
        return {"acts_as_unit": acts_as_unit}
    if not acts_as_unit and not project.deck_type.is_composite:
        return {"arrangement": "adjacent", "acts_as_unit": False}
    if not acts_as_unit:
        project.note(
            "The model does not connect the girders to act as a unit. Under their composite topping, "
            "the distribution factors take them as one."
        )
    return {} if kind in TEES else {"arrangement": "adjacent"}


def _skews(project: Project, plans: list[SpanPlan]) -> list[float]:
    sides = [(back.ends[1].skew, ahead.ends[0].skew) for back, ahead in pairwise(plans)]
    if any(abs(back - ahead) > math.radians(0.25) for back, ahead in sides):
        project.note(
            "Where the girders change direction at a pier, its skew is the mean of both sides."
        )
    return [plans[0].ends[0].skew, *map(fmean, sides), plans[-1].ends[1].skew]


def _span_length(project: Project, plan: SpanPlan, skews: list[float]) -> float:
    """Long enough that the case's skews leave no girder shorter than it is."""
    near, far = map(math.tan, skews)
    places = zip(plan.lengths, plan.ends[0].offsets, plan.ends[1].offsets, strict=True)
    needed = max(length - end * far + start * near for length, start, end in places)
    if needed < 1.001 * plan.length:
        return plan.length
    project.note(
        "Where a curve or a splay gives the girders lengths that the skews do not, the span is "
        "lengthened so that no girder is shorter than in the model."
    )
    return needed


def _bearing_offsets(project: Project, plans: list[SpanPlan]) -> list[float]:
    sides = [
        (back.ends[1].bearing_offset, ahead.ends[0].bearing_offset)
        for back, ahead in pairwise(plans)
    ]
    if any(abs(back - ahead) > 0.25 for back, ahead in sides):
        project.note("Where a pier's two bearing offsets differ, both are taken as their mean.")
    return [round(fmean(pair), 2) for pair in sides]


def _framing(units: Units, plan: SpanPlan, curbs: tuple[float, float]) -> Table:
    near, far = (_cross_section(units, end, curbs) for end in plan.ends)
    framing: Table = {"girders": len(plan.girders), **near}
    if changed := {key: value for key, value in far.items() if value != near[key]}:
        framing["far_end"] = changed
    return framing


def _cross_section(units: Units, end: SpanEnd, curbs: tuple[float, float]) -> Table:
    if min(end.overhangs) < 0:
        raise Refusal("an exterior girder lies outside the edge of the deck.")
    left = end.offsets[0] - end.overhangs[0] + curbs[0]
    right = end.offsets[-1] + end.overhangs[1] - curbs[1]
    bays = [second - first for first, second in pairwise(end.offsets)]
    if max(bays) - min(bays) < 0.05:
        bays = [fmean(bays)]
    return {
        "spacing": one_or_each(map(units.distance, bays)),
        "overhang": one_or_each(map(units.distance, end.overhangs)),
        "roadway": units.distance(right - left),
        "roadway_offset": units.distance((left + right) / 2),
    }
