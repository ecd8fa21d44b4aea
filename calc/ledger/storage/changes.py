"""What differs between two sets of results."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc.ledger import units
from calc.ledger.blocks import Change, Revision
from calc.ledger.storage.audit import Disagreement, agree
from calc.ledger.storage.stored import Results, StoredCertificate, Value
from calc.ledger.text import numeral

_STATE = r"(undamaged|damaged|whatif|patched|repaired)"
_SECTION = rf"[^.]+\.{_STATE}"  # a location in the span, or an end
_RATED = rf"({_SECTION}|[^.]+\.rating\.{_STATE}|rating\.(bridge|repaired))"
_DESIGN_OR_LEGAL = r"(inventory\.RF|operating\.RF|RF_legal)"
_AT_SECTION = r"RF_(inventory|operating|legal_least|service3|peak|spall)|(girder|patch)_RF_service3"
_GOVERNING = re.compile(
    rf"[^.]+\.(category|recommendation)|rating\.restriction\.finding"
    rf"|{_SECTION}\.(Mn|{_AT_SECTION}|governs|stage_5\.f_min)"
    rf"|{_SECTION}\.(solid\.)?((patch_)?f_min_service3|f_max_service1)"
    rf"|{_RATED}\.({_DESIGN_OR_LEGAL}|[^.]+\.posting)"
)
# Public ids, which mean the same in every version.
_RATING = re.compile(
    rf"{_SECTION}\.RF_(inventory|operating|service3|peak|spall|legal\.[^.]+)"
    rf"|({_RATED}|rating\.span_\d+\.girder_\d+)\.([^.]+\.(RF|posting)|RF_legal|RF_fatigue)"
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
                key = next(side.key for side in (after, before) if side) or id
                yield Change(key, *_told_apart(before, after))

    def is_input(id: str) -> bool:
        """A default that only one version lists is no change to the case."""
        listed = [results.values[id] for results in (old, new) if id in results.values]
        unlisted = len(listed) == 1 and listed[0].status == "default" and old.version != new.version
        return bool(listed[-1].key) and not unlisted

    every = new.values | {id: value for id, value in old.values.items() if id not in new.values}
    verdicts = (
        Change(id, _verdict(old, id), _verdict(new, id)) for id in {**new.checks, **old.checks}
    )
    photographs = _photographs(old, new)
    return Changes(
        [*differing([*filter(is_input, every)]), *photographs],
        [
            verdict
            for verdict in verdicts
            if verdict.old != verdict.new
            and (verdict.old, verdict.new) not in (("none", "OK"), ("OK", "none"))
        ],
        [*differing([id for id in every if _GOVERNING.fullmatch(id) and _shows(id, old, new)])],
        [
            *(
                Change("warning", warning, "none")
                for warning in old.warnings
                if warning not in new.warnings
            ),
            *(
                Change("warning", "none", warning)
                for warning in new.warnings
                if warning not in old.warnings
            ),
        ],
        _changed_ids(old, new) + [photograph.what for photograph in photographs],
    )


def _ids(results: Results) -> dict[str, object]:
    return {**results.values, **results.certificates, **results.checks}


def _changed_ids(old: Results, new: Results) -> list[str]:
    """A step to which another version only gave a new id is not changed."""
    before, after = _ids(old), _ids(new)
    changed = [id for id in after if old.signature(id) != new.signature(id)]
    if old.version == new.version:
        return changed

    def likeness(results: Results, id: str) -> tuple[str, str]:
        value = results.values.get(id) or results.checks.get(id)
        return value.title if value else "", results.signature(id)

    gone = {likeness(old, id) for id in before if id not in after}
    return [
        id
        for id in changed
        if id in before or _RATING.fullmatch(id) or likeness(new, id) not in gone
    ]


class Corrections(NamedTuple):
    """What another version makes of the same case."""

    lower: list[Change]  # ratings and posting loads, the greatest fall first
    failing: list[str]  # checks that did not fail before
    others: list[str]  # the other inputs, ratings and governing results that differ


def corrections(old: Results, new: Results) -> Corrections:
    falls = sorted((*_falls(old, new), *_unrated_falls(old, new)), key=lambda fall: fall[0])
    lower = [change for _, change in falls]
    failed = {id: check for id, check in old.checks.items() if not check.ok}
    renamed = {old.signature(id) for id in failed if id not in new.checks}
    failing = [
        id
        for id, check in new.checks.items()
        if not check.ok and id not in failed and new.signature(id) not in renamed
    ]
    told = {change.what for change in lower}
    others = [
        id
        for id, value in old.values.items()
        if id not in told
        and ((value.key and id in new.values) or _GOVERNING.fullmatch(id) or _RATING.fullmatch(id))
        and _shows(id, old, new)
    ]
    return Corrections(lower, failing, others)


def _falls(old: Results, new: Results) -> Iterator[tuple[float, Change]]:
    """Each with what is left of it, as a share. A load that needed no posting had its safe load."""
    for id in filter(_RATING.fullmatch, new.values):
        before, after = old.values.get(id), new.values[id]
        if before is None and id.endswith(".posting"):
            if safe := old.values.get(id.removesuffix("posting") + "tons"):
                yield _share(safe, after), Change(id, "no posting", _in_words(after, 4, False))
        elif before and _is_lower(before, after):
            yield _share(before, after), Change(id, *_told_apart(before, after))


def _unrated_falls(old: Results, new: Results) -> Iterator[tuple[float, Change]]:
    """The bridge's ratings against the least as found, in a file that rates its locations alone."""
    for name in ("inventory.RF", "operating.RF", "RF_legal"):
        id = f"rating.bridge.{name}"
        as_found = re.compile(rf"[^.]+\.(rating\.)?(un)?damaged\.{re.escape(name)}")
        stored = [old.values[rated] for rated in filter(as_found.fullmatch, old.values)]
        if id in new.values and id not in old.values and stored:
            least, now = min(stored, key=_number), new.values[id]
            if _is_lower(least, now):
                before, after = _told_apart(least, now)
                yield _share(least, now), Change(id, f"{before} (the file's least)", after)


def _number(value: Value) -> float:
    return value.value if isinstance(value.value, float) else 0.0


def _is_lower(before: Value, after: Value) -> bool:
    """In the four figures that a package prints."""
    return float(f"{_number(after):.4g}") < float(f"{_number(before):.4g}")


def _share(before: Value, after: Value) -> float:
    return _number(after) / _number(before) if _number(before) > 0 else 0.0


def _shows(id: str, old: Results, new: Results) -> bool:
    return len({_in_words(side.values.get(id), 4, marked=False) for side in (old, new)}) > 1


def _photographs(old: Results, new: Results) -> list[Change]:
    """By name and caption: the results do not hold the images."""
    before, after = (
        {photograph.id: photograph.caption for photograph in found.photographs}
        for found in (old, new)
    )
    every = (Change(id, before.get(id, "none"), after.get(id, "none")) for id in after | before)
    return [item for item in every if item.old != item.new]


def revisions_since(old: Results, new: Results) -> list[Revision]:
    """The old package's list of revisions, with the new one at its end."""

    def issue(results: Results) -> Revision:
        of = defaultdict(str, results.project)
        return Revision(of["revision"], of["date"], of["fingerprint"], of["revision_note"])

    found = changes(old, new)
    versions = (
        [Change("girdercalc", old.version, new.version)] if old.version != new.version else []
    )
    earlier = [revision._replace(changes=(), ids=()) for revision in old.revisions] or [issue(old)]
    return [
        *earlier,
        issue(new)._replace(
            changes=(*versions, *found.inputs, *found.verdicts, *found.results, *found.warnings),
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
        elif before and after and vars(before) | {"value": after.value} != vars(after):
            yield Disagreement(id, "has another formula, source or title than its case gives")
    for id in {**stored.certificates, **rerun.certificates}:
        if not _same_table(stored.certificates.get(id), rerun.certificates.get(id)):
            yield Disagreement(id, "is not the certificate that its case gives")
    for id in {**stored.checks, **rerun.checks}:
        both = stored.checks.get(id), rerun.checks.get(id)
        if len({item and item.model_dump_json(exclude={"ratio"}) for item in both}) > 1:
            yield Disagreement(id, "is not the check that its case gives")
    if stored.warnings != rerun.warnings:
        yield Disagreement("warnings", "are not those that the case gives")
    if stored.photographs != rerun.photographs:
        yield Disagreement("photographs", "are not those of the case")
    for key in {**stored.project, **rerun.project}:
        if stored.project.get(key) != rerun.project.get(key):
            yield Disagreement(f"project.{key}", "is not that of the case")


def _same(first: Value | None, other: Value | None) -> bool:
    if first is None or other is None or first.unit != other.unit:
        return False
    if isinstance(first.value, float) and isinstance(other.value, float):
        return (first.residual and other.residual) or agree(first.value, other.value, 1.0)
    return first.value == other.value


def _same_table(first: StoredCertificate | None, other: StoredCertificate | None) -> bool:
    if first is None or other is None or first.columns.keys() != other.columns.keys():
        return False
    pairs = ((first.columns[name].values, column.values) for name, column in other.columns.items())
    return first.rows == other.rows and all(
        agree(np.array(a), np.array(b), max(map(abs, b), default=0) + 100) for a, b in pairs
    )


def _verdict(results: Results, id: str) -> str:
    return ("OK" if results.checks[id].ok else "FAILS") if id in results.checks else "none"


def _told_apart(value: Value | None, other: Value | None) -> tuple[str, str]:
    """Both in words, with as many figures as it takes to show that they differ."""
    marked = bool(value and other and value.status != other.status)
    for figures in range(4, 10):
        first, second = _in_words(value, figures, marked), _in_words(other, figures, marked)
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
