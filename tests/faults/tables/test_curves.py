"""A test's curve gains no point, and loses none unsaid."""

import datetime

import openpyxl
import pytest

from calc.case.tables.measured import fill_in_tests

HEADER = "deflection (in),load (kip)\n"


def read(folder, table):
    """The test's keys, the remarks that the results keep, and the problems."""
    if isinstance(table, str):
        (folder / "t").write_text(table, "utf-8")
    else:
        table.save(folder / "t")
    test, kept = {"file": "t"}, {}
    problems = [*fill_in_tests({"location": [{"nonlinear": {"tests": [test]}}]}, folder, kept)]
    return test, "\n".join(kept.get("t", {}).get("remarks", [])), "\n".join(map(str, problems))


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in (["deflection (in)", "load (kip)"], *rows):
        book.active.append(row)
    return book


def test_a_plain_table_has_no_remarks(tmp_path):
    curve = {"file": "t", "units": ["in", "kip"], "points": [[0, 0], [1.5, 1250.5]]}
    assert read(tmp_path, f'{HEADER}0,0\n1.5 in,"1,250.5"') == (curve, "", "")


def test_titles_totals_footnotes_and_other_columns_are_named(tmp_path):
    test, said, _ = read(
        tmp_path, f"Beam 4\nstep,{HEADER}1,0,0\n2,1.5,90\nMax,1.5,90\nSource: rig 2, 1, 2, 2025"
    )
    assert (test["points"], "remarks" in test) == ([[0, 0], [1.5, 90]], False)
    assert all(words in said for words in ("Beam 4", '"step"', "Max", "Source"))


def test_a_second_curve_is_never_dropped_or_joined_to_the_first(tmp_path):
    book = workbook([0, 0], [1, 50])
    book.copy_worksheet(book.active).title = "B2"
    assert 'sheets "Sheet" and "B2" each contain a curve' in read(tmp_path, book)[2]
    assert "row 3 is a second header" in read(tmp_path, f"{HEADER}1,50\n{HEADER}1,60")[2]
    book["B2"].sheet_state = "hidden"
    book.active.row_dimensions[3].hidden = True
    test, said, _ = read(tmp_path, book)
    assert test["points"] == [[0, 0], [1, 50]]
    assert all(words in said for words in ('sheet "B2" is skipped', "row 3: hidden"))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ([1, None], "blank"),
        (["#N/A", "#N/A"], "error #N/A"),
        (["=A2", "=B2"], "no saved value"),
        ([datetime.date(2026, 1, 2), 50], "into a date"),
        (["25 mm", 50], "is not a number of in"),
        ([1, 50, 3], "more cells than the header"),
    ],
)
def test_a_point_that_cannot_be_read_is_an_error(tmp_path, row, words):
    problems = read(tmp_path, workbook([0, 0], row))[2]
    assert ("row 3" in problems, words in problems) == (True, True)


@pytest.mark.parametrize("sign", [1, -1])
def test_thinning_is_said_and_keeps_the_peak(tmp_path, sign):
    rows = "".join(f"{step},{sign * (1000 - abs(step - 701))}\n" for step in range(1000))
    test, said, _ = read(tmp_path, HEADER + rows)
    assert (len(test["points"]) <= 200, [701, sign * 1000] in test["points"]) == (True, True)
    assert f"1,000 points are thinned to {len(test['points'])}" in said
