"""What the engine needs to know of a limit state, in order to rate it and to print it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calc.ledger import Citation
from calc.ledger.record import record
from calc.ledger.schedule import Rows
from calc.mechanics.beams import Array
from calc.studies.criteria.method import Effect, LoadKind, RatedLoad
from calc.studies.rating.effects import LoadEffectTable, RatingPoint, Traffic

HIGHEST = 100.0  # a higher rating factor is not kept
NO_MOMENT, NO_SHEAR = 1e-3, 1e-4  # of live load, in kip·in and kip


class LimitState(NamedTuple):
    key: str  # in ids
    stored: str  # as the results name it
    label: str  # as a sheet does
    is_strength: bool = True


class Rated(NamedTuple):
    table: LoadEffectTable  # with a column `RF`
    demand: Array  # under the load itself, for the diagrams
    capacity: Array
    valid: Rows | bool = True

    @property
    def factors(self) -> Array:
        """Infinite in a row that does not count."""
        factors = self.table.rows.values("RF")
        return np.where(self.valid & (factors < HIGHEST * (1 - 1e-9)), factors, np.inf)


def under_traffic(load: RatedLoad) -> bool:
    return load.kind is not LoadKind.FATIGUE


@record
class LimitCheck:
    """One way in which a limit state is rated. Most have one; the longitudinal reinforcement has two."""

    name: str
    limit: LimitState
    title: str
    cite: Citation
    rate: Callable[[LoadEffectTable], Rated]
    effects: tuple[Effect, ...]  # the placings of each load that are tried
    applies: Callable[[Traffic, RatingPoint], bool]
    columns: str  # those that its table prints, with spaces between
    first_step: str  # of a worked row; each column before it takes a line
    note: str = ""
    takes: Callable[[RatedLoad], bool] = under_traffic
    sheared: bool = False  # it needs the shears
    searched: bool = False  # it depends on shear and moment together, so other placings may govern
    at_bearing: bool = False  # its station is the bearing's
