"""The kinds of key in a case file: how each is read, and how the package names it."""

from __future__ import annotations

import datetime
import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import core_schema

from calc.case.problems import quoted, suggestion
from calc.case.values.names import Name, chosen, nearest_shape, read_bar
from calc.case.values.places import read_places
from calc.case.values.quantities import Kind, Measure, is_in, read_unit
from calc.catalog.steel import BAR_AREAS
from calc.ledger import units
from calc.ledger.text import prints

_TEXT = {"type": "string"}
PLACES = {"type": ["array", "string"], "items": _TEXT}


class CaseTable(BaseModel):
    """A table of the case file. Its quantities are floats in kip, inch, day and degree."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def table_in(annotation: Any) -> type[CaseTable] | None:
    """The table that a field holds: alone, in a list, or optionally."""
    kinds = (annotation, *get_args(annotation))
    return next(
        (member for member in kinds if isinstance(member, type) and issubclass(member, CaseTable)),
        None,
    )


@dataclass(frozen=True)
class Key:
    """Goes in `Annotated`. `read` turns what TOML gave into the value, or raises ValueError."""

    symbol: str
    title: str
    unit: str
    read: Callable[[Any], Any]
    schema: Mapping[str, Any] = field(hash=False)  # what TOML may give, for an editor
    hint: str = ""
    each: str = ""  # what the items are of, if it may be a list in place of one value

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


def quantity(symbol: str, title: str, unit: str, low: float, high: float, datum: str = "") -> Key:
    """The `datum` is a sentence for the editor's hint and for every refusal."""

    def read(found: object) -> Measure:
        try:
            return Kind(unit, low, high).read(found)
        except ValueError as error:
            raise ValueError(f"{error} {datum}".rstrip()) from None

    hint = f"A number and its unit, from {low:g} to {high:g} {unit}. {datum}".rstrip()
    return Key(symbol, title, unit, read, _TEXT, hint)


def percentage(symbol: str, title: str, low: float, high: float) -> Key:
    def read(found: object) -> Measure:
        if not isinstance(found, str):
            raise ValueError(f'{quoted(found)} needs quotes and a percent sign, such as "15 %".')
        return Kind("percent", low, high).read(found)

    return Key(symbol, title, "percent", read, _TEXT, f'Such as "15 %", from {low:g} to {high:g}.')


def _in_range(found: object, low: float, high: float) -> float:
    if isinstance(found, bool) or not isinstance(found, int | float) or math.isnan(found):
        hint = " Type it with no quotes and no unit." if isinstance(found, str) else ""
        raise ValueError(f"{quoted(found)} is not a number.{hint}")
    if not low <= found <= high:
        raise ValueError(f"{quoted(found)} is outside {low:g} to {high:g}.")
    return found


def number(symbol: str, title: str, low: float, high: float) -> Key:
    schema = {"type": "number", "minimum": low, "maximum": high}
    return Key(symbol, title, "", lambda found: float(_in_range(found, low, high)), schema)


def count(symbol: str, title: str, low: int, high: int) -> Key:
    def read(found: object) -> int:
        if (whole := _in_range(found, low, high)) != int(whole):
            raise ValueError(f"{quoted(found)} is not a whole number.")
        return int(whole)

    return Key(symbol, title, "", read, {"type": "integer", "minimum": low, "maximum": high})


def option(title: str, choices: Iterable[str]) -> Key:
    known = [*choices]

    def read(found: object) -> str:
        if not (isinstance(found, str) and len(found) < 200 and (choice := chosen(found, known))):
            typed = str(found)[:200]
            hint = suggestion(nearest_shape(typed, known) or typed, known)
            raise ValueError(f"{quoted(found)} is not a choice.{hint}")
        return choice if found.casefold() == choice.casefold() else Name.of(choice, found)

    return Key("", title, "", read, {**_TEXT, "enum": known})


def bar_size(title: str) -> Key:
    wire = {**_TEXT, "pattern": "^[WD][0-9.]+$"}
    return Key("", title, "", read_bar, {**_TEXT, "anyOf": [{"enum": [*BAR_AREAS]}, wire]})


def either(words: Key, amount: Key) -> Key:
    """An option, which starts with a letter, or a name, which need not; or else a quantity."""

    def read(found: object) -> Any:
        if not isinstance(found, str):
            return amount.read(found)
        if "enum" in words.schema:
            return (words if found.strip()[:1].isalpha() else amount).read(found)
        return (amount if is_in(found, amount.unit) else words).read(found)

    schema = {"anyOf": [words.schema, amount.schema]}
    return Key(
        amount.symbol,
        words.title,
        amount.unit,
        read,
        schema,
        amount.hint and f"Either a name or a quantity. {amount.hint}",
    )


def one_or_each(key: Key, each: str, most: int = 2, item: Key | None = None) -> Key:
    """One value, or a list with one to `each`. A bridge has two sides, and a girder two ends."""
    order = {"side": "the left and then the right", "end": "the first and then the second"}
    listed = item or key

    def read(found: object) -> Any:
        if not isinstance(found, list):
            return key.read(found)
        if each in order and len(found) != 2:
            raise ValueError(f"give one value, or a list of two: {order[each]} {each}.")
        if not 0 < len(found) <= most:
            raise ValueError(f"has {len(found)} items. Give one value, or a list of up to {most}.")
        values = []
        for index, value in enumerate(found, 1):
            try:
                values.append(listed.read(value))
            except ValueError as error:
                raise ValueError(f"item {index}: {error}") from None
        return values

    schema = {"anyOf": [key.schema, {"type": "array", "items": listed.schema, "maxItems": most}]}
    hint = f"{key.hint} One value, or a list with one to each {each}.".strip()
    return replace(key, read=read, schema=schema, hint=hint, each=each)


def flag(title: str) -> Key:
    def read(found: object) -> bool:
        if not isinstance(found, bool):
            raise ValueError(f"{quoted(found)} is not true or false. Type it with no quotes.")
        return found

    return Key("", title, "", read, {"type": "boolean"})


def text(title: str, longest: int = 120) -> Key:
    def read(found: object) -> str:
        if isinstance(found, bool) or not isinstance(found, str | int | datetime.date):
            raise ValueError(f"{quoted(found)} is not text. Put it in quotes.")
        words = " ".join(str(found).split())
        if not prints(words):
            raise ValueError(f"{quoted(found)} contains a character that does not print.")
        if len(words) > longest:
            raise ValueError(f"{quoted(found)} is longer than {longest} characters.")
        return words

    return Key("", title, "", read, {"type": ["string", "integer"], "maxLength": longest})


def places(title: str) -> Key:
    return Key(
        "",
        title,
        "",
        read_places,
        PLACES,
        'Count rows from the soffit, and strands from the left: ["1:1-4", "2:1,3"].',
    )


def length_unit() -> Key:
    def read(found: object) -> str:
        try:
            if units.dimension(unit := read_unit(str(found))) == units.dimension("in"):
                return unit
        except KeyError:
            pass
        raise ValueError(f'{quoted(found)} is not a unit of length, such as "in" or "mm".')

    return Key("", "Unit of the coordinates", "", read, _TEXT, 'Such as "in" or "mm".')


def axes(title: str) -> Key:
    """The units of a test's curve: a deflection and a load, or a curvature and a moment."""

    def read(found: object) -> tuple[str, str]:
        with suppress(KeyError):
            if isinstance(found, list) and len(found) == 2:
                along, up = (read_unit(str(candidate)) for candidate in found)
                if curve_of(along, up):
                    return along, up
        raise ValueError(
            f'{quoted(found)} is not a pair of units like ["in", "kip"] or ["1/in", "kip*ft"].'
        )

    return Key("", title, "", read, {"type": "array", "items": _TEXT}, 'Such as ["in", "kip"].')


def curve_of(along: str, up: str) -> str:
    """Which curve has these units, if any."""
    kinds = {"deflection": ("in", "kip"), "curvature": ("1/in", "kip*ft")}
    found = units.dimension(along), units.dimension(up)
    return next(
        (name for name, pair in kinds.items() if (*map(units.dimension, pair),) == found), ""
    )


def points(title: str, shape: str = "polygon", fewest: int = 3) -> Key:
    def read(found: object) -> tuple[tuple[float, float], ...]:
        if not isinstance(found, list) or not fewest <= len(found) <= 2000:
            raise ValueError(f"a {shape} is a list of {fewest} to 2000 points, each [x, y].")
        for index, point in enumerate(found, 1):
            if not isinstance(point, list) or len(point) != 2:
                raise ValueError(f"point {index} is not a pair [x, y].")
        return tuple(
            (float(_in_range(x, -1e5, 1e5)), float(_in_range(y, -1e5, 1e5))) for x, y in found
        )

    pair = {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}
    return Key("", title, "", read, {"type": "array", "items": pair}, "A list of [x, y].")


def curve(title: str) -> Key:
    return points(title, "curve", fewest=1)
