"""The catalog as tables for people to read."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from calc.catalog import ends, repairs, steel, vehicles
from calc.catalog.shapes import SHAPES
from calc.catalog.sources import A416, A615


class CatalogPage(NamedTuple):
    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str | float | None, ...]]
    sources: tuple[str, ...] = ()


def _shapes() -> CatalogPage:
    rows: list[tuple[str | float | None, ...]] = []
    for name, shape in SHAPES.items():
        width, depth = (max(values) for values in zip(*shape.half, strict=True))
        rows.append(
            (
                name,
                depth,
                2 * width,
                shape.published.A,
                shape.published.Ix,
                shape.published.yb,
                shape.grid.capacity if shape.grid else None,
                shape.source.short,
            )
        )
    headings = (
        "Shape",
        "Depth, in",
        "Width, in",
        "A, in2",
        "I, in4",
        "yb, in",
        "Grid, strands",
        "Source",
    )
    cited = [shape.source for shape in SHAPES.values()]
    cited += [shape.grid.source for shape in SHAPES.values() if shape.grid]
    sources = dict.fromkeys(f"{source.short}: {source.reference}" for source in cited)
    return CatalogPage(
        "Girder shapes, with their published properties", headings, rows, (*sources,)
    )


def _strands() -> CatalogPage:
    rows: list[tuple[str | float | None, ...]] = [
        (f"{size:g} in", grade, steel.strand_area(size, grade), steel.splice_factor(size))
        for grade in steel.GRADES
        for size in steel.strand_sizes(grade)
    ]
    headings = "Diameter", "Grade, ksi", "Area, in2", "Share that a splice restores"
    return CatalogPage("Strands", headings, rows, (A416.reference, "Splices: WHRP 0092-17-02."))


def _bars() -> CatalogPage:
    rows: list[tuple[str | float | None, ...]] = [
        (size, steel.BAR_AREAS[size], metric) for metric, size in steel.SOFT_METRIC.items()
    ]
    return CatalogPage("Bars", ("Size", "Area, in2", "Soft-metric name"), rows, (A615.reference,))


def _materials() -> CatalogPage:
    typed = (
        ("Patch", repairs.PATCH, "WHRP 0092-17-02"),
        ("FRP in flexure", repairs.FRP, "WHRP 0092-17-02; its rupture strain is assumed"),
        ("FRP tie", ends.LAMINATE, "Auburn report IR-07-02"),
    )
    rows: list[tuple[str | float | None, ...]] = [
        (name, ", ".join(f"{key} {value}" for key, value in keys.items()), source)
        for name, keys, source in typed
    ]
    rows += [
        (
            name,
            f"fc {material.fc:g} ksi, thickness {material.thickness:g} in, "
            f"{material.price:.2f} USD/ft3 in 2021",
            "Oklahoma report",
        )
        for name, material in ends.MATERIALS.items()
    ]
    return CatalogPage(
        "Repair materials, for a case that names none", ("Material", "Properties", "Source"), rows
    )


def _vehicles() -> CatalogPage:
    groups = (
        ("LRFD 3.6.1", (vehicles.DESIGN_TRUCK, vehicles.DESIGN_TANDEM, vehicles.FATIGUE_TRUCK)),
        ("MBE 6A.4.4.2.1", (*vehicles.LEGAL.values(), vehicles.NOTIONAL)),
        ("FHWA, under the FAST Act", (*vehicles.EMERGENCY.values(),)),
    )

    def gaps(vehicle: vehicles.Vehicle) -> str:
        opens = {vehicle.variable: f"-{vehicle.longest:g}"} if vehicle.longest else {}
        return " ".join(
            f"{gap:g}{opens.get(index, '')}" for index, gap in enumerate(vehicle.spacings)
        )

    rows: list[tuple[str | float | None, ...]] = [
        (
            vehicle.name,
            sum(vehicle.axles),
            " ".join(f"{axle:g}" for axle in vehicle.axles),
            gaps(vehicle),
            source,
        )
        for source, group in groups
        for vehicle in group
    ]
    return CatalogPage(
        "Vehicles", ("Vehicle", "Weight, kip", "Axles, kip", "Spacings, ft", "Source"), rows
    )


LISTINGS: dict[str, Callable[[], CatalogPage]] = {
    "shapes": _shapes,
    "strands": _strands,
    "bars": _bars,
    "materials": _materials,
    "vehicles": _vehicles,
}
