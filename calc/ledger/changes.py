"""What differs between two sets of results."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc.ledger import units
from calc.ledger.audit import Disagreement, agree
from calc.ledger.blocks import Change, Revision
from calc.ledger.stored import Certificate, Results, Value
from calc.ledger.text import numeral

_STATE = r"[^.]+\.(undamaged|damaged|whatif|patched|repaired)"
_GOVERNING = re.compile(
    rf"[^.]+\.(category|recommendation)|{_STATE}\.(Mn|RF_(inventory|operating|legal_least|service3|peak)"
    r"|(girder|patch)_RF_service3|RF_spall|governs|(patch_)?f_min_service3|f_max_service1|stage_5\.f_min)"
    r"|[^.]+\.rating\.[a-z]+\.((inventory|operating)\.RF|RF_legal|[^.]+\.posting)|rating\.restriction\.finding"
)


class Changes(NamedTuple):
    inputs: list[Change]
    verdicts: list[Change]
    results: list[Change]  # those that change in the figures that a package prints
    warnings: list[Change]
    ids: list[str]  # everything in the new results that is new or changed


def changes(old: Results, new: Results) -> Changes:
    def differing(ids: list[str]) -> Iterator[Change]:
        for id in ids:
            before, after = old.values.get(id), new.values.get(id)
            if not _same(before, after) or (before and after and before.status != after.status):
                key = next(one.key for one in (after, before) if one) or id
                yield Change(key, *_told_apart(before, after))

    every = new.values | {id: one for id, one in old.values.items() if id not in new.values}
    verdicts = (
        Change(id, _verdict(old, id), _verdict(new, id)) for id in {**new.checks, **old.checks}
    )
    photographs, ids = _photographs(old, new), {**new.values, **new.certificates, **new.checks}
    return Changes(
        [*differing([id for id, one in every.items() if one.key]), *photographs],
        [
            one
            for one in verdicts
            if one.old != one.new and (one.old, one.new) not in (("none", "OK"), ("OK", "none"))
        ],
        [*differing([id for id in every if _GOVERNING.fullmatch(id) and _shows(id, old, new)])],
        [
            *(Change("warning", one, "none") for one in old.warnings if one not in new.warnings),
            *(Change("warning", "none", one) for one in new.warnings if one not in old.warnings),
        ],
        [id for id in ids if old.signature(id) != new.signature(id)]
        + [one.what for one in photographs],
    )


def _shows(id: str, old: Results, new: Results) -> bool:
    return len({_in_words(one.values.get(id), 4, marked=False) for one in (old, new)}) > 1


def _photographs(old: Results, new: Results) -> list[Change]:
    """By name and caption: the results do not hold the images."""
    before, after = ({one.id: one.caption for one in found.photographs} for found in (old, new))
    every = (Change(id, before.get(id, "none"), after.get(id, "none")) for id in after | before)
    return [one for one in every if one.old != one.new]


def revisions_since(old: Results, new: Results) -> list[Revision]:
    """The old package's list of revisions, with the new one at its end."""

    def issue(results: Results) -> Revision:
        of = defaultdict(str, results.project)
        return Revision(of["revision"], of["date"], of["fingerprint"], of["revision_note"])

    found = changes(old, new)
    earlier = [one._replace(changes=(), ids=()) for one in old.revisions] or [issue(old)]
    return [
        *earlier,
        issue(new)._replace(
            changes=(*found.inputs, *found.verdicts, *found.results, *found.warnings),
            ids=(*found.ids,),
        ),
    ]


def against_rerun(stored: Results, rerun: Results) -> Iterator[Disagreement]:
    for id in {**stored.values, **rerun.values}:
        before, after = stored.values.get(id), rerun.values.get(id)
        if not _same(before, after):
            yield Disagreement(
                id, "is stored as {}, but its case gives {}".format(*_told_apart(before, after))
            )
        elif (
            before
            and after
            and before.model_dump(exclude={"value"}) != after.model_dump(exclude={"value"})
        ):
            yield Disagreement(id, "has another formula, source or title than its case gives")
    for id in {**stored.certificates, **rerun.certificates}:
        if not _same_table(stored.certificates.get(id), rerun.certificates.get(id)):
            yield Disagreement(id, "is not the certificate that its case gives")
    for id in {**stored.checks, **rerun.checks}:
        both = stored.checks.get(id), rerun.checks.get(id)
        if len({one and one.model_dump_json(exclude={"ratio"}) for one in both}) > 1:
            yield Disagreement(id, "is not the check that its case gives")
    if stored.warnings != rerun.warnings:
        yield Disagreement("warnings", "are not those that the case gives")
    if stored.photographs != rerun.photographs:
        yield Disagreement("photographs", "are not those of the case")
    for key in {**stored.project, **rerun.project}:
        if stored.project.get(key) != rerun.project.get(key):
            yield Disagreement(f"project.{key}", "is not that of the case")


def _same(one: Value | None, other: Value | None) -> bool:
    if one is None or other is None or one.unit != other.unit:
        return False
    if isinstance(one.value, float) and isinstance(other.value, float):
        return (one.residual and other.residual) or agree(one.value, other.value, 1.0)
    return one.value == other.value


def _same_table(one: Certificate | None, other: Certificate | None) -> bool:
    if one is None or other is None or one.columns.keys() != other.columns.keys():
        return False
    pairs = ((one.columns[name].values, column.values) for name, column in other.columns.items())
    return one.rows == other.rows and all(
        agree(np.array(a), np.array(b), max(map(abs, b), default=0) + 100) for a, b in pairs
    )


def _verdict(results: Results, id: str) -> str:
    return ("OK" if results.checks[id].ok else "FAILS") if id in results.checks else "none"


def _told_apart(one: Value | None, other: Value | None) -> tuple[str, str]:
    """Both in words, with as many figures as it takes to show that they differ."""
    marked = bool(one and other and one.status != other.status)
    for figures in range(4, 10):
        first, second = _in_words(one, figures, marked), _in_words(other, figures, marked)
        if first != second:
            break
    return first, second


def _in_words(value: Value | None, figures: int, marked: bool) -> str:
    if value is None:
        return "none"
    words = str(value.value).lower() if isinstance(value.value, bool) else str(value.value)
    if isinstance(value.value, float):
        words = f"{numeral(value.value, figures)} {units.display(value.unit, 'US').label}".rstrip()
    return f"{words} ({value.status})" if marked else words
