"""A mesh of triangles that follows every boundary of a spalled section."""

from __future__ import annotations

from itertools import combinations

import numpy as np
import shapely
from scipy.spatial import Delaunay
from skfem import MeshTri

from validation.section import Section


def triangulate(section: Section, size: float) -> MeshTri:
    """Triangles of about `size` at the spall, larger away from it, that follow every boundary."""
    spall = section.spall
    outline = section.outline.simplify(size / 25)  # fewer chords to a fillet
    whole = outline | section.deck

    def wanted(points: np.ndarray) -> np.ndarray:
        return size * np.minimum(1 + shapely.distance(spall, shapely.points(points)) / 8, 5)

    cut = shapely.Polygon(section.cut).boundary & outline
    lines = shapely.union_all([outline.boundary, whole.boundary, cut], grid_size=1e-6)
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
