"""girdercalc: traceable calculations for damaged and repaired prestressed bridge girders.

    >>> case = calc.load_case("inputs/example-72W.toml")
    >>> calc.analyze(case)["G3.damaged.Mn"].value

The names in `__all__` are the public interface. They load on first use, so `--help` stays quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from calc.version import VERSION as __version__

if TYPE_CHECKING:
    from calc.case import CaseError, load_case
    from calc.ledger.storage.results import results
    from calc.mechanics.roots import SolverError
    from calc.studies.analysis import analyze

__all__ = ["CaseError", "SolverError", "__version__", "analyze", "load_case", "results"]

_HOMES = {
    "CaseError": "calc.case",
    "SolverError": "calc.mechanics.roots",
    "analyze": "calc.studies.analysis",
    "load_case": "calc.case",
    "results": "calc.ledger.storage.results",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'calc' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
