"""From a PGSuper project to the text of a case file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from shapely.errors import ShapelyError

from calc.case.model import FORMAT
from calc.case.pgsuper.bridge import bridge_tables, continuity
from calc.case.pgsuper.deck import deck_table
from calc.case.pgsuper.designs import complete_designs
from calc.case.pgsuper.document import Refusal, printable, read_document
from calc.case.pgsuper.framing import span_plans
from calc.case.pgsuper.girders import girder_tables
from calc.case.pgsuper.loads import loads_table
from calc.case.pgsuper.project import Project
from calc.case.pgsuper.railings import railing
from calc.case.pgsuper.rating import distribution_tables, exposure, rating_table
from calc.case.pgsuper.refusals import refusals
from calc.case.pgsuper.upgrade import upgrade
from calc.case.pgsuper.weights import diaphragm_rules
from calc.case.pgsuper.writing import Table, as_toml
from calc.case.problems import CaseError, Problem
from calc.files import AssetError

_NEWEST_BRIDGE = (
    14  # each version so far has added elements, and changed the meaning of none that is read
)


class ImportedCase(NamedTuple):
    text: str
    notes: list[str]  # what was approximated or left out; the text holds them too


def import_case(path: str | os.PathLike[str], copy_designs: bool = False) -> ImportedCase:
    """Raises `CaseError` for what cannot be imported, and `AssetError` if the file cannot be read."""
    try:
        root = read_document(Path(path))
        upgrade(root)
        project = Project(root)
        if reasons := [*refusals(project)]:
            raise Refusal(*reasons)
        complete_designs(project, copy_designs)
        return ImportedCase(as_toml(_case(project, Path(path))), project.notes)
    except Refusal as refusal:
        reasons = [*refusal.args]
    except (ArithmeticError, IndexError, ShapelyError, StopIteration, ValueError) as error:
        if isinstance(error, AssetError):
            raise
        reasons = [f"has values that do not describe a bridge ({error}). Check it in PGSuper."]
    raise CaseError(os.fspath(path), [Problem("", reason) for reason in reasons])


def _case(project: Project, path: Path) -> Table:
    plans, continuous = span_plans(project), continuity(project)
    railings = [railing(project, side) for side in ("Left", "Right")]
    bridge, framing = bridge_tables(
        project, plans, (railings[0].curb, railings[1].curb), continuous
    )
    if not any(diaphragm_rules(plan, girder) for plan in plans for girder in plan.girders):
        bridge["diaphragms"] = False
    usual, types = girder_tables(project, plans)
    return {
        "format": FORMAT,
        "project": _project_table(project, path),
        "bridge": bridge | exposure(project),
        "framing": framing,
        "deck": deck_table(project, continuous) | usual["deck"],
        "girder": usual["girder"],
        "strands": usual["strands"],
        "girder_type": types,
        "loads": loads_table(project, plans, railings),
        "distribution": distribution_tables(project),
        "rating": rating_table(project),
    }


def _project_table(project: Project, path: Path) -> Table:
    def named(tag: str, longest: int) -> str:
        return project.data.text(f"ProjectProperties/{tag}", default="")[:longest].strip()

    if project.bridge.version > _NEWEST_BRIDGE:
        project.note(
            f"The model's BridgeDescription has version {project.bridge.version:g}, and girdercalc knows "
            f"up to version {_NEWEST_BRIDGE}. Whatever that version adds is left out, so check the case.",
            urgent=True,
        )
    version = project.root.text("Version", default="")[:20]
    saved = f", which PGSuper {version} saved" if version else ""
    table: Table = {
        "bridge": named("BridgeName", 60) or named("BridgeId", 60) or printable(path.stem)[:60],
        "description": f"This case was imported from {printable(path.name)}{saved}.",
    }
    if job := named("JobNumber", 30):
        table["job"] = job
    if project.units.metric:
        table["units"] = "SI"
    return table | {"notes": project.notes}  # the list itself, to which later tables still add
