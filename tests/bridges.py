"""Bridges for the tests: random valid ones, and those that an earlier release rated wrongly."""

import random
import tomllib
from functools import cache
from itertools import accumulate
from typing import NamedTuple

import pytest
import shapely
from hypothesis import strategies as st
from support import ROOT, analyzed, changed

from calc.case import parse_case
from calc.case.model import RATED_AS
from calc.catalog.shapes import SHAPES
from calc.mechanics.polygons import mirrored, width_at
from calc.studies.analysis import begin, engine_for

# These families' proportions suit the ranges that are drawn below.
DRAWN = [
    name for name in SHAPES if name.startswith(("WI ", "AASHTO ", "BT-")) and "AASHTO S" not in name
]
I_GIRDERS = [name for name in DRAWN if not SHAPES[name].box]
BOXES = sorted(
    (name for name in DRAWN if SHAPES[name].box and "48" in name), key=lambda name: name[0]
)


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda whole: whole / 10)


@st.composite
def bridges(draw, damaged=True, repaired=True):
    """A case with one location, "L", at which every strand is developed."""
    shape = draw(st.sampled_from(I_GIRDERS))
    outline = mirrored(SHAPES[shape].half)
    depth, half = outline.bounds[3], width_at(outline, 2) / 2
    spans = draw(st.lists(tenths(max(1.4 * depth, 50), 2 * depth), min_size=1, max_size=4))
    girders, spacing, overhang = draw(st.integers(4, 7)), draw(tenths(6, 11)), draw(tenths(2.5, 4))
    counts = [int(width_at(outline, y + 1) - 3) // 2 for y in (2, 4, 6)][: draw(st.integers(1, 3))]
    counts = [count - 2 * draw(st.integers(0, 1)) for count in counts]
    span = draw(st.integers(0, len(spans) - 1))
    location = {
        "name": "L",
        "girder": draw(st.integers(1, girders)),
        "at": f"{sum(spans[:span]) + spans[span] * draw(tenths(3, 7)) / 10:.2f} ft",
    }
    fc = draw(tenths(5, 12))
    case = {
        "format": 1,
        "project": {"bridge": "Random"},
        "bridge": {
            "spans": [f"{one} ft" for one in spans],
            "girders": girders,
            "spacing": f"{spacing} ft",
            "overhang": f"{overhang} ft",
            "roadway": f"{(girders - 1) * spacing + 2 * overhang - 3:.1f} ft",
            "skew": f"{draw(st.sampled_from([0, 20, 35, 55]))} deg",
            "humidity": draw(st.integers(40, 90)),
            "diaphragms": draw(st.booleans()),
        },
        "deck": {
            "thickness": f"{draw(tenths(6.5, 9))} in",
            "sacrificial": "0.5 in",
            "haunch": f"{draw(st.sampled_from([0, 1, 2.5]))} in",
            "fc": f"{draw(tenths(3.5, 5))} ksi",
        },
        "loads": {"barrier": "400 plf", "wearing_surface": f"{draw(st.integers(0, 40))} psf"},
        "girder": {"shape": shape, "fc": f"{fc} ksi", "fci": f"{0.8 * fc:.2f} ksi"},
        "strands": {
            "diameter": draw(st.sampled_from(["0.5 in", "0.6 in"])),
            "rows": [{"height": f"{2 * n} in", "count": one} for n, one in enumerate(counts, 1)],
        },
        "location": [location],
    }
    if not damaged:
        return case
    inner, top = -half + draw(tenths(1, 0.8 * half)) + 0.03, draw(tenths(2.5, 7)) + 0.03
    spall = [
        [-half - 1, -1],
        [inner, -1],
        [inner - draw(tenths(0, 0.5)), top],
        [-half - 1, top + 1],
    ]
    if outline.difference(shapely.Polygon(spall)).geom_type != "Polygon":
        spall[2][1] = spall[3][1] = 2.53
    every = [
        f"{row}:{place}"
        for row, count in enumerate(counts, 1)
        for place in range(1, count // 2 + 1)
    ]
    severed = draw(st.lists(st.sampled_from(every), unique=True, max_size=6))
    location["damage"] = {"spall": {"unit": "in", "polygons": [spall]}, "severed": severed}
    if repaired:
        location["repair"] = {
            "patch": {"fc": "6 ksi", "Ec": f"{draw(st.integers(2500, 5500))} ksi"},
            "spliced": severed[: draw(st.integers(0, 3))],
            "preload": f"{draw(st.sampled_from([0, 100, 350]))} kip*ft",
        }
    return case


@st.composite
def any_case(draw):
    """Every kind of girder, damage and repair, anywhere in the span."""

    def maybe(table, key, strategy):
        if draw(st.booleans()):
            table[key] = draw(strategy)

    def one_of(*choices):
        return st.sampled_from(choices)

    case = draw(bridges(damaged=False))
    location, strands, bridge = case["location"][0], case["strands"], case["bridge"]
    faces, adjacent = ["soffit", "soffit", "web", "flange"], False
    if is_box := draw(st.integers(0, 3)) == 0:
        case["girder"]["shape"], faces = draw(st.sampled_from(BOXES)), faces[:3]
        strands["rows"] = [{"height": "2 in", "count": draw(st.integers(6, 21))}]
        if adjacent := draw(st.booleans()):
            faces = ["soffit"]
            bridge.update(spacing="4 ft", girders=8, overhang="2 ft", roadway="29 ft")
            maybe(case, "deck", st.just({}))
    first = float(bridge["spans"][0].split()[0])
    maybe(location, "at", tenths(0.1, first - 0.1).map("{} ft".format))
    at = float(location["at"].split()[0])
    supports = accumulate((float(span.split()[0]) for span in bridge["spans"]), initial=0)
    room = 2 * min(abs(at - support) for support in supports)
    maybe(strands, "losses", one_of("refined", "30 ksi"))
    maybe(strands, "debonded", st.just([{"strands": ["1:2"], "length": "6 ft"}]))
    maybe(bridge, "continuity", st.booleans())
    maybe(case["project"], "units", one_of("SI"))
    maybe(case["girder"], "bars", st.just([{"size": "#5", "count": 1, "height": "4.5 in"}]))
    case["vehicle"] = [{"name": "Dump", "axles": ["20 kip", "40 kip"], "spacings": ["12 ft"]}]
    maybe(case["vehicle"][0], "rated_as", one_of(*RATED_AS))
    if sheared := draw(st.booleans()):
        zones = [
            {"end": "9 ft", "size": "#4", "spacing": "6 in"},
            {"size": "#3", "spacing": "24 in"},
        ]
        zones[1]["legs"] = draw(one_of(0, 2))
        case["girder"] |= {
            "end_distance": "8 in",
            "stirrups": {"interface": "smooth", "zones": zones},
        }
    if case["deck"]:
        bars = {"size": "#7", "spacing": "6 in", "depth": "3 in"}
        maybe(case["deck"], "bars", one_of([bars], [{**bars, "length": "15 ft"}]))

    kind = draw(one_of("bottom", "bottom", "top" if case["deck"] else "bottom", None))
    repair = {}
    maybe(repair, "frp", st.fixed_dictionaries({
        "faces": st.lists(one_of(*faces), min_size=1, max_size=2, unique=True),
        "plies": st.integers(1, 4), "thickness": one_of("0.0065 in", "0.047 in"), "modulus": one_of("23200 ksi"),
        "rupture_strain": one_of(0.006, 0.015), "phi": one_of("ACI", "LRFD"), "concrete_law": one_of("parabola", "Van Gysel"),
    }))  # fmt: skip
    if kind:
        side = draw(one_of("left", "right", "both"))
        size = {"width": f"{draw(tenths(0.5, 5))} in", "height": f"{draw(tenths(0.5, 9))} in"}
        if is_box:  # its webs are thin, and a spall through both would cut it in two
            size["width"] = f"{draw(tenths(0.5, 4))} in"
        share = {"flange_share": f"{draw(st.integers(2, 15 if is_box else 60))} %"}
        spall = {"side": side, **(size if kind == "bottom" else share)}
        maybe(spall, "length", one_of("0.2 ft", f"{min(room, 8):.2f} ft"))
        damage = location["damage"] = {"kind": kind, "spall": spall}
        last = strands["rows"][0]["count"]
        maybe(damage, "severed", one_of(["1:1"], [f"1:1-{min(4, last - 1)}"]))
        fifth = [f"1:{min(5, last)}"]
        maybe(
            damage,
            "weakened",
            one_of([{"strands": fifth, "wires": 2}], [{"strands": fifth, "area_loss": "30 %"}]),
        )
        maybe(damage, "severed_stirrups", st.integers(1, 4))
        maybe(damage, "web_loss", one_of("1 in"))
        if sheared and not adjacent:
            maybe(repair, "shear_frp", st.fixed_dictionaries({
                "scheme": one_of("two sides", "U-wrap", "full wrap"), "anchored": st.booleans(), "plies": one_of(1, 3),
                "thickness": one_of("0.04 in"), "modulus": one_of("11900 ksi"), "rupture_strain": one_of(0.0085),
                "width": one_of("12 in"), "spacing": one_of("16 in"), "length": one_of("20 ft"),
            }))  # fmt: skip
        repair["patch"] = {"fc": "6 ksi"}
        maybe(repair, "preload", one_of("150 kip*ft", *["Dump"] * (kind == "bottom")))
        if kind == "top":
            maybe(repair["patch"], "cast", one_of("before deck"))
        if "severed" in damage:
            maybe(repair, "spliced", st.just(["1:1"]))
    if repair:
        location["repair"] = repair
    return case


@st.composite
def ends(draw):
    """A damaged end of any bridge, with any repair."""

    def maybe(table, key, *choices):
        if draw(st.booleans()):
            table[key] = draw(st.sampled_from(choices))

    case = draw(bridges(damaged=False))
    location, strands = case["location"][0], case["strands"]
    zones = [{"end": "4 ft", "size": "#5", "spacing": "4 in"}, {"size": "#4", "spacing": "15 in"}]
    maybe(zones[1], "legs", 0, 2)
    case["girder"] |= {
        "end_distance": "7 in",
        "bearing_length": "9 in",
        "stirrups": {"interface": "smooth", "zones": zones},
    }
    if is_box := draw(st.integers(0, 4)) == 0:
        case["girder"]["shape"] = BOXES[0]
        strands["rows"] = [{"height": "2 in", "count": 16}]
    maybe(
        case["deck"],
        "bars",
        [{"size": "#7", "spacing": "6 in", "depth": "3 in", "length": "15 ft"}],
    )
    maybe(case["girder"], "bars", [{"size": "#5", "count": 1, "height": "3.1 in"}])
    maybe(case["project"], "units", "SI")
    maybe(case["bridge"], "continuity", False, True)
    maybe(strands, "losses", "refined", "30 ksi")
    maybe(strands, "debonded", [{"strands": ["1:2"], "length": "6 ft"}])
    damage = location["damage"] = {"kind": "end"}
    cracks = [{"at": f"{draw(tenths(1, 90))} in", "width": f"{one} in"} for one in (0.01, 0.3)]
    maybe(damage, "cracks", cracks, cracks[:1])
    maybe(damage, "bond", "by slip", "kept")
    maybe(damage, "prestress", "150 ksi")
    maybe(damage, "bearing_loss", "2 in", "8 in")
    maybe(damage, "crack_control", True)
    if draw(st.booleans()):
        damage["length"] = f"{draw(tenths(1, 70))} in"
        maybe(damage, "spall", {"side": "both", "width": "2.5 in", "height": "4 in"})
        maybe(damage, "severed", ["1:1"])
        maybe(damage, "slipped", ["1:3-4"])
        fifth = f"1:{min(5, strands['rows'][0]['count'])}"
        maybe(damage, "weakened", [{"strands": [fifth], "area_loss": "30 %"}])
        maybe(damage, "severed_stirrups", 1, 30)
        maybe(damage, "web_loss", "1 in")
    repair = {}
    if not is_box:
        uhpc = {"material": "UHPC", "length": "8 ft"}
        maybe(repair, "encasement", uhpc, {"material": "MALP", "length": "2 ft", "anchors": 5})
    if draw(st.booleans()):
        tie = repair["tie"] = {
            "plies": draw(st.integers(1, 5)),
            "thickness": "0.04 in",
            "modulus": "8900 ksi",
            "rupture_strain": 0.012,
        }
        maybe(tie, "strain_limit", "ACI 440.2R-02", 0.005)
        maybe(tie, "length", "30 in", "14 ft")
        maybe(tie, "width", "10 in", "30 in")
    if repair:
        location["repair"] = repair
    maybe(case, "prices", {"frp": "12 USD/ft2", "uhpc": "2000 $/yd3", "anchor": "1.5 USD"})
    return case


def struck_bridge(seed):
    """A whole case, from a seed: any section, with stirrups, struck anywhere along one girder, at "L"."""
    rng = random.Random(seed)
    kind = rng.choice(["I girder"] * 4 + ["spread box", "adjacent box"])
    shape = rng.choice(I_GIRDERS if kind == "I girder" else BOXES)
    outline = mirrored(SHAPES[shape].half)
    depth = outline.bounds[3]
    spans = [round(rng.uniform(1.3, 1.9) * depth, 1) for _ in range(rng.choice([1, 1, 2, 3]))]
    girders, spacing, overhang = rng.randint(3, 6), rng.randint(12, 20) / 2, rng.randint(5, 8) / 2
    if kind == "adjacent box":
        girders, spacing, overhang = rng.randint(7, 10), 4, 2
    heights = (2, 4, 6)[: rng.randint(2, 3)] if kind == "I girder" else (2,)
    counts = [(int(width_at(outline, y + 1) - 3) // 4) * 2 for y in heights]
    counts = [count for count in counts if count >= 4]
    fc, offset = rng.randint(5, 9), rng.choice([0, 0, 0.5, -1])
    zones = [
        {"end": f"{rng.randint(4, 14)} ft", "size": "#4", "spacing": f"{rng.choice([4, 6, 9])} in"},
        {"size": rng.choice(["#3", "#4"]), "spacing": f"{rng.choice([12, 15, 18, 24])} in"},
    ]
    case = {
        "format": 1,
        "project": {"bridge": f"Seed {seed}"},
        "bridge": {
            "spans": [f"{span} ft" for span in spans],
            "girders": girders,
            "spacing": f"{spacing} ft",
            "overhang": f"{overhang} ft",
            "roadway": f"{(girders - 1) * spacing + 2 * overhang - 3} ft",
            "roadway_offset": f"{offset} ft",
            "skew": f"{rng.choice([0, 0, 20, 40])} deg",
            "continuity": rng.random() < 0.7,
            "diaphragms": rng.random() < 0.5,
        },
        "deck": {"thickness": f"{rng.choice([7, 8, 9])} in", "fc": "4 ksi"},
        "loads": {"barrier": "400 plf", "wearing_surface": f"{rng.choice([0, 25])} psf"},
        "girder": {
            "shape": shape,
            "fc": f"{fc} ksi",
            "fci": f"{0.8 * fc:.1f} ksi",
            "end_distance": "8 in",
            "bearing_length": "10 in",
            "stirrups": {"interface": rng.choice(["roughened", "smooth"]), "zones": zones},
        },
        "strands": {
            "diameter": rng.choice(["0.5 in", "0.6 in"]),
            "losses": rng.choice(["approximate", "refined"]),
            "rows": [{"height": f"{2 * n} in", "count": one} for n, one in enumerate(counts, 1)],
        },
        "vehicle": [
            {
                "name": "Dump",
                "axles": [f"{rng.randint(10, 30)} kip" for _ in range(3)],
                "spacings": [f"{rng.randint(8, 16)} ft", "4.5 ft"],
            }
        ],
    }
    if len(spans) > 1 and case["bridge"]["continuity"]:
        bars = {
            "size": "#6",
            "spacing": "6 in",
            "depth": "3 in",
            "length": f"{rng.randint(10, 20)} ft",
        }
        case["deck"]["bars"] = [bars, {"size": "#5", "spacing": "9 in", "depth": "5 in"}]
    detail = rng.choice(["straight", "debonded", "draped"])
    if detail == "debonded":
        sleeved = {"strands": [f"1:2,{counts[0] - 1}"], "length": f"{rng.randint(4, 10)} ft"}
        case["strands"]["debonded"] = [sleeved]
    if detail == "draped" and kind == "I girder" and width_at(outline, depth / 2) >= 6:
        row, middle = len(counts), counts[-1] // 2
        draped = {"strands": [f"{row}:{middle}-{middle + 1}"], "end_height": f"{depth - 8:g} in"}
        case["strands"] |= {"hold_down": rng.choice([0.33, 0.4]), "draped": [draped]}
    span = rng.randrange(len(spans))
    spall = {
        "side": rng.choice(["left", "right"]),
        "width": f"{rng.randint(2, 5)} in",
        "height": f"{rng.randint(2, 5)} in",
        "length": f"{rng.randint(1, 6)} ft",
    }
    cut = range(1, rng.randint(0, 3) + 1)
    places = cut if spall["side"] == "left" else [counts[0] + 1 - place for place in cut]
    damage = {"spall": spall, "severed": [f"1:{place}" for place in places]}
    if rng.random() < 0.3:
        damage |= {"severed_stirrups": rng.randint(1, 3), "web_loss": "1 in"}
    at = sum(spans[:span]) + rng.uniform(6, spans[span] - 6)
    location = {"name": "L", "girder": rng.randint(1, girders), "at": f"{at:.1f} ft"}
    return case | {"location": [location | {"damage": damage}]}


def seeds(quick, slow):
    """For `parametrize`. The `slow` ones run in `make test-all`."""
    return [*quick, *(pytest.param(seed, marks=pytest.mark.slow) for seed in slow)]


class Rating(NamedTuple):
    span: int
    girder: int
    load: str
    limit: str


def searched(case):
    """The rating engine and its groups of girders, with nothing written up. It is the quicker half."""
    engine = engine_for(begin(parse_case(case)).bridge)
    return engine, engine.searched_groups()


def least_factors(case, state_name="damaged"):
    """Of every girder: in that state if it has one, and otherwise sound."""
    (engine, groups), found = searched(case), {}
    for group in groups:
        for girder in group.girders:
            state = group.states.get(girder, {}).get(state_name, group.sound)
            for (load, limit), row in group.search.least(state).items():
                key = girder.span.number, girder.line, engine.method.loads[load].key, limit.key
                found[Rating(*key)] = group.search.factor(row)
    return found


def fault_case(name, **changes):
    """One of the cases in `faults`, as a dictionary."""
    text = (ROOT / "tests" / "faults" / f"{name}.toml").read_text(encoding="utf-8")
    return changed(tomllib.loads(text), **changes)


@cache
def fault(name):
    return analyzed(fault_case(name))
