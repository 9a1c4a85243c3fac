"""A structure as plain arrays: its stations, their sections, and every load pattern on them."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fem_rc.discretisation.element_loads import MemberLoads, Statics, statics, unbent
from fem_rc.discretisation.lines import find_lines
from fem_rc.discretisation.quadrature import HAIR, Outline, Sizes, Station, place_stations
from fem_rc.discretisation.restraint import (
    Stretch,
    first_free_sections,
    free_stretches,
    shorten_end_hinges,
)
from fem_rc.discretisation.station_sections import StationSection, station_section
from fem_rc.kernels.data.structure import STATICS
from fem_rc.kernels.jit.records import record
from fem_rc.mechanics.shear_and_slip import NEARBY, Physics, hinge_length, physics
from fem_rc.mechanics.tendons import tendons_at
from fem_rc.model.build.spans import spans_of
from fem_rc.model.build.structure import (
    Element,
    ElementLineLoad,
    ElementPointLoad,
    Pattern,
    Structure,
)
from fem_rc.model.build.tapers import section_at
from fem_rc.sections.layers.fibres import Fibres

if TYPE_CHECKING:
    from fem_rc.model import Analysis
    from fem_rc.sections import Section

PLACED = record(
    member=int,
    zone=int,
    section=int,  # its cut
    x=float,
    weight=float,
    shear_weight=float,
    penetration_length=float,
    tension_shift=float,
    hinge_length=float,
    shear_stiffness=float,
    cracked_shear_stiffness=float,
    cracking_shear=float,
    cracking_compression=float,
    yielded_shear_stiffness=float,
    stirrup_shear=float,
)
# A frame of up to so many lines has the finest mesh and steps, and one of so many the coarsest.
SMALL_FRAME, LARGE_FRAME, COARSEST = 6, 14, 3.0
NO_LOADS = MemberLoads()


@dataclass(frozen=True, eq=False)
class Mesh:
    """Patterns are counted in this order: the constant loads, each case, the monitor."""

    station_sections: tuple[StationSection, ...]
    stations: np.ndarray
    """PLACED, member by member and in order of x."""
    statics: np.ndarray
    """STATICS, by pattern and station."""
    nodal: np.ndarray
    """By pattern, node and direction; it includes what members hand to their nodes."""


class _Traits(NamedTuple):
    section: Section
    fibres: Fibres
    physics: Physics
    first_panel: float
    hinge_length: float
    fineness: float


class _Cut(NamedTuple):
    number: int
    station_section: StationSection
    traits: _Traits


def coarseness(structure: Structure) -> float:
    """In a large frame no one station says much of the curve, so all is coarser."""
    if len(structure.members) <= SMALL_FRAME:
        return 1.0
    share = (len(find_lines(structure)) - SMALL_FRAME) / (LARGE_FRAME - SMALL_FRAME)
    return 1.0 + (COARSEST - 1.0) * min(max(share, 0.0), 1.0)


def build_mesh(structure: Structure, analysis: Analysis, fineness: float = 1) -> Mesh:
    patterns = (structure.constant, *structure.cases, structure.monitor)
    loads = [_by_member(pattern) for pattern in patterns]
    sections = {id(z.section): z.section for member in structure.members for z in member.zones}
    bent, coarse = _bent_nodes(structure), coarseness(structure)
    traits = {key: _traits(each, analysis, fineness / coarse) for key, each in sections.items()}
    redundant, spans = _is_redundant(structure), spans_of(structure)
    stretches, distant = (
        free_stretches(structure, {key: times * t.physics.restraint for key, t in traits.items()})
        for times in (1, NEARBY)
    )
    meshed: dict[tuple, tuple[range, list[Statics]]] = {}  # Frames repeat their members.
    cuts: dict[tuple, _Cut] = {}
    rows: list[tuple] = []
    forces_inside: list[list[tuple]] = [[] for _ in patterns]
    picks: list[int] = []  # By station: its row, and its member.
    owners: list[int] = []
    statics_by_member = []
    for index, member in enumerate(structure.members):
        own = [each.get(index, NO_LOADS) for each in loads]
        span, free = spans.of(index).length, stretches[index]
        key = (*_likeness(member, bent), span, free, distant[index], *own)
        if key not in meshed:
            zones = [traits[id(zone.section)] for zone in member.zones]
            stations = place_stations(
                _outline(structure, member, zones, own, bent, span, free, redundant, coarse),
                analysis.refine,
            )
            places = [(station.x, station.after) for station in stations]
            inside = [statics(each, member.length, places) for each in own]
            inside = [unbent(each) for each in inside] if member.axial_only else inside
            meshed[key] = range(len(rows), len(rows) + len(stations)), inside
            by_station = [
                _traits(section_at(zone, each.x), analysis, fineness / coarse)
                if zone.taper
                else zones[each.zone]
                for each in stations
                for zone in [member.zones[each.zone]]
            ]
            rows += _rows(index, member, by_station, (free, distant[index]), stations, cuts)
            for forces, found in zip(forces_inside, inside, strict=True):
                forces += found.rows
        own_rows, inside = meshed[key]
        picks += own_rows
        owners += [index] * len(own_rows)
        statics_by_member.append(inside)
    order = np.array(picks)
    placed = _placed(rows, list(cuts.values())).take(order)
    placed["member"] = owners
    if analysis.hinge_length is None and placed["penetration_length"].any():
        shorten_end_hinges(structure, placed, {k: t.hinge_length for k, t in traits.items()})
    return Mesh(
        tuple([cut.station_section for cut in cuts.values()]),
        placed,
        np.array(forces_inside, STATICS).take(order, axis=1),
        _nodal(structure, patterns, statics_by_member),
    )


def _likeness(member: Element, bent: set[int]) -> tuple:
    """Members that agree in this, and in their loads, get the same stations and sections."""
    zones = tuple([(zone.start, id(zone.section)) for zone in member.zones])
    ends = (
        member.released,
        member.rigid,
        member.anchored,
        member.axial_only,
        *[node in bent for node in member.nodes],
    )
    return member.length, zones, ends, member.thermal, member.name if member.strands else None


def _traits(section: Section, analysis: Analysis, fineness: float) -> _Traits:
    fibres = section.fibres(not analysis.flexure_only, fineness)
    added = Physics() if analysis.flexure_only else physics(section)
    # Without hardening, yield gathers in a spike that only tension shift widens.
    metals = [group.law for group in fibres.groups if group.law.yielding < np.inf]
    sharp = any(law.hardening < 0.002 * law.modulus for law in metals)
    parts = 3 if not sharp else 6 if added.tension_shift else 16
    localised = analysis.hinge_length or hinge_length(section)
    return _Traits(section, fibres, added, fibres.height / parts, localised, fineness)


def _by_member(pattern: Pattern) -> dict[int, MemberLoads]:
    """With the member's number left out, so that equal members compare equal."""
    points, lines = defaultdict(list), defaultdict(list)
    for point in pattern.points:
        points[point.member].append(
            ElementPointLoad(0, point.x, point.down, point.along, point.moment)
        )
    for line in pattern.lines:
        lines[line.member].append(ElementLineLoad(0, line.start, line.end, line.down, line.along))
    return {key: MemberLoads(tuple(points[key]), tuple(lines[key])) for key in {*points, *lines}}


def _bent_nodes(structure: Structure) -> set[int]:
    """The nodes that can put a moment on a member's end."""
    joined = Counter(node for member in structure.members for node in member.nodes)
    patterns = (structure.constant, *structure.cases)
    return {load.node for pattern in patterns for load in pattern.nodal if load.force[2]} | {
        index
        for index, node in enumerate(structure.nodes)
        if (joined[index] > 1 and not node.inner) or node.held[2] or node.springs[2]
    }


def _is_redundant(structure: Structure) -> bool:
    """Whether it has more unknown forces than equations of equilibrium."""
    forces = sum([3 - sum(member.released) for member in structure.members])
    forces += sum([bool(spring) for node in structure.nodes for spring in node.springs])
    forces += sum([len(node.directed) for node in structure.nodes])
    return forces > sum([3 - sum(node.held) for node in structure.nodes])


def _outline(
    structure: Structure,
    member: Element,
    zones: list[_Traits],
    loads: list[MemberLoads],
    bent: set[int],
    span: float,
    free: Stretch,
    redundant: bool,
    coarse: float,
) -> Outline:
    first, second = (
        n in bent and not r for n, r in zip(member.nodes, member.released, strict=True)
    )
    sizes = tuple(
        Sizes(zone.start, zone.end, traits.first_panel, traits.hinge_length, zone.smooth)
        for zone, traits in zip(member.zones, zones, strict=True)
    )
    held, *growing, monitor = loads
    shares = [
        point.x / structure.members[point.member].length for point in structure.monitor.points
    ]
    mirrored = {round(place, 12) for share in shares for place in (share, 1 - share)}
    further_places = (*mirrored, *first_free_sections(member, free, loads))
    corners = {share for piece in member.strands for share in piece.stretch}
    return Outline(
        member.length,
        span,
        member.rigid,
        (first, second),
        sizes,
        held,
        tuple(growing),
        monitor,
        further_places,
        (first or second) and redundant,
        structure.second_order or (first and second),
        coarse,
        tuple([share * member.length for share in sorted(corners - {0.0, 1.0})]),
    )


def _rows(
    index: int,
    member: Element,
    traits: list[_Traits],
    stretches: tuple[Stretch, Stretch],
    stations: list[Station],
    cuts: dict[tuple, _Cut],
) -> list[tuple]:
    """By station: its cut, zone, x and two weights, and whether its bars slip out of an anchor."""
    anchored = [member.anchored[0], *[False] * (len(stations) - 2), member.anchored[1]]
    thermal = (member.thermal.top, member.thermal.bottom)
    hair = HAIR * member.length
    free, distant = [(start - hair, end + hair) for start, end in stretches]
    rows = []
    for number, (station, own, slips) in enumerate(zip(stations, traits, anchored, strict=True)):
        x, fibres = station.x, own.fibres
        if not distant[0] <= x <= distant[1] and own.physics.restraint:
            restrained = not free[0] <= x <= free[1]
            fibres = own.section.fibres(True, own.fineness, restrained, nearby=True)
        key = (id(fibres), thermal, (index, number) if member.strands else None)
        if (cut := cuts.get(key)) is None:
            whole = station_section(fibres, member.thermal, tendons_at(member, x, station.after))
            cut = cuts[key] = _Cut(len(cuts), whole, own)
        rows.append((cut.number, station.zone, x, station.weight, station.shear_weight, slips))
    return rows


def _placed(rows: list[tuple], cuts: list[_Cut]) -> np.ndarray:
    """PLACED, but for the member. Most of it comes with the cut."""
    by_cut = [
        (
            0, 0, number, 0.0, 0.0, 0.0,
            added.penetration, added.tension_shift, localised,
            added.shear_stiffness, added.cracked_shear_stiffness,
            added.cracking_shear, added.cracking_compression,
            added.yielded_shear_stiffness, added.stirrup_shear,
        )
        for number, _, (_, _, added, _, localised, _) in cuts
    ]  # fmt: skip
    numbers, *columns, slips = zip(*rows, strict=True)
    placed = np.array(by_cut, PLACED).take(numbers)
    placed["zone"], placed["x"], placed["weight"], placed["shear_weight"] = columns
    placed["penetration_length"] *= slips
    return placed


def _nodal(
    structure: Structure, patterns: tuple[Pattern, ...], inside: list[list[Statics]]
) -> np.ndarray:
    """The loads on the nodes, with what each member hands to them."""
    nodal = [[0.0] * (3 * len(structure.nodes)) for _ in patterns]
    for forces, pattern in zip(nodal, patterns, strict=True):
        for load in pattern.nodal:
            forces[3 * load.node : 3 * load.node + 3] = load.force
    for member, by_pattern in zip(structure.members, inside, strict=True):
        first, second = member.nodes
        start, end = structure.nodes[first], structure.nodes[second]
        cos, sin = (end.x - start.x) / member.length, (end.y - start.y) / member.length
        for forces, found in zip(nodal, by_pattern, strict=True):
            forces[3 * first] += found.start_along * cos + found.start_down * sin
            forces[3 * first + 1] += found.start_along * sin - found.start_down * cos
            forces[3 * second] += found.end_along * cos + found.end_down * sin
            forces[3 * second + 1] += found.end_along * sin - found.end_down * cos
    return np.array(nodal).reshape(len(patterns), -1, 3)
