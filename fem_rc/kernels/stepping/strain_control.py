"""Which strain a step prescribes where neither load nor displacement can follow the path."""

from math import copysign

from fem_rc.kernels.data.control import STRAIN_CONTROL
from fem_rc.kernels.data.structure import System
from fem_rc.kernels.element.modified_tangent import is_stiffer_than
from fem_rc.kernels.element.state_determination import leg_progress
from fem_rc.kernels.jit.access import at
from fem_rc.kernels.jit.compiler import kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.jit.simd import lanes, load, minimum, reduce_sum, where
from fem_rc.kernels.material.dispatch import mechanical_strain, stress_and_tangent
from fem_rc.kernels.parameters import PLATEAU
from fem_rc.kernels.section.response import TANGENT, section_response
from fem_rc.kernels.section.strain_measure import is_crushing


@kernel
def control_strain(system: System, run: Record, index: int) -> None:
    """Control the strain of the face by which this station fails: unloading cannot advance it."""
    state, section = system.committed[index], system.layers.sections[system.stations[index].section]
    pressed, pulled = section.top, section.bottom
    concentric = abs(state.moment) <= 0.1 * abs(state.axial) * pulled
    if (state.curvature if concentric or is_crushing(state.passed) else state.moment) < 0.0:
        pressed, pulled = pulled, pressed
    shortening = -state.strain - state.curvature * pressed
    stretch = state.strain + state.curvature * pulled
    # As a member buckles its axial force falls, which may relieve the pressed face.
    squeezed = shortening > stretch and not run.iteration.buckling
    crushes = squeezed or (shortening > 0.0 and is_crushing(state.passed))
    run.control.kind, run.control.station = STRAIN_CONTROL, index
    run.control.offset, run.control.sense = (pressed, -1.0) if crushes else (pulled, 1.0)
    control_softening_layers(system, run, state)


@kernel
def control_softening_layers(system: System, run: Record, state: Record) -> None:
    """If the controlled section is unstable in this state, control the layers that make it so.

    A face may snap back, as where a flange cracks or crushes. They cannot, or they would unload.
    The control is the sum of their strains, each away from zero and weighted by its stiffness.
    """
    layers, progress = system.layers, leg_progress(run, run.trial.factor)
    station, strain, curvature = system.stations[run.control.station], state.strain, state.curvature
    section, history = layers.sections[station.section], station.history_offset
    found = section_response(layers, section, history, progress, strain, curvature, TANGENT)
    if is_stiffer_than(section, found, -1e3 * PLATEAU):
        return
    weights = levers = lanes(0.0)
    for index in range(section.blocks):
        block, past = (
            at(layers.blocks, section.first_block + index),
            at(layers.history, history + index),
        )
        strains = mechanical_strain(block, past, progress, strain, curvature)
        stress, tangent, _ = stress_and_tangent(
            at(layers.laws, block.law), layers.pieces, past, strains
        )
        weight = minimum(tangent, 0.0) * load(block.area) * where(stress > 0.0, -1.0, 1.0)
        weights, levers = weights + weight, levers + weight * load(block.offset)
    total = reduce_sum(weights)
    if total != 0.0:
        run.control.offset, run.control.sense = reduce_sum(levers) / total, copysign(1.0, total)


@kernel
def advance_alone(system: System, run: Record) -> None:
    """A first guess that moves only the controlled station, so that its equals unload behind it."""
    kept = 1.0 - 1e-6  # The others give back a trace of strain, to show their stiffness then.
    for index in range(len(system.stations)):
        trial, step = system.trial[index], system.scratch[index].step
        if index == run.control.station:
            trial.strain += step.strain
            trial.curvature += step.curvature
        elif trial.softening:
            trial.strain, trial.curvature = kept * trial.strain, kept * trial.curvature
