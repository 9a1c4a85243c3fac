"""The rules of a step, on records made by hand. These kernels run here as plain Python."""

from math import inf, nan

import numpy as np
import pytest
from pytest import approx

from fem_rc.kernels import parameters as tuned
from fem_rc.kernels.data import control
from fem_rc.kernels.data.structure import STATE
from fem_rc.kernels.stepping import energy_error, event_location, load_stepping, step, termination
from fem_rc.kernels.stepping.step_acceptance import Assessment, _off_tangent


@pytest.fixture
def run():
    run = np.zeros(1, control.RUN)[0]
    leg = run.leg
    leg.heading = leg.outward = leg.seeks_failure = run.step.scale = 1
    leg.goal_factor, leg.goal_low, leg.goal_high, leg.max_step = nan, -inf, inf, inf
    run.control.kind, run.settings.load_drop = control.DISPLACEMENT_CONTROL, 0.8
    return run


def walk(run, loads, cracking=False):
    for load in loads:
        run.trial.factor, run.step.cracking = load, cracking
        termination._watch_load(run)
        run.committed.factor, run.history.steps = load, run.history.steps + 1


def test_a_fall_to_the_limit_is_marked_and_the_run_looks_ahead(run):
    walk(run, [50, 100, 81, 79, 60, 89])
    assert (run.termination.drop_step, run.termination.status) == (4, control.RUNNING)
    walk(run, [19])
    assert (run.termination.drop_step, run.termination.status) == (4, control.LOAD_DROP)


def test_a_load_that_regains_nine_tenths_has_not_dropped(run):
    walk(run, [100, 50, 91])
    assert run.termination.drop_step == 0


def test_the_drop_at_cracking_is_no_failure(run):
    walk(run, [100, 30], cracking=True)
    walk(run, [40, 33])
    assert (run.termination.drop_step, run.termination.peak) == (0, 40)


def test_the_first_limit_that_a_step_passed_is_located(run):
    run.committed.factor, run.trial.factor, run.leg.goal_factor = 10, 20, 18
    run.committed.deflection, run.trial.deflection, run.leg.goal_high = 1, 3, 2.9
    assert event_location._locate_goal(run, True, False) == (approx(0.8), control.LOAD_CONTROL)
    run.leg.max_step = 0.5
    assert event_location._locate_goal(run, True, False) == (
        approx(0.25),
        control.DEFLECTION_CONTROL,
    )
    run.control.kind = control.STRAIN_CONTROL  # Its deflection may snap back, and cannot be held.
    assert event_location._locate_goal(run, True, False) == (approx(0.8), control.LOAD_CONTROL)


@pytest.mark.parametrize(("load", "distance"), [(100, 0), (90, 0.1 / 2**0.5)])
def test_the_distance_from_the_tangent(run, load, distance):
    run.history.factor_scale, run.history.displacement_scale = 100, 10
    run.committed.factor, run.committed.displacement = 90, 9
    run.step.expected_factor, run.step.expected_displacement = 10, 1
    run.trial.factor, run.trial.displacement = load, 10
    assert _off_tangent(run) == approx(distance, abs=1e-12)


@pytest.mark.parametrize(
    ("rejection", "shortest", "jump", "last_resort"),
    [
        (control.OFF_TANGENT, True, True, True),
        (control.LATE_HINGE, True, True, True),
        (control.ENERGY, False, False, True),
        (control.UNLOADED, False, False, True),
        (control.NO_EQUILIBRIUM, False, False, False),
    ],
)
def test_which_rejections_are_overruled(rejection, shortest, jump, last_resort):
    found = Assessment(rejection, 0.0, 0.0, False)
    assert not step.will_do(found, 0.5, 0)
    assert step.will_do(found, tuned.MINIMUM_SCALE, 0) == shortest
    assert step.will_do(found, 0.5, 1) == jump
    assert step.will_do(found, 0.5, tuned.STRICT_JUMPS + 1) == last_resort


def test_steps_grow_on_a_straight_path_and_shrink_on_a_bend():
    assert step.next_scale(0.1, 1.0, 0, False) < 0.1 < step.next_scale(0.1, 0.1, 0, False)
    assert step.next_scale(0.9, 0.0, 0, False) == 1.0


def test_a_step_that_was_tried_again_grows_only_if_it_is_short():
    assert step.next_scale(0.4, 0.0, 0, True) == 0.4
    assert step.next_scale(0.01 * tuned.SHRINK, 0.0, 0, True) > 0.01


def test_halving_changes_the_axes_once_the_peak_is_bracketed(run):
    run.leg.control, run.leg.load_step, run.committed.factor = control.LOAD_CONTROL, 8.0, 1000.0
    while run.leg.load_step:
        load_stepping.halve(run)
    assert (run.step.halvings, run.leg.control) == (4, control.DISPLACEMENT_CONTROL)


@pytest.mark.parametrize("corner", [0.1, 0.5, 0.9])
@pytest.mark.parametrize("slope", [-3.0, 0.0, 0.5, 4.0])
def test_a_corner_inside_a_step_hides_no_more_work_than_the_tangents_allow(corner, slope):
    """A moment whose slope changes from 1 leaves a triangle beside its chord."""
    start, end = np.zeros(2, STATE)
    start.EI, end.EI, end.curvature = 1.0, slope, 1.0
    triangle = 0.5 * abs(1 - slope) * corner * (1 - corner)
    bound = energy_error._hidden_work(start, end, corner + slope * (1 - corner))
    assert bound == approx(triangle) if corner == 0.5 else bound > triangle
