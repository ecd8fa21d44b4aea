"""Bad input: what is wrong, where, and what to type."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass

_MOST_SHOWN = 100
# The words of a name that give its size: 72w, su4, iii, biv. The 3 of service3_factor is none.
_SIZE = re.compile(r"\b(?:[a-z]*\d[a-z\d]*|[bs]?[iv]+)\b")


@dataclass(frozen=True)
class Problem:
    key: str
    message: str
    location: str = ""

    def __str__(self) -> str:
        where = (self.location and f"location {self.location}", self.key)
        return ": ".join(filter(None, (*where, self.message)))


class CaseError(ValueError):
    """Everything that is wrong with one case file, a line to each problem."""

    def __init__(self, source: str, problems: Iterable[Problem]) -> None:
        self.source, self.problems = source, tuple(dict.fromkeys(problems))
        super().__init__(source, self.problems)

    def __str__(self) -> str:
        rest = len(self.problems) - _MOST_SHOWN
        lines = [
            *self.problems[:_MOST_SHOWN],
            *([f"and {rest:,} more problems."] if rest > 0 else []),
        ]
        return "\n".join(f"{self.source}: {line}" for line in lines)


def quoted(value: object) -> str:
    """A user's value as TOML spells it, cut short and with no control characters."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    text = "".join(letter if letter.isprintable() else " " for letter in str(value))
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def suggestion(word: str, choices: Iterable[str], offer_all: bool = True) -> str:
    """A sentence that offers the nearest choice, or else all of them. It never offers another size."""
    known, word = {choice.casefold(): choice for choice in choices}, word.casefold()
    size, family = _SIZE.findall(word), _SIZE.sub("", word)

    def may_be_meant(key: str) -> bool:
        if re.fullmatch(rf"(un|no[nt]?)\W?{re.escape(key)}", word):
            return False
        if not (its_size := _SIZE.findall(key)):
            return not (" " in key and any(map(str.isdigit, size)))
        alike = difflib.SequenceMatcher(None, family, _SIZE.sub("", key)).ratio() > 0.85
        return its_size == size and (alike or not family)

    possible = [*filter(may_be_meant, known)]
    near = [key for key in possible if key.endswith(f" {word}")]
    if near := near or difflib.get_close_matches(word, possible, n=1):
        return f' Did you mean "{known[near[0]]}"?'
    return f" The choices are {', '.join(known.values())}." if offer_all else ""
