"""The whole bridge: its spans, its framing, its girders and the locations on them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

from calc.bridge.damage import Location, locate
from calc.bridge.girder import DeadLoad, Framing, Girder, Span
from calc.bridge.girder_type import girder_type
from calc.bridge.inputs import Inputs
from calc.bridge.reinforcement import deck_bars
from calc.case import Case
from calc.case.geometry import layout
from calc.codes import statics
from calc.codes.lrfd import failed_keys, loads
from calc.ledger import ABSENT, Entry, Ledger, Number, Sheet, Term, Text, Topic
from calc.ledger.entries import holds
from calc.ledger.views import BridgeView, Region
from calc.mechanics import polygons
from calc.mechanics.beams import Beam


class Bridge:
    """Or a laboratory's beam: one girder, with no framing and no traffic."""

    def __init__(self, ledger: Ledger, case: Case) -> None:
        self.ledger, self.case = ledger, case
        self.given = given = Inputs.recorded(ledger, case, assumed=case.project.assumed)
        sheet = Sheet.on(ledger, Topic.MATERIALS)
        self._type = girder_type(sheet, case, given)
        deck = self._type.deck.concrete if self._type.deck else None
        steel = sheet.about(Topic.REINFORCEMENT).under("deck.bars")
        self._deck_bars = deck_bars(steel, case, given, deck)
        self.spans = _spans(case, given)
        self._loads = sheet.about(Topic.DEAD_LOADS).under("loads")
        self.framing = None if case.laboratory else _framing(self._loads, case, given)
        self._composite_loads = () if case.laboratory else _composite_loads(self._loads, given)
        self._tributaries: dict[tuple[bool, float], tuple[Entry, Entry]] = {}
        self._keyed: dict[int, tuple[DeadLoad, ...]] = {}
        self._girders: dict[tuple[int, int], Girder] = {}

    @property
    def continuous(self) -> bool:
        return self.spans[0].continuous

    @property
    def lines(self) -> int:
        return len(self.framing.offsets) if self.framing else 1

    def girders(self) -> Iterator[Girder]:
        for span, line in product(range(len(self.spans)), range(self.lines)):
            yield self.girder(span + 1, line + 1)

    def girder(self, span: int, line: int) -> Girder:
        """Both count from 1."""
        if (span, line) not in self._girders:
            width, w_deck = self._tributary(self.spans[span - 1], line in (1, self.lines))
            dead_loads = (
                DeadLoad("girder", "g", "the girder", self._type.weight, "DC", "transfer"),
                DeadLoad("deck", "d", "the deck and haunch", w_deck, "DC", "noncomposite"),
                *self._later_loads(line),
            )
            self._girders[span, line] = Girder(
                self.spans[span - 1], line, self._type, width, self._deck_bars, dead_loads,
                self.given, self.framing,
            )  # fmt: skip
        return self._girders[span, line]

    @cached_property
    def locations(self) -> list[Location]:
        case = self.case
        return [
            locate(self.girder(layout.span_index(case, table.at) + 1, table.girder), table)
            for table in case.location
        ]

    def location(self, name: str) -> Location:
        return next(location for location in self.locations if location.name == name)

    def _later_loads(self, line: int) -> tuple[DeadLoad, ...]:
        """A failed key passes no weight. It is never taken to relieve a unit."""
        if not (self.framing and self.framing.failed_keys):
            return self._composite_loads
        units, given = self.framing.keyed_to(line), self.given.under("loads")
        count = len(units) if units[0] == 1 or units[-1] == self.lines else 0  # under a barrier
        if count not in self._keyed:
            sheet, (barriers, surface) = self._loads.under(f"keyed_{count}"), self._composite_loads
            sheet.section(
                f"Loads on {f'an edge group of {count}' if count else 'inner units'}, with keys failed"
            )
            over = failed_keys.surface(
                surface.weight, given["wearing_surface"], self.framing.spacing
            )
            surface = replace(surface, weight=sheet.add("w_DW", over))
            if count:
                own = [
                    given[key] if given.has(key) and given[f"{key}s"].magnitude else ABSENT
                    for key in ("barrier", "sidewalk")
                ]
                formula = failed_keys.barrier(barriers.weight, own[0], own[1], Number(count))
                barriers = replace(barriers, weight=sheet.add("w_DC2", formula))
            self._keyed[count] = barriers, surface
        return self._keyed[count]

    def _tributary(self, span: Span, exterior: bool) -> tuple[Entry, Entry]:
        """The deck's effective width and its weight. Spans share them unless one is very short."""
        short = self.framing and float(span.length) < 2 * float(self.framing.spacing)
        key = exterior, float(span.length) if short else 0.0
        if key not in self._tributaries:
            side = "exterior" if exterior else "interior"
            sheet = self._loads.under(f"{side}_{span.number}" if short else side)
            sheet.section(f"The deck on an {side} girder" if self.framing else "The deck")
            width, carried = self._widths(sheet, span, exterior)
            slab: tuple[Term, ...] = (ABSENT,) * 6
            if deck := self._type.deck:
                slab = (
                    self.given["deck.unit_weight"], carried, deck.thickness,
                    self.given["deck.sacrificial"], self._type.gross.top_width, deck.haunch,
                )  # fmt: skip
            formula = statics.deck_weight(*slab, self.given["loads.noncomposite"])  # type: ignore[call-arg]
            self._tributaries[key] = width, sheet.add("w_deck", formula)
        return self._tributaries[key]

    def _widths(self, sheet: Sheet, span: Span, exterior: bool) -> tuple[Entry, Entry]:
        """Of the deck that acts with the girder, and of the deck that it carries."""
        if not self.framing:
            return self.given["laboratory.deck_width"], self.given["laboratory.deck_width"]
        S, carried = self.framing.spacing, self.framing.spacing
        if exterior:
            overhang = self.given["bridge.overhang"]
            carried = sheet.add("b_carried", loads.tributary_width(S, overhang))
            width = sheet.add("b", loads.exterior_width(S, span.length, overhang))
        else:
            width = sheet.add("b", loads.interior_width(S, span.length))
        if self._type.deck and not holds(float(carried), "<=", float(width) + 0.5):
            words = (
                "The deck's width of {} is past the range of {}: an overhang of half a spacing, and a "
                "spacing of half the span. Only {} is taken to act with the girder."
            )
            sheet.warn(Text(words, carried, loads.EFFECTIVE_WIDTH.brief, width))
        if self._type.deck and float(self.framing.skew) > loads.GREATEST_SKEW_FOR_WIDTH:
            words = "bridge.skew is over 75°, past the range of {} for the deck's effective width."
            sheet.warn(Text(words, loads.EFFECTIVE_WIDTH.brief))
        return width, carried

    def view(self) -> BridgeView:
        assert self.framing is not None
        shape, deck = self._type.gross.shape, self._type.deck
        underside = shape.bounds[3] + (deck.haunch.magnitude if deck else 0)
        return BridgeView(
            tuple(layout.supports(self.case)),
            Region("girder", polygons.rings(shape)),
            self.framing.offsets,
            self.framing.deck_edges,
            (underside, self._type.depth.magnitude),
            self.framing.curbs,
            tuple((table.name, table.girder, float(table.at)) for table in self.case.location),
            self.framing.skew.magnitude,
        )


def _spans(case: Case, given: Inputs) -> list[Span]:
    lengths: tuple[Entry, ...] = given.geometry("bridge.spans")
    continuous = (
        len(lengths) > 1 and given.otherwise("bridge.continuity", layout.is_continuous(case)).value
    )
    whole, starts = Beam(case.bridge.spans), layout.supports(case)
    return [
        Span(index + 1, L, lengths[:index], whole, lengths)
        if continuous
        else Span(index + 1, L, lengths[:index], Beam([float(L)], starts[index]), (L,))
        for index, L in enumerate(lengths)
    ]


def _framing(sheet: Sheet, case: Case, inputs: Inputs) -> Framing:
    given, offsets = inputs.under("bridge"), layout.girder_offsets(case)
    given.geometry("girders", "spacing", "overhang", "roadway", "roadway_offset", "skew")
    roadway, edge = given["roadway"], offsets[-1] + case.bridge.overhang
    distribution = sheet.about(Topic.DISTRIBUTION)
    distribution.section("Lanes, and the type of section")
    return Framing(
        given["girders"],
        given["spacing"],
        roadway,
        distribution.add("lanes", loads.lanes_rule(float(roadway))(roadway)),
        given["skew"],
        tuple(offsets),
        layout.curbs(case),
        (-edge, edge),
        given["roadway_offset"],
        given.geometry("failed_keys"),
        given,
    )


def _composite_loads(sheet: Sheet, inputs: Inputs) -> tuple[DeadLoad, ...]:
    """What is placed after the deck has hardened. The girders share it equally."""
    given, girders = inputs.under("loads"), inputs["bridge.girders"]
    sidewalks = (given["sidewalks"], given["sidewalk"]) if given.has("sidewalk") else (ABSENT,) * 2
    barriers = loads.barrier_share(given["barriers"], given["barrier"], *sidewalks, girders)
    surface = loads.wearing_share(given["wearing_surface"], inputs["bridge.roadway"], girders)
    w_DC2, w_DW = sheet.add("w_DC2", barriers), sheet.add("w_DW", surface)
    return (
        DeadLoad("DC2", "DC2", "the barriers and sidewalks", w_DC2, "DC", "composite"),
        DeadLoad("DW", "DW", "the wearing surface", w_DW, "DW", "composite"),
    )
