"""Finds spans that are too deep for plane sections to stay plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fem_rc.mechanics.grouping import by_section, span_frames
from fem_rc.model.build.spans import Span, spans_of

if TYPE_CHECKING:
    from fem_rc.model.build.structure import Structure

DEEP_RATIO = 1.5
"""Shear span over depth. On a simple beam this is a span of three depths under a central load
(EN 1992-1-1 5.3.1), and of four under a uniform one (ACI 318-19 9.9.1.1)."""
_GOVERNING = 0.75


def deep_spans(
    structure: Structure, stations: np.ndarray, shear: np.ndarray, moment: np.ndarray
) -> list[tuple[Span, float]]:
    """Each deep span with its shear span over its depth, from the forces at one step.

    Only spans about as heavily bent as the worst one count, so a stub does not.
    """
    height, area = np.empty((2, len(stations)))
    for section, chosen in by_section(structure, stations):
        height[chosen], area[chosen] = section.height, section.area
    spans, frames = spans_of(structure), span_frames(structure)[stations["member"]]
    number, moment, size = frames[:, 0].astype(int), moment * frames[:, 1], np.abs(shear)
    stress, sagging, hogging = np.zeros((3, len(spans.all)))
    np.maximum.at(stress, number, np.abs(moment) / (area * height))
    np.maximum.at(sagging, number, moment)
    np.maximum.at(hogging, number, -moment)
    # The mean of V·h is weighted by V itself, so that stretches without shear do not count.
    weights = stations["shear_weight"] * size
    top = (sagging + hogging) * np.bincount(number, weights)
    bottom = np.bincount(number, weights * size * height)
    # Soil takes a load away gradually, so the width of the moment diagram is the fairer measure.
    widths = np.bincount(number, stations["shear_weight"] * np.abs(moment) / height)
    bedded = np.array([span.is_bedded for span in spans.all])
    widths *= bedded / np.maximum(np.maximum(sagging, hogging), 1e-9)
    top = np.maximum(top, widths * bottom)
    deep = (top < (DEEP_RATIO - 1e-6) * bottom) & (stress >= _GOVERNING * stress.max())
    # Under axial force alone, shear and moment are rounding errors.
    deep &= stress > 1e-6
    return [(spans.all[i], float(top[i] / bottom[i])) for i in np.flatnonzero(deep)]
