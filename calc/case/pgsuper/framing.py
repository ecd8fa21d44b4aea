"""The framing plan: where each span's girders, bearings and deck edges lie."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from calc.case.pgsuper.alignment import Alignment, Line, crest, crossing, through
from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.project import ModelGirder, Project, SpacingType
from calc.case.pgsuper.sections import ModelSection, section_of

_LONGEST_END = 60.0
_SAME_END = 0.75  # inches between two end distances that place strands and stirrups alike
_SPLINE, _PARALLEL = 1, 2
_NORMAL_TO_PIER = {"NormalToPier": True, "AlongGirder": False}
# Whether an end distance is from the bearing, and whether it is normal to the pier.
_END_DATUMS = {
    "FromBearingAlongGirder": (True, False),
    "FromBearingNormalToPier": (True, True),
    "FromPierAlongGirder": (False, False),
    "FromPierNormalToPier": (False, True),
}


class SpanEnd(NamedTuple):
    """At a line of bearings. Offsets are to the right of the line midway between the exterior girders."""

    offsets: list[float]
    overhangs: tuple[float, float]
    skew: float  # positive where the right side is further up-station
    bearing_offset: float
    end_distance: float


@dataclass(frozen=True)
class SpanPlan:
    girders: list[ModelGirder]
    sections: list[ModelSection]
    length: float  # bearing to bearing, midway between the exterior girders
    lengths: list[float]
    ends: tuple[SpanEnd, SpanEnd]
    crest: float

    def length_of(self, girder: int) -> float:
        """For placing loads and hold-downs, so that girders of nearly one length stay alike."""
        own = self.lengths[girder]
        return self.length if abs(own - self.length) < 0.005 * self.length else own

    def farthest(self, girder: int) -> float:
        """For a load, so that it is on the case's girder however the lengths were rounded."""
        return min(self.lengths[girder], self.length_of(girder)) - 0.002 * self.length

    def offsets(self, fraction: float = 0.5) -> list[float]:
        pairs = zip(self.ends[0].offsets, self.ends[1].offsets, strict=True)
        return [near + (far - near) * fraction for near, far in pairs]

    @property
    def overhangs(self) -> list[float]:
        """At midspan."""
        return [fmean(end.overhangs[side] for end in self.ends) for side in (0, 1)]

    def tributary(self, girder: int, insets: tuple[float, float] = (0, 0)) -> float:
        """The width of deck at midspan, within the given distances from its edges."""
        offsets, (left, right) = self.offsets(), self.overhangs
        limits = [-math.inf, *map(fmean, pairwise(offsets)), math.inf]
        start = max(limits[girder], offsets[0] - left + insets[0])
        return max(min(limits[girder + 1], offsets[-1] + right - insets[1]) - start, 0)


def span_plans(project: Project) -> list[SpanPlan]:
    alignment = Alignment(project.data, project.piers[0].length("Station"))
    return [_span_plan(project, alignment, span) for span in range(len(project.spans))]


def _span_plan(project: Project, alignment: Alignment, span: int) -> SpanPlan:
    girders = project.girders[span]
    if not 2 <= len(girders) <= 60:
        raise Refusal(f"a span needs 2 to 60 girders, and span {span + 1} has {len(girders)}.")
    sections = [section_of(project, girder) for girder in girders]
    piers, connections = project.piers[span : span + 2], project.connections(span)
    stations = [pier.length("Station") for pier in piers]
    if stations[1] <= stations[0]:
        raise Refusal(f"span {span + 1} does not end at a higher station than it starts.")
    pier_lines = [alignment.pier_line(pier) for pier in piers]

    def bearing_line(end: int, heading: complex) -> Line:
        pier, offset = pier_lines[end], connections[end].length("GirderBearingOffset")
        is_normal = connections[end].choice("BearingOffsetMeasurementType", _NORMAL_TO_PIER)
        ahead = 1j * pier.direction if is_normal else heading
        return Line(pier.point + ahead * (-offset if end else offset), pier.direction)

    chord = through(*map(alignment.point, stations)).direction
    work_points = []
    for end, spacing in enumerate(_spacings(project, span)):
        datum = (
            bearing_line(end, chord) if spacing.code("MeasurementLocation", 2) else pier_lines[end]
        )
        work_points.append(
            _work_points(project, alignment, spacing, sections, datum, stations[end])
        )
    lines = [through(*points) for points in zip(*work_points, strict=True)]
    middle = through(*((points[0] + points[-1]) / 2 for points in work_points))
    bearing_lines = [bearing_line(end, middle.direction) for end in (0, 1)]
    bearings = [[line.meets(support) for line in lines] for support in bearing_lines]
    middle = through(*((points[0] + points[-1]) / 2 for points in bearings))
    if project.deck_type.has_own_edges:
        left, right = (
            [
                width
                / (lines[-side].direction / middle.direction).real  # square to the middle line
                for width in _overhangs(
                    project, alignment, side, lines[-side], bearing_lines, stations
                )
            ]
            for side in (0, 1)
        )
    else:
        left, right = ([sections[-side].width / 2] * 2 for side in (0, 1))
    ends = []
    for end, support in enumerate(bearing_lines):
        skew = cmath.phase(1j * support.direction / middle.direction)
        offset = abs(middle.meets(support) - middle.meets(pier_lines[end]))
        offsets = [middle.offset(point) for point in bearings[end]]
        end_distance = _end_distance(connections[end], offset, skew)
        ends.append(SpanEnd(offsets, (left[end], right[end]), skew, offset, end_distance))
    shorter, longer = sorted(end.end_distance for end in ends)
    if longer - shorter > 0.1:
        project.note("A girder whose two end distances differ takes the shorter at both ends.")
    if longer - shorter < _SAME_END:
        ends = [end._replace(end_distance=shorter) for end in ends]
    if (
        abs(alignment.tangent(stations[1]).direction - alignment.tangent(stations[0]).direction)
        > 1e-4
    ):
        project.note(
            "The alignment curves. The girders are rated as straight chords, with no centrifugal force."
        )
    return SpanPlan(
        girders,
        sections,
        abs(middle.meets(bearing_lines[1]) - middle.point),
        [abs(far - near) for near, far in zip(*bearings, strict=True)],
        (ends[0], ends[1]),
        crest(project.data, *stations),
    )


def _end_distance(connection: Node, bearing_offset: float, skew: float) -> float:
    from_bearing, is_normal = connection.choice("EndDistanceMeasurementType", _END_DATUMS)
    distance = connection.length("GirderEndDistance") / (math.cos(skew) if is_normal else 1)
    distance = distance if from_bearing else bearing_offset - distance
    if distance > _LONGEST_END:
        raise Refusal("a girder that cantilevers over 5 ft past its bearing cannot be imported.")
    if distance < -0.01:
        raise Refusal("a girder stops short of its bearing.")
    return round(max(distance, 0), 2)


def _spacings(project: Project, span: int) -> list[Node]:
    """The elements that give the spacing at the span's start and end."""
    if not project.spacing_type.is_by_span:
        return [project.bridge] * 2
    if project.groups:
        return [connection.child("GirderSpacing") for connection in project.connections(span)]
    old = project.spans[span].child("GirderSpacing")
    ends = old.child("StartSpacing"), old.child("EndSpacing", "StartSpacing")
    return [end.find("*[SpacingGroup]") or end for end in ends]


def _bays(
    project: Project, spacing: Node, sections: list[ModelSection], slant: float
) -> list[float]:
    if project.spacing_type == SpacingType.FLANGE_FILLS_SPACING:
        gaps = [0.0] * (len(sections) - 1)
    elif project.spacing_type.is_by_span:
        gaps = [
            group.length("Spacing")
            for bay in range(len(sections) - 1)
            for group in spacing.all("SpacingGroup")
            if group.whole("FirstGirderIndex") <= bay < group.whole("LastGirderIndex")
        ]
    else:
        gaps = [spacing.length("GirderSpacing")] * (len(sections) - 1)
    if len(gaps) != len(sections) - 1:
        raise Refusal(f"a span of {len(sections)} girders has {len(gaps)} spacings.")
    if not project.spacing_type.is_adjacent:
        return gaps
    widths = [(left.width + right.width) / 2 * slant for left, right in pairwise(sections)]
    return [gap + width for gap, width in zip(gaps, widths, strict=True)]


def _work_points(
    project: Project,
    alignment: Alignment,
    spacing: Node,
    sections: list[ModelSection],
    datum: Line,
    near: float,
) -> list[complex]:
    """A point on each girder, where the spacing is measured."""
    station = crossing(alignment.point, datum, near)
    tangent, bridge = alignment.tangent(station), project.bridge
    normal = -1j * tangent.direction
    is_along_pier = spacing.code("MeasurementType", 2) == 1
    direction = datum.direction if is_along_pier else normal
    slant = 1 / (direction / normal).real
    places = [*accumulate(_bays(project, spacing, sections, slant), initial=0.0)]
    reference = spacing.whole("RefGirder")  # -1, signed or not, is the middle of the girders
    shift = spacing.length("RefGirderOffset")
    shift -= places[reference] if 0 <= reference < len(places) else places[-1] / 2
    if spacing.code("RefGirderOffsetType", 2):
        shift += bridge.length("AlignmentOffset") * slant
    is_uniform = all(map(bridge.flag, ("UseSameGirderForEntireBridge", "GirderCount")))
    if is_along_pier or project.spacing_type.is_by_span or not is_uniform:
        return [tangent.point + direction * (place + shift) for place in places]
    paths = [partial(alignment.point, offset=place + shift) for place in places]
    return [path(crossing(path, datum, station)) for path in paths]


def _overhangs(
    project: Project,
    alignment: Alignment,
    side: int,
    girder: Line,
    supports: list[Line],
    stations: list[float],
) -> list[float]:
    """At the span's two ends, for a straight edge that takes in the whole of the real one."""
    edge = partial(_edge_point, project, alignment, side)
    start, end = (crossing(edge, *pair) for pair in zip(supports, stations, strict=True))
    widths = [girder.offset(edge(start + (end - start) * step / 20)) for step in range(21)]
    widths = widths if side else [-width for width in widths]
    near, far = widths[0], widths[-1]
    bulges = [width - near - (far - near) * step / 20 for step, width in enumerate(widths)]
    if max(map(abs, bulges)) < 0.25:
        return [near, far]
    project.note(
        "A deck edge curves or bends within a span. It is taken as a straight edge outside the real "
        "one, which widens the overhang and the roadway."
    )
    return [near + max(bulges), far + max(bulges)]


def _edge_point(project: Project, alignment: Alignment, side: int, station: float) -> complex:
    name, sign = ("Right", 1) if side else ("Left", -1)

    def offset(point: Node) -> float:
        datum = project.bridge.length("AlignmentOffset") if point.code("MeasurementType", 2) else 0
        return datum + sign * point.length(f"{name}Edge")

    points = project.deck.all(".//DeckPoint") or [project.deck.child("DeckPoint")]
    points.sort(key=lambda point: point.length("Station"))
    for before, after in pairwise(points):
        start, end = before.length("Station"), after.length("Station")
        if start <= station < end:
            transition = before.code(f"{name}TransitionType", 3)
            if transition == _SPLINE and offset(before) != offset(after):
                project.note(
                    "A deck edge follows a spline. It is taken at the wider of its two ends."
                )
            if transition in (_SPLINE, _PARALLEL):
                return alignment.point(
                    station, sign * max(sign * offset(before), sign * offset(after))
                )
            first, last = (
                alignment.point(start, offset(before)),
                alignment.point(end, offset(after)),
            )
            return first + (last - first) * (station - start) / (end - start)
    nearest = points[0] if station < points[0].length("Station") else points[-1]
    return alignment.point(station, offset(nearest))
