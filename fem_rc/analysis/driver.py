"""Takes a structure through its constant loads and then through each leg of its history."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from fem_rc.analysis.creep_buckling import buckling_step
from fem_rc.analysis.initial_strain import impose, settle
from fem_rc.analysis.legs import begin_loading, begin_ramp, new_run, set_loads
from fem_rc.analysis.memory import check_size
from fem_rc.analysis.path import Ending, Overloaded, Path
from fem_rc.analysis.recorder import Recorder
from fem_rc.discretisation.mesh import Mesh, build_mesh
from fem_rc.discretisation.system import build_system, with_props
from fem_rc.discretisation.unbonded import unbonded_tendons
from fem_rc.kernels.data import control
from fem_rc.kernels.data.fibres import RUPTURE
from fem_rc.kernels.data.structure import Log
from fem_rc.kernels.stepping.path_following import follow_path
from fem_rc.model.build.structure import Leg, Structure
from fem_rc.model.props import standing_props

if TYPE_CHECKING:
    from fem_rc.model import Analysis

Progress = Callable[[int, float, float], object]
"""Called with the steps, the load and the deflection so far."""

SECANT_SLOWNESS = 50


def solve(
    structure: Structure, analysis: Analysis, progress: Progress | None = None, fineness: int = 1
) -> Path:
    """Ctrl-C ends it with the path so far. Failure under the constant loads raises Overloaded.

    `fineness` multiplies the layers of the sections.
    """
    solver = Solver(structure, analysis, build_mesh(structure, analysis, fineness), progress)
    try:
        ending = solver.follow()
    except KeyboardInterrupt:
        ending = "interrupted"
    return solver.path(ending)


class Solver:
    def __init__(
        self, structure: Structure, analysis: Analysis, mesh: Mesh, progress: Progress | None
    ) -> None:
        self.structure, self.analysis, self.mesh = structure, analysis, mesh
        self.progress = progress
        check_size(structure, analysis, mesh)
        self.system = build_system(structure, mesh)
        self.sections, self.users = unbonded_tendons(structure, mesh).with_stations(mesh)
        runs = new_run(structure, analysis, self.system)
        self.run, self.runs = runs[0], runs.view(control.RUN)
        self.end, self.history = self.run["termination"], self.run["history"]
        self.recorder = Recorder(self.system, 1 if analysis.method == "auto" else SECANT_SLOWNESS)
        sustained = (structure.sustained,) if structure.sustained else ()
        self.ramps = (Leg("load", 1.0), *structure.after_constant, *sustained)
        self.legs = self.ramps + structure.legs
        self.factors = np.zeros(1 + len(structure.cases))
        self.begun: list[tuple[int, int, int | None, np.ndarray]] = []
        """Each leg's first row, number and driven pattern, and the factors before it."""
        self.origin = 0
        self.standing: set[int] = set()
        """The nodes that props hold now."""

    def follow(self) -> Ending:
        for number, leg in enumerate(self.legs):
            ramp = number == 0 or not leg.changes_load
            driven = 0 if number == 0 else None if ramp else 1 + leg.case
            released = self._move_props(number) if ramp and self.structure.props else None
            if not (self._begin_ramp(number, leg) if ramp else self._begin_loading(leg)):
                self.factors[0] = 1.0
                continue
            if self.begun and self.begun[-1][2] != driven:
                self.history["factor_scale"] = self.history["displacement_scale"] = 0.0
            self.begun.append((self.recorder.rows, number, driven, self.factors.copy()))
            set_loads(self.system, self.mesh, self.factors, driven)
            if released is not None:
                self.system.dofs["constant_load"] += released
                self.system.dofs["reference_load"] -= released
            self._follow_leg(driven)
            if leg.creep and self.structure.second_order:
                self._end_at_creep_buckling()
            ending = self._ending(leg)
            if number < len(self.ramps):
                if ending:
                    raise self._overloaded(number, ending)
                self.origin = self.recorder.rows - 1
            if ending:
                return ending
            if ramp:
                self._end_ramp(leg)
        return "protocol_end"

    def _move_props(self, number: int) -> np.ndarray:
        """Returns the forces of those that leave, by direction. The leg lets them fall to zero."""
        standing = standing_props(self.structure.props, self.legs[: number + 1])
        leaving = [3 * node + 1 for node in self.standing - standing]
        forces = np.zeros(len(self.system.dofs))
        forces[leaving] = -self.system.dofs["residual"][leaving]
        self.system, self.standing = with_props(self.system, self.structure, standing), standing
        return forces

    def _begin_ramp(self, number: int, leg: Leg) -> bool:
        imposes = impose(self.system.layers, self.sections, number, leg, *self._state())
        acts = imposes or leg.goal == "remove"
        if number == 0:
            settlements = [move for node in self.structure.nodes for move in node.settlement]
            loads = self.structure.constant
            if any(settlements):
                self.system.dofs["settlement"] = settlements
            acts = acts or any(settlements) or bool(loads.nodal or loads.points or loads.lines)
        if acts:
            begin_ramp(self.run, imposes)
        return acts

    def _end_ramp(self, leg: Leg) -> None:
        self.system.dofs["settlement"] = 0.0
        if self.run["leg"]["imposes"]:
            settle(self.system.layers, *self._state())

    def _state(self) -> tuple[np.ndarray, np.ndarray]:
        """The section and the strains of each station, and then of each unbonded tendon."""
        stations, tendons = self.system.committed, self.system.tendons["committed"]
        if len(tendons):
            stations = np.append(stations, np.zeros(len(tendons), stations.dtype))
            stations["strain"][-len(tendons) :] = tendons["strain"]
        return self.users, stations

    def _begin_loading(self, leg: Leg) -> bool:
        factor = self.factors[1 + leg.case]
        return begin_loading(self.run, self.structure, self.analysis, leg, factor, self._zero())

    def _zero(self) -> float:
        return float(self.recorder.log.steps["deflection"][self.origin])

    def _follow_leg(self, driven: int | None) -> None:
        run, recorder = self.run, self.recorder
        while self.end["status"] == control.RUNNING:
            try:
                follow_path(self.system, self.runs, recorder.room())
            finally:
                recorder.rows = 1 + int(self.history["steps"])
            if driven is not None:
                self.factors[driven] = run["committed"]["factor"]
            if self.progress:
                load = self.factors[1:] @ [case.total for case in self.structure.cases]
                self.progress(
                    recorder.rows - 1, float(load), run["committed"]["deflection"] - self._zero()
                )

    def _end_at_creep_buckling(self) -> None:
        """A collapse in creep counts as a drop of the load, at the last step that is carried."""
        end, first = self.end, self.begun[-1][0] - 1
        hold = Log(*(array[first : self.recorder.rows] for array in self.recorder.log))
        lengths = np.array([member.length for member in self.structure.members])
        firsts = np.searchsorted(self.mesh.stations["member"], np.arange(len(lengths)))
        stuck = bool(end["drop_step"] or end["status"] in (control.STUCK, control.LOAD_DROP))
        bowed = self.history["imperfection"] > hold.steps["imperfection"][0]
        step = buckling_step(hold, self.system, firsts, lengths, stuck, bowed)
        if step is not None:
            station = np.abs(hold.stations["curvature"][step]).argmax()
            end["drop_step"], end["drop_station"] = first + step, station
            end["station"], self.recorder.rows = station, first + step + 1

    def _ending(self, leg: Leg) -> Ending | None:
        """None where the leg reached its goal and the history goes on."""
        status = self.end["status"]
        if self.end["drop_step"] or status == control.LOAD_DROP:
            return "load_drop"
        if status == control.LAST_STRAIN:
            ruptured = self.system.stations["reached"][self.end["station"]] & 1 << RUPTURE
            return "bar_rupture" if ruptured else "strain_limit"
        if status == control.TENDON_RUPTURE:
            return "bar_rupture"
        if status == control.GOAL_LOAD:
            return "max_load" if leg.goal == "failure" else None
        if status == control.GOAL_DEFLECTION:
            beyond = abs(leg.target) > abs(self.analysis.max_deflection or np.inf)
            return "max_deflection" if leg.goal != "deflection" or beyond else None
        if status == control.UNBOUNDED:
            return "astray"
        return "collapse" if status == control.COLLAPSE else "no_convergence"

    def _overloaded(self, number: int, ending: Ending) -> Overloaded:
        station = self.mesh.stations[self.end["station"]]
        member = self.structure.members[station["member"]]
        place = f"{member.offset + station['x']:.0f} mm along member {member.name!r}"
        if self.structure.kind == "beam":
            place = f"x = {self.structure.nodes[member.nodes[0]].x + station['x']:.0f} mm"
        share = self.recorder.log.steps["factor"][self.begun[-1][0] : self.recorder.rows].max(
            initial=0.0
        )
        cause = self.legs[number].action
        advice = f", at {place}; lower those loads or strengthen it there"
        if (
            len(self.system.springs)
            and ending == "no_convergence"
            and not self.system.stations["hinge_at"].any()
        ):
            advice = ": it sinks, tips or lifts off its springs; change those loads or its support"
        self.origin = 0
        return Overloaded(
            f"loads: the {self.structure.kind} fails under its constant loads, at {share:.0%} of "
            f"{cause}{advice}",
            self.path(ending),
        )

    def path(self, ending: Ending) -> Path:
        dropped = ending == "load_drop" and self.end["drop_step"]
        rows = 1 + int(self.end["drop_step"]) if dropped else self.recorder.rows
        log = self.recorder.close(rows)
        leg, factors = np.zeros(rows, int), np.zeros((rows, len(self.factors)))
        ends = [start for start, *_ in self.begun[1:]] + [rows]
        for (start, number, driven, before), end in zip(self.begun, ends, strict=False):
            leg[start:end], factors[start:end] = number, before
            if driven is not None:
                factors[start:end, driven] = log.steps["factor"][start:end]
        reached_at, hinge_at = (self.system.stations[name] for name in ("reached_at", "hinge_at"))
        return Path(
            mesh=self.mesh,
            legs=self.legs,
            leg=leg,
            origin=self.origin,
            steps=log.steps,
            factors=factors,
            displacements=log.displacements.reshape(rows, -1, 3),
            forces=log.forces,
            stations=log.stations,
            tendons=log.tendons,
            reached_at=np.where(reached_at < rows - 1 + 1e-9, reached_at, 0.0),
            hinge_at=np.where(hinge_at < rows, hinge_at, 0),
            ending=ending,
            critical_station=int(self.end["drop_station" if dropped else "station"]),
            recovery=float(self.end["recovery"] / self.end["peak"])
            if dropped and self.end["peak"]
            else 0.0,
        )
