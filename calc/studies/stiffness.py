"""What the distribution formulas need to know of the girder, by its family."""

from __future__ import annotations

import shapely

from calc.case import Case, layout
from calc.codes import arithmetic
from calc.codes.lrfd import boxes, distribution
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.ledger.record import record
from calc.studies.given import Given
from calc.studies.gross import Gross
from calc.studies.materials import Concrete


@record
class Stiffness:
    family: str  # "I", "spread" or "adjacent"
    K_g: Term = ABSENT
    J: Term = ABSENT
    width: Term = ABSENT
    x_web: Term = ABSENT  # from a box's centreline to that of its outer web


def stiffness(
    sheet: Sheet, case: Case, given: Given, gross: Gross, girder: Concrete, deck: Concrete | None
) -> Stiffness:
    kind = layout.section_type(case)
    family = "I" if kind.form == "I girder" else "adjacent" if kind.adjacent else "spread"
    if family == "I" and deck:
        levels = gross.depth, gross.y_b, given["deck.haunch"], given["deck.thickness"]
        e_g = sheet.add("e_g", distribution.deck_eccentricity(*levels))
        K_g = sheet.add(
            "K_g", distribution.stiffness(girder.E_c, deck.E_c, gross.I_x, gross.A, e_g)
        )
        return Stiffness(family, K_g)

    sheet.section(f"{given.otherwise('bridge.arrangement', family).value.capitalize()} boxes")
    if not deck:
        sheet.warn(
            Text(
                "The boxes have no topping: their shares of the load hold only if their "
                "keys and ties are sound."
            )
        )
    width, walls = _measured(sheet, gross)
    if not walls:
        return Stiffness(
            family,
            J=sheet.add("J", boxes.solid_torsion(gross.A, gross.I_x, gross.I_y)),
            width=width,
        )
    top, bottom, web = walls
    b_o = sheet.add("b_o", boxes.between_walls(width, web, web))
    x_web = sheet.add(
        "x_web", arithmetic.divided(b_o, Number(2)), "x_w", "From the box's centreline to its web's"
    )
    if family == "spread":
        return Stiffness(family, x_web=x_web)
    h_o = sheet.add("h_o", boxes.between_walls(gross.depth, top, bottom), "h_o")
    J = sheet.add("J", boxes.hollow_torsion(b_o, h_o, top, bottom, web))
    return Stiffness(family, J=J, width=width, x_web=x_web)


def _measured(sheet: Sheet, gross: Gross) -> tuple[Entry, list[Entry]]:
    """The box's width, and the thickness of its top, bottom and web, without keys or chamfers."""
    left, _, right, top = gross.shape.bounds
    sizes = {"b": ("b_b", "Width of the box", right - left)}
    if voids := list(shapely.get_rings(gross.shape))[1:]:
        inner_left, low, inner_right, high = shapely.MultiLineString(voids).bounds
        sizes["t_top"] = "t_top", "Top flange", top - high
        sizes["t_bottom"] = "t_bot", "Bottom flange", low
        sizes["t_web"] = "t_web", "Outer web", min(inner_left - left, right - inner_right)
    table = sheet.certify(
        "box",
        "The box, measured on its outline",
        GEOMETRY,
        (one[1] for one in sizes.values()),
        [gross.A],
    )
    width, *walls = (table.unknown(name, *one, "in") for name, one in sizes.items())
    table.column("size", "t", "Size", "in", [width, *walls])
    return width, [*walls]
