"""Service stresses in one concrete of one state: by stage, at the corners where they are extreme."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from string import ascii_uppercase

import numpy as np

from calc.bridge.materials import StressLimits
from calc.codes import arithmetic, elastic
from calc.codes.lrfd import loads, materials
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Formula, Heading, Row, Sheet, Term, Text, row, size
from calc.ledger.entries import Concern
from calc.ledger.record import record
from calc.ledger.views import Region, StressField
from calc.mechanics import polygons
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


@record
class Corner:
    name: str
    x: Entry
    y: Entry


@record
class Fiber:
    """A corner with its stresses."""

    corner: Corner
    permanent: Entry
    live: Entry
    service3: Entry
    stages: tuple[Entry, ...]


@record
class Stresses:
    body: Body
    limits: StressLimits
    permanent: Plane
    live: Plane
    fibers: tuple[Fiber, ...]
    critical: Fiber | None  # the one that live load brings to the tension limit first
    rating: Term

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


def corners(
    sheet: Sheet, body: Body, chosen: Sequence[int], given: Sequence[object]
) -> list[Corner]:
    """Record some corners of the body's convex outline, from the bottom up."""
    hull = polygons.hull(body.shape)
    points = sorted({hull[index] for index in chosen}, key=lambda point: point[::-1])
    names = (_PATCH_LETTERS if body.material == "patch" else ascii_uppercase)[: len(points)]
    title = f"Corners of the {body.material} at which a stress is extreme"
    table = sheet.certify("corners", title, GEOMETRY, names, given)
    found = [
        Corner(
            name,
            table.unknown(f"{name}.x", f"x_{name}", f"Corner {name}, right of the web", x, "in"),
            table.unknown(f"{name}.y", f"y_{name}", f"Corner {name}, above the soffit", y, "in"),
        )
        for name, (x, y) in zip(names, points, strict=True)
    ]
    table.column("x", "x", "Right of the web", "in", (corner.x for corner in found))
    table.column("y", "y", "Above the soffit", "in", (corner.y for corner in found))
    return found


def first_least(values: np.ndarray, x: np.ndarray) -> int:
    """The index of the least value; of equal ones, the furthest left."""
    return int(np.lexsort((x, values.round(9)))[0])


def _extreme_corners(
    body: Body,
    permanent: Plane,
    live: Plane,
    limits: StressLimits,
    demand: ServiceLoad,
    gamma: Term,
) -> list[int]:
    x, y = np.array(polygons.hull(body.shape)).T
    f_P, f_LL = (np.broadcast_to(plane.over(x, y), x.shape) for plane in (permanent, live))
    measures = [
        f_P,
        -f_P,
        loads.service_iii.over(f_P, gamma, f_LL),
        -loads.service_i.over(f_P, f_LL),
    ]
    measures += [loads.service_i.over(f_P, f_LL)]
    measures += [-loads.service_i_negative.over(f_P, f_LL, demand.negative, demand.live)]
    if (pulled := f_LL < -1e-9).any():
        factors = (limits.tension.magnitude - f_P) / np.where(pulled, f_LL, -1)
        measures.append(np.where(pulled, factors, np.inf))
    return [first_least(measure, x) for measure in measures]


def service_stresses(
    sheet: Sheet,
    body: Body,
    limits: StressLimits,
    stages: Sequence[Stage],
    permanent: Plane,
    live: Plane,
    demand: ServiceLoad,
    *,
    checked: bool,
) -> Stresses:
    """The planes are in this body's own concrete. A patch's ids start with `patch_`."""
    inner = sheet.under(f"{body.material}_stress")
    gamma = demand.factor
    chosen = _extreme_corners(body, permanent, live, limits, demand, gamma)
    points = corners(inner, body, chosen, [permanent, live])
    rows: list[Row] = []

    def line(
        name: str,
        mark: str,
        title: str,
        formula: Callable[[int], Formula],
        plane: Plane = NO_STRESS,
        strong: bool = False,
    ) -> list[Entry]:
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
        return line(name, mark, title, lambda i: plane.at(points[i].x, points[i].y), plane)

    staged = [
        of_plane(f"stage_{stage.mark}", stage.mark, stage.title, stage.plane) for stage in stages
    ]
    f_P = line(
        "permanent",
        "P",
        "Permanent",
        lambda i: elastic.stress_sum(*(stage[i] for stage in staged)),
        permanent,
        strong=True,
    )
    f_LL = of_plane("live", "LL", "Live load" if demand.traffic else "Wet deck", live)
    f_I = f_III = line(
        "service1", "I", "Service I", lambda i: loads.service_i(f_P[i], f_LL[i]), strong=True
    )
    if demand.traffic:
        f_III = line(
            "service3",
            "III",
            "Service III",
            lambda i: loads.service_iii(f_P[i], gamma, f_LL[i]),
            strong=True,
        )
    f_n = []
    if demand.negative is not ABSENT:
        f_n = line(
            "negative",
            "In",
            "Service I, negative live load",
            lambda i: loads.service_i_negative(f_P[i], f_LL[i], demand.negative, demand.live),
        )
    headings = ("Stage", "`f_0`", Heading("`k_x`", "ksi/in"), Heading("`k_y`", "ksi/in"))
    title = f"Stress in the {body.material}, positive in compression"
    sheet.table(title, [*headings, *(f"Corner {point.name}" for point in points)], rows, unit="ksi")

    fibers = tuple(
        Fiber(point, f_P[i], f_LL[i], f_III[i], tuple(stage[i] for stage in staged))
        for i, point in enumerate(points)
    )
    results = _Results(sheet, body, limits, checked, demand.traffic)
    stressed = f_P if any(term is not ABSENT for term in permanent.terms) else f_P[:1]
    results.extremes(stressed, f_I, f_III, f_n)
    return Stresses(body, limits, permanent, live, fibers, *results.service_rating(fibers, gamma))


@record
class _Results:
    sheet: Sheet
    body: Body
    limits: StressLimits
    checked: bool
    traffic: bool

    def id(self, name: str) -> str:
        return name if self.body.material == "girder" else f"{self.body.material}_{name}"

    def extremes(
        self, f_P: list[Entry], f_I: list[Entry], f_III: list[Entry], f_n: list[Entry]
    ) -> None:
        limits, sheet, body = self.limits, self.sheet, self.body.material
        third, first = ("Service III", "Service I") if self.traffic else ("the wet deck",) * 2
        wanted = [
            ("min", "permanent", "P", "permanent load", f_P, limits.tension),
            ("max", "permanent", "P", "permanent load", f_P, limits.permanent),
            ("min", "service3", "III", third, f_III, limits.tension),
            ("max", "service1", "I", first, f_I, limits.service),
            ("max", "negative", "In", "Service I with negative live load", f_n, limits.service),
        ]
        rows, of_patch = [], ",p" if body == "patch" else ""
        for end, name, mark, words, values, limit in wanted:
            if not values:
                continue
            least = end == "min"
            formula = (arithmetic.least_of if least else arithmetic.greatest_of)(*values)
            title = f"{'Least' if least else 'Greatest'} stress in the {body}, {words}"
            stress = sheet.cell(
                self.id(f"f_{end}_{name}"), formula, f"f_{mark},{end}{of_patch}", title
            )
            kind, cite = (
                ("tension", materials.TENSION_LIMITS)
                if least
                else ("compression", materials.COMPRESSION_LIMITS)
            )
            if self.checked and (least or float(stress) > 0):  # a patch may have no compression
                title = f"{kind.capitalize()} in the {body}, {words}"
                sheet.check(
                    self.id(f"{kind}_{name}"), title, stress, ">=" if least else "<=", limit, cite
                )
            else:
                rows.append((title, stress))
        if rows:
            sheet.table("Extreme stresses", ["", "Stress"], rows, unit="ksi")
        self._cracking([("permanent load", f_P), (third, f_III), (first, f_I)])

    def _cracking(self, combinations: list[tuple[str, list[Entry]]]) -> None:
        for words, values in combinations:
            if float(least := min(values, key=float)) < -float(self.limits.f_r):
                self.sheet.warn(
                    cracked(self.sheet.subject.title, self.body, words, least, self.limits),
                    Concern.CRACKING,
                )
                return

    def service_rating(self, fibers: tuple[Fiber, ...], gamma: Term) -> tuple[Fiber | None, Term]:
        pulled = {
            fiber: rating.service_rating(self.limits.tension, fiber.permanent, gamma, fiber.live)
            for fiber in fibers
            if float(fiber.live) < -1e-9
        }
        if not pulled:
            return None, ABSENT
        f_t = float(self.limits.tension)
        critical = min(pulled, key=lambda fiber: (f_t - float(fiber.permanent)) / float(fiber.live))
        title = f"Rating factor of the {self.body.material}, Service III, at corner {critical.corner.name}"
        name = f"{self.body.material}_RF_service3"
        symbol = "RF_III,p" if self.body.material == "patch" else "RF_III,g"
        return critical, self.sheet.add(name, pulled[critical], symbol, title)


def cracked(state: str, body: Body, load: str, stress: Entry, limits: StressLimits) -> Text:
    words = (
        f"{state}: under {load}, {{}} of tension in the {body.material} exceeds `f_r` = {{}}, so the "
        "section cracks."
    )
    return Text(words, size(-float(stress), "ksi"), limits.f_r)
