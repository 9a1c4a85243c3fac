"""Tells which stations have passed a peak, and whether that peak localises.

A dip that the concrete's tension causes does not, if the section regains its moment: tension laws
are averages over many cracks. Every other peak does, and so does a crack that yields its bars.
"""

from math import ceil, copysign, log

from fem_rc.kernels.data.fibres import CRACKING, FINAL_THRESHOLDS
from fem_rc.kernels.data.structure import LOCALISING, SMEARED, STABLE, System
from fem_rc.kernels.element.modified_tangent import is_stiffer_than
from fem_rc.kernels.element.state_determination import leg_progress
from fem_rc.kernels.element.tension_shift import pulled_tangent
from fem_rc.kernels.hinges.selection import follows_parent
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.parameters import FRESH_CRACK, PLATEAU, PROBE_GROWTH, PROBES
from fem_rc.kernels.section.response import solve_axial_strain
from fem_rc.kernels.section.strain_measure import before_yield_or_peak, is_crushing
from fem_rc.kernels.section.thresholds import thresholds_passed


@kernel
def classify(system: System, run: Record) -> None:
    """Set the thresholds passed, the increment and the softening of every trial station."""
    layers, progress = system.layers, leg_progress(run, run.trial.factor)
    cracking, crushing = False, False
    for index in range(len(system.stations)):
        station, trial, start = system.stations[index], system.trial[index], system.committed[index]
        section, increment = layers.sections[station.section], system.scratch[index].increment
        strain, curvature, trial.softening = trial.strain, trial.curvature, STABLE
        increment.strain, increment.curvature = strain - start.strain, curvature - start.curvature
        if station.effective_length == 0.0:
            continue
        history = station.history_offset
        trial.passed = thresholds_passed(layers, section, history, progress, strain, curvature)
        bent = abs(curvature) * (section.bottom - section.top)
        trial.strain_measure = max(bent, 0.5 * bent + abs(strain)) / station.strength
        trial.softening = _softening(system, run, index)
        if trial.softening:
            cracking = cracking or section.has_bars != 0
            crushing = crushing or is_crushing(trial.passed)
    # In second order the load may fall for other reasons while new cracks go on forming.
    sways = run.settings.second_order and not before_yield_or_peak(run.history.reached)
    run.step.cracking = cracking and not (crushing or sways)


@inlined
def _softening(system: System, run: Record, index: int) -> int:
    station, trial, start = system.stations[index], system.trial[index], system.committed[index]
    section = system.layers.sections[station.section]
    if _softens(section, trial, start, run.leg.imposes != 0):
        if follows_parent(system, index):
            return SMEARED
        lost = is_crushing(trial.passed) or station.hinge_at
        return LOCALISING if lost or not regains_moment(system, run, index) else SMEARED
    moment = system.scratch[index].applied_moment
    if trial.pull_slope and not is_stiffer_than(
        section, pulled_tangent(section, trial, moment), 0.0
    ):
        return SMEARED  # The cracking of its web is a dip too.
    # A step that doubles the curvature of a cracking section can cross its whole dip.
    crossed = trial.passed & 1 << CRACKING and abs(trial.curvature) > 2.0 * abs(start.curvature)
    crossed = crossed and before_yield_or_peak(start.passed)
    free = not (station.hinge_at or is_crushing(trial.passed) or follows_parent(system, index))
    if crossed and free and _is_fresh(section, start, trial) and section.has_bars:
        return STABLE if regains_moment(system, run, index) else LOCALISING
    return STABLE


@inlined
def _softens(section: Record, trial: Record, start: Record, imposed: bool) -> bool:
    """By its tangent, or by having lost force on the way here. After yield, a plateau counts."""
    floor = -1e3 * PLATEAU if before_yield_or_peak(trial.passed) else PLATEAU
    if not is_stiffer_than(section, trial, floor):
        return True
    strain, curvature = trial.strain - start.strain, trial.curvature - start.curvature
    gained = (trial.axial - start.axial) * strain + (trial.moment - start.moment) * curvature
    noise = 1e-4 * (abs(trial.axial * strain) + abs(trial.moment * curvature)) + 1e-14 * section.EA
    return gained < -noise and not imposed


@inlined
def _is_fresh(section: Record, start: Record, trial: Record) -> bool:
    """Whether the face that is being stretched had at most a new crack before this step."""
    face = section.bottom if trial.curvature >= 0.0 else section.top
    return start.strain + start.curvature * face < FRESH_CRACK


@kernel
def regains_moment(system: System, run: Record, index: int) -> bool:
    """Bend a section on under its axial force, until it regains its peak or cannot.

    A new crack must regain it before its bars yield. The step may have gone over that peak, so the
    probe starts from the committed state. Its curvatures are the same whatever the step.
    """
    station, trial, start = system.stations[index], system.trial[index], system.committed[index]
    layers, progress = system.layers, leg_progress(run, run.trial.factor)
    section, history = layers.sections[station.section], station.history_offset
    depth, sign = section.bottom - section.top, copysign(1.0, trial.curvature)
    fresh = _is_fresh(section, start, trial)
    first = start if fresh else trial
    bent = max(sign * first.curvature * depth, 1e-5)
    curvature = sign * PROBE_GROWTH ** ceil(log(bent) / log(PROBE_GROWTH)) / depth
    strain, axial = first.strain, first.axial
    peak, before = sign * start.moment / station.strength, 0.0
    tolerance = 1e-3 * (abs(trial.moment) / depth + abs(axial)) + 1e-12 * section.EA
    for _ in range(PROBES if section.has_bars else 0):
        strain, found = solve_axial_strain(
            layers, section, history, progress, strain, curvature, axial, tolerance
        )
        passed = thresholds_passed(layers, section, history, progress, strain, curvature)
        moment, beyond = sign * found.moment, abs(curvature) > abs(trial.curvature)
        peak = max(peak, sign * trial.moment / station.strength) if beyond else peak
        yielded = fresh and not before_yield_or_peak(passed)
        if yielded or (beyond and moment > peak):
            return moment > peak and strain == strain
        if (
            strain != strain
            or passed & FINAL_THRESHOLDS
            or (moment < before and is_crushing(passed))
        ):
            break
        peak, before = max(peak, moment), moment
        strain, curvature = strain * PROBE_GROWTH, curvature * PROBE_GROWTH
    return False
