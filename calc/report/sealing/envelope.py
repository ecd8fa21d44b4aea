"""What travels inside a package's PDF: its case, its results, its photographs and a manifest."""

from __future__ import annotations

import hashlib
import io
import json
from typing import NamedTuple

from calc.files import AssetError
from calc.ledger import Ledger
from calc.ledger.storage.results import results_json
from calc.report.detail import Detail
from calc.report.edition import Edition, Seal

CASE, RESULTS, MANIFEST = "case.toml", "results.json", "manifest.json"


class Attachment(NamedTuple):
    name: str
    content: bytes
    description: str
    relationship: str


class Enclosed(NamedTuple):
    results: bytes
    case: bytes | None
    photographs: dict[str, bytes]
    sheets: str  # a digest of the unsealed sheets
    sealed_by: str
    detail: Detail


def digest(page: str) -> str:
    return hashlib.sha256(page.encode()).hexdigest()


def attachments(
    ledger: Ledger, edition: Edition, unsealed_page: str, seal: Seal | None
) -> list[Attachment]:
    names = {
        name: f"photograph-{number:02}.jpg" for number, name in enumerate(edition.photographs, 1)
    }
    manifest = {
        "format": 1,
        "sheets": digest(unsealed_page),
        "photographs": names,
        "sealed_by": seal.name if seal else "",
        "detail": edition.detail,
    }
    found = [
        Attachment(
            RESULTS, results_json(ledger).encode(), "Every value, with its expression", "Data"
        ),
        Attachment(
            MANIFEST,
            json.dumps(manifest, indent=1).encode(),
            "What this package holds",
            "Supplement",
        ),
        *(
            Attachment(names[name], image, "An inspection photograph", "Supplement")
            for name, image in edition.photographs.items()
        ),
    ]
    if ledger.source:
        found.append(Attachment(CASE, ledger.source.text.encode(), "The case file", "Source"))
    return sorted(found)  # a PDF's name tree must be in order


def enclosed(pdf: bytes, name: str) -> Enclosed:
    from pyhanko.pdf_utils.reader import PdfFileReader

    try:
        tree = PdfFileReader(io.BytesIO(pdf)).root["/Names"]["/EmbeddedFiles"]["/Names"]
        files = {
            str(tree[index + 1]["/UF"]): tree[index + 1]["/EF"]["/F"].data
            for index in range(0, len(tree), 2)
        }
        manifest = json.loads(files[MANIFEST])
        photographs = {str(key): files[digest] for key, digest in manifest["photographs"].items()}
        return Enclosed(
            files[RESULTS],
            files.get(CASE),
            photographs,
            str(manifest["sheets"]),
            str(manifest["sealed_by"]),
            Detail(manifest.get("detail", Detail.FULL)),  # before 0.3.0, every package was whole
        )
    except Exception as error:  # a damaged PDF can fail its reader in any way
        raise AssetError(
            f"{name}: is not a package made by girdercalc, or is damaged: its attachments cannot be read."
        ) from error
