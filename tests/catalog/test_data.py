"""The built-in figures against relations that hold between the maker's own tables."""

import pytest

from gearhead_mcp.catalog.lookup import built_in
from tests.support import RPM

CATALOG = built_in()
HPG = [gear for gear in CATALOG.gears if gear.series.name == "HPG"]


def test_every_model_is_there():
    assert (len(HPG), len(CATALOG.gears) - len(HPG), len(CATALOG.actuators)) == (41, 44 + 52 + 44 + 67, 21)
    bearings = {name: sorted(series.output_bearings) for name, series in CATALOG.series.items()}
    assert bearings["HPG"] == bearings["HPGP"] == [11, 14, 20, 32, 50, 65]
    assert (bearings["HPG helical"], bearings["HPG right-angle"]) == ([11, 14, 20, 32], [32, 50, 65])
    assert bearings["CSG-GH"] == bearings["CSF-GH"] == [14, 20, 32, 45, 65]
    assert (bearings["HPF"], bearings["CSG-2A"], bearings["CSF-2A"]) == ([25, 32], [], [])
    assert bearings["CSG"] == bearings["CSF"] == [14, 17, 20, 25, 32, 40, 45, 50, 58, 65]
    assert {name for name, series in CATALOG.series.items() if series.input_bearings} == {"HPG", "HPF"}


@pytest.mark.parametrize("gear", HPG, ids=lambda gear: gear.model)
def test_backdriving_torque_is_starting_torque_times_ratio(gear):
    assert gear.starting_torque * gear.ratio == pytest.approx(gear.backdriving_torque, rel=0.06)


@pytest.mark.parametrize("name", ["HPG", "HPGP", "HPG helical"])
def test_allowable_loads_follow_from_the_bearing_life_formula(name):
    """At 20,000 h, fw 1.5 and the maximum average input speed. This ties each row to its size and ratio."""
    series = CATALOG.series[name]
    assert len(series.pure_loads) >= 31
    for (size, ratio), loads in series.pure_loads.items():
        turns = 20_000 * 60 * (2000 if size >= 50 else 3000) / ratio
        radial = series.output_bearings[size].dynamic_rating / 1.5 / (turns / 1e6) ** 0.3
        assert loads.allowable_radial == pytest.approx(radial, rel=0.04)
        assert loads.allowable_axial == pytest.approx(radial / 0.67, rel=0.04)


def test_uncertain_cells_are_marked():
    def marked(field, mark):
        return {(gear.size, gear.ratio) for gear in HPG if gear.marks.get(field) == mark}

    assert marked("momentary_torque", "lower bound") == {(14, r) for r in (5, 11, 15, 21, 33, 45)}
    assert marked("average_torque_limit", "inferred") == {(14, r) for r in (11, 15, 21, 33, 45)}
    assert marked("max_input_speed", "inferred") == {(65, r) for r in (5, 12, 15, 20, 25, 40, 50)}
    assert len(marked("repeated_peak_torque", "inferred")) == 3 + 6 + 5


def test_values_are_in_si_units():
    gear = CATALOG.resolve("HPG-20A-33").product
    assert (gear.max_input_speed, gear.inertia, gear.stiffness) == pytest.approx((6000 * RPM, 0.19e-4, 18_000))
    assert gear.series.rated_life == 20_000 * 3600
