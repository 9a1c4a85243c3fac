"""The main loop of iteration: section, member and structure residuals fall together.

The controlled quantity is held where the predictor put it. With the tangent this is Newton's
method, descending the energy of the step; with the secant it is Zergua and Charif's iteration.
"""

from fem_rc.kernels import parameters as tuned
from fem_rc.kernels.data.structure import System
from fem_rc.kernels.element.modified_tangent import DROP_GEOMETRY, TRUE_TANGENT
from fem_rc.kernels.element.state_determination import update_sections
from fem_rc.kernels.equations.element_iteration import iterate_elements
from fem_rc.kernels.equations.line_search import correction_size, line_search
from fem_rc.kernels.equations.nonlinear_cg import make_conjugate
from fem_rc.kernels.equations.residual import compute_residual
from fem_rc.kernels.equations.tangent_system import add_load, control_rates, solve_stable
from fem_rc.kernels.jit.compiler import kernel
from fem_rc.kernels.jit.records import Record


@kernel
def iterate(system: System, run: Record, patience: int) -> bool:
    """Bring the trial state to equilibrium. It is left with its tangent stiffness."""
    if run.leg.secant:
        most = tuned.CONJUGATE_ITERATIONS if run.leg.conjugate else tuned.SECANT_ITERATIONS
        hands_over = run.settings.hand_over and not run.leg.load_step
        found = _iterate(system, run, most if hands_over else patience * most, secant=True)
        if found or not hands_over:
            return found
        run.step.handed_over = True
    return _iterate(system, run, patience * tuned.ITERATIONS, secant=False)


@kernel
def _iterate(system: System, run: Record, most: int, secant: bool) -> bool:
    leg, solve = run.leg, run.iteration
    tolerance = tuned.SECANT_TOLERANCE if secant else tuned.TOLERANCE
    # A short step is there to resolve something, and the first has no tangent to go along.
    linearise = run.step.scale == 1.0 and not (leg.starting or leg.secant)
    update_sections(system, run, secant, linearise)
    by_element = len(system.members) > tuned.FEW_ELEMENTS and leg.iterate != 0 and not secant
    by_element = by_element and len(system.tendons) == 0  # They tie the members' strains together.
    solve.reusable, size = False, 0.0
    for iteration in range(most):
        error = compute_residual(system, run)
        if by_element and error > tolerance:
            error = iterate_elements(system, run, max(tuned.ELEMENT_TOLERANCE * error, tolerance))
        still = size <= tuned.SECANT_CORRECTION or not secant
        converged = (error <= tolerance and still) or not leg.iterate
        # In second order a state can be in equilibrium and unstable: only a solve shows it.
        if not converged or (run.settings.second_order and iteration == 0):
            solve_stable(system, run, predicting=False)
            if iteration == 0:
                solve.began_unstable = solve.modification == DROP_GEOMETRY and not solve.modified
            solve.reusable = not (secant or solve.modified) and solve.modification == TRUE_TANGENT
        if converged:
            if secant:
                update_sections(system, run, secant=False, linearise=False)
            return True
        drift, rate = control_rates(system, run)
        add_load(system, run, -drift / rate)
        descent = make_conjugate(system, iteration == 0) if secant and leg.conjugate else 0.0
        size, distance = correction_size(system)
        if not (error < 1e30 and distance < tuned.DIVERGED):
            break
        line_search(system, run, size, descent, secant)
        run.step.iterations += 1
    return False
