"""Standard girders, in a module for each owner."""

from calc.catalog.shapes import (
    aashto,
    california,
    colorado,
    florida,
    iowa,
    michigan,
    missouri,
    nebraska,
    northeast,
    ohio,
    oregon,
    pennsylvania,
    texas,
    texas_boxes,
    virginia,
    washington,
    wisconsin,
)
from calc.catalog.shapes.grid import GridStrand, StrandGrid
from calc.catalog.shapes.shape import GirderShape, Published

__all__ = ["SHAPES", "GirderShape", "GridStrand", "Published", "StrandGrid"]

_OWNERS = (
    wisconsin, aashto, california, colorado, florida, iowa, michigan, missouri, nebraska,
    northeast, ohio, oregon, pennsylvania, texas, texas_boxes, virginia, washington,
)  # fmt: skip

SHAPES: dict[str, GirderShape] = {
    name: shape for owner in _OWNERS for name, shape in owner.SHAPES.items()
}
