"""The case file as it was when a page opened it, and saving over that."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from calc.case import Case
from calc.case.editing import rewritten
from calc.case.load import data_of, read_case, read_text
from calc.files import encoded_as, replace_all
from calc.ledger.blocks import CaseFile
from calc.sketch.drafts import Data, Draft, with_drafts


class Changed(Exception):
    """The file is no longer what the page opened."""


class Opened(NamedTuple):
    path: Path
    raw: bytes
    text: str
    data: Data
    case: Case

    @property
    def version(self) -> str:
        return hashlib.sha256(self.raw).hexdigest()


def _opened(path: Path, raw: bytes, text: str) -> Opened:
    case = read_case(CaseFile(path.name, text), path.name, path.parent)
    return Opened(path, raw, text, data_of(text, path.name), case)


def open_case(path: Path) -> Opened:
    return _opened(path, *read_text(path))


def save(before: Opened, drafts: Mapping[int, Draft]) -> Opened:
    """Only a case that can be read again is written. Raises `CaseError`, `Changed` or `OSError`."""
    text = rewritten(before.text, with_drafts(before.data, drafts), before.path.name)
    after = _opened(before.path, encoded_as(before.raw, text), text)
    if not before.path.is_file() or before.path.read_bytes() != before.raw:
        raise Changed
    if after.raw != before.raw:
        replace_all({before.path.resolve(): after.raw})
    return after
