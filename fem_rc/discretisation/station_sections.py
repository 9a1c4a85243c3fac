"""The section at one station, with the tendons that cross it and the strains imposed on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fem_rc.discretisation.fibre_blocks import depths_in_blocks
from fem_rc.kernels.jit.simd import WIDTH
from fem_rc.mechanics.tendons import TendonPoint, prestrain, shortening_allowances, strain_at
from fem_rc.model.build.structure import ElementTendon, Strain
from fem_rc.sections.joining import START
from fem_rc.sections.layers.fibres import FibreGroup, Fibres


class Stressed(NamedTuple):
    """What the legs of an analysis do to a tendon's layer."""

    jacked: bool
    relaxation: float
    """The strain that it loses in the end."""
    power: float
    """Of time, which that loss follows."""
    bed_strain: float = 0.0
    """The plastic strain that a pretensioned one has from the bed, before its release."""


@dataclass(frozen=True, eq=False)
class StationSection:
    fibres: Fibres
    thermal: Strain
    prestrains: tuple[float, ...]
    """Of its last groups, which are the tendons."""
    stressing: tuple[Stressed, ...] = ()
    """Of the same groups."""

    @property
    def starts_strained(self) -> bool:
        """Whether heat or a tendon strains it together with the constant loads."""
        tendons = self.fibres.groups[len(self.fibres.groups) - len(self.prestrains) :]
        return bool(self.thermal.top or self.thermal.bottom or START in [g.joins for g in tendons])


def station_section(
    fibres: Fibres, thermal: Strain, tendons: Sequence[TendonPoint]
) -> StationSection:
    """Only the bonded tendons become part of it, but all of them shorten it."""
    if not tendons:
        return StationSection(fibres, thermal, ())
    groups, prestrains, stressing = [], [], []
    for tendon, gain in zip(tendons, shortening_allowances(fibres, tendons), strict=True):
        if tendon.piece.bonded:
            groups.append(tendon_group(tendon.piece, tendon.area, tendon.depth))
            prestrains.append(prestrain(tendon.piece, tendon.stress, gain))
            stressing.append(stressed(tendon.piece, tendon.stress))
    whole = replace(fibres, groups=(*fibres.groups, *groups))
    return StationSection(whole, thermal, tuple(prestrains), tuple(stressing))


def tendon_group(piece: ElementTendon, area: float, depth: float) -> FibreGroup:
    layer = np.array([depth]), np.array([area])
    return FibreGroup(piece.law, "tendon", piece.material, *layer, depth, depth, joins=piece.joins)


def stressed(piece: ElementTendon, stress: float) -> Stressed:
    share, power = piece.relaxation
    elastic = stress / piece.law.modulus
    released = piece.stressing == "pretensioned" and not piece.is_jacked
    plastic = strain_at(piece.law, stress) - elastic if released else 0.0
    return Stressed(piece.is_jacked, share * elastic, power, plastic)


def initial_strains(station_sections: Sequence[StationSection], joins: str = START) -> np.ndarray:
    """For every block of these cuts: the free strain that comes as these parts join.

    A tendon brings its prestrain. Heat comes at the start, with the constant loads.
    """
    blocks = []
    for each in station_sections:
        groups, (top, bottom) = each.fibres.groups, (each.thermal.top, each.thermal.bottom)
        top, bottom = (top, bottom) if joins == START else (0.0, 0.0)
        depths = [depths_in_blocks(group) for group in groups]
        prestrains = (0.0,) * (len(groups) - len(each.prestrains)) + each.prestrains
        joining = [group.joins == joins for group in groups]
        own, acts = np.repeat([prestrains, joining], [len(part) for part in depths], axis=1)
        free = top + (bottom - top) * np.concatenate(depths) / each.fibres.height - own
        blocks.append(free * acts)
    return np.concatenate(blocks).reshape(-1, WIDTH)
