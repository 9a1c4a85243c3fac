"""Tells the kernels how to run, and what each leg of the history drives toward."""

from __future__ import annotations

from math import copysign, inf, nan
from typing import TYPE_CHECKING

import numpy as np

from fem_rc.discretisation.mesh import Mesh, coarseness
from fem_rc.kernels.data.control import DISPLACEMENT_CONTROL, LOAD_CONTROL, RUN, RUNNING
from fem_rc.kernels.data.fibres import CRACKING, CRUSHING, SPALLING, YIELD
from fem_rc.kernels.data.structure import STATICS, System
from fem_rc.kernels.jit.records import Record
from fem_rc.kernels.parameters import STEPS_IN_LEG, STEPS_TO_REACH
from fem_rc.model.build.structure import Leg, Structure

if TYPE_CHECKING:
    from fem_rc.model import Analysis

EVENTS = sum(1 << kind for kind in (CRACKING, YIELD, SPALLING, CRUSHING))
PLAIN_RUN = np.dtype(RUN.descr)
"""Without the attributes of a record, which make Python ten times as slow to reach its parts."""


def new_run(structure: Structure, analysis: Analysis, system: System) -> np.ndarray:
    runs = np.zeros(1, PLAIN_RUN)
    run, coarse = runs[0], coarseness(structure)
    settings = run["settings"]
    settings["second_order"], settings["load_drop"] = structure.second_order, analysis.load_drop
    settings["coarseness"], settings["hand_over"] = coarse, analysis.hand_over
    settings["locate_hinges"] = coarse < 2.0 and analysis.method in ("auto", "secant")
    run["step"]["leading_hinge"] = -1
    run["history"]["force_scale"] = 1e-7 * min(system.layers.sections["EA"].tolist())
    return runs


def set_loads(system: System, mesh: Mesh, factors: np.ndarray, driven: int | None) -> None:
    """Hold every pattern at its factor, but for the driven one."""
    stations, dofs, held = system.stations, system.dofs, factors.copy()
    if driven is not None:
        held[driven] = 0.0
    stations["constant_load"] = held.dot(mesh.statics[:-1].view(float)).view(STATICS)
    dofs["constant_load"] = held.dot(mesh.nodal[:-1].reshape(len(held), -1))
    stations["reference_load"] = 0 if driven is None else mesh.statics[driven]
    dofs["reference_load"] = 0.0 if driven is None else mesh.nodal[driven].ravel()


def begin_ramp(run: Record, imposes: bool) -> None:
    """A leg whose factor goes from 0 to 1: the constant loads, or a hold."""
    aim = _begin(run, 0.0)
    aim["secant"], aim["iterate"], aim["locate"], aim["max_step"] = False, True, EVENTS, inf
    aim["control"], aim["goal_factor"], aim["usual_step"] = LOAD_CONTROL, 1.0, inf
    aim["imposes"], aim["seeks_failure"] = imposes, True


def begin_loading(
    run: Record, structure: Structure, analysis: Analysis, leg: Leg, factor: float, origin: float
) -> bool:
    """A leg that drives a case from `factor`. Returns False if it is already at its goal."""
    aim, total, way = _begin(run, factor), structure.cases[leg.case].total, 1.0
    reach = abs(analysis.max_deflection or structure.reach)
    aim["control"], aim["seeks_failure"] = DISPLACEMENT_CONTROL, leg.goal != "deflection"
    aim["max_step"], aim["usual_step"] = analysis.max_step or inf, reach / STEPS_TO_REACH
    aim["goal_low"], aim["goal_high"] = origin - reach, origin + reach
    if leg.goal == "failure" and analysis.max_load:
        aim["goal_factor"] = abs(analysis.max_load / total)
    elif leg.goal == "load":
        aim["goal_factor"] = leg.target / total
        way = aim["goal_factor"] - factor
        aim["heading"] = copysign(1.0, way)
        way = 0.0 if abs(way) <= 1e-9 * abs(factor) else way
    elif leg.goal == "deflection":
        target = origin + leg.target
        if analysis.max_deflection:
            target = min(max(target, origin - reach), origin + reach)
        way = target - run["committed"]["deflection"]
        aim["goal_low"], aim["goal_high"] = (-inf, target) if way > 0 else (target, inf)
        way = 0.0 if abs(way) <= 1e-9 * reach else way
        aim["usual_step"] = abs(way) / STEPS_IN_LEG
    _set_method(aim, analysis, factor)
    return way != 0.0


def _begin(run: Record, factor: float) -> Record:
    """Returns the run's record of the leg, with no goals."""
    aim, end = run["leg"], run["termination"]
    end["status"], end["peak"], end["drop_step"] = RUNNING, 0.0, 0
    run["step"]["scale"], run["committed"]["factor"] = 1.0, factor
    aim["starting"], aim["heading"], aim["load_step"] = True, 1.0, 0.0
    aim["goal_factor"], aim["goal_low"], aim["goal_high"] = nan, -inf, inf
    aim["imposes"] = False
    return aim


def _set_method(aim: Record, analysis: Analysis, factor: float) -> None:
    """The methods differ in their stiffness, their load steps and whether they iterate."""
    method = analysis.method
    technique = method not in ("auto", "secant")
    aim["secant"] = method == "secant" or (technique and analysis.stiffness == "secant")
    aim["conjugate"] = method == "secant"
    aim["iterate"] = method != "incremental"
    aim["locate"] = 0 if technique else EVENTS
    if technique and aim["iterate"] and not analysis.flexure_only:
        aim["locate"] = 1 << CRACKING  # Tension shift follows the moments of the step before.
    if method == "secant" and aim["seeks_failure"]:
        aim["load_step"] = -1.0
    elif technique and np.isfinite(aim["goal_factor"]):
        steps = 1 if method == "iterative" else analysis.load_steps
        aim["load_step"] = abs(aim["goal_factor"] - factor) / steps
