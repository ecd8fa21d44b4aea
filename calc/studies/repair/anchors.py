"""Anchors that tie a top-flange patch to the girder, by shear friction."""

from __future__ import annotations

import shapely

from calc.bridge.damage import Location
from calc.catalog.steel import bar_area, bar_cite
from calc.codes import arithmetic, elastic
from calc.codes.lrfd import interface
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Sheet, Standard, Text
from calc.mechanics import polygons
from calc.studies.section.cross_section import CrossSection


def flange_anchors(sheet: Sheet, location: Location, cross_section: CrossSection) -> None:
    sheet.section("Flange anchors")
    patch = cross_section.patch
    assert patch is not None
    if (length := location.damage.length) is ABSENT:
        sheet.warn(Text("The flange anchors are not checked: they need the spall's length."))
        return
    sheet.note(
        "The patch's whole block force must cross its joint within half of the spall's length. Each "
        "piece of patch has one line of adhesive anchors. Bars that are already in the "
        "flange are not counted."
    )
    given, pieces = location.given.under("repair.anchors"), polygons.pieces(patch.shape)
    names = [f"Piece {number}" for number in range(1, len(pieces) + 1)]
    table = sheet.certify("pieces", "The patch and its joint", GEOMETRY, names, [cross_section])
    girder = cross_section.girder.shape.buffer(1e-6, join_style="mitre")
    joints = (round(shapely.intersection(piece.boundary, girder).length, 4) for piece in pieces)
    A, b_v, lines = (
        table.result(
            name,
            arithmetic.tally(table.column(name, symbol, title, unit, cells)),
            f"{symbol},all",
            title,
        )
        for name, symbol, title, unit, cells in (
            ("A", "A_p", "Area of patch", "in**2", [piece.area for piece in pieces]),
            ("b_v", "b_v", "Width of joint", "in", list(joints)),
            ("lines", "N_a", "Lines of anchors", "", [1.0] * len(pieces)),
        )
    )
    size = given["size"].value
    A_b = sheet.standard(
        "A_b", Standard("A_an", f"Area of a {size} anchor", bar_area(size), "in**2", bar_cite(size))
    )
    phi, c, mu, K_1, K_2 = (
        sheet.standard(name, listed)
        for name, listed in zip(
            ("phi", "c", "mu", "K1", "K2"), (interface.PHI, *interface.NOT_ROUGHENED), strict=True
        )
    )
    V_u = sheet.add(
        "V_u", elastic.force(A, patch.concrete.block_stress), "V_ui", "Force in the patch"
    )
    A_cv = sheet.add("A_cv", interface.joint_area(b_v, length))
    A_vf = sheet.add("A_vf", interface.anchor_area(lines, A_b, length, given["spacing"]))
    f_c = arithmetic.least_of(patch.concrete.f_c, cross_section.type.concrete.f_c).term
    V_r = sheet.add("V_r", interface.resistance(phi, c, mu, K_1, K_2, A_cv, A_vf, given["fy"], f_c))
    sheet.check("shear", "Shear across the patch's joint", V_u, "<=", V_r, interface.METHOD)
    words = (
        "The flange anchors are counted at {}. Their embedment, their development in the patch and "
        "their breakout as a group are not calculated. If a narrow patch cannot develop them, do "
        "not count on it."
    )
    sheet.warn(Text(words, given["fy"]))
