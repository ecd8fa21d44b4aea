"""Cases and small helpers that the tests share."""

import copy
import shutil
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest

import calc
from calc.case import parse_case
from calc.studies.analysis import begin, engine_for
from calc.studies.location.category import categorize
from calc.studies.location.study import study_location

ROOT = Path(__file__).parents[1]
INPUTS = ROOT / "inputs"
EXAMPLES = sorted(path.stem for path in INPUTS.glob("*.toml"))
GONE = object()
STIRRUPS = {
    "end_distance": "9 in",
    "stirrups": {"interface": "roughened", "zones": [{"size": "#4", "spacing": "12 in"}]},
}


def each_case(names, quick):
    """Parameters for a test of many cases. All but the `quick` ones are left to `make test-all`."""
    return [
        pytest.param(
            name, marks=[] if name in quick else [pytest.mark.slow, pytest.mark.xdist_group(name)]
        )
        for name in names
    ]


def data(name="example-72W", **changes):
    """A shipped case as a dictionary. `girder__fc="6 ksi"` sets a key, and GONE removes one."""
    path = INPUTS / f"{name}.toml"
    path = path if path.exists() else ROOT / "tests" / "cases" / path.name
    return changed(tomllib.loads(path.read_text(encoding="utf-8")), **changes)


def changed(case, **changes):
    case = copy.deepcopy(case)
    for dotted, value in changes.items():
        *tables, key = dotted.split("__")
        table = case
        for name in tables:
            table = table.setdefault(name, {})
            table = table[0] if isinstance(table, list) else table
        if value is GONE:
            del table[key]
        else:
            table[key] = value
    return case


def analyzed(case):
    return calc.analyze(parse_case(case))


def variant(name="example-72W", **changes):
    return analyzed(data(name, **changes))


def located(case, along=False):
    """Each location's own section, which is several times quicker than rating every girder too."""
    ledger = begin(parse_case(case))
    engine = engine_for(ledger.bridge)
    for location in ledger.bridge.locations:
        study = study_location(engine, location, along=along)
        if location.damage.is_real:
            categorize(study)
    return ledger


def at_location(name="example-72W", **changes):
    return located(data(name, **changes), along=True)


@cache
def example(name="example-72W"):
    return variant(name)


def number(ledger, id):
    """A value in the unit of the results file."""
    return ledger[id].value.magnitude


def warnings(ledger):
    return "\n".join(map(str, ledger.warnings))


def problems(case):
    with pytest.raises(calc.CaseError) as raised:
        parse_case(case, "x.toml")
    return str(raised.value).splitlines()


def girdercalc(*arguments, **options):
    command = [sys.executable, "-m", "calc", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **options)


def program(*names):
    if not (found := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip(f"needs the program {names[0]}")
    return found


def needs_pango():
    from calc.report.pdf import install_command

    try:
        import weasyprint  # noqa: F401
    except OSError:
        pytest.skip(f"needs the Pango library: {install_command()}")
