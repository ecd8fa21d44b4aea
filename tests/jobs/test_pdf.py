import re
from dataclasses import dataclass

import pdfplumber
import pytest
from support import INPUTS, ROOT, each_case, girdercalc, needs_pango

LEFT, RIGHT, BOTTOM = 0.85 * 72, 7.85 * 72, 10.45 * 72
CASES = {
    **dict.fromkeys(("B-20-157", "I-565"), INPUTS),
    "everything": ROOT / "tests" / "cases",
}


@dataclass
class Sheet:
    text: str
    boxes: list
    fonts: set
    lowest: float
    last_font: str


@pytest.fixture(scope="module", params=each_case(CASES, quick=[]))
def package(request, tmp_path_factory):
    needs_pango()
    name, folder = request.param, tmp_path_factory.mktemp("package")
    done = girdercalc("report", CASES[name] / f"{name}.toml", "--out", folder)
    assert done.returncode == 0, done.stderr
    assert sorted(one.name for one in folder.iterdir()) == [
        f"{name}.{one}" for one in ("html", "json", "pdf")
    ]
    sheets = []
    with pdfplumber.open(folder / f"{name}.pdf") as pdf:
        for page in pdf.pages:
            assert (page.width, page.height) == (612, 792)
            ink = [one for one in page.chars if one["text"].strip()]
            last = max(ink, key=lambda one: one["bottom"])
            boxes = [
                (one["x0"], one["x1"], one["bottom"], one.get("text"))
                for one in (*ink, *page.lines, *page.curves)
            ]
            fonts = {one["fontname"].split("+")[1] for one in ink}
            sheets.append(
                Sheet(
                    page.extract_text(),
                    boxes,
                    fonts,
                    last["bottom"],
                    f"{last['fontname']} {last['size']:.1f}",
                )
            )
            page.close()
    return name, sheets


def test_nothing_passes_the_margin(package):
    for number, sheet in enumerate(package[1], 1):
        outside = [
            box
            for box in sheet.boxes
            if box[0] < LEFT - 1 or box[1] > RIGHT + 1 or box[2] > BOTTOM + 3
        ]
        assert not outside, f"sheet {number}"


def test_every_glyph_is_from_a_font_of_ours(package):
    ours = {"STIXGeneral", "STIXGeneral-Bold", "STIXGeneral-Italic", "STIXBrackets"}
    assert set().union(*(sheet.fonts for sheet in package[1])) == ours
    assert not any("(cid:" in sheet.text for sheet in package[1])


def test_every_sheet_has_its_title_block(package):
    for number, sheet in enumerate(package[1], 1):
        assert f"Sheet {number} of {len(package[1])}" in sheet.text
        assert "PRELIMINARY, NOT SEALED" in sheet.text


def test_the_front_is_three_sheets_and_no_sheet_is_half_empty_or_ends_on_a_heading(package):
    name, sheets = package
    assert "Contents" in sheets[0].text
    assert "Findings" in sheets[1].text
    assert "Load rating summary" in sheets[2].text
    assert "1 Sensitivity" in " ".join(sheets[3].text.split())
    body = next(n for n, sheet in enumerate(sheets) if re.search(r"(?m)^A\s+Inputs$", sheet.text))
    assert all(sheet.lowest > 400 for sheet in (*sheets[3 : body - 1], *sheets[body:-1]))
    assert not any(sheet.last_font.endswith(("Bold 10.5", "Bold 13.0")) for sheet in sheets)
    if name == "B-20-157":
        assert (body <= 25, len(sheets) <= 49) == (True, True)
        assert "The owner replaced both girders" in sheets[1].text
