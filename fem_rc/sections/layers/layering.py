"""From the layout of a section to its fibres."""

from __future__ import annotations

from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.materials import Material, Steel
from fem_rc.materials.buckling import buckled, embedded
from fem_rc.materials.restraint import Restraint
from fem_rc.sections.bar_restraint import buckling_length
from fem_rc.sections.layers import cutting
from fem_rc.sections.layers.cutting import Cell, Layer
from fem_rc.sections.layers.fibres import FibreGroup
from fem_rc.sections.layers.layout import Solid, Stratum, layout_of, restrained_laws

if TYPE_CHECKING:
    from fem_rc.sections.section import Section

_LAYERS = 144.0
"""Fewer would leave a shallow compression zone in two or three layers, which crush one by one."""
_SIDE_LAYERS = 60.0
"""Cover beside a core is narrow, and needs fewer."""


@memoised
def solid_groups(section: Section, fineness: float) -> tuple[FibreGroup, ...]:
    _, strata, laws, _ = layout_of(section)
    cuts = [_cut(section, stratum, fineness) for stratum in strata]
    if section.deduct_bars:
        _deduct_bars(section, strata, cuts)
    groups = []
    for (solid, cells, *_), (law, alone), layers in zip(strata, laws, cuts, strict=True):
        casting, _ = section.castings.get(solid.material, (None, 0.0))
        place = *_arrays(layers), cells[0].top, cells[-1].bottom
        role, name, joins = solid.role, solid.material.label, solid.region.joins
        groups.append(FibreGroup(law, role, name, *place, casting, joins, alone))
    return tuple(groups)


def restrained_groups(
    section: Section, groups: tuple[FibreGroup, ...], restraint: Restraint
) -> tuple[FibreGroup, ...]:
    """Restraint changes the law of a cover, and none of the layers."""
    changed = []
    for stratum, group in zip(layout_of(section).strata, groups, strict=True):
        laws = restrained_laws(section, stratum, restraint)
        changed.append(replace(group, law=laws[0], alone=laws[1]) if laws else group)
    return tuple(changed)


def spalling_strain(solids: tuple[FibreGroup, ...]) -> float:
    """The shortening up to which concrete holds the bars straight."""
    return min([-g.law.crushing for g in solids if g.role in ("cover", "concrete")], default=inf)


@memoised
def bar_groups(section: Section, spalling: float) -> tuple[FibreGroup, ...]:
    """One group for each material, and for each slenderness where bars buckle after `spalling`."""
    found: dict[tuple[Material, float, str], list[Layer]] = {}
    for bar in section.bar_layers:
        slenderness = 0.0
        if spalling < inf and isinstance(bar.material, Steel):
            # Rounded, so that layers which are held alike share a group.
            slenderness = round(buckling_length(section, bar, bar.material) / bar.diameter, 6)
        found.setdefault((bar.material, slenderness, bar.joins), []).append([bar.depth, bar.area])
    groups = []
    for (material, slenderness, joins), layers in found.items():
        law = material.law()
        if slenderness and isinstance(material, Steel):
            law = embedded(buckled(material, slenderness, spalling))
        place = *_arrays(layers), layers[0][0], layers[-1][0]
        groups.append(FibreGroup(law, "bar", material.label, *place, joins=joins))
    return tuple(groups)


def _cut(section: Section, stratum: Stratum, fineness: float) -> list[Layer]:
    if section.edges is not None:
        return cutting.at_edges(stratum.cells, section.edges)
    densities = [fineness * _density(stratum.solid, cell) for cell in stratum.cells]
    return cutting.graded(stratum.cells, densities, section.height)


def _density(solid: Solid, cell: Cell) -> float:
    if solid.role != "cover":
        return _LAYERS
    widths = [patch.width_at((cell.top + cell.bottom) / 2) for patch in cell.patches]
    return _SIDE_LAYERS if sum(widths) < 0.6 * max(widths) else _LAYERS


def _deduct_bars(section: Section, strata: list[Stratum], cuts: list[list[Layer]]) -> None:
    """Each bar displaces the innermost solid at its depth, then whatever is nearest.

    The solids that join with it go first.
    """
    middle = section.height / 2
    solids: dict[int, tuple[str, list[Cell], list[Layer]]] = {}
    for (solid, own, *_), cut in zip(strata, cuts, strict=True):
        _, cells, layers = solids.setdefault(id(solid), (solid.region.joins, [], []))
        cells += own
        layers += cut
        layers.sort()
    for bar in sorted(section.bar_layers, key=lambda bar: -abs(bar.depth - middle)):
        depth, left = bar.depth, bar.area
        for _, cells, layers in sorted(solids.values(), key=lambda each: each[0] != bar.joins):
            if any([cell.top <= depth <= cell.bottom for cell in cells]):
                left = cutting.deduct(layers, depth, left)
                if left <= 0:
                    break
        else:
            every = [layer for *_, layers in solids.values() for layer in layers]
            every.sort(key=lambda layer: layer[0])
            cutting.deduct_nearest(every, depth, cutting.deduct(every, depth, left))


def _arrays(layers: list[Layer]) -> tuple[np.ndarray, np.ndarray]:
    depths, areas = zip(*layers, strict=True)
    return np.array(depths, float), np.array(areas, float)
