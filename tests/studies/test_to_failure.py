"""The guides on a girder, and the analysis to failure."""

import numpy as np
import pytest
from support import (
    GONE,
    INPUTS,
    at_location,
    changed,
    data,
    example,
    girdercalc,
    number,
    problems,
    variant,
    warnings,
)

import calc
from calc.catalog.shapes import SHAPES
from calc.codes import nonlinear
from calc.codes.prestress import grade_270
from calc.ledger import Topic
from calc.ledger.blocks import Figure
from calc.mechanics import fibers, polygons
from calc.mechanics.fibers import Fibers
from calc.mechanics.roots import SolverError

BEAM = "half-scale-type-II"
PEER = [
    (-2.3472e-05, 242),
    (4.8528e-05, 6586),
    (0.00012053, 8734),
    (0.00029653, 9833),
    (0.00049653, 9998),
    (0.00067368, 10048),
]  # curvature and moment


def beam(id):
    return number(example(BEAM), f"B1.{id}")


def views(ledger):
    subjects = (one for one in ledger.subjects.values() if one.topic is Topic.TO_FAILURE)
    blocks = (block for one in subjects for part in one.calculations for block in part.blocks)
    return [one.view() for one in blocks if isinstance(one, Figure)]


@pytest.fixture(scope="module")
def bridge():
    asked = {
        "location__nonlinear": {"vehicle": "design truck"},
        "location__repair__frp__compare": True,
    }
    return variant("example-72W-frp", **asked)


def test_the_comparisons_aci_is_the_packages_own(bridge):
    assert number(bridge, "G3.guides.aci_2017.design.Mr") == pytest.approx(
        number(bridge, "G3.repaired.frp.Mr")
    )
    assert beam("guides.aci_2008.design.Mr") == pytest.approx(beam("repaired.frp.Mr"))


@pytest.mark.parametrize(
    ("guide", "key", "paired"),
    [("fib 14", "fib", True), ("AASHTO", "aashto", False), ("ISIS", "isis", True)],
)
def test_the_case_picks_the_guide_that_governs(bridge, guide, key, paired):
    ledger = at_location("example-72W-frp", location__repair__frp__guide=guide)
    assert number(ledger, "G3.repaired.frp.Mr") == pytest.approx(
        number(bridge, f"G3.guides.{key}.design.Mr")
    )
    assert number(ledger, "G3.repaired.Mn") == pytest.approx(
        number(bridge, f"G3.guides.{key}.nominal.Mn")
    )
    assert ("are paired here with LRFD's" in warnings(ledger)) == paired
    assert ("exceeds the debonding strain" in warnings(ledger)) == (guide != "AASHTO")


def test_strength_is_near_that_by_the_stress_block(bridge):
    for state in ("undamaged", "damaged"):
        *_, failure = (
            id
            for id in bridge
            if id.startswith(f"G3.nonlinear.{state}.section") and id.endswith(".M")
        )
        assert number(bridge, failure) == pytest.approx(number(bridge, f"G3.{state}.Mn"), rel=0.02)


def test_a_section_along_the_span_has_the_locations_own_locked_in_strains():
    """The one is staged by fibers, and the other by the package's transformed sections."""
    ledger = variant("example-72W-frp", location__damage=GONE, project__assumed=[], location__nonlinear={"loads": ["876.1 in"]},
                     location__repair={"frp": data("example-72W-frp")["location"][0]["repair"]["frp"]})  # fmt: skip
    table = ledger.certificates["G3.nonlinear.repaired.span"]
    x, here = table.column("x").magnitude, float(ledger["G3.loads.x"])
    at = np.abs(x - here).argmin()
    for column in ("M_cr", "M_u", "kappa_0"):
        values = table.column(column).magnitude
        assert values[at] == pytest.approx(values[at + 1], rel=1e-3)


def test_while_elastic_it_meets_the_closed_forms():
    ledger, L, a = example(BEAM), 228, 89
    long = variant(
        BEAM,
        girder__end_distance="30 in",
        location__repair=GONE,
        location__damage=GONE,
        project__assumed=[],
        laboratory__retested=GONE,
    )
    EI = 5130 * number(long, "B1.transfer.Ix")
    lift = 173 * 0.575 * (number(long, "B1.transfer.yb") - 1.75) * L**2 / (8 * EI)
    sag = 5 * float(long["loads.w_girder"]) * L**4 / (384 * EI)
    assert number(long, "B1.nonlinear.transfer.camber_prestress") == pytest.approx(lift, rel=1e-5)
    assert number(long, "B1.nonlinear.transfer.camber_weight") == pytest.approx(
        lift - sag, rel=1e-3
    )
    moved, load = np.array(views(long)[1].traces[0].points).T
    exact = 30 / 2 * a * (3 * L**2 - 4 * a**2) / (24 * 5700 * number(long, "B1.undamaged.Ix"))
    assert np.interp(30, load, moved) == pytest.approx(exact, rel=2e-3)
    S = number(ledger, "B1.undamaged.Ix") / number(ledger, "B1.undamaged.yb")
    cracks = (beam("undamaged.permanent.f0") + 0.24 * 10**0.5) * S / (a / 2)
    assert beam("nonlinear.undamaged.cracking_load") == pytest.approx(cracks, rel=2e-3)


@pytest.mark.slow
def test_halving_the_steps_moves_little():
    fine = variant(BEAM, location__nonlinear__steps=48, location__repair__frp__compare=False)
    for state in ("undamaged", "damaged", "repaired"):
        for id, close in (("load", 0.001), ("deflection", 0.01)):
            assert number(fine, f"B1.nonlinear.{state}.{id}") == pytest.approx(
                beam(f"nonlinear.{state}.{id}"), rel=close
            )


def test_a_second_fibre_model_agrees():
    """Its figures were worked from the printed package alone, with steps of 0.5 to 1.5 in."""
    for state, load, moved, cracked in (
        ("undamaged", 73.93, 3.48, 9.436),
        ("damaged", 60.89, 1.18, 7.454),
        ("repaired", 98.48, 1.427, 11.38),
    ):
        found = [beam(f"nonlinear.{state}.{id}") for id in ("load", "deflection", "cracked_length")]
        assert found == pytest.approx([load, moved, cracked], rel=0.01)


def test_what_remains_without_the_frp_is_the_damaged_strength():
    assert example(BEAM)["B1.nonlinear.repaired.failure_mode"].value == "FRP debonding"
    assert beam("nonlinear.repaired.remaining") == pytest.approx(
        beam("nonlinear.damaged.load"), rel=1e-4
    )


def test_frp_that_stops_short_moves_the_failure_to_its_end():
    ledger = variant(
        BEAM, location__repair__frp__length="5 ft", location__repair__frp__compare=False
    )
    assert number(ledger, "B1.nonlinear.repaired.load") < 0.8 * beam("nonlinear.repaired.load")
    assert abs(number(ledger, "B1.nonlinear.repaired.station") - 9.5) == pytest.approx(
        2.5 - 6.8 / 12, abs=0.01
    )


def test_a_known_strain_lets_the_frp_rupture():
    ledger = variant(
        BEAM, location__nonlinear__frp_strain=0.02, location__repair__frp__compare=False
    )
    assert ledger["B1.nonlinear.repaired.failure_mode"].value == "FRP rupture"
    assert number(ledger, "B1.nonlinear.repaired.load") == pytest.approx(108.5, abs=0.1)


def test_a_vehicle_stands_where_it_bends_the_location_most(bridge):
    assert 72 * float(bridge["G3.nonlinear.m"]) == pytest.approx(float(bridge["G3.loads.M_truck"]))


def test_the_curve_of_concreteproperties():
    """Version 0.7.0's points, on the section of `make bench`, which compares the two afresh."""
    strands = [(x, 3.0) for x in range(-7, 8, 2)]
    girder = polygons.rings(polygons.mirrored(SHAPES["AASHTO II"].half))
    area, y = fibers.layers((*girder, *(polygons.square(0.153, *at) for at in strands)), 36, 36)
    steel = np.array([(0.153, 3, -160 / 28_500)] * 8).T
    section = (
        Fibers(area, y, 0 * y, lambda e: nonlinear.stress.over(e, 6, 0.002, 3)),
        Fibers(*steel, lambda e: -grade_270.over(-e, 28_500)),
    )
    kappa, moments = np.array(PEER).T
    assert fibers.moment(section, fibers.at_curvatures(section, kappa, 36), kappa) == pytest.approx(
        moments, rel=0.02
    )


@pytest.mark.parametrize("how", ["no root", "no convergence"])
def test_a_step_that_does_not_converge_is_not_a_failure(monkeypatch, how):
    solve = fibers.at_curvatures

    def faulty(section, curvature, top):
        if how == "no convergence" and curvature.max() > 2e-4:
            raise SolverError("the strain that balances: the search did not converge")
        return np.where(curvature > 2e-4, np.nan, solve(section, curvature, top))

    monkeypatch.setattr(fibers, "at_curvatures", faulty)
    ledger = variant(BEAM, location__repair__frp__compare=False, location__nonlinear__steps=8)
    assert ledger["B1.nonlinear.repaired.failure_mode"].value == "not found"
    assert "B1.nonlinear.repaired.load" not in ledger
    assert "which does not mean that the girder fails" in warnings(ledger)
    assert (
        "did not converge" if how == "no convergence" else "no strain balances the forces"
    ) in warnings(ledger)
    for trace in (trace for view in views(ledger) for trace in view.traces):
        assert not trace.whole
        assert {name for name, _ in trace.marks} <= {"cracking", "bar yield", "strand yield"}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nonlinear": {"loads": ["500 ft"]}}, 'nonlinear.loads.1: "500 ft" is not between'),
        ({"nonlinear": {"vehicle": "Type 33"}}, "is not a vehicle"),
        ({"nonlinear": {"vehicle": "SU4", "loads": ["9 ft"]}}, "not both"),
        (
            {"nonlinear": {"tests": [{"label": "T", "units": ["in", "ksi"]}]}},
            "is not a pair of units",
        ),
        ({"nonlinear": {"tests": [{"label": "T"}]}}, "needs its units and points"),
        ({"repair__frp__guide": "TR55", "repair__frp__phi": "LRFD"}, "TR55 has its own"),
    ],
)
def test_bad_input_is_named(changes, words):
    case = changed(
        data("example-72W-frp"), **{f"location__{key}": one for key, one in changes.items()}
    )
    assert words in "\n".join(problems(case))


def with_table(folder, content):
    text = (INPUTS / f"{BEAM}.toml").read_text("utf-8").replace("compare = true", "")
    (folder / "case.toml").write_text(
        text + '\n[[location.nonlinear.tests]]\nlabel = "T"\nfile = "t.csv"\n', "utf-8"
    )
    (folder / "t.csv").write_bytes(content)
    return folder / "case.toml"


@pytest.mark.parametrize(
    "content",
    [
        b"deflection (mm),load (kN)\n0,0\n12.5,1250\n",
        b"Beam 4\r\n\r\nTime;Load [kN];Deflection [mm]\r\n1;0;0\r\n;;\r\n2;1250;12,5\r\n",
        'deflection (mm)\tload (kN)\n0\t0\n12.5\t"1,250"\n'.encode("utf-16"),
    ],
)
def test_a_tests_table_reads_however_it_was_saved(tmp_path, content):
    found = calc.load_case(with_table(tmp_path, content)).location[0].nonlinear.tests[-1]
    assert (found.units, found.points) == (("mm", "kN"), ((0, 0), (12.5, 1250)))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"deflection,load\n1,2\n", "is a header with units"),
        (
            b"deflection (in);load (kip)\n1;1,250\n",
            'row 2: "1,250" could mean decimals or thousands',
        ),
        (b"deflection (in),load (kip)\n1,5,2\n", "row 2 has more cells than the header"),
        (b"deflection (in),load (kip)\n1,nan\n", '"nan" is not a number'),
        (b"a (in),b (in),load (kip)\n1,1,1\n", "more than one pair"),
        (b"PK\x03\x04", "not a complete .xlsx"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(tmp_path, content, words):
    with pytest.raises(calc.CaseError) as raised:
        calc.load_case(with_table(tmp_path, content))
    assert "nonlinear.tests.3.file" in str(raised.value)
    assert words in str(raised.value)


@pytest.mark.slow
def test_results_verify_without_the_tests_file(tmp_path):
    case = with_table(tmp_path, b"curvature (1/m),moment (kN*m)\n0.01,300\n")
    (tmp_path / "r.json").write_text(girdercalc("run", case, "--json").stdout, "utf-8")
    (tmp_path / "t.csv").unlink()
    assert girdercalc("verify", tmp_path / "r.json").returncode == 0
