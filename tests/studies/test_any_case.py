"""Any valid case is calculated, and gives finite, balanced results and a package. A refusal fails."""

import pytest
from bridges import any_case, ends
from hypothesis import given, settings
from hypothesis import strategies as st
from plans import real_bridge
from support import analyzed

from calc.case import parse_case
from calc.case.model import GUIDES
from calc.ledger.storage.audit import audit
from calc.ledger.storage.results import results_json
from calc.ledger.storage.stored import Results
from calc.report.chapters.contents import Contents
from calc.report.typesetting.document import compose


def assert_whole(case):
    ledger = analyzed(case)
    assert audit(Results.read(results_json(ledger).encode())) == []
    compose(Contents(ledger), lambda view, name: "")
    return ledger


def one_in(share):
    """Of the examples that EXAMPLES asks for."""
    return settings(max_examples=max(settings().max_examples // share, 2))


@given(st.one_of(any_case(), ends()))
def test_every_draw_is_a_valid_case(case):
    assert parse_case(case).location[0].name == "L"


@one_in(12)
@given(st.one_of(any_case(), ends()).filter(lambda case: len(case["bridge"]["spans"]) == 1))
def test_a_few_single_spans_of_any_kind(case):
    assert_whole(case)


@pytest.mark.slow
@one_in(3)
@given(any_case())
def test_every_kind_of_damage_and_repair(case):
    assert_whole(case)


@pytest.mark.slow
@one_in(12)
@given(ends())
def test_every_kind_of_end(case):
    assert_whole(case)


@pytest.mark.slow
@one_in(12)
@given(any_case(), st.sampled_from(GUIDES))
def test_any_girder_by_any_guide_and_to_failure(case, guide):
    location = case["location"][0] | {"nonlinear": {"steps": 8, "vehicle": "Type 3"}}
    if frp := location.get("repair", {}).get("frp"):
        frp = {key: one for key, one in frp.items() if key not in ("phi", "concrete_law")}
        location["repair"] = location["repair"] | {"frp": frp | {"guide": guide, "compare": True}}
    ledger = assert_whole(case | {"location": [location]})
    assert not any("stopped early" in str(one) for one in ledger.warnings)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 9))]
)
def test_any_mix_of_what_real_plans_have(seed):
    assert_whole(real_bridge(seed))
