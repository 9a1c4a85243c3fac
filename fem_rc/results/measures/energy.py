"""The work of the loads, set against what the laws themselves store and dissipate."""

from collections.abc import Iterator

import numpy as np

from fem_rc.kernels.data.fibres import CRACKING
from fem_rc.results.prestress.unbonded import unbonded_energy, unbonded_forces
from fem_rc.results.response.forces import first_order_forces, support_forces
from fem_rc.results.solution import ALL, Solution
from fem_rc.results.types import Array, Energy

# Station-steps that are replayed at once, which bounds the memory.
BATCH = 50_000


def external_work(solution: Solution) -> Array:
    """By row: that of every load and settlement, by the trapezoidal rule."""
    path = solution.path
    nodal, inside = path.mesh.nodal[:-1], path.mesh.statics[:-1]
    moved = _changes(path.displacements).reshape(solution.last, nodal[0].size)
    strokes = moved @ nodal.reshape(len(nodal), -1).T
    shear = (
        0.5 * (inside["shear_before"] + inside["shear_after"]) * solution.stations["shear_weight"]
    )
    strokes += _changes(solution.rotations.dot(inside["moment"].T))
    strokes += _changes(path.stations["shear_strain"].dot(shear.T))
    if inside["axial"].any():
        stretches = path.stations["effective_length"] * solution.changes("strain")
        strokes += stretches[1:].dot(inside["axial"].T)
    work = (_means(path.factors) * strokes).sum(axis=1)
    settling = moved[:, solution.rigidly_supported.ravel()]
    for row in np.flatnonzero(settling.any(axis=1)).tolist():
        reactions = 0.5 * (support_forces(solution, row) + support_forces(solution, row + 1))
        work[row] += reactions[solution.rigidly_supported] @ settling[row]
    return _running(work)


def dissipated(solution: Solution) -> float:
    """From the origin to the end, without a replay."""
    path, rows = solution.path, np.array([solution.path.origin, solution.last])
    slips = path.stations["shear_strain"][rows] * solution.stations["shear_weight"]
    stored = path.steps["stored"][rows] + _in_springs(solution)[rows]
    stored += 0.5 * (first_order_forces(solution, rows).shear * slips).sum(axis=1)
    return max(float(_changes(external_work(solution)[rows] - stored)[0]), 0.0)


def _in_springs(solution: Solution) -> Array:
    linear = 0.5 * np.einsum(
        "rnd,nd->r", solution.path.displacements**2, solution.springs * ~solution.held
    )
    return linear + solution.directed.stored if len(solution.directed) else linear


def balance(solution: Solution) -> Energy:
    in_tendons = np.vstack((unbonded_energy(solution), np.zeros(solution.last)))
    taken, stored, imposed, released = sum(
        (_stations(solution, batch) for batch in _batches(solution)), in_tendons
    )
    work, imposed, released = external_work(solution), _running(imposed), _running(released)
    stored, dissipated = _running(stored) + _in_springs(solution), _running(taken - stored)
    if len(solution.directed):
        dissipated += solution.directed.dissipated
    scale = np.maximum.accumulate(np.abs(work) + np.abs(imposed))
    imbalance = np.abs(work + imposed - stored - dissipated - released)
    error = np.divide(imbalance, scale, out=np.zeros(len(scale)), where=scale > 1e-9 * scale[-1])
    on = slice(solution.path.origin, None)
    return Energy(
        work[on], imposed[on], stored[on], dissipated[on], released[on], float(error.max())
    )


def _batches(solution: Solution) -> Iterator[np.ndarray]:
    """Stations that have one section."""
    sections, size = solution.stations["section"], max(BATCH // (solution.last + 1), 1)
    for section in np.unique(sections):
        alike = np.flatnonzero(sections == section)
        yield from np.split(alike, range(size, len(alike), size))


def _stations(solution: Solution, stations: np.ndarray) -> Array:
    """By step: the energy taken by their fibres and in shear, stored, imposed, and released."""
    from fem_rc.analysis.replay import replay_stations

    points = replay_stations(solution.path, stations, with_work=True)[0].T
    length, slide = (
        solution.path.stations["effective_length"][1:, stations],
        solution.path.stations["shear_strain"],
    )
    # While a law creeps, strains do not follow a straight line to integrate along; forces do.
    creeping = np.array([leg.creep > 0.0 for leg in solution.path.legs])[
        solution.path.leg[1:], None
    ]
    before, after = _at_ends(points)
    work = np.where(creeping, (before + after) / 2, points["work"][1:])
    shear = (
        first_order_forces(solution, ALL, stations).shear
        * solution.stations["shear_weight"][stations]
    )
    slide = slide[:, stations].astype(float)
    imposed = np.transpose(
        [_imposed(solution, *each) for each in zip(stations, points.T, strict=True)]
    )
    terms = (
        length * (work + imposed) + _means(shear) * _changes(slide),
        length * _changes(points["stored"]) + _changes(0.5 * shear * slide),
        length * imposed,
        length * np.where(creeping, 0.0, _jumps(solution, stations, points)),
    )
    return np.array([term.sum(axis=1) for term in terms])


def _at_ends(points: np.ndarray) -> tuple[Array, Array]:
    """By step: the work that the forces at its start, and those at its end, would do over it."""
    stretch, bend = _changes(points["strain"]), _changes(points["curvature"])
    before, after = (
        forces["axial"] * stretch + forces["moment"] * bend for forces in (points[:-1], points[1:])
    )
    return before, after


def _jumps(solution: Solution, stations: np.ndarray, points: np.ndarray) -> Array:
    """What a cracked section lets go in a step that takes it across a dip in its resistance.

    It has met one only if its forces, at the end of the step or on average over it, are below
    those at its start. A section that has localised is never excused in this way.
    """
    before, after = _at_ends(points)
    # The web's pull is no load: it works through the curvature of the shift instead.
    pull = points["axial"] - first_order_forces(solution, ALL, stations).axial
    tendons, their_moment = unbonded_forces(solution, ALL, stations)
    pull += tendons
    pull *= solution.stations["tension_shift"][stations] > 0.0
    fibres = solution.path.mesh.station_sections[solution.stations["section"][stations[0]]].fibres
    middle, shift = (
        fibres.height / 2 - fibres.centroid,
        solution.changes("shift_curvature", stations),
    )
    applied = (
        0.5 * (before + after) + _means(points["moment"] + their_moment - pull * middle) * shift[1:]
    )
    applied -= _means(pull) * _changes(points["strain"] + middle * points["curvature"])
    rows, work = np.arange(1, len(points))[:, None], points["work"][1:]
    smeared = solution.localised[stations] > rows
    dipped = (after < before) | (work < before)
    jumped = smeared & dipped & (solution.thresholds[stations, CRACKING] <= rows)
    return np.where(jumped, np.maximum(applied - work, 0.0), 0.0)


def _imposed(solution: Solution, station: int, points: np.ndarray) -> Array:
    """The work of the stresses on the part of their strain that the section did not move by."""
    from fem_rc.analysis.replay import replay_station
    from fem_rc.discretisation.fibre_blocks import lanes_of

    station_section = solution.path.mesh.station_sections[solution.stations["section"][station]]
    holds = any(leg.creep or leg.shrinkage for leg in solution.path.legs)
    if not (
        holds
        or station_section.prestrains
        or station_section.thermal.top
        or station_section.thermal.bottom
    ):
        return np.zeros(solution.last)
    _, lanes = replay_station(solution.path, station, with_fibres=True)
    used, groups = np.r_[tuple(lanes_of(station_section.fibres))], station_section.fibres.groups
    strain, stress = (lanes[name].reshape(len(lanes), -1)[:, used] for name in ("strain", "stress"))
    offsets = np.concatenate([group.depths for group in groups]) - station_section.fibres.centroid
    free = points["strain"][:, None] + points["curvature"][:, None] * offsets - strain
    return -(_means(stress) * np.diff(free, axis=0)) @ np.concatenate([g.areas for g in groups])


def _means(values: Array) -> Array:
    return 0.5 * (values[1:] + values[:-1])


def _changes(values: Array) -> Array:
    return values[1:] - values[:-1]


def _running(values: Array) -> Array:
    return np.append(0.0, np.cumsum(values))
