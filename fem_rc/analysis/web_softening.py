"""Follows the path on from a shear failure, as the web of one station softens."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

from fem_rc.analysis.driver import Solver
from fem_rc.analysis.path import Ending, Path, cut
from fem_rc.kernels.data.control import GOAL_DEFLECTION, GOAL_LOAD, RUNNING
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.parameters import LEAST_WEB_SHARE, MOST_WEB_STEPS, STEPS_TO_SOFTEN
from fem_rc.kernels.stepping.path_following import follow_path
from fem_rc.model.build.structure import Leg, Structure

if TYPE_CHECKING:
    from fem_rc.model import Analysis

POINT = ("factor", "deflection")
PLATEAU_SLOPE = 0.2
"""Of the secant stiffness."""
WEB_RISE = 0.002
"""A crack elsewhere can raise the load by this share, though it then falls on."""


class FailedWeb(NamedTuple):
    station: int
    slip: float
    """Across the crack, at which it would hold no shear."""


def soften(
    structure: Structure, analysis: Analysis, failed: Path, web: FailedWeb
) -> tuple[Path, int] | None:
    """The longer path, and its row at which the web fails. `failed` ends there.

    A path keeps no fibre's history, so the structure is taken along it again. The load must then
    fall as the web slips. Where it snaps back or regains its load, it ends at its lowest.
    """
    solver = _Softening(structure, analysis, failed, web)
    path = solver.path(solver.follow())
    if solver.last == solver.failure:
        return None
    return cut(path, solver.last, solver.share), solver.failure


class _Softening(Solver):
    def __init__(
        self, structure: Structure, analysis: Analysis, failed: Path, web: FailedWeb
    ) -> None:
        super().__init__(structure, analysis, failed.mesh, None)
        self.failed, self.web = failed, web
        self.kept = max(analysis.load_drop, LEAST_WEB_SHARE)
        self.failure = self.last = 0
        self.share = 1.0
        """Of the step to the row `last`."""
        self.last_strain = self.greatest_load = 0.0
        self.ended = False

    @property
    def _station(self) -> Record:
        return self.system.stations[self.web.station]

    def _ending(self, leg: Leg) -> Ending | None:
        return "criterion" if self.ended else super()._ending(leg)

    def _follow_leg(self, driven: int | None) -> None:
        number, failing = self.begun[-1][1], self.failed.leg[-1]
        if number < failing:
            super()._follow_leg(driven)
            return
        if number == failing:
            goes_on = self._reach_failure() and self._break_web() and self._follow_web(True)
        else:
            self._station["greatest_shear_strain"] *= 1 + 1e-9  # The leg starts by unloading it.
            goes_on = driven == self.begun[-2][2] and self._follow_web(False)
        self.ended = not goes_on
        if driven is not None:
            self.factors[driven] = self.run["committed"]["factor"]

    def _advance(self, steps: int) -> bool:
        """False if the leg ends or sticks before it has made them."""
        rows = self.recorder.rows + steps
        while self.end["status"] == RUNNING and self.recorder.rows < rows:
            follow_path(self.system, self.runs, self.recorder.room(rows - self.recorder.rows))
            self.recorder.rows = 1 + int(self.history["steps"])
        return self.recorder.rows == rows

    def _reach_failure(self) -> bool:
        leg, point = self.run["leg"], self.failed.steps[-1]
        self._advance(len(self.failed.steps) - 1 - self.recorder.rows)
        goals = {name: leg[name] for name in ("goal_factor", "goal_low", "goal_high")}
        onward = point["deflection"] > self.run["committed"]["deflection"]
        leg["goal_high" if onward else "goal_low"] = point["deflection"]
        # On a rising curve the load sets the failure, and on a plateau the deflection does.
        rise, move = (1 - self.run["committed"][name] / point[name] for name in POINT)
        if abs(rise) > PLATEAU_SLOPE * abs(move):
            leg["goal_factor"] = point["factor"]
        self._advance(MOST_WEB_STEPS)
        for name, goal in goals.items():
            leg[name] = goal
        self.failure = self.last = self.recorder.rows - 1
        return self.end["status"] in (GOAL_LOAD, GOAL_DEFLECTION)

    def _break_web(self) -> bool:
        """Its law now has its corner here, and falls from it."""
        station, state = self._station, self.system.committed[self.web.station]
        shear, strain = abs(state["shear"]), abs(state["shear_strain"])
        if not strain:
            return False
        station["shear_stiffness"] = station["cracked_shear_stiffness"] = shear / strain
        station["stirrup_shear"] = 0.0
        station["cracking_shear_strain"] = station["greatest_shear_strain"] = strain
        station["yielded_shear_stiffness"] = -shear * station["shear_weight"] / self.web.slip
        self.last_strain = strain + (1 - self.kept) * self.web.slip / station["shear_weight"]
        self.greatest_load = self.history["factor_scale"]
        return True

    def _follow_web(self, breaks: bool) -> bool:
        """Through one leg. False once the web or the load has fallen to the share `load_drop`."""
        leg, point = self.run["leg"], self.run["committed"]
        leg["usual_step"] = min(
            leg["usual_step"], (1 - self.kept) * self.web.slip / STEPS_TO_SOFTEN
        )
        pushed, outward = leg["seeks_failure"], leg["outward"]
        least = self.kept * self.end["peak"] if pushed else -inf
        lowest = leg["heading"] * point["factor"]
        greatest = lowest if breaks else self.greatest_load
        if breaks:
            # All else unloads, as at the start of a leg; but this one keeps its heading.
            leg["starting"], leg["seeks_failure"], leg["load_step"] = True, True, 0.0
            self.end["status"], self.run["step"]["scale"] = RUNNING, 1.0
            # A hinge that softened would lead the step, and the web would unload beside it.
            self.system.committed["softening"] = self.system.trial["softening"] = 0
            # Holding a strain that unloads at its threshold would lead far off the path.
            leg["locate"] = self.run["settings"]["locate_hinges"] = 0
        for _ in range(MOST_WEB_STEPS):
            before, strain = point.copy(), self._station["greatest_shear_strain"]
            if not self._advance(1):
                return self.end["status"] in (GOAL_LOAD, GOAL_DEFLECTION)
            if breaks:
                leg["seeks_failure"], leg["outward"] = pushed, outward
            slipped = self._station["greatest_shear_strain"] - strain
            load, fall = leg["heading"] * point["factor"], before["factor"] - point["factor"]
            fall *= leg["heading"]
            onward = leg["heading"] * (point["displacement"] - before["displacement"]) > 0.0
            snaps_back = not onward and (breaks or slipped > 0.0)
            if snaps_back or load > greatest + breaks * WEB_RISE * abs(greatest):
                return False
            # The load may also fall because a hinge softens beside the web.
            share = min(
                (self.last_strain - strain) / slipped if slipped > 0.0 else inf,
                1 + (load - least) / fall if fall > 0.0 else inf,
            )
            ends = share <= 1.0 + 1e-6
            if not breaks or load < (greatest if ends else lowest):
                self.last, lowest = self.recorder.rows - 1, load
                self.share = min(max(float(share), 1e-6), 1.0)
            if ends:
                return False
        return False
