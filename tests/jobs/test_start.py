import json
import tomllib

import jsonschema
import pytest
from support import EXAMPLES, INPUTS, analyzed, data, each_case, girdercalc

from calc.case import parse_case
from calc.case.schema import case_schema
from calc.catalog.shapes import SHAPES
from calc.cli.start import _first_case

KINDS = ("bottom", "top", "end", "none")


@pytest.mark.parametrize("kind", each_case(KINDS, ["bottom", "top"]))
def test_a_first_case_is_valid_for_every_shape_and_runs(kind):
    for number, shape in enumerate(SHAPES):
        case = tomllib.loads(_first_case(shape, kind))
        parse_case(case, shape)
        if number % 48 == KINDS.index(kind):
            assert "G2.recommendation" in analyzed(case)


def test_init_writes_a_case_with_its_schema_and_never_overwrites(tmp_path):
    assert girdercalc("init", "--shape", "wi 72w", cwd=tmp_path).returncode == 0
    written = (tmp_path / "case.toml").read_text("utf-8")
    jsonschema.validate(
        tomllib.loads(written), json.loads((tmp_path / "girdercalc.schema.json").read_text())
    )
    assert "G2" in girdercalc("run", "case.toml", cwd=tmp_path).stdout
    again = girdercalc("init", "case.toml", "--example", "I-565", cwd=tmp_path)
    assert (again.returncode, (tmp_path / "case.toml").read_text("utf-8")) == (2, written)
    girdercalc("init", "--example", "I-565", cwd=tmp_path)
    assert (tmp_path / "I-565.toml").read_text("utf-8") == (INPUTS / "I-565.toml").read_text(
        "utf-8"
    )
    assert (
        'Did you mean "AASHTO III"'
        in girdercalc("init", "x.toml", "--shape", "ASHTO III", cwd=tmp_path).stderr
    )


def test_the_schema_takes_every_example_and_refuses_slips():
    schema = case_schema()
    jsonschema.Draft7Validator.check_schema(schema)
    for name in (*EXAMPLES, "everything", "as-built", "rotten-end"):
        jsonschema.validate(json.loads(json.dumps(data(name), default=str)), schema)
    for slip in (
        {"girder__fcc": "8 ksi"},
        {"girder__fc": 8},
        {"girder__shape": "I"},
        {"bridge": {"spans": ["9 ft"]}},
    ):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(data(**slip), schema)
    assert (
        "The default is 0.15 kcf"
        in schema["properties"]["deck"]["properties"]["unit_weight"]["description"]
    )


def test_the_catalog_lists_each_part_with_its_source():
    text = girdercalc("catalog").stdout
    assert all(
        word in text
        for word in (*SHAPES, "656,426", "0.217", "#11", "UHPC", "14 14-30", "ASTM A416")
    )
    assert "UHPC" not in girdercalc("catalog", "shapes").stdout
