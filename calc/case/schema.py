"""The case model as a JSON Schema, from which an editor gives completion and help."""

from __future__ import annotations

from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from calc.case.fields import CaseTable, Key, table_in
from calc.case.model import Case
from calc.case.specimen import Specimen
from calc.ledger import units
from calc.ledger.text import numeral


def case_schema() -> dict[str, Any]:
    """Ranges with units, and rules between keys, are left to the program."""
    schema = _table(Case)
    bridge, beam = (_needed(model) for model in (Case, Specimen))
    for table in (schema, schema["properties"]["bridge"]):
        del table["required"]
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A girdercalc case"}
    return head | schema | {"if": {"required": ["laboratory"]}, "then": beam, "else": bridge}


def _needed(model: type[Case]) -> dict[str, Any]:
    bridge = table_in(model.model_fields["bridge"].annotation)
    assert bridge is not None
    return {"required": _required(model), "properties": {"bridge": {"required": _required(bridge)}}}


def _required(model: type[CaseTable]) -> list[str]:
    return [name for name, field in model.model_fields.items() if field.is_required()]


def _table(model: type[CaseTable]) -> dict[str, Any]:
    properties = {name: _field(field) for name, field in model.model_fields.items()}
    return {
        "type": "object",
        "properties": properties,
        "required": _required(model),
        "additionalProperties": False,
    }


def _field(field: FieldInfo) -> dict[str, Any]:
    inner = table_in(field.annotation)
    if get_origin(field.annotation) is list:
        items = _table(inner) if inner else _key(get_args(get_args(field.annotation)[0])[1], None)
        return {
            "type": "array",
            "items": items,
            "description": items.get("description", "A list of tables."),
        }
    return (
        _table(inner)
        if inner
        else _key(
            field.metadata[0],
            None if field.is_required() or field.default_factory else field.default,
        )
    )


def _key(key: Key, default: Any) -> dict[str, Any]:
    words, found = [f"{key.title}.", key.hint], dict(key.schema)
    if key.unit and isinstance(default, int | float):
        default = f"{numeral(default / units.scale(key.unit))} {key.unit}"
    if default not in (None, "", ()):
        found["default"] = default
        words.append(
            f"The default is {str(default).lower() if isinstance(default, bool) else default}."
        )
    return found | {"description": " ".join(filter(None, words))}
