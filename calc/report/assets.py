"""The files that ship with the product, and the date that a package's files carry."""

import contextlib
import datetime
from pathlib import Path

from calc.ledger.blocks import Project


def shipped(folder: str) -> Path:
    """`templates` or `inputs`: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    within = package / "shipped" / folder
    return within if within.is_dir() else package.parent / folder


def issue_time(project: Project) -> datetime.datetime:
    """The date for a file's metadata. It never comes from the clock, so that the bytes repeat."""
    with contextlib.suppress(ValueError):
        return datetime.datetime.combine(datetime.date.fromisoformat(project.date), datetime.time())
    return datetime.datetime(1980, 1, 1)
