import numpy as np
import pytest
from pytest import approx

from fem_rc.kernels.equations.banded import factorise, substitute


@pytest.mark.parametrize(("size", "width"), [(1, 1), (5, 1), (3, 6), (12, 4), (30, 9), (50, 21)])
@pytest.mark.parametrize("definite", [True, False])
def test_the_solution_and_the_count_of_negative_eigenvalues(size, width, definite):
    rng = np.random.default_rng(size)
    band = rng.uniform(-1, 1, (size, width))
    band[:, 0] += 2 * width * (1 if definite else rng.choice([-1, 1], size))
    lower = sum(np.diag(band[: size - k, k], -k) for k in range(min(width, size)))
    matrix, expected = lower + np.tril(lower, -1).T, rng.normal(size=size)
    side = matrix @ expected
    assert factorise(band) == (np.linalg.eigvalsh(matrix) < 0).sum()
    substitute(band, side)
    assert side == approx(expected)
