"""Bonded FRP: where it lies, and its design properties."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import field
from itertools import pairwise

import numpy as np
import shapely

from calc.bridge.damage import Location
from calc.bridge.inputs import Inputs
from calc.case.model import Frp
from calc.codes import arithmetic, sections
from calc.codes.aci440 import detailing
from calc.codes.aci440 import flexure as aci
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Sheet
from calc.ledger.dependencies import CONTEXT
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.ledger.views import Ring
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape

_WEB_BANDS = 3


@record
class Band:
    """FRP that is lumped at its own centroid on each side of the web."""

    label: str
    y: Entry
    points: tuple[tuple[float, float, float], ...]  # area, x, y


@record
class Laminate:
    given: Inputs = field(metadata=CONTEXT)
    bands: tuple[Band, ...]
    lines: tuple[Ring, ...]
    area: Entry
    widths: tuple[float, float]  # its own, and that of the faces which it is on
    lowest: Entry
    n: Entry
    f_c: Entry  # of the weakest substrate
    rupture: Entry
    debonding: Entry
    limit: Entry

    @property
    def can_bond(self) -> bool:
        return holds(float(self.f_c), ">=", aci.LEAST_SUBSTRATE)

    @property
    def reach(self) -> float:
        """How far from the location it is developed, if the case gives its length."""
        given = self.given
        l_df = detailing.development_length.over(
            given["plies"], given["modulus"], given["thickness"], self.f_c
        )
        return float(given["length"]) / 2 - float(l_df)


def lay_up(sheet: Sheet, location: Location, frp: Frp, substrates: list[Entry]) -> Laminate:
    sheet.section("The FRP")
    girder, given = location.girder.type, location.given.under("repair.frp")
    plies, thickness, E_f = given["plies"], given["thickness"], given["modulus"]
    extents = [girder.gross.A]
    if "soffit" in frp.faces:
        extents.append(given.otherwise("soffit_width", girder.face("soffit").length))
    if "web" in frp.faces:
        extents.append(given.otherwise("web_height", girder.default_frp_height))
    covered = {name: girder.covered_face(frp, name) for name in frp.faces}
    keys = [*given.geometry("faces", "length"), *extents]
    strips = dict(_strips(covered))

    table = sheet.certify("bands", "Bands of FRP, both sides together", GEOMETRY, strips, keys)
    heights = [
        table.unknown(
            f"y_{n}",
            f"y_f{n}",
            f"Centroid of the FRP: {name.lower()}",
            round(strip.centroid.y, 9),
            "in",
        )
        for n, (name, strip) in enumerate(strips.items(), 1)
    ]
    lowest = table.unknown(
        "y_lowest",
        "y_f",
        "Lowest edge of the FRP",
        min(strip.bounds[1] for strip in strips.values()),
        "in",
    )
    table.column("y", "y", "Centroid", "in", heights)
    width = table.column("w", "w", "Width", "in", (strip.length for strip in strips.values()))
    area = table.result(
        "A",
        sections.area(table.derive("A", aci.area(plies, thickness, width), "A")),
        "A_f",
        "Area of FRP",
    )
    stack = float(plies) * float(thickness)
    bands = (
        Band(f"FRP, {name.lower()}", y, _lumped(strip, stack, float(y)))
        for (name, strip), y in zip(strips.items(), heights, strict=True)
    )

    n = sheet.add("n", sections.modular_ratio(E_f, girder.concrete.E_c), "n_f")
    C_E = sheet.standard(
        "C_E", aci.environmental_factor(given["fiber"].value, given["exposure"].value)
    )
    rupture = sheet.add("epsilon_fu", aci.rupture_strain(C_E, given["rupture_strain"]))
    f_c = sheet.add(
        "f_c", arithmetic.least_of(*substrates), "f'_c,s", "Strength of the weakest substrate"
    )
    debonding = sheet.add("epsilon_fb", aci.debonding_strain(f_c, plies, E_f, thickness))
    limit = sheet.add("epsilon_fd", aci.strain_limit(debonding, rupture))
    parts = (
        part for face in covered.values() for part in shapely.get_parts(shapely.line_merge(face))
    )
    lines = tuple(tuple((x, y) for x, y in part.coords) for part in parts)
    widths = float(width.magnitude.sum()), sum(girder.face(name).length for name in covered)
    return Laminate(
        given, (*bands,), lines, area, widths, lowest, n, f_c, rupture, debonding, limit
    )


def _strips(covered: dict[str, Shape]) -> Iterator[tuple[str, Shape]]:
    """The web is cut into bands, as its strain varies over its height."""
    for name, lines in covered.items():
        if name != "web":
            yield name.capitalize(), lines
            continue
        levels = np.linspace(lines.bounds[1], lines.bounds[3], _WEB_BANDS + 1).tolist()
        for number, (low, high) in enumerate(pairwise(levels), 1):
            yield f"Web {number}", polygons.band(lines, low, high)


def _lumped(lines: Shape, stack: float, y: float) -> tuple[tuple[float, float, float], ...]:
    halves = (lines.intersection(shapely.box(0, -1, side, 1e3)) for side in (-1e3, 1e3))
    return tuple(
        (stack * half.length, round(half.centroid.x, 9), y) for half in halves if half.length
    )
