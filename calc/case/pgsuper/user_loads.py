"""The point and distributed loads that the engineer added to the model."""

from __future__ import annotations

from collections.abc import Iterator

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.weights import LineLoad, PointLoad
from calc.case.problems import quoted

_EVERY = 10_000  # as the index of a span or a girder
_DW_OVER_DC = 1.5 / 1.25


def user_point_loads(project: Project, girder: ModelGirder, span: float) -> Iterator[PointLoad]:
    for load in _loads_on(project, girder, "PointLoad"):
        kind, factor = _kind(project, load)
        at = _station(load, "Location", span)
        if (
            load.flag("LoadOnStartCantilever")
            or load.flag("LoadOnEndCantilever")
            or not 0 < at < span
        ):
            project.note(
                f"The load {quoted(_name(load))} is left out where it is not between bearings."
            )
        elif _is_downward(project, load, load.force("Magnitude")):
            yield PointLoad(_name(load), load.force("Magnitude") * factor, at, kind)


def user_line_loads(project: Project, girder: ModelGirder, span: float) -> Iterator[LineLoad]:
    for load in _loads_on(project, girder, "DistributedLoad"):
        kind, factor = _kind(project, load)
        weights, reach = [load.line_load("WStart")], None
        if load.code("Type", 2):
            weights.append(load.line_load("WEnd"))
            start, end = sorted(
                _station(load, tag, span) for tag in ("StartLocation", "EndLocation")
            )
            reach = max(start, 0), min(end, span)
        if min(weights) != max(weights):
            project.note(
                f"The trapezoidal load {quoted(_name(load))} is uniform, at its greater value."
            )
        if reach and reach[1] <= reach[0]:
            project.note(
                f"The load {quoted(_name(load))} is left out where it is not between bearings."
            )
        elif _is_downward(project, load, max(weights)):
            yield LineLoad(_name(load), max(weights) * factor, kind, reach)


def _loads_on(project: Project, girder: ModelGirder, tag: str) -> list[Node]:
    return [
        load
        for load in project.data.all(f"UserDefinedLoads//{tag}")
        if load.whole("Span") in (girder.span, _EVERY, -1)
        and load.whole("Girder") in (girder.index, _EVERY, -1)
    ]


def _name(load: Node) -> str:
    return load.text("Description", default="")[:40].strip() or "User load"


def _station(load: Node, tag: str, span: float) -> float:
    return load.number(tag) * span if load.flag("Fractional") else load.length(tag)


def _is_downward(project: Project, load: Node, size: float) -> bool:
    if size < 0:
        project.note(f"The upward load {quoted(_name(load))} is left out.")
    return size > 0


def _kind(project: Project, load: Node) -> tuple[str, float]:
    """The case's kind of load, and the factor on its size."""
    case = load.choice("LoadCase", {0: "DC", 1: "DW"})
    if not project.deck_type.is_composite or _follows_the_deck(project, load):
        return case, 1
    if case == "DC":
        return "noncomposite", 1
    project.note(
        f"The load {quoted(_name(load))} is DW on the noncomposite girder. It is written as 1.2 times "
        "as much DC, which has the same factored weight."
    )
    return "noncomposite", _DW_OVER_DC


def _follows_the_deck(project: Project, load: Node) -> bool:
    if load.find("Stage"):
        first = 0 if load.version < 3 else 2
        return load.choice("Stage", {first: False, first + 1: True})
    events = project.bridge.all("TimelineEvents/TimelineEvent")
    cast = [number for number, event in enumerate(events) if event.flag("CastDeck/Enabled")]
    applied = [
        number
        for number, event in enumerate(events)
        if any(node.whole(".") == load.whole("ID") for node in event.all("ApplyLoad/UserLoads/ID"))
    ]
    if len(cast) != 1 or len(applied) != 1:
        raise Refusal(f"the model does not say when the load {quoted(_name(load))} is applied.")
    return applied[0] > cast[0]
