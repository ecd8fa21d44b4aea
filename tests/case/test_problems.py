import pytest
from support import GONE, STIRRUPS, data, problems

import calc

BOW_TIE = {"unit": "in", "points": [[-15, 0], [15, 72], [-15, 72], [15, 0]]}


def zones(*limits):
    made = [{"size": "#4", "spacing": "12 in", **one} for one in limits]
    return {
        "girder__end_distance": "6 in",
        "girder__stirrups": {"interface": "smooth", "zones": made},
    }


def spall(*points):
    return {"unit": "in", "polygons": [[list(one) for one in points]]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"girder__fc": "8000 ksi"}, 'girder.fc: "8000 ksi" is outside 2 to 30 ksi. Did you mean "8000 psi"?'),
        ({"deck__hanch": "2 in"}, 'deck.hanch: is not a key. Did you mean "haunch"?'),
        ({"strands__losses": "refind"}, 'strands.losses: "refind" is not a choice. Did you mean "refined"?'),
        ({"girder__shape": "ASHTO III"}, 'Did you mean "AASHTO III"?'),
        ({"bridge__spacing": 7.5}, 'bridge.spacing: 7.5 has no unit. Type it in quotes, such as "7.5 ft".'),
        ({"bridge__spans": ["146 ft", "8 ksi"]}, 'bridge.spans.2: "8 ksi" has the wrong kind of unit'),
        ({"bridge__spans": "146 ft"}, "must be a list"),
        ({"bridge__spans": []}, "bridge.spans: is empty"),
        ({"bridge__humidity": float("nan")}, "bridge.humidity: nan is not a number"),
        ({"rating__adtt": -5}, "rating.adtt: -5 is outside 0 to 100000"),
        ({"vehicle": [{"name": "T", "axles": ["9 kip"] * 3, "spacings": ["9 ft"]}]}, "vehicle.1.spacings: "),
        (zones({"end": "12 ft"}, {"start": "10 ft"}), "zones.2.start: 10 ft overlaps zone 1, which ends at 12 ft"),
        (zones({}, {}), "zones.2: overlaps zone 1, which has no end"),
        (zones({"end": "12 ft"}, {"start": "14 ft"}), "zones.2.start: 14 ft leaves a gap from 12 ft"),
        (zones({"end": "12 ft"}), 'zones.1.end: "12 ft" stops short of midspan'),
        ({"girder__stirrups": STIRRUPS["stirrups"]}, "girder.end_distance: is missing or zero"),
        ({"deck__bars": [{"size": "#5", "spacing": "6 in", "depth": "9 in"}]}, "is below the deck"),
        ({"location__damage__web_loss": "7 in"}, "leaves no web"),
        ({"bridge__humidity": 0.7}, "0.7 is outside 10 to 100"),
        ({"bridge__girders": 5.5}, "not a whole number"),
        ({"bridge__diaphragms": "no"}, "not true or false"),
        ({"bridge__roadway": "60 ft"}, "extends past the edge of a deck 42.5 ft wide"),
        ({"deck__fc": GONE}, "deck.fc: is missing"),
        ({"girder__fci": "9 ksi"}, "is more than fc"),
        ({"format": 2}, "reads format 1, not 2"),
        ({"project__assumed": ["loads.barier"]}, 'Did you mean "loads.barrier"?'),
        ({"girder__shape": GONE, "girder__outline": BOW_TIE}, "girder.outline: the outline crosses itself"),
        ({"girder__shape": GONE}, "girder.shape: is missing"),
        ({"strands__spacing": "2.5 in"}, 'strands "1:1,14", "2:1,14", "3:1,14" lie outside the concrete'),
        ({"strands__diameter": "0.45 in"}, "give strands.area"),
        ({"strands__grade": "285 ksi"}, 'is not "250 ksi", "270 ksi" or "300 ksi"'),
        ({"strands__draped": [{"strands": ["4:2-3"], "end_height": "60 in"}]}, "strands.hold_down: is missing"),
        ({"strands__hold_down": 0.4, "strands__draped": [{"strands": ["1:1"], "end_height": "70 in"}]}, "outside the concrete"),
        ({"strands__debonded": [{"strands": ["5:1"], "length": "5 ft"}]}, "there are 4 rows"),
        ({"location__girder": 7}, "location G3: girder: the bridge has 6 girders, so there is no girder 7."),
        ({"location__at": "150 ft"}, "is off the bridge, which runs from 0 to 146 ft"),
        ({"location__at": "146 ft"}, "on a bearing line"),
        ({"location__damage__severed": ["1:1-15", "2:1-4", "3:1-3"]}, 'location G3: damage.severed: row 1 has 14 strands, so there is no "1:15".'),
        ({"location__damage__severed": ["1:1-4", "1:4"]}, '"1:4" is listed twice'),
        ({"location__damage__spall": spall((20, 0), (30, 0), (30, 9))}, "misses the girder"),
        ({"location__damage__spall": spall((-16, 0), (0, 5), (0, 0), (-16, 5))}, "crosses itself"),
        ({"location__damage__spall": spall((-9, 30), (9, 30), (9, 33), (-9, 33))}, "cuts the section in two"),
        ({"location__damage__spall": spall((-9, 0), (9, float("inf")), (9, 3))}, "inf is outside"),
        ({"location__repair__spliced": ["4:1"]}, 'repair.spliced: "4:1" is not severed'),
        ({"strands__diameter": "0.7 in"}, "repair.splice_factor: is missing"),
        ({"location__damage": GONE, "project__assumed": []}, "no damage to repair"),
        ({"location__name": "girder", "project__assumed": []}, "is the name of a table"),
    ],
)  # fmt: skip
def test_each_fault_gets_one_line_that_names_it(changes, message):
    (line,) = problems(data(**changes))
    assert line.startswith("x.toml: ")
    assert message in line


def test_all_faults_come_at_once_even_within_one_table():
    found = problems(
        data(
            girder__fc="8",
            deck__thicknes="8 in",
            strands__jacking="nan ksi",
            strands__spacing="2.5 in",
            location__girder=9,
            location__at="yes",
            location__repair__spliced=["4:1"],
        )
    )
    keys = [
        line.removeprefix("x.toml: ").removeprefix("location G3: ").split(":")[0] for line in found
    ]
    assert sorted(keys) == [
        "at",
        "deck.thicknes",
        "girder",
        "girder.fc",
        "repair.spliced",
        "strands.jacking",
        "strands.rows",
    ]


def _keys(table, path=()):
    for key, value in table.items():
        yield (*path, key)
        inner = value[0] if isinstance(value, list) and value else value
        if isinstance(inner, dict):
            yield from _keys(inner, (*path, key))


@pytest.mark.parametrize("wrong", [{"a": 1}, [[]], -1e300], ids=["table", "list", "number"])
def test_a_wrong_type_anywhere_is_a_named_error(wrong):
    for path in _keys(data("everything")):
        found = problems(data("everything", **{"__".join(path): wrong}))
        assert any(path[-1] in line for line in found), path


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"spans = [146 ft]", "not a TOML file"),
        (b'a = "\x81"', "line 1 is not text"),
        (b"", "is empty"),
        (b"[project]", "format: is missing"),
    ],
)
def test_a_file_that_cannot_be_read(tmp_path, content, message):
    (tmp_path / "x.toml").write_bytes(content)
    with pytest.raises(calc.CaseError, match=message):
        calc.load_case(tmp_path / "x.toml")
