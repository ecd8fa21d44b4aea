"""The truss that a case gives for an end."""

from calc.case.model import TrussTable as Given
from calc.mechanics.trusses import Joint, Truss

_AXES = {None: (), "x": (0,), "y": (1,), "both": (0, 1)}


def given_truss(given: Given) -> Truss:
    names = [node.name for node in given.nodes]
    return Truss(
        [
            Joint(node.name, (node.x, node.y), _AXES[node.support], (node.along, -node.down))
            for node in given.nodes
        ],
        [(names.index(member.nodes[0]), names.index(member.nodes[1])) for member in given.members],
    )
