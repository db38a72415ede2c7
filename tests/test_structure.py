"""Imports make no circle, and a result's type is the only list of its fields."""

import graphlib
import subprocess
import sys

import grimp

from tests.support import ROOT


def test_no_module_imports_itself_by_any_road():
    graph = grimp.build_graph("gearhead_mcp", cache_dir=None)
    order = graphlib.TopologicalSorter({name: graph.find_modules_directly_imported_by(name) for name in graph.modules})
    assert len(list(order.static_order())) == len(graph.modules) > 100


def test_a_misspelt_result_field_fails_mypy(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(
        "from gearhead_mcp.tools.results.gears import SelectResult\n"
        "def life(result: SelectResult) -> object: return result['lfie']",
        encoding="utf-8",
    )
    done = subprocess.run([sys.executable, "-m", "mypy", program], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert 'has no key "lfie"' in done.stdout
