"""Compression at the top of the deck."""

from __future__ import annotations

import numpy as np

from calc.codes import elastic
from calc.codes.lrfd import loads, materials
from calc.ledger import Heading, Number, Sheet
from calc.studies.section.planes import Plane
from calc.studies.section.staging import StagedSection


def deck_stress(sheet: Sheet, section: StagedSection, live: Plane) -> None:
    girder, slab, permanent = (
        section.station.girder,
        section.cross_section.deck[0],
        section.permanent,
    )
    assert girder.type.deck is not None
    limits = girder.type.deck.limits
    left, _, right, top = slab.shape.bounds
    edges = np.array([left, right])
    since_cast = (
        permanent.over(edges, top) + live.over(edges, top) - section.deck_cast.over(edges, top)
    )
    x, y = Number(float(edges[since_cast.round(9).argmax()]), "in"), Number(top, "in")
    edge = girder.width / 2 if float(x) > 0 else -girder.width / 2
    height = girder.type.depth
    in_girder = [
        sheet.cell(
            f"girder_{name}",
            plane.at(edge, height),
            f"f_{mark},top",
            f"Girder concrete's stress there: {name}",
        )
        for name, mark, plane in (
            ("cast", "cast", section.deck_cast),
            ("permanent", "P", permanent),
            ("live", "LL", live),
        )
    ]
    cast, now, added = in_girder
    f_P = sheet.cell("f_permanent", elastic.later_concrete(slab.concrete.n, now, cast), "f_dP")
    loaded = loads.service_i(now, added).term
    f_I = sheet.cell("f_service1", elastic.later_concrete(slab.concrete.n, loaded, cast), "f_dI")
    headings = (
        Heading("`x`", "in"),
        Heading("`y`", "in"),
        "Plane when cast",
        "Permanent plane",
        "Live plane",
        "Deck, permanent",
        "Deck, Service I",
    )
    sheet.table(
        "Stress at the top of the deck, at its worse edge",
        headings,
        [(x, y, *in_girder, f_P, f_I)],
        unit="ksi",
    )
    for name, words, stress, limit in (
        ("permanent", "permanent load", f_P, limits[0]),
        ("service1", "Service I", f_I, limits[1]),
    ):
        sheet.check(
            f"compression_{name}",
            f"Compression in the deck, {words}",
            stress,
            "<=",
            limit,
            materials.COMPRESSION_LIMITS,
        )
