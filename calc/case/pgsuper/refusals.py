"""What a project can hold that no case can stand for."""

from __future__ import annotations

from collections.abc import Iterator

from calc.case.pgsuper.document import Node
from calc.case.pgsuper.project import Project

# The newest version of each element whose meaning is known.
_NEWEST = {"PrestressData": 17, "ShearData": 9, "StrandRow": 4}
_LIVE_LOAD = 2


def refusals(project: Project) -> Iterator[str]:
    bridge, data = project.bridge, project.data
    for tag, newest in _NEWEST.items():
        if (version := max((node.version for node in data.all(f".//{tag}")), default=0)) > newest:
            yield f"{tag} has version {version:g}, and girdercalc reads up to version {newest}."
    if not 1 <= len(project.spans) == len(project.piers) - 1 <= 200:
        yield f"the model has {len(project.piers)} supports and {len(project.spans)} spans."
    if (
        any(girder.whole("SegmentCount") > 1 for girder in bridge.all(".//Girder[SegmentCount]"))
        or 0 < len(project.groups) < len(project.spans)
        or _any(bridge, ".//TemporarySupportCount")
    ):
        yield "a spliced girder cannot be imported."
    if _any(bridge, ".//DuctCount"):
        yield "a post-tensioned girder cannot be imported."
    if any(node.text(".") != "None" for node in bridge.all(".//SegmentVariation")):
        yield "a girder of varying depth cannot be imported."
    if _any(bridge, ".//Precamber"):
        yield "a precambered girder cannot be imported."
    if any(
        node.flag("Type") and node.flag("Value") for node in bridge.all(".//TopFlangeThickening")
    ):
        yield "a top flange that thickens along the girder cannot be imported."
    if _any(bridge, ".//LeftEndBlockLength") or _any(bridge, ".//RightEndBlockLength"):
        yield "the end block of a spliced girder's segment cannot be imported."
    if data.find(".//UserDefinedMomentLoads/MomentLoad"):
        yield "a user-defined moment load cannot be imported."
    if any(node.whole(".") == _LIVE_LOAD for node in data.all("UserDefinedLoads//LoadCase")):
        yield "a user-defined live load (LL+IM) cannot be imported."


def _any(parent: Node, path: str) -> bool:
    return any(node.flag(".") for node in parent.all(path))
