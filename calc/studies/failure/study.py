"""Each state of a location, taken to failure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from calc.bridge.damage import Location
from calc.case.fields import curve_of
from calc.codes import arithmetic, nonlinear, statics
from calc.codes.guides.rules import Marked
from calc.codes.lrfd import materials
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Entry, Heading, Sheet, Term, Text, Topic, size
from calc.ledger.dependencies import entries_in
from calc.ledger.record import record
from calc.ledger.units import scale
from calc.ledger.views import Curve, Trace, TracesView
from calc.mechanics.pushover import deflection_weights
from calc.studies.failure import laws
from calc.studies.failure.loading import Loading, loading_of, places_along
from calc.studies.failure.sections import FiberSectionBuilder, LoadedState
from calc.studies.failure.states import (
    LoadTest,
    SectionResponse,
    SpanResponse,
    section_to_failure,
    span_to_failure,
)
from calc.studies.loads.dead import dead_moments
from calc.studies.location.study import LocationStudy
from calc.studies.repair.state import State
from calc.studies.section import planes
from calc.studies.section.laminate import Laminate


@record
class ToFailure:
    loading: Loading
    states: Sequence[LoadedState]
    spans: Mapping[str, SpanResponse]  # by state
    cambers: Sequence[Entry]  # at transfer: of prestress alone, and with the girder's weight
    view: TracesView


def results_sheet(location: Location) -> Sheet:
    return location.sheet(Topic.TO_FAILURE, "nonlinear", "Results")


def bridge_to_failure(study: LocationStudy) -> ToFailure:
    location, girder = study.location, study.location.girder
    sheet = results_sheet(location)
    sheet.section("Permanent load")
    sheet.note(
        "These results are best estimates with no load or resistance factors. They are not used "
        "in any rating."
    )
    if girder.span.continuous:
        sheet.note("The span is taken as simply supported for every load. Continuity is neglected.")
    weights = (load.weight for load in girder.dead_loads)
    formula = arithmetic.sum_of(*weights)
    if not all(load.is_uniform for load in girder.dead_loads):
        sheet.note(
            "The permanent load is taken as uniform, and gives the true moment at the location."
        )
        dead = dead_moments(
            sheet.under("simple"), replace(girder, span=girder.span.simply_supported()), location.x
        )
        formula = statics.equivalent_load(dead.DC + dead.DW, location.x, girder.L)
    w = sheet.add("w", formula, "w_P", "Permanent load, including the deck")
    states = [
        LoadedState(found.state, found.section, w if found.demand.traffic else girder.type.weight)
        for name, found in study.states.items()
        if name is not State.LOWER_BOUND
    ]
    return to_failure(location, states, study.engine.traffic(girder).factors.all_lanes.moment)


def to_failure(location: Location, states: Sequence[LoadedState], g: Term = ABSENT) -> ToFailure:
    """`g` is the girder's distribution factor."""
    results, sheet = (
        results_sheet(location),
        location.sheet(Topic.TO_FAILURE, "nonlinear", "Calculation"),
    )
    loading = loading_of(results, location)
    sheet.section("Material models")
    concretes, laminate = _concrete_laws(sheet, states), states[-1].section.cross_section.laminate
    frp = _frp(sheet.under("frp"), location, laminate) if laminate else None
    builder = FiberSectionBuilder(location, concretes, frp)
    given = entries_in(builder, loading, states, location.given["nonlinear.steps"])
    sources = sheet.bundle("model", "The girder and its material models", given)
    test = LoadTest(builder, loading, places_along(location, loading, states), [sources])
    cambers = _at_transfer(sheet.under("transfer"), test, states[0])
    sections, spans = dict[str, SectionResponse](), dict[str, SpanResponse]()
    for loaded in states:
        name = loaded.state.name
        sections[name] = section_to_failure(sheet.under(f"{name}.section"), test, loaded)
        spans[name] = span_to_failure(sheet.under(name), test, loaded)
    curves = _view(location, "curvature", [response.trace for response in sections.values()])
    found = ToFailure(
        loading,
        states,
        spans,
        cambers,
        _view(location, "deflection", [span.trace for span in spans.values()]),
    )
    results.section("Results")
    _warn_of_tables(results, location)
    results.figure(lambda: curves, "Moment versus mean curvature at the location.")
    _tabulate_sections(results, states, sections)
    draw(results, found)
    tabulate(results, found)
    _multiples(results, found, g)
    return found


def _warn_of_tables(sheet: Sheet, location: Location) -> None:
    """Of whatever was skipped or thinned in a test's file."""
    assert location.table.nonlinear is not None
    tables = (sheet.ledger.source and sheet.ledger.source.tests) or {}
    for test in location.table.nonlinear.tests:
        for remark in tables.get(test.file, {}).get("remarks", ()):
            sheet.warn(Text("{}: {}", test.file, remark))


def _concrete_laws(sheet: Sheet, states: Sequence[LoadedState]) -> dict[str, laws.ConcreteLaw]:
    sheet.note(
        "The concrete's stress is `f'_c` `n` `r`/(`n` − 1 + `r` to the power `n`), where `r` = "
        "`ε`/`ε'_c`. After the peak, the stress stays at `f'_c` until the concrete crushes. The "
        "crushing strain is not less than the strain at the peak. The concrete cracks at `f_r`. "
        "Strength is calculated at a crack, with no tension in the concrete. Strand follows its "
        "stress-strain curve up to the stress that bond can develop. It yields at a strain of "
        "0.010, and may rupture at 0.035. The neutral axis is held horizontal."
    )
    sheet.note(
        "The mean curvature is `ζ` times the cracked section's curvature, plus 1 − `ζ` times the "
        f"uncracked section's ({nonlinear.STIFFENING.brief}). `ζ` is 1 − (`M_cr`/`M`)², with both "
        "moments measured from the decompression moment of the fiber that cracks."
    )
    sheet.note(
        "From a girder's end or a cut, the stress that a strand can develop rises linearly to "
        "`f_pe` at `l_t`, and then to `f_pu` at `l_d` (LRFD 5.9.4.3.2). Curvature varies "
        "linearly between sections, which are closer together where it changes quickly. "
        "Deflection is found by virtual work. Each section's weighting factor `w` is its part of "
        "the integral of the moment from a unit load at midspan."
    )
    sections = [loaded.section.cross_section for loaded in states]
    found, own, density = (
        dict[str, laws.ConcreteLaw](),
        replace(sheet, terse=True),
        sections[0].type.limits.density,
    )
    by_material = {body.material: body.concrete for section in sections for body in section.bodies}
    for work in (work for loaded in states for work in loaded.state.repairs if work.patch):
        by_material.setdefault("patch", work.patch.concrete)  # type: ignore[union-attr]
    for name, concrete in by_material.items():
        pen = Marked(own.under(name), name)
        f_r = pen.add("f_r", materials.modulus_of_rupture(density, concrete.f_c))
        found[name] = laws.concrete_law(pen, concrete.f_c, concrete.E_c, f_r)
    return found


def _frp(sheet: Sheet, location: Location, laminate: Laminate) -> tuple[str, Entry]:
    given = laminate.given
    if given.has("length"):
        words = (
            "The FRP is effective for {} on each side of the location, which is to ACI's "
            "development length `l_df` from its ends."
        )
        sheet.note(words, size(max(laminate.reach, 0), "in"))
    else:
        sheet.note(
            "The case file gives no length for the FRP, so it is taken to cover the whole span."
        )
    if location.given.has("nonlinear.frp_strain"):
        return laws.frp_limit(
            sheet, location.given["nonlinear.frp_strain"], given["rupture_strain"]
        )
    location.given.left_to("nonlinear.frp_strain", "by Said and Wu")
    formula = nonlinear.debonding_strain(
        laminate.f_c, given["plies"], given["modulus"], given["thickness"]
    )
    return laws.frp_limit(sheet, sheet.add("epsilon_fb", formula), given["rupture_strain"])


def _at_transfer(sheet: Sheet, test: LoadTest, undamaged: LoadedState) -> list[Entry]:
    sheet.section("Camber at transfer")
    E_ci, curvatures = float(test.builder.location.girder.type.E_ci), ([], [])  # type: ignore[var-annotated]
    for x in test.x.tolist():
        girder = test.builder.staged(undamaged, x).prestressed
        weight = planes.act(Sheet.scratch(), "g", girder.at_transfer, ABSENT, girder.dead.girder)
        curvatures[0].append(float(girder.stages[0].plane.k_y - weight.k_y) / E_ci)
        curvatures[1].append(float(girder.stages[0].plane.k_y) / E_ci)
    sheet.note(
        "Camber is calculated for the noncomposite girder between its bearings, with `E_ci`. "
        "Creep is not included in any camber here."
    )
    labels = map(str, range(1, len(test.x) + 1))
    table = sheet.certify(
        "span", "Curvatures at transfer", BEAM_THEORY, labels, test.sources, placed=False
    )
    table.column("x", "x", "Distance into the span", "ft", test.x)
    w = table.column(
        "w", "w", "Weighting factor for deflection", "in**2", deflection_weights(test.x[-1], test.x)
    )
    found: list[Entry] = []
    for name, words, values in zip(
        ("prestress", "weight"),
        ("from prestress alone", "with self-weight"),
        curvatures,
        strict=True,
    ):
        kappa = table.column(f"kappa_{name}", f"κ_{name[0]}", f"Curvature, {words}", "1/in", values)
        found.append(
            table.result(
                f"camber_{name}",
                nonlinear.camber(w, kappa),
                f"δ_{name[0]}",
                f"Camber at transfer, {words}",
            )
        )
    sheet.place(table.certificate)
    return found


def _view(location: Location, kind: str, traces: Sequence[Trace | None]) -> TracesView:
    assert location.table.nonlinear is not None
    tests = [
        Curve(
            test.label,
            tuple(map(tuple, (np.array(test.points) * [*map(scale, test.units)]).tolist())),
        )
        for test in location.table.nonlinear.tests
        if test.units and curve_of(*test.units) == kind
    ]
    along, up = {
        "curvature": (("Curvature", "1/in"), ("Moment", "kip*ft")),
        "deflection": (
            ("Midspan deflection from the applied load", "in"),
            ("Total load", "kip"),
        ),
    }[kind]
    return TracesView(along, up, (*filter(None, traces),), (*tests,))


def draw(sheet: Sheet, found: ToFailure) -> None:
    sheet.figure(
        lambda: found.view, "Load versus deflection. Each event is marked where it first occurs."
    )


def _tabulate_sections(
    sheet: Sheet, states: Sequence[LoadedState], responses: Mapping[str, SectionResponse]
) -> None:
    rows = []
    for loaded in states:
        points, after = responses[loaded.state.name].points, responses[loaded.state.name].after
        events = [
            *points,
            *([after._replace(name=f"then, with no FRP: {after.name}")] if after else ()),
        ]
        rows += [("" if index else loaded.title, *event) for index, event in enumerate(events)]
    if rows:
        headings = ("", "Event", Heading("Moment", "kip*ft"), Heading("Mean curvature", "1/in"))
        sheet.table("The section at the location", headings, rows)


def tabulate(sheet: Sheet, found: ToFailure) -> None:
    headings = (
        "", Heading("Camber", "in"), Heading("Cracking load", "kip"), Heading("Failure load", "kip"), "Mode",
        Heading("Location", "ft"), Heading("Deflection", "in"), Heading("Cracked length", "ft"),
        Heading("Without FRP", "kip"),
    )  # fmt: skip
    rows = (
        (
            loaded.title,
            state.camber,
            state.cracking,
            state.load,
            state.mode,
            state.station,
            state.deflection,
            state.cracked,
            state.remaining,
        )
        for loaded, state in zip(found.states, found.spans.values(), strict=True)
    )
    sheet.table(
        "Response of the span to a total applied load, in addition to its permanent load. The "
        "first crack may be in a patch",
        headings,
        rows,
    )
    if any(
        loaded.remaining and loaded.load and float(loaded.remaining) < float(loaded.load)
        for loaded in found.spans.values()
    ):
        sheet.note(
            "The girder carries less without the FRP, so a gravity load that fails the FRP also "
            "collapses the girder."
        )


def _multiples(sheet: Sheet, found: ToFailure, g: Term) -> None:
    if g is not ABSENT and (weight := found.loading.weight):
        cells = (
            sheet.cell(
                f"{name}.multiple",
                nonlinear.multiple(loaded.load, g, weight),
                f"λ_{name[0]}",
                f"Failure load as a multiple of the vehicle, {name}",
            )
            for name, loaded in found.spans.items()
            if loaded.load
        )
        sheet.listing(
            "Failure load as a multiple of the vehicle load distributed to the girder, with no impact",
            cells,
        )
