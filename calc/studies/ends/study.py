"""An end on a bridge, from its prestress to its recommendation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from calc.bridge.damage import Location
from calc.codes import arithmetic, span
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import Check, Entry, Heading, Sheet, Text, Topic, listed
from calc.ledger.entries import holds
from calc.ledger.record import record
from calc.ledger.schedule import work
from calc.studies.criteria.method import INVENTORY
from calc.studies.ends.bond_shear import Crack, bond_shear, predicted_crack
from calc.studies.ends.deficiency import Deficiency, deficiencies
from calc.studies.ends.drawing import end_view
from calc.studies.ends.end import End, EndPrestress, EndState, end_prestress
from calc.studies.ends.found import as_built, as_found
from calc.studies.ends.models import EndSections, StructuralModel, models_of
from calc.studies.ends.rating import check_limits, least_factors, name_governing, search_models
from calc.studies.ends.repairs import options
from calc.studies.ends.repairs.encasement import hold_on
from calc.studies.ends.repairs.frp_tie import COMPARED, compare_plies
from calc.studies.ends.repairs.repair import detail, repaired
from calc.studies.ends.strut_and_tie import truss
from calc.studies.ends.strut_and_tie.checks import check_truss
from calc.studies.ends.thermal import restraint
from calc.studies.location.demand import alias_factors
from calc.studies.location.recommendation import failing
from calc.studies.rating.capacities import CAPACITY
from calc.studies.rating.effects import Asked, RatingPoint, Station, load_effects
from calc.studies.rating.engine import RatingEngine
from calc.studies.rating.governing import GirderRating, rate_state
from calc.studies.rating.stations import critical_sections
from calc.studies.rating.tables import prove_live
from calc.studies.repair.state import GirderState, Staging, State

_WITHOUT_FRP = 0.75 / 1.75  # ACI's factor on the live load, over that of the inventory rating


@record
class EndSetting:
    """What every state of an end shares."""

    engine: RatingEngine
    built: EndState
    found: EndState
    models: Sequence[StructuralModel]
    crack: Crack
    truss: truss.SolvedTruss

    @property
    def location(self) -> Location:
        return self.found.end.location

    def sections(self, sheet: Sheet, state: EndState) -> EndSections:
        """The rest of its span is sound, as found or repaired, as the end is."""
        girder, states = state.end.girder, self.engine.states(state.end.girder)
        rest = states[self.engine.as_found(girder)]
        if state is self.built and state is not self.found:
            rest = states[State.UNDAMAGED]
        elif state.name is State.REPAIRED:
            rest = states.get(State.REPAIRED, rest)
        return EndSections(
            state,
            self.engine.sections(rest),
            bond_shear(sheet.under("bond_shear"), state, self.crack),
        )

    def trial(self, location: Location) -> options.EndTrial:
        sheet = location.sheet(Topic.GIRDER_END, "repaired")
        mended = repaired(sheet, self.found, location, self.crack)
        least, _ = least_factors(
            sheet, search_models(self.sections(sheet, mended), self.models, design_only=True)
        )
        check_limits(sheet, self.engine.method, least)
        anchors = _check_truss(sheet, self, mended)
        merit = min(float(found.factor) for found in least.values())
        return options.EndTrial(
            mended, merit, float(anchors or 0), sheet.ledger.failed, sheet.ledger.warnings
        )


@record
class EndResult:
    state: EndState
    rating: GirderRating
    by_model: Mapping[str, float]  # the least factor of the legal loads
    lacking: Sequence[Deficiency]
    failure: Entry
    failed: Sequence[Check]


@record
class EndStudy:
    location: Location
    results: Mapping[State, EndResult]
    as_found: EndResult
    recommendation: Entry

    @property
    def repair_verdict(self) -> Text | None:
        mended = self.results.get(State.REPAIRED)
        return Text("{}", _repair_verdict(mended)) if mended else None

    @property
    def is_damaged(self) -> bool:
        return State.DAMAGED in self.results


def study_end(engine: RatingEngine, location: Location) -> EndStudy:
    setting = end_setting(engine, location)
    found = setting.found
    results = {
        state.name: rate(
            location.sheet(Topic.GIRDER_END, state.name, f"The {state.title.lower()} end"),
            setting,
            state,
        )
        for state in dict.fromkeys((setting.built, found))
    }
    if location.table.repair:
        sheet = location.sheet(Topic.GIRDER_END, "repaired", "The repaired end")
        mended = repaired(sheet, found, location, setting.crack)
        if mended.tie:
            compare_plies(sheet.under("tie"), found, mended.tie)
            _beyond_strengthening(sheet, results[found.name])
        results[State.REPAIRED] = rate(sheet, setting, mended)
        detail(sheet, mended)
    if location.table.repair or results[found.name].failed:
        sheet = location.sheet(Topic.GIRDER_END, "options", "Repair alternatives")
        options.compare(sheet, found, COMPARED, setting.trial, Heading("`RF` inventory"))
    return EndStudy(
        location, results, results[found.name], _recommend(location, results, results[found.name])
    )


def _beyond_strengthening(sheet: Sheet, found: EndResult) -> None:
    if float(factor := found.rating.inventory.RF) < _WITHOUT_FRP:
        words = (
            "Without the FRP, the end's inventory rating is {}. ACI 440.2R-17 §9.2 requires a "
            "member to carry 1.1 D + 0.75 L without its FRP, in case of fire or vandalism. This "
            "end may not meet that requirement."
        )
        sheet.warn(Text(words, factor))


def end_setting(engine: RatingEngine, location: Location) -> EndSetting:
    girder, traffic = location.girder, engine.traffic(location.girder)
    end = End(location, girder, _prestress(location))
    sheet = location.sheet(Topic.GIRDER_END, "end", "The end as found")
    sheet.section("Geometry")
    bearing = "second" if end.far else "first"
    sheet.note(
        "This end is at the {} bearing of span {}. The distance `u` is measured from the "
        "girder's end into the span.",
        bearing,
        girder.span.number,
    )
    sheet.figure(
        lambda: end_view(found),
        "Elevation of the end as found, and section at the bearing. An open circle is a strand "
        "that is not bonded there.",
    )
    alias_factors(location, traffic)
    built = as_built(sheet, end)
    found = as_found(sheet.under("found"), built)
    if girder.span.is_pier(end.far):
        restraint(sheet.under("thermal"), built)
    models = models_of(sheet, found, traffic)
    sheet.section("Assumed crack for bond-shear")
    sound = engine.sections(GirderState(girder))
    critical = end.from_end(critical_sections(sound)[end.far]) - end.overhang
    table = sheet.certify(
        "critical", "The critical section for shear", GEOMETRY, ["Sound girder"], sound.sources
    )
    a = table.unknown("a", "a", "Shear span, for an axle at the critical section", critical, "in")
    table.column("a", "a", "Distance from the bearing", "in", [a])
    crack = predicted_crack(sheet.under("crack"), built, a)
    return EndSetting(engine, built, found, models, crack, _truss(found, models[0]))


def _prestress(location: Location) -> EndPrestress:
    """The case's; or else the least that the greatest loss in that half of the span leaves."""
    sheet, girder = (
        location.sheet(Topic.GIRDER_END, "strands", "Prestress at the end"),
        location.girder,
    )
    if location.given.has("damage.prestress"):
        sheet.section("Development of the strands")
        return end_prestress(
            sheet,
            girder.type,
            location.given["damage.prestress"],
            location.given["damage.prestress"],
        )
    location.given.left_to("damage.prestress", "from the losses")
    x = float(girder.L) * np.linspace(0.5, 0.05, 10)
    losses = np.broadcast_to(Staging.of_many(girder, x).prestressed(False).loss.magnitude, len(x))
    own = replace(sheet.under("greatest_loss"), terse=True)
    sheet.section("The section with the greatest long-term loss", supporting=True)
    table = own.certify(
        "place", "Twentieth point with the greatest loss", GEOMETRY, ["Greatest loss"], [girder]
    )
    place = table.unknown("x", "x", "Distance from a bearing", x[losses.round(9).argmax()], "ft")
    table.column("x", "x", "Distance from a bearing", "ft", [place])
    staged = Staging.at(own, girder, place).prestressed(False)
    sheet.section("Prestress, and the development of the strands")
    sheet.note(
        "For bond and shear, the effective prestress is the lowest strand stress after this "
        "loss. No elastic gain from any load is counted."
    )
    gross, steel = girder.type.gross, staged.cross_section.steel
    formula = span.least_prestress(
        staged.f_p0,
        girder.type.strand.metal.n_i,
        steel.A_ps,
        gross.A,
        gross.y_b,
        steel.y_p,
        gross.I_x,
    )
    return end_prestress(sheet, girder.type, sheet.add("f_pe", formula), staged.f_p0)


def _truss(found: EndState, model: StructuralModel) -> truss.SolvedTruss:
    """Under the greatest Strength I shear at the bearing's inside edge."""
    end, traffic = found.end, model.traffic
    sheet = end.location.sheet(Topic.GIRDER_END, "truss", "The strut-and-tie model")
    sheet.section(f"Shear at the inside edge of the bearing ({model.title.lower()})")
    x, span_start = end.into_span(float(found.edge)), end.girder.span.before
    from_bearing = found.edge - end.type.end_distance
    formula = arithmetic.sum_of(
        *span_start, end.girder.L - from_bearing if end.far else from_bearing
    )
    station = sheet.add("s", formula, "s", "Station of the bearing's inside edge")
    at, first = traffic.live.at([x]), np.zeros(1, np.intp)
    placed = traffic.live.extremes[at, INVENTORY, -1 if end.far else -2]
    point = RatingPoint(None, Station(x), np.zeros(1, CAPACITY)[0], found.web)  # type: ignore[arg-type]
    table = load_effects(
        traffic, [point], Asked(first, first, placed, placed["for_V"]), True, {x: station}
    )
    table.rows.add(
        "V_u",
        arithmetic.sum_of(table.rows["V_uD"], table.rows["V_uL"]),
        "V_u",
        "Factored shear at the bearing",
    )
    certificate = table.rows.certified(
        sheet, "load", "Shear at the bearing", rating.GENERAL, ["1"], ["V_u"]
    )
    own = replace(sheet.under("load"), terse=True)
    V_u = work(own, certificate, 0, ["V_u"], prove_live(own, table, 0, True, station), "V_u")["V_u"]
    assert isinstance(V_u, Entry)
    sheet.section("Truss geometry and forces")
    transferred = found.last_loose + 2 * end.type.strand.transfer_length
    bands = truss.bands_for(
        found, float(V_u), min(float(transferred), end.overhang + float(end.girder.L) / 4)
    )
    sheet.figure(
        lambda: solved.view(end_view(found, max(joint.at[0] for joint in solved.truss.joints))),
        "Strut-and-tie model, with member forces at Strength I.",
    )
    solved = truss.strut_and_tie(sheet, found, V_u, bands, sum(bands))
    return solved


def rate(sheet: Sheet, setting: EndSetting, state: EndState) -> EndResult:
    """The undamaged end of a damaged one is rated only, in the bridge's own model."""
    method, only_rated = (
        setting.engine.method,
        state is setting.built and state is not setting.found,
    )
    sheet.section("Bond-shear", supporting=only_rated)
    searches = search_models(
        setting.sections(sheet, state), setting.models[-1 if only_rated else 0 :]
    )
    least, tables = least_factors(sheet, searches, in_full=not only_rated)
    lacking = []
    if not only_rated:
        lacking = deficiencies(sheet, state, searches, tables)
        _check_truss(sheet, setting, state)
    rated = rate_state(
        sheet, method, state.end.girder, f"Ratings of the {state.title.lower()} end", least
    )
    if not only_rated:
        check_limits(sheet, method, least)
    failure = name_governing(sheet, state, method, least, setting.crack)
    failed = [check for check in sheet.ledger.failed if check.id.startswith(f"{sheet.prefix}.")]
    return EndResult(
        state,
        rated,
        {searched.model.title: searched.legal for searched in searches},
        lacking,
        failure,
        failed,
    )


def _check_truss(sheet: Sheet, setting: EndSetting, state: EndState) -> Entry | None:
    """Returns the anchors of any encasement."""
    sheet.section("Struts, ties, nodes and anchorage")
    check_truss(sheet.under("truss"), state, setting.truss)
    return (
        hold_on(sheet.under("encasement.interface"), state, setting.truss, factored=True)
        if state.encased
        else None
    )


def _recommend(location: Location, results: Mapping[State, EndResult], found: EndResult) -> Entry:
    sheet = location.sheet(Topic.RECOMMENDATION)
    sheet.section("Recommendation", supporting=True)
    words = [_traffic(found)]
    if found.failed:
        words.append(f"The end fails {failing(found.failed)}.")
    if mended := results.get(State.REPAIRED):
        words.append(_repair_verdict(mended))
    rule = Text(
        "Based on the controlling legal load rating factor, {}, and on the checks.",
        found.rating.legal,
    )
    evidence = (result.rating.inventory.RF for result in results.values())
    return sheet.finding(
        "recommendation", "Recommendation", " ".join(words), rule, rating.GENERAL, *evidence
    )


def _repair_verdict(mended: EndResult) -> str:
    if fails := failing(mended.failed):
        return f"The proposed repair fails {fails}: it must be revised."
    return "The proposed repair meets its checks."


def _traffic(found: EndResult) -> str:
    weak = [
        f"“{title.lower()}”"
        for title, factor in found.by_model.items()
        if not holds(factor, ">=", 1)
    ]
    if not weak:
        return "As found, the end carries the legal trucks."
    under = ""
    if len(found.by_model) > 1:
        under = (
            " in any model"
            if len(weak) == len(found.by_model)
            else f" in the model {listed(weak, 'or')}"
        )
    if float(found.rating.legal) <= 0:
        return (
            "Shore the end, or take traffic off the girder. As found, the end does not carry the "
            f"legal trucks{under}. Its controlling rating factor is 0."
        )
    return f"Restrict traffic, or shore the end. As found, the end does not carry the legal trucks{under}."
