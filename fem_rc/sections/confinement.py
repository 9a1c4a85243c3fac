"""How well a layout of stirrups and bars confines its core (Mander, Priestley and Park 1988)."""

from collections.abc import Sequence
from math import inf, pi
from typing import NamedTuple

import numpy as np

from fem_rc.materials import defaults
from fem_rc.materials.sides import Confinement
from fem_rc.sections.geometry.patches import Band, Disc
from fem_rc.sections.reinforcement import BarLayer, Stirrups

Core = Band | Disc


class Row(NamedTuple):
    """All of the bars at one depth."""

    depth: float
    n: float
    diameter: float


def confinement(
    stirrups: Stirrups, bars: Sequence[BarLayer], outer: Core, edge: float
) -> Confinement:
    """`outer` is the outside of the stirrups. A law's own core starts `edge` diameters inside."""
    core, centre = inset(outer, edge * stirrups.diameter), inset(outer, stirrups.diameter / 2)
    height = core.bottom - core.top
    if isinstance(core, Disc):
        ratio, width = 4 * stirrups.leg_area / (height * stirrups.spacing), height
    else:
        legs = stirrups.legs / core.width + stirrups.cross_legs / height
        ratio, width = legs * stirrups.leg_area / stirrups.spacing, min(core.width, height)
    last = stirrups.material.law().last_tension
    last = defaults.STEEL_LAST_STRAIN[0] if last == inf else last
    share = _effectiveness(stirrups, bars, centre)
    return Confinement(ratio, stirrups.strength, last, width, stirrups.spacing, share)


def inset(core: Core, distance: float) -> Core:
    if isinstance(core, Disc):
        return Disc(core.top + distance, core.bottom - distance)
    return Band(core.top + distance, core.bottom - distance, core.width - 2 * distance)


def rows(bars: Sequence[BarLayer]) -> list[Row]:
    """Of layers in order of depth."""
    found: list[Row] = []
    for bar in bars:
        if found and bar.depth - found[-1].depth < 1e-6:
            depth, n, diameter = found.pop()
            found.append(Row(depth, n + bar.n, (n * diameter + bar.n * bar.diameter) / (n + bar.n)))
        else:
            found.append(Row(bar.depth, bar.n, bar.diameter))
    return found


def _effectiveness(stirrups: Stirrups, bars: Sequence[BarLayer], core: Core) -> float:
    """ke: equations 14, 15 and 22, on the core within the stirrups' centre line."""
    height, clear = core.bottom - core.top, stirrups.spacing - stirrups.diameter
    along = max(1 - clear / (2 * height), 0.0)
    if isinstance(core, Disc):
        area, share = pi * height**2 / 4, along if stirrups.spiral else along**2
    else:
        area = core.width * height
        across = max(1 - _squared_gaps(rows(bars), core, stirrups) / (6 * area), 0.0)
        share = across * along * max(1 - clear / (2 * core.width), 0.0)
    steel = min(sum([bar.area for bar in bars]) / area, 0.5)
    return min(share / (1 - steel), 1.0)


def _squared_gaps(bars: list[Row], core: Band, stirrups: Stirrups) -> float:
    """Σw′², of the clear gaps round the core between the bars that a leg holds.

    An arch cannot spring from a bar that is free to bow out. A bare corner counts as a thin bar.
    """
    stirrup = stirrups.diameter
    reach = (core.bottom - core.top) / 4 + 1e-6
    bars = [row for row in bars if row.n > 1.5]
    if not bars or bars[0].depth > core.top + reach:
        bars.insert(0, Row(core.top + stirrup / 2, 2, 0.0))
    if bars[-1].depth < core.bottom - reach:
        bars.append(Row(core.bottom - stirrup / 2, 2, 0.0))
    faces = [_across(row, core.width - stirrup, stirrups.legs) for row in (bars[0], bars[-1])]
    return sum(faces) + 2 * _down(bars, stirrups.cross_legs)


def _across(row: Row, width: float, legs: float) -> float:
    """Σw′² of evenly spread bars, among which the legs are shared as evenly as they can be."""
    gaps = min(row.n, max(legs, 2)) - 1
    pitch = (width - row.diameter) / (row.n - 1)
    pitches, wider = divmod(row.n - 1, gaps)
    narrow, wide = (max(k * pitch - row.diameter, 0.0) for k in (pitches, pitches + 1))
    return (gaps - wider) * narrow**2 + wider * wide**2


def _down(bars: list[Row], legs: float) -> float:
    """Σw′² of one side, where the legs hold the outer rows and the best placed of the others."""
    gaps = min(len(bars), max(legs, 2)) - 1
    if gaps == 1:
        top, bottom = bars[0], bars[-1]
        gap = max((bottom.depth - bottom.diameter / 2) - (top.depth + top.diameter / 2), 0.0)
        return gap * gap
    depths, _, diameters = np.array(bars).T
    clear = (depths - diameters / 2) - (depths + diameters / 2)[:, None]
    squares = np.maximum(clear, 0.0) ** 2
    # The least sum from the first row to each other one, in one gap, then in two, and so on.
    least = [squares[0]]
    while len(least) < gaps:
        least.append((least[-1][:, None] + squares).min(axis=0))
    return float(np.interp(gaps, range(1, len(least) + 1), [sums[-1] for sums in least]))
