"""A place along a girder, or many places that are worked at once."""

from __future__ import annotations

from typing import NamedTuple

from calc.bridge.damage import Damage
from calc.bridge.girder import Girder
from calc.bridge.girder_type import GirderType
from calc.ledger import Entry
from calc.ledger.record import record


@record
class GirderStation:
    girder: Girder
    x: Entry  # from the span's first bearing. On a bulk sheet it holds an array.

    @property
    def type(self) -> GirderType:
        return self.girder.type


class NearbyDamage(NamedTuple):
    """Damage that reaches a station: one `inside` its length, or one where its strands redevelop."""

    damage: Damage
    inside: bool
