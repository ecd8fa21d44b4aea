import gc
import os

import pytest
from hypothesis import HealthCheck, Phase, settings
from support import program

gc.set_threshold(200_000, 10, 10)  # as the command does: ledgers are many objects that stay alive
settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],  # a whole analysis is too slow to shrink
    max_examples=int(os.environ.get("EXAMPLES", "25")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests share their calculations, so they go to one worker unless they name a group."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = (
            "failed",
            f"nothing may be skipped in CI: {report.longrepr}",
        )
    return report


@pytest.fixture
def new_page():
    """Opens a page in Chromium. An error in its script fails the test."""
    from playwright.sync_api import sync_playwright

    chromium, errors = program("chromium", "chromium-browser", "google-chrome"), []

    def opened(**options):
        page = browser.new_page(**options)
        page.on("pageerror", lambda error: errors.append(error))
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield opened
        browser.close()
    assert not errors
