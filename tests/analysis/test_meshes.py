"""A quick slice of benchmarks/meshes.py: the same answer on any mesh and with any step."""

import pytest
from pytest import approx

from benchmarks.meshes import CASES, DEFLECTION_LIMIT, PEAK_LIMIT, model, spread
from benchmarks.models import analyse
from tests.analysis.hard_cases import hard_case


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("flexure_only", [False, True])
def test_peak_and_failure_deflection_hold(case, flexure_only):
    found = spread(model(case, "default laws", stirrups=True, flexure_only=flexure_only))
    assert found.holds, found


def test_a_narrow_dip_below_the_limit_is_never_stepped_over():
    found = spread(model("four-point, no hardening", "Kent-Park", stirrups=True, flexure_only=True))
    assert found.holds, found


def test_hinges_that_share_a_load_hold_until_a_bar_ruptures():
    found = spread(model("continuous, point loads", "default laws", False, flexure_only=True))
    assert found.holds, found


@pytest.mark.parametrize(
    ("name", "refine"),
    [
        ("mirrored spans crack", 4),
        ("laws that creep up to a plateau", 4),
        ("short yielded zone", 4),
        ("crack jumps early", 8),
        ("step crosses a cracking dip", 2),
    ],
)
def test_a_finer_mesh_agrees(name, refine):
    data = hard_case(name)
    coarse, fine = analyse(data), analyse(data, refine=refine)
    assert fine.stop.reason == coarse.stop.reason
    assert "radian" not in fine.stop.message + coarse.stop.message
    assert fine.peak.load == approx(coarse.peak.load, rel=PEAK_LIMIT)
    assert fine.curve.deflection[-1] == approx(coarse.curve.deflection[-1], rel=DEFLECTION_LIMIT)


def test_a_level_moment_has_one_peak_on_any_mesh_and_warns_of_two_ends():
    """Its hinge forms in the middle or under a load, and round-off can choose between them."""
    data = hard_case("iteration fails beside a peak")
    coarse, fine = analyse(data), analyse(data, refine=3)
    assert fine.stop.reason == coarse.stop.reason == "load_drop"
    assert fine.peak.load == approx(coarse.peak.load, rel=PEAK_LIMIT)
    end = approx(coarse.curve.deflection[-1], rel=DEFLECTION_LIMIT)
    assert fine.curve.deflection[-1] == end or "sensitive" in [w.code for w in coarse.warnings]


@pytest.mark.parametrize("offset", [-1e-12, 1e-12, 1e-9])
def test_a_monitor_within_round_off_of_a_load_is_at_the_load(offset):
    data = model("three-point", "default laws", stirrups=False, flexure_only=False)
    found, expected = (analyse(data, monitor=x) for x in (2500 + offset, 2500))
    assert found.curve.deflection[-1] == approx(expected.curve.deflection[-1], rel=1e-3)


@pytest.mark.parametrize("share", [0.2, 0.8])
def test_the_layers_over_a_support_are_those_of_the_side_that_fails(share):
    data = hard_case("fails over a support")
    length = data["beam"]["length"]
    result = analyse(data, monitor=share * length)
    assert result.stop.place.x == approx(length / 2)
    assert result.layers(length / 2, "end").curvature == result.diagrams("end").curvature.min()


def resized(data, length, fy, areas):
    for each in (*data["beam"]["supports"], *data["loads"]):
        each["x"] *= length / data["beam"]["length"]
    data["beam"]["length"], data["materials"]["s"]["fy"] = length, fy
    for bar, area in zip(data["sections"]["main"]["bars"], areas, strict=True):
        bar["area"] = area
    return data


@pytest.mark.parametrize("refine", [1, 2, 4])
def test_a_level_moment_has_one_hinge_and_none_under_its_loads(refine):
    data = model("four-point, no hardening", "Kent-Park", stirrups=True, flexure_only=False)
    data["sections"]["main"]["stirrups"]["spacing"] = 94
    result = analyse(resized(data, 3380, 464, (1330, 183)), refine=refine)
    assert [hinge.place.x for hinge in result.hinges] == approx([1690], abs=125)  # A quarter depth.


@pytest.mark.parametrize("refine", [1, 2, 4])
@pytest.mark.parametrize("share", [0.25, 0.75])
@pytest.mark.parametrize(
    ("length", "fc", "fy", "areas", "flexure_only"),
    [(6700, 30, 380, (2300, 1530), False), (7200, 50, 500, (2250, 1410), True)],
)
def test_of_two_equal_spans_the_left_one_fails_wherever_the_monitor_is(
    length, fc, fy, areas, flexure_only, share, refine
):
    data = model("continuous, point loads", "default laws", False, flexure_only)
    data["materials"]["c"]["fc"] = fc
    data = resized(data, length, fy, areas)
    data["analysis"]["shear_failure"] = False  # The tie is between two hinges.
    # The bars alone keep 81% of the second beam's peak, until those over the support rupture.
    result = analyse(data, monitor=share * length, refine=refine, load_drop=0.85)
    assert result.stop.place.x == approx(length / 4)


def test_of_two_equal_spans_that_fail_as_they_crack_the_left_one_does():
    data = hard_case("right span could crack first")
    assert analyse(data).stop.place.x < data["beam"]["length"] / 3


@pytest.mark.parametrize("name", ["nearly regains its moment", "nearly regains its moment too"])
def test_a_section_that_nearly_regains_its_cracking_moment_is_a_hinge_on_any_mesh(name):
    """A step may pass the peak of moment, and the dip must still be weighed against it."""
    coarse, fine = (analyse(hard_case(name), refine=each) for each in (1, 4))
    assert coarse.peak.load == approx(fine.peak.load, rel=0.02)
