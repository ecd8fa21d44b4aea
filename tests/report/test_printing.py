"""A short package, laid out whole, in parts, and by a browser."""

import copy
import io
import multiprocessing
import os
import platform
import subprocess
import sys
import tempfile
import time
import types
from concurrent.futures import ThreadPoolExecutor

import pdfplumber
import pytest
from checking.commands import girdercalc
from keys import PASSPHRASE, make_image, make_key
from pyhanko.pdf_utils.reader import PdfFileReader
from support import INPUTS, needs_pango, program

import calc
from calc.files import AssetError
from calc.report import pdf
from calc.report.edition import Edition
from calc.report.firm import Firm
from calc.report.html import Pages
from calc.report.images import data_url, read_image
from calc.report.printing import headless, installed, weasy, workers
from calc.report.printing.copying import pages_of
from calc.report.printing.parts import NEW_PART, cut
from calc.report.printing.sheets import NoPdf
from calc.report.sealing.envelope import enclosed

pytestmark = pytest.mark.xdist_group("printing")
BODY = """{% include "title-block.html" %}
<nav><h1>Contents</h1>
<p><a href="#flexure">Flexure</a></p>
<p><a href="#Träger.1">Shear</a></p>
<p><a href="#inputs">Inputs</a></p>
</nav>
<p style="break-after: page">Foreword</p>
<!-- new part -->
<h1 id="flexure">Flexure</h1>
<ul><li>Listed</li></ul>
<h2 id="Träger.1" style="break-before: page">Shear &amp; torsion</h2>
<h3 class="rev">Stirrups</h3>
<p style="break-after: page"><a href="#inputs">Onward</a> <a href="#nowhere">Lost</a></p>
<!-- new part -->
<h1 id="inputs">Inputs</h1>
<p style="margin-top: 3in" id="unlinked"><a href="#flexure">Back</a></p>
"""
ENGINES = ["whole", "parts", "browser"]


@pytest.fixture(autouse=True)
def no_choice_of_engine(monkeypatch):
    for name in (pdf.ENGINE, installed.BROWSER):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    templates = tmp_path_factory.mktemp("templates")
    (templates / "body.html").write_text(BODY, "utf-8")
    return Pages(
        calc.analyze(calc.load_case(INPUTS / "oklahoma-M1.toml")),
        Edition(firm=Firm(templates=templates)),
    )


def changed(pages, old, new):
    other, page = copy.copy(pages), pages.for_print()
    assert old in page
    other.for_print = lambda seal=None: page.replace(old, new)
    return other


def chromium():
    return program("chromium", "chromium-browser", "google-chrome")


def made_by(engine, pages, progress=None):
    with pytest.MonkeyPatch.context() as patch:
        if engine == "browser":
            patch.setenv(installed.BROWSER, chromium())
        else:
            needs_pango()
        patch.setenv(pdf.ENGINE, "browser" if engine == "browser" else "weasyprint")
        patch.setattr(workers, "processes", lambda: 1)
        if engine == "whole":
            pages = changed(pages, NEW_PART, "")
        return pdf.package_pdf(pages, progress=progress)


@pytest.fixture(scope="module")
def made(pages):
    found = {}

    def by(engine):
        if engine not in found:
            found[engine] = made_by(engine, pages)
        return found[engine]

    return by


def texts(raw):
    with pdfplumber.open(io.BytesIO(raw)) as document:
        return [sheet.extract_text() for sheet in document.pages]


def words(raw):
    """Where each word is, by its sheet and its text. The leaders' dots are left out."""
    with pdfplumber.open(io.BytesIO(raw)) as document:
        return {
            (sheet.page_number, word["text"]): word
            for sheet in document.pages
            for word in sheet.filter(lambda mark: mark.get("text") != ".").extract_words(
                x_tolerance=1
            )
        }


def structure(raw):
    """The catalog, the pages, and a function for the sheet and the depth of a destination."""
    root = PdfFileReader(io.BytesIO(raw)).root
    sheets = list(pages_of(root["/Pages"]))
    numbers = [sheet.container_ref.idnum for sheet in sheets]
    return root, sheets, lambda to: (numbers.index(to.raw_get(0).idnum) + 1, 792 - float(to[3]))


@pytest.mark.parametrize("engine", ENGINES)
def test_every_sheet_has_its_title_block_and_the_contents_give_the_sheets(made, engine):
    sheets = texts(made(engine))
    assert len(sheets) == 4
    for number, sheet in enumerate(sheets, 1):
        assert sheet.count("Sheet ") == sheet.count(f"Sheet {number} of 4") == 1
        assert sheet.count("PRELIMINARY, NOT SEALED") == 1
    lines = [line.replace(".", " ").split() for line in sheets[0].splitlines()]
    assert lines[-4:-1] == [["Flexure", "2"], ["Shear", "3"], ["Inputs", "4"]]


@pytest.mark.parametrize(("engine", "points"), [("parts", 0.3), ("browser", 4)])
def test_the_words_stand_where_they_do_when_the_page_is_laid_out_whole(made, engine, points):
    """A browser rounds each rule and line to a pixel, 0.75 point, and those add up down a sheet."""
    ours, whole = words(made(engine)), words(made("whole"))
    del whole[2, "•"]  # a browser draws its bullets
    for key, word in whole.items():
        place = ours[key]["x1"], ours[key]["bottom"]
        assert place == pytest.approx((word["x1"], word["bottom"]), abs=points), key


@pytest.mark.parametrize("engine", ENGINES)
def test_links_lead_across_the_parts(made, engine):
    root, sheets, place = structure(made(engine))
    tree = root["/Names"]["/Dests"]["/Names"]
    places = {str(tree[index]): place(tree[index + 1]) for index in range(0, len(tree), 2)}
    links = [[link.get_object() for link in sheet.get("/Annots", ())] for sheet in sheets]
    assert [{places[link["/Dest"]][0] for link in sheet} for sheet in links] == [
        {2, 3, 4},
        set(),
        {4},
        {2},
    ]
    back = words(made(engine))[4, "Back"]
    left, bottom, right, top = map(float, links[3][0]["/Rect"])
    assert (left, right) == pytest.approx((back["x0"], back["x1"]), abs=1)
    assert 792 - top < (back["top"] + back["bottom"]) / 2 < 792 - bottom
    assert places["unlinked"] == pytest.approx((4, 792 - top), abs=3)


@pytest.mark.parametrize("engine", ENGINES)
def test_bookmarks_follow_the_headings(made, engine):
    root, _, place = structure(made(engine))

    def below(parent):
        found, entry = [], parent.get("/First")
        while entry is not None:
            entry = entry.get_object()
            found.append((entry["/Title"], place(entry["/Dest"])[0], *below(entry)))
            entry = entry.get("/Next")
        return found

    assert below(root["/Outlines"]) == [
        ("Contents", 1),
        ("Flexure", 2, ("Shear & torsion", 3)),
        ("Inputs", 4),
    ]
    assert root["/Outlines"]["/Count"] == 4


@pytest.mark.parametrize("engine", ENGINES)
def test_the_case_is_attached_and_only_weasyprint_claims_pdf_a(made, engine):
    assert enclosed(made(engine), "").case == (INPUTS / "oklahoma-M1.toml").read_bytes()
    root, _, _ = structure(made(engine))
    claims = "/Metadata" in root and b"pdfaid" in root["/Metadata"].data
    assert claims == ("/OutputIntents" in root) == (engine != "browser")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_revision_bar_shows_in_the_margin(made, engine):
    with pdfplumber.open(io.BytesIO(made(engine))) as document:
        darkest = [
            sheet.to_image(resolution=72)
            .original.crop((0, 0, 58, 792))
            .convert("L")
            .getextrema()[0]
            for sheet in document.pages[1:3]
        ]
    assert darkest == [255, 0]


@pytest.mark.slow
def test_a_browser_keeps_an_exponent_on_the_sheet_of_its_line(pages):
    lines = "".join(
        f"<p class=line>in<sup style='vertical-align: 0.8em'>{n}</sup></p>" for n in range(150)
    )
    raw = made_by("browser", changed(pages, "<ul>", f"{lines}<ul>"))
    with pdfplumber.open(io.BytesIO(raw)) as document:
        raised = [
            "".join(
                mark["text"] for mark in sheet.chars if mark["size"] < 7 and mark["text"].isdigit()
            )
            for sheet in document.pages
        ]
    assert "".join(raised) == "".join(map(str, range(150)))


def test_a_firms_title_block_may_put_the_sheets_number_anywhere(pages):
    own = changed(pages, '<td class="sheet"></td>', '<td>No. <b class="sheet"></b></td>')
    for number, sheet in enumerate(texts(made_by("parts", own)), 1):
        assert sheet.count("Sheet ") == sheet.count(f"No. Sheet {number} of 4") == 1


def test_no_image_asks_to_be_smoothed_which_pdf_a_forbids(pages, tmp_path):
    make_image(tmp_path / "a.png")
    image = f'<img src="{data_url(read_image(tmp_path / "a.png", 50))}">'
    with pdfplumber.open(io.BytesIO(made_by("whole", changed(pages, "Back", image)))) as document:
        (found,) = document.images
        assert "Interpolate" not in found["stream"].attrs


def test_no_two_cuts_of_a_font_share_a_name(made, tmp_path):
    (tmp_path / "a.pdf").write_bytes(made("parts"))
    listing = subprocess.check_output([program("pdffonts"), tmp_path / "a.pdf"], text=True)
    names = [line.split()[0] for line in listing.splitlines()[2:]]
    assert len(set(names)) == len(names) >= 8


def test_progress_is_told_and_other_work_is_done_once(pages, monkeypatch):
    needs_pango()
    monkeypatch.setattr(workers, "processes", lambda: 1)
    told = []
    pdf.package_pdf(pages, progress=told.append, meanwhile=lambda: told.append("other work"))
    assert told == [
        "other work",
        *(f"Laying out the PDF: {done} of 4 parts done" for done in range(4)),
        "Numbering the 4 sheets",
    ]


def test_a_worker_gives_the_same_bytes(pages, made, monkeypatch):
    """This process holds back until the worker has answered, so that it surely takes a part."""
    alone, answers, load = made("parts"), [], workers.pickle.load
    monkeypatch.setattr(workers, "processes", lambda: 2)
    monkeypatch.setattr(
        workers.pickle, "load", lambda pipe: answers.append(load(pipe)) or answers[-1]
    )

    def wait():
        deadline = time.monotonic() + 120
        while not answers and time.monotonic() < deadline:
            time.sleep(0.05)

    assert pdf.package_pdf(pages, meanwhile=wait) == alone
    assert answers


def script(path, lines):
    path.write_text(f"#!/bin/sh\n{lines}\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize("lines", [None, "printf ready; head -c 1 >/dev/null"])
def test_a_worker_that_cannot_start_or_dies_leaves_its_part_to_us(lines, monkeypatch, tmp_path):
    python = script(tmp_path / "python", lines) if lines else tmp_path / "missing"
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setattr(workers, "processes", lambda: 2)
    monkeypatch.setattr(workers, "lay_out", str.upper)
    found = workers.lay_out_all(["a", "<b", "c"], lambda _: None, lambda: time.sleep(0.3))
    assert found == ["A", "<B", "C"]


def test_the_worker_of_a_batch_or_a_cluster_keeps_to_one_process(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    assert workers.processes() == 2
    with ThreadPoolExecutor() as pool:
        assert pool.submit(workers.processes).result() == 1
    monkeypatch.setattr(multiprocessing, "parent_process", object)
    assert workers.processes() == 1


def test_a_firms_styles_may_carry_things_from_sheet_to_sheet(pages, tmp_path):
    styles = (
        "h1 { string-set: part content() } @page { @bottom-left { content: 'In ' string(part) } }"
    )
    (tmp_path / "firm.css").write_text(styles)
    styled = changed(pages, "</head>", f"<style>{styles}</style></head>")
    styled.edition = Edition(firm=Firm(templates=tmp_path))
    assert texts(made_by("parts", styled))[2].endswith("In Flexure")


@pytest.mark.slow
def test_a_browser_prints_a_firms_footer_once(pages):
    styles = "@page { @bottom-left { content: 'Footer ' counter(page) } }"
    sheets = texts(made_by("browser", changed(pages, "</head>", f"<style>{styles}</style></head>")))
    assert [(sheet.count("Footer"), sheet[-1]) for sheet in sheets] == [(1, n) for n in "1234"]


@pytest.mark.parametrize("page", ["<p>Bare", "<body class=a><p>Bare</body></html>\n"])
def test_a_page_with_no_marker_or_title_block_is_one_part(page):
    assert cut(page)[1:] == ("", ["<p>Bare"])


@pytest.mark.parametrize("engine", ["parts", "browser"])
def test_a_template_may_not_ask_for_a_file(pages, engine, tmp_path):
    make_image(tmp_path / "a.png")
    asking = changed(pages, "Back", f'<img src="{(tmp_path / "a.png").as_uri()}">')
    with pytest.raises(AssetError, match="outside the package"):
        made_by(engine, asking)


@pytest.mark.parametrize("gone", ["the hook", "the stylesheet"])
def test_the_sheets_are_the_same_without_weasyprints_private_parts(gone, monkeypatch, tmp_path):
    needs_pango()
    import weasyprint

    page = "<h1>Title</h1><ul><li>Listed</ul>"
    lean, used = weasy.lay_out(page), []
    if gone == "the hook":  # as if it were renamed: only WeasyPrint's own layout still finds it
        hook, render = weasyprint.HTML._ua_stylesheets, weasyprint.HTML.render
        monkeypatch.delattr(weasyprint.HTML, "_ua_stylesheets")

        def renamed(html, **options):
            used.append("_ua_stylesheets" in vars(html))
            html._ua_stylesheets = types.MethodType(hook, html)
            return render(html, **options)

        monkeypatch.setattr(weasyprint.HTML, "render", renamed)
    else:
        weasy._lean_defaults.cache_clear()
        missing = types.SimpleNamespace(files=lambda _: used.append(False) or tmp_path)
        monkeypatch.setattr(weasy, "resources", missing)
    assert weasy.lay_out(page) == lean
    assert used == [False]


@pytest.mark.slow
def test_without_pango_a_browsers_package_is_verified_and_sealed(monkeypatch, tmp_path):
    monkeypatch.setenv(installed.BROWSER, chromium())
    monkeypatch.setattr(weasy, "pango_loads", lambda: False)
    (tmp_path / "firm/templates").mkdir(parents=True)
    (tmp_path / "firm/templates/body.html").write_text(BODY, "utf-8")
    (tmp_path / "firm/firm.toml").write_text('name = "SPECIMEN Engineering"\npaper = "A4"')
    make_image(tmp_path / "seal.png")
    make_key(tmp_path, "engineer")

    def run(*arguments):
        done = girdercalc(*arguments, cwd=tmp_path, env={"GIRDERCALC_PASSPHRASE": PASSPHRASE})
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("report", INPUTS / "oklahoma-M1.toml", "--firm", "firm", "--format", "pdf", "--out", ".")
    options = "--name SPECIMEN --license 0 --state Wisconsin --image seal.png --key engineer.p12"
    run("seal", "oklahoma-M1.pdf", *options.split(), "--firm", "firm", "--accept-assumed")
    assert "Engineer of record" in run("verify", "oklahoma-M1-sealed.pdf")
    sheets = texts((tmp_path / "oklahoma-M1-sealed.pdf").read_bytes())
    assert ["Sealed on sheet 1" in sheet for sheet in sheets] == [True] * 4


@pytest.mark.slow
def test_a_browser_gives_the_same_bytes_and_leaves_nothing(pages, made, monkeypatch):
    before = made("browser")
    with tempfile.TemporaryDirectory() as folder:  # pytest's are too long to hold a socket
        for name in ("HOME", "TMPDIR"):
            monkeypatch.setenv(name, folder)
        monkeypatch.setattr(tempfile, "tempdir", folder)
        assert made_by("browser", pages) == before
        assert not os.listdir(folder)  # noqa: PTH208


def test_a_browser_that_hangs_is_ended_with_what_it_started(monkeypatch, tmp_path):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setattr(headless, "TIME_LIMIT", 0.3)
    browser = script(tmp_path / "edge", f"(sleep 1; touch {tmp_path}/outlived) & wait")
    with pytest.raises(headless.BrowserFailed, match=r"did not finish in 0\.3 seconds"):
        headless.print_to_pdf(browser, "<p>A")
    time.sleep(1.2)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["edge", "temporary"]


def test_each_browser_is_tried_and_each_failure_is_told(pages, monkeypatch, tmp_path):
    script(tmp_path / "google-chrome", "exit 3")
    script(
        tmp_path / "chromium",
        "for word; do case $word in --print*) echo %%EOF >${word#*=};; esac; done",
    )
    monkeypatch.setattr(platform, "system", lambda: "Linux")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv(pdf.ENGINE, "browser")
    with pytest.raises(NoPdf, match=r"chrome printed nothing.*3; .*chromium printed something"):
        pdf.package_pdf(pages)


@pytest.mark.parametrize(
    ("variable", "value", "told"),
    [
        (pdf.ENGINE, "edge", "Use weasyprint or browser"),
        (pdf.ENGINE, "weasyprint", "Pango library does not load"),
        (installed.BROWSER, "no-such-browser", "no-such-browser, which is not a program"),
    ],
)
def test_a_choice_that_cannot_be_met_is_named(pages, monkeypatch, variable, value, told):
    monkeypatch.setattr(weasy, "pango_loads", lambda: False)
    monkeypatch.setenv(variable, value)
    with pytest.raises(NoPdf, match=told):
        pdf.package_pdf(pages)


def test_on_windows_edge_comes_first_and_the_registry_is_asked(monkeypatch, tmp_path):
    found = [
        tmp_path / "x86/Microsoft/Edge/Application/msedge.exe",
        tmp_path / "local/Google/Chrome/Application/chrome.exe",
        tmp_path / "elsewhere/chrome.exe",
    ]
    for path in found:
        path.parent.mkdir(parents=True)
        script(path, "")

    def query(hive, key):
        if hive == "user" and key.endswith(r"\App Paths\chrome.exe"):
            return f'"{found[2]}"'
        raise FileNotFoundError

    registry = types.SimpleNamespace(
        HKEY_CURRENT_USER="user", HKEY_LOCAL_MACHINE="machine", QueryValue=query
    )
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "local"))
    assert installed.browsers() == found


def test_on_macos_a_users_own_applications_are_searched(monkeypatch, tmp_path):
    edge = tmp_path / "Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"
    edge.parent.mkdir(parents=True)
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    monkeypatch.setenv("HOME", str(tmp_path))
    assert script(edge, "") in installed.browsers()
