"""What is too large is refused within a cap on memory and time, and a fault in writing loses nothing."""

import errno
import os
import resource
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image
from support import INPUTS, girdercalc, needs_pango

from calc import files

CASE = (INPUTS / "example-72W.toml").read_text("utf-8")
TOO_MUCH = {
    "larger than 2 MB": CASE + "#" * 2_000_000,
    "nested too deeply": "a = " + "[" * 900_000,
    "over 20 parts": "a" + ".a" * 900_000 + " = 1",
    "has 5000 items, and the limit is 200": CASE.replace('["146 ft"]', str(["146 ft"] * 5000)),
    "has 9001 items, and the limit is 200": CASE
    + '[[location]]\nname = "a"\ngirder = 1\nat = "9 ft"\n' * 9000,
    "outside 1 to 60": CASE.replace("count = 4 ", "count = 1000000000 "),
    "more than 3,600": CASE.replace('"1:1-4"', '"1:1-999", ' * 100_000 + '"1:1"'),
    "3 to 2000 points": CASE.replace("[-5, -1],", "[-5, -1]," * 100_000),
    "and 49,900 more": "".join(f"k{n} = 1\n" for n in range(50_000)) + CASE,
    "not a TOML file": "a = " + "„" * 30_000,
}


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    return girdercalc(*arguments, preexec_fn=cap, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})


@pytest.mark.parametrize("words", TOO_MUCH)
def test_a_case_past_a_limit(tmp_path, words):
    (tmp_path / "x.toml").write_text(TOO_MUCH[words], "utf-8")
    done = capped("run", tmp_path / "x.toml")
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr[-300:]


@pytest.mark.slow
def test_an_image_a_workbook_and_a_file_past_their_limits(tmp_path):
    Image.new("1", (20_000, 20_000)).save(tmp_path / "p.png")
    (tmp_path / "x.toml").write_text(CASE + '[[photo]]\nfile = "p.png"\ncaption = ""\n', "utf-8")
    assert "million pixels" in capped("report", tmp_path / "x.toml", "--out", tmp_path).stderr
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        packed.writestr("sheet", bytes(201_000_000))
    assert (
        "unpacks to over"
        in capped(
            "batch", tmp_path / "t.xlsx", "--base", tmp_path / "x.toml", "--out", tmp_path
        ).stderr
    )
    os.mkfifo(tmp_path / "endless")
    assert "is not a plain file" in capped("verify", tmp_path / "endless").stderr


@pytest.fixture
def package(tmp_path):
    earlier = {tmp_path / f"a.{suffix}": b"earlier" for suffix in ("pdf", "html", "json")}
    files.replace_all(earlier)
    yield [*earlier, tmp_path / "a.xlsx"]
    assert {one: one.read_bytes() for one in tmp_path.iterdir()} == earlier


@pytest.mark.parametrize("fault", [PermissionError(errno.EACCES, "in use"), KeyboardInterrupt()])
@pytest.mark.parametrize("suffix", [".pdf", ".json", ".xlsx"])
def test_a_locked_file_or_ctrl_c_midway_leaves_the_earlier_package(
    package, monkeypatch, fault, suffix
):
    replace = Path.replace

    def faulty(draft, path):
        if (draft.suffix, path.suffix) == (".part", suffix):
            raise fault
        return replace(draft, path)

    monkeypatch.setattr(Path, "replace", faulty)
    with pytest.raises(type(fault)):
        files.replace_all(dict.fromkeys(package, b"later"))


def test_a_read_only_file_is_not_replaced(package, monkeypatch):
    monkeypatch.setattr(
        os, "access", lambda path, mode: path.suffix != ".json"
    )  # root may write anything
    with pytest.raises(PermissionError, match="read-only"):
        files.replace_all(dict.fromkeys(package, b"later"))


def test_a_full_disk_leaves_it_too(package, tmp_path_factory):
    (case := tmp_path_factory.mktemp("case") / "a.toml").write_text(CASE, "utf-8")
    full = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))  # noqa: E731
    done = girdercalc(
        "report", case, "--format", "json", "--out", package[0].parent, preexec_fn=full
    )
    assert (done.returncode, "cannot be written" in done.stderr) == (4, True)


def test_ctrl_c_during_a_report_says_nothing_alarming(package, tmp_path_factory):
    (case := tmp_path_factory.mktemp("case") / "a.toml").write_text(CASE, "utf-8")
    command = [sys.executable, "-m", "calc", "report", case, "--out", package[0].parent]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        run.stderr.readline()
        run.send_signal(signal.SIGINT)
        assert "Traceback" not in run.stderr.read()
    assert run.returncode


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "calc", "--help"]
    loaded = {
        line.split("|")[-1].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "typer" in loaded
    assert not loaded & {
        "numpy",
        "pint",
        "pydantic",
        "shapely",
        "matplotlib",
        "weasyprint",
        "jinja2",
        "starlette",
    }


def squares(path, letters):
    pen, font = TTGlyphPen(None), FontBuilder(1000)
    pen.moveTo((100, 0))
    for corner in ((100, 700), (800, 700), (800, 0)):
        pen.lineTo(corner)
    pen.closePath()
    names, square = [".notdef", *(f"u{ord(one):x}" for one in letters)], pen.glyph()
    font.setupGlyphOrder(names)
    font.setupCharacterMap(dict(zip(map(ord, letters), names[1:], strict=True)))
    font.setupGlyf(dict.fromkeys(names, square) | {"u20": TTGlyphPen(None).glyph()})
    font.setupHorizontalMetrics(dict.fromkeys(names, (900, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(path)


@pytest.mark.slow
def test_a_name_in_any_script_prints_or_the_message_names_a_font(tmp_path):
    import openpyxl
    import pdfplumber

    needs_pango()
    case, name = tmp_path / "a.toml", "Мост 橋 </style>"
    girdercalc("init", case, "--damage", "none")
    case.write_text(case.read_text("utf-8").replace("My bridge", name).replace("G2", "桁"), "utf-8")
    done = girdercalc("report", case, "--out", tmp_path, "--format", "pdf,html,xlsx")
    assert (done.returncode, "Noto Sans CJK" in done.stderr, "Warning:" in done.stderr) == (
        4,
        True,
        False,
    )
    assert "Мост 橋 &lt;/style&gt;" in (tmp_path / "a.html").read_text("utf-8")
    assert any(
        name in str(row[0]) for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["About"].values
    )
    squares(tmp_path / "f.ttf", "橋桁 ")
    (tmp_path / "firm.toml").write_text('fonts = ["f.ttf"]')
    assert (
        girdercalc(
            "report", case, "--out", tmp_path, "--format", "pdf", "--firm", tmp_path
        ).returncode
        == 0
    )
    with pdfplumber.open(tmp_path / "a.pdf") as pdf:
        assert (name in pdf.metadata["Title"], name in pdf.pages[0].extract_text()) == (True, True)
        assert "桁" in pdf.pages[1].extract_text()
