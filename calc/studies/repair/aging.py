"""Stage 10: the patch shrinks and creeps, and the girder holds it back."""

from __future__ import annotations

from dataclasses import replace

from calc.bridge.damage import Location
from calc.bridge.inputs import Inputs
from calc.bridge.materials import Concrete
from calc.codes import patch, sections
from calc.codes.lrfd import creep
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Number, Sheet, Topic
from calc.studies.section import planes
from calc.studies.section.damage import concrete_parts, released
from calc.studies.section.planes import Action, Stage
from calc.studies.section.properties import transformed
from calc.studies.section.staging import Aged, Aging, StagedSection


def aging_of(sheet: Sheet, location: Location, concrete: Concrete) -> Aging:
    given = location.given.under("repair.patch")
    sheet = sheet.about(Topic.PATCH_LIFE)
    sheet.section("Creep of the patch")
    psi = (
        given["creep"] if given.has("creep") else _estimated_creep(sheet, location, given, concrete)
    )
    E_a = sheet.add(
        "E_a", patch.adjusted_modulus(concrete.E_c, sheet.standard("chi", patch.AGING), psi)
    )
    n_a = sheet.add("n_a", sections.modular_ratio(E_a, location.girder.type.concrete.E_c), "n_a")
    if given.has("shrinkage"):
        return Aging(given["shrinkage"], psi, E_a, n_a, is_given=True)
    given.left_to("shrinkage", "none; the package gives a limit for it")
    return Aging(ABSENT, psi, E_a, n_a, given.has("creep"))


def _estimated_creep(sheet: Sheet, location: Location, given: Inputs, concrete: Concrete) -> Entry:
    given.left_to("creep", "LRFD's estimate for concrete")
    sheet.note("LRFD's estimate is for concrete. A repair mortar may creep more: ask its maker.")
    spall, outline = location.damage.spall, location.girder.type.gross.shape.boundary
    exposed = max(outline.intersection(spall.buffer(1e-4)).length, 1.0)
    table = sheet.certify(
        "size", "Size of the patch", GEOMETRY, ["Patch"], [location.damage], False
    )
    A = table.unknown("A", "A_pa", "Area of the patch", spall.area, "in**2")
    p = table.unknown("perimeter", "p_pa", "Exposed perimeter of the patch", exposed, "in")
    sheet.listing("", [A, p])
    V_S = sheet.add("V_S", patch.volume_to_surface(A, p))
    f_ci = sheet.add("f_ci", patch.early_strength(concrete.f_c))
    factors = (
        sheet.add("k_s", creep.size_factor(V_S), "k_s,p"),
        sheet.add("k_hc", creep.creep_humidity(location.girder.inputs["bridge.humidity"])),
        sheet.add("k_f", creep.strength_factor(f_ci), "k_f,p"),
    )
    formula = creep.creep(*factors, Number(1), given["age"])
    return sheet.add("psi", formula, "ψ_p", "Final creep coefficient of the patch")


def aged(sheet: Sheet, staged: StagedSection) -> Aged:
    """The girder is old, so its own creep is left out. That holds the patch the more firmly."""
    section, at_first = staged.cross_section, staged.concretes[1]
    assert staged.patch is not None
    assert staged.patch.aging is not None
    aging, body, sheet = staged.patch.aging, at_first.body, sheet.under("stage_10")
    softer = replace(body, concrete=replace(body.concrete, n=aging.n))
    properties = transformed(sheet.under("section"), "a", replace(section, patch=softer))

    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stage 10: the patch shrinks and creeps", supporting=not aging.is_given)
    sheet.note(
        "Held fast, the patch would lose the plane of stress `q`. The force that would hold it acts on "
        "the section instead, in which the patch has its age-adjusted modulus."
    )
    strains = aging.shrinkage, ABSENT, ABSENT
    lost = [
        patch.relaxation(aging.modulus, epsilon, aging.creep, f, body.concrete.E_c)
        for epsilon, f in zip(strains, at_first.permanent.terms, strict=True)
    ]
    q = planes.written(sheet.under("q").add_if_present, "q", lost)
    parts = [*concrete_parts("Patch", section, body.shape, q)]
    plane = released(sheet, "10", "Force that would hold the patch", parts, q, properties)
    changes = [patch.change(aging.n, *terms) for terms in zip(plane.terms, q.terms, strict=True)]
    in_patch = planes.written(sheet.under("patch").add_if_present, "10p", changes)
    stage = Stage("10", "10  Patch ages", plane, (Action(properties.of, released=q),))
    return Aged(stage, in_patch, q, aging, properties)
