"""Where a girder's stirrups fall short of LRFD's rules for their area and their spacing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import numpy as np

from calc.bridge.girder import Girder
from calc.codes.lrfd import interface, shear
from calc.ledger import Sheet, Term, Text, size
from calc.studies.criteria.method import INVENTORY
from calc.studies.rating.effects import RatedState, RatingPoint, capacities_of
from calc.studies.rating.limit_states.interface import INTERFACE, crosses_joint
from calc.studies.rating.search import GirderSearch, RatingRow
from calc.studies.rating.tables import RatingTables


def not_rated(*girders: Girder) -> dict[str, str]:
    """The keys of the limit states that apply but lack their inputs, with what is missing."""
    found = {}
    for girder in girders:
        if girder.span.continuous and not girder.deck_bars:
            found["negative"] = "deck.bars"
        if not girder.type.stirrups:
            found |= dict.fromkeys(
                ("shear", "tie", "interface")[: 3 if girder.type.deck else 2], "girder.stirrups"
            )
    return found


def warn(sheet: Sheet, search: GirderSearch) -> None:
    girder = search.traffic.girder
    if not (stirrups := girder.type.stirrups):
        return
    whole = Sheet.on(sheet.ledger, sheet.subject.topic)
    if float(girder.L) < 4 * float(girder.type.depth):
        words = (
            "Span {} is under four depths long. LRFD 5.7.1.1 treats it as a deep member, "
            "whose shear needs a strut-and-tie model."
        )
        whole.warn(Text(words, girder.span.number))
    sound = (search.points[index] for index in search.series(search.states[0]))
    if not (points := [point for point in sound if point.station.sheared]):
        return
    L, strength = float(girder.L), capacities_of(points)["strength"][:, 0]
    zones = [stirrups.zone_at(point.station.x, L) for point in points]
    d_v = shear.shear_depth.over(strength["d_e"], strength["d_c"], girder.type.depth)
    spacings = np.array([zone.spacing.magnitude for zone in zones])
    too_wide = spacings > shear.widest_spacing.over(d_v) + 1e-6
    web = girder.type.limits.density, girder.type.concrete.f_c, girder.type.gross.web_width
    for zone, is_wide in dict.fromkeys(zip(zones, too_wide.tolist(), strict=True)):
        key = zone.key
        if zone.area.magnitude and is_wide:
            words = "{}: the stirrups are farther apart than {} allows. Where they are, they are not counted."
            whole.warn(Text(words, key, shear.SPACING.brief))
        elif zone.area.magnitude < shear.least_stirrups.over(*web, zone.spacing, stirrups.f_y) * (
            1 - 1e-9
        ):
            whole.warn(
                Text(
                    "{}: the stirrups are less than the minimum of LRFD 5.7.2.5, so `β` is reduced.",
                    key,
                )
            )


def warn_of_splices(sheet: Sheet, search: GirderSearch, state: RatedState) -> None:
    ranges = (search.points[index].capacity["range_splice"] for index in search.series(state))
    if greatest := max(ranges):
        words = (
            "The splices' fatigue is not rated: their stress range is {}, and the strand's limit does "
            "not hold for them. Give their maker's as repair.splice_fatigue_limit."
        )
        sheet.warn(Text(words, size(float(greatest), "ksi")))


def interface_rows(
    search: GirderSearch, states: Sequence[RatedState]
) -> dict[RatedState, RatingRow]:
    """For each state, the lowest-rated row of the design load whose joint has less than the minimum steel."""
    girder, found = search.traffic.girder, {}

    def lacks(point: RatingPoint) -> bool:
        assert girder.type.stirrups is not None
        zone = girder.type.stirrups.zone_at(point.station.x, girder.L.magnitude)
        return bool(
            zone.area.magnitude * crosses_joint(zone, point) < least(zone.spacing) * (1 - 1e-9)
        )

    @cache
    def least(spacing: Term) -> float:
        assert girder.type.stirrups is not None
        assert girder.type.stirrups.joint is not None
        width, f_y = girder.type.stirrups.joint.width, girder.type.stirrups.f_y
        return float(interface.minimum_area.over(width, spacing, f_y))

    for state in states:
        if rows := [
            row
            for row in search.along(state, INTERFACE, INVENTORY)
            if lacks(search.points[row.point])
        ]:
            found[state] = min(rows, key=search.rank)
    return found


def check_interface(sheet: Sheet, tables: RatingTables, row: RatingRow) -> None:
    needed = tables.entry(sheet, "interface_minimum.required", row, "A_min")
    given = tables.entry(sheet, "interface_minimum.provided", row, "A_vf")
    sheet.listing(
        f"Minimum reinforcement of the interface, in row {tables.label(row)}", [needed, given]
    )
    check = sheet.check(
        "interface_minimum",
        "Minimum interface reinforcement",
        given,
        ">=",
        needed,
        interface.MINIMUM,
    )
    if not check.ok:
        words = "The joint with the deck has less steel than {} asks for, so its strength is divided by 1.33."
        Sheet.on(sheet.ledger, sheet.subject.topic).warn(Text(words, interface.MINIMUM.brief))
