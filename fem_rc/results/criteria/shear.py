"""Shear failure: the shear force at a section reaches its resistance."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from fem_rc.analysis.path import Path
from fem_rc.inputs.memo import kept_with
from fem_rc.mechanics.shear import MODELS, Demand, softening_rotation
from fem_rc.model import Analysis
from fem_rc.results.criteria.criterion import TOLERANCE, Criterion
from fem_rc.results.measures.curves import crossing
from fem_rc.results.response.plastic_rotation import section_at
from fem_rc.results.response.shear import Check, is_cyclic, shear_checks
from fem_rc.results.solution import Solution, Usage
from fem_rc.results.types import Caution

NEAR_MISS = 0.98
"""The utilisation that another mesh or description could take to 1."""


def _usage(solution: Solution, analysis: Analysis) -> Usage | None:
    found = [
        Usage.worst(each.ratio, each.places.station) for each in shear_checks(solution, analysis)
    ]
    ratios, stations = np.array([u.ratio for u in found]).T, np.array([u.station for u in found]).T
    ratio, batch = Usage.worst(ratios)
    return Usage(ratio, stations[np.arange(len(ratio)), batch]) if ratio.any() else None


def _cause(solution: Solution, analysis: Analysis) -> str:
    return _reaches(solution, analysis, solution.last, solution.path.critical_station)


def _softening(solution: Solution, analysis: Analysis) -> tuple[Path, int] | None:
    """Only stirrups make the failure gradual, and only a web that deforms can show it."""
    path, station = solution.path, solution.path.critical_station
    section = section_at(solution, station)
    pushed = path.legs[path.leg[-1]].changes_load and not solution.overloaded
    followed = pushed and analysis.method in ("auto", "secant") and not analysis.flexure_only
    if not (followed and section.stirrups):
        return None
    (places, demand, resistance), place = failing_place(solution, analysis, solution.last, station)
    now, share = Demand(*(each[-1, place] for each in demand)), resistance.stirrups[-1, place]
    rotation = softening_rotation(section, now, share, is_cyclic(solution, analysis))
    if rotation <= 0.0:
        return None
    from fem_rc.analysis.web_softening import FailedWeb, soften  # It needs Numba.

    # A station under a point load has no length in shear, so its neighbour slips.
    if not solution.stations["shear_weight"][station]:
        station += -1 if places.before[place] else 1
    failed = FailedWeb(station, float(rotation * min(now.span, places.gap.sum())))
    return soften(solution.structure, analysis, path, failed)


SHEAR = Criterion(
    name="shear",
    title="Shear failure",
    reason="shear",
    code="shear",
    event="shear",
    usage=_usage,
    cause=_cause,
    stops=lambda analysis: analysis.fails_in_shear,
    beyond=_softening,
)


def shear_warnings(solution: Solution, analysis: Analysis) -> Iterator[Caution]:
    """Where shear comes before the peak in bending; and after it, if shear may not end the run."""
    usage, limit = SHEAR.usage_along(solution, analysis), solution.limit
    if usage is None:
        return
    if usage.ratio.max() < 1.0 - TOLERANCE:
        yield from _near_miss(solution, usage) if analysis.fails_in_shear else ()
        return
    if limit and limit.name == SHEAR.name:
        point, place = solution.point(limit.row), solution.place(solution.path.critical_station)
        if limit.bending_peak is None or limit.bending_peak.step >= point.step:
            strengths = _strengths(solution, solution.path.critical_station)
            message = (
                "Shear ends the curve before the peak in bending. Such a failure gives little "
                f"warning, and is less certain to predict. It rests on {strengths}; "
                "set shear_failure = false for the curve in bending alone."
            )
            yield Caution("shear", message, point.load, point.deflection, place)
        return
    row = crossing(usage.ratio, min(usage.ratio.max(), 1.0)) or 0.0
    station, point = int(usage.station[ceil(row)]), solution.point(row)
    when = f"at {solution.load_text(point.load)}" if point.step else "under the constant loads"
    place = solution.place(station)
    found = (
        f"{when}, at {place} {_reaches(solution, analysis, row, station)}, "
        f"with {_strengths(solution, station)}"
    )
    code, message = (
        "shear_after_peak",
        f"Shear may cut the ductility short: after the peak, {found}.",
    )
    if row <= solution.peak_row:
        code = "shear"
        message = f"Shear failure is likely before the peak: {found}. The curve may end there."
    yield Caution(code, message, point.load, point.deflection, place)


def _near_miss(solution: Solution, usage: Usage) -> Iterator[Caution]:
    """A web that only just holds, and is then relieved, stands between two outcomes."""
    row = int(usage.ratio.argmax())
    point, end = solution.point(row), solution.point(solution.last)
    if usage.ratio[row] > NEAR_MISS and abs(point.deflection) < 0.95 * abs(end.deflection):
        place = solution.place(int(usage.station[row]))
        message = (
            f"The answer is sensitive: the shear at {place} reaches {usage.ratio[row]:.1%} of its "
            f"resistance. With a little less, it would fail in shear at about "
            f"{solution.length_text(point.deflection)}, and not go on to "
            f"{solution.length_text(end.deflection)}. Reckon with the worse of the two."
        )
        yield Caution("sensitive", message, point.load, point.deflection, place)


def failing_place(
    solution: Solution, analysis: Analysis, row: int, station: int
) -> tuple[Check, int]:
    """The check of a station's span, and the index in it of the side that is used most."""
    check = kept_with(
        solution, ("shear check", station), lambda: next(shear_checks(solution, analysis, station))
    )
    return check, int((check.ratio[row] * (check.places.station == station)).argmax())


def _reaches(solution: Solution, analysis: Analysis, row: float, station: int) -> str:
    check, place = failing_place(solution, analysis, ceil(row), station)
    shear = np.interp(row, range(solution.last + 1), np.abs(check.demand.shear[:, place]))
    why = ""
    if not check.resistance.stirrups[ceil(row), place]:
        stirrups = section_at(solution, station).stirrups
        why = ", as the stirrups are too far apart" if stirrups else ", as it has no stirrups"
    return (
        f"the shear reaches its resistance of {solution.units.format(shear, 'force', 3)}{why} "
        f"({MODELS[check.resistance.model[ceil(row), place]]})"
    )


def _strengths(solution: Solution, station: int) -> str:
    """The kind of value that the materials of a station's section have."""
    materials = section_at(solution, station).materials()
    bases = {getattr(m, "basis", "") if getattr(m, "grade", None) else "given" for m in materials}
    return f"the {' and '.join(sorted(bases))} strengths"
