"""The monotonic curve of any law: a chain of cubic pieces."""

from fem_rc.kernels.jit.access import at
from fem_rc.kernels.jit.compiler import inlined
from fem_rc.kernels.jit.records import Record, Records
from fem_rc.kernels.jit.simd import Lanes, all_of, any_of, broadcast, where


@inlined
def envelope(law: Record, pieces: Records, strain: Lanes) -> tuple[Lanes, Lanes]:
    """Stress and tangent. Adjacent layers share pieces, so few are blended into the lowest."""
    index = _lowest_piece(law, pieces, strain)
    piece = at(pieces, index)
    origin = broadcast(piece.origin)
    c0, c1, c2, c3 = (
        broadcast(piece.c0),
        broadcast(piece.c1),
        broadcast(piece.c2),
        broadcast(piece.c3),
    )
    while index < law.last:
        index += 1
        piece = at(pieces, index)
        beyond = strain > piece.start
        if not any_of(beyond):
            break
        origin = where(beyond, piece.origin, origin)
        c0, c1 = where(beyond, piece.c0, c0), where(beyond, piece.c1, c1)
        c2, c3 = where(beyond, piece.c2, c2), where(beyond, piece.c3, c3)
    return _cubic(c0, c1, c2, c3, strain - origin)


@inlined
def near_origin(law: Record, pieces: Records, strain: Lanes) -> tuple[Lanes, Lanes]:
    """The same on the two pieces that meet at the origin, where that in tension is straight."""
    piece, slope, stretched = at(pieces, law.home), at(pieces, law.home + 1).c1, strain > 0.0
    stress, tangent = _cubic(piece.c0, piece.c1, piece.c2, piece.c3, strain - piece.origin)
    return where(stretched, slope * strain, stress), where(stretched, slope, tangent)


@inlined
def _cubic(c0: Lanes, c1: Lanes, c2: Lanes, c3: Lanes, t: Lanes) -> tuple[Lanes, Lanes]:
    """Horner's rule, whose partial sums also give the slope."""
    inner = c2 + t * c3
    outer = c1 + t * inner
    return c0 + t * outer, outer + t * (inner + t * c3)


@inlined
def _lowest_piece(law: Record, pieces: Records, strain: Lanes) -> int:
    """Found from the origin, near which most layers lie."""
    index = law.home
    while index < law.last and all_of(strain > at(pieces, index + 1).start):
        index += 1
    if index == law.home:
        while index > law.first and any_of(strain < at(pieces, index).start):
            index -= 1
    return index
