"""PAdES signatures on a package: making them, and checking them and any document timestamps."""

from __future__ import annotations

import datetime
import io
import logging
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from asn1crypto import core, keys, x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

from calc.files import AssetError, read_bytes

ENGINEER, CHECKER = "Engineer of record", "Checker"
# pyHanko logs a traceback for each thing that it finds wrong; we report those ourselves.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL + 1)


class WrongPassphrase(AssetError):
    pass


def read_key(path: Path, passphrase: str | None) -> signers.SimpleSigner:
    raw = read_bytes(path)
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(
            raw, passphrase.encode() if passphrase else None
        )
    except ValueError as error:
        if "password" in str(error):
            raise WrongPassphrase(
                f"{path}: the passphrase is wrong, or the key is damaged."
            ) from None
        raise AssetError(f"{path}: is not a PKCS#12 key (.p12 or .pfx).") from None
    if key is None or certificate is None:
        raise AssetError(f"{path}: must hold both a private key and its certificate.")
    now = datetime.datetime.now(datetime.UTC)
    if now > certificate.not_valid_after_utc:
        raise AssetError(
            f"{path}: the certificate expired on {certificate.not_valid_after_utc:%Y-%m-%d}."
        )
    if now < certificate.not_valid_before_utc:
        raise AssetError(
            f"{path}: the certificate is not valid until {certificate.not_valid_before_utc:%Y-%m-%d}."
        )
    der = serialization.Encoding.DER
    own, *others = (x509.Certificate.load(link.public_bytes(der)) for link in (certificate, *chain))
    private = key.private_bytes(
        der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    issuers = SimpleCertificateStore.from_certs(others)  # type: ignore[no-untyped-call]
    return signers.SimpleSigner(own, keys.PrivateKeyInfo.load(private), issuers)


def sign(pdf: bytes, key: signers.SimpleSigner, role: str, reason: str) -> bytes:
    """The engineer's signature leaves an empty field, so that the checker's only fills it in."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if role == ENGINEER:
        for name in (ENGINEER, CHECKER):
            fields.append_signature_field(writer, fields.SigFieldSpec(name))
    about = signers.PdfSignatureMetadata(
        role, md_algorithm="sha256", reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    return bytes(signers.sign_pdf(writer, about, key, existing_fields_only=True).getbuffer())


class Signature(NamedTuple):
    role: str
    signer: str
    time: str  # by the signer's own clock, or by the timestamp's authority
    intact: bool
    trusted: bool
    whole: bool  # it covers the whole file, or all but later signatures and timestamps
    is_timestamp: bool = False  # which dates the file, and vouches for nothing in it
    covers_to_end: bool = False  # nothing at all follows it

    @property
    def sound(self) -> bool:
        return self.intact and self.whole


def read_roots(paths: Sequence[Path]) -> list[x509.Certificate]:
    roots = []
    for path in paths:
        try:
            roots += [
                found_certificate
                for found_certificate in load_certs_from_pemder_data(path.read_bytes())
                if found_certificate.subject
            ]
        except (OSError, ValueError, TypeError):
            raise AssetError(f"{path}: is not a certificate in PEM or DER.") from None
    return roots


def signatures(
    pdf: bytes, roots: Sequence[x509.Certificate] = (), online: bool = False
) -> list[Signature]:
    """Only `roots` are trusted, and no one is contacted unless `online` asks about revocation."""
    try:
        found: list[Signature] = []
        for signature in reversed(PdfFileReader(io.BytesIO(pdf)).embedded_signatures):
            found.insert(0, _checked(pdf, signature, roots, online, found))
        return found
    except Exception:  # a damaged PDF can fail its reader in any way
        return [Signature("A signature", "unreadable", "an unknown time", False, False, False)]


def _checked(
    pdf: bytes,
    embedded: Any,
    roots: Sequence[x509.Certificate],
    online: bool,
    later: Sequence[Signature],
) -> Signature:
    context = ValidationContext(
        trust_roots=list(roots),
        allow_fetching=online,
        revocation_mode="hard-fail" if online else "soft-fail",
    )
    is_timestamp = embedded.sig_object_type == "/DocTimeStamp"
    allowed = _allowed_after(pdf, embedded, is_timestamp, later)
    # Working out what later updates changed is slow, and matters only if some are allowed.
    skip_diff = allowed is None
    status: Any
    if is_timestamp:
        status = validation.validate_pdf_timestamp(embedded, context, skip_diff=skip_diff)
        when = status.timestamp
    else:
        usage = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
        status = validation.validate_pdf_signature(
            embedded, context, key_usage_settings=usage, skip_diff=skip_diff
        )
        when = status.signer_reported_dt
    coverage = validation.SignatureCoverageLevel
    # pyHanko's own verdict accepts an update after the last signature.
    whole = covers_to_end = status.coverage == coverage.ENTIRE_FILE
    if allowed is not None and status.coverage == coverage.ENTIRE_REVISION:
        level = status.modification_level
        whole = level is not None and level <= allowed
    return Signature(
        "Timestamp" if is_timestamp else embedded.field_name,
        status.signing_cert.subject.human_friendly,
        f"{when:%Y-%m-%d %H:%M %Z}" if when else "an unknown time",
        status.intact and status.valid and _gap_is_clean(pdf, embedded),
        status.trusted,
        whole,
        is_timestamp,
        covers_to_end,
    )


def _allowed_after(
    pdf: bytes, embedded: Any, is_timestamp: bool, later: Sequence[Signature]
) -> ModificationLevel | None:
    """The most that updates after a signature may do, or None if there may be none.

    Anyone can have a file timestamped, so a timestamp excuses nothing that shows on a sheet.
    """
    if not all(signature.sound for signature in later):
        return None
    if not all(signature.is_timestamp for signature in later):
        return ModificationLevel.FORM_FILLING
    if later or (is_timestamp and _validation_data_follows(pdf, embedded)):
        return ModificationLevel.LTA_UPDATES
    return None


def _validation_data_follows(pdf: bytes, timestamp: Any) -> bool:
    """Whether the file ends with one update that stores certificates, as pyHanko may add one."""
    reader = timestamp.reader
    last = reader.xrefs.total_revisions - 1
    if last != timestamp.signed_revision + 1 or "/DSS" not in reader.root:
        return False
    store = reader.root["/DSS"].container_ref
    _, _, start, length = timestamp.sig_object["/ByteRange"]
    _, end_mark, rest = pdf[start + length :].partition(b"%%EOF")
    return bool(reader.xrefs.get_last_change(store) == last and end_mark and not rest.strip())


def _gap_is_clean(pdf: bytes, embedded: Any) -> bool:
    """No signature covers its own bytes, so they must be just its digits, and then zeros."""
    _, start, end, _ = embedded.sig_object["/ByteRange"]
    digits = core.load(embedded.pkcs7_content).dump().hex()
    return any(
        re.fullmatch(f"<{spelling}0*>".encode(), pdf[start:end])
        for spelling in (digits, digits.upper())
    )
