"""Which thresholds a state of a section has passed, such as cracking and yield."""

from fem_rc.kernels.data.fibres import FibreData, LegProgress
from fem_rc.kernels.jit.access import at
from fem_rc.kernels.jit.compiler import inlined
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.jit.simd import broadcast, lane
from fem_rc.kernels.material.dispatch import less_free_strain


@inlined
def threshold_ratio(
    layers: FibreData,
    section: Record,
    history_offset: int,
    progress: LegProgress,
    threshold: Record,
    strain: float,
    curvature: float,
) -> float:
    """The strain at a threshold, over the strain at which it is reached."""
    mechanical = strain + curvature * threshold.offset
    if at(layers.blocks, section.first_block).shifted:
        block = at(layers.blocks, section.first_block + threshold.block)
        past = at(layers.history, history_offset + threshold.block)
        mechanical = lane(
            less_free_strain(block, past, progress, broadcast(mechanical)), threshold.lane
        )
    return mechanical * threshold.per_strain


@inlined
def thresholds_passed(
    layers: FibreData,
    section: Record,
    history_offset: int,
    progress: LegProgress,
    strain: float,
    curvature: float,
) -> int:
    """One bit for each kind of threshold that this state lies on or beyond."""
    passed = 0
    for index in range(section.first_threshold, section.first_threshold + section.thresholds):
        threshold = at(layers.thresholds, index)
        ratio = threshold_ratio(
            layers, section, history_offset, progress, threshold, strain, curvature
        )
        passed |= (ratio >= 1.0 - 1e-9) << threshold.kind
    return passed
