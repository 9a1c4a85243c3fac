"""The tendons at one place of a member, and what the concrete's shortening does to them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.materials.law import Law
from fem_rc.model.build.structure import Element, ElementTendon, Structure
from fem_rc.model.tendons.pieces import plain_piece
from fem_rc.model.tendons.profile import parabola, rise
from fem_rc.sections import Section
from fem_rc.sections.joining import START
from fem_rc.sections.layers.fibres import FibreGroup, Fibres

HAIR = 1.5e-6
"""Of a member's length: the mesh may have moved the end of a piece so far, onto another place."""


class TendonPoint(NamedTuple):
    piece: ElementTendon
    depth: float
    slope: float
    """Of its depth along the member."""
    from_end: float
    area: float
    """Within a transfer length, the part that bond has taken hold of."""
    after_friction: float
    """Its stress, like the next."""
    stress: float
    """After draw-in too."""

    @property
    def force(self) -> float:
        return self.area * self.stress


def tendons_at(member: Element, x: float, after: bool) -> list[TendonPoint]:
    """Just after `x`, or else just before it."""
    found, along = [], x / member.length
    for piece in member.strands:
        start, end = piece.stretch
        if start < along + (HAIR if after else -HAIR) <= end:
            t = min(max((along - start) / (end - start), 0.0), 1.0)
            length = (end - start) * member.length
            from_end = min(piece.from_end[0] + t * length, piece.from_end[1] + (1 - t) * length)
            # The force builds up in a straight line (EN 1992-1-1:2004, 8.10.2.2).
            gripped = min(from_end / piece.transfer_length, 1.0) if piece.transfer_length else 1.0
            shares = _between(piece.after_friction, t), _between(piece.after_draw_in, t)
            stresses = (share * piece.force / piece.area for share in shares)
            if gripped > HAIR:
                place = parabola(piece.depths, t), rise(piece.depths, t) / length, from_end
                found.append(TendonPoint(piece, *place, gripped * piece.area, *stresses))
    return found


def tendons_of(section: Section) -> list[TendonPoint]:
    """Those that belong to a section on its own."""
    return [
        TendonPoint(plain_piece(t, t.depth), t.depth, 0.0, 0.0, t.area, stress, stress)
        for t in section.tendons
        for stress in [t.prestress / t.area]
    ]


def _between(samples: Sequence[float], t: float) -> float:
    place = t * (len(samples) - 1)
    before = min(int(place), len(samples) - 2)
    return samples[before] + (place - before) * (samples[before + 1] - samples[before])


def tendons_by_station(
    structure: Structure, stations: np.ndarray
) -> Iterator[tuple[int, list[TendonPoint]]]:
    """Of the stations in members with tendons. Where two share a place, the first is before it."""
    if not any(member.strands for member in structure.members):
        return
    places = list(zip(stations["member"].tolist(), stations["x"].tolist(), strict=True))
    for index, (member, x) in enumerate(places):
        goes_on = index + 1 < len(places) and places[index + 1][0] == member
        after = goes_on and places[index + 1][1] > x
        if tendons := tendons_at(structure.members[member], x, after):
            yield index, tendons


def crossings(structure: Structure, stations: np.ndarray) -> list[tuple[int, TendonPoint]]:
    """Each station and tendon that meet."""
    return [(index, each) for index, own in tendons_by_station(structure, stations) for each in own]


def shortening_allowances(fibres: Fibres, tendons: Sequence[TendonPoint]) -> list[float]:
    """The strain to add to each tendon's own, for the elastic shortening of the concrete.

    One whose force is that after transfer needs all of the shortening beside it, and a pretensioned
    one gets none. A jack makes up for the shortening while it pulls, but not for that from the
    tendons after it. In any order those are half of the others (EN 1992-1-1:2004, 5.44).
    """
    pieces = [tendon.piece for tendon in tendons]
    arms = np.array([[1.0, tendon.depth - fibres.centroid] for tendon in tendons])
    kinds, turns = np.array([[piece.stressing, piece.joins] for piece in pieces]).T
    cast_in = np.array([t.area * t.piece.law.modulus for t in tendons]) * (kinds == "pretensioned")
    stiffness = _concrete_and_bars(fibres) + (arms.T * cast_in) @ arms
    # By tendon, and by the tendon that causes it, of those that are stressed together.
    shortening = arms @ np.linalg.solve(stiffness, arms.T * [tendon.force for tendon in tendons])
    shortening *= turns[:, None] == turns
    from_others = shortening @ (kinds == "jacked") - shortening.diagonal() / [
        p.count for p in pieces
    ]
    allowances = ((kinds == "transferred") & (turns == START)) * shortening.sum(axis=1)
    return (allowances - (kinds == "jacked") * 0.5 * from_others).tolist()


def _concrete_and_bars(fibres: Fibres) -> np.ndarray:
    """The uncracked stiffness, against strain and curvature, of those that act from the start."""
    stiffness = np.zeros((2, 2))
    for group in fibres.groups:
        if group.role != "tendon" and group.joins == START:
            stiffness += _stiffness(group, fibres.centroid)
    return stiffness


@memoised
def _stiffness(group: FibreGroup, centroid: float) -> np.ndarray:
    arms = np.array([np.ones_like(group.depths), group.depths - centroid])
    return group.law.modulus * (arms * group.areas) @ arms.T


def prestrain(piece: ElementTendon, stress: float, allowance: float) -> float:
    """With its allowance for shortening. What a jacked one loses, it loses elastically."""
    if piece.stressing == "jacked":
        return strain_at(piece.law, stress + piece.law.modulus * allowance)
    return strain_at(piece.law, stress) + allowance


def strain_at(law: Law, stress: float) -> float:
    """By Newton's method, which rises to it on a concave curve."""
    strain = stress / law.modulus
    for _ in range(20):
        missing = stress - float(law.stress(strain))
        if abs(missing) <= 1e-13 * stress:
            break
        strain += missing / max(float(law.tangent(strain)), 1e-6 * law.modulus)
    return strain
