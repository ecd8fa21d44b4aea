"""The girders' ends: the worst one drawn, and the results of each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from calc.ledger import Entry, Heading, Sheet, Text, row
from calc.report.chapters.contents import Contents

if TYPE_CHECKING:
    from calc.studies.ends.study import EndStudy

_MOST_MODELS = 6


def draw_worst(sheet: Sheet, studies: Sequence[EndStudy]) -> None:
    from calc.studies.ends.drawing import end_view

    worst = min(studies, key=lambda study: float(study.as_found.rating.legal))
    last = [*worst.results.values()][-1].state
    caption = (
        "{}: the end"
        + (" with its repair" if last.name == "repaired" else "")
        + ", to scale. A strand drawn open holds nothing at the bearing."
    )
    sheet.figure(lambda: end_view(last), caption, worst.location.name)


def tabulate_ends(sheet: Sheet, contents: Contents) -> None:
    if not (contents.rated and (studies := contents.rated.ends)):
        return
    sheet.section("Results")
    rows = []
    for study in studies:
        for index, result in enumerate(study.results.values()):
            design, state = result.rating.loads["inventory"], result.state
            factors = design.RF, result.rating.loads["operating"].RF, result.rating.legal
            name = Text("{}", "" if index else study.location.name)
            rows.append(
                row(
                    name,
                    state.title,
                    *factors,
                    design.governs,
                    result.failure,
                    strong=state.name == "damaged",
                )
            )
    headings: tuple[Heading | str, ...] = (
        "",
        "State",
        *(
            Heading(f"`RF` {name}", decimals=2)
            for name in ("inventory", "operating", "legal trucks")
        ),
        "Controlled by",
        "Type of failure",
    )
    sheet.table("Each end's strength ratings: the lowest of its structural models", headings, rows)
    short: dict[tuple[str, str], dict[str, Entry]] = {}
    for study in studies:
        for lack in study.as_found.lacking:
            short.setdefault((study.location.name, lack.model), {})[lack.limit] = lack.size
    if 0 < len(short) <= _MOST_MODELS:
        limits = [*dict.fromkeys(limit for deficiency in short.values() for limit in deficiency)]
        sheet.table(
            "The greatest deficiencies as found, under HL-93 at Strength I.",
            ("", "Model", *map(Heading, limits)),
            (
                (Text("{}", name), model, *map(deficiency.get, limits))
                for (name, model), deficiency in short.items()
            ),
        )
