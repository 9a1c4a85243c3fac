"""The energy that a step leaves unaccounted for, because it cut a corner of the path or jumped.

It is the work of each station's mean forces less that of its laws, as in `result.energy`.
"""

from fem_rc.kernels import parameters as tuned
from fem_rc.kernels.data.fibres import CRACKING
from fem_rc.kernels.data.structure import System
from fem_rc.kernels.element.state_determination import leg_progress
from fem_rc.kernels.element.unbonded import tendon_work
from fem_rc.kernels.hinges.selection import becomes_hinge
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.section.work import work_of_forces, work_of_laws


@kernel
def energy_error(system: System, run: Record) -> tuple[float, int]:
    """The step's error as a share of what is allowed, and the station with the most."""
    step, history = run.step, run.history
    step.work = step.energy_error = 0.0
    if run.leg.imposes:
        return 0.0, 0
    step.work = tendon_work(system)
    for index in range(len(system.stations)):
        trial, start = system.trial[index], system.committed[index]
        ends = work_of_forces(start, start, trial) + work_of_forces(trial, start, trial)
        step.work += 0.5 * system.stations[index].effective_length * ends
    # The work is negative where a load lets go of strain that was imposed, such as prestress.
    scale = max(history.greatest_work, abs(history.work + step.work), 1e-300)
    worst, most = 0, 0.0
    for index in range(len(system.stations)):
        error = _station_error(system, run, index, tuned.NOTABLE_WORK * scale)
        step.energy_error += error
        if abs(error) > most:
            worst, most = index, abs(error)
    spent = max(history.energy_error if step.energy_error > 0.0 else -history.energy_error, 0.0)
    left = 0.7 * (tuned.ENERGY_ERROR * scale - spent)  # Some is kept for later steps.
    return abs(step.energy_error) / max(left, tuned.STEP_ENERGY_ERROR * scale), worst


@inlined
def _station_error(system: System, run: Record, index: int, notable: float) -> float:
    station, trial, start = system.stations[index], system.trial[index], system.committed[index]
    before, after = work_of_forces(start, start, trial), work_of_forces(trial, start, trial)
    length = station.effective_length
    if length * _hidden_work(start, trial, after - before) <= notable:
        return 0.0
    section, progress = system.layers.sections[station.section], leg_progress(run, run.trial.factor)
    history = station.history_offset
    work = work_of_laws(system.layers, section, history, start, trial, progress, progress)
    error, dipped = length * (0.5 * (before + after) - work), min(after, work) < before
    cracked = (station.reached | trial.passed) & 1 << CRACKING
    if cracked and dipped and not (station.hinge_at or becomes_hinge(system, index)):
        return min(error, 0.0)  # A smeared crack releases energy as it jumps.
    return error


@inlined
def _hidden_work(start: Record, trial: Record, chord: float) -> float:
    """The most that can lie between a station's chord and a curve that bends one way.

    The tangents at the step's ends enclose it. A tooth or a jump also parts them from the chord.
    """
    strain, curvature = trial.strain - start.strain, trial.curvature - start.curvature
    first, last = _tangent_work(start, strain, curvature), _tangent_work(trial, strain, curvature)
    return (abs(first - chord) + abs(last - chord)) / 8.0


@inlined
def _tangent_work(state: Record, strain: float, curvature: float) -> float:
    """Of the forces that its tangent would add over this change of strains."""
    return state.EA * strain**2 + 2.0 * state.EM * strain * curvature + state.EI * curvature**2
