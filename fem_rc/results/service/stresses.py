"""The greatest stresses in bars and concrete.

The analysis gives the mean between cracks. At a crack the bars carry all the tension, as a check
in service assumes (EN 1992-1-1:2004, 7.1(2)), so the greater of the two counts.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from fem_rc.materials.law import Law
from fem_rc.mechanics.cracked_section import cracked_faces
from fem_rc.mechanics.grouping import by_section
from fem_rc.results.prestress.unbonded import unbonded_stresses
from fem_rc.results.response.at_cracks import actions
from fem_rc.results.service.types import Extreme
from fem_rc.results.solution import Solution
from fem_rc.results.types import Array
from fem_rc.sections.layers.fibres import FibreGroup

# Stresses below this, in MPa, are only the solver's rounding.
NIL = 1e-4
# A section without tension that strains this much has found no equilibrium.
RUNAWAY = 0.1


class Stresses(NamedTuple):
    bar_tension: Extreme | None
    bar_compression: Extreme | None
    concrete_compression: Extreme | None
    tendon_tension: Extreme | None


Found = tuple[str, np.ndarray, Array]
"""One of `KINDS`, some stations, and stresses in that by station."""
KINDS = ("bar", "tendon", "concrete")


def greatest_stresses(solution: Solution, row: int, cracked: np.ndarray) -> Stresses:
    """`cracked` tells of each station whether it has an open crack."""
    pull, push, concrete, tendon = sizes = np.zeros((4, len(cracked)))
    for kind, stations, stress in chain(
        _analysed(solution, row), _at_cracks(solution, row, cracked)
    ):
        if kind != "concrete":
            pulled = pull if kind == "bar" else tendon
            pulled[stations] = np.maximum(pulled[stations], stress.max(axis=1))
        if kind != "tendon":
            pressed = push if kind == "bar" else concrete
            pressed[stations] = np.maximum(pressed[stations], -stress.min(axis=1))
    sizes = sizes[:, solution.stand_ins(row)]
    if solution.path.tendons.size:
        sizes[-1] = np.maximum(sizes[-1], unbonded_stresses(solution, row).max(axis=0))
    return Stresses(
        *(
            Extreme(float(size[station]), solution.place(station)) if size[station] > NIL else None
            for size, station in zip(sizes, sizes.round(4).argmax(axis=1).tolist(), strict=True)
        )
    )


def _analysed(solution: Solution, row: int) -> Iterator[Found]:
    from fem_rc.analysis.replay import batches
    from fem_rc.discretisation.fibre_blocks import lanes_of

    for cut, stations, _, lanes in batches(solution.path, row, since=row):
        strain, stress = (lanes[k][:, 0].reshape(len(stations), -1) for k in ("strain", "stress"))
        groups = list(zip(cut.fibres.groups, lanes_of(cut.fibres), strict=True))
        for kind in KINDS:
            if own := [stress[:, used] for group, used in groups if _kind(group) == kind]:
                yield kind, stations, np.concatenate(own, axis=1)
        layered = [(g, used) for g, used in groups if _kind(g) == "concrete" and len(g.depths) > 1]
        if layered:
            yield "concrete", stations, _at_faces(layered, strain, stress)


def _at_faces(groups: list[tuple[FibreGroup, slice]], strain: Array, stress: Array) -> Array:
    """The stresses at the two faces of each group, which lie half a layer further out."""
    outer = np.array([(used.start, used.stop - 1) for _, used in groups])
    reach = np.array([_reaches(group) for group, _ in groups])
    layers = strain[:, outer]
    faces = layers + reach * (layers - strain[:, outer + np.array([1, -1])])
    strains, found = np.minimum([faces, layers], 0.0), stress[:, outer]
    for index, (group, _) in enumerate(groups):
        face, layer = group.law.stress(strains[:, :, index])
        found[:, index] += face - layer
    return found.reshape(len(stress), -1)


def _reaches(group: FibreGroup) -> list[float]:
    """From each outer layer to its face, over the distance from the next layer to it."""
    depths = group.depths.tolist()
    sides = (group.top, depths[0], depths[1]), (group.bottom, depths[-1], depths[-2])
    return [
        (face - outer) / (outer - inner) if outer != inner else 0.0 for face, outer, inner in sides
    ]


def _at_cracks(solution: Solution, row: int, cracked: np.ndarray) -> Iterator[Found]:
    if not cracked.any():
        return
    acting, numbers = actions(solution, row), np.arange(len(cracked))
    for section, chosen in by_section(solution.structure, solution.path.mesh.stations):
        stations = numbers[chosen][cracked[chosen]]
        if not (len(stations) and (section.bar_layers or section.concrete)):
            continue
        faces = cracked_faces(section, acting.at(stations))
        # Without bars, only an axial force or a tendon lets a section stand with no tension.
        stands = (faces.max(axis=1) < RUNAWAY) | bool(section.bar_layers)
        stations, faces = stations[stands], faces[stands]
        own = acting.at(stations)
        for group in section.fibres().groups:
            top, bottom = own.own(faces, group.joins).T[:, :, None]
            strain = top + (bottom - top) * (np.array([group.top, group.bottom]) / section.height)
            if _kind(group) == "bar":
                yield "bar", stations, group.law.stress(strain)
            elif _kind(group) == "concrete":
                stress = group.law.modulus * strain / (1.0 + own.creep[:, None])
                yield "concrete", stations, np.maximum(stress, _strength(group.law))


def _strength(law: Law) -> float:
    """In compression, and so negative. A law without a peak has reached its plateau by 1%."""
    return float(law.stress(max(law.peak, -0.01)))


def _kind(group: FibreGroup) -> str:
    """A table or an elastic material that fills a shape may stand for concrete."""
    solid = group.role == "solid" and group.law.unloading not in ("kinematic", "menegotto_pinto")
    return "concrete" if group.is_concrete or solid else group.role
