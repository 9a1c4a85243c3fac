"""Sums over the layers of a section. `history_offset` finds its first block's history."""

from typing import NamedTuple

from fem_rc.kernels.data.fibres import FibreData, LegProgress
from fem_rc.kernels.jit.access import at, prefetch
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.jit.simd import (
    Lanes,
    Sum,
    add_products,
    all_of,
    lanes,
    load,
    maximum,
    minimum,
    new_sum,
    reduce_sum,
    where,
)
from fem_rc.kernels.material.creep import stressing_share
from fem_rc.kernels.material.dispatch import block_response, commit_state, mechanical_strain
from fem_rc.kernels.material.envelope import near_origin

# The moduli that are summed. The last is never below the tangent, as where a layer unloads:
# an iteration with less would overshoot.
TANGENT, SECANT, STIFF_SECANT = range(3)
# The history of a frame outgrows the cache, so it is fetched this many blocks ahead.
AHEAD = 3


class Response(NamedTuple):
    axial: float
    moment: float
    EA: float
    EM: float
    EI: float
    stored: float
    """The energy in a unit length."""


@kernel
def section_response(
    layers: FibreData,
    section: Record,
    history_offset: int,
    progress: LegProgress,
    strain: float,
    curvature: float,
    moduli: int,
) -> Response:
    """Forces, and the tangent or secant stiffness (Zergua and Charif's EA, EM and EI)."""
    if moduli == TANGENT and _is_elastic(layers, section, history_offset, strain, curvature):
        return _elastic_response(layers, section, strain, curvature)
    sums = _no_sums()
    for index in range(section.blocks):
        block, past = (
            at(layers.blocks, section.first_block + index),
            at(layers.history, history_offset + index),
        )
        prefetch(layers.history, history_offset + index + AHEAD)
        law = at(layers.laws, block.law)
        mechanical = mechanical_strain(block, past, progress, strain, curvature)
        if not block.shifted and all_of(mechanical > law.open):
            continue  # For speed: many layers of a cracked section are like this.
        stress, modulus, elastic = block_response(layers, block, past, progress, mechanical)
        if moduli != TANGENT or block.holding:
            modulus = _modulus(law, mechanical, stress, modulus, moduli)
            if block.holding:
                modulus = modulus * stressing_share(block, past, progress, mechanical)
        sums = _add(sums, block, stress, modulus, elastic)
    return _total(sums)


@inlined
def _is_elastic(
    layers: FibreData, section: Record, history_offset: int, strain: float, curvature: float
) -> bool:
    """Whether it lies in its elastic range, and has never left it. Then it needs no history."""
    block, past = at(layers.blocks, section.first_block), at(layers.history, history_offset)
    if past.inelastic or block.shifted:
        return False
    top, bottom = strain + curvature * section.outer_top, strain + curvature * section.outer_bottom
    return section.elastic_low < min(top, bottom) and max(top, bottom) < section.elastic_high


@inlined
def _elastic_response(
    layers: FibreData, section: Record, strain: float, curvature: float
) -> Response:
    sums = _no_sums()
    for index in range(section.first_block, section.first_block + section.blocks):
        block = at(layers.blocks, index)
        plane = strain + curvature * load(block.offset)
        stress, tangent = near_origin(at(layers.laws, block.law), layers.pieces, plane)
        sums = _add(sums, block, stress, tangent, plane)
    return _total(sums)


@inlined
def _modulus(law: Record, strain: Lanes, stress: Lanes, tangent: Lanes, moduli: int) -> Lanes:
    if moduli == TANGENT:
        return tangent
    # Residual strain can make stress over strain negative or unbounded.
    bounded = minimum(abs(stress / strain), maximum(tangent, law.modulus))
    if moduli == STIFF_SECANT:
        bounded = maximum(bounded, tangent)
    return where(abs(strain) > 1e-14, bounded, tangent)


@inlined
def _no_sums() -> tuple[Sum, ...]:
    return new_sum(), new_sum(), new_sum(), new_sum(), new_sum(), new_sum()


@inlined
def _add(
    sums: tuple[Sum, ...], block: Record, stress: Lanes, modulus: Lanes, elastic: Lanes
) -> tuple[Sum, ...]:
    """`elastic` is the strain that unloading would give back."""
    axial, moment, EA, EM, EI, stored = sums
    area, offset = load(block.area), load(block.offset)
    lever = area * offset
    return (
        add_products(axial, stress, area),
        add_products(moment, stress, lever),
        add_products(EA, modulus, area),
        add_products(EM, modulus, lever),
        add_products(EI, modulus, lever * offset),
        add_products(stored, stress * area, elastic),
    )


@inlined
def _total(sums: tuple[Sum, ...]) -> Response:
    axial, moment, EA, EM, EI, stored = sums
    return Response(
        reduce_sum(axial),
        reduce_sum(moment),
        reduce_sum(EA),
        reduce_sum(EM),
        reduce_sum(EI),
        0.5 * reduce_sum(stored),
    )


@kernel
def commit(
    layers: FibreData,
    section: Record,
    history_offset: int,
    progress: LegProgress,
    strain: float,
    curvature: float,
) -> float:
    """Write a committed state to the history. Returns what this takes from its stored energy."""
    if _is_elastic(layers, section, history_offset, strain, curvature):
        return 0.0
    at(layers.history, history_offset).inelastic = True
    lost = lanes(0.0)
    for index in range(section.blocks):
        block, past = (
            at(layers.blocks, section.first_block + index),
            at(layers.history, history_offset + index),
        )
        prefetch(layers.history, history_offset + index + AHEAD)
        mechanical = mechanical_strain(block, past, progress, strain, curvature)
        law = at(layers.laws, block.law)
        lost += commit_state(law, layers.pieces, past, mechanical) * load(block.area)
    return 0.5 * reduce_sum(lost)


@kernel
def solve_axial_strain(
    layers: FibreData,
    section: Record,
    history_offset: int,
    progress: LegProgress,
    strain: float,
    curvature: float,
    axial: float,
    tolerance: float,
) -> tuple[float, Response]:
    """The strain near `strain` at which this curvature carries `axial`; NaN if there is none.

    Newton's method, in bounded strides until the root is bracketed, and inside the bracket after.
    """
    low, high = -1e30, 1e30
    stride = 1e-4 + 0.02 * abs(curvature) * (section.bottom - section.top)
    for _ in range(100):
        response = section_response(
            layers, section, history_offset, progress, strain, curvature, TANGENT
        )
        excess = response.axial - axial
        if abs(excess) <= tolerance:
            return strain, response
        low, high = (low, strain) if excess > 0.0 else (strain, high)
        step = -excess / max(response.EA, 1e-12 * section.EA)
        if abs(step) > stride:
            step = stride if step > 0.0 else -stride
            stride *= 1.1
        strain = strain + step if low < strain + step < high else 0.5 * (low + high)
    return float("nan"), response
