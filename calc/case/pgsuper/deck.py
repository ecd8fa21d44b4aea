"""The table `[deck]`, and each girder's haunch."""

from __future__ import annotations

from statistics import fmean

from calc.case.pgsuper.bars import deck_bars
from calc.case.pgsuper.concrete import deck_concrete
from calc.case.pgsuper.framing import SpanPlan
from calc.case.pgsuper.project import DeckType, ModelGirder, Project
from calc.case.pgsuper.sections import sacrificial_depth
from calc.case.pgsuper.writing import Table

_NO_HAUNCH, _FILLET, _WHOLE_HAUNCH = range(3)  # what PGSuper counts in the composite section


def gross_depth(project: Project) -> float:
    panel = project.deck.length("PanelDepth") if project.deck_type == DeckType.PANELS else 0
    return project.deck.length("GrossDepth") + panel


def deck_table(project: Project, continuous: list[bool]) -> Table:
    if not project.deck_type.is_composite:
        return {}
    units, concrete, worn = project.units, deck_concrete(project), sacrificial_depth(project)
    table: Table = {"thickness": units.size(gross_depth(project) - worn)}
    if worn:
        table["sacrificial"] = units.size(worn)
    if project.deck_type == DeckType.PANELS:
        panel, bearing = map(project.deck.length, ("PanelDepth", "PanelSupport"))
        table["panels"] = {"thickness": units.size(panel), "bearing": units.size(bearing)}
    if concrete.is_lightweight:
        project.note("The lightweight deck's unit weight includes its reinforcement.")
    table |= concrete.table(project, concrete.weight, "c")
    if any(continuous):
        table |= deck_bars(project, continuous, gross_depth(project), worn)
    return table


def haunch_table(project: Project, plan: SpanPlan, girder: ModelGirder) -> Table:
    if not project.deck_type.is_composite:
        return {}
    middle, ends = map(project.units.size, haunch(project, plan, girder))
    table: Table = (
        {"haunch": middle} if middle == ends else {"haunch": middle, "haunch_at_bearings": ends}
    )
    tags = (".//HaunchAnalysisComputationType", ".//HaunchAnalysisSectionPropertiesType")
    counted = project.criteria.whole(*tags, default=_NO_HAUNCH)
    if counted == _FILLET:
        project.note(
            "The haunch only weighs. PGSuper counts the depth of its fillet in the section."
        )
    elif counted == _WHOLE_HAUNCH and project.bridge.flag("HaunchInputDepthType"):
        project.note("The haunch only weighs. PGSuper counts its depth in the section.")
    elif counted == _WHOLE_HAUNCH:
        project.note("The section takes the lesser of the haunches at midspan and at the bearings.")
        # Without an assumed camber, the depth at midspan is only an upper bound.
        if _assumed_camber(project, girder) or middle == project.units.size(0):
            return table
        project.note(
            "A haunch with no assumed camber only weighs, because its true depth is unknown."
        )
    return table | {"haunch_carries": False}


def haunch(project: Project, plan: SpanPlan, girder: ModelGirder) -> tuple[float, float]:
    """At midspan, and at the bearings."""
    if project.bridge.code("HaunchInputDepthType", 3, default=0):
        owners = project.bridge.find("HaunchDepths"), project.spans[girder.span], girder.segment
        depths = [
            node.length(".") for owner in owners if owner for node in owner.all(".//HaunchVal")
        ]
        depths = depths or [project.bridge.length("HaunchDepths/HaunchVal")]
        if max(depths) - min(depths) > 0.01:
            project.note("A haunch that is given point by point is taken at its greatest depth.")
        return max(depths), max(depths)
    ends = [max(offset - gross_depth(project), 0) for offset in _slab_offsets(project, girder)]
    if max(ends) - min(ends) > 0.01:
        project.note(
            "Where the slab offset differs between a girder's ends, both take the greater."
        )
    camber = _assumed_camber(project, girder)
    project.note(
        "The haunch is the slab offset less the deck's depth. At midspan it gains the rise of any crest "
        "curve, and loses any camber that the model assumes for its weight. Cross slope is left out."
    )
    return max(fmean(ends) + max(plan.crest, 0) - camber, 0), max(ends)


def _assumed_camber(project: Project, girder: ModelGirder) -> float:
    criteria, bridge = project.criteria, project.bridge
    if not criteria.code(".//HaunchLoadComputationType", 2, default=0):
        return 0
    kind = bridge.code("AssExcessCamberType", 3, default=0)
    if kind == 0:
        camber = bridge.length("AssExcessCamber", default=0)
    else:
        cambers = project.spans[girder.span].all(".//AssExcessCamber")
        camber = cambers[girder.index if kind == 2 else 0].length(".")
    return camber * criteria.number(".//HaunchLoadCamberFactor", default=1)


def _slab_offsets(project: Project, girder: ModelGirder) -> list[float]:
    """From the top of the deck to the top of the girder, over each bearing."""
    kind = project.bridge.code("SlabOffsetType", 3, default=0)
    span, (first, second) = project.spans[girder.span], project.piers[girder.span : girder.span + 2]
    if kind == 0:
        return [project.bridge.length("SlabOffset", "Deck/SlabOffset")]
    if kind == 1 and first.find("AheadSlabOffset"):
        return [first.length("AheadSlabOffset"), second.length("BackSlabOffset")]
    if girder.segment.find("StartSlabOffset"):
        return [*map(girder.segment.length, ("StartSlabOffset", "EndSlabOffset"))]
    if project.groups:
        project.note("Each girder takes the greatest slab offset in its span.")
        values = project.groups[girder.span].child("SlabOffset").all(".//*")
        return [
            max(node.length(".") for node in values if not node.find("*") and node.number(".") < 1)
        ]
    if kind == 1:
        return [*map(span.length, ("SlabOffsetAtStart", "SlabOffsetAtEnd"))]
    return [*map(span.all(".//SlabOffset/Girder")[girder.index].length, ("Start", "End"))]
