"""Distribution factors: the lanes of traffic that one girder carries, by LRFD's formulas."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cached_property, partial
from typing import NamedTuple, Protocol

from calc.bridge.girder import Girder
from calc.bridge.girder_type import Form
from calc.codes import arithmetic
from calc.codes.lrfd import boxes, distribution, failed_keys, shear_distribution
from calc.codes.mbe import loads as mbe
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Entry, Formula, Number, Sheet, Term, Text, Topic, size
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.studies.loads.lever_rule import lever_rules, rigid_section
from calc.studies.loads.stiffness import Stiffness, stiffness

_EQUAL_SHARING = 36.0  # the greatest d_e


class LaneFactors(NamedTuple):
    moment: Term  # in the span
    near_piers: tuple[Term, Term]  # for negative moment, near its first and its second bearing
    shear: Term


@record
class DistributionFactors:
    all_lanes: LaneFactors
    one_lane: LaneFactors  # without multiple presence
    shear_skew: Term = ABSENT  # which the factors for shear already include

    @classmethod
    def uniform(cls, moment: Term, shear: Term) -> DistributionFactors:
        factors = LaneFactors(moment, (moment, moment), shear)
        return cls(factors, factors)


class Distribution(Protocol):
    def likeness(self, girder: Girder) -> Hashable:
        """Girders of one span that have the same likeness have the same factors."""

    def factors(self, sheet: Sheet, girder: Girder) -> DistributionFactors: ...


class _Range(NamedTuple):
    """Outside it, LRFD calls for the lever rule in place of a type's formulas."""

    fewest_girders: int
    widest_spacing: float


_I_GIRDERS = _Range(3, 12 * distribution.I_GIRDER_RANGE["S"][1])
_SPREAD = _Range(3, 12 * boxes.SPREAD_RANGE["S"][1])
_ADJACENT = _Range(2, float("inf"))


class _Formulas(NamedTuple):
    """For one lane, and for several. An exterior girder that has none takes the lever rule."""

    interior: tuple[Formula, Formula]
    exterior: tuple[Callable[[Term, Term], Formula] | None, Callable[[Term, Term], Formula]]


def _range_of(girder: Girder) -> _Range:
    kind = girder.type.section_type
    return _ADJACENT if kind.adjacent else _I_GIRDERS if kind.form == Form.I_GIRDER else _SPREAD


def _formulas_apply(girder: Girder) -> bool:
    limits, framing = _range_of(girder), girder.framing
    close = holds(float(framing.spacing), "<=", limits.widest_spacing)
    return close and len(framing.offsets) >= limits.fewest_girders


def _stands_alone(girder: Girder) -> bool:
    """Whether failed keys leave it outside what the formulas cover."""
    framing = girder.framing
    few = len(framing.keyed_to(girder.line)) < failed_keys.FEWEST_FOR_FORMULAS
    return bool(framing.failed_keys) and (few or framing.is_beside_failed_key(girder.line))


class Formulas:
    """LRFD 4.6.2.2, for the type of section."""

    def __init__(self) -> None:
        self._stiffness: dict[object, Stiffness] = {}

    def likeness(self, girder: Girder) -> Hashable:
        by_lever = not _formulas_apply(girder) or len(girder.framing.offsets) == 3
        keyed = len(girder.framing.keyed_to(girder.line)), _stands_alone(girder)
        if not (girder.exterior or by_lever):
            return keyed
        return keyed, girder.exterior, *(round(curb, 6) for curb in girder.curbs)

    def factors(self, sheet: Sheet, girder: Girder) -> DistributionFactors:
        if girder.type not in self._stiffness:
            shared = Sheet.on(sheet.ledger, Topic.DISTRIBUTION, "loads")
            self._stiffness[girder.type] = stiffness(shared, girder)
        return _Factors(sheet, girder, self._stiffness[girder.type]).all()


class _Factors:
    """Those of one girder. The lever rule and the rigid section are worked once for every effect."""

    def __init__(self, sheet: Sheet, girder: Girder, section: Stiffness) -> None:
        self.sheet, self.girder, self.section = sheet, girder, section
        self.framing, self.family = girder.framing, _range_of(girder)
        self.lanes = int(float(self.framing.lanes))
        self.d_e: Term = ABSENT
        self.rigid: list[Entry] = []

    def all(self) -> DistributionFactors:
        sheet, girder = self.sheet, self.girder
        sheet.section("Distribution factor for moment")
        if not _formulas_apply(girder):
            words = (
                "The distribution formulas need three girders and at most {} between them, "
                "so the lever rule is used."
            )
            sheet.warn(Text(words, size(self.family.widest_spacing, "ft")))
        if girder.exterior:
            self._at_the_edge()
        in_span = self._for_moment(sheet, girder.L, "g_M")
        near_piers = [in_span, in_span]
        for support in filter(girder.span.is_pier, (0, 1)):
            if float(other := girder.span.beside(support)) != float(girder.L):
                number = girder.span.number + support - 1
                sheet.section(f"Distribution factor for negative moment, at pier {number}")
                pier, title = sheet.under(f"pier_{number}"), "Mean of the spans beside the pier"
                L = pier.add("L", arithmetic.mean(girder.L, other), "L_n", title)
                near_piers[support] = self._for_moment(pier, L, f"g_n{number}")
        shear: tuple[Term, Term] = ABSENT, ABSENT
        skew: Term = ABSENT
        if girder.type.stirrups:
            sheet.section("Distribution factor for shear")
            candidates = self._candidates(sheet, "g_shear", self._shear_formulas)
            skew = self._skew_increase()
            shear = self._governing(sheet, "g_shear", "g_V", candidates, skew)
        traffic, one_lane = (
            LaneFactors(in_span[n], (near_piers[0][n], near_piers[1][n]), shear[n]) for n in (0, 1)
        )
        return DistributionFactors(traffic, one_lane, skew)

    @cached_property
    def _alone(self) -> Entry:
        lines, presence = failed_keys.wheel_lines(float(self.framing.spacing))
        self.sheet.note(
            "A failed key is beside this unit, or leaves it keyed to fewer than four others. It is taken "
            "to get no help from them, and no reduction for skew."
        )
        table = self.sheet.certify("alone", "Wheel lines", STATICS, ["Unit"], [self.framing], False)
        N_w = table.unknown("N_w", "N_w", "Wheel lines that fit on the unit", lines, "")
        self.sheet.listing("", [N_w])
        return self.sheet.add("g_alone", failed_keys.alone(Number(presence), N_w))

    def _at_the_edge(self) -> None:
        sheet, framing, x_web = self.sheet, self.framing, self.section.x_web
        X_ext = sheet.add("X_ext", distribution.exterior_offset(framing.count, framing.spacing))
        offset: Term = framing.roadway_offset if framing.roadway_offset.magnitude else ABSENT
        outward = -offset if self.girder.inward > 0 else offset
        formula = distribution.curb_distance(framing.roadway, outward, X_ext, x_web)
        self.d_e = sheet.add("d_e", formula)
        if not holds(float(self.d_e), "<=", _EQUAL_SHARING):
            words = (
                "The curb is {} outside the exterior web. LRFD 4.6.2.2.1 † shares the barriers equally "
                "only up to 3 ft, so this girder may carry more of its barrier than is taken here."
            )
            sheet.warn(Text(words, self.d_e))
        if self.family is not _ADJACENT and framing.given["diaphragms"].value:
            self.rigid = rigid_section(sheet, self.girder, X_ext, x_web + self.d_e)

    def _for_moment(self, sheet: Sheet, L: Entry, symbol: str) -> tuple[Term, Term]:
        candidates = self._candidates(sheet, "g", partial(self._moment_formulas, sheet, L))
        return self._governing(
            sheet, "g_moment", symbol, candidates, self._skew_reduction(sheet, L)
        )

    def _governing(
        self, sheet: Sheet, name: str, symbol: str, candidates: list[list[Entry]], skew: Term
    ) -> tuple[Term, Term]:
        """Under traffic, and under one lane."""
        rules = shear_distribution if name == "g_shear" else distribution

        def greatest(*factors: Entry) -> Formula:
            if skew is ABSENT:
                return rules.governing(*factors)  # type: ignore[no-any-return]
            return rules.governing_skewed(skew, *factors)  # type: ignore[no-any-return]

        every = greatest(*(factor for factors in candidates for factor in factors), *self.rigid)
        alone = mbe.without_presence(greatest(*candidates[0], *self.rigid[:1]).term)
        if _stands_alone(self.girder):
            increase = skew if name == "g_shear" else ABSENT
            unit = self._alone if increase is ABSENT else increase * self._alone
            keyed = sheet.add(
                f"{name}_keyed", every, f"{symbol},k", "The factor if the keys were sound"
            )
            every = rules.governing(keyed, unit)
            alone = mbe.without_presence(
                arithmetic.greatest_of(greatest(*candidates[0]).term, unit).term
            )
        return sheet.add(name, every, symbol), sheet.add(f"{name}_one_lane", alone, f"{symbol},1")

    def _candidates(
        self, sheet: Sheet, mark: str, formulas_of: Callable[[], _Formulas]
    ) -> list[list[Entry]]:
        """For one lane, and then for several."""
        loaded = ((1, 1), (2, self.lanes))[: self.lanes]
        levers = partial(lever_rules, self.sheet, self.girder)
        if not _formulas_apply(self.girder):
            return [levers(*lanes) for lanes in loaded]
        formulas, found = formulas_of(), []
        for name, lanes, interior, exterior in zip(("one", "two"), loaded, *formulas, strict=False):
            if self.girder.exterior and exterior is None:
                found.append([*levers(*lanes), *self._behind_sidewalk(sheet, mark, formulas)])
                continue
            factor: Entry = sheet.add(f"{mark}_{name}", interior)
            if self.girder.exterior and exterior:
                factor = sheet.add(f"{mark}_exterior_{name}", exterior(self.d_e, factor))
            if self.family is _I_GIRDERS and len(self.framing.offsets) == 3:
                lever, title = (
                    arithmetic.greatest_of(*levers(*lanes)),
                    "With three girders, the lever rule holds for shear",
                )
                if mark == "g":
                    lever, title = (
                        arithmetic.least_of(factor, lever.term),
                        "With three girders, no more than the lever rule",
                    )
                factor = sheet.add(f"{mark}_{name}_three", lever, f"{factor.symbol},3", title)
            found.append([factor])
        return found

    def _behind_sidewalk(self, sheet: Sheet, mark: str, formulas: _Formulas) -> list[Entry]:
        """Where the curb is inboard of the formulas' range, the lever rule alone may give nothing."""
        interior, exterior = formulas.interior[0], formulas.exterior[1]
        if float(self.d_e) >= 0 or not exterior(self.d_e, self.framing.lanes).out_of_range:
            return []
        factor = sheet.add(f"{mark}_one", interior)
        title = "Exterior girder, one lane: no less than by the correction for several lanes"
        return [sheet.add(f"{mark}_exterior_one", exterior(self.d_e, factor), "g_e1", title)]

    def _i_girder(self, L: Entry) -> tuple[Term, Term, Term, Term]:
        assert self.girder.type.deck is not None
        return self.framing.spacing, L, self.section.K_g, self.girder.type.deck.thickness

    def _spread(self, L: Entry) -> tuple[Term, Term, Term]:
        return self.framing.spacing, L, self.girder.type.gross.depth

    def _adjacent(self, L: Entry) -> tuple[Term, Term, Term, Term]:
        return self.section.width, L, self.girder.type.gross.I_x, self.section.J

    def _moment_formulas(self, sheet: Sheet, L: Entry) -> _Formulas:
        if self.family is _I_GIRDERS:
            girder = self._i_girder(L)
            interior = distribution.interior_one_lane(*girder), distribution.interior_lanes(*girder)
            return _Formulas(interior, (None, distribution.exterior_lanes))
        if self.family is _SPREAD:
            interior = boxes.spread_one_lane(*self._spread(L)), boxes.spread_lanes(*self._spread(L))
            return _Formulas(interior, (None, boxes.spread_exterior))
        count = self.framing.count
        if self.framing.failed_keys and not _stands_alone(self.girder):
            keyed = arithmetic.same_as(Number(len(self.framing.keyed_to(self.girder.line))))
            count = sheet.add("N_keyed", keyed, "N_b,k", "Units in its group, between failed keys")
        unit = sheet.add("k", boxes.adjacent_constant(count)), *self._adjacent(L)
        interior = boxes.adjacent_one_lane(*unit), boxes.adjacent_lanes(*unit)
        return _Formulas(interior, (boxes.adjacent_exterior_one_lane, boxes.adjacent_exterior))

    def _shear_formulas(self) -> _Formulas:
        rules, L, S = shear_distribution, self.girder.L, self.framing.spacing
        if self.family is _I_GIRDERS:
            interior = rules.interior_one_lane(S), rules.interior_lanes(S)
            return _Formulas(interior, (None, rules.exterior_lanes))
        if self.family is _SPREAD:
            interior = rules.spread_one_lane(*self._spread(L)), rules.spread_lanes(*self._spread(L))
            return _Formulas(interior, (None, rules.spread_exterior))
        unit = self._adjacent(L)
        several = partial(rules.adjacent_exterior, b=self.section.width)
        interior = rules.adjacent_one_lane(*unit), rules.adjacent_lanes(*unit)
        return _Formulas(interior, (rules.adjacent_exterior_one_lane, several))

    def _skew_increase(self) -> Term:
        sheet, rules, skew, L = self.sheet, shear_distribution, self.framing.skew, self.girder.L
        if not float(skew):
            return ABSENT
        if self.family is _ADJACENT:
            depth = self.girder.type.gross.depth
            return sheet.add("r_shear", rules.adjacent_skew_increase(L, depth, skew))
        if self.family is _I_GIRDERS:
            formula = rules.skew_term(*self._i_girder(L), self.framing.count)
        else:
            formula = rules.spread_skew_term(*self._spread(L))
        return sheet.add("r_shear", rules.skew_increase(sheet.add("c_shear", formula), skew))

    def _skew_reduction(self, sheet: Sheet, L: Entry) -> Term:
        """It is a benefit, so it is taken only inside every range that it rests on."""
        skew, count = self.framing.skew, self.framing.count
        if self.family is _I_GIRDERS:
            if not holds(float(skew), ">=", distribution.LEAST_SKEW):
                return ABSENT
            coefficient = distribution.skew_coefficient(*self._i_girder(L))
            conditions = [coefficient, distribution.skew_reduction(count, skew, count)]
        elif boxes.skew_reduction(skew).magnitude == 1:
            return ABSENT
        elif self.family is _SPREAD:
            conditions = [boxes.spread_lanes(*self._spread(L))]
        else:
            conditions = [
                boxes.adjacent_lanes(count, *self._adjacent(L)),
                boxes.adjacent_constant(count),
            ]
        if not _formulas_apply(self.girder) or any(formula.out_of_range for formula in conditions):
            words = "The bridge is outside the range of {}, so moment is not reduced for its skew of {}."
            sheet.warn(Text(words, distribution.SKEW.brief, skew))
            return ABSENT
        if not holds(float(skew), "<=", distribution.GREATEST_SKEW):
            words = "bridge.skew = {} is above the range of {}, which takes it as 60°."
            sheet.warn(Text(words, skew, distribution.SKEW.brief))
        if self.family is not _I_GIRDERS:
            return sheet.add("r_skew", boxes.skew_reduction(skew))
        c_1 = sheet.add("c_1", coefficient)
        return sheet.add("r_skew", distribution.skew_reduction(c_1, skew, count))
