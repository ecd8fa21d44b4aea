"""The basis of the calculation: its methods, conventions and limits."""

from __future__ import annotations

from calc.case import Case, layout
from calc.ledger import Sheet

_METHOD = [
    "Loads and resistances follow AASHTO LRFD, and ratings the load and resistance factor method of "
    "the Manual for Bridge Evaluation. Damage categories and splices follow WHRP 0092-17-02.",
    "Each action goes on the transformed section of its own time, and each part keeps the stress "
    "that earlier stages locked into it. The stages are: (1) transfer; (2) the long-term loss and "
    "the wet deck; (3) barriers and wearing surface; (4) damage; (5) preload; (6) splices; "
    "(7) the patch cast and the preload removed; (8) a new deck, if the old one is off; (9) FRP; "
    "and then live load.",
    "Service stresses are elastic, on the uncracked section, in biaxial bending. A one-sided wound "
    "is free to bend the girder sideways, against the stiffness of its own width of deck, which is "
    "centred on the web even over an exterior girder.",
    "Strength is by strain compatibility, with a stress block for each concrete and a locked-in "
    "strain for each steel. The concrete's own locked-in strain is left out of its block, which "
    "errs on the safe side.",
    "Each location is analysed on its own. Damage does not change the girder's share of the load.",
]
_CONVENTIONS = [
    "`x` runs right from the web's centreline, looking up-station, and `y` up from the soffit. "
    "Concrete stress is positive in compression, and moment when it sags.",
    "A stage's stress is a plane, `f` = `f_0` + `k_x` `x` + `k_y` `y`, so stages add term by term.",
    "Strand 2:3 is in row 2 from the soffit and place 3 from the left.",
    "Each step gives its citation, its formula, the numbers put into it and its result. A number "
    "links to the step that made it. Numbers print to about four figures, and are carried in full.",
    "An input is listed as it was read, and as it was typed if that differs. A comma before exactly three "
    "digits groups thousands, `k` is a kip, and capitals do not count in a key, an option or a unit. A file "
    "that is not Unicode is read as Windows-1252.",
    "A solver's result follows its certificate: a table that adds up to it by hand.",
    "A citation marked † was recalled and not confirmed. The others were confirmed in open "
    "implementations and reports, not in the books: the engineer of record checks them all.",
]
_LIMITS = [
    "Each location's own girder is rated along its own span. Other girders and spans, the deck, the "
    "bearings, the connection for continuity and the substructure are not.",
    "Plane sections are assumed through the wound. For service stress, that holds for a one-sided "
    "wound only if it is about five girder depths long. A shorter one bends its flange sideways, "
    "and leaves more tension at one tip than is found here. Strength is not affected.",
    "Creep does not redistribute the stresses of the damage or the repair, and the patch does not "
    "shrink. Restraint moments from continuity and temperature are left out.",
    "State vehicles are rated only if the case defines them. Permits are not rated at Service I, nor "
    "legal loads at Service III unless the case asks. The fatigue of bars is not checked.",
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
_ON_THE_BENCH = (
    "Each action goes on the transformed section of its own time, and each part keeps the stress that "
    "earlier stages locked into it. The stages are numbered as for a bridge: (1) transfer; (2) the "
    "long-term loss and the wet deck; (4) damage; (6) splices; (9) FRP. Every load is as applied."
)
_LIMITS_TO_FAILURE = [
    "The analysis to failure is of a beam whose sections stay plane, under a load that only grows. It "
    "cannot show shear, the pull that diagonal cracks add, peeling at the FRP's ends, the help of "
    "U-wraps, the pattern of cracks, sideways bending, creep, or the shock when the FRP lets go.",
]


def state_basis(sheet: Sheet, case: Case) -> None:
    if case.project.description:
        sheet.section("The beam" if case.laboratory else "The bridge")
        sheet.note("{}", case.project.description)
    method, conventions, limits = list(_METHOD), list(_CONVENTIONS), list(_LIMITS)
    if case.location and all(one.is_end for one in case.location):
        method = [_METHOD[0].partition(" Damage")[0], _METHOD[-1]]
        limits = [_LIMITS[0], *_LIMITS[3:]]
    if case.laboratory and case.location[0].is_end:
        method, limits = ["Every strength is nominal, and every load is as applied."], []
        del conventions[1]
    elif case.laboratory:
        method, limits = [_ON_THE_BENCH, _METHOD[3]], []
    if any(one.nonlinear for one in case.location) or (
        case.laboratory and not case.location[0].is_end
    ):
        limits += _LIMITS_TO_FAILURE
    if any(one.is_end for one in case.location):
        method += _AT_AN_END
        limits += _LIMITS_AT_AN_END
    if case.girder.bars:
        limits.append("Mild bars are taken as fully developed.")
    if any(one.deck_is_off for one in case.location):
        limits.append(
            "A bare girder is taken as braced against buckling. It carries the wet deck, with no "
            "forms, screed or workers beyond what the case gives as other weight on the bare girder."
        )
    if layout.section_type(case).has_flat_sides:
        limits.append("Any shear keys are taken as sound. FRP must leave a box's drains open.")
    if case.strands.relaxation == "stress-relieved":
        limits.append(
            "Stress-relieved strand follows the same curve as low-relaxation strand, which overstates "
            "it near yield. The closed form, printed beside each strength, uses its own `f_py`."
        )
    for title, items in (("Method", method), ("Conventions", conventions), ("Limits", limits)):
        sheet.section(title)
        sheet.items(items)
