import os
import re
import runpy
import shlex
import shutil
from typing import get_args

import pytest
from keys import PASSPHRASE, make_image, make_key
from support import INPUTS, ROOT, girdercalc, needs_pango
from typer.main import get_command

from calc.batch.summary import COLUMNS
from calc.case.fields import CaseTable
from calc.case.model import Case
from calc.cli import app
from calc.studies.rating.limit_states import LIMIT_STATES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def keys_of(kind):
    if isinstance(kind, type) and issubclass(kind, CaseTable):
        for name, field in kind.model_fields.items():
            yield name
            yield from keys_of(field.annotation)
    for inner in get_args(kind):
        yield from keys_of(inner)


def test_every_key_is_in_the_manual():
    page = (ROOT / "docs" / "case-file.md").read_text("utf-8")
    assert not {key for key in keys_of(Case) if not re.search(rf"[`\[. ]{key}(`|\]| =)", page)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_lead_somewhere(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = page.read_text("utf-8")
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(code, {})
    assert all((page.parent / link).exists() for link in re.findall(r"\]\(([^):#]+)[)#]", text))


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_headings_lead_somewhere(page):
    links = re.findall(r"\]\(([^):#]*)#([^)]+)\)", page.read_text("utf-8"))
    assert not [
        f"{file}#{anchor}"
        for file, anchor in links
        if anchor not in anchors_of(page.parent / file if file else page)
    ]


def test_every_column_of_the_summary_is_in_the_manual():
    page = (ROOT / "docs" / "inventory.md").read_text("utf-8")
    assert not [column for column in COLUMNS if f"`{column}`" not in page]


def test_every_stored_name_of_a_limit_state_is_in_the_manual():
    """Fatigue has a factor of its own, and never governs a load."""
    page = (ROOT / "docs" / "interface.md").read_text("utf-8")
    stored = {limit.stored for limit in LIMIT_STATES} - {"fatigue"}
    assert not [words for words in stored if f"`{words}`" not in page]


@pytest.mark.parametrize("name", ["tutorial", "inventory", "checking"])
@pytest.mark.slow
def test_the_commands_of_a_page_run_in_their_order(name, tmp_path):
    """The sketch page runs until it is stopped, and has tests of its own."""
    needs_pango()
    text = (ROOT / "docs" / f"{name}.md").read_text("utf-8")
    shutil.copytree(INPUTS, tmp_path / "inputs")
    make_key(tmp_path, "engineer")
    make_image(tmp_path / "seal.png")
    (tmp_path / "inventory.csv").write_text("".join(re.findall(r"(?s)```csv\n(.*?)```", text)))
    lines = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).replace("\\\n", "").splitlines()
    assert lines
    for program, command, *rest in map(shlex.split, lines):
        assert program == "girdercalc"
        if command != "sketch":
            done = girdercalc(
                command, *rest, cwd=tmp_path, env=os.environ | {"GIRDERCALC_PASSPHRASE": PASSPHRASE}
            )
            assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_script_draws_the_figures_that_the_methods_show(tmp_path):
    runpy.run_path(str(ROOT / "docs/figures/draw.py"))["main"](tmp_path)
    shown = re.findall(r"\(figures/(.+?)\)", (ROOT / "docs/methods.md").read_text("utf-8"))
    assert sorted(shown) == sorted(figure.name for figure in tmp_path.iterdir()) != []


@pytest.mark.parametrize("flag", ["--license", "--licence"])
def test_seal_takes_the_license_in_either_spelling(flag):
    words = f"a.pdf --name SPECIMEN {flag} 00000 --state Wisconsin --image a.png --key a.p12"
    assert (
        "00000"
        in get_command(app).commands["seal"].make_context("seal", words.split()).params.values()
    )


def test_every_command_and_flag_is_in_the_manual():
    page = (ROOT / "docs" / "interface.md").read_text("utf-8")
    for name, command in get_command(app).commands.items():
        flags = (one.secondary_opts or one.opts for one in command.params)
        assert f"girdercalc {name}" in page
        assert all(flag in page for flag, *_ in flags if flag.startswith("--")), name
