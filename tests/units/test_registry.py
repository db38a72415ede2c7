"""The everyday units are converted without pint, and must agree with it."""

import subprocess
import sys

import pytest

from gearhead_mcp.units.registry import by_pint, factor
from gearhead_mcp.units.spellings import KINDS, spellings
from tests.support import EXAMPLE


@pytest.mark.parametrize("kind", KINDS)
def test_every_spelling_has_pints_factor(kind):
    for expression in set(spellings(kind).values()):
        assert factor(expression, KINDS[kind].si) == pytest.approx(by_pint(expression, KINDS[kind].si), rel=1e-14)


def test_the_catalogues_example_loads_neither_pint_nor_numpy():
    program = (
        "import sys; from gearhead_mcp.catalog.lookup import built_in; from gearhead_mcp.tools import base, registry;"
        f"registry.run_tool('select_model', {EXAMPLE!a}, base.Context(built_in()));"
        "print(sorted({'pint', 'numpy'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"
