"""Today's code against release 0.2.0, and a large bridge against a small one. In processor time."""

from __future__ import annotations

import compileall
import io
import re
import shutil
import subprocess
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from benchmarks.many import varied_cases
from benchmarks.timing import (
    GIRDERCALC,
    INPUTS,
    ROOT,
    Result,
    Usage,
    least_usage,
    memory_watched,
    usage,
)

COMMIT, RELEASE = "10e12f7", "release 0.2.0"
CASE = INPUTS / "B-20-157.toml"
_OWN_CASE = Path("inputs", CASE.name)  # each side's copy, as the release refuses newer keys
_PRODUCT = ("calc", "templates", "inputs")
_BATCH = 60


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Removed when the benchmarks end."""
    return tempfile.TemporaryDirectory()


def _new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=_scratch().name))


@cache
def _released() -> Path:
    folder = _new_folder()
    archive = subprocess.check_output(
        ["git", "archive", "--format=zip", COMMIT, *_PRODUCT], cwd=ROOT
    )
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    compileall.compile_dir(folder / "calc", quiet=1)
    return folder


@cache
def _today() -> Path:
    """A copy, so that both sides are compiled and imported alike."""
    folder = _new_folder()
    for name in _PRODUCT:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(folder / "calc", quiet=1)
    return folder


def _both(runs: int, *arguments: str | Path, writes: bool = False) -> list[Usage]:
    """Today's usage and the release's. `python -m calc` takes the code in its working folder."""

    def run(code: Path) -> Usage:
        out = ["--out", _new_folder()] if writes else []
        return usage(*GIRDERCALC, *arguments, *out, folder=code)

    return least_usage(runs, lambda: run(_today()), lambda: run(_released()))


def _memory(ours: Usage, theirs: Usage) -> str:
    return f"peak memory {ours.megabytes:.0f} MB, against {theirs.megabytes:.0f}"


def release_run() -> Result:
    ours, theirs = _both(5, "run", _OWN_CASE)
    return Result(
        "run on B-20-157", RELEASE, ours.seconds, theirs.seconds, 1, _memory(ours, theirs)
    )


def release_batch() -> Result:
    cases = varied_cases(_new_folder() / "cases", _BATCH)
    ours, theirs = _both(1, "batch", cases, "--jobs", "1", writes=True)
    remark = f"{_BATCH / ours.seconds:.1f} cases a second, against {_BATCH / theirs.seconds:.1f}"
    work = f"batch of {_BATCH}, one worker"
    return Result(work, RELEASE, ours.seconds, theirs.seconds, 1 / 2, remark)


def release_report() -> Result:
    """On the clock, since today's code uses every core. So memory is that of all its processes together."""

    def run(code: Path) -> tuple[Usage, float]:
        with memory_watched() as peak:
            used = usage(*GIRDERCALC, "report", _OWN_CASE, "--out", _new_folder(), folder=code)
        return used, peak[0]

    (ours, our_peak), (theirs, their_peak) = run(_today()), run(_released())
    remark = (
        f"peak memory {our_peak:.0f} MB in all, against {their_peak:.0f}; "
        f"processor time {ours.seconds:.0f} s, against {theirs.seconds:.0f}"
    )
    times = ours.elapsed, theirs.elapsed
    return Result("report on B-20-157", RELEASE, *times, 1 / 3, remark, our_peak < their_peak)


def plain_bridge(spans: int, girders: int, continuous: bool) -> str:
    """B-20-157 with no damage, and with its roadway as wide as the girders allow."""
    text = CASE.read_text("utf-8").split("[[location]]")[0]
    text = re.sub(r"(?s)assumed = \[.*?\]", "", text)
    lines = {
        "spans": f"{['112 ft'] * spans}\ncontinuity = {str(continuous).lower()}",
        "girders": str(girders),
        "roadway": f'"{8.5 * (girders - 1) + 4.5:g} ft"',
    }
    for key, value in lines.items():
        text = re.sub(rf"(?m)^{key} = .*", f"{key} = {value}", text)
    return text


def _ten_spans(continuous: bool) -> Result:
    large, small = _new_folder() / "large.toml", _new_folder() / "small.toml"
    large.write_text(plain_bridge(10, 20, continuous), "utf-8")
    small.write_text(plain_bridge(1, 5, continuous), "utf-8")
    ours, theirs = least_usage(
        3,
        lambda: usage(*GIRDERCALC, "run", large, folder=_today()),
        lambda: usage(*GIRDERCALC, "run", small, folder=_today()),
    )
    work = f"run on ten {'continuous' if continuous else 'simple'} spans of 20 girders"
    return Result(work, "one span of five", ours.seconds, theirs.seconds, 3, _memory(ours, theirs))


def simple_spans() -> Result:
    return _ten_spans(continuous=False)


def continuous_spans() -> Result:
    return _ten_spans(continuous=True)


def different_girders() -> Result:
    """Three continuous spans of ten girders, each with its own concrete and strands."""
    text, case = plain_bridge(3, 10, continuous=True), _new_folder() / "different.toml"
    for number in range(30):
        rows = [(2, 14), (4, 14), (6, 2 + 2 * (number % 3))]
        listed = ", ".join(f'{{ height = "{y} in", count = {count} }}' for y, count in rows)
        text += (
            f'[[girder_type]]\nname = "{number + 1}"\nspans = [{number // 10 + 1}]\n'
            f'girders = [{number % 10 + 1}]\ngirder = {{ fc = "{7 + number / 20:g} ksi" }}\n'
            f'strands = {{ rows = [{listed}], draped = [{{ strands = ["2:7-8"], end_height = "48 in" }}] }}\n'
        )
    case.write_text(text, "utf-8")
    ours, theirs = least_usage(
        2,
        lambda: usage(*GIRDERCALC, "run", case, folder=_today()),
        lambda: usage(*GIRDERCALC, "run", _OWN_CASE, folder=_today()),
    )
    work = "run on 30 different girders, continuous"
    return Result(work, "run on B-20-157", ours.seconds, theirs.seconds, 10, _memory(ours, theirs))
