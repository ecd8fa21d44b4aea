"""The influence line for moment at a location, and certificates of the loads on it."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from calc.bridge.damage import Location
from calc.catalog.vehicles import Vehicle
from calc.codes import arithmetic, elastic, statics
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Certifier, Citation, Entry, Formula, Sheet, Term
from calc.ledger.record import record
from calc.ledger.text import capitalized
from calc.ledger.views import InfluenceView
from calc.mechanics.beams import Array, Beam, Lines
from calc.mechanics.traffic import worst
from calc.studies.loads.placing import train, worst_on_simple_span

BeamKey = tuple[tuple[float, ...], float, tuple[float, ...]]
_NEGLIGIBLE = 1e-3  # kip·in


@lru_cache(maxsize=256)
def _placed(
    beam: BeamKey,
    station: float,
    vehicle: Vehicle,
    sign: int,
    adverse_only: bool,
) -> tuple[float, Array, Array]:
    """The effect, and each axle's position and ordinate. Girders at one station share them."""
    line = _line(beam, station)
    line = line.part(sign) if adverse_only else line
    if len(beam[0]) == 1 and sign > 0:
        positions = worst_on_simple_span(line, vehicle, np.zeros(1))[0]
    else:
        positions = worst(line, train(vehicle), sign).positions[0]
    ordinates = line.ordinates(positions)[0]
    return ordinates @ vehicle.axles, positions, ordinates


@lru_cache(maxsize=16)
def _line(beam: BeamKey, station: float) -> Lines:
    return Beam(*beam).moment(station)


@record
class Areas:
    whole: Entry
    positive: Entry
    negative: Entry


@record
class Axles:
    moment: Entry
    stations: Array  # of every axle
    view: Callable[[], InfluenceView]


@record
class Influence:
    location: Location
    line: Lines
    xi: Term = ABSENT
    areas: Areas | None = None  # on a continuous beam only

    def uniform(self, w: Term, part: str = "whole") -> Formula:
        """The moment of a uniform load on the whole line, or on its positive or negative part."""
        if self.areas is None:
            return statics.simple_span_moment(w, self.location.x, self.location.girder.L)
        return statics.uniform_moment(w, getattr(self.areas, part))

    def axles(
        self,
        sheet: Sheet,
        name: str,
        symbol: str,
        vehicle: Vehicle,
        sign: int,
        cite: Citation,
        *,
        design: bool,
        given: object = (),
    ) -> Axles:
        """A vehicle, placed for its greatest moment of one sign.

        Of a `design` load, axles that would help are left off. So they are of any vehicle that, near
        a pier, cannot as a whole cause a moment of this sign.
        """
        beam, station = self.location.girder.span.beam, float(self.location.station)
        effect, positions, ordinates = _placed(beam.key, station, vehicle, sign, design)
        if not design and sign * effect < _NEGLIGIBLE:
            return self.axles(sheet, name, symbol, vehicle, sign, cite, design=True, given=given)
        acting = np.flatnonzero(np.abs(ordinates) > 1e-9)
        stations, positions, ordinates = positions, positions[acting], ordinates[acting]
        weights = np.array(vehicle.axles, float)[acting]

        title = capitalized(vehicle.name)
        placed = f"{title}, placed for the greatest {'positive' if sign > 0 else 'negative'} moment"
        rows = [f"Axle {number + 1}" for number in acting]
        table = sheet.certify(f"{name}_axles", placed, cite, rows, [self._given, given])
        table.column("s", "s", "Station", "ft", positions)
        P = table.column("P", "P", "Axle", "kip", weights)
        if design and self.areas:
            eta = self._by_parts(table, "η", "ft", lambda part: part.ordinates(positions)[0])
        else:
            eta = table.column("eta", "η", "Ordinate", "ft", ordinates)
        M = table.derive("M", statics.axle_moment(P, eta))
        moment = table.result(name, elastic.net_moment(M), symbol, f"{title}, in one lane")
        axles = zip(positions.tolist(), weights.tolist(), ordinates.tolist(), strict=True)
        return Axles(moment, stations, partial(self._view, tuple(axles), sign))

    @property
    def _given(self) -> list[Entry]:
        return [
            self.location.x,
            *self.location.girder.span.lengths,
            *self.location.girder.span.stiffness,
        ]

    def _by_parts(
        self, table: Certifier, symbol: str, unit: str, measure: Callable[[Lines], Array]
    ) -> Term:
        """A measure of the line, from that of the simple span and of its two support moments."""
        beam, span = self.location.girder.span.beam, self.location.girder.span.index
        simple = measure(beam.simple_moment(float(self.location.station)))
        parts: list[Term] = [
            table.column("simple", f"{symbol}_0", "As a simple span", unit, simple)
        ]
        for side, support in (("Left", span), ("Right", span + 1)):
            column = ABSENT
            if 0 < support < len(beam.spans):
                values = measure(beam.support_moment(support))
                column = table.column(
                    side.lower(), f"{symbol}_{side[0]}", f"{side} pier's moment", unit, values
                )
            parts.append(column)
        formula = statics.continuous(parts[0], self.xi, *parts[1:])
        return table.derive("line", formula, symbol, totalled=False)

    def _view(self, axles: tuple[tuple[float, float, float], ...], sign: int) -> InfluenceView:
        supports, station = self.location.girder.span.beam.supports, float(self.location.station)
        along = np.union1d(np.linspace(supports[:-1], supports[1:], 25), self.line.knots)
        line = zip(along.tolist(), self.line.ordinates(along)[0].tolist(), strict=True)
        return InfluenceView(tuple(supports.tolist()), station, tuple(line), axles, sign)


def influence_line(sheet: Sheet | None, location: Location) -> Influence:
    """With no sheet, its areas are not worked: it then serves for axles alone."""
    span = location.girder.span
    line = _line(span.beam.key, float(location.station))
    if not (sheet and span.continuous):
        return Influence(location, line)
    sheet.section("Influence line for moment")
    sheet.note(
        "The girder is continuous over rigid supports, and each span is prismatic. The "
        "moment at the location "
        "is that of the simple span plus a share of each pier's moment, which comes from the "
        "three-moment equation: at each pier, `M_a` `L_a` + 2 `M` (`L_a` + `L_b`) + `M_b` `L_b` = "
        "−`u` (`L`² − `u`²)/`L`, for a unit load in a span `L` beside it, `u` from the far support. "
        "The line is integrated exactly, piece by piece."
    )
    if span.stiffness:
        sheet.note(
            "The spans differ in stiffness, so each `L` on the left, and the load term, is "
            "divided by its span's `E_c` `I_c`."
        )
    place = statics.place_in_span(location.x + span.insets[0], span.lengths[span.index])
    influence = Influence(location, line, sheet.add("xi", place))
    real = np.diff(line.knots[0]) > 1e-9
    names = [f"Piece {number}" for number in range(1, real.sum() + 1)]
    table = sheet.certify("pieces", "Areas under the line", BEAM_THEORY, names, influence._given)
    table.column("from", "s_from", "From station", "ft", line.knots[0, :-1][real])
    table.column("to", "s_to", "To station", "ft", line.knots[0, 1:][real])
    Omega = influence._by_parts(
        table, "Ω", "ft**2", lambda part: part.on(line.knots).areas[0][real]
    )
    whole = table.result("area", statics.line_area(Omega), "Ω_all")
    positive = table.result("area_positive", statics.positive_area(Omega), "Ω_pos")
    negative = sheet.add(
        "area_negative", arithmetic.difference(whole, positive), "Ω_neg", "Negative area"
    )
    return Influence(location, line, influence.xi, Areas(whole, positive, negative))
