"""A spalled composite section, described once for girdercalc and for the solid model. Kips, inches."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from scipy.spatial import Delaunay
from skfem import MeshTri

import calc
from calc.case import parse_case
from calc.catalog.shapes import SHAPES

E_GIRDER, E_DECK, E_STRAND = 6351.0, 4125.0, 28_500.0
DECK_WIDTH, DECK_THICKNESS, HAUNCH = 90.0, 7.5, 2.0
STRAND_AREA, STRAND_SPACING = 0.217, 2.0


@dataclass(frozen=True)
class Plane:
    """A stress in the girder's concrete, positive in compression."""

    f0: float
    kx: float
    ky: float

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.f0 + self.kx * x + self.ky * y


@dataclass(frozen=True)
class Section:
    name: str
    shape: str
    span: float  # ft
    rows: tuple[int, ...]  # strands in each row, from the soffit up
    cut: tuple[tuple[float, float], ...]  # the spall, which may overhang the outline

    @property
    def outline(self) -> shapely.Polygon:
        half = SHAPES[self.shape].half
        return shapely.Polygon([*half, *((-x, y) for x, y in reversed(half))])

    @property
    def depth(self) -> float:
        return self.outline.bounds[3]

    @property
    def spall(self) -> shapely.Polygon:
        return self.outline & shapely.Polygon(self.cut)

    @property
    def deck(self) -> shapely.Polygon:
        top, underside = SHAPES[self.shape].half[-1][0], self.depth + HAUNCH
        slab = shapely.box(-DECK_WIDTH / 2, underside, DECK_WIDTH / 2, underside + DECK_THICKNESS)
        return slab | shapely.box(-top, self.depth, top, underside)

    @property
    def strands(self) -> np.ndarray:
        """x in the first row, y in the second."""
        places = [
            (place - (count - 1) / 2, row)
            for row, count in enumerate(self.rows, 1)
            for place in range(count)
        ]
        return STRAND_SPACING * np.array(places).T


def _case(section: Section) -> dict[str, Any]:
    """The bridge of the 72W example, with this girder, struck at midspan."""
    rows = [
        {"height": f"{STRAND_SPACING * row} in", "count": count}
        for row, count in enumerate(section.rows, 1)
    ]
    damage = {"spall": {"unit": "in", "polygons": [[list(point) for point in section.cut]]}}
    return {
        "format": 1,
        "project": {"bridge": section.name},
        "bridge": {
            "spans": [f"{section.span} ft"],
            "girders": 6,
            "spacing": f"{DECK_WIDTH} in",
            "overhang": "2.5 ft",
            "roadway": "40 ft",
        },
        "deck": {
            "thickness": f"{DECK_THICKNESS} in",
            "sacrificial": "0.5 in",
            "haunch": f"{HAUNCH} in",
            "fc": "4 ksi",
            "Ec": f"{E_DECK} ksi",
        },
        "loads": {"barrier": "387 plf", "wearing_surface": "20 psf"},
        "girder": {
            "shape": section.shape,
            "fc": "8 ksi",
            "fci": "6.8 ksi",
            "Ec": f"{E_GIRDER} ksi",
            "Eci": "4999 ksi",
        },
        "strands": {"diameter": "0.6 in", "spacing": f"{STRAND_SPACING} in", "rows": rows},
        "location": [{"name": "L", "girder": 3, "at": f"{section.span / 2} ft", "damage": damage}],
    }


def plane_sections(section: Section) -> tuple[Plane, Plane]:
    """girdercalc's stress before the damage, and its change of stress."""
    ledger = calc.analyze(parse_case(_case(section)))

    def plane(prefix: str) -> Plane:
        f0, ky = (ledger[f"L.{prefix}.{term}"].value.magnitude for term in ("f0", "ky"))
        kx = ledger.find(f"L.{prefix}.kx")  # a symmetric section has none
        return Plane(f0, 0.0 if kx is None else kx.value.magnitude, ky)

    return plane("undamaged.permanent"), plane("damaged.stage_4")


def triangulate(section: Section, size: float) -> MeshTri:
    """Triangles of about `size` at the spall, larger away from it, that follow every boundary."""
    spall = section.spall
    outline = section.outline.simplify(size / 25)  # fewer chords to a fillet
    whole = outline | section.deck

    def wanted(points: np.ndarray) -> np.ndarray:
        return size * np.minimum(1 + shapely.distance(spall, shapely.points(points)) / 8, 5)

    cut = shapely.Polygon(section.cut).boundary & outline
    lines = shapely.union_all([outline.boundary, section.deck.boundary, cut], grid_size=1e-6)
    chains = [shapely.get_coordinates(line) for line in lines.geoms]
    edges = np.concatenate([np.stack([one[:-1], one[1:]], axis=1) for one in chains])

    inner = np.empty((0, 2))
    left, bottom, right, top = whole.bounds
    grid = np.mgrid[left : right : size / 4, bottom : top : size / 4].reshape(2, -1).T
    grid = grid[shapely.contains_xy(whole, *grid.T)]
    grid = grid[shapely.distance(lines, shapely.points(grid)) > 0.6 * wanted(grid)]
    for point, gap in zip(grid, wanted(grid), strict=True):
        if (np.linalg.norm(inner - point, axis=1) > 0.9 * gap).all():
            inner = np.vstack([inner, point])

    # Halve each boundary edge until it is short enough and is a side of a triangle.
    for _ in range(12):
        points, index = np.unique(np.vstack([*edges, inner]), axis=0, return_inverse=True)
        cells = Delaunay(points).simplices
        sides = {frozenset(pair) for cell in cells for pair in combinations(cell, 2)}
        ends = index[: 2 * len(edges)].reshape(-1, 2)
        missing = np.array([frozenset(pair) not in sides for pair in ends])
        middle, length = edges.mean(axis=1), np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
        split = missing | (length > 1.4 * wanted(middle))
        if not split.any():
            break
        halves = [np.stack([edges[split, end], middle[split]], axis=1) for end in (0, 1)]
        edges = np.concatenate([edges[~split], *halves])
    else:
        raise RuntimeError(f"{section.name}: the mesh does not follow the boundaries.")

    triangles = shapely.polygons(points[cells])
    kept = shapely.contains(whole, shapely.centroid(triangles)) & (shapely.area(triangles) > 1e-4)
    assert np.isclose(shapely.area(triangles[kept]).sum(), whole.area)
    return MeshTri(points.T.copy(), cells[kept].T.copy())
