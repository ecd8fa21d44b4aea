"""Published values. Each tolerance is half of the last printed figure unless a comment says more."""

import numpy as np
import pytest
import shapely
from support import GONE, STIRRUPS, number, variant

from calc.codes import prestress
from calc.codes.lrfd import distribution, flexure, losses, materials
from calc.codes.mbe import rating
from calc.codes.research import wisdot
from calc.mechanics import flexure as flexure_solver
from calc.mechanics.concrete import Block, ConcreteZone
from calc.mechanics.polygons import rings

BT72_ROWS = (12, 12, 8, 4, 2, 2, 2, 2, 2)
BT72_STRANDS = [(0, 2 * row) for row, count in enumerate(BT72_ROWS, 1) for _ in range(count)]


@pytest.fixture(scope="module")
def fhwa():
    """FHWA NHI-04-043, step 5.1."""
    return variant(
        bridge={"spans": ["110 ft"], "girders": 6, "spacing": "9'-8\"", "overhang": "3 ft 6 1/4 in", "roadway": "52 ft", "skew": "20 deg"},
        deck={"thickness": "8 in", "fc": "4 ksi", "Ec": "3834 ksi"},
        girder={"shape": "AASHTO VI", "fc": "6 ksi", "fci": "4.8 ksi", "Ec": "4696 ksi", **STIRRUPS},
        strands__rows=[{"height": f"{y} in", "count": 12} for y in (2, 4, 6)],
        project__assumed=GONE,
        location=[{"name": "I", "girder": 2, "at": "55 ft"}, {"name": "E", "girder": 6, "at": "55 ft"}],
    )  # fmt: skip


@pytest.mark.parametrize(
    ("id", "published"),
    [
        ("loads.span_1.girder_2.g_one", 0.542), ("I.loads.g_moment", 0.796),
        ("loads.span_1.girder_6.g_lever_1", 0.806), ("loads.span_1.girder_6.g_exterior_two", 0.772),
        ("loads.span_1.girder_6.g_rigid_1", 0.572), ("loads.span_1.girder_6.g_rigid_2", 0.776),
        ("loads.span_1.girder_6.g_rigid_3", 0.764), ("E.loads.g_moment", 0.806),
        ("I.girder.g_shear", 0.973), ("E.girder.g_shear", 0.845),
    ],
)  # fmt: skip
def test_fhwa_distribution_factors(fhwa, id, published):
    # The example multiplies factors that it has already rounded to two or three figures.
    assert number(fhwa, id) == pytest.approx(published, abs=0.0015)


def test_fhwa_stiffness(fhwa):
    assert number(fhwa, "loads.K_g") == pytest.approx(2_984_704, rel=5e-4)  # it rounds n to 1.225


def test_wbfl_i_girder():
    K_g = distribution.stiffness.over(1.54, 1, 960_951, 977.36, 46.587)
    terms = 96, 151 * 12, K_g, 7.5
    assert distribution.interior_one_lane.over(*terms) == pytest.approx(0.4575, abs=5e-5)
    several = distribution.interior_lanes.over(*terms)
    assert several == pytest.approx(0.6767, abs=1e-4)
    assert distribution.exterior_lanes.over(24, several) == pytest.approx(0.6697, abs=1e-4)
    ledger = variant(
        bridge__girders=5, bridge__spacing="8 ft", bridge__roadway="36 ft", location__girder=1
    )
    assert number(ledger, "loads.span_1.girder_1.g_lever_1") == pytest.approx(0.750)


def test_wbfl_approximate_loss():
    factors = losses.humidity_factor.over(75), losses.strength_factor.over(5.2)
    assert losses.approximate.over(200.52, 8.029, 875.53, *factors, 2.4) == pytest.approx(
        25.68, abs=0.005
    )


def test_concreteproperties_bt72():
    ledger = variant(
        bridge__spacing="9 ft",
        deck__haunch="0 in",
        girder={"shape": "BT-72", "fc": "6.5 ksi", "fci": "5.5 ksi"},
        strands__diameter="0.5 in",
        strands__losses="42.5 ksi",  # leaves the 160 ksi that it locks into its strands
        strands__rows=[
            {"height": f"{2 * n} in", "count": one} for n, one in enumerate(BT72_ROWS, 1)
        ],
        location=[{"name": "G3", "girder": 3, "at": "73 ft"}],
        project__assumed=GONE,
    )
    # concreteproperties 0.7.0 given our strand curve, as `make bench` runs it.
    assert number(ledger, "G3.undamaged.Mn") == pytest.approx(11_124, abs=0.5)


def test_concreteproperties_bt72_with_its_own_strand_curve():
    """Its StrandPCI1992 ends at 270 ksi and 0.035, and it runs that last chord on, to about 272 ksi."""

    def strand(strain):
        return -(266.6911 + (269.9992 - 266.6911) / 0.005 * (-strain - 0.030))

    x, y = np.array(BT72_STRANDS).T
    deck = ConcreteZone(rings(shapely.box(-54, 72, 54, 79.5)), Block(3.4, 0.00045))
    steel = flexure_solver.Points(np.full(46, 0.153), x, y, np.full(46, -160 / 28_500), strand)
    failure = flexure_solver.strength(flexure_solver.Section([deck], [steel], 0.003))
    assert failure.moment / 12 == pytest.approx(11_267, abs=0.5)


@pytest.mark.parametrize(
    ("equation", "arguments", "expected"),
    [
        (materials.block_depth, (3,), 0.85), (materials.block_depth, (6,), 0.75),
        (materials.block_depth, (10,), 0.65), (materials.block_intensity, (10,), 0.85),
        (materials.block_intensity, (15,), 0.75), (materials.tension_limit, (1, 15), -0.6),
        (materials.severe_tension_limit, (1, 15), -0.3), (flexure.resistance_factor, (0.001,), 0.75),
        (flexure.resistance_factor, (0.0035,), 0.875), (flexure.resistance_factor, (0.02,), 1),
        (flexure.strand_constant, (243, 270), 0.28), (flexure.strand_constant, (229.5, 270), 0.38),
        (rating.legal_factor, (100,), 1.30), (rating.legal_factor, (3000,), 1.375),
        (rating.legal_factor, (9000,), 1.45), (rating.capacity, (0.85, 0.85, 100), 85),
        (prestress.grade_270, (0.005, 28_500), 142.5), (prestress.grade_270, (0.017, 28_500), 266),
        (prestress.grade_250, (0.0164, 28_500), 246), (prestress.grade_250, (0.007, 28_500), 199.5),
    ],
)  # fmt: skip
def test_the_ends_of_the_codes_ranges(equation, arguments, expected):
    assert equation.over(*arguments) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("severed", "exposed", "category"),
    [(0, 0, "minor"), (0, 1, "moderate"), (1, 0, "significant"), (6, 0, "significant"),
     (7, 0, "serious"), (10, 0, "serious"), (11, 0, "severe")],
)  # fmt: skip
def test_categories_of_forty_strands(severed, exposed, category):
    assert wisdot.bottom_category(severed / 40, exposed).name == category
