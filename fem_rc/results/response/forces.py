"""Section forces and reactions, by statics from the members' basic forces."""

from typing import NamedTuple

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.mechanics.grouping import columns
from fem_rc.results.solution import ALL, Index, Solution
from fem_rc.results.types import Array, Reaction

CONCENTRIC = 0.05
"""In depths: a force that is nearer than this to the centroid bends nothing (assumed)."""


class Forces(NamedTuple):
    """At stations. Shear has two values under a point load."""

    axial: Array
    moment: Array
    shear_before: Array
    shear_after: Array

    @property
    def shear(self) -> Array:
        return 0.5 * (self.shear_before + self.shear_after)


def statics(solution: Solution, basic: Array, factors: Array) -> Forces:
    """First-order forces, from basic forces and the factors of the mesh's first patterns."""
    member, inside = solution.stations["member"], solution.path.mesh.statics[: factors.shape[-1]]
    # Unlike @, dot copies a strided field so that BLAS can take it.
    axial, moment, before, after = (factors.dot(inside[name]) for name in Forces._fields)
    start, end = basic[..., 1], basic[..., 2]
    shear = columns((end - start) / solution.lengths, member)
    axial += columns(basic[..., 0], member)
    moment += columns(start, member) + shear * solution.stations["x"]
    before += shear
    after += shear
    return Forces(axial, moment, before, after)


def first_order_forces(solution: Solution, rows: Index = ALL, stations: Index = ALL) -> Forces:
    """Without the moment that axial force adds inside a bowed member. Do not change them."""
    return Forces(*[columns(each[rows], stations) for each in _first_order_history(solution)])


@memoised
def _first_order_history(solution: Solution) -> Forces:
    forces = statics(solution, solution.path.forces, solution.path.factors)
    if not solution.directed.in_bed.any():
        return forces
    # Each spring of a bed stands for a pressure, under which the shear changes smoothly.
    ends, along = solution.bed_forces[:, solution.stations["member"]], solution.along
    spread = along * ends[..., 1] - (1 - along) * ends[..., 0]
    return forces._replace(
        shear_before=forces.shear_before + spread, shear_after=forces.shear_after + spread
    )


def section_forces(solution: Solution, row: int) -> Forces:
    return first_order_forces(solution, row)._replace(moment=moment_history(solution)[row])


@memoised
def moment_history(solution: Solution) -> Array:
    """By row and station."""
    moment = _first_order_history(solution).moment
    if not solution.structure.second_order:
        return moment
    bow = sags(solution, solution.rotations)
    bow *= columns(solution.path.forces[..., 0], solution.stations["member"])
    return moment - bow


@memoised
def axial_senses(solution: Solution) -> Array:
    """1 for each station of a tie and −1 for one of a strut. 0 where it is bent at any time.

    The forces tell, since a section that yields all through may take any curvature.
    """
    axial = _first_order_history(solution).axial
    pull, push = axial.max(axis=0), -axial.min(axis=0)
    concentric = CONCENTRIC * solution.heights * np.maximum(pull, push)
    is_axial = np.abs(moment_history(solution)).max(axis=0) < concentric
    return np.where(pull >= push, 1.0, -1.0) * is_axial


def sags(solution: Solution, rotations: Array) -> Array:
    """From the chord, where each station turns by so much. Stations are the last axis."""
    x, member = solution.stations["x"], solution.stations["member"]
    moments = rotations * x
    at_start = np.add.reduceat(
        rotations - moments / solution.lengths[member], solution.firsts[:-1], -1
    )
    slopes = columns(at_start, member) - earlier(solution, rotations)
    return slopes * x + earlier(solution, moments)


def slides(solution: Solution, slips: Array) -> Array:
    """From the chord, where each station slips by so much."""
    behind, ahead = solution.gaps
    at_end = np.add.reduceat(slips, solution.firsts[:-1])[solution.stations["member"]]
    return earlier(solution, slips) + slips * behind / (behind + ahead) - solution.along * at_end


def earlier(solution: Solution, values: Array) -> Array:
    """For each station: the sum over those before it in its member."""
    running = values.cumsum(axis=-1)
    running -= values
    running -= columns(running, solution.firsts[solution.stations["member"]])
    return running


def chords_at(solution: Solution, row: int) -> Array:
    """The members' chords on which equilibrium is taken."""
    if not solution.structure.second_order:
        return solution.chords
    moved = solution.path.displacements[row][solution.ends, :2]
    return solution.chords + moved[:, 1] - moved[:, 0]


def end_actions(chords: Array) -> Array:
    """By member: the six forces that its nodes exert on it, for each unit basic force."""
    length = np.hypot(chords[:, 0], chords[:, 1])[:, None]
    along = chords / length
    across = along[:, ::-1] * (-1.0, 1.0) / length
    actions = np.zeros((len(chords), 3, 6))
    actions[:, 0, :2], actions[:, 1, :2], actions[:, 2, :2] = -along, -across, across
    actions[:, :, 3:5] = -actions[:, :, :2]
    actions[:, 1, 2], actions[:, 2, 5] = -1.0, 1.0
    return actions


def unbalanced(solution: Solution, chords: Array, basic: Array, factors: Array) -> Array:
    """By node and direction: the force that a support must supply."""
    needed = solution.path.mesh.nodal[: len(factors)].transpose(1, 2, 0) @ -factors
    on_ends = basic[:, None] @ end_actions(chords)
    np.add.at(needed, solution.ends, on_ends.reshape(-1, 2, 3))
    return needed


def support_forces(solution: Solution, row: int) -> Array:
    path = solution.path
    needed = unbalanced(solution, chords_at(solution, row), path.forces[row], path.factors[row])
    sprung, springs = -solution.springs * path.displacements[row], solution.directed
    if len(springs):  # What a bed carries is no part of a support's force.
        needed -= springs.on_nodes(row, springs.in_bed)
        sprung += springs.on_nodes(row, ~springs.in_bed)
    return np.where(solution.rigidly_supported, needed, sprung) + 0.0


def reactions(solution: Solution, row: int) -> tuple[Reaction, ...]:
    # The rotation of a node at which every member is released is held too, but by no support.
    joined = ~np.array([member.released for member in solution.structure.members])
    turns = np.bincount(solution.ends[joined], minlength=len(solution.nodes)) > 0
    forces = support_forces(solution, row).tolist()
    propped = {solution.structure.nodes[prop.node] for prop in solution.structure.props}
    return tuple(
        Reaction(node.name, node.x, node.y, *force)
        for node, force, turned in zip(solution.structure.nodes, forces, turns, strict=True)
        if any(node.held[: 3 if turned else 2]) or node.is_sprung or node in propped
    )
