"""Every tuned number of the solver. docs/solver.md describes the mechanisms that use them.

A *usual step* is the change of strain that `section/strain_measure.py` defines. A *case* names a
model in tests/analysis/hard_cases.json that needs the number's mechanism.
"""

# ---- The size of a step -------------------------------------------------------------------------
# A face's usual step is a fixed strain, or a share of its strain so far if that is more. They give
# about a hundred steps to failure.
COMPRESSION_STEP, COMPRESSION_SHARE = 1.2e-4, 0.08
TENSION_STEP, TENSION_SHARE = 4e-4, 0.12
# In tension, where a single crack is followed. It is a fraction of the cracking strain.
# Case: narrow peak of cracking.
CRACK_STEP = 3e-5
# The fewest steps to a goal in load, and through the constant loads or a hold.
STEPS_TO_LOAD, STEPS_TO_IMPOSE = 20, 10
# And the fewest to the limit on deflection, and in a leg of a cycle.
STEPS_TO_REACH, STEPS_IN_LEG = 60, 20
# The first step of a leg is this short, because it is predicted with the unstrained stiffness.
FIRST_SCALE = 0.03
# Steps that only look for a recovery of the load are this many times longer.
LOOKAHEAD_COARSENESS = 3.0
# A rejected step shrinks by this factor, and an accepted one grows by at most that. Their product
# exceeds 1, so that steps recover even if each is rejected once. Case: web cracks in a fine mesh.
SHRINK, GROWTH = 0.4, 3.0
# Straight after a rejection they recover only to this scale. Any more is mostly rejected again.
RECOVERED_SCALE = 0.3
# Below this scale the path has a corner or a jump, and below that one it cannot be followed.
NEAR_MINIMUM_SCALE, MINIMUM_SCALE = 0.05, 1e-3
# The attempts to jump where no short step follows the path: first with the balance of energy, and
# then to any equilibrium. Case: no equilibrium near.
STRICT_JUMPS, LAST_JUMPS = 10, 12
# A descent this steep, over the secant to the peak, may turn back within a step.
STEEP_DESCENT = 0.3
# Load steps have bracketed the peak once they are this share of the load.
BRACKETED_PEAK = 1e-3

# ---- Accepting a step ---------------------------------------------------------------------------
# How far the curve may leave its tangent in a step, as a share of its size. They keep the straight
# lines between the points within about 0.25% of the curve.
OFF_TANGENT_LIMIT, OFF_TANGENT_WHILE_SOFTENING = 0.01, 0.004
# A station has jumped if it strained this many times more than the step meant it to.
# Case: equal sections crack over a support.
JUMP_RATIO = 2.5
# A section may jump its cracking dip in a step that changes the load by at most this share.
# Case: load doubles while a crack is controlled.
LOAD_STEP_AT_DIP = 0.02
# The work that a new hinge may do before it has its length, as a share of all work so far.
# Case: crack jumps early.
LATE_HINGE_WORK = 0.003
# As shares of all work so far: the energy error of the whole path, and what any step may add.
# Case: many small teeth.
ENERGY_ERROR, STEP_ENERGY_ERROR = 0.004, 2e-4
# For speed, a station's energy is checked only if it could hide this share of all work so far.
# Case: early step is most of the curve.
NOTABLE_WORK = 3e-5

# ---- Event location -----------------------------------------------------------------------------
# An event this near either end of a step is found well enough by interpolation.
NEAR_END = 1e-3
# The step to the limit of `load_drop` aims this far under it, to be sure to be under it.
UNDER_LIMIT = 1e-4
# The cuts of one step: for any event, and in all. Nothing inside a jump can be located.
EVENT_CUTS, MOST_CUTS = 4, 12
# A step that was cut, and still meets the limit of `load_drop` within this share, has jumped.
# Case: a bonded, draped tendon after a hold, in tests/prestress/test_random.py.
MISSED_CUT = 0.5
# A run ends within this share of the last strain of an unbonded tendon.
NEAR_RUPTURE = 1e-4

# ---- Iteration ----------------------------------------------------------------------------------
# The largest residual, as a share of the largest section force.
TOLERANCE, SECANT_TOLERANCE = 1e-6, 1e-5
# The secant iteration also needs the strains to stand still, to this share of a usual step.
SECANT_CORRECTION = 1e-3
# The most iterations of Newton's method, and of the secant without and with conjugate corrections.
ITERATIONS, SECANT_ITERATIONS, CONJUGATE_ITERATIONS = 60, 3000, 200
# Conjugate corrections start again unless one keeps this share of the secant descent.
CONJUGATE_DESCENT = 0.2
# In usual steps: the longest correction, and the distance that counts as divergence.
LONGEST_CORRECTION, DIVERGED = 15.0, 1000.0
# The line search ends after this many trials, or once the slope is down to this share.
LINE_SEARCHES, LINE_SEARCH_SLOPE = 8, 0.5
# For speed, a station follows its tangent while the unstrained section would resist its move with
# less than this share of the largest force.
LINEARISE_TOLERANCE = 1e-3
# For speed, a structure with more elements than this first iterates each alone, down to this share
# of the residual, at most so many times.
FEW_ELEMENTS, ELEMENT_TOLERANCE, ELEMENT_ITERATIONS = 8, 0.05, 12
# Least eigenvalues of a section, over its unstrained stiffness: one that keeps a plateau
# invertible, and one that stands for the bars which will catch a cracking section.
PLATEAU, CRACKED = 1e-9, 3e-3
# The flexibility that keeps an element inside a hinge invertible, over its unstrained one.
ABSORBED_FLEXIBILITY = 1e-4
# The tangent of a spring that has yielded or let go: at most this share of its own stiffness, and
# that share of EI/L³ of the whole structure. It keeps the equations regular, and carries nothing.
SLACK_SPRING, SLACK_BESIDE_MEMBERS = 1e-6, 1e-4
# The bending stiffness that keeps a strut or a tie straight, over that of its section.
STRAIGHT = 1e5
# The bow given to straight members once they would buckle, as a share of their length.
BOW = 1e-4

# ---- Hinges -------------------------------------------------------------------------------------
# The probe of a section's curve: the ratio between its curvatures, and their greatest number.
# Case: nearly regains its moment.
PROBE_GROWTH, PROBES = 1.15, 80
# Below this strain of the face a peak of moment is that of cracking, and not one near yield.
# Case: step crosses a cracking dip.
FRESH_CRACK = 1e-3
# Two stations carry the same load, and have the same strain, within these shares.
# Case: mirrored spans crack.
SAME_LOAD, SAME_STRAIN = 1e-3, 0.02
# A step in depth of up to this share is taken as part of a taper (assumed).
SLIGHT_STEP = 0.03
# Along a taper, strength is not quite in proportion to depth. Loads count as the same within this
# share of the difference in area, up to that share. Or a second hinge forms beside the first.
TAPER_SLACK, MOST_TAPER_SLACK = 0.5, 0.05
# On a yield plateau the imperfection alone parts the curvatures of equals by up to this share.
EQUAL_AT_YIELD = 0.3
# Laws that neither soften nor harden would let one station strain without bound. A cracked section
# whose strain differs by this much over its depth is a hinge nonetheless.
# Case: laws that creep up to a plateau.
HINGE_STRAIN = 1.0

# ---- Termination --------------------------------------------------------------------------------
# As shares of the limit of `load_drop`: where the look for a recovery ends, and where a cycle does.
# Case: dips to a third.
LOOKAHEAD_FLOOR, CYCLIC_FLOOR = 0.25, 0.5
# A leg whose peak is under this share of the greatest load only hovers while its cracks are open.
MIN_PEAK_RATIO = 0.01
# Crushed concrete that an axial force has shortened this much at its centroid carries nothing.
COLLAPSE_STRAIN = -0.05
# A station that has turned a radian or doubled its length ends a run whose monitor hardly moves.
MAX_DEFORMATION = 1.0
# The most steps that may be tiny, or turn about, before the path gets any further.
# Case: crushed hinge changes sign.
MAX_STALLED_STEPS = 2000

# A web that has failed in shear.
STEPS_TO_SOFTEN = 8  # to lose the share `load_drop` of its shear
MOST_WEB_STEPS = 10_000  # to reach its failure from the step before, and in each leg after it
LEAST_WEB_SHARE = 0.2  # that is followed, whatever `load_drop` is
