"""A slip is queried, and an ordinary bridge is not."""

import re
import tomllib
from typing import get_args

import pytest
from support import GONE, INPUTS, ROOT, analyzed, changed, data, warnings

import calc
from calc.case import parse_case
from calc.case.fields import Key, table_in
from calc.case.model import Case
from calc.case.queries import queries, usual
from calc.case.queries.ranges import usual_ranges
from calc.catalog.shapes import SHAPES
from calc.cli.start import _first_case

# 68 ft, five Type III girders under a 35 ft deck; a 3 in spall on the left has cut strand 1:1 of 10.
BASE = tomllib.loads(_first_case("AASHTO III", "bottom"))
FRP = {
    "faces": ["soffit"],
    "plies": 1,
    "thickness": "0.04 in",
    "modulus": "11900 ksi",
    "rupture_strain": 0.0085,
}
BOX = tomllib.loads(_first_case("AASHTO BIII-48", "bottom"))
SPALL = "location__damage__spall__"


def asked(**changes):
    return [str(query) for query in queries(parse_case(changed(BASE, **changes)))]


def stirrups(*zones):
    return {"interface": "smooth", "zones": [{"spacing": "6 in", **zone} for zone in zones]}


def truck(axle="20 kip", spacing="14 ft"):
    return [{"name": "T", "axles": [axle, "20 kip"], "spacings": [spacing]}]


def deck_bars(size, spacing):
    return [{"size": size, "spacing": spacing, "depth": "3 in"}]


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"loads__barrier": "0.400 plf"}, "loads.barrier", '"0.400 klf"?'),
        ({"loads__barrier": "6 plf"}, "loads.barrier", '"6 kN/m"?'),
        ({"loads__barrier": "6 N/m"}, "loads.barrier", '"6 kN/m"?'),
        ({"loads__wearing_surface": "0.020 psf"}, "loads.wearing_surface", '"0.020 ksf"?'),
        ({"loads__wearing_surface": "1.2 Pa"}, "loads.wearing_surface", '"1.2 kPa"?'),
        ({"loads__sidewalk": "0.45 lb/ft"}, "loads.sidewalk", '"0.45 klf"?'),
        ({"loads__noncomposite": "0.15 plf"}, "loads.noncomposite", '"0.15 klf"?'),
        ({"loads__barriers": 0}, "loads.barriers", "is left out"),
        ({"rating__temporary_barrier": "0.5 plf"}, "rating.temporary_barrier", '"0.5 klf"?'),
        ({"vehicle": truck(axle="160 kip")}, "vehicle.1.axles.1", "above 70 kip"),
        ({"vehicle": truck(spacing="14 in")}, "vehicle.1.spacings.1", '"14 ft"?'),
        ({"bridge__roadway": "19 ft"}, "bridge.roadway", "leaves 16 ft of a 35 ft deck"),
        ({"bridge__skew": "60 deg"}, "bridge.skew", 'from the centerline, type "30 deg"'),
        ({"bridge__spans": ["168 ft"]}, "bridge.spans.1", "44.8 times the 45 in depth"),
        ({"bridge__spans": ["20.7 ft"], "location__at": "10 ft"}, "bridge.spans.1", '"20.7 m"?'),
        ({"bridge__spans": ["68 ft", "68 in"]}, "bridge.spans.2", '"68 ft"?'),
        ({"bridge__overhang": "2.5 in", "bridge__roadway": "28 ft"}, "bridge.overhang", '"2.5 ft"?'),
        ({"deck__haunch": "2 mm"}, "deck.haunch", '"2 in"?'),
        ({"deck__fc": "28 ksi"}, "deck.fc", '"28 MPa"?'),
        ({"girder__Ec": "2000 ksi"}, "girder.Ec", "for concrete of that strength"),
        ({"girder__Eci": "5000 ksi", "girder__unit_weight": "110 pcf"}, "girder.Eci", "above"),
        ({"girder__end_distance": "0.75 in"}, "girder.end_distance", '"0.75 ft"?'),
        ({"strands__grade": "250 ksi", "strands__jacking": "202.5 ksi"}, "strands.jacking", "above 200 ksi"),
        ({"strands__losses": "25 psi"}, "strands.losses", '"25 ksi"?'),
        ({"strands__losses": "0 ksi"}, "strands.losses", "for strand of that grade"),
        ({"strands__area": "0.192 in2"}, "strands.area", "of that diameter"),
        ({"strands__ages": {"transfer": "18 days"}}, "strands.ages.transfer", '"18 hours"?'),
        ({"strands__debonded": [{"strands": "1:3", "length": "8 in"}]}, "strands.debonded.1.length", '"8 ft"?'),
        ({"strands__rows": [{"height": "43 in", "count": 6}], "location__damage": GONE, "location__repair": GONE}, "strands.rows", "up from the soffit"),
        ({"girder__type": "tub"}, "girder.type", 'looks like type "I girder"'),
        (changed(BOX, girder__type="solid slab"), "girder.type", 'looks like type "box"'),
        (changed(BOX, bridge__arrangement="spread"), "bridge.arrangement", "side by side"),
        ({"girder__stirrups": stirrups({"size": "#10"})}, "girder.stirrups.zones.1.size", "a #10 is a #3"),
        ({"girder__stirrups": stirrups({"size": "#4", "end": "36 ft"}, {"size": "#3"})}, "girder.stirrups.zones.1.end", "past midspan"),
        ({"deck__bars": deck_bars("#10", "150 mm")}, "deck.bars.1.size", "a #10 is a #3"),
        ({"deck__bars": deck_bars("#10", "6 in"), "girder__stirrups": stirrups({"size": "#13"})}, "deck.bars.1.size", "a #10 is a #3"),
        ({"location__at": "34 in"}, "location G2: at", '"34 ft"?'),
        ({SPALL + "width": "3 ft"}, "location G2: damage.spall.width", '22 in. Did you mean "3 in"?'),
        ({SPALL + "width": "14 in", SPALL + "side": "both"}, "location G2: damage.spall.width", "on each side"),
        ({SPALL + "height": "3 ft"}, "location G2: damage.spall.height", '"3 in"?'),
        ({SPALL + "length": "4 in"}, "location G2: damage.spall.length", '"4 ft"?'),
        ({SPALL + "length": "48 ft"}, "location G2: damage.spall.length", '"48 in"?'),
        ({SPALL + "side": "right"}, "location G2: damage.severed", 'other side from "1:1"'),
        ({"location__damage__severed": ["1:1,6"]}, "location G2: damage.severed", 'over 5 in from "1:6"'),
        ({"location__damage__spall": GONE, "location__repair": GONE}, "location G2: damage.severed", "no spall"),
        ({"location__damage__weakened": [{"strands": "1:10", "wires": 2}]}, "location G2: damage.weakened.1.strands", "other side"),
        ({"location__damage__weakened": [{"strands": "1:2", "area_loss": "0.15 %"}]}, "location G2: damage.weakened.1.area_loss", '"15 %"?'),
        ({"location__damage__spall": {"unit": "mm", "polygons": [[[-12, -1], [-5, -1], [-12, 4]]]}, "location__damage__severed": [], "location__repair": GONE}, "location G2: damage.spall.unit", "Check the unit"),
        ({"location__repair__preload": "400 lb*ft"}, "location G2: repair.preload", '"400 kip*ft"?'),
        ({"location__repair__preload": "4800 kip*ft"}, "location G2: repair.preload", '"4800 kip*in"?'),
        ({"location__repair__splice_stress": "150 psi"}, "location G2: repair.splice_stress", '"150 ksi"?'),
        ({"location__repair__patch__Ec": "489 ksi"}, "location G2: repair.patch.Ec", "below"),
        ({"location__repair__frp": FRP | {"thickness": "0.165 in"}}, "location G2: repair.frp.thickness", '"0.165 mm"?'),
        ({"location__repair__frp": FRP | {"modulus": "33000 ksi", "fiber": "glass"}}, "location G2: repair.frp.modulus", "for that fiber"),
        ({"location__repair__frp": FRP | {"modulus": "33000 ksi", "rupture_strain": 0.0167}}, "location G2: repair.frp.thickness", "dry fiber"),
    ],
)  # fmt: skip
def test_a_slip_gets_one_query_that_names_its_key(changes, key, words):
    (query,) = asked(**changes)
    assert query.startswith(f"{key}: ")
    assert words in query


@pytest.mark.parametrize(
    "changes",
    [
        {"bridge__skew": "45 deg"},
        {"bridge__roadway": "20 ft", "loads__sidewalk": "450 plf", "loads__sidewalks": 2},
        {"loads__barrier": "30 plf", "loads__wearing_surface": "0 psf", "deck__haunch": "0 in"},
        {"bridge__spans": ["25 ft", "68 ft", "25 ft"], "location__at": "720 in"},
        {"girder__type": "I girder", "deck__bars": deck_bars("#10", "6 in")},
        {"deck__bars": deck_bars("#32", "150 mm")},
        {"girder__Ec": "3200 ksi", "girder__unit_weight": "115 pcf"},
        {"location__damage__weakened": [{"strands": "1:6", "area_loss": "10 %"}]},
        {"location__repair__preload": "50 kN*m"},
        {"location__repair__frp": FRP | {"thickness": "0.0065 in", "modulus": "33000 ksi", "rupture_strain": 0.0167}},
    ],
)  # fmt: skip
def test_what_is_only_uncommon_is_not_queried(changes):
    assert asked(**changes) == []


def test_no_case_that_ships_is_queried_but_for_a_skew_of_55_degrees():
    tests = ROOT / "tests"
    paths = [*INPUTS.glob("*.toml"), *tests.glob("cases/*.toml"), *tests.glob("faults/*.toml")]
    found = []
    for path in paths:
        if path.stem != "metric-bar-names":
            case = tomllib.loads(path.read_text("utf-8"))
            if path.stem == "every-strand-cut":  # that it opens at all is tested with the ratings
                case["location"][0]["damage"]["severed"][0] = "1:2-12"
            found += [(path.stem, query.key) for query in queries(parse_case(case))]
    assert found == [("skew-three-girders", "bridge.skew")]


@pytest.mark.parametrize("kind", ["bottom", "top", "end"])
def test_no_first_case_is_queried(kind):
    for shape in SHAPES:
        assert not queries(parse_case(tomllib.loads(_first_case(shape, kind)))), shape


def keys_of(model, path=""):
    for name, field in model.model_fields.items():
        if inner := table_in(field.annotation):
            yield from keys_of(inner, "" if name == "location" else f"{path}{name}.")
        elif isinstance(field.metadata and field.metadata[0], Key):
            yield path + name, field.metadata[0]
        else:
            yield path + name, get_args(get_args(field.annotation)[0])[1]


def test_every_quantity_has_a_usual_range_or_a_reason_for_none():
    # A girder type's keys and a framing's are queried as the plain ones that they replace.
    keys = {
        name: key for name, key in keys_of(Case) if not name.startswith(("girder_type", "framing"))
    }
    narrow = r".*\.(unit_weight|fy|angle)|strands\.((rows\.)?diameter|grade)"
    by_rule_or_query = (
        r"bridge\.(roadway|skew)|at|nonlinear\.loads|girder\.(bars|stirrups\.(far_)?zones)\..*"
        r"|loads\.(point\.at|line\.(start|end))|strands\.(rows\.(x|area)|temporary\.height|harped_top)"
    )
    of_any_size = r"bridge\.roadway_offset|laboratory\..*camber|damage\.truss\.nodes\.[xy]"
    for name, key in keys.items():
        if key.unit and not usual_ranges(name, False):
            assert re.fullmatch(f"{narrow}|{by_rule_or_query}|{of_any_size}", name)
    for listed in (*usual.OF_ANY_BEAM, *usual.OF_A_BRIDGE):
        for name in listed.keys.split():
            assert name.replace("*", "frp") in keys


def texts(table):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(value, dict | list):
            yield from texts(value)
        elif isinstance(value, str):
            yield table, key


@pytest.mark.parametrize("name", ["B-20-157", "emergency", "I-565", "everything", "rotten-end"])
def test_no_force_or_stress_a_thousand_times_off_passes_in_silence(name):
    pairs = [("ksi", "psi"), ("klf", "plf"), ("ksf", "psf"), ("kcf", "pcf"), ("kip", "lb"), ("kN", "N"), ("MPa", "GPa"), ("kPa", "Pa")]  # fmt: skip
    other = dict(pairs) | {second: first for first, second in pairs}
    case, tried = data(name), 0
    for table, key in texts(case):
        typed = table[key]
        if match := re.fullmatch(rf"([\d.,]*[1-9][\d.,]*) ({'|'.join(other)})\b(.*)", typed):
            table[key], tried = f"{match[1]} {other[match[2]]}{match[3]}", tried + 1
            try:
                named = queries(parse_case(case))
            except calc.CaseError as error:
                named = error.problems
            assert any(table[key] in problem.message for problem in named), table[key]
            table[key] = typed
    assert tried >= 5


def test_queries_lead_the_warnings_and_keep_what_was_typed_as_text():
    slips = {"loads__barrier": "0.400 plf", SPALL + "length": "4 in", "project__assumed": []}
    ledger = analyzed(changed(BASE, location__name="{G}`2`", **slips))
    assert [warning.scope for warning in ledger.warnings[:2]] == ["", "{G}`2`"]
    assert warnings(ledger).startswith('loads.barrier: "0.400 plf" is below 0.015 kip/ft')
