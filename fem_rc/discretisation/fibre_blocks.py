"""Packs sections, cut into layers, into the kernels' blocks of eight."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import chain
from math import inf, isfinite, sqrt
from typing import NamedTuple

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.kernels.data import fibres as layout
from fem_rc.kernels.data.fibres import FibreData
from fem_rc.kernels.jit.records import zeros
from fem_rc.kernels.jit.simd import WIDTH
from fem_rc.materials.law import Law, Piece
from fem_rc.sections.layers.fibres import FibreGroup, Fibres

RULES = {
    "elastic": layout.ELASTIC,
    "damage": layout.DAMAGE,
    "hysteretic": layout.HYSTERETIC,
    "iskhakov_ribakov": layout.ISKHAKOV_RIBAKOV,
    "kinematic": layout.KINEMATIC,
    "menegotto_pinto": layout.MENEGOTTO_PINTO,
}
BAR_ROLES = ("bar", "tendon", "plate")
Users = list[int] | np.ndarray
"""The section of each station, or of whatever else keeps a history."""
# Scales the plastic strain of a law that has no peak of its own.
USUAL_PEAK_STRAIN = -0.002
# Concrete counts as elastic while its secant is within this share of its initial slope.
NEARLY_STRAIGHT = 0.005


class _Packed(NamedTuple):
    """A group in whole blocks."""

    offsets: list[float]
    areas: list[float]
    thresholds: list[tuple]
    EA: float
    EM: float
    EI: float


def pack_layers(sections: Sequence[Fibres], users: Users) -> FibreData:
    """The sections, and a fresh history for each user of one, in the order given."""
    laws: dict[int, tuple[int, Law]] = {}
    rows: list[tuple] = []
    thresholds: list[tuple] = []
    kinds: list[int] = []
    offsets: list[float] = []
    areas: list[float] = []
    for fibres in sections:
        first_block, first_threshold, EA, EM, EI = len(kinds), len(thresholds), 0.0, 0.0, 0.0
        for group in fibres.groups:
            number = laws.setdefault(id(group.law), (len(laws), group.law))[0]
            if group.alone:  # It comes next, and neither of the two goes with any other law.
                laws.setdefault(id(group.alone.law), (len(laws), group.alone.law))
            packed, before = _packed(group, fibres.centroid), len(kinds) - first_block
            thresholds += [
                (kind, offset, per_strain, before + block, lane)
                for kind, offset, per_strain, block, lane in packed.thresholds
            ]
            offsets += packed.offsets
            areas += packed.areas
            kinds += [number] * (len(packed.areas) // WIDTH)
            EA, EM, EI = EA + packed.EA, EM + packed.EM, EI + packed.EI
        place = (
            first_block,
            len(kinds) - first_block,
            first_threshold,
            len(thresholds) - first_threshold,
        )
        faces = (-fibres.centroid, fibres.height - fibres.centroid)
        has_bars = any([group.role in BAR_ROLES for group in fibres.groups])
        cracks_later = layout.CRACKING in [
            threshold[0] for threshold in thresholds[first_threshold:]
        ]
        # A single layer has no bending stiffness of its own to scale by.
        EI = max(EI, 1e-6 * EA * fibres.height**2)
        elastic = _elastic_range(fibres)
        rows.append((*place, *faces, EA, EM, EI, *elastic, has_bars, not cracks_later))

    blocks = zeros(len(kinds), layout.BLOCK)
    blocks["offset"].flat[:], blocks["area"].flat[:] = offsets, areas
    blocks["law"] = kinds
    packed_laws, pieces = _pack_laws([law for _, law in laws.values()])
    sizes = np.array(rows, layout.SECTION)
    history = zeros(sum(sizes["blocks"].take(users).tolist()), layout.HISTORY)
    return FibreData(
        sizes, np.array(thresholds, layout.THRESHOLD), blocks, packed_laws, pieces, history
    )


def lanes_of(fibres: Fibres) -> list[slice]:
    """Where each group's layers lie among the section's blocks, laid end to end."""
    places, start = [], 0
    for group in fibres.groups:
        places.append(slice(start, start + len(group.depths)))
        start += len(group.depths) + -len(group.depths) % WIDTH
    return places


@memoised
def depths_in_blocks(group: FibreGroup) -> np.ndarray:
    """Its depths, with the last repeated to fill its block."""
    spare = -len(group.depths) % WIDTH
    return np.append(group.depths, [group.depths[-1]] * spare) if spare else group.depths


@memoised
def _packed(group: FibreGroup, centroid: float) -> _Packed:
    offset, area, modulus = group.depths - centroid, group.areas, group.law.modulus
    offsets = (depths_in_blocks(group) - centroid).tolist()
    return _Packed(
        offsets,
        area.tolist() + [0.0] * (len(offsets) - len(area)),
        _thresholds(group, centroid),
        modulus * float(np.add.reduce(area)),
        modulus * float(area.dot(offset)),
        modulus * float(area.dot(offset * offset)),
    )


def _pack_laws(laws: list[Law]) -> tuple[np.ndarray, np.ndarray]:
    rows: list[tuple] = []
    pieces: list[Piece] = []
    for law in laws:
        first, (rule, home, *constants) = len(pieces), _constants(law)
        pieces += law.pieces
        rows.append((rule, first, len(pieces) - 1, first + home, *constants))
    return np.array(rows, layout.LAW), np.fromiter(chain(*pieces), float).view(layout.PIECE)


@memoised
def _constants(law: Law) -> tuple:
    """Its LAW without `first` and `last`, and with `home` among its own pieces."""
    pieces, home = law.pieces, _home(law)
    # Concrete unloads no more steeply than it first rose in compression.
    damaged = law.unloading in ("damage", "hysteretic")
    modulus = _slope_at_origin(pieces[home]) if damaged else 0.0
    peak = law.peak if isfinite(law.peak) else USUAL_PEAK_STRAIN
    low, high = max(law.elastic_range[0], -1e3), min(law.elastic_range[1], 1e3)
    rule = RULES[law.unloading]
    is_concrete = layout.ELASTIC < rule < layout.KINEMATIC
    low = _straight_range(law)[0] if is_concrete else low
    cracking = min(law.cracking, 1.0) if pieces[home + 1].c1 else 0.0
    common = modulus or law.modulus, low, high, law.hardening, peak
    opens = is_concrete and not any(pieces[-1][2:])
    bond = min(law.bonded, 1.0), law.bond_stress
    return rule, home, *common, cracking, *bond, pieces[-1].start if opens else inf


def _home(law: Law) -> int:
    """The piece just on the compressed side of the origin."""
    return bisect_left(law.pieces, (0.0,)) - 1


def _slope_at_origin(piece: Piece) -> float:
    return piece.c1 - piece.origin * (2 * piece.c2 - 3 * piece.c3 * piece.origin)


def _elastic_range(fibres: Fibres) -> tuple[float, float, float, float]:
    """The offsets of its outermost fibres, and the strains between which it is elastic."""
    depths = [depth for group in fibres.groups for depth in (group.top, group.bottom)]
    laws = [each.law for group in fibres.groups for each in (group, group.alone) if each]
    lows, highs = zip(*map(_straight_range, laws), strict=True)
    return min(depths) - fibres.centroid, max(depths) - fibres.centroid, max(lows), min(highs)


@memoised
def _straight_range(law: Law) -> tuple[float, float]:
    """Within the two pieces at its origin: straight in tension, and nearly so in compression."""
    if law.unloading == "iskhakov_ribakov":  # It has loops however small the strain.
        return 0.0, 0.0
    pressed, stretched, *later = law.pieces[_home(law) :]
    start, origin, _, _, c2, c3 = pressed
    slope, bend = _slope_at_origin(pressed), abs(c2 - 3 * c3 * origin)
    # The root of bend·ε + |c3|·ε² = allowed.
    allowed = NEARLY_STRAIGHT * abs(slope)
    divisor = bend + sqrt(bend**2 + 4 * abs(c3) * allowed)
    low = max(start, law.elastic_range[0], -2 * allowed / divisor if divisor else -inf)
    high = min(law.cracking, law.elastic_range[1], later[0].start if later else inf)
    return low, high if stretched.c1 and not (stretched.c2 or stretched.c3) else 0.0


def _thresholds(group: FibreGroup, centroid: float) -> list[tuple]:
    law, is_bar = group.law, group.role in BAR_ROLES
    crushing = layout.SPALLING if group.role == "cover" else layout.CRUSHING
    strains = (
        (layout.CRACKING, law.cracking),
        (layout.YIELD, law.yielding),
        (layout.SOFTENING, law.peak),
        (layout.BUCKLING if is_bar else crushing, law.crushing),
        (layout.STRAIN_LIMIT, law.last_compression),
        (layout.RUPTURE if is_bar else layout.STRAIN_LIMIT, law.last_tension),
    )
    faces = {group.top: 0, group.bottom: len(group.depths) - 1}
    return [
        (kind, depth - centroid, 1.0 / strain, layer // WIDTH, layer % WIDTH)
        for kind, strain in strains
        if strain and isfinite(strain)
        for depth, layer in faces.items()
    ]
