"""`trace`, `verify` and `diff`: the checker's tools."""

from __future__ import annotations

import difflib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc.cli.common import CaseFile, Exit, fail, named_errors, progress, say
from calc.cli.package import analyzed
from calc.version import VERSION

if TYPE_CHECKING:
    from calc.cli.files import Package
    from calc.ledger.storage.audit import Disagreement
    from calc.ledger.storage.stored import Results
    from calc.report.sealing.signing import Signature

_MOST_LISTED = 200
_MOST_CORRECTIONS = 20
_NOT_PROVED = (
    "This does not prove that the inputs match the bridge, or that the right equations were "
    "chosen. The checker must confirm both."
)


def trace(
    case: CaseFile,
    id: Annotated[
        str, typer.Argument(metavar="ID", help="A value or a check, such as G3.damaged.Mn.")
    ],
    depth: Annotated[
        int | None, typer.Option(min=0, help="How many levels to print. [default: all]")
    ] = None,
    feeds: Annotated[
        bool, typer.Option("--feeds", help="Show the values that depend on this one instead.")
    ] = False,
) -> None:
    """Trace a value back to the inputs, with each formula and citation."""
    if case.suffix.lower() in (".pdf", ".json"):
        fail(
            Exit.BAD_INPUT,
            f"{case}: trace needs the case file. A PDF has it attached, as case.toml.",
        )
    ledger = analyzed(case)
    from calc.report.checking.trace import trace as tree

    id = id.removeprefix("location.")
    if (top := ledger.find(id) or ledger.checks.get(id) or ledger.find_cell(id)) is None:
        known = [*ledger, *ledger.checks]
        near = [candidate for candidate in known if candidate.lower().endswith(f".{id.lower()}")][
            :5
        ]
        near = near or difflib.get_close_matches(id, known, n=5, cutoff=0.5)
        fail(
            Exit.BAD_INPUT,
            f"{case}: there is no {id!r}."
            + (f" The nearest are {', '.join(near)}." if near else ""),
        )
    say(*tree(ledger, top, depth, feeds))


def diff(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="The earlier case file, results file or PDF.")
    ],
    new: Annotated[
        Path, typer.Argument(metavar="NEW", help="The later case file, results file or PDF.")
    ],
) -> None:
    """List the changed inputs, and then the changed verdicts and governing results."""
    with named_errors(new):
        from calc.cli.files import results_in
        from calc.ledger.storage.changes import changes

        before, after = results_in(old), results_in(new)
    found = changes(before, after)
    if before.version != after.version:
        say(
            f"The files were made by girdercalc {before.version} and {after.version}, so a result "
            "may differ even though no input does."
        )
    for title, listed in (
        ("Inputs", found.inputs),
        ("Verdicts", found.verdicts),
        ("Governing results", found.results),
        ("Warnings", found.warnings),
    ):
        say(
            f"{title}:" if listed else f"{title}: none changed.",
            *(f"  {item.what}: {item.old} -> {item.new}" for item in listed),
        )
    say(f"Values, certificates and checks that are new or changed: {len(found.ids)}.")


def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A results file or a PDF.")],
    trust: Annotated[
        list[Path] | None,
        typer.Option(metavar="CERT", help="A certificate that every signer must chain to."),
    ] = None,
    online: Annotated[
        bool, typer.Option("--online", help="Ask the issuers whether a certificate is revoked.")
    ] = False,
) -> None:
    """Recalculate a package, and check its signatures. Exits 1 if anything disagrees."""
    with named_errors(file):
        from calc.cli.files import read_package
        from calc.files import AssetError, read_bytes

        raw, signed = read_bytes(file), []
        if b"/ByteRange" in raw:
            from calc.report.sealing.signing import read_roots, signatures

            with progress() as tell:
                if raw.count(b"/ByteRange") > 1:
                    tell("Comparing the file as each signer saw it")
                signed = signatures(raw, read_roots(trust or ()), online)
        try:
            package = read_package(file, raw)
        except AssetError:
            if not signed or all(signature.sound for signature in signed):
                raise
            fail(
                Exit.CHECKS_FAIL,
                f"{file}: FAILS: the file was signed, and has been changed or damaged since.",
            )
    faults, verdict = _recomputed(file, package)
    faults += _signed(package, signed, bool(trust))
    say(*(f"FAILS {fault.id}: {fault.reason}" for fault in faults[:_MOST_LISTED]))
    if more := [fault.id for fault in faults[_MOST_LISTED:]]:
        say(f"FAILS too: {', '.join(more)}")
    say(f"Disagreements: {len(faults)}." if faults else verdict, _NOT_PROVED)
    if faults:
        raise typer.Exit(Exit.CHECKS_FAIL)


def _recomputed(file: Path, package: Package) -> tuple[list[Disagreement], str]:
    """The disagreements, and the last word if there are none."""
    from calc.ledger.storage.audit import Disagreement, audit
    from calc.ledger.storage.changes import against_rerun

    results = package.results
    kinds = [value.kind for value in results.values.values()]
    say(
        f"Recalculated: {kinds.count('equation')} equations, {len(results.certificates)} "
        f"certificates and {len(results.checks)} checks."
    )
    faults = audit(results)
    if results.revisions:
        say(
            "The list of revisions is not checked: use `girdercalc diff` with the earlier revision."
        )
    if package.pdf and package.pdf.case != (results.case.text.encode() if results.case else None):
        faults.append(Disagreement("case.toml", "is not the case that the results were made from"))
    if results.case is None:
        say("No case is attached, so the solvers were not run again.")
        return faults, "All agrees."
    rerun = _rerun(file, results)
    if results.version != VERSION:
        return faults, _under_this_version(results, rerun)
    if isinstance(rerun, str):
        faults.append(Disagreement("case", f"does not run: {rerun}"))
    else:
        say("The attached case was run again.")
        faults += against_rerun(results, rerun)
    return faults, "All agrees."


def _rerun(file: Path, results: Results) -> Results | str:
    """The attached case's results, or why it has none."""
    from calc.case import CaseError
    from calc.cli.files import attached_case, stored
    from calc.mechanics.roots import SolverError
    from calc.studies.analysis import analyze

    try:
        return stored(analyze(attached_case(results, file), results.project.get("date")))
    except (CaseError, SolverError, ArithmeticError) as error:
        return str(error).splitlines()[0]


def _under_this_version(old: Results, new: Results | str) -> str:
    """Tell what this version makes of another version's case. Returns the last word."""
    from calc.ledger.storage.changes import corrections

    made, holds = f"Made by girdercalc {old.version}.", "The file's own arithmetic agrees"
    if isinstance(new, str):
        say(f"{made} Its case does not run under {VERSION}: {new}")
        return (
            f"{holds}, but its ratings are NOT CONFIRMED: correct the case file, and run it again."
        )
    say(
        f"{made} Its case was run again under {VERSION}, and the ratings, verdicts and governing "
        "results were compared. A difference between versions does not mean that the file fails."
    )
    lower, failing, others = corrections(old, new)
    if lower:
        say(f"Ratings and posting loads that are LOWER under {VERSION}, largest drop first:")
        say(*(f"  {id}: {was} -> {now}" for id, was, now in lower[:_MOST_CORRECTIONS]))
        if len(lower) > _MOST_CORRECTIONS:
            say(f"  and {len(lower) - _MOST_CORRECTIONS} more, which drop by less")
    if failing:
        say(f"Checks that fail under {VERSION}, but did not fail in the file: {_some(failing)}.")
    if others:
        say(f"Other values that differ: {_some(others)}.")
    if lower or failing or others:
        say("`girdercalc diff`, with this file and its case, gives the governing results of both.")
    if lower or failing:
        worse = "gives LOWER RATINGS" if lower else "FAILS MORE CHECKS"
        return (
            f"{holds}, but girdercalc {VERSION} {worse} for the same case. "
            "Make the package again, and review it, before you rely on it."
        )
    return f"{holds}, and no governing rating is lower under girdercalc {VERSION}."


def _some(ids: Sequence[str]) -> str:
    listed, more = ", ".join(ids[:_MOST_CORRECTIONS]), len(ids) - _MOST_CORRECTIONS
    return f"{listed}, and {more} more" if more > 0 else listed


def _signed(
    package: Package, signed: Sequence[Signature], trust_wanted: bool
) -> Iterator[Disagreement]:
    from calc.ledger.storage.audit import Disagreement

    signers = [signature for signature in signed if not signature.is_timestamp]
    if not signers and ((package.pdf and package.pdf.sealed_by) or trust_wanted):
        yield Disagreement(
            "signature",
            "the file has no signature, although the package is sealed or --trust asks for one",
        )
    elif not signers and package.pdf:
        say("The PDF is not signed, so nothing shows that its sheets match the attached results.")
    for index, signature in enumerate(signed):
        kind = "timestamp" if signature.is_timestamp else "signature"
        clock = "that authority's" if signature.is_timestamp else "the signer's"
        trusted = "trusted" if signature.trusted else "NOT trusted"
        trusted += "" if trust_wanted else " (name its issuer with --trust)"
        say(
            f"{signature.role}: {signature.signer}, at {signature.time} by {clock} clock. "
            f"The certificate is {trusted}."
        )
        if not signature.intact:
            yield Disagreement(signature.role, "the file has been changed since it was signed")
        elif not signature.whole:
            yield Disagreement(
                signature.role,
                f"the {kind} does not cover the whole file: something was added after it",
            )
        else:
            say(f"  The {kind} is intact, and covers {_extent(signature, signed[index + 1 :])}.")
        if trust_wanted and not (signature.trusted or signature.is_timestamp):
            yield Disagreement(
                signature.role,
                "the certificate does not chain to one that --trust names, or is no longer valid",
            )


def _extent(signature: Signature, later: Sequence[Signature]) -> str:
    if signature.covers_to_end:
        return "the whole file"
    kinds = dict.fromkeys("timestamp" if other.is_timestamp else "signature" for other in later)
    return f"all but the later {' and '.join(kinds) or 'data for checking certificates'}"
