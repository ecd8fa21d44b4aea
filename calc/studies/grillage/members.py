"""The properties of the grillage's members, each worked once for the girders that share it."""

from __future__ import annotations

from typing import NamedTuple

from calc.bridge.girder import Girder
from calc.bridge.girder_type import DECKED, GirderType
from calc.codes import statics
from calc.codes.lrfd import distribution, refined
from calc.ledger import ABSENT, Entry, Sheet, Term
from calc.mechanics.grillage.deck import Bay
from calc.studies.loads.distribution import is_hinged
from calc.studies.loads.stiffness import measured, torsion

_E_OVER_G = 2 * (1 + refined.POISSON)


class Along(NamedTuple):
    E: Entry
    inertia: Entry
    J: Entry

    @property
    def EI(self) -> float:
        return float(self.E * self.inertia)

    @property
    def GJ(self) -> float:
        return float(self.E * self.J) / _E_OVER_G


class Across(NamedTuple):
    """Each is a modulus times a moment of inertia, or is absent."""

    slab: Term
    key: Term
    diaphragm: Term

    def bay(self, other: Across, key_at: float | None) -> Bay:
        """Between two girders, as the weaker has it."""
        EI, key = (
            min(float(own), float(theirs)) for own, theirs in zip(self[:2], other[:2], strict=True)
        )
        return Bay(EI, 2 * EI / _E_OVER_G, key, key_at if key else None)


class Members:
    def __init__(self, sheet: Sheet, supporting: bool) -> None:
        self.sheet, self.supporting = sheet, supporting
        self._along: dict[tuple[GirderType, Entry], Along] = {}
        self._across: dict[GirderType, Across] = {}
        self._sizes: dict[GirderType, tuple[dict[str, Entry], Entry]] = {}

    def _section(self, girder: Girder, name: str, title: str) -> Sheet:
        own = Sheet.on(
            self.sheet.ledger,
            self.sheet.subject.topic,
            self.sheet.id(f"{girder.key}.{name}"),
            girder.name.capitalize(),
        )
        own.section(title, self.supporting)
        return own

    def _torsion(self, girder: Girder) -> tuple[dict[str, Entry], Entry]:
        if (kind := girder.type) not in self._sizes:
            sheet = self._section(girder, "torsion", "Torsion constant of the girder")
            is_tee = kind.section_type.form in DECKED and not kind.deck
            sizes = (
                measured(sheet, kind.gross, is_tee)
                if is_tee or kind.section_type.has_flat_sides
                else {}
            )
            self._sizes[kind] = sizes, torsion(sheet, kind.gross, sizes)
        return self._sizes[kind]

    def along(self, girder: Girder) -> Along:
        kind, gross = girder.type, girder.type.gross
        if (key := (kind, girder.width)) not in self._along:
            inertia, J = gross.I_x, self._torsion(girder)[1]
            if deck := kind.deck:
                sheet = self._section(
                    girder,
                    "along",
                    f"Members along an {'exterior' if girder.exterior else 'interior'} girder",
                )
                e_g = sheet.add(
                    "e_g",
                    distribution.deck_eccentricity(
                        gross.depth, gross.y_b, deck.haunch, deck.thickness
                    ),
                )
                slab = deck.concrete.n, girder.width, deck.thickness
                inertia = sheet.add(
                    "I_c",
                    statics.composite_inertia(gross.I_x, gross.A, *slab, e_g),
                    "I_c",
                    "Gross composite moment of inertia",
                )
                J = sheet.add("J_c", refined.composite_torsion(J, *slab))
            self._along[key] = Along(kind.concrete.E_c, inertia, J)
        return self._along[key]

    def across(self, girder: Girder) -> Across:
        if (kind := girder.type) not in self._across:
            sizes, E_c = self._torsion(girder)[0], kind.concrete.E_c
            sheet = self._section(girder, "across", "Members across the bridge")
            slab = key = diaphragm = ABSENT
            if deck := kind.deck:
                slab = deck.concrete.E_c * sheet.add("i_s", refined.slab_inertia(deck.thickness))
            if kind.section_type.adjacent:
                title = (
                    "Moment of inertia of a unit across its width, per length. A key is a hinge "
                    "between two"
                )
                key = E_c * sheet.add(
                    "i_unit", refined.slab_inertia(kind.gross.depth), "i_u", title
                )
            elif not deck:
                flange = E_c * sheet.add("i_s", refined.slab_inertia(sizes["t_edge"]))
                slab, key = (ABSENT, flange) if is_hinged(girder) else (flange, ABSENT)
            elif girder.inputs["bridge.diaphragms"].value:
                formula = refined.diaphragm_inertia(
                    sheet.standard("b_diaphragm", refined.DIAPHRAGM), kind.gross.depth
                )
                diaphragm = deck.concrete.E_c * sheet.add("I_diaphragm", formula)
            self._across[kind] = Across(slab, key, diaphragm)
        return self._across[kind]
