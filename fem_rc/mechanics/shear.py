"""The shear resistance of sections: how the published models join into one."""

from __future__ import annotations

from math import sqrt
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fem_rc.mechanics import shear_models as models
from fem_rc.mechanics.grouping import by_section, columns
from fem_rc.mechanics.web import Web, web_of
from fem_rc.sections.wraps import wrap_shear

if TYPE_CHECKING:
    from fem_rc.model.build.structure import Structure
    from fem_rc.sections import Section

MODELS = (
    "critical shear crack theory, Muttoni and Fernández Ruiz 2008",
    "critical shear crack, and the truss of Bentz, Vecchio and Collins 2006",
    "crushing of the web, CSA A23.3",
    "direct strut, Hwang and Lee 2002",
    "decayed with the hinge's rotation, Elwood and Moehle 2005",
    "principal tension in an uncracked web, EN 1992-1-1",
)
SHEAR_CRACK, TRUSS, WEB_CRUSHING, STRUT, HINGE, WEB_CRACKING = range(len(MODELS))
PLATE = 0.25
"""The length of a bearing that is not given, over the effective depth (assumed)."""
SHORT, SLENDER, SLENDER_WITH_STIRRUPS = 2.0, 2.75, 3.0
"""Shear spans over d. A direct strut acts in full up to the first, and fades out at the others."""
CYCLIC_STRUT = 0.8
"""What cycles leave of a direct strut (ACI 318-19, 23.11.2)."""
MONOTONIC = 0.57
"""A rotation one way does the harm of this share of it in cycles (Biskinis and Fardis 2010)."""


class Demand(NamedTuple):
    """What acts at the places that are checked, by step and place."""

    axial: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    span: np.ndarray
    """The shear span."""
    carried: np.ndarray
    """The share of the shear that does not go straight into a support."""
    rotation: np.ndarray
    """The greatest chord rotation so far."""
    plates: np.ndarray
    """The bearings behind and ahead of each place, or NaN."""


class Prestress(NamedTuple):
    """Sums over the tendons, by step and place. Their moments are about the top."""

    stiffness: np.ndarray
    stiffness_moment: np.ndarray
    force: np.ndarray
    moment: np.ndarray
    lift: np.ndarray


class Resistance(NamedTuple):
    """By step and place. The total is infinite where a section is not of concrete."""

    total: np.ndarray
    stirrups: np.ndarray
    """Their share of the section's resistance."""
    model: np.ndarray
    """The index in `MODELS` of the one that governs."""


def shear_resistance(
    structure: Structure,
    stations: np.ndarray,
    places: np.ndarray,
    demand: Demand,
    cyclic: bool,
    prestress: Prestress | None = None,
) -> Resistance:
    """`places` are indices into the mesh's `stations`."""
    shape = demand.shear.shape
    found = Resistance(np.full(shape, np.inf), np.zeros(shape), np.zeros(shape, int))
    tendons = prestress or Prestress(*np.zeros((len(Prestress._fields), 1, len(places))))
    for section, at in by_section(structure, stations[places]):
        if web := web_of(section):
            here = Demand(*_at(demand, at)), Prestress(*_at(tendons, at))
            own = _of_section(section, web, *here, cyclic)
            for whole, part in zip(found, own, strict=True):
                whole[:, at] = part
    if prestress:
        lifted = found.total + np.sign(demand.shear) * prestress.lift
        np.maximum(lifted, 1e-3 * found.total, out=found.total)
    return found


def _at(arrays: tuple[np.ndarray, ...], places: np.ndarray | slice) -> list[np.ndarray]:
    return [columns(each, places) for each in arrays]


def _of_section(
    section: Section, web: Web, demand: Demand, tendons: Prestress, cyclic: bool
) -> Resistance:
    chords = _chords(web, section.height, tendons)
    bottom, top = _cracked(section, web, demand.axial, demand.moment, tendons)
    sags = demand.moment >= 0.0
    if not tendons.stiffness.any():
        # A face without bars is no chord until it has cracked.
        sags = sags if web.hogging.stiffness else sags | ~top
        sags = sags if web.sagging.stiffness else sags & bottom
    chord = [_either(sags, *pair) for pair in zip(*chords, strict=True)]
    on = models.Actions(demand.axial, abs(demand.shear), abs(demand.moment), demand.span, *chord)
    compression = (tendons.force - demand.axial) / section.area
    concrete, steel = _concrete_and_stirrups(section, web, on)
    wrap = wrap_shear(section, section.wrap, web.main.d) if section.wrap else 0.0
    steel = steel + wrap
    crushing = models.web_crushing(web, on)
    sectional = np.minimum(concrete + steel, crushing)
    total = np.minimum(sectional / demand.carried, crushing)
    model = np.where(total == crushing, WEB_CRUSHING, np.where(steel > 0.0, TRUSS, SHEAR_CRACK))

    def govern(index: int, value: np.ndarray, where: np.ndarray) -> None:
        np.copyto(total, value, where=where)
        np.copyto(model, index, where=where)

    share = _strut_share(section, web, on)
    if (short := share > 0.0).any():
        own = models.Actions(*[_within(each, short) for each in on])
        plates, share = demand.plates[:, short.nonzero()[1]], share[short]
        direct = _strut(section, web, own, compression[short], plates)
        least, without = sectional[short], total[short]
        direct = np.maximum(direct * (CYCLIC_STRUT if cyclic else 1.0), least)
        model[short] = np.where((share > 0.5) & (direct > least), STRUT, model[short])
        total[short] = without * (direct / without) ** share
    rotation = demand.rotation * (1.0 if cyclic else MONOTONIC)
    if rotation.max() > models.FIRST_DECAY:
        worn = models.shear_at_rotation(web, on.d, compression, rotation) + wrap
        worn = np.maximum(worn, total * models.least_share(rotation))
        govern(HINGE, worn, worn < total)
    whole = models.web_cracking(web, web.width * section.height, compression)
    govern(WEB_CRACKING, whole, ~(bottom | top) & (whole > total))
    return Resistance(total, steel / (concrete + steel), model)


def _either(sags: np.ndarray, sagging: Any, hogging: Any) -> Any:
    """One number where both faces have the same, which saves work in every formula."""
    alike = isinstance(sagging, float) and sagging == hogging
    return sagging if alike else np.where(sags, sagging, hogging)


def _within(values: Any, chosen: np.ndarray) -> Any:
    return values if isinstance(values, float) else values[chosen]


def _concrete_and_stirrups(
    section: Section, web: Web, on: models.Actions
) -> tuple[np.ndarray, np.ndarray]:
    """Stirrups add their truss, and by holding the crack closed they remove the size effect."""
    # Compression has a strut of its own, so it does not close the cracks as well.
    pulled = on._replace(axial=np.maximum(on.axial, 0.0))
    concrete, steel = models.without_stirrups(web, pulled), np.zeros(on.shear.shape)
    if section.stirrups:
        held, truss = models.with_stirrups(web, pulled)
        concrete += _amount(section, web) * np.maximum(held - concrete, 0.0)
        steel = _crossing(section, web) * truss
    if on.axial.min() < 0.0:
        slender = on._replace(span=np.maximum(on.span, SHORT * on.d))
        concrete += models.axial_strut(web, slender, section.area, section.height)
    return concrete, steel


def _strut(
    section: Section, web: Web, on: models.Actions, compression: np.ndarray, plates: np.ndarray
) -> np.ndarray:
    plate = np.where(np.isnan(plates), PLATE * on.d, plates).sum(axis=0) / 2
    # It runs from face to face, so in a round section it has the mean width.
    width = min(web.width, section.area / section.height)
    deeper = 0.85 * compression / web.fc * section.height
    return models.strut(web._replace(width=width), on, deeper, plate)


def _strut_share(section: Section, web: Web, on: models.Actions) -> np.ndarray:
    slender = SLENDER + (SLENDER_WITH_STIRRUPS - SLENDER) * _amount(section, web)
    return ((slender - on.span / on.d) / (slender - SHORT)).clip(0.0, 1.0)


def softening_rotation(section: Section, demand: Demand, stirrups: float, cyclic: bool) -> float:
    """The further chord rotation over which a failed web would lose all its strength.

    The demand is that at failure, and `stirrups` their share of the resistance. A fifth is lost
    by the drift of Elwood and Moehle (2005), which is from cyclic tests. Under one push a single
    crack opens, so only the stirrups' share of that counts (assumed).
    """
    web = web_of(section)
    assert web is not None
    capacity = models.rotation_at_shear(web, abs(demand.shear), -demand.axial / section.area)
    left = max(float(capacity - demand.rotation), models.FIRST_DECAY)
    return left / 0.2 * _amount(section, web) * (1.0 if cyclic else stirrups)


def _amount(section: Section, web: Web) -> float:
    """The stirrups over the least of CSA A23.3, which is ρv·fy = 0.06√fc, and at most 1."""
    least = 0.06 * sqrt(web.fc) * web.width
    return min(web.stirrup_strength / least, 1.0) * _crossing(section, web)


def _crossing(section: Section, web: Web) -> float:
    """A crack can pass between stirrups: their share falls from s = d to 2d (assumed)."""
    spacing = section.stirrups.spacing if section.stirrups else np.inf
    return min(max(2 - spacing / web.main.d, 0.0), 1.0)


def _cracked(
    section: Section, web: Web, axial: np.ndarray, moment: np.ndarray, tendons: Prestress
) -> list[np.ndarray]:
    """Whether the elastic stress has reached the tensile strength so far, at the bottom and top."""
    gradient = (moment + (tendons.force * section.centroid - tendons.moment)) / section.inertia
    mean, faces = (axial - tendons.force) / section.area, (section.height, 0.0)
    stresses = [mean + gradient * (depth - section.centroid) for depth in faces]
    return [np.logical_or.accumulate(stress >= web.ft) for stress in stresses]


def _chords(web: Web, height: float, tendons: Prestress) -> list[tuple]:
    """In sagging and in hogging: d, 1/EA and prestress, with the tendons of that half."""
    chords = (web.sagging, web.hogging)
    if not tendons.stiffness.any():
        # With no bars at a face, those of the other half hold a crack from it, as if at mid-depth.
        bars = web.main._replace(d=height / 2) if web.main.stiffness else web.main
        held = [chord if chord.stiffness else bars for chord in chords]
        return [(chord.d, 1 / (chord.stiffness or np.inf), 0.0) for chord in held]
    found = []
    down = tendons.stiffness_moment / np.maximum(tendons.stiffness, 1.0)
    for chord, depth in zip(chords, (down, height - down), strict=True):
        # Across the middle fifth of the depth, a tendon passes from one chord to the other.
        share = np.clip(0.5 + 5 * (depth / height - 0.5), 0.0, 1.0)
        if not chord.stiffness:
            # With no bars at this face, the tendons alone hold a crack from it.
            share = np.ones_like(share)
        stiffness = chord.stiffness + share * tendons.stiffness
        flexibility = 1 / np.where(stiffness > 0, stiffness, np.inf)
        d = chord.d + (depth - chord.d) * share * tendons.stiffness * flexibility
        least = min(0.8 * height, chord.d)
        found.append((np.maximum(d, least), flexibility, share * tendons.force))
    return found
