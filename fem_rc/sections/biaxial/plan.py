"""A section's solids and bars where they lie, and their layers along any neutral axis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from math import cos, pi, sin, sqrt
from typing import Any, NamedTuple

import numpy as np

from fem_rc.inputs.errors import blame
from fem_rc.materials import Concrete, Material
from fem_rc.sections.biaxial.bars import gross_sides, middle_at, placed_bars, web_centre
from fem_rc.sections.biaxial.polygons import Array, Sides, box, chords, contains, sides_of, slices
from fem_rc.sections.geometry.outlines import Loop, loops
from fem_rc.sections.geometry.patches import Band, Moments, Patch
from fem_rc.sections.layers.fibres import FibreGroup, Fibres
from fem_rc.sections.layers.layout import Solid, layout_of
from fem_rc.sections.layers.zones import Zones, tension_zone
from fem_rc.sections.plates import Plate, contact
from fem_rc.sections.section import Section


class Turned(NamedTuple):
    """A section seen with its neutral axis level."""

    fibres: Fibres
    across: tuple[Array, ...]
    """By group: how far each layer's centroid lies to the right of the gross centroid."""


class Plan:
    """x and depth count from the gross centroid here."""

    def __init__(self, section: Section) -> None:
        self.section, gross = section, gross_sides(section)
        whole = slices(gross, np.array([0.0, section.height]))
        self.centroid = np.array([whole.x[0] / whole.area[0], section.centroid])
        self.gross, bars = gross - self.centroid, placed_bars(section)
        self.bars = [bar.layer for bar in bars]
        self.places = np.reshape([(b.x, b.layer.depth) for b in bars], (-1, 2)) - self.centroid
        solids = layout_of(section).solids
        self.solids = [(s, _outline(section, s, gross) - self.centroid) for s in solids]
        if section.deduct_bars:
            self._deduct_bars()
        self.plates = [
            sides_of(_plate_loops(section, plate, gross)) - self.centroid
            for plate in section.plates
        ]

    def _deduct_bars(self) -> None:
        """Each leaves a square hole of its own area in the solid that it lies in."""
        holes: dict[int, list[Loop]] = {}
        for (x, depth), bar in zip(self.places.tolist(), self.bars, strict=True):
            homes = (i for i, (_, sides) in enumerate(self.solids) if contains(sides, x, depth))
            side = sqrt(bar.area)
            holes.setdefault(next(homes, 0), []).append(box(x, depth, side, side)[::-1])
        for i, own in holes.items():
            solid, sides = self.solids[i]
            self.solids[i] = solid, np.concatenate([sides, sides_of(own)])

    @cached_property
    def size(self) -> tuple[float, float]:
        """The whole width and depth."""
        width, depth = np.ptp(self.gross, axis=(0, 1)).tolist()
        return width, depth

    def turned(self, angle: float, count: int, upright: Sequence[FibreGroup] = ()) -> Turned:
        """With the neutral axis at an angle, anticlockwise in radians, in so many slices.

        Its plates and tendons are those among the `upright` groups, which know their laws.
        """
        c, s = round(cos(angle), 15), round(sin(angle), 15)
        turn = np.array([[c, s], [-s, c]])
        gross = self.gross @ turn
        top, height = float(gross[..., 1].min()), float(np.ptp(gross[..., 1]))
        shift = np.array([0.0, top])
        places = self.places @ turn - shift
        # The slices thin toward both faces.
        edges = height * (1 - np.cos(np.linspace(0.0, pi, count + 1))) / 2
        zones, found = (
            self._zones(gross - shift, places[:, 1], height),
            list[tuple[FibreGroup, Array]](),
        )
        for solid, sides in self.solids:
            found += _groups(solid, sides @ turn - shift, edges, zones)
        found += self._bar_groups(places)
        for plate, sides in zip(
            [g for g in upright if g.role == "plate"], self.plates, strict=True
        ):
            turned = sides @ turn - shift
            faces = float(turned[..., 1].min()), float(turned[..., 1].max())
            depths, areas, across = _layers(turned, *faces, edges)
            moved = replace(plate, depths=depths, areas=areas, top=faces[0], bottom=faces[1])
            found.append((moved, across))
        for tendon in (group for group in upright if group.role == "tendon"):
            place = np.array([middle_at(self.section, tendon.top), tendon.top]) - self.centroid
            x, depth = (place @ turn - shift).tolist()
            moved = replace(tendon, depths=np.array([depth]), top=depth, bottom=depth)
            found.append((moved, np.array([x])))
        groups, offsets = zip(*found, strict=True)
        return Turned(Fibres(groups, height, -top, self.section.area), offsets)

    def _zones(self, gross: Sides, depths: Array, height: float) -> Zones:
        """Those that the plane analysis gives a section which is drawn this way up."""
        concrete = self.section.concrete
        if concrete is None or not any(_follows_bars(s.material) for s, _ in self.solids):
            return Zones(None, None, 0.0, height)
        bars = [bar._replace(depth=z) for bar, z in zip(self.bars, depths.tolist(), strict=True)]
        shape: Any = (_Shape(0.0, height, gross),)
        upper, lower = (
            tension_zone(shape, height, bars, concrete.Ec, top) for top in (True, False)
        )
        return Zones(upper, lower, 0.0, height)

    def _bar_groups(self, places: Array) -> Iterator[tuple[FibreGroup, Array]]:
        for material, members in self._bars_by_material.items():
            own = sorted(members, key=lambda i: places[i, 1])
            (x, depths), areas = places[own].T, np.array([self.bars[i].area for i in own])
            faces = float(depths[0]), float(depths[-1])
            yield FibreGroup(material.law(), "bar", material.label, depths, areas, *faces), x

    @cached_property
    def _bars_by_material(self) -> dict[Material, list[int]]:
        found: dict[Material, list[int]] = {}
        for i, bar in enumerate(self.bars):
            found.setdefault(bar.material, []).append(i)
        return found


class _Shape(NamedTuple):
    """As much of a `Patch` as a tension zone needs."""

    top: float
    bottom: float
    sides: Sides

    def moments(self, top: float, bottom: float) -> Moments:
        found = slices(self.sides, np.array([top, bottom]))
        return float(found.area[0]), float(found.z[0]), float(found.zz[0])


def _follows_bars(material: Material) -> bool:
    return isinstance(material, Concrete) and material.tension.follows_bars


def _groups(
    solid: Solid, sides: Sides, edges: Array, zones: Zones
) -> Iterator[tuple[FibreGroup, Array]]:
    """One for each tension zone, and one for what lies between them."""
    first, last = float(sides[..., 1].min()), float(sides[..., 1].max())
    zones = zones if _follows_bars(solid.material) else Zones(bottom=zones.bottom)
    breaks = sorted({first, last, *(depth for depth in zones.edges if first < depth < last)})
    for top, bottom in pairwise(breaks):
        depths, areas, across = _layers(sides, top, bottom, edges)
        if len(depths):
            law, name = solid.law(zones.bottom, zones.at((top + bottom) / 2)), solid.material.label
            yield FibreGroup(law, solid.role, name, depths, areas, top, bottom), across


def _layers(sides: Sides, top: float, bottom: float, edges: Array) -> tuple[Array, Array, Array]:
    """Depth, area and x. Each slice is two layers that keep its first and second moments."""
    hair = 1e-9 * edges[-1]
    own = np.concatenate([[top], edges[(edges > top + hair) & (edges < bottom - hair)], [bottom]])
    found = np.array(slices(sides, own))
    kept = found[0] > hair * edges[-1]
    area, (z, zz, x, xz, _) = found[0, kept], found[1:, kept] / found[0, kept]
    offset = np.sqrt(np.maximum(zz - z * z, hair**2))
    slant = (xz - x * z) / offset * (offset > hair)
    middle, signs = (own[:-1] + own[1:])[kept] / 2 + z, np.array([-1.0, 1.0])
    depths = middle[:, None] + offset[:, None] * signs
    return depths.ravel(), np.repeat(area / 2, 2), (x[:, None] + slant[:, None] * signs).ravel()


def _outline(section: Section, solid: Solid, gross: Sides) -> Sides:
    """Its patches know only their widths: the region's own outline, and cores, have places."""
    region = solid.region
    own = section.outline()[section.regions.index(region)][1]
    if solid.patches == region.patches:
        return sides_of(own)
    if solid.role == "core":
        core, *holes = solid.patches
        return sides_of([core_loop(core, gross), *loops((core,), holes)[1:]])
    cores = solid.patches[len(region.outline) :]
    return sides_of([own[0], *(core_loop(core.negative(), gross)[::-1] for core in cores)])


def core_loop(core: Patch, gross: Sides) -> Loop:
    if not isinstance(core, Band):
        return loops((core,))[0]
    inner = [z for z in np.unique(gross[..., 1]).tolist() if core.top < z < core.bottom]
    depths = [core.top, *(z + side for z in inner for side in (-1e-6, 1e-6)), core.bottom]
    line = list(zip(web_centre(gross, *core, depths), depths, strict=True))
    return [(x + core.width / 2, z) for x, z in line] + [
        (x - core.width / 2, z) for x, z in line[::-1]
    ]


def _plate_loops(section: Section, plate: Plate, gross: Sides) -> list[Loop]:
    """On the middle of its face, or on the two sides. Strips in grooves are spread evenly."""
    top, bottom = plate.extent(section.height)
    solid = chords(gross, contact(section, plate))
    if plate.face == "sides":
        places = [solid[0][0] - plate.t / 2, solid[-1][1] + plate.t / 2]
    else:
        count = plate.grooves or 1
        places = [a + (b - a) * (i + 0.5) / count for a, b in solid for i in range(count)]
    width = plate.area / (bottom - top) / len(places)
    return [box(x, (top + bottom) / 2, width, bottom - top) for x in places]


def refuse_unplaced(section: Section) -> None:
    """Some sections say too little of where their parts lie."""
    if not section.divisible:
        raise blame("shape", 'has fixed level layers; use "strips" or "polygon"', section.shape)
    spans = [[(p.top, p.bottom) for p in region.outline] for region in section.regions]
    for i, own in enumerate(spans if section.shape == "strips" else ()):
        others = [span for other in spans[:i] for span in other]
        if any(min(b, d) - max(a, c) > 1e-6 for a, b in own for c, d in others):
            raise blame("strips", "that share a depth have no place across the width; stack them")
