"""The sketch page, against a server that each test starts for itself on loopback."""

import http.client
import json
import os
import shutil
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from support import INPUTS, data, girdercalc, needs_pango

from calc.case import parse_case
from calc.ledger.text import numeral
from calc.sketch.answers import overview
from calc.sketch.drafts import draft_of
from calc.sketch.saving import Changed, open_case, save

expect.set_options(timeout=60_000)


@contextmanager
def sketching(case):
    command = [
        sys.executable,
        "-m",
        "calc",
        "sketch",
        case,
        "--no-browser",
        "--out",
        case.parent / "out",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


@pytest.fixture
def sound(tmp_path):
    girdercalc("init", tmp_path / "my case.toml", "--damage", "none")
    return tmp_path / "my case.toml"


def on_screen(page, x, y):
    script = (
        "([x, y]) => "
        "{ const at = new DOMPoint(x, -y).matrixTransform(section.getScreenCTM()); return [at.x, at.y]; }"
    )
    return page.evaluate(script, [x, y])


def drag(page, start, end):
    page.mouse.move(*on_screen(page, *start))
    page.mouse.down()
    page.mouse.move(*on_screen(page, *end), steps=4)
    page.mouse.up()


def shown(page):
    """Every result on the page, by its id, once it has caught up."""
    expect(page.locator("#at-location.stale, #girder.stale")).to_have_count(0)
    cells = page.locator("[data-id]:visible").evaluate_all(
        "cells => cells.map(one => [one.dataset.id, one.textContent])"
    )
    return {id: text for id, text in cells if id}


def saved(page, case):
    page.keyboard.press("Control+s")
    expect(page.locator("#status")).to_contain_text("Saved")
    return tomllib.loads(case.read_text("utf-8"))["location"]


def picture(page, name):
    """SCREENSHOTS=folder keeps them, to be looked at."""
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_draw_sever_see_the_rating_fall_and_save(new_page, sound):
    before, page = sound.read_text("utf-8"), new_page(viewport={"width": 1366, "height": 768})
    with sketching(sound) as address:
        fetched = []
        page.on("request", lambda request: fetched.append(request.url))
        page.goto(address)
        expect(page.locator("#states")).to_contain_text("Undamaged")
        page.get_by_label("Rectangle").check()
        drag(page, (-12.1, -1.1), (-6.1, 4.9))
        for place in ("1:1", "1:2", "2:1", "2:2"):
            page.locator(f'[data-name="strand {place}"]').click()
        found = shown(page)
        assert float(found["G2.damaged.RF_inventory"]) < 0.85 * float(
            found["G2.undamaged.RF_inventory"]
        )
        assert found["G2.category"] == "serious"

        drag(page, (-11.5, 3), (-10.5, 3))
        expect(page.get_by_label("Left")).to_have_value("-11")
        page.keyboard.press("Control+z")
        page.get_by_text("Redo").click()
        page.get_by_text("Undo").click()
        page.get_by_text("Design the repair").click()
        expect(page.locator("#status")).to_contain_text("This is the lightest repair")
        page.get_by_label("FRP", exact=True).check()
        page.get_by_label("Plies").fill("2")
        page.keyboard.press("Enter")
        page.locator('[data-name="spall 0"]').press("Enter")
        found = shown(page)
        expect(page.locator("#advice")).to_contain_text(
            "by positive flexure as found, and by Service III after the repair"
        )
        picture(page, "laptop")
        (location,) = saved(page, sound)
    assert location["damage"]["spall"]["polygons"] == [[[-12, -1], [-6, -1], [-6, 5], [-12, 5]]]
    assert (location["damage"]["severed"], location["repair"]["frp"]["plies"]) == (
        ["1:1-2", "2:1-2"],
        2,
    )
    assert sound.read_text("utf-8").startswith(before)
    assert all(one.startswith(address) for one in fetched)
    values = json.loads(girdercalc("run", sound, "--json").stdout)["values"]
    assert len(found) == 23
    for id, text in found.items():
        assert text == (value if isinstance(value := values[id]["value"], str) else numeral(value))


@pytest.mark.slow
def test_by_touch_on_a_tablet(new_page, tmp_path):
    case = tmp_path / "B.toml"
    shutil.copy(INPUTS / "B-20-157.toml", case)
    before, page = (
        tomllib.loads(case.read_text("utf-8"))["location"],
        new_page(viewport={"width": 820, "height": 1180}, has_touch=True),
    )
    with sketching(case) as address:
        page.goto(address)
        page.locator("#location").select_option("1")
        page.get_by_label("Polygon").tap()
        for corner in ((16, -1), (12, -1), (16, 6), (16, -1)):
            page.touchscreen.tap(*on_screen(page, *corner))
        page.locator('[data-name="strand 1:5"]').tap()
        assert {"G1.rating.damaged.inventory.RF", "G1.damaged.solid.f_min_service3"} <= {
            *shown(page)
        }
        picture(page, "tablet")
        after = saved(page, case)
    assert after[0] == before[0]
    assert after[1]["damage"]["spall"]["polygons"][-1] == [[16, -1], [12, -1], [16, 6]]
    assert after[1]["repair"] == before[1]["repair"]


@pytest.mark.slow
def test_by_keyboard_alone_and_with_typed_sizes(new_page, sound):
    page = new_page()
    with sketching(sound) as address:
        page.goto(address)
        expect(page.locator("#states")).to_contain_text("Undamaged")
        page.get_by_text("Add a spall").press("Enter")
        for key in ("ArrowLeft", "Tab", "Enter"):
            page.keyboard.press(key)
        page.get_by_label("Width").fill("1,5")
        page.keyboard.press("Enter")
        expect(page.locator("input:invalid")).to_have_count(1)
        page.get_by_label("Width").fill("3.25")
        page.keyboard.press("Enter")
        page.get_by_label("Preload").fill("12 ksi")
        page.keyboard.press("Enter")
        expect(page.locator("#problems")).to_contain_text("repair.preload")
        expect(page.locator("#states")).to_be_hidden()
        page.get_by_text("Undo").press("Enter")
        damage = saved(page, sound)[0]["damage"]
        assert (damage["severed"], damage["spall"]["polygons"][0][:2]) == (
            ["1:1"],
            [[-11.5, 0], [-8.25, 0]],
        )

        sound.write_text(edited := sound.read_text("utf-8") + "# by another hand\n", "utf-8")
        page.get_by_text("Save", exact=True).press("Enter")
        expect(page.locator("#status")).to_contain_text("has changed on disk")
        assert sound.read_text("utf-8") == edited


def request(address, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read()


def test_only_its_own_page_is_answered_and_only_its_own_files_are_served(sound):
    before = sound.read_bytes()
    with sketching(sound) as address, sketching(sound) as other:
        root, port = urlsplit(address).path, urlsplit(address).port
        assert (urlsplit(address).hostname, len(root) > 30, root != urlsplit(other).path) == (
            "127.0.0.1",
            True,
            True,
        )
        opened = json.loads(request(address, f"{root}api/case")[1])
        draft = {"damage": {"severed": ["1:1"]}, "repair": {}}
        edit = json.dumps({"version": opened["version"], "drafts": {0: draft}})
        refused = [
            request(address, "/"),
            request(address, "/api/save", edit),
            request(address, f"{urlsplit(other).path}api/save", edit),
            request(address, f"{root}api/save", edit, Origin="http://example.invalid"),
            request(address, f"{root}api/save", edit, Origin=other.rsplit("/", 2)[0]),
            request(address, f"{root}api/save", edit, Origin="null"),
            request(address, f"{root}api/case", Host=f"example.invalid:{port}"),
        ]
        assert [status for status, _ in refused] == [403] * 7
        assert request(address, f"{root}api/save", "", **{"Content-Length": "2000000"})[0] == 413
        assert request(address, f"{root}api/save", iter([b"{}"]))[0] == 411
        (sound.parent / "out").mkdir()
        (sound.parent / "out" / "other.html").touch()
        for path in (
            "../package.css",
            "..%2fpackage.css",
            "out/other.html",
            "out/..%2fmy%20case.toml",
            "my%20case.toml",
        ):
            assert request(address, root + path)[0] == 404
        for body in ("[]", edit.replace('"0"', '"7"'), edit.replace(opened["version"], "0")):
            assert request(address, f"{root}api/at-location", body)[0] == 400
        assert request(address, f"{root}api/save", edit.replace("1:1", "9:99"))[0] == 422
        assert sound.read_bytes() == before
        assert request(address, f"{root}api/save", edit, Origin=address.rsplit("/", 2)[0])[0] == 200


@pytest.mark.slow
def test_the_package_is_made_and_served(sound):
    needs_pango()
    with sketching(sound) as address:
        root = urlsplit(address).path
        version = json.loads(request(address, f"{root}api/case")[1])["version"]
        made = json.loads(
            request(address, f"{root}api/package", json.dumps({"version": version, "drafts": {}}))[
                1
            ]
        )
        assert request(address, root + made["files"]["my case.pdf"])[1].startswith(b"%PDF")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_saving_changes_only_what_was_edited(tmp_path, encoding):
    text = (INPUTS / "example-72W-frp.toml").read_text("utf-8").replace(
        "severed =", "SEVERED ="
    ) + "# é\n"
    case = tmp_path / "case.toml"
    case.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    case.chmod(0o640)
    opened = open_case(case)
    draft = draft_of(opened.data["location"][0])
    draft["damage"]["severed"].append("3:4")
    del draft["repair"]["frp"]
    save(opened, {0: draft})
    lines = set(case.read_bytes().decode(encoding).split("\r\n"))
    assert [
        one[:12]
        for one in text.split("\n")
        if one not in lines and "location.G3" not in one and "assumed" not in one and one != "]"
    ] == ['SEVERED = ["', "frp = { face"]
    assert 'SEVERED = ["1:1-4", "2:1-4", "3:1-4"]' in lines
    assert (case.stat().st_mode & 0o777, [*tmp_path.iterdir()]) == (0o640, [case])
    with pytest.raises(Changed):
        save(opened, {0: draft})


def test_a_new_table_goes_under_its_own_location(tmp_path):
    case = tmp_path / "case.toml"
    text = (INPUTS / "three-span.toml").read_text("utf-8")
    case.write_text(
        text + '\n# the last\n[[location]]\nname = "Z"\ngirder = 1\nat = "9 ft"\n', "utf-8"
    )
    after = save(
        open_case(case), {1: {"damage": {"severed": ["1:2"]}, "repair": {"spliced": ["1:2"]}}}
    )
    assert [bool(one.repair) for one in after.case.location] == [True, True, False]
    assert "# the last" in after.text


def test_each_location_is_drawn_on_its_own_girder():
    typed = data("as-built")
    strike, other = overview(parse_case(typed), typed)["locations"]
    depths = [max(y for ring in own["outline"] for _, y in ring) for own in (strike, other)]
    assert depths == [54, 45]
    assert [len(own["strands"]) for own in (strike, other)] == [26, 16]
