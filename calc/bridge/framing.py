"""The bridge's cross-section: its girders' places, its roadway and its edges."""

from __future__ import annotations

from dataclasses import field
from functools import cached_property

from calc.bridge.inputs import Inputs
from calc.case import Case
from calc.case.geometry import layout
from calc.codes import arithmetic
from calc.codes.lrfd import distribution, loads
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Sheet
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record


@record
class Framing:
    """In some spans, or at one end of them. Offsets are to the right of the girders' centroid."""

    count: Entry
    bays: tuple[Entry, ...]
    roadway: Entry
    lanes: Entry
    offsets: tuple[float, ...]
    curbs: tuple[float, float]
    deck_edges: tuple[float, float]
    roadway_offset: Entry  # from midway between the exterior girders
    failed_keys: tuple[Entry, ...]  # each by the unit on its left
    overhangs: tuple[Entry, ...] = field(metadata=CONTEXT)
    given: Inputs = field(metadata=CONTEXT)
    sheet: Sheet = field(metadata=CONTEXT)

    @cached_property
    def is_even(self) -> bool:
        return len({round(bay.magnitude, 6) for bay in self.bays}) == 1

    def beside(self, line: int) -> tuple[Entry, ...]:
        """The bays on a girder's left and right, or an exterior girder's one."""
        return self.bays[max(line - 2, 0) : line]

    def spacing(self, line: int) -> Entry:
        """For the formulas: the mean of the bays beside a girder."""
        bays = self.beside(line)
        if round(bays[0].magnitude, 6) == round(bays[-1].magnitude, 6):
            return bays[0]
        if found := self.sheet.found(f"S_{line}"):
            return found
        self.sheet.section(f"Spacing at girder {line}")
        return self.sheet.add(f"S_{line}", arithmetic.mean(*bays), "S", "Mean of the two bays")

    def half_width(self, sheet: Sheet) -> Entry:
        if self.is_even:
            return sheet.add("X_ext", distribution.exterior_offset(self.count, self.bays[0]))
        return sheet.add("X_half", distribution.half_width(*self.bays))

    def offset(self, sheet: Sheet, line: int, way: int) -> Entry:
        """Of one girder: to the right, or with `way` −1 to the left."""
        table = sheet.certify("place", "The girder's place", GEOMETRY, ["Girder"], [self], False)
        title = "From the centroid of the girders to this one"
        sheet.listing("", [X := table.unknown("X", "X", title, way * self.offsets[line - 1], "ft")])
        return X

    def offsets_squared(self, sheet: Sheet) -> Entry:
        if self.is_even:
            return sheet.add("x_squared", distribution.offsets_squared(self.count, self.bays[0]))
        labels = (f"Girder {line}" for line in range(1, len(self.offsets) + 1))
        table = sheet.certify("offsets", "The girders' offsets", GEOMETRY, labels, [self])
        X = table.column("X", "X", "Right of their centroid", "ft", self.offsets)
        return table.result("x_squared", distribution.sum_of_squares(X))

    def keyed_to(self, line: int) -> range:
        """The girders that act together with one."""
        keys = [round(key.magnitude) for key in self.failed_keys]
        first = max((key + 1 for key in keys if key < line), default=1)
        return range(
            first, min((key for key in keys if key >= line), default=len(self.offsets)) + 1
        )

    def is_beside_failed_key(self, line: int) -> bool:
        return any(round(key.magnitude) in (line - 1, line) for key in self.failed_keys)


def framing(sheet: Sheet, case: Case, inputs: Inputs) -> Framing:
    given, offsets = inputs.under("bridge"), layout.girder_offsets(case)
    given.geometry("girders", "spacing", "overhang", "roadway", "roadway_offset", "skew")
    roadway, centroid = given["roadway"], round(sum(offsets) / len(offsets), 9)
    (left, right), curbs = layout.deck_edges(case), layout.curbs(case)
    sheet.section("Lanes, and the type of section")
    return Framing(
        given["girders"],
        tuple(given.each("spacing", len(offsets) - 1)),
        roadway,
        sheet.add("lanes", loads.lanes_rule(float(roadway))(roadway)),
        tuple(offset - centroid for offset in offsets),
        (curbs[0] - centroid, curbs[1] - centroid),
        (left - centroid, right - centroid),
        given["roadway_offset"],
        given.geometry("failed_keys"),
        tuple(given.each("overhang", 2)),
        given,
        sheet,
    )
