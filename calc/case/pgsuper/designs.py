"""Girders that the engineer never designed, which in PGSuper have no strands."""

from __future__ import annotations

from calc.case.pgsuper.document import Refusal
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.strand_pattern import has_strands

_DESIGN = ("PrestressData", "Concrete", "ShearData", "LongitudinalRebar")


def complete_designs(project: Project, may_copy: bool) -> None:
    """Gives each such girder the design of the nearest one of its shape, or refuses the model."""
    girders = [girder for span in project.girders for girder in span]
    designed = [girder for girder in girders if has_strands(girder)]
    if not (empty := [girder for girder in girders if not has_strands(girder)]):
        return
    shapes = {girder.entry for girder in designed}
    advice = "In PGSuper, design every girder or copy a design to it, and save the project."
    if alone := [girder for girder in empty if girder.entry not in shapes]:
        where = (
            f"{_listed(alone)}, nor in any girder of the same shape" if designed else "any girder"
        )
        raise Refusal(f"there are no strands in {where}. {advice}")
    if not may_copy:
        raise Refusal(
            f"there are no strands in {_listed(empty)}. {advice} Or add --copy-designs, to give each "
            "the design of the nearest girder of its shape."
        )
    for girder in empty:
        alike = [other for other in designed if other.entry == girder.entry]
        _copy_design(_nearest(girder, alike), girder)
    project.note(
        f"The model has no strands in {_listed(empty)}. Each is ASSUMED to have the strands, concrete, "
        "stirrups and bars of the nearest designed girder of its shape. Check them against the plans.",
        urgent=True,
    )


def _nearest(girder: ModelGirder, others: list[ModelGirder]) -> ModelGirder:
    return min(
        others, key=lambda other: (abs(other.span - girder.span), abs(other.index - girder.index))
    )


def _copy_design(source: ModelGirder, target: ModelGirder) -> None:
    segment = target.segment.element
    segment[:] = [
        *(part for part in segment if part.tag not in _DESIGN),
        *(part for part in source.segment.element if part.tag in _DESIGN),
    ]


def _listed(girders: list[ModelGirder]) -> str:
    more = f" and {len(girders) - 6} more" if len(girders) > 6 else ""
    return ", ".join(map(str, girders[:6])) + more
