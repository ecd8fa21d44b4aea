"""The dead load that a destroyed girder hands to its neighbors, and what that asks of the deck."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from calc.bridge.girder import Girder
from calc.bridge.placed import PlacedLoad
from calc.catalog import vehicles
from calc.codes.lrfd import loads, refined
from calc.ledger import Sheet, Text, Topic
from calc.ledger.text import capitalized
from calc.studies.grillage.model import DeckModel, Grillages, Structure
from calc.studies.grillage.parked import wheels_over
from calc.studies.grillage.weakening import HINGE, Hinge
from calc.studies.loads.placing import train

_STRIP = 12.0
_NEGLIGIBLE = 0.005  # of the moment that is let go


def shed_dead_load(grillages: Grillages) -> None:
    """It adds a load to each neighbor in the bridge itself, so it comes before any girder is rated."""
    bridge = grillages.bridge
    for model in dict.fromkeys(grillages.model(at.girder.span.number) for at in bridge.locations):
        for place, own in model.weakened.items():
            if own.hinge:
                _shed(model, bridge.girder(*place), own.hinge)


def _shed(model: DeckModel, girder: Girder, hinge: Hinge) -> None:
    """Each neighbor takes the most that any model gives it, and none is relieved."""
    bridge, line = model.bridge, girder.line - 1
    sheet = Sheet.on(
        bridge.ledger,
        Topic.GRILLAGE,
        f"loads.grillage.{girder.key}.shed",
        capitalized(girder.name),
        "Destroyed",
    )
    sheet.section("Dead load that is shed to the other girders")
    x, structures = (
        float(model.x(girder.line, girder.span.start + hinge.x)),
        [own for own in model.structures(None) if own.damaged],
    )
    decks = [*map(model.deck, structures)]
    moved = [deck.released(line, x - HINGE, x + HINGE, float(hinge.moment)) for deck in decks]
    table = sheet.certify(
        "added",
        "Added moments",
        refined.REFINED,
        ["Hinge"],
        [model.sources, hinge.moment],
        placed=False,
    )
    rows = []
    for other in (bridge.girder(span, own) for span in model.spans for own in model.lines):
        if (weak := model.weakened.get((other.span.number, other.line))) and weak.hinge:
            continue
        abreast = bridge.girder(girder.span.number, other.line)
        station = abreast.span.start + hinge.x / float(girder.L) * float(abreast.L)
        effects = [
            (
                max(
                    (
                        sign * float(deck.moment(other.line - 1, near) @ own)
                        for deck, own in zip(decks, moved, strict=True)
                    ),
                    default=0.0,
                )
                * sign,
                float(other.span.beam.moment(at).ordinates([station])[0, 0]),
            )
            for at, near, sign in _where_it_harms(model, other, girder, station, x)
        ]
        added, ordinate = max(effects, key=lambda own: own[0] / own[1])
        if added / ordinate > 0 and abs(added) > _NEGLIGIBLE * float(hinge.moment):
            name, mark = other.key, f"{other.span.number},{other.line}"
            M = table.unknown(
                f"{name}.M", f"ΔM_{mark}", f"Added moment in {other.name}", added, "kip*ft"
            )
            eta = table.unknown(
                f"{name}.eta",
                f"η_{mark}",
                "Ordinate for that moment, abreast of the hinge",
                ordinate,
                "ft",
            )
            P, into = (
                sheet.cell(f"{name}.P", refined.shed_load(M, eta), f"P_sh{mark}"),
                station - other.span.start,
            )
            bridge.carry(other, PlacedLoad(f"Shed by girder {girder.line}", P, into, into, (P,)))
            rows.append((capitalized(other.name), M, eta, P))
    sheet.table(
        "Each is added to that girder's composite DC, as a point load abreast of the hinge. A negative "
        "moment is at a pier",
        ("", "`ΔM`", "`η`", "`P_sh`"),
        rows,
    )
    dead = table.unknown(
        "M_deck",
        "ΔM_s",
        "Added moment across 1 ft of deck, from the dead load",
        _STRIP * decks[0].slab_moment(moved[0]),
        "kip*ft",
    )
    live = table.unknown(
        "M_deck_truck",
        "ΔM_s,t",
        "The same from one design truck over the hinge, with impact",
        _STRIP * _under_a_truck(model, structures[0], girder, x),
        "kip*ft",
    )
    sheet.listing("", [dead, live])
    words = (
        "It sheds its load through the deck, which gains a moment of {} on each foot of its length from "
        "dead load, and {} from a design truck, both unfactored. THE DECK ITSELF IS NOT "
        "CHECKED, nor is its tie to this girder."
    )
    if not any(decks[0].bays[bay].EI for bay in (line - 1, line) if 0 <= bay < len(decks[0].bays)):
        sheet.warn(
            Text("It hangs from the keys or joints beside it, which ARE NOT CHECKED. Shore it.")
        )
    else:
        sheet.warn(Text(words, dead, live))


def _where_it_harms(
    model: DeckModel, other: Girder, destroyed: Girder, station: float, x: float
) -> Iterator[tuple[float, float, int]]:
    """Where a girder's added moment is read, as a station and an `x`, with its sign: abreast of the
    hinge, and at the piers of that span; or, from another span, at the pier that is nearer.
    """
    index, way = model.spans.index(destroyed.span.number), other.span.number - destroyed.span.number
    if not way:
        yield from ((station, near, 1) for near in (float(model.x(other.line, station)), x))
    for end in (0, 1) if not way else (int(way > 0),):
        if 0 < index + end < len(model.spans):
            pier = float(model.beams[other.line].supports[index + end])
            yield pier, float(model.x(other.line, pier)), -1


def _under_a_truck(model: DeckModel, structure: Structure, girder: Girder, x: float) -> float:
    """From the moment that the sound girder would have had at the hinge."""
    sound, truck = model.deck(structure._replace(damaged=frozenset())), vehicles.DESIGN_TRUCK
    along = x + np.cumsum([0.0, *train(truck).gaps]) - train(truck).gaps[0]
    (surface,) = sound.surfaces([sound.moment(girder.line - 1, x)])
    moment = (1 + loads.IMPACT.number) * float(
        sound.ordinates(surface, along, wheels_over(model, girder, x)).mean(axis=0) @ truck.axles
    )
    deck = model.deck(structure)
    return deck.slab_moment(deck.released(girder.line - 1, x - HINGE, x + HINGE, moment))
