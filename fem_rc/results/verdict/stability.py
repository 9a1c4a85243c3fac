"""Tells whether second-order effects brought the load down, or a section did."""

from math import ceil

import numpy as np

from fem_rc.kernels.data.fibres import CRACKING, CRUSHING, SOFTENING, SPALLING, YIELD
from fem_rc.results.response.forces import axial_senses, first_order_forces, moment_history, sags
from fem_rc.results.solution import Solution
from fem_rc.results.verdict.descent import FALLEN

COMPRESSION_LIMITS = [SOFTENING, SPALLING, CRUSHING]
# Deflection is of no account while it adds less than this share to any member's forces.
STOCKY = 0.1
# A load is near to another from this share of it.
NEAR = 0.9


def is_unstable(solution: Solution, critical: int) -> bool:
    """Whether deflection turned the load before any section did, or took over half of its loss."""
    if not solution.structure.second_order or is_squashed(solution):
        return False
    softens_at = solution.localised.min()
    # On a plateau the least deflection turns the load, and that says nothing of what fails.
    turned = softens_at > solution.peak_row + 1 and not is_stocky(solution, solution.peak_row)
    if solution.ends_in_hold or turned:
        return True
    if solution.path.ending in ("bar_rupture", "strain_limit"):
        return False
    if softens_at == np.inf:
        return True
    named = int(solution.path.critical_station)
    softens = solution.has_critical_station and named >= 0 and solution.localised[named] < np.inf
    return holds_on(solution, named if softens else critical)


def is_squashed(solution: Solution) -> bool:
    """Whether concrete reached its strength at the peak, before anything yielded or bent much.

    Such a member has no stiffness left, so it bows as it fails, however short it is.
    """
    reached = solution.thresholds[:, COMPRESSION_LIMITS].min()
    if reached == np.inf:
        return False
    row = max(ceil(reached - 1e-6), solution.peak_row)
    carried = abs(solution.point(row).load) >= FALLEN * abs(solution.peak.load)
    elastic = solution.thresholds[:, YIELD].min() > row
    return bool(carried and elastic and is_stocky(solution, row))


def holds_on(solution: Solution, station: int) -> bool:
    """Whether its moment, or a tie's force, has lost less than half of what the load has."""
    peak = solution.peak.load
    left = abs(solution.curve.load[-1] / peak) if peak else 1.0
    is_tie = axial_senses(solution)[station] > 0
    if not (is_tie or solution.bends(solution.last, station)):
        return False
    forces = first_order_forces(solution).axial if is_tie else moment_history(solution)
    force = np.abs(forces[:, station])
    return bool(force[-1] > 0.5 * (1 + left) * force.max())


def buckles_at(solution: Solution) -> int | None:
    """The row from which the members were given a bow, unless only the solver needed it."""
    bowed = solution.path.steps["imperfection"] > 0.0
    if not bowed.any() or is_squashed(solution):
        return None
    row = int(bowed.argmax())
    load = abs(solution.point(row).load)
    # Far down the descending branch it changes no strength.
    if row > solution.peak_row and load < NEAR * abs(solution.peak.load):
        return None
    if _turns_while_sound(solution):
        return row
    # A section that gives way leaves no stiffness either, however sound the members beside it are.
    stocky = is_stocky(solution, max(row, solution.peak_row))
    return None if stocky and _gives_way(solution, row) else row


def _turns_while_sound(solution: Solution) -> bool:
    """Whether the load falls before any section yields, softens or reaches a criterion."""
    end = solution.limit.row if solution.limit else solution.last
    first = min(solution.thresholds[:, YIELD].min(), solution.localised.min(), end)
    return bool(first > solution.peak_row + 1)


def _gives_way(solution: Solution, row: int) -> bool:
    """Whether a section softens by then, or cracks or yields in a few steps or at a near load."""
    rows = solution.thresholds[:, [CRACKING, YIELD]]
    then = min(rows[rows > row - 1].min(initial=np.inf), solution.localised.min())
    if then == np.inf:
        return False
    # The attempt that called for the bow may have been rejected, and is then taken in three steps.
    return then <= row + 2 or abs(solution.point(row).load) >= NEAR * abs(solution.point(then).load)


def is_stocky(solution: Solution, row: int) -> bool:
    return _second_order_share(solution, row) < STOCKY


def _second_order_share(solution: Solution, row: int) -> float:
    """The largest, by member, of its compression times its sway and bow, over M + N·h/4.

    A rectangle's plastic modulus is its area times h/4, so this is about the strength lost.
    """
    forces, starts = first_order_forces(solution, row), solution.firsts[:-1]
    moved = np.diff(solution.path.displacements[row][solution.ends, :2], axis=1)[:, 0]
    sway = np.abs(moved[:, 0] * solution.chords[:, 1] - moved[:, 1] * solution.chords[:, 0])
    bow = np.abs(sags(solution, solution.rotations[row]))
    # A member that is pinned at both ends leans without bending.
    sway *= [not all(member.released) for member in solution.structure.members]
    offset = sway / solution.lengths + np.maximum.reduceat(bow, starts)
    added = np.maximum(-solution.path.forces[row, :, 0], 0.0) * offset
    carried = np.abs(forces.moment) + np.abs(forces.axial) * solution.heights / 4
    return float((added / np.maximum(np.maximum.reduceat(carried, starts), 1e-9)).max())
