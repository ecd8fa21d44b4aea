import csv
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
import xlsxwriter
from keys import make_image
from support import INPUTS, example, girdercalc, number

from calc.batch import jobs
from calc.files import AssetError

BASE = INPUTS / "example-72W.toml"


def summary(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def folder_of(path, count):
    path.mkdir()
    for n in range(count):
        (path / f"{n:02}.toml").write_text(
            BASE.read_text("utf-8").replace("146 ft", f"{120 + n} ft"), "utf-8"
        )
    return path


def started(*arguments):
    return subprocess.Popen(
        [sys.executable, "-m", "calc", "batch", *map(str, arguments)],
        stderr=subprocess.PIPE,
        text=True,
    )


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def done(out):
    return sorted(out.glob(".done/[!.]*.json"))


def test_a_folder_with_a_bad_case_and_its_index(tmp_path, new_page):
    cases, out = tmp_path / "pont à l'été", tmp_path / "out"
    cases.mkdir()
    for name in ("B-20-157", "emergency", "example-72W-top"):
        shutil.copy(INPUTS / f"{name}.toml", cases)
    (cases / "bad.TOML").write_text(
        BASE.read_text("utf-8").replace('"8 ksi"', '"8000 ksi"'), "utf-8"
    )
    (cases / "=1+1.toml").write_text(
        BASE.read_text("utf-8").replace("Example 72W", "<b>é"), "utf-8"
    )
    ran = girdercalc("batch", cases, "--out", out)
    assert (ran.returncode, "bad.TOML: girder.fc" in ran.stderr) == (2, True)
    rows = {(one["case"], one["location"]): one for one in summary(out)}
    assert [one["status"] for one in rows.values()] == [
        "checks fail",
        "checks fail",
        "checks fail",
        "error",
        "post",
        "ok",
    ]
    assert "Did you mean" in rows["bad.TOML", ""]["error"]
    assert ("'=1+1.toml", "G3") in rows
    struck, ledger = rows["emergency.toml", "G1"], example("emergency")
    assert float(struck["RF_legal"]) == pytest.approx(
        number(ledger, "G1.rating.damaged.RF_legal"), rel=1e-5
    )
    posting = number(ledger, f"G1.rating.damaged.{struck['posting_vehicle']}.posting")
    assert (2 * float(struck["posting_tons"]), struck["category"]) == (
        pytest.approx(posting, rel=1e-5),
        "severe",
    )
    assert girdercalc("verify", out / "cases" / "emergency.json").returncode == 0

    page = new_page()
    page.goto((out / "index.html").as_uri())
    first = page.locator("tbody b").first
    assert (first.inner_text(), page.locator("small b").count()) == ("emergency.toml", 0)
    for _ in range(2):
        page.get_by_text("Inventory", exact=True).click()
    assert first.inner_text() == "B-20-157.toml"
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/index.png")


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
@pytest.mark.slow
def test_a_stopped_run_resumes_and_only_what_changed_runs_again(tmp_path, stop):
    cases, out = folder_of(tmp_path / "cases", 10), tmp_path / "out"
    with started(cases, "--out", out, "--jobs", 1) as run:
        wait_for(lambda: len(done(out)) >= 2)
        run.send_signal(stop)
        assert (
            "Traceback" not in run.communicate(timeout=60)[1]
        )  # which also waits for its workers to end
    kept = len(done(out))
    assert 2 <= kept < 10
    assert stop == signal.SIGKILL or summary(out)[-1]["status"] == "not run"
    assert f"Already done: {kept}." in girdercalc("batch", cases, "--out", out).stderr
    before = summary(out)
    (cases / "03.toml").write_text("format = 1", "utf-8")
    (cases / "04.toml").touch()
    (out / "cases" / "05.json").unlink()
    assert "Already done: 8." in girdercalc("batch", cases, "--out", out).stderr
    assert [one == other for one, other in zip(before, summary(out), strict=True)] == [
        n != 3 for n in range(10)
    ]
    assert not (out / "cases" / "03.json").exists()


def test_a_new_version_runs_again(monkeypatch):
    job = jobs.in_folder(INPUTS)[0].read()
    key = job.key
    monkeypatch.setattr(jobs, "VERSION", "99")
    assert job.key != key


@pytest.mark.slow
def test_a_worker_that_dies_costs_no_case(tmp_path):
    cases, out = folder_of(tmp_path / "cases", 6), tmp_path / "out"
    with started(cases, "--out", out, "--jobs", 1) as run:
        wait_for(lambda: done(out))
        children = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()
        (worker,) = (
            one for one in children if b"spawn_main" in Path(f"/proc/{one}/cmdline").read_bytes()
        )
        os.kill(int(worker), signal.SIGKILL)
        run.communicate()
    assert (run.returncode, len(summary(out))) == (0, 6)


@pytest.mark.slow
def test_packages_are_made_on_request_with_their_photographs(tmp_path):
    cases, out = tmp_path / "cases", tmp_path / "out"
    girdercalc("init", cases / "a.toml", "--damage", "none")
    with (cases / "a.toml").open("a") as file:
        file.write('[[photo]]\nfile = "p.png"\ncaption = "SPECIMEN"\n')
    assert girdercalc("batch", cases, "--out", out).returncode == 0
    assert (
        "p.png: there is no such image"
        in girdercalc("batch", cases, "--out", out, "--packages", "html").stderr
    )
    make_image(cases / "p.png")
    assert girdercalc("batch", cases, "--out", out, "--packages", "html").returncode == 0
    assert "data:image/jpeg" in (out / "cases" / "a.html").read_text("utf-8")


HEADER = [
    "Case",
    "bridge.spans (ft)",
    "Girder.FC",
    "location.damage.severed",
    "location.G3.repair",
    "rating.condition_factor",
    "# remark",
]
ROWS = [
    ["A", 140.5, "7.5 ksi", "1:1-2; 2:1,3", "none", 0.95, "x"],
    [],
    ["../B", "", "", "", "", "", ""],
]


def table(path, kind):
    if kind == "xlsx":
        with xlsxwriter.Workbook(path) as book:
            book.add_worksheet("Notes").write(0, 0, "Read me")
            sheet = book.add_worksheet()
            for n, row in enumerate([["Our inventory"], [], HEADER, *ROWS]):
                sheet.write_row(n, 0, row)
        return path
    decimal = "," if kind == ";" else "."
    with path.open(
        "w", newline="", encoding={",": "utf-8", ";": "cp1252", "\t": "utf-16"}[kind]
    ) as file:
        cells = (
            [f"{one}".replace(".", decimal) if f"{one}"[:1].isdigit() else one for one in row]
            for row in ROWS
        )
        csv.writer(file, delimiter=kind).writerows([["Inventaire, été"], [], HEADER, *cells])
    return path


@pytest.mark.parametrize("kind", [",", ";", "\t", "xlsx"])
def test_a_table_reads_however_it_was_saved(tmp_path, kind):
    first, second = (one.read() for one in jobs.in_table(table(tmp_path / "t", kind), BASE))
    assert [value for _, value in first.row.changes] == [
        ["140.5 ft"],
        "7.5 ksi",
        ["1:1-2", "2:1,3"],
        None,
        0.95,
    ]
    assert (first.error, second.row.changes) == ("", [])


@pytest.mark.parametrize(
    ("value", "shown_as"), [(0.005, "0.0%"), (0.5, '0.0" %"'), (0.5, "0.0\\%")]
)
def test_a_percentage_is_read_as_the_workbook_shows_it(tmp_path, value, shown_as):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["case", "location.damage.weakened.1.area_loss"])
        sheet.write_row(1, 0, ["A", value], book.add_format({"num_format": shown_as}))
    (listed,) = jobs.in_table(tmp_path / "t.xlsx", BASE)
    assert [value for _, value in listed.read().row.changes] == ["0.5 %"]


def test_each_row_is_a_case_and_no_name_leaves_the_folder(tmp_path):
    with table(tmp_path / "t.csv", ",").open("a") as file:
        file.write("C,146,8\nA,146\n,146\nTotal,432\n")
    assert (
        girdercalc(
            "batch", tmp_path / "t.csv", "--base", BASE, "--out", tmp_path / "out"
        ).returncode
        == 2
    )
    rows = summary(tmp_path / "out")
    assert [(one["case"], one["status"] == "error") for one in rows] == [
        ("A", False),
        ("../B", False),
        ("C", True),
        ("A", True),
        ("row 9", True),
    ]
    assert 'girder.fc: "8" has no unit' in rows[2]["error"]
    assert float(rows[1]["RF_legal"]) == pytest.approx(
        number(example(), "G3.rating.damaged.RF_legal"), rel=1e-5
    )
    assert {one.parent.name for one in tmp_path.rglob("*.json")} == {"cases", ".done"}
    values = json.loads((tmp_path / "out/cases/A.json").read_text("utf-8"))["values"]
    assert (values["girder.fc"]["value"], "G3.repaired.Mn" in values) == (7.5, False)
    assert girdercalc("verify", tmp_path / "out/cases/A.json").returncode == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,girder.fc\nA,8 ksi", 'header with a column "case"'),
        ("case,girder.fcc\nA,8 ksi", 'Did you mean "fc'),
        ("case,girder.fc (ft)\nA,8", "is not a unit like ksi"),
        ("case,girder.fc,GIRDER.fc\nA,1,2", "sets the same key as"),
        ("case,strands.rows.count\nA,1", "needs an item's number"),
        ("case,girder.fc (ksi)\nA,7,5", "row 2 has more cells than the header"),
        ("case,girder.fc", "has no rows"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(tmp_path, text, words):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(AssetError, match=words):
        jobs.in_table(tmp_path / "t.csv", BASE)


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_summary_though_a_worker_is_killed(tmp_path):
    cases, local, remote = (
        folder_of(tmp_path / "cases", 14),
        tmp_path / "local",
        tmp_path / "remote",
    )
    (cases / "bad.toml").write_text("format = 1")
    girdercalc("batch", cases, "--out", local)
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"tcp://127.0.0.1:{free.getsockname()[1]}"
    with ExitStack() as stack:

        def dask(*arguments):
            own = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            (home := tmp_path / str(time.monotonic_ns())).mkdir()
            process = stack.enter_context(
                subprocess.Popen(
                    [sys.executable, "-m", "dask", *arguments, *own],
                    cwd=home,
                    stderr=subprocess.DEVNULL,
                )
            )
            stack.callback(process.kill)
            return process

        dask("scheduler", "--port", address.rpartition(":")[2])
        workers = [dask("worker", address, "--no-nanny", "--nthreads", "1") for _ in range(2)]
        with started(cases, "--out", remote, "--scheduler", address) as run:
            wait_for(lambda: len(done(remote)) >= 3 or run.poll() is not None)
            workers[0].kill()
            assert len(done(remote)) < 15
            run.communicate(timeout=200)
    assert run.returncode == 2
    assert (remote / "summary.csv").read_bytes() == (local / "summary.csv").read_bytes()
    assert (remote / "cases/07.json").read_bytes() == (local / "cases/07.json").read_bytes()


def test_a_batch_can_turn_the_solid_model_off_and_then_says_so(tmp_path):
    (cases := tmp_path / "cases").mkdir()
    shutil.copy(INPUTS / "box-beam.toml", cases)
    found = []
    for flags in ([], ["--no-solid"]):
        assert (
            girdercalc("batch", cases, "--out", tmp_path / "out", "--jobs", 1, *flags).returncode
            == 0
        )
        found += summary(tmp_path / "out")
    assert [line["solid_model"] for line in found] == ["used", "off"]
    stored = tmp_path / "out/cases/box-beam.json"
    assert "The solid model is turned off" in " ".join(json.loads(stored.read_bytes())["warnings"])
    assert girdercalc("verify", stored).returncode == 0
