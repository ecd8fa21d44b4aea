"""Faults in what differs by span or by girder are named by the key that the file has."""

import pytest
from support import GONE, changed, data, problems

from calc.case import parse_case
from calc.case.queries import queries

POINT = {"force": "5 kip", "at": "30 ft", "kind": "DC"}
TWO = {"bridge__spans": ["70 ft", "70 ft"]}
GRID = {"strands__rows": GONE, "strands__draped": GONE}


def kind(**keys):
    return {"girder_type": [{"name": "Other", **keys}]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"bridge__spacing": ["7 ft"] * 3},
            "bridge.spacing: has 3 items, but 5 girders have 4 bays.",
        ),
        ({"bridge__spacing": ["7 ft", "7 in", "7 ft", "7 ft"]}, "bridge.spacing: item 2:"),
        ({"bridge__overhang": ["3 ft"]}, "a list of two: the left and then the right side."),
        ({"bridge__overhang": ["1 ft", "5 ft"]}, "give roadway_offset too."),
        ({"bridge__skew": ["5 deg"] * 3}, "bridge.skew: has 3 items, but needs 2"),
        (
            {"bridge__skew": ["80 deg", "-80 deg"]},
            "bridge.skew: leaves girder 4 of span 1 a length of",
        ),
        (
            {**TWO, "bridge__continuity": [True, True]},
            "bridge.continuity: has 2 items, but needs 1",
        ),
        ({"framing": [{"spans": [2]}]}, "framing.1.spans: the bridge has no span 2."),
        ({"framing": [{"spans": [1]}] * 2}, "framing.2.spans: span 1 is in framing 1 too."),
        (
            {"framing": [{"spans": [1], "far_end": {"roadway": "50 ft"}}]},
            "framing.1.far_end.roadway:",
        ),
        (kind(), "girder_type.1: changes nothing."),
        (kind(girders=[6], girder={"fc": "7 ksi"}), "girder_type.1.girders: there are 5 girders"),
        (kind(girder={"fci": "7 ksi"}), 'girder_type.1.girder.fci: "7 ksi" is more than fc'),
        (kind(girder={"fcc": "7 ksi"}), 'girder_type.1.girder.fcc: is not a key. Did you mean "fc'),
        (kind(girder={"shape": "AASHTO I"}), "outside the concrete. That is with girder_type.1."),
        (
            kind(girder={"outline": {"unit": "in", "points": [[0, 0], [1, 1], [2, 2]]}}),
            "girder_type.1.girder.outline: the outline encloses",
        ),
        (
            kind(strands={"rows": [{"height": "2 in", "count": 8}]}),
            'so there is no "2:5". That is with',
        ),
        (
            {"girder_type": kind(girder={"fc": "7 ksi"})["girder_type"] * 2},
            "both set girder.fc for span 1",
        ),
        (
            {"loads__point": [{**POINT, "at": "71 ft"}]},
            'loads.point.1.at: "71 ft" is past the end of the bridge',
        ),
        (
            {**TWO, "loads__point": [{**POINT, "at": "100 ft", "spans": [2]}]},
            "past the end of its span",
        ),
        (
            {"loads__point": [{**POINT, "girders": [2, 2]}]},
            "loads.point.1.girders: lists a number twice.",
        ),
        ({"loads__point": [POINT] * 401}, "loads.point: has 401 items, and the limit is 400."),
        (
            {"loads__line": [{"weight": "9 plf", "kind": "DW", "start": "9 ft", "end": "8 ft"}]},
            "loads.line.1.start: is not before",
        ),
        (
            {"bridge__skew": ["20 deg", "-20 deg"], "loads__point": [{**POINT, "at": "65 ft"}]},
            "is past the end of a girder that it is on, at 59.81 ft.",
        ),
        (
            {"bridge__failed_keys": [1], "distribution": [{"moment": 0.3}]},
            "distribution.1.girders: is missing. With failed keys",
        ),
        ({"loads__barrier_shares": [0.5, 0.4]}, "they add up to 0.9"),
        ({"loads__barrier_girders": 6}, "takes 6 girders, but there are only 5."),
        (
            {"loads__barrier_girders": 2, "loads__sidewalk": "500 plf"},
            "loads.sidewalk: must list the left and the right",
        ),
        ({"distribution": [{"girders": [1]}]}, "distribution.1: needs a factor"),
        ({"distribution": [{"moment": 1}, {"shear": 1}]}, "has its factors in distribution 1 too."),
        (
            {"girder__fc": "unknown"},
            'bridge.year_built: is missing. It is needed, as girder.fc is "unknown".',
        ),
        ({"strands__rows": GONE}, "strands.rows: is missing."),
        ({"strands__count": 20}, "strands.count: rows are given too."),
        ({**GRID, "strands__count": 20}, "strands.count: is for a shape that has a strand grid"),
        ({**GRID, "strands__count": 21, "girder__shape": "Tx54"}, "20 and 22."),
        (
            {"strands__rows": [{"height": "2 in", "x": ["1 in", "-1 in"]}]},
            "must be listed from left to right.",
        ),
        (
            {"strands__rows": [{"height": "2 in", "x": ["0 in", "0 in"]}]},
            "Mark a bundle with bundled = true.",
        ),
        (
            {"strands__temporary": {"count": 2, "height": "2 in"}},
            "is not in the girder's upper half.",
        ),
        (
            {"deck__panels": {"thickness": "7 in", "bearing": "2 in"}},
            "leaves under 2 in cast in place.",
        ),
        (
            {"girder__end_block": {"length": "3 ft", "width": "30 in"}},
            "more than the girder's width.",
        ),
        ({"bridge__acts_as_unit": True}, "is for adjacent units and decked tees"),
        ({"deck": GONE, "girder__type": "deck bulb tee"}, "leaves over 12 in between flanges"),
        (
            {"girder__stirrups__far_zones": [{"end": "9 ft", "size": "#4", "spacing": "6 in"}]},
            "far_zones.1.end:",
        ),
        (
            {
                **TWO,
                "bridge__bearing_offset": "1 ft",
                "location": [{"name": "A", "girder": 1, "at": "71 ft"}],
            },
            "is between the two bearings on a pier.",
        ),
    ],
)
def test_a_fault_is_named(changes, words):
    assert words in "\n".join(problems(data("load-rating", **changes)))


def test_a_location_is_checked_against_its_own_girder():
    few = {"rows": [{"height": "2 in", "count": 8}], "draped": []}
    damage = {"severed": ["1:10"]}
    case = data(
        "load-rating",
        **kind(girders=[1], strands=few),
        location=[{"name": "A", "girder": 2, "at": "30 ft", "damage": damage}],
    )
    parse_case(case)
    assert "row 1 has 8 strands" in problems(changed(case, location__girder=1))[0]


def test_a_slip_in_a_type_or_in_a_list_is_queried():
    case = data(
        "load-rating",
        **kind(girders=[1], deck={"haunch": "11 in"}),
        loads__barrier=["400 plf", "0.4 plf"],
    )
    assert {query.key for query in queries(parse_case(case))} == {
        "girder_type.1.deck.haunch",
        "loads.barrier.2",
    }


@pytest.mark.parametrize("name", ["framing", "distribution", "girder_type"])
def test_a_location_may_keep_the_name_of_a_newer_table(name):
    assert parse_case(data("load-rating", location=[{"name": name, "girder": 1, "at": "30 ft"}]))


def test_a_walkway_that_the_deck_has_no_room_for_is_queried():
    (query,) = queries(parse_case(data("load-rating", loads__pedestrian={"width": "8 ft"})))
    assert "is more than the 1.5 ft of deck outside the left curb" in query.message
