import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.case.values.places import Place, read_places, write_places
from calc.case.values.quantities import Kind
from calc.ledger.units import scale


def read(text, unit):
    return Kind(unit, -1e9, 1e9).read(text) / scale(unit)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("146'-6\"", "ft", 146.5), ("146 ft - 6 in", "ft", 146.5), ("146' 6 1/2\"", "in", 1758.5),
        ("146′-6″", "ft", 146.5), ("-1'-6\"", "ft", -1.5), ("0'-3/4\"", "in", 0.75), ("146'", "ft", 146),
        ("1 1/2 in", "in", 1.5), ('1-1/2"', "in", 1.5), ("3/8 in.", "in", 0.375), ("1½ in", "in", 1.5),
        ("11/16 in", "in", 0.6875), (".5in", "in", 0.5), ("7.5\xa0IN", "in", 7.5),
        ("5,500 PSI", "ksi", 5.5), ("2.85e4 ksi", "ksi", 28_500), ("4 kip/in^2", "ksi", 4),
        ("400 k-ft", "kip*ft", 400), ("400 ft-kips", "kip*ft", 400), ("4,800 kip·in", "kip*ft", 400),
        ("400 kip ft", "kip*ft", 400), ("0.42 k/ft", "kip/ft", 0.42), ("420 lb/ft", "kip/ft", 0.42),
        ("0.150 kcf", "kcf", 0.15), ("150 lb/ft3", "kcf", 0.15), ("20 lb/sq ft", "psf", 20),
        ("25.4 mm", "in", 1), ("30.48 m", "ft", 100), ("6.894757293168 MPa", "ksi", 1),
        ("1.355817948331 kN-m", "kip*ft", 1), ("1.355817948331 kNm", "kip*ft", 1),
        ("14.59390293721 kN/m", "kip/ft", 1), ("157.0874638462 kN/m³", "kcf", 1),
        ("6.894757293168 N/mm2", "ksi", 1), ("20°", "deg", 20), ("−2 ft", "in", -24),
        ("68'-6", "ft", 68.5), ("68' 6", "ft", 68.5), ("68'6 1/2", "in", 822.5), ("68 ft - 6", "ft", 68.5),
        ("20 short tons", "kip", 40), ("20 US tons", "kip", 40), ("1 long ton", "kip", 2.24),
        ("10 tonnes", "kN", 98.0665), ("10 metric tons", "kN", 98.0665), ("200 short ton-ft", "kip*ft", 400),
        ("453.59237 kg", "kip", 1), ("2400 kg/m3", "kN/m**3", 23.53596), ("40 mils", "in", 0.04),
        ("33 Msi", "ksi", 33_000), ("Grade 60", "ksi", 60), ("Gr. 270K", "ksi", 270), ("400 #/ft", "kip/ft", 0.4),
        ("400 lbs./lin. ft.", "kip/ft", 0.4), ("400 lb/LF", "kip/ft", 0.4), ("150 lbs per cu. ft.", "kcf", 0.15),
        ("20 pounds per square foot", "psf", 20), ("20 lb/sf", "psf", 20), ("30°15'36\"", "deg", 30.26),
        ("30°-30'", "deg", 30.5), ("６８ ｆｔ", "ft", 68), ("254 millimeters", "in", 10), ("18 hrs", "day", 0.75),
    ],
)  # fmt: skip
def test_quantities_as_engineers_type_them(text, unit, expected):
    assert read(text, unit) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,5 in", "comma"), ("0,500 in", "comma"), ("1,5000 in", "comma"), ("12", "no unit"),
        (12, "no unit"), ("12 ksi", "wrong kind"), ("12 km", "Use one like in"), ("nan in", "number"),
        (float("nan"), "not a number"), ("1e999 in", "outside"), ("5'-14\"", "12 or more"),
        ("1/0 in", "fraction"), ("1 3/2 in", "fraction"), ("146'.5", "unknown unit"), ("2 ft3", "wrong kind"), ("5'-14", "12 or more"),
        ("1 500 mm", "unknown unit"), (True, "not a number"), ("", "number"), ("2 in + 3 in", "unknown unit"),
    ],
)  # fmt: skip
def test_what_is_not_a_length_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text, "in")


@settings(max_examples=500)
@given(
    st.lists(
        st.sampled_from([*"0123456789 ,./-*^'\"e:", "in", "ft", "k", "m", "²", "٣"]), max_size=10
    ).map("".join)
)
def test_no_text_crashes_a_reader(text):
    with contextlib.suppress(ValueError):
        assert abs(read(text, "in")) <= 1e9
    with contextlib.suppress(ValueError):
        assert all(isinstance(one, Place) for one in read_places([text]))


@given(st.sets(st.builds(Place, st.integers(1, 4), st.integers(1, 12))))
def test_strand_lists_read_back(places):
    assert set(read_places(write_places(places))) == places
