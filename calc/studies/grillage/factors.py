"""Distribution factors from the grillage: each vehicle's own, with the lanes placed for the worst effect."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from calc.bridge.girder import Girder
from calc.codes.lrfd import loads, refined
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Term, Text, Topic, row, size
from calc.ledger.views import TransverseView
from calc.mechanics.beams import Array
from calc.mechanics.grillage.lanes import LanePlacing, beside
from calc.mechanics.transverse import Roadway
from calc.studies.criteria.method import Beside, LoadKind, RatedLoad, RatingMethod
from calc.studies.grillage.certificate import certify_statics
from calc.studies.grillage.lines import AlongLoad, SectionLines, Shared, transverse_lines
from calc.studies.grillage.model import Grillages
from calc.studies.loads.distribution import DistributionFactors, Formulas, LaneFactors
from calc.studies.loads.lever_rule import roadway_between

_NAMES = {
    Shared.MOMENT: ("g_moment", "g_M", "moment"),
    Shared.FIRST_PIER: ("g_first_pier", "g_n1", "negative moment at the span's first pier"),
    Shared.SECOND_PIER: ("g_second_pier", "g_n2", "negative moment at the span's second pier"),
    Shared.SHEAR: ("g_shear", "g_V", "shear"),
}
_TRUCK = np.array([-loads.WHEEL_GAUGE, loads.WHEEL_GAUGE]) / 2


class Worst(NamedTuple):
    g: float
    lines: SectionLines
    trucks: int


class Wheels(NamedTuple):
    """Across the deck: each wheel line's place, the part of a vehicle that it counts for, and
    its ordinate.
    """

    y: Array
    parts: Array
    ordinates: Array


class Grillage:
    """LRFD 4.6.3. The formulas are worked beside it, for comparison."""

    def __init__(self, grillages: Grillages, method: RatingMethod) -> None:
        self.grillages, self.loads, self.formulas = grillages, method.loads, Formulas()
        self._along = [*dict.fromkeys(map(AlongLoad.of, self.loads))]
        self._rows = [self._along.index(AlongLoad.of(load)) for load in self.loads]
        self._worst: dict[tuple[int, int], list[dict[Shared, Worst]]] = {}
        self._certified: set[int] = set()

    def likeness(self, girder: Girder) -> Hashable:
        """A span's mirror image has its piers the other way round."""
        rounded = (
            (
                *(round(own[shared].g, 3) for shared in (Shared.MOMENT, Shared.SHEAR)),
                *sorted(round(each.g, 3) for each in own.values()),
            )
            for own in self.worst(girder)
        )
        return self.formulas.likeness(girder), *rounded

    def worst(self, girder: Girder) -> list[dict[Shared, Worst]]:
        """By load."""
        if (place := (girder.span.number, girder.line)) not in self._worst:
            model, found = (
                self.grillages.model(place[0]),
                [dict[Shared, Worst]() for _ in self.loads],
            )
            structures = model.structures(girder, self.grillages.bridge.case.rating.credit_shedding)
            for lines in transverse_lines(model, girder, structures, self._along):
                for own, (g, trucks) in zip(found, self._placed(lines), strict=True):
                    if (shared := lines.section.shared) not in own or g > own[shared].g + 1e-9:
                        own[shared] = Worst(g, lines, trucks)
            self._worst[place] = found
        return self._worst[place]

    def _placed(self, lines: SectionLines) -> Iterator[tuple[float, int]]:
        """Each load's factor, and its number of loaded lanes."""
        lanes = _lanes(lines.curbs)
        shares = _placing(lines, lanes).shares(lines.ordinates, lanes)
        shares[0] = _placing(lines, 1).shares(lines.ordinates, 1)[0]
        factors = shares * np.array([loads.multiple_presence(n + 1) for n in range(lanes)])[:, None]
        for number, (load, index) in enumerate(zip(self.loads, self._rows, strict=True)):
            if load.crossing:
                wheels = self._permit(number, lines)
                yield max(float(wheels.parts @ wheels.ordinates), 0.0), 1
            elif load.one_lane:
                yield float(shares[0, index]), 1
            else:
                yield float(factors[:, index].max()), int(factors[:, index].round(9).argmax()) + 1

    def _permit(self, number: int, lines: SectionLines) -> Wheels:
        """Beside it is nothing, its twin, or the legal truck that adds the most."""
        crossing, index, road = (
            self.loads[number].crossing,
            self._rows[number],
            _roadway(lines.curbs, 1),
        )
        assert crossing is not None
        own, wheels = lines.ordinates[index], np.array(crossing.wheel_lines)
        other, others = own, wheels if crossing.beside is Beside.ITSELF else np.empty(0)
        if crossing.beside is Beside.LEGAL_TRUCK:
            legal = [
                at
                for load, at in zip(self.loads, self._rows, strict=True)
                if load.kind is LoadKind.LEGAL
            ]
            heavier = lines.on_beam[legal, None] / lines.on_beam[index]
            other, others = (
                refined.BESIDE_A_PERMIT * (heavier * lines.ordinates[legal]).max(axis=0),
                _TRUCK,
            )
        middle = (road.left + road.right) / 2
        low, high = (
            min(road.left + road.clearance - wheels[0], middle),
            max(road.right - road.clearance - wheels[-1], middle),
        )
        middles = (
            np.linspace(low, high, round((high - low) / 2) + 1)
            if crossing.path is None
            else np.array([road.left + crossing.path])
        )
        first, second = beside(lines.knots, own, wheels, middles, other, others, road)
        parts = [1 / len(first)] * len(first) + [1 / max(len(second), 1)] * len(second)
        ordinates = np.append(
            np.interp(first, lines.knots, own), np.interp(second, lines.knots, other)
        )
        return Wheels(np.append(first, second), np.array(parts), ordinates)

    def factors(self, sheet: Sheet, girder: Girder) -> DistributionFactors:
        model = self.grillages.model(girder.span.number)
        if model.spans[0] not in self._certified:
            self._certified.add(model.spans[0])
            certify_statics(model, girder)
        compared = Sheet.on(
            sheet.ledger,
            Topic.DISTRIBUTION,
            sheet.id("formulas"),
            sheet.subject.scope,
            "By the formulas, for comparison",
        )
        warned = len(sheet.ledger.warnings)
        formulas = self.formulas.factors(compared, girder)
        del sheet.ledger.warnings[warned:]  # of the formulas' ranges, on which no rating rests
        sheet, given = (
            sheet.about(Topic.GRILLAGE),
            [
                model.sources,
                girder.inputs.within("vehicle"),
                girder.inputs.geometry("rating.credit_shedding"),
            ],
        )
        if (
            self.grillages.bridge.case.rating.credit_shedding
            and (girder.span.number, girder.line) in model.damages
        ):
            sheet.warn(
                Text(
                    "rating.credit_shedding: this girder is rated, in every state, for the "
                    "lesser live load that its damage leaves it. The deck that passes the "
                    "rest on is not checked."
                )
            )
        found = {self.loads[0].key: self._design(sheet, girder, given)}
        sheet.section("Distribution factors of the other vehicles")
        table = sheet.certify(
            "vehicles", "Each vehicle's factors", refined.REFINED, ["Factors"], given, placed=False
        )
        for number, (load, worst) in enumerate(zip(self.loads, self.worst(girder), strict=True)):
            if load.crossing:
                entries = {
                    shared: self._permit_factor(sheet, number, shared, own, given)
                    for shared, own in worst.items()
                }
                found[load.key] = _lane_factors(girder, entries)
            elif load.kind is LoadKind.DESIGN:
                found[load.key] = found[self.loads[0].key]
            else:
                entries = {
                    shared: table.unknown(
                        f"{load.key}.{_NAMES[shared][0]}",
                        _NAMES[shared][1],
                        f"Distribution factor for {_NAMES[shared][2]}, {load.key}",
                        own.g,
                        "",
                    )
                    for shared, own in worst.items()
                }
                found[load.key] = _lane_factors(girder, entries)
        _tabulate(sheet, girder, self.loads, found)
        return DistributionFactors(
            found[self.loads[0].key],
            found[self.loads[-1].key],
            by_load=found,
            by_formulas=formulas.all_lanes,
        )

    def _design(self, sheet: Sheet, girder: Girder, given: object) -> LaneFactors:
        found: dict[Shared, Entry] = {}
        for shared, (_, lines, trucks) in self.worst(girder)[0].items():
            (name, symbol, words), line = _NAMES[shared], lines.ordinates[0]
            sheet.section(f"Distribution factor for {words}, by the grillage")
            wheels = _placing(lines, 1 if trucks == 1 else _lanes(lines.curbs)).wheels(line, trucks)
            sheet.note(
                "HL-93 loads this girder most at station {}, in this model: {}.",
                size(lines.section.station, "ft"),
                lines.structure.title.lower(),
            )
            if shared in (Shared.MOMENT, Shared.SHEAR):
                view = TransverseView(
                    tuple(zip(lines.knots.tolist(), line.tolist(), strict=True)),
                    girder.framing.offsets,
                    girder.line,
                    lines.curbs,
                    tuple(wheels.tolist()),
                )
                sheet.figure(
                    partial(_shown, view),
                    f"Transverse influence line for {words}, with the wheel lines on it.",
                )
            table = sheet.certify(
                f"{name}_wheels",
                "Wheel lines",
                refined.REFINED,
                (f"Wheel {n + 1}" for n in range(len(wheels))),
                [given],
            )
            table.column("z", "z", "From the left curb", "ft", wheels - lines.curbs[0])
            eta = table.column(
                "eta",
                "η",
                "The girder's share of a line of load there",
                "",
                np.interp(wheels, lines.knots, line),
            )
            title = f"Distribution factor for {words}, with the multiple presence of {loads.PRESENCE.brief}"
            found[shared] = table.result(
                name, refined.factor(Number(loads.multiple_presence(trucks)), eta), symbol, title
            )
        return _lane_factors(girder, found)

    def _permit_factor(
        self, sheet: Sheet, number: int, shared: Shared, worst: Worst, given: object
    ) -> Entry:
        load, (name, symbol, words), wheels = (
            self.loads[number],
            _NAMES[shared],
            self._permit(number, worst.lines),
        )
        assert load.crossing is not None
        own = len(load.crossing.wheel_lines)
        labels = (f"Wheel {n + 1}" if n < own else "Truck beside" for n in range(len(wheels.y)))
        table = sheet.under(load.key).certify(
            f"{name}_wheels",
            f"Wheel lines of permit {load.key.rpartition('_')[2]}, for {words}",
            refined.PERMITS,
            labels,
            [given],
            shared in (Shared.MOMENT, Shared.SHEAR),
        )
        table.column("z", "z", "From the left curb", "ft", wheels.y - worst.lines.curbs[0])
        k = table.column("k", "k", "Its part of its vehicle", "", wheels.parts)
        title = "The girder's share. A legal truck's is times 1.10, and times its effect over the permit's"
        eta = table.column(
            "eta", "η", title, "", wheels.ordinates if worst.g else 0 * wheels.ordinates
        )
        return table.result(name, refined.permit_factor(k, eta), symbol)


def _shown(view: TransverseView) -> TransverseView:
    return view


def _lanes(curbs: tuple[float, float]) -> int:
    width = round(curbs[1] - curbs[0], 6)
    return int(loads.lanes_rule(width).over(width))


def _roadway(curbs: tuple[float, float], trucks: int) -> Roadway:
    return roadway_between(*curbs, _lanes(curbs), trucks)


def _placing(lines: SectionLines, trucks: int) -> LanePlacing:
    return _placing_on(tuple(lines.knots.tolist()), _roadway(lines.curbs, trucks))


@lru_cache(maxsize=64)
def _placing_on(knots: tuple[float, ...], road: Roadway) -> LanePlacing:
    return LanePlacing(np.array(knots), road)


def _lane_factors(girder: Girder, found: dict[Shared, Entry]) -> LaneFactors:
    """Where the model ends at a continuous pier, negative moment takes the greater of the
    other two factors.
    """
    moment, shear = found[Shared.MOMENT], found[Shared.SHEAR]
    first, second = (
        found.get(shared) or (max(moment, shear, key=float) if girder.span.is_pier(end) else moment)
        for end, shared in enumerate((Shared.FIRST_PIER, Shared.SECOND_PIER))
    )
    return LaneFactors(moment, (first, second), shear)


def _tabulate(
    sheet: Sheet, girder: Girder, rated: Sequence[RatedLoad], found: dict[str, LaneFactors]
) -> None:
    def cells(own: LaneFactors) -> list[Term]:
        piers = (g if girder.span.is_pier(end) else ABSENT for end, g in enumerate(own.near_piers))
        return [own.moment, *piers, own.shear]

    sheet.table(
        "Each is found as HL-93's is, from that vehicle's own transverse lines. The fatigue truck is alone.",
        ("Vehicle", *(Heading(f"`{symbol}`") for _, symbol, _ in _NAMES.values())),
        (row(Text("{}", load.name), *cells(found[load.key])) for load in rated[2:]),
    )
