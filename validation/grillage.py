"""The grillage against ospgrillage: `python -m validation.grillage`.

Each program makes its own mesh from the same section properties, and spreads the wheels to its nodes
in its own way. Units are kips and inches. The peer's y is vertical, and its z is our y.
"""

from __future__ import annotations

import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import chdir, redirect_stderr
from dataclasses import dataclass
from io import StringIO
from itertools import pairwise
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from unittest.mock import patch

import numpy as np

from calc.mechanics.beams import Array
from calc.mechanics.grillage.deck import Bay, Deck, GirderLine

TOLERANCE = 0.03
EFFECTS = ("Moment", "Pier moment", "Shear", "Deflection")
_NEXT_TO_NONE = 1e-3
# About a 54 in I-girder that is composite with an 8 in slab.
E, G, GIRDER_I, GIRDER_J, SLAB_I = 4800.0, 2000.0, 660_000.0, 20_000.0, 8**3 / 12
GIRDERS, SPACING, OVERHANG = 5, 96.0, 36.0
OFFSETS = OVERHANG + SPACING * np.arange(GIRDERS)
WIDTH = OFFSETS[-1] + OVERHANG
AXLES, AXLE_GAP, GAUGE = np.array([32.0, 32.0, 8.0]), 168.0, 72.0
# The left wheel line of each truck, by the girder that they load most. Each wheel is on one of
# the peer's lines, so that its lever rule has nothing to spread.
TRUCKS = {0: (36.0,), 1: (60.0, 180.0), 2: (132.0, 252.0), 4: (WIDTH - 36.0 - GAUGE,)}


@dataclass(frozen=True)
class Layout:
    name: str
    spans: tuple[float, ...]
    skew: float = 0.0
    free_ends: bool = False  # the peer's slab does not rest on the members along the supports
    known_miss: float = 0.0  # in shear, as docs/validation.md explains: it fails only if it grows

    def supports(self, y: float) -> Array:
        return np.cumsum([0.0, *self.spans]) - y * math.tan(math.radians(self.skew))

    def deck(self, stations: Sequence[Sequence[float]]) -> Deck:
        EI, GJ = ([value] * len(self.spans) for value in (E * GIRDER_I, G * GIRDER_J))
        lines = [
            GirderLine(self.supports(y).tolist(), [y] * (len(self.spans) + 1), EI, GJ, own)
            for y, own in zip(OFFSETS, stations, strict=True)
        ]
        return Deck(lines, [Bay(E * SLAB_I, G * 2 * SLAB_I)] * (GIRDERS - 1))


LAYOUTS = (
    Layout("Square, 100 ft", (1200.0,)),
    Layout("Square, 60 ft", (720.0,)),
    Layout("Skewed 20°, 100 ft", (1200.0,), 20, known_miss=0.056),
    Layout("Skewed 45°, 100 ft", (1200.0,), 45, known_miss=0.052),
    Layout("Continuous, 80, 100 and 80 ft", (960.0, 1200.0, 960.0)),
    Layout("Continuous and skewed 30°, 100 and 100 ft", (1200.0, 1200.0), 30),
    Layout(
        "Skewed 45°, where the peer's slab has free ends",
        (1200.0,),
        45,
        free_ends=True,
        known_miss=0.154,
    ),
)


class Peer:
    """It spreads a wheel to the corners of its cell by the lever rule. So that the slab, and not that
    rule, carries a wheel to the girders, each bay has `strips` parted by lines that have no stiffness.
    """

    def __init__(self, layout: Layout, strips: int, cross_lines: int) -> None:
        import ospgrillage as og

        self.model = model = og.create_grillage(
            bridge_name="Deck",
            long_dim=sum(layout.spans),
            width=WIDTH,
            skew=layout.skew,
            num_long_grid=strips * (GIRDERS - 1) + 3,
            num_trans_grid=cross_lines,
            edge_beam_dist=OVERHANG,
            mesh_type="Ortho" if layout.skew else "Oblique",
            multi_span_dist_list=[*layout.spans],
            multi_span_num_points=[cross_lines] * len(layout.spans),
        )
        # It writes a library of materials into the working folder, and warns that it has to.
        with TemporaryDirectory() as folder, chdir(folder), redirect_stderr(StringIO()):
            mesh, concrete = model.Mesh_obj, og.create_material(E=E, G=G, v=0.2, rho=0.0)

        def member(inertia: float, J: float, **more: bool) -> Any:
            section = og.create_section(A=1.0, Iz=inertia, J=J, **more)
            return og.create_member(section=section, material=concrete)

        girder, nothing = member(GIRDER_I, GIRDER_J), member(_NEXT_TO_NONE, _NEXT_TO_NONE)
        groups = [1 + strips * number for number in range(GIRDERS)]
        model.set_member(nothing, member="edge_beam")
        model.set_member(nothing, member="interior_main_beam")
        model.common_grillage_element_z_group["interior_main_beam"] = groups[1:-1]
        for name in ("exterior_main_beam_1", "interior_main_beam", "exterior_main_beam_2"):
            model.set_member(girder, member=name)
        model.set_member(member(SLAB_I, 2 * SLAB_I, unit_width=True), member="transverse_slab")
        # As in ours, only girders have bearings, and a member with no torsion runs along them.
        for name in ("start_edge", "end_edge"):
            along = nothing if layout.free_ends else member(GIRDER_I, _NEXT_TO_NONE)
            model.set_member(along, member=name)
        self.x = {tag: own["coordinate"][0] for tag, own in mesh.node_spec.items()}
        self.members = [
            sorted((own[:3] for own in mesh.z_group_to_ele[group]), key=self._middle)
            for group in groups
        ]
        bearings = [
            [self.node(number, x) for x in layout.supports(y)] for number, y in enumerate(OFFSETS)
        ]
        mesh.edge_node_recorder = {tag: 0 for own in bearings for tag in own}
        model.create_osp_model()
        if layout.free_ends:
            self._join(bearings)

    def _join(self, bearings: list[list[int]]) -> None:
        """Straight from each bearing to the next, without touching the slab between them."""
        from ospgrillage import ops

        axes, tag = max(self.model.Mesh_obj.transform_dict.values()) + 1, max(ops.getEleTags())
        ops.geomTransf("Linear", axes, 0.0, 1.0, 0.0)
        for left, right in pairwise(bearings):
            for ends in zip(left, right, strict=True):
                tag += 1
                ops.element("elasticBeamColumn", tag, *ends, 1.0, E, G, 0.0, GIRDER_I, 1.0, axes)

    def _middle(self, member: Sequence[int]) -> float:
        return float(self.x[member[1]] + self.x[member[2]]) / 2

    def node(self, girder: int, x: float) -> int:
        """The nearest."""
        nodes = (tag for own in self.members[girder] for tag in own[1:])
        return min(nodes, key=lambda tag: abs(self.x[tag] - x))

    def solve(self, cases: Sequence[Array]) -> None:
        """Each case has a row of x, y and force for each wheel."""
        import ospgrillage as og

        for number, wheels in enumerate(cases):
            case = og.create_load_case(name=str(number))
            for x, y, force in wheels.tolist():
                vertex = og.create_load_vertex(x=x, z=y, p=-force)
                case.add_load(og.create_load(loadtype="point", point1=vertex))
            self.model.add_load_case(case)
        # Its own numbering fills the whole band on a skew. Another gives the same answers sooner.
        with patch.object(og.ops, "numberer", lambda _, given=og.ops.numberer: given("RCM")):
            self.model.analyze()
        self.results = self.model.get_results()

    def _ends(self, girder: int, x: float, force: str) -> Iterator[tuple[int, Array]]:
        """By case, on the member before a node (−1) and on the one after it (1), in global axes."""
        node = self.node(girder, x)
        for own in self.members[girder]:
            if node in own[1:]:
                name = f"{force}_{'i' if own[1] == node else 'j'}"
                found = self.results.forces.sel(Element=own[0], Component=name)
                yield (1 if self._middle(own) > self.x[node] else -1), found.values.astype(float)

    def moment(self, girder: int, x: float) -> Array:
        return np.mean([-side * own for side, own in self._ends(girder, x, "Mz")], axis=0)

    def shear(self, girder: int, x: float, before: bool) -> Array:
        side = -1 if before else 1
        return side * dict(self._ends(girder, x, "Vy"))[side]

    def deflection(self, girder: int, x: float) -> Array:
        found = self.results.displacements.sel(Node=self.node(girder, x), Component="y")
        return -found.values.astype(float)


class Trial(NamedTuple):
    """Trucks that are placed for one effect in one girder, and that effect's section in every girder."""

    effect: str
    girder: int
    sections: list[float]
    wheels: Array
    before: bool = True


def trials(layout: Layout, peer: Peer) -> Iterator[Trial]:
    """Every section is at one of the peer's nodes, because it has no results between them."""
    span = layout.spans[0]

    def abreast(into: float) -> list[float]:
        return [
            peer.x[peer.node(number, layout.supports(y)[0] + into)]
            for number, y in enumerate(OFFSETS)
        ]

    for girder, lefts in TRUCKS.items():

        def wheels(first: float, way: int, lefts: tuple[float, ...] = lefts) -> Array:
            """Those that are between the abutments."""
            rows = [
                (x, y, axle / 2)
                for x, axle in zip(first + way * AXLE_GAP * np.arange(3), AXLES, strict=True)
                for left in lefts
                for y in (left, left + GAUGE)
                if layout.supports(y)[0] < x < layout.supports(y)[-1]
            ]
            return np.array(rows)

        middle = abreast(span / 2)
        for effect in ("Moment", "Deflection"):
            yield Trial(effect, girder, middle, wheels(middle[girder] - AXLE_GAP, 1))
        for into, way in ((0.05 * span, 1), (0.95 * span, -1)):
            near = abreast(into)
            yield Trial("Shear", girder, near, wheels(near[girder], way), before=way > 0)
        if len(layout.spans) > 1:
            yield Trial("Pier moment", girder, abreast(span), wheels(middle[girder], 1))


def compared(layout: Layout) -> Iterator[tuple[Trial, Array, Array]]:
    """Each trial, with every girder's effect by our grillage and by the peer's."""
    peer = Peer(layout, strips=4, cross_lines=21)
    tried = [*trials(layout, peer)]
    peer.solve([trial.wheels for trial in tried])
    deck = layout.deck([*zip(*(trial.sections for trial in tried), strict=True)])
    for case, trial in enumerate(tried):
        moved = deck.frame.solve(deck.loads(*trial.wheels.T)[None])[0]
        ours, theirs = (
            np.array([_effect(model, trial, *place) for place in enumerate(trial.sections)])
            for model in (deck, peer)
        )
        yield trial, ours @ moved, theirs[:, case]


def _effect(model: Deck | Peer, trial: Trial, girder: int, x: float) -> Array:
    if trial.effect == "Shear":
        return model.shear(girder, x, trial.before)
    return model.deflection(girder, x) if trial.effect == "Deflection" else model.moment(girder, x)


def main() -> int:
    print(
        "Each cell is the greatest difference in the girder that the trucks are placed for / in any "
        "girder.\nIt is ours less ospgrillage's, in percent of the greatest girder's effect.\n"
    )
    print(f"| Deck | {' | '.join(EFFECTS)} | Within 3 % |\n" + "|---" * 6 + "|")
    failed = False
    for layout in LAYOUTS:
        loaded, every = defaultdict(list), defaultdict(list)
        for trial, ours, theirs in compared(layout):
            differences = (ours - theirs) / max(theirs, key=abs)
            loaded[trial.effect].append(differences[trial.girder])
            every[trial.effect].extend(differences)
        cells = [
            " / ".join(f"{100 * max(own[effect], key=abs):+.1f}" for own in (loaded, every))
            if effect in every
            else ""
            for effect in EFFECTS
        ]
        missed = {effect for effect, own in every.items() if not np.abs(own).max() <= TOLERANCE}
        row = " | ".join([layout.name, *cells, "NO" if missed else "yes"])
        print(f"| {row.replace('-', '−')} |", flush=True)
        if np.abs(every["Shear"]).max() <= layout.known_miss:
            missed.discard("Shear")
        failed |= bool(missed)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
