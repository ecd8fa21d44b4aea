"""What damage leaves of a girder's stiffness: its damaged section, cracked where it is
cracked, or a hinge.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc.bridge.damage import Damage
from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import loads, refined
from calc.ledger import Entry, Sheet, Term, Text
from calc.ledger.bulk import BulkSheet
from calc.mechanics.beams import Array
from calc.mechanics.grillage.deck import Weakening
from calc.mechanics.roots import SolverError
from calc.studies.repair.state import GirderState, State
from calc.studies.section.corner import girder_corner
from calc.studies.strength import many
from calc.studies.strength.cracked import members_in_service
from calc.studies.strength.resistance import resistance_or_plain

HINGE = 6.0  # half of its length
_NOTHING_LEFT, _LEAST_CRACKED, _AS_GOOD_AS_SOUND = 1e-6, 0.01, 0.995
_STEPS_BESIDE = 3  # in which cut strands get their force back


class Hinge(NamedTuple):
    x: float  # into the span
    moment: Entry  # of the dead load, which it lets go


class Weakened(NamedTuple):
    """Its lengths are from the span's first bearing."""

    lengths: tuple[Weakening, ...]
    hinge: Hinge | None
    entries: tuple[Term, ...]


def weakened(sheet: Sheet, girder: Girder, damages: Sequence[Damage], live: Array) -> Weakened:
    """`live` is the girder's HL-93 moment at even steps along its span."""
    state, L = GirderState(girder, State.DAMAGED, tuple(damages)), float(girder.L)
    edges = {0.0, L}
    for damage, reach in zip(damages, state.reaches, strict=True):
        half = max(damage.half_length, HINGE)
        away = np.linspace(half, max(reach, half), _STEPS_BESIDE + 1)
        edges |= {
            *np.clip([float(damage.x) - away, float(damage.x) + away], 0, L)
            .round(1)
            .ravel()
            .tolist()
        }
    pieces = np.array([*pairwise(sorted(edges))])
    x = pieces.mean(axis=1)
    sound, shares, cracked = _shares_left(
        state, x, np.interp(x, np.linspace(0, L, len(live)), live)
    )
    kept = (shares < _AS_GOOD_AS_SOUND) & state.zones(x).any(axis=1)
    given = [
        girder,
        state,
        [load.parts for load in girder.dead_loads],
        girder.inputs.within("strands"),
        girder.inputs.within("bridge"),
    ]
    lengths = [
        Weakening(start, end, share)
        for (start, end), share in zip(pieces[kept].tolist(), shares[kept].tolist(), strict=True)
    ]
    entries: list[Term] = [sheet.bundle("damage", "The damaged girder", given)]
    if lengths:
        labels = (
            f"Length {n}{', cracked' if is_cracked else ''}"
            for n, is_cracked in enumerate(cracked[kept], 1)
        )
        table = sheet.certify(
            "left", "Stiffness that is left, under Service I", refined.REFINED, labels, entries
        )
        table.column("from", "s_from", "From station", "ft", girder.span.start + pieces[kept, 0])
        table.column("to", "s_to", "To station", "ft", girder.span.start + pieces[kept, 1])
        whole = table.column("I", "I_c", "Sound, transformed", "in**4", sound[kept])
        left = table.column(
            "I_left",
            "I_e",
            "As damaged; if cracked, the live-load moment over the modulus and the curvature that it adds",
            "in**4",
            (sound * shares)[kept],
        )
        table.derive("share", arithmetic.ratio(left, whole), "ρ_EI", totalled=False)
    if hinge := _hinge(sheet, state, entries):
        lengths.append(Weakening(hinge.x - HINGE, hinge.x + HINGE, _NOTHING_LEFT))
    return Weakened(tuple(lengths), hinge, tuple(entries))


def _shares_left(state: GirderState, x: Array, live: Array) -> tuple[Array, Array, Array]:
    """At each station: the sound inertia, the share left, and whether it is cracked."""
    ((_, sound),) = GirderState(state.girder).sections(x)
    found, cracked, kind = np.ones(len(x)), np.zeros(len(x), bool), state.girder.type
    for rows, staged in state.sections(x):
        sheet, whole, dead = (
            BulkSheet.of(len(rows)),
            sound.properties.I_x.magnitude[rows],
            staged.prestressed.dead,
        )
        corner, M_LL = girder_corner(sheet, staged), live[rows].clip(1.0)
        share = staged.properties.I_x.magnitude / whole
        cracked[rows] = corner.f_P.magnitude - M_LL / corner.S_c.magnitude < -abs(
            float(kind.limits.f_r)
        )
        if cracked[rows].any():
            permanent = (dead.DC + dead.DW).magnitude
            try:
                before, after = many.cracked_strains(
                    staged, members_in_service(sheet, staged), [permanent, permanent + M_LL]
                )
                opened = M_LL / np.abs(after[1] - before[1]) / float(kind.concrete.E_c) / whole
            except SolverError:  # it has no steel to hold the crack
                opened = np.zeros(len(rows))
            share = np.where(cracked[rows], np.clip(opened, _LEAST_CRACKED, share), share)
        found[rows] = share
    return sound.properties.I_x.magnitude, found, cracked


def _hinge(sheet: Sheet, state: GirderState, given: Sequence[Term]) -> Hinge | None:
    """At the worst damage that cannot carry its factored dead load, if there is one."""
    factors = [loads.dead_load_factor(kind, True).number for kind in ("DC", "DW")]
    found = []
    for damage in state.damages:
        staged = state.section(scratch := Sheet.scratch(), damage.x)
        dead, M_r = (
            staged.prestressed.dead,
            float(resistance_or_plain(scratch.under("strength"), staged).M_r),
        )
        if (short := factors[0] * float(dead.DC) + factors[1] * float(dead.DW) - M_r) > 0:
            found.append((short, damage, float(dead.DC + dead.DW)))
    if not found:
        return None
    _, damage, M_D = max(found, key=lambda own: own[0])
    table = sheet.certify("hinge", "The hinge", refined.REFINED, ["Hinge"], given, placed=False)
    moment = table.unknown("M_released", "M_D", "Dead-load moment at the hinge", M_D, "kip*ft")
    sheet.note(
        "At {} the girder cannot carry its factored dead load, so it is taken as a hinge there.",
        Text("{}", damage.name),
    )
    sheet.listing("", [moment])
    return Hinge(float(damage.x), moment)
