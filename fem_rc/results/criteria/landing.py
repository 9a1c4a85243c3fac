"""Solves a structure, and ends its path on the first failure criterion that it reaches."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from fem_rc.analysis.path import Overloaded, Path, cut
from fem_rc.results.criteria import CRITERIA
from fem_rc.results.criteria.criterion import TOLERANCE, Criterion
from fem_rc.results.solution import Limit, Solution, Usage

if TYPE_CHECKING:
    from fem_rc.inputs.systems import UnitSystem
    from fem_rc.model import Analysis
    from fem_rc.model.build.structure import Structure

# To land on a criterion. Only a utilisation that jumps uses them up.
MOST_TRIES = 12


def solve_to_failure(
    structure: Structure,
    analysis: Analysis,
    units: UnitSystem,
    progress: Callable[[int, float, float], object] | None = None,
    fineness: int = 1,
) -> tuple[Solution, str | None]:
    """The solution, and a message if it fails under the constant loads."""
    from fem_rc.analysis.driver import solve  # Bad input and stored results never wait for Numba.

    try:
        path, overload = solve(structure, analysis, progress, fineness), None
    except Overloaded as failure:
        path, overload = failure.path, str(failure)
    solution = limited(Solution(structure, path, units), analysis)
    if solution.limit and solution.overloaded:
        overload = _overload(solution, solution.limit)
    return solution, overload


def limited(whole: Solution, analysis: Analysis) -> Solution:
    """The path as far as its first criterion, or all of it."""
    solution, criterion = _first_limit(whole, analysis, CRITERIA)
    if criterion is None:
        return whole
    station = int(_usage(solution, analysis, criterion).station[-1])
    if whole.path.ending == "interrupted":  # The user's Ctrl-C must still be heard of.
        path = replace(solution.path, ending="interrupted", critical_station=station)
        return replace(solution, path=path)
    solution = solution.marked(station)
    cause, row = criterion.cause(solution, analysis), solution.last
    bending = None if solution.overloaded else whole.peak
    if criterion.beyond and (longer := criterion.beyond(solution, analysis)):
        path, row = longer
        # A structure gains nothing by failing in this way first.
        otherwise, _ = _first_limit(whole, analysis, [c for c in CRITERIA if c is not criterion])
        path = _no_further(path, row, otherwise.path) if otherwise.failed else path
        solution = Solution(whole.structure, replace(path, critical_station=station), whole.units)
        usage = _usage(solution, analysis, criterion)
        usage.ratio[row:], usage.station[row:] = 1.0, station  # Demand falls with the capacity.
    named = criterion.name, criterion.title, criterion.reason, criterion.code, criterion.event
    return solution.marked(station, Limit(*named, cause, bending, row))


def _first_limit(
    solution: Solution, analysis: Analysis, criteria: Sequence[Criterion]
) -> tuple[Solution, Criterion | None]:
    """Each one sees the path as the others have cut it. The first comes last, and so wins a tie."""
    criterion = None
    for each in reversed(criteria):
        usage = each.usage_along(solution, analysis) if each.stops(analysis) else None
        if usage and solution.last and usage.ratio.max() >= 1.0:
            row = max(int((usage.ratio >= 1.0).argmax()), 1)
            solution, criterion = _land(solution, analysis, each, row), each
    return solution, criterion


def _no_further(path: Path, failure: int, other: Path) -> Path:
    """Beyond the row `failure`, it ends where it passes the last leg and deflection of `other`."""
    leg = other.leg[-1]
    moves = other.steps["deflection"][max(int(other.leg.searchsorted(leg)) - 1, 0) :]
    end = moves[np.abs(moves - moves[0]).argmax()]
    excess = (path.steps["deflection"] - end) * np.sign(end - moves[0])
    beyond = (path.leg > leg) | ((path.leg == leg) & (excess > 0.0))
    beyond[: failure + 1] = False
    if not beyond.any():
        return path
    row = int(beyond.argmax())
    crosses = excess[row - 1] < 0.0 < excess[row] and path.leg[row] == leg
    if not crosses:
        return cut(path, row - 1, 1.0)
    return cut(path, row, float(excess[row - 1] / (excess[row - 1] - excess[row])))


def _land(whole: Solution, analysis: Analysis, criterion: Criterion, row: int) -> Solution:
    """Cut at the share of the step to `row` that uses the criterion up (the Illinois method)."""
    usage = _usage(whole, analysis, criterion)
    low, high, side = 0.0, 1.0, 0
    under, over = min(usage.ratio[row - 1] - 1.0, -TOLERANCE), min(usage.ratio[row] - 1.0, 1e3)
    for _ in range(MOST_TRIES):
        share = float(low + (high - low) * under / (under - over))
        solution = Solution(whole.structure, cut(whole.path, row, share), whole.units)
        excess = _usage(solution, analysis, criterion).ratio[-1] - 1.0
        if abs(excess) <= TOLERANCE:
            return solution
        if excess > 0.0:
            high, over, under, side = share, min(excess, 1e3), under / (1 + (side > 0)), 1
        else:
            low, under, over, side = share, excess, over / (1 + (side < 0)), -1
    # It jumps, so the path ends just beyond the jump.
    return Solution(whole.structure, cut(whole.path, row, high), whole.units)


def _usage(solution: Solution, analysis: Analysis, criterion: Criterion) -> Usage:
    """A criterion that does not apply to a shorter path is unused there."""
    usage = criterion.usage_along(solution, analysis)
    return usage or Usage.unused(solution.last + 1)


def _overload(solution: Solution, limit: Limit) -> str:
    path = solution.path
    of = "their creep and shrinkage" if path.leg[-1] else "them"
    return (
        f"loads: the {solution.structure.kind} fails under its constant loads, at "
        f"{path.steps['factor'][-1]:.0%} of {of}: at {solution.place(path.critical_station)} "
        f"{limit.cause}; lower those loads or strengthen it there"
    )
