"""The plastic rotation of the stations, and how much of their capacity it uses.

Each station's rotation counts over its own capacity. The shares are summed over the stretch of the
line that one hinge can take up, so that neither the mesh nor a change of section makes a jump.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.kernels.data.fibres import YIELD
from fem_rc.mechanics import rotation_capacity as rules
from fem_rc.mechanics.grouping import columns
from fem_rc.results.response.forces import CONCENTRIC, first_order_forces, moment_history
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array

if TYPE_CHECKING:
    from fem_rc.model.build.loads.loading import Capacity
    from fem_rc.sections import Section

REACH = 1.25
"""In depths: how far a hinge reaches to each side. It is the length over which the curvature of
Biskinis and Fardis (2010) gives their rotation under monotonic load."""


class RotationUsage(NamedTuple):
    stations: np.ndarray
    """Those that have yielded or localised."""
    ratios: Array
    """By row and by those stations: the utilisation of a hinge that is centred there."""
    centres: np.ndarray
    """By row: the most strained station of the hinge that is used most."""


@memoised
def onsets(solution: Solution) -> Array:
    """By station: the row from which it turns plastically, or infinity."""
    return np.minimum(solution.thresholds[:, YIELD], solution.localised)


class Plastic(NamedTuple):
    stations: np.ndarray
    """Those that have yielded or localised."""
    curvatures: Array
    """By row and by those stations, like the next."""
    rotations: Array
    """The curvatures, summed over the lengths that they have had."""


@memoised
def plastic_part(solution: Solution) -> Plastic:
    stations = np.flatnonzero(onsets(solution) < np.inf)
    curvatures = _plastic_curvatures(solution, stations)
    rotations = np.zeros(curvatures.shape)
    lengths = columns(solution.path.stations["effective_length"][1:], stations)
    np.cumsum(lengths * (curvatures[1:] - curvatures[:-1]), axis=0, out=rotations[1:])
    return Plastic(stations, curvatures, rotations)


def _plastic_curvatures(solution: Solution, stations: np.ndarray) -> Array:
    """By row: what exceeds the secant through the point at which each station began to."""
    trace, each = solution.path.stations.take(stations, axis=1), np.arange(len(stations))
    curvature = trace["curvature"] + trace["shift_curvature"]
    moment, onset = columns(moment_history(solution), stations), onsets(solution)[stations]
    after = np.ceil(onset - 1e-6).astype(int)
    bent, carried = (
        values[after, each] + (after - onset) * (values[after - 1, each] - values[after, each])
        for values in (curvature, moment)
    )
    flexibility = np.divide(bent, carried, out=np.zeros(len(stations)), where=bent * carried > 0.0)
    joined = np.arange(len(curvature))[:, None] >= after
    return np.where(joined, curvature - bent - flexibility * (moment - carried), 0.0)


def section_at(solution: Solution, station: int) -> Section:
    member = solution.structure.members[solution.stations["member"][station]]
    return member.zones[solution.stations["zone"][station]].section


@memoised
def rotation_usage(solution: Solution, kind: Capacity) -> RotationUsage | None:
    """None where no reinforced concrete has yielded or localised."""
    if kind == "none" or onsets(solution).min() == np.inf:
        return None
    stations, curvatures, rotations = plastic_part(solution)
    capacities = _capacities(solution, stations) * (rules.CYCLIC_SHARE if kind == "cyclic" else 1.0)
    if not np.isfinite(capacities).any():
        return None
    stretches = _Stretches(solution, stations)
    shares = rotations / (np.where(rotations > 0.0, *capacities) * stretches.sides)
    # Sections that turn the other way belong to another hinge.
    shares *= stretches.sense
    forward, backward = (np.maximum(way * shares, 0.0) @ stretches.overlaps for way in (1, -1))
    ratios = np.where(shares > 0.0, forward, backward) * (shares != 0.0)
    worst = (ratios >= ratios.max(axis=1, keepdims=True) * (1 - 1e-6)).argmax(axis=1)
    within = np.abs(curvatures) * (stretches.overlaps.T[worst] > 0.0) * (shares != 0.0)
    centres = (within >= within.max(axis=1, keepdims=True) * (1 - 1e-6)).argmax(axis=1)
    return RotationUsage(stations, ratios, stations[centres])


def _capacities(solution: Solution, stations: np.ndarray) -> Array:
    """In sagging and in hogging, under the forces at each station's onset. Infinite if unknown."""
    rows = np.ceil(onsets(solution)[stations] - 1e-6).astype(int)
    # The shear vanishes under the middle of a plate, so it is also read half a depth to each side.
    read, forces = _with_neighbours(solution, stations), first_order_forces(solution)
    axial, moment = forces.axial[rows, stations], forces.moment[rows, stations]
    shears = np.abs([forces.shear_before[rows, read], forces.shear_after[rows, read]])
    span = np.abs(moment) / np.maximum(shears.max(axis=(0, 1)), 1e-9)
    sections = [section_at(solution, station) for station in stations.tolist()]
    identities = np.array([id(section) for section in sections])
    found = np.full((2, len(stations)), np.inf)
    for identity, section in dict(zip(identities.tolist(), sections, strict=True)).items():
        own = identities == identity
        for way, capacities in zip((True, False), found, strict=True):
            if detailing := rules.detailing(section, sagging=way):
                capacities[own] = rules.plastic_rotation(detailing, -axial[own], span[own])
    # The rules come from members that bend. They fade out from twice the concentric limit.
    eccentricity = np.abs(moment) / np.maximum(np.abs(axial), 1e-9) / solution.heights[stations]
    bending = np.clip(eccentricity / CONCENTRIC - 1.0, 0.0, 1.0)
    return np.divide(found, bending, out=np.full(found.shape, np.inf), where=bending > 0.0)


def _with_neighbours(solution: Solution, stations: np.ndarray) -> np.ndarray:
    """Three rows: these stations, and the furthest within half a depth to each side of them."""
    along = solution.positions
    here, reach = along[solution.ranks[stations]], solution.heights[stations] / 2
    places = along.searchsorted(here - reach), along.searchsorted(here + reach, "right") - 1
    return np.array([stations, *solution.links["station"][np.array(places)]])


class _Stretches:
    """Where some stations lie along their lines. Each stands for the length of its weight."""

    def __init__(self, solution: Solution, stations: np.ndarray) -> None:
        links, placed = solution.links, solution.stations
        place = solution.ranks[stations]
        line, weights = links["line"], placed["weight"][links["station"]]
        ends = np.cumsum(weights)
        first, last = line.searchsorted(line[place]), line.searchsorted(line[place], "right") - 1
        reach = REACH * solution.heights[stations]
        here = links["distance"][place] - links["distance"][first]
        rooms = here, links["distance"][last] - links["distance"][place]
        anchored = placed["penetration_length"][links["station"]] > 0.0
        self.sense: Array = links["sense"][place]
        # A hinge inside a line serves two shear spans, and one at an anchored end a span and slip.
        self.sides: Array = np.zeros(len(stations))
        for room, end in zip(rooms, (first, last), strict=True):
            inside = np.minimum(room / reach, 1.0)
            self.sides += inside + (1.0 - inside) * rules.SLIP_GAIN * anchored[end]
        self.sides = np.maximum(self.sides, 1.0)
        high, length = ends[place, None], np.maximum(weights[place, None], 1e-9)
        centre = ends[first] - weights[first] + here
        common = np.minimum(high, centre + reach) - np.maximum(high - length, centre - reach)
        # By station, the share of it that lies in the hinge about each other one.
        self.overlaps: Array = np.maximum(common, 0.0) / length * (line[place, None] == line[place])
