"""Drives stations through a recorded path, so that fibre histories need not be kept."""

from fem_rc.kernels.data.fibres import FibreData, LegProgress
from fem_rc.kernels.jit.compiler import entry, inlined
from fem_rc.kernels.jit.records import LANES, Record, Records, record
from fem_rc.kernels.jit.simd import store
from fem_rc.kernels.material.dispatch import block_response, mechanical_strain
from fem_rc.kernels.section.response import SECANT, commit, section_response
from fem_rc.kernels.section.work import work_of_laws

POINT = record(
    strain=float,
    curvature=float,
    imposed=float,
    axial=float,
    moment=float,
    EA=float,  # secant
    EM=float,
    EI=float,
    work=float,  # done on a unit length since the point before
    stored=float,
)
FIBRES = record(strain=LANES, stress=LANES, tangent=LANES)


@entry
def replay(
    layers: FibreData, points: Records, fibres: Records, start: int, end: int, with_work: bool
) -> None:
    """Fill in `points` from `start` up to `end`, and their rows of `fibres` if it has any.

    Both go by station, and all stations have the first section. Where `fibres` has fewer rows, they
    are those of the last points, and the other points stay unfilled. The work integrates the laws
    themselves along each step, which makes it a check on the path.
    """
    section, kept = layers.sections[0], fibres.shape[1]
    skipped = points.shape[1] - kept if kept else 0
    for station in range(len(points)):
        offset = station * section.blocks
        for step in range(start, end):
            before, point = points[station, step - 1], points[station, step]
            if step >= skipped:
                _fill_point(layers, offset, before, point, with_work)
            if step >= skipped and kept:
                _fill_fibres(layers, offset, point, fibres[station, step - skipped])
            progress = LegProgress(point.imposed)
            point.stored -= commit(layers, section, offset, progress, point.strain, point.curvature)


@inlined
def _fill_point(
    layers: FibreData, offset: int, before: Record, point: Record, with_work: bool
) -> None:
    section, progress = layers.sections[0], LegProgress(point.imposed)
    found = section_response(
        layers, section, offset, progress, point.strain, point.curvature, SECANT
    )
    point.axial, point.moment, point.EA, point.EM, point.EI, point.stored = found
    if with_work:
        earlier = LegProgress(before.imposed)
        point.work = work_of_laws(layers, section, offset, before, point, earlier, progress)


@inlined
def _fill_fibres(layers: FibreData, offset: int, point: Record, rows: Records) -> None:
    progress = LegProgress(point.imposed)
    for number in range(len(rows)):
        block, past = layers.blocks[number], layers.history[offset + number]
        mechanical = mechanical_strain(block, past, progress, point.strain, point.curvature)
        stress, tangent, _ = block_response(layers, block, past, progress, mechanical)
        store(rows[number].strain, mechanical)
        store(rows[number].stress, stress)
        store(rows[number].tangent, tangent)
