"""One package goes from a firm's draft to its seal and countersignature.

Laying out sheets is slow, so every test runs on a test beam's abridged package, and on a bridge's
whole one in `make test-all`.
"""

import io
import random
import re
import shutil
import socket
import subprocess

import pdfplumber
import pytest
import support
from asn1crypto import x509 as asn1_x509
from checking.commands import girdercalc
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from keys import PASSPHRASE, make_image, make_key
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator import ValidationContext
from support import INPUTS, ROOT, needs_pango, program

from calc.report.sealing import signing
from calc.report.sealing.envelope import enclosed

pytestmark = pytest.mark.xdist_group("seal")
FIRM = """name = "SPECIMEN Engineering"
address = "1 Example Road"
logo = "logo.png"
paper = "A4"
title_block = { Job = "26-001", Office = "North" }
"""
PHOTO = '\n[[photo]]\nfile = "flange.jpg"\ncaption = "The <flange> & its gouges"\n'
REPORT = ("report", "case.toml", "--firm", "firm", "--date", "2026-03-02", "--format", "pdf,json")


def run(folder, *arguments, passphrase=PASSPHRASE):
    return girdercalc(*arguments, cwd=folder, env={"GIRDERCALC_PASSPHRASE": passphrase})


def seal(folder, file="case.pdf", *flags, passphrase=PASSPHRASE, **changes):
    options = {"name": "SPECIMEN", "licence": "00000", "state": "Wisconsin", "image": "seal.png"}
    options |= {"key": "engineer.p12", "firm": "firm", "out": "refused.pdf", **changes}
    words = [word for name, value in options.items() for word in (f"--{name}", value)]
    return run(folder, "seal", file, *words, *flags, passphrase=passphrase)


def abridge(templates):
    """A firm's body with the front sheets, the chapters' titles and the photographs."""
    templates.mkdir()
    for name, lists in (
        ("body.html", ("document.references %",)),
        ("chapters.html", ("one.sections %",)),
    ):
        text = (ROOT / "templates" / name).read_text("utf-8")
        for left_out in lists:
            assert f"in {left_out}" in text
            text = text.replace(f"in {left_out}", f"in () {left_out.split()[1]}")
        (templates / name).write_text(text, "utf-8")


@pytest.fixture(scope="module", params=["abridged", pytest.param("whole", marks=pytest.mark.slow)])
def draft(request, tmp_path_factory):
    needs_pango()
    folder = tmp_path_factory.mktemp("seal")
    (folder / "firm").mkdir()
    (folder / "firm/firm.toml").write_text(FIRM)
    if request.param == "abridged":
        abridge(folder / "firm/templates")
    make_image(folder / "firm/logo.png", (900, 300))
    make_image(folder / "seal.png")
    make_image(folder / "flange.jpg", (1600, 1200))
    for name in ("engineer", "checker"):
        make_key(folder, name)
    name = "oklahoma-M1" if request.param == "abridged" else "B-40-485"
    case = (INPUTS / f"{name}.toml").read_text("utf-8")
    (folder / "case.toml").write_text(case + PHOTO, "utf-8")
    done = run(folder, *REPORT, "--out", ".")
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="module")
def sealed(draft):
    done = seal(draft, "case.pdf", "--accept-assumed", out="sealed.pdf")
    assert done.returncode == 0, done.stderr
    done = run(draft, "countersign", "sealed.pdf", "--key", "checker.p12", "--out", "checked.pdf")
    assert done.returncode == 0, done.stderr
    return draft


def words_of(pdf):
    text = subprocess.check_output([program("pdftotext"), pdf, "-"], encoding="utf-8")
    return [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]


@pytest.mark.slow
def test_the_same_case_and_date_give_the_same_bytes_elsewhere(draft, tmp_path):
    elsewhere = shutil.copytree(draft, tmp_path / "elsewhere")
    support.girdercalc(*REPORT, "--out", "again", cwd=elsewhere)  # in another process, too
    assert (elsewhere / "again/case.pdf").read_bytes() == (draft / "case.pdf").read_bytes()


def test_the_case_and_the_results_are_attached(draft):
    found = enclosed((draft / "case.pdf").read_bytes(), "")
    assert found.case == (draft / "case.toml").read_bytes()
    assert found.results == (draft / "case.json").read_bytes()
    done = run(draft, "verify", "case.pdf")
    assert (done.returncode, "The PDF is not signed" in done.stdout) == (0, True)


@pytest.mark.parametrize("name", ["case.pdf", "checked.pdf"])
def test_the_structure_that_pdf_a_3b_asks_for(sealed, name):
    raw = (sealed / name).read_bytes()
    reader = PdfFileReader(io.BytesIO(raw))
    root = reader.root
    metadata = root["/Metadata"].data.decode()
    assert re.search(r'pdfaid:part(="|>)3', metadata)
    assert re.search(r'pdfaid:conformance(="|>)B', metadata)
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert root["/OutputIntents"][0]["/DestOutputProfile"].data[36:40] == b"acsp"
    assert "/ID" in reader.trailer_view
    assert "/Encrypt" not in reader.trailer_view
    assert len({one.idnum for one in root["/AF"]}) == 4
    for attached in (one.get_object() for one in root["/AF"]):
        assert {"/F", "/UF", "/AFRelationship"} <= set(attached)
        assert "/Subtype" in attached["/EF"]["/F"]
    fonts = subprocess.check_output([program("pdffonts"), sealed / name], text=True).splitlines()[
        2:
    ]
    assert {line.split()[-5] for line in fonts} == {"yes"}
    assert root["/Outlines"]["/Count"] > 10


def test_the_firm_and_the_photograph_are_on_the_sheets(draft):
    sheets = words_of(draft / "case.pdf")
    assert all("SPECIMEN Engineering" in one and "26-001" in one for one in sheets)
    assert sum("The <flange> & its gouges" in one for one in sheets) == 1
    with pdfplumber.open(draft / "case.pdf") as pdf:
        assert (round(pdf.pages[0].width), round(pdf.pages[0].height)) == (595, 842)


def test_the_seal_drops_the_preliminary_mark_and_keeps_the_assumptions(sealed):
    before, after = words_of(sealed / "case.pdf"), words_of(sealed / "sealed.pdf")
    assert len(before) == len(after)
    assert all("PRELIMINARY" in one for one in before)
    assert not any("PRELIMINARY" in one for one in after)
    assert all(word in after[0] for word in ("SPECIMEN", "00000", "Wisconsin"))
    assert "are assumed" in after[1]


def test_verify_reports_each_signer_and_their_trust(sealed):
    untrusted = run(sealed, "verify", "checked.pdf")
    assert untrusted.returncode == 0
    assert untrusted.stdout.count("NOT trusted") == 2
    assert all(f"SPECIMEN {one}" in untrusted.stdout for one in ("engineer", "checker"))
    assert "covers the whole file" in untrusted.stdout
    other = run(sealed, "verify", "sealed.pdf", "--trust", "checker.pem")
    assert (other.returncode, "FAILS Engineer" in other.stdout) == (1, True)
    own = run(sealed, "verify", "sealed.pdf", "--trust", "engineer.pem")
    assert (own.returncode, "NOT trusted" in own.stdout, own.stderr) == (0, False, "")


def test_checking_signatures_contacts_no_one(sealed, monkeypatch):
    asked = []
    monkeypatch.setattr(socket, "getaddrinfo", lambda *one, **_: asked.append(one))
    monkeypatch.setattr(socket.socket, "connect", lambda _, address: asked.append(address))
    found = signing.signatures((sealed / "sealed.pdf").read_bytes())
    assert ([one.sound for one in found], asked) == ([True], [])


def test_poppler_accepts_both_signatures(sealed):
    said = subprocess.run(
        [program("pdfsig"), sealed / "checked.pdf"], capture_output=True, text=True
    )
    assert said.stdout.count("Signature is Valid") == 2
    assert "ETSI.CAdES.detached" in said.stdout
    assert "Total document signed" in said.stdout


@pytest.mark.parametrize(
    "name", ["sealed.pdf", pytest.param("checked.pdf", marks=pytest.mark.slow)]
)
def test_one_changed_byte_is_caught(sealed, name):
    raw = (sealed / name).read_bytes()
    start = raw.rindex(b"/Contents <") + len(b"/Contents <")
    places = [0, len(raw) - 1, start, start + 700, raw.index(b">", start) - 1]
    for place in places + random.Random(1).sample(range(len(raw)), 25):
        changed = raw[:place] + bytes([raw[place] ^ 1]) + raw[place + 1 :]
        found = signing.signatures(changed)
        assert not (found and all(one.sound for one in found)), place
    (sealed / "changed.pdf").write_bytes(changed)
    assert run(sealed, "verify", "changed.pdf").returncode == 1


def updated(raw):
    writer = IncrementalPdfFileWriter(io.BytesIO(raw))
    page = writer.find_page_for_modification(1)[0]
    page.get_object()["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b""))
    writer.mark_update(page)
    writer.write(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("append", [updated, lambda raw: raw + b"\n% a comment\n"])
def test_an_appended_update_is_caught(sealed, append):
    (sealed / "appended.pdf").write_bytes(append((sealed / "sealed.pdf").read_bytes()))
    done = run(sealed, "verify", "appended.pdf")
    assert (done.returncode, "FAILS" in done.stdout + done.stderr) == (1, True)
    done = run(sealed, "countersign", "appended.pdf", "--key", "checker.p12")
    assert done.returncode == 2


def test_a_change_between_the_two_signatures_is_caught(sealed):
    key = signing.read_key(sealed / "checker.p12", PASSPHRASE)
    raw = signing.sign(updated((sealed / "sealed.pdf").read_bytes()), key, signing.CHECKER, "")
    assert [one.sound for one in signing.signatures(raw)] == [False, True]


@pytest.fixture(scope="module")
def authority(sealed):
    """pyHanko's offline timestamper. Its certificate, for timestamps only, is authority.pem."""
    key = signing.read_key(make_key(sealed, "authority"), PASSPHRASE).signing_key
    private = serialization.load_der_private_key(key.dump(), None)
    plain = x509.load_pem_x509_certificate((sealed / "authority.pem").read_bytes())
    valid = plain.not_valid_before_utc, plain.not_valid_after_utc
    certificate = (
        x509.CertificateBuilder(plain.subject, plain.subject, private.public_key(), 2, *valid)
        .add_extension(plain.extensions[0].value, critical=True)
        .add_extension(x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]), True)
        .sign(private, hashes.SHA256())
    )
    (sealed / "authority.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    der = certificate.public_bytes(serialization.Encoding.DER)
    return timestamps.DummyTimeStamper(asn1_x509.Certificate.load(der), key)


@pytest.fixture(scope="module")
def small(sealed):
    """Two signed sheets. Comparing the revisions of a whole package takes half a minute."""
    from weasyprint import HTML

    pdf = HTML(string='<p>One<p style="break-before: page">Two').write_pdf()
    key = signing.read_key(sealed / "engineer.p12", PASSPHRASE)
    return signing.sign(pdf, key, signing.ENGINEER, "")


def stamped(raw, authority, with_certificates=False, field=None):
    context = ValidationContext(trust_roots=[authority.tsa_cert]) if with_certificates else None
    writer = IncrementalPdfFileWriter(io.BytesIO(raw))
    stamper = signers.PdfTimeStamper(authority, field_name=field)
    return bytes(stamper.timestamp_pdf(writer, "sha256", context).getbuffer())


def soundness(raw):
    return [(signature.role, signature.sound) for signature in signing.signatures(raw)]


def test_a_sealed_package_with_a_timestamp_is_intact(sealed, authority):
    (sealed / "stamped.pdf").write_bytes(stamped((sealed / "sealed.pdf").read_bytes(), authority))
    done = run(sealed, "verify", "stamped.pdf", "--trust", "engineer.pem")
    assert done.returncode == 0, done.stdout
    assert "The signature is intact, and covers all but the later timestamp." in done.stdout
    assert "The timestamp is intact, and covers the whole file." in done.stdout
    assert re.search(
        r"Timestamp: .*SPECIMEN authority, at \d{4}-.* UTC by that authority's clock. .* NOT trusted",
        done.stdout,
    )
    done = run(sealed, "countersign", "stamped.pdf", "--key", "checker.p12")
    assert done.returncode == 0, done.stderr


def test_a_checker_may_sign_between_two_timestamps(sealed, small, authority):
    key = signing.read_key(sealed / "checker.p12", PASSPHRASE)
    checked = signing.sign(stamped(small, authority), key, signing.CHECKER, "")
    assert soundness(stamped(checked, authority)) == [
        (role, True) for role in (signing.ENGINEER, "Timestamp", signing.CHECKER, "Timestamp")
    ]


def test_a_timestamp_may_be_followed_by_its_certificates_and_by_nothing_else(
    sealed, small, authority
):
    raw = stamped(small, authority, with_certificates=True)
    seal, stamp = signing.signatures(raw, signing.read_roots([sealed / "authority.pem"]))
    assert (seal.sound, stamp.sound, stamp.trusted) == (True, True, True)
    assert not stamp.covers_to_end
    for changed in (updated(raw), raw + b"\n% a comment\n"):
        assert soundness(changed) == [(signing.ENGINEER, False), ("Timestamp", False)]


def test_a_change_that_comes_with_the_certificates_is_caught(small, authority):
    writer = IncrementalPdfFileWriter(io.BytesIO(stamped(small, authority)))
    writer.root["/DSS"] = writer.add_object(generic.DictionaryObject())
    writer.update_root()
    page = writer.find_page_for_modification(1)[0]
    page.get_object()["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b""))
    writer.mark_update(page)
    writer.write(file := io.BytesIO())
    assert soundness(file.getvalue()) == [(signing.ENGINEER, False), ("Timestamp", False)]


def test_a_timestamp_does_not_excuse_a_change(small, authority):
    excused = stamped(updated(small), authority)
    assert soundness(excused) == [(signing.ENGINEER, False), ("Timestamp", True)]
    good = stamped(small, authority)
    assert soundness(updated(good)) == [(signing.ENGINEER, False), ("Timestamp", False)]
    token = good.rindex(b"/Contents <") + len(b"/Contents <")
    for place in (len(small) // 2, token + 200, good.index(b">", token) - 1, len(good) - 1):
        changed = good[:place] + bytes([good[place] ^ 1]) + good[place + 1 :]
        assert not any(sound for _, sound in soundness(changed)), place


def test_a_timestamp_may_not_cover_a_part_of_a_sheet(small, authority):
    writer = IncrementalPdfFileWriter(io.BytesIO(small))
    fields.append_signature_field(writer, fields.SigFieldSpec("Over", 1, (50, 50, 500, 700)))
    writer.write(file := io.BytesIO())
    raw = stamped(file.getvalue(), authority, field="Over")
    assert soundness(raw) == [(signing.ENGINEER, False), ("Timestamp", True)]


def test_a_timestamp_is_not_a_signature(sealed, authority):
    (sealed / "draft.pdf").write_bytes(stamped((sealed / "case.pdf").read_bytes(), authority))
    done = run(sealed, "verify", "draft.pdf", "--trust", "authority.pem")
    assert (done.returncode, "FAILS signature: the file has no signature" in done.stdout) == (
        1,
        True,
    )


@pytest.fixture(scope="module")
def unfit(sealed):
    make_key(sealed, "old", days=(-30, -1))
    make_image(sealed / "foreign.pdf")
    (sealed / "broken.png").write_bytes((sealed / "seal.png").read_bytes()[:900])
    (sealed / "other").mkdir()
    (sealed / "other/firm.toml").write_text('name = "Other"')


@pytest.mark.usefixtures("unfit")
@pytest.mark.parametrize(
    ("file", "changes", "words"),
    [
        ("case.pdf", {}, "--accept-assumed"),
        ("case.pdf", {"passphrase": "wrong"}, "engineer.p12: the passphrase is wrong"),
        ("case.pdf", {"passphrase": None}, "set GIRDERCALC_PASSPHRASE"),
        ("case.pdf", {"key": "old.p12"}, "old.p12: the certificate expired on"),
        ("case.pdf", {"key": "seal.png"}, "seal.png: is not a PKCS#12 key"),
        ("case.pdf", {"image": "broken.png"}, "broken.png: is not a whole"),
        ("case.pdf", {"out": "case.pdf"}, "is there already"),
        ("case.pdf", {"firm": "other"}, "Name the --firm"),
        ("case.json", {}, "is neither a case file nor a PDF"),
        ("foreign.pdf", {}, "foreign.pdf: is not a package made by girdercalc"),
        ("sealed.pdf", {}, "is sealed already"),
    ],
)
def test_a_refusal_is_named_and_touches_nothing(sealed, file, changes, words, monkeypatch):
    # As in a new process. WeasyPrint, which laid out the draft in this one, turns it on.
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", False)
    before = {one: one.read_bytes() for one in sealed.glob("*.*")}
    done = seal(sealed, file, **changes)
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr
    assert {one: one.read_bytes() for one in sealed.glob("*.*")} == before


def test_a_full_package_is_sealed_in_full(draft):
    done = run(draft, *REPORT, "--detail", "full", "--out", "full")
    assert done.returncode == 0, done.stderr
    done = seal(draft, "full/case.pdf", "--accept-assumed", out="full/sealed.pdf")
    assert done.returncode == 0, done.stderr
    for name, detail in (("case.pdf", "short"), ("full/sealed.pdf", "full")):
        assert enclosed((draft / name).read_bytes(), name).detail == detail
        with pdfplumber.open(draft / name) as pdf:
            assert ("is worked once" in pdf.pages[0].extract_text()) is (detail == "short")
