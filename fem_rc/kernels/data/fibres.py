"""The records that describe laws, layers and sections. Layers come in blocks of eight."""

from typing import NamedTuple

from fem_rc.kernels.jit.records import LANES, Records, record

ELASTIC, DAMAGE, HYSTERETIC, ISKHAKOV_RIBAKOV, KINEMATIC, MENEGOTTO_PINTO = range(6)

PIECE = record(start=float, origin=float, c0=float, c1=float, c2=float, c3=float)

LAW = record(
    rule=int,
    first=int,  # its pieces, the last included
    last=int,
    home=int,  # the piece just on the compressed side of the origin
    modulus=float,
    elastic_low=float,
    elastic_high=float,
    hardening=float,
    peak=float,
    cracking=float,  # 0 where it carries no tension, and 1 where it never cracks
    bonded=float,  # 1 where it has no tension stiffening
    bond_stress=float,
    open=float,  # concrete carries nothing beyond this strain; infinite if it always does
)

BLOCK = record(
    offset=LANES,  # below the centroid
    area=LANES,  # zero in lanes that only fill the block
    imposed=LANES,  # free strain that the running stage adds
    law=int,
    shifted=int,  # whether it has, or has had, free strain or creep
    jacked=int,  # whether a jack sets its strain in the running stage, whatever the section does
    relaxed=float,  # the strain that a tendon has lost to relaxation, with the running stage
    holding=int,  # whether it creeps or shrinks in the running stage
    ageing=float,  # χ
    shrunk=float,  # its shrinkage in finished holds
    creep=LANES,  # not by layer: at the end of each eighth of a hold
    shrinkage=LANES,
)

# What a block remembers at one station. It starts as zeros, and only an accepted step writes it.
# The fields that are read most come first.
HISTORY = record(
    lowest=LANES,  # the extremes of strain so far; in concrete, `highest` counts from `plastic`
    highest=LANES,
    plastic=LANES,
    lost=LANES,  # concrete: the share of its tension that has decayed
    strain=LANES,
    stress=LANES,
    turn_strain=LANES,  # metals: the last reversal; a core: the least since it was open
    settled=LANES,  # concrete: the distance between its extremes when the next three were found:
    closed_secant=LANES,  # the slopes of the lines to those extremes,
    open_secant=LANES,
    bond_secant=LANES,  # and the slope that `lost` scales
    heading=LANES,  # metals: the sign of the last change of strain, doubled on a curved branch
    turn_stress=LANES,
    free=LANES,  # free strain from finished stages
    lost_modulus=LANES,  # Iskhakov and Ribakov: the initial one, less that of unloading
    losing=LANES,  # in a hold: the share of its remaining tension that decays,
    creep_base=LANES,  # the creep for φ = 1 that does not depend on the trial strain,
    creep_limit=LANES,  # and the strain beyond which only cracks open
    inelastic=int,  # in a station's first block: whether the section has left its elastic range
)

CRACKING, YIELD, SOFTENING, SPALLING, CRUSHING, BUCKLING, STRAIN_LIMIT, RUPTURE = range(8)
THRESHOLD_KINDS = 8
FINAL_THRESHOLDS = 1 << STRAIN_LIMIT | 1 << RUPTURE

# A strain at which something happens to a face of a section, or to a bar.
THRESHOLD = record(kind=int, offset=float, per_strain=float, block=int, lane=int)

SECTION = record(
    first_block=int,
    blocks=int,
    first_threshold=int,
    thresholds=int,
    top=float,  # offsets of the faces
    bottom=float,
    EA=float,  # unstrained
    EM=float,
    EI=float,
    outer_top=float,  # offsets of its outermost fibres, since a plate lies beyond a face
    outer_bottom=float,
    elastic_low=float,  # while both stay between these strains, no fibre keeps a history
    elastic_high=float,
    has_bars=int,
    cracks_at_once=int,  # concrete without tension
)


class FibreData(NamedTuple):
    """All that the response of a section depends on."""

    sections: Records
    thresholds: Records
    blocks: Records
    laws: Records
    pieces: Records
    history: Records


class LegProgress(NamedTuple):
    """How far the running leg has changed the fibres."""

    imposed: float
    """The share of its free strain that acts. In a hold, how far that has gone."""
