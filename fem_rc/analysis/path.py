"""All that an analysis found, as plain arrays. Fibre states are replayed from it on demand."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fem_rc.discretisation.mesh import Mesh
from fem_rc.model.build.structure import Leg

Ending = Literal[
    "load_drop",
    "collapse",  # a section was crushed by its axial force
    "bar_rupture",
    "strain_limit",
    "criterion",  # it was cut where it reached a failure criterion
    "max_deflection",
    "astray",  # a mechanism turned without bound, and hardly moved the monitor
    "max_load",
    "protocol_end",
    "no_convergence",
    "interrupted",
]


@dataclass(frozen=True, eq=False)
class Path:
    """Step 0 is the unloaded structure. Arrays are indexed by step first."""

    mesh: Mesh
    legs: tuple[Leg, ...]
    """As run. Leg 0 applies the constant loads and `initial_strains`; then the sustained hold,
    if any; then the structure's own legs."""
    leg: np.ndarray
    """The leg that each step belongs to. A leg with nothing to do has no step."""
    origin: int
    """The step from which the curve counts: the end of the constant loads and their hold."""
    steps: np.ndarray
    """ROW. `factor` is that of the leg's own pattern, and runs from 0 to 1 in leg 0 and in a
    hold. `deflection` counts from the unloaded structure. `halvings` are those of the load step
    just before this step. A load-stepping method has changed axes at the last step of a leg
    whose `control` is LOAD_CONTROL before one that is not."""
    factors: np.ndarray
    """Of the constant loads and of each case."""
    displacements: np.ndarray
    """By node and direction."""
    forces: np.ndarray
    """By member: its mean N, M at its start and M at its end, sagging positive. With ξ = x/L, a
    station carries N + n, (1 − ξ)·Mi + ξ·Mj + m − N·sag and (Mj − Mi)/L + v, where n, m and v
    are `factors` times `mesh.statics`, and the sag from the chord counts in second order."""
    stations: np.ndarray
    """TRACE, by station. A station's rotation is the running sum of `effective_length` times the
    change of `curvature` + `shift_curvature`, and its elongation likewise. It slides by
    `shear_strain` times its `shear_weight`. Where the length is zero a hinge has absorbed it: its
    strains are stale, and the member there deforms as the nearest hinge does."""
    tendons: np.ndarray
    """TENDON_STATE, by unbonded tendon. The forces above include theirs."""
    reached_at: np.ndarray
    """By station and kind of threshold: the step, with a fraction, that passed it, or 0."""
    hinge_at: np.ndarray
    """By station: the step at which it became a hinge; 0 if never."""
    ending: Ending
    critical_station: int
    """The station that ended the run, or that was straining fastest then."""
    recovery: float = 0.0
    """Past a drop that ended the run: the most that the load rose to again, over its peak. It is
    not stored in files."""


def cut(path: Path, row: int, share: float) -> Path:
    """The path up to a share of the step that leads to `row`, taken as a straight line."""

    def shortened(array: np.ndarray, *fields: str) -> np.ndarray:
        kept = array.take(np.arange(row + 1), axis=0)  # `copy` is slow on records.
        for values in [kept[name] for name in fields] or [kept]:
            values[row] -= (1.0 - share) * (values[row] - values[row - 1])
        return kept

    number, steps = path.leg[row], shortened(path.steps, "factor", "deflection", "stored")
    if path.leg[row - 1] != number:  # The row before holds the factor of another pattern.
        leg = path.legs[number]
        start = path.factors[row - 1, 1 + leg.case] if number and leg.goal != "hold" else 0.0
        steps["factor"][row] = start + share * (path.steps["factor"][row] - start)
    into = (path.reached_at - (row - 1)) / share
    reached_at = np.where(into <= 0.0, path.reached_at, np.where(into <= 1.0, row - 1 + into, 0.0))
    return replace(
        path,
        leg=path.leg[: row + 1],
        origin=path.origin if row > path.origin else 0,
        steps=steps,
        factors=shortened(path.factors),
        displacements=shortened(path.displacements),
        forces=shortened(path.forces),
        stations=shortened(path.stations, "strain", "curvature", "shift_curvature", "shear_strain"),
        tendons=shortened(path.tendons, "strain", "mechanical", "force", "stored"),
        reached_at=reached_at,
        hinge_at=np.where(path.hinge_at < row, path.hinge_at, 0),
        ending="criterion",
        recovery=0.0,
    )


class Overloaded(Exception):
    """The structure failed under its constant loads. The origin of the path is its first step."""

    def __init__(self, message: str, path: Path) -> None:
        super().__init__(message)
        self.path = path
