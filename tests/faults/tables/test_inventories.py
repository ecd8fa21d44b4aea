"""An inventory loses nothing: no sheet, row, column, cell or item is dropped or invented unsaid."""

import csv
import datetime
import os
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from support import girdercalc

from calc.batch import jobs
from calc.case.load import data_of
from calc.case.tables.inventory import read_overrides
from calc.files import AssetError

HERE = Path(__file__).parent
BASE = HERE / "base.toml"
HEADER = ["case", "bridge.spans (ft)", "location.at (ft)"]
SPANS = "case,bridge.spans (ft),location.at (ft)\n"
COLUMNS_OF_0_2_0 = (
    "case,bridge,location,girder,category,status,RF_inventory,RF_operating,RF_legal,governs,"
    "posting_tons,posting_vehicle,repaired_RF_inventory,repaired_RF_legal,not_rated,failed_checks,"
    "warnings,error"
)


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(table):
    if isinstance(table, Path):
        return table
    if isinstance(table, str):
        Path("t.csv").write_text(table, "utf-8")
        return Path("t.csv")
    table.save("t.xlsx")
    return Path("t.xlsx")


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def read(table):
    """Its rows, and all that was said of it."""
    remarks = []
    rows = read_overrides(saved(table), data_of(BASE.read_text("utf-8"), ""), remarks.append)
    return rows, "\n".join(remarks)


def values(rows):
    assert not [problem for row in rows for problem in row.problems]
    return {row.name: [value for _, value in row.changes] for row in rows}


def one_cell(heading, cell):
    with Path("t.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["case", heading], ["B-1", cell]])
    (row,), said = read(Path("t.csv"))
    return row, said


def refusal(table):
    with pytest.raises(AssetError) as raised:
        read(table)
    return str(raised.value)


def batch(table):
    done = girdercalc("batch", saved(table), "--base", BASE, "--out", "out", "--jobs", 1)
    with Path("out/summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return done, list(csv.DictReader(file))


def test_every_sheet_of_bridges_is_read():
    rows, _ = read(HERE / "two-sheets.xlsx")
    assert values(rows) == {"B-1": [["70.5 ft"], "35 ft"], "B-2": [["90 ft"], "45 ft"]}


def test_each_sheet_has_its_own_columns_and_those_not_read_are_named():
    book = workbook(HEADER, ["B-1", 70, 35])
    for title, rows in {
        "Rock": [["location.at (m)", "Case"], [9, "B-2"], [8, "B-1"]],
        "Read me": [["From the 2025 inspection", "=A1"]],
        "Old": [HEADER, ["B-3", 50, 25]],
        "Empty": [],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    rows, said = read(book)
    assert values(rows[:2]) == {"B-1": [["70 ft"], "35 ft"], "B-2": ["9 m"]}
    assert 'sheet "Read me" is skipped' in said
    assert 'sheet "Old" is skipped, because it is hidden' in said
    assert "Empty" not in said
    assert [listed.read().error for listed in jobs.in_table(saved(book), BASE)] == [
        "",
        "",
        'sheet "Rock", row 3: case: is also the name of sheet "Sheet", row 2.',
    ]


def test_hidden_rows_and_columns_are_read_and_named():
    book = workbook(HEADER, *([f"B-{number}", 70, 35] for number in range(4)))
    book.active.row_dimensions.group(3, 4, hidden=True)
    book.active.column_dimensions.group("B", "C", hidden=True)
    rows, said = read(book)
    assert [*values(rows).values()] == [[["70 ft"], "35 ft"]] * 4
    assert "rows 3 to 4: hidden" in said
    assert all(f'"{heading}": hidden' in said for heading in HEADER[1:])


def test_a_cell_merged_downward_belongs_to_each_row():
    book = workbook(HEADER, ["B-1", 90, 35], ["B-2", None, 45], [], ["B-3", None, 20])
    book.active.merge_cells("B2:B4")
    rows, said = read(book)
    assert values(rows) == {
        "B-1": [["90 ft"], "35 ft"],
        "B-2": [["90 ft"], "45 ft"],
        "B-3": ["20 ft"],
    }
    assert "cells B2:B4: merged" in said


def test_a_cell_merged_across_belongs_to_no_one_column():
    book = workbook(["Inventory"], HEADER, ["District 1"], ["Bridge 7", 60])
    for merged in ("A1:C1", "A3:C3", "B4:C4"):
        book.active.merge_cells(merged)
    (row,), said = read(book)
    assert "location.at (ft): is merged with another column, in B4:C4" in str(row.problems[0])
    assert all(f'"{words}" is skipped' in said for words in ("Inventory", "District 1"))
    book = workbook(["case", "bridge.spans (ft)", None, "girder.fc"], ["B-1", 60, 80, "7 ksi"])
    book.active.merge_cells("B1:C1")
    assert "column 3: has values, but no heading" in refusal(book)


def test_a_formula_with_no_saved_value_fails_only_its_row():
    (first, second), _ = read(workbook(HEADER, ["B-1", 70, "=B2/2"], ["B-2", 90, 45]))
    assert "the formula in C2 has no saved value" in str(first.problems[0])
    assert values([second]) == {"B-2": [["90 ft"], "45 ft"]}


def test_the_zero_that_a_program_saves_for_a_formula_is_not_its_value():
    with xlsxwriter.Workbook("t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["case", "B-1", "B-2", "B-3"])
        sheet.write_column(0, 1, ["bridge.skew (deg)", "=15*2", None, 0])
        sheet.write_formula(2, 1, "=15*2", None, 30)
    (first, *others), _ = read(Path("t.xlsx"))
    assert "the formula in B2 has no saved value" in str(first.problems[0])
    assert values(others) == {"B-2": ["30 deg"], "B-3": ["0 deg"]}


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#DIV/0!", "#NAME?", "#####"])
def test_an_error_cell_is_never_a_value_a_name_or_a_heading(error):
    rows, _ = read(workbook(["case", "project.owner"], ["B-1", error], [error, "Dane"]))
    assert [error in str(row.problems[0]) for row in rows] == [True, True]
    assert "spreadsheet error" in refusal(f"case,girder.fc,{error}\nB-1,7 ksi,30")


def test_a_number_keeps_the_unit_and_the_zeros_that_its_format_shows():
    book = workbook(HEADER, [42, 20, 1.125])
    book.active["A2"].number_format = "00000"
    book.active["B2"].number_format = '0.0 "m"'
    assert values(read(book)[0]) == {"00042": [["20 m"], "1.125 ft"]}


def test_a_comma_between_two_spans_is_doubtful():
    (comma, *others), _ = read(HERE / "spans-comma.csv")
    assert '"60,80" could be one number or a list' in str(comma.problems[0])
    assert values(others) == {
        "semicolon": [["60 ft", "80 ft"], "30 ft"],
        "one": [["60.8 ft"], "30 ft"],
    }


@pytest.mark.parametrize("cell", ["60, 80", "60 ft,80 ft", "60\n80", "60|80", "60; 80;"])
def test_a_list_keeps_each_item(cell):
    assert values([one_cell("bridge.spans (ft)", cell)[0]]) == {"B-1": [["60 ft", "80 ft"]]}


@pytest.mark.parametrize(
    "cell", ["60,80 ft", "60,8", "100,120", "60,80,60", "60,80;70", "120/10 ft", "60;;80"]
)
def test_a_list_that_could_be_misread_is_refused(cell):
    row, _ = one_cell("bridge.spans (ft)", cell)
    assert (row.changes, cell.partition(";")[0] in str(row.problems[0])) == ([], True)


def test_a_list_is_no_evidence_of_the_decimal_mark():
    (first, second), _ = read(
        'case,bridge.spans (ft),rating.adtt,Notes\nB-1,"60,80",,"3,5 and 7"\nB-2,70,"5,000",'
    )
    assert (len(first.problems), values([second])) == (1, {"B-2": [["70 ft"], 5000]})


def test_decimal_commas_are_read_where_the_other_numbers_show_them():
    table = "case;bridge.spans (ft);location.at (ft)\nB-1;70,5;35,25\nB-2;60,80;30"
    (first, second), said = read(table)
    assert values([first]) == {"B-1": [["70.5 ft"], "35.25 ft"]}
    assert ('"70,5" is read as one number' in said, len(second.problems)) == (True, 1)


@pytest.mark.parametrize(
    ("heading", "cell", "value"),
    [
        ("vehicle.1.axles (lb)", "8,000; 32,000", ["8000 lb", "32000 lb"]),
        ("girder.fc (psi)", "7,500.5", "7500.5 psi"),
        ("girder.fc (psi)", "7 500", "7500 psi"),
        ("deck.thickness (in)", "7 1/2", "7 1/2 in"),
        ("location.repair.frp.faces", "soffit,web", ["soffit", "web"]),
        ("location.damage.severed", "1:1,3,2:1|3:2\n4:1", ["1:1,3", "2:1", "3:2", "4:1"]),
        ("location.damage.severed", "1:02:00 AM", ["1:2"]),
        ("location.damage.severed", "1:02:00 PM", ["13:2"]),
    ],
)
def test_a_cell_is_read_as_people_type_it(heading, cell, value):
    assert values([one_cell(heading, cell)[0]]) == {"B-1": [value]}


def test_a_strand_that_became_a_time_is_read():
    rows, said = read(HERE / "strand-as-time.xlsx")
    assert values(rows) == {"B-1": [["70.5 ft"], "35 ft", "7.5 ksi", ["1:1"], "2026-03-04"]}
    assert 'the time 01:01:00, which is read as "1:1"' in said
    book = workbook(["case", "location.damage.severed"], ["B-1", datetime.timedelta(hours=25.05)])
    assert values(read(book)[0]) == {"B-1": [["25:3"]]}


@pytest.mark.parametrize(
    ("heading", "stored"),
    [
        ("location.damage.severed", datetime.time(1, 2, 3)),
        ("location.damage.severed", datetime.time(0, 1, 2)),
        ("location.damage.severed", datetime.date(2026, 1, 2)),
        ("location.damage.severed", 0.042361),
        ("strands.diameter (in)", datetime.date(2026, 1, 2)),
        ("project.job", datetime.date(2026, 3, 12)),
    ],
)
def test_what_a_spreadsheet_turned_into_a_date_or_a_time_is_named(heading, stored):
    rows, _ = read(
        workbook(["case", heading], ["B-1", stored], [datetime.date(2026, 3, 1), "none"])
    )
    assert ["Format the column as text" in str(row.problems[0]) for row in rows] == [True, True]


def test_a_count_of_days_is_a_date_in_the_workbooks_own_system():
    (row,), said = read(HERE / "date-serial.csv")
    assert (row.changes[-1][1], "2030-03-05" in said) == ("2026-03-04", True)
    book = workbook(["case", "project.date"], ["B-1", 44623], ["B-2", datetime.date(2026, 3, 4)])
    assert values(read(book)[0]) == {"B-1": ["2022-03-03"], "B-2": ["2026-03-04"]}
    book.epoch = CALENDAR_MAC_1904
    assert values(read(book)[0]) == {"B-1": ["2026-03-04"], "B-2": ["2026-03-04"]}


@pytest.mark.parametrize(
    "cell",
    ["3/25/2026", "25.03.2026", "3/25/26", "20260325", "25-Mar-26", "March 25th, 2026", "2026-03-25 00:00:00"],
)  # fmt: skip
def test_a_date_is_read(cell):
    assert values([one_cell("project.date", cell)[0]]) == {"B-1": ["2026-03-25"]}


@pytest.mark.parametrize(
    "cell", ["31/31/2026", "2026-02-29", "2026-13-01", "Feb 30, 2026", "3/4/202", "60", "99999"]
)
def test_an_impossible_date_is_an_error(cell):
    assert "is not a date" in str(one_cell("project.date", cell)[0].problems[0])


def test_a_date_with_two_readings_and_words_are_kept_as_typed():
    rows, said = read("case,project.date\nB-1,3/4/2026\nB-2,Spring 2026")
    assert values(rows) == {"B-1": ["3/4/2026"], "B-2": ["Spring 2026"]}
    assert "could be 2026-03-04 or 2026-04-03" in said


def test_a_footnote_is_skipped_with_a_word():
    done, summary = batch(HERE / "footnote-row.csv")
    assert (done.returncode, [line["case"] for line in summary]) == (0, ["B-1"])
    assert 'row 4: "Source: 2025 inspection" is skipped' in done.stderr
    assert "Source: 2025 inspection" in Path("out/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    "line",
    ["Total,160,80", "Dane County total,160,", "Average:,80,40", "Note: spans, in feet, as built, 1965",
     "* estimated,,", "Confidential", "Rock County,,", "Page 1 of 2", SPANS.strip()],
)  # fmt: skip
def test_a_row_that_is_no_bridge_is_skipped_with_a_word(line):
    rows, said = read(f"{SPANS}B-1,70,35\n{line}\nB-2,90,45")
    assert [*values(rows)] == ["B-1", "B-2"]
    assert (said.startswith("row 3: "), "is skipped" in said) == (True, True)


@pytest.mark.parametrize("name", ["B-40-485", "Base"])
def test_a_bridge_with_only_a_name_is_the_base_case_with_a_word(name):
    rows, said = read(f"{SPANS}B-1,70,35\n{name},,")
    assert (values(rows)[name], "so it is the base case" in said) == ([], True)


def test_a_row_above_the_header_and_a_short_row_are_named():
    rows, said = read(f"B-0,50,25\n{SPANS}B-1,70")
    assert values(rows) == {"B-1": [["70 ft"]]}
    assert 'row 1: "B-0, 50, 25" is skipped' in said
    assert "row 3: fewer cells than the header" in said


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (f"{SPANS}B-1,60,80,30", "row 2 has more cells than the header"),
        ("case,bridge.spans (ft),girder.fc\nB-1,70,\nB-2,60,80,", "row 3 has more cells"),
        (f'{SPANS}"B-1,70,35\nB-2,90,45', "row 2 has a quote that does not close"),
        (f"{SPANS}B-1,70,35\ncase,location.at (ft),bridge.spans (ft)\nB-2,45,90", "second header"),
        (f"{SPANS},m,m\nB-1,20,10", "row 2 is a row of units"),
        ("case,girder.fc,Case\nB-1,7 ksi,B-2", 'two columns are headed "case"'),
        ("case,bridge.spans (ft),bridge.spans (m)\nB-1,70,20", "sets the same key as"),
        (f"{SPANS}Total,70,35", "has no rows of bridges"),
    ],
)
def test_a_table_whose_cells_may_be_misplaced_is_refused(table, words):
    assert words in refusal(table)


@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("girder.fcc", "7 ksi", '"fc"'),
        ("grider.fc", "7 ksi", '"girder.fc"'),
        ("girder_fc", "7 ksi", '"girder.fc"'),
        ("Girder shape", "AASHTO IV", '"girder.shape"'),
        ("damage.severed", "1:1", '"location.damage.severed"'),
        ("Severed strands", "1:1", "is not a key"),
        ("projet.date", "2026-03-04", '"project.date"'),
        ("Span", "70", '"bridge.spans"'),
        ("Skew angle", "30", '"bridge.skew"'),
        ("skwe", "30", '"bridge.skew"'),
        ("Clearance (ft)", "14", "contains values with units"),
        ("Concrete", "7 ksi", "contains values with units"),
    ],
)
def test_a_near_miss_of_a_key_is_an_error(heading, cell, words):
    assert words in refusal(f"case,location.at (ft),{heading}\nB-1,30,{cell}")


def test_a_key_that_may_be_a_list_takes_one_value_or_several():
    headings = ["case", "bridge.spacing (ft)", "bridge.continuity", "girder_type.1.girder.fc"]
    rows, _ = read(workbook(headings, ["A", 8, "yes", "7 ksi"], ["B", "7; 9", "yes; no", "8 ksi"]))
    assert values(rows) == {
        "A": ["8 ft", True, "7 ksi"],
        "B": [["7 ft", "9 ft"], [True, False], "8 ksi"],
    }


def test_an_owners_own_columns_are_notes():
    notes = {
        "Notes": "hit twice", "County": "Dane", "Route": "12", "Owner": "State", "Year built": "1965",
        "Insp. by": "Crew 2", "Damage notes": "a spall", "Bridge No.": "0042", "Remarks (if any)": "none",
        "Distribution": "District 2", "Framing": "plan 4", "Shear": "1.2", "Reason": "strike",
    }  # fmt: skip
    (row,), said = read(
        workbook(["case", "girder.fc", *notes, "# crew"], ["B-1", "7 ksi", *notes.values(), 3])
    )
    assert (row.notes, values([row])) == (notes, {"B-1": ["7 ksi"]})
    assert all(f'"{heading}": not a key' in said for heading in notes)
    assert '"# crew": left out' in said


def test_notes_follow_the_summarys_own_columns():
    done, (line,) = batch(HERE / "notes-column.csv")
    assert (done.returncode, line["Notes"]) == (0, "hit twice")
    assert ",".join(line).startswith(f"{COLUMNS_OF_0_2_0},bridge_status,")
    assert [*line][-2:] == ["solid_model", "Notes"]
    edited = (HERE / "notes-column.csv").read_text("utf-8").replace("twice", "again")
    done, (line,) = batch(edited)
    assert ("Already done: 1." in done.stderr, line["Notes"]) == (True, "hit again")


def test_notes_stay_text_and_replace_nothing(new_page):
    _, (good, bad) = batch(
        "Inventory\ncase,girder.fc,Status,Notes,Notes,=Crew\n"
        'B-1,7 ksi,open,"\t=1+1",<b>z</b>,"@a\nb"\nB-2,7,closed,-2,a,+c'
    )
    assert [*good.items()][-4:] == [
        ("Status (table)", "open"),
        ("Notes", "'=1+1"),
        ("Notes (column 5)", "<b>z</b>"),
        ("'=Crew", "'@a | b"),
    ]
    assert (bad["status"], bad["Status (table)"], bad["'=Crew"]) == ("error", "closed", "'+c")
    page = new_page()
    page.goto(Path("out/index.html").resolve().as_uri())
    assert page.locator(".note b").count() == 0
    for expected in ("B-1", "B-2"):
        page.get_by_role("button", name="Notes (column 5)").click()
        assert page.locator("tbody b").first.inner_text() == expected
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/notes.png", full_page=True)


def test_a_table_past_a_limit_is_refused():
    assert "over 100,000 rows" in refusal(SPANS + "B,1,1\n" * 100_000)
    for row, column, words in ((100_001, 1, "over 100,000 rows"), (99_000, 400, "5,000,000 cells")):
        book = workbook(HEADER, ["B-1", 70, 35])
        book.active.cell(row, column, "x")
        assert words in refusal(book)
