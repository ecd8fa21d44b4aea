"""The search for an end's repair: the cheapest that passes, or with no price for FRP, the fewest plies."""

from __future__ import annotations

from typing import NamedTuple

from calc.bridge.damage import Location
from calc.ledger import Sheet, Topic
from calc.ledger.record import record
from calc.studies.ends.repairs.options import EndTrial, Option, materials, option
from calc.studies.ends.repairs.repair import price
from calc.studies.ends.study import EndSetting, end_setting, rate
from calc.studies.rating.engine import RatingEngine

_RUNNERS_UP = 5


class Choice(NamedTuple):
    option: Option
    tried: EndTrial
    cost: float | None


@record
class EndDesign:
    location: Location
    passes: bool  # as it is, or with the best
    best: Choice | None
    runners_up: list[Choice]
    assumed: tuple[str, ...]


def design_end(engine: RatingEngine, location: Location, most_plies: int) -> EndDesign:
    setting = end_setting(engine, location)
    found = setting.found
    if not rate(location.sheet(Topic.GIRDER_END, found.name), setting, found).failed:
        return EndDesign(location, True, None, [], ())
    options = (
        option(found, plies, material)
        for plies in range(most_plies + 1)
        for material in ("", *materials(found))
    )
    priced = [_priced(setting, candidate) for candidate in options if candidate.block]
    by_cost = location.girder.inputs.has("prices.frp")
    priced.sort(key=lambda pair: (0 if by_cost else pair.option.plies, pair.cost))
    choices = [
        pair if by_cost or not pair.option.plies else pair._replace(cost=None) for pair in priced
    ]
    best = next((choice for choice in choices if not choice.tried.failed), None)
    failing = choices[: choices.index(best)] if best else choices
    nearest = sorted(
        failing, key=lambda choice: (len(choice.tried.failed), -round(choice.tried.merit, 3))
    )[:_RUNNERS_UP]
    assumed = tuple(
        key for key in ("tie", "encasement") if not getattr(location.table.repair, key, None)
    )
    return EndDesign(location, bool(best), best, nearest, assumed)


def _priced(setting: EndSetting, candidate: Option) -> Choice:
    """What has no price counts as free."""
    tried, prices = (
        candidate.tried(setting.location, setting.trial),
        setting.location.girder.inputs.under("prices"),
    )
    quantities = {"frp": tried.mended.tie, candidate.material: tried.mended.encased}
    cost = sum(
        float(part.quantity * price(Sheet.scratch(), prices, name))
        for name, part in quantities.items()
        if part
    )
    return Choice(
        candidate, tried, cost + tried.anchors * float(price(Sheet.scratch(), prices, "anchor"))
    )
