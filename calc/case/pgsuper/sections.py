"""A girder's cross-section, and the catalog's name for it if it has one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.outlines import FAMILIES, Ring, mirrored
from calc.case.pgsuper.project import DeckType, ModelGirder, Project, SpacingType
from calc.case.pgsuper.writing import Table, Units, one_or_each
from calc.case.problems import quoted
from calc.catalog.shapes import SHAPES
from calc.mechanics import polygons

_SAME_OUTLINE = 0.02  # inches between two outlines that are taken as one
TEES = ("deck bulb tee", "double tee")


@dataclass(frozen=True)
class ModelSection:
    type: str
    dimensions: Node
    whole: shapely.Polygon
    worn: float  # the sacrificial depth of a girder that traffic runs on

    @cached_property
    def structural(self) -> shapely.Polygon:
        if not self.worn:
            return self.whole
        kept = self.whole & shapely.box(-self.width, 0, self.width, self.depth - self.worn)
        assert isinstance(kept, shapely.Polygon)
        return kept

    @property
    def filled(self) -> shapely.Polygon:
        return shapely.Polygon(self.whole.exterior)

    @property
    def depth(self) -> float:
        return self.whole.bounds[3]

    @property
    def width(self) -> float:
        return 2 * self.whole.bounds[2]

    @cached_property
    def top_width(self) -> float:
        """Of the concrete, so both flanges of a tub."""
        return polygons.width_at(self.whole, self.depth)

    @cached_property
    def web_width(self) -> float:
        return polygons.web(self.whole)[0]

    @cached_property
    def tip_thickness(self) -> float:
        """Of the top flange, at its edge."""
        points = self.whole.exterior.coords
        tip = max(x for x, y in points if y > self.depth - 1e-6)
        return self.depth - min(y for x, y in points if abs(x - tip) < 1 and y > self.depth / 2)

    def table(self, units: Units) -> Table:
        kind = {} if self.type == "I girder" else {"type": self.type}
        if name := _catalog_name(self.structural):
            return {"shape": name, **kind}
        outline: Table = {"unit": "mm" if units.metric else "in"}
        outline["points"] = units.points(self.structural.exterior.coords[:-1])
        if voids := self.structural.interiors:
            outline["voids"] = [units.points(void.coords[:-1]) for void in voids]
        return {"type": self.type, "outline": outline}


@lru_cache(maxsize=64)
def _catalog_name(outline: shapely.Polygon) -> str | None:
    for name, shape in SHAPES.items():
        known = shapely.Polygon(*shape.rings())
        if outline.boundary.hausdorff_distance(known.boundary) < _SAME_OUTLINE:
            return name
    return None


def section_of(project: Project, girder: ModelGirder) -> ModelSection:
    name = quoted(girder.entry.text("Name"))
    dimensions = girder.entry.child("SectionDimensions/*")
    newest, draw = FAMILIES.get(dimensions.tag, (0, None))
    if not draw or dimensions.version > newest:
        family = quoted(girder.entry.text("SectionName", default=dimensions.tag))
        raise Refusal(
            f"the girder {name} is a {family} ({dimensions.tag}, version {dimensions.version:g}), "
            "which cannot be imported."
        )
    drawing = draw(dimensions, _top_width(project, girder))
    outline = shapely.Polygon(_corners(mirrored(drawing.half)), [*map(_corners, drawing.voids)])
    if not outline.is_valid or not 1 < outline.area < 200**2:
        raise Refusal(f"the dimensions of the girder {name} do not make an outline.")
    worn = sacrificial_depth(project) if project.deck_type == DeckType.NONE else 0
    return ModelSection(drawing.type, dimensions, outline, worn)


def sacrificial_depth(project: Project) -> float:
    has_overlay = project.deck.code("WearingSurfaceType", 3) == 1
    return 0 if has_overlay else project.deck.length("SacrificialDepth")


def _corners(ring: Ring) -> Ring:
    """Without the points that repeat, or that lie on a straight side."""
    points = [*dict.fromkeys((round(x, 5), round(y, 5)) for x, y in ring)]
    neighbors = zip([points[-1], *points[:-1]], points, [*points[1:], points[0]], strict=True)
    return [
        (x, y)
        for (x0, y0), (x, y), (x1, y1) in neighbors
        if abs((x - x0) * (y1 - y0) - (x1 - x0) * (y - y0)) > 1e-6
    ]


def _top_width(project: Project, girder: ModelGirder) -> float | None:
    """Of a tee whose flange is cast to suit the bridge."""
    match project.spacing_type:
        case SpacingType.FLANGE_FILLS_SPACING:
            return project.bridge.length("GirderSpacing")
        case SpacingType.UNIFORM_TOP_WIDTH:
            owner = project.bridge
        case SpacingType.GENERAL_TOP_WIDTH:
            owner = girder.line
        case _:
            return None
    kind = owner.code("TopWidthType", 3)
    sides = [".//LeftTopWidth", ".//RightTopWidth"] if kind == 2 else [".//LeftTopWidth"]
    width = one_or_each(round(node.length("."), 3) for side in sides for node in owner.all(side))
    if isinstance(width, list):
        raise Refusal(
            "a top flange that is asymmetric, or that tapers in plan, cannot be imported."
        )
    if kind == 1:
        project.note(
            "Each top flange is centered on its web. PGSuper shifts it to center its weight."
        )
    return width * len(sides)
