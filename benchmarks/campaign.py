"""Runs seeded random models to their end, and counts every way in which one can go wrong.

python -m benchmarks.campaign [--beams 5000] [--frames 500] [--columns 500] [--secant 5000]
"""

import argparse
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.models import Data, analyse
from benchmarks.populations import random_models
from benchmarks.populations.random_prestress import prestressed
from benchmarks.populations.random_shear import sheared
from benchmarks.populations.random_slender import slender
from benchmarks.populations.random_staged import staged
from fem_rc import InputError
from fem_rc.output.text import terminal

# Of the peak: a later load above this makes a stop false, and a gap between the methods counts.
MARGIN = 0.005
ENERGY_LIMIT = 0.01


class Outcome(NamedTuple):
    reason: str
    peak: float
    finite: bool
    early: bool
    energy_error: float
    released: tuple[float, float]
    """As a share of the work so far: at its greatest, and at the end."""
    handed_over: bool
    """Whether Newton's method finished a step for `secant`."""


def examine(data: Data, method: str = "auto") -> Outcome:
    try:
        result, overloaded = analyse(data, method=method), False
    except InputError as error:
        if error.result is None:
            raise
        result, overloaded = error.result, True  # The path up to a failure under constant loads.
    finite = bool(
        np.isfinite(result.curve.load).all() and np.isfinite(result.curve.deflection).all()
    )
    early = False
    if result.stop.reason == "load_drop" and "stages" not in data and not overloaded:
        # Told to ignore any drop, does the same model ever carry more?
        further = analyse(data, method=method, load_drop=0)
        early = further.peak.load > (1 + MARGIN) * result.peak.load
    handed_over = bool(result.secant and result.secant.handed_over)
    energy = result.energy
    work = np.maximum.accumulate(np.abs(energy.work))
    shares = np.divide(energy.released, work, out=np.zeros(len(work)), where=work > 0.0)
    released = (shares.max(), shares[-1])
    return Outcome(
        result.stop.reason, result.peak.load, finite, early, energy.error, released, handed_over
    )


def _examine_seed(kind: str, method: str, seed: int) -> Outcome:
    own = {"staged": staged, "prestressed": prestressed, "sheared": sheared, "slender": slender}
    draw = own.get(kind) or getattr(random_models, kind)
    return examine(draw(seed), method)


def _report(name: str, outcomes: list[Outcome]) -> list[object]:
    faults = {
        "no_convergence": [outcome.reason == "no_convergence" for outcome in outcomes],
        "NaN": [not outcome.finite for outcome in outcomes],
        "false early stop": [outcome.early for outcome in outcomes],
        "energy over 1%": [outcome.energy_error > ENERGY_LIMIT for outcome in outcomes],
    }
    terminal.show(f"{name}: {dict(Counter(outcome.reason for outcome in outcomes))}")
    for fault, found in faults.items():
        if any(found):
            terminal.show(f"  {fault}: seeds {np.flatnonzero(found).tolist()[:30]}")
    released = np.array([outcome.released for outcome in outcomes])
    for when, shares in zip(("at some time", "at the end"), released.T, strict=True):
        over = np.sum(shares > ENERGY_LIMIT)
        terminal.show(f"  released over 1% of the work {when}: {over}, up to {shares.max():.0%}")
    errors = 100 * np.array([outcome.energy_error for outcome in outcomes])
    return [name, len(outcomes), *map(sum, faults.values()), np.median(errors), errors.max()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, count in (("beams", 5000), ("frames", 500), ("columns", 500), ("secant", 5000)):
        parser.add_argument(f"--{name}", type=int, default=count)
    for name in ("staged", "prestressed", "sheared", "slender"):
        parser.add_argument(f"--{name}", type=int, default=500)
    counts = vars(parser.parse_args())
    runs = {
        "beams": ("beam", "auto"),
        "frames": ("frame", "auto"),
        "columns": ("column", "auto"),
        "staged": ("staged", "auto"),
        "prestressed": ("prestressed", "auto"),
        "sheared": ("sheared", "auto"),
        "slender": ("slender", "auto"),
        "secant": ("beam", "secant"),
    }
    _examine_seed("beam", "auto", 0)  # Compile once, before the workers start.
    with ProcessPoolExecutor() as pool:
        found = {
            name: list(pool.map(partial(_examine_seed, *run), range(counts[name]), chunksize=10))
            for name, run in runs.items()
        }
    rows = [_report(name, outcomes) for name, outcomes in found.items() if outcomes]
    header = ["", "models", "no_convergence", "NaN", "false early stop", "energy over 1%"]
    terminal.show(terminal.table([*header, "median energy %", "worst energy %"], rows))
    gaps = [abs(b.peak / a.peak - 1) for a, b in zip(found["beams"], found["secant"], strict=False)]
    if gaps:
        apart = np.flatnonzero(np.array(gaps) > MARGIN).tolist()
        terminal.show(f"Peaks of the two methods over 0.5% apart: {len(apart)} {apart[:30]}")
        terminal.show(f"Over 5%: {np.sum(np.array(gaps) > 0.05)}. The widest: {max(gaps):.1%}.")
        slow = sum(outcome.handed_over for outcome in found["secant"])
        terminal.show(f"Beams on which Newton's method finished a secant step: {slow}")


if __name__ == "__main__":
    main()
