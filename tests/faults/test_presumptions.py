"""What is taken for granted only inside its range."""

import tomllib

from support import ROOT, analyzed, changed, number, variant, warnings


def test_untopped_units_are_simple_spans_unless_the_case_says_otherwise():
    one_span = tomllib.loads((ROOT / "tests/faults/untopped-boxes.toml").read_text("utf-8"))
    two_spans = changed(one_span, bridge__spans=one_span["bridge"]["spans"] * 2)
    alone, presumed, stated = (
        number(analyzed(case), "rating.bridge.inventory.RF")
        for case in (one_span, two_spans, changed(two_spans, bridge__continuity=True))
    )
    assert alone == presumed < stated


def test_equal_sharing_of_the_barriers_is_queried_past_three_feet():
    ledger = variant("load-rating", bridge__overhang="5 ft", bridge__roadway="35 ft")
    assert "shares the barriers equally only up to 3 ft" in warnings(ledger)
