"""Stage 5: the preload, as a moment or as a vehicle, and the damaged girder under it."""

from __future__ import annotations

import numpy as np

from calc.case import layout
from calc.case.vehicles import preload_vehicle
from calc.codes import arithmetic
from calc.codes.lrfd import distribution, loads, materials
from calc.codes.mbe import rating
from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Entry, Sheet, Term, Text, size
from calc.ledger.record import record
from calc.mechanics import polygons
from calc.studies import planes
from calc.studies.planes import Plane, Stage
from calc.studies.site import Site
from calc.studies.state import State
from calc.studies.stresses import corners, cracked, first_least


@record
class Preload:
    moment: Entry  # what the patch is credited with
    stage: Stage


def preload(sheet: Sheet, site: Site, damaged: State, also: Term = ABSENT) -> Preload | None:
    """`also` is a dead load that comes onto the girder while the preload stands."""
    given = site.given["repair.preload"]
    if not given.magnitude:
        return None
    sheet.section("Stage 5: preload")
    sheet.note(
        "The preload stands on the damaged girder, before any splice, with no other traffic on the girder."
    )
    credited, most = (
        _of_vehicle(sheet, site, damaged) if isinstance(given.value, str) else (given, given)
    )
    section = damaged.condition.section
    plane = planes.act(sheet, "5", section, ABSENT, credited)
    worst = (
        plane
        if most is credited and also is ABSENT
        else planes.act(sheet.under("most"), "5m", section, ABSENT, most + also)
    )
    _check(sheet, damaged, planes.combined([damaged.permanent, worst]), most, also)
    return Preload(credited, Stage("5", "5  Preload", plane))


def _check(sheet: Sheet, damaged: State, loaded: Plane, M_pre: Entry, also: Term) -> None:
    demand, girder = damaged.demand, damaged.condition.makeup.girder
    hull = polygons.hull(girder.shape)
    x, y = np.array(hull).T
    extremes = [first_least(sign * loaded.over(x, y), x) for sign in (1, -1)]
    chosen_by = [*damaged.permanent.terms, M_pre]
    found = {
        (float(one.x), float(one.y)): one for one in corners(sheet, girder, extremes, chosen_by)
    }
    low, high = (found[hull[index]] for index in extremes)
    least = sheet.add("f_min", loaded.at(low.x, low.y), "f_5,min", "Least stress under the preload")
    most = sheet.add(
        "f_max", loaded.at(high.x, high.y), "f_5,max", "Greatest stress under the preload"
    )
    dead = demand.dead
    permanent = (
        dead.factored if demand.traffic else (dead.gamma_girder, dead.girder + also, ABSENT, ABSENT)
    )
    M_u = sheet.add(
        "M_u", rating.under_preload(*permanent, demand.bridge.factors.operating, M_pre), "M_u,5"
    )
    limits = demand.limits
    sheet.check(
        "tension",
        "Tension in the girder under the preload",
        least,
        ">=",
        limits.tension,
        materials.TENSION_LIMITS,
    )
    sheet.check(
        "compression",
        "Compression in the girder under the preload",
        most,
        "<=",
        limits.service,
        materials.COMPRESSION_LIMITS,
    )
    sheet.check(
        "flexure", "Flexure under the preload", M_u, "<=", damaged.rating.capacity, rating.GENERAL
    )
    if float(least) < -float(limits.f_r):
        sheet.warn(cracked("damaged", girder, "the preload", least, limits))


def _of_vehicle(sheet: Sheet, site: Site, damaged: State) -> tuple[Entry, Entry]:
    """The least and the greatest moment that the girder may take from the vehicle."""
    case, name = site.bridge.case, site.given["repair.preload"].value
    vehicle, table = preload_vehicle(case, name)
    keys = site.bridge.given.within(table) if table else [site.given["repair.preload"]]
    axles = damaged.demand.influence.axles(
        sheet, "M_vehicle", "M_v", vehicle, 1, STATICS, design=False, given=keys
    )
    sheet.figure(axles.view, "{} on the influence line.", name)
    shares = _shares(sheet, site)
    facing = "up-station" if axles.stations[0] > axles.stations[-1] else "down-station"
    nearest = int(np.abs(axles.stations - site.location.at).argmin())
    rule = Text(
        "Its first axle is at station {}, and axle {} is nearest the location. It has no impact "
        "and no multiple presence.",
        size(float(axles.stations[0]), "ft"),
        nearest + 1,
    )
    sheet.finding("facing", "Which way the vehicle faces", facing, rule, STATICS, axles.moment)
    credited, most = (
        sheet.add(
            name, distribution.vehicle_moment(pick(*shares).term, axles.moment), symbol, title
        )
        for name, pick, symbol, title in (
            ("M_credited", arithmetic.least_of, "M_pre", "Preload that the patch is credited with"),
            (
                "M_most",
                arithmetic.greatest_of,
                "M_pre,m",
                "Preload that the damaged girder is checked for",
            ),
        )
    )
    sheet.note(
        "The two shares are estimates, not bounds. The repair needs the moment that it is credited "
        "with: confirm that on site, by the girder's deflection or strain under the vehicle."
    )
    return credited, most


def _shares(sheet: Sheet, site: Site) -> tuple[Entry, Entry]:
    """One wheel line stands over the girder, or as near as the curb allows, and the other inboard."""
    case, given = site.bridge.case, site.bridge.given
    offset = site.inward * layout.girder_offsets(case)[site.location.girder - 1]
    near, far = sorted(site.inward * curb for curb in layout.curbs(case))
    first = min(
        max(offset, near + loads.WHEEL_CLEARANCE), far - loads.WHEEL_CLEARANCE - loads.WHEEL_GAUGE
    )
    wheels = np.array([first, first + loads.WHEEL_GAUGE])
    N_b, S = given["bridge.girders"], given["bridge.spacing"]
    title = "Wheel lines: one over the girder, or as near as 2 ft from the curb allows"
    table = sheet.certify(
        "wheels",
        title,
        STATICS,
        ["Wheel 1", "Wheel 2"],
        given.read(r"bridge\.(roadway.*|spacing|girders)"),
    )
    u = table.column(
        "u",
        "u",
        "Inboard of the girder",
        "ft",
        wheels - offset if site.exterior else np.abs(wheels - offset),
    )
    lever = table.result(
        "g_lever",
        distribution.vehicle_by_lever(table.derive("eta", distribution.lever_reaction(u, S))),
    )
    X = table.unknown("X", "X", "From the middle of the girders to this one", -offset, "ft")
    e = table.unknown(
        "e", "e_v", "From there to the vehicle, the same way", -float(wheels.mean()), "ft"
    )
    squares = sheet.add("x_squared", distribution.offsets_squared(N_b, S))
    return lever, sheet.add("g_rigid", distribution.vehicle_by_rigid_section(N_b, X, e, squares))
