"""What all shapes of section share."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, NamedTuple

from pydantic import Field

from fem_rc.inputs.errors import Fault, refuse
from fem_rc.inputs.memo import memoised
from fem_rc.inputs.quantities import Count, Length
from fem_rc.inputs.spec import Many, Spec
from fem_rc.materials import Concrete, Material
from fem_rc.materials.base import Completed
from fem_rc.materials.notes import Default
from fem_rc.materials.ranges import within
from fem_rc.materials.restraint import Restraint
from fem_rc.materials.sides import TensionZone
from fem_rc.sections import detailing
from fem_rc.sections.biaxial.bars import place_faults
from fem_rc.sections.confinement import Core
from fem_rc.sections.geometry.outlines import Loop, loops, perimeter, voids
from fem_rc.sections.geometry.patches import Band, Patch, least_width, moments, width_at
from fem_rc.sections.joining import START, When
from fem_rc.sections.layers.castings import castings
from fem_rc.sections.layers.fibres import Casting, Fibres
from fem_rc.sections.layers.layering import (
    bar_groups,
    restrained_groups,
    solid_groups,
    spalling_strain,
)
from fem_rc.sections.layers.layout import layout_of
from fem_rc.sections.layers.zones import tension_zone
from fem_rc.sections.plates import Plate, plate_faults
from fem_rc.sections.prestressing import SectionTendon
from fem_rc.sections.reinforcement import BarLayer, Bars, NamedMaterial, Stirrups
from fem_rc.sections.walls import ConfinedEnd, EndHoops, confined_ends, end_hoop_faults
from fem_rc.sections.wraps import Wrap, wrap_faults

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from fem_rc.section_analysis.state import SectionState

Size = Annotated[Length, within(3, 100_000, "mm")]


class Region(NamedTuple):
    """An area of one material. `place` tells where it is beside the stirrups."""

    material: Material
    outline: tuple[Patch, ...]
    holes: tuple[Patch, ...] = ()
    place: Literal["around", "inside", "outside"] = "around"
    joins: str = START

    @property
    def patches(self) -> tuple[Patch, ...]:
        return self.outline + self.holes


class Topping(Spec):
    """A slab cast on the section. Depths then count from the top of the slab."""

    material: NamedMaterial
    """What it is made of. A file gives the material's name."""
    b: Size
    """Its width."""
    h: Size
    """Its thickness."""
    joins: When = START
    """When it starts to act: "start", "after_constant", or a name that a stage joins."""


class Section(Completed):
    """A shape, its material and its reinforcement. Depths run down from the top face, in mm."""

    shape: str
    name: str | None = Field(default=None, max_length=200)
    """What results call it. In a file it is the section's key."""
    material: NamedMaterial
    """What it is made of. A file gives the material's name."""
    bars: Many[Bars] = Field(default=(), max_length=500)
    """The layers of longitudinal bars."""
    tendons: Many[SectionTendon] = Field(default=(), max_length=500)
    """Bonded tendons that belong to the section."""
    stirrups: Stirrups | None = None
    """The links, hoops or spiral."""
    end_hoops: EndHoops | None = None
    """With these, the stirrups are a wall's horizontal bars, and confine nothing."""
    topping: Topping | None = None
    """A slab that is cast on top."""
    plates: Many[Plate] = Field(default=(), max_length=50)
    """Bonded plates or strips, of FRP or steel."""
    wrap: Wrap | None = None
    """A wrap of FRP that confines a solid rectangle or circle."""
    layers: Annotated[Count, within(2, 5000)] | None = None
    """Cut it into so many equal layers. By default they are thinner toward the faces."""
    deduct_bars: bool = True
    """Whether the bars displace their own area of concrete."""
    braced: bool = False
    """Whether a slab or a bracing keeps a section that is not symmetric from bending sideways."""
    divisible: ClassVar[bool] = True

    def _regions(self, top: float) -> list[Region]:
        """The shape with its top at this depth, innermost region first."""
        raise NotImplementedError

    def _faults(self) -> Iterator[Fault]:
        """Of the shape's own dimensions."""
        return iter(())

    def _core(self, top: float, bottom: float, cover: float) -> Core | None:
        """What stirrups enclose: by default the widest rectangle that fits."""
        around = tuple([p for r in self.regions if r.place == "around" for p in r.outline])
        width = least_width(around, top + cover, bottom - cover)
        return Band(top + cover, bottom - cover, width - 2 * cover)

    def _bars(self) -> list[BarLayer]:
        layers = [bars.layer(self.web_width) for bars in self.bars]
        if not self.is_staged:
            return layers
        return [
            layer._replace(joins=bars.joins or self.joins_at(bars.depth))
            for bars, layer in zip(self.bars, layers, strict=True)
        ]

    def model_post_init(self, context: Any, /) -> None:
        refuse(self._faults())
        refuse(detailing.bar_faults(self))
        if any([bars.x for bars in self.bars]):
            refuse(place_faults(self))
        refuse(plate_faults(self))
        refuse(wrap_faults(self, self.wrap) if self.wrap else ())
        refuse(detailing.tendon_faults(self))
        if self.stirrups:
            self.__dict__["stirrups"] = detailing.completed_stirrups(self, self.stirrups)
            refuse(detailing.stirrup_faults(self, self.stirrups))
        if self.end_hoops:
            refuse(each.under("end_hoops") for each in end_hoop_faults(self, self.end_hoops))

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        if self.topping is None:
            return tuple(self._regions(0.0))
        material, b, h = self.topping.material, self.topping.b, self.topping.h
        slab = Region(material, (Band(0.0, h, b),), place="outside", joins=self.topping.joins)
        return (*self._regions(h), slab)

    @cached_property
    def is_staged(self) -> bool:
        """Whether any part says that it joins after the start, or any bars say when they join."""
        late = [part.joins != START for parts in (self.regions, self.plates) for part in parts]
        return any(late) or any([bars.joins for bars in self.bars])

    def joins_at(self, depth: float) -> str:
        """When the innermost region at a depth joins."""
        holding = (r for r in self.regions if any(p.top <= depth <= p.bottom for p in r.outline))
        return next(holding, self.regions[0]).joins

    @cached_property
    def patches(self) -> tuple[Patch, ...]:
        return tuple([patch for region in self.regions for patch in region.patches])

    @cached_property
    def height(self) -> float:
        return max([patch.bottom for patch in self.patches])

    @cached_property
    def _gross(self) -> tuple[float, float, float]:
        area, first, second = moments(self.patches, 0.0, self.height)
        return area, self.height / 2 + first / area, second - first**2 / area

    @property
    def area(self) -> float:
        """Of the gross section, like `centroid` and `inertia`: every material, and no bars."""
        return self._gross[0]

    @property
    def centroid(self) -> float:
        """The depth of the gross section's centroid."""
        return self._gross[1]

    @property
    def inertia(self) -> float:
        """The gross section's second moment of area, about its centroid."""
        return self._gross[2]

    @property
    def perimeter(self) -> float:
        return perimeter(self.patches)

    def width_at(self, depth: float) -> float:
        """Just below a depth.

        Args:
            depth: From the top face.
        """
        return width_at(self.patches, depth)

    @cached_property
    def web_width(self) -> float:
        """The width that carries shear: the least in the middle three fifths of the depth."""
        return least_width(self.patches, 0.2 * self.height, 0.8 * self.height)

    @cached_property
    def concrete(self) -> Concrete | None:
        """The section's own material if that is concrete, or else the first concrete in it."""
        materials = [self.material, *[region.material for region in self.regions]]
        return next((material for material in materials if isinstance(material, Concrete)), None)

    @cached_property
    def castings(self) -> dict[Material, tuple[Casting, float]]:
        """For each material that creeps, what that depends on, and its area."""
        return castings([(region.material, region.patches) for region in self.regions], self.height)

    @cached_property
    def bar_layers(self) -> tuple[BarLayer, ...]:
        """From the top down, whatever the order of input."""
        bars = self._bars()
        if len({bar[:4] for bar in bars}) < len(bars):
            bars.sort(key=lambda bar: repr(bar.material))
        return tuple(sorted(bars, key=lambda bar: bar[:4]))

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The top and the bottom of the region that the stirrups are in."""
        around = [p for region in self.regions if region.place == "around" for p in region.outline]
        return min([patch.top for patch in around]), max([patch.bottom for patch in around])

    @cached_property
    def core(self) -> Core | None:
        """To the outside of the stirrups. None where there are none, or they enclose no solid."""
        if self.stirrups is None or self.end_hoops:
            return None
        core = self._core(*self.extent, self.stirrups.cover)
        narrow = isinstance(core, Band) and core.width <= 2 * self.stirrups.diameter
        return None if narrow else core

    @property
    def may_be_lopsided(self) -> bool:
        """Whether its left and its right can differ."""
        return self.shape in ("l", "polygon") or any([bars.x for bars in self.bars])

    @property
    def has_unplaced_bars(self) -> bool:
        return not all([bars.x for bars in self.bars])

    @property
    def is_round(self) -> bool:
        return False

    @property
    def is_hollow(self) -> bool:
        return bool(voids(self.patches))

    @property
    def has_solid_ends(self) -> bool:
        """Whether hoops at its top and its bottom would each enclose a rectangle."""
        inner = any(region.place == "inside" for region in self.regions)
        return not inner and isinstance(self._core(*self.extent, 0.0), Band)

    @cached_property
    def confined_ends(self) -> tuple[ConfinedEnd, ...]:
        return confined_ends(self, self.end_hoops) if self.end_hoops else ()

    def hoops_at(self, depth: float) -> Stirrups | None:
        """Those that hold the bars at a depth."""
        ends = (end.hoops for end in self.confined_ends if end.core.top <= depth <= end.core.bottom)
        return next(ends, self.stirrups)

    @cached_property
    def tension_zones(self) -> tuple[TensionZone | None, TensionZone | None]:
        """The effective tension areas at the top and at the bottom."""
        if self.concrete is None:
            return None, None
        given = self.patches, self.height, self.bar_layers, self.concrete.Ec
        return tension_zone(*given, top=True), tension_zone(*given, top=False)

    @cached_property
    def edges(self) -> list[float] | None:
        """Between layers, where the user has set them."""
        count = self.layers
        return [self.height * i / count for i in range(count + 1)] if count else None

    def fibres(
        self,
        bar_buckling: bool = False,
        fineness: float = 1,
        restrained: bool = False,
        nearby: bool = False,
    ) -> Fibres:
        """The section cut into layers. `fineness` multiplies them, unless the user has set them.

        A `restrained` section lies beside a footing or a joint, which confines its cover, and a
        `nearby` one just beyond that.
        """
        restraint: Restraint = "restrained" if restrained else "nearby" if nearby else "free"
        return self._fibres(bar_buckling, fineness, restraint)

    @memoised
    def _fibres(self, bar_buckling: bool, fineness: float, restraint: Restraint) -> Fibres:
        groups = solid_groups(self, fineness)
        if restraint != "free":
            groups = restrained_groups(self, groups, restraint)
        groups += bar_groups(self, spalling_strain(groups) if bar_buckling else inf)
        groups += tuple([plate.group(self.height) for plate in self.plates])
        return Fibres(groups, self.height, self.centroid, self.area)

    def materials(self) -> tuple[Material, ...]:
        """Each material that the section uses, once."""
        used = [region.material for region in self.regions]
        used += [bar.material for bar in self.bar_layers]
        used += [part.material for part in (*self.plates, *self.tendons, self.wrap) if part]
        return tuple(
            dict.fromkeys(used + [h.material for h in (self.stirrups, self.end_hoops) if h])
        )

    def defaults(self) -> tuple[Default, ...]:
        """Each value that the section worked out or assumed. Its materials list their own."""
        return tuple(dict.fromkeys([*detailing.assumptions(self), *layout_of(self).notes]))

    def outline(self) -> list[tuple[Material, list[Loop]]]:
        """For each material its closed loops of (x, depth), with x from the axis."""
        return [(region.material, loops(region.outline, region.holes)) for region in self.regions]

    def state(
        self,
        strain: float | str = 0.0,
        curvature: float | str = 0.0,
        reference: float | str | None = None,
    ) -> SectionState:
        """Forces, stiffnesses and layers, for the strain at a depth (the centroid by default).

        Args:
            strain: The strain, positive in tension.
            curvature: The curvature, positive in sagging.
            reference: The depth that strain and moment refer to. By default, the gross centroid.
        """
        from fem_rc.section_analysis.state import section_state

        return section_state(self, strain, curvature, reference)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the section.

        Args:
            ax: Matplotlib axes to draw on. By default, those of a new figure.
        """
        from fem_rc.output.plots.materials import plot_section

        return plot_section(self, ax)
