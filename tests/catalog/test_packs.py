import shutil

import pytest

from gearhead_mcp.catalog.lookup import load_catalog
from gearhead_mcp.catalog.packs import PackError
from tests.support import (
    PACK_HEADER,
    PACK_MANIFEST,
    PACK_ROWS,
    ROOT,
    call,
    check,
    near,
    says,
    segments,
    value,
    write_pack,
)

CLEAN = PACK_HEADER + PACK_ROWS
STEADY = {"segments": segments((20, 1, 100)), "required_life": "20000 h"}


def faults(location):
    with pytest.raises(PackError) as caught:
        load_catalog([location])
    return caught.value.faults


def test_a_pack_adds_a_series_with_its_own_method_and_results_name_it(tmp_path):
    result = call("select_model", STEADY, catalog=load_catalog([write_pack(tmp_path)]))
    assert result["selected"] == "AX-8-10"
    assert value(result["life"]) == near(15_000 * (40.5 / 20) ** 3 * 2500 / 1000)
    assert "pack acme" in check(result, "life")["source"]
    assert says(result, "warnings", "pack acme")


def test_a_model_without_data_for_a_requirement_ranks_after_one_that_meets_it(tmp_path):
    catalog = load_catalog([write_pack(tmp_path)])
    assert call("select_model", STEADY, max_backlash="3 arcmin", catalog=catalog)["selected"].startswith("HPG")
    alone = call("select_model", STEADY, max_backlash="3 arcmin", series="AX", catalog=catalog)
    assert says(alone, "warnings", "backlash was asked for but NOT checked")
    assert "backlash" in alone["summary"]


def test_a_pack_adds_ratings_to_a_series_with_only_bearings(tmp_path):
    manifest = PACK_MANIFEST.replace('"AX"', '"HPGP"')
    catalog = load_catalog([write_pack(tmp_path, manifest, PACK_HEADER + "20,11,30,60,130,220,3000,6000\n")])
    result = call("select_model", STEADY, model="HPGP-20A-11", output_loads={"axial": "100 N"}, catalog=catalog)
    assert result["selected"] == "HPGP-20A-11"
    assert check(result, "output_bearing_moment")["source"] == "Gearhead technical data, Table 114-1"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"AX"', '"HPG"', "never replaces"),
        ('"AX"', '"hpg"', 'stands for "HPG"'),
        ('"AX"', '"AX"\naliases = ["FHA"]', 'stands for "FHA-C"'),
        ('"acme"', '"harmonic-drive"', "already loaded"),
        ("format = 1", "format = 2", "newer"),
        ("rated_life_h", "rated_lif", "series[1].rated_lif: unknown key"),
        ("life_exponent = 3", "", "need life_exponent"),
        ("life_exponent = 3", "life_exponent = 0.3", "life_exponent"),
        ('"AX"', '"AX"\npattern = "AX{size}{ratio}"', "`pattern` needs"),
        ('"ax.csv"', '"../ax.csv"', "no such file inside"),
        ("[[series]]", "[[series", "not valid TOML"),
    ],
)
def test_manifest_faults(tmp_path, old, new, message):
    (tmp_path / "ax.csv").write_text(CLEAN, encoding="utf-8")
    assert message in "\n".join(faults(write_pack(tmp_path / "pack", PACK_MANIFEST.replace(old, new))))


def test_built_in_bearings_and_model_names_are_never_replaced(tmp_path):
    shutil.copy(ROOT / "gearhead_mcp/catalog/data/harmonic-drive/hpf-output-bearings.csv", tmp_path / "b.csv")
    manifest = PACK_MANIFEST.replace('"AX"', '"HPF"\noutput_bearings = { file = "b.csv", source = "x" }')
    assert "output_bearings are already loaded" in faults(write_pack(tmp_path, manifest))[0]
    manifest = PACK_MANIFEST.replace('"AX"', '"AX"\npattern = "HPG-{size}A-{ratio}"')
    assert "already in use" in faults(write_pack(tmp_path, manifest, PACK_HEADER + "20,33,1,2,3,4,3000,6000\n"))[0]


def test_every_fault_is_reported_with_its_row(tmp_path):
    rows = [
        "8,10,40,60,120,240,3000,6000",
        "8,10,40,60,120,240,3000,6000",
        "9,10,forty,60,120,240,3000,6000",
        "10,10,70,60,120,240,3000,6000",
        "11,10,40,60,120,,3000,6000",
        "12,10,-4,60,120,240,3000,6000",
        "13,10,40,60,120,240,50,100",
        "14,10,40,5,60,120,240,3000,6000",
        "15,10,nan,60,120,240,3000,6000",
    ]
    found = "\n".join(faults(write_pack(tmp_path, table=PACK_HEADER + "\n".join(rows))))
    for expected in (
        "row 3: repeats the size and ratio of row 2",
        'row 4: rated_Nm is "forty"',
        "row 5: rated_Nm 70 is above average_limit_Nm 60",
        "row 6: momentary_Nm is empty",
        "row 7: rated_Nm is -4",
        "row 8: max_average_input_rpm 50 is implausible",
        "row 9: has a cell under no header",
        'row 10: rated_Nm is "nan"',
    ):
        assert expected in found
    assert "row 2:" not in found


def test_a_misspelt_column_is_named(tmp_path):
    found = faults(write_pack(tmp_path, table=CLEAN.replace("rated_Nm", "rated_Nn")))
    assert "Did you mean rated_Nm?" in found[0]
    assert "add the column rated_Nm" in found[1]


@pytest.mark.parametrize(
    "table",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("_", " ").replace("rpm\n", "rpm,Remarks\n").replace("6000", "6000,new").encode(),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        ("Übersicht;;\n\n" + CLEAN.replace(",", ";").replace("40.5", "40,5") + ";;;\n").encode("cp1252"),
        CLEAN.upper().replace("3000", '"3,000"').replace("\n", ",,\n").encode(),
        ("sep=;\n" + CLEAN.replace(",", " ; ")).encode(),
    ],
)
def test_tables_read_as_spreadsheets_save_them(tmp_path, table):
    gear = load_catalog([write_pack(tmp_path, table=table)]).resolve("AX-8-10").product
    assert (gear.rated_torque, gear.max_average_input_speed) == (40.5, near(314.159))


def test_a_number_that_reads_two_ways_is_refused(tmp_path):
    table = (PACK_HEADER + "8,10,40,60,120,1.240,3000,6000\n").replace(",", ";")
    assert "reads two ways" in faults(write_pack(tmp_path, table=table))[0]


def test_a_zip_loads_and_an_oversized_pack_does_not(tmp_path):
    write_pack(tmp_path / "pack")
    assert "AX" in load_catalog([shutil.make_archive(tmp_path / "ok", "zip", tmp_path, "pack")]).series
    write_pack(tmp_path / "pack", table=CLEAN + "\n" * 5_000_000)
    assert "5 MB" in faults(str(tmp_path / "pack"))[0]
    assert "5 MB" in faults(shutil.make_archive(tmp_path / "big", "zip", tmp_path, "pack"))[0]


def test_the_format_1_pack_always_loads():
    """Never edit tests/data/pack-format-1: it stands for the packs that users have stored."""
    catalog = load_catalog([str(ROOT / "tests/data/pack-format-1")])
    gear = catalog.resolve("px 60 5 p1 sk").product
    assert (gear.model, gear.rated_torque, gear.marks) == ("PX-060-05", 30, {"momentary_torque": "lower bound"})
    assert [grade.name for grade in gear.grades] == ["P2", "P1"]
    assert gear.series.output_bearings[60].pitch_diameter == near(0.05)
    assert gear.series.input_bearings[60].moment_factor == 120
    assert catalog.resolve("SA-10-100").product.max_inertia_factor == 5
