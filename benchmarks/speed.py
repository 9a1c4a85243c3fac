"""Whole analyses against OpenSeesPy, each from building the model to having the curve."""

from benchmarks import models, opensees
from benchmarks.measuring import Row, race

PEAKS = 0.05
"""One element a member is not a converged mesh. `agreement` compares converged ones."""
ROUNDS = 30
"""Enough for both programs to meet a quiet moment of a shared machine."""


def compare(case: str, data: models.Data, target: float | None) -> Row:
    ours, theirs = race(lambda: models.curve(data), lambda: opensees.analyse(data), rounds=ROUNDS)
    ends = ours.result.deflection[-1], theirs.result.deflection[-1]
    if min(ends) < 0.999 * data["analysis"]["max_deflection"]:
        raise RuntimeError(f"{case}: a program stopped early; ours and theirs are at {ends} mm")
    return Row(
        case,
        "OpenSeesPy",
        1e3 * ours.seconds,
        1e3 * theirs.seconds,
        "ms",
        target,
        difference=ours.result.load.max() / theirs.result.load.max() - 1,
        tolerance=PEAKS,
        note=f"{len(ours.result.load) - 1} and {len(theirs.result.load) - 1} steps",
    )


def run() -> list[Row]:
    beam = compare("beam, 50 layers", models.beam(), target=30)
    uneven = compare("the same, loaded off centre", models.beam(x=2000.0), target=None)
    frame = compare("6 × 3 pushover, 40 layers", models.building(), target=10)
    return [beam, Row(beam.case, "the limit", beam.ours, 20.0, "ms", target=1), uneven, frame]
