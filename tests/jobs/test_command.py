import json
import os

import pytest
from support import EXAMPLES, INPUTS, each_case, girdercalc
from typer.testing import CliRunner

import calc
from calc.cli import app
from calc.mechanics import flexure
from calc.report import pdf

EXAMPLE = INPUTS / "example-72W.toml"


@pytest.mark.parametrize("name", each_case(EXAMPLES, ["example-72W", "oklahoma-M1"]))
def test_each_example_runs_and_prints_only_its_results(name):
    done = girdercalc("run", INPUTS / f"{name}.toml", "--json")
    assert (done.returncode, done.stderr) == (0, "")
    results = json.loads(done.stdout)
    assert results["format"] == 1
    assert all(isinstance(check["ok"], bool) for check in results["checks"].values())
    assert {one["kind"] for one in results["values"].values()} == {
        "input",
        "equation",
        "solver",
        "finding",
    }


def test_the_python_interface():
    ledger = calc.analyze(calc.load_case(EXAMPLE))
    assert ledger["G3.damaged.Mn"].value.m_as("kN*m") == pytest.approx(12_514 * 1.35582, rel=1e-4)
    stored = calc.results(ledger)["values"]
    assert [
        stored[id]["unit"]
        for id in ("girder.I", "G3.damaged.Mn", "G3.transfer.N", "G3.damaged.RF_inventory")
    ] == ["in**4", "kip*ft", "kip", ""]


def test_the_summary_prints_in_any_locale_and_strict_reports_failed_checks():
    done = girdercalc(
        "run",
        EXAMPLE,
        "--strict",
        "--detail",
        "full",
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert done.returncode == 1
    assert "12,514" in done.stdout
    assert "G3.damaged.tension_service3" in done.stderr


def test_bad_input_exits_2_and_leaves_earlier_output(tmp_path):
    (tmp_path / "x.json").write_text("earlier")
    (tmp_path / "x.toml").write_text(
        EXAMPLE.read_text().replace('"8 ksi"', '"8 ft"').replace("girder = 3", "girder = 9")
    )
    done = girdercalc("report", tmp_path / "x.toml", "--out", tmp_path)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 2)
    assert (tmp_path / "x.json").read_text() == "earlier"


@pytest.mark.parametrize(
    "arguments", [["run", "none.toml"], ["report", str(EXAMPLE), "--format", "doc"]]
)
def test_bad_arguments_exit_2(arguments):
    assert CliRunner().invoke(app, arguments).exit_code == 2


def test_a_solver_that_fails_exits_3(monkeypatch):
    monkeypatch.setattr(flexure, "root", lambda function, low, high, what: low)
    done = CliRunner().invoke(app, ["run", str(EXAMPLE)])
    assert done.exit_code == 3
    assert "do not balance" in done.stderr


def test_without_pango_or_a_browser_the_rest_is_written_and_the_message_says_what_to_install(
    tmp_path,
):
    (tmp_path / "weasyprint.py").write_text(
        "print('noise')\nraise OSError('cannot load library libpango')"
    )
    done = girdercalc(
        "report",
        EXAMPLE,
        "--out",
        tmp_path / "out",
        env={**os.environ, "PYTHONPATH": str(tmp_path), "PATH": str(tmp_path)},
    )
    assert done.returncode == 4
    assert "Install Microsoft Edge or Google Chrome" in done.stderr
    assert pdf.install_command() in done.stderr
    assert "noise" not in done.stdout
    assert sorted(one.suffix for one in (tmp_path / "out").iterdir()) == [".html", ".json"]


def test_a_folder_that_cannot_be_written_gets_a_message(tmp_path):
    (tmp_path / "file").touch()
    done = CliRunner().invoke(
        app, ["report", str(EXAMPLE), "--format", "json", "--out", str(tmp_path / "file")]
    )
    assert done.exit_code == 4
    assert "cannot be written" in done.stderr
