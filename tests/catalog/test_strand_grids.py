from collections import Counter
from statistics import fmean

import pytest
import shapely

from calc.catalog.shapes import SHAPES

GRIDS = {name: shape.grid for name, shape in SHAPES.items() if shape.grid}


@pytest.mark.parametrize("name", GRIDS)
def test_a_full_grid_lies_in_the_concrete_with_cover_and_spacing(name):
    grid, concrete = GRIDS[name], shapely.Polygon(*SHAPES[name].rings())
    strands = grid.fill(grid.capacity)
    assert len(strands) == grid.capacity
    core = concrete.buffer(-1.7)  # to a strand's center; the least is the W42G's 1.75 in
    for strand in strands:
        assert core.contains(shapely.MultiPoint([(strand.x, strand.y), (strand.x, strand.end_y)]))
    points = shapely.MultiPoint(sorted({(strand.x, strand.y) for strand in strands}))
    assert points.minimum_clearance >= 2 - 1e-9
    assert max(Counter((s.x, s.y) for s in strands if not s.harped).values()) == 1


@pytest.mark.parametrize("name", GRIDS)
def test_every_even_count_is_symmetric_and_extends_the_one_before(name):
    grid, before = GRIDS[name], ()
    for count in range(2, grid.capacity + 1, 2):
        strands = grid.fill(count)
        assert (len(strands), strands[:-2]) == (count, before)
        assert Counter(strands) == Counter(strand._replace(x=-strand.x) for strand in strands)
        before = strands


@pytest.mark.parametrize("name", ["Tx28", "TX Type A", "W42G", "WF74G", "TX 4B20"])
def test_any_request_is_met_exactly_or_refused(name):
    grid = GRIDS[name]
    for count in range(-1, grid.capacity + 3):
        for draped in range(-1, count + 2):
            try:
                strands = grid.fill(count, draped)
            except ValueError:
                continue
            assert (len(strands), sum(strand.harped for strand in strands)) == (count, draped)
            assert sum(strand.x for strand in strands) == 0


# PGSuper's reports in TxDOT's format, from RegressionTest/Datum/Designer-TxDT/TxDOT of WSDOT/PGSuper:
# strands, draped strands, the top one's height at the end, and the eccentricity at midspan and end.
# They print two decimals, as do the published centroids.
@pytest.mark.parametrize(
    ("name", "count", "draped", "top", "midspan", "end"),
    [
        ("Tx28", 40, 6, 24.5, 8.58, 5.88),
        ("Tx28", 42, 8, 24.5, 8.39, 5.34),
        ("Tx34", 48, 8, 30.5, 10.43, 6.76),
        ("Tx34", 50, 10, 30.5, 10.21, 6.21),
        ("Tx46", 52, 8, 42.5, 14.83, 9.60),
        ("Tx46", 56, 10, 42.5, 14.53, 8.82),
        ("Tx54", 66, 12, 48.5, 17.07, 10.52),
        ("Tx54", 72, 18, 48.5, 16.23, 8.73),
        ("Tx62", 8, 0, None, 25.78, 25.78),
        ("Tx70", 82, 28, 66.5, 22.54, 9.56),
        ("Tx70", 86, 32, 66.5, 21.51, 8.86),
        ("TX 4B34", 48, None, None, 10.67, None),  # these are debonded at the end
        ("TX 4B34", 52, None, None, 10.04, None),
        ("TX 5B40ch", 66, None, None, 12.81, None),
        ("TX 5B40ch", 76, None, None, 11.51, None),
        ("TX 5SB15", 36, None, None, 4.56, None),
    ],
)
def test_texas_eccentricities_match_pgsuper(name, count, draped, top, midspan, end):
    strands, yb = GRIDS[name].fill(count, draped, top), SHAPES[name].published.yb
    assert yb - fmean(strand.y for strand in strands) == pytest.approx(midspan, abs=0.01)
    if end is not None:
        assert yb - fmean(strand.end_y for strand in strands) == pytest.approx(end, abs=0.01)


def test_texas_web_strands_are_straight_unless_they_are_draped():
    grid = GRIDS["Tx54"]
    straight = grid.fill(44)
    assert straight == grid.fill(44, 0)
    assert all(not strand.harped and strand.end_y == strand.y for strand in straight)
    draped = grid.fill(44, 4, 50.5)
    assert [strand[:2] for strand in draped] == [strand[:2] for strand in straight]
    assert {(s.y, s.end_y) for s in draped if s.harped} == {(6.5, 48.5), (8.5, 50.5)}


def test_washington_harps_in_bundles_of_twelve_and_allows_an_odd_strand():
    strands = GRIDS["WF74G"].fill(55, 15)
    rows = Counter((strand.harped, strand.y) for strand in strands)
    assert rows == {(False, 2): 16, (False, 4): 16, (False, 6): 8, (True, 4): 12, (True, 7): 3}
    assert [s.end_y for s in strands if s.harped][::2] == [48, 50, 52, 54, 56, 58, 60, 62]
    assert max(strand.end_y for strand in GRIDS["WF74G"].fill(55, 15, 70)) == 70


@pytest.mark.parametrize(
    ("name", "asked", "words"),
    [
        ("Tx54", (37,), "cannot hold 37 strands symmetrically; the nearest .* are 36 and 38"),
        ("Tx54", (106,), "at most 104 strands"),
        ("Tx54", (1,), "the fewest is 2"),
        ("Tx54", (0,), "at least one pair"),
        ("Tx54", (38, 5), "5 draped strands symmetrically; the nearest .* are 4 and 6"),
        ("Tx54", (8, 10), "8 strands cannot have 10 of them draped"),
        ("Tx54", (38, 6, 52), "at most 50.5 in above the soffit"),
        ("Tx54", (38, 6, 5), "at least 6.5 in above the soffit"),
        ("Tx54", (38, 0, 40), "No strand is draped"),
        ("WF74G", (60, 10), "50 are straight. The standard grid holds at most 46 straight"),
        ("TX 5B28", (20, 2), "no positions for draped strands"),
    ],
)
def test_a_refusal_says_what_would_work(name, asked, words):
    with pytest.raises(ValueError, match=words):
        GRIDS[name].fill(*asked)
