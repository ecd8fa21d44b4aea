"""A plain bridge to vary, for the tests of what real plans add to it."""

import random

from support import changed, data, number

from calc.case import parse_case
from calc.studies.analysis import begin

LIMITS = ("flexure", "shear", "tie", "interface", "service")


def plain(**changes):
    """70 ft of five AASHTO III girders at 7 ft, with no skew."""
    return changed(data("load-rating", bridge__skew="0 deg", project__assumed=[]), **changes)


def at(*places):
    return [
        {"name": f"L{n}", "girder": girder, "at": f"{s} ft"}
        for n, (girder, s) in enumerate(places, 1)
    ]


def ratings(ledger, span, girder, limits=LIMITS):
    return [number(ledger, f"rating.span_{span}.girder_{girder}.inventory.{key}") for key in limits]


def bridge_of(case):
    return begin(parse_case(case)).bridge


def real_bridge(seed):
    """A random bridge with any mix of what differs by span and by girder, and a strike or a bad end."""
    draw = random.Random(seed)

    def some(share):
        return draw.random() < share

    def feet(low, high):
        return f"{draw.uniform(low, high):.2f} ft"

    spans, girders = draw.randint(1, 3), draw.randint(3, 5)
    bays = [round(draw.uniform(6, 9), 1) for _ in range(girders - 1)]
    bridge = {
        "spans": [feet(58, 75) for _ in range(spans)],
        "girders": girders,
        "spacing": [f"{bay} ft" for bay in bays],
    }
    bridge |= {"overhang": [feet(2.6, 3.5), feet(2.6, 3.5)], "roadway": f"{sum(bays) + 2:.1f} ft"}
    case = plain(
        bridge=bridge,
        deck__bars=[{"size": "#7", "spacing": "6 in", "depth": "3 in", "length": "25 ft"}],
    )
    options = {
        "bridge__skew": [f"{draw.randint(-20, 35)} deg" for _ in range(spans + 1)],
        "bridge__continuity": [some(0.7) for _ in range(spans - 1)] or True,
        "bridge__bearing_offset": [feet(0.5, 1.5) for _ in range(spans - 1)] or "1 ft",
        "deck__haunch_at_bearings": f"{draw.randint(0, 5)} in",
        "deck__haunch_carries": False,
        "deck__panels": {"thickness": "4 in", "bearing": "2 in"},
        "loads__barrier": ["500 plf", "300 plf"],
        "loads__barrier_girders": draw.randint(1, 3),
        "loads__pedestrian": {"width": ["1.5 ft", "0 ft"]},
        "loads__point": [
            {"force": "4 kip", "at": feet(0.1, 35), "kind": kind, "spans": [draw.randint(1, spans)]}
            for kind in ("noncomposite", "DC", "DW")
        ],
        "loads__line": [{"weight": "90 plf", "start": feet(0, 20), "kind": "DW", "girders": [2]}],
        "distribution": [{"girders": [2], draw.choice(["moment", "shear"]): 0.8}],
        "girder__end_block": {"length": "3 ft", "width": "16 in"},
        "girder__stirrups__far_zones": [{"size": "D16", "spacing": "9 in"}],
        "strands__hold_down": [0.35, 0.45],
        "strands__temporary": {"count": 2, "height": "43 in"},
        "strands__losses": "refined",
        "project__units": "SI",
    }
    case = changed(case, **{key: value for key, value in options.items() if some(0.45)})
    if "distribution" not in case and seed % 2:
        case = changed(case, rating__distribution="grillage")
    if some(0.4):
        own = {
            "spans": [spans],
            "girders": girders + 1,
            "spacing": "7 ft",
            "roadway": f"{7 * girders + 1} ft",
        }
        case["framing"] = [own | ({"far_end": {"spacing": "8 ft"}} if some(0.5) else {})]
    rows = [
        *case["strands"]["rows"],
        {"height": "8 in", "x": ["-3 in", "1 in"], "diameter": "0.5 in"},
    ]
    types = [
        {"name": "Deep", "spans": [spans], "girder": {"shape": "AASHTO IV", "fc": "8 ksi"}},
        {
            "name": "Edge",
            "girders": [1],
            "strands": {"rows": rows, "grade": "300 ksi"},
            "deck": {"haunch": "3 in"},
        },
    ]
    case["girder_type"] = [own for own in types if some(0.5)]
    spall = {"side": "left", "width": "7 in", "height": "5 in", "length": "3 ft"}
    strike = {
        "at": feet(15, 35),
        "damage": {"spall": spall, "severed": draw.choice([["1:1"], ["1:1-10", "2:1-4"]])},
    }
    if some(0.5):
        strike["repair"] = {"patch": {"fc": "7 ksi"}, "spliced": ["1:1"], "preload": "design truck"}
    elif some(0.4):
        strike["nonlinear"] = {"steps": 8}
    end = {
        "at": draw.choice(["2 ft", "40 ft"]),
        "damage": {"kind": "end", "cracks": [{"at": "20 in", "width": "0.03 in"}]},
    }
    top = {
        "at": "30 ft",
        "damage": {
            "kind": "top",
            "spall": {"side": "left", "flange_share": "20 %", "length": "6 ft"},
        },
    }
    place = draw.choice([strike, strike, end, top])
    return changed(
        case,
        rating__solid_model=some(0.2),
        location=[{"name": "L", "girder": draw.randint(1, 3), **place}],
    )
