"""Horizontal shear across the joint between the girder and its deck."""

from __future__ import annotations

import numpy as np

from calc.bridge.reinforcement import StirrupZone
from calc.codes.lrfd import interface
from calc.codes.mbe import rating
from calc.ledger import ABSENT, Term
from calc.studies.criteria.method import Effect
from calc.studies.rating.effects import LoadEffectTable, RatingPoint, Traffic
from calc.studies.rating.limit_states.limit_state import NO_SHEAR, LimitCheck, LimitState, Rated
from calc.studies.rating.limit_states.shear import zones_of


def crosses_joint(zone: StirrupZone, point: RatingPoint) -> bool:
    close = zone.spacing.magnitude <= interface.WIDEST_SPACING
    return zone.into_deck and zone.area.magnitude > 0 and close and not point.web.joint_is_cut


def _interface(table: LoadEffectTable) -> Rated:
    table = table.taken(table.rows.values("V_uL") > NO_SHEAR)
    rows, girder = table.rows, table.traffic.girder.type
    assert girder.stirrups is not None
    assert girder.stirrups.joint is not None
    assert girder.deck is not None
    joint, f_y, phi, zones = (
        girder.stirrups.joint,
        girder.stirrups.f_y,
        girder.stirrups.phi,
        zones_of(table),
    )
    crossing = [crosses_joint(*pair) for pair in zip(zones, table.points, strict=True)]
    areas = [
        zone.area if crosses else ABSENT for zone, crosses in zip(zones, crossing, strict=True)
    ]
    s_v = table.chosen(
        "s_v", "s_v", "Spacing of the stirrups", "in", [zone.spacing for zone in zones]
    )
    A_vf = rows.number(
        "A_vf",
        "A_vf",
        "Area of a stirrup that reaches the deck",
        "in**2",
        table.of_points([area.magnitude for area in areas]),
        areas,
    )
    d_e = table.of_section("d_e", "d_e", "Effective depth to the tensile force", "in")
    d_vi = rows.add("d_vi", interface.lever_arm(d_e, girder.deck.thickness, girder.depth))
    c, mu, K_1, K_2 = joint.constants
    v_ni = rows.add(
        "v_ni", interface.strength_along(c, mu, K_1, K_2, joint.width, A_vf, f_y, s_v, joint.f_c)
    )
    A_0 = rows.add("A_0", interface.minimum_area(joint.width, s_v, f_y))
    lacking = A_vf.magnitude < A_0.magnitude * (1 - 1e-9)
    V_u = rows["V_uD"] + rows["V_uL"]
    if lacking.any():
        waived: Term = table.chosen(
            "v_w",
            "v_w",
            "Stress under which the minimum is waived",
            "ksi",
            [joint.waiver if crosses else ABSENT for crosses in crossing],
        )
        if waived is ABSENT:
            waived = rows.number(
                "v_w", "v_w", "No stress waives the minimum", "ksi", np.zeros(rows.size), joint
            )
        k = rows.number(
            "k_i",
            "k_i",
            "Divisor of the strength: 1.33 where the steel is less than the minimum",
            "",
            np.where(lacking, 1.33, 1.0),
            joint,
            f_y,
        )
        v_ni = rows.add("v_ne", interface.strength_counted(v_ni, k, waived, joint.width, phi))
        needs = V_u.magnitude >= rows.values("v_w") * joint.width.magnitude * d_vi.magnitude
        needed = rows.number(
            "k_w",
            "k_w",
            "Factor on the minimum steel: 0 where it is waived",
            "",
            needs,
            joint,
            table.traffic.sources,
        )
        rows.add(
            "A_min",
            interface.required_area(needed * A_0, V_u, phi, d_vi, c, joint.width, mu, f_y, s_v),
        )
    else:
        rows.absent("v_ne", "A_min")
    V_ni = rows.add("V_ni", interface.vertical_shear(v_ni, d_vi))
    C = rows.add("C", table.traffic.method.shear_capacity(phi * V_ni))
    rows.add("RF", rating.factor(C, rows["V_uD"], rows["V_uL"]))
    return Rated(table, V_u.magnitude, C.magnitude)


def _has_joint(traffic: Traffic, point: RatingPoint) -> bool:
    stirrups = traffic.girder.type.stirrups
    return (
        point.station.sheared
        and bool(stirrups and stirrups.joint)
        and point.state.anchorage.bond_shear is ABSENT
    )


INTERFACE = LimitCheck(
    "interface",
    LimitState("interface", "interface shear", "interface shear"),
    "Interface shear",
    interface.HORIZONTAL_SHEAR,
    _interface,
    (Effect.POSITIVE_SHEAR, Effect.NEGATIVE_SHEAR),
    _has_joint,
    "s V_uD V_uL A_vf s_v A_min v_ni v_ne d_vi C RF",
    first_step="d_vi",
    note="All of the shear is taken across the joint, with no help from the deck's weight.",
    sheared=True,
)
