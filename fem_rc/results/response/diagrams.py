"""The deformed structure and its forces, at one row."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem_rc.kernels.data.fibres import YIELD
from fem_rc.results.response.cracks import cracked_stations
from fem_rc.results.response.forces import chords_at, earlier, sags, section_forces, slides
from fem_rc.results.response.soil import contact
from fem_rc.results.response.states import Diagrams
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array, Drift


class Shape(NamedTuple):
    """For each row of the diagrams."""

    member: np.ndarray
    along: Array
    """From 0 to 1 over the member."""
    displacement: Array


def shape(solution: Solution, row: int) -> Shape:
    station, _, rigid_end = _layout(solution)
    member, flexible = solution.stations["member"][station], rigid_end < 0
    along = np.where(flexible, solution.along[station], rigid_end)
    moved = solution.path.displacements[row][solution.ends[member], :2]
    displacement = moved[:, 0] + along[:, None] * (moved[:, 1] - moved[:, 0])
    down = _down(chords_at(solution, row))[member]
    ahead = down[:, ::-1] * (-1.0, 1.0)
    displacement += (_sags(solution, row)[station] * flexible)[:, None] * down
    displacement += (_stretches(solution, row)[station] * flexible)[:, None] * ahead
    return Shape(member, along, displacement)


def diagrams(
    solution: Solution,
    row: int,
    stiffness: Callable[[], Array],
    shear_resistance: Callable[[], Array],
) -> Diagrams:
    """`stiffness` gives it by station, and `shear_resistance` before and after each station."""
    station, before, rigid_end = _layout(solution)
    member, along, displacement = shape(solution, row)
    forces, rigid = section_forces(solution, row), rigid_end >= 0
    point = solution.nodes[solution.ends[member, 0]] + along[:, None] * solution.chords[member]
    source = solution.stand_ins(row)[station]
    bed, ends = contact(solution, row), np.stack([1 - along, along], axis=1)
    x = solution.offsets[member] + along * solution.lengths[member]
    return Diagrams(
        member=np.array([each.name for each in solution.structure.members])[member],
        x=point[:, 0] if solution.structure.kind == "beam" else x,
        point=point,
        displacement=displacement,
        deflection=(displacement * _down(solution.chords)[member]).sum(axis=1),
        rotation=_rotations(solution, row)[station],
        axial=forces.axial[station],
        shear=np.where(before, forces.shear_before[station], forces.shear_after[station]),
        moment=np.where(
            rigid, solution.path.forces[row, member, 1 + rigid_end], forces.moment[station]
        ),
        curvature=solution.path.stations["curvature"][row, source] * ~rigid,
        pressure=(bed.pressure[member] * ends).sum(axis=1),
        lifted=(bed.clearance[member] * ends).sum(axis=1) > 0.0,
        cracked=cracked_stations(solution, row)[source] & ~rigid,
        yielded=(solution.thresholds[source, YIELD] <= row + 1e-6) & ~rigid,
        localised=(solution.localised[source] <= row) & ~rigid,
        _element=member,
        _station=source,
        _side=2 * station + ~before,
        _stiffness=stiffness,
        _shear_resistance=shear_resistance,
    )


def _layout(solution: Solution) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each row of the diagrams: its station, whether it lies just before it, and the end of
    the member (0 or 1) if it lies beyond a rigid zone, or else −1."""
    rigid = np.array([member.rigid for member in solution.structure.members]) > 0.0
    wanted = np.zeros((len(solution.sides), 4), bool)
    wanted[solution.firsts[:-1], 0], wanted[solution.firsts[1:] - 1, 3] = rigid.T
    wanted[:, 1:3] = solution.sides
    station, slot = np.nonzero(wanted)
    return station, slot < 2, np.array([0, -1, -1, 1])[slot]


def _sags(solution: Solution, row: int) -> Array:
    trace, share, (behind, ahead) = (
        solution.path.stations[row],
        solution.stations["weight"],
        solution.gaps,
    )
    rotations = solution.rotations[row]
    lumped = sags(solution, rotations)
    lumped += slides(solution, trace["shear_strain"] * solution.stations["shear_weight"])
    # Simpson's rule is exact at the ends of a panel; in its middle it is κh²/24 too deep.
    middle = np.isclose(behind, ahead) & np.isclose(1.5 * share, behind + ahead)
    middle &= solution.localised > row
    return lumped - middle * rotations * (behind + ahead) / 16


def _rotations(solution: Solution, row: int) -> Array:
    """Of each station's section: that of its member's chord, and what the member bends from it."""
    member, starts, (behind, ahead) = (
        solution.stations["member"],
        solution.firsts[:-1],
        solution.gaps,
    )
    turns = solution.rotations[row]
    slips = solution.path.stations["shear_strain"][row] * solution.stations["shear_weight"]
    at_start = np.add.reduceat(
        slips / solution.lengths[member] - turns * (1 - solution.along), starts
    )
    bent = earlier(solution, turns) + turns * behind / (behind + ahead)
    return (_chord_rotations(solution, row) + at_start)[member] + bent


def _chord_rotations(solution: Solution, row: int) -> Array:
    ends = solution.path.displacements[row][solution.ends]
    moved = (ends[:, 1, :2] - ends[:, 0, :2]) @ (1, 1j) / (solution.chords @ (1, 1j))
    if not solution.structure.second_order:
        return moved.imag
    angle = np.angle(1 + moved)
    return angle + 2 * np.pi * np.round((ends[:, :, 2].mean(axis=1) - angle) / (2 * np.pi))


def _stretches(solution: Solution, row: int) -> Array:
    """How far each station has moved along its member, beyond its share of the ends' movement."""
    trace = solution.path.stations[: row + 1]
    stretches = np.diff(trace["strain"], axis=0)
    elongations = np.einsum("rs,rs->s", trace["effective_length"][1:], stretches)
    # They add up along the member as slips do across it.
    return slides(solution, elongations)


def _down(chords: Array) -> Array:
    return chords[:, ::-1] * (1.0, -1.0) / np.hypot(*chords.T)[:, None]


def drifts(solution: Solution, row: int) -> tuple[Drift, ...]:
    """Between the mean sways of the nodes at each floor, counted from the origin."""
    heights = solution.nodes[:, 1]
    floors = solution.structure.floors or _floors(solution)
    sway = (
        solution.path.displacements[row, :, 0]
        - solution.path.displacements[solution.path.origin, :, 0]
    )
    levels = [(float(y), float(sway[np.abs(heights - y) < 1e-3].mean())) for y in floors]
    return tuple(
        Drift(bottom, top, upper - lower, (upper - lower) / (top - bottom))
        for (bottom, lower), (top, upper) in pairwise(levels)
    )


def _floors(solution: Solution) -> list[float]:
    """The base, and each height at which a column ends without simply running on."""
    upright = np.abs(solution.chords[:, 1]) > np.abs(solution.chords[:, 0])
    upright[solution.bed_ends[0]] = False  # A pile in the ground is no storey.
    columns = np.bincount(solution.ends[upright].ravel(), minlength=len(solution.nodes))
    members = np.bincount(solution.ends.ravel(), minlength=len(solution.nodes))
    floor = (columns == 1) | ((columns > 0) & (members > columns))
    return sorted(set(np.round(solution.nodes[floor, 1], 4).tolist()))
