"""The strength, weight and modulus of a girder's or a deck's concrete."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.project import ModelGirder, Project
from calc.case.pgsuper.writing import Table
from calc.case.problems import quoted

_KCF = 1 / 1728


@dataclass(frozen=True)
class ModelConcrete:
    node: Node

    @property
    def weight(self) -> float:
        """With its reinforcement."""
        return self.node.unit_weight("WeightDensity")

    @property
    def plain_weight(self) -> float:
        return self.node.unit_weight("StrengthDensity")

    @property
    def is_lightweight(self) -> bool:
        kind = self.node.text("Type", default="Normal")
        if "UHPC" in kind or not re.search("normal|lightweight", kind, re.IGNORECASE):
            raise Refusal(f"concrete of the type {quoted(kind)} cannot be imported.")
        return "lightweight" in kind.lower()

    def table(self, project: Project, unit_weight: float, *ages: str) -> Table:
        """An age is "c" in service, and "ci" at transfer."""
        units, node = project.units, self.node
        table = {f"f{age}": units.stress(node.stress(f"F{age}")) for age in ages}
        for age in ages:
            modulus = (
                node.stress(f"E{age}") if node.flag(f"UserE{age}") else self._modulus(project, age)
            )
            table[f"E{age}"] = units.stress(modulus)
        return table | {"unit_weight": units.unit_weight(unit_weight)}

    def _modulus(self, project: Project, age: str) -> float:
        """LRFD 5.4.2.4, in the model's edition. A case has one unit weight, where PGSuper has two."""
        project.note(
            "A modulus that PGSuper calculates is written out, from the concrete's weight without "
            "reinforcement. If you change a strength, change its modulus too."
        )
        strength, weight = self.node.stress(f"F{age}"), self.plain_weight / _KCF
        factor = self.node.number(".//EcK1", "K1", default=1) * self.node.number(
            ".//EcK2", default=1
        )
        name = project.criteria.text(".//SpecificationType", ".//Edition", default="")
        edition = re.search(r"\d{4}", name)
        if (
            edition
            and int(edition[0]) < 2015
            and not project.criteria.flag(".//UseCurrentSpecification")
        ):
            return 33_000 * factor * math.pow(weight, 1.5) * math.sqrt(strength)
        return 120_000 * factor * weight**2 * math.pow(strength, 0.33)


def girder_concrete(girder: ModelGirder) -> ModelConcrete:
    return ModelConcrete(
        girder.segment.child("Concrete", "PrestressData/Concrete", "PrestressData[Fc]")
    )


def deck_concrete(project: Project) -> ModelConcrete:
    return ModelConcrete(project.deck.child("Concrete", "SlabConcrete"))
