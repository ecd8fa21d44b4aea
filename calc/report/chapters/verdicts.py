"""Every check that fails, and every warning."""

from __future__ import annotations

import math
from collections.abc import Iterable

from calc.ledger import Check, Sheet, Text, listed
from calc.ledger.entries import Caution
from calc.report.chapters.contents import Contents
from calc.studies.repair.state import State

_MOST_SCOPES_NAMED = 4


def list_verdicts(sheet: Sheet, contents: Contents) -> None:
    if failed := failed_checks(contents):
        sheet.section("Every check that fails")
        for check in failed:
            sheet.place(check)
    if contents.ledger.warnings:
        sheet.section("Every warning")
        sheet.items(merged(contents.ledger.warnings))


def failed_checks(contents: Contents) -> list[Check]:
    """Those of the bridge as found come first, and each from the worst."""

    def order(check: Check) -> tuple[bool, float]:
        is_repaired = not {State.PATCHED, State.REPAIRED}.isdisjoint(check.id.split(".")[1:])
        return is_repaired, -round(abs(check.ratio or math.inf), 9)

    return sorted(contents.ledger.failed, key=order)


def where_checked(check: Check) -> str:
    """Its location or girder; and its state, unless its title has that."""
    states = (part for part in check.id.split(".")[1:] if part in {*State})
    state = next((own for own in states if own not in check.title), "")
    return ", ".join(filter(None, (check.scope, state))) or "The bridge"


def merged(warnings: Iterable[Caution]) -> list[Text]:
    """Each sentence once, with all that it concerns."""
    alike: dict[str, list[Caution]] = {}
    for warning in warnings:
        alike.setdefault(warning.text.plain(), []).append(warning)
    return [
        Text("{}{}", _scopes([warning.scope for warning in same]), same[0].text)
        for same in alike.values()
    ]


def _scopes(scopes: list[str]) -> str:
    scopes = [*filter(None, scopes)]
    if (more := len(scopes) - _MOST_SCOPES_NAMED) > 1:
        scopes = [*scopes[:_MOST_SCOPES_NAMED], f"{more} more"]
    if any("," in scope for scope in scopes):
        return f"{'; '.join(scopes)}: "
    return f"{listed(scopes)}: " if scopes else ""
