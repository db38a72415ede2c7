"""A pack written for release 0.1.0 may have names that later series took. It loads, and means what it did."""

import pytest

from gearhead_mcp.catalog.files import open_pack
from gearhead_mcp.catalog.lookup import Catalog, built_in, load_catalog
from gearhead_mcp.catalog.packs import load_pack
from gearhead_mcp.errors import InputError
from tests.support import PACK_HEADER, PACK_MANIFEST, call, segments, value, write_pack

TABLE = PACK_HEADER + "20,100,11,22,33,44,3000,6000\n"


def pack(folder, series, name="acme"):
    return write_pack(folder, PACK_MANIFEST.replace('"AX"', series).replace("acme", name), TABLE)


@pytest.mark.parametrize(
    ("series", "own_series", "own_model", "built_in_series", "built_in_model"),
    [
        ('"CSF"', "csf", "CSF-20-100", "HD-CSF", "HD-CSF-20-100-2UH"),
        ('"CSF"\npattern = "CSF-{size}-{ratio}-2UH"', "CSF", "CSF-20-100-2UH", "HD CSF", "hd csf 20 100"),
        ('"CSF-2UH"', "CSF-2UH", "CSF-2UH-20-100", "HD-CSF", "HD-CSF-20-100"),
        ('"CSG-2A"', "CSG 2A", "CSG-2A-20-100", "HD-CSG-2A", "HD-CSG-20-100-2A"),
        ('"Sets"\npattern = "CSG-{size}-{ratio}-2A"', "Sets", "CSG-20-100-2A", "HD-CSG-2A", "HD-CSG-20-100-2A"),
        ('"Mine"\naliases = ["CSF"]', "CSF", "CSF 20 100", "HD-CSF-2A", "HD-CSF-20-100-2A"),
        ('"Mine"\npattern = "CSF-{size}-{ratio}-LW"', "Mine", "CSF-20-100", "HD-CSF", "HD-CSF-20-100"),
        ('"CSF-GH"\npattern = "CSF-{size}-{ratio}-GH"', "CSF-GH", "CSF-20-100-GH", "HD-CSF", "HD-CSF-20-100"),
        ('"CSF"\naliases = ["HD CSF"]', "HD CSF", "HD-CSF-20-100", "HD-HD-CSF", "HD-HD-CSF-20-100"),
        ('"SGM7J"', "SGM7J", "SGM7J-20-100", "CSF", "CSF-20-100"),
    ],
)
def test_its_names_are_its_own_and_the_built_in_rows_stay_in_reach(
    tmp_path, series, own_series, own_model, built_in_series, built_in_model
):
    catalog = load_catalog([pack(tmp_path, series)])
    assert catalog.find_series(own_series).pack == "acme"
    assert catalog.resolve(own_model).product.rated_torque == 11
    assert catalog.find_series(built_in_series).strain_wave
    # CSF & CSG catalogue, Tables 1–4.
    assert catalog.resolve(built_in_model).product.rated_torque == (52 if "CSG" in built_in_model else 40)
    assert len(catalog.products) == len(built_in().products) + 1
    assert all(catalog.resolve(product.model).product is product for product in catalog.products)


def test_its_series_gains_nothing_from_the_built_in_one(tmp_path, caplog):
    catalog = load_catalog([pack(tmp_path, '"CSF"')])
    series = catalog.find_series("CSF")
    assert (series.strain_wave, series.on_request, series.output_bearings) == (False, False, {})
    with pytest.raises(InputError, match=r"Nearest: CSF-20-100\."):
        catalog.resolve("CSF-25-100")
    duty = {"segments": segments((5, 1, 10))}
    assert call("select_model", duty, series="CSF", catalog=catalog)["selected"] == "CSF-20-100"
    ours = call("select_model", duty, model="HD-CSF-20-100", catalog=catalog)
    assert (ours["selected"], ours["ordering_code"]) == ("HD-CSF-20-100-2UH", "CSF-20-100-2UH")
    assert "now called HD-CSF" in caplog.text
    assert built_in().resolve("CSF-20-100").product.rated_torque == 40


@pytest.mark.parametrize("name", ["strain-wave", "servo-motors"])
def test_a_pack_may_have_a_later_built_in_packs_name(tmp_path, name):
    catalog = load_catalog([pack(tmp_path, '"AX"', name)])
    assert catalog.resolve("AX-20-100").series.pack == name
    assert (catalog.resolve("CSF-20-100").series.pack, len(catalog.motors)) == (None, 121)


def test_a_gear_series_named_as_a_motor_maker_keeps_the_name(tmp_path):
    catalog = load_catalog([pack(tmp_path, '"Delta"')])
    assert [row["model"] for row in call("lookup_catalog", series="Delta", catalog=catalog)["models"]] == [
        "Delta-20-100"
    ]
    assert len(call("lookup_catalog", series="ECM-B3", catalog=catalog)["models"]) == 8
    (sheet,) = call("lookup_catalog", model="Delta ECM-B3M-C0604", catalog=catalog)["models"]
    assert value(sheet["rated_power"]) == 400


def test_a_program_that_builds_its_own_catalogue_gets_the_same(tmp_path):
    packs = built_in().packs
    catalog = Catalog([*packs, load_pack("mine", open_pack(pack(tmp_path, '"CSF"')), packs)])
    for each in (catalog, Catalog(catalog.packs)):
        assert [each.resolve(name).product.rated_torque for name in ("CSF-20-100", "HD-CSF-20-100")] == [11, 40]
