"""Finds the next point of the path: predict, iterate, land, judge, and try again if need be."""

from math import inf

from fem_rc.kernels.compiler import kernel
from fem_rc.kernels.halving import halve, passed_peak
from fem_rc.kernels.hinges import foremost, foresee_hinges, form_hinges
from fem_rc.kernels.iteration import iterate
from fem_rc.kernels.landing import WHOLE, aim
from fem_rc.kernels.layout_run import BY_LOAD, BY_STRAIN
from fem_rc.kernels.layout_structure import System
from fem_rc.kernels.prediction import coarseness, predict, steer
from fem_rc.kernels.records import Record
from fem_rc.kernels.residual import measure
from fem_rc.kernels.softening import classify
from fem_rc.kernels.state import restore, shorten
from fem_rc.kernels.stiffness import DROP_GEOMETRY
from fem_rc.kernels.verdict import judge, steers_culprit

# In usual steps: how far a failing station may stray before an attempt is given up.
LEASH = 8.0
SHRINK, WARY_PACE, FINEST_PACE = 0.4, 0.05, 1e-3
# The bow given to straight members once they would buckle, as a share of their length.
CROOKEDNESS = 1e-4
FUSSY_LANDINGS, LANDINGS, RESCUES = 4, 12, 12


@kernel
def find_step(system: System, run: Record) -> bool:
    """Leave the next point as the trial state. False if none can be found."""
    run.leader = foremost(system, run, among_hinges=True)
    run.iterations = run.halvings = 0
    control, rescues = run.primary, 0
    while rescues <= RESCUES:
        stepping = run.load_step != 0.0
        if control == BY_STRAIN:
            steer(system, run, run.culprit)
        run.control, run.wary = (
            BY_LOAD if stepping else control,
            run.pace <= WARY_PACE or rescues > 0,
        )
        found = _attempt(system, run, rescues > 0)
        bend, excess, jumped = judge(system, run) if found else (inf, inf, run.bolted != 0)
        if found and stepping and not passed_peak(system, run):
            return True
        if found and not stepping and run.wary and excess > 1.0 and foresee_hinges(system, run):
            restore(system, run)
            form_hinges(system, run)
            measure(system, run)
            run.leader, run.reusable = foremost(system, run, among_hinges=True), False
            run.pace, control, rescues = WARY_PACE, run.primary, 0
            continue
        if found and not stepping and (excess <= 1.0 or rescues):
            _keep_pace(run, bend, rescues)
            return True
        restore(system, run)
        measure(system, run)
        run.reusable = False
        if stepping:
            halve(run)
        elif jumped and control != BY_STRAIN and not steers_culprit(run):
            control = BY_STRAIN
        elif run.pace > FINEST_PACE and not rescues:
            run.pace *= SHRINK
            if run.pace < WARY_PACE and not (found and run.control == BY_STRAIN):
                control = run.primary if control == BY_STRAIN else BY_STRAIN
        else:
            # No short step follows the path, so take any that ends in equilibrium: it jumps.
            run.pace = FINEST_PACE * 5.0 ** (rescues // 2)
            control = BY_STRAIN if rescues % 2 else run.primary
            rescues += 1
    return False


@kernel
def _attempt(system: System, run: Record, rescuing: bool) -> bool:
    predict(system, run, rescuing)
    stepping, control = run.load_step != 0.0, run.control
    leash = inf if rescuing or stepping else LEASH * coarseness(run)
    run.bolted = False
    for landing in range(LANDINGS):
        if not iterate(system, run, 4 if rescuing else 1, leash):
            return False
        # An unstable state calls for a bow; with one, only a fibre's strain may lead through it.
        led = run.crookedness > 0.0 and run.control == BY_STRAIN
        if run.remedy == DROP_GEOMETRY and _is_pressed(system) and not led:
            run.crookedness = CROOKEDNESS
            return False
        classify(system, run)
        share = aim(system, run, landing < FUSSY_LANDINGS and not rescuing)
        if share >= WHOLE:
            run.control = BY_LOAD if stepping else control
            return True
        shorten(system, run, share)
    return False


@kernel
def _keep_pace(run: Record, bend: float, rescues: int) -> None:
    growth = min(max(0.8 / max(bend, 1e-9) ** 0.5, 0.8), 2.5)
    run.pace = WARY_PACE if rescues else min(run.pace * growth, 1.0)
    if steers_culprit(run):
        run.leader = run.steered


@kernel
def _is_pressed(system: System) -> bool:
    """Only compression buckles."""
    for member in system.members:  # noqa: SIM110 (generators do not compile)
        if member.force[0] < 0.0:
            return True
    return False
