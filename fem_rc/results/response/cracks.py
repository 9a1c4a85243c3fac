"""Which stations are cracked at one row, and how widely."""

from functools import cache
from typing import NamedTuple

import numpy as np

from fem_rc import mechanics
from fem_rc.kernels.data.fibres import CRACKING, YIELD
from fem_rc.mechanics import cracking
from fem_rc.results.response.at_cracks import actions, face_strains, holds_by
from fem_rc.results.response.states import Crack
from fem_rc.results.solution import Solution
from fem_rc.sections.joining import START
from fem_rc.sections.layers.fibres import Fibres

CONCRETE_RULES = ("damage", "hysteretic", "iskhakov_ribakov")


class OpenCrack(NamedTuple):
    """As `Crack`, with no place in words. `face` is 0 for the top and 1 for the bottom."""

    station: int
    width: float
    spacing: float
    depth: float
    face: int
    controlled: bool


def cracks(solution: Solution, row: int) -> tuple[Crack, ...]:
    return tuple(
        Crack(
            solution.place(station),
            width,
            spacing,
            depth,
            ("top", "bottom")[face],
            width / cracking.OVER_MEAN,
            controlled,
        )
        for station, width, spacing, depth, face, controlled in open_cracks(solution, row)
    )


def open_cracks(solution: Solution, row: int) -> list[OpenCrack]:
    """At each station that has one: the wider, if both its faces have."""
    source = solution.stand_ins(row)
    stations = np.flatnonzero(cracked_stations(solution, row)[source])
    if not len(stations):
        return []
    source, placed = source[stations], solution.path.mesh.stations[stations]
    faces = face_strains(solution, row)[source]
    smeared = cracking.Smeared(faces, solution.thresholds[source, YIELD] <= row + 1e-6)
    kt = cracking.KT_LONG if holds_by(solution, row) else cracking.KT_SHORT
    acting = actions(solution, row).at(stations)
    widths, spacings = mechanics.cracks(solution.structure, placed, acting, smeared, kt)
    opened, other = faces.max(axis=1), np.minimum(faces.min(axis=1), 0.0)
    depths = solution.heights[stations] * opened / np.maximum(opened - other, 1e-12)
    wider = np.arange(len(stations)), widths.argmax(axis=1)

    @cache
    def is_controlled(section: int, face: int) -> bool:
        """Whether a bar, a plate or a bonded tendon acts in that half of the section."""
        fibres, outward = solution.path.mesh.station_sections[section].fibres, 2 * face - 1
        return any(
            (outward * (group.depths - fibres.height / 2)).max() > -1e-6
            and (group.joins == START or row > solution.joined_at(group.joins))
            for group in fibres.groups
            if not group.is_concrete
        )

    found = stations, widths[wider], spacings[wider], depths, wider[1], placed["section"]
    return [
        OpenCrack(station, width, spacing, depth, face, is_controlled(section, face))
        for station, width, spacing, depth, face, section in zip(
            *(each.tolist() for each in found), strict=True
        )
        if width > 0.0
    ]


def cracked_stations(solution: Solution, row: int) -> np.ndarray:
    """By station. Concrete without tension has no mark: it is cracked wherever it is stretched."""
    cracked = solution.thresholds[:, CRACKING] <= row + 1e-6
    at_once = np.array([_cracks_at_once(cut.fibres) for cut in solution.path.mesh.station_sections])
    if at_once.any():
        stretched = face_strains(solution, row).max(axis=1) > 1e-9
        return cracked | (stretched & at_once[solution.stations["section"]])
    return cracked


def _cracks_at_once(fibres: Fibres) -> bool:
    laws = [group.law for group in fibres.groups if group.law.unloading in CONCRETE_RULES]
    return bool(laws) and not any(0.0 < law.cracking < np.inf for law in laws)
