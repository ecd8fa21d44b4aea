"""The search for the lightest repair that passes.

Every trial is the ordinary calculation, run on a scratch ledger. Lighter means less FRP; then fewer
splices; then less preload. For top damage, a patch with the deck is lighter than one before it.
A repair that would bring a warning about its splices comes after all that would not.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calc.bridge.damage import Location
from calc.bridge.strands import StrandPosition
from calc.case.model import Frp, Repair
from calc.case.values.places import Place
from calc.codes import elastic
from calc.codes.research import wisdot
from calc.ledger import Check, units
from calc.ledger.record import record
from calc.studies.location.assessment import SolidUse
from calc.studies.location.category import categorize
from calc.studies.location.study import (
    LocationStudy,
    trial_of,
    undamaged_study,
    with_damage,
    with_repair,
)
from calc.studies.rating.engine import RatingEngine
from calc.studies.repair.state import State
from calc.studies.repair.trials import Block, Materials, splice_sets
from calc.studies.section.planes import Action
from calc.studies.section.stresses import Corner

PRELOAD_STEP = 50
_MOST_PRELOAD_STEPS = 200
_FACES = ("soffit", "flange", "web")
_ANCHOR_SPACINGS = ("12 in", "6 in", "3 in")


class Scheme(NamedTuple):
    """All of a repair but its splices and preload."""

    size: float  # the area of FRP; for top damage, its rank
    faces: tuple[str, ...] = ()
    plies: int = 0
    anchors: str = ""  # their spacing, in a top patch that is cast before the deck


@record
class Trial:
    scheme: Scheme
    spliced: tuple[Place, ...]
    preload: int  # in steps, or by rank among the vehicles
    block: Block
    study: LocationStudy
    failed: list[Check]

    @property
    def weight(self) -> tuple[float, int, int]:
        return self.scheme.size, len(self.spliced), self.preload

    @property
    def shortfall(self) -> float:
        return max((abs(check.ratio or math.inf) for check in self.failed), default=0.0)


@record
class Design:
    study: LocationStudy  # as found
    best: Trial | None
    runners_up: list[Trial]
    trials: int
    assumed: tuple[str, ...]
    severe: bool


def design(
    engine: RatingEngine, location: Location, most_plies: int = 3, runners_up: int = 6
) -> Design:
    study = with_damage(undamaged_study(engine, location), in_full=True)
    if location.damage.is_real:
        study.ask_along(State.DAMAGED)
    search = RepairSearch(study, most_plies)
    best = search.lightest()
    failing = [
        trial
        for trial in search.tried.values()
        if trial.failed and (best is None or trial.weight < best.weight)
    ]
    # Of each scheme and number of splices, the trial that came nearest.
    failing.sort(key=lambda trial: (len(trial.failed), trial.shortfall), reverse=True)
    nearest = {trial.weight[:2]: trial for trial in failing}
    if best and (lighter := search.tried.get((best.scheme, best.spliced, best.preload - 1))):
        nearest[lighter.weight[:2]] = lighter
    order = (
        (lambda trial: tuple(-part for part in trial.weight))
        if best
        else (lambda trial: trial.shortfall)
    )
    shown = sorted(nearest.values(), key=order)[:runners_up]
    category = categorize(search.study) if location.damage.is_real else None
    severe = category is not None and category.value == "severe"
    return Design(search.study, best, shown, len(search.tried), search.materials.assumed, severe)


def _short_in_spall(trial: Trial) -> float:
    """How far under 1 Service III is, if that alone fails, and only away from the location."""
    alone = [check.id.rpartition(".")[2] for check in trial.failed] == ["tension_in_spall"]
    return 1 - float(trial.failed[0].limit) if alone else 0.0


class RepairSearch:
    def __init__(self, study: LocationStudy, most_plies: int) -> None:
        self.study, self.most_plies = study, most_plies
        self.location, self.girder = study.location.table, study.location.girder.type
        self.case = self.girder.case
        self.materials = Materials.of(self.location)
        self.patched = not study.found.section.cross_section.spall.is_empty
        self.vehicles = [
            vehicle.name
            for vehicle in sorted(self.case.vehicle, key=lambda vehicle: sum(vehicle.axles))
            if not (vehicle.gauge or vehicle.wheel_lines or vehicle.path is not None)
        ]
        self.preload_unit = "kN*m" if self.case.project.units == "SI" else "kip*ft"
        self.tried: dict[tuple[Scheme, tuple[Place, ...], int], Trial] = {}
        self._last_preload = 0

    def lightest(self) -> Trial | None:
        usual, every = (list(self.splice_sets(crowded)) for crowded in (False, True))
        return self._lightest(usual) or (self._lightest(every) if every != usual else None)

    def _lightest(self, sets_by_size: list[list[tuple[StrandPosition, ...]]]) -> Trial | None:
        by_size = [self._front(sets) for sets in sets_by_size]
        strongest = self._front([splices for sets in by_size for splices in sets])
        for scheme in self.schemes():
            if all(self._least_preload(scheme, splices).failed for splices in strongest):
                continue
            for sets in by_size:
                trials = (self._least_preload(scheme, splices) for splices in sets)
                if passing := [trial for trial in trials if not trial.failed]:
                    return min(passing, key=lambda trial: trial.weight)
        return None

    def schemes(self) -> list[Scheme]:
        if self.location.deck_is_off:
            spacings = _ANCHOR_SPACINGS if self.patched else ()
            return [
                Scheme(0),
                *(Scheme(rank, anchors=spacing) for rank, spacing in enumerate(spacings, 1)),
            ]
        frp = Frp.model_validate(self.materials.block(False, faces=_FACES)["frp"])
        reachable = (name for name in _FACES if not self.girder.face(name).is_empty)
        widths = {name: self.girder.covered_face(frp, name).length for name in reachable}
        wrapped = (
            Scheme(plies * frp.thickness * sum(widths[name] for name in chosen), chosen, plies)
            for count in range(1, len(widths) + 1)
            for chosen in combinations(widths, count)
            for plies in range(1, self.most_plies + 1)
        )
        return [Scheme(0), *sorted(wrapped)]

    def splice_sets(self, crowded: bool) -> Iterator[list[tuple[StrandPosition, ...]]]:
        """By size, every set that would bring no warning about splices, or else every set."""
        cross_section = self.study.found.section.cross_section
        cut = [
            position
            for group in cross_section.steel.strands
            for position in cross_section.cut(group)
        ]
        strands = sum(len(group.positions) for group in cross_section.steel.strands)
        most = min(wisdot.most_splices(len(cut)), int(wisdot.MOST_SPLICED_SHARE * strands + 1e-9))
        known = self.materials.can_splice(float(self.girder.strand.diameter))
        return splice_sets(cut, (len(cut) if crowded else most) if known else 0, crowded)

    def trial(self, scheme: Scheme, positions: Sequence[StrandPosition], preload: int) -> Trial:
        spliced = tuple(sorted(position.place for position in positions))
        if (scheme, spliced, preload) not in self.tried:
            block = self._block(scheme, spliced, preload)
            study = self.study
            checks = study.checks(study.found.state.name)
            if block or self.location.deck_is_off:
                location = study.location.trying(repair=Repair.model_validate(block))
                study = with_repair(trial_of(self.study, location, SolidUse.NONE), along=False)
                if study.found.service.solids.models and all(
                    check.ok for check in study.repair_checks
                ):
                    location = self.study.location.trying(repair=Repair.model_validate(block))
                    study = with_repair(trial_of(self.study, location), along=False)
                if all(check.ok for check in study.repair_checks) and location.damage.is_real:
                    for state in filter(study.states.__contains__, (State.PATCHED, State.REPAIRED)):
                        study.ask_along(state)
                checks = study.repair_checks
            failed = [check for check in checks if not check.ok]
            self.tried[scheme, spliced, preload] = Trial(
                scheme, spliced, preload, block, study, failed
            )
        return self.tried[scheme, spliced, preload]

    def _block(self, scheme: Scheme, spliced: Sequence[Place], preload: int) -> Block:
        patched = bool(scheme.anchors) if self.location.deck_is_off else self.patched
        block = self.materials.block(patched, spliced, scheme.faces, scheme.plies)
        if scheme.anchors:
            block |= {
                "patch": {**block["patch"], "cast": "before deck"},
                "anchors": {"spacing": scheme.anchors},
            }
        if preload:
            block["preload"] = (
                self.vehicles[preload - 1]
                if self.vehicles
                else f"{preload * PRELOAD_STEP} {self.preload_unit}"
            )
        return block

    def _least_preload(self, scheme: Scheme, positions: Sequence[StrandPosition]) -> Trial:
        """Preload helps the patch and nothing else, so the best is the least that the patch needs."""
        if not self.patched or self.location.deck_is_off:
            return self.trial(scheme, positions, 0)
        most = len(self.vehicles) or _MOST_PRELOAD_STEPS
        steps = self._last_preload
        if not self.vehicles:
            steps = min(
                max(steps + self._steps_short(self.trial(scheme, positions, steps)), 0), most
            )
        while steps < most and self._steps_short(self.trial(scheme, positions, steps)) > 0:
            steps += 1
        while steps and self._may_need_less(self.trial(scheme, positions, steps)):
            if self._steps_short(self.trial(scheme, positions, steps - 1)) > 0:
                break
            steps -= 1
        self._last_preload = steps
        while steps < most and (short := _short_in_spall(self.trial(scheme, positions, steps))):
            further = self.trial(scheme, positions, steps + 1)
            if further.failed and not 0 < _short_in_spall(further) < short:
                break
            steps += 1
        return self.trial(scheme, positions, steps)

    def _may_need_less(self, trial: Trial) -> bool:
        return bool(self.vehicles) or not trial.failed or self._steps_short(trial) < 0

    def _steps_short(self, trial: Trial) -> int:
        """About how many more steps of preload the patch needs. The sign is exact."""
        repaired = trial.study.states[State.REPAIRED]
        patch = repaired.service.worst("patch")
        if patch is None or (fiber := patch.critical) is None:
            return 0
        per_step = (
            -float(fiber.live)
            / float(repaired.demand.live)
            * PRELOAD_STEP
            * units.scale(self.preload_unit)
        )
        return math.ceil((float(patch.limits.tension) - float(fiber.service3)) / per_step - 1e-9)

    def _departures(self, corner: Corner) -> dict[StrandPosition, float]:
        """What a solid model adds at a corner, for a unit force in the splice of each severed strand."""
        damage, solids = self.study.location.damage, self.study.found.service.solids
        point, found = np.array([[float(corner.x), float(corner.y)]]), {}
        for model in (own for own in solids.models if own.damage.name == damage.name):
            section = model.staged.cross_section
            for group, at in (
                (own, at) for own in section.steel.strands for at in section.cut(own)
            ):
                pull = Action(section, anchored=[(at.x, float(group.y), 1.0)])
                found[at] = float(model.departure([(pull, 1.0)], point, np.zeros(1), False)[0, 0])
        return found

    def _front(self, sets: list[tuple[StrandPosition, ...]]) -> list[tuple[StrandPosition, ...]]:
        """The sets that no other beats on both strength and the stress at the critical corner."""
        found = self.study.found
        section, fiber = (
            found.section.properties,
            (found.service.worst("girder") or found.service.found[0]).critical,
        )
        if fiber is None or len(sets) == 1:
            return sets
        inertia = section.I_x, section.I_y, section.I_xy

        counts = np.array([len(splices) for splices in sets])
        x, y = (
            np.array([sum(getattr(position, axis) for position in splices) for splices in sets])
            for axis in "xy"
        )
        # A unit force in each splice: its moments are those of the sums of their coordinates.
        M_x, M_y = y - counts * float(section.y_b), x - counts * float(section.x_b)
        k_x, k_y = (
            gradient.over(M_x, M_y, *inertia)
            for gradient in (elastic.gradient_x, elastic.gradient_y)
        )
        f_0 = elastic.origin_stress.over(counts, section.A, k_x, section.x_b, k_y, section.y_b)
        stresses = elastic.stress_at.over(f_0, k_x, fiber.corner.x, k_y, fiber.corner.y)
        departures = self._departures(fiber.corner)
        stresses = (stresses + [sum(departures.get(at, 0.0) for at in own) for own in sets]).round(
            12
        )
        depths = (counts * float(self.girder.gross.depth) - y).round(9)

        front, best = [], -math.inf
        for index in np.lexsort((-stresses, -depths)):
            if stresses[index] > best:
                front.append(sets[index])
                best = stresses[index]
        return front
