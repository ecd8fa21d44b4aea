"""The desk in Chromium, with marks that a checker saved from a package of release 0.2.0."""

import json

import pytest
from playwright.sync_api import expect
from support import ROOT, example

from calc.ledger.entries import Bundle
from calc.report.html import Pages

pytestmark = pytest.mark.xdist_group("marks")
SAVED = ROOT / "tests/released/0.2.0/example-72W.marks.json"
STORE = "girdercalc marks: Example 72W"
GONE = [
    "G3.wound.flexure: queriedWhich station governs? Ask the designer.",
    "G3.loads.g_moment: tickedSee the <b>lever</b> rule",
    "G3.girder.stresses again: notedTop fiber only",
    "G3.loads.w_deck: ticked",
]


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    path = tmp_path_factory.mktemp("marks") / "package.html"
    path.write_text(Pages(example()).for_screen(), "utf-8")
    return path.as_uri()


def step(page, key):
    return page.locator(f'.item[data-key="{key}"]')


def test_old_marks_whose_steps_are_gone_are_listed_and_saved_again(new_page, package):
    old = json.loads(SAVED.read_text("utf-8"))
    page = new_page()
    page.goto(package)
    listed = page.locator("#desk-gone li")
    expect(page.locator("#desk-gone")).to_be_hidden()

    page.set_input_files("#desk-file", SAVED)
    expect(listed).to_have_text(GONE)
    expect(listed.first).to_be_visible()
    expect(step(page, "G3.repaired.Mr")).to_have_attribute("data-state", "ticked")
    expect(step(page, "G3.damaged.RF_inventory")).to_have_attribute("data-state", "changed")

    # The browser's storage holds the same text as the file.
    page.evaluate("localStorage.clear()")
    page.evaluate("saved => localStorage.setItem(...saved)", [STORE, SAVED.read_text("utf-8")])
    page.reload()
    expect(listed).to_have_text(GONE)

    # This value has become a second id, so its mark leads to the step that now prints it.
    listed.get_by_role("link", name="G3.loads.g_moment").click()
    expect(page.locator("#desk-working")).to_contain_text(
        example()["G3.loads.g_moment"].original.id
    )
    page.keyboard.press("q")
    queried = page.locator(".item.current").get_attribute("data-key")
    with page.expect_download() as download:
        page.click("#desk-save")
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert json.loads(page.evaluate("key => localStorage.getItem(key)", STORE)) == saved
    assert saved["marks"].pop(queried)["state"] == "queried"
    assert saved == old


@pytest.mark.slow
def test_the_desk_finds_a_second_id_and_opens_a_bundle(new_page, package):
    ledger, page = example(), new_page()
    page.goto(package)
    id = "rating.span_1.girder_6.inventory.RF"
    page.fill("#desk-search", id)
    page.keyboard.press("Enter")
    expect(page.locator("#desk-working")).to_contain_text(ledger[id].original.id)

    bundle = next(entry for entry in ledger.values() if isinstance(entry, Bundle))
    page.fill("#desk-search", bundle.id)
    page.keyboard.press("Enter")
    expect(page.locator("#desk-working")).to_contain_text(bundle.title)
    expect(page.locator("#desk-inputs li")).to_have_count(len(bundle.inputs))
