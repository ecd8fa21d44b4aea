"""One state taken to failure: its section at the location, and then its span."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc.codes import nonlinear
from calc.ledger import Entry, Sheet, Text, size
from calc.ledger.record import record
from calc.ledger.views import Trace
from calc.mechanics.beams import Array
from calc.mechanics.curvature import CRACKING, Response
from calc.mechanics.pushover import PushedSpan, deflection_weights, unit_moments
from calc.mechanics.roots import SolverError
from calc.studies.failure.laws import DEBONDING, RUPTURE
from calc.studies.failure.loading import Loading
from calc.studies.failure.points import Point, certified, slips
from calc.studies.failure.sections import FiberSection, FiberSectionBuilder, LoadedState

_POINTS = 60  # on a curve of load against deflection


@record
class LoadTest:
    """What the states share."""

    builder: FiberSectionBuilder
    loading: Loading
    x: Array
    sources: Sequence[Entry]

    def span(
        self, loaded: LoadedState, wrapped: bool = True
    ) -> tuple[PushedSpan, list[FiberSection]]:
        """With its steps halved wherever the curvature at failure is too sharp for them."""
        span, sections = self._at(self.x, loaded, wrapped)
        while (load := float(span.reach.min())) > 0 and (more := span.too_coarse(load)).size:
            span, sections = self._at(np.union1d(span.x, more), loaded, wrapped)
        return span, sections

    def _at(
        self, places: Array, loaded: LoadedState, wrapped: bool
    ) -> tuple[PushedSpan, list[FiberSection]]:
        builder, sections = self.builder, []
        for x in places.tolist():
            try:
                sections.append(builder.section(loaded, x, wrapped))
            except SolverError as error:
                raise Stopped(Text("{} into the span, {}", size(x, "ft"), str(error))) from None
        permanent = np.array([builder.moment(loaded.w, x) for x in places.tolist()])
        unit = unit_moments(float(builder.location.girder.L), places, self.loading.loads)
        return PushedSpan(
            places, [section.response for section in sections], permanent, unit
        ), sections


class Stopped(Exception):
    """A step did not converge. That is no failure of the girder."""

    def __init__(self, cause: Text) -> None:
        self.cause = cause


class SectionResponse(NamedTuple):
    """The section at the location."""

    points: Sequence[Point] = ()
    after: Point | None = None  # its failure once the FRP has let go
    trace: Trace | None = None


class SpanResponse(NamedTuple):
    """The span. What a stop left unfound is missing."""

    mode: Entry
    camber: Entry | None = None
    cracking: Entry | None = None
    load: Entry | None = None
    station: Entry | None = None
    deflection: Entry | None = None
    cracked: Entry | None = None
    remaining: Entry | None = None
    trace: Trace | None = None


def section_to_failure(sheet: Sheet, test: LoadTest, loaded: LoadedState) -> SectionResponse:
    sheet.section(f"{loaded.title}: key points of the section at the location", supporting=True)
    x = float(test.builder.location.x)
    try:
        section = test.builder.section(loaded, x)
        bare = (
            test.builder.section(loaded, x, wrapped=False) if _lets_go(section.response) else None
        )
    except SolverError as error:
        _warn(sheet, loaded, "section", Text("{}", str(error)))
        return SectionResponse()
    response, after, tail = section.response, None, tuple[tuple[float, float], ...]()
    points = [
        certified(sheet.under(_id(event.name)), section, event, test.sources)
        for event in response.events
    ]
    if unsolved := response.unsolved or (bare and bare.response.unsolved):
        _warn(sheet, loaded, "section", Text("{}", unsolved))
    elif bare:
        after = certified(
            sheet.under("after"),
            bare,
            bare.response.failure,
            test.sources,
            ", after the FRP has failed",
        )
        tail = _tail(
            response.mean[-1], response.moment[-1], bare.response.mean, bare.response.moment
        )
    marks = tuple(
        (event.name, (event.mean, event.moment)) for event in response.events if event.moment > 0
    )
    trace = Trace(
        loaded.title, _pairs(response.mean, response.moment), marks, tail, not response.unsolved
    )
    return SectionResponse(points, after, trace)


def span_to_failure(sheet: Sheet, test: LoadTest, loaded: LoadedState) -> SpanResponse:
    sheet.section(f"{loaded.title}: the span")
    try:
        span, sections = test.span(loaded)
    except Stopped as stop:
        return SpanResponse(_unfound(sheet, loaded, stop.cause))
    at = _first(span.reach)
    load, section = float(span.reach[at]), sections[at]
    trace = _trace(loaded, span, at) if load > 0 else None
    if section.response.unsolved:
        cause = Text(
            "{} into the span, at a load of {}, {}",
            size(span.x[at], "ft"),
            size(load, "kip"),
            section.response.unsolved,
        )
        return SpanResponse(_unfound(sheet, loaded, cause), trace=trace)

    table = sheet.certify(
        "span", "Sections, with the mean curvature before loading and at failure", nonlinear.METHOD,
        map(str, range(1, len(span.x) + 1)), test.sources,
    )  # fmt: skip
    table.column("x", "x", "Distance into the span", "ft", span.x)
    table.column("M_P", "M_P", "Permanent moment", "kip*ft", span.permanent)
    table.column("m", "m", "Moment from a unit total load", "in", span.unit)
    cracking = [min(section.cracking, section.moment[-1]) for section in span.sections]
    table.column("M_cr", "M_cr", "Cracking moment", "kip*ft", cracking)
    table.column(
        "M_u", "M_u", "Failure moment", "kip*ft", (section.moment[-1] for section in span.sections)
    )
    w = table.column(
        "w", "w", "Weighting factor for deflection", "in**2", deflection_weights(span.x[-1], span.x)
    )
    before, last = span.curvatures(np.array([0, max(load, 0)]))
    kappa_0 = table.column("kappa_0", "κ_0", "Curvature under permanent load", "1/in", before)
    kappa_u = table.column("kappa_u", "κ_u", "Curvature at failure", "1/in", last)
    station = table.unknown(
        "station", "x_u", f"Location of failure: row {at + 1}", span.x[at], "ft"
    )
    P = table.unknown(
        "load", "P_u", "Total load at failure: the minimum of (M_u − M_P)/m", load, "kip"
    )
    found: dict[str, Entry] = {"load": P, "station": station}
    if load > 0:
        found["camber"] = table.result("camber", nonlinear.camber(w, kappa_0))
        found["deflection"] = table.result("deflection", nonlinear.deflection(w, kappa_u, kappa_0))
        found["cracked"] = table.unknown(
            "cracked_length",
            "l_cr",
            "Cracked length at failure",
            span.cracked_length(load),
            "ft",
        )
        first = max(float(span.loads_at(cracking).min()), 0)
        found["cracking"] = table.unknown(
            "cracking_load",
            "P_cr",
            "Load at first cracking of the girder or its patch; 0 if already cracked",
            first,
            "kip",
        )
    if (
        load > 0
        and trace
        and _lets_go(section.response)
        and (rest := _without_frp(sheet, test, loaded))
    ):
        found["remaining"] = table.unknown(
            "remaining", "P_0", "Failure load without the FRP", rest.reach.min(), "kip"
        )
        loads = np.linspace(0, max(float(rest.reach.min()), 0), _POINTS)
        start = float(span.deflections(np.zeros(1))[0])
        trace = trace._replace(
            tail=_tail(*trace.points[-1], rest.deflections(loads) - start, loads)
        )
    if section is not test.builder.section(loaded, float(test.builder.location.x)):
        certified(
            sheet.under("governing"),
            section,
            section.response.failure,
            test.sources,
            f", in row {at + 1}",
        )
    return SpanResponse(_mode(sheet, section, P, station), trace=trace, **found)


def _without_frp(sheet: Sheet, test: LoadTest, loaded: LoadedState) -> PushedSpan | None:
    try:
        span, _ = test.span(loaded, wrapped=False)
        if cause := span.sections[_first(span.reach)].unsolved:
            raise Stopped(Text("{}", cause))
    except Stopped as stop:
        _warn(sheet, loaded, "span with no FRP", stop.cause)
        return None
    return span


def _mode(sheet: Sheet, section: FiberSection, load: Entry, station: Entry) -> Entry:
    event = section.response.failure
    mode = "strand slip" if slips(section, event) else event.name
    words = "The section at {} is the first to fail, under a load of {}."
    if event.name == CRACKING:
        mode, words = (
            "fracture on cracking",
            words + " The steel in that section cannot carry the cracking moment.",
        )
    if float(load) <= 0:
        sheet.warn(
            Text(
                "As a simple span, the girder does not carry its permanent load: it fails by {}.",
                mode,
            )
        )
    return sheet.finding(
        "failure_mode", "Mode of failure", mode, Text(words, station, load), nonlinear.METHOD
    )


def _trace(loaded: LoadedState, span: PushedSpan, at: int) -> Trace:
    """Each kind of event is marked where it first comes, anywhere in the span."""
    last = float(span.reach[at])
    names = dict.fromkeys(event.name for section in span.sections for event in section.events[:-1])
    events = {
        name: float(span.loads_at([_moment_at(section, name) for section in span.sections]).min())
        for name in names
    }
    events = {name: load for name, load in events.items() if 0 < load < last}
    if whole := not span.sections[at].unsolved:
        events[span.sections[at].failure.name] = last
    loads = np.unique([*(last * (1 - np.linspace(0, 1, _POINTS) ** 2)), *events.values()])
    moved = span.deflections(loads)
    moved -= moved[0]
    marks = tuple(
        (name, (float(np.interp(load, loads, moved)), load)) for name, load in events.items()
    )
    return Trace(loaded.title, _pairs(moved, loads), marks, (), whole)


def _moment_at(response: Response, name: str) -> float:
    return next((event.moment for event in response.events if event.name == name), np.inf)


def _tail(x_0: float, y_0: float, x: Array, y: Array) -> tuple[tuple[float, float], ...]:
    """From a curve's end, across to another curve and along it, if that goes further."""
    further = x > x_0
    if not further.any():
        return ()
    return (x_0, y_0), (x_0, float(np.interp(x_0, x, y))), *_pairs(x[further], y[further])


def _pairs(x: Array, y: Array) -> tuple[tuple[float, float], ...]:
    return tuple(zip(x.tolist(), y.tolist(), strict=True))


def _first(loads: Array) -> int:
    return int(loads.round(10).argmin())


def _lets_go(response: Response) -> bool:
    return not response.unsolved and response.failure.name in (DEBONDING, RUPTURE)


def _id(name: str) -> str:
    return name.lower().replace(" ", "_")


def _warn(sheet: Sheet, loaded: LoadedState, part: str, cause: Text) -> None:
    words = (
        f"The analysis of the {loaded.title.lower()} {part} stopped early, which does not mean "
        "that the girder fails: {}."
    )
    sheet.warn(Text(words, cause))


def _unfound(sheet: Sheet, loaded: LoadedState, cause: Text) -> Entry:
    _warn(sheet, loaded, "span", cause)
    return sheet.finding(
        "failure_mode",
        "Mode of failure",
        "not found",
        Text("A step did not converge."),
        nonlinear.METHOD,
    )
