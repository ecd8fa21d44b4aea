"""Lists of strands or bars: "2:1-4,7" is places 1 to 4 and 7 of row 2."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby, islice
from typing import NamedTuple

from calc.case.problems import quoted

_MOST = 60 * 60
_RUN = r"\d{1,3}(?:-\d{1,3})?"
_PATTERN = re.compile(rf"(\d{{1,3}}):({_RUN}(?:,{_RUN})*)", re.ASCII)


class Place(NamedTuple):
    """Rows count from the soffit and places from the left, both from 1."""

    row: int
    place: int

    def __str__(self) -> str:
        return f"{self.row}:{self.place}"


def read_places(found: object) -> tuple[Place, ...]:
    items = [found] if isinstance(found, str) else found
    if not isinstance(items, list):
        raise ValueError(f'{quoted(found)} is not a list such as ["1:1-4", "2:1,3"].')
    places = [*islice((place for item in items for place in _read(item)), _MOST + 1)]
    if len(places) > _MOST:
        raise ValueError(f"lists more than {_MOST:,}, which no girder has.")
    if twice := [str(place) for place, count in Counter(places).items() if count > 1]:
        raise ValueError(f"{quoted(twice[0])} is listed twice.")
    return tuple(sorted(places))


def _read(item: object) -> Iterable[Place]:
    text = re.sub(r"\s*([:,-])\s*", r"\1", re.sub("[–−‑]", "-", str(item).strip()))
    if not isinstance(item, str) or not (match := _PATTERN.fullmatch(text)):
        raise ValueError(
            f'{quoted(item)} is not a row and its strand numbers, such as "1:1-4" or "2:1,3".'
        )
    for run in match[2].split(","):
        first, _, last = run.partition("-")
        if int(last or first) < int(first):
            raise ValueError(f"{quoted(item)} runs backward. Count strands from the left.")
        yield from (Place(int(match[1]), at) for at in range(int(first), int(last or first) + 1))


def write_places(places: Iterable[Place]) -> list[str]:
    """The shortest list that `read_places` reads back as the same places."""
    written = []
    for row, in_row in groupby(sorted(places), key=lambda place: place.row):
        numbered = enumerate(place.place for place in in_row)
        runs = (
            [at for _, at in run] for _, run in groupby(numbered, lambda pair: pair[1] - pair[0])
        )
        spans = (f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
        written.append(f"{row}:{','.join(spans)}")
    return written
