"""Shortens a step so that it ends exactly on the first event or goal that it passed."""

from math import copysign

from fem_rc.kernels.data.control import DEFLECTION_CONTROL, LOAD_CONTROL, STRAIN_CONTROL
from fem_rc.kernels.data.fibres import FINAL_THRESHOLDS, YIELD
from fem_rc.kernels.data.structure import System
from fem_rc.kernels.element.state_determination import leg_progress
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.parameters import MISSED_CUT, NEAR_END, NEAR_RUPTURE, UNDER_LIMIT
from fem_rc.kernels.section.thresholds import threshold_ratio

WHOLE = 1.0 - 1e-9


@kernel
def locate_event(system: System, run: Record, every_event: bool, was_cut: bool) -> float:
    """The share of the step to keep. If it is less than WHOLE, the control is set to hold it.

    Without `every_event`, only goals and last strains count.
    """
    share, kind = _locate_goal(run, every_event, was_cut)
    for tendon in system.tendons:
        before, after = tendon.committed.mechanical, tendon.trial.mechanical
        crossing = _crossing(before, after, tendon.last_strain)
        if crossing < share and after > (1.0 + NEAR_RUPTURE) * tendon.last_strain:
            share, kind = crossing, run.control.kind
    for index in range(len(system.stations)):
        wanted = _wanted_thresholds(system, run, index, every_event)
        if wanted:
            crossing, offset = first_threshold(system, run, index, wanted)
            exact = wanted & FINAL_THRESHOLDS or run.leg.starting
            if crossing < min(share, WHOLE) and (exact or NEAR_END < crossing < 1.0 - NEAR_END):
                # Imposed strain moves the thresholds, so it is the factor that must stand still.
                share, kind = crossing, LOAD_CONTROL if run.leg.imposes else STRAIN_CONTROL
                run.control.station, run.control.offset = index, offset
    if share < WHOLE:
        run.control.kind = kind
    return share


@kernel
def _locate_goal(run: Record, every_event: bool, was_cut: bool) -> tuple[float, int]:
    """The first limit on load or deflection that the step passed, and the control that holds it."""
    leg, start, end = run.leg, run.committed, run.trial
    share, kind = 1.0, run.control.kind
    limit, carried = run.settings.load_drop * run.termination.peak, leg.heading * end.factor
    if (
        every_event
        and watches_drop(run)
        and limit > 0.0
        and carried < (1 - 2 * UNDER_LIMIT) * limit
    ):
        share = _crossing(leg.heading * start.factor, carried, (1.0 - UNDER_LIMIT) * limit)
        # If it jumps past the limit, more cuts would only leave a step that stays put.
        if was_cut and share < MISSED_CUT:
            share = 1.0
    moved = end.deflection - start.deflection
    crossing = _crossing(0.0, moved, copysign(leg.max_step, moved))
    if crossing < min(share, WHOLE) and can_control_deflection(run, moved):
        share, kind = crossing, DEFLECTION_CONTROL
    for goal in (leg.goal_low, leg.goal_high):
        crossing = _crossing(start.deflection, end.deflection, goal)
        if crossing < share:
            share, kind = crossing, DEFLECTION_CONTROL
    crossing = _crossing(start.factor, end.factor, leg.goal_factor)
    return (crossing, LOAD_CONTROL) if crossing < share else (share, kind)


@inlined
def watches_drop(run: Record) -> bool:
    """Whether a fall to the limit of `load_drop` would count in this step."""
    return run.leg.seeks_failure != 0 and not (run.termination.drop_step or run.step.cracking)


@inlined
def can_control_deflection(run: Record, moved: float) -> bool:
    """A deflection that may snap back cannot be held, nor one that unloading would give."""
    onward = run.control.kind != STRAIN_CONTROL and moved * run.leg.outward > 0.0
    return onward or run.leg.load_step != 0.0


@inlined
def _crossing(before: float, after: float, value: float) -> float:
    share = (value - before) / (after - before) if after != before else 1.0
    return share if 0.0 < share < 1.0 else 1.0


@inlined
def _wanted_thresholds(system: System, run: Record, index: int, every_event: bool) -> int:
    """Of those just passed: last strains, the first of each kind, and the start of each hinge."""
    stations, station = system.stations, system.stations[index]
    new, wanted = system.trial[index].passed & ~station.reached, FINAL_THRESHOLDS
    if new and every_event and not run.termination.drop_step:
        wanted |= run.leg.locate & ~run.history.reached
        if run.settings.locate_hinges and not station.hinge_at and station.parent_hinge < 0:
            wanted |= station.hinge_thresholds
        before, after = stations[max(index - 1, 0)], stations[min(index + 1, len(stations) - 1)]
        if run.settings.locate_hinges and not (before.reached | after.reached) & 1 << YIELD:
            wanted |= 1 << YIELD
    return new & wanted


@kernel
def first_threshold(system: System, run: Record, index: int, kinds: int) -> tuple[float, float]:
    """The share of the step at which a station passed one of these kinds, and its offset."""
    station, share, offset = system.stations[index], 1.0, 0.0
    section = system.layers.sections[station.section]
    for number in range(section.first_threshold, section.first_threshold + section.thresholds):
        threshold = system.layers.thresholds[number]
        if kinds & 1 << threshold.kind:
            before = _ratio(system, run, index, threshold, False)
            crossing = _crossing(before, _ratio(system, run, index, threshold, True), 1.0)
            if crossing < share:
                share, offset = crossing, threshold.offset
    return share, offset


@inlined
def _ratio(system: System, run: Record, index: int, threshold: Record, at_end: bool) -> float:
    station, state = system.stations[index], (system.trial if at_end else system.committed)[index]
    progress = leg_progress(run, run.trial.factor if at_end else run.committed.factor)
    section, history = system.layers.sections[station.section], station.history_offset
    return threshold_ratio(
        system.layers, section, history, progress, threshold, state.strain, state.curvature
    )
