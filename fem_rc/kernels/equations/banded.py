"""A symmetric banded system, solved by L·D·Lᵀ. Row i holds column i from the diagonal down."""

import numpy as np

from fem_rc.kernels.jit.compiler import inlined, kernel
from fem_rc.kernels.jit.simd import WIDTH, load, store


@kernel
def factorise(band: np.ndarray) -> int:
    """In place. Returns the number of negative eigenvalues, which is that of negative pivots."""
    size, width = band.shape
    negatives = 0
    for row in range(size):
        negatives += band[row, 0] < 0.0
        reach = min(width, size - row)
        inverse = 1.0 / band[row, 0]
        for below in range(1, reach):
            ratio = band[row, below] * inverse
            if ratio != 0.0:
                _subtract(band[row + below], ratio, band[row, below:reach])
    return negatives


@inlined
def _subtract(target: np.ndarray, ratio: float, source: np.ndarray) -> None:
    whole = len(source) // WIDTH * WIDTH
    for first in range(0, whole, WIDTH):
        part = slice(first, first + WIDTH)
        store(target[part], load(target[part]) - ratio * load(source[part]))
    for column in range(whole, len(source)):
        target[column] -= ratio * source[column]


@kernel
def substitute(band: np.ndarray, side: np.ndarray) -> None:
    """Turn a right-hand side into the solution."""
    size, width = band.shape
    for row in range(size):
        side[row] /= band[row, 0]
        for below in range(1, min(width, size - row)):
            side[row + below] -= band[row, below] * side[row]
    for row in range(size - 1, -1, -1):
        known = 0.0
        for below in range(1, min(width, size - row)):
            known += band[row, below] * side[row + below]
        side[row] -= known / band[row, 0]
