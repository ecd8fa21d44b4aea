"""The two rules of statics for a girder's live load: the lever rule, and the rigid section."""

from __future__ import annotations

from functools import partial

import numpy as np

from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import distribution, loads
from calc.ledger import ABSENT, Certifier, Entry, Heading, Number, Sheet, Term
from calc.mechanics.beams import Array
from calc.mechanics.transverse import Roadway, worst_wheels

_MOST_LANES = 5  # no more of them reach one girder
_TRUCK_WIDTH = loads.WHEEL_GAUGE + 2 * loads.WHEEL_CLEARANCE


def roadway_between(left: float, right: float, lanes: int, trucks: int) -> Roadway:
    """A truck that is alone keeps its full clearance from the curb, however narrow the lanes are."""
    lane = min(loads.LANE_WIDTH, (right - left) / lanes)
    if trucks == 1:
        lane = max(lane, _TRUCK_WIDTH)
    return Roadway(left, right, lane, loads.WHEEL_GAUGE, loads.WHEEL_CLEARANCE)


def lever_reactions(girder: Girder, inboard: Array) -> Array:
    """To lines of load at some distances inboard of the girder."""
    return distribution.lever_reaction.over(
        _distances(girder, inboard), _bays_under(girder, inboard)
    )


def lever_column(table: Certifier, girder: Girder, inboard: Array) -> Term:
    """The same, in a table."""
    title = "Inboard of the girder" if girder.exterior else "From the girder"
    u, S = table.column("u", "u", title, "ft", _distances(girder, inboard)), girder.bays[1]
    bays = (
        S
        if float(girder.bays[0]) == float(S)
        else table.column("S", "S", "Its bay", "ft", _bays_under(girder, inboard))
    )
    return table.derive("eta", distribution.lever_reaction(u, bays))


def lever_knots(girder: Girder) -> list[float]:
    """Inboard of the girder, where its reaction changes slope."""
    return [-float(girder.bays[0]), 0.0, float(girder.bays[1])]


def _distances(girder: Girder, inboard: Array) -> Array:
    return inboard if girder.exterior else np.abs(inboard)


def _bays_under(girder: Girder, inboard: Array) -> Array:
    return np.where(inboard < 0, float(girder.bays[0]), float(girder.bays[1]))


def lever_rules(sheet: Sheet, girder: Girder, first: int, last: int) -> list[Entry]:
    """For each number of loaded lanes, while another truck still adds something."""
    framing, reaction = girder.framing, partial(lever_reactions, girder)
    factors: list[Entry] = []
    for trucks in range(first, min(last, _MOST_LANES) + 1):
        if done := sheet.found(f"g_lever_{trucks}"):
            factors.append(done)
            continue
        road = roadway_between(*girder.curbs, int(float(framing.lanes)), trucks)
        wheels = worst_wheels(reaction, lever_knots(girder), road, trucks)
        if factors and not reaction(wheels).reshape(trucks, 2).any(axis=1).all():
            break
        lanes = "one lane" if trucks == 1 else f"{trucks} lanes"
        table = sheet.certify(
            f"lever_{trucks}",
            f"Lever rule, {lanes}, with each truck's wheel lines 6 ft apart",
            distribution.LEVER_RULE,
            [f"Wheel {number}" for number in range(1, len(wheels) + 1)],
            [framing],
        )
        eta = lever_column(table, girder, wheels)
        formula = distribution.lever_rule(Number(loads.multiple_presence(trucks)), eta)
        title = f"Lever rule, {lanes}, with the multiple presence of {loads.PRESENCE.brief}"
        factors.append(table.result(f"g_lever_{trucks}", formula, f"g_L{trucks}", title))
    return factors


def rigid_section(sheet: Sheet, girder: Girder, X_ext: Entry, to_curb: Term) -> list[Entry]:
    """Of an exterior girder, for each number of lanes. `to_curb` is from its centerline."""
    framing = girder.framing
    lanes = int(float(framing.lanes))
    squares = framing.offsets_squared(sheet)
    rows, factors = [], list[Entry]()
    Sigma_e: Term = ABSENT
    for loaded in range(1, lanes + 1):
        width = roadway_between(*girder.curbs, lanes, lanes).lane
        inset, lane = Number(min(_TRUCK_WIDTH, width) / 24, "ft"), Number(width / 12, "ft")
        outside = Number(loaded - 1) if loaded > 1 else ABSENT
        offset = distribution.truck_offset(X_ext, to_curb, inset, outside, lane)
        e = sheet.cell(f"e_{loaded}", offset, f"e_{loaded}")
        title = "Sum of the offsets"
        Sigma_e = sheet.cell(
            f"e_sum_{loaded}", arithmetic.sum_of(Sigma_e, e), f"Σe_{loaded}", title
        )
        m = Number(loads.multiple_presence(loaded))
        formula = distribution.rigid_section(
            m, Number(loaded), framing.count, X_ext, Sigma_e, squares
        )
        factors.append(sheet.cell(f"g_rigid_{loaded}", formula, f"g_r{loaded}"))
        rows.append((str(loaded), m, e, Sigma_e, factors[-1]))
    headings = ("Lanes", "`m`", Heading("`e`", "ft"), Heading("`Σe`", "ft"), "`g_r`")
    sheet.table("Rigid section, with the lanes against the curb", headings, rows)
    return factors
