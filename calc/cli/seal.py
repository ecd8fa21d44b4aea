"""`seal` and `countersign`."""

from __future__ import annotations

import datetime
import getpass
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from calc.cli.common import Exit, FirmFolder, fail, named_errors, progress, say, writing
from calc.report.detail import Detail

if TYPE_CHECKING:
    from calc.report.html import Pages

PASSPHRASE = "GIRDERCALC_PASSPHRASE"
Key = Annotated[
    Path,
    typer.Option(
        metavar="FILE.p12",
        help=f"A PKCS#12 key. Its passphrase is asked for, or read from {PASSPHRASE}.",
    ),
]
Target = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="FILE.pdf", help="The signed copy. [default: beside the original]"
    ),
]


def seal(
    package: Annotated[
        Path, typer.Argument(metavar="FILE", help="A PDF that girdercalc made, or a case file.")
    ],
    name: Annotated[str, typer.Option(help="The engineer of record.")],
    licence: Annotated[str, typer.Option("--license", "--licence", help="The license number.")],
    state: Annotated[str, typer.Option(help="Who granted the license.")],
    image: Annotated[Path, typer.Option(metavar="FILE", help="The seal, as a PNG or JPEG image.")],
    key: Key,
    out: Target = None,
    firm: FirmFolder = None,
    accept_assumed: Annotated[
        bool, typer.Option("--accept-assumed", help="Seal it although it rests on assumed inputs.")
    ] = False,
    detail: Annotated[
        Detail, typer.Option(help="For a case file. A PDF keeps its own.")
    ] = Detail.SHORT,
) -> None:
    """Fill the seal box, drop the PRELIMINARY mark, and sign a copy of the package."""
    for option, words in (("name", name), ("license", licence), ("state", state)):
        if not (words.strip() and words.isprintable() and len(words) <= 60):
            fail(Exit.BAD_INPUT, f"--{option}: must be 1 to 60 printable characters.")
    target = _target(package, out, "sealed")
    with named_errors(package):
        from calc.report.edition import Seal
        from calc.report.images import data_url, read_image
        from calc.report.pdf import NoPdf, package_pdf
        from calc.report.sealing import signing

        mark = Seal(
            name,
            licence,
            state,
            datetime.date.today().isoformat(),
            data_url(read_image(image, 900)),
        )
        signer = _signer(key)
        with progress() as tell:
            tell("Checking the package")
            pages = _pages(package, firm, detail)
            if (assumed := len(pages.ledger.inputs("assumed"))) and not accept_assumed:
                fail(
                    Exit.BAD_INPUT,
                    f"{package}: {assumed} of its inputs are assumed. Confirm them, or seal "
                    "with --accept-assumed.",
                )
            tell("Laying out the sealed PDF")
            try:
                pdf = package_pdf(pages, mark, tell)
            except NoPdf as error:
                fail(Exit.NOT_WRITTEN, str(error))
        _write(
            target,
            signing.sign(
                pdf, signer, signing.ENGINEER, f"Sealed by {name}, {state} license {licence}"
            ),
        )


def countersign(
    package: Annotated[Path, typer.Argument(metavar="SEALED.pdf", help="A sealed package.")],
    key: Key,
    out: Target = None,
) -> None:
    """Add the checker's signature to a copy of a sealed package. The engineer's stays valid."""
    target = _target(package, out, "checked")
    with named_errors(package):
        from calc.cli.files import read_package
        from calc.files import read_bytes
        from calc.report.sealing import signing

        raw = read_bytes(package)
        found = signing.signatures(raw) if read_package(package, raw).pdf else []
        roles = [signature.role for signature in found if not signature.is_timestamp]
        if roles != [signing.ENGINEER] or not all(signature.sound for signature in found):
            fail(
                Exit.BAD_INPUT,
                f"{package}: must carry the engineer's signature, intact, and no other. Try "
                "`girdercalc verify`.",
            )
        _write(target, signing.sign(raw, _signer(key), signing.CHECKER, "Checked"))


def _target(original: Path, out: Path | None, word: str) -> Path:
    target = out or original.with_name(f"{original.stem}-{word}.pdf")
    if target.exists():
        fail(
            Exit.BAD_INPUT,
            f"{target}: is there already, and a signed file never replaces another. Name a "
            "new one with --out.",
        )
    return target


def _write(target: Path, pdf: bytes) -> None:
    from calc.files import replace_all

    with writing(target):
        replace_all({target: pdf})
    say(str(target))


def _signer(key: Path) -> Any:
    from calc.report.sealing.signing import WrongPassphrase, read_key

    if (passphrase := os.environ.get(PASSPHRASE)) is not None:
        return read_key(key, passphrase)
    try:
        return read_key(key, None)
    except WrongPassphrase:
        if not sys.stdin.isatty():
            fail(
                Exit.BAD_INPUT,
                f"{key}: needs its passphrase. With no terminal to ask at, set {PASSPHRASE}.",
            )
    return read_key(key, getpass.getpass(f"Passphrase for {key.name}: "))


def _pages(package: Path, firm: Path | None, detail: Detail) -> Pages:
    """Of a case file; or the very sheets of a PDF, made again from what it encloses."""
    from calc.case import load_case
    from calc.cli.files import attached_case, read_package
    from calc.cli.package import edition_of
    from calc.files import read_bytes
    from calc.ledger.storage.results import results_json
    from calc.report.html import Pages
    from calc.report.sealing.envelope import digest
    from calc.studies.analysis import analyze
    from calc.studies.sensitivity import sensitivity

    if package.suffix.lower() == ".toml":
        ledger = analyze(case := load_case(package))
        edition = edition_of(ledger, package.parent, firm)._replace(detail=detail)
        return Pages(ledger, edition, sensitivity(case))
    results, pdf = read_package(package, read_bytes(package))
    if pdf is None or results.case is None:
        fail(Exit.BAD_INPUT, f"{package}: is neither a case file nor a PDF that encloses one.")
    if pdf.sealed_by:
        fail(
            Exit.BAD_INPUT,
            f"{package}: is sealed already. A checker signs it with `girdercalc countersign`.",
        )
    ledger = analyze(case := attached_case(results, package), date=results.project.get("date"))
    ledger.revisions = results.revisions
    same = results_json(ledger).encode() == pdf.results
    same = same and all(photograph.file in pdf.photographs for photograph in ledger.photographs)
    edition = edition_of(ledger, None, firm)._replace(
        photographs=pdf.photographs, detail=pdf.detail
    )
    if (
        not same
        or digest((pages := Pages(ledger, edition, sensitivity(case))).for_print()) != pdf.sheets
    ):
        fail(
            Exit.BAD_INPUT,
            f"{package}: its case no longer gives these very sheets. Name the --firm that it was made with; "
            f"or, if girdercalc has changed since {results.version}, make the package again and review it.",
        )
    return pages
