"""A dataclass of values that is quick to define."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    """Compared by identity, with no repr, and frozen by the type checker alone.

    Generating the rest, and guarding every field at run time, costs a seventh of a whole run.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or dataclass would write one, from its signature
    return dataclass(eq=False, repr=False, match_args=False)(cls)
