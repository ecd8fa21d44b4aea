"""The grillage's proof: under one truck, its girders' moments and its reactions add up as
statics requires.
"""

from __future__ import annotations

import numpy as np

from calc.bridge.girder import Girder
from calc.catalog import vehicles
from calc.codes import arithmetic, elastic
from calc.codes.lrfd import loads, refined
from calc.codes.sources import STATICS
from calc.ledger import Sheet, Topic, size
from calc.studies.grillage.model import DeckModel, Structure
from calc.studies.loads.placing import train

_ON_THE_CUT = 1.5


def certify_statics(model: DeckModel, girder: Girder) -> None:
    """Of the sound deck, and of the damaged one, with no diaphragm."""
    for structure in (own for own in model.structures(None) if not own.braced):
        struck = model.bridge.girder(*min(structure.damaged)) if structure.damaged else girder
        _certify(model, structure, struck)


def _certify(model: DeckModel, structure: Structure, girder: Girder) -> None:
    deck, span, state = (
        model.deck(structure),
        girder.span,
        "damaged" if structure.damaged else "sound",
    )
    sheet = Sheet.on(
        model.bridge.ledger,
        Topic.GRILLAGE,
        f"loads.grillage.span_{span.number}.proof{'_damaged' if structure.damaged else ''}",
    )
    sheet.section(f"The grillage adds up, {state}", model.members.supporting)
    middle = float(model.x(girder.line, span.start + float(girder.L) / 2))
    cut = float(deck.cross_lines[np.abs(deck.cross_lines - middle).argmin()])
    truck, left = (
        vehicles.DESIGN_TRUCK,
        model.at_section(girder, cut, "curbs")[0] + loads.WHEEL_CLEARANCE,
    )
    along = cut + np.cumsum([0.0, *train(truck).gaps]) - train(truck).gaps[0]
    on = (max(x[0] for x in deck.x) <= along) & (along <= min(x[-1] for x in deck.x)) | (
        along == cut
    )
    x, P = np.repeat(along[on], 2), np.repeat(np.array(truck.axles)[on], 2) / 2
    nodal = deck.loads(x, np.tile([left, left + loads.WHEEL_GAUGE], on.sum()), P)
    movements = deck.frame.solve(nodal[None])[0]
    reactions, given = deck.frame.reactions(movements, nodal)[deck.supports], [model.sources]
    station = cut - float(model.shifts[girder.line - 1])
    sheet.note(
        "The model has {} nodes and {} members. Each girder is a line of members, held up at its "
        "supports, and the deck is members square to them. An end diaphragm is taken to carry the "
        "deck's edge at each support. Here one design truck stands 2 ft "
        "from the left curb of the deck, with its middle axle on a section square "
        "across the bridge, at "
        "station {} of girder {}.",
        len(deck.points), len(deck.ends), size(station, "ft"), girder.line,
    )  # fmt: skip
    table = sheet.certify(
        "girders",
        "Each girder's moment at the section, and its reactions",
        STATICS,
        (f"Girder {n}" for n in model.lines),
        given,
    )
    M = table.column("M", "M", "Moment", "kip*ft", deck.moments_at(movements, cut).round(6))
    R = table.column("R", "R", "Its reactions together", "kip", reactions.sum(axis=1).round(9))
    girders = table.result("M_girders", elastic.net_moment(M), "ΣM", "Sum of the girders' moments")
    held = table.result("R", elastic.net_force(R), "ΣR", "Sum of the reactions")
    arms = cut - deck.points[deck.supports, 0]
    forces = [
        (f"Support {n}", force, float(own @ (arm * (arm > _ON_THE_CUT))) / force)
        for n, (own, arm) in enumerate(zip(reactions.T, arms.T, strict=True), 1)
        if (arm > _ON_THE_CUT).any() and (force := float(own @ (arm > _ON_THE_CUT)))
    ]
    forces += [
        (f"Axle {n + 1}", -truck.axles[n], cut - along[n])
        for n in np.flatnonzero(on & (along < cut - 1e-6)).tolist()
    ]
    beam = sheet.certify(
        "beam",
        "The whole deck as one beam, before the section",
        STATICS,
        (name for name, *_ in forces),
        given,
    )
    F = beam.column("F", "F", "Upward force", "kip", (force for _, force, _ in forces))
    a = beam.column(
        "a", "a", "From its resultant to the section", "ft", (arm for *_, arm in forces)
    )
    statics = beam.result("M_statics", refined.moment_by_statics(F, a))
    weight = beam.unknown("W", "W", "Weight of the axles on the deck", float(P.sum()), "kip")
    if across := round(deck.across_supports(movements, cut), 6):
        title = "Moment in the members along the supports that the section cuts"
        sheet.listing("", [more := table.unknown("M_supports", "M_sp", title, across, "kip*ft")])
    sheet.add(
        "moments",
        arithmetic.ratio(girders + more if across else girders, statics),
        "r_M",
        "The girders' moments over the beam's, which must be 1",
    )
    sheet.add(
        "forces",
        arithmetic.ratio(held, weight),
        "r_R",
        "The reactions over the load, which must be 1",
    )
