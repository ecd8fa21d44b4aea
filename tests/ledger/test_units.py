import subprocess
import sys

import pytest
from support import INPUTS

from calc.ledger import units

TYPED = [
    "yd**3",
    "cm",
    "MN",
    "GPa",
    "Pa",
    "ksf",
    "klf",
    "plf",
    "pcf",
    "hour",
    "year",
    "lbf*ft",
    "USD/yd**3",
    "ft**2**2",
]
PRINTED = {units.display(unit, "SI").unit for unit in units.KNOWN}


@pytest.mark.parametrize("unit", sorted({*units.KNOWN, *PRINTED, *TYPED}))
def test_a_unit_has_the_size_and_dimension_that_pint_gives_it(unit):
    quantity = units.registry().Quantity(1.0, unit).to_root_units()
    assert units.scale(unit) == pytest.approx(quantity.magnitude, rel=1e-14)
    assert units.dimension(unit).powers == dict(quantity.dimensionality)


def test_a_run_does_not_load_pint():
    command = [sys.executable, "-X", "importtime", "-m", "calc", "run", INPUTS / "example-72W.toml"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "numpy" in loaded
    assert "pint" not in loaded
