import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gearhead_mcp.sizing.duty import worst_mean
from tests.support import near


@given(st.lists(st.tuples(st.integers(1, 900), st.integers(0, 100)), min_size=1, max_size=6))
def test_the_worst_ten_minutes_match_a_search_second_by_second(rows):
    durations, values = np.array(rows, dtype=float).T
    seconds = np.repeat(values, durations.astype(int))
    window = min(600, len(seconds))
    searched = np.convolve(np.tile(seconds, 2), np.ones(window) / window, "valid").max()
    assert worst_mean(durations, values) == near(searched, 1e-9)
