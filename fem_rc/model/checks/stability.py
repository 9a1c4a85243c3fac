"""Whether a frame can move without straining a member, and how."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from fem_rc.inputs.errors import Fault, fault
from fem_rc.model.build.topology import Skeleton

Array = NDArray[np.float64]
_PAIRS = 10_000
"""Of a member and a node, that are compared at once."""


def mechanism_faults(skeleton: Skeleton, key: str) -> Iterator[Fault]:
    """A rank test on rigid bodies: nodes joined without a release move as one, so few remain."""
    body = _bodies(skeleton)
    if not any(body) and any([all(node.held) for node in skeleton.nodes]):
        return  # It is one body, and clamped.
    places = np.array([(node.x, node.y) for node in skeleton.nodes])
    places = (places - places.mean(axis=0)) / np.ptp(places, axis=0).max()
    size = 3 * (max(body) + 1)

    def motion(node: int, of: int) -> Array:
        """Translation and rotation at a node's place, from those of the body of node `of`."""
        x, y = places[node]
        rows = np.zeros((3, size))
        rows[:, 3 * body[of] : 3 * body[of] + 3] = ((1, 0, -y), (0, 1, x), (0, 0, 1))
        return rows

    rows = [np.zeros(size)]
    for i, node in enumerate(skeleton.nodes):
        if restrained := [k for k in range(3) if node.held[k] or node.springs[k]]:
            rows.extend(motion(i, i)[restrained])
        rows += [
            spring.direction @ motion(i, i)[:2] for spring in node.directed if spring.slopes[0]
        ]
    for i, member in enumerate(skeleton.members):
        first, second = member.nodes
        if all(member.released):
            rows.append(skeleton.axis(i) @ (motion(second, second) - motion(first, first))[:2])
        elif any(member.released):
            pinned, joined = (first, second) if member.released[0] else (second, first)
            rows.extend((motion(pinned, pinned) - motion(pinned, joined))[:2])
    constraints = np.array(rows)
    stiffness = constraints.T @ constraints
    values = np.linalg.eigvalsh(stiffness)
    if free := int(np.sum(values <= 1e-13 * values[-1])):
        modes = np.linalg.eigh(stiffness)[1][:, :free]
        moves = np.array([motion(i, i) @ modes for i in range(len(places))])
        problem = f"the {skeleton.kind} is a mechanism: {_describe(skeleton, moves)}"
        remedy = "add a support" + ", or remove a release" * (skeleton.kind == "frame")
        if any(node.inner for node in skeleton.nodes):
            remedy += '. A bed acts only across its member: hold = ["x"] or ["y"] stops sliding'
        if any(
            spring.stiffness and not spring.slopes[0]
            for n in skeleton.nodes
            for spring in n.directed
        ):
            remedy += ". A spring with a gap holds nothing at first"
        yield fault(key, f"{problem}; {remedy}")


def _bodies(skeleton: Skeleton) -> list[int]:
    """For each node, the number of the rigid body to which it belongs."""
    parent = list(range(len(skeleton.nodes)))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for member in skeleton.members:
        if not any(member.released):
            parent[root(member.nodes[1])] = root(member.nodes[0])
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(node), len(numbers)) for node in range(len(parent))]


def _describe(skeleton: Skeleton, moves: Array) -> str:
    """`moves` holds x, y and rotation for each node, in each free mode."""
    sizes = np.linalg.norm(moves, axis=2).round(9)
    node, axis = np.unravel_index(sizes[:, :2].argmax(), (len(sizes), 2))
    words = f'node "{skeleton.nodes[node].name}" is free to move in {"xy"[axis]}'
    pivots = np.flatnonzero((sizes[:, :2].max(axis=1) < 1e-6) & (sizes[:, 2] > 1e-6))
    if pivots.size:
        words += f', by rotation about node "{skeleton.nodes[pivots[0]].name}"'
    return words


def crossing_faults(skeleton: Skeleton) -> Iterator[Fault]:
    """A node that lies inside a member looks joined to it in a drawing, but is not."""
    places = np.array([complex(node.x, node.y) for node in skeleton.nodes])
    ends = places[[node for member in skeleton.members for node in member.nodes]].reshape(-1, 2)
    named = np.array([not node.inner for node in skeleton.nodes])
    batch = _PAIRS // len(places) + 1
    for start in range(0, len(ends), batch):
        first, second = ends[start : start + batch].T[:, :, None]
        local = (places - first) * (1 / (second - first))
        inside = (abs(local.imag) < 1e-6) & (abs(local.real - 0.5) < 0.5 - 1e-6)
        for member, node in np.argwhere(inside & named):
            name = skeleton.members[start + member].name
            problem = f'lies on member "{name}" but is not joined to it; split the member there'
            yield fault(("nodes", skeleton.nodes[node].name), problem)
