"""The greatest deflection of each physical span."""

from itertools import pairwise

import numpy as np

from fem_rc.mechanics.grouping import span_frames
from fem_rc.model.build.spans import Span, spans_of
from fem_rc.results.response.diagrams import shape
from fem_rc.results.service.types import SpanDeflection
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array

# A deflection below this share of the span is only the solver's rounding.
NIL = 1e-9


def span_deflections(solution: Solution, row: int) -> tuple[SpanDeflection, ...]:
    spans = spans_of(solution.structure).all
    number, x, total = _across_chords(solution, spans, row)
    edges = number.searchsorted(np.arange(len(spans) + 1)).tolist()
    return tuple(
        _greatest(solution, span, x[first:end], total[first:end])
        for span, (first, end) in zip(spans, pairwise(edges), strict=True)
    )


def _greatest(solution: Solution, span: Span, x: Array, total: Array) -> SpanDeflection:
    start, end = _supports_line(span, total)
    slope = (end - start) / span.length
    at, deflection = _vertex(x, total - (start + slope * x))
    at = min(at, span.length)
    deflection = deflection if abs(deflection) > NIL * span.length else 0.0
    names = [solution.structure.members[member].name for member in span.members]
    return SpanDeflection(
        name=" to ".join(dict.fromkeys((names[0], names[-1]))),
        length=span.length,
        deflection=deflection,
        total=deflection + (start + slope * at),
        place=solution.place_on(*span.locate(at)),
        ratio=span.length / abs(deflection)
        if deflection and not _is_stub(solution, span)
        else None,
    )


def _is_stub(solution: Solution, span: Span) -> bool:
    """An end that passes its bearing by less than its depth only turns with the next span."""
    section = solution.structure.members[span.members[0]].zones[0].section
    return min(span.support) == 0.0 and span.length < section.height


def _across_chords(
    solution: Solution, spans: tuple[Span, ...], row: int
) -> tuple[Array, Array, Array]:
    """For each point once, in order: its span, its distance along that, and its movement across."""
    member, along, moved = shape(solution, row)
    number, sense, origin = span_frames(solution.structure)[member].T
    x = (origin + sense * along * solution.lengths[member]).round(6)
    # A chord points the way that the first member of its span does.
    ends = [(span.nodes[0], span.nodes[-1])[:: 1 if span.forward[0] else -1] for span in spans]
    first, last = solution.nodes[np.array(ends).T]
    dx, dy = (last - first)[number.astype(int)].T
    across = (moved[:, 0] * dy - moved[:, 1] * dx) / np.hypot(dx, dy)
    order = np.lexsort((origin + sense * solution.lengths[member] / 2, x, number))
    number, x, across = number[order], x[order], across[order]
    is_new = np.append(True, (number[1:] != number[:-1]) | (x[1:] != x[:-1]))
    return number[is_new], x[is_new], across[is_new]


def _supports_line(span: Span, total: Array) -> tuple[float, float]:
    """Its movement at both ends. The soil under a span is no support."""
    least = 0.5 if span.is_bedded else 0.0
    held = [float(total[end]) for end in (0, -1) if span.support[end] > least] or [0.0]
    return held[0], held[-1]


def _vertex(x: Array, y: Array) -> tuple[float, float]:
    """The value greatest in size, on a parabola through the nearest three points."""
    i = int(np.abs(y).round(9).argmax())
    if not 0 < i < len(x) - 1:
        return float(x[i]), float(y[i])
    (x0, x1, x2), (y0, y1, y2) = x[i - 1 : i + 2].tolist(), y[i - 1 : i + 2].tolist()
    before, after = x1 - x0, x2 - x1
    rise, fall = (y1 - y0) / before, (y2 - y1) / after
    bend = (fall - rise) / (before + after)
    slope = rise + bend * before
    shift = min(max(-slope / (2 * bend), -before), after) if bend else 0.0
    return float(round(x1 + shift)), y1 + shift * (slope + bend * shift)
