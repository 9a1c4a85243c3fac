"""The monotonic curve of any law: a chain of cubic pieces."""

from fem_rc.kernels.access import at
from fem_rc.kernels.compiler import inlined
from fem_rc.kernels.lanes import Lanes, any_of, spread, where
from fem_rc.kernels.records import Record, Records


@inlined
def envelope(law: Record, pieces: Records, strain: Lanes) -> tuple[Lanes, Lanes]:
    """Stress and tangent. Adjacent layers share pieces, so the walk from the origin is short."""
    piece = at(pieces, law.home)
    origin = spread(piece.origin)
    c0, c1, c2, c3 = spread(piece.c0), spread(piece.c1), spread(piece.c2), spread(piece.c3)
    for side, count in ((1, law.last - law.home), (-1, law.home - law.first)):
        for distance in range(1, count + 1):
            index = law.home + side * distance
            piece = at(pieces, index)
            beyond = strain > piece.start if side > 0 else strain < at(pieces, index + 1).start
            if not any_of(beyond):
                break
            origin = where(beyond, piece.origin, origin)
            c0, c1 = where(beyond, piece.c0, c0), where(beyond, piece.c1, c1)
            c2, c3 = where(beyond, piece.c2, c2), where(beyond, piece.c3, c3)
    t = strain - origin
    # Horner's rule, whose partial sums also give the slope.
    inner = c2 + t * c3
    outer = c1 + t * inner
    return c0 + t * outer, outer + t * (inner + t * c3)
