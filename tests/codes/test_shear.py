"""Published shears. Each tolerance is half of the last printed figure unless a comment says more."""

import pytest

from calc.codes.aci440 import detailing
from calc.codes.aci440 import shear as wraps
from calc.codes.lrfd import shear, shear_distribution
from calc.codes.mbe import loads as mbe

NEWTON = 1 / 4448.2216


def test_wbfl_i_girder():
    assert shear_distribution.interior_one_lane.over(96) == pytest.approx(0.680)
    assert shear_distribution.interior_lanes.over(96) == pytest.approx(0.8144, abs=5e-5)


def test_wbfl_adjacent_box():
    terms = 48, 115 * 12, 559_367, 33_065
    assert shear_distribution.adjacent_one_lane.over(*terms) == pytest.approx(0.4869, abs=1e-4)
    assert shear_distribution.adjacent_lanes.over(*terms) == pytest.approx(0.5138, abs=1e-4)


def test_auburn_shear_factors():
    interior = shear_distribution.interior_lanes.over(96)
    assert interior == pytest.approx(0.814, abs=5e-4)
    assert shear_distribution.exterior_lanes.over(24, interior) == pytest.approx(0.652, abs=5e-4)


def general(M_u, V_u, V_p, d_v, A_ps, A_s, f_c, b_v, A_v, s, E_c=0.0, A_ct=0.0):
    N_po = A_ps * 0.7 * 270
    N_s = shear.net_force.over(12 * M_u, d_v, V_u, V_p, N_po)
    strain = shear.strain.over(N_s, 28_500 * A_ps + 29_000 * A_s, E_c, A_ct)
    beta, theta = shear.beta.over(strain), shear.theta.over(strain)
    V_c, V_s = (
        shear.concrete.over(beta, 1, f_c, b_v, d_v),
        shear.stirrups.over(A_v, 60, d_v, s, theta),
    )
    return (
        strain,
        beta,
        theta,
        V_c,
        V_s,
        shear.nominal.over(V_c, V_s, 0, V_p, shear.WEB_CRUSHING, f_c, b_v, d_v),
    )


def test_oklahoma_general_shear_from_its_own_inputs():
    """Section 7.1, which counts the top bars as tension steel."""
    d_v = shear.shear_depth.over(19.06, 1.85, 27.125)
    strain, beta, theta, *forces = general(187.1, 53.2, 0, d_v, 0.334, 0.62, 8, 3, 0.22, 6)
    assert d_v == pytest.approx(19.53)
    assert strain == pytest.approx(0.00382, abs=5e-6)
    assert beta == pytest.approx(1.24, abs=5e-3)
    assert theta == pytest.approx(42.37, abs=0.02)  # it rounds the strain first
    assert forces == pytest.approx([6.5, 47.1, 53.6], abs=0.05)


@pytest.mark.parametrize(
    ("given", "beta", "theta", "newtons"),
    [
        ((9325.0, 59.47, 0, 65.646, 8.246, 18), 2.90, 32.06, (387_670, 963_482, 1_351_150)),
        ((8983.5, 111.39, 0, 65.647, 8.246, 18), 2.96, 31.90, (395_698, 969_374, 1_365_070)),
        ((3325.3, 275.65, 33.97, 63.209, 5.642, 9), 5.08, 28.74, (654_345, 2_119_040, 2_562_120)),
        ((1668.2, 304.15, 33.66, 63.208, 5.295, 6), 5.45, 28.45, (701_562, 3_217_930, 2_560_710)),
    ],
)
def test_pgsuper_regression_girder(given, beta, theta, newtons):
    """Design_With_TotalHoldDownForce.dbr. The last two have a negative strain, and the web's limit."""
    *loads, A_ps, s = given
    _, *found = general(*loads, A_ps, 0, 5.6, 6.125, 0.62, s, 5090, 482.9)
    assert found[:2] == pytest.approx([beta, theta], abs=0.006)
    assert found[2:] == pytest.approx([one * NEWTON for one in newtons], rel=1e-3)


def test_aci_example_16_6_shear_of_u_wraps():
    L_e, rupture = detailing.bond_length.over(1, 0.0065, 33_000), 0.95 * 0.017
    k_1, k_2 = detailing.strength_factor.over(3), detailing.wrap_factor.over(16, L_e)
    strain = wraps.bonded_strain.over(
        detailing.bond_reduction.over(k_1, k_2, L_e, rupture), rupture
    )
    V_f = wraps.strength.over(wraps.area.over(1, 0.0065, 10), 33_000, strain, 90, 16, 12)
    assert V_f == pytest.approx(17.7, abs=0.15)  # it rounds the strain to 0.0031


@pytest.mark.parametrize(("RF", "tons"), [(0.65, 12.5), (0.3, 0), (0.1, 0)])
def test_posting(RF, tons):
    assert mbe.posting.over(50, RF) / 2 == pytest.approx(tons)
