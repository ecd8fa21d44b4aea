"""`design` and `sweep`."""

from __future__ import annotations

import csv
import io
import re
import sys
from collections.abc import Container, Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from calc.cli.common import (
    CaseFile,
    Exit,
    LocationName,
    Out,
    chosen_locations,
    fail,
    folder_for,
    opened,
    progress,
    writing,
)

if TYPE_CHECKING:
    from calc.ledger import Check
    from calc.ledger.entries import Caution
    from calc.ledger.units import System
    from calc.studies.repair.trials import Block
    from calc.studies.search.design import Design, Trial
    from calc.studies.search.end_design import Choice, EndDesign
    from calc.studies.search.sweep import Sweep

_NONE_PASSES = (
    "# No repair passes. Consider a new girder, a restriction, or another type of repair."
)


def design(
    case: CaseFile,
    location: LocationName = None,
    plies: Annotated[
        int | None,
        typer.Option(
            min=0, max=10, help="The most plies of FRP to try. [default: 3, or 4 at an end]"
        ),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 if no repair passes.")
    ] = False,
) -> None:
    """Find the lightest repair that passes every check, and print it for the case file.

    The output is TOML: the repair's table, with everything else in comments.
    """
    with opened(case) as read, progress() as say:
        from calc.studies.analysis import begin, engine_for
        from calc.studies.search.design import design as search

        if read.laboratory:
            fail(
                Exit.BAD_INPUT,
                f"{case}: laboratory: a laboratory beam carries no traffic, so there is no load "
                "to design a repair for.",
            )
        engine, blocks, passes = engine_for(begin(read).bridge), [], True
        for name in chosen_locations(read, location):
            say(f"Searching at {name}")
            if (place := engine.bridge.location(name)).table.is_end:
                from calc.studies.search.end_design import design_end

                at_end = design_end(engine, place, 4 if plies is None else plies)
                blocks.append([*_end_lines(at_end)])
                passes &= at_end.passes
            else:
                found = search(engine, place, 3 if plies is None else plies)
                blocks.append([*_design_lines(found)])
                passes &= bool(found.best)
    print("\n\n".join("\n".join(lines) for lines in blocks))
    if strict and not passes:
        fail(Exit.CHECKS_FAIL, "No repair passes.")


def _end_lines(found: EndDesign) -> Iterator[str]:
    from calc.ledger import Text, size

    def described(choice: Choice) -> str:
        cost = (
            ""
            if choice.cost is None
            else Text(", for {} of materials", size(round(choice.cost), "USD")).plain()
        )
        return choice.option.title + cost

    system = found.location.given.ledger.system
    yield f"# Location {found.location.name}: a girder end."
    if found.best:
        rating = Text("{}", size(found.best.tried.merit, "")).plain()
        yield f"# The first repair that passes: {described(found.best)}. Inventory rating {rating}."
    else:
        yield (
            "# The end passes as it is, and needs no structural repair."
            if found.passes
            else _NONE_PASSES
        )
    if found.runners_up:
        yield (
            "#\n# "
            + (
                "Repairs that were tried before it"
                if found.best
                else "The repairs that come closest"
            )
            + ", and the checks that each one fails:"
        )
    for choice in found.runners_up:
        yield f"#   {described(choice)}"
        yield from _stops(choice.tried.failed, system)
    if found.best:
        yield from _paste(found.best.tried.warnings, system, found.best.option.block, found.assumed)


def _stops(failed: Iterable[Check], system: System) -> Iterator[str]:
    from calc.ledger import Text

    for check in failed:
        yield Text("#       {}: {} against {}", check.title, check.demand, check.limit).plain(
            system
        )


def _design_lines(found: Design) -> Iterator[str]:
    from calc.ledger import Text
    from calc.studies.repair.state import State

    location, best = found.study.location, found.best
    system = location.given.ledger.system
    yield f"# Location {location.name}. Repairs tried: {found.trials}."
    if best is None:
        yield _NONE_PASSES
    elif best.block or location.table.deck_is_off:
        rating = Text("{}", best.study.states[State.REPAIRED].rating.inventory).plain(system)
        yield (
            f"# The lightest repair that passes: {_described(best, location.table.deck_is_off)}. "
            f"Inventory rating {rating}."
        )
    else:
        yield "# The girder passes as it is, and needs no structural repair."
    if found.severe:
        yield "# The damage is severe: the girder should be replaced, and any repair is experimental."
    if found.runners_up:
        yield (
            "#\n# "
            + ("Lighter repairs" if best else "The repairs that come closest")
            + ", and the checks that each one fails:"
        )
    for trial in found.runners_up:
        yield f"#   {_described(trial, location.table.deck_is_off)}"
        yield from _stops(trial.failed, system)
    if best and best.block:
        yield from _paste(
            best.study.location.given.ledger.warnings, system, best.block, found.assumed
        )


def _paste(
    warnings: Iterable[Caution], system: System, block: Block, assumed: Container[str]
) -> Iterator[str]:
    from calc.case.editing import spelled

    yield "#"
    for warning in warnings:
        yield f"# Warning: {warning.text.plain(system)}"
    yield "# Paste this after the location's damage table, in place of any repair table there."
    yield "[location.repair]"
    for key, value in block.items():
        remark = "  # ASSUMED: the case names no such material" if key in assumed else ""
        yield f"{key} = {spelled(value)}{remark}"


def _described(trial: Trial, deck_is_off: bool) -> str:
    block, scheme = trial.block, trial.scheme
    parts = ["patch"] if "patch" in block else []
    if deck_is_off:
        parts = [
            f"patch before the deck, anchors at {scheme.anchors}"
            if scheme.anchors
            else "patch with the deck"
        ]
    if trial.spliced:
        parts.append(f"splices {'; '.join(block['spliced'])}")
    if "preload" in block:
        parts.append(f"preload {block['preload']}")
    if scheme.faces:
        parts.append(f"{scheme.plies}-ply FRP on the {' + '.join(scheme.faces)}")
    return ", ".join(filter(None, parts)) or "no repair"


def sweep(case: CaseFile, location: LocationName = None, out: Out = None) -> None:
    """Plot strength, stress and rating against the amount of damage, before and after each repair."""
    folder, files = folder_for(case, out), {}
    with opened(case) as read, progress() as say:
        from calc.files import replace_all
        from calc.report.figures import svg
        from calc.studies.analysis import begin, engine_for
        from calc.studies.location.study import undamaged_study, with_damage
        from calc.studies.search.sweep import sweep as sweep_of

        ledger, names = begin(read), chosen_locations(read, location)
        names = [place.name for place in read.location if place.name in names and not place.is_end]
        if not names:
            fail(
                Exit.BAD_INPUT,
                f"{case}: sweep does not apply to a girder end. Choose a location in the span.",
            )
        if read.laboratory:
            fail(
                Exit.BAD_INPUT,
                f"{case}: laboratory: sweep does not apply to a laboratory beam, which carries no "
                "traffic.",
            )
        engine = engine_for(ledger.bridge)
        for number, place in enumerate(ledger.bridge.locations, 1):
            if place.name in names:
                say(f"Sweeping at {place.name}")
                found = sweep_of(with_damage(undamaged_study(engine, place)))
                label = place.name if re.fullmatch(r"[\w -]+", place.name) else f"location-{number}"
                stem = f"{case.stem}-{label}-sweep"
                files[folder / f"{stem}.svg"] = svg(
                    found.view, ledger.system, "sweep", alone=True
                ).encode()
                files[folder / f"{stem}.csv"] = _csv(found, ledger.system).encode()
                print(found.method, file=sys.stderr)
    with writing(folder):
        replace_all(files)
    print(*files, sep="\n")


def _csv(found: Sweep, system: System) -> str:
    from calc.ledger import units

    shown = [units.display(measure.unit, system).unit for measure in found.measures]
    text = io.StringIO()
    rows = csv.writer(text)
    titles = (
        f"{measure.title} ({unit})" if unit else measure.title
        for measure, unit in zip(found.measures, shown, strict=True)
    )
    rows.writerow(["Curve", f"{found.lost} (%)", *titles])
    for point in found.points:
        values = (
            measure.of(point.state) / units.scale(unit)
            for measure, unit in zip(found.measures, shown, strict=True)
        )
        rows.writerow([point.curve, *(f"{value:.6g}" for value in (100 * point.lost, *values))])
    return text.getvalue()
