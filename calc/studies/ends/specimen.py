"""A laboratory's beam under one load near its end: the load at which each mode comes, with no factors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calc.bridge.damage import Location
from calc.bridge.reinforcement import StirrupZone
from calc.codes import arithmetic, prestress
from calc.codes.lrfd import shear
from calc.codes.research import oklahoma
from calc.ledger import ABSENT, KIP, Entry, Heading, Number, Sheet, Term, Topic, greatest
from calc.ledger.record import record
from calc.mechanics.roots import root
from calc.studies.ends.bond_shear import Crack, bond_shear, predicted_crack
from calc.studies.ends.drawing import end_view
from calc.studies.ends.end import End, EndState, end_prestress
from calc.studies.ends.failure_type import name_failure
from calc.studies.ends.found import as_built, as_found
from calc.studies.ends.repairs import options
from calc.studies.ends.repairs.encasement import hold_on
from calc.studies.ends.repairs.repair import detail, repaired
from calc.studies.ends.sections import bonded_near_end, section_near_end
from calc.studies.ends.strut_and_tie import truss
from calc.studies.ends.strut_and_tie.checks import resistances
from calc.studies.rating.effects import Known
from calc.studies.rating.web import Web
from calc.studies.strength.flexure import nominal_strength
from calc.studies.strength.forces import steel_members

MODES = {
    "bond": "Bond-shear",
    "shear": "Shear outside any encasement",
    "encased": "Encased shear",
    "flexure": "Flexure",
}


@record
class Prediction:
    state: EndState
    loads: dict[str, Entry]  # by mode
    load: Entry
    failure: Entry
    tested: Entry | None
    observed: Entry | None
    ratio: Entry | None


@record
class EndTest:
    """What both states share."""

    found: EndState
    w: Entry
    a: Entry
    a_d: Entry
    crack: Crack
    section: Known  # under the load
    flexure: Entry  # the load
    developed: float

    @property
    def statics(self) -> tuple[Term, Term, Term]:
        return self.w, self.found.end.girder.L, self.a

    def trial(self, location: Location) -> options.EndTrial:
        sheet = location.sheet(Topic.GIRDER_END, "repaired")
        mended = repaired(sheet, self.found, location, self.crack)
        load = _least(sheet, _modes(sheet, self, mended))
        return options.EndTrial(mended, float(load), float(_truss(sheet, self, mended, load) or 0))


def study_specimen(location: Location) -> list[Prediction]:
    test, is_repaired = _set_up(location), bool(location.table.repair)
    sheet = location.sheet(
        Topic.GIRDER_END,
        test.found.name,
        "Before the repair" if is_repaired else "The failure load",
    )
    predictions = [_predict(sheet, test, test.found, "tested")]
    if is_repaired:
        sheet = location.sheet(Topic.GIRDER_END, "repaired", "After the repair")
        predictions.append(
            _predict(sheet, test, repaired(sheet, test.found, location, test.crack), "retested")
        )
        detail(sheet, predictions[-1].state)
        sheet = location.sheet(Topic.GIRDER_END, "options", "Repair alternatives")
        options.compare(sheet, test.found, (), test.trial, Heading("Failure load", "kip"))
    _summarize(location.sheet(Topic.TEST_RESULTS), predictions)
    return predictions


def _set_up(location: Location) -> EndTest:
    girder, x, L = location.girder, location.x, location.girder.L
    sheet = location.sheet(Topic.GIRDER_END, "end", "The test")
    sheet.section("The beam and its load")
    sheet.figure(lambda: end_view(found), "Elevation of the end, and section at the bearing.")
    a = sheet.add("a", prestress.nearer_bearing(x, L), "a", "Shear span")
    w = sheet.add(
        "w",
        arithmetic.sum_of(*(load.weight for load in girder.dead_loads)),
        "w",
        "Self-weight, including the deck",
    )
    f_pe = location.given["damage.prestress"]
    end = End(location, girder, end_prestress(sheet.under("strands"), girder.type, f_pe, f_pe))
    sheet.section("Geometry of the end")
    built = as_built(sheet, end)
    found = as_found(sheet.under("found"), built)
    sheet.section("Assumed crack for bond-shear")
    crack = predicted_crack(sheet.under("crack"), built, a)
    a_d = sheet.add("a_d", arithmetic.ratio(a, crack.d), "a/d", "Ratio of shear span to depth")
    sheet = location.sheet(Topic.GIRDER_END, "flexure", "Flexure under the load")
    sheet.section("Strength with the strand stress limited by bond")
    section = section_near_end(replace(sheet, terse=True), found, x)
    flexure = sheet.add("P", oklahoma.load_at_moment(section["M_n"], w, L, a), "P_f")
    sheet.section("Strength if the strands were fully developed")
    own = replace(sheet.under("developed"), terse=True)
    sound = bonded_near_end(own, built, x)
    members = steel_members(replace(tendon, cap=None) for tendon in sound.tendons)
    M_n = nominal_strength(own, sound.cross_section, members).M_n
    sheet.add("developed.P", oklahoma.load_at_moment(M_n, w, L, a), "P_f,d")
    return EndTest(found, w, a, a_d, crack, section, flexure, float(section["M_n"] / M_n))


def _predict(sheet: Sheet, test: EndTest, state: EndState, key: str) -> Prediction:
    loads = _modes(sheet, test, state)
    load, given = _least(sheet, loads), state.end.girder.inputs.under("laboratory")
    in_shear = min((loads[name] for name in ("shear", "encased") if name in loads), key=float)
    failure = name_failure(
        sheet, loads.get("bond"), in_shear, test.flexure, test.developed, test.a_d
    )
    tested, observed = (given[name] if given.has(name) else None for name in (key, f"{key}_mode"))
    ratio = (
        sheet.add("ratio", arithmetic.ratio(tested, load), "P_t/P_n", "Test / predicted")
        if tested
        else None
    )
    _truss(sheet, test, state, load)
    return Prediction(state, loads, load, failure, tested, observed, ratio)


def _modes(sheet: Sheet, test: EndTest, state: EndState) -> dict[str, Entry]:
    """An encasement that reaches the load takes the place of the web in the shear span."""
    end, loads = state.end, {"flexure": test.flexure}
    a, zones = float(test.a), end.stirrups.zones
    covered = state.encased is not None and float(state.encased.length) >= end.overhang + a - 0.5
    if state.encased:
        sheet.section("Shear of the encased end")
        loads["encased"] = sheet.add(
            "encased.P", oklahoma.load_at_reaction(state.encased.strength, *test.statics), "P_enc"
        )
    if not covered:
        sheet.section("Bond-shear")
        V_nB = bond_shear(sheet.under("bond_shear"), state, test.crack)
        loads["bond"] = sheet.add(
            "bond_shear.P", oklahoma.load_at_reaction(V_nB, *test.statics), "P_B"
        )
    sheet.section("Shear under the load, on the far side" if covered else "Shear under the load")
    zone = end.stirrups.zone_at(a, float(end.girder.L))
    if covered:
        zone = min(
            (stirrup_zone for stirrup_zone in zones if stirrup_zone.end > a),
            key=lambda stirrup_zone: float(stirrup_zone.area) / float(stirrup_zone.spacing),
        )
    loads["shear"] = _general_shear(
        sheet.under("shear"), test, state.web_at(end.overhang + a), zone, covered
    )
    return loads


def _least(sheet: Sheet, loads: dict[str, Entry]) -> Entry:
    sheet.section("Controlling failure mode")
    return sheet.add("P", arithmetic.least_of(*loads.values()), "P_n", "Failure load")


def _general_shear(sheet: Sheet, test: EndTest, web: Web, zone: StirrupZone, past: bool) -> Entry:
    """LRFD's general procedure, at the load that uses up the strength."""

    def margin(own: Sheet, P: Entry) -> tuple[Entry, Entry]:
        end, known, girder = test.found.end, test.section, test.found.end.type
        V = own.add(
            "V",
            oklahoma.shear_past(P, *test.statics)
            if past
            else oklahoma.shear_at(P, *test.statics, test.a),
        )
        M, V_p = (
            own.add("M", oklahoma.moment_under(P, *test.statics)),
            ABSENT if past else known.get("V_p0", ABSENT),
        )
        d_v = own.add("d_v", shear.shear_depth(known["d_e"], known["d_c"], end.depth))
        N_s = own.add("N_s", shear.net_force(M, d_v, V, V_p, known.get("N_po", ABSENT)))
        EA = known["EA"] if float(known["EA"]) else greatest(known["EA"], KIP)
        strain = own.add("epsilon_s", shear.strain(N_s, EA, girder.concrete.E_c, known["A_ct"]))
        theta, f_y = own.add("theta", shear.theta(strain)), end.stirrups.f_y
        least = own.add(
            "A_vmin",
            shear.least_stirrups(girder.limits.density, web.f_c, web.width, zone.spacing, f_y),
        )
        formula = shear.beta(strain)
        if float(zone.area - web.cut * zone.spacing / d_v) < float(least):
            spacing = shear.crack_spacing(Number(1), d_v, girder.given["stirrups.aggregate"])
            formula = shear.beta_by_size(strain, own.add("s_xe", spacing))
        V_c = own.add(
            "V_c",
            shear.concrete(
                own.add("beta", formula), girder.limits.density, web.f_c, web.width, d_v
            ),
        )
        steel = zone.area, f_y, d_v, zone.spacing, theta
        V_s = own.add(
            "V_s",
            shear.stirrups(*steel) if web.cut is ABSENT else shear.stirrups_left(*steel, web.cut),
        )
        return V, own.add(
            "V_n",
            shear.nominal(
                V_c, V_s, ABSENT, V_p, Number(shear.WEB_CRUSHING), web.f_c, web.width, d_v
            ),
        )

    def excess(P: float) -> float:
        V, V_n = margin(Sheet.scratch(), Entry("P", "P", "", P, "kip"))
        return float(V_n - V)

    found = root(excess, 0, 1e5, "the load that fails the beam in shear")
    given = [
        *test.found.sources,
        *test.section.values(),
        *test.statics,
        test.found.end.type.concrete.E_c,
    ]
    table = sheet.certify(
        "trial",
        "Load at which the shear equals the shear strength, by iteration",
        shear.GENERAL,
        ["Last trial"],
        given,
    )
    P = table.unknown("P", "P_v", "Load at shear failure", found, "kip")
    table.column("P", "P_v", "Load", "kip", [P])
    margin(sheet, P)
    return P


def _truss(sheet: Sheet, test: EndTest, state: EndState, load: Entry) -> Entry | None:
    """At the failure load. Returns the anchors of any encasement."""
    sheet.section("Strut-and-tie model at the failure load")
    own, end, a = sheet.under("truss"), state.end, float(test.a)
    R = own.add("R", oklahoma.shear_at(load, *test.statics, ABSENT), "R", "Reaction")
    own.figure(
        lambda: solved.view(end_view(state)._replace(load=None)),
        "Strut-and-tie model, with member forces.",
    )
    solved = truss.strut_and_tie(own, state, R, truss.bands_to(end, a), a)
    worst = max(
        resistances(own, state, solved, factored=False),
        key=lambda resistance: round(resistance.usage, 9),
    )
    share = own.add(
        "share",
        arithmetic.ratio(worst.resistance, worst.demand),
        "λ_s",
        "Ratio of the truss's resistance to its load",
    )
    own.note(
        "The strut-and-tie model is a lower bound for design, and is not a prediction. Its "
        "resistance is {} times the applied load. Controlling element: {}.",
        share,
        worst.title,
    )
    interface = sheet.under("encasement.interface")
    return hold_on(interface, state, solved, factored=False) if state.encased else None


def _summarize(sheet: Sheet, predictions: Sequence[Prediction]) -> None:
    sheet.figure(lambda: end_view(predictions[-1].state), "The end and its load, to scale.")
    titles = [prediction.state.title.replace("Undamaged", "As built") for prediction in predictions]
    sheet.table(
        "Failure load in each mode, with no resistance factors. The lowest load controls.",
        ("", *MODES.values()),
        (
            (title, *map(prediction.loads.get, MODES))
            for title, prediction in zip(titles, predictions, strict=True)
        ),
        unit="kip",
    )
    sheet.table(
        "Predicted and tested failure loads.",
        (
            "",
            Heading("Predicted", "kip"),
            "Type",
            Heading("Tested", "kip"),
            "Observed",
            "Test / predicted",
        ),
        (
            (
                title,
                prediction.load,
                prediction.failure,
                prediction.tested,
                prediction.observed,
                prediction.ratio,
            )
            for title, prediction in zip(titles, predictions, strict=True)
        ),
    )
