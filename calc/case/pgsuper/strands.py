"""The table `[strands]` of one girder."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby, pairwise
from statistics import fmean
from typing import NamedTuple

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.outlines import centered
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.strand_pattern import Definition, ModelStrand, definition, harping_points
from calc.case.pgsuper.writing import Table, Units, one_or_each
from calc.catalog import steel

# A strand's material is a code with one bit for each of its properties.
_GRADES = {0x1: 250, 0x2: 270, 0x80000: 300}
_RELAXATIONS = {0x4: "low-relaxation", 0x8: "stress-relieved"}
_DIAMETERS = {
    1 << bit: size
    for bit, size in enumerate((0.25, 0.3125, 0.375, 0.4375, 0.5, 0.6, 0.7, 0.52, 0.62), 4)
}
_UNCOATED, _EPOXY = 0x10000, 0x60000
_AREA_OF_062 = 0.231  # ASTM A416
_APPROXIMATE_METHODS = (1, 4, 5, 7)
_DAY = 86_400


class _Material(NamedTuple):
    diameter: float
    area: float
    grade: int
    relaxation: str


def _material(prestress: Node, kind: str) -> _Material:
    key = prestress.whole(f"{kind}StrandMaterialKey", "StrandMaterialKey")
    if key & _EPOXY:
        raise Refusal("epoxy-coated strand cannot be imported.")
    for size, diameter in _DIAMETERS.items():
        for strength, grade in _GRADES.items():
            area = (
                _AREA_OF_062 if diameter == 0.62 else steel.strand_area(diameter, min(grade, 270))
            )
            if area and (relaxation := _RELAXATIONS.get((key & ~_UNCOATED) - size - strength)):
                return _Material(diameter, area, grade, relaxation)
    raise Refusal(f"the strand material with the code {key} is not one that girdercalc knows.")


def _size(units: Units, material: _Material) -> Table:
    # Inches name the size in either system, since 15.2 mm is itself a rounding of 0.6 in.
    table = {"diameter": f"{material.diameter:g} in"}
    if material.grade == 300 or material.diameter == 0.62:
        table["area"] = units.area(material.area)
    return table


def strands_table(
    project: Project, plan: SpanPlan, girder: ModelGirder, strands: list[ModelStrand]
) -> Table:
    units, prestress = project.units, girder.segment.child("PrestressData")
    permanent = [strand for strand in strands if strand.kind != "Temporary"]
    materials = {strand.kind: _material(prestress, strand.kind) for strand in permanent}
    main = materials[permanent[0].kind]
    if any(material[2:] != main[2:] for material in materials.values()):
        raise Refusal("straight and harped strands of different grades cannot be imported.")
    table = _size(units, main)
    if main.grade != 270:
        table["grade"] = f"{main.grade} ksi"
    if main.relaxation != "low-relaxation":
        table["relaxation"] = main.relaxation
    table["jacking"] = units.stress(_jacking(project, prestress, permanent, materials))
    table |= _losses(project)
    rows = _rows(project, permanent, materials)
    table["rows"] = [
        _row_table(units, row, rows[:number] + rows[number + 1 :], main, materials[row[0].kind])
        for number, row in enumerate(rows)
    ]
    table |= _drapes(project, plan, girder, rows) | _debonding(project, plan, rows)
    if heights := [strand.heights[1] for strand in strands if strand.kind == "Temporary"]:
        table["temporary"] = {"count": len(heights), "height": units.size(fmean(heights))}
        if _material(prestress, "Temporary") != main or prestress.whole(
            "TempStrandUsage", default=0
        ):
            project.note(
                "The temporary strands are taken as pretensioned, and like the permanent ones."
            )
    if prestress.find("ExtendedStrands//Strand"):
        project.note("Strands that extend past a girder's end are taken as ending there.")
    return table


def _jacking(
    project: Project, prestress: Node, strands: list[ModelStrand], materials: dict[str, _Material]
) -> float:
    areas = {
        kind: material.area * sum(strand.kind == kind for strand in strands)
        for kind, material in materials.items()
    }
    if definition(prestress) == Definition.TOTAL:
        areas = {"Permanent": sum(areas.values())}
    material, criteria = materials[strands[0].kind], project.criteria
    name, usual = (
        ("LowRelax", 0.75) if material.relaxation == "low-relaxation" else ("StressRel", 0.7)
    )
    stage = "AtJacking" if criteria.flag(".//CheckStrandStressAtJacking") else "BeforeTransfer"
    allowed = (
        min(criteria.number(f".//Coeff_{stage}_{name}", default=usual), usual) * material.grade
    )
    stresses = [
        allowed if prestress.flag(f"CalcPj{kind}") else prestress.force(f"Pj{kind}") / area
        for kind, area in areas.items()
    ]
    if max(stresses) - min(stresses) > 0.1:
        project.note(
            "Straight and harped strands that are jacked differently all take the lower stress."
        )
    return min(stresses)


def _losses(project: Project) -> Table:
    criteria = project.criteria
    method = criteria.whole(".//LossMethod", default=0)
    is_lump_sum = project.data.flag(".//UseLumpSumLosses") or method == 3
    is_refined = is_lump_sum or method not in _APPROXIMATE_METHODS
    project.note(
        f"Losses are by LRFD's {'refined' if is_refined else 'approximate'} estimate as girdercalc works "
        f"it, in place of the model's {'lump sums' if is_lump_sum else 'own method and elastic gains'}. "
        "The jacking stress is taken as the stress just before transfer."
    )
    if not is_refined:
        return {}
    tags = {"transfer": "XferTime", "deck": "CreepDuration2Max", "final": "TotalCreepDuration"}
    days = {key: criteria.number(f".//{tag}", default=0) / _DAY for key, tag in tags.items()}
    if not 0.25 <= days["transfer"] < 2 <= days["deck"] < days["final"]:
        return {"losses": "refined"}
    ages = {key: f"{age:g} {'day' if age == 1 else 'days'}" for key, age in days.items()}
    return {"losses": "refined", "ages": ages}


def _height(strand: ModelStrand) -> float:
    return round(max(strand.heights[1:3]), 4)


def _rows(
    project: Project, strands: list[ModelStrand], materials: dict[str, _Material]
) -> list[list[ModelStrand]]:
    """From the soffit up, and each from the left. A bundle of harped strands is a row of its own."""
    for strand in strands:
        if abs(strand.heights[1] - strand.heights[2]) > 0.01:
            if strand.kind == "Straight":
                raise Refusal("a straight strand that slopes along the girder cannot be imported.")
            project.note(
                "A strand with two heights at its harping points takes the higher at both."
            )
    spots = [(round(strand.x, 1), _height(strand)) for strand in strands]

    def row_of(strand: ModelStrand) -> tuple[float, bool, float]:
        in_bundle = spots.count((round(strand.x, 1), _height(strand))) > 1
        return _height(strand), in_bundle, materials[strand.kind].diameter

    ordered = sorted(strands, key=lambda strand: (row_of(strand), strand.x, strand.heights[0]))
    return [[*row] for _, row in groupby(ordered, row_of)]


def _row_table(
    units: Units,
    row: list[ModelStrand],
    others: list[list[ModelStrand]],
    main: _Material,
    material: _Material,
) -> Table:
    height, xs = _height(row[0]), [strand.x for strand in row]
    table: Table = {"height": units.size(height)}
    spacing = xs[1] - xs[0] if len(xs) > 1 else 2
    reach = max(material.diameter, main.diameter)
    touches = any(right - left < reach for left, right in pairwise(xs)) or any(
        abs(complex(strand.x - x, _height(strand) - height)) < reach
        for other in others
        for strand in other
        for x in xs
        if row[0].kind == "Harped" or strand.kind != "Harped"
    )
    evenly = zip(xs, centered(len(xs), spacing), strict=True)
    if not touches and all(abs(x - even) < 0.002 for x, even in evenly):
        table["count"] = len(xs)
        if abs(spacing - 2) > 1e-4:
            table["spacing"] = units.size(spacing)
    else:
        table["x"] = [*map(units.size, xs)]
    if touches:
        table["bundled"] = True
    return table if material == main else table | _size(units, material)


def _places(row: int, numbers: list[int]) -> str:
    runs = [[*run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    parts = (f"{run[0][1]}-{run[-1][1]}" if len(run) > 1 else f"{run[0][1]}" for run in runs)
    return f"{row}:{','.join(parts)}"


def _drapes(
    project: Project, plan: SpanPlan, girder: ModelGirder, rows: list[list[ModelStrand]]
) -> Table:
    draped: dict[tuple[int, float, float], list[int]] = defaultdict(list)
    for number, row in enumerate(rows, 1):
        for place, strand in enumerate(row, 1):
            if max(strand.heights) - min(strand.heights) > 0.01:
                draped[number, round(strand.heights[0], 4), round(strand.heights[3], 4)].append(
                    place
                )
    if not draped:
        return {}
    span, ends = plan.length_of(girder.index), [end.end_distance for end in plan.ends]
    points = harping_points(girder, span, ends)
    fractions = [(point - end) / span for point, end in zip(points, ends, strict=True)]
    if not 0.1 <= min(fractions) <= max(fractions) < 0.52:
        raise Refusal(
            "a harping point within a tenth of the span from its bearing, or past midspan, cannot be "
            "imported."
        )
    tables = []
    for (number, *tops), places in draped.items():
        low = _height(rows[number - 1][0])
        # PGSuper's heights are at the girder's ends, and a case's are over the bearings. They are
        # rounded so that girders of nearly one length share a type.
        heights = (
            project.units.size(round(top + (low - top) * end / point, 1))
            for top, end, point in zip(tops, ends, points, strict=True)
        )
        tables.append({"strands": [_places(number, places)], "end_height": one_or_each(heights)})
    hold_down = one_or_each(round(min(fraction, 0.5), 3) for fraction in fractions)
    return {"hold_down": hold_down, "draped": tables}


def _debonding(project: Project, plan: SpanPlan, rows: list[list[ModelStrand]]) -> Table:
    ends = [end.end_distance for end in plan.ends]
    debonded: dict[float, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for number, row in enumerate(rows, 1):
        for place, strand in enumerate(row, 1):
            # The case's girder has the shorter end distance at both ends.
            lengths = [
                sleeve - end + min(ends) for sleeve, end in zip(strand.sleeves, ends, strict=True)
            ]
            if max(lengths) > 1e-3:
                debonded[round(max(*lengths, 1.25), 3)][number].append(place)
                if abs(lengths[0] - lengths[1]) > 0.1:
                    project.note(
                        "A strand whose bond starts further from one bearing than from the other takes "
                        "the greater distance at both."
                    )
    tables = [
        {
            "strands": [_places(*row) for row in places.items()],
            "length": project.units.distance(length),
        }
        for length, places in sorted(debonded.items())
    ]
    return {"debonded": tables} if tables else {}
