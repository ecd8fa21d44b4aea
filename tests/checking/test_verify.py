import json
import re
from collections import defaultdict
from contextlib import suppress
from functools import cache

import pytest
from checking.commands import girdercalc
from hypothesis import given
from hypothesis import strategies as st
from support import INPUTS, ROOT, each_case, example

import calc
from calc.ledger.entries import Alias, Bundle, FindingAlias
from calc.ledger.storage.audit import _Auditor, audit
from calc.ledger.storage.changes import against_rerun
from calc.ledger.storage.parser import ExpressionError, evaluate
from calc.ledger.storage.results import results_json
from calc.ledger.storage.stored import Results
from calc.ledger.terms import DimensionError, Named, Number, Term

CASES = sorted(one.stem for one in (*INPUTS.glob("*.toml"), *(ROOT / "tests/cases").glob("*.toml")))

SMALL = "oklahoma-M1"


@cache
def ledger(name="example-72W-frp"):
    return calc.analyze(calc.load_case(INPUTS / f"{name}.toml"))


@cache
def text(name="example-72W-frp"):
    return results_json(ledger(name))


def verified(tmp_path, change, name="example-72W-frp"):
    found = json.loads(text(name))
    change(found)
    (tmp_path / "r.json").write_text(json.dumps(found))
    return girdercalc("verify", tmp_path / "r.json")


def audited(tmp_path, change):
    """With no case to run again, so that only the file's own arithmetic can tell."""
    return verified(tmp_path, lambda found: (change(found), found.update(case=None)))


@pytest.mark.parametrize(
    "name",
    each_case(CASES, [SMALL]),
)
def test_honest_results_agree_with_themselves(name):
    assert audit(Results.read(results_json(example(name)).encode())) == []


def test_verify_says_what_it_does_not_prove(tmp_path):
    done = verified(tmp_path, lambda found: None, "example-72W")
    assert done.returncode == 0
    assert "run again" in done.stdout
    assert "does not prove that the inputs" in done.stdout


def test_a_change_of_two_per_cent_in_any_number_is_named():
    """Over every value. The audit is run on what touches the value, as the rest is unchanged."""
    results = Results.read(text().encode())
    auditor, unnoticed, tried = _Auditor(results), [], 0
    users, tables_with = defaultdict(dict), defaultdict(dict)
    for key, step in results.values.items():
        for id in (key, *step.inputs.values(), *(step.sum.inputs.values() if step.sum else ())):
            users[id][key] = step
    for key, table in results.certificates.items():
        for column in table.columns.values():
            for id in (*column.inputs.values(), *column.sources):
                tables_with[id][key] = table
    for id, value in results.values.items():
        if not isinstance(value.value, float) or abs(value.value) < 1e-9 or value.residual:
            continue
        steps, tables = users[id], tables_with[id]
        checks = {key: one for key, one in results.checks.items() if id in (one.demand, one.limit)}
        honest = auditor.terms[id]
        auditor.terms[id] = Named(id, "", "", honest.magnitude * 1.02, value.unit)
        faults = [
            *(fault for one in steps.items() for fault in auditor.value(*one)),
            *(fault for one in tables.items() for fault in auditor.certificate(*one)),
            *(fault for one in checks.items() for fault in auditor.check(*one)),
        ]
        auditor.terms[id], tried = honest, tried + 1
        named = any(id == one.id or id in one.reason for one in faults)
        if not (faults if value.kind == "input" else named):
            unnoticed.append(id)
    assert tried > 600
    # What decides nothing here, or feeds a solver alone, is caught when the case is run again.
    controlling = re.compile(r"rating\.(bridge|repaired)\.[^.]+\.(span|girder)")
    assert {id for id in unnoticed if not controlling.fullmatch(id)} <= {
        "bridge.overhang", "bridge.skew", "strands.spacing", "G3.girder", "girder.h_top", "girder.perimeter",
        "rating.adtt", "rating.gamma_DC_least", "rating.gamma_DW_least", "G3.repair.patch.unit_weight",
        "G3.repair.frp.soffit_width", "rating.fatigue.threshold", "rating.loads.fatigue.W",
    }  # fmt: skip
    changed = Results.read(text().encode())
    for id in unnoticed:
        assert results.values[id].kind != "equation"
        changed.values[id].value *= 1.02
    assert [fault.id for fault in against_rerun(changed, results)] == unnoticed


@pytest.mark.parametrize(
    ("id", "named"),
    [
        ("G3.damaged.RF_inventory", "G3.damaged.RF_inventory"),
        ("G3.damaged.Mn", "G3.damaged.Mn"),
        ("G3.damaged.c", "G3.damaged.c"),
        ("girder.fc", "girder.f_r"),
    ],
)
def test_verify_exits_1_and_names_the_value_even_with_no_case(tmp_path, id, named):
    def change(found):
        found["values"][id]["value"] *= 0.98

    done = audited(tmp_path, change)
    assert (done.returncode, named in done.stdout) == (1, True)


def test_a_verdict_that_was_turned_is_named(tmp_path):
    id = "G3.damaged.tension_service3"
    done = audited(tmp_path, lambda found: found["checks"][id].update(ok=True))
    assert (done.returncode, f"FAILS {id}" in done.stdout) == (1, True)


@pytest.mark.parametrize(("version", "status"), [(None, 1), ("0.0.1", 0)])
def test_a_rerun_that_differs_fails_only_under_the_same_version(tmp_path, version, status):
    def change(found):
        found["case"]["text"] = found["case"]["text"].replace('"8300 psi"', '"8000 psi"')
        found["version"] = version or found["version"]

    done = verified(tmp_path, change, SMALL)
    assert (done.returncode, "does not mean that the file fails" in done.stdout) == (
        status,
        bool(version),
    )


def test_an_expression_is_never_executed(tmp_path):
    code = f"__import__('pathlib').Path({str(tmp_path / 'ran')!r}).touch()"
    done = audited(tmp_path, lambda found: found["values"]["G3.damaged.C"].update(expression=code))
    assert (done.returncode, "cannot be worked" in done.stdout) == (1, True)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("content", [b"", b"[]", b'{"format": 1}', b"%PDF-1.7", b"\xff\x00"])
def test_a_file_that_is_not_ours_is_named(tmp_path, content):
    (tmp_path / "x").write_bytes(content)
    done = girdercalc("verify", tmp_path / "x")
    assert (done.returncode, "girdercalc" in done.stderr) == (2, True)
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("-2**2", -4),
        ("2**3**2", 512),
        ("8/4/2", 1),
        ("1-2-3", -4),
        ("2**-1", 0.5),
        ("max(a,3,1)", 3),
    ],
)
def test_the_parser_binds_as_python_does(written, value):
    assert float(evaluate(written, {"a": Number(2.0)})) == value


@given(st.lists(st.sampled_from(["a", "2", "(", ")", ",", "-", "*", "**", "min", ".", "kip", " "])))
def test_the_parser_gives_a_term_or_a_named_error(tokens):
    with suppress(ExpressionError, ArithmeticError, DimensionError):
        assert isinstance(evaluate("".join(tokens), {"a": Number(2.0)}), Term)


@pytest.mark.parametrize("name", [SMALL, pytest.param("example-72W-frp", marks=pytest.mark.slow)])
def test_the_order_of_a_files_keys_does_not_matter(tmp_path, name):
    (tmp_path / "r.json").write_text(json.dumps(json.loads(text(name)), sort_keys=True))
    assert girdercalc("verify", tmp_path / "r.json").returncode == 0
    said = girdercalc("diff", tmp_path / "r.json", INPUTS / f"{name}.toml").stdout
    assert said.endswith("new or changed: 0.\n")


def test_a_title_block_that_is_not_the_cases_is_named(tmp_path):
    done = verified(tmp_path, lambda found: found["project"].update(revision="7"), SMALL)
    assert (done.returncode, "FAILS project.revision" in done.stdout) == (1, True)


def test_a_second_id_must_hold_the_value_of_the_first():
    alias = next(
        entry for entry in ledger().values() if isinstance(entry, Alias) and entry.magnitude
    )
    results = Results.read(text().encode())
    assert [*results.values[alias.id].inputs.values()] == [alias.original.id]
    results.values[alias.id].value *= 1.02
    assert alias.id in [fault.id for fault in audit(results)]


def test_a_bundle_needs_its_inputs_and_a_second_id_for_words_is_compared():
    honest = Results.read(text().encode())
    bundle = next(entry for entry in ledger().values() if isinstance(entry, Bundle))
    words = next(entry for entry in ledger().values() if isinstance(entry, FindingAlias))
    changed = Results.read(text().encode())
    changed.values[words.id].value = "nothing"
    assert [fault.id for fault in against_rerun(changed, honest)] == [words.id]
    del changed.values[bundle.inputs[0].id]
    assert bundle.id in [fault.id for fault in audit(changed)]
