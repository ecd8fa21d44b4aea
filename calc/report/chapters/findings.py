"""The findings sheet: what a chief engineer needs in order to decide."""

from __future__ import annotations

from calc.ledger import Sheet, Text, Topic
from calc.ledger.blocks import Note
from calc.ledger.text import capitalized
from calc.ledger.views import DamageView
from calc.report.chapters import decision
from calc.report.chapters.contents import Contents
from calc.report.chapters.layout import draw_plan
from calc.report.chapters.verdicts import failed_checks
from calc.studies.analysis import BridgeResults

_MOST_DRAWN = 3
# So that the findings keep to one sheet. An appendix has the rest.
_MOST_FAILED = 4
_MOST_WARNINGS = 6


def state_findings(sheet: Sheet, contents: Contents) -> None:
    ledger = contents.ledger
    sheet.section("")
    if rated := contents.rated:
        _decisions(sheet, contents, rated)
    for subject in ledger.subjects.values():
        for calculation in subject.calculations if subject.topic is Topic.TEST_RESULTS else ():
            sheet.subject.calculations[-1].blocks += calculation.blocks
    if conditions := [*decision.conditions(contents)]:
        sheet.section(f"The {'decision rests' if rated else 'results rest'} on these conditions")
        sheet.items(conditions)
    if rated and rated.damaged:
        sheet.section("Repair")
        sheet.items(decision.repair_verdicts(contents, own) for own in rated.damaged)
    if ledger.bridge.case.project.outcome:
        sheet.note("{}", ledger.bridge.case.project.outcome)
    _checks_and_warnings(sheet, contents)


def _decisions(sheet: Sheet, contents: Contents, rated: BridgeResults) -> None:
    sheet.place(Note(Text("{}", decision.bridge_decision(rated)), "decision"))
    if limits := [*decision.restrictions(rated)]:
        sheet.items(limits)
    sheet.note("{}", decision.controlling_rating(rated))
    if rated.damaged:
        rows = (
            (
                Text("{}", capitalized(own.rated.girder.name).replace(" ", "\N{NO-BREAK SPACE}")),
                decision.what_is_damaged(own),
                Text("{}", decision.what_to_do(own)),
                decision.girder_rating(own),
            )
            for own in rated.damaged
        )
        sheet.table("", ("Girder", "Damage", "Decision", "Controlling rating factor"), rows)
    struck = [study for study in contents.studies() if study.location.damage.is_real]
    if drawn := {
        own.location.name: own.found.section.cross_section for own in struck[:_MOST_DRAWN]
    }:
        which = f"The {len(drawn)} lowest-rated of {len(struck)} damaged sections"
        sheet.figure(
            lambda: DamageView(tuple((name, section.drawing) for name, section in drawn.items())),
            "{}, to scale, looking up-station.",
            which if struck[_MOST_DRAWN:] else "The damage",
        )
    elif rated.ends:
        from calc.report.chapters.ends import draw_worst

        draw_worst(sheet, rated.ends)
    else:
        draw_plan(sheet, rated)


def _checks_and_warnings(sheet: Sheet, contents: Contents) -> None:
    failed, warnings = failed_checks(contents), decision.other_warnings(contents)
    if not (contents.ledger.checks or warnings):
        return
    sheet.section("Checks and warnings")
    words = [decision.checks_in_brief(contents)] if contents.ledger.checks else []
    if failed[_MOST_FAILED:] or warnings[_MOST_WARNINGS:]:
        words.append(
            "The worst as found come first, and the appendix of failed checks and warnings has them all."
        )
    sheet.note("{}", " ".join(words))
    for check in failed[:_MOST_FAILED]:
        sheet.place(check)
    if warnings:
        sheet.items(warnings[:_MOST_WARNINGS])
