"""Where shear is checked: at every station, and on both sides of a point load."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fem_rc.inputs.memo import kept_with
from fem_rc.mechanics.grouping import by_section, span_frames
from fem_rc.mechanics.web import web_of
from fem_rc.model.build.spans import Span, spans_of
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array

# A plate this near to a station, in mm, is at it.
HAIR = 1e-3


class Places(NamedTuple):
    """Span by span, and in order along each."""

    station: np.ndarray
    before: np.ndarray
    """Whether it takes the shear just before its station, by the direction of its member."""
    share: Array
    """Of its station: a half where that has two places."""
    span: np.ndarray
    sense: Array
    """−1 where its member runs against its span, so that its moment has the other sign."""
    gap: Array
    """From the place before it in its span."""
    support: Array
    """How firm the support is that lies within 2d, from 0 to 1."""
    from_support: Array
    reach: Array
    """That 2d, or less in a short span. It is negative from the span's far end."""
    beyond: Array
    """The index, with a fraction, of the place at the end of that reach."""
    plates: Array
    """The lengths of the nearest bearings behind and ahead in its span, or NaN."""
    twin: np.ndarray
    """The other station at the same point of its line, if that has the same design; or its own."""
    twin_sense: Array
    """−1 where the twin's member runs the other way."""

    @property
    def starts(self) -> np.ndarray:
        return self.span.searchsorted(np.arange(self.span[-1] + 1))

    def part(self, first: int, end: int) -> Places:
        """Whole spans, counted afresh."""
        part = Places(*(array[..., first:end] for array in self))
        return part._replace(span=part.span - part.span[0], beyond=part.beyond - first)

    def greatest(self, values: Array) -> Array:
        """By row and span, from values by row and place, like `total`."""
        return np.maximum.reduceat(values, self.starts, axis=1)

    def total(self, values: Array) -> Array:
        return np.add.reduceat(values, self.starts, axis=1)

    def spread(self, values: Array) -> Array:
        """By row and place, from values by row and span."""
        return values.take(self.span, axis=1)

    def integral(self, values: Array) -> Array:
        """By row and place: of the values along the spans, from the first place."""
        # Rows are added end to end, which is faster. No gap lies before the first place of each.
        strips = values.copy()
        strips.ravel()[1:] += values.ravel()[:-1]
        strips *= 0.5 * self.gap
        return strips.cumsum(axis=1, out=strips)


def shear_places(solution: Solution) -> Places:
    return kept_with(solution.path.mesh, "shear places", lambda: _places(solution))


def _places(solution: Solution) -> Places:
    spans, sides = spans_of(solution.structure).all, solution.sides
    station, side = np.nonzero(sides)
    number, sense, origin = span_frames(solution.structure)[solution.stations["member"][station]].T
    x = origin + sense * solution.stations["x"][station]
    # A hair toward its own side keeps the two places of a point load in order.
    x += sense * np.where(side, HAIR, -HAIR)
    order = np.lexsort((x, number))
    station, side = station[order], side[order]
    number, sense, x = number[order], sense[order], x[order]
    gap = np.zeros(len(x))
    gap[1:] = (x[1:] - x[:-1]) * (number[1:] == number[:-1])
    share, number = 1.0 / sides.sum(axis=1)[station], number.astype(int)
    supports = _supports(spans, number, x, _depths(solution)[station])
    plates = _plates(solution, number, x)
    twins = (each[station] for each in _twins(solution.links))
    return Places(station, side == 0, share, number, sense, gap, *supports, plates, *twins)


def _twins(links: np.ndarray) -> tuple[np.ndarray, Array]:
    """By station."""
    first, second = links[:-1], links[1:]
    meet = (first["line"] == second["line"]) & (first["design"] == second["design"])
    meet &= np.abs(second["distance"] - first["distance"]) < HAIR
    one, other = first["station"][meet], second["station"][meet]
    twin, sense = np.arange(len(links)), np.ones(len(links))
    twin[one], twin[other] = other, one
    sense[one] = sense[other] = (first["sense"] * second["sense"])[meet]
    return twin, sense


def _depths(solution: Solution) -> Array:
    """The effective depth, by station."""
    depths = solution.heights.copy()
    for section, at in by_section(solution.structure, solution.path.mesh.stations):
        if web := web_of(section):
            depths[at] = web.main.d
    return depths


def _supports(
    spans: tuple[Span, ...], number: np.ndarray, x: Array, depth: Array
) -> tuple[Array, Array, Array, Array]:
    """Distances count from the first station of a span, which is at the face of a rigid zone."""
    first, last = np.searchsorted(number, number), np.searchsorted(number, number, "right") - 1
    start, end = np.array([(span.support[0], span.support[-1]) for span in spans])[number].T
    length = x[last] - x[first]
    # Each end's part of the span: half, or all of it for the root of a cantilever.
    part = length * (start + 1e-9) / (start + end + 2e-9)
    far = x - x[first] > part
    edge = np.where(far, last, first)
    reach = np.maximum(np.minimum(2 * depth[edge], np.where(far, length - part, part)), HAIR)
    away = np.abs(x - x[edge])
    support = np.where(far, end, start) * (away < reach)
    reach = np.where(far, -reach, reach)
    along = x + number * 2 * x.max()
    beyond = np.interp(along[edge] + reach, along, np.arange(len(x)))
    return support, away, reach, np.clip(beyond, first, last)


def _plates(solution: Solution, number: np.ndarray, x: Array) -> Array:
    plates, distances = np.full((2, len(x)), np.nan), np.full((2, len(x)), np.inf)
    for bearing in solution.structure.bearings:
        span, sense, origin = span_frames(solution.structure)[bearing.member]
        offset = x - (origin + sense * bearing.x)
        away = np.array([offset, -offset])
        nearer = (number == span) & (away > 0.0) & (away < distances)
        plates[nearer], distances[nearer] = bearing.length, away[nearer]
    return plates
