import pytest

from gearhead_mcp.catalog.lookup import built_in
from gearhead_mcp.server.calls import quick_result
from gearhead_mcp.tools.base import Context
from tests.support import EXAMPLE, MOTOR


@pytest.mark.parametrize("more", [{"motor": MOTOR}, {"load_inertia": "1 kg·m²"}, {"chart": True}])
def test_a_selection_that_loads_numpy_is_kept_off_the_event_loop(more, monkeypatch):
    monkeypatch.setattr("gearhead_mcp.server.calls.QUICK_SECONDS", 60)
    assert quick_result("select_model", EXAMPLE, Context(built_in())) is not None
    assert quick_result("select_model", EXAMPLE | more, Context(built_in())) is None
