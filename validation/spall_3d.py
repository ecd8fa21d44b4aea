"""girdercalc's solid model against one in scikit-fem: `python -m validation.spall_3d`.

Prints Markdown, and exits with 1 if any stress differs by more than the tolerance.
"""

from __future__ import annotations

import sys

from validation.section import SECTIONS, Before, Section, analyzed, ours
from validation.solid import Solid, Stresses

TOLERANCE = 0.03  # ksi
COARSE, FINE = (3.0, 2.3), (1.5, 1.8)  # element size in inches, and growth along the girder


def extremes(section: Section, stresses: Stresses) -> list[float]:
    """In the order of the table."""
    third = stresses.permanent + (1.0 if section.top else 0.8) * stresses.live
    return [stresses.permanent.min(), third.min(), (stresses.permanent + stresses.live).max()]


def main() -> int:
    print("Each cell is plane sections / girdercalc's solid / scikit-fem, in ksi.\n")
    columns = "Least, permanent | Least, Service III | Greatest, Service I"
    print(f"| Girder and spall | Length, ft | Concrete | {columns} |\n{'|---' * 6}|")
    worst = 0.0
    for section in SECTIONS:
        ledger = analyzed(section)
        found = Solid(section, *FINE).stresses(Before.of(section, ledger))
        for part, stresses in [*found.items()][bool(section.spliced) :]:
            cells = [
                *zip(
                    ours(ledger, part, ""),
                    ours(ledger, part),
                    extremes(section, stresses),
                    strict=True,
                )
            ]
            worst = max(worst, *(abs(solid - peer) for _, solid, peer in cells))
            printed = (" / ".join(f"{value:.3f}" for value in cell) for cell in cells)
            print(
                f"| {section.name} | {section.length / 12:g} | {part} | {' | '.join(printed)} |",
                flush=True,
            )
    verdict = "within" if worst <= TOLERANCE else "NOT within"
    print(f"\nThe greatest difference is {worst:.3f} ksi, which is {verdict} {TOLERANCE}.")
    return int(not worst <= TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
