"""A line of girders from one abutment to the other: its spans, and the beams that they form."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import accumulate, pairwise

from calc.bridge.inputs import Inputs
from calc.bridge.loads import GirderPlace
from calc.bridge.span import Span
from calc.case.geometry import layout
from calc.case.plans import Plans
from calc.codes import arithmetic, statics
from calc.codes.lrfd import distribution
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.mechanics.beams import Beam


class GirderLines:
    """Lines that are alike share their spans."""

    def __init__(self, sheet: Sheet, plans: Plans, inputs: Inputs) -> None:
        case, given = plans.case, inputs.under("bridge")
        self.sheet, self.plans, self.inputs = sheet, plans, inputs
        self.nominal: tuple[Entry, ...] = given.geometry("spans")
        piers = len(self.nominal) - 1
        self.continuous = layout.continuous_piers(case)
        if piers and not given.geometry("continuity"):
            given.otherwise("continuity", layout.is_continuous(case))
        self.offsets: list[Term] = [ABSENT] * piers
        if given.geometry("bearing_offset"):
            self.offsets = [
                own if own.magnitude else ABSENT for own in given.each("bearing_offset", piers)
            ]
        self.skews = [] if case.laboratory else given.each("skew", piers + 2)
        self._lengths: dict[tuple[int, float], Entry] = {}
        self._inertias: dict[Hashable, Entry] = {}
        self._spans: dict[Hashable, list[Span]] = {}

    def length(self, span: int, line: int) -> Entry:
        nominal, plans = self.nominal[span - 1], self.plans
        if (
            not plans.lengths_differ
            or abs((own := plans.length(span, line)) - float(nominal)) < 1e-6
        ):
            return nominal
        if (key := (span, round(own, 6))) not in self._lengths:
            sheet = Sheet.on(
                self.sheet.ledger,
                self.sheet.subject.topic,
                self.sheet.id(f"span_{span}.girder_{line}"),
                f"Span {span}, girder {line}",
            )
            sheet.section("Length of a girder between supports that are not parallel")
            sizes = self.inputs.geometry("bridge.girders", "bridge.spacing", "framing")
            table = sheet.certify("place", "The girder's place", GEOMETRY, ["Girder"], sizes, False)
            first, second = (
                table.unknown(
                    f"e_{n}",
                    f"e_{n}",
                    f"Right of the bridge's centerline, at its {end} bearing",
                    plans.offsets(span, n > 1)[line - 1],
                    "ft",
                )
                for n, end in enumerate(("first", "second"), 1)
            )
            sheet.listing("", [first, second])
            formula = statics.girder_length(
                nominal, second, self.skews[span], first, self.skews[span - 1]
            )
            self._lengths[key] = sheet.add("L", formula, f"L_g{span}")
        return self._lengths[key]

    def stiffness(self, place: GirderPlace, width: Entry) -> tuple[Entry, Entry]:
        """E and I of the gross composite girder."""
        kind, gross = place.type, place.type.gross
        if kind.deck and (kind, width) not in self._inertias:
            sheet = place.sheet(self.sheet).under(f"stiffness_{place.span}_{place.line}")
            sheet.section("Stiffness in the continuous beam")
            levels = gross.depth, gross.y_b, kind.deck.haunch, kind.deck.thickness
            e_g = sheet.add("e_g", distribution.deck_eccentricity(*levels))
            formula = statics.composite_inertia(
                gross.I_x, gross.A, kind.deck.concrete.n, width, kind.deck.thickness, e_g
            )
            self._inertias[kind, width] = sheet.add("I_c", formula)
        return kind.concrete.E_c, self._inertias.get((kind, width), gross.I_x)

    def spans(
        self, lengths: Sequence[Entry], stiffness: Sequence[tuple[Entry, Entry]] = ()
    ) -> list[Span]:
        """With no `stiffness`, the spans are equally stiff."""
        if (key := (*lengths, *stiffness)) not in self._spans:
            starts = [
                0,
                *(pier for pier, joined in enumerate(self.continuous, 1) if not joined),
                len(lengths),
            ]
            sheet = self.sheet.under(f"line_{len(self._spans) + 1}")
            self._spans[key] = [
                span
                for ends in pairwise(starts)
                for span in self._unit(sheet, range(*ends), lengths, stiffness)
            ]
        return self._spans[key]

    def _unit(
        self,
        sheet: Sheet,
        unit: range,
        lengths: Sequence[Entry],
        stiffness: Sequence[tuple[Entry, Entry]],
    ) -> list[Span]:
        """Spans that are continuous with each other."""
        at_piers = [ABSENT, *self.offsets[unit[0] : unit[-1]], ABSENT]
        insets, between = [*pairwise(at_piers)], [lengths[n] for n in unit]
        if any(offset is not ABSENT for offset in at_piers):
            sheet.section("Spans of the continuous beam, between the piers' centerlines")
            between = [
                sheet.add(
                    f"L_{n + 1}",
                    arithmetic.sum_of(lengths[n], *ends),
                    f"L_c{n + 1}",
                    f"Span {n + 1}",
                )
                for n, ends in zip(unit, insets, strict=True)
            ]
        steps = (
            (length, offset, offset) for length, offset in zip(lengths, self.offsets, strict=False)
        )
        real = (tuple(part for part in step if isinstance(part, Entry)) for step in steps)
        before = [*accumulate(real, initial=tuple[Entry, ...]())]
        start, own = sum(map(float, before[unit[0]])), stiffness[unit[0] : unit[-1] + 1]
        EI = [float(E) * float(inertia) for E, inertia in own] if len(set(own)) > 1 else []
        beams = {
            k: Beam([*map(float, between)], start, [other / k for other in EI]) for k in EI or [1.0]
        }
        sources = tuple(entry for pair in own for entry in pair) if EI else ()
        return [
            Span(
                n + 1, lengths[n], before[n], beams[EI[index] if EI else 1.0], tuple(between), index,
                insets[index], sources, tuple(self.skews[n : n + 2]),
            )
            for index, n in enumerate(unit)
        ]  # fmt: skip
