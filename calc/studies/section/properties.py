"""Properties of a transformed section, by parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import field, replace

from calc.codes import sections
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Certifier, Entry, Sheet, Term, Topic
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.ledger.terms import unless_zero
from calc.mechanics import polygons
from calc.mechanics.polygons import Moments
from calc.studies.section.cross_section import CrossSection, Displaced

_NAMES = {
    "i": "at transfer",
    "n": "noncomposite",
    "gc": "gross composite",
    "c": "composite",
    "u": "undamaged",
    "d": "damaged",
    "p": "patched",
    "b": "before the FRP",
    "w": "exposed strands ineffective",
    "r": "repaired",
    "a": "age-adjusted",
}


@record
class Properties:
    """In girder concrete. Of a symmetric section, `x_b` and `I_xy` are absent."""

    A: Entry
    x_b: Term
    y_b: Entry
    I_x: Entry
    I_y: Entry
    I_xy: Term
    of: CrossSection = field(metadata=CONTEXT)


@record
class Part:
    name: str
    n: Term | float
    moments: Moments


def displaced_moments(holes: Iterable[Displaced]) -> Moments:
    return polygons.point_moments(
        (hole.area * hole.count, hole.x, hole.y) for hole in holes
    ).removed()


def _concrete_parts(section: CrossSection) -> Iterator[Part]:
    yield Part("Gross girder", 1, polygons.moments(section.type.gross.shape))
    if not section.spall.is_empty:
        yield Part("Less the spall", 1, polygons.moments(section.spall).removed())
    for body in reversed(section.bodies):
        if body.material != "girder":
            yield Part(body.name, body.concrete.n, polygons.moments(body.shape))


def _steel_parts(section: CrossSection, at_transfer: bool) -> Iterator[Part]:
    """The steel at its full modular ratio, less the concrete that it displaces."""

    def counted(noun: str, points: Sequence[object]) -> str:
        return f"{len(points)} {noun}{'s' if points[1:] else ''}"

    for kind in ("strand", "bar"):
        groups = [group for group in section.steel.groups if group.kind == kind]
        points = [
            (section.area(group, at).magnitude * group.present, at.x, group.y.magnitude)
            for group in groups
            for at in section.whole(group)
        ]
        if points:
            n = groups[0].metal.n_i if at_transfer else groups[0].metal.n
            yield Part(counted(kind, points), n, polygons.point_moments(points))
    if points := [
        (section.splices[at.place].magnitude * group.present, at.x, group.y.magnitude)
        for group, at in section.spliced()
    ]:
        n = section.type.strand.metal.n
        yield Part(counted("splice", points), n, polygons.point_moments(points))
    if laminate := section.laminate:
        bands = (point for band in laminate.bands for point in band.points)
        yield Part("FRP", laminate.n, polygons.point_moments(bands))
    for body in section.bodies:
        if holes := section.holes(body):
            displaced = "Concrete" if body.material == "girder" else body.name
            yield Part(f"{displaced} displaced by steel", body.concrete.n, displaced_moments(holes))


def transformed(
    sheet: Sheet, mark: str, section: CrossSection, at_transfer: bool = False
) -> Properties:
    sheet = sheet.about(Topic.SECTION_PROPERTIES)
    title = f"Transformed section, {_NAMES[mark]}"
    sheet.section(title)
    parts = [*_concrete_parts(section), *_steel_parts(section, at_transfer)]
    return _by_parts(sheet, title, mark, section, parts)


def gross_composite(sheet: Sheet, section: CrossSection) -> Properties:
    decked = replace(section, decked=True)
    return _by_parts(sheet, "Gross composite section", "gc", decked, [*_concrete_parts(decked)])


def moment_columns(table: Certifier, parts: Sequence[Moments], lateral: bool = True) -> list[Term]:
    """Each part's A, x, y, I_x0, I_y0 and I_xy0. I_y0 is absent unless it is `lateral`."""
    inertia, product = (f"{of} of inertia about its own centroid" for of in ("Moment", "Product"))
    columns = (
        ("A", "A", "Area", "in**2", [part.area for part in parts]),
        ("x", "x", "Centroid", "in", [part.x for part in parts]),
        ("y", "y", "Centroid", "in", [part.y for part in parts]),
        ("Ix0", "I_x0", inertia, "in**4", [part.Ix for part in parts]),
        ("Iy0", "I_y0", inertia, "in**4", [part.Iy for part in parts]) if lateral else None,
        ("Ixy0", "I_xy0", product, "in**4", [part.Ixy for part in parts]),
    )
    return [table.column(*column) if column else ABSENT for column in columns]


def _by_parts(
    sheet: Sheet, title: str, mark: str, section: CrossSection, parts: list[Part]
) -> Properties:
    """`mark` tells this section's symbols from those of the others."""
    table = sheet.certify("parts", title, BEAM_THEORY, (part.name for part in parts), [section])
    n = table.column("n", "n", "Modular ratio", "", (part.n for part in parts))
    A_i, x, y, I_x0, I_y0, I_xy0 = moment_columns(table, [part.moments for part in parts])
    A_t = table.derive("At", sections.transformed_area(n, A_i))

    of = f", {_NAMES[mark]}"
    A = table.result("A", sections.area(A_t), f"A_{mark}", f"Area{of}")
    x_b = table.result(
        "xb", sections.centroid(A_t, x, A), f"x_{mark}", f"Centroid right of the web{of}"
    )
    y_b = table.result(
        "yb", sections.centroid(A_t, y, A), f"y_{mark}", f"Centroid above the soffit{of}"
    )
    I_xi = table.derive("Ix", sections.parallel_axis(n, I_x0, A_t, y, y_b), "I_x")
    I_yi = table.derive("Iy", sections.parallel_axis(n, I_y0, A_t, x, x_b), "I_y")
    I_xyi = table.derive("Ixy", sections.parallel_axes(n, I_xy0, A_t, x, x_b, y, y_b))
    I_x = table.result("Ix", sections.inertia(I_xi), f"I_x,{mark}", f"Moment of inertia{of}")
    I_y = table.result(
        "Iy", sections.inertia(I_yi), f"I_y,{mark}", f"Lateral moment of inertia{of}"
    )
    I_xy = table.result("Ixy", sections.inertia(I_xyi), f"I_xy,{mark}", f"Product of inertia{of}")
    return Properties(A, unless_zero(x_b), y_b, I_x, I_y, unless_zero(I_xy), section)
