"""Standard girders, in a module for each owner."""

from calc.catalog.shapes import aashto, texas, wisconsin
from calc.catalog.shapes.grid import GridStrand, StrandGrid
from calc.catalog.shapes.shape import GirderShape, Published

__all__ = ["SHAPES", "GirderShape", "GridStrand", "Published", "StrandGrid"]

SHAPES: dict[str, GirderShape] = {
    name: shape for owner in (wisconsin, aashto, texas) for name, shape in owner.SHAPES.items()
}
