"""Warnings: where the structure is dangerous, or the model should not be trusted."""

from collections.abc import Iterator
from math import ceil, sqrt

import numpy as np

from fem_rc import mechanics
from fem_rc.kernels.data.fibres import YIELD
from fem_rc.model import Model
from fem_rc.model.build.spans import is_beam, rigidity, spans_of
from fem_rc.model.checks.units import likely_slips
from fem_rc.results.construction import while_building
from fem_rc.results.criteria.shear import shear_warnings
from fem_rc.results.idle_holds import idle_holds
from fem_rc.results.response.forces import first_order_forces, section_forces
from fem_rc.results.sideways import sideways_bending
from fem_rc.results.solution import Solution
from fem_rc.results.types import Caution, Point
from fem_rc.results.verdict.bond import unchecked_plates
from fem_rc.results.verdict.failure import Verdict
from fem_rc.results.verdict.sensitivity import sensitive
from fem_rc.results.verdict.stability import buckles_at
from fem_rc.results.verdict.stress_block import stress_blocks
from fem_rc.results.verdict.supports import support_cautions

# Thrust counts once, times the depth, it is this share of the largest moment.
THRUST = 0.01
LARGE_ROTATION = 0.8
IMBALANCE = 0.005
# Loads along a member count once they are this times EI/L²: 2% of a cantilever's buckling load.
AXIAL_MEMBER_LOAD = 0.05


def cautions(verdict: Verdict, model: Model) -> tuple[Caution, ...]:
    solution, critical = verdict.solution, verdict.critical
    return (
        *(Caution("units", message) for message in likely_slips(model)),
        *stress_blocks(solution),
        *idle_holds(solution, model),
        *while_building(solution),
        *unchecked_plates(solution),
        *shear_warnings(solution, model.analysis),
        *_deep(solution),
        *sideways_bending(solution),
        *_brittle(verdict),
        *sensitive(solution, model.analysis),
        *_thrust(solution),
        *support_cautions(solution),
        *_large_rotation(solution),
        *_buckling(solution, critical),
        *(_axial_member_load(solution) if solution.structure.second_order else ()),
        *(_imbalance(solution, critical) if model.analysis.method == "incremental" else ()),
    )


def caution(solution: Solution, code: str, message: str, point: Point, station: int) -> Caution:
    return Caution(code, message, point.load, point.deflection, solution.place(station))


def _deep(solution: Solution) -> Iterator[Caution]:
    # Hinges may later shorten a shear span, but the proportions of the member stay what they were.
    row = ceil(min(solution.peak_row, solution.thresholds[:, YIELD].min()))
    forces = first_order_forces(
        solution, max(row, min(solution.path.origin + 1, solution.peak_row))
    )
    deep = mechanics.deep_spans(
        solution.structure, solution.path.mesh.stations, forces.shear, forces.moment
    )
    if deep:
        span, ratio = min(deep, key=lambda each: each[1])
        others = f" So are {len(deep) - 1} more." if len(deep) > 1 else ""
        place = solution.place_on(*span.locate(span.length / 2))
        name = f"The span around {place}"
        if is_beam(solution.structure) and len(span.members) == len(solution.ends):
            name = "The beam"
        elif len(span.members) == 1:
            name = f"Member {solution.structure.members[span.members[0]].name}"
        message = (
            f"{name} is too deep for beam theory: its shear span is {ratio:.2f} times its depth, "
            f"below {mechanics.DEEP_RATIO}.{others} Check it by struts and ties."
        )
        yield Caution("deep_member", message, place=place)


def _brittle(verdict: Verdict) -> Iterator[Caution]:
    if verdict.crack is None:
        return
    solution, (station, point, is_peak) = verdict.solution, verdict.crack
    place, load = solution.place(station), solution.load_text(point.load)
    fate = "load is never regained" if is_peak else "load falls before it rises again"
    if not is_peak and solution.thresholds[station, YIELD] < np.inf:
        fate = "bars yield as soon as it cracks"
    message = (
        f"The member is brittle: at {place} it has less steel than its cracking moment needs. "
        f"It cracks through at {load}, and the {fate}."
    )
    if verdict.ends_in_dip:
        message = (
            f"The member may be brittle: at {place} it cracks through at {load}, and the run ends "
            "before that load is regained."
        )
    yield caution(solution, "brittle", message, point, station)


def _thrust(solution: Solution) -> Iterator[Caution]:
    if (
        not is_beam(solution.structure)
        or solution.held[:, 0].sum() + (solution.springs[:, 0] > 0).sum() < 2
    ):
        return
    forces = first_order_forces(solution)
    row, station = divmod(int(np.abs(forces.axial).argmax()), len(solution.along))
    axial = float(forces.axial[row, station])
    if abs(axial) * solution.heights[station] > max(THRUST * np.abs(forces.moment).max(), 1.0):
        message = (
            "The supports hold the beam's length, which causes an axial "
            f"{'thrust' if axial < 0 else 'tension'} of up to "
            f"{solution.units.format(abs(axial), 'force')} and changes its strength and stiffness. "
            "Real supports give way: unless the restraint is meant, let all but one slide."
        )
        yield caution(solution, "thrust", message, solution.point(row), station)


def _large_rotation(solution: Solution) -> Iterator[Caution]:
    rotations, starts = solution.rotations, solution.firsts[:-1]
    if np.add.reduceat(np.abs(rotations).max(axis=0), starts).max() <= LARGE_ROTATION:
        return
    arms = solution.along, 1 - solution.along
    ends = [np.add.reduceat(rotations * arm, starts, axis=1) for arm in arms]
    beyond = np.abs(ends).max(axis=0) > LARGE_ROTATION
    if beyond.any():
        row, member = divmod(int(beyond.argmax()), len(solution.ends))
        point = solution.point(row)
        remedy = (
            "split it into shorter members"
            if solution.structure.second_order
            else "set second_order"
        )
        message = (
            f"From {solution.load_text(point.load)}, an end of member "
            f"{solution.structure.members[member].name} turns more than {LARGE_ROTATION} rad "
            "from its "
            f"chord, so its shape is inexact; {remedy}."
        )
        yield caution(solution, "large_rotation", message, point, int(solution.firsts[member]))


def _buckling(solution: Solution, critical: int) -> Iterator[Caution]:
    if (row := buckles_at(solution)) is not None:
        point = solution.point(row)
        message = (
            f"The structure buckles. A very small bow was added from "
            f"{solution.load_text(point.load)} "
            "on, to follow it. A real member is more crooked and carries less: "
            "model its imperfection."
        )
        yield caution(solution, "buckling", message, point, critical)


def _axial_member_load(solution: Solution) -> Iterator[Caution]:
    """A member bows under its mean axial force, wherever along it that force is applied.

    The errors of the members of a span add up.
    """
    axial, starts = solution.path.mesh.statics["axial"][:-1], solution.firsts[:-1]
    change = np.maximum.reduceat(axial, starts, axis=1) - np.minimum.reduceat(axial, starts, axis=1)
    applied = np.abs(solution.path.factors).max(axis=0) @ change
    members = solution.structure.members
    errors = {
        index: applied[index] * members[index].length ** 2 / rigidity(members[index])
        for index in np.flatnonzero(applied).tolist()
    }
    for span in spans_of(solution.structure).all if errors else ():
        own = {index: errors[index] for index in span.members if index in errors}
        if (excess := sum(own.values()) / AXIAL_MEMBER_LOAD) > 1:
            index = max(own, key=own.__getitem__)
            member = members[index]
            # The error falls with the square of the number of parts.
            parts = ceil(1.1 * sqrt(excess))
            message = (
                f"Member {member.name} is loaded along its axis between its ends, and the "
                "second-order effect of such loads is approximate. Put a node under each point "
                f"load, and split each member of its span that has a line load into {parts}."
            )
            place = solution.place_on(index, member.length / 2)
            yield Caution("axial_member_load", message, place=place)
            return


def _imbalance(solution: Solution, station: int) -> Iterator[Caution]:
    """The incremental method never corrects what its sections fail to resist."""
    from fem_rc.analysis.replay import replay_station

    forces = section_forces(solution, solution.last)
    resisted, arm = replay_station(solution.path, station)[0][-1], solution.heights[station] / 2
    applied = np.array([forces.axial[station] * arm, forces.moment[station]])
    gap = np.abs(applied - (resisted["axial"] * arm, resisted["moment"])).max()
    if gap > IMBALANCE * np.abs(applied).max() > 0.0:
        message = (
            "The incremental method does not iterate, so its curve drifts out of equilibrium: at "
            f"the end, the section at {solution.place(station)} is out by "
            f"{gap / np.abs(applied).max():.1%}. Use more load_steps, or another method."
        )
        yield caution(solution, "equilibrium", message, solution.point(solution.last), station)
