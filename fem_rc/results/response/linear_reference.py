"""The uncracked, linear structure: the yardstick for redistribution, and the unit-load field."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from fem_rc.model.build.deflection_estimate import with_directed
from fem_rc.results.response.forces import Forces, end_actions, section_forces, statics, unbalanced
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array, Parts, Redistribution
from fem_rc.sections.layers.fibres import Fibres

# Beyond this many equations a sparse solver repays its import.
MOST_DENSE = 1200
# A hinge is so many times as flexible as all of the members. It is pinned if it is then left with
# less than that share of the greatest elastic moment.
HINGE_FLEXIBILITY, PINNED = 1e6, 1e-2


class LinearReference:
    """First order and without shear strain, on the stations of the run."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution

    @cached_property
    def redundants(self) -> int:
        solution = self.solution
        forces = sum(3 - sum(member.released) for member in solution.structure.members)
        forces += len(solution.directed)
        return forces + int((solution.springs[~solution.held] > 0).sum()) - int(self._free.sum())

    @cached_property
    def _kept(self) -> np.ndarray:
        """By member: the basic forces that are not released."""
        return ~np.array([(False, *member.released) for member in self.solution.structure.members])

    @cached_property
    def _free(self) -> np.ndarray:
        """The directions that have an equation. A node between releases cannot be turned."""
        solution = self.solution
        free = ~solution.held
        turned = solution.springs[:, 2] > 0
        turned[solution.ends[self._kept[:, 1:]]] = True
        free[:, 2] &= turned
        return free

    @cached_property
    def basic(self) -> Array:
        """The basic forces, for each pattern of the mesh at a factor of 1."""
        return self._basic([])

    def is_mechanism(self, hinges: list[int]) -> bool:
        """Whether the leading loads cannot grow without more moment at these stations."""
        if self.redundants <= 0 or not self.solution.structure.cases:
            return bool(hinges) and self.redundants <= 0
        pattern = 0 if self.solution.overloaded else 1 + self.solution.lead
        factors = np.eye(len(self.basic))[pattern]
        hinged = statics(self.solution, self._basic(hinges)[pattern], factors).moment[hinges]
        return bool(np.abs(hinged).max() > PINNED * np.abs(self.forces(factors).moment).max())

    def _basic(self, hinges: list[int]) -> Array:
        nodal, actions, dofs = self.solution.path.mesh.nodal, self._actions, self._dofs
        flexibility, loaded = self._members(hinges)
        pairs = self._kept[:, :, None] & self._kept[:, None, :]
        stiffness = np.linalg.inv(np.where(pairs, flexibility, np.eye(3))) * pairs
        restrained, resisted = stiffness @ loaded, stiffness @ actions
        loads = nodal.reshape(len(nodal), -1).T.copy()
        np.add.at(loads, dofs, actions.mT @ restrained)
        moved = self._solve(actions.mT @ resisted, loads)
        return (resisted @ moved[dofs] - restrained).transpose(2, 0, 1)

    @cached_property
    def _actions(self) -> Array:
        return end_actions(self.solution.chords)

    @cached_property
    def _dofs(self) -> np.ndarray:
        return (3 * self.solution.ends[:, :, None] + np.arange(3)).reshape(-1, 6)

    @cached_property
    def _weights(self) -> Array:
        """By station: its stretch for a unit force, and its rotation for a unit moment."""
        solution = self.solution
        sections = np.array(
            [uncracked_stiffness(each.fibres) for each in solution.path.mesh.station_sections]
        )
        return solution.stations["weight"][:, None] / sections[solution.stations["section"]]

    def _members(self, hinges: list[int]) -> tuple[Array, Array]:
        """Each member's flexibility, and its deformation under the loads inside it."""
        weights, forces = self._weights.copy(), self._unit_forces
        weights[hinges, 1] = HINGE_FLEXIBILITY * weights[:, 1].sum()
        work = (forces[:, :, :3].mT * weights[:, None]) @ forces
        both = np.add.reduceat(work, self.solution.firsts[:-1])
        return both[:, :, :3], both[:, :, 3:]

    @cached_property
    def _unit_forces(self) -> Array:
        """By station: N and M under each basic force of its member, and then each pattern."""
        along, inside = self.solution.along, self.solution.path.mesh.statics
        forces = np.zeros((len(along), 2, 3 + len(inside)))
        forces[:, 0, 0], forces[:, 1, 1], forces[:, 1, 2] = 1.0, 1.0 - along, along
        forces[:, 0, 3:], forces[:, 1, 3:] = inside["axial"].T, inside["moment"].T
        return forces

    def _solve(self, blocks: Array, loads: Array) -> Array:
        size, (free,) = len(loads), self._free.ravel().nonzero()
        own, dofs = np.arange(size), self._dofs
        rows = np.concatenate((dofs.repeat(6), own))
        columns = np.concatenate((dofs.repeat(6, axis=0).ravel(), own))
        values = np.concatenate((blocks.ravel(), self.solution.springs.ravel()))
        if len(springs := self.solution.directed):  # As they are at the peak, lifted or yielded.
            secant = springs.secant(self.solution.peak_row)
            nodes = self.solution.structure.nodes
            rows, columns, values = with_directed(nodes, rows, columns, values, secant)
        moved = np.zeros(loads.shape)
        if size <= MOST_DENSE:
            matrix = np.bincount(rows * size + columns, values).reshape(size, size)
            moved[free] = np.linalg.solve(matrix[free][:, free], loads[free])
        else:
            from scipy.sparse import csc_array, linalg

            sparse = csc_array((values, (rows, columns)))
            moved[free] = linalg.splu(sparse[free][:, free]).solve(loads[free])
        return moved

    def forces(self, factors: Array) -> Forces:
        basic = self.basic[: len(factors)].transpose(1, 2, 0) @ factors
        return statics(self.solution, basic, factors)

    def parts(self) -> Parts:
        """Virtual work of a unit load at the monitor on the real strains, from the origin on."""
        solution, path = self.solution, self.solution.path
        factors = np.eye(len(self.basic))[-1]
        unit, trace = self.forces(factors), path.stations[path.origin :]
        length, stretch = trace["effective_length"][1:], np.diff(trace["strain"], axis=0)
        slipping = np.flatnonzero(solution.stations["penetration_length"])
        pulled = np.minimum(length[:, slipping], solution.stations["penetration_length"][slipping])
        bend = np.diff(
            trace["curvature"][:, slipping] + trace["shift_curvature"][:, slipping], axis=0
        )
        steps = np.zeros((3, len(trace)))
        steps[0, 1:] = (pulled * bend) @ unit.moment[slipping]
        steps[1, 1:] = (pulled * stretch[:, slipping]) @ unit.axial[slipping]
        steps[2, 1:] = (length * stretch) @ unit.axial
        slip_turns, slip_pulls, pulls = steps.cumsum(axis=1)
        turns = solution.rotations[path.origin :] @ unit.moment
        shear = trace["shear_strain"] @ (unit.shear * solution.stations["shear_weight"])
        reactions = unbalanced(solution, solution.chords, self.basic[-1], factors)
        supported = solution.held | (solution.springs > 0)
        supported[solution.directed.node, :2] = True
        supports = -path.displacements[path.origin :, supported] @ reactions[supported]
        turns, shear, supports = turns - turns[0], shear - shear[0], supports - supports[0]
        rest = solution.curve.deflection - turns - pulls - shear - supports
        return Parts(
            bending=turns - slip_turns,
            shear=shear,
            slip=slip_turns + slip_pulls,
            axial=pulls - slip_pulls,
            supports=supports,
            second_order=rest if solution.structure.second_order else np.zeros(len(rest)),
        )

    def redistribution(self) -> tuple[Redistribution, ...]:
        """At the largest elastic moment of each stretch that bends one way."""
        solution = self.solution
        if self.redundants <= 0:
            return ()
        elastic = self.forces(solution.path.factors[solution.peak_row]).moment
        real, size = section_forces(solution, solution.peak_row).moment, np.abs(elastic)
        breaks = np.diff(np.sign(elastic)) != 0
        if solution.structure.kind == "frame":
            member = solution.stations["member"]
            breaks |= (np.diff(member) != 0) & (solution.offsets[member[1:]] == 0.0)
        edges = [0, *(np.flatnonzero(breaks) + 1).tolist(), len(size)]
        peaks = [first + int(size[first:end].argmax()) for first, end in pairwise(edges)]
        # A small moment can change by any ratio, to no one's concern.
        least = 0.1 * size.max() + 1e-9 * np.abs(solution.path.forces[solution.peak_row]).max()
        return tuple(
            Redistribution(
                solution.place(s),
                float(real[s]),
                float(elastic[s]),
                float(1 - real[s] / elastic[s]),
            )
            for s in peaks
            if size[s] > least
        )


def uncracked_stiffness(fibres: Fibres) -> tuple[float, float]:
    """EA and EI of the uncracked section, about its own elastic centroid."""
    weights = np.concatenate([group.law.modulus * group.areas for group in fibres.groups])
    depths = np.concatenate([group.depths for group in fibres.groups])
    EA = float(weights.sum())
    EI = float(weights @ (depths - weights @ depths / EA) ** 2)
    return EA, max(EI, 1e-6 * EA * fibres.height**2)
