"""The grillage against ospgrillage, and a rating by grillage against one by the formulas."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.timing import GIRDERCALC, INPUTS, Result, least_usage, usage
from calc.mechanics.beams import Array
from calc.mechanics.grillage.deck import DIVISIONS
from validation.grillage import GIRDERS, LAYOUTS, OFFSETS, TOLERANCE, Peer


def _timed(work: Callable[[], Array]) -> tuple[float, Array]:
    start, found = time.process_time(), work()
    return time.process_time() - start, found


def surface() -> Result:
    """The second girder's moment at midspan. The peer has our mesh, and takes a load case for each point."""
    layout = LAYOUTS[0]
    middle, x = layout.spans[0] / 2, np.linspace(0, layout.spans[0], DIVISIONS + 1)[1:-1]

    def our_surface() -> Array:
        deck = layout.deck([()] * GIRDERS)
        (found,) = deck.surfaces([deck.moment(1, middle)])
        return deck.ordinates(found, x, OFFSETS).ravel()

    def their_surface() -> Array:
        peer = Peer(layout, strips=1, cross_lines=DIVISIONS + 1)
        peer.solve([np.array([[at, y, 1.0]]) for y in OFFSETS for at in x])
        return peer.moment(1, middle)

    rounds = [[_timed(our_surface), _timed(their_surface)] for _ in range(5)]
    (ours, mine), (theirs, other) = (
        min(tries, key=lambda own: own[0]) for tries in zip(*rounds, strict=True)
    )
    difference = float(np.abs(mine - other).max() / other.max())
    work, remark = f"Influence surface, {len(mine)} points", f"within {100 * difference:.2f} %"
    return Result(work, "ospgrillage", ours, theirs, 1 / 100, remark, difference <= TOLERANCE)


def grillage_rating() -> Result:
    case = INPUTS / "B-20-157.toml"
    with tempfile.TemporaryDirectory() as folder:
        refined, text = Path(folder, "grillage.toml"), case.read_text("utf-8")
        assert "[rating]" in text
        refined.write_text(text.replace("[rating]", '[rating]\ndistribution = "grillage"'), "utf-8")
        on, off = least_usage(
            5, *(lambda file=file: usage(*GIRDERCALC, "run", file) for file in (refined, case))
        )
    remark = f"peak memory {on.megabytes:.0f} MB, against {off.megabytes:.0f}"
    return Result("run on B-20-157, by grillage", "by formulas", on.seconds, off.seconds, 2, remark)
