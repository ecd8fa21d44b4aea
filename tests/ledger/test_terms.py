import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reader import Q, evaluate, read

from calc.codes.sources import STATICS
from calc.ledger import (
    ABSENT,
    KSI,
    Input,
    Ledger,
    Number,
    Sheet,
    Topic,
    equation,
    greatest,
    sqrt,
    units,
)
from calc.ledger.entries import Step, holds
from calc.ledger.storage.expression import expression, identifier
from calc.ledger.terms import DimensionError, apply
from calc.ledger.text import numeral
from calc.report.typesetting.markup import Printer
from calc.report.typesetting.typeset import worked


def given_value(symbol, number, unit=""):
    return Input(symbol, symbol, symbol, number * units.scale(unit), unit)


@pytest.fixture
def sheet():
    sheet = Sheet.on(Ledger(), Topic.STAGES)
    sheet.section("Trial")
    return sheet


@equation("f", "Bending", STATICS, unit="ksi")
def bending(M, S):
    return M / S + 2 * KSI


@equation("f_r", "Rupture", STATICS, unit="ksi", takes={"f_c": "psi"}, valid={"f_c": (2000, 6000)})
def rupture(f_c):
    return 0.0075 * sqrt(f_c)


def test_units_convert_on_their_own(sheet):
    step = sheet.add("f", bending(given_value("M", 100, "kip*ft"), given_value("S", 600, "in**3")))
    assert step.value.m_as("psi") == pytest.approx(4000)
    assert [one.id for one in step.inputs] == ["M", "S"]


def test_a_dimension_mistake_is_an_error():
    with pytest.raises(DimensionError, match="cannot join"):
        bending(given_value("M", 1, "kip*ft"), given_value("S", 1, "in**2"))
    with pytest.raises(DimensionError, match="Wrong"):
        equation("x", "Wrong", STATICS, unit="ksi")(lambda P: 2 * P)(given_value("P", 1, "kip"))
    with pytest.raises(DimensionError):
        rupture(given_value("P", 1, "kip"))


def test_an_empirical_equation_takes_and_prints_its_own_units(sheet):
    step = sheet.add("f_r", rupture(given_value("f'_c", 4.9, "ksi")))
    assert float(step) == pytest.approx(0.525)
    assert expression(step.formula).text == "0.0075 * sqrt(f_c / psi) * ksi"
    printed = worked(step, step.formula, Printer("SI"))
    assert printed.units_note.striptags() == "f′c in psi"
    assert "4,900\xa0psi" in printed.forms[1]
    assert (printed.forms[2], printed.result) == ("0.525\xa0ksi", "3.620\xa0MPa")


def test_the_fast_path_is_the_same_function():
    assert bending.over([1200, 0], 600) == pytest.approx([4, 2])
    assert rupture.over(np.array([4.9, 3.6])) == pytest.approx([0.525, 0.45])


def test_a_value_out_of_range_warns_and_one_at_its_end_does_not(sheet):
    sheet.add("a", rupture(given_value("f_c", 6, "ksi")))
    assert not sheet.ledger.warnings
    sheet.add("b", rupture(given_value("f_c", 8, "ksi")))
    assert "f_c = 8 ksi is above the range of Statics, which ends at 6,000 psi" in str(
        sheet.ledger.warnings[0]
    )


def test_what_is_absent_drops_out():
    a = given_value("a", 3)
    assert a + ABSENT * a is a
    assert float(ABSENT - a) == -3


def test_the_ledger_refuses_twins_and_non_numbers(sheet):
    sheet.add("f_r", rupture(given_value("f_c", 4, "ksi")))
    with pytest.raises(ValueError, match="already"):
        sheet.add("f_r", rupture(given_value("f_c", 4, "ksi")))
    with pytest.raises(ArithmeticError):
        given_value("x", float("nan"))
    with pytest.raises(ArithmeticError):
        sqrt(Number(-1))
    with pytest.raises(KeyError, match="nearest are f_r"):
        sheet.ledger["fr"]


def test_comparison_has_a_tolerance():
    assert holds(6000 * units.scale("psi"), ">=", 6.0)
    assert not holds(5.9999, ">=", 6.0)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0.63636, "0.6364"), (2540.2, "2,540"), (16129.4, "16,129"), (1306640.0, "1,306,600"),
        (5.44e11, "5.44×10^11"), (-1.12913, "−1.129"), (8.0, "8"), (7.99999, "8.000"),
        (0.003, "0.003"), (1.2341e-6, "1.234×10^−6"), (0.0, "0"), (9999.7, "10,000"),
    ],
)  # fmt: skip
def test_numerals(number, text):
    assert numeral(number) == text


def test_identifiers_are_ascii_and_never_reserved():
    assert [identifier(one) for one in ("Δf_pLT", "f'_c", "λ", "V/S_d")] == [
        "Delta_f_pLT",
        "f_c",
        "lambda_",
        "V_S_d",
    ]


_LEAVES = st.sampled_from([-3.5, -1.0, -2.5e-7, 0.25, 2.0, 1234.5, -4.2e9])
_TREES = st.recursive(
    _LEAVES,
    lambda inner: st.one_of(
        st.tuples(st.sampled_from(["+", "-", "*", "/", "max"]), inner, inner),
        st.tuples(st.just("**"), inner, st.sampled_from([2, 3, -1, -2])),
        st.tuples(st.just("neg"), inner),
    ),
    max_leaves=7,
)


def _built(tree):
    if isinstance(tree, float):
        return given_value("x", tree)
    return apply(tree[0], *(one if isinstance(one, int) else _built(one) for one in tree[1:]))


@settings(max_examples=600)
@given(_TREES, st.booleans())
def test_any_tree_prints_with_the_right_brackets_and_signs(tree, stacked):
    try:
        formula = equation("y", "Any", STATICS)(lambda: greatest(_built(tree)) * 1)()
        step = Step("y", formula)
    except ArithmeticError:
        return
    substituted = worked(step, formula, Printer("US"), stacked).forms[1]
    assert read(substituted) == pytest.approx(float(step), rel=1.1e-3, abs=1e-11)
    assert not any(pair in substituted.striptags() for pair in ("−−", "× −", "/ −")) or stacked
    written = expression(formula)
    names = {name: Q(float(leaf)) for name, leaf in written.names.items()}
    assert float(evaluate(written.text, names)) == pytest.approx(float(step), rel=1e-12)
