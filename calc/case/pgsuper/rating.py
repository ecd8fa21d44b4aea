"""The tables `[rating]` and `[[distribution]]`, and the model's criteria that a case does not take."""

from __future__ import annotations

from collections.abc import Iterator

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.writing import GirderKey, Table, shared
from calc.case.problems import quoted

_ROOT_KSI = 2625.8  # the square root of the pascals in a ksi
_MODERATE, _SEVERE = 0.19, 0.0948  # LRFD's limits on tension, over the root of f'c in ksi
_MODIFIERS = ("Ductility", "Importance", "Redundancy")
_STATED, _LEVER_RULE = 1, 2


def rating_table(project: Project) -> Table:
    project.note(
        "Load factors, dynamic allowance, resistance factors, stress limits, section properties and the "
        "method for shear are girdercalc's, and not those of the model's criteria. Lifting, hauling and "
        "the substructure are not imported."
    )
    _note_vehicles(project)
    modifiers = [
        project.data.number(f"LoadModifiers/{name}Factor", default=1) for name in _MODIFIERS
    ]
    if any(modifier != 1 for modifier in modifiers):
        project.note(
            "The model's load modifiers for ductility, importance and redundancy are left out. A rating "
            "takes rating.condition_factor and rating.system_factor in their place."
        )
    table: Table = {}
    owners = project.bridge.all(".//*[ConditionFactorType]")
    factors = {_condition_factor(owner) for owner in owners} or {1}
    if len(factors) > 1:
        project.note("Every girder takes the lowest condition factor of any girder or of the deck.")
    if min(factors) < 1:
        table["condition_factor"] = min(factors)
    if not (rating := project.data.find("RatingSpecification")):
        return table
    if (system := rating.number("SystemFactorFlexure", default=1)) < 1:
        table["system_factor"] = system
    if system > 1:
        project.note("A system factor above 1 is taken as 1.")
    if rating.number("SystemFactorShear", default=1) < 1:
        raise Refusal("a system factor for shear below 1 cannot be imported. The MBE has none.")
    if (trucks := rating.whole("ADTT", default=-1)) > 0:
        table["adtt"] = trucks
    if rating.flag("LegalRoutineRating/RateForStress"):
        table["legal_service3"] = True
    return table


def _condition_factor(owner: Node) -> float:
    factors = {0: 1, 1: 0.95, 2: 0.85, 3: owner.number("ConditionFactor")}
    return owner.choice("ConditionFactorType", factors)


def exposure(project: Project) -> Table:
    path = "RatingSpecification/DesignInventoryRating/AllowableTensionCoefficient"
    limit = project.data.number(path, default=_MODERATE * _ROOT_KSI) / _ROOT_KSI
    is_severe = project.data.child("Environment").code("ExpCond", 2) or limit < 0.99 * _MODERATE
    if limit < 0.99 * _SEVERE:
        project.note(
            f"The model rates Service III for a tension of {limit:.3g}√f'c ksi. This case allows "
            f"{_SEVERE}√f'c ksi, so its Service III ratings are higher than the model's."
        )
    elif is_severe:
        project.note(
            f"The exposure is severe, which limits tension at Service III to {_SEVERE}√f'c ksi."
        )
    return {"exposure": "severe"} if is_severe else {}


def _note_vehicles(project: Project) -> None:
    own = {entry.text("Name") for entry in project.root.all(".//LiveLoadLibraryEntry")}
    used = dict.fromkeys(node.text(".") for node in project.data.all("LiveLoads//VehicleName"))
    if names := [quoted(name) for name in used if name in own]:
        listed = ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
        project.note(
            f"The model's own vehicles are left out: {listed}. Add a [[vehicle]] to rate one."
        )
    if "HL-93" not in used:
        project.note("The model is not designed for HL-93, but the case is rated for it.")


def distribution_tables(project: Project) -> list[Table]:
    method = project.bridge.code("LLDFMethod", 3)
    if method == _STATED:
        project.note(
            "The distribution factors are those that the model states for strength, with the greatest "
            "negative-moment factor of a span and its piers. Its factors for fatigue are left out."
        )
        return shared(_stated_factors(project), [*map(len, project.girders)])
    if method == _LEVER_RULE:
        project.note(
            "The model takes every distribution factor by the lever rule. This case uses LRFD's formulas, "
            "which may give less. To keep the model's factors, state them in [[distribution]].",
            urgent=True,
        )
    elif project.criteria.flag(".//BsLldfMethod", ".//LldfMethod"):
        project.note(
            "Distribution factors are by LRFD, without the owner's changes that the model uses."
        )
    return []


def _stated_factors(project: Project) -> Iterator[tuple[GirderKey, Table]]:
    for girders in project.girders:
        for girder in girders:
            factors = _factors_of(project.spans[girder.span].child("LLDF"), girder)
            piers = [pier.find("LLDF") for pier in project.piers[girder.span : girder.span + 2]]
            over_piers = [_factors_of(pier, girder).number("gM_Strength") for pier in piers if pier]
            negative = max([factors.number("gNM_Strength"), *over_piers])
            table: Table = {"moment": round(factors.number("gPM_Strength"), 4)}
            if len(project.spans) > 1:
                table["negative"] = round(negative, 4)
            table["shear"] = round(factors.number("gV_Strength"), 4)
            yield girder.key, table | {"reason": "Stated in the PGSuper model"}


def _factors_of(owner: Node, girder: ModelGirder) -> Node:
    each = owner.all("LLDF_Girder") or [owner.child("LLDF_Girder")]
    return each[min(girder.index, len(each) - 1)]
