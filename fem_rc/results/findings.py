"""What follows from a path: its curve, events, verdict, forces and the rest."""

import os
from collections.abc import Sequence
from functools import cache, cached_property, partial

from fem_rc.inputs.errors import blame
from fem_rc.materials.notes import Default
from fem_rc.model import Model
from fem_rc.model.build.loads.loading import Capacity, rotation_capacity
from fem_rc.model.build.structure import Structure
from fem_rc.results.criteria.report import utilisations
from fem_rc.results.lookup import At, Step, row_of, station_at, step_of_load
from fem_rc.results.measures import comparison, curves, energy, events, hinges
from fem_rc.results.prestress import concrete, losses
from fem_rc.results.prestress.anchorage import slipping_strands
from fem_rc.results.prestress.layers import with_unbonded
from fem_rc.results.prestress.tendons import Tendons
from fem_rc.results.prestress.types import Decompression, Losses, TendonState, Transfer
from fem_rc.results.ranges.kinds import Traits, departures, traits
from fem_rc.results.ranges.table import Ranges, ranges
from fem_rc.results.response import diagrams
from fem_rc.results.response.cracks import cracks
from fem_rc.results.response.forces import reactions
from fem_rc.results.response.layers import Replays
from fem_rc.results.response.linear_reference import LinearReference
from fem_rc.results.response.plastic_rotation import rotation_usage
from fem_rc.results.response.shear import resistance_at
from fem_rc.results.response.soil import soil
from fem_rc.results.response.states import Crack, Diagrams, LayerStates
from fem_rc.results.service import states
from fem_rc.results.service.exact_load import row_of_load, solved_up_to
from fem_rc.results.service.types import ServiceState
from fem_rc.results.solution import Solution
from fem_rc.results.types import (
    Array,
    Caution,
    Comparison,
    Curve,
    Cycle,
    Drift,
    Ductility,
    Energy,
    Event,
    FailureCode,
    Hinge,
    HingeLength,
    LongTerm,
    Mechanism,
    Parts,
    Place,
    Point,
    Reaction,
    Redistribution,
    SecantTrace,
    Soil,
    Stop,
    Utilisation,
)
from fem_rc.results.verdict import wording
from fem_rc.results.verdict.ductility import ductility
from fem_rc.results.verdict.failure import Verdict
from fem_rc.results.warnings import cautions


class Findings:
    """Each is computed on first use."""

    def __init__(self, model: Model, solution: Solution) -> None:
        self.model = model
        """The model that was analysed."""
        self._solution, self._verdict = solution, Verdict(solution)
        self._linear, self._replays = LinearReference(solution), Replays(solution)
        self._service_loads: Sequence[str] = model.analysis.service_loads
        self._tendons = Tendons(solution, len(model.tendons))

    @property
    def structure(self) -> Structure:
        return self._solution.structure

    @property
    def curve(self) -> Curve:
        """The load against the deflection, step by step."""
        return self._solution.curve

    @property
    def peak(self) -> Point:
        """The point of the curve whose load is greatest in size."""
        return self._solution.peak

    @property
    def peak_factor(self) -> float:
        """What the variable loads, as they were typed, are multiplied by at the peak."""
        solution = self._solution
        if solution.overloaded or not self.structure.cases:
            return 0.0
        return float(solution.path.factors[solution.peak_row, 1 + solution.lead])

    @property
    def critical(self) -> Place:
        """The section that failed, or else the one that was strained most."""
        return self._solution.place(self._verdict.critical)

    @cached_property
    def stop(self) -> Stop:
        """Why the analysis ended."""
        return wording.stop(self._verdict, self.model.analysis.max_deflection is not None)

    @property
    def failure_code(self) -> FailureCode:
        """The mechanism of failure, for a program to read. It is "none" where nothing failed."""
        return self._verdict.code

    @cached_property
    def failure_mode(self) -> str:
        """The same in words."""
        mode = wording.failure_mode(self._verdict, self.hinges)
        warned = any(warning.code == "shear" for warning in self.warnings)
        shear = warned and self.stop.reason != "shear"
        return f"Shear failure is likely to come first. Without it: {mode}" if shear else mode

    @cached_property
    def criteria(self) -> dict[str, Utilisation]:
        """How much of each failure criterion that applies is used, by its name."""
        return utilisations(self._solution, self.model.analysis)

    @property
    def bending_peak(self) -> Point | None:
        """Where a failure criterion ends the run: the peak that bending alone would have had."""
        return self._solution.limit.bending_peak if self._solution.limit else None

    @cached_property
    def warnings(self) -> tuple[Caution, ...]:
        """What to know before trusting the result."""
        missed = states.unreached(self._solution, self._named)
        return (*cautions(self._verdict, self.model), *slipping_strands(self._tendons), *missed)

    @cached_property
    def defaults(self) -> tuple[Default, ...]:
        """Every default that was used, with its value and its source."""
        return tuple(self.model.defaults())

    @cached_property
    def events(self) -> tuple[Event, ...]:
        """First cracking, first yield, the peak and so on, in order."""
        return events.events(self._verdict, [(each.row, each.hinge) for each in self._hinges])

    @cached_property
    def _hinges(self) -> list[hinges.Formed]:
        used = rotation_usage(self._solution, self.rotation_capacity)
        return hinges.hinges(self._solution, self.hinge_length.rule, used)

    @property
    def hinges(self) -> tuple[Hinge, ...]:
        """In the order in which they formed."""
        return tuple(each.hinge for each in self._hinges)

    @property
    def rotation_capacity(self) -> Capacity:
        """The kind that was used: "cyclic", "monotonic" or "none"."""
        return rotation_capacity(self.model.analysis, self.structure)

    @cached_property
    def mechanism(self) -> Mechanism | None:
        """None where too few hinges have formed."""
        return hinges.mechanism(self._hinges, self._linear)

    @cached_property
    def hinge_length(self) -> HingeLength:
        """That of the critical section."""
        given = self.model.analysis.hinge_length is not None
        return hinges.hinge_length(self._solution, self._verdict.critical, given)

    @cached_property
    def ductility(self) -> Ductility | None:
        """None where nothing has yielded or failed."""
        return ductility(self._verdict)

    @cached_property
    def _traits(self) -> Traits:
        return traits(self._verdict, self.model.analysis, self._linear.redundants > 0)

    @cached_property
    def ranges(self) -> Ranges:
        """Where nine of ten laboratory tests of this kind fell, scaled to this result."""
        return ranges(self._verdict, self._traits, departures(self._verdict, self.model.analysis))

    @cached_property
    def dissipated_energy(self) -> float:
        """The work done along the curve, less what the structure has stored meanwhile."""
        return energy.dissipated(self._solution)

    @cached_property
    def energy(self) -> Energy:
        """The balance at each step. It integrates every layer's law again, which takes time."""
        return energy.balance(self._solution)

    @cached_property
    def redistribution(self) -> tuple[Redistribution, ...]:
        """How far the moments at the peak differ from the elastic ones."""
        return self._linear.redistribution()

    @cached_property
    def parts(self) -> Parts:
        """The deflection at each step, split into bending, shear, slip and the rest."""
        return self._linear.parts()

    @cached_property
    def secant(self) -> SecantTrace | None:
        """How the secant method found the peak. None with any other method."""
        return (
            events.secant_trace(self._solution) if self.model.analysis.method == "secant" else None
        )

    @cached_property
    def cycles(self) -> tuple[Cycle, ...]:
        """The loops of a history that unloads."""
        return curves.cycles(self.curve, events.leg_ends(self._solution))

    @cached_property
    def envelope(self) -> Curve:
        """The points of the curve that go further than any before them."""
        return curves.envelope(self.curve)

    @cached_property
    def residual_deflection(self) -> float | None:
        """Where the load last came back to zero."""
        return curves.residual_deflection(self.curve) if self.cycles else None

    @cached_property
    def long_term(self) -> LongTerm | None:
        """The deflection before and after the first hold. None without one."""
        return events.long_term(self._solution)

    @property
    def constant_deflection(self) -> float:
        """Where the curve starts, from the unloaded structure. On a beam, camber is negative."""
        return float(self._solution.path.steps["deflection"][self._solution.path.origin])

    @cached_property
    def service(self) -> tuple[ServiceState, ...]:
        """Under the constant loads, around the first hold, and at the model's `service_loads`."""
        named = (states.named_state(found, load) for load, found in self._named.items() if found)
        standing = (state for state in states.standing_states(self._solution) if not state.is_nil)
        return (*standing, *named)

    def service_at(self, load: float | str) -> ServiceState:
        """The deflection, the cracks and the stresses at exactly a load.

        Args:
            load: A load of the curve in N, or a text such as "80 kN", "12 kN/m" or "1.5x".
        """
        return states.named_state(self._up_to(load), load)

    @cached_property
    def _named(self) -> dict[str, Solution | None]:
        return states.named_solutions(self._solution, self.model, self._service_loads)

    def _up_to(self, load: float | str) -> Solution:
        if load in self._service_loads and (found := self._named[str(load)]):
            return found
        try:
            row = row_of_load(self._solution, self.model, load)
        except ValueError as error:
            raise blame("load", str(error), load) from None
        if row is None:
            peak = self._solution.load_text(self.peak.load)
            raise blame("load", f"is never reached; the greatest load is {peak}", load)
        return solved_up_to(self._solution, self.model, row)

    @cached_property
    def transfer(self) -> Transfer | None:
        """The concrete's stresses once the tendons have their force. None without tendons."""
        return concrete.transfer(self._tendons)

    @cached_property
    def decompression(self) -> Decompression | None:
        """None where there are no tendons, or the face beside them stays in compression."""
        return concrete.decompression(self._tendons)

    def tendons(self, step: Step = "peak") -> tuple[TendonState, ...]:
        """The force and the stress along each tendon.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        return self._tendons.states(row_of(self._solution, step))

    def losses(self, at: At = None) -> tuple[Losses, ...]:
        """Of the tendons that pass a place. By default, of each at its own middle.

        Args:
            at: An x on a beam, (member, x), or a `Place`.
        """
        station = None if at is None else station_at(self._solution, at, 0)
        return losses.losses(self._tendons, station)

    def reactions(self, step: Step = "peak") -> tuple[Reaction, ...]:
        """The forces of the supports on the structure.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        return reactions(self._solution, row_of(self._solution, step))

    def soil(self, step: Step = "peak") -> Soil | None:
        """None without a bed. `diagrams` has the pressure along the members.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        return soil(self._solution, row_of(self._solution, step))

    def diagrams(self, step: Step = "peak") -> Diagrams:
        """The forces and the movements along the members.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        row = row_of(self._solution, step)
        resistance = cache(partial(resistance_at, self._solution, self.model.analysis, row))
        stiffness = partial(self._replays.stiffness, row)
        return diagrams.diagrams(self._solution, row, stiffness, resistance)

    def layers(self, at: At = None, step: Step = "peak") -> LayerStates:
        """The strain and the stress of each layer, at the station nearest to a place.

        Args:
            at: An x on a beam, (member, x), or a `Place`. By default, the critical section.
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        station = station_at(self._solution, at, self._verdict.critical)
        row = row_of(self._solution, step)
        return with_unbonded(self._replays.layers(station, row), self._tendons, station, row)

    def cracks(self, step: Step = "peak") -> tuple[Crack, ...]:
        """Width and spacing, at each station that is cracked.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        return cracks(self._solution, row_of(self._solution, step))

    def drifts(self, step: Step = "peak") -> tuple[Drift, ...]:
        """Of each storey, from the ground up.

        Args:
            step: An index into the curve, or "peak", "end" or "immediate".
        """
        row = row_of(self._solution, step)
        return diagrams.drifts(self._solution, row) if self.structure.kind == "frame" else ()

    def deflection_at(self, load: float | str) -> float:
        """Where the curve first reaches a load.

        Args:
            load: A load in N, or a text with its unit.
        """
        return curves.at(self.curve.deflection, step_of_load(self._solution, load))

    def step_at(self, load: float | str) -> int:
        """The step nearest to where the curve first reaches a load.

        Args:
            load: A load in N, or a text with its unit.
        """
        return round(step_of_load(self._solution, load))

    def compare(
        self,
        measured: str | os.PathLike[str] | Curve | None = None,
        *,
        load: Sequence[float] | Array = (),
        deflection: Sequence[float] | Array = (),
        load_column: str | int | None = None,
        deflection_column: str | int | None = None,
        sheet: str | None = None,
    ) -> Comparison:
        """The errors in peak, stiffness and ductility, against a test.

        Args:
            measured: A CSV or .xlsx file with columns of deflection and load, or a `Curve`.
            load: The measured loads in N, instead of `measured`.
            deflection: The measured deflections in mm, with `load`.
            load_column: The file's column of load, by its name or its number.
            deflection_column: The same for its column of deflection.
            sheet: The name of a workbook's sheet.
        """
        reading: tuple[str, ...] = ()
        if isinstance(measured, str | os.PathLike):
            measured, reading = comparison.read_test(
                measured, self.model.output_units, load_column, deflection_column, sheet
            )
        if measured is not None:
            load, deflection = measured.load, measured.deflection
        return comparison.compare(self.curve, comparison.measured_curve(load, deflection), reading)
