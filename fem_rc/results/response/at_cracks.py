"""What each station's cracks depend on: its forces, and the concrete's free strain and creep."""

import numpy as np

from fem_rc.discretisation.station_sections import StationSection
from fem_rc.inputs.memo import memoised
from fem_rc.kernels.data.fibres import CRACKING
from fem_rc.mechanics.cracked_section import Actions, cracked_faces
from fem_rc.mechanics.grouping import by_section
from fem_rc.results.prestress.unbonded import unbonded_forces
from fem_rc.results.response.forces import section_forces
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array
from fem_rc.sections.joining import START


def holds_by(solution: Solution, row: int) -> dict[int, float]:
    """The legs in which concrete has crept or shrunk by a row, and how far each has gone."""
    path = solution.path
    now = int(path.leg[row])
    return {
        number: float(path.steps["factor"][row]) if number == now else 1.0
        for number, leg in enumerate(path.legs[: now + 1])
        if leg.creep or leg.shrinkage
    }


def face_strains(solution: Solution, row: int) -> Array:
    """By station: at the top and at the bottom, less what the concrete would do unstressed."""
    cuts, section = solution.path.mesh.station_sections, solution.stations["section"]
    offsets = np.array([_offsets(cut)[:2] for cut in cuts])[section]
    trace = solution.path.stations[row]
    free = np.array([(cut.thermal.top, cut.thermal.bottom) for cut in cuts])[section]
    if holds_by(solution, row) or _late_names(solution):
        free = free + [each[row, :2] for each in _time_strains(solution)]
    return trace["strain"][:, None] + trace["curvature"][:, None] * offsets - free


def actions(solution: Solution, row: int) -> Actions:
    cuts, section = solution.path.mesh.station_sections, solution.stations["section"]
    found, holds = section_forces(solution, row), holds_by(solution, row)
    forces, tendons = np.column_stack((found.axial, found.moment)), np.zeros((len(section), 2, 2))
    forces -= np.column_stack(unbonded_forces(solution, row))
    for station in np.flatnonzero(np.array([bool(cut.prestrains) for cut in cuts])[section]):
        cut = cuts[section[station]]
        strains = _prestrains(solution, int(station), row)
        strains = strains + (_time_strains(solution)[station][row, 2:] if holds else 0)
        for group, strain in zip(cut.fibres.groups[-len(strains) :], strains, strict=True):
            arm, area = np.array([1.0, group.depths[0] - cut.fibres.centroid]), group.areas[0]
            area *= row > solution.joined_at(group.joins)
            forces[station] -= area * group.law.stress(strain) * arm
            tendons[station] += area * group.law.modulus * np.outer(arm, arm)
    creep = np.array([_creep(solution, cut, holds) for cut in cuts])
    rows = {name: solution.joined_at(name) for name in _late_names(solution)}
    joined = {name: _faces_at(solution, then) for name, then in rows.items() if then < row}
    return Actions(forces, tendons, creep[section], joined)


def _late_names(solution: Solution) -> set[str]:
    """Of the parts of sections, other than tendons, that join after the start."""
    groups = (g for cut in solution.path.mesh.station_sections for g in cut.fibres.groups)
    return {group.joins for group in groups if group.role != "tendon"} - {START}


def _faces_at(solution: Solution, row: int) -> Array:
    """By station: their strains in the elastic section, which is cracked where the real one is."""
    acting, cracked = actions(solution, row), solution.thresholds[:, CRACKING] <= row
    faces = np.zeros((len(cracked), 2))
    for section, chosen in by_section(solution.structure, solution.path.mesh.stations):
        no_tension = section.concrete is not None and not section.concrete.law().cracking < 1.0
        faces[chosen] = cracked_faces(section, acting.at(chosen), cracked[chosen] | no_tension)
    return faces


def _prestrains(solution: Solution, station: int, row: int) -> Array:
    """Of its bonded tendons, over the strain of the concrete beside them."""
    from fem_rc.analysis.replay import replay_station

    cut = solution.path.mesh.station_sections[solution.stations["section"][station]]
    if not any(each.jacked or each.relaxation for each in cut.stressing):
        return np.array(cut.prestrains)
    points, lanes = replay_station(solution.path, station, with_fibres=True)
    offsets, own = _offsets(cut)[2:], lanes["strain"][row, -len(cut.prestrains) :, 0]
    shares = (offsets + cut.fibres.centroid) / cut.fibres.height
    heat = cut.thermal.top + (cut.thermal.bottom - cut.thermal.top) * shares
    return own - (points["strain"][row] + points["curvature"][row] * offsets - heat)


def _creep(solution: Solution, cut: StationSection, holds: dict[int, float]) -> float:
    """The coefficient so far, of the section's first concrete."""
    casting = next((group.casting for group in cut.fibres.groups if group.casting), None)
    return sum(
        float(np.interp(share * len(each.creep), range(len(each.creep) + 1), (0.0, *each.creep)))
        for number, share in holds.items()
        for each in solution.path.legs[number].courses
        if each.casting == casting
    )


def _offsets(cut: StationSection) -> Array:
    """Of the top, the bottom and each tendon."""
    groups = cut.fibres.groups
    tendons = [group.depths[0] for group in groups[len(groups) - len(cut.prestrains) :]]
    return np.array([0.0, cut.fibres.height, *tendons]) - cut.fibres.centroid


@memoised
def _time_strains(solution: Solution) -> list[Array]:
    """For each station, by row: the concrete's creep and shrinkage at its `_offsets`.

    For concrete that joins late, it includes all the strain from before.
    """
    from fem_rc.analysis.replay import batches

    path = solution.path
    # They no longer change once only loads do.
    ramps = np.array([not leg.changes_load for leg in path.legs])
    last = int(np.flatnonzero(ramps[path.leg]).max(initial=0))
    last = max([last, *map(solution.joined_at, _late_names(solution))])
    rows, found = np.minimum(np.arange(solution.last + 1), last), dict[int, Array]()
    for cut, stations, points, lanes in batches(path, last):
        found.update(zip(stations, _free_strains(cut, points, lanes)[:, rows], strict=True))
    return [found[station] for station in range(len(found))]


def _free_strains(cut: StationSection, points: np.ndarray, lanes: np.ndarray) -> Array:
    from fem_rc.discretisation.fibre_blocks import lanes_of

    fibres, wanted = cut.fibres, _offsets(cut)
    own = [pair for pair in zip(fibres.groups, lanes_of(fibres), strict=True) if pair[0].casting]
    if not own:
        return np.zeros((*points.shape, len(wanted)))
    depths = np.concatenate([group.depths for group, _ in own])
    nearest = np.abs(depths - fibres.centroid - wanted[:, None]).argmin(axis=1)
    used, depths = np.r_[tuple(place for _, place in own)][nearest], depths[nearest]
    plane = points["strain"][..., None] + points["curvature"][..., None] * (
        depths - fibres.centroid
    )
    heat = cut.thermal.top + (cut.thermal.bottom - cut.thermal.top) * depths / fibres.height
    return plane - heat - lanes["strain"].reshape(*points.shape, -1)[..., used]
