"""Results, from whichever file holds them."""

from __future__ import annotations

import codecs
from pathlib import Path
from typing import NamedTuple

from calc.case import Case, load_case
from calc.case.load import read_case
from calc.files import AssetError, read_bytes
from calc.ledger import Ledger
from calc.ledger.storage.results import results
from calc.ledger.storage.stored import NotResults, Results
from calc.report.sealing.envelope import Enclosed, enclosed
from calc.studies.analysis import analyze


class Package(NamedTuple):
    results: Results
    pdf: Enclosed | None = None


def _is_pdf(raw: bytes) -> bool:
    return raw.startswith(b"%PDF") or b"/ByteRange" in raw


def read_package(path: Path, raw: bytes) -> Package:
    """A results file or a PDF. A shell's redirection may have saved the former as UTF-16."""
    pdf = enclosed(raw, str(path)) if _is_pdf(raw) else None
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raw = raw.decode("utf-16", "replace").encode()
    try:
        return Package(Results.read(pdf.results if pdf else raw.removeprefix(codecs.BOM_UTF8)), pdf)
    except NotResults as error:
        raise AssetError(f"{path}: {error}.") from None


def results_in(path: Path) -> Results:
    """Of a results file or a PDF; or of a case file, which is run."""
    if path.suffix.lower() == ".toml":
        return stored(analyze(load_case(path)))
    return read_package(path, read_bytes(path)).results


def stored(ledger: Ledger) -> Results:
    return Results.read(results(ledger))


def attached_case(found: Results, path: Path) -> Case:
    assert found.case is not None
    return read_case(found.case, f"{path}, its attached case")
