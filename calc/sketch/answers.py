"""What the page asks about one location, as plain data. Lengths are in the unit that the package prints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from calc.case import Case, parse_case
from calc.case.geometry import faces, layout, spalls
from calc.case.model import FRP_FACES
from calc.case.plans import Plans
from calc.catalog import repairs
from calc.ledger import Check, Entry, Ledger, Text, units
from calc.ledger.entries import Caution
from calc.ledger.text import numeral
from calc.mechanics import polygons
from calc.sketch.drafts import Data, Draft, draft_of
from calc.studies.analysis import analyze, begin, engine_for
from calc.studies.digest import digests
from calc.studies.location.category import categorize
from calc.studies.location.study import LocationStudy, study_location
from calc.studies.search.design import design

_COLUMNS = {
    "Mn": ("Mn", "kip*ft"),
    "RF_inventory": ("Inventory", ""),
    "RF_operating": ("Operating", ""),
    "RF_legal_least": ("Legal", ""),
    "f_min_service3": ("Min. stress", "ksi"),
    "f_max_service1": ("Max. stress", "ksi"),
}
_SOLID_COLUMNS = {
    "solid.f_min_service3": ("Min. stress", "ksi"),
    "solid.f_max_service1": ("Max. stress", "ksi"),
    "RF_service3": ("Service III", ""),
}
_NO_SOLID = {
    "no length": "Give the spall's length, for a solid model: plane sections can understate the tension.",
    "off": "The case turns the solid model off: plane sections can understate the tension.",
    "failed": "The solid model FAILED: plane sections can understate the tension.",
}
_NOT_DESIGNED = ("shear_frp", "stirrups_restored")


def _scaled(case: Case, rings: Iterable[Iterable[tuple[float, ...]]]) -> list[list[list[float]]]:
    size = units.printed_scale("in", case.project.system)
    return [
        [[round(coordinate / size, 3) for coordinate in point] for point in ring] for ring in rings
    ]


def overview(case: Case, data: Data) -> dict[str, Any]:
    """What does not change while the page is open, and each location as the file has it."""
    system, plans = case.project.system, Plans(case)
    return {
        "bridge": case.project.bridge,
        "unit": units.display("in", system).unit,
        "faces": FRP_FACES,
        "usual": {"patch": repairs.PATCH, "frp": repairs.FRP},
        "locations": [
            {
                "name": place.name,
                "where": Text("Girder {} at {}", place.girder, _typed(place.at)).plain(),
                "editable": not place.is_end,
                "draft": draft_of(typed),
                "spalls": _scaled(
                    case,
                    (
                        shape.exterior.coords[:-1]
                        for shape in spalls.as_drawn(place.damage, plans.at(place).girder)
                    ),
                ),
                "strands": _strands(plans.at(place), place.at),
                **_section(plans.at(place)),
            }
            for place, typed in zip(case.location, data["location"], strict=True)
        ],
    }


def _section(case: Case) -> dict[str, Any]:
    """Of one girder's case."""
    return {
        "outline": _scaled(case, polygons.rings(layout.outline(case.girder))),
        "flanges": _scaled(case, [[layout.web_levels(case.girder)]])[0][0],
        "faces": [name for name in FRP_FACES if not faces.face(case, name).is_empty],
    }


def _typed(measure: float) -> str:
    return str(getattr(measure, "typed", measure))


def _strands(case: Case, station: float) -> list[dict[str, Any]]:
    return [
        {
            "place": str(position.place),
            "at": _scaled(case, [[(position.x, position.y)]])[0][0],
            "bonded": layout.is_bonded(case, station, position.place),
        }
        for position in layout.strand_positions(case.strands)
    ]


def _cell(ledger: Ledger, entry: Entry | None, unit: str = "") -> dict[str, Any] | None:
    if entry is None:
        return None
    if isinstance(entry.magnitude, str):
        return {"id": entry.id, "text": entry.magnitude}
    low = entry.symbol.startswith("RF") and float(entry) < 1
    return {
        "id": entry.id,
        "text": numeral(float(entry) / units.printed_scale(unit, ledger.system)),
        "low": low,
    }


def _states(
    ledger: Ledger, study: LocationStudy, columns: Mapping[str, tuple[str, str]]
) -> dict[str, Any]:
    """A table, with a row to each state that has its first column."""

    def cells(state: str) -> list[dict[str, Any] | None]:
        prefix = f"{study.location.name}.{state}"
        return [
            _cell(ledger, ledger.find(f"{prefix}.{id}"), unit) for id, (_, unit) in columns.items()
        ]

    headings = (
        f"{title} {units.display(unit, ledger.system).label}".strip()
        for title, unit in columns.values()
    )
    rows = ([found.state.title, *cells(state)] for state, found in study.states.items())
    return {"headings": ["", *headings], "rows": [row for row in rows if row[1]]}


def _verdicts(
    ledger: Ledger, checks: Iterable[Check], warnings: Iterable[Caution]
) -> dict[str, Any]:
    failed = (
        Text(
            "{}: {}. {} against {}",
            own.id.split(".")[1].capitalize(),
            own.title,
            own.demand,
            own.limit,
        )
        for own in checks
        if not own.ok
    )
    return {
        "failed": [text.plain(ledger.system) for text in failed],
        "warnings": [warning.text.plain(ledger.system) for warning in warnings],
    }


def at_location(data: Data) -> dict[str, Any]:
    """The quick part, by plane sections, which follows each edit. `data` has one location."""
    case = parse_case(data)
    ledger = begin(case)
    (location,) = ledger.bridge.locations
    study = study_location(engine_for(ledger.bridge), location, along=False)
    return {
        "category": _cell(ledger, categorize(study) if location.damage.is_real else None),
        **_states(ledger, study, _COLUMNS),
        **_verdicts(ledger, ledger.failed, ledger.warnings),
        **_drawing(case, ledger, study),
    }


def _by_solid(ledger: Ledger, study: LocationStudy) -> dict[str, Any]:
    """Its checks and warnings take the place of the quick part's."""
    warnings = (own for own in ledger.warnings if own.scope in ("", study.location.name))
    verdicts = _verdicts(ledger, study.checks(*study.states), warnings)
    return _states(ledger, study, _SOLID_COLUMNS) | verdicts


def _drawing(case: Case, ledger: Ledger, study: LocationStudy) -> dict[str, Any]:
    found, last = (
        study.found.section.cross_section,
        [*study.states.values()][-1].section.cross_section,
    )
    corners = study.found.service.found[0].fibers
    return {
        "lost": _scaled(case, polygons.rings(found.spall)),
        "frp": _scaled(case, last.drawing.frp),
        "marks": {
            f"{mark.row}:{mark.place}": {"kind": mark.kind, "at": _scaled(case, [[mark.at]])[0][0]}
            for mark in found.drawing.steel
            if "bar" not in mark.kind
        },
        "stresses": [
            {
                "at": _scaled(case, [[(float(corner.corner.x), float(corner.corner.y))]])[0][0],
                "text": Text("{}", corner.service3).plain(ledger.system),
                "tension": float(corner.service3) < 0,
            }
            for corner in corners
        ],
    }


def whole_girder(data: Data) -> dict[str, Any]:
    """The slow part, which follows once the edits pause."""
    case = parse_case(data)
    ledger = analyze(case)
    (found,) = digests(ledger)
    rows = [
        [
            "As found",
            *(_cell(ledger, factor) for factor in (found.as_found.inventory, found.as_found.legal)),
        ]
    ]
    if found.repaired.inventory:
        rows.append(
            [
                "Repaired",
                *(
                    _cell(ledger, factor)
                    for factor in (found.repaired.inventory, found.repaired.legal)
                ),
            ]
        )
    causes = {"as found": found.as_found.governs, "after the repair": found.repaired.governs}
    named = ", and ".join(f"by {cause} {state}" for state, cause in causes.items() if cause)
    notes = [f"The inventory rating is governed {named}."] if named else []
    notes += [f"NOT RATED: {' and '.join(found.not_rated)}."] if found.not_rated else []
    results = ledger.rated.locations if ledger.rated else ()
    notes += [_NO_SOLID[found.solid_model]] if found.solid_model in _NO_SOLID else []
    return {
        "solid": _by_solid(ledger, results[0].study) if found.solid_model == "used" else None,
        "headings": ["", "Inventory", "Legal"],
        "rows": rows,
        "notes": notes,
        "advice": _cell(ledger, found.recommendation),
    }


def lightest_repair(data: Data) -> dict[str, Any]:
    """`repair` is none if no repair passes."""
    case = parse_case(data)
    bridge = begin(case).bridge
    found, own = (
        design(engine_for(bridge), bridge.locations[0]),
        data["location"][0].get("repair", {}),
    )
    if found.best is None:
        return {
            "repair": None,
            "words": f"None of {found.trials} repairs passes, so the repair is left as it was.",
        }
    block = found.best.block
    words = [
        "This is the lightest repair that passes at the damaged section."
        if block
        else "The girder passes with no structural repair."
    ]
    words += [
        f"The {key} material is assumed. Enter your own." for key in found.assumed if key in block
    ]
    words += ["The damage is severe: any repair is experimental."] * found.severe
    draft: Draft = draft_of(
        {"repair": block | {key: own[key] for key in _NOT_DESIGNED if key in own}}
    )
    return {"repair": draft["repair"], "words": " ".join(words)}
