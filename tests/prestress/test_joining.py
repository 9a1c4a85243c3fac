"""Tendons that are stressed on a structure which is already loaded."""

import pytest
from pytest import approx

from fem_rc.kernels.parameters import STEPS_TO_IMPOSE
from tests.prestress.samples import ECCENTRICITY, FORCE, jacked, prestressed, real, tendon
from tests.results.cases import EI, run
from tests.results.cases import SPAN as L

BOTH = pytest.mark.parametrize("bonded", [True, False])
CAMBER = FORCE * ECCENTRICITY * L**2 / (8 * EI)


@BOTH
def test_it_carries_nothing_before_and_its_force_after(bonded):
    stages = [{"load": 1e5}, {"join": "repair"}]
    result = run(prestressed(tendon(bonded=bonded, joins="repair"), tables={"stages": stages}))
    before = result.step_at(1e5)
    assert result.tendons(before)[0].force == approx(0.0)
    assert result.curve.deflection[before] == approx(1e5 * L**3 / (48 * EI), rel=1e-3)
    assert result.tendons("end")[0].force == approx(FORCE, rel=1e-6)
    assert result.curve.deflection[-1] == approx(result.curve.deflection[before] - CAMBER, abs=0.01)


@BOTH
def test_it_gets_its_force_though_cracks_close(bonded):
    loads = [{"w": 20, "constant": True}, {"w": 1}]
    late = tendon(material="strand", bonded=bonded, joins="after_constant")
    result = run(real(late, loads=loads))
    assert result.events[0].under_constant_loads
    assert result.tendons(0)[0].force == approx(FORCE, rel=1e-6)
    early = run(real(jacked(material="strand", bonded=bonded), loads=loads))
    assert result.peak.load == approx(early.peak.load, rel=0.01)
    assert result.energy.error < 0.01


def test_a_waiting_tendon_does_not_relax():
    stages = [{"creep": 2}, {"join": "late"}]
    late = jacked(material="strand", joins="late")
    (found,) = run(real(late, loads=[], self_weight=True, tables={"stages": stages})).losses()
    assert (found.at_transfer, found.effective) == approx((1000, 1000))


def test_props_do_not_change_the_drape():
    props = {"props": [{"x": L / 3, "removed": "after_constant"}]}
    draped = jacked(depth=[250, 400, 250], bonded=False)
    result = run(prestressed(draped, loads=[], tables=props, monitor=L / 2))
    assert result.constant_deflection == approx(-5 / 6 * CAMBER, rel=0.02)
    # The beam is elastic, so neither stressing nor the release needs more than its least steps.
    assert result._solution.last <= 2 * (STEPS_TO_IMPOSE + 1)
