"""The linear problem of one iteration, made stable under the quantity that the step controls."""

from math import inf

from fem_rc.kernels.data.control import (
    DEFLECTION_CONTROL,
    DISPLACEMENT_CONTROL,
    LOAD_CONTROL,
    STRAIN_CONTROL,
)
from fem_rc.kernels.data.structure import System
from fem_rc.kernels.element.force_beam import assemble, condense, recover
from fem_rc.kernels.element.modified_tangent import (
    DROP_GEOMETRY,
    FLIP_ALL,
    FLIP_LESSER_HINGES,
    FLIP_OUTSIDE_HINGES,
    TRUE_TANGENT,
)
from fem_rc.kernels.element.springs import assemble_springs
from fem_rc.kernels.equations.banded import factorise, substitute
from fem_rc.kernels.equations.tendon_forces import HELD, apply_probe, apply_solution, read_probe
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record


@kernel
def solve_stable(system: System, run: Record, predicting: bool) -> bool:
    """Solve with the mildest modification of the tangent that is stable. False if none is.

    A prediction unloads softening hinges one by one, the least advanced first. It stops short of
    the leading one: if that alone is unstable, the path snaps back.
    """
    solve = run.iteration
    solve.modification, solve.cutoff = FLIP_OUTSIDE_HINGES if predicting else TRUE_TANGENT, 0.0
    strongest = DROP_GEOMETRY if run.settings.second_order else FLIP_ALL
    while _unstable_modes(system, run, _solve_with_tendons(system, run, predicting)) > 0:
        if solve.modification == TRUE_TANGENT and solve.softening_outside_hinges:
            solve.modification = FLIP_OUTSIDE_HINGES
        elif solve.next_cutoff < inf:
            solve.modification = FLIP_LESSER_HINGES
            solve.cutoff = solve.next_cutoff if predicting else inf
        elif predicting or solve.modification == strongest:
            return False
        else:
            solve.modification, solve.cutoff = max(solve.modification + 1, FLIP_ALL), inf
    return True


@inlined
def _unstable_modes(system: System, run: Record, negatives: int) -> int:
    """Holding a displacement removes one mode, where the load falls as that displacement grows.

    So does holding a strain, unless sound sections buckle while the load rises.
    """
    solve = run.iteration
    if run.control.kind == LOAD_CONTROL:
        return negatives
    if run.control.kind != STRAIN_CONTROL:
        return negatives - (solve.displacement_per_load < 0.0)
    rises = run.leg.heading * run.control.sense * control_rates(system, run)[1] > 0.0
    return negatives - (not (solve.buckling and rises))


@inlined
def buckles_back(run: Record) -> bool:
    """Whether the last solve found a snap-back that buckling causes, with no section softening."""
    return run.iteration.buckling != 0 and run.iteration.displacement_per_load > 0.0


@kernel
def _solve_with_tendons(system: System, run: Record, predicting: bool) -> int:
    """`_solve`, with the forces of unbonded tendons among the unknowns."""
    restrained = 0
    if len(system.tendons):
        for probed in range(HELD, len(system.tendons)):
            apply_probe(system, probed)
            _solve(system, run, predicting)
            read_probe(system, probed)
        restrained = apply_solution(system)
    solve, negatives = run.iteration, _solve(system, run, predicting) - restrained
    solve.buckling = negatives > 0 and run.settings.second_order != 0 and not solve.modified
    return negatives


@kernel
def _solve(system: System, run: Record, predicting: bool) -> int:
    """Every unknown's `step` and `per_load`. Returns the unstable modes under a fixed load."""
    band, rhs, solve = system.band, system.rhs, run.iteration
    for dof in system.dofs:
        if dof.equation >= 0:
            for column in range(band.shape[1]):
                band[dof.equation, column] = 0.0
            band[dof.equation, 0] = dof.spring
            rhs[0, dof.equation], rhs[1, dof.equation] = dof.residual, dof.reference_load
    negatives, solve.modified, solve.softening_outside_hinges, solve.next_cutoff = 0, 0, 0, inf
    for member in system.members:
        negatives += condense(system, run, member, predicting)
        assemble(system, run, member)
    assemble_springs(system)
    negatives += factorise(band)
    for side in range(2):
        substitute(band, rhs[side])
    solve.displacement_step = solve.displacement_per_load = 0.0
    solve.deflection_step = solve.deflection_per_load = 0.0
    for dof in system.dofs:
        free = dof.equation >= 0
        dof.step = rhs[0, dof.equation] if free else 0.0
        dof.per_load = rhs[1, dof.equation] if free else dof.settlement
        solve.displacement_step += dof.reference_load * dof.step
        solve.displacement_per_load += dof.reference_load * dof.per_load
        solve.deflection_step += dof.unit_load * dof.step
        solve.deflection_per_load += dof.unit_load * dof.per_load
    for member in system.members:
        recover(system, run, member)
    return negatives


@kernel
def control_rates(system: System, run: Record) -> tuple[float, float]:
    """The change of the controlled quantity by the residual, and for a unit change of load."""
    control, solve = run.control, run.iteration
    if control.kind == DISPLACEMENT_CONTROL:
        return solve.displacement_step, solve.displacement_per_load
    if control.kind == DEFLECTION_CONTROL:
        return solve.deflection_step, solve.deflection_per_load
    if control.kind == STRAIN_CONTROL:
        scratch, offset = system.scratch[control.station], control.offset
        step, rate = scratch.step, scratch.per_load
        return step.strain + offset * step.curvature, rate.strain + offset * rate.curvature
    return 0.0, 1.0


@kernel
def forget_residual(system: System, run: Record) -> None:
    """Keep only what the last solve says of a change of load."""
    run.iteration.displacement_step = run.iteration.deflection_step = 0.0
    for dof in system.dofs:
        dof.step = 0.0
    for member in system.members:
        for force in range(3):
            member.step[force] = 0.0
    for scratch in system.scratch:
        scratch.step.strain = scratch.step.curvature = scratch.step.shear_strain = 0.0


@kernel
def add_load(system: System, run: Record, factor: float) -> None:
    """Complete the iteration's step with this change of the load factor."""
    run.iteration.factor_step = factor
    for dof in system.dofs:
        dof.step += factor * dof.per_load
    for member in system.members:
        for force in range(3):
            member.step[force] += factor * member.per_load[force]
    for scratch in system.scratch:
        step, rate = scratch.step, scratch.per_load
        step.strain += factor * rate.strain
        step.curvature += factor * rate.curvature
        step.shear_strain += factor * rate.shear_strain
