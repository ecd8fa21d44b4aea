"""From a file to a validated case, with all of its problems reported at once."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar, cast, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from calc.case import rules
from calc.case.fields import CaseTable, table_in
from calc.case.keys import covers, settings
from calc.case.model import FORMAT, Case
from calc.case.old_plans import fill_in_unknowns
from calc.case.problems import CaseError, Problem, quoted, suggestion
from calc.case.values.spelling import respell_keys, straightened
from calc.case.vehicles import vehicle_name
from calc.files import decoded
from calc.ledger.blocks import CaseFile

T = TypeVar("T", bound=CaseTable)
_LARGEST_FILE = 2_000_000
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){20}""")
_LISTED_TABLES = ("location", "vehicle", "photo", "framing", "girder_type", "distribution")
_LONGEST_MENDED = 100_000  # characters: a longer file is not one that was typed


def load_case(path: str | os.PathLike[str]) -> Case:
    """Read a case file. Raises `CaseError`, which lists every problem in it."""
    _, text = read_text(path)
    return read_case(CaseFile(Path(path).name, text), os.fspath(path), Path(path).parent)


def read_text(path: str | os.PathLike[str]) -> tuple[bytes, str]:
    try:
        with Path(path).open("rb") as file:
            raw = file.read(_LARGEST_FILE + 1)
        if len(raw) > _LARGEST_FILE:
            raise ValueError(f"it is larger than {_LARGEST_FILE // 10**6} MB")
        return raw, decoded(raw)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise CaseError(os.fspath(path), [Problem("", f"cannot be read: {reason}.")]) from None


def read_case(file: CaseFile, source: str, folder: Path | None = None) -> Case:
    """Errors name `source`. With no `folder`, only the tests that the `file` holds can be named."""
    if not (data := data_of(file.text, source)):
        raise CaseError(
            source, [Problem("", "is empty. `girdercalc init` writes a starter case file.")]
        )
    file = with_tests(file, data, source, folder)
    case = parse_case(data, source)
    case._source = file
    return case


def with_tests(file: CaseFile, data: dict[str, Any], source: str, folder: Path | None) -> CaseFile:
    """Puts the tables that the case names into its `data`, and into the file that is returned."""
    tests = dict(file.tests or {})
    if "nonlinear" in file.text.casefold():
        from calc.case.tables.measured import fill_in_tests

        if problems := [*fill_in_tests(data, folder, tests)]:
            raise CaseError(source, problems)
    return file._replace(tests=tests or None)


def as_toml(text: str) -> str:
    """The text itself; or, if that is not TOML, with its quotes and spaces made plain."""
    return _parsed(text)[0]


def _parsed(text: str) -> tuple[str, dict[str, Any]]:
    try:
        return text, tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        if len(text) > _LONGEST_MENDED:
            raise
        plain = straightened(text)
        return plain, tomllib.loads(plain)


def data_of(text: str, source: str) -> dict[str, Any]:
    """As TOML gives it, but with each key spelled as the model has it."""
    if _DEEP_KEY.search(text):  # which tomllib takes the square of its depth to read
        raise CaseError(source, [Problem("", "has a key of over 20 parts.")])
    try:
        data = _parsed(text)[1]
    except RecursionError:
        raise CaseError(source, [Problem("", "has brackets that are nested too deeply.")]) from None
    except ValueError as error:
        raise CaseError(source, [Problem("", _syntax_message(error))]) from None
    if problems := [*respell_keys(data, Case)]:
        raise CaseError(source, problems)
    return data


def _syntax_message(error: ValueError) -> str:
    message = f"is not a TOML file: {error}."
    if "Expected newline" in message or "Unclosed" in message:
        message += (
            " A quantity goes in quotes, and a plain number takes a decimal point, not a comma."
        )
    return message


def parse_case(data: Mapping[str, Any], source: str = "case") -> Case:
    """Validate a case that is already a dictionary, as `tomllib` gives it."""
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        message = (
            f"this version of girdercalc reads format {FORMAT}, not {version}. Upgrade girdercalc."
        )
        raise CaseError(source, [Problem("format", message)])
    model: type[Case] = Case
    if "laboratory" in data:
        from calc.case.specimen import Specimen

        model = Specimen
    try:
        case = model.model_validate(data)
    except ValidationError as error:
        problems = [_problem(fault, data) for fault in error.errors()]
        problems += rules.problems(_salvaged(model, data), whole=False)
        raise CaseError(source, problems) from None
    fill_in_unknowns(case)
    _respell_assumed(case)
    _respell_vehicles(case)
    if problems := rules.problems(case, whole=True):
        raise CaseError(source, problems)
    return case


def _respell_assumed(case: Case) -> None:
    """Capitals do not count in the keys that are named there, either."""
    names = [setting.name for setting in settings(case)] if case.project.assumed else []
    for index, key in enumerate(case.project.assumed):
        if not any(covers(key, name) for name in names):
            alike = (name[: len(key)] for name in names if covers(key.lower(), name.lower()))
            case.project.assumed[index] = next(alike, key)


def _respell_vehicles(case: Case) -> None:
    """Each vehicle that a location names takes the spelling of the case's own, or the catalog's."""
    for location in case.location:
        for table, key in ((location.repair, "preload"), (location.nonlinear, "vehicle")):
            if isinstance(typed := getattr(table, key, None), str) and typed:
                vars(table)[key] = vehicle_name(case, typed) or typed


def _salvaged(model: type[T], data: Mapping[str, Any]) -> T:
    """The table with only its good keys, so that the rules can still check what does not need the rest."""
    good: dict[str, Any] = {}
    bad = []
    for name, field in model.model_fields.items():
        if name not in data:
            continue
        found, inner = data[name], table_in(field.annotation)
        listed = get_origin(field.annotation) is list
        if inner and not listed and isinstance(found, dict):
            good[name] = _salvaged(inner, found)
        elif inner and listed and isinstance(found, list) and _all_tables(found):
            good[name] = [_salvaged(inner, item) for item in found]
        else:
            try:
                good[name] = TypeAdapter(field.rebuild_annotation()).validate_python(found)
            except ValidationError:
                bad.append(name)
    table = cast(T, model.model_construct(**good))
    # A misspelled key may have been meant to replace a default, so that default is unknown too.
    meant = [
        name
        for name in model.model_fields
        for key in islice(data, 100)
        if _misspells(key, name, model)
    ]
    for name in (*bad, *(name for name in meant if name not in good)):
        table.__dict__.pop(name, None)
    return table


def _all_tables(items: list[Any]) -> bool:
    return 0 < len(items) <= 400 and all(isinstance(item, dict) for item in items)


def _misspells(key: str, name: str, model: type[CaseTable]) -> bool:
    return key not in model.model_fields and f'"{name}"' in suggestion(key, model.model_fields)


def _problem(error: ErrorDetails, data: Mapping[str, Any]) -> Problem:
    path, location = error["loc"], ""
    message = _message(error)
    if path[0] == "location" and len(path) > 1 and isinstance(path[1], int):
        table = data["location"][path[1]]
        name = table.get("name") if isinstance(table, dict) else None
        location, path = quoted(name).strip('"') if name else str(path[1] + 1), path[2:]
    key = ".".join(str(part + 1) if isinstance(part, int) else quoted(part)[1:-1] for part in path)
    return Problem(key, message, location)


def _message(error: ErrorDetails) -> str:
    found, context = quoted(error["input"]), error.get("ctx", {})
    match error["type"]:
        case "value_error":
            return str(context["error"])
        case "missing":
            return "is missing." + (
                f" Start with format = {FORMAT}." if error["loc"] == ("format",) else ""
            )
        case "extra_forbidden":
            *tables, key = error["loc"]
            return "is not a key." + suggestion(str(key), _model_at(tables).model_fields)
        case "list_type":
            top = error["loc"][0]
            double = (
                f" Start each one with [[{top}]]."
                if len(error["loc"]) == 1 and top in _LISTED_TABLES
                else ""
            )
            return f"is {found}, but must be a list, in square brackets.{double}"
        case "model_type":
            return f"is {found}, but must be a table of keys."
        case "too_short":
            return "is empty."
        case "too_long":
            return (
                f"has {context['actual_length']} items, and the limit is {context['max_length']}."
            )
    return error["msg"]


def _model_at(path: Sequence[str | int]) -> type[CaseTable]:
    model: type[CaseTable] = Case
    for part in path:
        if isinstance(part, str):
            model = table_in(model.model_fields[part].annotation) or model
    return model
