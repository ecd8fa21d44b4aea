"""The front sheets of a package."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from calc.ledger import Sheet, Topic
from calc.ledger.blocks import Subject
from calc.report.chapters.basis import state_basis
from calc.report.chapters.form import rating_summary
from calc.report.chapters.summary import end_summary, summarize
from calc.report.outline import Chapter
from calc.studies.analysis import Analysis


class Front(NamedTuple):
    summary: Chapter
    ratings: Chapter
    basis: Chapter


def front_sheets(ledger: Analysis) -> Front:
    case, rated = ledger.bridge.case, ledger.rated

    def written(title: str, write: Callable[[Sheet], None]) -> Chapter:
        subject = Subject(Topic.RECOMMENDATION, "", title)
        write(Sheet(ledger, subject))
        return Chapter(title, "", subject.calculations)

    def summary(sheet: Sheet) -> None:
        sheet.section("")
        if rated:
            summarize(sheet, case, rated)
        for subject in ledger.subjects.values():
            for calculation in subject.calculations if subject.topic is Topic.TEST_RESULTS else ():
                sheet.subject.calculations[-1].blocks += calculation.blocks
        end_summary(sheet, case, ledger.bridge.spans[0].continuous)

    return Front(
        written("Summary", summary),
        written(
            "Load rating summary", lambda sheet: rating_summary(sheet, rated) if rated else None
        ),
        written("Basis", lambda sheet: state_basis(sheet, ledger.bridge, rated)),
    )
