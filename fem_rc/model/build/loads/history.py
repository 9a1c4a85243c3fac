"""Which load cases there are, and the legs in which the stages change them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from fem_rc.inputs.errors import Fault, InputError, fault, suggest, within
from fem_rc.model.analysis import Analysis
from fem_rc.model.build.structure import Element, Leg
from fem_rc.model.checks import limits
from fem_rc.model.creep import Hold
from fem_rc.model.stages import AnyStage, Stage

if TYPE_CHECKING:
    from fem_rc.model.description import Description


def holds_of(model: Description) -> dict[str, Hold]:
    """By their keys, in the order of their legs."""
    holds = {"sustained": model.sustained} if model.sustained else {}
    return holds | {f"stages[{i}]": s for i, s in enumerate(model.stages) if isinstance(s, Hold)}


def stage_faults(stages: Sequence[AnyStage], cases: set[str]) -> Iterator[Fault]:
    """`cases` holds the names on the variable loads, with "" for the loads that name none."""
    used = set()
    for i, stage in enumerate(stages):
        if isinstance(stage, Hold) or (isinstance(stage, Stage) and stage.builds):
            continue
        used.add(name := _case(stage.case, cases))
        if not cases:
            yield fault(("stages", i), "has nothing to change; add a load that is not constant")
        elif name not in cases:
            problem = "is no load case" if name else "is missing"
            remedy = suggest(name, sorted(cases - {""}))
            yield fault(("stages", i, "case"), f"{problem}; {remedy}", stage.case)
        if isinstance(stage, Stage) and stage.failure and i < len(stages) - 1:
            yield fault(("stages", i, "failure"), "leaves nothing for later stages; put it last")
    if used <= cases and (stages or len(cases) > 1):
        for name in sorted(cases - used):
            loads = f'the load case "{name}"' if name else "the variable loads without a case"
            yield fault("stages", f"none applies {loads}; add a stage that does")


def _case(name: str | None, cases: set[str]) -> str:
    """A stage need not name the only case that there is."""
    return name or (next(iter(cases)) if len(cases) == 1 else "")


def history(
    stages: Sequence[AnyStage], cases: set[str], members: Sequence[Element], earlier: Sequence[Leg]
) -> tuple[tuple[str, ...], tuple[Leg, ...]]:
    """The cases, in the order of their first use, and the legs.

    `earlier` are the legs between the constant loads and the first stage.
    """
    if not stages:
        return tuple(sorted(cases)), (Leg("failure"),) * len(cases)
    order: dict[str, int] = {}
    legs: list[Leg] = []
    for i, stage in enumerate(stages):
        with within("stages", i):
            if isinstance(stage, Hold):
                legs.append(stage.leg(members, legs[-1].case if legs else 0, [*earlier, *legs]))
            elif isinstance(stage, Stage) and stage.builds:
                legs += stage.legs(legs[-1].case if legs else 0)
            else:
                legs += stage.legs(order.setdefault(_case(stage.case, cases), len(order)))
            if len(legs) > limits.LEGS:
                raise InputError(f"passes the limit of {limits.LEGS} legs in all; shorten it")
    return tuple(order), tuple(legs)


def step_faults(legs: Sequence[Leg], analysis: Analysis, reach: float) -> Iterator[Fault]:
    if analysis.max_step is None:
        return
    targets = [0.0, *(leg.target for leg in legs if leg.goal == "deflection")]
    travel = sum(abs(b - a) for a, b in pairwise(targets)) or analysis.max_deflection or reach
    if travel > limits.STEPS * analysis.max_step:
        problem = f"may need more than the limit of {limits.STEPS} steps for {travel:g} mm"
        remedy = f"use at least {travel / limits.STEPS:.2g} mm, or a smaller max_deflection"
        yield fault(("analysis", "max_step"), f"{problem}; {remedy}", analysis.max_step)
