"""Debonding of a plate: from an intermediate crack, and from the plate's end."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from fem_rc.mechanics.debonding import END_RULE, debonding_strain, end_strength
from fem_rc.model import Analysis
from fem_rc.results.criteria.criterion import Criterion
from fem_rc.results.response.forces import first_order_forces, moment_history
from fem_rc.results.response.parts import own_strains
from fem_rc.results.solution import ALL, Solution, Usage
from fem_rc.results.types import Array
from fem_rc.sections import Plate, Section
from fem_rc.sections.layers.fibres import FibreGroup


class _Stretch(NamedTuple):
    """One plate, at the stations that have one section."""

    section: Section
    plate: Plate
    group: FibreGroup
    stations: np.ndarray

    def strains(self, solution: Solution) -> Array:
        """By row and station, at the edge that is stretched more."""
        edges = {self.group.top, self.group.bottom}
        return np.max([own_strains(solution, self.stations, self.group, e) for e in edges], axis=0)


class _Check(NamedTuple):
    stretch: _Stretch
    stations: np.ndarray
    ratios: Array
    """By row and station."""


def _stretches(solution: Solution) -> list[_Stretch]:
    members, stations = solution.structure.members, solution.stations
    if not any([zone.section.plates for member in members for zone in member.zones]):
        return []
    found = []
    for number, cut in enumerate(solution.path.mesh.station_sections):
        own = np.flatnonzero(stations["section"] == number)
        section = members[stations["member"][own[0]]].zones[stations["zone"][own[0]]].section
        groups = [group for group in cut.fibres.groups if group.role == "plate"]
        found += [
            _Stretch(section, *pair, own) for pair in zip(section.plates, groups, strict=True)
        ]
    return found


def _at_cracks(solution: Solution) -> Iterator[_Check]:
    for stretch in _stretches(solution):
        if (limit := debonding_strain(stretch.section, stretch.plate)[0]) < inf:
            ratios = np.maximum(stretch.strains(solution), 0.0) / limit
            yield _Check(stretch, stretch.stations, ratios)


def _at_ends(solution: Solution) -> Iterator[_Check]:
    """The moment counts from when the plate joins. A plate that is nowhere stretched stays on."""
    stretches = _stretches(solution)
    for stretch, station in _ends(solution, stretches):
        if strength := end_strength(stretch.section, stretch.plate):
            group, at, height = stretch.group, np.array([station]), stretch.section.height
            moment = moment_history(solution)[:, at]
            moment = moment - moment[solution.joined_at(group.joins)]
            moment = np.maximum(moment if group.top + group.bottom >= height else -moment, 0.0)
            forces = first_order_forces(solution, ALL, at)
            shear = np.maximum(abs(forces.shear_before), abs(forces.shear_after))
            alike = [each.strains(solution) for each in stretches if each.plate == stretch.plate]
            stretched = np.hstack(alike).max(axis=1, keepdims=True) > 0.0
            ratios = np.hypot(moment / strength.moment, shear / strength.shear)
            yield _Check(stretch, at, ratios * stretched)


def _ends(solution: Solution, stretches: list[_Stretch]) -> Iterator[tuple[_Stretch, int]]:
    """Where the plates of a face stop, or become less stiff, along a line of members.

    A plate that runs to the end of its line is held there by the support or the joint.
    """
    if not stretches:
        return
    links = solution.links
    sense = np.empty(len(links))
    sense[links["station"]] = links["sense"]
    stiffness = {way: np.zeros(len(links)) for way in (-1, 0, 1)}  # By the side of the line.
    ways = {"top": -1, "sides": 0, "bottom": 1}
    for _, plate, group, stations in stretches:
        for way, own in stiffness.items():
            on_side = sense[stations] * ways[plate.face] == way
            own[stations] += group.law.modulus * plate.area * on_side
    for (one, axis), (other, next_axis) in pairwise(links[["station", "axis"]].tolist()):
        for here, beyond in ((one, other), (other, one)) if axis == next_axis else ():
            for way, own in stiffness.items():
                if own[beyond] < own[here] * (1 - 1e-6):
                    ending = (s for s in stretches if sense[here] * ways[s.plate.face] == way)
                    yield from ((stretch, here) for stretch in ending if here in stretch.stations)


def _usage(checks: list[_Check]) -> Usage | None:
    if not checks:
        return None
    stations = np.concatenate([check.stations for check in checks])
    order = np.argsort(stations, kind="stable")
    return Usage.worst(np.hstack([check.ratios for check in checks])[:, order], stations[order])


def _worst(checks: Iterator[_Check]) -> _Stretch:
    return max(checks, key=lambda check: check.ratios[-1].max()).stretch


def _crack_cause(solution: Solution, analysis: Analysis) -> str:
    section, plate, _, _ = _worst(_at_cracks(solution))
    strain, source = debonding_strain(section, plate)
    return (
        f'the plate of "{plate.material.label}" debonds from an intermediate crack, at a strain of '
        f"{strain:.2%} ({source})"
    )


def _end_cause(solution: Solution, analysis: Analysis) -> str:
    plate = _worst(_at_ends(solution)).plate
    return f'the plate of "{plate.material.label}" debonds from its end ({END_RULE})'


DEBONDING = Criterion(
    name="debonding",
    title="Debonding",
    reason="debonding",
    code="debonding",
    event="debonding",
    usage=lambda solution, analysis: _usage(list(_at_cracks(solution))),
    cause=_crack_cause,
)
END_DEBONDING = Criterion(
    name="end_debonding",
    title="Debonding",
    reason="debonding",
    code="debonding",
    event="debonding",
    usage=lambda solution, analysis: _usage(list(_at_ends(solution))),
    cause=_end_cause,
)
