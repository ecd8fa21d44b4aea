"""The sensitivity of a case, found on another core while this one calculates and draws."""

from __future__ import annotations

import contextlib
import gc
import pickle
import sys
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from calc.report.processes import processes, worker

if TYPE_CHECKING:
    from calc.case import Case
    from calc.studies.sensitivity import Sensitivity


@contextlib.contextmanager
def sensitivity_of(case: Case) -> Iterator[Callable[[], Sensitivity | None]]:
    """Call what it gives for the answer. If the other process has none, it is found here."""
    with contextlib.ExitStack() as stack:
        other = None
        if processes() > 1 and not case.laboratory:
            with contextlib.suppress(OSError):
                other = stack.enter_context(worker(__name__))
                assert other.stdin is not None
                pickle.dump(case.source, other.stdin)
                other.stdin.flush()

        def answer() -> Sensitivity | None:
            from calc.studies.sensitivity import sensitivity

            if other and other.stdout:
                with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):
                    return pickle.load(other.stdout)  # type: ignore[no-any-return]
            return sensitivity(case)

        yield answer


def _serve() -> None:
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    source = pickle.load(sys.stdin.buffer)
    gc.disable()  # it is over in seconds
    from calc.case.load import read_case
    from calc.studies.sensitivity import sensitivity

    pickle.dump(sensitivity(read_case(source, source.name)), answers)
    answers.flush()


if __name__ == "__main__":
    _serve()
