"""A location's last chapter: its category, its states side by side, and what to do."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calc.codes.sources import MBE, WISDOT
from calc.ledger import Check, Entry, Sheet, Text, listed
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.ledger.text import uncapitalised
from calc.ledger.views import Curve, EnvelopeView, RatingView
from calc.studies.advice import ACTIONS, advise
from calc.studies.category import categorise
from calc.studies.envelope import factored_moments
from calc.studies.location import Study, repair_checks
from calc.studies.state import State
from calc.studies.whole.study import Whole

_MOST_CHECKS_NAMED = 2


@record
class Outcome:
    whole: Whole
    category: Entry | None
    recommendation: Entry

    @property
    def study(self) -> Study:
        return self.whole.study


def conclude(whole: Whole) -> Outcome:
    study = whole.study
    sheet, damage = study.site.chapter("Findings"), study.site.location.damage
    category = categorise(sheet, study) if damage else None
    sheet.section("Demand, capacity and rating")
    sheet.figure(
        lambda: _envelope(study),
        "Greatest Strength I moment along the span, against the capacity at the location.",
    )
    bare = " The bare girder is rated for the wet deck." * study.site.location.deck_is_off
    sheet.figure(
        lambda: _ratings(sheet, study),
        f"Rating factors. The girder carries a load where its bar passes 1.{bare}",
    )
    sheet.section("Recommendation")
    recommendation = _recommend(sheet, whole, category)
    if damage and category:
        advise(sheet, study.site.given["damage.kind"].value, category.value)
    return Outcome(whole, category, recommendation)


def _recommend(sheet: Sheet, whole: Whole, category: Entry | None) -> Entry:
    study = whole.study
    found, damage = study.found, study.site.location.damage
    words = [_traffic(whole) if found.demand.traffic else _wet_deck(found)]
    if fails := failing(study.checks(found.name, f"rating.{found.name}")):
        words.append(f"It fails {fails}.")
    if (governs := sheet.ledger.find(sheet.id("damaged.governs"))) and governs.value != "the wound":
        words.append("The point of greatest moment rates lower than the wound.")
    if damage and category:
        action = ACTIONS[damage.kind][category.value]
        words.append(f"For its category: {uncapitalised(action)}")
    if "repaired" in study.states:
        fails = failing([*repair_checks(study), *study.checks("rating.repaired", "wound.repaired")])
        warned = any(one.scope == study.site.location.name for one in sheet.ledger.warnings)
        words.append(
            f"The repair as given fails {fails}: it must be revised."
            if fails
            else f"The repair as given passes every check{', with warnings' * warned}.{_relies(study)}"
        )
    factor = whole.as_found.legal if whole.as_found else found.rating.inventory
    basis = (
        "whole girder's least rating for legal loads" if whole.as_found else "construction rating"
    )
    rule = Text(
        f"From the {basis}, {{}}, the checks{' and the category' * bool(category)}.", factor
    )
    evidence = [
        *filter(None, [category]),
        *(state.rating.inventory for state in study.states.values()),
    ]
    cite = WISDOT.article("9") if category else MBE.article("6A.4.4")
    return sheet.finding("recommendation", "Recommendation", " ".join(words), rule, cite, *evidence)


def _relies(study: Study) -> str:
    repair = study.site.location.repair
    assert repair is not None
    parts = {"preload": repair.preload, "splices": repair.spliced, "U-wrapped FRP": repair.frp}
    names = [name for name, given in parts.items() if given]
    return f" It relies on its {listed(names)}." * bool(names)


def failing(checks: Sequence[Check]) -> str:
    titles = [f"“{uncapitalised(one.title)}”" for one in checks if not one.ok]
    return listed(titles) if len(titles) <= _MOST_CHECKS_NAMED else f"{len(titles)} checks"


def _traffic(whole: Whole) -> str:
    legal = {name: float(one.legal) for name, one in whole.ratings.items()}
    found = legal[whole.study.found.name]
    if found <= 0:
        return "Take traffic off the girder and shore it: it does not carry its factored dead load."
    if not holds(found, ">=", 1):
        return "Restrict traffic: as found, the girder does not carry the legal trucks."
    words = "As found, the girder carries the legal trucks"
    words += " in the limit states that are rated" * bool(
        whole.surveyed.traffic.girder.basis.not_rated
    )
    if not holds(legal.get("whatif", 1), ">=", 1):
        return f"{words}, but only with its exposed strands: protect them."
    return f"{words}."


def _wet_deck(found: State) -> str:
    if holds(float(found.rating.inventory), ">=", 1):
        return "As found, the bare girder has the strength for the wet deck, if it is braced."
    return "Do not cast the deck on the girder as found: it lacks the strength."


def _envelope(study: Study) -> EnvelopeView:
    site = study.site
    x = np.union1d(np.linspace(0, float(site.L), 31), [float(site.x)]).clip(
        1e-3, float(site.L) - 1e-3
    )
    stations = (site.start + x).tolist()
    curves = (
        Curve(
            label,
            tuple(zip(stations, factored_moments(study.demand, x, factor).tolist(), strict=True)),
        )
        for label, factor in (
            ("Strength I, greatest", float(site.bridge.factors.inventory)),
            ("Factored dead load", 0.0),
        )
    )
    capacities = (
        (one.title, float(one.rating.capacity))
        for one in study.states.values()
        if one.demand.traffic
    )
    return EnvelopeView(float(site.location.at), tuple(curves), tuple(capacities))


def _ratings(sheet: Sheet, study: Study) -> RatingView:
    names = {
        "RF_inventory": "Inventory",
        "RF_operating": "Operating",
        "RF_legal_least": "Legal, least",
        "RF_service3": "Service III",
    }
    if study.site.location.deck_is_off:
        del names["RF_legal_least"]
    rows = (
        (
            state.title,
            tuple(float(sheet.ledger[sheet.id(f"{state.name}.{name}")]) for name in names),
        )
        for state in study.states.values()
    )
    return RatingView(tuple(names.values()), tuple(rows))
