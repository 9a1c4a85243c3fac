"""The length that each station stands for. This is what makes results independent of the mesh.

A station becomes a hinge when it passes its own peak, or at the latest at one of its hinge marks.
It takes the hinge length from its neighbours, so the member keeps its length, and the zone deforms
as its critical section from then on.
"""

from math import copysign

import numpy as np

from fem_rc.kernels.compiler import inlined, kernel
from fem_rc.kernels.layout_fibres import CRACKING, YIELD
from fem_rc.kernels.layout_structure import LOCALISING, System
from fem_rc.kernels.records import Record, Records
from fem_rc.kernels.softening import is_behind

SAME_LOAD = 1e-3
# Two sections are equals while their moments and their curvatures are this close.
SAME_MOMENT, ABREAST = 2e-4, 2e-3
# Point loads closer than this share of the hinge length make one hinge.
ADJOINING = 0.25
# Laws that neither soften nor harden only creep up to a plateau, and one station would strain
# without bound. A cracked section that has yielded this far over its depth is a hinge nonetheless.
SPENT_STRAIN = 1.0


@kernel
def foremost(system: System, run: Record, among_hinges: bool) -> int:
    """The localising station that leads the hinges, or those that are none yet; −1 if none."""
    best, most = -1, -1.0
    for index in range(len(system.stations)):
        station, last = system.stations[index], system.last[index]
        spent = (
            last.priority > SPENT_STRAIN
            and last.passed & 1 << YIELD != 0
            and _is_cracked(system, index)
        )
        late = spent or last.passed & station.hinge_marks != 0
        due = last.softening == LOCALISING or (late and not among_hinges)
        if (
            due
            and (station.hinge_at > 0) == among_hinges
            and station.share > 0.0
            and not station.elder
        ):
            if among_hinges and index == run.leader:
                return index
            if last.priority > most:
                best, most = index, last.priority
    return best


@kernel
def overtaken(system: System, index: int) -> int:
    """An equal of this station in another member, which should go first but is falling behind.

    Where there is none, it is the station itself.
    """
    station, now, last, best = system.stations[index], system.now[index], system.last[index], index
    passed, gain = (1.0 - ABREAST) * abs(now.curvature), abs(now.curvature) - abs(last.curvature)
    for other in range(len(system.stations) if gain > 0.0 else 0):
        twin, before = system.stations[other], system.last[other]
        if (
            abs(before.moment - last.moment) <= SAME_MOMENT * abs(last.moment)
            and abs(before.curvature - last.curvature) <= ABREAST * abs(last.curvature)
            and abs(system.now[other].curvature) < max(passed, abs(before.curvature) + 0.5 * gain)
            and twin.section == station.section
            and twin.member != station.member
            and twin.length > 0.0
            and twin.rank > system.stations[best].rank
        ):
            best = other
    return best


@kernel
def foresee_hinges(system: System, run: Record) -> bool:
    """Make due the stations that localise in the trial state. False if all of them were."""
    found = False
    for index in range(len(system.stations) if run.steps else 0):
        last = system.last[index]
        begins = system.now[index].softening == LOCALISING and last.softening != LOCALISING
        if begins and not system.stations[index].hinge_at:
            last.softening, found = LOCALISING, True
    return found


@kernel
def form_hinges(system: System, run: Record) -> None:
    """From the accepted state. Then set every station's length for the next step."""
    for member in system.members:
        _find_elders(system, run, member)
    while True:
        index = foremost(system, run, among_hinges=False)
        if index < 0:
            break
        member = system.members[system.stations[index].member]
        index = _head(system, run, index)
        system.stations[index].hinge_at, member.hinged = run.steps, True
        _gather(system.stations, member, index)
        _find_elders(system, run, member)
    for member in system.members:
        for index in range(member.first, member.last + 1):
            station = system.stations[index]
            _shift(system, run, member, index)
            length = station.hinge_length if station.hinge_at else station.share + station.shift
            # The path keeps lengths in single precision, and must keep them exactly.
            length = np.float32(length + station.slip if station.share > 0.0 else 0.0)
            run.reusable = run.reusable and length == station.length
            station.length = length


@kernel
def _gather(stations: Records, member: Record, index: int) -> None:
    """Half from each side, and then from each what the other could not give."""
    half = 0.5 * (stations[index].hinge_length - stations[index].share)
    left, right = _take(stations, member, index, -1, half), _take(stations, member, index, 1, half)
    _take(stations, member, index, -1, right)
    _take(stations, member, index, 1, left)


@kernel
def _take(stations: Records, member: Record, index: int, side: int, wanted: float) -> float:
    """Move length to a hinge from its neighbours on one side. Returns what is still wanted."""
    hinge, other = stations[index], index + side
    while member.first <= other <= member.last and abs(wanted) > 1e-9 * hinge.hinge_length:
        giver = stations[other]
        near = abs(giver.x - hinge.x) - 0.5 * giver.share <= hinge.hinge_length
        inside = giver.zone == hinge.zone and member.first < other < member.last
        adjoins = inside and abs(giver.x - hinge.x) < ADJOINING * hinge.hinge_length
        if (giver.fixed and not adjoins) or giver.hinge_at or not (near or wanted < 0.0):
            break
        if giver.share > 0.0:
            # A sliver of a station would be all but free to jump.
            taken = giver.share if wanted > 0.98 * giver.share else wanted
            giver.share, hinge.share = giver.share - taken, hinge.share + taken
            wanted = max(wanted - taken, 0.0)
        other += side
    return wanted


@kernel
def _find_elders(system: System, run: Record, member: Record) -> None:
    """A hinge that is as far on as a station, under no less load, has shown it the way.

    Such a station only spreads the hinge: its dips recover, and it does not localise itself.
    """
    stations = range(member.first, member.last + 1 if member.hinged else 0)
    for index in stations:
        system.stations[index].elder = 0
    for ahead in stations:
        hinge, led = system.stations[ahead], system.last[ahead]
        for index in range(member.first, member.last + 1 if hinge.hinge_at else 0):
            station = system.stations[index]
            apart = station.fixed and not _is_level(system, run, index, ahead)
            free = not (station.hinge_at or apart)
            further = (
                not station.elder or led.priority > system.last[index + station.elder].priority
            )
            if free and further and _leads(system, ahead, index):
                station.elder = ahead - index


@kernel
def _leads(system: System, ahead: int, index: int) -> bool:
    """Whether a station of the same zone is as far on as this one, under no less load."""
    station, last, led = system.stations[index], system.last[index], system.last[ahead]
    own = last.axial * last.strain + last.moment * last.curvature
    return (
        station.zone == system.stations[ahead].zone
        and led.axial * last.strain + led.moment * last.curvature >= own - SAME_LOAD * abs(own)
        and is_behind(system.layers.sections[station.section], last, led)
    )


@kernel
def _head(system: System, run: Record, index: int) -> int:
    """The station that leads this one furthest: it has passed the same peak, if within a step.

    Where the moment is level, only round-off leads, and the one nearest the monitor is taken.
    """
    best, member = index, system.members[system.stations[index].member]
    for other in range(member.first, member.last + 1):
        station = system.stations[other]
        free = station.share > 0.0 and not (station.hinge_at or station.elder)
        if (
            free
            and station.section == system.stations[index].section
            and _leads(system, other, index)
        ):
            if _is_level(system, run, best, other) and _is_level(system, run, other, best):
                best = other if station.rank > system.stations[best].rank else best
            elif system.last[other].priority > system.last[best].priority:
                best = other
    return best


@inlined
def _is_level(system: System, run: Record, index: int, toward: int) -> bool:
    """Whether a station is free of shear on the side of another, and so no peak of its own."""
    last, member = system.last[index], system.members[system.stations[index].member]
    change = abs(_shear(system, run, index, toward > index)) * member.length
    return change <= SAME_LOAD * abs(last.moment) + 1e-9 * abs(last.axial) * member.length


@inlined
def _shear(system: System, run: Record, index: int, after: bool) -> float:
    station = system.stations[index]
    member, held, driven = system.members[station.member], station.held, station.driven
    shear = (member.force[2] - member.force[1]) / member.length
    if after:
        return shear + held.shear_after + run.factor * driven.shear_after
    return shear + held.shear_before + run.factor * driven.shear_before


@inlined
def _is_cracked(system: System, index: int) -> bool:
    station = system.stations[index]
    at_once = system.layers.sections[station.section].cracks_at_once
    return station.reached & 1 << CRACKING != 0 or at_once != 0


@inlined
def _shift(system: System, run: Record, member: Record, index: int) -> None:
    """Inclined cracks spread a cracked peak of moment to each side on which the moment falls."""
    station, moment = system.stations[index], system.last[index].moment
    if (
        station.full_shift == 0.0
        or not _is_cracked(system, index)
        or abs(moment) < 1e-3 * run.force_scale * station.full_shift
    ):
        return
    sides, scale = 0.0, copysign(member.length / abs(moment), moment)
    if index > member.first and system.stations[index - 1].x < station.x:
        sides += min(max(_shear(system, run, index, False) * scale, 0.0), 1.0)
    if index < member.last and system.stations[index + 1].x > station.x:
        sides += min(max(-_shear(system, run, index, True) * scale, 0.0), 1.0)
    station.shift = max(station.shift, sides * station.full_shift)
