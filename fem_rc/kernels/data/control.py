"""The record of a run, in parts that live for different times. Each part names its writer."""

from fem_rc.kernels.jit.records import record

# The quantity that a step prescribes: the load factor, the displacement on which the reference
# loads work, the monitored deflection, or the strain of one fibre.
LOAD_CONTROL, DISPLACEMENT_CONTROL, DEFLECTION_CONTROL, STRAIN_CONTROL = range(4)

# Why a leg ends.
RUNNING, GOAL_LOAD, GOAL_DEFLECTION, LOAD_DROP, LAST_STRAIN, COLLAPSE, UNBOUNDED, STUCK = range(8)
TENDON_RUPTURE = -1  # of an unbonded one, which belongs to no station

# Why a step is rejected.
(
    ACCEPTED,
    NO_EQUILIBRIUM,  # the iteration failed
    OFF_TANGENT,  # the curve left its tangent too far
    UNLOADED,  # strain control led back down the path
    WRONG_HINGE,  # a section failed ahead of a weaker equal
    LATE_HINGE,  # a new hinge did too much work before it had its length
    ENERGY,  # too much work is unaccounted for
    TOO_LONG,  # it exceeded `max_step`
    PASSED_PEAK,  # a load step went over a peak
) = REJECTIONS = range(9)

# For the whole run; written by the driver.
SETTINGS = record(
    second_order=int,
    load_drop=float,
    coarseness=float,  # scales the change of strain in a step
    locate_hinges=int,  # whether a step ends where a hinge forms, and minds which forms first
    hand_over=int,  # whether Newton's method may finish a step of the secant method
)

# For one leg; written by the driver. Its first step finds the signs, and load steps end at a peak.
LEG = record(
    secant=int,
    conjugate=int,  # whether the secant iteration is accelerated
    iterate=int,
    locate=int,  # a bit for each kind of threshold whose first occurrence ends a step
    control=int,  # where nothing calls for another
    heading=float,  # the sign with which that control advances
    outward=float,  # and that with which the deflection does at first
    goal_factor=float,  # NaN where there is none
    goal_low=float,  # bounds on the deflection
    goal_high=float,
    usual_step=float,  # in deflection, like the next
    max_step=float,
    load_step=float,  # zero unless the method steps in load
    seeks_failure=int,
    imposes=int,  # whether free strain or creep grows with the factor
    starting=int,
    start_displacement=float,
)

# A point of the path. The displacement is the one on which the reference loads work.
POINT = record(factor=float, deflection=float, displacement=float)

# For one attempt at a step; written by the predictor and by event location.
CONTROL = record(
    kind=int,
    station=int,  # of a controlled fibre, with its offset and the sign in which it advances
    offset=float,
    sense=float,
)

# For one step; written in `stepping`. The scale carries over to the next.
STEP = record(
    scale=float,  # its length, in usual steps
    near_minimum=int,  # it is so short that the path must have a corner or a jump
    expected_factor=float,  # the changes that the predictor expects
    expected_displacement=float,
    leading_hinge=int,  # the one that softens ahead of all others, or −1
    fastest_station=int,  # in the last attempt, with localising ones before all others
    cracking=int,  # whether it softens by cracking alone, between bars that will take over
    work=float,  # of the stations' mean forces, and the part that no law accounts for
    energy_error=float,
    iterations=int,
    halvings=int,
    handed_over=int,
)

# For one linear solve; written in `equations` and `element`.
ITERATION = record(
    force_scale=float,
    factor_step=float,
    displacement_step=float,  # by the residual alone, and for a unit change of the factor
    displacement_per_load=float,
    deflection_step=float,
    deflection_per_load=float,
    modification=int,  # how far the tangent is modified
    cutoff=float,  # hinges up to this strain measure are flipped
    next_cutoff=float,
    modified=int,  # stations whose tangent is singular or softens, and those that are no hinge
    softening_outside_hinges=int,
    buckling=int,  # whether it is unstable under a fixed load, though no section softens
    began_unstable=int,  # whether it was so under the step's control too, at the first solve
    reusable=int,  # whether this solve can predict the next step
)

# What the path has been through; written when a step is committed.
HISTORY = record(
    steps=int,
    rows=int,  # filled in the present log
    force_scale=float,  # the greatest of each so far
    factor_scale=float,
    displacement_scale=float,
    energy_scale=float,
    work=float,  # sums over the steps
    energy_error=float,
    greatest_work=float,
    reached=int,  # a bit for each kind of threshold
    imperfection=float,  # the bow of the members
    rejections=("i8", len(REJECTIONS)),  # counted by reason
)

# For one leg; written by `stepping/termination.py`.
TERMINATION = record(
    status=int,
    station=int,  # the one that ended it, or was straining fastest then
    peak=float,
    drop_step=int,  # where the load fell to its limit and has not recovered since, or 0
    drop_station=int,
    recovery=float,  # the greatest load to which it has risen since
    advance=float,  # of the leg's control in the last step, and how far that is behind its most
    lag=float,
    stalled_steps=int,
)

RUN = record(
    settings=SETTINGS,
    leg=LEG,
    trial=POINT,
    committed=POINT,
    control=CONTROL,
    step=STEP,
    iteration=ITERATION,
    history=HISTORY,
    termination=TERMINATION,
)
