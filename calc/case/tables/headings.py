"""A heading of an inventory: the key that it names, a near miss of one, or the user's own words."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple, TypeAlias, get_args, get_origin

from pydantic.fields import FieldInfo

from calc.case.fields import CaseTable, Key, table_in
from calc.case.model import Case
from calc.case.problems import quoted, suggestion
from calc.case.tables.cells import NUMBER, Cell
from calc.case.values.quantities import read_unit
from calc.ledger import units

KeyPath: TypeAlias = tuple[str | int, ...]
_HEADING = re.compile(r"(.*?) ?(?:[(\[]([^()\[\]]*)[)\]])?")
_LEAVE_OUT = 'To leave a column out, start its heading with "#".'
_LONGEST = 200
# Owners' tables have columns such as "Year built", "County" and "Width" as notes, and 0.2.0 took them so.
# A heading is therefore taken for one of these later keys only if it has the key's table too.
_LATER_KEYS = re.compile(
    r"(framing|girder_type|distribution)\..*|bridge\.(year_built|bearing_offset|acts_as_unit)"
    r"|deck\.(panels|haunch_).*|loads\.(point|line|pedestrian|future_overlay|barrier_).*"
    r"|girder\.(end_block|stirrups\.far_zones).*|strands\.(count|harped|temporary).*"
    r"|strands\.rows\.1\.(x|bundled)|rating\.(distribution|credit_shedding)"
    r"|vehicle\.1\.(gauge|wheel_lines|path)"
)
_LATER_TABLES = ("framing", "girder_type", "distribution")


class SheetColumn(NamedTuple):
    heading: str
    path: KeyPath
    key: Key | None  # none for a table, or a list of them
    listed: bool
    unit: str

    @property
    def types(self) -> list[object]:
        """What its key takes, as JSON Schema names it."""
        schema = self.key.schema if self.key else {}
        return [choice.get("type") for choice in schema.get("anyOf", [schema])]

    @property
    def is_numeric(self) -> bool:
        return bool(self.key and self.key.unit) or "number" in self.types or "integer" in self.types


def read_heading(heading: str, cells: Sequence[Cell], base: dict[str, Any]) -> SheetColumn | None:
    """None for a column of the user's own notes. A near miss of a key raises `ValueError`."""
    if len(heading) > _LONGEST:
        raise ValueError(f"is longer than {_LONGEST} characters.")
    name, unit = _name_and_unit(heading)
    parts = [part.strip() for part in name.split(".")]
    if _spelled(parts[0]) in Case.model_fields and _spelled(name) not in _LATER_TABLES:
        return _column(heading, parts, unit, base)
    values = [cell.text for cell in cells if cell.text]
    if nearest := _nearest_key(name, _mostly([value[0].isdigit() for value in values])):
        raise ValueError(f'is not a key. Did you mean "{nearest}"? {_LEAVE_OUT}')
    if _is_dotted(name):
        raise ValueError(f"is not a key. {_LEAVE_OUT}")
    if is_unit(unit) or _mostly([_is_quantity(value) for value in values[:100]]):
        raise ValueError(f"contains values with units, but is not a key. {_LEAVE_OUT}")
    return None


def looks_like_key(heading: str) -> bool:
    name, unit = _name_and_unit(heading[:_LONGEST])
    table = _spelled(name.partition(".")[0].strip())
    if (
        (table in Case.model_fields and table not in _LATER_TABLES)
        or _is_dotted(name)
        or is_unit(unit)
    ):
        return True
    return bool(_nearest_key(name, numeric=False))


def _name_and_unit(heading: str) -> tuple[str, str]:
    match = _HEADING.fullmatch(heading)
    assert match is not None
    return match[1], (match[2] or "").strip()


def _spelled(part: str) -> str:
    return part.casefold().replace(" ", "_")


def _mostly(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)


def _is_dotted(name: str) -> bool:
    return bool(re.fullmatch(r"[a-z]\w{2,}(\.\w+)+", name, re.IGNORECASE))


def is_unit(text: str) -> bool:
    with suppress(KeyError):
        return bool(text and read_unit(text))
    return False


def _is_quantity(text: str) -> bool:
    number = NUMBER.match(text)
    return number is not None and is_unit(text[number.end() :].strip())


def _key_of(field: FieldInfo) -> Key:
    listed = get_origin(field.annotation) is list
    key: Key = get_args(get_args(field.annotation)[0])[1] if listed else field.metadata[0]
    return key


def _keys(model: type[CaseTable], path: str = "") -> Iterator[tuple[str, Key]]:
    for name, field in model.model_fields.items():
        if inner := table_in(field.annotation):
            numbered = get_origin(field.annotation) is list and name != "location"
            yield from _keys(inner, f"{path}{name}.1." if numbered else f"{path}{name}.")
        else:
            yield f"{path}{name}", _key_of(field)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


@cache
def _spellings() -> tuple[dict[str, str], dict[str, str]]:
    """Keys by their letters: in full or by their last parts; and by their last part alone.

    Keys of free text are known only in full, since "Owner" or "Name" is a fair heading for a note.
    """
    dotted_keys, last_parts = dict[str, str](), dict[str, str]()
    for dotted, key in sorted(_keys(Case), key=lambda pair: pair[0].count(".")):
        parts = dotted.replace(".1.", ".").split(".")
        if "maxLength" in key.schema:
            if parts[0] == "project":
                dotted_keys.setdefault(_letters(dotted), dotted)
            continue
        if _LATER_KEYS.fullmatch(dotted):
            dotted_keys.setdefault(_letters("".join(parts)), dotted)
            continue
        for start in range(len(parts) - 1):
            dotted_keys.setdefault(_letters("".join(parts[start:])), dotted)
        last_parts.setdefault(_letters(parts[-1]), dotted)
    return dotted_keys, last_parts


def _nearest_key(name: str, numeric: bool) -> str:
    """The key that a heading may have been meant for. Over numbers, one word of it is enough."""
    dotted_keys, last_parts = _spellings()
    known, letters = dotted_keys | last_parts, _letters(name)
    for spelling in (letters, f"{letters}s", letters.removesuffix("s")):
        if spelling in known:
            return known[spelling]
    # A list's own keys are left out here, or "County" would be taken for a row's `count`.
    plain = [spelling for spelling, dotted in last_parts.items() if ".1." not in dotted]
    if near := difflib.get_close_matches(letters, [*dotted_keys, *plain], n=1, cutoff=0.85):
        return known[near[0]]
    if numeric:
        common = [spelling for spelling in plain if known[spelling].count(".") == 1]
        if near := difflib.get_close_matches(letters, common, n=1, cutoff=0.75):
            return known[near[0]]
        for word in map(_letters, re.split(r"[ _.-]", name)):
            for spelling in (word, f"{word}s"):
                if spelling in plain and spelling != "at":
                    return known[spelling]
    return ""


def _column(heading: str, parts: list[str], unit: str, base: dict[str, Any]) -> SheetColumn:
    path = list[str | int]()
    model: type[CaseTable] | None = Case
    key, listed = None, False
    while parts:
        part = parts.pop(0)
        known = {name.casefold(): name for name in model.model_fields} if model else {}
        if not (model and (name := known.get(_spelled(part)))):
            hint = suggestion(part, known.values(), offer_all=False)
            raise ValueError(f"is not a key.{hint} {_LEAVE_OUT}")
        field = model.model_fields[name]
        model, listed = table_in(field.annotation), get_origin(field.annotation) is list
        key = None if model else _key_of(field)
        path.append(name)
        if (listed or (key and key.each)) and parts:
            path.append(_location(parts, base) if name == "location" else _index(parts.pop(0)))
            listed = False
    if path == ["project"] or (path[0] == "location" and len(path) <= 2):
        raise ValueError(f"is a whole table that every case needs. Name a key in it. {_LEAVE_OUT}")
    return SheetColumn(heading, (*path,), key, listed, _unit(unit, key) if unit else "")


def _location(parts: list[str], base: dict[str, Any]) -> int:
    """Takes its name off the `parts`. The only location needs none."""
    names = [str(location["name"]) for location in base["location"]]
    if parts[0] in names:
        return names.index(parts.pop(0))
    if len(names) > 1:
        raise ValueError(f'needs a location\'s name after "location.": {", ".join(names)}.')
    return 0


def _index(part: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,2}", part):
        raise ValueError(
            f'has {quoted(part)} where it needs an item\'s number, as in "strands.rows.1.count".'
        )
    return int(part) - 1


def _unit(typed: str, key: Key | None) -> str:
    if not (key and key.unit):
        raise ValueError("takes no unit.")
    if not is_unit(typed) or units.dimension(read_unit(typed)) != units.dimension(key.unit):
        raise ValueError(f"{quoted(typed)} is not a unit like {key.unit}.")
    return typed
