import os
import re
import subprocess
import sys
import threading
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from gearhead_mcp.reports import plotting
from gearhead_mcp.reports.charts import render_svg
from gearhead_mcp.reports.detail import Chart, Line
from gearhead_mcp.work import watched
from tests.reports.studies import STEP, report, study
from tests.support import EXAMPLE, ROOT, answer

SVG = "{http://www.w3.org/2000/svg}"
DRAW = """
import hashlib
from tests.support import EXAMPLE, answer
study = {"date": "1", "steps": [{"tool": "select_model", "arguments": EXAMPLE}]}
page = answer("create_report", {"study": study}).data["report"]
print(hashlib.sha256(page.encode() + answer("select_model", EXAMPLE | {"chart": True}).png).hexdigest())
import matplotlib
print(matplotlib.rcParams["lines.linewidth"])
"""
DARK = b"""text.usetex: True
backend: no_such_backend
figure.facecolor: black
text.color: white
savefig.bbox: tight
savefig.transparent: True
svg.fonttype: path
font.family: Nonesuch
axes.formatter.use_mathtext: True
lines.linewidth: 9
no colon here
"""


class Cancelled(Exception):
    pass


def cancel():
    raise Cancelled


def drawn(folder, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in ("MPLBACKEND", "MATPLOTLIBRC")}
    environment |= {"PYTHONPATH": str(ROOT)} | variables
    done = subprocess.run([sys.executable, "-c", DRAW], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return drawn(tmp_path_factory.mktemp("plain"))[0]


def test_the_users_settings_change_no_chart_and_stay_theirs(tmp_path, plain):
    (tmp_path / "mine.rc").write_bytes(DARK)
    assert drawn(tmp_path, MATPLOTLIBRC=str(tmp_path / "mine.rc"), MPLBACKEND="module://none") == [plain, "9.0"]


@pytest.mark.parametrize("content", ["# 設定\n".encode("cp932"), b'font.family: "unclosed\n'])
def test_settings_that_matplotlib_cannot_load_break_no_chart(tmp_path, plain, content):
    (tmp_path / "matplotlibrc").write_bytes(content)
    assert drawn(tmp_path, MPLBACKEND="nonsense")[0] == plain


def test_saved_markdown_shows_its_charts_from_files_beside_it(tmp_path):
    text = (tmp_path / report(path="review/軸 (1).md", language="ja", folder=tmp_path)["path"]).read_text("utf-8")
    links = re.findall(r"!\[[^\]]+\]\(([^ ()]+)\)", text)
    images = [ElementTree.parse(tmp_path / "review" / unquote(link)) for link in links]
    assert len(images) == len(list(tmp_path.rglob("*.svg"))) == 5
    assert "時間 [s]" in [each.text for each in images[0].iter(SVG + "text")]
    assert "![" not in report(format="markdown")["report"]


def test_a_ramp_is_drawn_as_a_ramp():
    """The example starts at a mean of 60 rpm, so it rises from rest to 120 rpm in 0.3 s."""
    chart = answer("select_model", EXAMPLE).detail().charts[0]
    (path,) = (
        each.get("d")
        for each in ElementTree.fromstring(render_svg(chart, "a")).iter(SVG + "path")
        if "#1f5f9e" in each.get("style", "")
    )
    points = list(dict.fromkeys((float(x), float(y)) for x, y in re.findall(r"([\d.]+) ([\d.]+)", path)))
    assert (points[1][0] - points[0][0]) / (points[-1][0] - points[0][0]) == pytest.approx(0.3 / 8.7, rel=1e-3)
    assert points[1][1] == min(y for _, y in points) < points[0][1]


@pytest.mark.parametrize("count", [4, 24])
def test_room_is_left_for_japanese_text_with_no_such_font(count):
    """Each character is 1 em wide, and a bar's label ends at its x."""
    svg = ElementTree.fromstring(render_svg(Chart("utilisation", "%", bars={"軸" * count: 0.5}), "a", "ja"))
    (label,) = (each for each in svg.iter(SVG + "text") if each.text == "軸" * count)
    assert float(label.get("x")) == pytest.approx(8 * count + 3, abs=2)


def test_any_number_of_lines_and_any_label_can_be_drawn():
    lines = [Line(f"_<$x$\x00{n}" + "w" * 500, [0, 1], [n, n], style) for n in range(5) for style in ("limit", "curve")]
    texts = [each.text for each in ElementTree.fromstring(render_svg(Chart("new", "", "", lines), "a")).iter()]
    assert sum(bool(text) and text.startswith("_<$x$") for text in texts) == 10


def test_a_call_that_waits_to_draw_can_be_cancelled():
    held, release, calls = threading.Event(), threading.Event(), iter([lambda: None, cancel])

    def hold():
        with plotting.settings({}):
            held.set()
            release.wait(30)

    holder = threading.Thread(target=hold)
    holder.start()
    held.wait(30)
    try:
        with pytest.raises(Cancelled), watched(lambda: next(calls)()):
            render_svg(Chart("speed", ""), "a")
    finally:
        release.set()
        holder.join()


def test_a_report_that_is_cancelled_at_any_point_writes_nothing(tmp_path):
    text = study(*[{"tool": "windup", "arguments": {"model": "HPG-20A-33", "torque": "5 N·m"}}] * 2)
    passed = []
    with watched(lambda: passed.append(1)):
        report(text, path="whole/a.md", folder=tmp_path)
    assert len(passed) >= 2 + 2 + 1  # Each step, each chart, and the saving.
    for allowed in range(len(passed)):
        calls = iter([lambda: None] * allowed)
        with pytest.raises(Cancelled), watched(lambda calls=calls: next(calls, cancel)()):
            report(text, path="cut/a.md", folder=tmp_path)
        assert [path.name for path in tmp_path.iterdir()] == ["whole"]


def test_a_chart_in_the_way_stops_the_whole_report(tmp_path):
    report(study(STEP), path="a.md", folder=tmp_path)
    for name in ("a.md", "a.study.json"):
        (tmp_path / name).unlink()
    with pytest.raises(ValueError, match="already exists"):
        report(study(STEP), path="a.md", folder=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["a-charts"]
