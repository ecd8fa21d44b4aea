"""What the rating needs of a girder's section at each station, in one state."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calc.bridge.strands import Place
from calc.codes import arithmetic
from calc.codes.lrfd import loads
from calc.ledger import ABSENT, Entry, Sheet, Term, Topic
from calc.ledger.bulk import BulkSheet
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.mechanics.beams import Array
from calc.studies.criteria.method import INVENTORY, Effect, LoadKind
from calc.studies.rating.effects import Capacities, Known, Traffic
from calc.studies.rating.stress_range import prove_range, stress_ranges
from calc.studies.rating.web import Anchorage, DamagedWeb, Web, web_at
from calc.studies.repair.state import GirderState
from calc.studies.section.corner import girder_corner, tension_per_moment
from calc.studies.section.properties import gross_composite
from calc.studies.section.staging import StagedSection, temporary_strands
from calc.studies.solid.corners import lowest, service_corners, worst_corner
from calc.studies.solid.departures import Solids, has_solid, solids_of
from calc.studies.solid.model import SETBACK
from calc.studies.strength.minimum import cracking_moment, deck_cracking_moment
from calc.studies.strength.resistance import Resistance, negative_resistance, resistance_or_plain
from calc.studies.strength.tension_side import prestress_shear, tension_side
from calc.studies.strength.yielding import prove_yield_moment, yield_moments

STRENGTH = ("M_n", "M_r", "T_n", "d_e", "d_c", "EA", "N_po", "A_ct")
# For the design checks. A damaged state has no number for them.
_SOUND_ONLY = ("f_1_min", "f_1_max", "f_P_max", "f_P_top_min", "f_I_max")
CAPACITY = np.dtype(
    [
        (
            "strength",
            [(name, float) for name in STRENGTH],
            2,
        ),  # in positive moment, then in negative
        *((name, float) for name in ("M_cr", "M_cr_deck", "M_uI")),  # for minimum reinforcement
        *((name, float) for name in ("V_p0", "f_pe", "A_end", "y_end")),  # for shear
        *(
            (name, float) for name in ("f_t", "f_P", "S_c")
        ),  # at the corner that governs Service III
        *(
            (name, float)
            for name in ("f_Pg", "S_g", "S_p", "range_cr", "threshold", "range_splice")
        ),
        ("M_y", float),  # at the limit on the steel's stress, for permits
        *((name, float) for name in _SOUND_ONLY),
    ]
)
JUST_PAST = 0.05  # a station this far past a change has the other side of it


def strength_terms(
    sheet: Sheet, staged: StagedSection, resistance: Resistance, negative: bool
) -> Known:
    known: Known = {"M_n": resistance.strength.M_n, "M_r": resistance.M_r}
    if staged.cross_section.type.stirrups:
        side = tension_side(
            sheet.under("chord"), staged.cross_section, resistance.strength, negative
        )
        known |= {name: term for name, term in side._asdict().items() if term is not ABSENT}
    return known


def fill(found: Capacities, rows: Any, known: Known, negative: bool = False) -> None:
    for name, term in known.items():
        column = found["strength"][name][:, int(negative)] if name in STRENGTH else found[name]
        column[rows] = term.magnitude


@record
class StateSections:
    """A state of a girder, with the traffic for which its minimum reinforcement and fatigue are judged."""

    traffic: Traffic
    state: GirderState
    webs: Sequence[DamagedWeb] = ()

    @property
    def title(self) -> str:
        return self.state.title

    @cached_property
    def sources(self) -> Sequence[Entry]:
        ledger, state = self.state.girder.inputs.ledger, self.state
        key = "sources", state.girder, state.name, state.damages, state.repairs
        if key in state.girder.span.memo:
            return state.girder.span.memo[key]  # type: ignore[no-any-return]
        sheet = Sheet(ledger, Sheet.scratch().subject, f"girder.{state.girder.key}.{state.name}")
        name, title = "section", f"The girder's sections, {self.title.lower()}"
        if sheet.found(name):  # so this state is a trial's
            sheet = Sheet.scratch()
        given = state.girder.inputs
        losses = [given["bridge.humidity"], *given.within("strands")]
        losses += [entry for entry in ledger.inputs("default") if entry.key.startswith("strands.")]
        stations = [
            entry for entry in ledger.inputs("given", "assumed") if entry.key.endswith(".at")
        ]
        stations += [given["rating.solid_model"]] if any(map(has_solid, state.damages)) else []
        drawn_on = state, self.traffic.sources, losses, stations, self.traffic.method.fatigue
        found = state.girder.span.memo[key] = [sheet.bundle(name, title, *drawn_on)]
        return found

    @cached_property
    def solids(self) -> Solids:
        return solids_of(self.state)

    @property
    def rates_permits(self) -> bool:
        return any(load.kind is LoadKind.PERMIT for load in self.traffic.live.loads)

    @cached_property
    def anchorage(self) -> Anchorage:
        girder = self.state.girder.type
        return Anchorage(girder.end_distance + girder.bearing_length / 2)

    def places(self) -> Iterator[tuple[float, str]]:
        """Where its section changes."""
        state, l_t = self.state, self.state.girder.type.strand.transfer_length.magnitude
        for number, damage in enumerate(state.damages):
            half, reach = damage.half_length, state.reaches[number]
            edges = [
                (half, "end of the damage"),
                (state.frp_reach(number), "end of the FRP's help"),
            ]
            edges += [(reach, "damaged strands developed")] if reach > half else []
            for web in (web for web in self.webs if web.damage.name == damage.name):
                edges += [
                    (web.reach, "last crack through the damage"),
                    (web.wrapped, "end of the shear FRP's help"),
                ]
            offsets = [(0.0, damage.name), *((u, name) for u, name in edges if u > 0)]
            offsets += [(u + JUST_PAST, "") for u, _ in edges if u >= 0]
            offsets += [(half + l_t, "severed strands transferred")] if damage.severed else []
            yield from (
                (damage.x.magnitude + way * u, name) for u, name in offsets for way in (-1, 1)
            )

    def solid_places(self) -> Iterator[tuple[float, str]]:
        """Where a solid model's departure may be worst. The section itself does not change there."""
        for model in self.solids.models:
            half, l_t = model.half_length, float(self.state.girder.type.strand.transfer_length)
            offsets = [(half + SETBACK, "beside the spall"), (half + l_t, ""), (model.reach, "")]
            offsets += [(half - SETBACK, "near the spall's end")] if half > SETBACK else []
            yield from (
                (float(model.damage.x) + way * u, name) for u, name in offsets for way in (-1, 1)
            )

    def differs(self, x: Array) -> NDArray[np.bool_]:
        found = self.state.zones(x).any(axis=1) | self.solids.reach(x)
        for web in self.webs:
            found |= np.abs(x - web.damage.x.magnitude) - 1e-3 <= max(web.reach, web.wrapped)
        return np.asarray(found | self._near_bearing(x))

    def _near_bearing(self, x: Array) -> NDArray[np.bool_]:
        """Strands that are cut near a bearing cannot be anchored there."""
        girder, found = self.state.girder, np.zeros(len(x), bool)
        for damage in self.state.damages:
            if (end := self._end_beside(damage.x.magnitude, damage.half_length)) is not None:
                found |= np.abs(x - end) <= girder.type.depth.magnitude * 2
        return found

    def _end_beside(self, x: float, half: float) -> float | None:
        girder = self.state.girder
        end = 0.0 if 2 * x <= girder.L.magnitude else girder.L.magnitude
        reach = girder.type.depth.magnitude + girder.type.strand.transfer_length.magnitude
        return end if abs(x - end) - half < reach else None

    def web_at(self, x: float) -> Web:
        return web_at(self.state.girder.type, self.webs, x)

    def strengths(self, x: Array) -> Capacities:
        """Of `capacities`, only those that need no live load."""
        found = np.zeros(len(x), CAPACITY)
        for rows, staged in self.state.sections(x):
            self._strengths(found, rows, staged)
        return found

    def capacities(self, x: Array) -> Capacities:
        found, traffic = np.zeros(len(x), CAPACITY), self.traffic
        for name in _SOUND_ONLY:
            found[name] = np.nan
        found["M_uI"] = traffic.strength_moment(x.tolist())
        for rows, staged in self.state.sections(x):
            sheet, at = BulkSheet.of(len(rows)), traffic.live.at(x[rows].tolist())
            self._strengths(found, rows, staged)
            corner = girder_corner(sheet, staged)
            fill(found, rows, {"M_cr": cracking_moment(sheet, traffic.method, staged, corner)})
            tried = [own for _, own in service_corners(sheet, staged, self.solids, corner)]
            first = lowest(tried, len(rows))
            fill(found, rows, {"f_t": first.f_t, "f_P": first.f_P, "S_c": first.S_c})
            if self.rates_permits:
                found["M_y"][rows] = yield_moments(staged)
            if traffic.live.loads[-1].kind is LoadKind.FATIGUE:
                ranges = stress_ranges(traffic, self.state, staged, tried, at, self.solids)
                for name, values in ranges.items():
                    found[name][rows] = values
            if not self.state.damages:
                self._extreme_stresses(found, rows, staged, at)
            if self.state.girder.deck_bars:
                fill(found, rows, {"M_cr_deck": self._deck_cracking(sheet, staged)})
        self._at_bearings(found, x)
        return found

    @cached_property
    def deck_cracking(self) -> float:
        """It is the same at every station."""
        girder = self.state.girder
        if not girder.deck_bars:
            return 0.0
        ((_, staged),) = GirderState(girder).sections(np.array([girder.L.magnitude / 2]))
        return float(self._deck_cracking(BulkSheet.of(1), staged).magnitude[0])

    def _deck_cracking(self, sheet: Sheet, staged: StagedSection) -> Term:
        gross = gross_composite(sheet.under("gross"), staged.prestressed.cross_section)
        return deck_cracking_moment(sheet, self.traffic.method, self.state.girder, gross)

    def _strengths(self, found: Capacities, rows: Any, staged: StagedSection) -> None:
        sheet, section = BulkSheet.of(len(rows)), staged.cross_section
        if section.laminate or not (section.deck or staged.properties.I_xy is ABSENT):
            # FRP has laws of its own, and a girder with no deck may tilt its axis.
            for row, x in zip(rows.tolist(), section.station.x.magnitude.tolist(), strict=True):
                scratch = Sheet.scratch()
                alone = self.state.section(scratch, Entry("", "x", "", x, "ft"))
                fill(
                    found,
                    row,
                    strength_terms(scratch, alone, resistance_or_plain(scratch, alone), False),
                )
        else:
            fill(
                found,
                rows,
                strength_terms(sheet, staged, resistance_or_plain(sheet, staged), False),
            )
        if section.station.girder.deck_bars:
            fill(
                found,
                rows,
                strength_terms(sheet, staged, negative_resistance(sheet, section), True),
                True,
            )
        fill(found, rows, {"V_p0": prestress_shear(sheet, section, staged.tendons)})
        strands = [tendon.f_pe.magnitude for tendon in staged.sound_tendons if tendon.is_strand]
        found["f_pe"][rows] = np.min(strands, axis=0)

    def _extreme_stresses(
        self, found: Capacities, rows: Any, staged: StagedSection, at: Any
    ) -> None:
        x, y = np.array(polygons.hull(staged.cross_section.girder.shape)).T[:, :, None]
        first, permanent = staged.at_transfer.over(x, y), staged.permanent.over(x, y)
        if staged.cross_section.type.pattern.temporary:
            first = first + temporary_strands(BulkSheet.of(len(rows)), staged.prestressed).over(
                x, y
            )
        found["f_1_min"][rows], found["f_1_max"][rows] = first.min(axis=0), first.max(axis=0)
        found["f_P_max"][rows] = permanent.max(axis=0)
        found["f_P_top_min"][rows] = permanent[y[:, 0] > y.max() - 1e-6].min(axis=0)
        pull = tension_per_moment(staged.properties, x, y)
        live = (self.traffic.moment(at, INVENTORY, effect) for effect in tuple(Effect)[:2])
        found["f_I_max"][rows] = np.max(
            [loads.service_i.over(permanent, -M * pull) for M in live], axis=(0, 1)
        )

    def lost_beside(self, far: bool) -> set[Place]:
        """The strands that are cut or exposed too near a bearing to be anchored there."""
        end = self.state.girder.L.magnitude if far else 0.0
        near = [
            damage
            for damage in self.state.damages
            if self._end_beside(damage.x.magnitude, damage.half_length) == end
        ]
        return {place for damage in near for place in damage.severed | damage.exposed}

    def _at_bearings(self, found: Capacities, x: Array) -> None:
        """The strand in the lower half that is bonded from each end, and is neither cut nor
        exposed near it.
        """
        girder = self.state.girder
        for end in (0.0, girder.L.magnitude):
            lost = self.lost_beside(far=end > 0)
            low = [
                strand
                for strand in girder.type.pattern.at_end(end > 0)
                if not strand.sleeve
                and strand.place not in lost
                and 2 * strand.y < girder.type.depth.magnitude
            ]
            rows = np.abs(x - end) <= girder.L.magnitude / 2
            found["A_end"][rows] = area = sum(strand.area for strand in low)
            found["y_end"][rows] = sum(strand.area * strand.y for strand in low) / (area or 1)

    def prove(self, sheet: Sheet, station: Entry, columns: Sequence[str], negative: bool) -> Known:
        girder, wanted = self.state.girder, set(columns)
        formula = arithmetic.difference(station, *girder.span.before)
        x = sheet.add("x", formula, "x_s", "From the span's first bearing")
        staged = self.state.section(sheet.aside(Topic.CONTROLLING_STAGES), x)
        known: dict[str, Term] = {}
        if wanted.intersection(STRENGTH):
            own = sheet.under("negative") if negative else sheet
            resistance = (
                negative_resistance(own, staged.cross_section)
                if negative
                else resistance_or_plain(own, staged)
            )
            known |= {"M_n": resistance.strength.M_n, "M_r": resistance.M_r}
            if "d_e" in wanted:
                known |= strength_terms(own, staged, resistance, negative)
        if "V_p0" in wanted:
            known["V_p0"] = prestress_shear(sheet, staged.cross_section, staged.tendons)
        if "M_cr_deck" in wanted:
            known["M_cr_deck"] = self._deck_cracking(sheet, staged)
        if wanted & {"M_cr", "f_P", "f_Pg"}:
            sheet.section("The corner that governs tension")
            corner = girder_corner(sheet.under("girder"), staged)
            if "M_cr" in wanted:
                known["M_cr"] = cracking_moment(sheet, self.traffic.method, staged, corner)
            if wanted & {"f_P", "f_Pg"}:
                worst = worst_corner(sheet.under("worst"), staged, self.solids, corner)
                known |= {"f_t": worst.f_t, "f_P": worst.f_P, "S_c": worst.S_c}
                known |= {"f_Pg": worst.f_P, "S_g": worst.S_c}
                if "range_cr" in wanted:
                    known |= prove_range(sheet, self.traffic, staged, worst)
        if "M_y" in wanted:
            ((_, many),) = self.state.sections(np.array([x.magnitude]))
            known |= prove_yield_moment(sheet.under("yield"), staged, float(yield_moments(many)[0]))
        return {name: term for name, term in known.items() if term is not ABSENT}
