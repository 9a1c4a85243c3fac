"""Makes a trial state the committed one, and writes it to the log."""

from fem_rc.kernels.data.fibres import THRESHOLD_KINDS
from fem_rc.kernels.data.structure import Log, System
from fem_rc.kernels.element.shear import commit_shear
from fem_rc.kernels.element.springs import commit_springs
from fem_rc.kernels.element.state_determination import leg_progress
from fem_rc.kernels.element.unbonded import commit_tendons, copy_state
from fem_rc.kernels.jit.access import copy
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.section.response import commit
from fem_rc.kernels.stepping.event_location import first_threshold


@kernel
def commit_step(system: System, run: Record) -> None:
    history, step = run.history, run.step
    for index in range(len(system.stations)):
        _note_thresholds(system, run, index)
        _commit_station(system, run, index)
    commit_tendons(system, run)
    for dof in system.dofs:
        dof.committed_value = dof.value
    for member in system.members:
        for force in range(3):
            member.committed_force[force] = member.force[force]
    commit_springs(system)
    commit_point(run)
    moved = abs(run.trial.displacement - run.leg.start_displacement)
    history.factor_scale = max(history.factor_scale, abs(run.trial.factor))
    history.displacement_scale = max(history.displacement_scale, moved)
    history.work += step.work
    history.energy_error += step.energy_error
    history.greatest_work = max(history.greatest_work, abs(history.work))
    history.steps, run.leg.starting = history.steps + 1, 0


@inlined
def commit_point(run: Record) -> None:
    run.committed.factor, run.committed.deflection = run.trial.factor, run.trial.deflection
    run.committed.displacement = run.trial.displacement


@inlined
def _note_thresholds(system: System, run: Record, index: int) -> None:
    station = system.stations[index]
    new = system.trial[index].passed & ~station.reached
    for kind in range(THRESHOLD_KINDS if new else 0):
        if new & 1 << kind:
            share = first_threshold(system, run, index, 1 << kind)[0]
            station.reached_at[kind] = run.history.steps + share
    station.reached |= new
    run.history.reached |= new


@inlined
def _commit_station(system: System, run: Record, index: int) -> None:
    station, trial, start = system.stations[index], system.trial[index], system.committed[index]
    layers, progress = system.layers, leg_progress(run, run.trial.factor)
    section, length = layers.sections[station.section], station.effective_length
    summed, increment = system.scratch[index].summed, system.scratch[index].increment
    if length > 0.0:
        if summed.fresh:  # Otherwise it has hardly moved since its last commit.
            history = station.history_offset
            lost = commit(layers, section, history, progress, trial.strain, trial.curvature)
            trial.energy_per_length -= lost
            summed.energy, summed.fresh = summed.energy - lost, False
        trial.stored = start.stored + length * (trial.energy_per_length - start.energy_per_length)
        work = abs(trial.axial * increment.strain) + abs(trial.moment * increment.curvature)
        run.history.energy_scale += length * work
    force = 0.2 * abs(trial.axial) + abs(trial.moment) / (section.bottom - section.top)
    run.history.force_scale = max(run.history.force_scale, force)
    commit_shear(station, trial)
    copy(system.trial, system.committed, index)


@kernel
def write_row(system: System, run: Record, log: Log) -> None:
    number, step = run.history.rows, run.step
    row = log.steps[number]
    row.factor, row.deflection, row.control = (
        run.trial.factor,
        run.trial.deflection,
        run.control.kind,
    )
    row.iterations, row.halvings, row.handed_over = step.iterations, step.halvings, step.handed_over
    row.imperfection, row.stored = run.history.imperfection, 0.0
    for index in range(len(system.dofs)):
        log.displacements[number, index] = system.dofs[index].value
    for index in range(len(system.members)):
        for force in range(3):
            log.forces[number, index, force] = system.members[index].force[force]
    for index in range(len(system.stations)):
        trace, state = log.stations[number, index], system.committed[index]
        trace.strain, trace.curvature = state.strain, state.curvature
        trace.shear_strain, trace.shift_curvature = state.shear_strain, state.shift_curvature
        trace.effective_length = system.stations[index].effective_length
        row.stored += state.stored
    for index in range(len(system.tendons)):
        tendon = system.tendons[index]
        copy_state(tendon.committed, log.tendons[number, index])
        row.stored += tendon.length * tendon.committed.stored
    run.history.rows += 1
