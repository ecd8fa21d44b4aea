"""The range of stress in the strands and splices under Fatigue I, on the cracked section where it cracks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from calc.codes import elastic
from calc.codes.lrfd import fatigue
from calc.ledger import Sheet, Term
from calc.ledger.bulk import BulkSheet
from calc.mechanics import flexure
from calc.mechanics.beams import Array
from calc.mechanics.roots import SolverError
from calc.studies.criteria.method import Effect
from calc.studies.loads.placing import Indices
from calc.studies.rating.effects import Traffic
from calc.studies.repair.state import GirderState
from calc.studies.section.corner import CriticalCorner, tension_per_moment
from calc.studies.section.staging import StagedSection
from calc.studies.section.tendons import Tendon
from calc.studies.solid.corners import lowest
from calc.studies.solid.departures import Solids
from calc.studies.strength import forces, many
from calc.studies.strength.cracked import cracked_section, members_in_service

_AT_HOLD_DOWN = 0.3


def _moments(traffic: Traffic, at: Indices) -> list[Array]:
    """Fatigue I: the greatest, and the least."""
    truck = len(traffic.live.loads) - 1
    gamma = traffic.live.loads[truck].gamma.magnitude
    return [gamma * traffic.moment(at, truck, effect) for effect in tuple(Effect)[:2]]


def _solid_adds(staged: StagedSection, strands: Sequence[Tendon], solids: Solids) -> Array | float:
    """The most tension that a solid model adds at any of some strands in concrete, per unit moment."""
    section = staged.cross_section
    if not solids.models:
        return 0.0
    points = np.array(
        [(at.x, np.mean(own.group.y.magnitude)) for own in strands for at in own.positions]
    )
    if not section.patch:
        points = points[shapely.intersects_xy(section.girder.shape, *points.T)]
    departure = solids.departure(staged.concretes[0], staged.station.x.magnitude, points)
    return np.asarray(-departure.per_moment.min(axis=0, initial=0.0))


def stress_ranges(
    traffic: Traffic,
    state: GirderState,
    staged: StagedSection,
    corners: Sequence[CriticalCorner],
    at: Indices,
    solids: Solids,
) -> dict[str, Array]:
    """By the columns of the capacities, for whichever of the strands and the splices rates lower.

    A cracked section has a level axis, so the uncracked range of the worst strand is kept if it is more.
    The section cracks if any of the `corners` does, of which the first is the girder's.
    """
    girder, limits, x = traffic.girder, traffic.method.fatigue, staged.station.x.magnitude
    strand, (greatest, least) = girder.type.strand, _moments(traffic, at)
    corner, cracks = lowest(corners, len(x)), np.zeros(len(x), bool)
    found = {"f_Pg": corner.f_P.magnitude, "S_g": corner.S_c.magnitude}
    for own in corners:  # a patch's limit is in proportion to its limit on tension
        limit = (
            limits.cracking[girder.type].magnitude * own.f_t.magnitude / corners[0].f_t.magnitude
        )
        cracks |= fatigue.concrete_stress.over(own.f_P, greatest, own.S_c) < limit
    strands = [tendon for tendon in staged.tendons if tendon.is_strand]
    origin = gradient = np.zeros(len(x))
    if cracks.any() and strands:
        members, dead = members_in_service(BulkSheet.of(len(x)), staged), staged.prestressed.dead
        permanent = (dead.DC + dead.DW).magnitude
        planes = many.cracked_strains(staged, members, [permanent + least, permanent + greatest])
        origin, gradient = np.subtract(planes[0], planes[1])
    held = [*girder.hold_downs(False), *(girder.L.magnitude - u for u in girder.hold_downs(True))]
    harped = (np.abs(np.subtract.outer(x, held)) < _AT_HOLD_DOWN).any(axis=-1)
    thresholds: dict[bool, Any] = {
        False: np.where(harped, limits.harped.magnitude, limits.straight.magnitude)
    }
    given = [work.location.given for work in state.repairs if work.splices]
    stated = [
        float(keys["repair.splice_fatigue_limit"])
        for keys in given
        if keys.has("repair.splice_fatigue_limit")
    ]
    thresholds[True] = np.full(len(x), min(stated, default=0.0))
    usage = np.full(len(x), -1.0)
    for spliced, threshold in thresholds.items():
        if not (alike := [tendon for tendon in strands if tendon.spliced == spliced]):
            continue
        present = many.stacked(staged.cross_section, [tendon.group.present for tendon in alike])
        y = many.stacked(staged.cross_section, [tendon.group.y.magnitude for tendon in alike])
        across = np.array([[[tendon.positions[end].x] for tendon in alike] for end in (0, -1)])
        pulls = present * tension_per_moment(staged.properties, across, y)
        adds = _solid_adds(staged, alike, solids)
        if draped := [own for own in alike if own.group.strands and own.group.strands.drape]:
            # The lower threshold at a hold-down is for the strands that it bends.
            adds = np.where(harped & (not spliced), _solid_adds(staged, draped, solids), adds)
        S_p = 1 / np.maximum(pulls.max(axis=(0, 1)) + adds, 1e-12)
        deepest = np.where(present, y, 1e9).min(axis=0)
        # A section that cannot carry the moment elastically takes its strands to their strength.
        cracked = np.nan_to_num(
            strand.metal.E.magnitude * (origin + gradient * deepest),
            nan=strand.f_pu.magnitude,
        )
        cracked = cracks * cracked
        stress = np.maximum(
            fatigue.uncracked_range.over(strand.metal.n, greatest, least, S_p), cracked
        )
        if spliced and not stated:
            found["range_splice"] = stress
            continue
        worse, usage = stress / threshold > usage, np.maximum(stress / threshold, usage)
        for name, values in (("S_p", S_p), ("range_cr", cracked), ("threshold", threshold)):
            found[name] = np.where(worse, values, found.get(name, 0.0))
    return found


def prove_range(
    sheet: Sheet, traffic: Traffic, staged: StagedSection, corner: CriticalCorner
) -> dict[str, Term]:
    """The cracked range at the lowest strand, if the section cracks and has no splice."""
    moments = [
        float(M[0]) for M in _moments(traffic, traffic.live.near(staged.station.x.magnitude))
    ]
    strands, dead = (
        [tendon for tendon in staged.tendons if tendon.is_strand],
        staged.prestressed.dead,
    )
    stress = fatigue.concrete_stress.over(corner.f_P, moments[0], corner.S_c)
    if (
        stress >= float(traffic.method.fatigue.cracking[traffic.girder.type])
        or not strands
        or staged.cross_section.splices
    ):
        return {}
    posed = cracked_section(staged, members_in_service(sheet.under("frp"), staged))
    try:
        balances = [
            flexure.under_moment(posed.section, float(dead.DC + dead.DW) + M) for M in moments
        ]
    except SolverError:
        return {}
    sheet.section("The cracked section")
    planes = []
    for balance, words in zip(balances, ("greatest", "least"), strict=True):
        title = f"Cracked section, under the permanent load and the {words} Fatigue I moment"
        found = forces.certify(
            sheet.under(words),
            title,
            fatigue.METHOD,
            posed,
            balance,
            [staged.permanent, traffic.sources],
        )
        found.table.result("M", elastic.net_moment(found.M), "M_all", "Moment of all the forces")
        planes += [found.top_strain, found.c]
    deepest = min(tendon.group.y.magnitude for tendon in strands)
    d = found.table.unknown(
        "d_p", "d_p", "Depth of the lowest strand", balance.fiber[1] - deepest, "in"
    )
    return {
        "range_cr": sheet.add(
            "range_cr", fatigue.cracked_range(staged.cross_section.type.strand.metal.E, d, *planes)
        )
    }
