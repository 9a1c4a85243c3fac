"""The ductility of a structure, read from its curve in the light of how it failed."""

import numpy as np

from fem_rc.kernels.data.fibres import YIELD
from fem_rc.materials.law import Law
from fem_rc.results.measures import curves
from fem_rc.results.solution import Solution
from fem_rc.results.types import Curve, Ductility
from fem_rc.results.verdict.failure import Verdict

# A compressed face counts as yielding at this strain. It is fixed, because a law's own peak comes
# earlier with worse confinement, which would then seem to add ductility.
CONCRETE_YIELD = -0.003


def ductility(verdict: Verdict) -> Ductility | None:
    solution, backbone = verdict.solution, verdict.descent.backbone
    hinged = np.minimum(solution.thresholds[:, YIELD], solution.localised).min() < np.inf
    in_creep = solution.failed and solution.ends_in_hold
    if not (hinged or verdict.failed) or verdict.code == "no_strength" or in_creep:
        return None
    brittle = verdict.code == "cracking"
    end = len(backbone)
    if brittle:  # Under a dead load it falls at the peak, whatever the bars carry later.
        end = int(backbone.load.argmax()) + 1
    elif verdict.code == "shear" and solution.limit:  # The slip of a failed web is no ductility.
        reached = np.abs(solution.curve.deflection[: solution.point(solution.limit.row).step + 1])
        end = max(int(np.count_nonzero(backbone.deflection <= reached.max())), 2)
    backbone = Curve(backbone.load[:end], backbone.deflection[:end])
    return curves.ductility(backbone, solution.failed or brittle, _elastic_limit(solution))


def _elastic_limit(solution: Solution) -> float:
    """The deflection at which the steel or the concrete first yields; at most the peak's.

    Taking the first of the two keeps it steady where a change of input makes them swap places.
    """
    row = min(solution.thresholds[:, YIELD].min(), _concrete_yields(solution))
    if row == np.inf:
        return 0.0 if _yields_unmarked(solution) else abs(solution.peak.deflection)
    point = solution.point(min(row, solution.peak_row))
    size, deflection = np.abs(solution.curve.load), np.abs(solution.curve.deflection)
    # Bars that yield in the dip after cracking count once they have regained the load.
    before = size[: point.step].max(initial=0.0)
    if size[point.step] >= before:
        return abs(point.deflection)
    return curves.at(deflection[point.step :], curves.crossing(size[point.step :], before) or 0.0)


def _concrete_yields(solution: Solution) -> float:
    """The row, with a fraction, or infinity. Heat, creep and shrinkage do not count."""
    path = solution.path
    strain, curvature = path.stations["strain"], path.stations["curvature"]
    loading = np.array([leg.goal != "hold" for leg in path.legs])[path.leg, None]
    if not loading.all():
        strain, curvature = (
            np.cumsum(solution.changes(name) * loading, axis=0) for name in ("strain", "curvature")
        )
    sections = path.mesh.station_sections
    is_concrete = [any(g.is_concrete for g in each.fibres.groups) for each in sections]
    faces = [(each.fibres.centroid, each.thermal.top, each.thermal.bottom) for each in sections]
    centroid, free_top, free_bottom = np.array(faces)[solution.stations["section"]].T
    top, bottom = curvature * -centroid, curvature * (solution.heights - centroid)
    pressed = strain + np.minimum(top - free_top, bottom - free_bottom)
    least = (pressed * np.array(is_concrete)[solution.stations["section"]]).min(axis=1)
    least[0] = 0.0
    row = curves.crossing(least, CONCRETE_YIELD)
    return np.inf if row is None else row


def _yields_unmarked(solution: Solution) -> bool:
    """Whether a material other than concrete may go soft with no yield strain to show it."""
    return any(
        not (group.is_concrete or _is_linear(group.law)) and group.law.yielding == np.inf
        for section in solution.path.mesh.station_sections
        for group in section.fibres.groups
    )


def _is_linear(law: Law) -> bool:
    """Up to its rupture, as FRP is."""
    last = law.last_tension
    return last < np.inf and bool(law.stress(last) > 0.99 * law.modulus * last)
