import gc

import pytest


@pytest.fixture(scope="module", autouse=True)
def seldom_collected():
    """As in the command itself. Ledgers are many objects that stay alive, so collecting is waste."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000, 50, 50)
    yield
    gc.set_threshold(*usual)
