"""Service stresses in one concrete of one state: by stage, at the corners where they are extreme."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from calc.bridge.materials import StressLimits
from calc.codes import arithmetic, elastic, solid
from calc.codes.lrfd import loads
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Formula, Heading, Row, Sheet, Term, row
from calc.ledger.record import record
from calc.ledger.views import Region, StressField
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.studies.section.cross_section import Body
from calc.studies.section.planes import NO_STRESS, Plane, Stage

_PATCH_LETTERS = "QRSTUVW"


@record
class ServiceLoad:
    """What a section is checked for in service: traffic, or the wet deck on a noncomposite girder."""

    live: Term
    negative: Term  # absent on a simple span
    factor: Term  # of Service III
    limits: StressLimits  # on the girder's concrete
    traffic: bool = True

    @property
    def names(self) -> tuple[str, str]:
        """Of its combinations for tension and for compression."""
        return ("Service III", "Service I") if self.traffic else ("the wet deck",) * 2


@record
class Departure:
    """The stress of a solid model, less that of plane sections: by point, and station."""

    points: Array
    stations: Array  # into the span
    permanent: Array
    per_moment: Array  # of live load
    sources: object


class Method(NamedTuple):
    """One way and time at which a section's stresses are found."""

    solid: bool = False
    late: bool = False  # after the patch has shrunk and crept
    along_spall: bool = False  # it looks beyond the section itself

    @property
    def title(self) -> str:
        if not self.solid:
            return "Plane, aged" if self.late else "Plane sections"
        return (
            "Solid"
            + (", along the spall" if self.along_spall else "")
            + (", aged" if self.late else "")
        )

    @property
    def mark(self) -> str:
        """On the symbols of its extremes."""
        marks = ("3D", self.solid), ("s", self.along_spall), ("a", self.late)
        letters = "".join(mark for mark, applies in marks if applies)
        return f",{letters}" if letters else ""


PLANE_SECTIONS, SOLID = Method(), Method(solid=True)


@record
class Corner:
    name: str
    x: Entry
    y: Entry
    departures: tuple[Entry, ...] = ()  # of a solid model: under permanent load, and live load


@record
class Fiber:
    """A corner with its stresses."""

    corner: Corner
    permanent: Entry
    live: Entry
    service3: Entry
    stages: tuple[Entry, ...]


class Extreme(NamedTuple):
    is_least: bool
    load: str  # in ids
    mark: str

    @property
    def id(self) -> str:
        return f"f_{'min' if self.is_least else 'max'}_{self.load}"

    def words(self, demand: ServiceLoad) -> str:
        third, first = demand.names
        others = {"permanent": "permanent load", "negative": "Service I with negative live load"}
        return {"service3": third, "service1": first, **others}[self.load]

    def symbol(self, body: Body) -> str:
        return (
            f"f_{self.mark},{'min' if self.is_least else 'max'}{',p' * (body.material == 'patch')}"
        )

    def title(self, body: Body, demand: ServiceLoad) -> str:
        end = "Least" if self.is_least else "Greatest"
        return f"{end} stress in the {body.material}, {self.words(demand)}"


LEAST_PERMANENT, LEAST_LOADED = Extreme(True, "permanent", "P"), Extreme(True, "service3", "III")
GREATEST_PERMANENT = Extreme(False, "permanent", "P")
GREATEST_LOADED, GREATEST_NEGATIVE = (
    Extreme(False, "service1", "I"),
    Extreme(False, "negative", "In"),
)


@record
class Stresses:
    body: Body
    limits: StressLimits
    method: Method
    permanent: Plane
    live: Plane
    fibers: tuple[Fiber, ...]
    extremes: Mapping[Extreme, Entry]  # which are recorded, but not yet printed
    critical: Fiber | None  # the one that live load brings to the tension limit first
    rating: Term

    @property
    def spare(self) -> float:
        """How many times its live load the critical fiber can take. It is negative if that is none."""
        assert self.critical is not None
        return (float(self.limits.tension) - float(self.critical.permanent)) / float(
            self.critical.live
        )

    @property
    def greatest_tension(self) -> float:
        """Under the permanent load, with or without the full live load."""
        loaded = (loads.service_i.over(fiber.permanent, fiber.live) for fiber in self.fibers)
        return -float(min(*loaded, *(fiber.permanent.magnitude for fiber in self.fibers)))

    def field(self, live_factor: float) -> StressField:
        pairs = zip(self.permanent.terms, self.live.terms, strict=True)
        f_0, k_x, k_y = (
            float(loads.service_iii.over(dead, live_factor, live)) for dead, live in pairs
        )
        return StressField(
            Region(self.body.material, polygons.rings(self.body.shape)), (f_0, k_x, k_y)
        )


def id_in(body: Body, name: str) -> str:
    return name if body.material == "girder" else f"{body.material}_{name}"


class Candidates:
    """The points at which a stress may be extreme: a body's convex corners, or a solid model's points."""

    def __init__(self, body: Body, departure: Departure | None = None, M: Term = ABSENT) -> None:
        self.body, self.departure = body, departure
        if departure is None:
            self.x, self.y = np.array(polygons.hull(body.shape)).T
            self.permanent = self.live = self.stations = np.zeros_like(self.x)
            return
        self.x, self.y = departure.points.repeat(len(departure.stations), axis=0).T
        self.stations = np.tile(departure.stations, len(departure.points))
        self.permanent, self.live = (
            departure.permanent.ravel(),
            departure.per_moment.ravel() * float(M),
        )

    def least(self, values: Array) -> int:
        """The index of the least value; of equal ones, the furthest left."""
        return int(np.lexsort((self.x, values.round(9)))[0])

    def corners(self, sheet: Sheet, chosen: Sequence[int], given: object) -> dict[int, Corner]:
        """Record some of them, from the bottom up."""
        body, departure = self.body, self.departure
        order = sorted({*chosen}, key=lambda n: (self.y[n], self.x[n], n))
        names = (_PATCH_LETTERS if body.material == "patch" else ascii_uppercase)[: len(order)]
        kind, cite, columns = "Corner", GEOMETRY, [
            ("x", "x", "Right of the web", "in", self.x),
            ("y", "y", "Above the soffit", "in", self.y),
        ]  # fmt: skip
        if departure:
            kind, cite, names, given = (
                "Point",
                solid.METHOD,
                names.lower(),
                [given, departure.sources],
            )
            columns += [
                ("d_P", "δ_P", "Departure under permanent load", "ksi", self.permanent),
                ("d_LL", "δ_L", "Departure under the added load", "ksi", self.live),
            ]
            if len(departure.stations) > 1:
                columns.append(("into", "x_s", "Distance into the span", "ft", self.stations))
        title = f"{kind}s of the {body.material} at which a stress is extreme"
        table = sheet.certify("corners", title, cite, names, [given])
        cells = [
            [
                table.unknown(
                    f"{name}.{id}",
                    f"{symbol}{',' if '_' in symbol else '_'}{name}",
                    f"{kind} {name}, {words[0].lower()}{words[1:]}",
                    values[index],
                    unit,
                )
                for id, symbol, words, unit, values in columns
            ]
            for name, index in zip(names, order, strict=True)
        ]
        for column, own in zip(columns, zip(*cells, strict=True), strict=True):
            table.column(*column[:4], own)
        return {
            index: Corner(name, own[0], own[1], tuple(own[2:4]))
            for name, index, own in zip(names, order, cells, strict=True)
        }


def _extreme_corners(
    at: Candidates, permanent: Plane, live: Plane, limits: StressLimits, demand: ServiceLoad
) -> list[int]:
    f_P, f_LL = permanent.over(at.x, at.y) + at.permanent, live.over(at.x, at.y) + at.live
    measures = [
        f_P,
        -f_P,
        loads.service_iii.over(f_P, demand.factor, f_LL),
        -loads.service_i.over(f_P, f_LL),
        loads.service_i.over(f_P, f_LL),
        -loads.service_i_negative.over(f_P, f_LL, demand.negative, demand.live),
    ]
    if (pulled := f_LL < -1e-9).any():
        factors = (limits.tension.magnitude - f_P) / np.where(pulled, f_LL, -1)
        measures.append(np.where(pulled, factors, np.inf))
    return [at.least(measure) for measure in measures]


def service_stresses(
    sheet: Sheet,
    body: Body,
    limits: StressLimits,
    stages: Sequence[Stage],
    permanent: Plane,
    live: Plane,
    demand: ServiceLoad,
    method: Method,
    departure: Departure | None = None,
) -> Stresses:
    """The planes are in this body's own concrete. A patch's ids start with `patch_`."""
    inner, at = sheet.under(f"{body.material}_stress"), Candidates(body, departure, demand.live)
    chosen = _extreme_corners(at, permanent, live, limits, demand)
    points = [*at.corners(inner, chosen, [permanent, live]).values()]
    rows: list[Row] = []

    def line(
        name: str, mark: str, title: str, formula: Callable[[int], Formula], plane: Plane = NO_STRESS,
        strong: bool = True,
    ) -> list[Entry]:  # fmt: skip
        cells: list[Entry] = [
            inner.cell(
                f"{point.name}.{name}",
                formula(index),
                f"f_{mark},{point.name}",
                f"Stress at {point.name}: {title}",
            )
            for index, point in enumerate(points)
        ]
        rows.append(row(title, *plane.terms, *cells, strong=strong))
        return cells

    def of_plane(name: str, mark: str, title: str, plane: Plane) -> list[Entry]:
        return line(name, mark, title, lambda i: plane.at(points[i].x, points[i].y), plane, False)

    staged = [
        of_plane(f"stage_{stage.mark}", stage.mark, stage.title, stage.plane) for stage in stages
    ]
    f_P = line(
        "permanent",
        "P",
        "Permanent, with `δ_P`" if departure else "Permanent",
        lambda i: elastic.stress_sum(*(stage[i] for stage in staged), *points[i].departures[:1]),
        NO_STRESS if departure else permanent,
    )
    added = "Live load" if demand.traffic else "Wet deck"
    if departure:
        flat = of_plane("live_plane", "LL0", f"{added}, plane sections", live)
        f_LL = line(
            "live", "LL", f"{added}, with `δ_L`",
            lambda i: elastic.stress_sum(flat[i], points[i].departures[1]), strong=False,
        )  # fmt: skip
    else:
        f_LL = of_plane("live", "LL", added, live)
    f_I = f_III = line("service1", "I", "Service I", lambda i: loads.service_i(f_P[i], f_LL[i]))
    if demand.traffic:
        f_III = line(
            "service3", "III", "Service III",
            lambda i: loads.service_iii(f_P[i], demand.factor, f_LL[i]),
        )  # fmt: skip
    f_n = []
    if demand.negative is not ABSENT:
        f_n = line(
            "negative", "In", "Service I, negative live load",
            lambda i: loads.service_i_negative(f_P[i], f_LL[i], demand.negative, demand.live),
            strong=False,
        )  # fmt: skip
    headings = ("Stage", "`f_0`", Heading("`k_x`", "ksi/in"), Heading("`k_y`", "ksi/in"))
    title, kind = (
        f"Stress in the {body.material}, positive in compression",
        "Point" if departure else "Corner",
    )
    sheet.table(title, [*headings, *(f"{kind} {point.name}" for point in points)], rows, unit="ksi")

    fibers = tuple(
        Fiber(point, f_P[i], f_LL[i], f_III[i], tuple(stage[i] for stage in staged))
        for i, point in enumerate(points)
    )
    stressed = f_P if departure or any(term is not ABSENT for term in permanent.terms) else f_P[:1]
    among = {
        LEAST_PERMANENT: stressed, GREATEST_PERMANENT: stressed, LEAST_LOADED: f_III,
        GREATEST_LOADED: f_I, GREATEST_NEGATIVE: f_n,
    }  # fmt: skip
    extremes: dict[Extreme, Entry] = {
        extreme: sheet.cell(
            id_in(body, extreme.id),
            (arithmetic.least_of if extreme.is_least else arithmetic.greatest_of)(*values),
            extreme.symbol(body) + method.mark,
            extreme.title(body, demand),
        )
        for extreme, values in among.items()
        if values
    }
    rated = _rating(sheet, body, limits, fibers, demand, method)
    return Stresses(body, limits, method, permanent, live, fibers, extremes, *rated)


def _rating(
    sheet: Sheet,
    body: Body,
    limits: StressLimits,
    fibers: Sequence[Fiber],
    demand: ServiceLoad,
    method: Method,
) -> tuple[Fiber | None, Term]:
    if not (pulled := [fiber for fiber in fibers if float(fiber.live) < -1e-9]):
        return None, ABSENT
    f_t = float(limits.tension)
    critical = min(pulled, key=lambda fiber: (f_t - float(fiber.permanent)) / float(fiber.live))
    if method.along_spall:  # each station is rated with its own moments, along the girder
        return critical, ABSENT
    formula = rating.service_rating(
        limits.tension, critical.permanent, demand.factor, critical.live
    )
    kind = "point" if critical.corner.departures else "corner"
    title = f"Rating factor of the {body.material}, Service III, at {kind} {critical.corner.name}"
    symbol = f"RF_III,{body.material[0]}{method.mark}"
    return critical, sheet.add(f"{body.material}_RF_service3", formula, symbol, title)
