"""Which law acts where in a section."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from fem_rc.inputs.memo import memoised
from fem_rc.materials import Concrete, Material
from fem_rc.materials.concrete import concrete_law
from fem_rc.materials.law import Law
from fem_rc.materials.notes import Notes
from fem_rc.materials.restraint import Restraint, nearby_cover, restrained_cover
from fem_rc.materials.sides import Compressed, Setting, TensionZone
from fem_rc.sections.confinement import Core, confinement, inset
from fem_rc.sections.geometry.patches import Patch
from fem_rc.sections.joining import START
from fem_rc.sections.layers import cutting
from fem_rc.sections.layers.cutting import Cell
from fem_rc.sections.layers.fibres import Alone, Role
from fem_rc.sections.layers.zones import Zones, zones_of_part
from fem_rc.sections.reinforcement import BarLayer, Stirrups
from fem_rc.sections.wraps import wrapped

if TYPE_CHECKING:
    from fem_rc.sections.section import Region, Section

Laws = tuple[Law, Alone | None]


class Solid(NamedTuple):
    """An area that has one law in compression, before it is cut."""

    region: Region
    role: Role
    patches: tuple[Patch, ...]
    compressed: Compressed | None = None
    core: Compressed | None = None
    """The law that a cover follows where it is restrained. None if it keeps its own."""

    @property
    def material(self) -> Material:
        return self.region.material

    def law(self, height: float, zone: TensionZone | None, notes: Notes | None = None) -> Law:
        material = self.material
        if self.compressed is None or not isinstance(material, Concrete):
            return material.law()
        setting = Setting(material.compressed, height, zone)
        tensioned = material.tension.side(material.mix, setting, found := Notes())
        if found and notes is not None:
            known = {note.key for note in material.defaults()}
            fresh = [note for note in found if f"tension.{note.key}" not in known]
            notes.adopt(f"{material.label}.tension", fresh)
        return concrete_law(self.compressed, tensioned)


class Stratum(NamedTuple):
    """The cells of a solid that have one law in tension too."""

    solid: Solid
    cells: list[Cell]
    zone: TensionZone | None
    own: TensionZone | None
    """Its zone `until` a topping or a jacket joins."""
    until: str

    def laws(self, solid: Solid, height: float, notes: Notes) -> Laws:
        """`solid` is its own, with any wrap or restraint."""
        alone = None
        if self.own is not self.zone:
            alone = Alone(solid.law(height, self.own, notes), self.until)
        return solid.law(height, self.zone, notes), alone


class Layout(NamedTuple):
    """All that does not depend on the number of layers."""

    solids: list[Solid]
    strata: list[Stratum]
    laws: list[Laws]
    """Of each stratum, where nothing restrains it."""
    notes: Notes


@memoised
def layout_of(section: Section) -> Layout:
    notes = Notes()
    bare = [solid for region in section.regions for solid in _solids(section, region, notes)]
    solids = [_wrapped(section, solid, notes) for solid in bare]
    strata, laws = [], []
    for solid, covered in zip(bare, solids, strict=True):
        for stratum in _strata(section, solid):
            strata.append(stratum)
            laws.append(stratum.laws(covered, section.height, notes))
    return Layout(solids, strata, laws, notes)


def restrained_laws(section: Section, stratum: Stratum, restraint: Restraint) -> Laws | None:
    """None where restraint changes nothing."""
    solid, height = stratum.solid, section.height
    if not (solid.core and solid.compressed and isinstance(solid.material, Concrete)):
        return None
    changed = restrained_cover if restraint == "restrained" else nearby_cover
    cover = changed(solid.compressed, solid.core, solid.material.fc, height)
    solid = _wrapped(section, solid._replace(compressed=cover), Notes())
    return stratum.laws(solid, height, Notes())


def _solids(section: Section, region: Region, notes: Notes) -> list[Solid]:
    """A region whole, or its cores and its cover."""
    material, patches = region.material, region.patches
    if not isinstance(material, Concrete):
        return [Solid(region, "solid", patches)]
    law, hooped = material.compression, _hooped(section)
    if law.core_edge is None or not hooped or region.place == "outside":
        return [Solid(region, "concrete", patches, material.compressed)]
    solids, cores = [], []
    for name, (outer, hoops, bars) in hooped.items():
        layout = confinement(hoops, bars, outer, law.core_edge)
        confined = law.side(material.mix, layout, found := Notes())
        notes.adopt(f"{material.label}.{name}", found)
        if region.place == "inside":
            return [Solid(region, "core", patches, confined)]
        cores.append(inset(outer, law.core_edge * hoops.diameter))
        solids.append(Solid(region, "core", (cores[-1], *region.holes), confined))
    plain = law.for_cover(material.mix)
    cover = material.compressed if plain is law else plain.side(material.mix, None, Notes())
    outside = (*region.outline, *[core.negative() for core in cores])
    followed = confined if material.has_default_law else None
    return [*solids, Solid(region, "cover", outside, cover, followed)]


def _hooped(section: Section) -> dict[str, tuple[Core, Stirrups, tuple[BarLayer, ...]]]:
    """Each core by its name, with the hoops round it and the bars in it."""
    if section.core and section.stirrups:
        return {"core": (section.core, section.stirrups, section.bar_layers)}
    return {f"{end.face} core": (end.core, end.hoops, end.bars) for end in section.confined_ends}


def _wrapped(section: Section, solid: Solid, notes: Notes) -> Solid:
    if not (section.wrap and solid.compressed and isinstance(solid.material, Concrete)):
        return solid
    law = wrapped(section, section.wrap, solid.material.mix, solid.compressed, found := Notes())
    notes.adopt(f"{solid.material.label}.wrap", found)
    return solid._replace(compressed=law)


def _strata(section: Section, solid: Solid) -> list[Stratum]:
    """Concrete that acts before a topping or a jacket joins has tension zones of its own."""
    height, material = section.height, solid.material
    follows = isinstance(material, Concrete) and material.tension.follows_bars
    upper, lower = section.tension_zones if follows else (None, None)
    if upper and lower and all(abs(a - b) <= 1e-9 * a for a, b in zip(upper, lower, strict=True)):
        lower = upper  # A symmetric section needs one group fewer.
    zones = first = Zones(upper, lower, 0.0, height)
    until = next((region.joins for region in section.regions if region.joins != START), START)
    if follows and solid.region.joins == START != until and isinstance(material, Concrete):
        patches = [p for region in section.regions if region.joins == START for p in region.patches]
        bars = [bar for bar in section.bar_layers if bar.joins == START]
        first = zones_of_part(patches, bars, material.Ec, zones)
    breaks = tuple(dict.fromkeys(zones.edges + first.edges)) if section.divisible else ()
    groups: dict[tuple[TensionZone | None, TensionZone | None], list[Cell]] = {}
    for cell in cutting.cells(solid.patches, breaks, height):
        middle = (cell.top + cell.bottom) / 2
        own = first.at(middle)
        groups.setdefault((zones.at(middle) or own, own), []).append(cell)
    return [Stratum(solid, cells, zone, own, until) for (zone, own), cells in groups.items()]
