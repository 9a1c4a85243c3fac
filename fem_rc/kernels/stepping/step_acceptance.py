"""Whether a step that reached equilibrium also followed the path closely enough."""

from math import hypot, inf
from typing import NamedTuple

from fem_rc.kernels import parameters as tuned
from fem_rc.kernels.data.control import (
    ACCEPTED,
    ENERGY,
    LATE_HINGE,
    NO_EQUILIBRIUM,
    OFF_TANGENT,
    STRAIN_CONTROL,
    TOO_LONG,
    UNLOADED,
    WRONG_HINGE,
)
from fem_rc.kernels.data.structure import LOCALISING, SMEARED, System
from fem_rc.kernels.element.modified_tangent import DROP_GEOMETRY
from fem_rc.kernels.equations.line_search import distance_from_committed
from fem_rc.kernels.equations.tangent_system import buckles_back
from fem_rc.kernels.hinges.selection import becomes_hinge, weaker_equal
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.section.work import work_of_forces
from fem_rc.kernels.stepping.energy_error import energy_error
from fem_rc.kernels.stepping.event_location import first_threshold
from fem_rc.kernels.stepping.step_size import coarseness, has_jumped, is_controlled, steps_strained


class Assessment(NamedTuple):
    """The errors are shares of what is allowed."""

    rejection: int
    off_tangent: float
    energy: float
    jumped: bool
    """Whether the step's fastest station did."""


@kernel
def assess(system: System, run: Record) -> Assessment:
    """It also sets the step's fastest station."""
    step, (localising, smeared) = run.step, _find_fastest_station(system, run)
    jumped = localising and has_jumped(system, run, step.fastest_station)
    fails = localising or system.stations[step.fastest_station].hinge_at > 0
    if fails and run.settings.locate_hinges and not step.near_minimum:
        first = weaker_equal(system, step.fastest_station)
        if first != step.fastest_station:
            step.fastest_station = first
            return Assessment(WRONG_HINGE, inf, inf, True)
    limit = tuned.OFF_TANGENT_WHILE_SOFTENING if localising else tuned.OFF_TANGENT_LIMIT
    off_tangent = _off_tangent(run) / (limit * coarseness(run))
    # However short the step, a section jumps across a smeared dip or the loss of a brittle layer.
    short = tuned.LOAD_STEP_AT_DIP * coarseness(run) * run.history.factor_scale
    if smeared and abs(step.expected_factor) <= short and not jumped:
        off_tangent = 0.0
    elif step.near_minimum and is_controlled(run, step.fastest_station):
        off_tangent = min(off_tangent, 1.0)
    energy, worst = energy_error(system, run)
    if energy > 1.0 and not jumped and has_jumped(system, run, worst):
        step.fastest_station, jumped = worst, True
    rejection = ACCEPTED
    gives_way = localising or smeared or buckles_back(run)
    if run.control.kind == STRAIN_CONTROL and not gives_way and _unloads(system, run):
        rejection = UNLOADED
    elif energy > 1.0:
        rejection = ENERGY
    elif off_tangent > 1.0:
        rejection = OFF_TANGENT
    elif _is_hinge_late(system, run):
        rejection = LATE_HINGE
    elif abs(run.trial.deflection - run.committed.deflection) > (1.0 + 1e-6) * run.leg.max_step:
        rejection = TOO_LONG
    return Assessment(rejection, off_tangent, energy, jumped)


@kernel
def assess_failure(system: System, run: Record) -> Assessment:
    """Where no equilibrium was found, a station that ran away counts as the fastest.

    If none did, the least balanced one does. An iteration that buckling upsets shows neither.
    """
    if run.iteration.began_unstable or run.iteration.modification == DROP_GEOMETRY:
        run.step.fastest_station = _fastest_loading(system, run)
        return Assessment(NO_EQUILIBRIUM, inf, inf, False)
    most, distance = 0.0, tuned.DIVERGED
    for index in range(len(system.stations)):
        scratch, section = (
            system.scratch[index],
            system.layers.sections[system.stations[index].section],
        )
        bending = abs(scratch.moment_residual) / (section.bottom - section.top)
        if abs(scratch.axial_residual) + bending > most:
            run.step.fastest_station, most = index, abs(scratch.axial_residual) + bending
        way = distance_from_committed(system, index)
        if way >= distance:
            run.step.fastest_station, most, distance = index, inf, way
    return Assessment(NO_EQUILIBRIUM, inf, inf, False)


@kernel
def _fastest_loading(system: System, run: Record) -> int:
    """In the last equilibrium. Of two struts, one straightens as fast as the other buckles."""
    best, most = run.step.fastest_station, 0.0
    for index in range(len(system.stations)):
        state, moved = system.committed[index], system.scratch[index].increment
        way = steps_strained(system, run, index, False)
        if way > most and state.moment * moved.curvature > 0.0:
            best, most = index, way
    return best


@kernel
def _find_fastest_station(system: System, run: Record) -> tuple[bool, bool]:
    """Returns whether any station localises, and whether any is in a smeared dip."""
    fastest, localising, smeared = 0.0, False, False
    for index in range(len(system.stations)):
        softening = system.trial[index].softening
        localises = softening == LOCALISING
        way = steps_strained(system, run, index, localises)
        if (localises and not localising) or (localises == localising and way > fastest):
            run.step.fastest_station, fastest = index, way
        localising, smeared = localising or localises, smeared or softening == SMEARED
    return localising, smeared


@kernel
def _is_hinge_late(system: System, run: Record) -> bool:
    """Whether new hinges did too much work before they had their length."""
    misplaced = 0.0
    for index in range(len(system.stations)):
        station, trial, moved = (
            system.stations[index],
            system.trial[index],
            system.scratch[index].increment,
        )
        if station.weight > 0.0 and not station.hinge_at and becomes_hinge(system, index):
            work = abs(trial.moment * moved.curvature) + abs(trial.axial * moved.strain)
            if trial.softening != LOCALISING:
                work *= 1.0 - first_threshold(system, run, index, station.hinge_thresholds)[0]
            misplaced += abs(station.hinge_length - station.weight) * work
    return misplaced > tuned.LATE_HINGE_WORK * coarseness(run) * run.history.energy_scale


@inlined
def _unloads(system: System, run: Record) -> bool:
    """Whether the controlled fibre only led back down the path.

    A load that falls by less than its own error tells nothing; then the station decides.
    """
    index, heading = run.control.station, run.leg.heading
    fall = heading * (run.committed.factor - run.trial.factor)
    back = fall > 0.0 and heading * (run.committed.displacement - run.trial.displacement) > 0.0
    gives_back = (
        work_of_forces(system.trial[index], system.committed[index], system.trial[index]) < 0.0
    )
    return back and (gives_back or fall > tuned.LINEARISE_TOLERANCE * run.history.factor_scale)


@kernel
def _off_tangent(run: Record) -> float:
    """The new point's distance from the predicted ray, in the plane of load and displacement."""
    if run.leg.starting or run.leg.imposes:
        return 0.0
    step, start, end = run.step, run.committed, run.trial
    least = 0.1 / step.scale  # A curve that has only begun is still a tenth of a step long.
    load = max(run.history.factor_scale, abs(end.factor), abs(step.expected_factor) * least, 1e-300)
    way = max(abs(end.displacement - run.leg.start_displacement), run.history.displacement_scale)
    way = max(way, abs(step.expected_displacement) * least, 1e-300)
    rise, move = (end.factor - start.factor) / load, (end.displacement - start.displacement) / way
    ray_rise, ray_move = step.expected_factor / load, step.expected_displacement / way
    ray = hypot(ray_rise, ray_move)
    ahead = max(min((rise * ray_rise + move * ray_move) / ray, 2.0 * ray), 0.0)
    return hypot(rise - ahead * ray_rise / ray, move - ahead * ray_move / ray)
