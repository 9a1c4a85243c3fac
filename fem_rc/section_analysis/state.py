"""The state of a section for given strains, or for given forces."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fem_rc.discretisation.fibre_blocks import lanes_of
from fem_rc.inputs.errors import blame
from fem_rc.inputs.systems import SYSTEMS
from fem_rc.kernels.section.replay import FIBRES, POINT, replay
from fem_rc.section_analysis.display import Array, Quantity, Shown, number
from fem_rc.section_analysis.path import SectionPaths, paths_of
from fem_rc.sections import Section
from fem_rc.sections.layers.fibres import Fibres


@dataclass(frozen=True)
class Stiffness:
    """ΣE·A, ΣE·A·z and ΣE·A·z² over the layers, with z below the reference depth."""

    A: float
    """The axial stiffness, ΣE·A."""
    B: float
    """The coupling, ΣE·A·z."""
    D: float
    """The stiffness in bending, ΣE·A·z²."""


@dataclass(frozen=True, eq=False)
class LayerTable:
    """A row for each layer, from the top down. `secant` and `tangent` are moduli."""

    material: NDArray[np.str_]
    """The name of each layer's material."""
    role: NDArray[np.str_]
    """What it is in the section, such as cover, core or bar."""
    depth: Array
    """Its depth from the top face."""
    z: Array
    """Its depth below the reference."""
    area: Array
    """Its area."""
    strain: Array
    """Its strain, positive in tension."""
    stress: Array
    """Its stress."""
    secant: Array
    """Its secant modulus."""
    tangent: Array
    """Its tangent modulus."""
    force: Array
    """Its stress times its area."""
    moment: Array
    """Its force times `z`."""


@dataclass(frozen=True, eq=False, repr=False)
class SectionState(Shown):
    """`strain`, `M` and the stiffnesses refer to the depth `reference`."""

    kind = "state"

    strain: float
    """The strain at the reference depth."""
    curvature: float
    """The curvature, positive in sagging."""
    reference: float
    """The depth that `strain` and the moment refer to."""
    height: float
    """The depth of the whole section."""
    top_strain: float
    """The strain at the top face."""
    bottom_strain: float
    """The strain at the bottom face."""
    neutral_axis: float | None
    """Its depth, where it lies inside the section."""
    N: float
    """The axial force, positive in tension."""
    M: float
    """The moment, positive in sagging."""
    EA: float
    """The secant axial stiffness."""
    EM: float
    """The secant coupling of axial force and bending."""
    EI: float
    """The secant stiffness in bending. These three are those of Zergua and Charif (2000)."""
    secant: Stiffness
    """The three stiffnesses with secant moduli."""
    tangent: Stiffness
    """The same with tangent moduli."""
    failed: tuple[str, ...]
    """The materials that are past their last strain, where they are held at their last stress."""
    layers: LayerTable
    """The state of each layer."""


def section_state(
    section: Section,
    strain: Quantity = 0.0,
    curvature: Quantity = 0.0,
    reference: Quantity | None = None,
) -> SectionState:
    """The state with `strain` at the depth `reference`, which is by default the gross centroid."""
    paths = paths_of(section)
    fibres = paths.fibres
    given, bend = number("strain", strain, "strain"), number("curvature", curvature, "curvature")
    if abs(given) > 1.0:
        raise blame("strain", 'must lie between -1 and 1; write 2‰ as 0.002 or "2 ‰"', strain)
    if abs(bend) * fibres.height > 2.0:
        problem = f'must lie within ±{2 / fibres.height:.3g} per mm; or give its unit: "0.01 1/m"'
        raise blame("curvature", problem, curvature)
    depth = _reference(fibres, reference)
    return state_of(paths, given + bend * (fibres.centroid - depth), bend, depth)


def state_for(
    section: Section,
    axial: Quantity = 0.0,
    moment: Quantity = 0.0,
    reference: Quantity | None = None,
) -> SectionState:
    """The first state that carries these forces: the axial force is applied, then the moment.

    Args:
        section: The section to analyse.
        axial: The axial force, positive in tension.
        moment: The moment, positive in sagging.
        reference: The depth that strain and moment refer to. By default, the gross centroid.
    """
    paths = paths_of(section)
    fibres, depth = paths.fibres, _reference(paths.fibres, reference)
    force, given = number("axial", axial, "force"), number("moment", moment, "moment")
    shift = force * (fibres.centroid - depth)
    strain = paths.stretch(force)
    straight = paths.bend(force, 1.0, strain, end=0.0)[0]["moment"]
    sign = 1.0 if given - shift >= straight else -1.0
    # The slack lets a peak that `moment_curvature` reported be asked for.
    target = sign * (given - shift) - 1e-10 * abs(given - shift)
    last = paths.bend(force, sign, strain, ceiling=target)[-1]
    if sign * last["moment"] >= target:
        return state_of(paths, float(last["strain"]), float(last["curvature"]), depth)
    si = SYSTEMS["SI"]
    low = si.format(paths.bend(force, -1.0, strain)["moment"].min() + shift, "moment")
    high = si.format(paths.bend(force, 1.0, strain)["moment"].max() + shift, "moment")
    problem = (
        f"is beyond the section's capacity; with an axial force of {si.format(force, 'force')}"
    )
    raise blame("moment", f"{problem} it carries from {low} to {high}", si.format(given, "moment"))


def state_of(
    paths: SectionPaths, strain: float, curvature: float, reference: float
) -> SectionState:
    """`strain` is that of the gross centroid."""
    fibres, table = paths.fibres, _layer_table(paths, strain, curvature, reference)
    secant, tangent = (
        Stiffness(*(float(modulus * table.area @ table.z**power) for power in range(3)))
        for modulus in (table.secant, table.tangent)
    )
    top = strain - curvature * fibres.centroid
    bottom = top + curvature * fibres.height
    prestrains = (0.0,) * (len(fibres.groups) - len(paths.prestrains)) + paths.prestrains
    failed = (
        group.material
        for group, prestrain in zip(fibres.groups, prestrains, strict=True)
        for depth in (group.top, group.bottom)
        for mechanical in [top + curvature * depth + prestrain]
        if not group.law.last_compression <= mechanical * (1.0 - 1e-6) <= group.law.last_tension
    )
    return SectionState(
        strain=top + curvature * reference,
        curvature=curvature,
        reference=reference,
        height=fibres.height,
        top_strain=top,
        bottom_strain=bottom,
        neutral_axis=neutral_axis(fibres, strain, curvature),
        N=float(table.force.sum()),
        M=float(table.moment.sum()),
        EA=secant.A,
        EM=secant.B,
        EI=secant.D,
        secant=secant,
        tangent=tangent,
        failed=tuple(dict.fromkeys(failed)),
        layers=table,
    )


def neutral_axis(fibres: Fibres, strain: float, curvature: float) -> float | None:
    depth = fibres.centroid - strain / curvature if curvature else -1.0
    return depth if 0.0 <= depth <= fibres.height else None


def _reference(fibres: Fibres, reference: Quantity | None) -> float:
    depth = fibres.centroid if reference is None else number("reference", reference, "length")
    if not 0.0 <= depth <= fibres.height:
        raise blame("reference", f"must be a depth from 0 to {fibres.height:g} mm", reference)
    return depth


def _layer_table(
    paths: SectionPaths, strain: float, curvature: float, reference: float
) -> LayerTable:
    fibres = paths.fibres
    layers = paths.layers._replace(history=np.zeros_like(paths.layers.history))
    layers.history["free"] = paths.layers.history["free"]
    points, found = np.zeros(2, POINT), np.zeros((2, len(layers.blocks)), FIBRES)
    points["strain"][1], points["curvature"][1] = strain, curvature
    replay(layers, points[None], found[None], 1, 2, False)

    groups = fibres.groups
    depth = np.concatenate([group.depths for group in groups])
    order, counts = np.argsort(depth, kind="stable"), [len(group.depths) for group in groups]
    lanes = np.r_[tuple(lanes_of(fibres))][order]
    mechanical, stress, tangent = (
        found[1][key].ravel()[lanes] for key in ("strain", "stress", "tangent")
    )
    area, z = np.concatenate([group.areas for group in groups])[order], depth[order] - reference
    return LayerTable(
        material=np.repeat([group.material for group in groups], counts)[order],
        role=np.repeat([group.role for group in groups], counts)[order],
        depth=depth[order],
        z=z,
        area=area,
        strain=mechanical,
        stress=stress,
        secant=np.divide(stress, mechanical, out=tangent.copy(), where=np.abs(mechanical) > 1e-14),
        tangent=tangent,
        force=stress * area,
        moment=stress * area * z,
    )
