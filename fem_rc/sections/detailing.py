"""Checks that the reinforcement fits its section, and supplies what a drawing leaves out."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from math import inf
from typing import TYPE_CHECKING

from fem_rc.inputs.errors import Fault, fault
from fem_rc.materials.defaults import bar_count
from fem_rc.materials.notes import Default
from fem_rc.sections.confinement import rows
from fem_rc.sections.geometry.patches import Disc
from fem_rc.sections.layers.layering import solid_groups
from fem_rc.sections.reinforcement import Stirrups
from fem_rc.sections.walls import end_hoop_assumptions

if TYPE_CHECKING:
    from fem_rc.sections.section import Section

_USUAL_COVER = 25.0


def tendon_faults(section: Section) -> Iterator[Fault]:
    for i, tendon in enumerate(section.tendons):
        if tendon.depth >= section.height:
            problem = f"lies below the section; keep it within 0 to {section.height:g} mm"
            yield fault(("tendons", i, "depth"), problem, tendon.depth)


def bar_faults(section: Section) -> Iterator[Fault]:
    height = section.height
    for i, bars in enumerate(section.bars):
        margin = bars.diameter / 2 if bars.diameter else 1.0
        if not margin - 1e-9 <= bars.depth <= height - margin + 1e-9:
            problem = f"lies outside the section; give from {margin:g} to {height - margin:g} mm"
            yield fault(("bars", i, "depth"), f"{problem}, down from the top face", bars.depth)
    steel = sum([bar.area for bar in section.bar_layers])
    if steel > section.area / 2:
        problem = f"their area of {steel:.0f} mm² is over half of the section's; check the units"
        yield fault("bars", problem)


def stirrup_faults(section: Section, stirrups: Stirrups) -> Iterator[Fault]:
    top, bottom = section.extent
    # A cover taken from the bars' depth may leave no core across a narrow web: that is no fault.
    most = (bottom - top) / 2 - stirrups.diameter
    jacket = min([r.outline[0].top - top for r in section.regions if r.place == "inside"] + [inf])
    if stirrups.cover > jacket - stirrups.diameter:
        problem = f"must be at most {jacket - stirrups.diameter:g} mm: stirrups lie in the jacket"
        yield fault(("stirrups", "cover"), problem, stirrups.cover)
    elif stirrups.cover >= most:
        problem = f"leaves no room for the stirrups; give from 0 to less than {max(most, 0):g} mm"
        yield fault(("stirrups", "cover"), problem, stirrups.cover)
    elif "cover" in stirrups.model_fields_set and 0 < stirrups.cover < 1:
        problem = 'must be 0, or at least 1 mm; check its unit, or write it out as in "0.03 m"'
        yield fault(("stirrups", "cover"), problem, stirrups.cover)
    elif not section.is_round and stirrups.spiral:
        yield fault(("stirrups", "spiral"), "is only for a circle", True)


def completed_stirrups(section: Section, stirrups: Stirrups) -> Stirrups:
    """A copy, since one object may serve several sections."""
    given, bars = stirrups.model_fields_set, section.bar_layers
    done = copy(stirrups)
    if "cover" not in given:
        top, bottom = section.extent
        gaps = [min(bar.depth - top, bottom - bar.depth) - bar.diameter / 2 for bar in bars]
        cover = min(gaps) - stirrups.diameter if gaps else _USUAL_COVER
        done.__dict__["cover"] = max(min(cover, section.web_width / 4), 0.0)
    if "cross_legs" not in given:
        done.__dict__["cross_legs"] = min(stirrups.legs, max(len(rows(bars)), 2.0))
    return done


def assumptions(section: Section) -> Iterator[Default]:
    if section.edges is None:
        count = sum([len(group.depths) for group in solid_groups(section, 1)])
        yield Default("layers", float(count), None, "graded; fewer in a large frame")
    for i, bars in enumerate(section.bars):
        if bars.diameter is None:
            diameter = bars.layer(section.web_width).diameter
            source = bar_count(bars.area, section.web_width)[1]
            yield Default(f"bars[{i}].diameter", diameter, "length", source)
    if section.concrete and section.concrete.tension.follows_bars:
        for face, zone in zip(("top", "bottom"), section.tension_zones, strict=True):
            if zone:
                yield Default(f"{face} tension zone", zone.depth, "length", "EN 1992-1-1 7.3.2")
    if section.stirrups:
        yield from _stirrup_assumptions(section, section.stirrups)
    yield from end_hoop_assumptions(section)


def _stirrup_assumptions(section: Section, stirrups: Stirrups) -> Iterator[Default]:
    notes = [("legs", None, "a closed stirrup"), ("cover", "length", "against the outermost bars")]
    if section.end_hoops:
        notes.pop()
    elif section.core is None:
        yield Default("core", "none", None, "the stirrups enclose no solid core to confine")
    elif not isinstance(section.core, Disc):
        notes.append(("cross_legs", None, "as many as legs, but at most one to a layer of bars"))
    for key, dimension, source in notes:
        if key not in stirrups.model_fields_set:
            yield Default(f"stirrups.{key}", getattr(stirrups, key), dimension, source)
