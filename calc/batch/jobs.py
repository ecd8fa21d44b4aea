"""A case as a job: all that it needs travels with it, so that a worker needs no folder."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from calc.case import CaseError
from calc.case.load import data_of, read_case, read_text, with_tests
from calc.case.tables.cells import Tell
from calc.case.tables.inventory import InventoryRow, read_overrides
from calc.files import AssetError, inside, read_bytes
from calc.ledger.blocks import CaseFile
from calc.version import VERSION

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # on Windows


class Job(NamedTuple):
    name: str
    file: CaseFile
    row: InventoryRow | None = None  # of overrides on that file
    photographs: tuple[tuple[str, bytes], ...] = ()
    error: str = ""  # why it cannot be run
    solid: bool = True  # or else its solid models are turned off, whatever its file says

    @property
    def key(self) -> str:
        """It changes with the inputs, and with the product's version."""
        changes = self.row and (self.row.name, self.row.changes)
        photographs = [(name, hashlib.sha256(raw).hexdigest()) for name, raw in self.photographs]
        return hashlib.sha256(
            ascii((VERSION, self.file, changes, photographs, self.error, self.solid)).encode()
        ).hexdigest()


class Listed(NamedTuple):
    """A case that has not been read yet."""

    name: str
    stem: str  # of its files
    read: Callable[[], Job]
    notes: tuple[tuple[str, str], ...] = ()  # of its row, each under its heading


def in_folder(folder: Path) -> list[Listed]:
    try:
        paths = sorted(
            path
            for path in folder.iterdir()
            if path.suffix.lower() == ".toml" and path.name[0] != "."
        )
    except OSError as error:
        raise AssetError(f"{folder}: cannot be read: {error.strerror}.") from None
    if not paths:
        raise AssetError(f"{folder}: holds no .toml case files.")
    stems = _stems([path.stem for path in paths])
    return [
        Listed(_printable(path.name), stem, partial(_from_file, path))
        for path, stem in zip(paths, stems, strict=True)
    ]


def in_table(table: Path, base: Path, tell: Tell = lambda _: None) -> list[Listed]:
    """Raises `CaseError` if the base is not a case. `tell` hears what is skipped or assumed."""
    file = CaseFile(base.name, read_text(base)[1])
    read_case(file, str(base), base.parent)
    job = _from_file(base)
    rows = read_overrides(table, data_of(file.text, str(base)), tell)
    first: dict[str, InventoryRow] = {}
    listed = []
    for row, stem in zip(rows, _stems([row.name for row in rows]), strict=True):
        faults = [*map(str, row.problems)]
        if (twin := first.setdefault(row.name, row)) is not row and row.name:
            faults.append(f"case: is also the name of {twin.where}.")
        error = "\n".join(f"{row.where}: {fault}" for fault in faults) or job.error
        name = _printable(row.name) or row.where
        own = partial(
            job._replace,
            name=name,
            file=job.file._replace(name=f"{stem}.toml"),
            row=row,
            error=error,
        )
        listed.append(Listed(name, stem, own, (*row.notes.items(),)))
    return listed


def _printable(name: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in name)


def _stems(names: list[str]) -> Iterator[str]:
    """Safe on any disk, and distinct even where capitals are not."""
    taken = set[str]()
    for name in names:
        stem = re.sub(r"[^\w .()-]", "_", name)[:50].strip(". ")
        mark = name
        while (
            not stem
            or (stem != name and mark == name)
            or stem.casefold() in taken
            or _RESERVED.fullmatch(stem)
        ):
            mark = hashlib.sha256(ascii(mark).encode()).hexdigest()[:8]
            stem = f"{stem.replace('.', '_')}-{mark}".lstrip("-")
        taken.add(stem.casefold())
        yield stem


def _from_file(path: Path) -> Job:
    name = _printable(path.name)
    try:
        file = CaseFile(name, read_text(path)[1])
        if not re.search("photo|nonlinear", file.text, re.IGNORECASE):
            return Job(name, file)
        data = data_of(file.text, name)
        return Job(
            name,
            with_tests(file, data, name, path.parent),
            photographs=(*_photographs(data, path.parent),),
        )
    except CaseError as error:
        return Job(name, CaseFile(name, ""), error="\n".join(map(str, error.problems)))


def _photographs(data: dict[str, object], folder: Path) -> Iterator[tuple[str, bytes]]:
    """One that cannot be read is left out. That matters only to a package, which then says so."""
    photographs = data.get("photo")
    for photograph in photographs if isinstance(photographs, list) else ():
        if isinstance(photograph, dict) and isinstance(name := photograph.get("file"), str):
            with suppress(AssetError):
                yield " ".join(name.split()), read_bytes(inside(folder, name))
