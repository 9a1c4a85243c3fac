"""What holds for any model, on seeded random ones."""

from copy import deepcopy

import numpy as np
import pytest
from pytest import approx

from benchmarks.models import with_settings
from benchmarks.populations import random_models
from fem_rc.analysis.driver import solve
from fem_rc.analysis.replay import replay_station
from fem_rc.discretisation.imperfection import strengths
from tests.results import cases
from tests.results.cases import run

SEEDS = pytest.mark.parametrize("seed", range(24))
# Beyond these deflections, layers crush one by one and round-off grows until it moves a tooth of
# the curve (docs/robustness.md). The comparison ends there.
TOOTHED = {("beam", 22): 60.0, ("frame", 5): 600.0}


def random_model(kind, seed):
    data = getattr(random_models, kind)(seed)
    if (kind, seed) in TOOTHED:
        data["analysis"]["max_deflection"] = TOOTHED[kind, seed]
    return data


def assert_same_curve(found, expected, sign=1):
    assert found.stop.reason == expected.stop.reason
    assert sign * found.peak.load == approx(expected.peak.load, rel=0.002)
    assert sign * found.curve.load[-1] == approx(expected.curve.load[-1], rel=0.005)
    assert sign * found.curve.deflection[-1] == approx(expected.curve.deflection[-1], rel=0.02)


def fibre_forces(path, station):
    """Axial force and moment at every step, summed from the stresses of a replayed history."""
    points, _ = replay_station(path, station)
    return points["axial"], points["moment"]


@pytest.mark.parametrize(
    ("seed", "method"), [*((n, "auto") for n in range(16)), *((n, "secant") for n in range(5))]
)
def test_every_point_of_a_beam_is_in_equilibrium(seed, method):
    """The fibres' moment less that of a simple span is straight. Their axial force is level, but
    for the pull of the web, which acts at mid-depth."""
    data = random_models.beam(seed)
    model = with_settings(data, method=method)
    structure = model.structure()
    path = solve(structure, model.analysis)
    stations, factor = path.mesh.stations, path.factors[:, 1]
    section, strength = model.sections["main"], strengths(structure, path.mesh)
    middle = section.height / 2 - section.centroid
    for number, member in enumerate(structure.members):
        start, span = structure.nodes[member.nodes[0]].x, member.length
        own = np.flatnonzero(stations["member"] == number)
        x = stations["x"][own]
        free = sum(_simple_moment(load, start, span, x) for load in data["loads"])
        axial, moment = np.array([fibre_forces(path, each) for each in own]).transpose(1, 2, 0)
        thrust, first, second = path.forces[:, number].T[:, :, None]
        expected = first + (second - first) * x / span + np.outer(factor, free)
        live, allowed = path.stations["effective_length"][:, own] > 0, 1e-4 * np.abs(expected).max()
        pull = axial - thrust
        assert np.abs(strength[own] * moment - pull * middle - expected)[live].max() < allowed
        most = np.abs(expected) * (not model.analysis.flexure_only)
        assert (np.abs(pull) * section.height - most)[live].max() < 5 * allowed
    largest = np.abs(factor).max() * np.abs(free).max()
    assert path.forces[1:, :-1, 2] == approx(path.forces[1:, 1:, 1], abs=1e-4 * largest)


def _simple_moment(load, start, span, x):
    if "w" in load:
        return load["w"] * x * (span - x) / 2
    a = load["x"] - start
    return load["force"] * np.minimum(x * (span - a), a * (span - x)) / span * (0 < a < span)


@pytest.mark.parametrize("seed", range(6))
def test_every_point_of_a_cycled_column_is_in_equilibrium(seed):
    data = random_models.column(seed)
    result = run(data)
    axial, height = -data["loads"][0]["fy"], data["frame"]["nodes"]["top"][1]
    arm = data["sections"]["main"]["h"]
    for step in range(0, len(result.curve), 7):
        foot, top = result.layers(("foot-top", 0.0), step), result.diagrams(step).displacement[-1]
        moment = result.curve.load[step] * (height + top[1]) + axial * top[0]
        found = (foot.stress * foot.area) @ (foot.depth - arm / 2)
        assert found == approx(-moment, abs=1e-3 * abs(result.peak.load) * height)


@pytest.mark.parametrize("method", ["auto", "secant"])
@pytest.mark.parametrize("seed", range(12))
def test_the_last_point_lies_on_the_last_strain(seed, method):
    rng = np.random.default_rng(seed)
    data, rupture = random_models.beam(seed), rng.uniform(0.005, 0.03)
    law = {"law": "parabola_rectangle", "eps_cu": 0.0035}
    data["materials"]["concrete"] |= {"compression": law, "tension": "none"}
    data["materials"]["bars"] = {"type": "steel", "fy": 500, "fu": 560, "eps_u": rupture}
    result = run(
        data | {"analysis": {"method": method, "flexure_only": True, "max_deflection": 1e4}}
    )
    layers = result.layers(result.stop.place, "end")
    used = {
        "strain_limit": min(layers.top_strain, layers.bottom_strain) / -0.0035,
        "bar_rupture": layers.strain[layers.role == "bar"].max() / rupture,
    }
    assert used[result.stop.reason] == approx(1, abs=1e-5)
    assert max(used.values()) < 1 + 1e-5


@SEEDS
def test_the_size_of_the_pattern_does_not_matter(seed):
    def scaled(factor):
        data = random_model("beam", seed)
        for load in data["loads"]:
            load["w" if "w" in load else "force"] *= factor
        return run(data)

    assert_same_curve(scaled(1e-3), scaled(1e3))


@pytest.mark.parametrize("seed", range(24))
def test_a_beam_turned_end_for_end(seed):
    """Its loads are made uneven, or the left of two mirrored places would fail either way round."""
    data = random_model("beam", seed)
    data["loads"].append({"x": 0.3 * data["beam"]["supports"][1]["x"], "force": 200})
    data["analysis"]["monitor"] = 0.45 * data["beam"]["supports"][1]["x"]
    turned, length = deepcopy(data), data["beam"]["length"]
    for each in (*turned["beam"]["supports"], *turned["loads"]):
        each.update({"x": length - each["x"]} if "x" in each else {})
    turned["analysis"]["monitor"] = length - data["analysis"]["monitor"]
    assert_same_curve(run(turned), run(data))


def flip(section):
    """Upside down. A tee has no such shape, and becomes its web."""
    section["shape"] = "rectangle"
    section.pop("bf", None), section.pop("hf", None)
    return section | {"bars": [b | {"depth": section["h"] - b["depth"]} for b in section["bars"]]}


@SEEDS
def test_a_beam_turned_upside_down(seed):
    data = random_model("beam", seed)
    loads = [{k: v if k == "x" else -v for k, v in load.items()} for load in data["loads"]]
    turned = data | {"sections": {"main": flip(data["sections"]["main"])}, "loads": loads}
    assert_same_curve(run(turned), run(data), sign=-1)


@SEEDS
def test_the_order_of_a_beams_lists(seed):
    data = random_model("beam", seed)
    other = deepcopy(data)
    for listed in (other["loads"], other["beam"]["supports"], other["sections"]["main"]["bars"]):
        listed.reverse()
    assert_same_curve(run(other), run(data))


def explicit_frame(seed):
    """A random building, written node by node."""
    data = random_model("frame", seed)
    plan = data.pop("building")
    xs, ys = (np.cumsum([0, *plan[key][:3]]).tolist() for key in ("bays", "storeys"))
    nodes = {f"{i}_{j}": [x, y] for j, y in enumerate(ys) for i, x in enumerate(xs)}
    members, loads = [], []
    for name in list(nodes)[len(xs) :]:
        i, j = map(int, name.split("_"))
        members.append({"nodes": [f"{i}_{j - 1}", name], "section": "column"})
        if i:
            members.append({"nodes": [f"{i - 1}_{j}", name], "section": "beam", "name": name})
            loads.append({"member": name, "wy": -plan["gravity"], "constant": True})
        else:
            loads.append({"node": name, "fx": j})
    supports = dict.fromkeys(list(nodes)[: len(xs)], "fixed")
    data["analysis"]["monitor"] = {"node": f"0_{len(ys) - 1}", "direction": "x"}
    return data | {
        "frame": {"nodes": nodes, "members": members, "supports": supports},
        "loads": loads,
    }


@pytest.mark.parametrize("seed", range(6))
def test_the_order_of_a_frames_lists_and_the_direction_of_its_members(seed):
    data, rng = explicit_frame(seed), np.random.default_rng(seed)
    other = deepcopy(data)
    frame = other["frame"]
    frame["nodes"] = {
        name: frame["nodes"][name] for name in rng.permutation([*frame["nodes"]]).tolist()
    }
    rng.shuffle(frame["members"]), rng.shuffle(other["loads"])
    other["sections"] |= {f"{name} flipped": flip(each) for name, each in data["sections"].items()}
    for member in frame["members"][::2]:
        member |= {"nodes": member["nodes"][::-1], "section": f"{member['section']} flipped"}
    assert_same_curve(run(other), run(data))


def test_the_order_of_strips():
    strips = [{"top": 0, "bottom": 120, "b": 800}, {"top": 120, "bottom": 500, "b": 300}]
    tee = {"shape": "strips", "material": "concrete", "bars": cases.ORDINARY["bars"]}
    first, second = (run(cases.beam(tee | {"strips": each})) for each in (strips, strips[::-1]))
    assert_same_curve(first, second)


def test_kips_and_inches():
    inch, ksi = 25.4, 4448.2216152605 / 25.4**2

    def typed(length, stress):
        bars = [{"material": "steel", "area": 2.4 * length**2, "depth": 17.5 * length}]
        section = {"shape": "rectangle", "b": 12 * length, "h": 20 * length, "bars": bars}
        supports = ((0, "pin"), (240 * length, "roller"))
        data = cases.beam(section | {"material": "concrete"}, supports, [{"w": 1}], 240 * length)
        concrete = {"type": "concrete", "fc": 4 * stress}
        steel = {"type": "steel", "fy": 60 * stress, "fu": 90 * stress}
        return data | {"materials": {"concrete": concrete, "steel": steel}, "analysis": {}}

    assert_same_curve(run(typed(1, 1) | {"units": "US"}), run(typed(inch, ksi)))
