"""The strands and bars at a station, in groups that act alike."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from calc.bridge.materials import Metal
from calc.bridge.strands import StrandPosition, StrandSet, write_places
from calc.codes import arithmetic, prestress, sections
from calc.codes.lrfd import development
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Number, Sheet, Term, greatest
from calc.ledger.record import record
from calc.ledger.terms import Magnitude
from calc.mechanics import polygons
from calc.studies.section.station import GirderStation

_NO_BOND = 1e-6
_LEAST_BOND = Number(0.01, "in")


@record
class SteelGroup:
    """Steel at one height, with one history of stress."""

    kind: Literal["strand", "bar"]
    positions: tuple[StrandPosition, ...]
    y: Entry
    area: Entry  # of one
    metal: Metal
    bonded: Term  # its length of bond toward the girder's nearer end
    strands: StrandSet | None = None
    transferred: Term = ABSENT  # the share of its prestress, inside the transfer length only
    present: Magnitude = 1.0  # of many stations: 0 at those where it is debonded

    @property
    def debonded(self) -> bool:
        return bool(self.strands and self.strands.debonding)

    @property
    def name(self) -> str:
        """For ids: the first of its places."""
        return f"{self.kind}_{self.positions[0].place.row}_{self.positions[0].place.place}"

    @property
    def mark(self) -> str:
        """For subscripts."""
        return f"{'b' if self.kind == 'bar' else ''}{self.positions[0].place}"

    @cached_property
    def label(self) -> str:
        return label(self.kind, self.positions)

    @property
    def x(self) -> float:
        return round(sum(position.x for position in self.positions) / len(self.positions), 9) + 0.0


def label(noun: str, positions: Iterable[StrandPosition]) -> str:
    places = [position.place for position in positions]
    return f"{noun.capitalize()}{'s' if places[1:] else ''} {'; '.join(write_places(places))}"


@record
class Steel:
    groups: tuple[SteelGroup, ...]
    sleeved: tuple[StrandPosition, ...]  # debonded here, so no part of the section
    A_ps: Entry
    A_pe: Entry  # the area that is fully stressed, with a share of that still in transfer
    x_p: Term
    y_p: Entry

    @property
    def strands(self) -> list[SteelGroup]:
        return [group for group in self.groups if group.kind == "strand"]


def steel_at(sheet: Sheet, station: GirderStation) -> Steel:
    sheet.section("Strands at the section")
    x_e = sheet.add("x_e", prestress.nearer_bearing(station.x, station.girder.L))
    strands, sleeved = _strand_groups(sheet, station, x_e)
    groups = [*strands, *_bar_groups(sheet, station, x_e)]
    gross = polygons.moments(station.type.gross.shape)
    if gross.x or gross.Ixy or any(group.x for group in groups):
        # Prestress then bends the girder sideways, and each strand has a stress of its own.
        groups = [replace(group, positions=(at,)) for group in groups for at in group.positions]
    strands = [group for group in groups if group.kind == "strand"]
    return Steel(tuple(groups), sleeved, *_resultant(sheet, station, strands))


def _strand_groups(
    sheet: Sheet, station: GirderStation, x_e: Entry
) -> tuple[list[SteelGroup], tuple[StrandPosition, ...]]:
    pattern, strand, L = station.type.pattern, station.type.strand, station.girder.L
    heights: dict[int, Entry] = {}
    bonds: dict[int, tuple[Entry, Term]] = {}
    groups, sleeved = [], list[StrandPosition]()
    shortest = min(float(strands.sleeve) for strands in pattern.sets)
    for strands in pattern.sets:
        bonded = prestress.bonded_length.over(x_e, station.type.end_distance, strands.sleeve)
        present = 1.0 if float(strands.sleeve) == shortest else (bonded > _NO_BOND).astype(float)
        y, number = strands.height, strands.drape
        if number and number not in heights:
            formula = strands.draped_height(station.x, x_e, L)
            title = f"Height of drape {number}"
            heights[number] = sheet.add(f"y_drape_{number}", formula, f"y_h{number}", title)
        y, positions = heights.get(number, y), strands.positions
        if number and sheet.is_recorded:
            positions = tuple(replace(position, y=float(y)) for position in positions)
        if not np.any(present):
            sleeved += positions
            continue
        if strands.debonding not in bonds:
            bonds[strands.debonding] = _bond(sheet, station, x_e, strands)
        length, share = bonds[strands.debonding]
        groups.append(
            SteelGroup(
                "strand", positions, y, strands.area, strand.metal, length, strands, share, present
            )
        )
    if sleeved:
        sheet.note("{} debonded here, and left out.", f"{label('strand', sleeved)}:")
    return groups, tuple(sleeved)


def _bond(
    sheet: Sheet, station: GirderStation, x_e: Entry, strands: StrandSet
) -> tuple[Entry, Term]:
    """The bonded length, and the share of the prestress that it has transferred if that is not all."""
    l_t, number = station.type.strand.transfer_length, strands.debonding
    mark, whose = (number, f", debonded set {number}") if number else ("", "")
    formula = prestress.bonded_length(x_e, station.type.end_distance, strands.sleeve)
    if np.any(formula.magnitude < _LEAST_BOND.magnitude):
        formula = replace(formula, term=greatest(formula.term, _LEAST_BOND))
    length = sheet.add(f"l_bonded{mark}", formula, f"l_px{mark}", f"Bonded length{whose}")
    if np.all(length.magnitude >= l_t.magnitude):
        return length, ABSENT
    formula, title = (
        development.transferred(length, l_t),
        f"Share of the prestress transferred{whose}",
    )
    return length, sheet.add(f"transferred{mark}", formula, f"τ_{number}", title)


def _bar_groups(sheet: Sheet, station: GirderStation, x_e: Entry) -> list[SteelGroup]:
    if (bars := station.type.bars) is None:
        return []
    formula = arithmetic.sum_of(x_e, station.type.end_distance)
    embedded = sheet.add("l_bars", formula, "l_sx", "Embedded length of the bars")
    return [
        SteelGroup("bar", row.positions, row.height, area, bars.metal, embedded)
        for row, area in zip(station.type.pattern.bar_rows, bars.areas, strict=True)
    ]


def _resultant(
    sheet: Sheet, station: GirderStation, strands: list[SteelGroup]
) -> tuple[Entry, Entry, Term, Entry]:
    labels = (group.label for group in strands)
    table = sheet.certify("rows", "Bonded strands", GEOMETRY, labels, [station])
    counts = (len(group.positions) * group.present for group in strands)
    count = table.column("count", "N", "Strands", "", counts)
    y = table.column("y", "y", "Height", "in", (group.y for group in strands))
    A_1: Term = station.type.strand.area
    if station.type.strand.is_mixed:
        A_1 = table.column("A_1", "A_1", "Area of one", "in**2", (group.area for group in strands))
    A = table.derive("A", prestress.steel_area(count, A_1))
    A_ps = A_pe = table.result("A_ps", sections.area(A), "A_pb", "Area of bonded strand")
    if any(group.transferred is not ABSENT for group in strands):
        shares = (1 if group.transferred is ABSENT else group.transferred for group in strands)
        tau = table.column("tau", "τ", "Fraction transferred", "", shares)
        A = table.derive("A_e", prestress.stressed_area(tau, A))
        A_pe = table.result("A_pe", sections.area(A), "A_pe", "Area at the full prestress")
    y_p = table.result("y_p", sections.centroid(A, y, A_pe), "y_p", "Centroid of the prestress")
    x_p: Term = ABSENT
    if any(group.x for group in strands):
        x = table.column("x", "x", "Right of the web", "in", (group.x for group in strands))
        formula = sections.centroid(A, x, A_pe)
        x_p = table.result("x_p", formula, "x_p", "Centroid, right of the web")
    return A_ps, A_pe, x_p, y_p
