"""The separate zones in which bars have yielded or failure has localised."""

from bisect import bisect_left
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from fem_rc.mechanics.shear_and_slip import HINGE_RULE
from fem_rc.results.response import plastic_rotation
from fem_rc.results.response.forces import axial_senses
from fem_rc.results.response.linear_reference import LinearReference
from fem_rc.results.response.plastic_rotation import RotationUsage
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array, Hinge, HingeLength, Mechanism, Sense


class Formed(NamedTuple):
    row: float
    centre: int
    """Its most strained station."""
    hinge: Hinge


def hinges(solution: Solution, length_rule: str, used: RotationUsage | None) -> list[Formed]:
    """In the order in which they formed."""
    onsets = plastic_rotation.onsets(solution)
    if onsets.min() == np.inf:
        return []
    zones = sorted(_zones(solution, onsets), key=lambda zone: round(float(min(onsets[zone])), 6))
    plastic, (curvatures, shares) = (
        plastic_rotation.plastic_part(solution),
        np.zeros((2, len(onsets))),
    )
    curvatures[plastic.stations] = np.abs(plastic.curvatures).max(axis=0)
    shares[plastic.stations] = used.ratios.max(axis=0) if used else 0.0
    return [_hinge(solution, zone, onsets, curvatures, shares, length_rule) for zone in zones]


def mechanism(formed: list[Formed], linear: LinearReference) -> Mechanism | None:
    """The first of the hinges that, with those before it, leaves the structure free to move."""

    def moves(last: int) -> bool:
        return linear.is_mechanism([each.centre for each in formed[: last + 1]])

    if not formed or not moves(len(formed) - 1):
        return None
    last = bisect_left(range(len(formed) - 1), True, key=moves)
    hinge = formed[last].hinge
    return Mechanism(hinge.load, hinge.deflection, hinge.step, last + 1)


def hinge_length(solution: Solution, station: int, given: bool) -> HingeLength:
    rule = "given as analysis.hinge_length" if given else HINGE_RULE
    return HingeLength(float(solution.stations["hinge_length"][station]), rule)


def _zones(solution: Solution, onsets: np.ndarray) -> list[list[int]]:
    """Neighbours share a zone if they bend the same way once both have joined.

    A tie or a strut has one force all along, so it is one zone, wherever it happens to give.
    """
    axial = axial_senses(solution)
    absorbed = solution.path.stations["effective_length"][-1] == 0.0
    joins = np.where(absorbed, np.minimum(onsets, solution.last), onsets)
    first, second, sense = _neighbours(solution)
    rows = np.minimum(np.ceil(np.maximum(joins[first], joins[second]) - 1e-6), solution.last + 1)
    bent, at = solution.path.stations["curvature"], np.minimum(rows, solution.last).astype(int)
    linked = (rows <= solution.last) & (sense * bent[at, first] * bent[at, second] > -1e-20)
    linked |= axial[first] * axial[second] > 0.0
    inside = np.flatnonzero((joins < np.inf) | (axial != 0.0))
    zone_of = {station: [station] for station in inside.tolist()}
    for a, b in zip(first[linked].tolist(), second[linked].tolist(), strict=True):
        if zone_of[a] is not zone_of[b]:
            zone_of[a] += zone_of[b]
            zone_of.update(dict.fromkeys(zone_of[b], zone_of[a]))
    zones = {id(zone): zone for zone in zone_of.values()}.values()
    return [sorted(zone) for zone in zones if any(onsets[station] < inf for station in zone)]


def _neighbours(solution: Solution) -> np.ndarray:
    """Pairs of stations, and −1 where the two lie in members that run opposite ways."""
    links = solution.links
    joined = links["line"][1:] == links["line"][:-1]
    first, second = links[:-1][joined], links[1:][joined]
    return np.array([first["station"], second["station"], first["sense"] * second["sense"]], int)


def _hinge(
    solution: Solution,
    zone: list[int],
    onsets: Array,
    curvatures: Array,
    shares: Array,
    length_rule: str,
) -> Formed:
    """Each station comes with its greatest plastic curvature and utilisation."""
    plastic, axial = [station for station in zone if onsets[station] < inf], axial_senses(solution)
    first = min(plastic, key=onsets.item)
    onset, share = onsets.item(first), max(map(shares.item, plastic))
    sense: Sense
    if all(map(axial.item, plastic)):
        sense = "tension" if axial[first] > 0.0 else "compression"
        rotation, strains = 0.0, np.abs(solution.path.stations["strain"][:, plastic]).max(axis=0)
    else:
        bent = solution.path.stations["curvature"][ceil(onset - 1e-6), first]
        sense = "sagging" if bent >= 0.0 else "hogging"
        rotation, strains = _greatest_rotation(solution, plastic), curvatures.take(plastic)
    centre = plastic[(strains >= strains.max() * (1 - 1e-6)).argmax()]
    point = solution.point(onset)
    hinge = Hinge(
        point.load,
        point.deflection,
        point.step,
        solution.place(centre),
        sense,
        rotation,
        any(solution.localised[station] < inf for station in zone),
        float(solution.stations["hinge_length"][centre]),
        length_rule,
        capacity=rotation / share if share and rotation else None,
        utilisation=share or None,
        ends_run=solution.failed and solution.path.critical_station in zone,
    )
    return Formed(onset, centre, hinge)


def _greatest_rotation(solution: Solution, stations: list[int]) -> float:
    """Plastic, of these stations together."""
    plastic = plastic_rotation.plastic_part(solution)
    chords = solution.chords[solution.stations["member"].take(stations)]
    rotations = plastic.rotations.take(plastic.stations.searchsorted(stations), axis=1)
    return float(np.abs(rotations @ np.sign(chords @ chords[0])).max())
