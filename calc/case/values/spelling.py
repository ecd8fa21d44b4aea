"""A case as a word processor, a Markdown fence or a caps lock left it, put back into plain TOML."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from calc.case.fields import CaseTable, table_in
from calc.case.problems import Problem, quoted

_TOKENS = re.compile(
    r"""(?P<plain>\#[^\n]*|"{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5})"""
    r"""|[“”]{3}(?P<long>.*?)[“”]{3}"""
    r"""|["“”„](?P<double>[^\n]{0,2000}?)(?<!\\)["“”](?=[^\S\n]*(?:[,\]}\#]|$))"""
    r"""|['‘’](?P<single>[^\n]{0,2000}?)['‘’](?=[^\S\n]*(?:[,\]}\#]|$))"""
    r"""|(?P<space>^```\w*|[^\S \t\r\n]|[\u200b\ufeff])|(?P<minus>[−–])|\b(?P<flag>(?i:true|false))\b""",
    re.DOTALL | re.MULTILINE,
)


def straightened(text: str) -> str:
    """For a text that is not TOML as it stands. What is inside quotes keeps its own typography."""

    def plain(found: re.Match[str]) -> str:
        match found.lastgroup:
            case "long":
                return f'"""{found["long"]}"""'
            case "double":
                return '"' + re.sub(r'(?<!\\)"', r'\\"', found["double"]) + '"'
            case "single":
                return json.dumps(found["single"], ensure_ascii=False)
            case "space":
                return " "
            case "minus":
                return "-"
            case "flag":
                return found[0].lower()
        return found[0]

    return _TOKENS.sub(plain, re.sub(r"\r(?!\n)", "\n", text))


def respell_keys(data: dict[str, Any], model: type[CaseTable], path: str = "") -> Iterator[Problem]:
    """In place, gives each key the capitals that it has in the `model`."""
    known, seen = {name.casefold(): name for name in model.model_fields}, dict[str, str]()
    pairs = [*data.items()]
    data.clear()
    for key, value in pairs:
        name = known.get(key.casefold(), key)
        if seen.setdefault(name, key) != key:
            words = (
                f"is given twice, as {quoted(seen[name])} and {quoted(key)}. Keys are not "
                "case-sensitive."
            )
            yield Problem(path + name, words)
        data[name] = value
        if name in model.model_fields and (inner := table_in(model.model_fields[name].annotation)):
            items = (
                {f"{n}.": item for n, item in enumerate(value, 1)}
                if isinstance(value, list)
                else {"": value}
            )
            for number, item in items.items():
                if isinstance(item, dict):
                    yield from respell_keys(item, inner, f"{path}{name}.{number}")
