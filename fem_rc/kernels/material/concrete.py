"""Concrete unloads with damage, and its cracks close and reopen.

In compression it unloads along a line to a plastic strain (Karsan and Jirsa 1969). Tension counts
from that strain, and unloads toward it. Tension stiffening decays each time that a crack closes.
Up to `elastic_low` its curve is all but straight, and it goes back along that.
"""

from fem_rc.kernels.data.fibres import HYSTERETIC, ISKHAKOV_RIBAKOV
from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.records import Record, Records
from fem_rc.kernels.jit.simd import (
    Lanes,
    Mask,
    all_of,
    any_of,
    broadcast,
    lanes,
    load,
    maximum,
    minimum,
    store,
    where,
)
from fem_rc.kernels.material import hysteresis
from fem_rc.kernels.material.envelope import envelope

# Sustained load, or many cycles, halve tension stiffening: β of EN 1992-1-1:2004 (7.19).
MOST_LOST = 0.5
# One whole unloading takes this share of what is left to lose. The code gives no rate.
LOSS_IN_CYCLE = 0.2


@inlined
def stress_and_tangent(
    law: Record, pieces: Records, past: Record, strain: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """Inside its extremes, a fibre is on the line from its plastic strain to the envelope there."""
    opening, extreme, reach = _extreme(past, strain)
    inside = reach != opening
    if all_of(inside) and hysteresis.is_settled(past):
        return _on_secants(law, past, strain, opening)
    if any_of(opening > 0.0):
        closing = law.bonded < 1.0 and any_of(inside & (extreme > law.cracking))
        if closing or any_of(load(past.lost) > 0.0):
            return with_decay(law, pieces, past, strain, 0.0, broadcast(1.0))
    stress, tangent = envelope(law, pieces, extreme)
    if any_of(inside):
        modulus = stress / reach
        stress, tangent = where(inside, modulus * opening, stress), where(inside, modulus, tangent)
        if law.rule == HYSTERETIC:
            pressed = inside & (opening < 0.0)
            stress, tangent = hysteresis.inside_loop(law, past, opening, pressed, stress, tangent)
    if law.rule == ISKHAKOV_RIBAKOV:
        return _loop(law, past, strain, stress, tangent)
    return stress, tangent, opening


@inlined
def _on_secants(
    law: Record, past: Record, strain: Lanes, opening: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """The same for a block that is wholly inside its extremes, with no look at the envelope."""
    modulus = tangent = load(past.closed_secant)
    if any_of(opening > 0.0):
        loss, rate = _loss_on_closing(law, past, strain)
        bond, whole = load(past.bond_secant), load(past.open_secant)
        left = (1.0 - load(past.lost) - loss) * bond
        slope = where(left <= whole, left + rate * bond * opening, whole)
        modulus = where(opening > 0.0, minimum(left, whole), modulus)
        tangent = where(opening > 0.0, slope, tangent)
    stress = modulus * opening
    if law.rule == HYSTERETIC and any_of(opening < 0.0):
        stress, tangent = hysteresis.inside_loop(law, past, opening, opening < 0.0, stress, tangent)
    return stress, tangent, opening


@kernel
def _settle(law: Record, pieces: Records, past: Record) -> None:
    lowest, highest = load(past.lowest), load(past.highest)
    reach, per_strain = (
        minimum(lowest - load(past.plastic), -1e-300),
        1.0 / maximum(highest, 1e-300),
    )
    store(past.closed_secant, envelope(law, pieces, lowest)[0] / reach)
    tension = envelope(law, pieces, highest)[0]
    store(past.open_secant, tension * per_strain)
    bond = where(highest > law.cracking, maximum(tension, law.bond_stress), tension)
    store(past.bond_secant, bond * per_strain)
    store(past.settled, highest - lowest)


@inlined
def _extreme(past: Record, strain: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The strain past the plastic one; the envelope's strain on that side, and its distance."""
    plastic = load(past.plastic)
    opening = strain - plastic
    closed = opening <= 0.0
    extreme = where(
        closed, minimum(load(past.lowest), strain), maximum(load(past.highest), opening)
    )
    return opening, extreme, where(closed, extreme - plastic, extreme)


@kernel
def with_decay(
    law: Record, pieces: Records, past: Record, strain: Lanes, shrunk: float, kept: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """As `stress_and_tangent`, which leaves this out of the usual way because it is slower.

    `shrunk` is the shrinkage so far, and `kept` the share of tension that a running hold leaves.
    """
    opening, extreme, reach = _extreme(past, strain)
    # Shrinkage widens a crack, but does not strain the bars on which its bond depends.
    widening = minimum(maximum(extreme - law.bonded, 0.0), -shrunk)
    stress, tangent = envelope(law, pieces, extreme - widening)
    tangent = where((widening > 0.0) & (widening < -shrunk), 0.0, tangent)
    loss, rate = _loss_on_closing(law, past, strain)
    left = where(opening <= 0.0, 1.0, kept * (1.0 - load(past.lost) - loss))
    stress, tangent, scaled = _decayed(law, extreme, stress, tangent, left)
    inside, modulus = reach != opening, stress / reach
    stress = where(inside, modulus * opening, stress)
    tangent = where(inside, modulus + where(scaled, rate * kept / left, 0.0) * stress, tangent)
    if law.rule == HYSTERETIC:
        pressed = inside & (opening < 0.0)
        stress, tangent = hysteresis.inside_loop(law, past, opening, pressed, stress, tangent)
    if law.rule == ISKHAKOV_RIBAKOV:
        return _loop(law, past, strain, stress, tangent)
    return stress, tangent, opening


@inlined
def _decayed(
    law: Record, strain: Lanes, stress: Lanes, tangent: Lanes, left: Lanes
) -> tuple[Lanes, Lanes, Mask]:
    """The envelope when bond has only this share left, and where it is in proportion to that."""
    capped = (strain > law.cracking) & (stress < law.bond_stress)
    bond = left * where(capped, law.bond_stress, stress)
    scaled = bond <= stress
    slope = where(capped, 0.0, left * tangent)
    return where(scaled, bond, stress), where(scaled, slope, tangent), scaled


@inlined
def _loss_on_closing(law: Record, past: Record, strain: Lanes) -> tuple[Lanes, Lanes]:
    """The share of tension that is lost since the last commit, and its rate with closing."""
    if law.bonded == 1.0:
        return lanes(0.0), lanes(0.0)
    highest, plastic = load(past.highest), load(past.plastic)
    closing = load(past.strain) - maximum(strain, plastic)
    rate = LOSS_IN_CYCLE * maximum(MOST_LOST - load(past.lost), 0.0) / highest
    rate = where((highest > law.cracking) & (closing > 0.0), rate, 0.0)
    return rate * closing, where(strain > plastic, rate, 0.0)


@inlined
def _loop(
    law: Record, past: Record, strain: Lanes, stress: Lanes, tangent: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """Iskhakov and Ribakov, section 7: reload from the origin, unload as the last loop rose."""
    modulus = law.modulus - load(past.lost_modulus)
    line = minimum(load(past.stress), 0.0) + modulus * (strain - minimum(load(past.strain), 0.0))
    inside = (strain < 0.0) & (line > stress + 1e-12 * modulus)
    slope = where(line < 0.0, modulus, 0.0)
    stress, tangent = where(inside, minimum(line, 0.0), stress), where(inside, slope, tangent)
    return stress, tangent, where(stress < 0.0, stress / modulus, strain)


@inlined
def commit_state(law: Record, pieces: Records, past: Record, strain: Lanes) -> Lanes:
    """Commit a strain. Returns the work of the stress on the plastic strain that this adds."""
    if all_of(strain > law.open) and all_of(load(past.strain) > law.open):
        # For speed: its cracks were wide open and still are, so nothing else changes.
        store(past.highest, maximum(strain - load(past.plastic), load(past.highest)))
        return lanes(0.0)
    if law.rule == HYSTERETIC:
        hysteresis.commit_loop(law, pieces, past, strain)
    plastic, lowest = load(past.plastic), load(past.lowest)
    crushed = strain < minimum(lowest, law.elastic_low)
    stretched = strain - plastic > load(past.highest)
    highest = maximum(strain - plastic, load(past.highest))
    decays = law.bonded < 1.0 and any_of(highest > law.cracking)
    if decays and any_of(strain < load(past.strain)):
        store(past.lost, load(past.lost) + _loss_on_closing(law, past, strain)[0])
    if law.rule == ISKHAKOV_RIBAKOV:
        _commit_loop(law, pieces, past, strain)
    store(past.strain, strain)
    store(past.highest, highest)
    rests = not any_of(crushed | stretched) and law.rule != ISKHAKOV_RIBAKOV
    if rests and not hysteresis.is_settled(past):
        _settle(law, pieces, past)
    if not any_of(crushed):
        return lanes(0.0)
    store(past.lowest, where(crushed, strain, lowest))
    if law.rule == HYSTERETIC:
        stress = load(past.stress)
    else:
        stress = envelope(law, pieces, minimum(strain, lowest))[0]
    gained = where(crushed, _plastic_strain(law, strain, stress) - plastic, 0.0)
    store(past.plastic, plastic + gained)
    return stress * gained


@kernel
def _commit_loop(law: Record, pieces: Records, past: Record, strain: Lanes) -> None:
    stress = stress_and_tangent(law, pieces, past, strain)[0]
    lowest = load(past.lowest)
    rose = where(lowest < 0.0, envelope(law, pieces, lowest)[0] / lowest, law.modulus)
    store(past.lost_modulus, where(stress >= 0.0, law.modulus - rose, load(past.lost_modulus)))
    store(past.strain, strain)
    store(past.stress, stress)


@inlined
def _plastic_strain(law: Record, strain: Lanes, stress: Lanes) -> Lanes:
    """εp/ε0 = 0.145 r² + 0.13 r with r = ε/ε0, continued along its tangent from r = 2.

    The line to it is never steeper than the initial modulus.
    """
    if law.rule == ISKHAKOV_RIBAKOV:
        return 0.0 * strain
    ratio = strain * (1.0 / law.peak)
    share = where(ratio < 2.0, ratio * (0.145 * ratio + 0.13), 0.84 + 0.71 * (ratio - 2.0))
    return minimum(maximum(share * law.peak, strain - stress * (1.0 / law.modulus)), 0.0)
