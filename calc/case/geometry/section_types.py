"""Which cross-section of LRFD Table 4.6.2.2.1-1 a girder is, by its outline and its spacing."""

from __future__ import annotations

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

import shapely

from calc.mechanics import polygons

WIDEST_JOINT = 3.0  # between units that are taken as adjacent, unless the case says
_DEEPEST_SLAB = 27.0
_BLOCK = 0.8  # of its bounding rectangle, that a solid block fills


class Form(StrEnum):
    I_GIRDER = "I girder"
    TUB = "tub"
    BOX = "box"
    SOLID_SLAB = "solid slab"
    VOIDED_SLAB = "voided slab"
    DECK_BULB_TEE = "deck bulb tee"
    DOUBLE_TEE = "double tee"


FLAT_SIDED = (Form.BOX, Form.SOLID_SLAB, Form.VOIDED_SLAB)
DECKED = (Form.DECK_BULB_TEE, Form.DOUBLE_TEE)  # their flanges can be the roadway
ONE_WEB = (Form.I_GIRDER, Form.DECK_BULB_TEE)


class SectionType(NamedTuple):
    form: Form
    adjacent: bool  # the units touch, and share their load through keys

    @property
    def name(self) -> str:
        if not self.has_flat_sides or (self.adjacent and self.form != Form.BOX):
            return self.form.value
        return f"{'adjacent' if self.adjacent else 'spread'} {self.form.value}"

    @property
    def has_flat_sides(self) -> bool:
        return self.form in FLAT_SIDED

    def letter(self, decked: bool) -> str:
        """Its letter in LRFD Table 4.6.2.2.1-1."""
        if self.adjacent:
            return "f" if decked else "g"
        letters = {Form.I_GIRDER: "k", Form.TUB: "c", Form.DOUBLE_TEE: "i", Form.DECK_BULB_TEE: "j"}
        return letters.get(self.form, "b")


# What a case may state: the form, and whether the name says that the units are adjacent.
STATED: dict[str, tuple[Form, bool | None]] = {
    **{form.value: (form, None) for form in Form},
    "spread box": (Form.BOX, False),
    "adjacent box": (Form.BOX, True),
}


@lru_cache(maxsize=64)
def form_of(outline: shapely.Polygon, touching: bool) -> Form | None:
    """None where the outline leaves it in doubt."""
    left, _, right, depth = outline.bounds
    width = right - left
    if outline.interiors:
        slab = len(outline.interiors) > 1 and depth <= _DEEPEST_SLAB
        return Form.VOIDED_SLAB if slab else Form.BOX
    webs = len(polygons.spans_at(outline, depth / 2))
    if webs > 1:
        closed_below = len(polygons.spans_at(outline, depth / 100)) == 1
        return Form.TUB if webs == 2 and closed_below else None
    if outline.area >= _BLOCK * width * depth:
        if touching or width >= 1.5 * depth:
            return Form.SOLID_SLAB
        return Form.I_GIRDER if 1.5 * width <= depth else None
    web = polygons.web(outline)[0]
    return Form.I_GIRDER if web <= max(width, depth) / 2 else None
