"""A whole batch. Each case's files are written as it finishes, and then a record that it is done."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from calc.batch.jobs import Listed
from calc.batch.pools import Pool, Task, outcomes
from calc.batch.summary import RatedCase, summary_files
from calc.batch.worker import Order, Outcome, failed
from calc.files import replace_all
from calc.report.output import FORMATS


class Batch:
    def __init__(
        self, cases: Sequence[Listed], out: Path, order: Order, remarks: Sequence[str] = ()
    ) -> None:
        self.out, self.order, self.kept = out, order, 0
        self.cases, self.remarks = cases, remarks
        self.entries = {
            case.stem: RatedCase(case.stem, [{"case": case.name, "status": "not run"}], [])
            for case in cases
        }

    def run(self, pool: Pool, advance: Callable[[], None]) -> None:
        """The summary is written even if the run is interrupted. Until then there is none to mislead."""
        for name in ("summary.csv", "index.html"):
            (self.out / name).unlink(missing_ok=True)
        for folder in ("cases", ".done"):
            (self.out / folder).mkdir(parents=True, exist_ok=True)
        try:
            for (listed, job), outcome in outcomes(pool, self._to_do(advance), self.order):
                self._finish(listed, job.key, outcome)
                advance()
        finally:
            entries = [self.entries[case.stem]._replace(notes=case.notes) for case in self.cases]
            files = summary_files(entries, self.remarks)
            replace_all({self.out / name: content for name, content in files.items()})

    @property
    def errors(self) -> list[tuple[str, str]]:
        lines = (line for recorded in self.entries.values() for line in recorded.lines)
        return [(line["case"], line["error"]) for line in lines if line["status"] == "error"]

    def _file(self, listed: Listed, suffix: str) -> Path:
        return self.out / "cases" / f"{listed.stem}.{suffix}"

    def _record(self, listed: Listed) -> Path:
        return self.out / ".done" / f"{listed.stem}.json"

    def _to_do(self, advance: Callable[[], None]) -> Iterator[Task]:
        for listed in self.cases:
            job = listed.read()._replace(solid=self.order.solid)
            done = self._done(listed, job.key)
            if done and (not done.formats or self.order.formats <= {*done.formats}):
                self.entries[listed.stem] = done
                self.kept += 1
            elif job.error:
                self._finish(listed, job.key, failed(job, job.error))
            else:
                yield listed, job
                continue
            advance()

    def _done(self, listed: Listed, key: str) -> RatedCase | None:
        """What an earlier run made of the same inputs, as far as it is still there."""
        try:
            record = json.loads(self._record(listed).read_bytes())
            formats = [
                suffix for suffix in record["formats"] if self._file(listed, suffix).is_file()
            ]
            if record["key"] == key and (formats or not record["formats"]):
                return RatedCase(listed.stem, record["lines"], formats)
        except (OSError, ValueError, KeyError, TypeError):
            pass
        return None

    def _finish(self, listed: Listed, key: str, outcome: Outcome) -> None:
        """Files from other inputs are removed."""
        earlier = self._done(listed, key)
        formats = sorted({*outcome.files, *(earlier.formats if earlier else ())})
        self._record(listed).unlink(missing_ok=True)
        for suffix in {*FORMATS} - {*formats}:
            self._file(listed, suffix).unlink(missing_ok=True)
        replace_all(
            {self._file(listed, suffix): content for suffix, content in outcome.files.items()}
        )
        if outcome.final:
            record = {"key": key, "formats": formats, "lines": outcome.lines}
            replace_all({self._record(listed): json.dumps(record).encode()})
        self.entries[listed.stem] = RatedCase(listed.stem, outcome.lines, formats)
