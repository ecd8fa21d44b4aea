"""The gross girder: its dimensions, and its properties by horizontal slices."""

from __future__ import annotations

from itertools import pairwise

from calc.bridge.inputs import Inputs
from calc.case import Case
from calc.case.geometry import layout
from calc.catalog.shapes import SHAPES, GirderShape
from calc.codes import sections
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Sheet, Standard
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape

_CHORD = 1.0  # a shorter edge is part of a curve, and starts no slice
_INSIDE = 1e-7
_ABOVE_BEVELS = 1.5


@record
class GrossSection:
    shape: Shape
    A: Entry
    y_b: Entry
    I_x: Entry
    I_y: Entry
    depth: Entry
    top_thickness: Entry
    top_width: Entry
    web_width: Entry
    perimeter: Entry
    web_levels: tuple[float, float]  # where the bottom flange ends and the top one starts


def gross_section(sheet: Sheet, case: Case, given: Inputs) -> GrossSection:
    sheet.section("Gross section")
    shape = layout.outline(case.girder)
    source = given.geometry("shape", "outline")
    levels = list(pairwise(polygons.corner_levels(shape, _CHORD)))
    slices = [polygons.moments(polygons.band(shape, low, high)) for low, high in levels]
    remark = SHAPES[case.girder.shape].remark if case.girder.shape else ""
    sheet.note(
        "The outline is cut into horizontal slices at its corners. A slice is a trapezoid "
        "unless it is marked curved. {}",
        remark,
    )
    names = [
        f"Slice {n}{', curved' * _is_curved(shape, *level)}" for n, level in enumerate(levels, 1)
    ]
    table = sheet.certify("slices", "Gross girder by slices", GEOMETRY, names, [source])
    depth = table.unknown("h", "h", "Depth", shape.bounds[3], "in")
    top_width = table.unknown(
        "b_top", "b_t", "Top width", round(polygons.width_at(shape, shape.bounds[3]), 9), "in"
    )
    least_width, (foot, head) = polygons.web(shape)[0], layout.web_levels(case.girder)
    if not foot and len(polygons.spans_at(shape, _ABOVE_BEVELS)) > 1:  # stems taper to the soffit
        least_width = min(least_width, polygons.width_at(shape, _ABOVE_BEVELS))
    flange = polygons.band(
        shape, layout.under_top_flange(case.girder), shape.bounds[3]
    ).area / float(top_width)
    top_thickness = table.unknown("h_top", "h_t", "Top flange's mean thickness", flange, "in")
    web_width = table.unknown("b_web", "b_w", "Web width", round(least_width, 9), "in")
    perimeter = table.unknown("perimeter", "p_g", "Perimeter", shape.exterior.length, "in")
    lows, highs = zip(*levels, strict=True)
    table.column("y1", "y_1", "From", "in", lows)
    table.column("y2", "y_2", "To", "in", highs)
    for name, title, at, inward in (("1", "below", lows, 1), ("2", "above", highs, -1)):
        widths = (round(polygons.width_at(shape, y + inward * _INSIDE), 4) for y in at)
        table.column(f"b{name}", f"b_{name}", f"Width {title}", "in", widths)
    A_i = table.column("A", "A", "Area", "in**2", (piece.area for piece in slices))
    y_i = table.column("y", "y", "Centroid", "in", (piece.y for piece in slices))
    I_0 = table.column(
        "I0", "I_0", "Own moment of inertia", "in**4", (piece.Ix for piece in slices)
    )
    A = table.result("A", sections.area(A_i), "A_g")
    y_b = table.result("yb", sections.centroid(A_i, y_i, A), "y_g", "Centroid, above the soffit")
    I_i = table.derive("I", sections.gross_parallel_axis(I_0, A_i, y_i, y_b))
    I_x = table.result("I", sections.inertia(I_i), "I_g")
    lateral = table.column(
        "Iy",
        "I_y",
        "Inertia about the web's centerline",
        "in**4",
        (piece.Iy + piece.area * piece.x**2 for piece in slices),
    )
    I_y = table.result("Iy", sections.inertia(lateral), "I_y,g", "Lateral moment of inertia")
    if case.girder.shape:
        _against_published(sheet.under("published"), SHAPES[case.girder.shape], (A, y_b, I_x))
    return GrossSection(
        shape, A, y_b, I_x, I_y, depth, top_thickness, top_width, web_width, perimeter, (foot, head)
    )


def _is_curved(shape: Shape, low: float, high: float) -> bool:
    return any(low + 1e-6 < y < high - 1e-6 for ring in polygons.rings(shape) for _, y in ring)


def _against_published(sheet: Sheet, shape: GirderShape, ours: tuple[Entry, Entry, Entry]) -> None:
    rows = []
    published = shape.published
    for entry, number in zip(ours, (published.A, published.yb, published.Ix), strict=True):
        name = entry.id.rpartition(".")[2]
        listed = Standard(
            f"{entry.symbol},pub",
            f"{entry.title}, published",
            number,
            entry.unit,
            shape.source.whole,
        )
        theirs = sheet.standard_cell(name, listed)
        apart = sheet.cell(f"{name}_difference", sections.departure(entry, theirs))
        rows.append((entry.title, entry, theirs, apart))
    title = f"Against the published properties ({shape.source.short}); the outline's are used"
    sheet.table(title, ["", "Outline", "Published", "Difference"], rows)
