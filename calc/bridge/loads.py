"""What each girder carries but traffic: the deck, barriers, a surface, placed loads and pedestrians."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Literal, NamedTuple, TypeVar

from calc.bridge.framing import Framing
from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.bridge.placed import PlacedLoad, end_blocks, load_tables, placed_loads
from calc.bridge.span import Span
from calc.case import Case
from calc.codes import arithmetic, statics
from calc.codes.lrfd import failed_keys, loads
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, Text
from calc.ledger.entries import holds
from calc.ledger.record import record

T = TypeVar("T")


@record
class DeadLoad:
    """`key` and `mark` name its effects, as in `M_deck` and M_d."""

    key: str
    mark: str
    title: str
    weight: Term  # per length, all along the girder
    kind: Literal["DC", "DW"]
    acts_on: Literal["transfer", "noncomposite", "composite"]
    placed: tuple[PlacedLoad, ...] = ()
    at_bearings: Term = ABSENT  # more weight, which falls as a parabola to none at midspan

    @property
    def parts(self) -> tuple[Term, tuple[PlacedLoad, ...], Term]:
        return self.weight, self.placed, self.at_bearings

    @property
    def is_uniform(self) -> bool:
        return not self.placed and self.at_bearings is ABSENT


class GirderPlace(NamedTuple):
    span: int
    line: int
    length: Entry
    type: GirderType
    framings: tuple[Framing, ...]  # two if it is splayed, and none for a laboratory's beam

    @property
    def exterior(self) -> bool:
        return not self.framings or self.line in (1, len(self.framings[0].offsets))

    def sheet(self, like: Sheet) -> Sheet:
        """For what this girder is the first to have. The short package works only one of each kind."""
        return Sheet.on(
            like.ledger, like.subject.topic, like.prefix, f"Span {self.span}, girder {self.line}"
        )


class OwnDeck(NamedTuple):
    width: Entry  # that acts with the girder
    weight: Entry
    at_bearings: Term


class GirderLoads:
    """Each weight is recorded once, for the first girder that has it."""

    def __init__(self, sheet: Sheet, case: Case, inputs: Inputs) -> None:
        self.sheet, self.table, self.given = sheet, case.loads, inputs.under("loads")
        self._placed = load_tables(case.loads, self.given)
        self._sides_differ = any(map(self.given.is_list, ("barrier", "sidewalk")))
        self._done: dict[Hashable, object] = {}
        self._names: set[str] = set()

    def of(
        self, place: GirderPlace, spans: Sequence[Span], lines: Sequence[int]
    ) -> tuple[DeadLoad, ...]:
        """`spans` and `lines` are those of its whole line of girders."""
        deck, blocks = self.deck(place), (*end_blocks(place.type, float(place.length)),)
        early, DC, DW = (
            (*placed_loads(self._placed, kind, spans[place.span - 1], spans, lines),)
            for kind in ("noncomposite", "DC", "DW")
        )
        found = (
            DeadLoad("girder", "g", "the girder", place.type.weight, "DC", "transfer", blocks),
            DeadLoad(
                "deck",
                "d",
                "the deck and haunch",
                deck.weight,
                "DC",
                "noncomposite",
                early,
                deck.at_bearings,
            ),
        )
        if not place.framings:
            return found
        barriers, surface = self.superimposed(place)
        return (
            *found,
            DeadLoad("DC2", "DC2", "the barriers and sidewalks", barriers, "DC", "composite", DC),
            DeadLoad("DW", "DW", "the wearing surface", surface, "DW", "composite", DW),
        )

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self._done:
            self._done[key] = work()
        return self._done[key]  # type: ignore[return-value]

    def _sheet(self, name: str, place: GirderPlace, title: str) -> Sheet:
        """The first of its kind has the plain `name`."""
        sheet = self.sheet
        if name in self._names:
            name, sheet = f"{name or 'barriers'}_{place.span}_{place.line}", place.sheet(sheet)
        self._names.add(name)
        sheet.section(title)
        return sheet.under(name) if name else sheet

    def deck(self, place: GirderPlace) -> OwnDeck:
        """Spans share it unless one is very short."""
        sizes = tuple(
            (float(own.spacing(place.line)), float(_overhang(own, place.line)))
            for own in place.framings
        )
        short = any(float(place.length) < 2 * spacing for spacing, _ in sizes)
        key = place.type, place.exterior, sizes, float(place.length) if short else 0.0
        return self._once(key, lambda: self._deck(place))

    def _deck(self, place: GirderPlace) -> OwnDeck:
        side, given = "exterior" if place.exterior else "interior", place.type.inputs
        sheet = self._sheet(
            side, place, f"The deck on an {side} girder" if place.framings else "The deck"
        )
        width: Entry
        carried: Entry
        if not place.framings:
            width = carried = given["laboratory.deck_width"]
        elif len(place.framings) == 1:
            width, carried = _widths(sheet, place, place.framings[0])
        else:
            ends = [
                _widths(sheet.under(f"end_{n}"), place, own, str(n))
                for n, own in enumerate(place.framings, 1)
            ]
            widths, loaded = zip(*ends, strict=True)
            width = sheet.add(
                "b", arithmetic.least_of(*widths), "b", "Effective width: that of the narrower end"
            )
            carried = sheet.add(
                "b_carried",
                arithmetic.greatest_of(*loaded),
                "b_d",
                "Tributary width: that of the wider end",
            )
        slab: tuple[Term, ...] = (ABSENT,) * 6
        at_bearings: Term = ABSENT
        if deck := place.type.deck:
            w_c, top = given["deck.unit_weight"], place.type.gross.top_width
            slab = (
                w_c,
                carried,
                deck.thickness,
                given["deck.sacrificial"],
                top,
                given["deck.haunch"],
            )
            if given.has("deck.haunch_at_bearings"):
                formula = statics.haunch_weight(
                    w_c, top, given["deck.haunch_at_bearings"], given["deck.haunch"]
                )
                at_bearings = sheet.add("w_haunch", formula)
        formula = statics.deck_weight(*slab, given["loads.noncomposite"])  # type: ignore[call-arg]
        return OwnDeck(width, sheet.add("w_deck", formula), at_bearings)

    def _shares(self, place: GirderPlace) -> tuple[Term, ...]:
        """Of what stands at the left edge, and at the right. Empty if all the girders share both."""
        given, table = self.given, self.table
        from_edges = place.line, len(place.framings[0].offsets) + 1 - place.line
        if count := len(table.barrier_shares):
            return tuple(given[f"barrier_shares.{n}"] if n <= count else ABSENT for n in from_edges)
        if not table.barrier_girders:
            return ()
        share = self._once("share", lambda: 1 / given.geometry("barrier_girders")[0])
        return tuple(share if n <= table.barrier_girders else ABSENT for n in from_edges)

    def _by_side(self, key: str) -> list[Term]:
        given = self.given
        if given.is_list(key) or (given.has(key) and given[f"{key}s"].magnitude):
            return [*given.each(key, 2)]
        return [ABSENT, ABSENT]

    def superimposed(self, place: GirderPlace) -> tuple[Term, Term]:
        """The barriers and sidewalks, and the wearing surface."""
        framing, shares = place.framings[0], self._shares(place)
        key = "barriers", framing.count, shares if self._sides_differ else frozenset(shares)
        barriers = self._once(key, lambda: self._barriers(place, shares))
        surface = self._once(("surface", place.framings), lambda: self._surface(place))
        if not framing.failed_keys:
            return barriers, surface
        units = framing.keyed_to(place.line)
        at_right = units[-1] == len(framing.offsets)
        count = len(units) if units[0] == 1 or at_right else 0  # under a barrier
        side = at_right and self._sides_differ
        return self._once(
            (barriers, surface, count, side, float(framing.spacing(place.line))),
            lambda: self._unkeyed(place, barriers, surface, count, side),
        )

    def _barriers(self, place: GirderPlace, shares: Sequence[Term]) -> Term:
        given, sheet = self.given, self._sheet("", place, "Barriers and wearing surface")
        if shares:
            (left, right), walks = self._by_side("barrier"), self._by_side("sidewalk")
            formula = loads.barriers_by_side(shares[0], left, walks[0], shares[1], right, walks[1])
            if formula.term is ABSENT:
                formula = arithmetic.scaled(Number(0), given.each("barrier", 2)[0])
            return sheet.add(
                "w_DC2", formula, "w_DC2", "Barriers and sidewalks, on the nearest girders"
            )
        parts: list[Term] = []
        for key in ("barrier", "sidewalk"):
            if given.is_list(key):
                parts += Number(1), given[f"{key}.1"] + given[f"{key}.2"]
            else:
                parts += (given[f"{key}s"], given[key]) if given.has(key) else (ABSENT, ABSENT)
        return sheet.add("w_DC2", loads.barrier_share(*parts, place.framings[0].count))  # type: ignore[call-arg]

    def _surface(self, place: GirderPlace) -> Term:
        roadway = max((own.roadway for own in place.framings), key=float)
        formula = loads.wearing_share(
            self.given["wearing_surface"], roadway, place.framings[0].count
        )
        if not self.sheet.found("w_DW"):
            return self.sheet.add("w_DW", formula)
        (sheet := place.sheet(self.sheet)).section("Barriers and wearing surface")
        return sheet.add(f"surface_{place.span}.w_DW", formula)

    def _unkeyed(
        self, place: GirderPlace, barriers: Term, surface: Term, count: int, right: bool
    ) -> tuple[Term, Term]:
        """A failed key passes no weight. It is never taken to relieve a unit."""
        title = (
            f"Loads on {f'an edge group of {count}' if count else 'inner units'}, with keys failed"
        )
        sheet = self._sheet(f"keyed_{count}", place, title)
        spacing = max((own.spacing(place.line) for own in place.framings), key=float)
        surface = sheet.add(
            "w_DW", failed_keys.surface(surface, self.given["wearing_surface"], spacing)
        )
        if count:
            barrier, sidewalk = (self._by_side(key)[right] for key in ("barrier", "sidewalk"))
            barriers = sheet.add(
                "w_DC2", failed_keys.barrier(barriers, barrier, sidewalk, Number(count))
            )
        return barriers, surface

    def pedestrians(self, place: GirderPlace) -> Term:
        """They are shared as the barriers are, but not past a failed key."""
        if not (self.table.pedestrian and place.framings):
            return ABSENT
        framing, given = place.framings[0], self.given.under("pedestrian")
        equal = self._once(("equal", framing.count), lambda: 1 / framing.count)
        shares, units = [*(self._shares(place) or (equal, equal))], framing.keyed_to(place.line)
        for side, reaches in enumerate((units[0] == 1, units[-1] == len(framing.offsets))):
            if framing.failed_keys and reaches and shares[side].magnitude < 1 / len(units):
                shares[side] = self._once(("keyed", len(units)), lambda: 1 / Number(len(units)))

        def work() -> Term:
            left, right = given.each("width", 2)
            formula = loads.pedestrians(given["pressure"], shares[0], left, shares[1], right)
            if not formula.magnitude:
                return ABSENT
            return self._sheet("pedestrians", place, "Pedestrians").add("w_ped", formula)

        return self._once(("pedestrians", *shares), work)


def _overhang(framing: Framing, line: int) -> Term:
    return {1: framing.overhangs[0], len(framing.offsets): framing.overhangs[1]}.get(line, ABSENT)


def _widths(
    sheet: Sheet, place: GirderPlace, framing: Framing, end: str = ""
) -> tuple[Entry, Entry]:
    """Of the deck that acts with the girder, and of the deck that it carries."""
    S = carried = framing.spacing(place.line)
    symbol = f"b_{end}" if end else "b"
    if place.exterior:
        overhang = _overhang(framing, place.line)
        carried = sheet.add("b_carried", loads.tributary_width(S, overhang), f"b_d{end}")
        width = sheet.add("b", loads.exterior_width(S, place.length, overhang), symbol)
    else:
        width = sheet.add("b", loads.interior_width(S, place.length), symbol)
    if place.type.deck and not holds(float(carried), "<=", float(width) + 0.5):
        words = (
            "The deck's width of {} is past the range of {}: an overhang of half a spacing, and a "
            "spacing of half the span. Only {} is taken to act with the girder."
        )
        sheet.warn(Text(words, carried, loads.EFFECTIVE_WIDTH.brief, width))
    skew = max((abs(own.magnitude) for own in framing.given.within("skew")), default=0.0)
    if place.type.deck and skew > loads.GREATEST_SKEW_FOR_WIDTH:
        words = "bridge.skew is over 75°, past the range of {} for the deck's effective width."
        sheet.warn(Text(words, loads.EFFECTIVE_WIDTH.brief))
    return width, carried
