"""The inspection record, and the damaged girders in elevation."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import partial

from calc.bridge.damage import Location
from calc.bridge.strands import Place, write_places
from calc.bridge.views import elevation
from calc.ledger import Heading, Input, Sheet, Text
from calc.ledger.blocks import Cell
from calc.ledger.text import capitalized
from calc.report.chapters.contents import Contents

_MOST_COLUMNS = 4
_MOST_SPANS_DRAWN = 3
_NOT_RECORDED = "not recorded"
_RECORD = {
    "incident": "Incident",
    "date": "Inspected on",
    "by": "Inspected by",
    "methods": "Methods",
    "reference": "Report or file",
    "notes": "Notes",
}
# By the kinds of damage that each applies to.
_OBSERVED = (
    ("Length of the spall", "spall.length", ("bottom", "top")),
    ("Widest crack", "crack_width", ("bottom", "top")),
    ("Sweep over 10 ft", "sweep", ("bottom", "top")),
    ("Stirrup legs cut or loose", "severed_stirrups", ("bottom", "end")),
    ("Thickness lost from the web", "web_loss", ("bottom", "end")),
    ("Damage to the interface bars", "interface_bars", ("top",)),
    ("Deteriorated length", "length", ("end",)),
    ("Length of the bearing lost", "bearing_loss", ("end",)),
)


def inspection_record(sheet: Sheet, contents: Contents) -> None:
    bridge = contents.ledger.bridge
    record = bridge.case.inspection
    damaged = [location for location in bridge.locations if location.damage.is_real]
    rows = [
        (words, Text("{}", text))
        for key, words in _RECORD.items()
        if (text := getattr(record, key))
    ]
    rows += [(Text("At {}", seen.location), Text("{}", seen.text)) for seen in record.observation]  # type: ignore[misc]
    if not (damaged or rows):
        return
    sheet.section("Inspection record")
    if rows:
        sheet.table("", ("Item", "As recorded"), rows)
    elif contents.rated:
        sheet.note("The case does not say who inspected the damage, or when.")
    for start in range(0, len(damaged), _MOST_COLUMNS):
        shown = damaged[start : start + _MOST_COLUMNS]
        sheet.table(
            "The damage, as the case gives it. What is not recorded is taken as none.",
            ("", *(Heading(Text("{}", location.name)) for location in shown)),
            _observations(contents, shown),
        )


def _observations(contents: Contents, shown: list[Location]) -> Iterator[tuple[Cell, ...]]:
    yield "Girder", *(Text("{} at {}", at.girder.name, _marked(at.station)) for at in shown)
    kinds = [at.given["damage.kind"].value for at in shown]
    yield "Kind of damage", *kinds
    yield "Severed strands", *(_strands(at, at.damage.severed, "severed") for at in shown)
    yield "Exposed or weakened strands", *(_strands(at, at.damage.exposed) for at in shown)
    for words, key in (("Loss of strand area", "area_loss"), ("Damaged wires", "wires")):
        if any(losses := [_weakened(at, key) for at in shown]):
            yield words, *losses
    for words, key in (
        ("Width of the spall", "spall.width"),
        ("Height of the spall", "spall.height"),
    ):
        if any(at.given.has(f"damage.{key}") for at in shown):
            yield (
                words,
                *(_observed(at, key) if at.given.has(f"damage.{key}") else "" for at in shown),
            )
    if "end" in kinds:
        yield (
            "Cracks",
            *(_cracks(at) if kind == "end" else "" for at, kind in zip(shown, kinds, strict=True)),
        )
    for words, key, applies in _OBSERVED:
        if not set(applies).isdisjoint(kinds):
            cells = (
                _observed(at, key) if kind in applies else ""
                for at, kind in zip(shown, kinds, strict=True)
            )
            yield words, *cells
    categories = [contents.ledger.find(f"{at.name}.category") for at in shown]
    if any(categories):
        yield "Category", *categories


def _strands(location: Location, places: frozenset[Place], key: str = "") -> Cell:
    if places:
        return Text("{} ({})", len(places), "; ".join(write_places(places)))
    return _NOT_RECORDED if key and not location.given.has(f"damage.{key}") else "none"


def _weakened(location: Location, key: str) -> Cell:
    given, sets = location.given.under("damage.weakened"), location.table.damage
    found = [
        Text("{} at {}", _marked(given[f"{number}.{key}"]), "; ".join(write_places(own.strands)))
        for number, own in enumerate(sets.weakened if sets else (), 1)
        if given.has(f"{number}.{key}")
    ]
    return Text(", and ".join(["{}"] * len(found)), *found) if found else None


def _cracks(end: Location) -> Cell:
    given, count = (
        end.given.under("damage.cracks"),
        len(end.table.damage.cracks if end.table.damage else ()),
    )
    cracks = [
        Text("{} wide, {} from the end", _marked(given[f"{n}.width"]), _marked(given[f"{n}.at"]))
        for n in range(1, count + 1)
    ]
    return Text("; ".join(["{}"] * count), *cracks) if cracks else _NOT_RECORDED


def _observed(location: Location, key: str) -> Cell:
    given = location.given.under("damage")
    return _marked(given[key]) if given.has(key) else _NOT_RECORDED


def _marked(entry: Input | object) -> Text:
    assert isinstance(entry, Input)
    return Text("{} (assumed)" if entry.status == "assumed" else "{}", entry)


def draw_damage(sheet: Sheet, contents: Contents) -> None:
    bridge = contents.ledger.bridge
    damaged = [study.location for study in contents.studies() if study.location.damage.is_real]
    alike: dict[Hashable, list[Location]] = {}
    for location in sorted(damaged, key=bridge.locations.index):
        alike.setdefault((location.girder.span, location.girder.type), []).append(location)
    if alike:
        sheet.section("Girder elevation")
    for here in [*alike.values()][:_MOST_SPANS_DRAWN]:
        girder = here[0].girder
        is_typical = all(
            own.type is girder.type and own.span is girder.span
            for own in bridge.in_span(girder.span.number)
        )
        sheet.figure(
            partial(elevation, girder, here),
            "{}, with its steel, and the damage to {}. The depth is exaggerated.",
            f"Span {girder.span.number}" if is_typical else capitalized(girder.name),
            "any of its girders" if is_typical else "it and to any girder like it",
        )
