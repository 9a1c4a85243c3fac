"""Seeded random members that buckle: pinned columns, cantilevers, trusses and portals."""

import numpy as np

from benchmarks.populations import random_models
from benchmarks.populations.random_models import Data

FORCE = 1000.0


def slender(seed: int) -> Data:
    """The four kinds take turns. Each is 20 to 60 depths long between its points of inflection."""
    rng = np.random.default_rng([16, seed])
    data = random_models.column(seed)
    depth = data["sections"]["main"]["h"]
    # Half are straight, and so have no eccentricity that would tell them which way to go.
    eccentricity = depth * rng.uniform(0.01, 0.3) * (rng.random() < 0.5)
    nodes, supports, loads = (_pinned, _cantilever, _truss, _portal)[seed % 4](
        depth * rng.uniform(20, 60), eccentricity, rng
    )
    pairs = ("ab", "bc", "ac" if seed % 4 == 2 else "cd")
    members = [
        {"nodes": list(pair), "section": "main"} | ({"release": "both"} if seed % 4 == 2 else {})
        for pair in pairs
        if set(pair) <= nodes.keys()
    ]
    frame = {"nodes": nodes, "members": members, "supports": supports}
    return data | {"frame": frame, "loads": loads, "stages": [], "analysis": {}}


Parts = tuple[Data, Data, list[Data]]
"""Nodes, supports and loads."""


def _pinned(length: float, eccentricity: float, rng: np.random.Generator) -> Parts:
    """In single curvature, in exact double curvature, or in between."""
    other = eccentricity * rng.choice([-1.0, 1.0, rng.uniform(-1, 1)])
    loads = [
        {"node": "b", "fy": -FORCE, "mz": FORCE * eccentricity},
        {"node": "a", "mz": FORCE * float(other)},
    ]
    nodes, supports = {"a": [0, 0], "b": [0, length]}, {"a": "pin", "b": {"hold": ["x"]}}
    return nodes, supports, loads if eccentricity else loads[:1]


def _cantilever(length: float, eccentricity: float, rng: np.random.Generator) -> Parts:
    moment = FORCE * eccentricity * float(rng.choice([-1, 1]))
    load = {"node": "b", "fy": -FORCE, "mz": moment}
    return {"a": [0, 0], "b": [0, length / 2]}, {"a": "fixed"}, [load]


def _truss(length: float, eccentricity: float, rng: np.random.Generator) -> Parts:
    """Two equal struts, which buckle at one load unless the force leans. It is steep, so that they
    mostly do so before its tie yields."""
    slope = rng.uniform(0.9, 1.4)
    x, y = length * float(np.cos(slope)), length * float(np.sin(slope))
    load = {"node": "b", "fy": -FORCE, "fx": FORCE * eccentricity / length}
    return {"a": [0, 0], "b": [x, y], "c": [2 * x, 0]}, {"a": "pin", "c": "roller"}, [load]


def _portal(length: float, eccentricity: float, rng: np.random.Generator) -> Parts:
    """Its loads and their moments are symmetric, so it can only sway by buckling."""
    height, width = length / 2, length * rng.uniform(0.2, 0.5)
    nodes = {"a": [0, 0], "b": [0, height], "c": [width, height], "d": [width, 0]}
    loads = [
        {"node": node, "fy": -FORCE, "mz": sign * FORCE * eccentricity}
        for node, sign in (("b", -1), ("c", 1))
    ]
    return nodes, {"a": "pin", "d": "pin"}, loads
