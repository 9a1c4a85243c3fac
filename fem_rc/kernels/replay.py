"""Drives one station through a recorded path, so that fibre histories need not be kept."""

from fem_rc.kernels.compiler import entry, inlined, kernel
from fem_rc.kernels.fibre import felt_strain, respond
from fem_rc.kernels.lanes import store
from fem_rc.kernels.layout_fibres import Layers, Stage
from fem_rc.kernels.records import LANES, Record, Records, record
from fem_rc.kernels.section import SECANT, TANGENT, commit, sweep
from fem_rc.kernels.state import in_steps

POINT = record(
    strain=float,
    curvature=float,
    imposed=float,
    creep=float,
    axial=float,
    moment=float,
    EA=float,  # secant
    EM=float,
    EI=float,
    work=float,  # done on a unit length since the point before
    stored=float,
)
FIBRES = record(strain=LANES, stress=LANES, tangent=LANES)

# The work of a step is found to this share of itself, on at most this many parts.
PRECISION, MOST_PARTS = 1e-3, 1024


@entry
def replay(
    layers: Layers, index: int, memory: int, points: Records, fibres: Records, with_work: bool
) -> None:
    """Fill in `points` from the second on, and their rows of `fibres` if it has any.

    The work integrates the laws themselves along each step, which makes it a check on the path.
    """
    section = layers.sections[index]
    for step in range(1, len(points)):
        before, point = points[step - 1], points[step]
        stage = Stage(point.imposed, point.creep)
        found = sweep(layers, section, memory, stage, point.strain, point.curvature, SECANT)
        point.axial, point.moment, point.EA, point.EM, point.EI, point.stored = found
        if with_work:
            point.work = _work(layers, section, memory, before, point)
        for number in range(section.blocks if len(fibres) else 0):
            block, past = (
                layers.blocks[section.first_block + number],
                layers.history[memory + number],
            )
            felt = felt_strain(block, past, stage, point.strain, point.curvature)
            stress, tangent, _ = respond(layers.laws[block.law], layers.pieces, past, felt)
            row = fibres[step, number]
            store(row.strain, felt)
            store(row.stress, stress)
            store(row.tangent, tangent)
        point.stored -= commit(layers, section, memory, stage, point.strain, point.curvature)


@kernel
def _work(layers: Layers, section: Record, memory: int, before: Record, point: Record) -> float:
    """Simpson's rule, on parts that are halved until they are short and the sum has settled."""
    stretch, bend = point.strain - before.strain, point.curvature - before.curvature
    axial, moment = 0.5 * (before.axial + point.axial), 0.5 * (before.moment + point.moment)
    trapezoid, size = axial * stretch + moment * bend, abs(axial * stretch) + abs(moment * bend)
    parts, fewest = 1, 4.0 * in_steps(section, before, stretch, bend, False)
    while True:
        midpoints = 0.0
        for part in range(parts):
            midpoints += _power(layers, section, memory, before, point, (part + 0.5) / parts)
        change = midpoints / parts - trapezoid
        if parts >= MOST_PARTS or (parts >= fewest and not abs(change) > PRECISION * size):
            return trapezoid + change * 2.0 / 3.0
        parts, trapezoid = 2 * parts, trapezoid + 0.5 * change


@inlined
def _power(
    layers: Layers, section: Record, memory: int, before: Record, point: Record, share: float
) -> float:
    """The work that the forces at this share of a step would do over all of it."""
    stretch, bend = point.strain - before.strain, point.curvature - before.curvature
    stage = Stage(
        before.imposed + share * (point.imposed - before.imposed),
        before.creep + share * (point.creep - before.creep),
    )
    strain, curvature = before.strain + share * stretch, before.curvature + share * bend
    forces = sweep(layers, section, memory, stage, strain, curvature, TANGENT)
    return forces.axial * stretch + forces.moment * bend
