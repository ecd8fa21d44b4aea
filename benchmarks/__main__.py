"""`make bench`, or `make bench ONLY="run report"` for some of it. It prints docs/performance.md's table."""

import sys

from benchmarks import commands, grillage, many, release, solid, solvers

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        release.release_run,
        release.release_batch,
        release.release_report,
        release.simple_spans,
        release.continuous_spans,
        release.different_girders,
        solvers.strength,
        solvers.envelope,
        solvers.curvature,
        solid.solid,
        solid.solid_in_run,
        grillage.surface,
        grillage.grillage_rating,
        commands.run,
        commands.run_partly,
        commands.design,
        commands.report,
        many.scaling,
        many.sketch,
        many.batch,
    )
}


def as_time(seconds: float) -> str:
    return f"{1000 * seconds:.3g} ms" if seconds < 0.2 else f"{seconds:.3g} s"


def as_ratio(share: float) -> str:
    if share < 0.01:
        return f"{1 / share:,.0f} times as fast"
    if share == 1:
        return "no slower"
    return f"{1 / share:.3g} times as fast" if share < 1 else f"{share:.3g} times as long"


names = sys.argv[1:] or [*BENCHMARKS]
if unknown := [name for name in names if name not in BENCHMARKS]:
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
print("| Work | Against | Ours | Theirs | Ratio | Goal | Met | Remarks |\n" + "|---" * 8 + "|")
missed = False
for name in names:
    result = BENCHMARKS[name]()
    times = as_time(result.ours), as_time(result.theirs), as_ratio(result.ours / result.theirs)
    goal = (as_ratio(result.goal), "yes" if result.met else "NO") if result.goal else ("none", "")
    print(
        "|", " | ".join((result.work, result.peer, *times, *goal, result.remark)), "|", flush=True
    )
    missed |= not result.met
sys.exit(missed)
