"""The stations at which a span is first rated. The search adds more where a rating may dip."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from calc.bridge.girder import Girder
from calc.codes.lrfd import shear
from calc.ledger import ABSENT
from calc.studies.loads.dead import moment_area
from calc.studies.rating.capacities import JUST_PAST, StateSections
from calc.studies.rating.effects import Station

Places: TypeAlias = Iterable[tuple[float, str]]
CRITICAL = "critical section"
_NEAR_MIDSPAN = [
    0.5 + way * u for u in (0.004, 0.012, 0.02, 0.03, 0.042, 0.056, 0.075) for way in (-1, 1)
]
_SAME = 0.02  # places closer than this are one station


class Extent(NamedTuple):
    """Between which stations each thing is rated."""

    bent: tuple[float, float]
    sheared: tuple[float, float]

    def station(self, x: float, name: str = "", is_break: bool = False) -> Station:
        bent, sheared = (low - _SAME <= x <= high + _SAME for low, high in self)
        return Station(x, name, is_break, bent, sheared, sheared and CRITICAL in name)


def span_stations(
    sound: StateSections, breaks: Places, others: Places = ()
) -> tuple[list[Station], Extent]:
    """`breaks` are where a state's section changes. Positive moment is rated from the end of transfer."""
    girder, breaks = sound.state.girder, [*breaks]
    L, strand = float(girder.L), girder.type.strand
    critical = critical_sections(sound) if girder.type.stirrups else ()
    start = max(float(strand.transfer_length) - float(girder.type.end_distance), 1.0)
    named = [x for x, name in (*breaks, *others) if name and 1.0 <= x <= L - 1.0]
    first, last = min([start, *named, *critical]), max([L - start, *named, *critical])
    extent = Extent((first, last), (critical[0], critical[1]) if critical else (1.0, 0.0))
    wanted = [
        *(
            (x, "pier" if girder.span.is_pier(support) else "bearing")
            for support, x in enumerate((0.0, L))
        ),
        *((x, CRITICAL) for x in critical),
        *breaks,
        *((L - u if far else u, name) for u, name, far in _from_the_ends(girder) if 0 < u <= L / 2),
        *(
            (own.start, "point load")
            for load in girder.dead_loads
            for own in load.placed
            if own.start == own.end
        ),
        *_over_piers(girder),
        (L / 2, "0.5 L"),
    ]
    tenths = ((n * L / 10, f"{n / 10:g} L") for n in range(1, 10))
    # A simple span always needs these, and each later round of the search costs as much as the first.
    peak = [] if girder.span.continuous else [(round(share * L, 2), "") for share in _NEAR_MIDSPAN]
    return arranged(extent, (0.0, L), wanted, [*others, *tenths, *peak]), extent


def arranged(
    extent: Extent, limits: tuple[float, float], breaks: Places, others: Places, divisions: int = 20
) -> list[Station]:
    """With more between them, so that every smooth stretch has three. The first place named keeps
    its position.
    """
    names: dict[float, dict[str, None]] = {}
    broken = set()
    for places, is_break in ((breaks, True), (others, False)):
        for x, name in places:
            if limits[0] <= x <= limits[1]:
                at = next((known for known in names if abs(known - x) < _SAME), x)
                names.setdefault(at, {})[name] = None
                broken |= {at} if is_break else set()
    step = (limits[1] - limits[0]) / divisions
    for low, high in pairwise(sorted(names)):
        parts = int(np.ceil((high - low) / step - 0.2))
        if low in broken and high in broken and high - low > step / 5:
            parts = max(parts, 2)
        names |= {x: {} for x in np.linspace(low, high, max(parts, 1) + 1)[1:-1].round(2).tolist()}
    return [
        extent.station(x, ", ".join(filter(None, names[x])), x in broken) for x in sorted(names)
    ]


def critical_sections(sound: StateSections) -> tuple[float, float]:
    """Each is its own d_v from the bearing's inside edge. At a pier, d_v is the lesser of its two."""
    girder = sound.state.girder
    L, h, edge = float(girder.L), float(girder.type.depth), float(girder.type.bearing_length) / 2
    u = np.minimum(edge + h * np.linspace(0.72, 1, 8), L / 2)
    strength = sound.strengths(np.concatenate([u, L - u]))["strength"].reshape(2, len(u), 2)
    found = []
    for support, sides in enumerate(strength):
        d_v = shear.shear_depth.over(sides["d_e"], sides["d_c"], h)
        counts = girder.span.is_pier(support) & (sides["M_n"][:, 1] > 0)
        least = np.where(counts, d_v.min(axis=1), d_v[:, 0])
        found.append(min(round(float(np.interp(0, u - edge - least, u)), 1), L / 2))
    return found[0], L - found[1]


def _from_the_ends(girder: Girder) -> Iterator[tuple[float, str, bool]]:
    return ((u, name, far) for far in (False, True) for u, name in from_an_end(girder, far))


def from_an_end(girder: Girder, far: bool) -> Iterator[tuple[float, str]]:
    """By the distance from that bearing."""
    l_t, end = float(girder.type.strand.transfer_length), float(girder.type.end_distance)
    yield l_t - end, "end of transfer"
    for sleeve in girder.type.pattern.sleeves:
        yield from ((sleeve - end, "end of debonding"), (sleeve - end + l_t, "end of transfer"))
    yield from ((u, "hold-down") for u in girder.hold_downs(far))
    for zone in girder.type.stirrups.seen_from(far).zones[:-1] if girder.type.stirrups else ():
        yield zone.end, "change of stirrups"
    middle = float(girder.type.depth) / 2
    for strands in girder.type.pattern.sets if girder.type.stirrups else ():
        low, high = float(strands.height), float(strands.end_heights[far])
        if (
            strands.drape and low < middle < high
        ):  # d_e is least where they just count as tension steel
            yield (
                float(strands.hold_downs[far] * girder.L) * (high - middle) / (high - low)
                + JUST_PAST,
                "",
            )


def _over_piers(girder: Girder) -> Iterator[tuple[float, str]]:
    L = float(girder.L)
    for support in filter(girder.span.is_pier, (0, 1)):
        for bars in girder.deck_bars.sets if girder.deck_bars else ():
            if bars.length is not ABSENT:
                places = (
                    (past := bars.length - girder.span.insets[support], "end of deck bars"),
                    (past - bars.l_d, "deck bars developed"),
                )
                yield from (
                    (L - float(u) if support else float(u), name)
                    for u, name in places
                    if float(u) > 0
                )
    if girder.deck_bars:  # two trucks apply only as far as a point of contraflexure
        x = L * np.array([0.25, 0.5, 0.75])
        for root in np.roots(np.polyfit(x, moment_area(girder, x), 2)):
            if abs(root.imag) < 1e-9 and 1 < root.real < L - 1:
                toward_pier = 0.05 if 2 * root.real > L else -0.05
                yield round(root.real + toward_pier, 2), "contraflexure"
