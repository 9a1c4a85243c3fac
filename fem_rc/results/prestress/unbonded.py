"""What unbonded tendons carry. They are in no section's layers, but in its forces."""

import numpy as np

from fem_rc.discretisation.unbonded import Unbonded, unbonded_tendons
from fem_rc.results.solution import ALL, Index, Solution
from fem_rc.results.types import Array


def unbonded_of(solution: Solution) -> Unbonded:
    return unbonded_tendons(solution.structure, solution.path.mesh)


def shares_and_offsets(solution: Solution) -> tuple[Array, Array]:
    """By unbonded tendon and station: its share of force there, and its place below the axis."""
    found = unbonded_of(solution)
    shares, offsets = np.zeros((2, len(found.tendons), len(solution.along)))
    for index, tendon in enumerate(found.tendons):
        own = found.crossings[tendon["first"] : tendon["last"] + 1]
        shares[index, own["station"]], offsets[index, own["station"]] = own["share"], own["offset"]
    return shares, offsets


def unbonded_forces(
    solution: Solution, rows: Index = ALL, stations: Index = ALL
) -> tuple[Array, Array]:
    """Their part of the axial force and of the moment."""
    shares, offsets = (each[:, stations] for each in shares_and_offsets(solution))
    forces = solution.path.tendons["force"][rows]
    return forces @ shares, forces @ (shares * offsets)


def unbonded_stresses(solution: Solution, row: int) -> Array:
    """By unbonded tendon and station."""
    areas = np.array([section.fibres.area for section in unbonded_of(solution).sections])
    return (solution.path.tendons["force"][row] / areas)[:, None] * shares_and_offsets(solution)[0]


def unbonded_energy(solution: Solution) -> Array:
    """By step: the energy that they take, what they store of it, and what is imposed on them."""
    states, lengths = solution.path.tendons, unbonded_of(solution).tendons["length"]
    force = 0.5 * (states["force"][1:] + states["force"][:-1])
    own, moved, stored = (
        np.diff(states[key], axis=0) for key in ("mechanical", "strain", "stored")
    )
    return np.array([force * own, stored, force * (own - moved)]) @ lengths


def ruptured_tendon(solution: Solution) -> int | None:
    """The number of the one that ended the run."""
    if solution.path.ending != "bar_rupture" or not solution.path.tendons.size:
        return None
    found = unbonded_of(solution)
    used = solution.path.tendons["mechanical"][-1] / found.tendons["last_strain"]
    return found.numbers[used.argmax()] if used.max() > 0.999 else None
