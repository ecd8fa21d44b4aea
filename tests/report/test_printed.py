"""What is printed is what was computed."""

import json
import re
from functools import cache

import numpy as np
import pytest
from bridges import bridges
from hypothesis import given, settings
from reader import Q, evaluate, read
from support import EXAMPLES, analyzed, each_case, example

from calc.ledger.entries import Alias, Bundle, FindingAlias, Solved, Step
from calc.ledger.storage.results import results_json
from calc.ledger.terms import Named, Number
from calc.report.detail import Detail
from calc.report.edition import Edition
from calc.report.figures.pen import Scale
from calc.report.html import Pages
from calc.report.typesetting.markup import Printer, anchor
from calc.report.typesetting.typeset import worked

QUICK = [
    "example-72W",
    "example-72W-top",
    "B-20-157",
    "load-rating",
    "oklahoma-M1",
    "everything",
    "as-built",
]
CASES = each_case([*EXAMPLES, "everything", "as-built", "rotten-end"], QUICK)


@cache
def html(name):
    return Pages(example(name), Edition(detail=Detail.FULL)).for_print()


def assert_prints_true(ledger, system):
    checked = 0
    for entry in ledger.values():
        if not (isinstance(entry, Step | Solved) and entry.formula):
            continue
        for stacked in (True, False):
            forms = worked(entry, entry.formula, Printer(system), stacked)
            if len(forms.forms) < 2:
                assert (
                    isinstance(entry.formula.term, Named | Number)
                    or entry.formula.term.operator == "sum"
                )
                continue
            empirical = entry.formula.equation.takes is not None
            found = (
                Q(read(forms.forms[1], bare=True), entry.unit)
                if empirical
                else Q(1) * read(forms.forms[1])
            )
            printed = Q(1) * read(forms.result)
            # 0.1 % in the numbers put in, and half a unit in the result's fourth figure.
            assert found.m_as(printed.units) == pytest.approx(
                printed.magnitude, rel=1.6e-3, abs=1e-7
            ), entry.id
            checked += 1
    assert checked > 150


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize("name", CASES)
def test_every_printed_equation_gives_its_printed_result(name, system):
    assert_prints_true(example(name), system)


@pytest.mark.slow
@settings(max_examples=5)
@given(bridges())
def test_so_does_that_of_any_bridge(case):
    assert_prints_true(analyzed(case), "US")


@pytest.mark.parametrize("name", CASES)
def test_every_stored_expression_gives_its_stored_value(name):
    results = json.loads(results_json(example(name)))
    values = results["values"]

    def inputs(formula):
        return {
            symbol: Q(values[id]["value"], values[id]["unit"])
            for symbol, id in formula["inputs"].items()
        }

    for id, entry in values.items():
        assert all(one in values for one in entry.get("inputs", {}).values())
        if entry["kind"] == "equation":
            assert entry["cite"]
            found = Q(1) * evaluate(entry["expression"], inputs(entry))
        elif "sum" in entry:
            columns = results["certificates"][entry["certificate"]]["columns"]
            cells = {
                symbol: Q(np.array(columns[one]["values"]), columns[one]["unit"])
                for symbol, one in entry["sum"].get("columns", {}).items()
            }
            functions = {"sum": np.sum, "max": np.maximum, "min": np.minimum}
            found = Q(1) * evaluate(
                entry["sum"]["expression"], inputs(entry["sum"]) | cells | functions
            )
        else:
            continue
        assert found.m_as(entry["unit"]) == pytest.approx(entry["value"], rel=1e-9, abs=1e-6), id


@pytest.mark.parametrize("name", CASES)
def test_every_link_has_one_target_and_no_number_is_noise(name):
    page = html(name)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(ids)
    assert not re.search(r"×10<sup>−(9|\d\d)<", page)


def test_every_value_of_a_location_is_printed():
    """Another id for a value is printed with it, and a bundle only stands for its inputs."""
    own = [
        id
        for id, entry in example().items()
        if not isinstance(entry, Alias | FindingAlias | Bundle)
    ]
    assert [id for id in own if f'id="{anchor(id)}"' not in html("example-72W")] == []


def test_what_two_locations_share_is_printed_once():
    page = html("B-20-157")
    assert "G4 and G1: Dead load moments" in page
    assert 'id="G4.loads.M_LL"' in page
    assert 'id="G1.loads.M_LL"' not in page
    assert 'id="G1.damaged.Mn"' in page
    assert "G1.loads.M_LL" in example("B-20-157")


def test_users_text_stays_text():
    assert "&amp; Menomonee Rivers &lt;Span 1-3&gt;" in html("everything")
    assert "<Span" not in html("everything")


def test_a_figure_rounds_as_a_table_does():
    assert Scale("US").number(0.52294987, "ksi") == "0.5229"
