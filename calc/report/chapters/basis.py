"""The basis of the calculation: its methods, conventions and limits."""

from __future__ import annotations

import re

from calc.bridge.elevation import elevation
from calc.ledger import Input, Sheet, Text
from calc.ledger.text import cut
from calc.ledger.views import FramingView
from calc.report.chapters.contents import Contents
from calc.studies.analysis import BridgeResults

_METHOD = [
    "Loads and resistances follow AASHTO LRFD, and ratings the load and resistance factor method of "
    "the Manual for Bridge Evaluation. Damage categories and splices follow WHRP 0092-17-02.",
    "Service stresses are elastic and biaxial, on the uncracked section, even where a warning says "
    "that it cracks. A one-sided spall "
    "is free to bend the girder sideways, against the stiffness of its own width of deck, which is "
    "centered on the web even over an exterior girder.",
    "Strength is by strain compatibility, with a stress block for each concrete and a locked-in "
    "strain for each steel. The concrete's own locked-in strain is left out of its block, which "
    "errs on the safe side.",
    "Every girder of every span is rated, and girders that are alike are calculated once. All the damage "
    "on one girder acts together. Damage does not change a girder's share of the load.",
]
_CONVENTIONS = [
    "Along a span, `x` runs from its first bearing, and the station `s` from the bridge's.",
    "Across a section, `x` runs right from the web's centerline, looking up-station, and `y` up "
    "from the soffit. Concrete stress is positive in compression, and moment when "
    "it puts the bottom in tension.",
    "A stage's stress is a plane, `f` = `f_0` + `k_x` `x` + `k_y` `y`, so stages add term by term.",
    "Strand 2:3 is in row 2 from the soffit and place 3 from the left.",
    "Each step gives its citation, its formula, the numbers put into it and its result. A calculated "
    "number links to its step. Numbers print to about four figures, and are carried in full. "
    "A reported rating factor is rounded down to two decimals.",
    "Each distinct calculation is worked once, for the case that controls, and the other cases stand "
    "beside it in columns. The full package works every one, under the same step numbers.",
    "An input is listed as it was read, and as it was typed if that differs. A comma before exactly three "
    "digits groups thousands, `k` is a kip, and capitals do not count in a key, an option or a unit. A file "
    "that is not Unicode is read as Windows-1252.",
    "A result that is found by iteration comes with a table that adds up to it by hand.",
    "A citation marked † was recalled and not confirmed. The others were confirmed in open "
    "implementations and reports, not in the books: the engineer of record checks them all.",
]
_LIMITS = [
    "The deck, the bearings, the connection for continuity and the substructure are not rated.",
    "The solid model is a straight, free prism, with no diaphragm and a spall that has square ends. It "
    "gives the service stresses in and beside a spall that has a length. Elsewhere, and for strength and "
    "cracked sections, sections stay plane.",
    "The girder's creep does not redistribute the stresses of the damage or the repair. The patch's "
    "shrinkage and creep enter the checks only if the case gives a figure for one of them. Restraint "
    "moments from continuity and temperature are left out.",
    "State vehicles are rated only if the case defines them. Permits are checked at Service I in "
    "positive moment only. Legal loads are not rated at Service III unless the case asks. The fatigue "
    "of bars is not checked.",
    "Pedestrians are not put on the bridge together with the trucks (MBE 6A.2.3.4).",
]
_AT_AN_END = [
    "An end follows the Auburn report for its cracks, its structural models and the FRP tie, and the "
    "Oklahoma report for bond-shear and encasement. Shear, flexure and the truss follow LRFD.",
    "A strand's stress builds over its transfer and development lengths, from the girder's end or from "
    "where it bonds again. Flexural strength is by strain compatibility, with each strand held to that.",
]
_LIMITS_AT_AN_END = [
    "An end is assessed for strength alone: not for service stress, fatigue, the deck's interface or "
    "the least reinforcement. The bearing itself, the diaphragm and the connection for continuity are "
    "not checked.",
    "The FRP tie's anchorage rests on a bond stiffness that is worked back from one report, and the "
    "encasement's strength on six half-scale beams. Neither is in a code.",
]
_STAGES = {
    "1": "transfer",
    "2": "the long-term loss and the wet deck",
    "3": "barriers and wearing surface",
    "4": "damage",
    "5": "preload",
    "6": "splices",
    "7": "the patch cast and any preload removed",
    "8": "the new deck",
    "9": "FRP",
    "10": "the patch's shrinkage and creep",
}
_TO_VERIFY = (
    "bridge.continuity",
    "bridge.diaphragms",
    "bridge.exposure",
    "loads.wearing_surface",
    "strands.losses",
    "strands.relaxation",
    "girder.stirrups.interface",
    "rating.condition_factor",
    "rating.system_factor",
    "rating.service3_factor",
    "rating.adtt",
)
_SOURCES = {"given": "given", "assumed": "ASSUMED", "default": "default: the case does not say"}
_LIMITS_TO_FAILURE = [
    "The analysis to failure is of a beam whose sections stay plane, under a load that only grows. It "
    "cannot show shear, the pull that diagonal cracks add, peeling at the FRP's ends, the help of "
    "U-wraps, the pattern of cracks, sideways bending, creep, or the shock when the FRP lets go.",
]


def draw_plan(sheet: Sheet, rated: BridgeResults) -> None:
    bridge, least = rated.engine.bridge, float(rated.as_found.loads["inventory"].rating.RF)
    factors = {girder: float(own.as_found.inventory.RF) for girder, own in rated.girders.items()}
    plan = FramingView(
        bridge.view(),
        tuple(
            tuple(cut(factors[girder]) for girder in factors if girder.span is span)
            for span in bridge.spans
        ),
        frozenset(
            (girder.span.number, girder.line)
            for girder, factor in factors.items()
            if factor < least + 1e-9
        ),
    )
    sheet.figure(
        lambda: plan,
        "Framing plan, with each girder's HL-93 inventory rating factor as found, rounded down; "
        "the lowest is bold. "
        "It is not to scale across the bridge, and the hand of any skew is assumed.",
    )


def _draw_bridge(sheet: Sheet, rated: BridgeResults) -> None:
    sheet.figure(rated.engine.bridge.view, "Elevation, and cross-section looking up-station.")
    draw_plan(sheet, rated)
    if not any(own.category for own in rated.locations):
        view = elevation(rated.as_found.loads["inventory"].girder)
        sheet.figure(
            lambda: view,
            "The girder that controls, with its steel. The depth is exaggerated.",
        )


def describe_bridge(sheet: Sheet, contents: Contents) -> None:
    bridge = contents.ledger.bridge
    sheet.section("The beam" if bridge.case.laboratory else "Layout and ratings")
    if bridge.case.project.description:
        sheet.note("{}", bridge.case.project.description)
    if contents.rated:
        _draw_bridge(sheet, contents.rated)


def list_assumptions(sheet: Sheet, contents: Contents) -> None:
    """The choices that a checker should confirm first."""
    ledger = contents.ledger
    if not contents.rated:
        return
    sheet.section("Criteria and assumptions to verify")
    found = (entry for key in _TO_VERIFY if (entry := ledger.find(key)))
    rows = (
        (Text("{}", entry.title), Text("{}", entry), _SOURCES[entry.status])
        for entry in found
        if isinstance(entry, Input)
    )
    sheet.table("", ("Criterion", "Value", "Source"), rows)
    sheet.note(
        "The case gives {} inputs, and marks {} of them as assumed. {} more are defaults. Appendix A lists "
        "them all, and another appendix states the method and its limits.",
        len(ledger.inputs("given", "assumed")),
        len(ledger.inputs("assumed")),
        len(ledger.inputs("default")),
    )


def _stages(contents: Contents) -> str:
    """Only those that occur."""
    titles = (
        own.title for subject in contents.ledger.subjects.values() for own in subject.calculations
    )
    marks = {
        "1",
        "2",
        *(found[1] for title in titles if (found := re.match(r"Stage (\d+)", title))),
    }
    return (
        "Each load acts on the transformed section of its own time, and each part keeps the stress that "
        "earlier stages locked into it. The stages that occur here are: "
        + "; ".join(f"({mark}) {_STAGES[mark]}" for mark in sorted(marks, key=int))
        + "."
    )


def state_method(sheet: Sheet, contents: Contents) -> None:
    bridge = contents.ledger.bridge
    case = bridge.case
    method = [_METHOD[0], _stages(contents), *_METHOD[1:]]
    conventions, limits = list(_CONVENTIONS), list(_LIMITS)
    if case.laboratory and case.location[0].is_end:
        method, limits = ["Every strength is nominal, and every load is as applied."], []
        del conventions[2]
    elif case.laboratory:
        method, limits = [_stages(contents), "Every load is as applied.", _METHOD[2]], []
    if any(place.nonlinear for place in case.location) or (
        case.laboratory and not case.location[0].is_end
    ):
        limits += _LIMITS_TO_FAILURE
    if any(place.is_end for place in case.location):
        method += _AT_AN_END
        limits += _LIMITS_AT_AN_END
    if any(place.deck_is_off for place in case.location):
        limits.append(
            "A girder without its deck is taken as braced against buckling. It carries the wet deck, with no "
            "forms, screed or workers beyond what the case gives as other weight on the noncomposite girder."
        )
    if bridge.girder(1, 1).type.section_type.has_flat_sides:
        limits.append(
            "A shear key is taken as sound unless the case lists it as failed. FRP must leave a box's "
            "drains open."
        )
    if case.strands.relaxation == "stress-relieved":
        limits.append(
            "The curve for stress-relieved strand is that of low-relaxation strand, scaled to its lower "
            "yield stress. No code gives that scaling."
        )
    for title, items in (("Method", method), ("Conventions", conventions), ("Limits", limits)):
        sheet.section(title)
        sheet.items(items)
