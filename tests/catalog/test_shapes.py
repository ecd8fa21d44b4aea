from pathlib import Path

import pytest
import shapely

from calc.catalog.listing import LISTINGS
from calc.catalog.shapes import SHAPES
from calc.mechanics import polygons

# The measured gaps of the families that miss 0.1 %: see docs/shapes.md. The first match applies.
KNOWN_DIFFERENCES = {
    "WI box": 0.011,  # estimated shear keys
    "WI": 0.006,
    "CA BT": 0.002,
    "CA WF": 0.0031,  # the table is not consistent from one depth to the next
    "NEBT": 0.002,
    "NEDBT": 0.0015,  # scaled shear keys
    "NEXT": 0.0015,  # scaled flange edges
}
# A published moment of inertia that is not the outline's, and the one that the outline should have.
MISPRINTS = {"WF-Tx62": 680_613, "CA I54": 186_700}


def half_a_digit(printed: float) -> float:
    """What rounding may have taken from an area."""
    return 0.5 if printed == round(printed) else 0.05


@pytest.mark.parametrize("name", SHAPES)
def test_outlines_meet_their_published_properties(name):
    shape = SHAPES[name]
    found, published = polygons.moments(shapely.Polygon(*shape.rings())), shape.published
    tolerance = next(
        (gap for family, gap in KNOWN_DIFFERENCES.items() if name.startswith(family)), 0.001
    )
    to_a_tenth = name.startswith(("CA I", "CA BT", "NU", "OH WF", "MI BT"))
    assert found.area == pytest.approx(published.A, rel=tolerance, abs=half_a_digit(published.A))
    assert found.y == pytest.approx(published.yb, rel=tolerance, abs=0.0501 if to_a_tenth else 0)
    Ix = MISPRINTS.get(name, published.Ix)
    assert found.Ix == pytest.approx(Ix, rel=0.023 if name == "WI 28" else tolerance)


def test_a_known_difference_is_remarked_on():
    families = (*(family for family in KNOWN_DIFFERENCES if family != "WI"), *MISPRINTS)
    assert all(shape.remark for name, shape in SHAPES.items() if name.startswith(families))


@pytest.mark.parametrize("name", SHAPES)
def test_rings_make_a_valid_symmetric_polygon_that_stands_on_its_soffit(name):
    shape = SHAPES[name]
    polygon = shapely.Polygon(*shape.rings())
    mirror = shapely.transform(polygon, lambda points: points * (-1, 1))
    assert (polygon.is_valid, polygon.exterior.is_ccw, polygon.bounds[1]) == (True, True, 0)
    assert polygon.symmetric_difference(mirror).area < 1e-6
    assert shape.box or not polygon.interiors
    if not shape.voids:
        assert polygon.equals_exact(polygons.mirrored(shape.half, shape.half_void), 0)
    stems = polygons.spans_at(polygon, 1)
    assert len(stems) == (2 if shape.double_tee else 1)


@pytest.mark.parametrize(
    ("name", "Iy"),
    [
        ("Tx54", 46_707),
        ("WF-Tx70", 286_994),
        ("W74G", 34_759),
        ("WF74G", 72_018),
        ("FIB-45", 81_327),
        ("CBT72", 89_984),
        ("MO NU53", 60_385),
        ("MO Type 7", 40_630),
    ],
)
def test_outlines_meet_their_published_lateral_inertia(name, Iy):
    """From the same tables. It checks the widths, which A, Ix and yb cannot tell from the heights."""
    assert polygons.moments(shapely.Polygon(*SHAPES[name].rings())).Iy == pytest.approx(
        Iy, rel=0.001
    )


def test_the_listing_and_the_manual_cover_the_catalog():
    page = LISTINGS["shapes"]()
    manual = (Path(__file__).parents[2] / "docs" / "shapes.md").read_text(encoding="utf-8")
    rows = {row[0]: dict(zip(page.headings, row, strict=True)) for row in page.rows}
    assert list(rows) == list(SHAPES)
    assert (rows["Tx54"]["Grid, strands"], rows["FIB-45"]["Grid, strands"]) == (104, None)
    assert any(source.startswith("WSDOT girder library") for source in page.sources)
    assert f"holds {len(SHAPES)} shapes" in manual
