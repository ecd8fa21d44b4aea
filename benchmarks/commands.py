"""Whole commands, each in a new process."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

import calc
from benchmarks.timing import GIRDERCALC, INPUTS, Result, best_of, peak_memory, process
from calc.report.edition import Edition
from calc.report.html import Pages

CASE = INPUTS / "B-20-157.toml"


def _run(case: Path, words: str, goal: float) -> Result:
    ours, theirs = best_of(
        15,
        lambda: process(*GIRDERCALC, "run", "--json", case),
        lambda: process(sys.executable, "-c", "import numpy, pint"),
    )
    return Result(f"run --json on {words}", "importing numpy and pint", ours, theirs, goal)


def run() -> Result:
    return _run(CASE, "B-20-157, fully rated", 5)


def run_partly() -> Result:
    return _run(INPUTS / "example-72W.toml", "the 72W, with no stirrups", 3)


def report() -> Result:
    """The peer pauses the garbage collector too, so that only our own work counts against us."""
    alone = "import gc, sys, weasyprint; gc.disable(); weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2])"
    with tempfile.TemporaryDirectory() as folder:
        html, memory = Path(folder, "printed.html"), []
        # The very HTML that the PDF is laid out from. The one for the screen is heavier.
        html.write_text(Pages(calc.analyze(calc.load_case(CASE)), Edition()).for_print(), "utf-8")
        ours, theirs = best_of(
            1,
            lambda: memory.append(peak_memory(*GIRDERCALC, "report", CASE, "--out", folder)),
            lambda: process(sys.executable, "-c", alone, html, html.with_name("alone.pdf")),
        )
    remark = f"peak memory {memory[0]:.0f} MB, of 1,000 allowed"
    return Result(
        "report on B-20-157", "WeasyPrint alone", ours, theirs, 1.5, remark, memory[0] < 1000
    )


def design() -> Result:
    """The example is the slow kind: every FRP scheme is tried before more splices are."""
    case = INPUTS / "example-72W.toml"
    ours, theirs = best_of(
        3, lambda: process(*GIRDERCALC, "design", case), lambda: process(*GIRDERCALC, "run", case)
    )
    return Result("design on the 72W", "run on the same case", ours, theirs, 10)
