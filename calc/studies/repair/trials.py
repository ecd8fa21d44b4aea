"""Repairs to try out, written as a case file would give them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from calc.bridge.strands import StrandPosition
from calc.case.fields import CaseTable
from calc.case.model import LocationTable
from calc.case.values.places import Place, write_places
from calc.catalog import repairs, steel
from calc.studies.repair.splices import crowd

Block: TypeAlias = dict[str, Any]
_MOST_SETS_KEPT = 400  # of each size


class Materials(NamedTuple):
    """The case's own patch, FRP and splices, or else the catalog's."""

    patch: Block
    frp: Block
    splice: Block
    assumed: tuple[str, ...]  # the tables that the case did not give

    @classmethod
    def of(cls, location: LocationTable) -> Materials:
        repair = location.repair
        patch, frp = (repair.patch, repair.frp) if repair else (None, None)
        layout = ("faces", "plies", "soffit_width", "web_height")
        return cls(
            as_typed(patch, without=("cast",)) if patch else repairs.PATCH,
            as_typed(frp, without=layout) if frp else repairs.FRP,
            {key: value for key, value in as_typed(repair).items() if key.startswith("splice_")},
            tuple(name for name, given in (("patch", patch), ("frp", frp)) if not given),
        )

    def can_splice(self, diameter: float) -> bool:
        return "splice_factor" in self.splice or bool(steel.splice_factor(diameter))

    def block(
        self,
        patched: bool,
        spliced: Sequence[Place] = (),
        faces: Sequence[str] = (),
        plies: int = 1,
    ) -> Block:
        block: Block = {"patch": self.patch} if patched else {}
        if spliced:
            block |= {"spliced": write_places(spliced), **self.splice}
        if faces:
            block["frp"] = {"faces": list(faces), "plies": plies, **self.frp}
        return block


def as_typed(table: CaseTable | None, without: Sequence[str] = ()) -> Block:
    """The plain keys that the file gives, as it gave them."""
    if table is None:
        return {}
    keys = (key for key in type(table).model_fields if key in table.model_fields_set - set(without))
    values = ((key, getattr(table, key)) for key in keys)
    return {
        key: getattr(value, "typed", "") or value
        for key, value in values
        if isinstance(value, str | float | int)
    }


def splice_sets(
    positions: Iterable[StrandPosition], most: int, crowded: bool = False
) -> Iterator[list[tuple[StrandPosition, ...]]]:
    """By size from 0, the sets of splices that do not crowd each other, or else all sets.

    Past 400 of a size, those lowest in the section are kept.
    """
    ordered = sorted(positions, key=lambda position: (position.y, position.x))
    after = {position: ordered[index + 1 :] for index, position in enumerate(ordered)}
    sets: list[tuple[StrandPosition, ...]] = [()]
    for _ in range(most + 1):
        if not sets:
            return
        yield sets
        grown = (
            (*chosen, position)
            for chosen in sets
            for position in (after[chosen[-1]] if chosen else ordered)
            if crowded or not any(crowd(position, other) for other in chosen)
        )
        sets = sorted(grown, key=lambda chosen: sum(position.y for position in chosen))[
            :_MOST_SETS_KEPT
        ]
