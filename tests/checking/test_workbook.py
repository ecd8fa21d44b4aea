"""The workbook, recalculated by LibreOffice from its formulas alone."""

import io
import re
import subprocess
import zipfile
from functools import cache

import openpyxl
import pytest
from support import example, number, program, variant

from calc.ledger.entries import Alias, Bundle, FindingAlias, Input
from calc.report.checking.workbook import package_workbook

pytestmark = pytest.mark.xdist_group("workbook")
INPUTS_SHEET = "xl/worksheets/sheet2.xml"


@cache
def workbook(name):
    return package_workbook(example(name))


def typed_over(xml, row, value):
    cell = f'<c r="D{row}"><v>{value}</v></c>'
    if isinstance(value, str):
        cell = f'<c r="D{row}" t="inlineStr"><is><t>{value}</t></is></c>'
    xml, count = re.subn(rf'<c r="D{row}".*?</c>', cell, xml)
    assert count == 1
    return xml


def cells(file):
    book = openpyxl.load_workbook(file, data_only=True, read_only=True)
    sheets = {sheet.title: [*sheet.values] for sheet in book}
    book.close()
    return sheets


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """Every cached value is dropped first, so that none can be taken on trust."""
    folder = tmp_path_factory.mktemp("workbook")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]

    def recalculate(name="example-72W", **changes):
        inputs = [id for id, entry in example(name).items() if isinstance(entry, Input)]
        printed = zipfile.ZipFile(io.BytesIO(workbook(name)))
        with zipfile.ZipFile(folder / "book.xlsx", "w") as book:
            for part in printed.namelist():
                xml = re.sub(r"</f><v>[^<]*</v>", "</f>", printed.read(part).decode())
                assert "</f><v" not in xml
                if part == INPUTS_SHEET:
                    for id, value in changes.items():
                        xml = typed_over(xml, 4 + inputs.index(id), value)
                book.writestr(part, xml)
        (folder / "out/book.xlsx").unlink(missing_ok=True)
        subprocess.run([*command, "book.xlsx"], cwd=folder, check=True, capture_output=True)
        return cells(folder / "out/book.xlsx")

    return recalculate


def rows(book, name):
    heads, *body = book[name][2:]
    return {row[0]: dict(zip(heads, row, strict=True)) for row in body}


def slow(*values):
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]


@pytest.mark.parametrize(
    "name",
    [
        "example-72W",
        *slow("example-72W-frp", "everything", "as-built", "B-64-123", "I-565"),
        *slow("oklahoma-M1", "half-scale-type-II"),
    ],
)
def test_every_formula_gives_the_ledgers_value(name, recalculated):
    ledger, book = example(name), recalculated(name)
    assert {*rows(book, "Steps"), *rows(book, "Inputs")} == set(ledger)
    for title, sheet in cells(io.BytesIO(workbook(name))).items():
        worked = {
            (row, column): value
            for row, values in enumerate(book[title])
            for column, value in enumerate(values)
        }
        for row, values in enumerate(sheet):
            for column, value in enumerate(values):
                found = worked.get((row, column))
                if found == value:
                    continue
                if isinstance(value, float | int):
                    assert found == pytest.approx(value, rel=1e-8, abs=1e-5), values[0]
                else:
                    assert (found or "") == (value or ""), values[0]
    for id, check in rows(book, "Checks").items():
        assert (check["Verdict"] == "OK") == ledger.checks[id].ok


@pytest.mark.parametrize("name", ["example-72W", *slow("everything", "I-565")])
def test_no_formula_is_longer_than_excel_allows(name):
    book = zipfile.ZipFile(io.BytesIO(workbook(name)))
    xml = "".join(book.read(part).decode() for part in book.namelist())
    assert max(map(len, re.findall(r"<f>([^<]*)</f>", xml))) <= 8192


@pytest.mark.slow
def test_a_changed_load_factor_moves_the_ratings_as_a_new_run_does(recalculated):
    steps = rows(recalculated(**{"rating.condition_factor": 0.9}), "Steps")
    rerun, id = variant(rating__condition_factor=0.9), "G3.damaged.RF_inventory"
    assert steps[id]["Value"] == pytest.approx(number(rerun, id))
    assert number(rerun, id) < 0.9 * number(example(), id)
    assert (steps[id]["Status"], steps["G3.damaged.Mn"]["Status"]) == ("changed", None)
    # A rating follows the new run, under either of its ids, or else it says that it is stale.
    for id in ("rating.span_1.girder_3.operating.RF", "rating.bridge.operating.RF"):
        assert number(rerun, id) < number(example(), id)
        follows = steps[id]["Value"] == pytest.approx(number(rerun, id))
        assert follows or steps[id]["Status"] == "STALE"


def test_a_changed_input_of_a_solver_says_that_its_results_are_stale(recalculated):
    book = recalculated(**{"deck.fc": 5})
    steps = rows(book, "Steps")
    assert steps["deck.beta_1"]["Value"] == pytest.approx(0.80)
    assert (
        steps["G3.damaged.Mn"]["Status"] == steps["G3.damaged.RF_legal_least"]["Status"] == "STALE"
    )
    assert all(sheet[0][0].startswith("STALE") for sheet in book.values())
    # It reaches a girder with no location through a bundle, and its twin through second ids.
    ledger = example()
    reached = {
        "girder.span_1.girder_1.undamaged.section": Bundle,
        "rating.span_1.girder_6.inventory.RF": Alias,
        "rating.span_1.girder_6.inventory.governs": FindingAlias,
    }
    for id, kind in reached.items():
        assert (type(ledger[id]), steps[id]["Status"]) == (kind, "STALE")


def test_a_users_text_is_never_a_formula():
    words = '=HYPERLINK("a")'
    ledger = variant("oklahoma-M1", project__bridge=words, project__title="{=1+1}")
    about = openpyxl.load_workbook(io.BytesIO(package_workbook(ledger)), read_only=True)["About"]
    assert [(cell.value, cell.data_type) for cell in (about["A3"], about["A4"])] == [
        (words, "s"),
        ("{=1+1}", "s"),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "change", [{"deck.thickness": 9}, {"strands.diameter": 0.5}, {"bridge.exposure": "severe"}]
)
def test_what_no_formula_can_follow_makes_the_verdicts_stale(recalculated, change):
    book = recalculated(**change)
    assert rows(book, "Steps")["G3.undamaged.Mn"]["Status"] == "STALE"
    assert rows(book, "Checks")["G3.damaged.tension_service3"]["Status"] == "STALE"


@pytest.mark.slow
def test_a_number_typed_over_a_rule_makes_the_verdicts_stale(recalculated):
    book = recalculated(**{"G3.repair.splice_stress_rule": 100})
    assert rows(book, "Checks")["G3.repaired.tension_service3"]["Status"] == "STALE"
