"""A section that is still elastic is summed without its history. That must change nothing."""

import numpy as np
import pytest
from pytest import approx

import fem_rc as rc
from benchmarks.performance import sweeps
from fem_rc.discretisation.fibre_blocks import pack_layers
from fem_rc.sections.layers.fibres import FibreGroup, Fibres
from tests.kernels.test_laws import EVERY_LAW, drive, law_of


def sums(layers, curvatures):
    """N, M, EA, EM and EI at each of these curvatures in turn."""
    found, lost = np.zeros((len(curvatures), 1, 5)), np.zeros((1, 5))
    for curvature, row in zip(curvatures, found, strict=True):
        sweeps.sweep_all(layers, np.array([curvature]), row)
        sweeps.commit_all(layers, np.array([curvature]), lost)
    return found[:, 0]


@EVERY_LAW
@pytest.mark.parametrize("seed", range(3))
def test_it_gives_what_its_layers_give_before_and_after_it_leaves_its_range(name, seed):
    curvatures = np.random.default_rng(seed).uniform(-1, 1, 40) * np.geomspace(1e-6, 0.01, 40)
    quick, layered = (sweeps.stations(law_of(name), 1) for _ in range(2))
    layered.history["inelastic"] = True
    assert sums(quick, curvatures) == approx(sums(layered, curvatures), rel=1e-9, abs=1e-7)


@pytest.mark.parametrize(("share", "inelastic"), [(0.99, False), (1.01, True)])
def test_default_concrete_keeps_no_history_until_it_cracks(share, inelastic):
    law = rc.Concrete(fc=35).law()
    layers = sweeps.stations(law, 1)
    sums(layers, [share * law.cracking, 0.0])
    assert layers.history["inelastic"][0] == inelastic


def test_a_parabola_forgets_a_strain_only_while_it_is_straight_within_half_a_percent():
    """Its secant is 1 − ε/2ε0 of its initial slope, and ε0 is 0.002."""
    edge = 0.005 * 2 * 0.002
    for share, remembers in ((0.99, False), (1.01, True)):
        stress = drive("parabola_rectangle", [-share * edge, -0.5 * edge])[0][-1]
        on_curve = stress == approx(law_of("parabola_rectangle").stress(-0.5 * edge), rel=1e-9)
        assert on_curve != remembers


def test_a_plate_beyond_the_face_yields_at_its_own_strain():
    elastic = FibreGroup(law_of("elastic"), "solid", "", np.array([0.5, 1.5]), np.ones(2), 0.0, 2.0)
    plate = FibreGroup(law_of("plastic"), "plate", "", np.array([2.5]), np.ones(1), 2.5, 2.5)
    layers = pack_layers([Fibres((elastic, plate), 2.0, 1.0, 2.0)], [0])
    # The face is short of the yield strain of 0.002, and the plate is past it.
    assert sums(layers, [0.0018])[0, 0] == approx(400)
