"""A value must list every input that moves it: the trace and the workbook's STALE rest on that."""

import re

import pytest
from support import analyzed, data, example

import calc
from calc.case import parse_case
from calc.ledger.entries import Input, Step
from calc.ledger.storage.expression import expression
from calc.studies.analysis import begin


def nudged(node, by=1.004):
    """Copies of a case, each with one dimension scaled."""
    if isinstance(node, dict):
        for key, one in node.items():
            yield from (node | {key: other} for other in nudged(one, by) if key != "project")
    elif isinstance(node, list):
        for index, one in enumerate(node):
            yield from ([*node[:index], other, *node[index + 1 :]] for other in nudged(one, by))
    elif isinstance(node, str) and (found := re.fullmatch(r"([\d.]+)( [a-z%*]+)", node)):
        yield f"{float(found[1]) * by:g}{found[2]}"


def slow(*names):
    return [pytest.param(name, marks=pytest.mark.slow) for name in names]


@pytest.mark.parametrize(
    "name",
    [
        "oklahoma-M1",
        *slow("B-20-147", "B-64-123", "box-beam", "everything", "unlike-girders", "rotten-end"),
    ],
)
def test_whatever_an_input_moves_descends_from_it(name):
    base, orphans, tried = example(name), {}, 0
    for case in nudged(data(name)):
        try:
            other = analyzed(case)
        except calc.CaseError:
            continue
        moved = {
            one
            for id, one in other.items()
            if id in base
            and isinstance(one.magnitude, float)
            and one.magnitude
            != pytest.approx(base[id].magnitude, rel=1e-7, abs=1e-6 * (one.kind != "input"))
        }
        reached, tried = {one for one in moved if isinstance(one, Input)}, tried + 1
        cause = ", ".join(one.id for one in reached)
        for one in other.values():
            if reached.intersection(one.inputs):
                reached.add(one)
            elif one in moved - reached:
                orphans.setdefault(cause, []).append(one.id)
                reached.add(one)
    assert tried > 15
    assert orphans == {}


def made_of(entry):
    """All that a spreadsheet cannot change: a step's formula, and a number from a code."""
    if isinstance(entry, Step):
        return expression(entry.formula).text
    return entry.magnitude if getattr(entry, "status", "") == "standard" else None


@pytest.mark.slow
@pytest.mark.parametrize("name", ["example-72W-frp", "B-64-123", "everything"])
def test_a_large_change_alters_a_formula_only_where_the_workbook_says_stale(name):
    case = data(name, location__curves=False)
    base, unmarked = analyzed(case), {}
    for changed in (*nudged(case, 0.7), *nudged(case, 1.4)):
        try:
            inputs = begin(parse_case(changed))
        except calc.CaseError:
            continue
        typed = (one for one in base.inputs("given", "assumed") if one.id in inputs)
        moved = {one for one in typed if one.magnitude != inputs[one.id].magnitude}
        if any(one.steers for one in moved):
            continue
        other = analyzed(changed)
        cause, stale = ", ".join(one.id for one in moved), set()
        for id, one in base.items():
            if (stale if isinstance(one, Step) else stale | moved).intersection(one.inputs):
                stale.add(one)
            elif id in other and made_of(one) != made_of(other[id]):
                unmarked.setdefault(cause, []).append(id)
            if moved.intersection(one.inputs):
                moved.add(one)
    assert unmarked == {}
