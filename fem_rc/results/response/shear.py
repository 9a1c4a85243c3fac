"""The shear along the spans, and its resistance, at every row of the path."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem_rc.mechanics.grouping import columns
from fem_rc.mechanics.shear import Demand, Resistance, shear_resistance
from fem_rc.model import Analysis
from fem_rc.model.build.loads.loading import default_capacity
from fem_rc.results.prestress.effective import prestress_at
from fem_rc.results.response.forces import first_order_forces
from fem_rc.results.response.inclined_chords import less_chords
from fem_rc.results.response.shear_places import HAIR, Places, shear_places
from fem_rc.results.solution import ALL, Solution
from fem_rc.results.types import Array

# Places times rows that are checked at once. More would take longer, as well as more memory.
BATCH = 40_000
DEFAULTS = Analysis()
"""Settings that leave it to the loads whether they are cyclic."""
LEAST_CARRIED = 0.25
"""Of a load beside a support (EN 1992-1-1:2004, 6.2.2(6))."""


class Check(NamedTuple):
    """Of whole spans, by row and place."""

    places: Places
    demand: Demand
    resistance: Resistance

    @property
    def ratio(self) -> Array:
        return np.abs(self.demand.shear) / np.maximum(self.resistance.total, 1e-3)


def shear_checks(
    solution: Solution, analysis: Analysis, only: int | None = None
) -> Iterator[Check]:
    """Of all spans, a few at a time; or `only` of the span that has this station."""
    places = shear_places(solution)
    starts = places.starts.tolist()
    size = BATCH // (solution.last + 1) + 1
    edges = [*{start // size: start for start in starts[::-1]}.values()][::-1]
    batches = list(pairwise([*edges, len(places.station)]))
    if only is not None:
        own = np.flatnonzero(places.span == places.span[(places.station == only).argmax()])
        batches = [(own[0], own[-1] + 1)]
    structure, stations = solution.structure, solution.path.mesh.stations
    cyclic = is_cyclic(solution, analysis)
    for first, end in batches:
        part = places.part(first, end)
        demand = _demand(solution, part)
        prestress = prestress_at(solution, part.station)
        found = shear_resistance(structure, stations, part.station, demand, cyclic, prestress)
        yield Check(part, demand, less_chords(found, demand, part, solution.heights))


def resistance_at(solution: Solution, analysis: Analysis, row: int) -> Array:
    """Just before and just after each station, in turn."""
    found = np.full((len(solution.along), 2), np.inf)
    for places, _, resistance in shear_checks(solution, analysis):
        whole = places.share == 1.0
        found[places.station, 1 - places.before] = resistance.total[row]
        found[places.station[whole]] = resistance.total[row, whole, None]
    return found.ravel()


def is_cyclic(solution: Solution, analysis: Analysis) -> bool:
    """As for the rotation capacity. Where there is to be none, the loads still decide."""
    kind = analysis.rotation_capacity
    if kind in (None, "none"):
        kind = default_capacity(DEFAULTS, solution.structure)[0]
    return kind == "cyclic"


def _demand(solution: Solution, places: Places) -> Demand:
    axial, moment, before, shear = first_order_forces(solution, ALL, places.station)
    shear[:, places.before] = before[:, places.before]
    # A moment of zero, as at a pin, takes the sign that it has close beside.
    moment += shear * np.where(places.before, -1e-3, 1e-3)
    span = _shear_span(places, shear, moment)
    rotation = _rotation(solution, places, shear, moment)
    return Demand(axial, shear, moment, span, _carried(places, shear), rotation, places.plates)


def _shear_span(places: Places, shear: Array, moment: Array) -> Array:
    """The reach of a direct strut: from the support to the resultant of the loads beyond a place.

    That is the place's own distance, plus the area of the shear diagram beyond it over its shear.
    A column has no loads along it, and counts from its point of contraflexure, as its tests do.
    """
    size, x = np.abs(shear) + 1e-12, places.gap.cumsum()
    area, (first, last) = places.integral(size), _stretches(places, shear)

    def spread(values: Array) -> Array:
        return values.repeat(last - first + 1).reshape(shear.shape)

    reach = np.minimum(
        x - spread(x[first % len(x)]) + (spread(area.take(last)) - area) / size,
        spread(x[last % len(x)]) - x + (area - spread(area.take(first))) / size,
    )
    most, least = places.greatest(shear), -places.greatest(-shear)
    greatest = np.maximum(most, -least) + 1e-12
    steady = np.maximum(np.maximum(least, -most), 0.0) / greatest
    of_column = places.greatest(np.abs(moment)) / greatest
    return reach * places.spread(1.0 - steady) + places.spread(steady * of_column + HAIR)


def _stretches(places: Places, shear: Array) -> tuple[np.ndarray, np.ndarray]:
    """The first and last place of each stretch whose shear has one sign, with rows end to end."""
    positive, begins = (shear > 0.0).ravel(), np.ones(shear.size + 1, bool)
    begins[1:-1] = positive[1:] != positive[:-1]
    begins[:-1].reshape(shear.shape)[:, places.starts] = True
    (edges,) = begins.nonzero()
    return edges[:-1], edges[1:] - 1


def _carried(places: Places, shear: Array) -> Array:
    """A load at a distance s under 2d from a support counts for s/2d (EN 1992-1-1:2004, 6.2.2(6)).

    By parts, what is left at x is V·x/2d, plus the area of the shear diagram from x to 2d over 2d.
    """
    area = places.integral(shear)
    near, carried = np.flatnonzero(places.support), np.ones(shear.shape)
    low, into = np.divmod(places.beyond[near], 1.0)
    low = low.astype(int)
    high = np.minimum(low + 1, len(places.gap) - 1)
    last = shear[:, low] + 0.5 * into * (shear[:, high] - shear[:, low])
    ahead = area[:, low] + last * into * places.gap[high] - area[:, near]
    reach, own = places.reach[near], shear[:, near]
    left = own * places.from_support[near] / np.abs(reach) + ahead / reach
    share = np.divide(left, own, out=np.ones(own.shape), where=own != 0.0)
    carried[:, near] -= places.support[near] * (1.0 - share.clip(LEAST_CARRIED, 1.0))
    return carried


def _rotation(solution: Solution, places: Places, shear: Array, moment: Array) -> Array:
    """The greatest chord rotation so far. It counts in proportion to the place's own moment.

    By virtual work, that of the sagging or of the hogging part of a span is the work of its moments
    over the change of its moment. On a cantilever this is the drift by bending and slip.
    """
    lengths = solution.stations["shear_weight"][places.station] * places.share
    work = _shared_rotations(solution, places) * places.share * moment
    change, rotation = lengths * np.abs(shear), np.zeros(shear.shape)
    for sign in (places.sense, -places.sense):
        bending = sign * moment
        if (own := bending > 0.0).any():
            bending *= own
            greatest = places.greatest(bending) + 1e-6
            arm = np.maximum(places.total(change * own), greatest)
            rotation += bending * places.spread(places.total(work * own) / (arm * greatest))
    return np.maximum.accumulate(rotation)


def _shared_rotations(solution: Solution, places: Places) -> Array:
    """A hinge over a support turns both spans, whichever of the two stations there has it."""
    turned, paired = columns(solution.rotations, places.station), places.twin != places.station
    if paired.any():
        other = solution.rotations[:, places.twin[paired]] * places.twin_sense[paired]
        turned[:, paired] = 0.5 * (turned[:, paired] + other)
    return turned
