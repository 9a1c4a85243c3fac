"""The unloaded structure as the solver's records."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count

import numpy as np

from fem_rc.discretisation.fibre_blocks import pack_layers
from fem_rc.discretisation.imperfection import strengths
from fem_rc.discretisation.lines import links_of
from fem_rc.discretisation.mesh import PLACED, Mesh
from fem_rc.discretisation.springs import pack_springs
from fem_rc.discretisation.unbonded import unbonded_tendons
from fem_rc.kernels.data.fibres import CRUSHING, SOFTENING, SPALLING, YIELD
from fem_rc.kernels.data.structure import DOF, MEMBER, SCRATCH, STATE, STATION, System
from fem_rc.kernels.jit.records import zeros
from fem_rc.model.build.structure import Structure
from fem_rc.model.props import held_by

# Tension shift starts once the web is stretched this much at mid-depth, beyond what heat gives.
WEB_CRACKING_STRAIN = 5e-5
# Below this many nodes no order is worth looking for.
FEW_NODES = 8


def build_system(structure: Structure, mesh: Mesh) -> System:
    unbonded = unbonded_tendons(structure, mesh)
    users, tendons = mesh.stations["section"], unbonded.tendons.copy()
    sections, all_users = unbonded.with_stations(mesh)
    layers = pack_layers([each.fibres for each in sections], all_users)
    tendons["history_offset"] = len(layers.history) - len(tendons) + np.arange(len(tendons))
    stations = _stations(structure, mesh, layers.sections["blocks"][users])
    stations["hinge_thresholds"] = _hinge_thresholds(structure, mesh)[users]
    # An elastic section cannot fail, and needs no imperfection.
    can_fail = layers.sections["thresholds"][users] > 0
    stations["strength"] = np.where(can_fail, strengths(structure, mesh), 1.0)
    links = links_of(mesh, structure)
    stations["link"][links["station"]] = range(len(links))
    equations = _equations(structure)
    trial, committed = np.zeros(len(stations), STATE), np.zeros(len(stations), STATE)
    size = max(equations) + 1
    return System(
        layers,
        stations,
        trial,
        committed,
        zeros(len(stations), SCRATCH),
        links,
        _members(structure, mesh),
        _dofs(structure, mesh, equations),
        pack_springs(structure),
        band=np.zeros((size, _band_width(structure, equations) + 1)),
        rhs=np.zeros((2, size)),
        tendons=tendons,
        crossings=unbonded.crossings,
        tendon_equations=np.zeros((len(tendons) + 2, len(tendons))),
    )


def with_props(system: System, structure: Structure, standing: Collection[int]) -> System:
    """The same state, with the equations that hold while props stand under these nodes alone."""
    nodes = held_by(structure.nodes, structure.props, standing)
    system.dofs["equation"] = equations = _equations(replace(structure, nodes=nodes))
    size, width = max(equations) + 1, _band_width(structure, equations)
    return system._replace(band=np.zeros((size, width + 1)), rhs=np.zeros((2, size)))


def _stations(structure: Structure, mesh: Mesh, blocks: np.ndarray) -> np.ndarray:
    stations = np.zeros(len(mesh.stations), STATION)
    for name in set(PLACED.names or ()) & set(STATION.names or ()):
        stations[name] = mesh.stations[name]
    stations["history_offset"] = blocks.cumsum() - blocks
    stations["effective_length"] = (stations["weight"] + stations["penetration_length"]).astype(
        np.float32
    )
    stations["unit_load"] = mesh.statics[-1]
    stations["parent_hinge"] = -1
    stations["axial_only"] = np.array([m.axial_only for m in structure.members])[stations["member"]]
    heat = np.array([(m.thermal.top + m.thermal.bottom) / 2 for m in structure.members])
    stations["shift_onset"] = WEB_CRACKING_STRAIN + np.maximum(heat, 0.0)[mesh.stations["member"]]
    stiffness = stations["shear_stiffness"]
    stiffness[np.isinf(stiffness)] = 0.0
    stations["cracking_shear_strain"] = stations["cracking_shear"] / np.maximum(stiffness, 1.0)
    return stations


def _hinge_thresholds(structure: Structure, mesh: Mesh) -> np.ndarray:
    """By section: the thresholds at which it localises, if it has not passed its peak before.

    That is when its concrete spalls or crushes. Under reversals it is from yield on: a section
    that had strained alone until then would carry that history into all the cycles of its zone.
    """
    targets = [leg.target for leg in structure.legs]
    reverses = min(targets, default=0.0) < 0.0 < max(targets, default=0.0)
    late, early = 1 << SPALLING | 1 << CRUSHING, 1 << YIELD | 1 << SOFTENING
    groups = (station_section.fibres.groups for station_section in mesh.station_sections)
    crushes = (
        any(group.law.crushing > group.law.last_compression for group in each) for each in groups
    )
    return np.array([late | early if reverses and found else late for found in crushes])


def _members(structure: Structure, mesh: Mesh) -> np.ndarray:
    members, nodes = np.zeros(len(structure.members), MEMBER), structure.nodes
    firsts = mesh.stations["member"].searchsorted(np.arange(len(members) + 1))
    members["first"], members["last"] = firsts[:-1], firsts[1:] - 1
    ends = [member.nodes for member in structure.members]
    members["dofs"].flat[:] = [3 * n + way for pair in ends for n in pair for way in (0, 1, 2)]
    members["dx"] = [nodes[end].x - nodes[start].x for start, end in ends]
    members["dy"] = [nodes[end].y - nodes[start].y for start, end in ends]
    members["length"] = [member.length for member in structure.members]
    members["released"] = [(False, *member.released) for member in structure.members]
    return members


def _dofs(structure: Structure, mesh: Mesh, equations: list[int]) -> np.ndarray:
    dofs = np.zeros(len(equations), DOF)
    depth = max([station_section.fibres.height for station_section in mesh.station_sections])
    dofs["equation"] = equations
    dofs["spring"] = [spring for node in structure.nodes for spring in node.springs]
    dofs["lever"] = (1.0, 1.0, depth) * len(structure.nodes)
    dofs["unit_load"] = mesh.nodal[-1].ravel()
    return dofs


def _equations(structure: Structure) -> list[int]:
    """By node and direction; −1 where it is held."""
    equations, numbers = [-1] * (3 * len(structure.nodes)), count()
    for node in _banded_order(structure):
        for way, held in enumerate(structure.nodes[node].held):
            if not held:
                equations[3 * node + way] = next(numbers)
    return equations


def _band_width(structure: Structure, equations: list[int]) -> int:
    """The farthest apart that two equations of one member lie."""
    free = [[e for e in equations[i : i + 3] if e >= 0] for i in range(0, len(equations), 3)]
    joined = [free[member.nodes[0]] + free[member.nodes[1]] for member in structure.members]
    return max([max(each) - min(each) for each in joined if each], default=0)


def _banded_order(structure: Structure) -> list[int]:
    """The nodes as they come, or by reverse Cuthill-McKee where that gives a narrower band."""
    size, floors = len(structure.nodes), len(structure.floors)
    # No order beats floor by floor in a building with as many storeys as column lines, and with
    # few lines none repays the import of SciPy.
    if size <= FEW_NODES or structure.kind == "beam" or size <= floors * max(floors - 1, FEW_NODES):
        return list(range(size))
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    starts, ends = np.array([member.nodes for member in structure.members], np.int32).T
    links = csr_array(
        (np.ones(2 * len(starts)), (np.r_[starts, ends], np.r_[ends, starts])), (size, size)
    )

    def width(order: np.ndarray) -> int:
        place = np.argsort(order)
        return int(np.abs(place[starts] - place[ends]).max())

    return min(
        np.arange(size), reverse_cuthill_mckee(links, symmetric_mode=True), key=width
    ).tolist()
