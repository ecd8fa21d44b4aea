"""Published values for FRP, boxes and the linearized damage equation."""

import math

import numpy as np
import pytest
import shapely

from calc.codes import prestress
from calc.codes.aci440 import detailing
from calc.codes.aci440 import flexure as aci
from calc.codes.lrfd import boxes
from calc.codes.research import linearized, van_gysel, wisdot
from calc.ledger.units import scale
from calc.mechanics import flexure
from calc.mechanics.concrete import ConcreteZone, StressCurve
from calc.mechanics.polygons import rings


def strengthened(shape, f_c, steel, A_f, epsilon_fd, epsilon_bi):
    """The state at failure and Mn in kip·ft, with ACI's Ec = 57,000 √f'c and Ef = 5,360 ksi."""
    peak = aci.peak_strain.over(f_c, 57 * math.sqrt(1000 * f_c))
    concrete = ConcreteZone(
        rings(shape), StressCurve(lambda strain: aci.parabola.over(strain, f_c, peak))
    )
    frp = flexure.Points(
        *np.array([[A_f], [0], [0], [epsilon_bi]]), lambda e: -aci.stress.over(-e, 5360)
    )
    found = flexure.strength(
        flexure.Section(
            [concrete], [steel, frp], 0.003, [flexure.Tether(0, 0, epsilon_fd + epsilon_bi)]
        )
    )
    M_nf = -A_f * found.stresses[1][0] * found.concrete[0].y
    return found, aci.nominal_strength.over(found.moment, float(aci.PSI_F), M_nf) / 12


def test_aci_example_16_3():
    limit = aci.strain_limit.over(
        aci.debonding_strain.over(5, 2, 5360, 0.04), aci.rupture_strain.over(0.95, 0.015)
    )
    assert limit == pytest.approx(0.009, abs=5e-5)
    bars = flexure.Points(
        *np.array([[3.0], [0], [2.5], [0]]), lambda e: prestress.bar_stress.over(e, 29_000, 60)
    )
    found, M_n = strengthened(shapely.box(-6, 0, 6, 24), 5, bars, 0.96, limit, 0.00061)
    # The example rounds its limit to 0.009 and its strains to two figures as it goes.
    assert found.depth == pytest.approx(5.17, rel=0.005)
    assert 0.9 * M_n == pytest.approx(327, rel=0.005)


def test_aci_example_16_5():
    limit = aci.strain_limit.over(
        aci.debonding_strain.over(4, 1, 5360, 0.04), aci.rupture_strain.over(0.85, 0.015)
    )
    assert limit == pytest.approx(0.0113, abs=5e-5)
    locked = 165 / 28_500 + 0.765 * 165 / (852 * 3605) * (1 + 13.1**2 / 7.75**2)
    strands = flexure.Points(
        *np.array([[0.765], [0], [2.5], [-locked]]), lambda e: -prestress.grade_270.over(-e, 28_500)
    )
    tee = shapely.box(-43.5, 21, 43.5, 25) | shapely.box(-12, 0, 12, 21)
    found, M_n = strengthened(tee, 4, strands, 0.96, limit, -2.8e-5)
    assert found.depth == pytest.approx(1.86, rel=0.005)
    assert -found.stresses[0][0] == pytest.approx(265.6, abs=0.1)
    phi = aci.resistance_factor.over(locked - found.plane.at(0, 2.5))
    assert phi * M_n == pytest.approx(423, rel=0.005)


def test_aci_example_16_6_bond_of_a_u_wrap():
    L_e = detailing.bond_length.over(1, 0.0065, 33_000)
    k_1, k_2 = detailing.strength_factor.over(3), detailing.wrap_factor.over(16, L_e)
    assert L_e == pytest.approx(2.0, abs=0.05)
    assert detailing.bond_reduction.over(k_1, k_2, L_e, 0.95 * 0.017) == pytest.approx(
        0.193, abs=5e-4
    )


@pytest.mark.parametrize("f_c", [3, 4, 8, 14])
def test_the_van_gysel_curve_peaks_at_the_strength_and_starts_at_its_modulus(f_c):
    peak = van_gysel.peak_strain.over(f_c)
    strains = np.array([1e-9, 0.99 * peak, peak, 1.01 * peak, 0.003])
    stress = van_gysel.stress.over(strains, f_c, peak, van_gysel.stiffness_ratio.over(f_c, peak))
    assert stress[2] == pytest.approx(f_c) == stress.max()
    assert stress[0] / 1e-9 == pytest.approx(
        21_500 * (f_c / scale("MPa") / 10) ** (1 / 3) * scale("MPa"), rel=1e-5
    )
    assert stress[-1] > 0.5 * f_c  # so the curve's second branch is never reached


def test_wbfl_adjacent_box():
    terms = boxes.adjacent_constant.over(5), 48, 115 * 12, 559_367, 33_065
    assert boxes.adjacent_one_lane.over(*terms) == pytest.approx(0.4114, abs=1e-4)
    assert boxes.adjacent_lanes.over(*terms) == pytest.approx(0.3616, abs=1e-4)


def table_4_4(M_x):
    """Eq. 4.13 at the report's points A to D, from its table 4.2 and a net moment."""
    x, y = np.array([[5.1, -5.1, 5.1, -5.1], [-13.5, -13.5, 18.5, 18.5]])
    I_x, I_y, dI_x, dI_y, dI_xy = 41_888, 3231, -11_412, -754, 120
    dM_x, dM_y = linearized.moment_change.over(0, [-10.47, 0], 564, [-1.64, 0.29])
    B = linearized.determinant.over(I_x, I_y, 0)
    E = linearized.determinant_change.over(I_x, I_y, 0, dI_x, dI_y, dI_xy)
    C = linearized.numerator.over(M_x, I_y, 0, 0)
    F = linearized.numerator_change.over(M_x, I_y, 0, 0, dM_x, dI_y, dM_y, dI_xy)
    D = linearized.numerator_change.over(0, I_x, M_x, 0, dM_y, dI_x, dM_x, dI_xy)
    up = linearized.bending.over(B, E, C, F, y, -1.64)
    across = linearized.bending.over(B, E, 0, D, x, 0.29)
    return linearized.axial.over(564, 0, 387.05, 322.05) + up + across


def test_the_reports_table_4_4_differs_from_ours_by_its_net_moment_alone():
    """Its tables give two moments, and it used neither: see docs/validation.md."""
    published = [1.458, 0.897, -0.209, -0.770]
    at_rest, per_moment = table_4_4(0)[0], table_4_4(1)[0] - table_4_4(0)[0]
    implied = (published[0] - at_rest) / per_moment
    assert table_4_4(implied)[1:] == pytest.approx(published[1:], abs=0.005)
    assert 1441.2 - 6722.88 < implied < linearized.moment.over(1441.2, 564, -10.47)


@pytest.mark.parametrize(
    ("found", "category"),
    [
        ((0.25, 0.005, 0.125, "none", False), "minor"), ((0.26, 0, 0, "none", False), "moderate"),
        ((0.1, 0.006, 0, "none", False), "moderate"), ((0.5, 0, 0, "some", False), "moderate"),
        ((0.51, 0, 0, "none", False), "significant"), ((0.1, 0, 0.13, "none", False), "significant"),
        ((0.1, 0, 0, "extensive", False), "significant"), ((0.1, 0, 0, "none", True), "significant"),
    ],
)  # fmt: skip
def test_top_categories(found, category):
    assert wisdot.top_category(*found).name == category


def test_harries_categories():
    found = [
        (0, 0, False),
        (0, 2, False),
        (0.04, 0, False),
        (0.2, 0, False),
        (0.1, 0, True),
        (0.35, 0, False),
        (0.36, 0, True),
    ]
    names = ["minor", "moderate", "severe I", "severe II", "severe III", "severe III", "severe IV"]
    assert [wisdot.harries_category(*one).name for one in found] == names
