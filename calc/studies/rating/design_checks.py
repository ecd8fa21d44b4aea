"""The sound girder against LRFD's limits for design: its stresses, its camber and its deflection."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc.bridge.girder import Girder
from calc.catalog import vehicles
from calc.codes import arithmetic, prestress, span
from calc.codes.lrfd import loads, materials
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Citation, Entry, Formula, Number, Sheet, Term, Text, added, listed
from calc.ledger.entries import Relation, holds
from calc.ledger.schedule import pick
from calc.ledger.text import uncapitalized
from calc.mechanics.beams import Lines
from calc.mechanics.traffic import worst
from calc.studies.loads.placed import load_table, mean_ordinates
from calc.studies.loads.placing import train
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.effects import capacities_of
from calc.studies.rating.search import GirderSearch

_STRESSES = {
    "f_1_max": ("f_1,max", "Compression at transfer"),
    "f_1_min": ("f_1,min", "Tension at transfer"),
    "f_P_max": ("f_P,max", "Compression, permanent load"),
    "f_I_max": ("f_I,max", "Compression, Service I"),
    "f_P_top_min": ("f_P,top", "Stress at the top, permanent load"),
}


class _Limit(NamedTuple):
    name: str
    title: str
    demand: Entry
    relation: Relation
    limit: Entry
    cite: Citation


def design_checks(sheet: Sheet, search: GirderSearch, sound: StateSections) -> None:
    _stresses(sheet, search, sound)
    _deflections(sheet, sound)


def _stresses(sheet: Sheet, search: GirderSearch, sound: StateSections) -> None:
    sheet.section("Stresses along the undamaged girder")
    sheet.note(
        "Each station is staged as a location is. At transfer, the girder spans between its bearings."
    )
    girder = sound.state.girder
    if temporary := girder.type.pattern.temporary:
        words = (
            "The stresses at transfer include the {} temporary strands at {}, at the jacking "
            "stress. The cambers are those once they are cut."
        )
        sheet.note(words, *temporary)
    points = [
        point for index in search.series(sound) if (point := search.points[index]).station.bent
    ]
    every = capacities_of(points)
    signs = {name: -1 if name in ("f_1_min", "f_P_top_min") else 1 for name in _STRESSES}
    extremes = {name: int((sign * every[name]).round(9).argmax()) for name, sign in signs.items()}
    tenths = (n for n, point in enumerate(points) if point.station.name.endswith(" L"))
    rows = sorted({*tenths, *extremes.values()})
    labels = (str(number) for number in range(1, len(rows) + 1))
    table = sheet.certify(
        "stresses", "Extreme stresses, positive in compression", BEAM_THEORY, labels, sound.sources
    )
    table.column(
        "s", "s", "Station", "ft", (girder.span.start + points[row].station.x for row in rows)
    )
    for name, (symbol, title) in _STRESSES.items():
        table.column(name, symbol, title, "ksi", every[name][rows]).given = (*sound.sources,)

    def extreme(name: str) -> Entry:
        return pick(sheet, name, table.certificate, name, rows.index(extremes[name]))

    kind, limits = girder.type, girder.type.limits
    bonded = kind.given["top_steel"].value
    rule = (
        materials.reinforced_transfer_tension_limit if bonded else materials.transfer_tension_limit
    )
    most = sheet.add("f_ci_limit", materials.transfer_compression_limit(kind.f_ci))
    least = sheet.add("f_ti", rule(limits.density, kind.f_ci))
    checks = [
        _Limit(
            name,
            _STRESSES[column][1],
            extreme(column),
            "<=" if signs[column] > 0 else ">=",
            limit,
            cite,
        )
        for name, column, limit, cite in (
            ("compression_transfer", "f_1_max", most, materials.TRANSFER_LIMITS),
            ("tension_transfer", "f_1_min", least, materials.TRANSFER_LIMITS),
            ("compression_permanent", "f_P_max", limits.permanent, materials.COMPRESSION_LIMITS),
            ("compression_service1", "f_I_max", limits.service, materials.COMPRESSION_LIMITS),
        )
    ]
    _against(sheet, girder, checks)
    if not holds(float(every["f_P_top_min"].min()), ">=", float(limits.tension)):
        sheet.listing("", [top := extreme("f_P_top_min")])
        words = (
            "Under permanent load the undamaged girder's top reaches {}, past the {} that "
            "its bottom is allowed. It may be cracked there."
        )
        sheet.warn(Text(words, top, limits.tension))


def _against(sheet: Sheet, girder: Girder, limits: Sequence[_Limit]) -> None:
    """A case with no stirrups may not describe the girder's ends: it gets a warning, not a failure."""
    if girder.type.stirrups:
        for limit in limits:
            sheet.check(*limit)
        return
    past = [
        limit
        for limit in limits
        if not holds(float(limit.demand), limit.relation, float(limit.limit))
    ]
    rows = (
        (at.title, at.demand, at.limit, "EXCEEDED" if at in past else "met", at.cite.brief)
        for at in limits
    )
    sheet.table("Against the limits for design", ("", "Found", "Limit", "", " "), rows)
    if past:
        pattern = girder.type.pattern
        plain = len(limits) > 1 and not (pattern.is_draped or pattern.sleeves)
        hint = " The case may lack its draped or debonded strands." if plain else ""
        names = listed([f"“{uncapitalized(limit.title)}”" for limit in past])
        sheet.warn(Text(f"The undamaged girder exceeds the design limit for {{}}.{hint}", names))


def _deflections(sheet: Sheet, sound: StateSections) -> None:
    sheet.section("Camber and deflection at midspan", supporting=True)
    girder, design = sound.state.girder, sound.traffic.method.inventory
    kind, L, framing = girder.type, girder.L, girder.framing
    ((_, middle),) = sound.state.sections(np.array([L.magnitude / 2]))
    young, bare = middle.prestressed.at_transfer, middle.prestressed.properties
    title = "The transformed section at midspan, taken as holding all along"
    table = sheet.certify("midspan", title, BEAM_THEORY, ["Midspan"], sound.sources, placed=False)
    y_i, I_i, I_n, I_c = section = [
        table.unknown(name, name, words, entry.magnitude[0], entry.unit)
        for name, words, entry in (
            ("y_i", "Centroid at transfer", young.y_b),
            ("I_i", "Moment of inertia at transfer", young.I_x),
            ("I_n", "Moment of inertia, noncomposite", bare.I_x),
            ("I_c", "Moment of inertia, composite", middle.properties.I_x),
        )
    ]
    sheet.listing(title, section)

    def weight(stage: str) -> Term:
        return added(load.weight for load in girder.dead_loads if load.acts_on == stage)

    def deflection(stage: str, uniform: Formula, line: Lines, E: Entry, I_x: Entry) -> Formula:
        """With that of the loads that are not uniform."""
        own, parts = [load for load in girder.dead_loads if load.acts_on == stage], list[Term]()
        if placed := [each for load in own for each in load.placed]:
            title = "Placed loads, on the line for deflection times EI"
            table, P = load_table(sheet, f"{stage}_loads", title, girder.span, placed)
            eta = table.column(
                "eta",
                "η",
                "Mean ordinate",
                "in**3",
                mean_ordinates(line, girder.span, placed)[:, 0],
            )
            formula = span.deflection_of_axles(P, eta, E, I_x)
            parts.append(
                table.result(
                    f"deflection_{stage}_placed",
                    formula,
                    "δ_pl",
                    "Deflection under the placed loads",
                )
            )
        parts += [span.parabolic_deflection(load.at_bearings, L, E, I_x).term for load in own]
        return uniform if added(parts) is ABSENT else arithmetic.sum_of(uniform.term, *parts)

    middle_station = girder.span.start + float(L) / 2
    simple = girder.span.simply_supported().beam.deflection(middle_station)
    E_c, lift = kind.concrete.E_c, _lift(sheet, girder, y_i, I_i)
    formula = span.uniform_deflection(weight("transfer"), L, kind.E_ci, I_i)
    own = sheet.add(
        "deflection_girder",
        deflection("transfer", formula, simple, kind.E_ci, I_i),
        "δ_g",
        "Deflection under the girder's weight",
    )
    sheet.add("camber_transfer", arithmetic.difference(lift, own), "δ_t", "Camber at transfer")
    erected = sheet.add("camber_erection", span.camber_at_erection(lift, own))
    formula = span.uniform_deflection(weight("noncomposite"), L, E_c, I_n)
    deck = sheet.add(
        "deflection_deck",
        deflection("noncomposite", formula, simple, E_c, I_n),
        "δ_d",
        "Deflection under the deck's weight",
    )

    line = girder.span.beam.deflection(middle_station)
    adverse, truck = line.part(1), vehicles.DESIGN_TRUCK
    positions = worst(adverse, train(truck), 1).positions
    title, labels = (
        "Design truck, on the line for deflection times EI",
        (f"Axle {n + 1}" for n in range(len(truck.axles))),
    )
    axles = sheet.certify("axles", title, span.DEFLECTION_LOAD, labels, [girder.span])
    axles.column("s", "s", "Station", "ft", positions[0])
    P = axles.column("P", "P", "Axle", "kip", truck.axles)
    eta = axles.column("eta", "η", "Ordinate", "in**3", adverse.each_at(positions)[0])
    whole = axles.unknown("area", "Ω_δ", "Area under the line", line.areas.sum(), "in**4")
    part = axles.unknown(
        "area_positive", "Ω_δ,pos", "Positive area under the line", adverse.areas.sum(), "in**4"
    )
    by_truck = axles.result("deflection_truck", span.deflection_of_axles(P, eta, E_c, I_c))
    formula = span.deflection_of_line_load(weight("composite"), whole, E_c, I_c)
    later = sheet.add(
        "deflection_later",
        deflection("composite", formula, line, E_c, I_c),
        "δ_c",
        "Deflection under later dead load",
    )
    sheet.add(
        "camber",
        arithmetic.difference(erected, deck, later),
        "δ_f",
        "Camber when built, with no later creep",
    )
    formula = span.deflection_of_line_load(design.patterns[0].lane, part, E_c, I_c)
    by_lane = sheet.add("deflection_lane", formula, "δ_ln", "Deflection under the lane load")
    m = Number(loads.multiple_presence(int(float(framing.lanes))))
    g = sheet.add("g_deflection", span.deflection_share(m, framing.lanes, framing.count))
    live = sheet.add("deflection", span.live_deflection(g, design.impact, by_truck, by_lane))
    ratio = Number(
        1000
        if girder.inputs.has("loads.sidewalk") or girder.inputs.within("loads.pedestrian")
        else 800
    )
    limit = sheet.add("deflection_limit", span.deflection_limit(L, ratio))
    _against(
        sheet,
        girder,
        [
            _Limit(
                "live_deflection", "Live-load deflection", live, "<=", limit, span.DEFLECTION_LIMIT
            )
        ],
    )


def _lift(sheet: Sheet, girder: Girder, y_i: Entry, I_i: Entry) -> Entry:
    kind, L = girder.type, girder.L
    idle = float(kind.strand.transfer_length) / 2 - float(kind.end_distance)
    ends = (False,) if kind.pattern.is_symmetric else (False, True)
    groups = dict[tuple[float, ...], float]()
    for at in (at for far in ends for at in kind.pattern.at_end(far)):
        key = (
            at.area,
            at.y - at.rise,
            at.y,
            min(max(at.sleeve + idle, 0), float(L) / 2),
            at.hold_down * float(L) if at.rise else 0.0,
        )
        groups[key] = groups.get(key, 0) + 1 / len(ends)
    if ends[1:]:
        sheet.note("The two halves are draped differently, so each counts half of its strands.")
    labels = (f"Group {number}" for number in range(1, len(groups) + 1))
    table = sheet.certify(
        "groups", "The strands' parts of the camber", BEAM_THEORY, labels, [girder]
    )
    areas, *places, runs = zip(*groups, strict=True)
    count = table.column("count", "N", "Strands", "", groups.values())
    A_1 = (
        table.column("A_1", "A_1", "Area of one", "in**2", areas)
        if kind.strand.is_mixed
        else kind.strand.area
    )
    A = table.derive("A", prestress.steel_area(count, A_1))
    columns = (
        ("y", "Height at midspan"),
        ("y_e", "Height at the bearing"),
        ("l_0", "From the bearing to the middle of transfer"),
    )
    y, y_e, l_0 = (
        table.column(name, name, title, "in", values)
        for (name, title), values in zip(columns, places, strict=True)
    )
    run = (
        table.column("a", "a", "From the bearing to the hold-down", "ft", runs)
        if any(runs)
        else ABSENT
    )
    Q = table.derive("Q", span.camber_share(A, y_i, y, y_e, L, run, l_0))
    return table.result("camber_prestress", span.camber(kind.strand.f_pj, Q, L, kind.E_ci, I_i))
