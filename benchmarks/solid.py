"""The solid model against the one in scikit-fem, and against a whole run."""

from __future__ import annotations

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import calc
from benchmarks.timing import GIRDERCALC, INPUTS, Result, best_of, least_usage, usage
from calc.mechanics.solid import mesh, prism
from calc.studies.solid.departures import Solids
from validation import spall_3d
from validation.section import SECTIONS, Before, analyzed
from validation.section import ours as our_values
from validation.solid import Solid

# The 72W with five strands cut, two of them spliced under a preload, and a patch.
SECTION = replace(SECTIONS[5], spliced=((1, 1), (1, 3)))


def solid() -> Result:
    """The peer's coarse mesh is about as accurate as ours. Its finest is the measure of both."""
    ledger = analyzed(SECTION)
    before, repaired = (
        Before.of(SECTION, ledger),
        [*ledger.rated.locations[0].study.states.values()][-1],
    )
    (model,), staged = repaired.service.solids.models, repaired.section

    def our_stresses() -> None:
        for cached in (mesh.meshed, prism.tail, prism.solution):
            cached.cache_clear()
        fresh = Solids([replace(model)])
        for concrete in staged.concretes:
            fresh.departure(concrete, np.array([float(staged.station.x)]))

    found = {}

    def their_stresses(size: tuple[float, float]) -> None:
        stresses = Solid(SECTION, *size).stresses(before)
        found[size] = [spall_3d.extremes(SECTION, own) for own in stresses.values()]

    ours, theirs = best_of(5, our_stresses, lambda: their_stresses(spall_3d.COARSE))
    (finest,) = best_of(1, lambda: their_stresses(spall_3d.FINE))
    mine = [our_values(ledger, part) for part in ("damaged", "repaired", "patch")]
    errors = [
        np.abs(np.subtract(own, found[spall_3d.FINE])).max()
        for own in (mine, found[spall_3d.COARSE])
    ]
    remark = "within {:.3f} and {:.3f} ksi of its finest mesh, which takes {:.0f} s".format(
        *errors, finest
    )
    work, agrees = "Solid model of a spall, damaged and repaired", errors[0] <= spall_3d.TOLERANCE
    return Result(work, "scikit-fem, on its coarse mesh", ours, theirs, 1 / 20, remark, agrees)


def solid_in_run() -> Result:
    """What the solid models add to a run, for each spall, with every state and the finer mesh."""
    case = INPUTS / "B-20-157.toml"
    with tempfile.TemporaryDirectory() as folder:
        plane = Path(folder, "plane.toml")
        plane.write_text(
            case.read_text("utf-8").replace("[rating]", "[rating]\nsolid_model = false"), "utf-8"
        )
        on, off = least_usage(
            5, *(lambda file=file: usage(*GIRDERCALC, "run", file) for file in (case, plane))
        )
    remark = f"peak memory {on.megabytes:.0f} MB, of 1,000 allowed"
    added = (on.seconds - off.seconds) / len(calc.load_case(case).location)
    return Result(
        "Solid model, for each spall of B-20-157",
        "run without it",
        added,
        off.seconds,
        1,
        remark,
        on.megabytes < 1000,
    )
