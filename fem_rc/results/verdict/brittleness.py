"""Finds a section whose uncracked concrete carried more than its bars then do."""

from typing import NamedTuple

import numpy as np

from fem_rc.kernels.data.fibres import CRACKING, SOFTENING, YIELD
from fem_rc.results.prestress.unbonded import unbonded_forces
from fem_rc.results.response.forces import first_order_forces, moment_history
from fem_rc.results.solution import ALL, Solution
from fem_rc.results.types import Point
from fem_rc.results.verdict.descent import FALLEN

# The distance between a section's chords, over its height.
LEVER_ARM = 0.8


class BrittleCrack(NamedTuple):
    station: int
    point: Point
    """Where the load starts to fall."""
    is_peak: bool


def brittle_crack(solution: Solution, critical: int) -> BrittleCrack | None:
    """The crack that sets the peak, or else the first. Of equals, that which sheds most."""
    origin, size = solution.path.origin, np.abs(solution.curve.load)
    cracked, yielded, softened = solution.thresholds[:, [CRACKING, YIELD, SOFTENING]].T
    is_down = size < FALLEN * np.maximum.accumulate(size)
    # A crack that no bar crosses is judged where the load is first down, as it may recover.
    downs = np.append(origin + np.flatnonzero(is_down), np.inf)
    through = np.where(yielded < np.inf, yielded, downs[np.searchsorted(downs, solution.localised)])
    worn = np.minimum(through, softened).clip(origin, solution.last)
    until = np.ceil(worn - 1e-6).astype(int)
    suspect = np.minimum(yielded, solution.localised) < np.inf
    # A run may end in the dip, before the crack that is opening has yielded its bars.
    at_peak, at_end = np.abs(solution.path.stations["curvature"][[solution.peak_row, -1]])
    suspect[[critical, (at_end - at_peak).argmax()]] = True
    suspect &= cracked <= np.minimum(until, solution.peak_row + 1)
    suspect &= is_down[until - origin]
    found = []
    for station in np.flatnonzero(suspect).tolist():
        start, end = max(int(cracked[station]), origin), int(until[station])
        top = start + int(size[start - origin : end - origin + 1].argmax())
        falls = size[end - origin] < FALLEN * size[top - origin] and top <= solution.peak_row
        if not falls or softened[station] <= top + 1:
            continue
        if loss := _chord_loss(solution, station, start, top, end):
            found.append((top != solution.peak_row, top, -loss, station))
    if not found:
        return None
    before_peak, top, _, station = min(found)
    return BrittleCrack(station, solution.point(top), not before_peak)


def _chord_loss(solution: Solution, station: int, start: int, top: int, end: int) -> float:
    """The force that its tension chord sheds as it stretches after `top`; 0 if that is no cause.

    In a slender column the load falls too, but the chord's force goes on rising.
    """
    if _reversed(solution, top, end):
        return 0.0
    height, trace = solution.heights[station], solution.path.stations[[top, end], station]
    stretch = trace["strain"] + np.abs(trace["curvature"]) * height / 2
    # An unbonded tendon is no part of the chord: its force may fall for causes far away.
    pull, bend = unbonded_forces(solution, ALL, station)
    moment = np.abs(moment_history(solution)[:, station] - bend)
    axial = first_order_forces(solution, ALL, station).axial - pull
    chord = moment / (LEVER_ARM * height) + axial / 2
    strongest = chord[start : end + 1].max()
    at_its_best = chord[top] >= strongest - (1 - FALLEN) * abs(strongest)
    # Once concrete softens elsewhere, that may be the cause, and an old crack only follows.
    to_blame = at_its_best or solution.thresholds[:, SOFTENING].min() > top + 1
    return max(float(chord[top] - chord[end]), 0.0) if stretch[1] > stretch[0] and to_blame else 0.0


def _reversed(solution: Solution, first: int, last: int) -> bool:
    """Whether a stage, and not the structure, may have lowered the load between two rows."""
    leg = solution.path.leg[first + 1]
    steps = solution.point(first), solution.point(last)
    unloads = solution.path.legs[leg].goal in ("load", "deflection") and not solution.overloaded
    back = abs(steps[1].deflection) < abs(steps[0].deflection)
    return bool(leg != solution.path.leg[last] or (unloads and back))
