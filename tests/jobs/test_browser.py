import pytest
from playwright.sync_api import expect
from support import INPUTS, girdercalc


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.mark.slow
def test_the_html_fetches_nothing_and_a_value_leads_to_its_step(page, tmp_path):
    girdercalc("report", INPUTS / "B-20-157.toml", "--out", tmp_path, "--format", "html")
    address, requests = (tmp_path / "B-20-157.html").as_uri(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    assert [one for one in requests if not one.startswith("data:")] == [address]
    assert page.evaluate(
        "document.fonts.ready.then(fonts => [...fonts].every(one => one.status == 'loaded'))"
    )

    # G1's live load is printed once, with G4's.
    step = page.locator('[id="G1.whatif.RF_inventory"]')
    expect(step).to_be_hidden()
    page.locator("details", has=step).locator("summary").click()
    link = step.locator("a:not(.y)").last
    value = link.inner_text()
    link.click()
    target = page.locator(":target")
    assert target.get_attribute("id") == "G4.loads.M_LL"
    assert target.locator("b").inner_text() == value
    assert 0 < target.bounding_box()["y"] < page.viewport_size["height"]


@pytest.fixture(scope="module")
def revisions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    text = (INPUTS / "example-72W.toml").read_text("utf-8")
    for name, case in (("old", text), ("new", text.replace('"400 kip*ft"', '"600 kip*ft"'))):
        (folder / f"{name}.toml").write_text(case, "utf-8")
        girdercalc("report", folder / f"{name}.toml", "--out", folder, "--format", "html")
    return folder


def find(page, id):
    page.keyboard.press("Escape")
    page.keyboard.press("/")
    page.keyboard.type(id)
    page.keyboard.press("Enter")
    expect(page.locator(f'.current [id="{id}"], .current[id="{id}"]')).to_have_count(1)
    return page.locator(".item.current")


@pytest.mark.xdist_group("desk")
@pytest.mark.slow
def test_a_checker_traces_ticks_reloads_and_carries_marks_to_a_revision(page, revisions):
    errors, kept, moved = [], "G3.damaged.RF_inventory", "G3.repaired.patch_RF_service3"
    page.on("pageerror", lambda error: errors.append(error))
    page.goto((revisions / "old.html").as_uri())
    symbol = find(page, kept).locator('a.y[href="#G3.damaged.C"]')
    symbol.hover()
    expect(page.locator("#tip")).to_contain_text("12,514")
    page.screenshot(path=revisions / "pointing.png")
    symbol.click()
    expect(page.locator("#desk-users")).to_contain_text(kept)
    page.keyboard.press("b")
    expect(page.locator("#desk-working")).to_contain_text(kept)
    page.keyboard.press("t")
    find(page, moved)
    page.keyboard.type("tnCheck the <b>preload</b>")

    page.reload()
    expect(page.locator("#desk-count")).to_contain_text("2 of")
    with page.expect_download() as download:
        page.click("#desk-save")
    page.evaluate("localStorage.clear()")
    page.goto((revisions / "new.html").as_uri())
    expect(page.locator("#desk-count")).to_contain_text("0 of")
    page.set_input_files("#desk-file", download.value.path())
    expect(find(page, kept)).to_have_attribute("data-state", "ticked")
    expect(find(page, moved)).to_have_attribute("data-state", "changed")
    expect(page.locator("#desk-note")).to_have_value("Check the <b>preload</b>")
    page.screenshot(path=revisions / "revised.png")

    page.set_input_files("#desk-file", revisions / "new.toml")
    expect(page.locator("#desk-message")).to_contain_text("new.toml was not loaded")
    page.keyboard.press("f")
    shown = page.locator(".item:visible")
    assert 0 < shown.count() == shown.filter(has=page.locator(".ng")).count()
    page.screenshot(path=revisions / "failed.png")
    assert errors == []


@pytest.mark.xdist_group("desk")
@pytest.mark.slow
def test_it_reads_without_scripts(page, revisions):
    plain = page.context.browser.new_page(java_script_enabled=False)
    plain.goto((revisions / "old.html").as_uri())
    assert plain.locator('[id="G3.damaged.RF_inventory"]').is_visible()
    assert not plain.locator("#desk").is_visible()
