"""An encasement of the end: its shear strength, its volume, and what holds it on."""

from __future__ import annotations

import shapely

from calc.bridge.inputs import Inputs
from calc.catalog.ends import MATERIALS
from calc.codes import arithmetic
from calc.codes.lrfd import interface
from calc.codes.research import oklahoma
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape
from calc.studies.ends.bond_shear import Crack
from calc.studies.ends.end import Encasement, End, EndState
from calc.studies.ends.strut_and_tie.truss import SolvedTruss

_CLOSEST = 6.0  # of a square grid of anchors


def outline(end: End, given: Inputs) -> Shape:
    """A rectangle around the bottom flange, up to the girder's top, with the girder still in it."""
    gross, t = end.type.gross, float(given["thickness"])
    left, _, right, _ = polygons.band(gross.shape, 0, gross.web_levels[0]).bounds
    return shapely.box(left - t, -float(given["cover"]), right + t, float(gross.depth))


def encase(sheet: Sheet, found: EndState, given: Inputs, crack: Crack) -> Encasement:
    name, end, gross = given["material"].value, found.end, found.end.type.gross
    sheet.section(f"The encasement, in {name}")
    sheet.note(
        "The girder's own concrete is taken as fully cracked, and resists no shear. The "
        "encasement does not restore the bond of any strand."
    )
    f_c, t = (
        given.otherwise("fc", MATERIALS[name].fc),
        given.otherwise("thickness", MATERIALS[name].thickness),
    )
    if not (given.has("fc") or end.type.case.laboratory):
        sheet.warn(
            Text(
                "The encasement's strength of {} is a mean from laboratory tests. Give the "
                "strength that will be specified.",
                f_c,
            )
        )
    if not end.type.case.laboratory:
        sheet.warn(
            Text(
                "No test has confirmed the shear strength of an encasement. The Oklahoma "
                "report's repaired beams failed first in bond and flexure."
            )
        )
    d = sheet.add(
        "d", arithmetic.sum_of(gross.depth, given["cover"]), "d_enc", "Depth of the encasement"
    )
    if not given.has("stirrups"):
        given.left_to("stirrups", "the depth to the tension steel, divided by the stirrup spacing")
    count = given["stirrups"] if given.has("stirrups") else crack.stirrups
    V_s = sheet.add("V_s", oklahoma.stirrups(count, crack.area, found.web.cut, end.stirrups.f_y))
    V_c = sheet.add("V_c", oklahoma.encasement_shear(f_c, t, d))
    weaker = sheet.add(
        "f_c",
        arithmetic.least_of(f_c, end.type.concrete.f_c),
        "f'_c,i",
        "Strength of the weaker concrete",
    )
    strength = sheet.add("V_n", oklahoma.encased_shear(V_s, V_c, weaker, found.web.width, t, d))

    box = outline(end, given)
    table = sheet.certify(
        "outline", "Outline of the encasement", GEOMETRY, ["Girder"], [gross.A, t]
    )
    b = table.unknown(
        "b", "b_f", "Width of the bottom flange", box.bounds[2] - box.bounds[0] - 2 * float(t), "in"
    )
    inside = table.unknown(
        "A_in",
        "A_in",
        "Area of girder inside the rectangle",
        box.intersection(gross.shape).area,
        "in**2",
    )
    table.column("b", "b_f", "Width of the bottom flange", "in", [b])
    table.column("A", "A_in", "Area inside the rectangle", "in**2", [inside])
    return Encasement(
        given,
        given["length"],
        weaker,
        strength,
        sheet.add("volume", oklahoma.volume(b, t, d, inside, given["length"])),
    )


def hold_on(sheet: Sheet, found: EndState, truss: SolvedTruss, factored: bool) -> Entry:
    """The anchors: those that the case gives, or else those that are needed."""
    assert found.encased is not None
    sheet.section("The encasement's interface, and its anchors")
    sheet.note(
        "The interface resists the force of every inclined strut that starts inside the "
        "encasement. The surface is taken as clean but not roughened. The anchors carry the "
        "force that cohesion does not."
    )
    given, (foot, head) = found.encased.given, found.end.type.gross.web_levels
    struts = [
        member
        for member in truss.members
        if member.kind == "strut"
        and min(member.start[0], member.end[0]) < float(given["length"]) - 1e-6
    ]
    table = sheet.certify(
        "struts",
        "Struts",
        oklahoma.INTERFACE,
        [strut.name for strut in struts] or ["None"],
        [given["length"]],
    )
    F = table.column("F", "F", "Force", "kip", [strut.force for strut in struts] or [0])
    demand = table.result("F", oklahoma.strut_sum(F))
    names = ("c", "mu", "K_1", "K_2")
    constants = [
        sheet.standard(name, constant)
        for name, constant in zip(names, interface.NOT_ROUGHENED, strict=True)
        if name != "mu"
    ]
    phi: Term = found.end.stirrups.phi if factored else Number(1)
    A_cv = sheet.add(
        "A_cv",
        oklahoma.interface_area(given.otherwise("interface_height", head - foot), given["length"]),
    )
    c, K_1, K_2 = constants
    V_ri = sheet.add(
        "V_ri",
        interface.resistance(phi, c, ABSENT, K_1, K_2, A_cv, ABSENT, ABSENT, found.encased.f_c),
    )
    needed = sheet.add(
        "anchors_needed", oklahoma.anchors(demand, V_ri, phi, given["anchor_strength"])
    )
    count = given["anchors"] if given.has("anchors") else needed
    if float(count) * _CLOSEST**2 > float(A_cv):
        sheet.warn(
            Text(
                "{} anchors would be less than 6 in (150 mm) apart, so each would not develop "
                "its full strength.",
                count,
            )
        )
    if not given.has("anchors"):
        given.left_to("anchors", "as many as are needed")
        return needed
    sheet.check(
        "anchors", "Anchors of the encasement", needed, "<=", given["anchors"], oklahoma.INTERFACE
    )
    return given["anchors"]
