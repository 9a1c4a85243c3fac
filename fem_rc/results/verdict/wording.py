"""Why the run ended, and how the structure failed, in words."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from fem_rc.kernels.data.fibres import BUCKLING, CRACKING, CRUSHING, SOFTENING, SPALLING, YIELD
from fem_rc.results.prestress.unbonded import ruptured_tendon
from fem_rc.results.response.forces import axial_senses
from fem_rc.results.response.plastic_rotation import onsets
from fem_rc.results.solution import Solution, earliest
from fem_rc.results.types import Hinge, Reason, Stop
from fem_rc.results.verdict.critical import most_strained
from fem_rc.results.verdict.failure import Verdict

_REPORTED_AS = {"collapse": "load_drop", "astray": "max_deflection"}
_STEEL = {BUCKLING: "a bar has buckled", YIELD: "the steel has yielded"}
_CONCRETE = {
    CRUSHING: "the concrete is crushing",
    SPALLING: "the cover is spalling",
    SOFTENING: "the concrete is softening in compression",
    CRACKING: "the concrete has cracked",
}


def stop(verdict: Verdict, limit_given: bool) -> Stop:
    """`limit_given` says whether the user set `max_deflection`."""
    solution, critical = verdict.solution, verdict.critical
    ending, end = solution.path.ending, solution.point(solution.last)
    place = solution.place(critical)
    load, deflection = solution.load_text(end.load), solution.length_text(end.deflection)
    at = f"at {load} and a deflection of {deflection}"
    if solution.limit:
        met, reached = solution.limit, solution.point(solution.limit.row)
        message = f"At {place} {met.cause}, at {solution.load_text(reached.load)} and a "
        message += f"deflection of {solution.length_text(reached.deflection)}."
        if met.row < solution.last:
            message += f" It then softens, and the run ends {at}."
        return Stop(met.reason, message, place)
    match ending:
        case "load_drop" if solution.ends_in_hold:
            message = f"The sustained load is no longer carried {_hold_so_far(solution)}, {at}."
        case "load_drop" if not (leg := solution.path.legs[solution.path.leg[-1]]).changes_load:
            done = solution.path.steps["factor"][solution.path.leg == solution.path.leg[-1]].max()
            message = f"The loads are no longer carried after {done:.0%} of {leg.action}, {at}."
        case "load_drop":
            share = end.load / solution.peak.load if solution.peak.load else 0.0
            fell = f"to {share:.0%} of the peak" if share > 0.0 else "from its peak"
            where = (
                "it fails" if critical == solution.path.critical_station else "it is strained most"
            )
            message = f"The load fell {fell}, {at}; {where} at {place}."
        case "collapse":
            message = f"The section at {place} can no longer carry its axial force, {at}."
        case "bar_rupture" | "strain_limit":
            message = f"At {place} {_last_strain(verdict)}, {at}."
        case "max_deflection":
            limit = "max_deflection" if limit_given else "its default limit (see max_deflection)"
            message = f"The deflection reached {limit}: {deflection}, at {load}."
        case "astray":
            state = solution.path.stations[-1, critical]
            stretched = state["strain"] > abs(solution.rotations[-1][critical])
            done = "doubled its length" if stretched else "turned by a radian"
            message = f"The section at {place} has {done}, {at}."
            moved = state["effective_length"] if stretched else solution.lengths.max()
            if abs(end.deflection) < moved / 10:
                message += " The monitor hardly moves; set analysis.monitor near that place."
        case "max_load":
            message = f"The load reached max_load: {load}, at a deflection of {deflection}."
        case "protocol_end":
            staged = solution.last > solution.path.origin
            message = f"The last stage ended {at}." if staged else "The constant loads are carried."
        case "interrupted":
            message = f"Interrupted {at}. The path so far is kept, and may be short of the peak."
        case "no_convergence":
            message = (
                f"No equilibrium was found beyond {load} and a deflection of {deflection}, even in "
                f"the smallest steps. Strain was growing fastest at {place}, where "
                f"{_condition(solution, critical)}. The path up to there is kept."
            )
    reason = cast(Reason, _REPORTED_AS.get(ending, ending))
    return Stop(reason, message, place if solution.has_critical_station else None)


def failure_mode(verdict: Verdict, zones: Sequence[Hinge]) -> str:
    solution, left = verdict.solution, verdict.descent.left
    hinges = sum(zone.bends for zone in zones)
    mode = _mode(verdict) if verdict.failed else _short_of_failure(verdict, hinges)
    if verdict.failed and hinges > 1:
        mode += f" In all, {hinges} hinges form."
    if solution.failed and solution.ends_in_hold:
        mode += f" It fails under a sustained load, {_hold_so_far(solution)}."
    if verdict.descent.fell and not solution.failed:
        mode += f" By the end, it carries {left:.0%} of the peak."
    return mode


def _mode(verdict: Verdict) -> str:
    solution, station = verdict.solution, verdict.critical
    place = solution.place(station)
    if solution.limit and verdict.code == solution.limit.code:
        yielded = _has(solution, slice(None), YIELD)
        when = "after steel has yielded" if yielded else "before any steel yields"
        return f"{solution.limit.title} {when}: at {place} {solution.limit.cause}."
    match verdict.code:
        case "cracking":
            return _cracking(verdict)
        case "axial_collapse":
            return f"Axial failure: the section at {place} is crushed by its axial force."
        case "instability":
            rows = solution.thresholds[:, YIELD]
            early = earliest(np.where(rows <= solution.peak_row + 1, rows, np.inf))
            first = (
                "" if early is None else f"the steel yields at {solution.place(early)}, and then "
            )
            return f"Stability failure: {first}second-order effects bring the load down."
        case "no_strength" if any(spring.one_way for spring in solution.directed.all):
            return "No strength: nothing holds it down on its one-way springs. Add its weight."
        case "no_strength":
            return f"No strength: the section at {place} takes no tension. Give it bars."
    end = _end(verdict)
    if verdict.yields_first:
        stretched = solution.path.stations["strain"][-1, station] >= 0.0
        stretched &= not solution.bends(solution.last, station)
        is_tie = axial_senses(solution)[station] > 0
        kind = "Tension" if stretched or is_tie else "Bending"
        return f"{kind} failure: the steel yields at {place}, and then {end}."
    kind = "Compression failure" if verdict.code == "crushing_before_yield" else "Failure"
    return f"{kind} with little warning: at {place} {end}, before any steel there yields."


def _cracking(verdict: Verdict) -> str:
    solution, crack = verdict.solution, verdict.crack
    assert crack is not None
    mode = (
        "Brittle failure at cracking: the peak rests on uncracked concrete, and the section at "
        f"{solution.place(crack.station)} cannot carry what cracks it."
    )
    later = np.abs(solution.curve.load[solution.peak.step :])
    rises = np.flatnonzero(np.diff(later) > 0.0)
    if len(rises):
        regained = np.sign(solution.peak.load) * later[rises + 1].max()
        mode += f" Once cracked, the structure regains {solution.load_text(regained)} at most."
    return mode


def _end(verdict: Verdict) -> str:
    """What ends the critical section."""
    solution, station = verdict.solution, verdict.critical
    if verdict.code in ("rupture", "strain_limit"):
        return _last_strain(verdict)
    if verdict.code == "softening":
        return "the section softens"
    if _has(solution, station, CRUSHING):
        end = "the concrete crushes"
    elif _has(solution, station, SPALLING):
        end = "the concrete crushes in the cover"
    else:
        end = "the concrete passes its strength in compression"
    return end + " and the compressed bars buckle" * _has(solution, station, BUCKLING)


def _last_strain(verdict: Verdict) -> str:
    if (number := ruptured_tendon(verdict.solution)) is not None:
        return f"the unbonded tendons[{number}] ruptures"
    if (spent := verdict.spent) is None:
        ruptured = verdict.solution.path.ending == "bar_rupture"
        return "a bar ruptures" if ruptured else "the concrete reaches the last strain of its law"
    part = {"bar": "a bar", "tendon": "a tendon", "plate": "the plate"}.get(
        spent.group.role, "the layer"
    )
    material = f' of "{spent.group.material}"' if spent.group.material else ""
    depth = verdict.solution.length_text(spent.depth)
    fate = "ruptures" if spent.in_tension else "reaches the last strain of its law in compression"
    return f"{part}{material} at a depth of {depth} {fate}"


def _short_of_failure(verdict: Verdict, hinges: int) -> str:
    solution, start = verdict.solution, "No failure"
    hinged = onsets(solution) < np.inf
    if verdict.code == "unknown":
        start = "Unknown, as the run ended early"
    elif verdict.descent.fell and hinged.any() and not (verdict.crack and verdict.ends_in_dip):
        start = "Past the peak, short of failure"
    if hinged.any():
        worst = verdict.critical if hinged[verdict.critical] else most_strained(solution, hinged)
        count = {0: "", 1: "1 hinge formed; "}.get(hinges, f"{hinges} hinges formed; ")
        return f"{start}: {count}at {solution.place(worst)} {_condition(solution, worst)}."
    states = (words for kind, words in _CONCRETE.items() if _has(solution, slice(None), kind))
    return f"{start}: {next((f'{words}, but ' for words in states), '')}nothing has yielded."


def _condition(solution: Solution, station: int) -> str:
    def worst(states: dict[int, str]) -> list[str]:
        return [words for kind, words in states.items() if _has(solution, station, kind)][:1]

    return " and ".join(worst(_STEEL) + worst(_CONCRETE)) or "nothing has yielded or crushed"


def _has(solution: Solution, stations: int | slice, threshold: int) -> bool:
    return bool(solution.thresholds[stations, threshold].min() < np.inf)


def _hold_so_far(solution: Solution) -> str:
    return f"after {solution.path.steps['factor'][-1]:.0%} of its creep and shrinkage"
