"""Reading a PGSuper project as a case file. docs/pgsuper.md describes it for users."""

from calc.case.pgsuper.case import ImportedCase, import_case

__all__ = ["ImportedCase", "import_case"]
