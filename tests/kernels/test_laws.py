"""The compiled laws, driven through strain histories as a section of one fibre."""

from typing import get_args

import numpy as np
import pytest
from pytest import approx

import fem_rc as rc
from fem_rc.discretisation.fibre_blocks import pack_layers
from fem_rc.kernels.section.replay import FIBRES, POINT, replay
from fem_rc.materials.compression import CompressionLaws
from fem_rc.sections.layers.fibres import FibreGroup, Fibres

MATERIALS = {
    **{law().law: rc.Concrete(fc=35, compression=law()) for law in get_args(CompressionLaws)},
    **{name: rc.Concrete(fc=35, tension=name) for name in ("linear_softening", "trilinear", "zak")},
    "loops": rc.Concrete(fc=30, compression={"law": "iskhakov_ribakov", "cyclic": True}),
    "core": rc.Concrete(fc=35),
    "plastic": rc.Steel(fy=400),
    "kinematic": rc.Steel(fy=400, Eh=4000, cyclic="kinematic"),
    "bauschinger": rc.Steel(fy=400, Eh=4000),
    "plateau": rc.Steel(fy=400, fu=600, eps_sh=0.01, hardening="parabolic"),
    "strand": rc.Strand(),
    "elastic": rc.Elastic(E=5e4),
}
EVERY_LAW = pytest.mark.parametrize("name", MATERIALS)


def law_of(name):
    if name != "core":
        return MATERIALS[name].law()
    hoops = rc.Stirrups(material=MATERIALS["plastic"], diameter=10, spacing=50, cover=20)
    section = rc.Circle(diameter=400, material=MATERIALS[name], stirrups=hoops)
    return next(group.law for group in section.fibres().groups if group.role == "core")


def drive(name, strains):
    """Stress and tangent after each strain."""
    group = FibreGroup(law_of(name), "solid", name, np.array([0.5]), np.ones(1), 0.5, 0.5)
    layers = pack_layers([Fibres(groups=(group,), area=1.0, height=1.0, centroid=0.5)], [0])
    points, fibres = np.zeros(len(strains) + 1, POINT), np.zeros((len(strains) + 1, 1), FIBRES)
    points["strain"][1:] = strains
    replay(layers, points[None], fibres[None], 1, len(points), False)
    return fibres["stress"][1:, 0, 0], fibres["tangent"][1:, 0, 0]


def history(name, seed):
    """Turning points that grow."""
    reach = 0.004 if isinstance(MATERIALS[name], rc.Concrete) else 0.02
    return np.random.default_rng(seed).uniform(-1, 1, 8) * np.geomspace(0.03, 1, 8) * reach


@EVERY_LAW
@pytest.mark.parametrize("sign", [1, -1])
def test_first_loading_follows_the_envelope(name, sign):
    law, strains = law_of(name), sign * np.geomspace(1.1e-6, 0.031, 200)
    stress, tangent = drive(name, strains)
    assert stress == approx(law.stress(strains), abs=1e-8)
    assert tangent == approx(law.tangent(strains), abs=1e-6 * law.modulus)


@EVERY_LAW
def test_the_tangent_is_the_slope_of_the_stress(name):
    for seed in range(10):
        strains = history(name, seed)
        for step in range(len(strains)):
            low, here, high = (
                drive(name, [*strains[:step], strains[step] + nudge]) for nudge in (-1e-9, 0, 1e-9)
            )
            assert here[1][-1] == approx((high[0][-1] - low[0][-1]) / 2e-9, rel=1e-4, abs=0.1)


@EVERY_LAW
def test_stress_never_jumps(name):
    law = law_of(name)
    steepest = np.abs(law.tangent(np.linspace(-0.02, 0.02, 40_001))).max()
    for seed in range(10):
        strains = np.interp(np.linspace(0, 8, 4001), range(9), [0, *history(name, seed)])
        change = np.abs(np.diff(drive(name, strains)[0]))
        assert (change <= 1.1 * steepest * np.abs(np.diff(strains)) + 1e-9).all()


@pytest.mark.parametrize("ratio", [1.0, 1.5, 1.9])
def test_concrete_unloads_to_the_plastic_strain_of_karsan_and_jirsa(ratio):
    turn, plastic = -0.002 * ratio, -0.002 * (0.145 * ratio**2 + 0.13 * ratio)
    stress, _ = drive("kent_park", [turn, (turn + plastic) / 2, plastic, turn])
    assert stress / stress[0] == approx([1, 0.5, 0, 1], abs=1e-9)


def test_a_core_unloads_below_its_line_of_reloading_and_loses_strength_in_each_cycle():
    law = law_of("core")
    turn, plastic = 1.5 * law.peak, law.peak * (0.145 * 1.5**2 + 0.13 * 1.5)
    middle = (turn + plastic) / 2
    stress, _ = drive("core", [turn, middle, turn, middle])
    assert stress / stress[0] == approx([1, 0.25, 1, 0.25], abs=1e-9)
    tips = drive("core", [turn, 0] * 4)[0][::2] / stress[0]
    damage = 1 - stress[0] / (turn - plastic) / law.modulus
    assert tips[1] == approx(1 - 0.08 * damage, abs=0.01) and (np.diff(tips) < 0).all()
    elastic = drive("core", [-2e-4, 0] * 20)[0][::2]
    assert elastic == approx(elastic[0], rel=1e-3)


def test_a_crack_closes_and_reopens():
    law = MATERIALS["linear_softening"].law()
    opened = 4 * law.cracking
    stress, _ = drive("linear_softening", [opened, opened / 2, 0, opened, -0.001])
    left = MATERIALS["linear_softening"].ft * 6 / 9
    assert stress == approx([left, left / 2, 0, left, law.stress(-0.001)], abs=1e-6)


def test_kinematic_hardening_keeps_an_elastic_range_of_twice_the_yield_stress():
    stress, _ = drive("kinematic", [0.012, 0.010, 0.008, 0, -0.012, 0.012])
    assert stress == approx([440, 40, -360, -392, -440, 440])


@pytest.mark.parametrize("turn", [0.004, 0.012])
def test_the_curve_of_menegotto_and_pinto(turn):
    """σ* = bε* + (1 − b)ε*/(1 + ε*^R)^(1/R), with Filippou's R = 20 − 18.5ξ/(0.15 + ξ)."""
    b, top, normal = 0.02, 400 + 4000 * (turn - 0.002), np.linspace(0.1, 4, 20)
    excursion = abs(turn - 0.004 + 0.002) / 0.002
    r = 20 - 18.5 * excursion / (0.15 + excursion)
    expected = top - 800 * (b * normal + (1 - b) * normal / (1 + normal**r) ** (1 / r))
    assert drive("bauschinger", [turn, *(turn - 0.004 * normal)])[0][1:] == approx(
        expected, abs=0.5
    )


def test_each_loop_of_iskhakov_and_ribakov_reloads_from_the_origin_to_the_last_tip():
    strains = -1e-3 * np.array([2, 0, 1, 2.75, 0, 1.375, 3.5, 0])
    assert drive("loops", strains)[0] / -30 == approx([1, 0, 0.5, 1, 0, 0.5, 1, 0], abs=1e-9)
