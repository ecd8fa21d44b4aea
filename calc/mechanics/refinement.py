"""Where a curve that is known at some stations may dip below its least known value."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from calc.mechanics.beams import Array


def dips(x: Array, curves: Array, breaks: NDArray[np.bool_]) -> Array:
    """For each curve and each interval, how low the curve may be there. Each has its own row of `x`.

    Between `breaks` a curve is taken as convex near its least values. It then lies above the
    chords of the two neighboring intervals, produced. A value may be infinite.
    """
    width, left, right = np.diff(x), curves[:, :-1], curves[:, 1:]
    with np.errstate(invalid="ignore", divide="ignore"):
        slope = np.where(np.isfinite(left + right), (right - left) / width, np.nan)
        smooth = np.where(breaks[:, 1:-1], np.nan, 1.0)
        unknown = np.full((len(curves), 1), np.nan)
        before = np.hstack([unknown, slope[:, :-1] * smooth])
        after = np.hstack([slope[:, 1:] * smooth, unknown])
        meet = np.clip((right - after * width - left) / (before - after), 0, width)
        between = np.maximum(left + before * meet, right - after * (width - meet))
        from_one_side = np.fmin(left + before * width, right - after * width)
    bound = np.where(np.isnan(before + after), from_one_side, between)
    return np.asarray(np.fmin(bound, np.minimum(left, right)))
