"""Draw charts with matplotlib, as SVG for a report or as one PNG for a chat."""

import io
import math
import re
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearhead_mcp.reports.detail import Chart
from gearhead_mcp.reports.headings import words
from gearhead_mcp.units.systems import readable

_BLUE, _RED, _GREY = "#1f5f9e", "#b3261e", "#555555"
_STYLES: dict[str, dict[str, Any]] = {
    "curve": {"color": _BLUE},
    "steps": {"color": _BLUE, "drawstyle": "steps-post"},
    "points": {"color": _BLUE, "linestyle": "none", "marker": "."},
    "marker": {"color": "black", "linestyle": "none", "marker": "D", "markerfacecolor": "none"},
}
_LIMIT_STYLES = ((_RED, "-"), ("#c77700", "--"), (_GREY, ":"))
_SETTINGS: Any = {"svg.fonttype": "none", "text.parse_math": False, "font.size": 8, "lines.linewidth": 1.2}
_LONGEST_BAR = 200  # per cent
_lock = threading.Lock()

# A unit typed in Japanese has no glyph in the bundled font; in SVG the browser supplies one.
warnings.filterwarnings("ignore", message="Glyph .* missing from font")


@contextmanager
def _figure(width: float, height: float, salt: str = "") -> Iterator[Figure]:
    """matplotlib's settings are global, so one figure is drawn at a time."""
    with _lock, matplotlib.rc_context(_SETTINGS | {"svg.hashsalt": salt}):
        yield Figure(figsize=(width, height), layout="constrained")


def _draw(axes: Axes, chart: Chart) -> None:
    limits = iter(_LIMIT_STYLES)
    for line in chart.lines:
        style = _STYLES.get(line.style) or dict(zip(("color", "linestyle"), next(limits), strict=True))
        axes.plot(line.x, line.y, label=line.label, **style)
    if chart.bars:
        shares = [100 * share for share in chart.bars.values()]
        colours = [_RED if share > 100 + 1e-7 else _BLUE for share in shares]
        bars = axes.barh(list(chart.bars), [min(share, _LONGEST_BAR) for share in shares], color=colours)
        axes.bar_label(bars, [readable(share, 3) for share in shares], padding=2)
        axes.axvline(100, color=_RED)
        axes.set_xlim(0, 1.15 * min(max(100, *shares), _LONGEST_BAR))
        axes.invert_yaxis()
    else:
        axes.grid(alpha=0.3)
    if any(line.label for line in chart.lines):
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1.0), ncols=2, frameon=False, fontsize=7)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    axes.spines[["top", "right"]].set_visible(False)


def _height(chart: Chart) -> float:
    return max(2.0 if chart.key in ("speed", "torque") else 2.6, 0.6 + 0.16 * len(chart.bars))


def render_svg(chart: Chart, name: str) -> str:
    """An <svg> element whose ids all depend on `name`, so that several can share a page."""
    buffer = io.StringIO()
    with _figure(3.6, _height(chart), name) as figure:
        _draw(figure.add_subplot(), chart)
        figure.savefig(buffer, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    svg = buffer.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])


def render_png(charts: Sequence[Chart]) -> bytes:
    rows, titles, buffer = math.ceil(len(charts) / 2), words("en"), io.BytesIO()
    with _figure(9, rows * (0.5 + max(map(_height, charts)))) as figure:
        for index, chart in enumerate(charts, 1):
            axes = figure.add_subplot(rows, 2, index)
            _draw(axes, chart)
            axes.set_title(
                chart.title or titles.get(chart.key, ""), pad=34 if axes.get_legend() else 6, fontweight="bold"
            )
        figure.savefig(buffer, format="png", dpi=100)
    return buffer.getvalue()
