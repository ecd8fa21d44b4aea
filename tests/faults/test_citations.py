"""Three citations that 0.2.0 had wrong."""

from bridges import fault, fault_case
from support import analyzed, example


def cited(entry):
    return entry.cite.brief


def test_the_lane_load_of_a_permit():
    permit = {
        "name": "P",
        "axles": ["40 kip"] * 2,
        "spacings": ["9 ft"],
        "rated_as": "routine permit",
    }
    ledger = analyzed(fault_case("deck-shrinkage", bridge__spans=["60 ft"] * 2, vehicle=[permit]))
    assert "6A.4.5.4.1" in cited(ledger["rating.w_permit"])


def test_the_spacing_of_frp_strips():
    assert "11.1" in cited(example("emergency")["G1.repaired.web.shear_frp.s_max"])


def test_hl_93_in_tons_does_not_cite_the_article_for_legal_loads():
    assert "6A.4.4.4" not in cited(fault("deck-shrinkage")["G.rating.undamaged.inventory.tons"])
