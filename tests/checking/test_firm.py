import io

import pdfplumber
import pytest
from checking.commands import girdercalc
from keys import make_image
from PIL import Image
from support import INPUTS, needs_pango

from calc.report.firm import read_firm
from calc.report.images import read_image


@pytest.fixture
def report(tmp_path):
    (tmp_path / "firm/templates").mkdir(parents=True)

    def run(firm="", case="", kind="html"):
        (tmp_path / "firm/firm.toml").write_text(firm)
        text = (INPUTS / "oklahoma-M1.toml").read_text("utf-8")
        (tmp_path / "firm/a.toml").write_text(text + case, "utf-8")
        options = "--firm", "firm", "--out", "out", "--format", kind
        return girdercalc("report", "firm/a.toml", *options, cwd=tmp_path)

    return run


def test_a_firms_template_and_styles_replace_ours(report, tmp_path):
    (tmp_path / "firm/templates/cover.html").write_text("<p>{{ firm.name }}, {{ project.title }}")
    (tmp_path / "firm/templates/firm.css").write_text("h1 { color: teal }")
    assert report('name = "A & B"').returncode == 0
    page = (tmp_path / "out/a.html").read_text("utf-8")
    assert "<p>A &amp; B, A half-scale Type II end" in page
    assert "h1 { color: teal }" in page


@pytest.mark.slow
@pytest.mark.parametrize(
    ("style", "printed"), [("float: footnote", "1. Ours"), ("display: list-item", "• Ours")]
)
def test_a_firms_styles_may_use_markers_that_ours_leave_out(report, tmp_path, style, printed):
    needs_pango()
    (tmp_path / "firm/templates/body.html").write_text(f'<p>A<span style="{style}">Ours</span>')
    done = report(kind="pdf")
    assert done.returncode == 0, done.stderr
    with pdfplumber.open(tmp_path / "out/a.pdf") as pdf:
        assert printed in pdf.pages[0].extract_text()


@pytest.mark.parametrize(
    ("firm", "case", "words"),
    [
        ('paper = "A3"', "", "paper: must be letter, legal or A4"),
        ('nmae = "x"', "", "'nmae' is not a key"),
        ("name = ", "", "is not a TOML file"),
        ('logo = "none.png"', "", "none.png: there is no such image"),
        ('logo = "firm.toml"', "", "is not a whole JPEG"),
        ("", '[[photo]]\nfile = "../outside.png"\ncaption = "x"', "outside.png"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(report, tmp_path, firm, case, words):
    make_image(tmp_path / "outside.png")
    done = report(firm, case)
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr
    assert not (tmp_path / "out").exists()


def test_a_broken_template_is_named(report, tmp_path):
    (tmp_path / "firm/templates/cover.html").write_text("{{ project.brigde }}")
    done = report()
    assert (done.returncode, "brigde" in done.stderr) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_firms_file_is_read_however_it_was_saved(tmp_path, encoding):
    name = "Ingénierie\N{NO-BREAK SPACE}SPECIMEN"
    (tmp_path / "firm.toml").write_text(f'name = "{name}"\r\n', encoding)
    assert read_firm(tmp_path).name == name


@pytest.mark.parametrize(
    ("name", "mode", "colour", "grey"),
    [
        ("a.jpg", "CMYK", (0, 0, 0, 127), 128),
        ("a.png", "I;16", 32896, 128),
        ("a.png", "LA", (0, 0), 255),
        ("a.webp", "RGB", (128, 128, 128), 128),
    ],
)
def test_an_image_keeps_its_tone_and_comes_out_upright(tmp_path, name, mode, colour, grey):
    turned = Image.Exif()
    turned[0x0112] = 6  # held on its side
    Image.new(mode, (400, 200), colour).save(tmp_path / name, exif=turned)
    image = Image.open(io.BytesIO(read_image(tmp_path / name, 100)))
    assert (image.size, dict(image.getexif())) == ((50, 100), {})
    assert image.getpixel((25, 50)) == pytest.approx((grey,) * 3, abs=3)
