"""The name of a failure, by Naji's types."""

from __future__ import annotations

from calc.codes.research import oklahoma
from calc.ledger import Entry, Sheet, Text

_CLOSE = 1.10  # two modes this near come together
_SLIGHT = 0.95  # of its strength, at which a strand slips only a little


def name_failure(
    sheet: Sheet, bond: Entry | None, shear: Entry, flexure: Entry, developed: float, a_d: Entry
) -> Entry:
    """Each mode is by its load, or its rating factor.

    `developed` is the share that bond leaves of the flexural strength.
    """
    modes = [factor for factor in (bond, shear, flexure) if factor]
    least = min(modes, key=float)
    slips = developed < 1 - 1e-6
    hybrid = bond is not None and slips and max(float(bond), float(flexure)) < _CLOSE * float(least)
    if hybrid and float(a_d) <= oklahoma.FLATTEST:
        name, reason = (
            "bond-shear/flexure",
            "bond-shear and flexure are both within 10 % of that value, and the shear span is short",
        )
    elif least is bond:
        name, reason = (
            "bond-shear",
            "a diagonal crack crosses longitudinal steel that is not anchored well enough",
        )
    elif least is shear:
        name, reason = "shear", "the web fails in shear first"
    elif not slips:
        name, reason = "flexure", "bond does not limit the flexural strength"
    elif developed < _SLIGHT:
        name, reason = (
            "bond-flexure",
            "the strands slip before the section reaches its flexural strength",
        )
    else:
        name, reason = "flexure-bond", "the strands slip only near the flexural strength"
    usual = {"bond-shear": "under 3", "bond-flexure": "over 2.5", "flexure-bond": "over 2.5"}
    tail = (
        f" Naji reports this type mostly where `a/d` is {usual[name]}. Here `a/d` is {{}}."
        if name in usual
        else ""
    )
    rule = Text(
        f"The controlling mode gives {{}}: {reason}.{tail}", least, *([a_d] if tail else [])
    )
    return sheet.finding("failure", "Type of failure", name, rule, oklahoma.FAILURE_TYPES, *modes)
