"""The beam that WHRP 0092-17-02 modeled in Abaqus, in its chapter 4: `python -m validation.abaqus`.

The report shows its spall only in a figure that was not at hand, and does not give its length. The spall
here is worked back from table 4.2 and the places of the four points, and several lengths are tried.
"""

from __future__ import annotations

import numpy as np
import shapely

from calc.mechanics.solid.mesh import Outline
from calc.mechanics.solid.prism import RELEASED, Prism, Solution
from calc.mechanics.solid.sections import Bar, Concrete, Section, plane_terms

HALF_WIDTH, DEPTH, STRAND_HEIGHT, MODULAR_RATIO = 5.125, 36.0, 6.75, 28_500 / 4230
PRESTRESS, MOMENT = 564.0, 1441.2  # table 4.3
POINTS = np.array([(HALF_WIDTH, 4), (-HALF_WIDTH, 4), (HALF_WIDTH, DEPTH), (-HALF_WIDTH, DEPTH)])
PUBLISHED = np.array([1.890, 1.451, -0.524, -0.970])  # table 4.4, at A to D

BEAM = shapely.box(-HALF_WIDTH, 0, HALF_WIDTH, DEPTH)
SPALL = shapely.box(-HALF_WIDTH, 0, HALF_WIDTH, 4) | shapely.box(2.625, 17.1, HALF_WIDTH, 26.7)
STRANDS = tuple(Bar(x, STRAND_HEIGHT, 4 * 0.217 * (MODULAR_RATIO - 1)) for x in (-3, -1, 1, 3))
SOUND = Section((Concrete(BEAM - SPALL, 1.0),), 1.0, STRANDS)
DAMAGED = SOUND._replace(filling=0.0)


def changes(length: float) -> tuple[np.ndarray, np.ndarray]:
    """Of stress at the four points, by plane sections and by the solid model."""
    forces = [PRESTRESS, 0, PRESTRESS * STRAND_HEIGHT + MOMENT]
    loads = np.zeros(4)
    loads[RELEASED] = np.linalg.solve(SOUND.rigidity(SPALL), forces)
    places = tuple(bar[:2] for bar in STRANDS)
    outline = Outline(BEAM, SPALL, SOUND.concrete, places, length / 2, 1.0)
    solution = Solution(Prism(outline, SOUND, (), 36.0), DAMAGED, ())
    plane = plane_terms(POINTS) @ np.linalg.solve(
        DAMAGED.rigidity(SPALL), solution.resultants(0) @ loads
    )
    return plane, plane + solution.departures(loads, POINTS)[1][:, 0]


def line(name: str, stresses: np.ndarray) -> str:
    miss = np.sqrt(np.mean((stresses - PUBLISHED) ** 2))
    return f"| {name} | {' | '.join(f'{stress:.3f}' for stress in stresses)} | {miss:.2f} |"


if __name__ == "__main__":
    print(line("Abaqus", PUBLISHED), line("Plane sections", changes(48)[0]), sep="\n")
    for feet in (1, 2, 4, 8):
        print(line(f"Solid model, {feet} ft", changes(12 * feet)[1]))
