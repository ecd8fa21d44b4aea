"""Distribution factors: the lanes of traffic that one girder carries, by LRFD's formulas."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import field, replace
from functools import cached_property, partial
from typing import NamedTuple, Protocol

from calc.bridge.girder import Girder
from calc.bridge.girder_type import DECKED, WIDEST_JOINT, Form
from calc.codes import arithmetic
from calc.codes.lrfd import boxes, distribution, failed_keys, shear_distribution, tees
from calc.codes.mbe import loads as mbe
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Entry, Formula, Number, Sheet, Term, Text, Topic, size
from calc.ledger.dependencies import CONTEXT
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.studies.criteria.method import RatedLoad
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
    by_load: Mapping[str, LaneFactors] = field(default_factory=dict)  # if each vehicle has its own
    by_formulas: LaneFactors | None = field(default=None, metadata=CONTEXT)  # for comparison

    def of(self, load: RatedLoad) -> LaneFactors:
        return self.by_load.get(load.key) or (self.one_lane if load.one_lane else self.all_lanes)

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
    return (
        _ADJACENT
        if kind.adjacent
        else _I_GIRDERS
        if kind.form in (Form.I_GIRDER, *DECKED)
        else _SPREAD
    )


def is_hinged(girder: Girder) -> bool:
    """Whether its flange is the deck, and is joined only enough to deflect with its neighbors'."""
    if girder.type.deck:
        return False
    presumed = (
        girder.type.section_type.adjacent
    )  # keyed boxes act as a unit unless the case says not
    return not girder.inputs.otherwise("bridge.acts_as_unit", presumed).value


def _formulas_apply(girder: Girder) -> bool:
    limits = _range_of(girder)
    close = holds(max(map(float, girder.bays)), "<=", limits.widest_spacing)
    return close and len(girder.framing.offsets) >= limits.fewest_girders and not is_hinged(girder)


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
        return tuple(map(_likeness, girder.at_each_end))

    def factors(self, sheet: Sheet, girder: Girder) -> DistributionFactors:
        if (kind := girder.type) not in self._stiffness:
            shared = Sheet.on(
                sheet.ledger, Topic.DISTRIBUTION, f"{kind.key}.loads".lstrip("."), kind.title
            )
            if kind.title:
                shared.section("Type of section, and its stiffness")
            self._stiffness[kind] = stiffness(shared, girder)
        if not girder.framings[1:]:
            return _Factors(sheet, girder, self._stiffness[kind]).all()
        ends = [
            _Factors(
                sheet.under(f"end_{n}"),
                own,
                self._stiffness[kind],
                f", with the widths at its {words} bearing",
            ).all()
            for n, (own, words) in enumerate(
                zip(girder.at_each_end, ("first", "second"), strict=True), 1
            )
        ]
        return _greater(sheet, *ends)


def _likeness(girder: Girder) -> Hashable:
    framing = girder.framing
    by_lever = not _formulas_apply(girder) or len(framing.offsets) == 3
    keyed = len(framing.keyed_to(girder.line)), _stands_alone(girder)
    bays = [round(float(bay), 6) for bay in girder.bays]
    common = framing, keyed, girder.joint > WIDEST_JOINT
    if not (girder.exterior or by_lever):
        return common, *sorted(bays)
    return (
        common,
        girder.exterior,
        *bays,
        *(round(u, 6) for u in (*girder.curbs, abs(girder.offset))),
    )


def _greater(
    sheet: Sheet, first: DistributionFactors, second: DistributionFactors
) -> DistributionFactors:
    """A splayed girder takes the factors of its worse end, all along."""
    sheet.section("Distribution factors of a splayed girder: the greater of its two ends'")
    found: dict[tuple[Term, Term], Term] = {(ABSENT, ABSENT): ABSENT}

    def greater(name: str, one: Term, other: Term) -> Term:
        if (one, other) not in found:
            assert isinstance(one, Entry)
            found[one, other] = sheet.add(
                name, arithmetic.greatest_of(one, other), one.symbol, one.title
            )
        return found[one, other]

    def lanes(mark: str, one: LaneFactors, other: LaneFactors) -> LaneFactors:
        moment = greater(f"g_moment{mark}", one.moment, other.moment)
        before, after = (
            greater(f"g_pier_{n + 1}{mark}", one.near_piers[n], other.near_piers[n]) for n in (0, 1)
        )
        return LaneFactors(
            moment, (before, after), greater(f"g_shear{mark}", one.shear, other.shear)
        )

    return DistributionFactors(
        lanes("", first.all_lanes, second.all_lanes),
        lanes("_one_lane", first.one_lane, second.one_lane),
        greater("r_shear", first.shear_skew, second.shear_skew),
    )


class _Factors:
    """Those of one girder. The lever rule and the rigid section are worked once for every effect."""

    def __init__(self, sheet: Sheet, girder: Girder, section: Stiffness, where: str = "") -> None:
        self.sheet, self.girder, self.section, self.where = sheet, girder, section, where
        self.S = girder.spacing
        self.framing, self.family = girder.framing, _range_of(girder)
        self.lanes = int(float(self.framing.lanes))
        self.d_e: Term = ABSENT
        self.rigid: list[Entry] = []

    def all(self) -> DistributionFactors:
        sheet, girder = self.sheet, self.girder
        sheet.section(f"Distribution factor for moment{self.where}")
        if girder.joint > WIDEST_JOINT:
            sheet.warn(
                Text("The joints are over 3 in wide, so each unit is taken as wide as its spacing.")
            )
            self.section = replace(self.section, width=self.S)
        if not (_formulas_apply(girder) or is_hinged(girder)):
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
            own = girder.span.lengths[girder.span.index]
            if float(other := girder.span.beside(support)) != float(own):
                number = girder.span.number + support - 1
                sheet.section(
                    f"Distribution factor for negative moment, at pier {number}{self.where}"
                )
                pier, title = sheet.under(f"pier_{number}"), "Mean of the spans beside the pier"
                L = pier.add("L", arithmetic.mean(own, other), "L_n", title)
                near_piers[support] = self._for_moment(pier, L, f"g_n{number}")
        shear: tuple[Term, Term] = ABSENT, ABSENT
        skew: Term = ABSENT
        if girder.type.stirrups:
            sheet.section(f"Distribution factor for shear{self.where}")
            candidates = self._candidates(sheet, "g_shear", self._shear_formulas)
            skew = self._skew_increase()
            shear = self._governing(sheet, "g_shear", "g_V", candidates, skew)
        traffic, one_lane = (
            LaneFactors(in_span[n], (near_piers[0][n], near_piers[1][n]), shear[n]) for n in (0, 1)
        )
        return DistributionFactors(traffic, one_lane, skew)

    @cached_property
    def _alone(self) -> Entry:
        lines, presence = failed_keys.wheel_lines(float(self.S))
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
        X_ext = framing.half_width(sheet)
        offset: Term = framing.roadway_offset if framing.roadway_offset.magnitude else ABSENT
        outward = -offset if self.girder.inward > 0 else offset
        formula = distribution.curb_distance(framing.roadway, outward, X_ext, x_web)
        self.d_e = sheet.add("d_e", formula)
        is_stated = any(
            self.girder.inputs.has(f"loads.barrier_{key}") for key in ("girders", "shares")
        )
        if not (is_stated or holds(float(self.d_e), "<=", _EQUAL_SHARING)):
            words = (
                "The curb is {} outside the exterior web. LRFD 4.6.2.2.1 † shares the barriers equally "
                "only up to 3 ft, so this girder may carry more of its barrier than is taken here."
            )
            sheet.warn(Text(words, self.d_e))
        if self.family is not _ADJACENT and framing.given["diaphragms"].value:
            if not framing.is_even:
                X_ext = framing.offset(sheet, self.girder.line, -self.girder.inward)
            self.rigid = rigid_section(sheet, self.girder, X_ext, x_web + self.d_e)

    def _for_moment(self, sheet: Sheet, L: Entry, symbol: str) -> tuple[Term, Term]:
        if is_hinged(self.girder) and not self.girder.exterior:
            return self._governing(sheet, "g_moment", symbol, self._hinged(sheet, L), ABSENT)
        candidates = self._candidates(sheet, "g", partial(self._moment_formulas, sheet, L))
        return self._governing(
            sheet, "g_moment", symbol, candidates, self._skew_reduction(sheet, L)
        )

    def _hinged(self, sheet: Sheet, L: Entry) -> list[list[Entry]]:
        """Past the range of the rule, the lever rule is a candidate too."""
        framing = self.framing
        W = sheet.add(
            "W",
            arithmetic.sum_of(*framing.overhangs, *framing.bays)
            if not framing.is_even
            else arithmetic.sum_of(*framing.overhangs, (framing.count - 1) * self.S),
            "W",
            "Width of the bridge",
        )
        K = sheet.add("K", tees.constant(tees.POISSON, self.girder.type.gross.I_x, self.section.J))
        D = sheet.add(
            "D", tees.width_for_a_lane(framing.lanes, sheet.add("C", tees.stiffness(K, W, L)))
        )
        found: list[Entry] = [sheet.add("g_D", tees.interior(self.S, D))] if float(D) > 0 else []
        if float(self._greater_skew) <= tees.GREATEST_SKEW and self.lanes <= tees.MOST_LANES:
            return [found]
        sheet.warn(
            Text(
                "The rule S/D holds to a skew of 45° and six lanes, so no less than the lever rule is taken."
            )
        )
        return [
            [*found, *lever_rules(self.sheet, self.girder, 1, 1)],
            lever_rules(self.sheet, self.girder, 2, self.lanes),
        ]

    @cached_property
    def _greater_skew(self) -> Entry:
        return self._skew(
            "skew_greater", arithmetic.greatest_of, "The greater skew of the two supports"
        )

    @cached_property
    def _lesser_skew(self) -> Entry | None:
        """None if the supports are too far from parallel for moment to be reduced."""
        first, second = map(float, self.girder.span.skews)
        if holds(abs(first - second), "<=", distribution.MOST_TWIST):
            return self._skew(
                "skew_lesser", arithmetic.least_of, "The lesser skew of the two supports"
            )
        self.sheet.note(
            "The two supports differ in skew by over 10°, so moment is not reduced for skew."
        )
        return None

    def _skew(self, name: str, pick: Callable[..., Formula], title: str) -> Entry:
        first, second = self.girder.span.skews
        if float(first) == float(second) >= 0:
            return first
        return self.sheet.add(name, pick(abs(first), abs(second)), "θ_sk", title)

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
        return self.S, L, self.section.K_g, self.section.t_s

    def _spread(self, L: Entry) -> tuple[Term, Term, Term]:
        return self.S, L, self.girder.type.gross.depth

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
        rules, L, S = shear_distribution, self.girder.L, self.S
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
        sheet, rules, skew, L = self.sheet, shear_distribution, self._greater_skew, self.girder.L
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
        skew, count = self._lesser_skew, self.framing.count
        if skew is None or is_hinged(self.girder):
            return ABSENT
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
