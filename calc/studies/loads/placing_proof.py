"""The certificates of one placing of a load: its axles on the influence lines, and its lane load."""

from __future__ import annotations

from typing import Any

import numpy as np

from calc.codes import arithmetic, elastic, statics
from calc.codes.lrfd import loads
from calc.codes.mbe import rating
from calc.codes.sources import BEAM_THEORY
from calc.ledger import Entry, Sheet
from calc.ledger.text import capitalized
from calc.studies.criteria.method import LoadKind, RatedLoad
from calc.studies.loads.placing import InfluenceLines, LiveLoad

_SLIVER = 2e-4


def prove_placing(
    sheet: Sheet,
    live: LiveLoad,
    x: float,
    load: RatedLoad,
    placing: Any,
    sheared: bool,
    given: object,
) -> dict[str, Entry]:
    """Its results are by the columns of a schedule that they stand for."""
    lines, pattern = live.lines(np.array([x])), load.patterns[placing["pattern"]]
    positions = live.axles(placing)
    weights = placing["for_M"], placing["for_V"]
    eta_M, eta_V = (eta[0] for eta in live.ordinates(lines, pattern, positions[None], *weights))
    acting = np.flatnonzero(np.abs(eta_M) + np.abs(eta_V) > 1e-9)
    table = sheet.certify(
        "axles",
        f"{capitalized(pattern.vehicle.name)}, where it gives the lowest rating",
        loads.PLACEMENT if load.kind is LoadKind.DESIGN else rating.LEGAL_LOADS,
        (f"Axle {number + 1}" for number in acting),
        [given],
    )
    table.column("s", "s", "Station", "ft", positions[acting].round(3))
    P = table.column("P", "P", "Axle", "kip", np.array(pattern.vehicle.axles)[acting])
    eta = table.column("eta_M", "η_M", "Ordinate for moment", "ft", eta_M[acting])
    M = table.derive("M", statics.axle_moment(P, eta))
    known: dict[str, Entry] = {
        "M_ax": table.result("M_ax", elastic.net_moment(M), "M_ax", "Moment of the axles")
    }
    if sheared:
        eta = table.column("eta_V", "η_V", "Ordinate for shear", "", eta_V[acting])
        V = table.derive("V", statics.axle_shear(P, eta))
        known["V_ax"] = table.result("V_ax", elastic.net_force(V), "V_ax", "Shear of the axles")
    if pattern.lane.magnitude:
        known |= _prove_areas(sheet, lines, weights, sheared, given)
    return known


def _prove_areas(
    sheet: Sheet, lines: InfluenceLines, weights: tuple[float, float], sheared: bool, given: object
) -> dict[str, Entry]:
    knots = lines.moment.knots[0]
    real = np.diff(knots) > _SLIVER
    areas = {"M": lines.moment.areas[0, real], "V": lines.shear.areas[0, real]}
    names = [f"Piece {number}" for number in range(1, real.sum() + 1)]
    table = sheet.certify("pieces", "Areas under the influence lines", BEAM_THEORY, names, [given])
    table.column("from", "s_from", "From station", "ft", knots[:-1][real].round(3))
    table.column("to", "s_to", "To station", "ft", knots[1:][real].round(3))
    loaded = weights[0] * areas["M"] + weights[1] * areas["V"] > 0
    on = table.column(
        "on", "k_L", "1 where the lane load is placed, or else 0", "", loaded.astype(float)
    )
    known: dict[str, Entry] = {}
    for mark, unit, words in (("M", "ft**2", "moment"), ("V", "ft", "shear"))[: 1 + sheared]:
        Omega = table.column(mark, f"Ω_{mark}", f"Area for {words}", unit, areas[mark])
        whole, lane = arithmetic.tally(Omega), statics.loaded_area(on, Omega)
        known[f"Omega_{mark}"] = table.result(
            f"Omega_{mark}", whole, f"Ω_{mark}", "Total area under the influence line"
        )
        known[f"Omega_L{mark}"] = table.result(f"Omega_L{mark}", lane, f"Ω_L{mark}")
    return known
