"""The fiber section at any place in the span, in one state, with what each stage locked into it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple

from calc.bridge.damage import Location
from calc.codes import nonlinear, statics
from calc.ledger import Entry, Sheet, Term
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.mechanics.curvature import Limit, Model, Response, respond
from calc.studies.failure.laws import ConcreteLaw, model_of, pulled_to
from calc.studies.repair.state import GirderState, Staging
from calc.studies.section.laminate import Laminate
from calc.studies.section.staging import StagedSection
from calc.studies.strength import forces
from calc.studies.strength.bonded import bond
from calc.studies.strength.cracked import cracked_section
from calc.studies.strength.forces import FlexureProblem

BESIDE = 0.01  # how far from a change of section the next one is taken
_OFF_THE_BEARING = 0.5


@record
class LoadedState:
    """A state of the girder, with its section at the location and its permanent load."""

    state: GirderState
    section: StagedSection
    w: Entry

    @property
    def title(self) -> str:
        return self.state.title

    @property
    def frp_reach(self) -> float:
        """From the location. With no length of its own, the FRP runs the whole span."""
        laminate = self.section.cross_section.laminate
        return laminate.reach if laminate and laminate.given.has("length") else float("inf")


class FiberSection(NamedTuple):
    posed: FlexureProblem
    model: Model
    response: Response


@record
class FiberSectionBuilder:
    location: Location
    concretes: Mapping[str, ConcreteLaw]  # by material
    frp: tuple[str, Entry] | None  # how it fails, and at what strain
    _stagings: dict[float, Staging] = field(default_factory=dict, metadata=CONTEXT)
    _built: dict[tuple[StagedSection, Laminate | None], FiberSection] = field(
        default_factory=dict, metadata=CONTEXT
    )

    def section(self, loaded: LoadedState, x: float, wrapped: bool = True) -> FiberSection:
        """With `wrapped` false, the FRP has let go."""
        staged, away = self.staged(loaded, x), abs(x - float(self.location.x))
        laminate = (
            loaded.section.cross_section.laminate if wrapped and away <= loaded.frp_reach else None
        )
        if (staged, laminate) not in self._built:
            self._built[staged, laminate] = self._build(
                replace(staged, cross_section=replace(staged.cross_section, laminate=laminate))
            )
        return self._built[staged, laminate]

    def staged(self, loaded: LoadedState, x: float) -> StagedSection:
        if abs(x - float(self.location.x)) < BESIDE / 2:
            return loaded.section
        girder = self.location.girder
        if x not in self._stagings:
            inside = min(max(x, _OFF_THE_BEARING), float(girder.L) - _OFF_THE_BEARING)
            self._stagings[x] = Staging.at(
                Sheet.scratch(), girder, Entry("", "x", "", inside, "ft")
            )
        return self._stagings[x].section(Sheet.scratch(), loaded.state)

    def moment(self, w: Term, x: float) -> float:
        return float(statics.simple_span_moment.over(w, x, self.location.girder.L))

    def _build(self, staged: StagedSection) -> FiberSection:
        bonded = bond(Sheet.scratch(), staged)
        posed = cracked_section(
            staged, [*forces.steel_members(staged.tendons), *(bonded.members if bonded else ())]
        )
        concretes = [self.concretes[body.material] for body in staged.cross_section.bodies]
        model = model_of(
            posed.section,
            concretes,
            self._limits(posed, -float(bonded.lowest_strain) if bonded else 0),
        )
        return FiberSection(posed, model, respond(model))

    def _limits(self, posed: FlexureProblem, frp_locked: float) -> Sequence[Limit]:
        """A strand that bond cannot develop slips, and neither yields nor breaks."""
        bars, limits = self.location.girder.type.bars, []
        for member in posed.members:
            y = member.points[0][2]
            if member.kind == "strand" and not member.cap:
                limits += [
                    pulled_to("strand yield", float(nonlinear.STRAND_YIELD), y, member.locked),
                    pulled_to(
                        "strand rupture",
                        float(nonlinear.STRAND_RUPTURE),
                        y,
                        member.locked,
                        ends=True,
                    ),
                ]
            elif member.kind == "bar" and bars:
                limits.append(pulled_to("bar yield", bars.f_y / bars.metal.E, y, member.locked))
        if self.frp and (laminate := posed.cross_section.laminate):
            limits.append(pulled_to(*self.frp, float(laminate.lowest), frp_locked, ends=True))
        return [*dict.fromkeys(limits)]
