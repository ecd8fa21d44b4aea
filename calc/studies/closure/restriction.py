"""The emergency restriction: the most roadway that can stay open to legal loads over struck girders."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from calc.bridge.girder import Girder
from calc.bridge.views import bridge_view
from calc.codes.lrfd import loads, refined
from calc.codes.lrfd.loads import NARROWEST_FOR_TWO_LANES
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import Certifier, Entry, Number, Sheet, Term, Text, Topic, listed
from calc.ledger.entries import Finding, holds
from calc.ledger.record import record
from calc.ledger.text import capitalized, cut
from calc.ledger.views import RestrictionView
from calc.mechanics.beams import Array
from calc.studies.closure.lanes import Opening, TransverseDistribution, lanes_offered, openings
from calc.studies.criteria.method import LoadKind
from calc.studies.loads.distribution import DistributionFactors
from calc.studies.loads.given import given_set
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.engine import RatingEngine
from calc.studies.rating.girders import RatedGirder
from calc.studies.rating.limit_states import STRENGTH_CHECKS
from calc.studies.rating.limit_states.limit_state import HIGHEST
from calc.studies.rating.search import TOLERANCE, GirderSearch, RatingRow
from calc.studies.rating.tables import RatingTables
from calc.studies.repair.state import State

_TITLE = "Emergency restriction"
_BARRIER_SHARES = (0.0, 1.0, 3.0)  # at which a girder is rated for the search
_LEGAL = LoadKind.LEGAL, LoadKind.LANE_TYPE


@record
class Restriction:
    finding: Finding
    view: Callable[[], RestrictionView] | None = None


@record
class _Rerating:
    """One state of a group of girders, under other shares of the traffic and of a barrier."""

    search: GirderSearch
    state: StateSections
    barrier: float  # the weight of one

    def under(self, factors: DistributionFactors, w_DC2: Term) -> GirderSearch:
        traffic = self.search.traffic
        dead = tuple(
            replace(load, weight=w_DC2) if load.key == "DC2" else load
            for load in traffic.girder.dead_loads
        )
        moved = replace(traffic, girder=replace(traffic.girder, dead_loads=dead), factors=factors)
        return self.search.under(moved, self.state, STRENGTH_CHECKS)

    def counted(self, search: GirderSearch) -> list[RatingRow]:
        """The least of each limit state, under each load but the design load, and a permit
        that has its own way across.
        """
        traffic = search.traffic
        return [
            row
            for (number, limit), row in search.least(self.state).items()
            if (load := traffic.live.loads[number]).kind is not LoadKind.DESIGN
            and not load.crossing
            and traffic.method.counts(load, traffic.girder.span, limit.key)
        ]

    def governing(self, search: GirderSearch) -> list[RatingRow]:
        """The row that governs each of those loads."""
        found: dict[int, RatingRow] = {}
        for row in self.counted(search):
            found[row.load] = min(found.get(row.load, row), row, key=search.rank)
        return [*found.values()]

    @cached_property
    def allowed(self) -> dict[bool, list[float]]:
        """By whether shear has a part in it, the share of a lane that is safe under each share of a barrier.

        Moment and shear scale together, so that is the rating under a whole lane.
        """
        traffic, found = self.search.traffic, {False: list[float](), True: list[float]()}
        for share in _BARRIER_SHARES:
            w_DC2 = traffic.girder.weight("DC2") + Number(12 * share * self.barrier, "kip/ft")
            search = self.under(DistributionFactors.uniform(Number(1), Number(1)), w_DC2)
            legal = [
                row for row in self.counted(search) if traffic.live.loads[row.load].kind in _LEGAL
            ]
            for for_shear, own in found.items():
                factors = (
                    search.factor(row) for row in legal if row.check.sheared or not for_shear
                )
                own.append((1 - TOLERANCE) * min(factors, default=HIGHEST))
        return found


@record
class _Member:
    """A girder that the restriction must suit."""

    rated: RatedGirder
    rerating: _Rerating
    across: TransverseDistribution

    def suits(self, opening: Opening, weighed: bool) -> bool:
        barrier = float(self.across.of_barriers(opening).clip(0).sum()) if weighed else 0.0
        for rule in self.across.lines:
            most = np.interp(
                barrier, _BARRIER_SHARES, self.rerating.allowed[rule.for_shear], right=0
            )
            if most <= 0 or any(share > most for share, _ in self.across.shares(rule, opening)):
                return False
        return True


def _is_weak(legal: Entry) -> bool:
    return not holds(float(legal), ">=", 1)


def restrict(engine: RatingEngine, girders: Mapping[Girder, RatedGirder]) -> Restriction | None:
    """None if no girder under traffic is damaged."""
    struck = [
        rated for rated in girders.values()
        if any(at.damage.is_real and not at.damage.deck_is_off for at in engine.locations_on(rated.girder))
    ]  # fmt: skip
    if not struck:
        return None
    sheet = Sheet.on(engine.bridge.ledger, Topic.RESTRICTION, "rating.restriction")
    evidence: list[Entry] = [*dict.fromkeys(rated.as_found.legal for rated in girders.values())]
    if not any(map(_is_weak, evidence)):
        rule = Text(
            "As found, the least rating factor of the legal loads on any girder is {}.{}",
            min(evidence, key=float),
            " That counts on the exposed strands."
            if any(State.LOWER_BOUND in rated.states for rated in girders.values())
            else "",
        )
        return _concluded(sheet, "None is needed.", rule, evidence)
    for rated in girders.values():
        if _is_weak(rated.as_found.legal) and float(rated.as_found.legal) < float(
            rated.states[rated.found_state].legal
        ):
            rule = Text(
                "An end of {} rates {} for the legal loads, and no closure of lanes is sought for an end.",
                rated.girder.name,
                rated.as_found.legal,
            )
            return _concluded(
                sheet, "No restriction works. Shore the end, or post the bridge.", rule, evidence
            )
    weak = [rated for rated in girders.values() if _is_weak(rated.as_found.legal)]
    if reason := _why_not([*girders]):
        action = "Close" if any(rated.as_found.must_close for rated in weak) else "Close or post"
        verdict = f"No restriction is sought, as {reason[0]}. {action} the bridge."
        return _concluded(sheet, verdict, Text(reason[1]), evidence)
    sheet.section("Method")
    sheet.note(
        "The roadway is narrowed until every girder, as found, carries the legal loads in every strength "
        "limit state that is rated. The most lanes are kept, and then the most width. With traffic moved, "
        "the distribution formulas do not hold, so each girder's part of the traffic and of a barrier comes "
        "from a grillage of the deck. Its transverse influence lines are the envelopes of the legal trucks, "
        "with the other girders sound and as damaged."
    )
    given = engine.bridge.given
    weight = given.otherwise(
        "rating.temporary_barrier", max(map(float, given.each("loads.barrier", 2)))
    )
    evidence += [weight, given["rating.barrier_width"]]
    members = _members(engine, girders, struck, weak, float(weight))
    if fallen := [
        member
        for member in members
        if member.rated in weak and member.rerating.allowed[False][0] <= 0
    ]:
        rule = Text(
            "{} does not carry its factored dead load alone.",
            capitalized(fallen[0].rated.girder.name),
        )
        return _concluded(
            sheet, "No restriction works. Close the bridge, and shore the girder.", rule, evidence
        )
    framing = weak[0].girder.framing
    tried = openings(
        framing, float(given["rating.barrier_width"]), [rated.girder.offset for rated in weak]
    )
    for weighed in (True, False) if float(weight) else (False,):
        for opening in tried:
            if all(member.suits(opening, weighed) for member in members):
                return _recorded(
                    sheet, engine, members, opening, weight if weighed else None, evidence
                )
    rule = Text("Wherever a lane 10 ft wide is put, some girder cannot carry the legal loads.")
    action = (
        "Close the bridge"
        if any(rated.as_found.must_close for rated in weak)
        else "Close the bridge to legal trucks, or post it"
    )
    return _concluded(sheet, f"No restriction works. {action}.", rule, evidence)


def _why_not(girders: Sequence[Girder]) -> tuple[str, str] | None:
    """What keeps a closure from being sought: in brief, and in full."""
    if any(map(given_set, girders)):
        return (
            "distribution factors are given",
            "The given factors are for the whole roadway, and say nothing of a part of it.",
        )
    if len({(own.offsets, own.curbs) for girder in girders for own in girder.framings}) > 1:
        return (
            "the bridge's cross-section changes",
            "A closure is sought only where one cross-section holds all along the bridge.",
        )
    return None


def _concluded(sheet: Sheet, verdict: str, rule: Text, evidence: Sequence[Entry]) -> Restriction:
    sheet.section("Finding", supporting=not sheet.subject.calculations)
    return Restriction(
        sheet.finding("finding", _TITLE, verdict, rule, rating.LEGAL_LOADS, *evidence)
    )


def _members(
    engine: RatingEngine,
    girders: Mapping[Girder, RatedGirder],
    struck: Sequence[RatedGirder],
    weak: Sequence[RatedGirder],
    barrier: float,
) -> list[_Member]:
    """The weak ones first. Away from the struck spans, one girder of a line stands for
    all that rate alike.
    """
    legal, hit = (
        engine.method.of_kind(LoadKind.LEGAL),
        {rated.girder.span.number + side for rated in struck for side in (-1, 0, 1)},
    )
    reratings: dict[StateSections, _Rerating] = {}
    found: dict[tuple[StateSections, int, int], _Member] = {}
    for rated in dict.fromkeys((*weak, *struck, *girders.values())):
        girder, state = rated.girder, rated.sections
        if (
            key := (state, girder.line, girder.span.number if girder.span.number in hit else 0)
        ) not in found:
            rerating = reratings.setdefault(state, _Rerating(rated.group.search, state, barrier))
            found[key] = _Member(
                rated, rerating, TransverseDistribution(engine.grillages, girder, [*legal])
            )
    return [*found.values()]


def _recorded(
    sheet: Sheet, engine: RatingEngine, members: Sequence[_Member], opening: Opening,
    weight: Entry | None, evidence: Sequence[Entry],
) -> Restriction:  # fmt: skip
    sheet.section("What stays open")
    framing = members[0].rated.girder.framing
    labels = [f"Strip {n}" for n in range(1, len(opening.strips) + 1)]
    table = sheet.certify(
        "strips",
        "The open roadway, measured from the left curb",
        GEOMETRY,
        labels,
        [evidence, framing],
    )
    edges = [
        [
            table.unknown(
                f"{side}_{n}",
                f"z_{side[0]}{n}",
                f"The {side} edge of strip {n}, from the left curb",
                strip[end] - framing.curbs[0],
                "ft",
            )
            for n, strip in enumerate(opening.strips, 1)
        ]
        for end, side in enumerate(("left", "right"))
    ]
    table.column("left", "z_l", "From", "ft", edges[0])
    table.column("right", "z_r", "To", "ft", edges[1])
    table.column("lanes", "N_L", "Lanes", "", map(lanes_offered, opening.strips))
    every_edge, by_line, barred = [*edges[0], *edges[1]], dict[int, Entry](), dict[str, None]()
    for member in members:
        girder = member.rated.girder
        RF, names = _checked(sheet.under(girder.key), member, opening, weight, every_edge)
        if RF:
            by_line[girder.line] = min(by_line.get(girder.line, RF), RF, key=float)
        barred |= dict.fromkeys(names)
    factors = [*by_line.values()]
    sheet.section("Each girder under the restriction")
    rows = ((f"Girder {line}", by_line[line]) for line in sorted(by_line))
    sheet.table(
        "The lowest rating factor of the legal loads, in strength and in any span",
        ("", "`RF`"),
        rows,
    )
    sheet.section("Finding", supporting=not sheet.subject.calculations)
    strips = listed(
        [Text("{} to {}", *pair).plain(sheet.ledger.system) for pair in zip(*edges, strict=True)]
    )
    means = (
        "behind a temporary barrier" if weight else "with drums or cones, and no barrier's weight"
    )
    lanes = "one lane" if opening.lanes == 1 else f"{opening.lanes} lanes"
    verdict = (
        f"Keep {lanes} open to legal loads, from {strips} right of the left curb, looking "
        f"up-station. Close the rest {means}."
    )
    if opening.lanes == 1 and any(
        right - left >= NARROWEST_FOR_TWO_LANES
        for left, right in zip(*(map(float, side) for side in edges), strict=True)
    ):
        verdict += " It is wide enough for two trucks, and is rated for them."
    if barred:
        verdict += f" These still rate under 1, and must be kept off: {'; '.join(barred)}."
    if any(load.crossing for load in engine.method.loads):
        verdict += " No permit is rated under this closure, so keep every permit off."
    rule = Text(
        "With that closure, the girders rate {} or more for the legal trucks, in strength. "
        "Exposed strands are taken as sound, and fatigue is not rated again. The postings are for the "
        "bridge with no closure.",
        min(factors, key=float, default=Number(HIGHEST)),
    )
    finding = sheet.finding("finding", _TITLE, verdict, rule, rating.GENERAL, *every_edge)
    half = float(evidence[-1]) / 2

    def view() -> RestrictionView:
        barriers = tuple((middle - half, middle + half) for middle in opening.barriers)
        return RestrictionView(
            bridge_view(engine.bridge, members[0].rated.girder.span.number),
            tuple((*strip, lanes_offered(strip)) for strip in opening.strips),
            barriers,
            tuple(
                cut(float(by_line[line])) if line in by_line else ""
                for line in range(1, len(framing.offsets) + 1)
            ),
        )

    return Restriction(finding, view)


def _checked(
    sheet: Sheet,
    member: _Member,
    opening: Opening,
    weight: Entry | None,
    edges: Sequence[Entry],
) -> tuple[Entry | None, list[str]]:
    """The least rating factor of the legal loads, and the other loads that it does not carry."""
    girder, across, traffic = member.rated.girder, member.across, member.rerating.search.traffic
    title = f"{capitalized(girder.name)}, {member.rerating.state.title.lower()}"
    sheet.section(title, supporting=not _is_weak(member.rated.as_found.legal))
    given, left, shares = [edges, across.model.sources], girder.framing.curbs[0], list[Entry]()

    def across_the_deck(
        name: str, title: str, row: str, at: Sequence[float], ordinates: Array
    ) -> tuple[Certifier, Term]:
        table = sheet.certify(
            name, title, refined.REFINED, (f"{row} {n + 1}" for n in range(len(at))), given
        )
        table.column("z", "z", "From the left curb", "ft", (y - left for y in at))
        return table, table.column(
            "eta", "η", "The girder's share of a line of load there", "", ordinates
        )

    for for_shear, name, symbol, words in (
        (False, "g", "g_M", "moment"),
        (True, "g_shear", "g_V", "shear"),
    ):
        tried = (
            (rule, *placed)
            for rule in across.lines
            if rule.for_shear == for_shear
            for placed in across.shares(rule, opening)
        )
        rule, share, wheels = max(tried, key=lambda own: round(own[1], 9))
        ordinates = across.ordinates(rule, wheels) * (share > 0)  # traffic that lifts it is no help
        table, eta = across_the_deck(
            f"{name}_wheels",
            f"The trucks that load it most, in {words}",
            "Wheel",
            wheels.tolist(),
            ordinates,
        )
        formula = refined.factor(Number(loads.multiple_presence(len(wheels) // 2)), eta)
        shares.append(table.result(name, formula, symbol, f"Distribution factor for {words}"))
    (g, g_V), w_DC2 = shares, girder.weight("DC2")
    if weight:
        words = "The temporary barrier, taken as running the bridge's length"
        table, eta = across_the_deck(
            "barriers", words, "Barrier", opening.barriers, across.of_barriers(opening)
        )
        w_DC2 = table.result("w_DC2", refined.with_barrier(w_DC2, weight, eta), "w_DC2,t")
    search = member.rerating.under(DistributionFactors.uniform(g, g_V), w_DC2).finish()
    rows, rated = member.rerating.governing(search), traffic.live.loads
    barred = [rated[row.load].name for row in rows if not holds(search.factor(row), ">=", 1)]
    if not (legal := [row for row in rows if rated[row.load].kind in _LEGAL]):
        sheet.note(
            "It then carries next to none of the traffic, and it does carry its factored dead load."
        )
        return None, barred
    tables, worst = RatingTables(sheet, search, rows), min(legal, key=search.rank)
    tables.print_stations()
    for check in tables.rows:
        tables.print(check, rows, [worst])
    RF = tables.entry(sheet, "RF", worst, "RF", "RF_leg", "Lowest rating factor of the legal loads")
    sheet.check(
        "legal",
        f"{title}, under the restriction",
        traffic.method.adequate,
        "<=",
        RF,
        rating.GENERAL,
    )
    return RF, barred
