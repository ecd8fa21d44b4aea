"""Each girder's tables, and the `[[girder_type]]` of those that differ from the usual one."""

from __future__ import annotations

from collections.abc import Sequence

from calc.case.pgsuper.bars import girder_bars, stirrups_table
from calc.case.pgsuper.concrete import girder_concrete
from calc.case.pgsuper.deck import haunch_table
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.strand_pattern import strands_of
from calc.case.pgsuper.strands import strands_table
from calc.case.pgsuper.writing import GirderKey, Table, shared

_MERGED = ("girder", "strands", "deck", "stirrups")  # the tables that a type changes key by key
# A type that gives the first key loses the usual girder's second, so it has to give that again.
_DROPPED = {"shape": "type", "outline": "type", "zones": "far_zones", "diameter": "area"}


def girder_tables(project: Project, plans: list[SpanPlan]) -> tuple[Table, list[Table]]:
    """The usual girder's `girder`, `strands` and `deck`, and the types."""
    tables: dict[GirderKey, Table] = {}
    for plan in plans:
        for girder, section in zip(plan.girders, plan.sections, strict=True):
            strands = strands_of(girder, section)
            tables[girder.key] = {
                "girder": _girder_table(project, plan, girder),
                "strands": strands_table(project, plan, girder, strands),
                "deck": haunch_table(project, plan, girder),
            }
    every = [*tables.values()]
    usual = _common(max(every, key=every.count), every)
    changes = [(key, change) for key, table in tables.items() if (change := _changes(table, usual))]
    types = shared(changes, [len(plan.girders) for plan in plans])
    return usual, [{"name": f"Type {number}", **table} for number, table in enumerate(types, 1)]


def _common(usual: Table, tables: Sequence[Table]) -> Table:
    """Without the keys that some girder lacks, since a type cannot take a key away."""
    return {
        key: _common(value, [table[key] for table in tables]) if key in _MERGED else value
        for key, value in usual.items()
        if key in ("shape", "outline") or all(key in table for table in tables)
    }


def _changes(table: Table, usual: Table) -> Table:
    changed = {key for key, value in table.items() if value != usual.get(key)}
    changed |= {_DROPPED.get(key, key) for key in changed}
    return {
        key: _changes(value, usual.get(key, {})) if key in _MERGED else value
        for key, value in table.items()
        if key in changed
    }


def _girder_table(project: Project, plan: SpanPlan, girder: ModelGirder) -> Table:
    units, section, concrete = project.units, plan.sections[girder.index], girder_concrete(girder)
    # Lightweight concrete's strength in shear follows its own weight; its steel is a line load.
    weight = concrete.plain_weight if concrete.is_lightweight else concrete.weight
    table = section.table(units) | concrete.table(project, weight, "c", "ci")
    shorter = min(end.end_distance for end in plan.ends)
    table["end_distance"] = units.size(shorter)
    table["bearing_length"] = units.size(min(_bearing_length(project, girder), 2 * shorter))
    dimensions = section.dimensions
    if dimensions.flag("EndBlockWidth") and dimensions.flag("EndBlockLength"):
        table["end_block"] = {
            "length": units.distance(dimensions.length("EndBlockLength")),
            "width": units.size(dimensions.length("EndBlockWidth")),
            "taper": units.distance(dimensions.length("EndBlockTransition")),
        }
    return table | girder_bars(project, plan, girder) | stirrups_table(project, plan, girder)


def _bearing_length(project: Project, girder: ModelGirder) -> float:
    lengths = [
        node.length(".")
        for node in project.bridge.all("BearingData2/Length")
        or [
            node
            for connection in project.connections(girder.span)
            for node in connection.all(".//BearingData2/Length") or connection.all("SupportWidth")
        ]
    ]
    if lengths and max(lengths) - min(lengths) > 0.1:
        project.note("Where the bearings of a span differ in length, all take the shortest.")
    return min(lengths, default=0)
