"""Combinations, against the elastic coefficients of continuous beams and against single runs."""

import json
from itertools import product

import numpy as np
import pytest
from pytest import approx

import fem_rc as rc
from tests.snippets import fem_rc_command

L = 6000.0
STEEL = rc.Steel(fy=500)
ELASTIC = rc.Rectangle(b=300, h=500, material=rc.Elastic(E=30_000))
CONCRETE = rc.Rectangle(
    b=300,
    h=500,
    material=rc.Concrete(fc=38),
    bars=[rc.Bars(material=STEEL, size="3Ø20", depth=depth) for depth in (50, 450)],
    stirrups=rc.Stirrups(material=STEEL, diameter=10, spacing=100, cover=30),
)
G, Q = rc.LineLoad(w=10, case="G"), rc.LineLoad(w=20, case="Q")


def beam(section, spans=1):
    supports = [rc.Support(x=i * L, type="roller" if i else "pin") for i in range(spans + 1)]
    return rc.Beam(length=spans * L, section=section, supports=supports)


def combined(member, *combinations, loads=(G, Q), **more):
    return rc.Model(beam=member, loads=loads, combinations=combinations, **more)


def test_envelopes_have_the_coefficients_of_three_equal_spans():
    live = rc.Combination(name="live", factors={"Q": 1.5}, patterned="Q")
    model = combined(beam(ELASTIC, 3), live, loads=[Q], analysis={"flexure_only": True})
    result = rc.analyse_combinations(model)
    found, w = result.envelopes(), 30.0
    middle = found.member == "span 2"
    assert len(result.rows) == 7 and all(row.lower_bound for row in result.rows)
    assert found.moment.least.min() == approx(-7 / 60 * w * L**2, rel=1e-3)
    assert found.moment.greatest.max() == approx(0.10125 * w * L**2, rel=0.01)
    assert found.moment.greatest[middle].max() == approx(0.075 * w * L**2, rel=1e-3)
    assert found.shear.greatest.max() == approx(37 / 60 * w * L, rel=1e-3)
    assert found.shear.greatest[middle].max() == approx(35 / 60 * w * L, rel=1e-3)
    assert found.deflection.greatest.max() == approx(0.0099 * w * L**4 / 9.375e13, rel=0.01)
    assert found.moment.greatest_from[found.moment.greatest.argmax()] == "live: spans 1, 3"


def test_the_placings_of_five_spans_find_the_support_moments_of_all_31():
    def moments(model):
        loads = [load.replace(constant=True, case=None) for load in model.loads]
        found = rc.analyse(model.replace(loads=loads, analysis={"flexure_only": True})).diagrams(0)
        return np.interp(L * np.arange(1, 5), found.x, found.moment)

    member = beam(ELASTIC, 5)
    live = rc.Combination(name="live", factors={"Q": 1}, patterned="Q")
    ours = np.array(list(map(moments, combined(member, live, loads=[Q]).arrangements.values())))
    spans = [rc.LineLoad(w=20, start=i * L, end=(i + 1) * L) for i in range(5)]
    alone = [moments(rc.Model(beam=member, loads=[load])) for load in spans]
    every = np.array(list(product((0, 1), repeat=5))) @ alone
    assert ours.min(axis=0) == approx(every.min(axis=0), rel=1e-4)
    assert ours.max(axis=0) == approx(every.max(axis=0), rel=1e-4)


def test_the_margin_is_the_peak_over_the_factored_load():
    weight, peak = 24e-6 * 300 * 500, rc.analyse(rc.Model(beam=beam(CONCRETE), loads=[G])).peak.load
    factors = {"self_weight": 1.35, "G": 1.35, "Q": 1.5}
    result = rc.analyse_combinations(
        combined(
            beam(CONCRETE),
            rc.Combination(name="light", factors={"G": 1, "Q": 1}),
            rc.Combination(name="heavy", factors=factors),
            rc.Combination(name="held", factors={"G": 1, "Q": 1}, held="G"),
        )
    )
    light, heavy, held = result.rows
    assert light.factor == approx(peak / L / 30, rel=2e-3)
    assert heavy.factor == approx(peak / L / (1.35 * (10 + weight) + 30), rel=2e-3)
    assert held.factor == approx((peak / L - 10) / 20, rel=5e-3)
    assert [row.carried for row in result.rows] == [True, False, True]
    assert result.governing == heavy and not result.carried and heavy.deflection is None
    assert result.envelopes().moment.greatest.max() == approx(30 * L**2 / 8)
    assert "without the 1 not carried" in result.plot_envelopes().figure.get_suptitle()
    assert "NO, governs" in result.summary()


def test_held_loads_creep_and_may_fail():
    both = {"factors": {"G": 1, "Q": 0.3}, "held": ["G", "Q"]}
    lasting = rc.Combination(name="lasting", **both)
    crushing = rc.Combination(name="too much", factors={"G": 9, "Q": 1}, held="G")
    hold = rc.Hold(creep=2)
    rows = rc.analyse_combinations(combined(beam(CONCRETE), lasting, crushing, sustained=hold)).rows
    alone = rc.Model(beam=beam(CONCRETE), loads=[rc.LineLoad(w=16, constant=True)], sustained=hold)
    assert rows[0].deflection == approx(rc.analyse(alone).long_term.long_term, rel=1e-3)
    assert [(row.carried, row.factor) for row in rows] == [(True, None), (False, 0.0)]


def test_a_case_that_comes_after_joining_acts_on_the_composite_section():
    topping = rc.Topping(material=ELASTIC.material, b=300, h=100, joins="after_constant")
    factors, alone, whole = {"G": 1, "Q": 1}, 500**3, 600**3
    model = combined(
        beam(ELASTIC.replace(topping=topping)),
        rc.Combination(name="early", factors=factors, held=["G", "Q"]),
        rc.Combination(name="late", factors=factors, held="G", after_joining="Q"),
        rc.Combination(name="growing", factors=factors, after_joining="G"),
        analysis={"flexure_only": True},
    )
    result, unit = rc.analyse_combinations(model), 5 * L**4 / (384 * 30_000 * 300 / 12)
    expected = unit * np.array([30 / alone, 10 / alone + 20 / whole, 30 / whole])
    assert [row.deflection for row in result.rows] == approx(expected, rel=3e-3)
    assert "The unfinished structure carries G and Q, in: early." in result.summary()


def test_a_case_that_comes_after_joining_creeps():
    lasting = rc.Combination(name="c", factors={"G": 1, "Q": 1}, after_joining="G")
    member = beam(ELASTIC.replace(material=rc.Elastic(E=30_000, creeps=True)))
    model = combined(member, lasting, sustained={"creep": 2}, analysis={"flexure_only": True})
    (row,) = rc.analyse_combinations(model).rows
    assert row.deflection == approx(5 * (3 * 10 + 20) * L**4 / (384 * 9.375e13), rel=3e-3)


def test_a_row_keeps_the_sign_and_tells_its_spans_apart():
    a, w, EI = 1000.0, 10.0, 9.375e13
    member = beam(ELASTIC).replace(length=L + a)
    loads = [rc.LineLoad(w=w, end=L, case="G")]
    up = rc.Combination(name="up", factors={"G": -1})
    result = rc.analyse_combinations(
        combined(member, up, loads=loads, analysis={"flexure_only": True})
    )
    (row,), tip = result.rows, w * L**3 * a / (24 * EI)
    assert row.deflection == approx(-5 * w * L**4 / (384 * EI), rel=3e-3)
    assert (row.ratio_deflection, row.span_ratio) == approx((tip, a / tip), rel=3e-3)
    assert "another" in result.summary()


def test_loads_that_cancel_leave_the_other_rows_their_answer():
    nil = rc.Combination(name="nil", factors={"G": 2, "Q": -1})
    result = rc.analyse_combinations(
        combined(beam(CONCRETE), nil, {"name": "c", "factors": {"G": 1}})
    )
    assert [(row.carried, row.deflection > 0) for row in result.rows] == [
        (True, False),
        (True, True),
    ]
    assert "The loads cancel" in result.summary()


def test_a_row_that_bending_carries_still_tells_of_shear():
    bars = [rc.Bars(material=STEEL, size="5Ø25", depth=450)]
    member = beam(CONCRETE.replace(bars=bars, stirrups=None))
    heavy = rc.Combination(name="c", factors={"G": 3, "Q": 3})
    ended, warned = (
        rc.analyse_combinations(combined(member, heavy, analysis={"shear_failure": stops}))
        for stops in (True, False)
    )
    assert not ended.carried and warned.rows[0].factor > 1
    assert warned.rows[0].shear_factor == approx(ended.rows[0].factor, rel=0.01)
    assert warned.rows[0].carried is False and not warned.carried
    assert "NO, in shear" in warned.summary() and "likely to fail in shear" in warned.summary()


def test_a_sloping_load_and_point_loads_are_shared_among_the_spans():
    loads = [rc.LineLoad(w=[0, 12], case="Q"), rc.PointLoad(x=9000, force=5e3, case="Q")]
    live = rc.Combination(name="c", factors={"Q": 2}, patterned="Q")
    models = combined(beam(ELASTIC, 2), live, loads=loads).arrangements
    totals = {name: model.structure().cases[0].total for name, model in models.items()}
    assert totals == approx({"c: all spans": 154e3, "c: span 1": 36e3, "c: span 2": 118e3})


def test_a_building_combines_its_gravity_its_push_and_a_chequerboard():
    building = rc.Building(
        bays=[L, L], storeys=[3000, 3000], columns=ELASTIC, beams=ELASTIC, gravity=10
    )
    floors = ("A1-B1", "B1-C1", "A2-B2", "B2-C2")
    live = [rc.LineLoad(member=name, wy=-5, case="Q") for name in floors]
    factors = {"constant": 1.2, "lateral": 40, "Q": 1, "self_weight": 1}
    wind = rc.Combination(name="wind", factors=factors, patterned="Q")
    model = rc.Model(building=building, loads=live, combinations=[wind])
    board = model.arrangements["wind: chequerboard 1"]
    assert {load.member for load in board.loads if getattr(load, "wy", 0) == -5} == {
        "A1-B1",
        "B2-C2",
    }
    reactions = rc.analyse(board).up_to("1x").reactions("end")
    weight = 24e-6 * 300 * 500 * (4 * L + 6 * 3000)
    assert sum(each.fx for each in reactions) == approx(-40e3, rel=1e-4)
    assert sum(each.fy for each in reactions) == approx(48 * L + 10 * L + weight, rel=1e-4)
    assert rc.analyse_combinations(model).plot_envelopes()


@pytest.mark.parametrize("as_frame", [False, True])
def test_a_beam_on_soil_settles_evenly_under_its_factored_weight(as_frame):
    bed, load = rc.Bed(k=20), rc.LineLoad(w=10, case="G", **{"member": "A-B"} if as_frame else {})
    layout = {"beam": rc.Beam(length=L, section=ELASTIC, supports=[], bed=bed)}
    if as_frame:
        member = rc.Member(nodes=("A", "B"), section=ELASTIC, bed=bed)
        nodes, supports = {"A": (0, 0), "B": (L, 0)}, {"A": rc.Support(type="spring", kx=1e5)}
        layout = {"frame": rc.Frame(nodes=nodes, members=[member], supports=supports)}
    heavy = rc.Combination(name="c", factors={"G": 1, "self_weight": 2})
    result = rc.analyse_combinations(rc.Model(**layout, loads=[load], combinations=[heavy]))
    found = result.envelopes()
    assert found.x[[0, -1]] == approx([0, L]) and result.plot_envelopes()
    assert found.deflection.greatest == approx((10 + 2 * 3.6) / 20, rel=0.01)
    assert result.rows[0].deflection == approx((10 + 2 * 3.6) / 20, rel=0.01)


@pytest.mark.parametrize(
    ("factors", "more", "words"),
    [
        ({"G": 1, "q": 1}, {}, 'did you mean "Q"'),
        ({"G": 1}, {}, 'none has the load case "Q"'),
        ({"G": 1, "Q": 1}, {"analysis": {"self_weight": True}}, "self_weight: is missing"),
        ({"G": 1}, {"loads": [G, rc.LineLoad(w=1, constant=True)]}, "constant: is missing"),
        ({"G": 1}, {"loads": [G, rc.LineLoad(w=1)]}, r"loads\[1\].case: is missing"),
        ({"G": 1}, {"loads": [G], "stages": [{"load": 1}]}, "cannot go with combinations"),
    ],
)
def test_no_load_is_left_out_unsaid(factors, more, words):
    with pytest.raises(rc.InputError, match=words):
        combined(beam(ELASTIC), {"name": "c", "factors": factors}, **more)


def test_the_command_reads_other_units_and_analyse_refuses(tmp_path):
    model = combined(beam(CONCRETE), {"name": "=c", "factors": {"G": 1, "Q": 1}})
    with pytest.raises(rc.InputError, match="analyse_combinations"):
        rc.analyse(model)
    data = {
        "units": "kN-m",
        "materials": {"e": {"type": "elastic", "E": 30_000}},
        "sections": {"s": {"shape": "rectangle", "b": 0.3, "h": 0.5, "material": "e"}},
        "beam": {"length": 2, "section": "s", "supports": [{"x": 0, "type": "fixed"}]},
        "loads": [{"x": 2, "force": 10, "case": "1"}],
        "combinations": [{"name": "=c", "factors": {"1": 1.5}}],
    }
    (tmp_path / "b.json").write_text(json.dumps(data))
    found = json.loads(fem_rc_command("run", tmp_path / "b.json", "--json", "--out", tmp_path))
    assert min(found["envelopes"]["moment"]["least"]) == approx(-30e6)
    assert "\n=c" not in (tmp_path / "b-combinations.csv").read_text()


def test_a_study_records_how_each_case_failed_and_its_state_in_service():
    loads = [rc.LineLoad(w=10, constant=True), rc.LineLoad(w=1)]
    model = rc.Model(beam=beam(CONCRETE), loads=loads, analysis={"service_loads": "5 kN/m"})
    found = rc.Study(model=model, sweep={"loads[0].w": [10, 200]}).run(workers=1, progress=False)
    alone = rc.analyse(model)
    assert found["failure_code"].tolist() == [alone.failure_code] * 2
    assert found["stop"][1] == "invalid" and np.isnan(found["crack_width"][1])
    assert found["service_deflection"][0] == approx(alone.service[-1].greatest.deflection)


def test_the_cases_have_the_same_order_in_every_process():
    """A set of names has another order in each."""
    loads = [rc.LineLoad(w=ord(name), case=name) for name in "SGWQET"]
    model = combined(
        beam(ELASTIC), {"name": "all", "factors": dict.fromkeys("SGWQET", 1)}, loads=loads
    )
    assert [case.lines[0].down[0] for case in model._structure.cases] == sorted(map(ord, "SGWQET"))
