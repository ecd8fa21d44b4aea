"""The strut-and-tie model of an end: the case's own or a generated one, solved with its certificate."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple, TypeAlias

from calc.case.trusses import given_truss
from calc.codes import elastic
from calc.codes.lrfd import strut_and_tie as stm
from calc.codes.sources import STATICS
from calc.ledger import Entry, Heading, Sheet, Term, Text
from calc.ledger.blocks import Cell
from calc.ledger.record import record
from calc.ledger.views import EndView, Point, TrussView
from calc.mechanics import trusses
from calc.mechanics.trusses import Joint, Truss
from calc.studies.ends.end import End, EndState

MemberKind: TypeAlias = Literal[
    "bottom tie", "stirrups", "other tie", "top chord", "bottom chord", "strut", "idle"
]
_STEEPEST = math.tan(math.radians(stm.LEAST_ANGLE.number + 0.5))
_SQUARE = math.tan(math.radians(15))  # a member this near level or upright counts as such


class TrussMember(NamedTuple):
    name: str
    start: Point
    end: Point
    force: Entry
    kind: MemberKind
    width: float  # of a strut, or of a band of stirrups
    area: Term | None  # of its own bars


@record
class SolvedTruss:
    truss: Truss
    solution: trusses.Solution
    members: Sequence[TrussMember]
    sources: Sequence[Term]

    def view(self, end: EndView) -> TrussView:
        joints = self.truss.joints
        pushes = (
            (joint.at, (x, y))
            for joint, (x, y) in zip(joints, self.solution.external.tolist(), strict=True)
        )
        return TrussView(
            end,
            tuple((joint.name, joint.at) for joint in joints),
            tuple((member.start, member.end, float(member.force)) for member in self.members),
            tuple(push for push in pushes if any(push[1])),
        )


def stirrups_between(end: End, start: float, stop: float) -> float:
    """Their area, between two distances from the girder's end."""
    low, high = max(start, 0) - end.overhang, stop - end.overhang
    return sum(
        float(stirrup_zone.area)
        / float(stirrup_zone.spacing)
        * max(min(high, stirrup_zone.end) - max(low, stirrup_zone.start or low), 0)
        for stirrup_zone in end.stirrups.zones
    )


def lever_arm(end: End) -> float:
    return float(end.depth) - float(end.top.thickness) / 2 - end.tie_height


def bands_for(found: EndState, shear: float, reach: float) -> list[float]:
    """Bands of stirrups, each as short as will carry the shear at angles that are allowed."""
    end, z = found.end, lever_arm(found.end)
    needed = shear / (stm.PHI_TIE.number * float(end.stirrups.f_y))
    bands: list[float] = []
    while (start := end.overhang + sum(bands)) < reach or not bands:
        cut = float(found.web.cut) * (start < float(found.length))
        widths = range(math.ceil(2 * _STEEPEST * z), math.floor(z / _STEEPEST) + 1)
        bands.append(
            next(
                (
                    width
                    for width in widths
                    if stirrups_between(end, start, start + width) - cut >= needed
                ),
                widths[-1],
            )
        )
    return bands


def bands_to(end: End, a: float) -> list[float]:
    """Equal bands between the bearing and a point load. A short shear span takes one direct strut."""
    z = lever_arm(end)
    count = max(math.floor(a / z), 1) if a >= 2 * _STEEPEST * z else 0
    return [a / count] * count if count else []


def _generated(
    found: EndState, shear: float, bands: Sequence[float], length: float
) -> tuple[Truss, list[float]]:
    """The reaction pushes up on a truss that the rest of the girder holds, with each member's width.

    Each band of stirrups is one tie, at its middle.
    """
    end = found.end
    low, z = end.tie_height, lever_arm(end)
    middles = [edge - band / 2 for edge, band in zip(accumulate(bands), bands, strict=True)]
    count, places = len(bands) + 1, [end.overhang + place for place in (0, *middles, length)]
    joints = [
        Joint(f"B{n}", (x, low), (0, 1) * (n == count), (0, shear * (n == 0)))
        for n, x in enumerate(places)
    ]
    joints += [
        Joint(f"T{n}", (x, low + z), (0, 1) * (n == count)) for n, x in enumerate(places) if n
    ]
    members: dict[tuple[int, int], float] = {}
    for n in range(count):
        top, run = count + n + 1, places[n + 1] - places[n]
        spread = min(bands[max(n - 1, 0) : n + 1], default=run)
        if bands and n in (0, count - 1):  # a fan, which is taken at its mid-height
            spread = (spread + float(found.bearing)) / 2
        members[n, n + 1] = 0
        members[n, top] = spread * z / math.hypot(run, z)
        if n < len(bands):
            members[n + 1, top], members[top, top + 1] = bands[n], 0
    return Truss(joints, [*members]), [*members.values()]


def strut_and_tie(
    sheet: Sheet, found: EndState, shear: Entry, bands: Sequence[float], length: float
) -> SolvedTruss:
    end, given = found.end, found.end.location.given.under("damage.truss")
    sources: list[Term]
    if own := end.damage.truss:
        sheet.note("The truss and its factored loads are given in the case file.")
        truss, sources = given_truss(own), [*given.geometry("")]
        widths = [member.width or 0 for member in own.members]
        areas = [
            given[f"members.{n}.area"] if member.area else None
            for n, member in enumerate(own.members, 1)
        ]
    else:
        sheet.note(
            "The truss carries the full reaction of {}, with no moment at the bearing and no "
            "contribution from draped strands. The bottom chord is at the straight strands, and "
            "the top chord is at mid-depth of the top flange or deck. Each vertical tie "
            "represents a band of stirrups, and the struts spread over that band. The first and "
            "last struts fan out from the bearing length, and are checked at mid-height.",
            shear,
        )
        (truss, widths), sources = (
            _generated(found, float(shear), bands, length),
            [shear, *found.sources],
        )
        areas = [None] * len(widths)
    solution = trusses.solve(truss)
    forces = _certified(sheet, truss, solution, sources)
    members = (
        _member(end, truss, index, *values)
        for index, values in enumerate(zip(forces, widths, areas, strict=True))
    )
    return SolvedTruss(truss, solution, [*members], sources)


def _name(truss: Truss, member: int) -> str:
    return "-".join(truss.joints[joint].name for joint in truss.members[member])


def _member(
    end: End, truss: Truss, index: int, force: Entry, width: float, area: Term | None
) -> TrussMember:
    start, stop = (truss.joints[member].at for member in truss.members[index])
    dx, dy = map(abs, truss.run(index))
    level, upright, low = (
        dy <= _SQUARE * dx,
        dx <= _SQUARE * dy,
        start[1] + stop[1] < float(end.depth),
    )
    kind: MemberKind = "idle"
    if float(force) > 0:
        kind = (
            "other tie"
            if area
            else "bottom tie"
            if level and low
            else "stirrups"
            if upright
            else "other tie"
        )
    elif float(force) < 0:
        kind = ("bottom chord" if low else "top chord") if level else "strut"
    usual = (
        dy
        if kind == "stirrups"
        else max(dx * dy / math.hypot(dx, dy), float(end.type.bearing_length))
    )
    return TrussMember(_name(truss, index), start, stop, force, kind, width or usual, area)


def _certified(
    sheet: Sheet, truss: Truss, solution: trusses.Solution, sources: Sequence[Term]
) -> list[Entry]:
    names = [_name(truss, index) for index in range(len(truss.members))]
    table = sheet.certify(
        "members",
        "Member forces. Run and rise are from the first node to the second, and tension is positive",
        STATICS,
        names,
        sources,
    )
    forces: list[Entry] = [
        table.unknown(f"F.{name}", f"F_{name.replace('-', '')}", f"Force in {name}", force, "kip")
        for name, force in zip(names, solution.forces, strict=True)
    ]
    runs = [truss.run(index) for index in range(len(names))]
    dx = table.column("dx", "Δu", "Run", "in", (run[0] for run in runs))
    dy = table.column("dy", "Δy", "Rise", "in", (run[1] for run in runs))
    F, length = (
        table.column("F", "F", "Force", "kip", forces),
        table.derive("l", stm.length(dx, dy), totalled=False),
    )
    table.derive("H", stm.component(F, dx, length), "F_u", totalled=False)
    table.derive("V", stm.component(F, dy, length), "F_y", totalled=False)

    rows: list[Sequence[Cell]] = []
    for index, joint in enumerate(truss.joints):
        meeting, own = [*truss.meeting(index)], sheet.under(f"node.{joint.name}")
        node = own.certify(
            "balance",
            f"Node {joint.name}",
            STATICS,
            [*(names[n] for n, _ in meeting), "Outside"],
            sources,
            placed=False,
        )
        outside = [
            node.unknown(f"P_{axis}", f"P_{axis}", "Load and reaction", component, "kip")
            for axis, component in zip("uy", solution.external[index], strict=True)
        ]
        place = [
            node.unknown(axis, axis, "Coordinate of the node", component, "in")
            for axis, component in zip("uy", joint.at, strict=True)
        ]
        F = node.column("F", "F", "Force", "kip", [*(forces[n] for n, _ in meeting), 0])
        for axis, name in enumerate("uy"):
            ways = [way * runs[n][axis] / math.hypot(*runs[n]) for n, way in meeting]
            cosine = node.column(
                f"c_{name}", f"c_{name}", "Direction cosine, away from the node", "", [*ways, 0]
            )
            P = node.column(
                f"P_{name}",
                f"P_{name}",
                "Load and reaction",
                "kip",
                [*[0] * len(ways), outside[axis]],
            )
            node.residual(
                f"R_{name}", elastic.net_force(F * cosine + P), f"R_{name}", "Residual force"
            )
        acting = " ".join(f"{'+' if way > 0 else '−'} {names[n]}" for n, way in meeting)
        rows.append(
            (
                Text("{}", joint.name),
                *place,
                Text("{}", acting),
                *outside,
                *node.certificate.results[-2:],
            )
        )
    headings = (
        "Node",
        Heading("`u`", "in"),
        Heading("`y`", "in"),
        Heading("Members"),
        "`P_u`",
        "`P_y`",
        "`R_u`",
        "`R_y`",
    )
    sheet.table(
        "Equilibrium of the nodes. The residual `R` is the sum of the member components, with "
        "the signs shown, and the load or reaction `P`",
        headings, rows, unit="kip",
    )  # fmt: skip
    return forces
