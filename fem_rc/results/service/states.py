"""Which states in service a result reports, and what it says of each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from fem_rc.inputs.errors import InputError
from fem_rc.model import Model
from fem_rc.model.service_loads import END
from fem_rc.results.measures.events import first_hold
from fem_rc.results.response.cracks import cracked_stations, open_cracks
from fem_rc.results.service.deflections import span_deflections
from fem_rc.results.service.exact_load import row_of_load, solved_up_to
from fem_rc.results.service.stresses import greatest_stresses
from fem_rc.results.service.types import Extreme, ServiceState, SpanDeflection, Term
from fem_rc.results.solution import Solution
from fem_rc.results.types import Caution


def service_state(solution: Solution, row: int, label: str, term: Term = "short") -> ServiceState:
    cracks = sorted(open_cracks(solution, row), key=lambda crack: -round(crack.width, 7))
    widest = next((crack for crack in cracks if crack.controlled), None)
    return ServiceState(
        label,
        solution.point(row).load,
        term,
        span_deflections(solution, row),
        Extreme(widest.width, solution.place(widest.station)) if widest else None,
        *greatest_stresses(solution, row, cracked_stations(solution, row)),
        next((solution.place(crack.station) for crack in cracks if not crack.controlled), None),
    )


def through_hold(solution: Solution) -> list[SpanDeflection]:
    """From the start of the first hold and at each of its steps: the span that deflects most."""
    rows = first_hold(solution) or []
    spans = [span_deflections(solution, row) for row in (rows[0] - 1, *rows)]
    worst = int(np.argmax([round(abs(span.deflection), 6) for span in spans[-1]]))
    return [each[worst] for each in spans]


def standing_states(solution: Solution) -> Iterator[ServiceState]:
    """Under the constant loads, and before and after the first hold."""
    path, hold = solution.path, first_hold(solution)
    if solution.overloaded or (
        path.ending in ("no_convergence", "interrupted") and not path.origin
    ):
        return
    staged = hold is not None and hold[0] > path.origin
    if path.origin and (hold is None or staged):
        yield service_state(solution, path.origin, "under the constant loads")
    if hold is not None:
        before, after = hold[0] - 1, hold[-1]
        load = solution.point(before).load
        label = f"at {solution.load_text(load)}" if load else "under the constant loads"
        yield service_state(solution, before, f"{label}, at once", "immediate")
        yield service_state(solution, after, f"{label}, long-term", "long")


def named_solutions(
    solution: Solution, model: Model, loads: Sequence[str]
) -> dict[str, Solution | None]:
    """The path up to each load, or None where it is not reached."""
    found: dict[str, Solution | None] = dict.fromkeys(loads)
    for load in found:
        if (row := row_of_load(solution, model, load)) is not None:
            with suppress(InputError):  # It lies within a hair of the peak.
                found[load] = solved_up_to(solution, model, row)
    return found


def named_state(solution: Solution, load: float | str) -> ServiceState:
    """At the end of a path that leads up to the load."""
    return service_state(solution, solution.last, named_label(solution, load))


def named_label(solution: Solution, load: float | str) -> str:
    total = solution.load_text(solution.point(solution.last).load)
    if load == END:
        return f"after the last stage, at {total}"
    same = not isinstance(load, str) or load.replace(" ", "") == total.replace(" ", "")
    return f"at {total}" if same or solution.load_is_factor else f"at {load} ({total} in all)"


def unreached(solution: Solution, named: dict[str, Solution | None]) -> Iterator[Caution]:
    for load in (load for load, found in named.items() if found is None):
        peak = solution.load_text(solution.peak.load)
        message = f"The service load {load} is not reached: the greatest load is {peak}."
        yield Caution("service_load", message)
