"""Gathers stations by span and by section."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from fem_rc.inputs.memo import memoised
from fem_rc.model.build.spans import spans_of
from fem_rc.model.build.tapers import section_at

if TYPE_CHECKING:
    from fem_rc.model.build.structure import Structure
    from fem_rc.sections import Section


@memoised
def span_frames(structure: Structure) -> np.ndarray:
    """By member: its span, its sense along that (1 or −1), and the place of its start there."""
    frames = np.empty((len(structure.members), 3))
    for number, span in enumerate(spans_of(structure).all):
        for index, (member, forward) in enumerate(zip(span.members, span.forward, strict=True)):
            frames[member] = number, 1 if forward else -1, span.places[index + (not forward)]
    return frames


def by_section(
    structure: Structure, stations: np.ndarray
) -> Iterator[tuple[Section, np.ndarray | slice]]:
    """Each section that any station has, with those stations."""
    zones = [zone for member in structure.members for zone in member.zones]
    if all([zone.section is zones[0].section and not zone.taper for zone in zones]):
        yield zones[0].section, slice(None)
        return
    starts = np.cumsum([0] + [len(member.zones) for member in structure.members])
    of_station = starts[stations["member"]] + stations["zone"]
    sections = {id(zone.section): zone.section for zone in zones}
    keys = np.array([id(zone.section) for zone in zones])[of_station]
    for index in np.flatnonzero(np.array([bool(zone.taper) for zone in zones])[of_station]):
        exact = section_at(zones[of_station[index]], float(stations["x"][index]))
        keys[index], sections[id(exact)] = id(exact), exact
    for key, section in sections.items():
        if len(own := np.flatnonzero(keys == key)):
            yield section, own


def columns(values: np.ndarray, chosen: int | slice | np.ndarray) -> np.ndarray:
    """`values[..., chosen]`, but row by row in memory. Sums of mixed orders are far slower."""
    return values[..., chosen] if isinstance(chosen, slice) else values.take(chosen, axis=-1)
