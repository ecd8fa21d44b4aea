"""The whole bridge: its spans, its framing, its girders and the locations on them."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property

from calc.bridge.damage import Location, locate
from calc.bridge.framing import Framing, framing
from calc.bridge.girder import Girder
from calc.bridge.girder_type import GirderType, girder_type
from calc.bridge.inputs import Inputs
from calc.bridge.lines import GirderLines
from calc.bridge.loads import GirderLoads, GirderPlace
from calc.bridge.placed import PlacedLoad
from calc.bridge.reinforcement import deck_bars
from calc.bridge.span import Span
from calc.case import Case
from calc.case.geometry import layout
from calc.case.plans import Plans
from calc.case.values.unknown import Presumed
from calc.ledger import Ledger, Sheet, Text, Topic, listed


class Bridge:
    """Or a laboratory's beam: one girder, with no framing and no traffic. Spans and girders count from 1."""

    def __init__(self, ledger: Ledger, case: Case) -> None:
        self.ledger, self.case, self.plans = ledger, case, Plans(case)
        self.given = given = Inputs.recorded(ledger, case, assumed=case.project.assumed)
        self._types: dict[Hashable, GirderType] = {}
        self._framings: dict[tuple[int, bool], Framing] = {}
        self._places: dict[tuple[int, int], GirderPlace] = {}
        self._girders: dict[tuple[int, int], Girder] = {}
        self._spans: dict[tuple[int, ...], list[Span]] = {}
        # The girder as [girder] has it comes first, and its results have the plain ids.
        deck = self._type(
            *min(self.plans.girders(), key=lambda at: bool(self.plans.type_numbers(*at)))
        ).deck
        steel = Sheet.on(ledger, Topic.REINFORCEMENT, "deck.bars")
        self._deck_bars = deck_bars(steel, case, given, deck.concrete if deck else None)
        sheet = Sheet.on(ledger, Topic.DEAD_LOADS, "loads")
        self._lines = GirderLines(sheet.under("lengths"), self.plans, given)
        self._loads = GirderLoads(sheet, case, given)
        self.lengths = self._lines.nominal  # of the spans, along the bridge's centerline
        if not case.laboratory:
            self._loads.superimposed(self._place(1, 1))
        self._warn_of_presumptions()

    @property
    def continuous(self) -> bool:
        """At any pier."""
        return any(self._lines.continuous)

    @cached_property
    def types(self) -> list[GirderType]:
        return [*dict.fromkeys(girder.type for girder in self.girders())]

    def girders(self) -> Iterator[Girder]:
        return (self.girder(span, line) for span, line in self.plans.girders())

    def in_span(self, span: int) -> list[Girder]:
        return [self.girder(span, line) for line in self.plans.lines(span)]

    def girder(self, span: int, line: int) -> Girder:
        if (span, line) not in self._girders:
            place, lines = self._place(span, line), self.plans.line_through(span, line)
            spans = self._line(tuple(lines))
            self._girders[span, line] = Girder(
                spans[span - 1],
                line,
                place.type,
                self._loads.deck(place).width,
                self._deck_bars if spans[span - 1].continuous else None,
                self._loads.of(place, spans, lines),
                self._loads.pedestrians(place),
                place.type.inputs,
                place.framings,
                max(self.plans.joints(span, line), default=0.0)
                if place.type.section_type.adjacent
                else 0.0,
            )
        return self._girders[span, line]

    @cached_property
    def locations(self) -> list[Location]:
        return [
            locate(self.girder(self.plans.span_of(table), table.girder), table)
            for table in self.case.location
        ]

    def location(self, name: str) -> Location:
        return next(location for location in self.locations if location.name == name)

    def carry(self, girder: Girder, load: PlacedLoad) -> None:
        """Adds to a girder's composite DC. Whoever holds that girder, or a location on it, must ask again."""
        dead = tuple(
            replace(own, placed=(*own.placed, load)) if own.key == "DC2" else own
            for own in girder.dead_loads
        )
        self._girders[girder.span.number, girder.line] = loaded = replace(girder, dead_loads=dead)
        self.locations[:] = [
            replace(at, girder=loaded) if at.girder is girder else at for at in self.locations
        ]

    def _line(self, lines: tuple[int, ...]) -> list[Span]:
        """`lines` has the girder's number in each span."""
        if lines not in self._spans:
            lengths = [self._lines.length(*at) for at in enumerate(lines, 1)]
            stiffness = []
            if self.continuous and (self.case.girder_type or self.case.framing):
                places = [self._place(*at) for at in enumerate(lines, 1)]
                widths = [self._loads.deck(place).width for place in places]
                if (
                    len({(place.type, width) for place, width in zip(places, widths, strict=True)})
                    > 1
                ):
                    stiffness = [*map(self._lines.stiffness, places, widths)]
            self._spans[lines] = self._lines.spans(lengths, stiffness)
        return self._spans[lines]

    def _place(self, span: int, line: int) -> GirderPlace:
        if (span, line) not in self._places:
            ends = () if self.case.laboratory else (False, True)[: 1 + self.plans.is_splayed(span)]
            framings = tuple(self._framing(span, far) for far in ends)
            length = self._lines.length(span, line)
            self._places[span, line] = GirderPlace(
                span, line, length, self._type(span, line), framings
            )
        return self._places[span, line]

    def _framing(self, span: int, far: bool) -> Framing:
        if (key := (number := self.plans.framing_number(span), far)) not in self._framings:
            framed, prefix, scope = self.plans.framed(span, far), "loads", ""
            if number:
                spans = [*map(str, self.case.framing[number - 1].spans)]
                prefix = f"loads.framing_{number}{'_far' if far else ''}"
                scope = f"Span{'s' if spans[1:] else ''} {listed(spans)}{', at the far end' if far else ''}"
            sheet = Sheet.on(self.ledger, Topic.DISTRIBUTION, prefix, scope)
            given = self.given.as_changed(framed, ["bridge"]) if number else self.given
            self._framings[key] = framing(sheet, framed.case, given)
        return self._framings[key]

    def _type(self, span: int, line: int) -> GirderType:
        if self._types and not (self.case.girder_type or self.case.framing):
            return next(iter(self._types.values()))
        changed, numbers = self.plans.girder(span, line), self.plans.type_numbers(span, line)
        if (key := (numbers, layout.section_type(changed.case))) not in self._types:
            home, given = (
                f"girder_type.{'_'.join(map(str, numbers))}" if numbers else "",
                self.given,
            )
            if numbers or changed.case.strands is not self.case.strands:
                given = given.as_changed(changed, ("girder", "strands", "deck"), home)
            names = [self.case.girder_type[number - 1].name for number in numbers]
            title, prefix, deck = f"Type “{' and '.join(names)}”" if names else "", "", None
            if first := next(iter(self._types.values()), None):
                prefix, deck = f"girder_type.kind_{len(self._types) + 1}", first.deck
                title = title or key[1].name.capitalize()
            sheet = Sheet.on(self.ledger, Topic.MATERIALS, prefix, title)
            self._types[key] = girder_type(sheet, changed.case, given, deck)
        return self._types[key]

    def _warn_of_presumptions(self) -> None:
        sheet = Sheet.on(self.ledger, Topic.MATERIALS)
        for setting in self.given.settings.values():
            if isinstance(setting.value, Presumed):
                words = "{} is unknown. It is ASSUMED to be {}: {}."
                sheet.warn(
                    Text(words, setting.name, self.given[setting.name], setting.value.source)
                )
