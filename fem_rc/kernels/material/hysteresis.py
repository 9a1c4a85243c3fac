"""The loops of a confined core in compression, and the strength that each of them costs it.

The line from the plastic strain to the envelope is the one on which it reloads. It unloads
elastically to half of that line, and then along that half (Yassin 1994).
"""

from fem_rc.kernels.jit.compiler import inlined
from fem_rc.kernels.jit.records import Record, Records
from fem_rc.kernels.jit.simd import (
    Lanes,
    Mask,
    all_of,
    any_of,
    lanes,
    load,
    maximum,
    minimum,
    store,
    where,
)
from fem_rc.kernels.material.envelope import envelope

UNLOADING_SHARE = 0.5
# Reloaded to its last strain, a core carries 0.92 of its stress (Mander, Priestley and Park 1988).
SHIFT = 0.08 / 0.92


@inlined
def is_settled(past: Record) -> bool:
    """Whether the secants in the history are still those to the extremes."""
    return not any_of(load(past.settled) != load(past.highest) - load(past.lowest))


@inlined
def inside_loop(
    law: Record, past: Record, opening: Lanes, pressed: Mask, stress: Lanes, tangent: Lanes
) -> tuple[Lanes, Lanes]:
    """`stress` and `tangent` are those on the line of reloading, for the `pressed` layers."""
    before = minimum(load(past.strain) - load(past.plastic), 0.0)
    elastic = load(past.stress) + law.modulus * (opening - before)
    looping, low = pressed & (elastic > stress), elastic > UNLOADING_SHARE * stress
    return (
        where(looping, where(low, UNLOADING_SHARE * stress, elastic), stress),
        where(looping, where(low, UNLOADING_SHARE * tangent, law.modulus), tangent),
    )


@inlined
def commit_loop(law: Record, pieces: Records, past: Record, strain: Lanes) -> None:
    """Call it while the rest of the history is still that of the last commit."""
    plastic, lowest = load(past.plastic), load(past.lowest)
    opening, pressed = strain - plastic, strain < plastic
    deepest = where(minimum(lowest, strain) < law.elastic_low, strain, 0.0)
    deepest = minimum(load(past.turn_strain), deepest)
    relieved = (opening >= 0.0) & (deepest < plastic)
    stress = lanes(0.0)
    if all_of(strain < lowest):
        stress = envelope(law, pieces, strain)[0]
    elif any_of(pressed | relieved):
        reach = minimum(minimum(lowest, strain) - plastic, -1e-12)
        if all_of(strain >= lowest) and is_settled(past):
            secant = load(past.closed_secant)
        else:
            secant = envelope(law, pieces, minimum(lowest, strain))[0] / reach
        line = secant * minimum(opening, 0.0)
        stress = inside_loop(law, past, opening, pressed & (strain > lowest), line, secant)[0]
        if any_of(relieved):
            # The line is aimed further on while the layer is open, so that its stress never jumps.
            # The shift is less after a shallow cycle, and none while the concrete is still elastic.
            share, damage = (deepest - plastic) / reach, maximum(1.0 - secant / law.modulus, 0.0)
            shift = where(relieved, SHIFT * share * share * damage * reach, 0.0)
            store(past.lowest, lowest + shift)
    store(past.stress, stress)
    store(past.turn_strain, where(pressed, deepest, 0.0))
