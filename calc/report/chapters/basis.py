"""The basis of the calculation: its methods, conventions and limits."""

from __future__ import annotations

import re
from collections.abc import Iterator

from calc.bridge.bridge import Bridge
from calc.case.keys import covers
from calc.ledger import ABSENT, Input, Sheet, Text
from calc.report.chapters.contents import Contents
from calc.report.chapters.layout import draw_bridge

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
    "on one girder acts together.",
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
    "rating.distribution",
    "rating.credit_shedding",
    "bridge.acts_as_unit",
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


def describe_bridge(sheet: Sheet, contents: Contents) -> None:
    bridge = contents.ledger.bridge
    sheet.section("The beam" if bridge.case.laboratory else "Layout and ratings")
    if bridge.case.project.description:
        sheet.note("{}", bridge.case.project.description)
    if contents.rated:
        draw_bridge(sheet, contents.rated)


def list_assumptions(sheet: Sheet, contents: Contents) -> None:
    """The choices that a checker should confirm first."""
    ledger = contents.ledger
    if not contents.rated:
        return
    sheet.section("Criteria and assumptions to verify")
    inputs = ledger.inputs("given", "assumed", "default")
    found = (entry for key in _TO_VERIFY for entry in inputs if covers(key, entry.id))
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


def _of_the_layout(bridge: Bridge) -> Iterator[str]:
    case, girders = bridge.case, [*bridge.girders()]
    if case.loads.pedestrian:
        yield (
            "Pedestrians are part of the HL-93 live load, with no impact. They are not put on "
            "the bridge with any other vehicle (MBE 6A.2.3.4)."
        )
    else:
        yield "Pedestrians are not put on the bridge together with the trucks (MBE 6A.2.3.4)."
    if case.rating.distribution == "grillage":
        yield (
            "Live load is distributed by an elastic grillage. A damaged girder's neighbors are "
            "charged with what it sheds. The deck, the diaphragms and any keys that pass the "
            "load on are not checked."
        )
    else:
        yield "In the ratings, damage does not change any girder's share of the load."
    if case.loads.future_overlay:
        yield "The future overlay is in no rating or check. The sensitivity sheet shows what it would do."
    if any(not own.is_even for girder in girders for own in girder.framings):
        yield (
            "LRFD's formulas presume equal spacing. An interior girder takes the mean of its two "
            "bays, and an exterior girder its own bay."
        )
    if any(girder.framings[1:] for girder in girders):
        yield (
            "A splayed girder takes the deck's weight and the distribution factors of its worse "
            "end, and the effective width of its narrower end, all along."
        )
    if any(girder.span.insets != (ABSENT, ABSENT) for girder in girders):
        yield (
            "The continuous beam runs between the piers' centerlines. A section over a bearing "
            "at a pier takes that beam's effects at the centerline."
        )
    if any(
        len({own.type.gross.shape for own in bridge.in_span(span)}) > 1
        for span in bridge.plans.spans
    ):
        yield (
            "LRFD's formulas, the rigid section and the sharing of barriers presume girders of "
            "about equal stiffness. Each girder takes the formulas with its own, and a stiffer "
            "one may draw more."
        )
    if case.deck.panels:
        yield (
            "The deck panels act with the deck, and are taken to be of its concrete. Their joint "
            "with it is not checked."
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
    if not case.laboratory:
        limits += _of_the_layout(bridge)
    if any(kind.section_type.has_flat_sides for kind in bridge.types):
        limits.append(
            "A shear key is taken as sound unless the case lists it as failed. FRP must leave a box's "
            "drains open."
        )
    if any(kind.case.strands.relaxation == "stress-relieved" for kind in bridge.types):
        limits.append(
            "The curve for stress-relieved strand is that of low-relaxation strand, scaled to its lower "
            "yield stress. No code gives that scaling."
        )
    for title, items in (("Method", method), ("Conventions", conventions), ("Limits", limits)):
        sheet.section(title)
        sheet.items(items)
