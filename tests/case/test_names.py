"""Shapes, bars and vehicles as people write them, and hints that lead to no other size."""

import tomllib

import pytest
from support import GONE, ROOT, analyzed, changed, number, problems

from calc.bridge.inputs import fingerprint
from calc.case import parse_case
from calc.case.fields import bar_size, option
from calc.case.model import GUIDES
from calc.case.queries import queries
from calc.case.schema import case_schema
from calc.case.values.quantities import Kind
from calc.case.vehicles import preload_vehicle
from calc.catalog.shapes import SHAPES
from calc.catalog.vehicles import BY_NAME
from calc.cli.start import _first_case

BASE = tomllib.loads(_first_case("AASHTO III", "bottom"))
METRIC = (ROOT / "tests" / "faults" / "metric-bar-names.toml").read_text("utf-8")
SHAPE, BAR = option("", SHAPES).read, bar_size("").read


@pytest.mark.parametrize(
    ("shape", "names"),
    [
        ("AASHTO III", ["AASHTO 3", "AASHTO Type III", "Type III", "type 3", "AASHTO-III", "AASHTOIII", "Type Ⅲ"]),
        ("AASHTO II", ["Type II I beam", "AASHTO Type II I-girder", "AASHTO-PCI Type 2"]),
        ("AASHTO I", ["Type I girder", "Type I I-beam", "AASHTO 1"]),
        ("AASHTO V", ["AASHTO V I beam", "Type 5"]),
        ("BT-72", ["BT72", "bt 72", "PCI BT-72", "AASHTO-PCI BT–72", '72" bulb tee', "72 in. Bulb-T"]),
        ("WI 72W", ["72W", '72W"', "WisDOT 72W", "Wisconsin 72W-inch girder"]),
        ("AASHTO BIII-48", ["BIII-48", "B3-48", "AASHTO Type BIII-48", "BIII-48 box beam"]),
        ("WI box 48x27", ['WI box 48" x 27"', "WisDOT box 48×27"]),
    ],
)  # fmt: skip
def test_shapes(shape, names):
    assert [SHAPE(name) for name in names] == [shape] * len(names)


@pytest.mark.parametrize(
    ("size", "names"),
    [
        ("#4", ["No. 4", "no 4", "# 4", "№4", "4", 4, "#4 bars", "#13", "No. 13", "#13M"]),
        ("#5", ["#16"]), ("#6", ["#19"]), ("#7", ["#22"]), ("#8", ["#25"]), ("#9", ["#29"]),
        ("#10", ["#10", "#32"]), ("#11", ["#36"]),
    ],
)  # fmt: skip
def test_bars(size, names):
    assert [BAR(name) for name in names] == [size] * len(names)


@pytest.mark.parametrize(
    ("read", "names", "cause"),
    [
        (SHAPE, ["AASHTO 7", "AASHTO VII", "AASHTO", "BT-74", "WI 54", "WI 36", "FIB-70", "Tx55", "Type 54", "AASHTO I-beam",
                 "AASHTO SV-36", "AASHTO BIII", "WI box 36x24", "Type IV Modified",
                 "Type B V-48 box beam", "Type B II-42 box beam", "Type II box beam"], "The choices are"),
        (BAR, ["#10M", "#15", "#20"], "Canadian"),
        (BAR, ["#1", "#12", "#17", "D50", "W0", "12 mm", "4M", "#4.5", True], "not a bar size"),
        (option("", GUIDES).read, ["ACI 440.2R-02", "ACI 440.2R", "fib 90", "TR 57"], "The choices are"),
        (option("", BY_NAME).read, ["SU8", "EV1", "Type 33", "Type 3S3", "HL-93", "HS25"], "The choices are"),
        (option("", ["roughened", "smooth"]).read, ["unroughened", "not roughened"], "The choices are"),
        (Kind("kip", 0.1, 200).read, ["20 tons", "20 t", "20 T"], "short or a metric ton"),
        (Kind("kip", 0.1, 200).read, ["20 kp", "20 daN", "20 klb"], "unknown unit"),
        (Kind("in", 0, 200).read, ["2 dm", "2 mi", "2 kg"], "Use one like in"),
    ],
)  # fmt: skip
def test_what_is_in_doubt_is_refused_with_no_hint_of_another_size(read, names, cause):
    for name in names:
        with pytest.raises(ValueError, match=cause) as raised:
            read(name)
        assert "Did you mean" not in str(raised.value)


@pytest.mark.parametrize(
    ("typed", "shape"),
    [
        ("Type B II-48 box beam", "AASHTO BII-48"),
        ("AASHTO Type BIV-36 adjacent box", "AASHTO BIV-36"),
        ("Type III prestressed concrete girder", "AASHTO III"),
        ("precast bulb tee 63", "BT-63"),
        ("WisDOT 48x27", "WI box 48x27"),
    ],
)
def test_a_shape_under_other_words_is_refused_with_a_hint_of_its_own_size(typed, shape):
    with pytest.raises(ValueError, match=f'is not a choice. Did you mean "{shape}"'):
        SHAPE(typed)


def test_a_missing_unit_is_shown_with_one_that_suits_the_number():
    assert '"90 in"' in problems(changed(BASE, bridge__spacing=90))[0]
    assert '"400 plf"' in problems(changed(BASE, loads__barrier="400"))[0]


def test_other_spellings_change_nothing_but_what_is_listed_as_typed():
    spelled = changed(BASE, girder__shape="Type III", bridge__spans=["68'-0"])
    assert fingerprint(parse_case(spelled)) == fingerprint(parse_case(BASE))
    assert analyzed(spelled)["girder.shape"].typed == "Type III"


def test_a_stirrup_that_cannot_fit_is_refused_with_its_soft_metric_size():
    first, _ = problems(tomllib.loads(METRIC))
    assert "zones.1.size: a #10 stirrup" in first
    assert "cannot fit in a web of 6 in. On soft-metric plans, a #10 is a #3" in first
    meant = tomllib.loads(METRIC.replace("#10", "#3"))
    assert not queries(parse_case(meant))
    # As #10 bars they would rate 2.23, where the girder in fact fails in shear.
    assert number(analyzed(meant), "G2.rating.undamaged.inventory.shear") < 0.88


TOP = {"location__damage": {"kind": "top", "spall": {"side": "left", "flange_share": "20 %"}}}


def anchored(**anchors):
    repair = {"patch": {"fc": "6 ksi", "cast": "before deck"}, "anchors": anchors}
    return TOP | {"location__repair": repair}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"deck__bars": [{"size": "#10", "spacing": "2 in", "depth": "3 in"}]}, "deck.bars.1.size: #10 bars at"),
        ({"deck__bars": [{"size": "#10", "spacing": "6 in", "depth": "7 in"}]}, "is partly outside the deck"),
        ({"girder__bars": [{"size": "#10", "count": 1, "height": "44.5 in"}]}, "outside the concrete"),
        ({"girder__bars": [{"size": "#10", "count": 2, "height": "42 in", "spacing": "1 in"}]}, "overlap"),
        (anchored(size="#10", spacing="2 in"), "repair.anchors.size: #10 bars at"),
    ],
)  # fmt: skip
def test_other_bars_that_cannot_fit(changes, words):
    (line,) = problems(changed(BASE, **changes))
    assert words in line
    assert "a #10 is a #3" in line


def test_an_anchor_must_fit_the_flange():
    half = [[11, 0], [11, 7], [3, 14], [3, 42], [12, 43], [12, 45]]
    outline = {"unit": "in", "points": half + [[-x, y] for x, y in reversed(half)]}
    case = changed(BASE, girder__shape=GONE, girder__outline=outline, **anchored(size="#10"))
    assert "a #10 anchor cannot fit in a flange 3 in deep" in problems(case)[0]


def own(name):
    return [{"name": name, "axles": ["16 kip", "17 kip", "17 kip"], "spacings": ["15 ft", "4 ft"]}]


@pytest.mark.parametrize(
    ("vehicles", "typed", "name", "table"),
    [
        (own("5C1"), "5C1", "5C1", "vehicle.1"),
        (own("5C1"), "5c1", "5C1", "vehicle.1"),
        (own("25 ton dump"), "25 ton dump", "25 ton dump", "vehicle.1"),
        (own("TYPE 3"), "Type 3", "TYPE 3", "vehicle.1"),
        (own("5C1"), "Type 3", "Type 3", ""),
        ([], "AASHTO type-3", "Type 3", ""),
        ([], "3-S2", "Type 3S2", ""),
        ([], "Type 3-3", "Type 3-3", ""),
        ([], "SU-4", "SU4", ""),
        ([], "HS20-44", "design truck", ""),
    ],
)
def test_a_preload_names_the_cases_vehicle_or_else_the_catalogs(vehicles, typed, name, table):
    changes = {"location__repair__preload": typed, "location__nonlinear": {"vehicle": typed}}
    case = parse_case(changed(BASE, vehicle=vehicles, **changes))
    (location,) = case.location
    assert location.repair.preload == location.nonlinear.vehicle == name
    assert preload_vehicle(case, name)[1] == table


def test_a_catalog_vehicle_preloads_as_the_same_axles_typed_in_do():
    listed = analyzed(changed(BASE, location__repair__preload="Type 3"))
    typed = analyzed(changed(BASE, vehicle=own("5C1"), location__repair__preload="5C1"))
    (moment,) = (id for id in listed if id.endswith(".M_vehicle"))
    # The middle axle at midspan of 68 ft: ordinates of 9.5, 17 and 15 ft.
    by_hand = 16 * 9.5 + 17 * 17 + 17 * 15
    assert number(listed, moment) == number(typed, moment) == pytest.approx(by_hand)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"location__repair__preload": "Type 4"}, "or of the catalog. The choices are"),
        ({"location__repair__preload": "80 kip"}, "neither a vehicle nor a moment"),
        ({"location__repair__preload": ""}, "neither a vehicle nor a moment"),
        ({"vehicle": own("400 k-ft")}, "vehicle.1.name: must not"),
        ({"bridge__skew": "90 deg"}, "from the normal to the girders, so a square bridge has 0"),
    ],
)
def test_refusals_name_their_cause(changes, words):
    (line,) = problems(changed(BASE, **changes))
    assert words in line


def test_the_schema_gives_the_datum_of_skew():
    skew = case_schema()["properties"]["bridge"]["properties"]["skew"]["description"]
    assert skew.startswith("Skew, from the normal to the girders.")
    assert "a square bridge has 0" in skew
