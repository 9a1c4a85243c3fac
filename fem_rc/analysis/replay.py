"""Recomputes the fibres of stations along a path, which keeps only their strain and curvature."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fem_rc.analysis.construction import is_waiting
from fem_rc.analysis.initial_strain import impose, settle
from fem_rc.analysis.path import Path
from fem_rc.discretisation.fibre_blocks import pack_layers
from fem_rc.discretisation.station_sections import StationSection
from fem_rc.kernels.section.replay import FIBRES, POINT, replay

# So many station-steps are replayed together, which bounds the memory.
BATCH = 4000


def batches(
    path: Path, last: int, since: int = 0
) -> Iterator[tuple[StationSection, np.ndarray, np.ndarray, np.ndarray]]:
    """Every station up to a row: a section, some of its stations, and their POINT and FIBRES."""
    rows, size = slice(last + 1), max(BATCH // (last + 1 - since), 1)
    path = replace(path, leg=path.leg[rows], steps=path.steps[rows], stations=path.stations[rows])
    for number, section in enumerate(path.mesh.station_sections):
        users = np.flatnonzero(path.mesh.stations["section"] == number)
        for stations in (users[i : i + size] for i in range(0, len(users), size)):
            yield section, stations, *replay_stations(path, stations, with_fibres=True, since=since)


def replay_station(
    path: Path, station: int, with_work: bool = False, with_fibres: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """POINT by step, and FIBRES by step and block (with no rows unless asked for)."""
    points, fibres = replay_stations(path, np.array([station]), with_work, with_fibres)
    return points[0], fibres[0]


def replay_stations(
    path: Path,
    stations: np.ndarray,
    with_work: bool = False,
    with_fibres: bool = False,
    since: int = 0,
) -> tuple[np.ndarray, np.ndarray]:
    """The same by station, for several that have one section. FIBRES start at the row `since`."""
    station_sections = (path.mesh.station_sections[path.mesh.stations["section"][stations[0]]],)
    users, rows = np.zeros(len(stations), int), len(path.steps)
    layers = pack_layers([station_sections[0].fibres], users)
    blocks = len(layers.blocks)
    points = np.zeros((len(stations), rows), POINT)
    for name in ("strain", "curvature"):
        points[name] = path.stations[name][:, stations].T
    fibres = np.zeros((len(stations), rows - since if with_fibres else 0, blocks), FIBRES)
    # A leg in which parts join changes the layers, though it may have no step.
    starts = np.searchsorted(path.leg[1:], np.arange(path.leg[-1] + 2)) + 1
    for number, (start, end) in enumerate(pairwise(starts.tolist())):
        leg, own = path.legs[number], points[:, start - 1 : end]
        imposes = impose(layers, station_sections, number, leg, users, own[:, 0])
        factors = np.r_[0.0, path.steps["factor"][start:end]]
        own["imposed"] = factors * imposes
        replay(layers, points, fibres, start, end, with_work)
        first, after = max(start - since, 0), max(end - since, 0)
        fibres[:, first:after, is_waiting(layers.blocks)] = 0
        if imposes:
            settle(layers, users, own[:, -1])
    return points, fibres
