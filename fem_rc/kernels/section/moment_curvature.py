"""One section along its laws' envelopes: stretched uniformly, or bent under a held axial force.

Nothing is committed, so a state depends on its strains alone. Both paths are one loop, which
locates by bisection a threshold, a peak, a bound on the load or a loss of equilibrium.
"""

from typing import NamedTuple

import numpy as np

from fem_rc.kernels.data.fibres import (
    RUPTURE,
    STRAIN_LIMIT,
    THRESHOLD_KINDS,
    FibreData,
    LegProgress,
)
from fem_rc.kernels.jit.compiler import entry, kernel
from fem_rc.kernels.jit.records import Record, Records, record
from fem_rc.kernels.section.response import (
    TANGENT,
    section_response,
    solve_axial_strain,
)
from fem_rc.kernels.section.thresholds import thresholds_passed

# Flags that follow the kinds of threshold, one bit each.
OUT_OF_REACH, AT_END, AT_BOUND, UNSTABLE = (1 << (THRESHOLD_KINDS + bit) for bit in range(4))
FINAL = 1 << STRAIN_LIMIT | 1 << RUPTURE | OUT_OF_REACH | AT_END | AT_BOUND | UNSTABLE

PATH_POINT = record(strain=float, curvature=float, axial=float, moment=float, flags=int)

LEAST_STEP = 2.5e-4  # of strain, times `growth`


class Route(NamedTuple):
    """Positions (curvature or strain) and loads (moment or force) count along `sign`."""

    bending: bool
    sign: float
    axial: float
    """Held while bending."""
    reach: float
    """The largest strain of a face."""
    growth: float
    """A step, as a share of the position."""
    precision: float
    """Of an event's location, likewise."""
    watched: int
    """The flags to locate, beside the final ones."""
    end: float
    floor: float
    ceiling: float


class State(NamedTuple):
    position: float
    load: float
    strain: float
    drift: float
    """The rate of strain with position."""
    falling: bool
    axial: float
    moment: float
    flags: int


@entry
def follow(layers: FibreData, route: Route, strain: float, position: float, points: Records) -> int:
    """Fill `points` from the given state to the first final flag, and return their number."""
    here = _state(layers, route, position, strain)
    count, seen, best = _keep(points, 0, route, here), here.flags, here.load
    section = layers.sections[0]
    least = LEAST_STEP / (section.bottom - section.top if route.bending else 1.0)
    while not here.flags & FINAL and count < len(points) - 1:
        ahead = min(here.position + route.growth * max(here.position, least), route.end)
        there = _advance(layers, route, here, ahead)
        wanted = FINAL | route.watched & ~seen
        # Layers make a falling branch jagged, so only a peak that may be the highest is sought.
        high = here.load >= best - route.growth * abs(best) and 2 * count < len(points)
        if _changed(here, there, wanted, high):
            before, there = _land(layers, route, here, there, wanted, high)
            gap = 1e-6 * (abs(before.strain) + LEAST_STEP) + 1e3 * route.precision * LEAST_STEP
            gap += 10.0 * (there.position - before.position) * LEAST_STEP / least
            if there.flags & UNSTABLE or abs(there.strain - before.strain) > gap:
                # The branch has ended, and the section snaps to another if there is one.
                if before.position > here.position:
                    count = _keep(points, count, route, before)
                if there.flags & FINAL & ~(AT_BOUND | AT_END):
                    points[count - 1].flags |= UNSTABLE
                    break
        here = there
        count, seen, best = (
            _keep(points, count, route, here),
            seen | here.flags,
            max(best, here.load),
        )
    return count


@kernel
def _state(layers: FibreData, route: Route, position: float, guess: float) -> State:
    section, progress = layers.sections[0], LegProgress(0.0)
    if route.bending:
        curvature, depth = route.sign * position, section.bottom - section.top
        strain, found = solve_axial_strain(
            layers, section, 0, progress, guess, curvature, route.axial, 1e-14 * section.EA
        )
        lever = found.EM / found.EA if found.EA > 1e-12 * section.EA else 0.0
        load, drift = route.sign * found.moment, -route.sign * min(max(lever, -depth), depth)
        falling = found.EI - lever * found.EM < -1e-12 * section.EI
    else:
        strain, curvature = route.sign * position, 0.0
        found = section_response(layers, section, 0, progress, strain, curvature, TANGENT)
        load, drift = route.sign * found.axial, route.sign
        falling = found.EA < -1e-12 * section.EA
    flags = thresholds_passed(layers, section, 0, progress, strain, curvature)
    face = max(abs(strain + curvature * section.top), abs(strain + curvature * section.bottom))
    flags |= OUT_OF_REACH * (face >= route.reach) | AT_END * (position >= route.end)
    flags |= AT_BOUND * (load <= route.floor or load >= route.ceiling) | UNSTABLE * np.isnan(strain)
    return State(position, load, strain, drift, falling, found.axial, found.moment, flags)


@kernel
def _advance(layers: FibreData, route: Route, here: State, position: float) -> State:
    return _state(layers, route, position, here.strain + here.drift * (position - here.position))


@kernel
def _changed(here: State, there: State, wanted: int, with_peaks: bool) -> bool:
    lower = there.load < here.load - 1e-9 * abs(here.load)
    peaked = with_peaks and not here.falling and (there.falling or lower)
    return peaked or there.flags & wanted != 0


@kernel
def _land(
    layers: FibreData, route: Route, before: State, after: State, wanted: int, with_peaks: bool
) -> tuple[State, State]:
    """The states just before and just after the first change."""
    for _ in range(60):
        if after.position - before.position <= route.precision * after.position:
            break
        middle = _advance(layers, route, before, 0.5 * (before.position + after.position))
        if _changed(before, middle, wanted, with_peaks):
            after = middle
        else:
            before = middle
    # A long step may have missed a branch that a short one stays on.
    return before, _advance(layers, route, before, after.position)


@kernel
def _keep(points: Records, count: int, route: Route, state: State) -> int:
    point: Record = points[count]
    point.strain, point.axial, point.moment = state.strain, state.axial, state.moment
    point.curvature = route.sign * state.position if route.bending else 0.0
    point.flags = state.flags
    return count + 1
