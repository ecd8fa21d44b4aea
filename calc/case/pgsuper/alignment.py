"""The roadway's alignment and profile. A point of the plan is a complex number, east + north j."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Callable
from typing import NamedTuple

from calc.case.pgsuper.document import Node, Refusal
from calc.case.problems import quoted

_NUMBER = r"\d+(?:\.\d*)?|\.\d+"
_ANGLE = re.compile(r"(?P<first>[NS+-]?)(?P<size>[\d. °'\"]+)(?P<last>[EWLR]?)")
_STEPS = 16  # of Simpson's rule, along a spiral


class Line(NamedTuple):
    point: complex
    direction: complex  # of unit length

    def offset(self, point: complex) -> float:
        """To the right of the line."""
        return -((point - self.point) / self.direction).imag

    def meets(self, other: Line) -> complex:
        closing = (self.direction / other.direction).imag
        return self.point + self.direction * other.offset(self.point) / closing


def through(start: complex, end: complex) -> Line:
    return Line(start, (end - start) / abs(end - start))


class _Piece(NamedTuple):
    """A tangent, an arc or a spiral. Curvature is positive to the left."""

    station: float
    point: complex
    heading: float
    curvature: float = 0
    rate: float = 0

    def heading_at(self, run: float) -> float:
        return self.heading + self.curvature * run + self.rate * run**2 / 2

    def point_at(self, run: float) -> complex:
        weights = (1, *(4, 2) * (_STEPS // 2 - 1), 4, 1)
        directions = (
            cmath.rect(w, self.heading_at(run * i / _STEPS)) for i, w in enumerate(weights)
        )
        return self.point + sum(directions) * run / (3 * _STEPS)

    def followed(self, run: float, curvature: float = 0, rate: float = 0) -> _Piece:
        return _Piece(self.station + run, self.point_at(run), self.heading_at(run), curvature, rate)


def _curve(start: _Piece, curve: Node, turn: float) -> list[_Piece]:
    """Its spirals and its arc, and then the tangent that follows."""
    if not (radius := curve.length("Radius")) or not turn:
        return [start._replace(heading=start.heading + turn)]
    entry, leaving = curve.length("EntrySpiral"), curve.length("ExitSpiral")
    curvature, arc = math.copysign(1 / radius, turn), abs(turn) * radius - (entry + leaving) / 2
    if arc < -1:
        raise Refusal("a horizontal curve whose spirals overlap cannot be imported.")
    pieces = [start._replace(rate=curvature / entry if entry else 0)]
    pieces.append(pieces[-1].followed(entry, curvature))
    pieces.append(
        pieces[-1].followed(max(arc, 0), curvature, -curvature / leaving if leaving else 0)
    )
    return [*pieces, pieces[-1].followed(leaving)]


class Alignment:
    def __init__(self, data: Node, first_station: float) -> None:
        alignment = data.child(".//AlignmentData")
        self._pieces = [_Piece(first_station, 0, alignment.number("Direction"))]
        for curve in alignment.all("HorzCurveData"):
            tangent, turn = self._pieces[-1], curve.number("FwdTangent")
            if curve.number("FwdTangentIsBearing", default=1):
                turn = math.remainder(turn - tangent.heading, math.tau)
            end = _curve(_Piece(0, 0, 0), curve, turn)[-1].point
            to_intersection = end.real - end.imag / math.tan(turn) if end else 0
            run = curve.length("PIStation") - to_intersection - tangent.station
            if len(self._pieces) == 1:
                self._pieces[0] = tangent.followed(run)
            elif run < -12:
                raise Refusal("horizontal curves that overlap cannot be imported.")
            self._pieces += _curve(tangent.followed(run), curve, turn)

    def tangent(self, station: float) -> Line:
        passed = [piece for piece in self._pieces if piece.station <= station] or self._pieces[:1]
        run = station - passed[-1].station
        return Line(passed[-1].point_at(run), cmath.rect(1, passed[-1].heading_at(run)))

    def point(self, station: float, offset: float = 0) -> complex:
        """The offset is to the right."""
        tangent = self.tangent(station)
        return tangent.point - 1j * tangent.direction * offset

    def pier_line(self, pier: Node) -> Line:
        """Pointing to the right."""
        tangent = self.tangent(pier.length("Station"))
        right = -1j * tangent.direction
        direction = _pier_direction(pier.text("Orientation"), right)
        if abs((direction / right).real) < math.cos(math.radians(80)):
            raise Refusal("a skew of over 80° cannot be imported.")
        return Line(tangent.point, direction if (direction / right).real > 0 else -direction)


def _pier_direction(orientation: str, normal: complex) -> complex:
    """From "NORMAL", a skew such as "20 30 L" or "-15", or a bearing such as "S 58 W"."""
    if orientation.upper() in ("NORMAL", "N"):
        return normal
    match = _ANGLE.fullmatch(orientation.upper())
    parts = re.findall(_NUMBER, match["size"]) if match else []
    if match and 1 <= len(parts) <= 3:
        size = math.radians(sum(float(part) / 60**place for place, part in enumerate(parts)))
        match match["first"] + match["last"]:
            case "" | "+" | "L":
                return normal * cmath.rect(1, size)
            case "-" | "R":
                return normal * cmath.rect(1, -size)
            case "NW" | "SE":
                return 1j * cmath.rect(1, size)
            case "NE" | "SW":
                return 1j * cmath.rect(1, -size)
    raise Refusal(f"a pier's orientation, {quoted(orientation)}, is not a skew or a bearing.")


def crossing(path: Callable[[float], complex], line: Line, near: float) -> float:
    """The station, near a given one, at which a path crosses a line."""
    station = near
    for _ in range(50):
        miss = line.offset(path(station))
        if abs(miss) < 1e-4:
            return station
        station -= miss / (line.offset(path(station + 1)) - miss)
    raise Refusal("a support does not cross the deck, so the framing cannot be laid out.")


def crest(data: Node, start: float, end: float) -> float:
    """How far the profile rises above its chord, midway between two stations."""
    profile = data.child(".//ProfileData")
    grade, rise = profile.number("Grade"), 0.0
    for curve in profile.all("VertCurveData"):
        before, after = curve.length("L1"), curve.length("L2")
        if not after:  # the first length is then the whole curve's
            before = after = before / 2
        for station, weight in ((start, -0.5), ((start + end) / 2, 1), (end, -0.5)):
            run = station - curve.length("PVIStation")
            ramp = max(run, 0)
            if -before < run < after:
                left = 1 - (run / after if run > 0 else -run / before)
                ramp += before * after / (2 * (before + after)) * left**2
            rise += weight * (curve.number("ExitGrade") - grade) * ramp
        grade = curve.number("ExitGrade")
    return rise
