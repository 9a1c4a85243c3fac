"""Slender members of reinforced concrete, with default settings, against elastic buckling loads.

Concrete is softer than its initial modulus says, so a strength lies somewhat below such a load.
"""

from math import hypot, pi

import pytest
from pytest import approx

import fem_rc as rc
from benchmarks.campaign import ENERGY_LIMIT, examine
from benchmarks.populations.random_slender import slender

EC, ES, SIDE, ARM = 33_000, 200_000, 250, 85
STEEL = rc.Steel(fy=500, fu=580)
SECTION = rc.Rectangle(
    b=SIDE,
    h=SIDE,
    material=rc.Concrete(fc=38, Ec=EC),
    bars=[rc.Bars(material=STEEL, size="2Ø16", depth=SIDE / 2 + arm) for arm in (-ARM, ARM)],
    stirrups=rc.Stirrups(material=STEEL, diameter=8, spacing=150),
)
TIE = rc.Rectangle(b=100, h=50, material=rc.Elastic(E=ES))
EI = EC * SIDE**4 / 12 + (ES - EC) * 4 * pi * 8**2 * ARM**2


def analyse(nodes, members, supports, *loads):
    frame = rc.Frame(nodes=nodes, members=members, supports=supports)
    return rc.analyse(rc.Model(frame=frame, loads=loads))


def assert_buckles_below(result, critical, least):
    assert least * critical < result.peak.load < critical
    assert (result.stop.reason, result.failure_code) == ("load_drop", "instability")
    assert "buckling" in [warning.code for warning in result.warnings]
    assert result.energy.error < ENERGY_LIMIT


@pytest.mark.parametrize(("height", "eccentricity"), [(12_000, 5), (12_000, 20), (14_000, 10)])
def test_a_column_in_double_curvature_unwinds_below_eulers_load(height, eccentricity):
    moment = 1000.0 * eccentricity
    result = analyse(
        {"a": (0, 0), "b": (0, height)},
        [rc.Member(nodes=("a", "b"), section=SECTION)],
        {"a": "pin", "b": {"hold": ["x"]}},
        rc.NodeLoad(node="b", fy=-1000, mz=moment),
        rc.NodeLoad(node="a", mz=moment),
    )
    assert_buckles_below(result, pi**2 * EI / height**2, 0.88)


@pytest.mark.parametrize(("span", "rise"), [(20_000, 3500), (20_000, 5000), (24_000, 4500)])
def test_a_truss_fails_as_one_of_two_equal_struts_buckles(span, rise):
    sections = {"ab": SECTION, "bc": SECTION, "ac": TIE}
    result = analyse(
        {"a": (0, 0), "b": (span / 2, rise), "c": (span, 0)},
        [rc.Member(nodes=tuple(ends), section=s, release="both") for ends, s in sections.items()],
        {"a": "pin", "c": "roller"},
        rc.NodeLoad(node="b", fy=-1000),
    )
    strut = hypot(span / 2, rise)
    assert_buckles_below(result, 2 * rise / strut * pi**2 * EI / strut**2, 0.85)


@pytest.mark.parametrize("eccentricity", [0, 10])
def test_a_symmetric_portal_sways(eccentricity):
    """Pinned feet and a beam as long as the columns: kh·tan(kh) = 6, so kh = 1.35.

    Timoshenko and Gere, Theory of Elastic Stability, section 2.4.
    """
    size = 7000
    result = analyse(
        {"a": (0, 0), "b": (0, size), "c": (size, size), "d": (size, 0)},
        [rc.Member(nodes=tuple(ends), section=SECTION) for ends in ("ab", "bc", "cd")],
        {"a": "pin", "d": "pin"},
        rc.NodeLoad(node="b", fy=-1000, mz=-1000 * eccentricity),
        rc.NodeLoad(node="c", fy=-1000, mz=1000 * eccentricity),
    )
    assert_buckles_below(result, 2 * 1.35**2 * EI / size**2, 0.75)
    assert result.peak.load == approx(sum(each.fy for each in result.reactions()))


@pytest.mark.parametrize("seed", range(12))
def test_a_random_slender_structure_reaches_its_failure(seed):
    outcome = examine(slender(seed))
    assert outcome.reason != "no_convergence" and outcome.finite
    assert outcome.energy_error < ENERGY_LIMIT
