"""The ways in which the bridge may carry its load, and an end as the rating engine asks about it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calc.bridge.span import Span
from calc.codes import arithmetic
from calc.codes.research import auburn
from calc.ledger import ABSENT, Entry, Sheet, Term, Text
from calc.ledger.record import record
from calc.mechanics.beams import Array, Hinged
from calc.studies.ends.end import EndState
from calc.studies.ends.sections import negative_near_end, section_near_end
from calc.studies.loads.placing import LiveLoad
from calc.studies.rating.capacities import CAPACITY, StateSections, fill
from calc.studies.rating.effects import Capacities, Known, Station, Traffic
from calc.studies.rating.stations import (
    CRITICAL,
    Extent,
    arranged,
    critical_sections,
    from_an_end,
)
from calc.studies.rating.web import Anchorage, Web

_PAST = 0.5
_REACH = 0.6  # of the span: past the greatest moment of any model


@record
class StructuralModel:
    name: str
    title: str
    traffic: Traffic


def models_of(sheet: Sheet, found: EndState, traffic: Traffic) -> list[StructuralModel]:
    """The bridge's own model is the last."""
    end, girder, span = found.end, traffic.girder, traffic.girder.span
    own = StructuralModel(
        *(("continuous", "Continuous") if span.continuous else ("simple", "Simple spans")), traffic
    )
    if not (found.damage.is_real and span.is_pier(end.far)):
        return [own]

    def model(name: str, title: str, other: Span) -> StructuralModel:
        live = LiveLoad(
            other.beam, other.index, traffic.live.loads, traffic.live.depth, other.inset_lengths
        )
        on_it = replace(
            girder, span=other, deck_bars=girder.deck_bars if other.continuous else None
        )
        return StructuralModel(name, title, replace(traffic, girder=on_it, live=live))

    sheet.section("Structural models")
    models, words = (
        [model("simple", "Simple spans", span.simply_supported())],
        "simple spans",
    )
    if cracks := [crack.at for crack in end.damage.cracks if crack.at > float(found.edge)]:
        lengths, start, stiffness = span.beam.key
        hinged = span.on(Hinged(lengths, span.start + end.into_span(max(cracks)), start, stiffness))
        models.append(model("hinged", "Hinged at the crack", hinged))
        words += ", a hinge at the farthest crack"
    rule = Text(
        "A load test in service cannot show how a damaged end at a pier would behave at failure. "
        "In every model, loads on the noncomposite girder act on simple spans. The section at "
        "the hinge is rated by the simple-span model."
    )
    sheet.finding(
        "models",
        "Models",
        f"The lowest rating from these models controls: {words}, and full continuity.",
        rule,
        auburn.MODELS,
    )
    return [*models, own]


@record
class EndSections:
    """Near the end its own sections, and beyond them those of the `span`, with any other damage there."""

    state: EndState
    span: StateSections
    bond_shear: Entry

    @property
    def title(self) -> str:
        return self.state.title

    @cached_property
    def sources(self) -> Sequence[Entry]:
        return [*self.state.sources, *self.span.sources]

    @cached_property
    def anchorage(self) -> Anchorage:
        state = self.state
        lifted = not any(
            strand.rise and strand.place in state.loose for strand in state.end.strands
        )
        return Anchorage(
            state.edge, state.tie.usable if state.tie else ABSENT, lifted, self.bond_shear
        )

    @cached_property
    def reach(self) -> float:
        """The `u` past which the strands are developed, and the end changes no section."""
        state = self.state
        developed = max(float(state.last_loose), float(state.length)) + float(state.end.l_d)
        return max(developed, float(state.tie.cut_off) if state.tie else 0.0)

    def differs(self, x: Array) -> NDArray[np.bool_]:
        return np.ones(len(x), bool)

    def web_at(self, x: float) -> Web:
        state, u = self.state, self.state.end.from_end(x)
        own, web = state.web_at(u), self.span.web_at(x)
        encased = state.encased and u <= float(state.encased.length) - float(state.end.depth) / 2
        return web._replace(
            width=min(own.width, web.width, key=float),
            cut=own.cut + web.cut,
            encased=state.encased.strength if state.encased and encased else ABSENT,
        )

    def capacities(self, x: Array) -> Capacities:
        found, end = np.zeros(len(x), CAPACITY), self.state.end
        near = np.array([end.from_end(place) <= self.reach for place in x.tolist()])
        if not near.all():
            found[~near] = self.span.capacities(x[~near])
        for row in np.flatnonzero(near).tolist():
            found[row] = self._near_end(float(x[row]))
        held = [
            (float(self.state.strand_area(strand.place)), strand.y)
            for strand in end.strands
            if not strand.sleeve
            and strand.place not in {*self.state.loose, *self.span.lost_beside(end.far)}
            and 2 * strand.y < float(end.depth)
        ]
        found["A_end"] = area = sum(A for A, _ in held)
        found["y_end"] = sum(A * y for A, y in held) / (area or 1)
        found["f_pe"], found["M_cr_deck"] = float(end.prestress.f_pe), self.span.deck_cracking
        return found

    def _near_end(self, x: float) -> Any:
        """Its cracking moment is left at 0: a section that has lost its bond takes no factor `K`."""
        state, at, u = self.state, Entry("", "x", "", x, "ft"), self.state.end.from_end(x)
        found, known = np.zeros(1, CAPACITY), state.end.capacities
        # An encasement changes no section, and a tie only those that it reaches in positive moment.
        alike = x, state.damage, self.span.state
        key = *alike, state.tie if state.tie and u < float(state.tie.cut_off) else None
        if u > float(state.edge) - 1e-3:
            if key not in known:
                known[key] = section_near_end(Sheet.scratch(), state, at, self.span.state)
            fill(found, 0, known[key])
        if state.end.girder.deck_bars:
            if alike not in known:
                known[alike] = negative_near_end(Sheet.scratch(), state, at, self.span.state)
            fill(found, 0, known[alike], True)
        return found[0]

    def prove(self, sheet: Sheet, station: Entry, columns: Sequence[str], negative: bool) -> Known:
        girder = self.state.end.girder
        if self.state.end.from_end(float(station) - girder.span.start) > self.reach:
            return self.span.prove(sheet, station, columns, negative)
        x = sheet.add(
            "x",
            arithmetic.difference(station, *girder.span.before),
            "x",
            "Distance from the span's first bearing",
        )
        work = negative_near_end if negative else section_near_end
        known: dict[str, Term] = work(sheet, self.state, x, self.span.state)
        return {name: term for name, term in known.items() if term is not ABSENT}

    def stations(self) -> tuple[list[Station], Extent]:
        """Shear is rated from the critical section; or from the bearing's inside edge, if strands
        are loose past it.
        """
        state, end = self.state, self.state.end
        L, edge = float(end.girder.L), float(state.edge)
        own, other = critical_sections(self.span)[:: -1 if end.far else 1]
        critical, freed = end.from_end(own), float(state.last_loose) > edge
        in_span = [(end.from_end(x), name) for x, name in self.span.places()]
        last = min(
            max([end.overhang + _REACH * L, *(u for u, _ in in_span)]), end.from_end(other) - _PAST
        )
        last = max(last, critical)

        def between(low: float) -> tuple[float, float]:
            near, far = sorted((end.into_span(low), end.into_span(last)))
            return near, far

        breaks = [
            (end.overhang, "bearing"),
            (critical, CRITICAL),
            (edge, f"inside edge, {CRITICAL}" if freed else "inside edge"),
        ]
        breaks += [*self._places(), *in_span, (last, "")]
        others = [(end.overhang + tenth * L / 10, f"{tenth / 10:g} L") for tenth in range(1, 10)]
        transferred = max(
            float(state.last_loose) + 2 * float(end.type.strand.transfer_length), critical
        )
        others += [(u, "") for u in np.linspace(edge, transferred, 7)[1:-1].round().tolist()]
        extent = Extent(between(edge), between(edge if freed else critical))
        broken, smooth = (
            [(end.into_span(u), name) for u, name in places] for places in (breaks, others)
        )
        return arranged(extent, between(end.overhang), broken, smooth, divisions=8), extent

    def _places(self) -> Iterator[tuple[float, str]]:
        state, end = self.state, self.state.end
        l_t, l_d = float(end.type.strand.transfer_length), float(end.l_d)
        yield from ((crack.at, "crack") for crack in end.damage.cracks)
        if state.web_reach > 0:
            yield from (
                (float(state.length), "end of deterioration"),
                (state.web_reach, "one depth past the deterioration"),
            )
        for start in sorted({*map(float, state.loose.values())})[-2:] or [0.0]:
            yield from ((start + l_t, "end of transfer"), (start + l_d, "end of development"))
        yield from ((end.overhang + x, name) for x, name in from_an_end(end.girder, end.far))
        if state.encased:
            yield (
                float(state.encased.length) - float(end.depth) / 2 + _PAST,
                "end of the effective encasement",
            )
        if state.tie:
            yield float(state.tie.cut_off), "end of the shortest ply"
