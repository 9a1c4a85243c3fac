"""Finds the next point of the path: predict, iterate, locate events, assess, and try again."""

from math import inf

from fem_rc.kernels import parameters as tuned
from fem_rc.kernels.data.control import (
    ACCEPTED,
    ENERGY,
    LOAD_CONTROL,
    NO_EQUILIBRIUM,
    PASSED_PEAK,
    STRAIN_CONTROL,
    UNLOADED,
)
from fem_rc.kernels.data.structure import SMEARED, System
from fem_rc.kernels.element.modified_tangent import DROP_GEOMETRY
from fem_rc.kernels.equations.newton import iterate
from fem_rc.kernels.equations.residual import compute_residual
from fem_rc.kernels.equations.state import revert_to_committed, shorten
from fem_rc.kernels.equations.tangent_system import buckles_back
from fem_rc.kernels.hinges.selection import leading_hinge
from fem_rc.kernels.hinges.softening import classify
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.stepping.event_location import WHOLE, locate_event
from fem_rc.kernels.stepping.load_stepping import halve, passed_peak
from fem_rc.kernels.stepping.predictor import predict
from fem_rc.kernels.stepping.step_acceptance import Assessment, assess, assess_failure
from fem_rc.kernels.stepping.step_size import has_jumped, is_controlled, most_strained
from fem_rc.kernels.stepping.strain_control import control_strain


@kernel
def find_step(system: System, run: Record) -> bool:
    """Leave the next point as the trial state. False if none can be found."""
    step = run.step
    step.leading_hinge = leading_hinge(system, run)
    step.iterations = step.halvings = 0
    if run.leg.load_step and _step_in_load(system, run):
        return True
    kind, jumps, retried = run.leg.control, 0, False
    if _is_in_dip(system, run):
        kind, step.fastest_station = STRAIN_CONTROL, run.control.station
    while jumps <= tuned.STRICT_JUMPS + tuned.LAST_JUMPS:
        found = _attempt(system, run, kind, jumps > 0)
        if will_do(found, step.scale, jumps):
            step.scale = next_scale(step.scale, found.off_tangent, jumps, retried)
            if is_controlled(run, step.fastest_station):
                step.leading_hinge = step.fastest_station
            return True
        _reject(system, run, found.rejection)
        kind, jumps = _next_attempt(system, run, found, kind, jumps)
        retried = True
    return False


@kernel
def _step_in_load(system: System, run: Record) -> bool:
    """False once the peak is bracketed and the axes have changed."""
    step = run.step
    while run.leg.load_step:
        found = _attempt(system, run, LOAD_CONTROL, False)
        if found.rejection == NO_EQUILIBRIUM or passed_peak(system, run):
            _reject(system, run, PASSED_PEAK)
            halve(run)
        elif found.energy <= 1.0 or not run.leg.conjugate:
            step.scale = min(1.5 * step.scale, 1.0)
            return True
        else:  # It cut a corner of the curve.
            _reject(system, run, ENERGY)
            if step.near_minimum:
                halve(run)
            else:
                step.scale *= tuned.SHRINK
    return False


@inlined
def _is_in_dip(system: System, run: Record) -> bool:
    """Whether the station that led the last step is no hinge, but is on its way down or buckles."""
    controlled = run.control.kind == STRAIN_CONTROL and not run.leg.starting
    dips = system.committed[run.control.station].softening == SMEARED
    return controlled and (dips or buckles_back(run))


@inlined
def will_do(found: Assessment, scale: float, jumps: int) -> bool:
    """Where no step is short enough, a jump that keeps the balance of energy is best, and failing
    that any equilibrium."""
    if found.rejection == ACCEPTED or found.rejection == NO_EQUILIBRIUM:
        return found.rejection == ACCEPTED
    balanced = found.rejection != ENERGY and found.rejection != UNLOADED
    return (balanced and (jumps > 0 or scale <= tuned.MINIMUM_SCALE)) or jumps > tuned.STRICT_JUMPS


@inlined
def next_scale(scale: float, off_tangent: float, jumps: int, retried: bool) -> float:
    """After an accepted step. The distance from the tangent grows with the square of the length."""
    growth = min(max(0.8 / max(off_tangent, 1e-9) ** 0.5, 0.8), tuned.GROWTH)
    most = max(scale, tuned.RECOVERED_SCALE) if retried else 1.0
    return tuned.NEAR_MINIMUM_SCALE if jumps else min(scale * growth, most)


@kernel
def _reject(system: System, run: Record, reason: int) -> None:
    run.history.rejections[reason] += 1
    revert_to_committed(system, run)
    compute_residual(system, run)
    run.iteration.reusable = False


@kernel
def _next_attempt(
    system: System, run: Record, found: Assessment, kind: int, jumps: int
) -> tuple[int, int]:
    """Set its scale. Returns its control, and the number of attempts to jump so far."""
    step, usual = run.step, run.leg.control
    if (
        found.jumped
        and kind != STRAIN_CONTROL
        and not (is_controlled(run, step.fastest_station) or jumps)
    ):
        return STRAIN_CONTROL, 0
    if step.scale > tuned.MINIMUM_SCALE and not jumps:
        on_path = found.off_tangent < inf and found.rejection != UNLOADED
        jumped = has_jumped(system, run, most_strained(system, run))
        smooth = run.control.kind == STRAIN_CONTROL or not jumped
        step.scale *= tuned.SHRINK
        if step.scale >= tuned.NEAR_MINIMUM_SCALE or (on_path and smooth):
            return kind, 0
        return usual if kind == STRAIN_CONTROL else STRAIN_CONTROL, 0
    # No short step follows the path, so it jumps: try ever longer ones, by each control in turn.
    turn = jumps if jumps < tuned.STRICT_JUMPS else jumps - tuned.STRICT_JUMPS
    step.scale = tuned.MINIMUM_SCALE * 5.0 ** (turn // 2)
    return STRAIN_CONTROL if turn % 2 else usual, jumps + 1


@kernel
def _attempt(system: System, run: Record, kind: int, jumping: bool) -> Assessment:
    step = run.step
    if kind == STRAIN_CONTROL:
        control_strain(system, run, step.fastest_station)
    run.control.kind, step.handed_over = kind, False
    step.near_minimum = step.scale <= tuned.NEAR_MINIMUM_SCALE or jumping
    predict(system, run, jumping)
    kind = LOAD_CONTROL if run.leg.load_step else run.control.kind
    for cut in range(tuned.MOST_CUTS):
        found = iterate(system, run, 4 if jumping else 1)
        if _buckles(system, run, found) or not found:
            break
        classify(system, run)
        share = locate_event(system, run, cut < tuned.EVENT_CUTS and not jumping, cut > 0)
        if share >= WHOLE:
            run.control.kind = kind
            return assess(system, run)
        shorten(system, run, share)
    return assess_failure(system, run)


@kernel
def _buckles(system: System, run: Record, found: bool) -> bool:
    """An unstable state calls for a bow; with one, only a fibre's strain may lead through it."""
    led = run.history.imperfection > 0.0 and run.control.kind == STRAIN_CONTROL
    solve = run.iteration
    # Beyond a bifurcation the iteration may diverge. Past the peak a snap-back does the same.
    diverged = solve.began_unstable != 0 and run.leg.heading * run.step.expected_factor > 0.0
    unstable = solve.modification == DROP_GEOMETRY if found else diverged
    if unstable and not led:
        for member in system.members:
            if member.force[0] < 0.0:
                run.history.imperfection = tuned.BOW
                return True
    return False
