"""What the sheets that gather results are written from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calc.ledger.blocks import Subject
from calc.studies.analysis import Analysis, BridgeResults
from calc.studies.location.study import LocationStudy
from calc.studies.repair.state import State
from calc.studies.sensitivity import Sensitivity


class Contents(NamedTuple):
    ledger: Analysis
    sensitivity: Sensitivity | None = None

    @property
    def rated(self) -> BridgeResults | None:
        return self.ledger.rated

    def studies(self) -> list[LocationStudy]:
        """Of the locations in the spans, from the worst damaged."""
        if not self.rated:
            return []

        def severity(study: LocationStudy) -> tuple[bool, float, float]:
            lowest = min(float(state.rating.inventory) for state in study.states.values())
            found = min(float(study.found.rating.inventory), float(study.found.service.rating))
            return not study.location.damage.is_real, round(found, 9), round(lowest, 9)

        return sorted((result.study for result in self.rated.locations), key=severity)

    def scopes(self) -> Iterator[str]:
        """The locations and the girders that control, in the order in which they do."""
        if not (rated := self.rated):
            return
        yield from (study.location.name for study in self.studies())
        ends = sorted(rated.ends, key=lambda end: float(end.as_found.rating.inventory.RF))
        yield from (end.location.name for end in ends)
        yield from (scope for scopes in self.controlling_scopes() for scope in scopes)
        girders = sorted(rated.girders.values(), key=lambda own: float(own.as_found.inventory.RF))
        yield from (own.scopes[0] for own in girders)

    def controlling_scopes(self) -> list[tuple[str, ...]]:
        """Of the worst damaged girder, and of the one that controls: its own, and then its group's."""
        if not (rated := self.rated):
            return []
        girders = [decision.rated for decision in rated.damaged[:1]]
        girders.append(rated.girders[rated.as_found.loads["inventory"].girder])
        return [girder.scopes[::-1] for girder in girders]


def state_of(title: str) -> State | None:
    """From the title of a subject."""
    return next((state for state in State if title.partition(",")[0] == state.label), None)


def is_about(subject: Subject, *states: State) -> bool:
    return state_of(subject.title) in states
