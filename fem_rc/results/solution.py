"""A path with its structure, and the quantities that all findings start from.

Here a `row` counts from the unloaded structure. A user's `step` counts from the path's origin.
"""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from fem_rc.discretisation.lines import links_of
from fem_rc.inputs.memo import kept_with
from fem_rc.inputs.systems import UnitSystem, rounded
from fem_rc.mechanics.grouping import columns
from fem_rc.model.build.structure import pieces_of
from fem_rc.results.response.springs import Springs
from fem_rc.results.types import Array, Curve, EventKind, FailureCode, Place, Point, Reason

if TYPE_CHECKING:
    from fem_rc.analysis.path import Path
    from fem_rc.model.build.structure import Structure

FAILURES = ("load_drop", "collapse", "bar_rupture", "strain_limit", "criterion")
Index = int | slice | np.ndarray
ALL = slice(None)
T = TypeVar("T")


class Usage(NamedTuple):
    """By row: the greatest utilisation of a failure criterion, and the station that has it."""

    ratio: Array
    station: np.ndarray

    @classmethod
    def worst(cls, ratios: Array, stations: np.ndarray | None = None) -> Usage:
        """From utilisations by row and station. `stations` names the columns, if not all are there.

        Of near equals it takes the first, so that round-off does not choose.
        """
        ratio = ratios.max(axis=1)
        column = (ratios >= ratio[:, None] * (1 - 1e-6)).argmax(axis=1)
        return cls(ratio, column if stations is None else stations[column])

    @classmethod
    def unused(cls, rows: int) -> Usage:
        return cls(np.zeros(rows), np.zeros(rows, int))


class Limit(NamedTuple):
    """The failure criterion on which a path ends, as `Criterion` describes it."""

    name: str
    title: str
    reason: Reason
    code: FailureCode
    event: EventKind | None
    cause: str
    bending_peak: Point | None
    """Of the path that no criterion limits. None if this one ends under the constant loads."""
    row: int
    """At which it is reached."""


def _of_mesh(find: Callable[[Solution], T]) -> cached_property[T]:
    """A property that all paths on one mesh share, such as those cut from one another."""
    key = find.__qualname__
    return cached_property(lambda self: kept_with(self.path.mesh, key, lambda: find(self)))


@dataclass(frozen=True, eq=False)
class Solution:
    structure: Structure
    path: Path
    units: UnitSystem
    limit: Limit | None = None
    usages: dict[str, Usage | None] = field(default_factory=dict)
    """By the name of a criterion, as far as they have been asked for."""

    def marked(self, critical: int, limit: Limit | None = None) -> Solution:
        """With the station and the criterion that end it. It keeps what has been worked out."""
        marked = copy(self)
        vars(marked).update(path=replace(self.path, critical_station=critical), limit=limit)
        return marked

    @property
    def last(self) -> int:
        return len(self.path.steps) - 1

    @property
    def failed(self) -> bool:
        return self.path.ending in FAILURES

    @property
    def ends_in_hold(self) -> bool:
        return self.path.legs[self.path.leg[-1]].goal == "hold"

    @property
    def overloaded(self) -> bool:
        """Whether it failed under the constant loads. The curve is then that of those loads."""
        path = self.path
        constant = path.leg[-1] < len(path.legs) - len(self.structure.legs)
        return bool(constant and path.origin < self.last and path.ending != "interrupted")

    @property
    def load_is_factor(self) -> bool:
        """Whether the loads have no resultant, so that the curve gives their factor."""
        patterns = (self.structure.constant,) if self.overloaded else self.structure.cases
        return any(pattern.is_factor for pattern in patterns)

    @property
    def has_critical_station(self) -> bool:
        """Whether one section is the cause of the ending."""
        return self.failed or self.path.ending in ("no_convergence", "astray")

    @cached_property
    def lead(self) -> int:
        """The load case that was last followed by its deflection, or else last changed."""
        return 0 if self.overloaded else self.structure.lead

    @cached_property
    def curve(self) -> Curve:
        path, structure = self.path, self.structure
        deflection = path.steps["deflection"][path.origin :]
        if self.overloaded:
            return Curve(path.factors[:, 0] * structure.constant.total, deflection)
        # The cases of a frame act in different directions, so their sum would mean nothing.
        totals = [
            case.total if structure.kind == "beam" or index == self.lead else 0.0
            for index, case in enumerate(structure.cases)
        ]
        return Curve(path.factors[path.origin :, 1:] @ totals + 0.0, deflection - deflection[0])

    @cached_property
    def peak(self) -> Point:
        return self.point(self.path.origin + int(np.abs(self.curve.load).argmax()))

    @property
    def peak_row(self) -> int:
        return self.path.origin + self.peak.step

    def point(self, row: float) -> Point:
        """The curve at a row, which may have a fraction. Before the origin it is 0, 0."""
        at = max(row - self.path.origin, 0.0)
        step = ceil(at - 1e-6)
        back = step - at if step - at > 1e-6 else 0.0
        load, deflection = (
            float(values[step] + back * (values[step - 1] - values[step]))
            for values in (self.curve.load, self.curve.deflection)
        )
        return Point(load, deflection, step)

    @_of_mesh
    def stations(self) -> dict[str, np.ndarray]:
        """The mesh's stations, field by field. Each is a copy, since strided fields are slow."""
        placed = self.path.mesh.stations
        return {name: placed[name].copy() for name in placed.dtype.names or ()}

    @_of_mesh
    def nodes(self) -> Array:
        return np.array([(node.x, node.y) for node in self.structure.nodes], float)

    @_of_mesh
    def ends(self) -> np.ndarray:
        """The two nodes of each member."""
        return np.array([member.nodes for member in self.structure.members])

    @_of_mesh
    def lengths(self) -> Array:
        return np.array([member.length for member in self.structure.members], float)

    @_of_mesh
    def offsets(self) -> Array:
        return np.array([member.offset for member in self.structure.members], float)

    @_of_mesh
    def chords(self) -> Array:
        return self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]

    @_of_mesh
    def firsts(self) -> np.ndarray:
        """The first station of each member, and then the number of stations."""
        return np.searchsorted(self.stations["member"], np.arange(len(self.ends) + 1))

    @_of_mesh
    def along(self) -> Array:
        """Of each station, from 0 to 1 over its member."""
        return self.stations["x"] / self.lengths[self.stations["member"]]

    @_of_mesh
    def points(self) -> Array:
        member = self.stations["member"]
        return self.nodes[self.ends[member, 0]] + self.along[:, None] * self.chords[member]

    @_of_mesh
    def gaps(self) -> tuple[Array, Array]:
        """From each station to the one before and the one after, in its own member."""
        inner = np.diff(self.stations["x"]) * (np.diff(self.stations["member"]) == 0)
        return np.append(0.0, inner), np.append(inner, 0.0)

    @_of_mesh
    def sides(self) -> np.ndarray:
        """By station: whether shear is read just before it, and just after: both at a load."""
        loaded, (behind, ahead) = self.path.mesh.statics[:-1], self.gaps
        jumps = (loaded["shear_before"] != loaded["shear_after"]).any(axis=0)
        return np.array([(ahead == 0.0) | (jumps & (behind > 0.0)), ahead > 0.0]).T

    @cached_property
    def links(self) -> np.ndarray:
        """The stations in their order along the lines of members."""
        return links_of(self.path.mesh, self.structure)

    @_of_mesh
    def ranks(self) -> np.ndarray:
        """Of each station: its index in `links`."""
        return self.links["station"].argsort()

    @_of_mesh
    def positions(self) -> Array:
        """Of each link, with the lines laid far apart. They never fall, even by round-off."""
        return np.maximum.accumulate(self.links["distance"] + 1e9 * self.links["line"])

    @_of_mesh
    def heights(self) -> Array:
        heights = np.array(
            [station_section.fibres.height for station_section in self.path.mesh.station_sections]
        )
        return heights[self.stations["section"]]

    @cached_property
    def springs(self) -> Array:
        """By node and direction, as is `held`."""
        return np.array([node.springs for node in self.structure.nodes], float)

    @cached_property
    def directed(self) -> Springs:
        return Springs(self.structure.nodes, self.path.displacements)

    @cached_property
    def bed_ends(self) -> tuple[np.ndarray, np.ndarray]:
        """For each spring of a bed: its member, and 0 for the start of that or 1 for the end."""
        springs = self.directed
        member = springs.member[springs.in_bed]
        return member, (springs.node[springs.in_bed] == self.ends[member, 1]).astype(int)

    @cached_property
    def bed_forces(self) -> Array:
        """By row, member and end: the force of the soil under that half of the member."""
        forces, springs = np.zeros((len(self.ends), 2, self.last + 1)), self.directed
        np.add.at(forces, self.bed_ends, springs.force[:, springs.in_bed].T)
        return np.moveaxis(forces, 2, 0)

    @cached_property
    def held(self) -> np.ndarray:
        return np.array([node.held for node in self.structure.nodes])

    @cached_property
    def rigidly_supported(self) -> np.ndarray:
        """`held`, and the directions that a prop holds at any time."""
        supported = self.held.copy()
        supported[[prop.node for prop in self.structure.props], 1] = True
        return supported

    def joined_at(self, name: str) -> int:
        """The last row without the parts of this name: 0 for those that act from the start."""
        calls = (
            i for i, leg in enumerate(self.path.legs) if (leg.goal, leg.part) == ("join", name)
        )
        return int(np.searchsorted(self.path.leg[1:], next(calls, 0)))

    @cached_property
    def thresholds(self) -> Array:
        """By station and kind of threshold: the row at which it was passed, or infinity."""
        return self._or_never(self.path.reached_at)

    @cached_property
    def localised(self) -> Array:
        """By station: the row at which it localised, or infinity."""
        return self._or_never(self.path.hinge_at)

    def _or_never(self, rows: np.ndarray) -> Array:
        return np.where((rows > 0) & (rows <= self.last + 1e-6), rows, np.inf)

    def bends(self, row: int, station: int) -> bool:
        """Whether bending strains it more than axial force does."""
        state = self.path.stations[row, station]
        return bool(abs(state["curvature"]) * self.heights[station] > abs(state["strain"]))

    def changes(self, name: str, stations: Index = ALL) -> Array:
        """By row: the change of a strain of the stations since the row before."""
        values = columns(self.path.stations[name], stations)
        change = np.zeros(values.shape)
        np.subtract(values[1:], values[:-1], out=change[1:], dtype=float)
        return change

    @cached_property
    def rotations(self) -> Array:
        """By row and station: with tension shift, and summed over the lengths that it has had."""
        turns = self.changes("curvature")
        turns += self.changes("shift_curvature")
        turns *= self.path.stations["effective_length"]
        return turns.cumsum(axis=0, out=turns)

    def stand_ins(self, row: int) -> np.ndarray:
        """For each station, itself; or, once a hinge has absorbed it, the nearest such hinge."""
        stations = np.arange(len(self.along))
        absorbed = (self.path.stations["effective_length"][row] == 0.0) & (row > 0)
        hinges = np.flatnonzero((self.localised <= row) & ~absorbed)
        if absorbed.any() and len(hinges):
            along = self.positions[self.ranks]
            stations[absorbed] = hinges[
                np.abs(along[absorbed, None] - along[hinges]).argmin(axis=1)
            ]
        return stations

    def place(self, station: int) -> Place:
        if station not in self._places:
            member, x = self.stations["member"][station], self.stations["x"][station]
            self._places[station] = self.place_on(int(member), x)
        return self._places[station]

    @cached_property
    def _places(self) -> dict[int, Place]:
        return {}

    def place_on(self, index: int, x: float) -> Place:
        member, x = self.structure.members[index], float(x)
        start, end = self.structure.nodes[member.nodes[0]], self.structure.nodes[member.nodes[1]]
        share = x / member.length
        point = (start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))
        if self.structure.kind == "beam":
            return Place(None, point[0], point, f"x = {self.units.format(point[0], 'length', 5)}")
        members, x = self.structure.members, member.offset + x
        pieces = pieces_of(members, index)
        first, last = members[pieces[0]], members[pieces[-1]]
        start, end = self.structure.nodes[first.nodes[0]], self.structure.nodes[last.nodes[1]]
        length = last.offset + last.length
        node, away = (start, x) if x / length <= 0.5 + 1e-9 else (end, length - x)
        near = f"{self.units.format(away, 'length')} from" if away > 1e-6 else "at"
        return Place(member.name, x, point, f"member {member.name}, {near} node {node.name}")

    def without_noise(self, load: float) -> float:
        """A structure that is unloaded keeps a load of round-off."""
        return load if abs(load) > 1e-9 * abs(self.peak.load) else 0.0

    def load_text(self, load: float) -> str:
        load = self.without_noise(load)
        if self.load_is_factor:
            return f"a load factor of {rounded(load)}"
        return self.units.format(load, "force")

    def length_text(self, length: float) -> str:
        return self.units.format(length, "length")


def earliest(rows: Array) -> int | None:
    """The first of the stations whose row is least, unless all are infinite."""
    least = rows.min()
    return int((rows <= least + 1e-6).argmax()) if least < np.inf else None
