"""Unbonded tendons as the solver's records. Each has a section of its own, of one fibre."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from fem_rc.discretisation.mesh import Mesh
from fem_rc.discretisation.station_sections import StationSection, stressed, tendon_group
from fem_rc.inputs.memo import kept_with
from fem_rc.kernels.data.structure import CROSSING, TENDON
from fem_rc.mechanics.tendons import (
    TendonPoint,
    prestrain,
    shortening_allowances,
    tendons_by_station,
)
from fem_rc.model.build.structure import Strain, Structure
from fem_rc.sections.layers.fibres import Fibres


class Unbonded(NamedTuple):
    numbers: tuple[int, ...]
    """Among all the tendons of the model."""
    sections: tuple[StationSection, ...]
    tendons: np.ndarray
    crossings: np.ndarray

    def with_stations(self, mesh: Mesh) -> tuple[tuple[StationSection, ...], np.ndarray]:
        """All sections, and the one that each station and then each tendon uses."""
        users = np.concatenate((mesh.stations["section"], self.tendons["section"]))
        return mesh.station_sections + self.sections, users


class _Passage(NamedTuple):
    """A tendon at one station."""

    station: int
    point: TendonPoint
    offset: float
    allowance: float
    heat: float


def unbonded_tendons(structure: Structure, mesh: Mesh) -> Unbonded:
    return kept_with(mesh, Unbonded, lambda: _unbonded(structure, mesh))


def _unbonded(structure: Structure, mesh: Mesh) -> Unbonded:
    passages = _passages(structure, mesh)
    numbers = tuple(sorted(passages))
    tendons, sections = np.zeros(len(numbers), TENDON), []
    crossings: list[tuple[int, float, float]] = []
    for index, own in enumerate(passages[number] for number in numbers):
        stresses = np.array([each.point.stress for each in own])
        shares = stresses / stresses.max() if stresses.any() else np.ones(len(own))
        weights = mesh.stations["weight"][[each.station for each in own]]
        # It stretches inside rigid ends too, where there are no stations.
        length = _length(structure, numbers[index]) * np.average(shares**2, weights=weights)
        tendon = tendons[index]
        tendon["first"], tendon["last"] = len(crossings), len(crossings) + len(own) - 1
        tendon["section"], tendon["length"] = len(mesh.station_sections) + index, length
        piece = own[0].point.piece
        tendon["EA"], tendon["last_strain"] = piece.law.modulus * piece.area, piece.law.last_tension
        crossings += [(p.station, p.offset, share) for p, share in zip(own, shares, strict=True)]
        sections.append(_section(own, float(stresses.max()), shares * weights / length))
    return Unbonded(numbers, tuple(sections), tendons, np.array(crossings, CROSSING))


def _length(structure: Structure, number: int) -> float:
    pieces = ((member, piece) for member in structure.members for piece in member.strands)
    return sum(m.length * (p.stretch[1] - p.stretch[0]) for m, p in pieces if p.number == number)


def _passages(structure: Structure, mesh: Mesh) -> dict[int, list[_Passage]]:
    """By the number of each unbonded tendon."""
    passages: dict[int, list[_Passage]] = defaultdict(list)
    if all(piece.bonded for member in structure.members for piece in member.strands):
        return passages
    for station, points in tendons_by_station(structure, mesh.stations):
        section = mesh.station_sections[mesh.stations["section"][station]]
        fibres, thermal = section.fibres, section.thermal
        for point, allowance in zip(points, shortening_allowances(fibres, points), strict=True):
            if not point.piece.bonded:
                heat = thermal.top + (thermal.bottom - thermal.top) * point.depth / fibres.height
                passage = _Passage(station, point, point.depth - fibres.centroid, allowance, heat)
                passages[point.piece.number].append(passage)
    return passages


def _section(passages: list[_Passage], stress: float, weights: np.ndarray) -> StationSection:
    """With the means, by these weights, of what is imposed on it."""
    piece = passages[0].point.piece
    allowance, heat = (weights @ [(each.allowance, each.heat) for each in passages]).tolist()
    fibres = Fibres((tendon_group(piece, piece.area, 0.5),), 1.0, 0.5, piece.area)
    strain = prestrain(piece, stress, allowance)
    return StationSection(fibres, Strain(heat, heat), (strain,), (stressed(piece, stress),))
