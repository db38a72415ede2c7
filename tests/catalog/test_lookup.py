import pytest

from gearhead_mcp.catalog.lookup import built_in
from gearhead_mcp.errors import InputError

resolve = built_in().resolve


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "HPG-20A-33") for typed in ("hpg 20 33", "HPG20A33", "ＨＰＧ－２０Ａ－３３", "hpg size 20 ratio 33")),
        ("HPG-20A-5", "HPG-20A-05"),
        ("hpf 25", "HPF-25"),
        ("HPF-25A-11", "HPF-25"),
        ("fha 17 50", "FHA-17C-50"),
        ("CSG-20-100", "CSG-20-100-2UH"),
        ("CSG-2UH-20-100", "CSG-20-100-2UH"),
        ("CSF-40-120", "CSF-40-120-2UH"),
        ("csf 2a 8 50", "CSF-8-50-2A"),
        # A different product must never borrow the ratings of one with a similar name.
        ("CSG-20-100-GH", "CSG-GH-20"),
        ("CSF-20-100-GH", "CSF-GH-20"),
        ("CSG-20-100-2A", "CSG-20-100-2A"),
        ("csg size 20 ratio 100 2a", "CSG-20-100-2A"),
        ("HPGP-20A-33", "HPGP-20"),
        ("HPG-20R-05", "HPG-helical-20"),
        ("HPG-32A-05-J2-RA3", "HPG-right-angle-32"),
    ],
)
def test_loose_spellings(typed, name):
    assert resolve(typed).name == name


def test_every_listed_name_resolves_to_itself():
    names = list(built_in().names())
    assert [resolve(name).name for name in names] == names


@pytest.mark.parametrize(
    ("code", "parts"),
    [
        ("HPG-20A-05-BL3-J2U1", ("BL3", "J2", "U1", None)),
        ("HPG-11A-05-BL3-J20U1", ("BL3", "J20", "U1", None)),
        ("hpg 65a 40 bl1 j0 u1 sp1", ("BL1", "F0", "U1", "SP1")),
    ],
)
def test_ordering_codes_are_decoded(code, parts):
    options = resolve(code).options
    assert (options.grade.name, options.output.code, options.input.code, options.special) == parts


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("HPG-11A-05-BL1-F0U1", "BL1 is not made for HPG-11A-05"),
        ("HPG-20A-05-BL2", "comes in BL3, BL1"),
        ("HPG-20A-05-BL3-J20U1", "F0 or J2 or J6"),
        ("CSG-20-100-2UJ", "not an option"),
        ("HPG-20A-30", "Nearest: HPG-20A-33"),
        ("HPG-25A-21", "Nearest: HPG-20A-21"),
        ("HGP-20A-33", "Nearest: HPG-20A-33"),
        ("???", "Series: HPG"),
        ("HPG-" + "9" * 190, "HPG sizes"),
    ],
)
def test_bad_names_get_the_fix(typed, message):
    with pytest.raises(InputError, match=message):
        resolve(typed)
