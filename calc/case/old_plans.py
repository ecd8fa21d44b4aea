"""Puts a strength for the year built in the place of each one that a case leaves unknown."""

from __future__ import annotations

from calc.case.fields import CaseTable
from calc.case.model import Case
from calc.case.values.unknown import Presumed


def fill_in_unknowns(case: Case) -> None:
    """In place. Strand of unknown grade is stress-relieved, unless the case says otherwise."""
    year, girder = case.bridge.year_built or 0, case.girder
    tables: list[CaseTable | None] = [case.deck, girder, girder.stirrups, case.strands]
    for changes in case.girder_type:
        tables += [changes.girder, changes.girder and changes.girder.stirrups, changes.strands]
    for table in filter(None, tables):
        values = vars(table)
        for name, value in values.items():  # fc comes before fci
            if isinstance(value, Presumed):
                f_c = (values["fc"] or girder.fc) if name == "fci" else 0.0
                values[name] = Presumed.for_year(value.material, year, f_c)
