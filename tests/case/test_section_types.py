"""Every outline has a type of LRFD Table 4.6.2.2.1-1, or the case is asked for one."""

import tomllib

import pytest
from bridges import fault_case
from support import GONE, problems

from calc.case import parse_case
from calc.case.geometry import layout
from calc.catalog.shapes import SHAPES
from calc.cli.start import _first_case


def rectangle(width, height, x=0, y=0):
    left, right = x - width / 2, x + width / 2
    return [[left, y], [right, y], [right, y + height], [left, y + height]]


TUB = [[-20, 0], [20, 0], [32, 40], [26, 40], [16, 7], [-16, 7], [-26, 40], [-32, 40]]
TEE = [[-4, 0], [4, 0], [4, 28], [20, 28], [20, 34], [-20, 34], [-20, 28], [-4, 28]]
CHANNEL = [[-22, 0], [-16, 0], [-16, 20], [16, 20], [16, 0], [22, 0], [22, 25], [-22, 25]]
SLAB_VOIDS = [rectangle(10, 9, x, 5) for x in (-14, 0, 14)]


def bridge(points, spacing, voids=(), **changes):
    outline = {"unit": "in", "points": points} | ({"voids": [*voids]} if voids else {})
    strands = [{"height": "2 in", "count": 2, "spacing": f"{2 * abs(points[0][0]) - 5} in"}]
    return fault_case(
        "solid-slabs",
        girder__outline=outline,
        girder__stirrups=GONE,
        bridge__spacing=f"{spacing} in",
        bridge__overhang="3 ft",
        strands__rows=strands,
        **changes,
    )


def type_of(case):
    kind = layout.section_type(parse_case(case))
    return kind.name, kind.letter(decked="deck" in case)


@pytest.mark.parametrize(
    ("case", "name", "letter"),
    [
        (bridge(TEE, 72), "I girder", "k"),
        (bridge(rectangle(12, 36), 72), "I girder", "k"),
        (bridge(TUB, 120), "tub", "c"),
        (bridge(rectangle(48, 33), 96, [rectangle(38, 22, y=5.5)]), "spread box", "b"),
        (bridge(rectangle(48, 33), 49, [rectangle(38, 22, y=5.5)]), "adjacent box", "f"),
        (bridge(rectangle(48, 33), 49, [rectangle(38, 22, y=5.5)], deck=GONE), "adjacent box", "g"),
        (bridge(rectangle(48, 15), 48), "solid slab", "f"),
        (bridge(rectangle(48, 15), 48, deck=GONE), "solid slab", "g"),
        (bridge(rectangle(48, 15), 84), "spread solid slab", "b"),
        (bridge(rectangle(48, 18), 48, SLAB_VOIDS), "voided slab", "f"),
    ],
)
def test_an_outline_has_its_type(case, name, letter):
    assert type_of(case) == (name, letter)


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_in_the_catalog_has_a_type(shape):
    listed, (name, letter) = SHAPES[shape], type_of(tomllib.loads(_first_case(shape, "none")))
    if listed.box:
        voids = len(listed.rings()[1])
        assert (name, letter) == (
            {0: "solid slab", 1: "adjacent box"}.get(voids, "voided slab"),
            "f",
        )
    elif listed.double_tee or listed.decked:
        assert (name, letter) == (
            ("double tee", "i") if listed.double_tee else ("deck bulb tee", "j")
        )
    else:
        assert (name, letter) == ("I girder", "k")


@pytest.mark.parametrize("points", [rectangle(24, 24), CHANNEL], ids=["square", "channel"])
def test_a_doubtful_outline_is_refused_until_the_case_states_its_type(points):
    (problem,) = problems(bridge(points, 84))
    assert "girder.type" in problem
    assert type_of(bridge(points, 84, girder__type="I girder")) == ("I girder", "k")


@pytest.mark.parametrize(("points", "spacing"), [(TEE, 72), (TUB, 120), (rectangle(48, 15), 84)])
def test_girders_that_stand_apart_need_a_deck(points, spacing):
    assert any("deck" in problem for problem in problems(bridge(points, spacing, deck=GONE)))


def test_a_stated_type_may_not_contradict_the_arrangement():
    box = rectangle(48, 33), 49, [rectangle(38, 22, y=5.5)]
    (problem,) = problems(bridge(*box, girder__type="adjacent box", bridge__arrangement="spread"))
    assert "contradicts girder.type" in problem
