"""A preload truck parked over a damaged girder: the girder's moment, and the deflection to measure."""

from __future__ import annotations

import numpy as np

from calc.bridge.damage import Location
from calc.bridge.girder import Girder
from calc.codes import arithmetic
from calc.codes.lrfd import loads, refined
from calc.ledger import Entry, Sheet, size
from calc.mechanics.beams import Array
from calc.studies.grillage.model import DeckModel, Grillages, Structure


def wheels_over(model: DeckModel, girder: Girder, x: float) -> Array:
    """One wheel line is over the girder, or as near as the curb allows, and the other inboard."""
    left, right = model.at_section(girder, x, "curbs")
    offset = float(model.deck(Structure(False, frozenset())).lines[girder.line - 1].offset(x))
    first = offset if girder.inward > 0 else offset - loads.WHEEL_GAUGE
    first = min(
        max(first, left + loads.WHEEL_CLEARANCE), right - loads.WHEEL_CLEARANCE - loads.WHEEL_GAUGE
    )
    return np.array([first, first + loads.WHEEL_GAUGE])


def parked(
    grillages: Grillages,
    sheet: Sheet,
    location: Location,
    stations: Array,
    weights: Array,
    whole: Entry,
) -> tuple[Entry, Entry]:
    """The least and the greatest moment that the models give the girder. `whole` is the
    truck's on one beam.
    """
    girder, model = location.girder, grillages.model(location.girder.span.number)
    line, x = girder.line - 1, float(model.x(girder.line, float(location.station)))
    along, wheels, given = (
        model.x(girder.line, stations),
        wheels_over(model, girder, x),
        [model.sources, whole],
    )
    structures, found = model.structures(None), []
    for deck in map(model.deck, structures):
        bent, sunk = (
            deck.ordinates(own, along, wheels)
            for own in deck.surfaces([deck.moment(line, x), deck.deflection(line, x)])
        )
        found.append((bent.clip(0).round(9), float(sunk.mean(axis=0) @ weights)))
    moments = [float(eta.mean(axis=0) @ weights) for eta, _ in found]
    left = model.at_section(girder, x, "curbs")[0]
    sheet.note(
        "Its wheel lines are {} and {} from the left curb. The grillage gives the girder's part.",
        *(size(float(y) - left, "ft") for y in wheels),
    )
    results: list[Entry] = []
    for name, symbol, title, index in (
        (
            "M_credited",
            "M_pre",
            "Preload that the patch is credited with: the least",
            int(np.argmin(np.round(moments, 6))),
        ),
        (
            "M_most",
            "M_pre,m",
            "Preload that the damaged girder is checked for: the greatest",
            int(np.argmax(np.round(moments, 6))),
        ),
    ):
        table = sheet.certify(
            f"{name}_axles",
            f"{structures[index].title}: the girder's moment from a unit load",
            refined.REFINED,
            (f"Axle {n + 1}" for n in range(len(weights))),
            given,
        )
        P = table.column("P", "P", "Axle", "kip", weights)
        first, second = (
            table.column(f"eta_{n}", f"η_{n}", f"On wheel line {n}", "ft", eta)
            for n, eta in enumerate(found[index][0], 1)
        )
        results.append(table.result(name, refined.parked_moment(P, first, second), symbol, title))
    sheet.add(
        "g_credited",
        arithmetic.ratio(results[0], whole),
        "g_pre",
        "The girder's share of the truck, as credited",
    )
    table = sheet.certify("sag", "Deflection", refined.REFINED, ["Location"], given, placed=False)
    as_found, sound = (
        [sag for own, (_, sag) in zip(structures, found, strict=True) if own.damaged == damaged]
        for damaged in (structures[-1].damaged, frozenset())
    )
    least, most, stiff = (
        table.unknown(
            f"deflection_{name}",
            symbol,
            f"Deflection at the damage under the truck, {words}",
            sag,
            "in",
        )
        for name, symbol, words, sag in (
            ("least", "δ_min", "the least as damaged", min(as_found)),
            ("most", "δ_max", "the greatest as damaged", max(as_found)),
            ("sound", "δ_s", "if the girder is as stiff as a sound one", min(sound)),
        )
    )
    sheet.listing("", [least, most, stiff])
    sheet.note(
        "Measure the girder's deflection at the damage as the truck is placed. Expect {} to {}, or as little "
        "as {} if the girder has kept its stiffness. If it is less than that, the girder may "
        "have less preload "
        "than it is credited with, as a stiff barrier can cause: ask the engineer, and add "
        "no weight. If it is "
        "more than expected, take the truck off.",
        least, most, stiff,
    )  # fmt: skip
    return results[0], results[1]
