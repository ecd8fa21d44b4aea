"""What a worker does with one job."""

from __future__ import annotations

import gc
import threading
from typing import Any, NamedTuple, TypeAlias

from calc.batch.jobs import Job
from calc.case import Case, CaseError
from calc.case.editing import rewritten
from calc.case.load import data_of, read_case
from calc.case.overrides import overridden
from calc.files import AssetError
from calc.ledger import Entry, Ledger
from calc.ledger.units import scale
from calc.mechanics.roots import SolverError
from calc.report.edition import Edition
from calc.report.output import package_files
from calc.studies.analysis import analyze
from calc.studies.digest import Digest, digests
from calc.version import VERSION

Line: TypeAlias = dict[str, Any]  # of the summary
_ONE_AT_A_TIME = (
    threading.Lock()
)  # a cluster's worker may have threads, and matplotlib's style is global


class Order(NamedTuple):
    """What is the same for every job."""

    formats: frozenset[str]
    date: str
    version: str = VERSION
    solid: bool = True


class Outcome(NamedTuple):
    lines: list[Line]
    files: dict[str, bytes]  # by format
    final: bool = True  # the same job would come out the same again


def failed(job: Job, error: str, final: bool = True) -> Outcome:
    return Outcome([{"case": job.name, "status": "error", "error": error}], {}, final)


def rate(job: Job, order: Order) -> Outcome:
    """It never raises: one case must not stop the rest."""
    if order.version != VERSION:
        return failed(
            job, f"its worker has girdercalc {VERSION}, and not {order.version}.", final=False
        )
    try:
        with _ONE_AT_A_TIME:
            return _rated(job, order)
    except CaseError as error:
        return failed(job, "\n".join(map(str, error.problems)))
    except (SolverError, ArithmeticError) as error:
        return failed(job, f"the calculation failed: {error}.")
    except Exception as error:
        return failed(job, f"a fault in girdercalc: {type(error).__name__}: {error}", final=False)


def _rated(job: Job, order: Order) -> Outcome:
    file = job.file
    if job.row:
        data = overridden(data_of(file.text, job.name), job.row)
        file = file._replace(text=rewritten(file.text, data, job.name))
    case = read_case(file, job.name)
    if case.rating.solid_model and not job.solid:
        data = data_of(file.text, job.name)
        data["rating"] = {**data.get("rating", {}), "solid_model": False}
        case = read_case(file._replace(text=rewritten(file.text, data, job.name)), job.name)
    ledger = analyze(case, order.date)
    lines = [_line(job, case, digest) for digest in digests(ledger)]
    try:
        files, shortfall = package_files(
            ledger, _edition(job, order, ledger), order.formats, lambda _: None
        )
    except AssetError as error:
        files, shortfall = package_files(ledger, Edition(), {"json"}, lambda _: None)[0], str(error)
    if "pdf" in files:
        gc.collect()  # its layout, of some hundred MB
    if shortfall:
        lines += failed(job, f"its package is not whole: {shortfall}").lines
    return Outcome(lines, files, final=not shortfall)


def _edition(job: Job, order: Order, ledger: Ledger) -> Edition:
    if not order.formats & {"pdf", "html"}:
        return Edition()
    from calc.report.images import as_photograph

    sent = dict(job.photographs)
    if missing := [
        photograph.file for photograph in ledger.photographs if photograph.file not in sent
    ]:
        raise AssetError(f"{missing[0]}: there is no such image in the case's folder.")
    return Edition(photographs={name: as_photograph(name, raw) for name, raw in sent.items()})


def _line(job: Job, case: Case, found: Digest) -> Line:
    def number(entry: Entry | None, unit: str = "") -> float | None:
        return float(f"{float(entry) / scale(unit):.6g}") if entry else None

    vehicle, posting = found.as_found.posting or ("", None)
    return {
        "case": job.name,
        "bridge": case.project.bridge,
        "location": found.location.name if found.location else "",
        "girder": found.location.girder.line if found.location else None,
        "category": found.category.value if found.category else "",
        "status": found.status,
        "RF_inventory": number(found.as_found.inventory),
        "RF_operating": number(found.as_found.operating),
        "RF_legal": number(found.as_found.legal),
        "governs": found.as_found.governs,
        "posting_tons": number(posting, "ton"),
        "posting_vehicle": vehicle,
        "repaired_RF_inventory": number(found.repaired.inventory),
        "repaired_RF_legal": number(found.repaired.legal),
        "not_rated": "; ".join(found.not_rated),
        "failed_checks": found.failed,
        "warnings": found.warnings,
        "bridge_status": found.bridge.status or ("ok" if found.controlling else "not rated"),
        "bridge_RF_inventory": number(found.bridge.inventory),
        "bridge_RF_operating": number(found.bridge.operating),
        "bridge_RF_legal": number(found.bridge.legal),
        "bridge_governs": found.bridge.governs,
        "bridge_span": found.controlling.span.number if found.controlling else None,
        "bridge_girder": found.controlling.line if found.controlling else None,
        "solid_model": found.solid_model,
    }
